"""Four published schemes, from their printed form to a certified curve and a convergence table."""

import json
from fractions import Fraction
from typing import NamedTuple

import pytest

from rcfif_sym import Scheme, certify, converge, load

#: Increasing and concave, with a sharp bend.
X, Y = [0, 1, 3, 4, 10], [0, 8, 11, Fraction(23, 2), 12]
F, MESHES = "log(2 + x)", (16, 32)


class Published(NamedTuple):
    denominator: str
    numerator: str | None
    assume: str | None
    parameters: dict[str, str]
    shape: str
    order: int
    #: The piece as its authors write it, less y_i, for θ and the interval's h, p, q and s.
    rise: object

    def scheme(self):
        return Scheme(self.denominator, assume=self.assume or (), numerator=self.numerator)

    def options(self):
        named = {key: getattr(self, key) for key in ("denominator", "numerator", "assume")}
        words = [word for key, text in named.items() if text for word in (f"--{key}", text)]
        return words + [f"--parameter={name}={rule}" for name, rule in self.parameters.items()]


def rational_cubic(r):
    def rise(t, h, p, q, s):
        tension = r(p, q, s)
        top = q * t**3 + (tension * q - s) * t**2 * (1 - t) + p * t * (1 - t) ** 2
        return h * top / (1 + (tension - 3) * t * (1 - t))

    return rise


def rational_quadratic(t, h, p, q, s):
    return h * q * (q * t**2 + p * t * (1 - t)) / (q + (p + s - 2 * q) * t * (1 - t))


def hyperbola(t, h, p, q, s):
    b, c, L, R = p - q, s - q, h * t, h * (t - 1)
    return q * L + b * c * L * R / (b * L + c * R)


TENSION = ("1 + (r − 3)θ(1−θ)", None, "r > −1")
SCHEMES = {
    "Delbourgo and Gregory, by a rule": Published(
        *TENSION,
        {"r": "1 + (p + s)/q"},
        "increasing",
        4,
        rational_cubic(lambda p, q, s: 1 + (p + s) / q),
    ),
    "Delbourgo and Gregory, with a constant": Published(
        *TENSION, {"r": "6"}, "increasing", 2, rational_cubic(lambda p, q, s: 6)
    ),
    "Gregory and Delbourgo": Published(
        "q + (p + s − 2q)θ(1−θ)",
        "y_i*Q + h*q*(qθ² + pθ(1−θ))",
        "q > 0, p ≥ 0, s ≥ 0",
        {},
        "increasing",
        4,
        rational_quadratic,
    ),
    "Cai and Judd": Published(
        "(p − q)(x − x_i) + (s − q)(x − x_{i+1})",
        "(y_i + q(x − x_i))*Q + (p − q)(s − q)(x − x_i)(x − x_{i+1})",
        "p > q > s",
        {},
        "concave",
        4,
        hyperbola,
    ),
    "Fritsch and Carlson": Published(
        "1", None, None, {}, "increasing", 4, rational_cubic(lambda p, q, s: 3)
    ),
}
each_scheme = pytest.mark.parametrize("published", SCHEMES.values(), ids=SCHEMES)


def assert_is_the_printed_curve(S, published):
    t = Fraction(2, 7)
    for i in range(len(X) - 1):
        h = X[i + 1] - X[i]
        rise = published.rise(t, h, S.d[i], Fraction(Y[i + 1] - Y[i]) / h, S.d[i + 1])
        assert S.exact(X[i] + h * t) == Y[i] + rise


def assert_converges(order, errors_and_bounds, published):
    assert order == pytest.approx(published.order, abs=0.1)
    assert all(0 < error <= bound < 20 * error for error, bound in errors_and_bounds)


@each_scheme
def test_from_python(published):
    scheme = published.scheme()
    S = scheme.spline(X, Y, d="harmonic", **published.parameters)
    assert_is_the_printed_curve(S, published)
    assert certify(S, published.shape).holds is True
    study = converge(F, scheme=scheme, parameters=published.parameters, meshes=MESHES)
    assert_converges(study.order, [(row.error, row.sharper) for row in study.rows], published)


@each_scheme
def test_a_table_from_the_command_line(published, rcfif):
    options = published.options()
    run = rcfif("converge", F, "--interval", 0, 1, "--meshes", *MESHES, *options, "--json")
    study = json.loads(run.out)
    assert_converges(
        study["order"], [(row["error"], row["sharper"]) for row in study["rows"]], published
    )


@each_scheme
def test_a_certified_curve_from_the_command_line(published, rcfif, tmp_path):
    table, model = tmp_path / "data.csv", tmp_path / "model.json"
    table.write_text("x,y\n" + "".join(f"{x},{float(y)}\n" for x, y in zip(X, Y, strict=True)))
    options, shape = published.options(), ("--shape", published.shape)
    fitted = rcfif("fit", table, *shape, "--slopes", "harmonic", *options, "-o", model)
    assert (fitted.status, fitted.err) == (0, "")
    assert_is_the_printed_curve(load(model), published)
    certified = rcfif("certify", model, *shape)
    assert certified.status == 0 and "proved" in certified.out
