"""A user's `above` and `below`, as barriers."""

from collections.abc import Callable
from functools import cache, reduce
from typing import Any

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, is_sequence, objects
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.fractal.rational import (
    Flint,
    Ratio,
    from_flint,
    is_positive,
    line,
    negative_point,
    to_flint,
)
from rcfif_sym.numbers import Array, Exact, exact, quoted, show, to_float
from rcfif_sym.shape.constraints.barrier import Barrier, polynomial_ratio
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline

SIDES = {"above": 1, "below": -1}
_KINDS = "a formula in x, a number, a pair (xs, ys) or a classical spline"


def read_barriers(knots: Column, above: Any, below: Any) -> tuple[Barrier, ...]:
    """A user's `above` and `below`, each of which may be None."""
    given = zip(SIDES, (above, below), strict=True)
    return tuple(read_barrier(g, word, knots[0], knots[-1]) for word, g in given if g is not None)


def read_barrier(g: Any, word: str, start: Exact, end: Exact, name: str = "") -> Barrier:
    """The barrier for S to stay "above" or "below" from `start` to `end`."""
    if isinstance(g, Barrier):
        return g
    try:
        if isinstance(g, HermiteFIF):
            parts = _spline(g)
        elif isinstance(g, np.poly1d | np.polynomial.Polynomial):
            parts = _formula(_written(g), start, end)
        elif is_sequence(g):
            parts = _polyline(list(g))
        else:
            parts = _formula(g, start, end)
        x = parts[0]
        if x[0] > start or x[-1] < end:
            raise InputError(
                f"{name or parts[3]} runs from x = {show(x[0], 17)} to {show(x[-1], 17)}, but must"
                f" cover the knots, from {show(start, 17)} to {show(end, 17)}"
            )
    except InputError as error:
        raise type(error)(f"{word}: {error}") from error
    return Barrier(SIDES[word], x, cache(parts[1]), parts[2], name or parts[3])


_Parts = tuple[Array, Callable[[int], Ratio], Callable[[Array], Array], str]


def _spline(g: HermiteFIF) -> _Parts:
    if g.scalings.compare(0).any():
        raise InputError("the spline must be classical, with every alpha 0: see `classical()`")
    system = g.system()
    return (
        g.knots.exact,
        lambda k: Ratio.of(*system.forms(k)),
        lambda at: g(at, extrapolate="clamp"),
        "the given spline",
    )


def _polyline(pair: list[Any]) -> _Parts:
    if len(pair) != 2 or not all(map(is_sequence, pair)):
        raise InputError(f"g must be {_KINDS}, not {quoted(pair)}")
    x, y = read_points(*pair)
    return (
        x.exact,
        lambda k: polynomial_ratio(line(y[k], y[k + 1] - y[k])),
        lambda at: np.interp(at, x.floats, y.floats),
        "the given polyline",
    )


def _written(g: Any) -> str:
    """A polynomial of NumPy's as a formula."""
    x, terms = "x", g.coef[::-1] if isinstance(g, np.poly1d) else g.coef
    if not isinstance(g, np.poly1d) and not np.array_equal(g.domain, g.window):
        a, b, u, v = (exact(end, "the domain or window") for end in (*g.domain, *g.window))
        x = f"(({u}) + ({v - u})*(x - ({a}))/({b - a}))"
    return " + ".join(f"({exact(term, 'a coefficient')})*{x}^{k}" for k, term in enumerate(terms))


def _formula(g: Any, start: Exact, end: Exact) -> _Parts:
    if isinstance(g, LogSpline):
        raise InputError(f"g must be {_KINDS} on plain axes, not one on logarithmic axes")
    if callable(g) and not hasattr(g, "free_symbols"):
        raise InputError(f"g must be {_KINDS}; a Python function cannot be checked exactly")
    try:
        level = exact(g, "g")
        ratio, name = polynomial_ratio(line(level, 0)), show(level, 17)
    except InputError:
        if not isinstance(g, str) and not hasattr(g, "args"):
            raise
        name = " ".join(str(g).split())
        ratio = rational_function(name, line(start, end - start))

    def in_floats(at: Array) -> Array:
        thetas = np.clip((at - to_float(start)) / to_float(end - start), 0, 1)
        return np.array([to_float(from_flint(ratio.at(to_flint(exact(t))))) for t in thetas])

    return objects([start, end]), lambda _: ratio, in_floats, name


def rational_function(text: str, x: Flint) -> Ratio:
    """A formula as a ratio in θ, for the line x(θ). An `InputError` says why it is none."""
    from rcfif_sym.formula.exact import constant_value
    from rcfif_sym.formula.reader import read_formula
    from rcfif_sym.formula.tree import Formula

    def built(part: Formula) -> Ratio:
        if (value := constant_value(part)) is not None:
            return polynomial_ratio(line(value, 0))
        match part.kind, part.args:
            case "name", _:
                return polynomial_ratio(x)
            case "minus", [inner]:
                return times(built(inner), polynomial_ratio(line(-1, 0)))
            case "over", [inner]:
                return reciprocal(built(inner))
            case "sum", terms:
                return reduce(lambda f, g: within_limit(f.plus(g, 1)), map(built, terms))
            case "product", factors:
                return reduce(times, map(built, factors))
            case "power", [base, power] if (n := constant_value(power)) is not None and n % 1 == 0:
                f = built(base) if n >= 0 else reciprocal(built(base))
                within_limit(f, abs(n))
                return Ratio(f.top ** abs(int(n)), f.bottom ** abs(int(n)))
            case (("abs" | "min" | "max") as kind, terms):
                options, side = [*map(built, terms)], -1 if kind == "min" else 1
                options += [options[0]._replace(top=-options[0].top)] * (kind == "abs")
                for f in options:
                    if all(negative_point(side * f.plus(g, -1).top) is None for g in options):
                        return f
        raise InputError(
            f"{quoted(text)} is not a polynomial in x, or a quotient of two, with rational"
            " coefficients; give any other curve as a polyline (xs, ys) or a spline"
        )

    def times(f: Ratio, g: Ratio) -> Ratio:
        return within_limit(Ratio(f.top * g.top, f.bottom * g.bottom))

    def reciprocal(f: Ratio) -> Ratio:
        if not is_positive(f.top * f.top(0)):
            raise InputError(f"{quoted(text)} divides by zero between the first and the last knot")
        return Ratio(f.bottom / f.top(0), f.top / f.top(0))

    def within_limit(f: Ratio, power: int = 1) -> Ratio:
        degree = max(f.top.degree(), f.bottom.degree(), 1) * power
        limits.CONSTRAINT_DEGREE.check(degree, quoted(text))
        return f

    return built(read_formula(text, ["x"]))
