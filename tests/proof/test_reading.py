"""A claim gets the verdict of what was written, or is refused."""

from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import configuration
from hypothesis import strategies as st
from sympy import Abs, Eq, Float, I, Max, Min, Symbol, log, sqrt

from rcfif_sym import InputError, RationalCubicFIF, certify
from rcfif_sym.formula.reader import read_comparisons
from rcfif_sym.numbers import exact
from rcfif_sym.proof import (
    Claim,
    Effort,
    Outcome,
    cases,
    fact,
    for_all,
    identity,
    implies,
    kernel,
    steps,
)
from rcfif_sym.proof.audit import run
from rcfif_sym.proof.search import prove
from rcfif_sym.shape.certify.decision import Certification

x, y, p, q = sympy.symbols("x y p q")
xp, z = Symbol("x", positive=True), Symbol("z", complex=True)
f = sympy.Function("f")


@pytest.mark.parametrize(
    ("hypotheses", "goal"),
    [
        ("a ≥ 0, b ≥ 0", "sqrt(a*b) ≤ (a + b)/2"),
        ("0 ≤ t ≤ 1, u > 0, v > 0, w² < 4uv", "u(1−t)² + w t(1−t) + v t² > 0"),
        (
            "0 ≤ t ≤ 1, p ≥ 0, s ≥ 0, q > 0, r q ≥ p + s",
            "p(1−t)⁴ + 2(rq − s)t(1−t)³ + ((r² + 3)q − r(p + s))t²(1−t)² + 2(rq − p)t³(1−t)"
            " + s t⁴ ≥ 0",
        ),
        ([x >= 0, y >= 0], sqrt(x * y) <= (x + y) / 2),
        ("x > 0", "pi*x > 3*x"),
        (x > 0, sympy.pi * x > 3 * x),
        ("x > 0", "π x < 3.1415927x"),
        ("0 ≤ θ ≤ 1, λ₁ ≥ |y_{i+1}|", "λ_1 ≥ θ(1−θ) y_ip1"),
        ("q > 0", "max(p/q, 1) >= 1"),
        ("x ≥ √2", "x² ≥ 2"),
        ([], "√2·√2 == 2"),
        ("x == 2", "sqrt(x) < 1.5"),
        ("sqrt(x) < 2", "0 <= x < 4"),
        ("x >= 1", "x^(1/3) >= 1"),
        (x > 0, log(x) ** 2 >= 0),
        ([], "e^x > 0"),
        (x >= 0.5, 2 * x >= 1),
        (x >= 0.1, "10x >= 1"),
        (xp > 0, xp**2 + 1 >= xp),
        ([], f(x) ** 2 >= 0),
        (Symbol("θ") > 1, "theta > 0"),
        ("min <= ℓ <= max, Δx > 0, Δy > 0", "max - min + Δy/Δx > 0"),
        (x >= 1 / 3, 3 * x >= 1),
        (x >= 2.0**-30, 2**30 * x >= 1),
        (x <= 1 + 2.0**-20, "x <= 1 + 2^-20"),
        (x >= np.sqrt(2), x > 1.414),
        (x >= 0, x - np.float64(np.pi) > -3.1416),
        ("αβ > 1", "αβ**2 > 1/αβ"),
        ("α > 0, β > 0", "αβ > 0"),
        ("θmax > θ > 1", "θmax^2 > 1"),
        ("x_α > 1, α_max_1 > 1, α < 0", "x_α^2 α_max_1^2 > 1"),
        (Symbol("dθ") > 1, "dθ^2 > 1"),
        ("u > 0, v > 0", "2uv² ≥ u v v"),
        ("a ≥ 0, b ≥ 0", "√(ab) ≤ (a + b)/2"),
        ("a > 0, b > 0", "ab^2 >= 0"),
        ("u > 1, v > 0", "uv(1 + u) > 2v"),
        ("h > 0, d_i > 0", "2hd_i > 0"),
        (read_comparisons("x ≠ 0"), read_comparisons("x/x == 1")),
    ],
    ids=str,
)
def test_proved(hypotheses, goal):
    outcome = implies(hypotheses, goal)(Effort())
    assert outcome.verdict == "proved", outcome.evidence
    assert outcome.certificates
    for certificate in outcome.certificates:
        kernel.check(certificate)


@pytest.mark.parametrize(
    ("hypotheses", "goal", "check"),
    [
        ([p >= 0, q >= 0], [Max(p / q, 1) >= 1, q > 0], lambda p, q: q == 0),
        ([q >= 0], [Abs(p / q) + p >= p - 1, q > 0], lambda p, q: q == 0),
        ("q >= 0", "min(1/q, 1) <= 1, q > 0", lambda q: q == 0),
        ([], "sqrt(x) >= 0, x >= 0", lambda x: x < 0),
        (x >= 1, x >= Float("1.00000000000000000001", 30), lambda x: 0 <= (x - 1) * 10**20 < 1),
        ([], "3*(x + 0.1) > 3*x + 0.3", lambda x: True),
        ("x > 0", "pi*x < 3.14159*x", lambda x: x > 0),
        ("x == 2", "sqrt(x) > 1.4143", lambda x: x == 2),
        ([x >= 1], Min(x, y) >= 1, lambda x, y: y < 1 <= x),
        ("x > 0", "log(x) >= 0", lambda x: 0 < x < 1),
        (xp > 0, xp > 1, lambda x: 0 < x <= 1),
        ("x^y > 1", "x > 0", lambda x, y: x < 0 and x**y > 1),
        ("e < 0, n > 0", "e^n > 0", lambda e, n: e**n < 0),
        ("E > 0", "E > 1", lambda E: 0 < E <= 1),
        ([], 3 * (x / 3.0) + y / 3.0 >= x, lambda x, y: y < 0),
        ("u < 0, v > 0", "uv² ≥ 0", lambda u, v: u * v**2 < 0),
        ("αβ > 1", "αβ² > 1", lambda **at: at["α"] * at["β"] ** 2 <= 1 < at["α"] * at["β"]),
        ("x == 1e5000", "x < 1", lambda x: x == 10**5000),
    ],
    ids=lambda value: "" if callable(value) else str(value),
)
def test_refuted(hypotheses, goal, check):
    outcome = prove(hypotheses, goal)
    assert outcome.verdict == "refuted", outcome.evidence
    assert check(**{name: exact(value) for name, value in outcome.witness.items()})


@pytest.mark.parametrize(
    ("hypotheses", "goal", "reason"),
    [
        (q >= 0, sympy.Ge(Max(p / q, 1), 1, evaluate=False), "denominator q"),
        ([], "|p/q| >= 0", "denominator q"),
        ([], "0*p/q >= 0", "denominator q"),
        ("x >= 0", "1/sqrt(x) > 0", r"denominator sqrt(x)"),
        ([], "sqrt(x)^2 == x", "needs x >= 0"),
        (x < 0, log(x) ** 2 >= 0, "needs x > 0"),
        ([], sympy.asin(x) ** 2 >= 0, "needs x >= -1"),
        ([], "tan(x)^2 >= 0", "needs cos(x) != 0"),
        ([], "(x^y)^2 >= 0", "needs x > 0"),
        ([], sympy.LambertW(x) ** 2 >= 0, "not known to be a real number"),
        ([], f(1 / x) ** 2 >= 0, "not known to be a real number"),
        ([], "exp(x) >= 1 + x", "what exp(x) means"),
        ([], Symbol("n", integer=True) ** 2 >= Symbol("n", integer=True), "that n is whole"),
    ],
    ids=str,
)
def test_undecided_says_why(hypotheses, goal, reason):
    outcome = prove(hypotheses, goal, thorough=False)
    assert outcome.verdict == "undecided"
    assert reason in outcome.evidence


@pytest.mark.parametrize(
    ("check", "says"),
    [
        (implies([], 3 * (x + 0.1) > 3 * x + 0.3), "rounded"),
        (implies([], x + 0.1 + 0.2 - 0.3 > x), "rounded"),
        (implies([], x + 1e7 + 0.1 - 1e7 < x + 0.1), "rounded"),
        (implies(x >= np.sqrt(2), x**2 > 2), "rounded"),
        (implies("a < 0", "ab² ≥ 0"), r"write \(ab\) or a\*b"),
        (implies("a < 0, b > 0", "ab^2 >= 0"), r"a\*b"),
        (identity("uv^2", "u*v*v"), r"u\*v"),
        (identity(3 * (x + 0.1), 3 * x + 0.3), "rounded"),
        (identity(0.1 + 0.2, "0.3"), "rounded"),
        (implies([], 3 * (xp + 0.1) <= 3 * xp + 0.3), "into False"),
        (implies([], z**2 >= 0), "z is not real"),
        (implies([], Eq(Abs(x + I * y) ** 2, (x + I * y) ** 2)), "is not real"),
        (implies([], sympy.Function("g", complex=True)(x) ** 2 >= 0), "is not real"),
        (implies(xp > 0, "x + 1 > 0"), "into True"),
        (implies(xp > 0, x + 1 > 0), "into True"),
        (implies(xp > 1, x > 0), "two symbols"),
        (identity(xp, x), "two symbols"),
        (implies(Symbol("pi") < 1, "pi < 2"), "constant"),
        (implies("x > 0", "E*x > 2*x"), r"exp\(1\)"),
        (implies([], "a^2 + b^2 >= ab"), r"a\*b"),
        (implies([], "|x + 1/(sqrt(2)^2 - 2)| >= 0"), "divides by zero"),
        (identity("a*b", "ab"), r"a\*b"),
        *(
            (lambda _, v=v: fact(v, "so", x=1), "True or False")
            for v in ([False], None, "no", x > 0)
        ),
        (for_all(st.just(0), lambda _: [False]), "True or False"),
    ],
)
def test_refused_with_a_way_out(check, says):
    with pytest.raises(InputError, match=says):
        check(Effort())


def test_identities_use_the_same_language():
    def verdict(left, right):
        return identity(left, right)(Effort()).verdict

    assert verdict("max(a, b) + min(a, b)", "a + b") == verdict("|x|²", "x²") == "proved"
    assert verdict("2uv²", "2*u*v*v") == verdict(x * (1 / 3), x / 3) == "proved"
    assert verdict((z + I) * z, z**2 + I * z) == "proved"
    assert verdict("sqrt(x²)", "x") == "refuted"
    assert verdict(Abs(z) ** 2, z**2) == verdict((z + I) * (z - I), z**2 + 1) == "undecided"


def test_a_witness_is_in_the_names_of_its_author():
    outcome = prove("λ₁ ≥ 1, y_{i+1} > 0", "min(λ₁, θ) ≥ y_{i+1}")
    assert set(outcome.witness) == {"λ₁", "y_{i+1}", "θ"}
    assert "min(λ₁, θ) - y_{i+1} is" in outcome.evidence
    assert Outcome.refuted("so", n=Fraction(10**5000, 3)).witness["n"] == f"1{'0' * 5000}/3"


def test_a_fact_takes_booleans_and_verdicts():
    answers = [np.True_, sympy.true, np.False_, sympy.false, prove("x > 0", "x > 1")]
    answers.append(Certification(None, None, "out of work"))
    verdicts = [fact(answer, "so", x=1).verdict for answer in answers]
    assert verdicts == ["proved"] * 2 + ["refuted"] * 3 + ["undecided"]


def test_a_step_that_is_too_strong_refutes_nothing():
    @steps
    def proof():
        yield implies("x > 0", "x + 1 > 1")
        yield implies("x > 0", "x > 1", "too strong")

    for check in (proof, steps(lambda: [proof])):
        plain, erratum = run([Claim("a", "", "", check), Claim("b", "", "", check, (), "refuted")])
        assert (plain.outcome.verdict, plain.outcome.witness) == ("undecided", {})
        assert "too strong" in plain.outcome.evidence
        assert (erratum.outcome.verdict, list(erratum.outcome.witness)) == ("refuted", ["x"])


def test_a_case_that_fails_refutes_the_statement():
    true, false = implies("x > 0", "x + 1 > 1"), implies("x > 0", "x > 1")
    assert cases(lambda: [true, false])(Effort()).verdict == "refuted"
    assert cases(lambda: [true, steps(lambda: [true, false])])(Effort()).verdict == "undecided"


def test_a_property_shows_what_was_said():
    verdict = certify(RationalCubicFIF([0, 1], [0, 1], [9, 9], 0, 3), "increasing")
    scope = {}
    exec("def bare(v):\n    assert v.holds, 'it falls'", scope)
    assert for_all(st.just(0), lambda _: verdict)(Effort()).evidence == verdict.reason
    assert "it falls" in for_all(st.just(verdict), scope["bare"])(Effort()).evidence
    unsure = Certification(None, None, "out of work")
    assert for_all(st.just(0), lambda _: unsure)(Effort()).verdict == "undecided"


def test_a_property_leaves_no_files(tmp_path, monkeypatch):
    def writes(_):
        folder = configuration.storage_directory("cache")
        getattr(folder, "path", folder).mkdir(parents=True, exist_ok=True)
        return False

    monkeypatch.setitem(vars(configuration), "__hypothesis_home_directory", tmp_path / "home")
    assert for_all(st.just(0), writes)(Effort()).verdict == "refuted"
    assert not list(tmp_path.iterdir())
