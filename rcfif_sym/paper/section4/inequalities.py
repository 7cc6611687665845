"""The numbered inequalities that lead to Theorems 4.1 to 4.3, for increasing and convex data.

Each claim is a list of implications in the paper's notation, and its statement is made from them.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from rcfif_sym.paper.common.interval import form_keeps_sign
from rcfif_sym.paper.common.notation import relations
from rcfif_sym.paper.section4.no_tension import on_the_bound
from rcfif_sym.proof import Claim, Effort, Fault, Outcome, Verdict, implies, steps
from rcfif_sym.proof.claims import Check

#: An implication names these in braces.
PRINTED: dict[str, str] = {
    "4_3": "d_{i+1} h_i/(d_N (x_N − x_1))",
    "4_4": "d_i h_i/(d_1 (x_N − x_1))",
    "4_6": "r_i (h_i Δ_i − α_i (y_N − y_1)) ≥ h_i (d_i + d_{i+1}) − α_i (x_N − x_1)(d_1 + d_N)",
    "4_7": "h_i Δ_i/(y_N − y_1)",
    "4_8": "r_i² (h_i Δ_i − α_i (y_N − y_1))"
    " ≥ r_i h_i (d_i + d_{i+1}) − r_i α_i (x_N − x_1)(d_1 + d_N)",
    "4_9": "κ a_i",
    "4_18": "κ a_i²",
    "4_18_G": "h_i (d_{i+1} − Δ_i)/(d_N (x_N − x_1) − (y_N − y_1))",
    "4_18_H": "h_i (Δ_i − d_i)/((y_N − y_1) − d_1 (x_N − x_1))",
    "4_19": "1 + max(G_i, H_i)/min(G_i, H_i)",
    "remark_4_5": "((x_{i+1} − (x_i + h_i θ)) y_i + ((x_i + h_i θ) − x_i) y_{i+1})/(x_{i+1} − x_i)",
    "4_25": "d_i − κ d_1",
    "4_26": "Qstar_i ≤ (Pstar_i + Rstar_i)/2",
}

_MESH = "h > 0, a > 0"
_ENDS = "T_i ≥ 0, W_i ≥ 0"
_WITHIN_4_18 = "d_1 < Δ < d_N, α_i < {4_18_G}, α_i < {4_18_H}"
_BENT = "Astar_i ≥ 0, Bstar_i ≥ 0, Cstar_i ≥ 0, Dstar_i ≥ 0"
_BOTH_BOUNDS = "r_i ≥ (s − p)/G_i, r_i ≥ (s − p)/H_i"
_4_27_BY_4_28 = "(Rstar_i − Pstar_i)/(Qstar_i − Pstar_i) ≥ (Pstar_i + Rstar_i)/Qstar_i"


def _filled(text: str) -> str:
    for key in [key for key in PRINTED if f"{{{key}}}" in text]:
        text = text.replace(f"{{{key}}}", PRINTED[key])
    return text


def _step(name: str, *implications: tuple[str, str], **fields: Any) -> Claim:
    def worded(given: str, goal: str) -> str:
        return _filled(f"If {given}, then {goal}").replace("star", "*").replace("==", "=")

    def parts() -> Iterator[Check]:
        for given, goal in implications:
            sides = relations([_MESH, _filled(given)]), relations([_filled(goal)])
            yield implies(*sides, worded(given, goal))

    kind, number = name.removesuffix(".corrected").split("-")
    where = f"({number})" if kind == "eq" else f"Remark {number}"
    statement = " ".join(f"{worded(*each)}." for each in implications)
    return Claim(name, where, statement, steps(parts), **fields)


def _equality(figure: str, keys: tuple[str, ...], needed: tuple[str, ...], _: Effort) -> Outcome:
    smooth, *terms = (PRINTED[key] for key in keys)
    return on_the_bound(figure, smooth, terms, [_filled(text) for text in needed])


_slopes = partial(_step, rests_on=("eq-4.1",))
_bends = partial(_step, rests_on=("eq-4.15",))
_too_wide = partial(Claim, expected=Verdict.REFUTED, fault=Fault.MISSING_HYPOTHESIS)

CLAIMS = (
    Claim(
        "eq-4.2",
        "(4.2)",
        "If T_i, S_i, U_i, V_i and W_i are all ≥ 0, then so is R_i′.",
        steps(partial(form_keeps_sign, 4)),
        rests_on=("eq-4.1", "eq-3.9"),
    ),
    _slopes("eq-4.3", ("d_N > 0, α_i ≤ {4_3}", "T_i ≥ 0"), ("d_N == 0 ≤ d_{i+1}", "T_i ≥ 0")),
    _slopes("eq-4.4", ("d_1 > 0, α_i ≤ {4_4}", "W_i ≥ 0"), ("d_1 == 0 ≤ d_i", "W_i ≥ 0")),
    _slopes("eq-4.6", (_ENDS + ", {4_6}", "S_i ≥ 0, V_i ≥ 0")),
    _step("eq-4.7", ("y_N > y_1, α_i ≤ {4_7}", "h_i Δ_i − α_i (y_N − y_1) ≥ 0")),
    _slopes("eq-4.8", (_ENDS + ", r_i > −1, q ≥ 0, {4_6}", "{4_8}, U_i ≥ 0")),
    _too_wide(
        "eq-4.9",
        "(4.9)",
        "The text chooses α_i within (4.9), equality included, and then an r_i that meets (4.6). So"
        " there is always such an r_i.",
        partial(_equality, "1a", ("4_9", "4_4", "4_3", "4_7"), ("{4_6}",)),
        remedy="α_i < h_i Δ_i/(y_N − y_1) strictly, as Theorem 4.1 has it",
    ),
    _step(
        "eq-4.9.corrected",
        (_ENDS + ", y_N > y_1, α_i < {4_7}, r_i == 1 + (p + s)/q", "r_i > −1, {4_6}"),
        rests_on=("eq-4.3", "eq-4.4", "eq-4.6", "eq-4.11"),
    ),
    _step(
        "rem-4.1",
        ("Δ_i == 0, α_i == 0, d_i == 0, d_{i+1} == 0", "P_i == y_i Q_i"),
        rests_on=("eq-3.3",),
    ),
    _too_wide(
        "eq-4.18",
        "(4.18)",
        "The text chooses α_i within (4.18), equality included, and then an r_i with A*_i ≥ 0 and"
        " D*_i ≥ 0. So there is always such an r_i.",
        partial(_equality, "3a", ("4_18", "4_18_G", "4_18_H"), ("Astar_i ≥ 0", "Dstar_i ≥ 0")),
        remedy="α_i strictly below the last two terms, as Theorem 4.2 has it",
    ),
    _step(
        "eq-4.18.corrected",
        (_WITHIN_4_18, "G_i > 0, H_i > 0"),
        ("G_i > 0, H_i > 0, r_i == 1 + G_i/H_i + H_i/G_i", _BENT),
        rests_on=("eq-4.15", "lemma.chords"),
    ),
    _bends(
        "eq-4.19",
        ("G_i > 0, H_i > 0, " + _BOTH_BOUNDS, "r_i ≥ {4_19}"),
        ("G_i > 0, H_i > 0, r_i ≥ {4_19}", f"{_BOTH_BOUNDS}, {_BENT}"),
    ),
    _step(
        "rem-4.5",
        ("α_i == 0, d_i == Δ_i == d_{i+1}", "P_i == Q_i·({remark_4_5})"),
        ("α_i == 0, d_i == Δ_i, Dstar_i ≥ 0", "d_{i+1} ≤ Δ_i"),
        rests_on=("eq-3.3", "eq-4.15"),
        note="The remark leaves out that, as Δ_i = Δ_{i+1}, the next interval needs the same"
        " conditions: even with α_{i+1} = 0, S is not convex there if d_{i+2} > Δ_i.",
    ),
    _step("eq-4.24", (_WITHIN_4_18, "Pstar_i < Qstar_i < Rstar_i"), rests_on=("lemma.chords",)),
    _step("eq-4.25", ("d_1 ≥ 0, α_i ≤ κ a_i", "Pstar_i ≥ {4_25}")),
    _step(
        "eq-4.26",
        ("G_i ≥ H_i", "{4_26}"),
        ("0 ≤ Pstar_i < Qstar_i, {4_26}", _4_27_BY_4_28),
        ("0 < Pstar_i < Qstar_i, " + _4_27_BY_4_28, "{4_26}"),
        ("0 == Pstar_i < Qstar_i", _4_27_BY_4_28.replace("≥", "==")),
        note="After (4.28), the order of the two bounds on r_i is called equivalent to (4.26). That"
        " needs P*_i > 0: at P*_i = 0 the bounds are equal whether (4.26) holds or not. The proof"
        " uses only the direction that holds.",
    ),
)
