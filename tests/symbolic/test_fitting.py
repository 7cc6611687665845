"""Parameters from a scheme's conditions. `certify` and the conditions' own text are the judges."""

from fractions import Fraction as F

import pytest
from hypothesis import given, settings

from rcfif_sym import InputError, Scheme, ShapeError, certify
from rcfif_sym.proof import kernel
from rcfif_sym.strategies import splines

X = [0, 1, 2, 4, 5, 9]
DATA = {
    "increasing": [0, 10, 10.1, 11, 50, 50.5],
    "decreasing": [6, 5, 1, 1, 1, 0],
    "positive": [5, 0.01, 4, 0.1, 0.1, 7],
    "convex": [9, 4, 1, 0.5, 2, 30],
    "concave": [0, 5, 8, 10, 10.5, 11],
    "comonotone": [0, 3, 4, 1, 2, 0],
}
NAMES = ["paper", "cubic-hermite", "quintic-hermite", "cubic-linear", "cubic-cubic-2", "quartic"]
CASES = [(name, shape) for name in NAMES for shape in DATA]
CASES += [("quadratic", "increasing"), ("quadratic", "concave"), ("hyperbola", "concave")]


@pytest.mark.parametrize(("name", "shape"), CASES)
def test_a_fit_has_the_shape(schemes, name, shape):
    for roughness in (0, 0.9):
        S = schemes(name).fit(X, DATA[shape], shape, roughness)
        assert S(X).tolist() == DATA[shape]
        assert (any(S.alpha), S.shape) == (bool(roughness), (shape,))
        assert certify(S, shape).holds is True


def test_parameters_move_from_their_defaults_only_as_far_as_the_conditions_ask():
    S = Scheme.named("paper").fit([0, 1, 2], [0, 1, 2], "increasing", d=[1, 1, 9])
    assert S.r == (3, 10)


def test_roughness_is_the_share_of_the_largest_scaling():
    # α d_1 ≤ a d_i and α Δ < a Δ_i, with a = 1/2, d_1 = 1 and Δ = 2.
    S = Scheme.named("cubic-quadratic-2").fit(
        [0, 1, 2], [0, 1, 4], "increasing", "1/2", d=[1, 2, 2]
    )
    assert S.alpha == (F(1, 8), F(1, 4))


def test_auto_gives_up_a_shape_that_has_no_conditions():
    assert Scheme.named("affine").fit([0, 1, 2], [1, 2, 5]).shape == ("positive", "increasing")


@pytest.mark.parametrize(
    ("name", "arguments", "cause"),
    [
        ("cubic-hermite", {"shape": "increasing", "d": [1, 1, 9]}, "interval 2 .*for increasing"),
        ("affine", {"shape": "convex"}, "no certified conditions for convex"),
        ("hyperbola", {"shape": "increasing"}, "assumes concave data"),
        ("cubic-linear", {"shape": "decreasing"}, "decreasing"),
    ],
)
def test_what_cannot_be_fitted_is_refused(schemes, name, arguments, cause):
    with pytest.raises(ShapeError, match=cause):
        schemes(name).fit([0, 1, 2], [0, 1, 3], **arguments)


def test_roughness_is_below_1():
    with pytest.raises(InputError, match="roughness"):
        Scheme.named("paper").fit(X, X, "increasing", 1)


@pytest.mark.parametrize(
    ("name", "shape"),
    [
        ("cubic-cubic-2", "increasing"),
        ("cubic-linear", "positive"),
        ("cubic-hermite", "concave"),
        ("cubic-quadratic-3", "coconvex"),
        ("quadratic", "positive"),
        ("hyperbola", "decreasing"),
    ],
)
def test_drawn_splines_have_the_shape(schemes, name, shape):
    scaled = []

    @settings(max_examples=10)
    @given(splines(shape, scheme=schemes(name)))
    def check(S):
        assert S.scheme["denominator"] == schemes(name).text
        assert certify(S, shape).holds is True
        scaled.append(any(S.alpha))

    check()
    assert any(scaled)


def test_shapes_that_a_scheme_cannot_have_are_not_drawn(hyperbola):
    for shape in ("convex", "comonotone"):
        with pytest.raises(ShapeError, match="assumes concave"):
            splines(shape, scheme=hyperbola)
    with pytest.raises(InputError, match="must be a Scheme"):
        splines(scheme="paper")


@pytest.mark.parametrize("name", ["paper", "cubic-quadratic-3", "cubic-cubic-2"])
def test_the_conditions_above_a_line_keep_a_spline_there_and_are_needed(name):
    scheme = Scheme.named(name)
    found = scheme.above_line
    for certificate in found.certificates:
        kernel.check(certificate)
    x, y, d, alpha = [0, 1, 2], [F(3, 2), F(7, 2), F(11, 2)], [-9, 12, 2], F(1, 10)
    g, met = [2 * t + 1 for t in x], []
    for size in (1, 10, 100):
        own = {n: size if n in "rw" or name == "cubic-cubic-2" else 1 for n in scheme.parameters}
        meets = True
        for i in (0, 1):
            row = {"h": 1, "A": y[i] - alpha * y[0], "D": y[i + 1] - alpha * y[2]}
            row |= {"p": d[i] - 2 * alpha * d[0], "s": d[i + 1] - 2 * alpha * d[2]}
            row |= {"gstar_0": g[i] - alpha * g[0], "gstar_1": g[i + 1] - alpha * g[2]}
            meets &= all(eval(text, {}, row | own) for text in found.data + found.conditions)
        met.append((meets, certify(scheme.spline(x, y, d, alpha, **own), above="2*x + 1").holds))
    assert (met[0], met[-1]) == ((False, False), (True, True))
    assert found.scalings[0] == "alpha*(y_1 - g_1) < y_i - g_i"
