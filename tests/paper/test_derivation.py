"""What the derivation displays is true of a spline, and its claims notice a wrong evaluator."""

import re
from fractions import Fraction as F

import pytest

from rcfif_sym import RationalCubicFIF
from rcfif_sym.paper import ledger
from rcfif_sym.paper.common import three_ways
from rcfif_sym.paper.derivation import paper_derivation
from rcfif_sym.proof import Effort, Verdict
from rcfif_sym.spline import formulas
from rcfif_sym.symbolic.output.document import Formula

X, Y, D = ([F(v) for v in row] for row in ([1, 2, 4, 8], [2, 3, 7, 25], ["1/2", "3/2", 3, 7]))
ALPHA, R = [F(1, 200), F(1, 50), F(1, 30)], [F(2), F(5), F(7, 2)]


def displayed(title):
    (found,) = (section for section in paper_derivation().sections if section.title == title)
    return [block.source for block in found.blocks if isinstance(block, Formula)]


def value(source, names):
    return eval(re.sub(r"\b\d+\b", r"F(\g<0>)", source), {"F": F}, names)


def names_for(alpha=ALPHA, r=R):
    """The notation on the middle interval at the second knot, with the evaluator's values."""
    S, a = RationalCubicFIF(X, Y, D, alpha, r), F(2, 7)
    names = {"x": X[1], "theta": F(1, 7), "alpha_i": S.alpha[1], "r_i": S.r[1], "a_i": a}
    for letter, column in (("x", X), ("y", Y), ("d", D)):
        ends = zip(("1", "i", "ip1", "N"), column, strict=True)
        names |= {f"{letter}_{subscript}": number for subscript, number in ends}
    names |= {"h_i": F(2), "Delta_i": F(2), "Delta": F(23, 7), "L_i": lambda x: 2 + a * (x - 1)}

    def rational(nu):
        return lambda x: a**nu * S.exact(names["L_i"](x), nu) - S.alpha[1] * S.exact(x, nu)

    names |= {"S": S.exact, "S1": lambda x: S.exact(x, 1), "S2": lambda x: S.exact(x, 2)}
    names |= {"R_i": rational(0)(X[1]), "R1_i": rational(1), "R2_i": rational(2)}
    return S, names


def check(sources, names):
    """Take the first formula for each new name as its definition, and require all the others."""
    waiting = list(sources)
    for _ in range(len(waiting) ** 2):
        if waiting:
            left, right = (source := waiting.pop(0)).split(" == ")
            try:
                if left.isidentifier():
                    names.setdefault(left, value(right, names))
                assert value(source, names), source
            except NameError:
                waiting.append(source)
    assert not waiting


BASIC = ("The scheme", "The numerator", "Reduced data")


def formulas_of(*titles):
    return [source for title in titles for source in displayed(title) if " == " in source]


def test_the_general_formulas_hold():
    more = ("The tension form", "The first derivative", "The second derivative")
    check(formulas_of(*BASIC, *more), names_for()[1])


@pytest.mark.parametrize(
    ("title", "classical"), [("The rational quadratic", 1), ("Quadratic over linear", 2)]
)
@pytest.mark.parametrize("alpha", [ALPHA, 0])
def test_the_reductions_hold_at_their_r(title, classical, alpha):
    _, names = names_for(alpha)
    check(formulas_of(*BASIC), names)
    gaps = {"G_i": names["s"] - names["q"], "H_i": names["q"] - names["p"]}
    r = value(displayed(title)[0].split(" == ")[1], names | gaps)
    _, names = names_for(alpha, r)
    check(formulas_of(*BASIC, title), names := names | gaps)
    if alpha == 0:
        cases = displayed("The classical cases")
        check([cases[0], cases[classical]], names | {"x": 2 + 2 * names["theta"]})


def test_the_cubic_hermite_case_holds():
    check([*formulas_of(*BASIC), displayed("The classical cases")[3]], names_for(r=3)[1])


def test_the_second_derivatives_at_the_knots_hold():
    S, names = names_for()
    names |= {"xplus_1": X[0], "xplus_j": X[1], "xminus_N": X[3]}
    for i, subscript in enumerate(("1", "j", "Nm1")):
        h, a, alpha = X[i + 1] - X[i], S.a[i], ALPHA[i]
        p, s = D[i] - alpha * D[0] / a, D[i + 1] - alpha * D[3] / a
        q = (Y[i + 1] - Y[i] - alpha * 23) / h
        own = {"h": h, "a": a, "alpha": alpha}
        own |= {"Dstar": R[i] * (q - p) + p - s, "Astar": R[i] * (s - q) + p - s}
        names |= {f"{letter}_{subscript}": number for letter, number in own.items()}
    check(displayed("Second derivatives at the knots"), names)


def test_the_slopes_are_exact_for_a_parabola():
    names = {}
    for first, second in (("1", "2"), ("im1", "i"), ("Nm2", "Nm1")):
        # x² at 1, 2 and 5.
        names |= {
            f"h_{first}": F(1),
            f"h_{second}": F(3),
            f"Delta_{first}": 3,
            f"Delta_{second}": 7,
        }
    check(displayed("Slopes from the data"), names | {"d_1": 2, "d_i": 4, "d_N": 10})


def test_the_identities_notice_a_wrong_evaluator(monkeypatch):
    claims = {claim.id: claim for claim in ledger.claims()}
    monkeypatch.setattr(formulas, "denominator", lambda r: [0 * r + 1, r - 2, 0 * r + 1])
    three_ways.computed.cache_clear()
    try:
        for name in ("lemma.reduced", "eq-3.2", "eq-4.16"):
            outcome = claims[name].check(Effort()).failed_step
            assert (outcome.verdict, "numeric code" in outcome.evidence) == (Verdict.REFUTED, True)
    finally:
        three_ways.computed.cache_clear()
