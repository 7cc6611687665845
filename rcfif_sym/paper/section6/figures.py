"""Figures 1, 3 and 4: whether each curve has its shape, and its parameters meet the theorem.

The two questions are kept apart, since the theorems' conditions are only sufficient.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import groupby

from rcfif_sym.numbers import show
from rcfif_sym.paper.common.samples import breach, enclosed, faulty_join
from rcfif_sym.paper.examples import CORRECTIONS, EXAMPLES, Changes, label, spline, stated_shape
from rcfif_sym.paper.section6.tables import FORMULAS, TABLES, agree, formula_values, listed
from rcfif_sym.proof import Claim, Effort, Fault, Outcome, Verdict, cases, fact
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.theorems import Condition, paper_conditions
from rcfif_sym.spline.cubic import RationalCubicFIF

#: For each figure, and for each panel of Fig. 4: the shape and the conditions stated for it.
_STATED = {
    "1": ("increasing", "Theorem 4.1"),
    "3": ("convex", "Theorem 4.2"),
    "4a": (
        "positive on [0, 1], increasing on [1, 2], constant on [2, 3], and concave and decreasing"
        " on [3, 4]",
        "section 5(i), Theorem 4.1 and Theorem 4.2, each on its piece",
    ),
    "4b": (
        "decreasing on [0, 4], increasing on [4, 6] and decreasing on [6, 10]",
        "Theorem 4.1 on each piece",
    ),
}
#: `CORRECTIONS`, in words.
_REMEDIES = {
    "1e": "r_4 = 2 in place of 0.5",
    "3a": "α_4 = 0.0007 in place of 0.007",
    "3b": "α_4 = 0.0007 in place of 0.007",
    "3c": "r_2 = 4.6459 and r_3 = 12.8007 in place of 2.6459 and 12.8069",
    "4a": "r_1 = 31/3 in place of 8 on [1, 2]",
}
#: The curves that are expected to lose their shape with the printed parameters.
_MISSHAPEN = ("3a", "3b", "3c")


def _shape(name: str, changes: Changes) -> Iterator[Outcome]:
    S = spline(name, changes)
    for (low, high), shapes in stated_shape(name).items():
        for shape in ("increasing", "decreasing") if shapes == ["constant"] else shapes:
            title = f"{shape} on [{show(low)}, {show(high)}]" if S.breaks else ""
            found = certify(S, {(low, high): shape})
            if found.witness is not None:
                outcome = _rechecked(S, shape, found.witness)
            elif found.holds:
                outcome = Outcome.proved(found.reason.removeprefix("proved "))
            else:
                outcome = Outcome.undecided(found.reason)
            yield replace(outcome, title=title)


def _rechecked(S: RationalCubicFIF, shape: str, witness: tuple[Fraction, ...]) -> Outcome:
    if fault := breach(shape, partial(enclosed, S, witness)):
        return Outcome.refuted(fault, x=witness)
    return Outcome.undecided(f"the evaluator does not confirm the witness {listed(witness)}")


def _conditions(name: str, changes: Changes, effort: Effort) -> Outcome:
    S = spline(name, changes)
    found = paper_conditions(S, stated_shape(name))
    parts = [_condition(S, condition) for condition in found]
    if name in FORMULAS:
        parts += _from_formula(name, S)
    outcome = cases(lambda: parts)(effort)
    if outcome.verdict is not Verdict.PROVED:
        return outcome
    least = {
        i: max(c.r_bound or 0 for c in group) for i, group in groupby(found, lambda c: c.interval)
    }
    shown = ", ".join(f"{float(r):.4g}" if r > -1 else "any" for r in least.values())
    return replace(outcome, evidence=f"α within bounds; least r: {shown}")


def _condition(S: RationalCubicFIF, c: Condition) -> Outcome:
    ends = S.x[c.interval - 1 : c.interval + 1]
    if c.holds and c.r_bound is not None:
        outcome = Outcome.proved(
            f"α = {show(c.alpha)} is within {show(c.alpha_bound)},"
            f" and r = {show(c.r)} ≥ {show(c.r_bound)}"
        )
    else:
        bounds = {"alpha_bound": c.alpha_bound} if c.r_bound is None else {"r_bound": c.r_bound}
        outcome = Outcome.refuted(str(c.fault), interval=ends, alpha=c.alpha, r=c.r, **bounds)
    return replace(outcome, title=f"{c.source} on [{listed(ends)}]")


def _from_formula(name: str, S: RationalCubicFIF) -> Iterator[Outcome]:
    for i, (r, value) in enumerate(zip(S.r, formula_values(name, S), strict=True), 1):
        evidence = f"{FORMULAS[name][0]} gives r_{i} = {float(value):.5f}, against {show(r)}"
        yield fact(agree(r, value), evidence, interval=S.x[i - 1 : i + 1], r=r, formula=value)


def _claims(name: str) -> Iterator[Claim]:
    shape, theorems = _STATED.get(name) or _STATED[name[0]]
    formula = (
        f", and each r is that of {FORMULAS[name][0]} to four decimals" if name in FORMULAS else ""
    )
    yield from _with_correction(
        name,
        "shape",
        f"the curve is {shape}",
        lambda changes: cases(partial(_shape, name, changes)),
        faulty=name in _MISSHAPEN,
    )
    yield from _with_correction(
        name,
        "conditions",
        f"α and r meet the conditions of {theorems}{formula}",
        lambda changes: partial(_conditions, name, changes),
        faulty=name in CORRECTIONS,
    )


def _with_correction(
    name: str, kind: str, statement: str, check: Callable[[Changes], Check], faulty: bool
) -> Iterator[Claim]:
    rests_on = ("thm-3.1", "lemma.invariance") if kind == "shape" else ()
    # What is checked is the printed parameters, not the picture that the paper drew.
    source = next((f"Table {n}" for n, names in TABLES.items() if name in names), "Section 6.3")
    printed = f"With the parameters that {source} prints, {statement}."
    claim = Claim(f"fig-{name}.{kind}", label(name), printed, check({}), rests_on)
    if not faulty:
        yield claim
        return
    values, harm = _REMEDIES[name], "" if name in _MISSHAPEN else "; the shape is unharmed"
    remedy = f"in {source}, {values}{harm}"
    yield replace(claim, expected=Verdict.REFUTED, fault=Fault.MISPRINT, remedy=remedy)
    yield replace(
        claim,
        id=f"{claim.id}.corrected",
        statement=f"With {values}, {statement}.",
        check=check(CORRECTIONS[name]),
    )


def _pasting() -> Iterator[Outcome]:
    for name in ("4a", "4b"):
        S = spline(name)
        joints = [S.x[j] for j in S.breaks]
        fault = faulty_join(S)
        yield fact(not fault, fault or f"{label(name)} is C¹ at {listed(joints)}", spline=S)


CLAIMS = (
    *(claim for name in EXAMPLES for claim in _claims(name)),
    Claim(
        "sec-6.3.pasting",
        "Section 6.3",
        "The pieces of each curve of Fig. 4 meet with equal values and slopes.",
        cases(_pasting),
        rests_on=("thm-3.1",),
    ),
)
