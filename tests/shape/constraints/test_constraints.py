from fractions import Fraction
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rcfif_sym import InputError, LimitError, RationalCubicFIF, ShapeError, certify, fit
from rcfif_sym.spline.general import RationalFIF

X, Y = [0, 2, 3, 9, 11], [0, 4, 7, 9, 13]
PARABOLA = [0, 1, 2, 4], [0, 1, 4, 16], [0, 2, 4, 8]
AT = np.linspace(0, 11, 4001)


@pytest.mark.parametrize("alpha", [0, [0.15, 0.05, 0.4, 0.1], [-0.15, 0.05, -0.4, 0.1]])
@pytest.mark.parametrize("kind", ["formula", "polyline", "spline"])
@pytest.mark.parametrize("word", ["above", "below"])
def test_the_verdict_turns_where_dense_samples_say(alpha, kind, word):
    S, side = RationalCubicFIF(X, Y, alpha=alpha), 1 if word == "above" else -1
    xs, ys = [-1, "7/3", 5.3, 12], np.array([-2, 7, 6, 14])
    moved = {
        "formula": lambda c: (f"x^2/40 + x + ({c})", AT**2 / 40 + AT + c),
        "polyline": lambda c: ((xs, ys + c), np.interp(AT, [-1, 7 / 3, 5.3, 12], ys + c)),
        "spline": lambda c: (g := RationalCubicFIF(xs, ys + c, r=5), g(AT)),
    }[kind]
    touching = side * (side * (S(AT) - moved(0)[1])).min()
    assert certify(S, **{word: moved(round(touching - side * 0.01, 4))[0]}).holds is True
    g, values = moved(round(touching + side * 0.001, 4))
    found = certify(S, **{word: g})
    assert found.holds is False
    [x] = map(float, found.witness)
    assert side * (S(x) - np.interp(x, AT, values)) < 1e-3 * (kind == "polyline") + 1e-5
    assert found.reason.startswith(f"S is not {word} ")


@pytest.mark.parametrize("alpha", [0, "1/5", "-1/5"])
def test_a_curve_that_is_its_barrier_is_on_both_sides_of_it_and_no_further(alpha):
    S = RationalCubicFIF(*PARABOLA, alpha)
    assert certify(S, above="x^2", below=S.classical()).holds is True
    assert certify(S, above="2*x - 1").holds is True
    assert certify(S, above="2*x - 1 + 1e-30").holds is False
    # This tangent touches between the knots.
    assert certify(S, above="2*x/3 - 1/9 + 1e-30").holds is False


def test_a_convex_fractal_spline_is_below_the_polyline_that_it_touches():
    S = fit(range(5), [1, 3, 6, 11, 19], "convex", roughness=0.8)
    assert certify(S, below=(S.x, S.y)).holds is True
    assert certify(S, above=(S.x, S.y)).holds is False


def test_a_scheme_that_is_only_continuous():
    S = RationalFIF([0, 1, 2], [0, 1, 0], alpha="1/2", denominator=[1], smoothness=0)
    # Takagi's curve, doubled: its height is 4/3.
    assert certify(S, above=([0, 1, 2], [0, 1, 0]), below="1.34").holds is True
    assert certify(S, below="1.33").holds is False


def test_no_work_is_no_verdict():
    S = RationalCubicFIF(X, Y, alpha=[-0.15, 0.05, -0.4, 0.1])
    top = round((S(AT) - AT).max() + 0.001, 5)
    found = certify(S, below=f"x + {top}", work=0)
    assert found.holds is None and "whether S is below x + " in found.reason


@st.composite
def corridors(draw):
    """A table, and polylines with other breaks that pass close above and below its own."""
    steps = st.tuples(st.sampled_from([1, 1, 3, 20]), st.sampled_from([0, 1, 2, -1, 7, -30]))
    widths, chords = zip(*draw(st.lists(steps, min_size=1, max_size=5)), strict=True)
    chords = draw(st.sampled_from([chords, sorted(chords), [abs(chord) for chord in chords]]))
    x = [0, *accumulate(widths)]
    y = [0, *accumulate(h * chord for h, chord in zip(widths, chords, strict=True))]
    xs = sorted({*x, *(draw(st.integers(0, 4 * x[-1])) / 4 for _ in range(2))})
    gaps = st.sampled_from([Fraction(1, 10**9), Fraction(1, 10), 5])
    heights = [Fraction(value) for value in np.interp(xs, x, y)]
    return x, y, *((xs, [value + side * draw(gaps) for value in heights]) for side in (-1, 1))


@settings(max_examples=60)
@given(corridors(), st.sampled_from(["auto", []]), st.sampled_from([0, 0.5, 0.99]), st.booleans())
def test_fit_succeeds_whenever_the_polyline_is_inside(corridor, shape, roughness, negative):
    x, y, above, below = corridor
    S = fit(x, y, shape, roughness=roughness, negative=negative, above=above, below=below)
    assert certify(S, S.shape, above=above, below=below, work=0).holds is True
    at = np.linspace(0, x[-1], 500)
    low, high = (np.interp(at, xs, np.array(ys, float)) for xs, ys in (above, below))
    assert (low - 1e-11 <= S(at)).all() and (S(at) <= high + 1e-11).all()
    assert [S.exact(knot) for knot in x] == y


@pytest.mark.parametrize("shape", [[], "increasing", "auto"])
@pytest.mark.parametrize("negative", [False, True])
def test_a_line_that_the_plain_fit_crosses_is_kept_with_every_scaling_in_use(shape, negative):
    x, y, g = X, [1, 4, 7, 9.01, 15], "x"
    assert certify(fit(x, y, shape), above=g).holds is False
    S = fit(x, y, shape, roughness=0.6, negative=negative, above=g)
    assert (S(AT) >= AT).all()
    assert all(alpha and (alpha < 0) == negative for alpha in S.alpha)


def test_above_a_line_the_scalings_have_the_bounds_of_positivity_for_the_gaps():
    # The gaps to x are 1, 2, 4, 0.1 and 2; α_i ≤ gap_i/1, gap_{i+1}/2 and a_i.
    S = fit(X, [1, 4, 7, 9.1, 13], [], roughness=0.5, above="x")
    assert [str(2 * alpha) for alpha in S.alpha] == ["2/11", "1/11", "1/20", "1/10"]


def test_a_constraint_that_is_kept_anyway_changes_nothing():
    assert fit(X, Y, above=-5, below="20 + 1/(x + 1)") == fit(X, Y)


@pytest.mark.parametrize("roughness", [0, 0.7])
def test_data_on_the_barrier_take_its_slope(roughness):
    S = fit(range(5), [0, 3, 2, 3.1, 9], [], roughness=roughness, above="x")
    assert S.d[2] == 1 and S.d[0] >= 1
    assert certify(S, above="x").holds is True


@pytest.mark.parametrize(
    ("y", "options", "message"),
    [
        (
            [0, 1, 4],
            {"above": "x + 0.5"},
            r"not above x \+ 0.5: y\[0\] = 0 at x\[0\] = 0 is below 0.5",
        ),
        (
            [0, 1, 4],
            {"shape": "convex", "above": ([0, 0.5, 2], [-1, 0.6, 0])},
            "conflicts.*convex on interval 1",
        ),
        (
            [0, 1, 4],
            {"shape": "increasing", "above": ([0, 0.5, 1, 2], [-1, 2, 0, 0])},
            "conflicts.*monotone",
        ),
        (
            [0, 1, 4],
            {"shape": [], "above": ([0, 0.5, 1, 2], [-1, 2, 0, 0])},
            "found no curve.*crosses it",
        ),
        (
            [0, 1, 4],
            {"shape": [], "above": ([0, 0.5, 1, 2], [-1, 9, 0, 0]), "below": 5},
            "no curve stays both",
        ),
        (
            [0, 1, 0],
            {
                "above": "x*(2 - x) - x*(1 - x)^2 + 0*x",
                "below": ([0, 1, 2], [3, 1, 3]),
                "d": [9, 1, -9],
                "shape": [],
            },
            r"d\[1\] = 1.*exactly 0",
        ),
        (
            [2, 1, 2],
            {"above": ([0, 1, 2], [2, 1, 2]), "shape": []},
            r"stays above.*corner at x\[1\]",
        ),
    ],
)
def test_conflicts_are_named(y, options, message):
    with pytest.raises(ShapeError, match=message):
        fit([0, 1, 2], y, **options)


@pytest.mark.parametrize(
    ("g", "message"),
    [
        ("sin(x)", "not a polynomial"),
        ("pi*x", "rational coefficients"),
        ("t + 1", "'t' is unknown"),
        ("1/(x - 5)", "divides by zero"),
        ("1/(x^2 - 2)^2", "divides by zero"),
        (([0, 5], [0, 0]), "must cover the knots, from 0 to 11"),
        (([0, 11, 5], [0, 0, 0]), "unsorted"),
        ((0, 1), r"a pair \(xs, ys\)"),
        (np.sin, "Python function"),
        (float("nan"), "not a finite number"),
        (RationalCubicFIF(X, Y, alpha=0.01), "must be classical"),
    ],
)
def test_curves_that_cannot_be_used(g, message):
    with pytest.raises(InputError, match=rf"^below: .*{message}"):
        certify(RationalCubicFIF(X, Y), below=g)


def test_the_degree_has_a_limit():
    with pytest.raises(LimitError):
        fit(X, Y, above="-(x + 1)^900")


def test_a_c2_fit_is_checked_against_a_constraint():
    assert fit(X, Y, smoothness=2, above=-1) == fit(X, Y, smoothness=2)
    with pytest.raises(InputError, match=r"smoothness=2.*S is not above"):
        fit(X, Y, smoothness=2, above=(X, np.array(Y) - 0.01))


@pytest.mark.parametrize(
    "g",
    [
        np.poly1d([0.5, 1, -1]),
        np.polynomial.Polynomial([-1, 1, 0.5]),
        np.polynomial.Polynomial([3, 6, 2], domain=[0, 4]),
    ],
)
def test_a_polynomial_of_numpys_is_taken_exactly(g):
    x = [0, 1, 2, 4]
    on_it = RationalCubicFIF(x, [-1, 0.5, 3, 11], [1, 2, 3, 5])
    assert certify(on_it, above=g, below=g).holds
    assert not certify(RationalCubicFIF(x, on_it.y, [1, 2, 3.001, 5]), above=g).holds
