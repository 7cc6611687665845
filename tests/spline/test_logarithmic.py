import pickle
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad

from rcfif_sym import InputError, ShapeError, certify, fit, load

X, AT = np.array([0.3, 2, 30, 700]), np.array([0.4, 1.7, 55, 699])
EXACT = {
    "x": (lambda x: 2 + np.log(x), lambda x: 1 / x, lambda x: -1 / x**2),
    "y": (lambda x: np.exp(-x / 9), lambda x: -np.exp(-x / 9) / 9, lambda x: np.exp(-x / 9) / 81),
    "xy": (lambda x: 5 * x**1.5, lambda x: 7.5 * x**0.5, lambda x: 3.75 * x**-0.5),
}


@pytest.mark.parametrize("log", EXACT)
def test_what_is_straight_on_those_axes_is_reproduced(log):
    f = EXACT[log][0]
    S = fit(X, f(X), log=log, slopes="adaptive")
    for nu, expected in enumerate(EXACT[log]):
        assert S(AT, nu) == pytest.approx(expected(AT), rel=1e-9, abs=0)
    assert S([0.1, 800], extrapolate="linear") == pytest.approx(f(np.array([0.1, 800])), 1e-9, 0)
    assert S.integrate(55, 0.4) == pytest.approx(-quad(f, 0.4, 55)[0], rel=1e-10)
    assert S.solve(f(AT)) == pytest.approx(AT) and S.roots(f(1.7)) == pytest.approx([1.7])


def test_knots_and_flat_runs_come_back_to_the_bit():
    y = np.array([0.7, 3, 3, 0.11])
    S = pickle.loads(pickle.dumps(fit(X, y, log="xy", roughness=0.5)))
    assert S(X).tolist() == y.tolist() and S([2.5, 17]).tolist() == [3, 3]
    assert S.roots(0.11).tolist() == [700] and len(S.roots(-1)) == 0
    assert S([-1, 1e4], extrapolate="clamp").tolist() == [0.7, 0.11]
    with pytest.raises(InputError, match=r"x = 701 is outside the knots, from 0\.3 to 700"):
        S(701)


def test_only_shapes_that_the_axes_do_not_change_are_named_or_certified():
    S = fit(X, [0.1, 0.2, 0.9, 400], log="xy")
    assert S.shape == ("positive", "increasing") and "convex" in S.spline.shape
    assert certify(S, "auto").holds is certify(S, "positive").holds is True
    found = certify(S, "decreasing")
    assert found.holds is False and found.reason.startswith("with x for log₁₀ x and S for log₁₀ y")
    with pytest.raises(InputError, match="convex means another shape"):
        certify(S, "convex")


def test_ranges_slopes_and_bounds_are_in_the_datas_units():
    shape = {(0.3, 2): "increasing", (30, 700): ["decreasing"]}
    S = fit(X, [1, 5, 4, 2], shape, log="x", ends=(3, None), bounds=(1, 5))
    assert S(0.3, 1) == pytest.approx(3) and certify(S, S.shape, bounds=(1, 5)).holds is True
    assert [tuple(map(float, ends)) for ends in S.shape] == list(shape)
    assert fit(X, X + 1, d=[1, 2, 3, 4], log="xy")(X, 1) == pytest.approx([1, 2, 3, 4])
    with pytest.raises(ShapeError, match="on the logarithmic axes, with x for log₁₀ x"):
        fit(X, [1, 5, 4, 2], "increasing", log="x")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"log": "y"}, r"y\[1\] = 0 is not positive"),
        ({"log": True}, "log must be one of x, y, xy"),
        ({"log": "x", "above": 0}, "`above` cannot be kept exactly"),
        ({"log": "x", "shape": "linear"}, "linear means another shape"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(InputError, match=message):
        fit(X, [1, 0, 2, 3], **options)


def test_the_stored_model_is_read_as_a_power_law_and_written_alike(tmp_path):
    stored = Path(__file__).parents[1] / "fixtures" / "model-log-axes.json"
    S = load(stored)
    assert S([3, 100]) == pytest.approx([9, 10_000]) and S.shape == ("positive", "increasing")
    S.save(tmp_path / "model.json")
    assert (tmp_path / "model.json").read_text() == stored.read_text()
    (tmp_path / "model.json").write_text(stored.read_text().replace('"xy"', '"x"'))
    with pytest.raises(InputError, match="do not pass through the logarithms"):
        load(tmp_path / "model.json")
