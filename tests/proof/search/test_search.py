"""The search proves what is true, refutes what is false, and otherwise says that it cannot."""

from fractions import Fraction
from random import Random

import pytest
import sympy
import z3

from rcfif_sym import InputError
from rcfif_sym.proof import Effort, Verdict, identity, kernel
from rcfif_sym.proof.search.implication import prove

x, y = sympy.symbols("x y")


def holds(text, values):
    return eval(f"all(({text},))", {}, {name: Fraction(value) for name, value in values.items()})


@pytest.mark.parametrize(
    ("hypotheses", "goal"),
    [
        ([], "a^2 + b^2 + c^2 >= a*b + b*c + c*a"),
        ([], "(a^2 + b^2)*(c^2 + d^2) >= (a*c + b*d)^2"),
        ([], "x⁴ - 4*x + 3 >= 0"),
        ([], "x^4 - 3*x^3 + x + 8 > 0"),
        ("a >= 0, b >= 0, c >= 0", "a^3 + b^3 + c^3 >= 3*a*b*c"),
        ("a > 0, b > 0, c > 0", "a/(b + c) + b/(a + c) + c/(a + b) >= 3/2"),
        ([], "x^4*y^2 + x^2*y^4 - 3*x^2*y^2 + 1 >= 0"),  # Motzkin's, which is no sum of squares
        ("x >= -1", "(1 + x)^5 >= 1 + 5*x"),
        ("0 ≤ θ ≤ 1, r > −1", "1 + (r - 3)*θ*(1 - θ) > 0"),
        ("0 <= x <= 1", "x^3 - x + 0.385 > 0"),
        ("x + y == 1", "x*y <= 1/4"),
        ("a == b, b == c", "a^2 == c^2"),
        ("x >= 0, x <= 0", "x == 0"),
        ("x != 0", "1/x^2 > 0"),
        ("x < 0", "1/x < 0"),
        ("1/x > 0", "x > 0"),
        ("x*y > 0, x > 0", "y != 0"),
        ("x >= 0, x^2 >= y^2", "x >= y"),
        ([x > 0], x + 1 / x >= 2),
        ([], abs(x + y) <= abs(x) + abs(y)),
        ([abs(x) < 1], x**2 < 1),
        ([x > 0, y >= sympy.Max(x, 1 / x)], y >= 1),
        ([x >= 1, y >= 1], sympy.Min(x, y) >= 1),
        ([], (u := sympy.Symbol("lambda", positive=True)) ** 2 - 2 * u >= -1),
    ],
)
def test_proves(hypotheses, goal):
    outcome = prove(hypotheses, goal)
    assert outcome.verdict is Verdict.PROVED
    assert outcome.certificates
    for certificate in outcome.certificates:
        kernel.check(certificate)


@pytest.mark.parametrize(
    ("hypotheses", "goal"),
    [
        ("x > 0", "x + 1/x > 2"),
        ("x != 0", "x + 1/x >= 2"),
        ("x >= 0", "x > 0"),
        ("y/x >= 1", "y >= x"),
        ("x**2 >= 1", "x >= 1"),
        ("x >= 0", "x == 0"),
        ("x + y == 1", "x*y < 1/4"),
        ("0 <= x <= 1", "1000*x**3 - 1000*x + 384 > 0"),
        ("x**2 + y**2 <= 1", "100*(x + y) <= 141"),
        ("x > 10**40", "x**2 > 10**90"),
        ("p >= 0, s >= 0, q > 0, r >= (p + s)/(2*q)", "r*q - p >= 0"),
    ],
)
def test_refutes_with_an_exact_witness(hypotheses, goal):
    outcome = prove(hypotheses, goal)
    assert outcome.verdict is Verdict.REFUTED
    assert holds(hypotheses, outcome.witness)
    assert not holds(goal, outcome.witness)


@pytest.mark.parametrize(
    ("hypotheses", "goal", "reason"),
    [
        ("x > 0, x < 0", "x > 1", "hypotheses"),
        ("x >= 0", "1/x >= 0", "denominator"),
        ("x >= 0", "x/x >= 1", "denominator"),
        ([], "x^200 + 1 >= x", "neither"),
        ([], sympy.Symbol("n", integer=True) ** 2 >= sympy.Symbol("n", integer=True), "neither"),
    ],
)
def test_failing_to_prove_is_not_refuting(hypotheses, goal, reason):
    outcome = prove(hypotheses, goal, thorough=False)
    assert outcome.verdict is Verdict.UNDECIDED
    assert reason in outcome.evidence


def test_a_false_goal_is_found_beside_an_undecided_one():
    assert prove("x >= 0", ["1/x >= 0", "x >= 1"], thorough=False).verdict is Verdict.REFUTED


def test_a_witness_respects_abs_and_min():
    for given, goal in (([], abs(x + y) >= abs(x)), ([x >= 1], sympy.Min(x, y) >= 1)):
        witness = prove(given, goal).witness
        assert set(witness) == {"x", "y"}
        assert not goal.subs({x: sympy.Rational(witness["x"]), y: sympy.Rational(witness["y"])})


def test_what_sympy_settled_is_labelled():
    outcome = prove([], sympy.Symbol("u", real=True) ** 2 >= 0)
    assert (outcome.verdict, outcome.certificates) == (Verdict.PROVED, ())
    assert "SymPy" in outcome.evidence


def test_declared_signs_are_hypotheses():
    u = sympy.Symbol("u", positive=True)
    assert prove([], sympy.Ge(u**3 + 2, 3 * u)).verdict is Verdict.PROVED
    assert Fraction(prove([], sympy.Ge(u**3 + 1, 3 * u)).witness["u"]) > 0


def test_agrees_with_z3_on_random_problems():
    random, seen = Random(1), []

    def relation(terms):
        chosen = random.sample(["1", "x", "y", "x*x", "x*y", "y*y"], terms)
        total = " + ".join(f"{random.choice([-2, -1, 1, 1, 2, 3])}*{m}" for m in chosen)
        return f"{total} {random.choice(['>', '>', '>=', '>=', '<=', '==', '!='])} 0"

    for _ in range(120):
        hypotheses, goal = [relation(2) for _ in range(3)], relation(3)
        verdict = prove(hypotheses, goal, thorough=False).verdict
        names, solver = {"x": z3.Real("x"), "y": z3.Real("y")}, z3.SolverFor("QF_NRA")
        solver.add(*(eval(text, names) for text in hypotheses), z3.Not(eval(goal, names)))
        seen.append(verdict)
        if verdict is not Verdict.UNDECIDED:
            assert solver.check() == (z3.unsat if verdict is Verdict.PROVED else z3.sat)
    assert min(seen.count(Verdict.PROVED), seen.count(Verdict.REFUTED)) >= 10


@pytest.mark.parametrize(
    "goal",
    [
        *("x", "x = 1", "x/0 > 0", "x > 0 and y > 0", ""),
        *("9**9**9 > x", "1e999999999 > x", "(a + b + c + d)^900 >= 0"),
        *(x, True, x == y, [], x / sympy.S(0) + y),
    ],
    ids=str,
)
def test_refuses_what_it_cannot_read(goal):
    with pytest.raises(InputError):
        prove([], goal)


def test_identities():
    def verdict(left, right):
        return identity(left, right)(Effort()).verdict

    assert verdict((x**2 - y**2) / (x - y), "x + y") is Verdict.PROVED
    assert verdict([Fraction(1, 10), 0.5 * x], ["0.1", x / 2]) is Verdict.PROVED
    assert verdict((sympy.exp(x) + 1) ** 2 - 1, (sympy.exp(x) + 1) ** 2 - 1) is Verdict.PROVED
    assert verdict(sympy.sin(x) ** 2, 1 - sympy.cos(x) ** 2) is Verdict.UNDECIDED
    assert verdict(x + sympy.Rational(1, 10**50), x) is Verdict.REFUTED
    assert verdict(sympy.Dummy("x"), sympy.Dummy("x")) is Verdict.REFUTED
    with pytest.raises(InputError, match="2 formulas with 1"):
        verdict([x, y], [x])


def test_the_witness_of_an_identity_avoids_its_poles():
    witness = identity("(x - 1)/(x - 1) + 1/x", "1")(Effort()).witness
    at = Fraction(witness["x"])
    assert at not in (0, 1)
    assert (Fraction(witness["left side"]), witness["right side"]) == (1 + 1 / at, "1")
