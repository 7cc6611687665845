"""α-fractal functions, against their defining equation in mpmath."""

import copy
import pickle
from bisect import bisect_right
from fractions import Fraction
from math import comb
from pathlib import Path

import mpmath
import numpy as np
import pytest

from rcfif_sym import InputError, LimitError, RationalCubicFIF, alpha_fractal, certify, load
from rcfif_sym.spline.hermite import HermiteFIF

FIXTURE = Path(__file__).parents[1] / "fixtures" / "model-alpha-fractal.json"
mp = mpmath.mp.clone()
mp.dps = 60
X = [Fraction(n, 10) for n in (0, 3, 5, 10)]
SPLINE = RationalCubicFIF(X, [1, 2, 0, 3], r=[2, 3, 7])
FINER = RationalCubicFIF([-1, "0.1", "0.7", 2], [1, 2, 0, 3], r=[2, 0, 7])


def real(x):
    return mp.mpf(x.numerator) / x.denominator


def of(spline):
    return lambda x: real(spline.exact(x))


def bernstein(f, n):
    values = [f(Fraction(k, n)) for k in range(n + 1)]
    return lambda x: sum(
        comb(n, k) * v * real(x) ** k * real(1 - x) ** (n - k) for k, v in enumerate(values)
    )


def lifted(function):
    return lambda x: function(real(x))


def numbers(*texts):
    return [lambda _, text=text: mp.mpf(text) for text in texts]


runge, exp = lifted(lambda x: 1 / (1 + 25 * x**2)), lifted(mp.exp)
kink, root = lifted(lambda x: abs(x - 0.5)), lifted(mp.sqrt)
wave, zero = lifted(mp.sinpi), lifted(lambda x: 0 * x)
C, FIXED = ["0.4", "-0.5", "0.3"], numbers("0.4", "-0.5", "0.3")
VARYING = [lifted(lambda x: x / 2), *numbers("-0.3"), lifted(lambda x: mp.cos(5 * x) / 2)]
# The arguments; f, the scalings and b in Python; and why it is no spline, if it is none.
CASES = {
    "runge": (("1/(1 + 25*x^2)", C, 5), (runge, FIXED, bernstein(runge, 5)), ""),
    "kink": (("abs(x - 1/2)", C, "1/2"), (kink, FIXED, *numbers("0.5")), ""),
    "spline": (
        (SPLINE, C, "(1 + 5*x)/(1 + x)"),
        (of(SPLINE), FIXED, lifted(lambda x: (1 + 5 * x) / (1 + x))),
        "",
    ),
    "own knots": ((FINER, C, 3), (of(FINER), FIXED, bernstein(of(FINER), 3)), "knot of its own"),
    "exp": (
        ("exp(x)", C, "1 + (e - 1)*x"),
        (exp, FIXED, lifted(lambda x: 1 + (mp.e - 1) * x)),
        "f is not",
    ),
    "root": (("sqrt(x)", C, 4), (root, FIXED, bernstein(root, 4)), "f is not"),
    "varying": (
        ("sin(pi*x)", ["x/2", -0.3, "cos(5*x)/2"], "0"),
        (wave, VARYING, zero),
        "varies with x",
    ),
}
each_case = pytest.mark.parametrize("name", CASES)


def built(name):
    f, alpha, base = CASES[name][0]
    return alpha_fractal(f, X, alpha, base)


def by_equation(f, alpha, b, x, terms=125):
    if x in X or not terms:
        return f(x)
    i = bisect_right(X, x) - 1
    t = (x - X[i]) / (X[i + 1] - X[i])
    return f(x) + alpha[i](t) * (by_equation(f, alpha, b, t, terms - 1) - b(t))


@each_case
def test_every_arithmetic_solves_the_equation(name):
    F = built(name)
    for x in map(Fraction, ("0", "0.3", "0.09", "0.4137", "22/23", "1")):
        expected = by_equation(*CASES[name][1], x)
        low, high = F.enclose(x, dps=30)
        assert real(low) - 1e-36 <= expected <= real(high) + 1e-36 and high - low < 3e-30
        assert abs(expected - F.mp(x, dps=30)) < 3e-30
        # A rough F magnifies the rounding of x.
        assert F(float(x)) == pytest.approx(float(expected), abs=1e-6)


@each_case
def test_the_bound_is_rigorous_and_tight(name):
    (f, alpha, b), grid = CASES[name][1], [Fraction(k, 400) for k in range(401)]
    largest = max(abs(c(x)) for c in alpha for x in grid)
    sampled = largest * max(abs(f(x) - b(x)) for x in grid) / (1 - largest)
    assert sampled <= real(built(name).bound()) <= 1.002 * sampled


@each_case
def test_it_is_a_spline_or_certify_says_why_not(name):
    F, why = built(name), CASES[name][2]
    assert isinstance(F, HermiteFIF) == (not why)
    if why:
        found = certify(F, "positive")
        assert found.holds is None and why in found.reason
        for request in (F.roots, F.antiderivative, F.energy, F.box_dimension, F.derivative):
            with pytest.raises(InputError, match=why):
                request()
    else:
        least = min(value for _, value in F.points(5))
        assert certify(F, bounds=(least - Fraction(1, 10), None))
        [x] = certify(F, bounds=(least + Fraction(1, 1000), None)).witness
        assert by_equation(*CASES[name][1], x) < real(least) + 0.001


@each_case
def test_pickles_and_copies(name):
    F = built(name)
    F.labels = {"x": "t"}
    for twin in (pickle.loads(stored := pickle.dumps(F)), copy.deepcopy(F)):
        assert twin.enclose("0.77", dps=9) == F.enclose("0.77", dps=9) and twin.labels == F.labels
    assert not any(word in stored for word in (b"gmpy2", b"numpy", b"flint", b"sympy"))


def test_model_files(tmp_path, rcfif):
    F = built("spline")
    F.save(path := tmp_path / "model.json")
    assert path.read_text() == FIXTURE.read_text() and '"format": 2' in path.read_text()
    assert load(FIXTURE) == F and load(FIXTURE).bound() == F.bound()
    assert load(FIXTURE).classical().points(2) == SPLINE.points(2)
    assert rcfif("certify", FIXTURE, "--shape", "increasing").status == 1
    path.write_text(FIXTURE.read_text().replace('"y": ["1", "2"', '"y": ["1", "5"'))
    with pytest.raises(InputError, match='does not meet "y"'):
        load(path)
    with pytest.raises(InputError, match="ordinary spline"):
        built("exp").save(path)


def test_a_base_with_the_end_slopes_makes_it_smooth():
    F = alpha_fractal("x^4", X, ["0.1", "-0.05", "0.2"], "2*x^3 - x^2")
    assert F.smoothness == 1 and F.d == tuple(4 * x**3 for x in X)
    assert alpha_fractal("x^4", X, "0.1", 2).smoothness == 0
    assert certify(alpha_fractal("x^2 + x", X, "0.05", "2*x"), "increasing")


def test_the_integral_of_a_high_degree():
    # ∫F = ∫f + Σ a_i α_i (∫F − ∫b), and Σ a_i = 1.
    F = alpha_fractal("x^100", X, "0.25", "x^90")
    assert F.integrate(0, 1) == pytest.approx((1 / 101 - 0.25 / 91) / 0.75, rel=1e-13)


@pytest.mark.parametrize(
    ("f", "alpha", "base", "message"),
    [
        ("x^2", 0.2, "x + 10^-40", "at x = 0 it is 1.0e-40 above f"),
        ("exp(x)", 0.2, "1 + 1.718281828459045*x", "at x = 1 it is .* below f"),
        ("x", [0.1, -1, 0.1], 1, "interval 2 .* must be below 1"),
        ("x", "x", 1, "reaches 1 at x = 1"),
        ("x", "4*x*(1 - x)", 1, "reaches 1 at x = 0.5"),
        ("x", "sin(2*x)", 1, "reaches 1.0 at x = 0.78539"),
        ("x", "1.01*exp(-10^2*(10^4*(x - 0.3137))^2)", 1, "at x = 0.313"),
        ("x", [0.1, 0.2], 1, "alpha has 2 values"),
        ("x", 0.1, 0, "base must be a formula"),
        ("1/(3*x - 1)", 0.1, 1, "f: .* x = 0.3333"),
        ("y", 0.1, 1, "f: "),
        (np.sin, 0.1, 1, "f must be a formula"),
        (SPLINE.with_scalings("0.1"), 0.1, 1, "classical"),
        (RationalCubicFIF([0, "0.9"], [0, 1]), 0.1, 1, "must cover"),
    ],
)
def test_bad_input_is_named(f, alpha, base, message):
    with pytest.raises(InputError, match=message):
        alpha_fractal(f, X, alpha, base)


def test_nothing_true_is_refused_for_rounding():
    assert alpha_fractal("sin(x)^2", X, 0.3, "x*(1 - cos(1)^2)")(1) == pytest.approx(np.sin(1) ** 2)
    assert alpha_fractal("x^2", X, "0.9999999*sin(2*x)", 1).bound() > 0.25 * 9_999_999
    F = alpha_fractal("sin(x)", np.linspace(0, np.pi, 3), 0.5, "0")
    assert F(np.pi / 4) == pytest.approx(np.sin(np.pi / 4) + 0.5)
    assert alpha_fractal("3*x", [0, 0.1, 1 / 3], 0.2, "9*x^2").y[-1] == 3 * Fraction(str(1 / 3))


def test_a_limit_gives_values_but_no_proof():
    F, sinc = alpha_fractal("sin(x)/x", X, C, 2), lifted(mp.sinc)
    expected = by_equation(sinc, FIXED, bernstein(sinc, 2), Fraction("0.77"))
    assert F(0) == 1 and abs(F.mp("0.77", dps=20) - expected) < 1e-19
    for request in (F.bound, lambda: F.enclose(0.5)):
        with pytest.raises(InputError, match="only a limit"):
            request()


def test_a_hopeless_series_is_refused():
    with pytest.raises(LimitError):
        alpha_fractal("exp(x)", X, "0.9999999", 1).mp("0.123")


@pytest.mark.parametrize("name", ["runge", "varying"])
def test_the_plot(name):
    F = built(name)
    x, y = (column[1::1500] for column in F.plot().axes[0].lines[0].get_data())
    assert y == pytest.approx([float(F.mp(t, dps=10)) for t in x], abs=1e-5)


def test_a_high_degree_is_rough_unless_it_is_f_itself():
    assert alpha_fractal("1/(1 + x^2)", X, "0.5", 120).box_dimension(0) > 1.3
    assert alpha_fractal("x^14", X, "0.5", "x^14").box_dimension(0) == 1
