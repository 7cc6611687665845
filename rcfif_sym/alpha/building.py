"""`alpha_fractal`: reads a request, and builds an ordinary spline where there is one."""

from functools import cache
from math import ulp
from numbers import Integral
from typing import Any

from rcfif_sym import limits
from rcfif_sym.alpha.function import AlphaFractal, Recipe
from rcfif_sym.alpha.terms import (
    Bernstein,
    Expression,
    Pieces,
    Sum,
    Term,
    bernstein_form,
    bernstein_nodes,
    middle,
)
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import constant_value
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.fractal.column import Column, is_sequence, read_column
from rcfif_sym.fractal.mesh import Mesh, interval_name, read_joints, read_points
from rcfif_sym.fractal.rational import Ratio, from_flint, line, polynomial, to_flint
from rcfif_sym.numbers import Exact, exact, quoted, show, to_float, to_text
from rcfif_sym.shape.constraints.barrier import polynomial_ratio
from rcfif_sym.shape.constraints.reading import rational_function
from rcfif_sym.spline.extensions.alpha_fractal import AlphaFractalSpline, missed_end
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study.function.norms import peak

#: A base meets f if the two cannot be told apart with this many bits, which hold 1,000 digits.
_MEETING_BITS = 3_400
#: A float that takes this many digits is a rounded number, such as π.
_ROUNDED_DIGITS = 15
_ROUNDING_UNITS = 4


class _NotOrdinary(Exception):
    """Says why no spline of ours is this function."""


def alpha_fractal(f: Any, x: Any, alpha: Any, base: Any) -> AlphaFractalSpline | AlphaFractal:
    """The α-fractal function F, with F(L_i(x)) = f(L_i(x)) + α_i(x) (F(x) − b(x)).

    f: a formula in x, or a classical spline.
    x: the knots. L_i maps their whole range onto the i-th interval.
    alpha: a number or a formula in x, or one for each interval, below 1 in size on the whole range.
    base: b, as a formula that meets f at both ends, or a whole number n for f's Bernstein
        polynomial of degree n.

    The result is an ordinary spline if the scalings are rational numbers, f is a rational function
    on each interval, and b is one on the whole range.
    """
    given = read_column(x, "x")
    knots, _ = read_points(given, given)
    low, high = knots[0], knots[-1]
    seed = _read_f(f, low, high)
    scalings, largest = _read_scalings(alpha, knots)
    b: Term
    if isinstance(base, Integral) and not isinstance(base, bool) and int(base) > 0:
        limits.BASE_DEGREE.check(base := int(base), f"base = {base}")
        b, size = Bernstein(seed.at, base, low, high), seed.size
    elif isinstance(base, str) or hasattr(base, "free_symbols"):
        formula = _expression(base := str(base), "base", low, high)
        b, size = formula, formula.size
        if misses := _rounded_misses(gap := Sum(seed, formula, -1), low, high):
            b = Sum(formula, Bernstein(gap.at, 1, low, high), 1)
            size = size._replace(bound=size.bound + 2 * max(map(abs, misses)))
    else:
        raise InputError(
            'base must be a formula in quotes, such as "0", or the degree of a Bernstein'
            f" polynomial, which is 1 or more, not {quoted(base)}"
        )
    try:
        return _as_spline(seed, knots, scalings, base, isinstance(b, Sum))
    except _NotOrdinary as why:
        texts = [c.function.text if isinstance(c, Expression) else str(c) for c in scalings]
        plain = f if isinstance(seed, Pieces) else seed.function.text
        arguments = plain, [*map(str, knots.exact)], texts, base
        return AlphaFractal(Recipe(knots, seed, b, size, scalings, largest, arguments), str(why))


def _expression(text: str, name: str, low: Exact, high: Exact) -> Expression:
    try:
        return Expression(text, low, high)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from error


def _text(given: Any, name: str) -> str:
    if isinstance(given, str) or hasattr(given, "free_symbols"):
        return str(given)
    if callable(given):
        kinds = "a classical spline" if name == "f" else "a number"
        raise InputError(
            f'{name} must be a formula such as "sin(x)" or {kinds}, not {quoted(given)}'
        )
    return to_text(exact(given, name))


def _read_f(f: Any, low: Exact, high: Exact) -> Expression | Pieces:
    if not isinstance(f, HermiteFIF):
        return _expression(_text(f, "f"), "f", low, high)
    if f.scalings.compare(0).any() or f.unlike_a_spline:
        raise InputError("f must be a classical spline, with no scalings: see `classical()`")
    if f.knots[0] > low or f.knots[-1] < high:
        raise InputError(
            f"f runs from x = {show(f.knots[0], 17)} to {show(f.knots[-1], 17)}, but must cover"
            f" the knots, from {show(low, 17)} to {show(high, 17)}"
        )
    return Pieces(f, low, high)


def _read_scalings(alpha: Any, knots: Column) -> tuple[list[Exact | Expression], Exact]:
    """Each interval's scaling, and a bound on them all."""
    count = len(knots) - 1
    given = list(alpha) if is_sequence(alpha) else [alpha] * count
    if len(given) != count:
        raise InputError(
            f"alpha has {len(given)} values, but there are {count} intervals:"
            " give one scaling, or one per interval"
        )

    @cache
    def read(text: str) -> tuple[Exact | Expression, Exact]:
        if (number := constant_value(read_formula(text, ["x"]))) is not None:
            if abs(number) >= 1:
                raise InputError(f"it is {show(number, 10)}, but its size must be below 1")
            return number, abs(number)
        formula = Expression(text, knots[0], knots[-1])
        if not formula.proved:
            raise InputError(f"{quoted(text)} has no value at some point, so it cannot be bounded")
        size = peak(formula.function, below=exact(1))
        if size.bound >= 1:
            raise InputError(
                f"its size must stay below 1, and {quoted(text)}"
                f" {'reaches' if size.attained >= 1 else 'cannot be shown to: it reaches'}"
                f" {show(size.attained)} at x = {formula.function.place(size.place)}"
            )
        return formula, size.bound

    found = []
    for i, c in enumerate(given):
        try:
            found.append(read(_text(c, "a scaling")))
        except InputError as error:
            raise type(error)(f"alpha on {interval_name(knots, i)}: {error}") from error
    largest = max(size for _, size in found)
    if count == 1 and largest:
        raise InputError("two knots do not contract: alpha must be 0, or insert a knot")
    return [c for c, _ in found], largest


def _rounded_misses(gap: Term, low: Exact, high: Exact) -> list[Exact]:
    """By how much f − b is not 0 at the ends. Only the rounding of an end may be the cause."""
    misses = []
    for end, inwards in ((low, 1), (high, -1)):
        if (value := gap.at(end, _MEETING_BITS)).holds_zero:
            continue
        misses.append(miss := middle(value))
        nearest = to_float(end)
        if float(f"{nearest:.{_ROUNDED_DIGITS - 1}g}") == nearest or exact(nearest) != end:
            raise missed_end(end, miss)
        beside = gap.at(end + inwards * min(exact(ulp(nearest)), high - low), _MEETING_BITS)
        if abs(miss) > _ROUNDING_UNITS * abs(middle(beside) - miss):
            raise missed_end(end, miss)
    return misses


def _as_spline(
    f: Expression | Pieces, knots: Column, alpha: list[Any], base: str | int, moved: bool
) -> AlphaFractalSpline:
    """With `moved`, the base is moved onto f's ends by a line."""
    for i, c in enumerate(alpha):
        if isinstance(c, Expression):
            what = "varies with x" if c.function.expr.free_symbols else "is no rational number"
            raise _NotOrdinary(f"the scaling on {interval_name(knots, i)} {what}")
    mesh = Mesh(knots.exact, read_joints((), len(knots)))
    parts = [_part(f, mesh, i) for i in range(len(alpha))]
    if isinstance(base, int):
        nodes = [mesh.x[0] + mesh.H[0] * theta for theta in bernstein_nodes(base)]
        values = [
            from_flint(parts[i].at(to_flint((x - mesh.x[i]) / mesh.h[i])))
            for x, i in zip(nodes, map(mesh.interval_of, nodes), strict=True)
        ]
        b = polynomial_ratio(polynomial(bernstein_form(values)))
    else:
        b = _rational(base, mesh.x[0], mesh.H[0], "the base", "the whole range")
    if moved:
        misses = [from_flint(parts[-end].at(end) - b.at(end)) for end in (0, 1)]
        b = b.plus(polynomial_ratio(polynomial(misses)), 1)
    return AlphaFractalSpline(knots, parts, b, alpha)


def _part(f: Expression | Pieces, mesh: Mesh, i: int) -> Ratio:
    """f on one interval."""
    place = interval_name(mesh.x, i)
    if isinstance(f, Expression):
        return _rational(f.function.text, mesh.x[i], mesh.h[i], "f", place)
    first, *others = f.barrier.over(*mesh.x[i : i + 2])
    # Back from the first stretch's θ to the interval's, which starts at the same point.
    part = first.g.after(line(0, 1) / first.place(1))
    if not all(part.after(other.place).equals(other.g) for other in others):
        raise _NotOrdinary(f"f has a knot of its own inside {place}")
    return part


def _rational(text: str, start: Exact, width: Exact, name: str, place: str) -> Ratio:
    try:
        return rational_function(text, line(start, width))
    except InputError:
        raise _NotOrdinary(
            f"on {place}, {name} is not written as one quotient of polynomials with rational"
            f" coefficients, of degree {limits.CONSTRAINT_DEGREE.most} at most"
        ) from None
