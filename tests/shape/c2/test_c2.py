"""C² splines: with given parameters, and with a shape. Jumps are measured by the evaluator."""

from fractions import Fraction as F
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline
from scipy.optimize import fsolve

from rcfif_sym import InputError, ShapeError, c2_spline, certify, fit
from rcfif_sym.shape.c2 import newton
from tests.oracle import PUBLISHED_TABLES

X, Y = [0, 2, 3, 9, 11], [0, 4, 7, 9, 13]


def jump(S, points=None):
    """The largest jump in S″, beside its largest size at the knots."""
    sides = [[S.exact(x, 2, side) for side in ("left", "right")] for x in [*S.x, *(points or [])]]
    size = max(abs(value) for pair in sides[: len(S.x)] for value in pair)
    return max(abs(left - right) for left, right in sides) / (size or 1)


def random_table(count):
    random = np.random.default_rng(count)
    return np.cumsum(random.uniform(0.2, 1, count)), random.normal(size=count)


@pytest.mark.parametrize("count", [2, 3, 16, 17, 20_000])
@pytest.mark.parametrize(("ends", "theirs"), [("natural",) * 2, ((1, -2), ((1, 1), (1, -2)))])
def test_the_cubic_case_is_scipys(count, ends, theirs):
    x, y = random_table(count)
    at = np.linspace(x[0], x[-1], 99)
    expected = CubicSpline(x, y, bc_type=theirs)(at)
    assert c2_spline(x, y, ends=ends)(at) == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(("count", "tolerance"), [(3, 0), (6, 0), (40, 1e-13)])
@pytest.mark.parametrize("ends", ["natural", ("4/3", -2)])
def test_a_fractal_spline_has_no_jumps(count, tolerance, ends):
    x, y = random_table(count)
    random, a = np.random.default_rng(1), np.diff(x) / np.ptp(x)
    alpha, r = a**2 * random.uniform(-0.95, 0.95, count - 1), random.uniform(-0.5, 9, count - 1)
    S = c2_spline(x, y, alpha, r, ends)
    assert (S.scalings.floats == alpha).all() and (S.tensions.floats == r).all()
    assert jump(S, [x for x, _ in S.points(1)[:20]]) <= tolerance
    if ends == "natural":
        assert max(abs(S.exact(end, 2)) for end in (S.x[0], S.x[-1])) <= 100 * tolerance
    else:
        assert (S.d[0], S.d[-1]) == (F(4, 3), -2)


@pytest.mark.parametrize(("width", "height"), [(F(1, 10**200), 10**200), (10**30, F(1, 10**300))])
def test_extreme_scales_and_offsets(width, height):
    x, y = list(range(20)), [k * k % 7 for k in range(20)]
    S = c2_spline([10**40 + width * v for v in x], [height * v for v in y], r=5)
    expected = [float(v) for v in c2_spline(x, y, r=5).d]
    assert [float(v * width / height) for v in S.d] == pytest.approx(expected, rel=1e-13)


@pytest.mark.parametrize("count", [5, 50])
def test_a_singular_system_is_refused(count):
    # With r = 2, slopes that alternate in sign leave S″ at the knots unchanged.
    with pytest.raises(InputError, match="without one clear solution"):
        c2_spline(*random_table(count), r=2)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"alpha": [0, F(1, 121), 0, 0]}, "interval 2 .* below a_2²"),
        ({"r": -1}, "above -1"),
        ({"ends": "clamped"}, "two slopes"),
        ({"ends": (1, 2, 3)}, "two slopes"),
        ({"ends": (1, np.nan)}, r"ends\[1\]"),
    ],
)
def test_bad_parameters(options, message):
    with pytest.raises(InputError, match=message):
        c2_spline(X, Y, **options)


def check(x, y, shape, roughness):
    S = fit(x, y, shape, roughness=roughness, smoothness=2)
    assert certify(S, S.shape).holds is True
    assert jump(S) <= F(1, 10**10)
    assert all(
        0 < alpha < a * a if roughness else not alpha for alpha, a in zip(S.alpha, S.a, strict=True)
    )
    return S


def test_the_classical_monotone_spline_solves_the_rational_quadratics_equations():
    S = check(X, Y, "increasing", 0)
    h, ends = np.diff(X), [float(S.d[0]), float(S.d[-1])]
    delta = np.diff(Y) / h

    def equations(inner):
        d, a = np.array([ends[0], *inner, ends[1]]), 1 / (h * delta)
        b, c = delta[:-1] / h[:-1] + delta[1:] / h[1:], 1 / h[:-1] + 1 / h[1:]
        return inner * (a[:-1] * d[:-2] + (a[:-1] + a[1:]) * inner + a[1:] * d[2:] - c) - b

    assert ends == [4 / 3, 29 / 12]
    assert S.jets[1].floats[1:-1] == pytest.approx(fsolve(equations, np.ones(3), xtol=1e-13))


def test_a_parabola_is_reproduced():
    x = [1, 2, 5, 6, 9]
    assert check(x, [t * t for t in x], "convex", 0).exact(F(7, 2)) == F(49, 4)


@pytest.mark.parametrize("shape", ["increasing", "convex"])
def test_the_inner_error_falls_with_order_four(shape):
    errors, at = [], np.linspace(0.4, 0.6, 201)
    for count in (41, 81):
        x = np.linspace(0, 1, count)
        errors.append(abs(fit(x, np.exp(x), shape, smoothness=2)(at) - np.exp(at)).max())
    assert np.log2(errors[0] / errors[1]) == pytest.approx(4, abs=0.3)


def test_roughness_is_the_share_of_the_largest_scaling():
    S = check(X, Y, "increasing", F(7, 10))
    for i, (alpha, a) in enumerate(zip(S.alpha, S.a, strict=True)):
        bounds = [a * a, a * S.d[i] / S.d[0], a * S.d[i + 1] / S.d[-1], F(Y[i + 1] - Y[i], 13)]
        assert float(alpha / min(bounds)) == pytest.approx(0.7, rel=1e-12)


@pytest.mark.skipif(not PUBLISHED_TABLES.exists(), reason="the published tables are not here")
@pytest.mark.parametrize("name", ["rpn14", "put_prices"])
@pytest.mark.parametrize("roughness", [0, 0.9])
def test_published_tables(name, roughness):
    check(
        *np.loadtxt(PUBLISHED_TABLES / f"{name}.csv", delimiter=",", skiprows=1).T,
        "auto",
        roughness,
    )


SIZES = st.builds(lambda m, e: m * F(10) ** e, st.integers(1, 99), st.integers(-6, 6))


@given(
    st.lists(st.tuples(SIZES, SIZES), min_size=2, max_size=9, unique_by=lambda step: step[1]),
    st.sampled_from(["increasing", "decreasing", "convex", "concave", "auto"]),
    st.sampled_from([0, F(1, 2), F(99, 100)]),
)
def test_nasty_data(steps, shape, roughness):
    h, delta = map(list, zip(*steps, strict=True))
    if shape not in ("increasing", "decreasing"):
        delta = [value - F(1, 3) for value in sorted(delta)]
    sign = -1 if shape in ("decreasing", "concave") else 1
    y = accumulate((sign * u * v for u, v in zip(h, delta, strict=True)), initial=0)
    check(list(accumulate(h, initial=0)), list(y), shape, roughness)


@pytest.mark.parametrize("roughness", [0, 0.8])
@pytest.mark.parametrize(
    ("y", "shape"),
    [
        ([9, 1, 0, 5, 30], ["convex", "positive"]),
        ([9, 1, "1e-9", 5, 30], ["convex", "positive"]),
        ([50, "0.01", "0.01", 9], ["convex", "positive"]),
        ([0, 1, 30, 90], ["convex", "positive"]),
        ([9, 1, 2, 30], "auto"),
        ([9, 1, 20], "comonotone"),
        ([1, 8, 7, 0], "auto"),
        ([1, 8, 7, 0], "coconvex"),
        ([0, 1, 2, 4], "auto"),
        (0.1 * np.arange(8), "increasing"),
        ([k + F(k**3, 10**40) for k in range(6)], "convex"),
        ([k + F(k % 3, 10**40) for k in range(6)], "increasing"),
        (1e200 * np.array([0, 1, 3, 4, 9]), "increasing"),
    ],
)
def test_awkward_shapes(y, shape, roughness):
    check(range(len(y)), y, shape, roughness)


@pytest.mark.parametrize("y", [[1, 7], [5, 5, 5], [0, 2, 4, 6]])
def test_a_line_stays_a_line(y):
    S = fit(range(len(y)), y, roughness=0.5, smoothness=2)
    assert S.exact(F(1, 2)) == F(y[0] + y[1], 2) and S.energy() == 0


@pytest.mark.parametrize(
    ("y", "shape", "message"),
    [
        ([0, 1, 1, 2], "increasing", r"flat after x\[1\]"),
        ([1, 3, 2, 4], "auto", r"turn at x\[1\] = 1, and .* other way at x\[2\]"),
        ([0, 1, 2, 4], "convex", r"straight at x\[1\]"),
        ([0, 1, 5, 6], "coconvex", r"other way at x\[2\]"),
        ([3, 0, 0, 3], ["convex", "positive"], r"flat from x\[1\] = 1 to x\[2\]"),
    ],
)
def test_other_data_are_refused_with_the_place(y, shape, message):
    with pytest.raises(ShapeError, match=message):
        fit(range(len(y)), y, shape, smoothness=2)


def test_a_failed_solver_says_so(monkeypatch):
    monkeypatch.setattr(newton, "_ITERATIONS", 1)
    with pytest.raises(InputError, match="did not converge"):
        fit(X, Y, smoothness=2)


def test_scalings_near_their_bound_at_an_end_do_not_fool_the_solver():
    x = [1.297, 1.472, 5.658, 8.519, 9.729, 10.034]
    check(x, [6.180205, 6.799705, 9.817811, 22.706616, 22.792526, 22.887686], "auto", 0.999999)


def test_a_solution_found_at_the_last_stage_counts(monkeypatch):
    monkeypatch.setattr(newton, "_STAGES", 1)
    check(X, Y, "increasing", 0.5)
