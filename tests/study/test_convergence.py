"""Studies, against known orders, errors worked out separately, SciPy and dense samples."""

import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from math import e

import numpy as np
import pytest
import sympy
from scipy.interpolate import CubicHermiteSpline

from rcfif_sym import InputError, LimitError, RationalCubicFIF, Scheme, ShapeError, converge


def study(f="exp(x)", interval=(0, 1), meshes=(32, 64), **settings):
    return converge(f, interval, meshes=meshes, **settings)


def says(found, text):
    return any(text in note for note in found.notes)


@pytest.mark.parametrize(
    ("order", "settings"),
    [
        *((k, {"alpha": f"a**{k}/2"}) for k in (1, 2, 3, 4)),
        (2, {"alpha": "-a**2/2", "grading": 2}),
        (2.5, {"alpha": "a**2.5", "grading": "1.5"}),
        (2, {"r": 5}),
        (3, {"r": "3 + h"}),
        (4, {"r": "3 + h**2"}),
        (3, {"slopes": "arithmetic"}),
        (3, {"slopes": "geometric"}),
        (4, {"slopes": "high-order"}),
        (4, {"alpha": "a**4/2", "r": "monotone"}),
        (4, {"alpha": "a**4/2", "r": "convex"}),
        (4, {"f": "-exp(x)", "r": "monotone"}),
        (4, {"f": "log(1 + x)", "r": "convex"}),
        (4, {"f": "sin(x)", "interval": (0, "pi")}),
    ],
)
def test_orders_and_that_every_bound_holds(order, settings):
    found = study(**settings)
    assert found.order == pytest.approx(order, abs=0.12)
    assert found.norms == "rigorous"
    assert len(found.notes) == 1
    for row in found.rows:
        assert 0 < row.error <= row.sharper <= min(row.bound, row.bound_c1)


def test_the_quartic_attains_its_bound():
    for row in study("x**4", meshes=(3, 7)).rows:
        assert row.error <= row.bound == pytest.approx(row.h**4 / 16, rel=1e-14)
        assert row.error == pytest.approx(row.bound, rel=1e-6)


def test_the_bounds_are_those_of_the_theorems():
    h, c, r, alpha = 1 / 4, 1 / 2, 1, 1 / 8
    row = study(alpha="-a/2", r=r, meshes=(4, 8)).rows[0]
    s, Z0 = ((e + (r * e + width * e) / 4) / c for width in (h, 1))
    distance = alpha * (s + Z0) / (1 - alpha)
    c4 = (h**4 * e * (1 + 2 / 4) + 4 * 2 * (h**3 * e + 3 * h**2 * e)) / (384 * c)
    assert row.bound == pytest.approx(c4 + distance)
    assert row.bound_c1 == pytest.approx((h * e + h * e * (r + 4)) / (4 * c) + distance)


@pytest.mark.parametrize(
    ("f", "r", "order", "at_midpoint"),
    [
        ("x**2", "-1 + h**2", 0, lambda h: 1 - h**2 / 4),
        ("x**3", "monotone", 3, lambda h: 3 * h**3 / 40),
        ("x**3", "convex", 3, lambda h: h**3 / 24),
    ],
)
def test_the_counterexamples_to_the_corollary_and_the_remarks(f, r, order, at_midpoint):
    found = study(f, r=r)
    assert found.order == pytest.approx(order, abs=0.01)
    for row in found.rows:
        assert 0.9999 <= row.error / at_midpoint(row.h) < 1.1


def test_the_error_agrees_with_scipy():
    for row in study("sin(5*x)", (0, 2), (3, 10, 50)).rows:
        x, dense = np.linspace(0, 2, row.intervals + 1), np.linspace(0, 2, 200_001)
        theirs = CubicHermiteSpline(x, np.sin(5 * x), 5 * np.cos(5 * x))
        assert row.error == pytest.approx(abs(theirs(dense) - np.sin(5 * dense)).max(), rel=1e-5)


@pytest.mark.parametrize(("k", "share", "r"), [(3, 0.5, 3), (20, -0.9, 10), (40, 0.9, -0.5)])
def test_the_error_of_a_rough_spline_agrees_with_dense_samples(k, share, r):
    for row in study(f"sin({k}*x)*x", meshes=(5, 60), alpha=f"{share}*a", r=r).rows:
        x, dense = np.linspace(0, 1, row.intervals + 1), np.linspace(0, 1, 300_007)
        slopes = np.sin(k * x) + k * x * np.cos(k * x)
        S = RationalCubicFIF(x, np.sin(k * x) * x, slopes, share / row.intervals, r)
        sampled = abs(S(dense) - np.sin(k * dense) * dense).max()
        assert row.error == pytest.approx(sampled, rel=1e-4)


@pytest.mark.parametrize(
    "settings",
    [
        {"f": "0", "alpha": "a/2"},
        {"f": "x**3/7"},
        {"f": "x**2/3", "alpha": "a/2", "slopes": "arithmetic"},
        {"f": "x/3", "r": "convex", "alpha": "a**2/2"},
        {"f": "pi", "r": "monotone", "slopes": "geometric"},
        {"f": "x/3", "r": "-1 + 1e-30"},
    ],
)
def test_an_exact_reproduction_has_no_order(settings):
    found = study(meshes=(3, 6), **settings)
    assert [row.error for row in found.rows] == [0, 0]
    assert found.order is None
    assert says(found, "reproduces f exactly")


@pytest.mark.parametrize(
    ("f", "interval", "factor"),
    [
        ("1e300 + exp(x)", (0, 1), "1"),
        ("x**3 + 1e-100*exp(x)", (0, 1), "1e-100"),
        ("1e-500*exp(x)", (0, 1), "1e-500"),
        ("1e500*exp(x)", (0, 1), "1e500"),
        ("exp(1e50*x)", (0, "1e-50"), "1"),
    ],
)
def test_rounding_never_bends_the_order(f, interval, factor):
    found, plain = study(f, interval, (4, 8), digits=20), study(meshes=(4, 8))
    assert found.order == pytest.approx(plain.order, abs=1e-6)
    ratio = Decimal(found.rows[1].error) / Decimal(factor)
    assert float(ratio) == pytest.approx(plain.rows[1].error, rel=1e-6)


def test_an_interval_far_from_zero_loses_nothing():
    far = study("1/(x - 1e60)", (10**60 + 1, 10**60 + 2), (4, 8), digits=20)
    assert far.rows[1].error == pytest.approx(study("1/x", (1, 2), (4, 8)).rows[1].error)


def test_a_graded_mesh_restores_the_order_at_a_singularity():
    uniform, graded = (study("x**2.5", grading=grading) for grading in (1, 2))
    assert (uniform.order, graded.order) == pytest.approx((2.5, 4), abs=0.1)
    assert says(uniform, "Theorem 3.2 does not apply")
    assert all(row.bound is None and row.error < row.bound_c1 for row in uniform.rows)


def test_no_bound_is_given_for_a_function_with_a_kink():
    found = study("abs(x - 1/3)")
    assert found.order == pytest.approx(1, abs=1e-3)
    assert found.norms is None
    assert {(row.bound, row.bound_c1, row.sharper) for row in found.rows} == {(None, None, None)}
    assert says(found, "No bound applies")


def test_a_removable_singularity_takes_its_limit_and_sampled_norms():
    found = study("sin(x)/x")
    assert found.order == pytest.approx(4, abs=0.01)
    assert found.norms == "sampled"
    assert says(found, "The bounds are estimates")


@pytest.mark.parametrize("f", ["sin(1024*pi*x)", "exp(-1e8*(x - 0.3)**2)"])
def test_what_lies_between_the_knots_is_not_missed(f):
    found = study(f, meshes=(4, 8), slopes="arithmetic")
    assert [row.error for row in found.rows] == pytest.approx([1, 1], rel=1e-4)
    assert says(found, "faster than the finest mesh resolves")
    assert says(found, "hardly falls")


@pytest.mark.parametrize(
    ("f", "error", "where"),
    [
        ("x**3 + 50*(abs(x-0.369) + abs(x-0.371) - 2*abs(x-0.37))", 0.1, 0.37),
        ("x**3 + max(0, 1e-3 - 1e3*|x - 0.7|) + max(0, 1e-4 - |x - 0.1|)", 1e-3, 0.7),
        # Here the top is not at a singular point, but between two.
        ("x**3 + 1e6*max(0, (x - 0.61)*(0.6101 - x))", 0.0025, 0.61005),
        ("x**3 + abs(x - 1/2)/1e9 + exp(-1e10*(x - 0.13)**2)/10", 0.1, 0.13),
    ],
)
def test_a_narrow_feature_of_a_singular_function_is_not_missed(f, error, where):
    for row in study(f, meshes=(5, 11)).rows:
        assert (row.error, row.where) == pytest.approx((error, where), rel=1e-4)


def test_a_sympy_expression_is_read_as_its_text_is():
    t, h = sympy.Symbol("t", positive=True), sympy.Symbol("h")
    found = study(sympy.exp(t) / 3 + 0.5 * t**5, (0, sympy.pi / 4), (4, 8), r=3 + h)
    assert found.rows == study("exp(x)/3 + x**5/2", (0, "pi/4"), (4, 8), r="3 + h").rows
    with pytest.raises(InputError, match="one variable, but it has 2: h, t"):
        study(t * h)


def test_a_rule_may_use_the_data():
    by_rule, by_name = (study(r=r, alpha="a^4/2") for r in ("1 + (p + s)/q", "monotone"))
    assert by_rule.rows[1].error == pytest.approx(by_name.rows[1].error)
    by_rule, plain = (study(alpha=alpha, meshes=(4, 8)) for alpha in ("Δ a_i³/(2e − 2)", "a**3/2"))
    assert by_rule.rows[1].error == pytest.approx(plain.rows[1].error)


@pytest.mark.parametrize(("slopes", "order"), [("harmonic", 3), ("forward", 2), ("backward", 2)])
def test_slopes_go_by_any_name(slopes, order):
    assert study(slopes=slopes, meshes=(16, 32)).order == pytest.approx(order, abs=0.12)


def test_a_parameter_named_a_is_not_the_share():
    settings = {"meshes": (4, 8), "alpha": "a**4/2"}
    scheme = Scheme("a*(1 - theta) + b*theta")
    found = study(scheme=scheme, parameters={"a": 2, "b": "a"}, **settings)
    cubic = study(scheme="cubic-hermite", **settings)
    assert found.rows[1].error == pytest.approx(cubic.rows[1].error)
    assert says(found, "it is the scheme's parameter a")


def test_a_notebook_shows_the_table():
    found = study("x**4", meshes=(2, 4))
    page = replace(found, notes=("a < b",))._repr_html_()
    assert "<th>error</th>" in page
    assert "<tr><td>2</td><td>5.000e-01</td><td>3.906e-03</td>" in page
    assert "<p>a &lt; b</p>" in page


def test_an_order_that_still_moves_is_flagged():
    assert says(study("tanh(50*x)", meshes=(4, 8, 16)), "has not settled")


def test_a_scaling_beyond_the_shape_theorem_is_flagged():
    assert says(study(alpha="a/2", r="monotone"), "break the conditions of Theorem 4.1")


@pytest.mark.parametrize(
    ("order", "settings"),
    [
        (2, {"scheme": "affine"}),
        (1, {"scheme": "affine", "alpha": "a/2"}),
        (6, {"scheme": "quintic-hermite"}),
        (3, {"scheme": "cubic-linear", "parameters": {"u": 1, "v": 2}}),
        (4, {"scheme": "cubic-linear", "parameters": {"u": 1, "v": "1 + h"}}),
    ],
)
def test_other_schemes_have_orders_and_the_sharper_bound_alone(order, settings):
    found = study(**settings)
    assert found.order == pytest.approx(order, abs=0.12)
    assert found.rows[0].bound is None
    assert all(row.error <= row.sharper < 4 * row.error for row in found.rows)
    assert says(found, "the paper's scheme only")


def test_the_papers_scheme_is_known_by_its_denominator():
    scheme = Scheme("1 + (r-3)*theta*(1-theta)", assume="r > -1")
    assert study(scheme=scheme, r="convex").rows == study(r="convex").rows


@pytest.mark.parametrize("kind", ["threads", "processes"])
def test_an_executor_changes_nothing(kind):
    spawn = multiprocessing.get_context("spawn")
    pool = ThreadPoolExecutor(3) if kind == "threads" else ProcessPoolExecutor(1, spawn)
    settings = {"meshes": (4, 8, 16), "alpha": "a**2.5", "r": "monotone", "scheme": "paper"}
    settings["f"] = "abs(exp(x))"  # SymPy would rewrite it on unpickling
    with pool:
        assert study(executor=pool, **settings) == study(**settings)
        with pytest.raises(InputError, match="with 16 intervals: on interval 1"):
            study(executor=pool, meshes=(4, 16), alpha=Fraction(1, 10))


@pytest.mark.parametrize(
    ("settings", "kind", "message"),
    [
        ({"f": "open('f')"}, InputError, "cannot read"),
        ({"f": np.exp}, InputError, "must be given as text"),
        ({"f": "sqrt(x)"}, InputError, "f′ has no finite value at the knot x = 0,"),
        ({"f": "abs(x - 1/2)"}, InputError, "no exact slopes; estimate them"),
        ({"interval": (1, 1)}, InputError, "interval is empty"),
        ({"interval": 1}, InputError, "pair of ends"),
        ({"interval": (0, "inf")}, InputError, "right end is not a finite number"),
        ({"interval": (float("nan"), 1)}, InputError, "left end is nan"),
        ({"slopes": "best"}, InputError, "slopes must be one of exact"),
        ({"alpha": "a"}, InputError, "must be below a_1"),
        ({"alpha": "x"}, InputError, "alpha: cannot read 'x'"),
        ({"alpha": "log(-a)"}, InputError, "is not a real number"),
        ({"r": -1}, InputError, "must be above -1"),
        ({"r": "1/(32*h - 1)"}, InputError, "divides by zero"),
        ({"r": "2**(1/h**5)"}, LimitError, "size of a number"),
        ({"f": "sin(6*x)", "r": "monotone"}, ShapeError, "turn near x = 0.25"),
        ({"f": "sin(6*x)", "r": "convex"}, ShapeError, "change their bend near x = 0.5"),
        ({"alpha": "0.6*a**2", "r": "convex"}, ShapeError, "not above -1"),
        ({"f": "x + x**2", "alpha": "a*(1 + h)/2", "r": "monotone"}, ShapeError, "divides by zero"),
        ({"meshes": (8,)}, InputError, "two or more"),
        ({"meshes": (8, 4)}, InputError, "increasing"),
        ({"meshes": (1, 4)}, InputError, "2 or more"),
        ({"meshes": (4, 10**9)}, LimitError, "intervals in a convergence study"),
        ({"meshes": (4, 4096), "digits": 5000}, LimitError, "intervals times digits"),
        ({"digits": 3}, InputError, "20 or more"),
        ({"digits": 10**6}, LimitError, "digits of precision"),
        ({"grading": 0}, InputError, "grading must be from 1"),
        ({"scheme": "nobody's"}, InputError, "no scheme is named"),
        ({"scheme": "affine", "r": 3}, InputError, "no parameter 'r'"),
        ({"scheme": "cubic-linear", "parameters": {"u": "-h"}}, InputError, "assumes u > 0"),
        ({"r": 3, "parameters": {"r": 4}}, InputError, "given twice"),
        ({"executor": 2}, InputError, "must be a concurrent.futures.Executor"),
    ],
)
def test_bad_input_is_named(settings, kind, message):
    with pytest.raises(kind, match=message):
        study(**settings)
