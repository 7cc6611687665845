"""The spline with a hidden variable, against its defining equation."""

import copy
import json
import pickle
from bisect import bisect_right
from fractions import Fraction
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from piecewise_rational import rational_cubic_interpolation

from rcfif_sym import HiddenVariableFIF, InputError, LimitError, RationalCubicFIF, certify, load
from rcfif_sym.spline.loading import paste
from rcfif_sym.study.distance import distance
from tests.oracle import SHARES, any_splines, inside

FIXTURE = Path(__file__).parents[1] / "fixtures" / "model-hidden.json"


def example(alpha=("0.1", "0.05", "-0.2"), beta=("0.3", "-0.1", "0.25"), gamma="0.15"):
    x, y, z = [0, 1, 2, 4], [0, 2, 3, 7], [1, -1, 2, 0]
    return HiddenVariableFIF(x, y, z, alpha, beta, gamma, [1, 2, 1, 3], [0, 1, -2, 1], [3, 2, 5])


@st.composite
def hidden_splines(draw, power=1):
    S = draw(any_splines(reach=7, power=power))
    numbers = st.lists(st.integers(-9, 9), min_size=len(S.x), max_size=len(S.x))
    beta = [Fraction(n, 4) for n in draw(numbers)[1:]]
    gamma = [a**power * Fraction(n, 12) for a, n in zip(S.a, draw(numbers), strict=False)]
    return HiddenVariableFIF(S.x, S.y, draw(numbers), S.alpha, beta, gamma, S.d, draw(numbers), S.r)


def by_equation(S, x, terms=70):
    """(S(x), Z(x)) by recursion, with the rational parts from piecewise-rational."""
    knots = S.x
    if x in knots or not terms:
        return (S.y[knots.index(x)], S.z[knots.index(x)]) if x in knots else (0, 0)
    i, H = bisect_right(knots, x) - 1, knots[-1] - knots[0]
    h = knots[i + 1] - knots[i]
    theta = (x - knots[i]) / h

    def part(y, d, *copies):
        ends = (i, 0), (i + 1, -1)
        values = [y[k] - sum(c * v[e] for c, v, _ in copies) for k, e in ends]
        slopes = [h * d[k] - H * sum(c * dv[e] for c, _, dv in copies) for k, e in ends]
        unit = Fraction(0), Fraction(1)
        return rational_cubic_interpolation(theta, *unit, *values, *slopes, S.r[i])

    s, z = by_equation(S, knots[0] + theta * H, terms - 1)
    alpha, beta, gamma = S.alpha[i], S.beta[i], S.gamma[i]
    R = part(S.y, S.d, (alpha, S.y, S.d), (beta, S.z, S.dz))
    return alpha * s + beta * z + R, gamma * z + part(S.z, S.dz, (gamma, S.z, S.dz))


@settings(max_examples=12)
@given(hidden_splines(), SHARES)
def test_every_arithmetic_solves_the_equation(S, share):
    x = inside(S, share)
    expected, _ = by_equation(S, x)
    low, high = S.enclose(x, dps=12)
    assert low - Fraction(1, 10**14) <= expected <= high + Fraction(1, 10**14)
    assert high - low <= 1e-12 * max(abs(S(np.linspace(float(S.x[0]), float(S.x[-1]), 999))))
    tight = S.enclose(x, dps=40)
    assert low <= tight[0] <= tight[1] <= high
    assert float(S.mp(x, dps=20)) == pytest.approx(float(expected), abs=1e-12)
    assert S(float(x)) == pytest.approx(float(expected), abs=1e-10)
    assert S.exact(x) is None or tight[0] <= S.exact(x) <= tight[1]


@settings(max_examples=10)
@given(hidden_splines())
def test_exact_points_solve_the_equation(S):
    assert S.points(0) == list(zip(S.x, S.y, strict=True))
    assert S.points(0, 1) == list(zip(S.x, S.d, strict=True))
    for x, value in S.points(2)[::3]:
        assert value == by_equation(S, x)[0] == S.exact(x)


@settings(max_examples=10)
@given(hidden_splines(power=2), SHARES, st.sampled_from([1, 2]))
def test_derivatives_are_limits_of_chords(S, share, nu):
    x, step = inside(S, share), Fraction(1, 10**120)
    for side, other in (("right", x + step), ("left", x - step)):
        if S.x[0] <= other <= S.x[-1]:
            rise = S.enclose(other, nu - 1, 140)[0] - S.enclose(x, nu - 1, 140)[0]
            slope = float(rise / (other - x))
            assert float(S.mp(x, nu, 20, side)) == pytest.approx(slope, rel=1e-9, abs=1e-9)
            if nu == 1 or x in S.x:
                assert S(float(x), nu, side=side) == pytest.approx(slope, rel=1e-8, abs=1e-8)


def test_a_cycle_gives_an_exact_value():
    S, x = example(), Fraction(4, 3)
    low, high = S.enclose(x, dps=60)
    assert low <= S.exact(x) <= high and abs(S.exact(x) - by_equation(S, x, 100)[0]) < 1e-60


def test_a_copy_of_a_classical_z_is_exact_everywhere():
    S, x = example(alpha=0, gamma=0), Fraction(10**30 + 1, 10**30 + 57)
    assert S.exact(x) == by_equation(S, x, 3)[0]


def test_without_beta_it_is_the_papers_spline():
    S = example(beta=0)
    plain, xs = RationalCubicFIF(S.x, S.y, S.d, S.alpha, S.r), np.linspace(0, 4, 50)
    assert S.points(3) == plain.points(3) and (S(xs, 1) == plain(xs, 1)).all()
    assert S.integrate(0, 3) == plain.integrate(0, 3) and S.roots(1) == plain.roots(1)
    assert certify(S, "increasing") == certify(plain, "increasing")
    assert (example().classical()(xs) == plain.classical()(xs)).all()


def test_pasted_pieces_are_independent():
    x, y, z = [0, 1, 2, 3, 5, 6], [0, 1, 3, 2, 2, 5], [1, 0, 2, 1, 4, 0]
    S = HiddenVariableFIF(
        x, y, z, [0.1, 0.2, 0, -0.3, 0.1], 0.5, [0.2, 0.1, 0, 0.3, 0.2], breaks=[2, 3]
    )
    for piece, at in zip(S.pieces, ("0.7", "2.3", "5.9"), strict=True):
        expected = float(by_equation(piece, Fraction(at))[0])
        assert [S(float(at)), float(S.mp(at))] == pytest.approx([expected] * 2, abs=1e-13)


def test_files_and_pickles(tmp_path):
    S = example()
    S.labels = {"x": "time"}
    S.save(path := tmp_path / "model.json")
    assert path.read_text() == FIXTURE.read_text() and json.loads(path.read_text())["format"] == 2
    stored = pickle.dumps(S)
    assert not any(name in stored for name in (b"gmpy2", b"numpy", b"extensions.hidden"))
    for twin in (load(FIXTURE), pickle.loads(stored), copy.deepcopy(S)):
        assert twin == S and twin.labels == S.labels and twin(1.3) == S(1.3)
    assert example(beta=1) != S != example(gamma=0)
    path.write_text(FIXTURE.read_text().replace('"dz"', '"other"'))
    with pytest.raises(InputError, match='"dz"'):
        load(path)


def test_eval_reads_the_model(rcfif):
    value = rcfif("eval", FIXTURE, "--at", "1.3", "--digits", "25").out.split(",")[-1]
    assert abs(Fraction(value) - by_equation(example(), Fraction("1.3"))[0]) < 1e-24
    run = rcfif("eval", FIXTURE, "--integrate", "0", "1")
    assert run.status == 2 and "hidden variable" in run.err and not run.out


@pytest.mark.parametrize("alpha", [0, "0.1"])
def test_what_needs_an_ordinary_spline_is_refused(alpha):
    S = example(alpha=alpha)
    line = RationalCubicFIF([0, 4], [9, 9])
    for request in (
        *(S.antiderivative, S.roots, S.energy, S.box_dimension, S.system),
        *(partial(S.solve, 1), partial(S.integrate, 0, 1), partial(distance, S)),
        *(partial(paste, [S]), partial(certify, S, above="x - 9")),
    ):
        with pytest.raises(InputError, match="hidden variable"):
            request()
    with pytest.raises(InputError, match=r"hidden variable|classical"):
        certify(line, above=S)


def test_bad_input_is_named():
    with pytest.raises(InputError, match=r"interval 1 .* gamma = 0.25"):
        example(gamma="1/4")
    with pytest.raises(InputError, match="beta has 2 values"):
        example(beta=[1, 2])
    with pytest.raises(InputError, match="z has 2 values"):
        HiddenVariableFIF([0, 1, 2], [0, 1, 2], [0, 1], 0, 1, 0)
    with pytest.raises(InputError, match=r"derivative 2 .* gamma"):
        example(alpha=0)(1.5, 2)
    with pytest.raises(LimitError):
        example(gamma=["0.2499999", "0.2499999", "0.4999999"]).mp(Fraction(1, 10**9 + 7), 1)


def test_the_plot_draws_the_coupled_curve():
    S = example()
    for nu, axes in enumerate(S.plot().axes):
        x, y = (column[::2500] for column in axes.lines[0].get_data())
        assert y == pytest.approx([float(S.mp(t, nu, 15)) for t in x], abs=1e-4)


@settings(max_examples=25)
@given(hidden_splines(power=2), st.sampled_from([0, 1]), st.sampled_from([-1, 1]))
def test_certify_finds_the_edge_of_the_range(S, nu, side):
    values = [side * Fraction(v) for v in S(np.linspace(float(S.x[0]), float(S.x[-1]), 500), nu)]
    least, spread = min(values), max(values) - min(values)
    for level, holds in (
        (least - spread / 2 - 1, True),
        (least + spread / 100 + Fraction(1, 10**6), False),
    ):
        band = (side * level, None)[::side]
        found = certify(S, **{("bounds", "slope_bounds")[nu]: band}, work=3000)
        assert found.holds is holds or (holds and found.holds is None and max(S.r) > 100)
        if not holds:
            assert side * S.enclose(found.witness[0], nu)[0] < level


def test_certify_sees_what_the_hidden_variable_does():
    x, y, d = [0, 1, 2, 3], [0, 1, 4, 9], ["0.1", 2, 4, 6]
    for beta, holds in (("0.0001", True), (1, False)):
        # Z's end data are 0, so the rational parts have the shape whatever β is.
        S = HiddenVariableFIF(x, y, [0, 5, -5, 0], "0.01", beta, "0.05", d, [0] * 4)
        assert certify(S, "increasing").holds is certify(S, "convex").holds is holds
        slopes = [slope for _, slope in S.points(4, 1)]
        assert all(0 <= u <= v for u, v in pairwise(slopes)) is holds
    left, right = certify(S, "convex").witness
    assert left < right and S.exact(left, 1) > S.exact(right, 1)
