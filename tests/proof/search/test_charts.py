"""Inequalities that need a chart, squares or cases, and their false neighbours."""

from fractions import Fraction
from random import Random

import pytest
import z3
from flint import fmpq, fmpq_mpoly_ctx

from benchmarks.inequalities import ask_z3
from benchmarks.inequalities_list import FORM, QUARTIC, RISING, UNIT, inequalities
from rcfif_sym.proof import Verdict, kernel
from rcfif_sym.proof.polynomials import Condition
from rcfif_sym.proof.search import prove
from rcfif_sym.proof.search.certificates import find_certificate
from rcfif_sym.proof.search.geometry.cases import Stuck, record, refute
from rcfif_sym.proof.search.geometry.positivity import Budget
from rcfif_sym.proof.search.points import find_point

SLOPE = "p*(1 - t)**2 + 2*(3*q - p - s)*t*(1 - t) + s*t**2 >= 0"
x, y, z = fmpq_mpoly_ctx.get(("x", "y", "z"), "deglex").gens()


@pytest.mark.parametrize(
    ("hypotheses", "goal"),
    [
        ("a >= 0, b >= 0", "sqrt(a*b) <= (a + b)/2"),
        (f"{UNIT}, u > 0, v > 0, w**2 < 4*u*v", f"{FORM} > 0"),
        (f"{RISING}, r*q >= p + s", f"{QUARTIC} >= 0"),
        (f"{RISING}, p + s - sqrt(p*s) <= 3*q", SLOPE),
        (f"{RISING}, p**2 + s**2 <= 9*q**2", SLOPE),
        (f"{RISING}, max(p, s) <= 3*q", SLOPE),
        (UNIT, "t**5*(1 - t)**7 <= 289/1000000"),
        (UNIT, "(t*(1 - t)*(1 - 2*t))**2 <= 1/108"),  # equal at irrational points
        ("a > 0, b > 0, c > 0, a*b*c == 1", "a + b + c >= 3"),
    ],
)
def test_a_quick_search_proves(hypotheses, goal):
    outcome = prove(hypotheses, goal, thorough=False)
    assert outcome.verdict is Verdict.PROVED
    for certificate in outcome.certificates:
        kernel.check(certificate)


@pytest.mark.parametrize(
    ("hypotheses", "goal"),
    [
        (f"{UNIT}, u > 0, v > 0, w**2 <= 4*u*v", f"{FORM} > 0"),
        (f"{RISING}, p + s - sqrt(p*s) <= 3001*q/1000", SLOPE),
        (f"{RISING}, 100*r*q >= 99*(p + s)", f"{QUARTIC} >= 0"),
        (UNIT, "t**5*(1 - t)**7 <= 288/1000000"),
    ],
)
def test_refutes_what_is_nearly_true(hypotheses, goal):
    outcome = prove(hypotheses, goal)
    assert outcome.verdict is Verdict.REFUTED
    at = ", ".join(f"{name} == {Fraction(value)}" for name, value in outcome.witness.items())
    assert ask_z3(f"{hypotheses}, {at}", goal) == "refuted"


def test_a_proof_without_cases_has_format_1():
    (certificate,) = prove(f"{RISING}, r*q >= p + s", f"{QUARTIC} >= 0").certificates
    assert certificate["format"] == 1


def test_finds_a_point_on_a_cone():
    conditions = [Condition(x**2 + y**2 - z**2, "=="), Condition(x, ">"), Condition(y, ">")]
    a, b, c = find_point(conditions, 3, 240)
    assert (a * a + b * b, a > 0, b > 0) == (c * c, True, True)


def test_says_what_stood_in_the_way():
    def obstacle(goal):
        return find_certificate([], Condition(goal, ">="), [fmpq(0)] * 3, thorough=False)

    assert "does not follow" in obstacle(x + 1)
    assert "degree 40 in 3 variables is too large" in obstacle((x + y + z) ** 40 - x * y + 9)


def test_every_proof_by_cases_passes_the_kernel_and_z3():
    """The other searches are left out here, for they would hide a faulty proof."""
    random, proved = Random(2), 0

    def condition(terms, signs):
        monomials = random.sample([x**0, x, y, z, x * x, x * y, y * z, z * z, x * y * z], terms)
        poly = sum(random.choice([-2, -1, 1, 1, 2]) * monomial for monomial in monomials)
        return Condition(poly, random.choice(signs))

    for _ in range(80):
        given = [Condition(x, ">="), Condition(1 - x, ">=")]
        given += [condition(terms, [">", ">=", "==", "!="]) for terms in (1, 2, 2)]
        goal = condition(3, [">", ">="])
        try:
            proof = refute([*given, goal.negated()], len(given), Budget(12, 1_000, 200))
        except Stuck:
            continue
        if point := find_point(given, 3, 60):
            statement = {"hypotheses": list(map(str, given)), "goal": str(goal)}
            values = dict(zip("xyz", map(str, point), strict=True))
            kernel.check({"format": 2, **statement, "point": values, **record(proof)})
            solver, names = z3.SolverFor("QF_NRA"), {name: z3.Real(name) for name in "xyz"}
            solver.add(*(eval(str(c), names) for c in (*given, goal.negated())))
            assert solver.check() == z3.unsat
            proved += 1
    assert proved >= 10


def test_the_benchmark_holds_a_hundred_inequalities():
    assert len({problem[1:] for problem in inequalities()}) >= 100
