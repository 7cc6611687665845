import pickle
from fractions import Fraction
from itertools import accumulate, pairwise

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rcfif_sym import InputError, ShapeError, certify, fit
from rcfif_sym.shape.requirement import SHAPES
from rcfif_sym.spline.slopes import RULES

WIDTHS = st.sampled_from([1, 1, 1, 2, 77, Fraction(1, 1000)])
CHORDS = st.sampled_from([0, 1, 1, 2, -1, -2, 5, Fraction(1, 10**9), 10**12])
OPTIONS = st.fixed_dictionaries(
    {
        "slopes": st.sampled_from(list(RULES)),
        "roughness": st.sampled_from([0, 0.5, 0.999]),
        "negative": st.booleans(),
    }
)


@st.composite
def nasty_tables(draw):
    """Flat and straight runs, turns, zeros, and steps of very different sizes."""
    steps = draw(st.lists(st.tuples(WIDTHS, CHORDS), min_size=1, max_size=7))
    widths, chords = zip(*steps, strict=True)
    chords = draw(st.sampled_from([chords, sorted(chords), [abs(chord) for chord in chords]]))
    sign = draw(st.sampled_from([1, -1]))
    y = [0, *accumulate(sign * h * chord for h, chord in zip(widths, chords, strict=True))]
    lowest = min(y) * draw(st.booleans())
    return [0, *accumulate(widths)], [value - lowest for value in y]


@settings(max_examples=150)
@given(nasty_tables(), OPTIONS)
def test_auto_always_fits_and_certifies(table, options):
    S = fit(*table, **options)
    assert certify(S, S.shape).holds is True
    assert [S.exact(x) for x in table[0]] == table[1]


@settings(max_examples=150)
@given(nasty_tables(), st.lists(st.sampled_from(SHAPES[:7]), max_size=2), OPTIONS, st.booleans())
def test_whatever_fit_returns_passes_certify(table, shape, options, bounded):
    bounds = (min(table[1]), max(table[1])) if bounded or not shape else None
    try:
        S = fit(*table, shape, bounds=bounds, **options)
    except ShapeError:
        assume(False)
    assert certify(S, shape, bounds=bounds).holds is True


@given(st.lists(st.floats(-1e150, 1e150), min_size=2, max_size=6), st.sampled_from([0, 0.9]))
def test_any_floats_fit_and_stay_within_each_interval(y, roughness):
    S = fit(range(len(y)), y, roughness=roughness)
    assert certify(S, "comonotone").holds is True
    for i, ends in enumerate(pairwise(y)):
        values = S(np.linspace(i, i + 1, 9))
        assert min(ends) <= values.min() and values.max() <= max(ends)


@pytest.mark.parametrize(
    ("y", "kept"),
    [
        ([1, 2, 4, 8], ("positive", "increasing", "convex")),
        ([-1, -2, -4, -8], ("decreasing", "concave")),
        ([4, 1, 0, 1, 4], ("positive", "comonotone", "convex")),
        ([0, 0, 1, 2], ("positive", "increasing")),
        ([0, -2, 1, 0], ("comonotone",)),
    ],
)
def test_what_auto_keeps(y, kept):
    assert fit(range(len(y)), y).shape == kept


def test_the_papers_choices_of_r_worked_out_separately():
    # Δ = 1, 3: (4.11) is 1 + (d_i + d_{i+1})/Δ, and (4.21) is 1 + G/H + H/G.
    x, y, d = [0, 1, 2], [0, 1, 4], ["1/2", 2, 6]
    assert fit(x, y, "increasing", d).r == (Fraction(7, 2), Fraction(11, 3))
    assert fit(x, y, "convex", d).r == (Fraction(7, 2), Fraction(13, 3))


def test_roughness_is_a_share_of_the_bounds_of_section_6_1():
    S = fit([0, 2, 3, 9, 11], [0, 4, 7, 9, 13], roughness=0.5)
    assert [str(2 * alpha) for alpha in S.alpha] == ["2/11", "1/11", "2/13", "2/11"]


@pytest.mark.parametrize("shape", ["positive", "increasing", "convex"])
def test_high_order_slopes_reach_order_4(shape):
    def error(knots):
        x, at = np.linspace(0, 1, knots), np.linspace(0, 1, 2001)
        return abs(fit(x, np.exp(x), shape, slopes="high-order")(at) - np.exp(at)).max()

    assert np.log2(error(33) / error(65)) == pytest.approx(4, abs=0.1)


def test_geometric_end_slopes_stay_tame_on_a_very_uneven_mesh():
    x = [0, 10**6, 10**6 + 1]
    assert fit(x, [0, 1, 2], "increasing", slopes="geometric").d[0] == 0
    assert fit(x, [0, 10**6, 1], "comonotone", slopes="geometric").d[0] == 1


def test_a_run_of_two_points_gets_a_knot_only_if_it_is_to_be_scaled():
    x, y = [0, 1.5, 4, 6, 8, 10], [10, 5, 3.5, 7.1, 3, 0]
    assert len(fit(x, y).x) == 6
    S = fit(x, y, roughness=0.5)
    assert (S.x[3], S.breaks) == (5, (2, 4))
    assert 3.5 < S.y[3] < 7.1 and all(S.alpha)


def test_the_mixed_shapes_of_figure_4a():
    x, y = np.arange(9) / 2, [1, 0.2, 1, 1.3, 1.8, 1.8, 1.8, 1.5, 0]
    shape = {(0, 1): "positive", (1, 2): "increasing", (2, 3): "constant", (3, 4): "concave"}
    S = fit(x, y, shape, roughness=0.7)
    assert certify(S, shape).holds is True
    assert [alpha != 0 for alpha in S.alpha] == [True] * 4 + [False] * 2 + [True] * 2


def test_coconvex_keeps_three_points_in_a_row_straight():
    assert fit(range(5), [3, 5, 5, 5, 8], "coconvex")([1.3, 2.6]).tolist() == [5, 5]


@pytest.mark.parametrize(
    ("shape", "d", "message"),
    [
        ("increasing", [1, -1, 1], r"d\[1\] = -1 at x\[1\] = 1.*at least 0"),
        ("convex", [0, 4, 5], r"d\[1\] = 4.*at most 3"),
        ("convex", [0, 1, 5], r"d\[1\] = 1.*chord.*d\[0\] = 0"),
        ("positive", [-1, 1, 1], r"d\[0\] = -1.*at least 0"),
        ("decreasing", None, r"not decreasing: from x\[0\] = 0 to x\[1\] = 1"),
        ("constant", None, "not constant"),
        ("linear", None, r"not on a line at x\[1\]"),
        ("concave", None, r"not concave at x\[1\] = 1"),
    ],
)
def test_what_is_impossible_is_named(shape, d, message):
    with pytest.raises(ShapeError, match=message):
        fit([0, 1, 2], [0, 1, 4], shape, d)


def test_given_slopes_are_kept_and_auto_gives_up_convexity_for_them():
    S = fit([0, 1, 2], [0, 1, 4], d=[5, "1/3", 0], roughness=0.5)
    assert (S.d, S.shape) == ((5, Fraction(1, 3), 0), ("positive", "increasing"))
    assert certify(S, "auto").holds is True


@pytest.mark.parametrize("negative", [False, True])
def test_bounds_hold_where_the_plain_spline_overshoots(negative):
    x, y, at = range(6), [0.1, 0.95, 0.97, 0.2, 0.02, 0.5], np.linspace(0, 5, 999)
    assert fit(x, y, [])(at).max() > 1
    S = fit(x, y, [], roughness=0.9, bounds=(0, 1), negative=negative)
    assert S(at).min() >= 0 and S(at).max() <= 1
    assert all((alpha < 0) == negative and alpha for alpha in S.alpha)
    with pytest.raises(ShapeError, match=r"y\[2\] = 0.97.*above 0.96"):
        fit(x, y, bounds=(0, 0.96))


def test_floats_do_not_round_past_a_bound_that_the_data_touch():
    S = fit([0, 0.7, 2.3, 3], [0.1, 0.3, 0.7, 0.2], [], roughness=0.3, bounds=(0.1, 0.7))
    assert S(2.3 - np.logspace(-16, -4, 5000)).max() == 0.7
    # This interval is not monotone, so its two knots do not bound it.
    dipping = fit([0, 2.3], [0.18, 1.87], [], d=[-1, 0], bounds=(0, 1.87))
    assert dipping(2.3 - np.logspace(-16, -4, 5000)).max() == 1.87


@pytest.mark.parametrize("shape", ["increasing", "convex", "positive"])
def test_negative_scalings_on_request(shape):
    S = fit(range(5), [1, 3, 6, 11, 19], shape, roughness=0.8, negative=True)
    assert max(S.alpha) < 0
    assert certify(S, shape).holds is True


def test_a_requested_dimension_solves_morans_equation():
    S = fit([0, 2, 3, 9, 11], [0, 4, 7, 9, 13], dimension=1.4)
    a, alpha = np.array([2, 1, 6, 2]) / 11, np.array(S.alpha, float)
    assert (alpha / a * a**0.4).sum() == pytest.approx(1, abs=1e-13)
    assert certify(S, "increasing").holds is True


@pytest.mark.parametrize(
    ("y", "shape", "most"),
    [
        ([0, 4, 7, 9, 13], "auto", r"1\.\d{4}"),
        ([0, 1, 3, 30, 99], "convex", r"1\.0000.*convex"),
        ([0, 2, 3, 9, 11], "increasing", r"1\.0000"),
    ],
)
def test_a_dimension_out_of_reach_says_what_is_allowed(y, shape, most):
    with pytest.raises(ShapeError, match=f"at most {most}"):
        fit([0, 2, 3, 9, 11], y, shape, dimension=1.9)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"roughness": 1}, "below 1"),
        ({"roughness": -0.1}, "at least 0"),
        ({"slopes": "akima"}, "arithmetic, geometric, high-order"),
        ({"smoothness": 3}, "1 or 2"),
        ({"smoothness": 2, "d": [1, 2, 3]}, "leave out d"),
        ({"ends": "periodic"}, r"y\[2\] differs from y\[0\] = 0 by 4"),
        ({"ends": "natural"}, "two slopes"),
        ({"ends": (1, 2), "d": [1, 2, 3]}, "leave out ends"),
        ({"ends": (1, 2), "smoothness": 2}, "leave out ends"),
        ({"bounds": (2, 1)}, "2 is above 1"),
        ({"dimension": 2}, "below 2"),
        ({"dimension": 1.2, "roughness": 0.5}, "one of them"),
    ],
)
def test_options_that_mean_nothing(options, message):
    with pytest.raises(InputError, match=message):
        fit([0, 1, 2], [0, 1, 4], **options)


@pytest.mark.parametrize("roughness", [0, 0.6])
@pytest.mark.parametrize("kind", ["steps", "bowl"])
def test_a_long_table_in_floats_is_the_exact_fit(kind, roughness):
    rng = np.random.default_rng(3)
    x = np.cumsum(rng.uniform(0.5, 1.5, 2100))
    y = np.cumsum(rng.uniform(0, 1, 2100)) if kind == "steps" else np.cosh(x / 500 - 2)
    S = pickle.loads(pickle.dumps(fit(x, y, roughness=roughness)))
    at = rng.uniform(x[0], x[-1], 20)
    in_floats = S(at)
    np.testing.assert_allclose(in_floats, [float(S.mp(t, dps=20)) for t in at], rtol=1e-13)
    assert certify(S, S.shape).holds is True
    assert ("convex" in S.shape) == (kind == "bowl")


@pytest.mark.parametrize("roughness", [0, 0.5])
def test_end_slopes_alone(roughness):
    x, y = [0, 2, 3, 9, 11], [0, 4, 7, 9, 13]
    plain = fit(x, y).d
    assert fit(x, y, ends=(0, "1/3"), roughness=roughness).d == (0, *plain[1:-1], Fraction(1, 3))
    assert fit(x, y, ends=(None, 9), roughness=roughness).d == (*plain[:-1], 9)


def test_an_end_slope_along_the_chord_makes_a_convex_curve_start_straight():
    S = fit(range(4), [0, 1, 4, 9], "convex", ends=(1, None))
    assert (S.d[:2], certify(S, "convex").holds) == ((1, 1), True)
    assert fit(range(4), [0, 1, 4, 9], ends=(2, None)).shape == ("positive", "increasing")
    with pytest.raises(ShapeError, match=r"first slope -1.*x\[0\] = 0.*at least 0 and at most -1"):
        fit(range(4), [0, 1, 4, 9], ends=(-1, None))


@pytest.mark.parametrize("slopes", list(RULES))
@pytest.mark.parametrize("shape", ["auto", []])
def test_periodic_ends_take_the_slopes_of_the_repeated_data(slopes, shape):
    x, y = np.array([0, 1, 3, 4, 6, 7]), [2, 5, 6, 1, 0, 2]
    S = fit(x, y, shape, slopes=slopes, ends="periodic")
    thrice = fit([*x[:-1] - 7, *x[:-1], *x + 7], y[:-1] * 3 + y[:1], shape, slopes=slopes)
    assert S.d[0] == S.d[-1] > 0
    assert np.array(S.d, float) == pytest.approx(np.array(thrice.d[5:11], float))


def test_periodic_ends_at_a_turn_are_level():
    S = fit(range(4), [3, 1, 0, 3], ends="periodic")
    assert (S.d[0], S.d[-1], S.shape) == (0, 0, ("positive", "comonotone"))


@pytest.mark.parametrize("slopes", ["arithmetic", "adaptive"])
@pytest.mark.parametrize("kind", ["steps", "waves", "bowl"])
def test_blocks_and_the_preview_leave_the_exact_fit_as_it_is(monkeypatch, slopes, kind):
    rng = np.random.default_rng(4)
    x, steps = np.cumsum(rng.uniform(0.1, 1.5, 64)), rng.integers(0, 4, 64)
    y = {"steps": np.cumsum(steps), "waves": steps * 0.3, "bowl": np.cosh(x / 9 - 2)}[kind]
    monkeypatch.setattr("rcfif_sym.shape.fit.request._BLOCK", 9)
    in_blocks = fit(x, y, slopes=slopes)
    values = in_blocks(at := np.linspace(x[0], x[-1], 300))
    monkeypatch.setattr("rcfif_sym.shape.differences._FEW", 64)
    at_once = fit(x, y, slopes=slopes)
    assert in_blocks == at_once
    np.testing.assert_allclose(values, at_once(at), rtol=0, atol=1e-12 * y.max())


def test_an_inserted_knot_lies_on_the_classical_spline_whatever_the_scalings():
    x, y, shape = [0, 1, 3, 4], [0, 3, 1, 2], ["positive", "comonotone"]
    S = fit(x, y, shape, roughness=0.5, negative=True)
    assert list(S.y) == [fit(x, y, shape).exact(knot) for knot in S.x] and len(S.x) == 7


def test_a_close_pair_of_knots_costs_its_neighbours_no_digits():
    x = np.sort([*range(100, 120), 110.001])
    S, at = fit(x, np.sqrt(x).round(6)), [109.3, 110.5]
    np.testing.assert_allclose(S(at), [float(S.mp(t)) for t in at], rtol=1e-15)
