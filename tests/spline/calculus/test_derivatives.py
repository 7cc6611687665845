import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import quad, simpson
from scipy.interpolate import CubicHermiteSpline

from rcfif_sym import InputError, RationalCubicFIF, ShapeError, fit
from tests.oracle import SHARES, any_splines, figure_1a, inside


def test_integrals_of_the_classical_cubic_are_scipys():
    data = [0, 1, 2.5, 4], [1, -2, 0.5, 3], [0.3, 1, -4, 2]
    S, peer, at = RationalCubicFIF(*data), CubicHermiteSpline(*data), np.linspace(0, 4, 17)
    assert S.integrate(0.3, 3.1) == pytest.approx(peer.integrate(0.3, 3.1), abs=1e-14)
    assert S.integrate(3.1, 0.3) == pytest.approx(peer.integrate(3.1, 0.3), abs=1e-14)
    np.testing.assert_allclose(S.antiderivative()(at), peer.antiderivative()(at), atol=1e-14)


def test_a_fractal_parabola_has_the_parabolas_integral():
    S = RationalCubicFIF([0, 1, 3, 4], [0, 1, 9, 16], [0, 2, 6, 8], [0.2, -0.4, 0.1])
    assert S.integrate(0.7, 3.3) == pytest.approx((3.3**3 - 0.7**3) / 3, rel=1e-14)


@pytest.mark.parametrize("r", [-0.99, 0.5, 1e4])
def test_sharp_rational_parts_are_integrated_in_full(r):
    S = RationalCubicFIF([0, 1], [0, 1], [5, -2], r=r)
    expected, _ = quad(S, 0, 0.9, points=[1e-4, 1e-3, 1e-2, 0.5], epsabs=1e-12, epsrel=1e-12)
    assert S.integrate(0, 0.9) == pytest.approx(expected, rel=1e-11)


@given(any_splines(reach=7), SHARES, SHARES)
def test_integrals_agree_with_dense_sampling(S, start, end):
    a, b = float(inside(S, start)), float(inside(S, end))
    at = np.linspace(a, b, 20_001)
    assert S.integrate(a, b) == pytest.approx(simpson(S(at), dx=(b - a) / 20_000), 1e-4, 1e-3)


def test_integrals_beyond_the_knots():
    S = RationalCubicFIF([0, 1, 2], [1, 2, 5], [-1, 2, 4], 0.2)
    assert S.integrate(2, 4, "clamp") == pytest.approx(10)
    assert S.integrate(-2, 0, "linear") == pytest.approx(4)
    with pytest.raises(InputError, match="outside"):
        S.integrate(0, 3)


def test_derivative_and_antiderivative_undo_each_other():
    S = figure_1a()
    assert S.derivative()(3) == 2.619
    assert S.derivative().exact(3) == S.d[2]
    assert S.derivative().integrate(2, 9) == 5
    assert S.antiderivative().derivative()(9) == 9


@pytest.mark.parametrize("sign", [1, -1])
def test_solve_inverts_a_monotone_spline(sign):
    S = fit([-3, -1, 0, 4, 9], sign * np.array([0, 1, 5, 6, 20]), roughness=0.6)
    at = np.linspace(-2.9, 8.9, 24).reshape(4, 6)
    np.testing.assert_allclose(S.solve(S(at)), at, rtol=0, atol=1e-12)
    assert S.solve(sign * 5) == 0
    assert np.isnan(S.solve(np.nan))


def test_solve_gives_the_left_end_of_a_flat_run():
    assert fit(range(5), [3, 5, 5, 5, 8]).solve(5) == 1
    assert fit(range(5), [8, 5, 5, 5, 3]).solve("5") == 1


def test_solve_takes_a_monotone_spline_outside_the_papers_conditions():
    S = figure_1a().classical()
    assert S(S.solve(12)) == pytest.approx(12, abs=1e-14)


def test_solve_refuses_what_has_no_inverse():
    with pytest.raises(ShapeError, match="falls at x"):
        RationalCubicFIF([0, 1], [0, 1], [9, 9]).solve(0.5)
    with pytest.raises(InputError, match=r"y = 14\.0 is outside.*0 to 13"):
        figure_1a().solve([1, 14])


def test_integrals_between_knots_that_floats_cannot_tell_apart():
    far = 17 * 10**17
    S = RationalCubicFIF([0, far, far + 100, far + 300], [0, 0, 100, 300], [0, 1, 1, 1])
    assert S.integrate(far + 10, far + 250) == pytest.approx((250**2 - 10**2) / 2, rel=1e-14)


@given(any_splines(), SHARES)
def test_one_integral_is_the_antiderivatives_value_to_the_bit(S, share):
    end = float(inside(S, share / 100))
    assert S.integrate(float(S.x[0]), end) == S.antiderivative()([end])[0]
