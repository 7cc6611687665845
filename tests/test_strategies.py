"""The conditions are typed here as the paper prints them, not taken from the package."""

import re
from fractions import Fraction
from itertools import pairwise
from types import SimpleNamespace

import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from rcfif_sym import InputError, RationalCubicFIF, ShapeError
from rcfif_sym.strategies import bounded_slope_splines, datasets, splines

FIRST_FOUND = settings(max_examples=500, phases=[Phase.generate])


def intervals(S, sign=1):
    """Each interval's symbols, with y reflected if `sign` is −1."""
    x, y, d = S.x, [sign * v for v in S.y], [sign * v for v in S.d]
    for i, (alpha, r) in enumerate(zip(S.alpha, S.r, strict=True)):
        h, H = x[i + 1] - x[i], x[-1] - x[0]
        yield SimpleNamespace(
            **{"alpha": alpha, "r": r, "h": h, "H": H, "a": h / H, "rise": y[-1] - y[0]},
            **{"y0": y[i], "y1": y[i + 1], "yA": y[0], "yN": y[-1], "chord": (y[i + 1] - y[i]) / h},
            **{"d0": d[i], "d1": d[i + 1], "dA": d[0], "dN": d[-1]},
        )


def monotone_r(v):
    return (v.h * (v.d0 + v.d1) - v.alpha * v.H * (v.dA + v.dN)) / (
        v.h * v.chord - v.alpha * v.rise
    )


def meets_theorem_4_1(v):
    if v.chord == 0:
        return v.alpha == v.d0 == v.d1 == 0
    return (
        0 <= v.alpha < v.a
        and v.alpha * v.dA <= v.d0 * v.a
        and v.alpha * v.dN <= v.d1 * v.a
        and v.alpha * v.rise < v.chord * v.h
        and v.r >= monotone_r(v)
    )


def gaps(v):
    return (
        v.d1 - v.chord - v.alpha / v.h * (v.dN * v.H - v.rise),
        v.chord - v.d0 - v.alpha / v.h * (v.rise - v.dA * v.H),
    )


def convex_r(v):
    return 1 + max(gaps(v)) / min(gaps(v))


def meets_theorem_4_2(v, power=2):
    return 0 <= v.alpha < v.a**power and min(gaps(v)) > 0 and v.r >= convex_r(v)


def positive_r(v):
    return max(
        -1,
        (-v.h * v.d0 + v.alpha * v.dA * v.H) / (v.y0 - v.alpha * v.yA),
        (v.h * v.d1 - v.alpha * v.dN * v.H) / (v.y1 - v.alpha * v.yN),
    )


def meets_section_5_i(v):
    return 0 <= v.alpha < min(v.a, v.y0 / v.yA, v.y1 / v.yN) and v.r > positive_r(v)


THEOREMS = {
    "increasing": (meets_theorem_4_1, 1),
    "decreasing": (meets_theorem_4_1, -1),
    "convex": (meets_theorem_4_2, 1),
    "concave": (meets_theorem_4_2, -1),
    "positive": (meets_section_5_i, 1),
}


def meets(S, shape):
    theorem, sign = THEOREMS[shape]
    return all(map(theorem, intervals(S, sign)))


def ladder(data):
    """d_1, Δ_1, d_2, …, d_N"""
    rows = list(intervals(RationalCubicFIF(*data)))
    return [rows[0].d0, *(slope for v in rows for slope in (v.chord, v.d1))]


HAS_SHAPE = {
    "positive": lambda data: min(data.y) > 0,
    "increasing": lambda data: min(ladder(data)) >= 0,
    "decreasing": lambda data: max(ladder(data)) <= 0,
    "convex": lambda data: all(u < v for u, v in pairwise(ladder(data))),
    "concave": lambda data: all(u > v for u, v in pairwise(ladder(data))),
}
PAIRS = [[trend, bend] for trend in ("increasing", "decreasing") for bend in ("convex", "concave")]


@pytest.mark.parametrize("names", [[name] for name in HAS_SHAPE] + PAIRS, ids="-".join)
@given(st.data())
def test_data_have_their_shape(names, source):
    data = source.draw(datasets(names, max_knots=7))
    assert 3 <= len(data.x) <= 7
    assert all(isinstance(number, Fraction) for column in data for number in column)
    assert all(HAS_SHAPE[name](data) for name in names)


@pytest.mark.parametrize("shape", THEOREMS)
@given(st.data())
def test_splines_meet_their_theorem(shape, source):
    assert meets(source.draw(splines(shape)), shape)


@given(splines("concave", rough=True))
def test_rough_splines_meet_all_but_the_bound_a_squared(S):
    assert all(meets_theorem_4_2(v, power=1) for v in intervals(S, -1))


@pytest.mark.parametrize(
    ("shape", "kinds"),
    [("comonotone", ("increasing", "decreasing")), ("coconvex", ("convex", "concave"))],
)
@given(st.data())
def test_pasted_pieces_take_turns(shape, kinds, source):
    pieces = source.draw(splines(shape)).pieces
    assert len(pieces) in (2, 3)
    assert any(
        all(meets(piece, kinds[(first + k) % 2]) for k, piece in enumerate(pieces))
        for first in (0, 1)
    )


@given(bounded_slope_splines())
def test_the_maps_of_the_derivative_keep_the_rectangle(pair):
    S, M = pair
    for i, v in enumerate(intervals(S)):
        for k in range(9):
            part = S.system(1).R(i, Fraction(k, 8))
            assert all(0 <= v.alpha / v.a * y + part <= M for y in (0, M))


EDGES = {
    "r on (4.6)": (splines("increasing"), lambda v: v.alpha and v.r == monotone_r(v)),
    "α on (4.4)": (splines("increasing"), lambda v: v.alpha * v.dA == v.d0 * v.a > 0),
    "α on (4.3)": (splines("increasing"), lambda v: v.alpha * v.dN == v.d1 * v.a > 0),
    "α near (4.7)": (splines("increasing"), lambda v: v.alpha * v.rise > 0.98 * v.h * v.chord),
    "a flat interval": (splines("increasing"), lambda v: v.chord == 0 < v.rise),
    "a zero slope": (splines("increasing"), lambda v: v.d0 == 0 < v.chord),
    "r on (4.19)": (splines("convex"), lambda v: v.alpha and v.r == convex_r(v)),
    "α near a²": (splines("convex"), lambda v: v.alpha > 0.98 * v.a**2),
    "α beyond a²": (splines("convex", rough=True), lambda v: v.alpha > v.a**2),
    "r near 5(i)": (splines("positive"), lambda v: 0 < positive_r(v) > v.r - Fraction(1, 50)),
    "α near −a": (splines(), lambda v: v.alpha < -0.98 * v.a),
    "r near −1": (splines(), lambda v: v.r < -0.98),
    "α < 0 in 5(ii)": (bounded_slope_splines().map(lambda pair: pair[0]), lambda v: v.alpha < 0),
}


@pytest.mark.parametrize("edge", EDGES)
def test_the_edges_are_reached(edge):
    strategy, is_there = EDGES[edge]
    S = find(strategy, lambda S: any(map(is_there, intervals(S))), settings=FIRST_FOUND)
    assert any(map(is_there, intervals(S)))


def test_examples_shrink_to_small_whole_numbers():
    S = find(splines("convex"), lambda S: True)
    assert (S.x, S.alpha, S.r) == ((0, 1, 2), (0, 0), (2, 2))
    assert all(number.denominator == 1 for number in S.y + S.d)


@given(splines("increasing", st.just(([0, 1, 2.5], [0, "1/3", 4], [0, 1, 3]))))
def test_a_users_own_data_are_kept_exactly(S):
    assert (S.x, S.y, S.d) == ((0, 1, Fraction(5, 2)), (0, Fraction(1, 3), 4), (0, 1, 3))
    assert meets(S, "increasing")


@pytest.mark.parametrize(
    ("shape", "y", "d", "interval"),
    [
        ("increasing", [0, 2, 1], [1, 1, 1], 2),
        ("increasing", [0, 0, 1], [0, 1, 1], 1),
        ("decreasing", [2, 1, 0], [-1, -1, 1], 2),
        ("convex", [0, 1, 2], [0, 1, 2], 1),
        ("positive", [1, 1, 0], [0, 0, 0], 2),
    ],
)
def test_data_without_the_shape_are_refused_with_the_place(shape, y, d, interval):
    with pytest.raises(ShapeError, match=f"interval {interval} .* {shape}"):
        find(splines(shape, st.just(([0, 1, 2], y, d))), bool)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: datasets("wiggly"), "not 'wiggly'"),
        (lambda: datasets(["increasing", "decreasing"]), "a pair such as"),
        (lambda: datasets(["positive", "convex"]), "a pair such as"),
        (lambda: datasets(max_knots=2), "max_knots must be a whole number, 3 or more"),
        (lambda: splines("wiggly"), "not 'wiggly'"),
        (lambda: splines(["increasing", "convex"]), "shape must be None or one of"),
        (lambda: splines("convex", ([0, 1, 2], [0, 1, 4], [0, 2, 4])), "must be a strategy"),
        (lambda: splines("coconvex", datasets()), "draw their own data"),
        (lambda: splines("increasing", rough=True), "rough is for convex"),
        (lambda: find(splines(None, st.just(([0, 1], [0, 1], [1, 1]))), bool), "at least 3 knots"),
        (lambda: find(splines(None, st.just(7)), bool), "must give (x, y, d)"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=re.escape(message)):
        call()
