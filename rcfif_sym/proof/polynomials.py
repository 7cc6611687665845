"""Polynomials in named variables, held by FLINT, and conditions on their signs.

Those in θ alone, which the evaluator needs to be quick, are in `fractal.rational`.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from math import gcd, lcm, prod
from typing import Any, NamedTuple, TypeAlias

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from rcfif_sym import balls
from rcfif_sym.fractal.rational import Flint, from_flint, to_flint
from rcfif_sym.numbers import Exact, Scalar, as_decimal, exact

#: A `flint.fmpq_mpoly`.
Poly: TypeAlias = Any
#: One `flint.fmpq` for each variable.
Point: TypeAlias = Sequence[Any]

_ROOT_BITS = 53
_NEGATIONS = {">": ">=", ">=": ">", "==": "!=", "!=": "=="}


class Condition(NamedTuple):
    """`poly` compared with 0 by `sign`, which is one of >, >=, == and !=."""

    poly: Poly
    sign: str

    def accepts(self, value: Any) -> bool:
        """Whether this value of the polynomial meets the condition."""
        if value == 0:
            return self.sign in (">=", "==")
        return self.sign == "!=" or (self.sign != "==" and value > 0)

    def negated(self) -> "Condition":
        """The condition that holds exactly where this one fails."""
        return Condition(-self.poly, _NEGATIONS[self.sign])

    def __str__(self) -> str:
        return f"{spelled(self.poly)} {self.sign} 0"


def spelled(poly: Poly) -> str:
    """In Python's syntax."""
    return str(poly).replace("^", "**")


def primitive(poly: Poly) -> Poly:
    """The positive multiple whose coefficients are whole numbers with no common factor."""
    return poly / content([poly])


def factored(poly: Poly) -> tuple[Any, list[tuple[Poly, int]]]:
    """A constant, and the irreducible factors with their exponents in an order that is fixed."""
    if poly.total_degree() == 1:
        # Most are linear, and FLINT is slow to see that they are irreducible.
        constant = content([poly]) * (1 if poly.leading_coefficient() > 0 else -1)
        return constant, [(poly / constant, 1)]
    constant, factors = poly.factor()
    return constant, sorted(((f, int(k)) for f, k in factors), key=lambda p: (len(p[0]), str(p[0])))


def variables(names: Iterable[str]) -> dict[str, Poly]:
    """The generators of the ring with these names. Their order is that of printed products."""
    ring = fmpq_mpoly_ctx.get(tuple(names), "lex")
    return dict(zip(ring.names(), ring.gens(), strict=True))


def variables_of(poly: Poly) -> dict[str, Poly]:
    """The generators of the ring in which `poly` lies."""
    return variables(poly.context().names())


def names_in(poly: Poly) -> list[str]:
    """The variables on which `poly` depends."""
    return [name for name, n in zip(poly.context().names(), poly.degrees(), strict=True) if n > 0]


def evaluate(poly: Poly, values: Mapping[str, Scalar]) -> Scalar:
    """The value at rationals, or at arrays of them."""
    names = poly.context().names()
    return sum(
        prod(values[name] ** int(n) for name, n in zip(names, powers, strict=True) if n)
        * from_flint(number)
        for powers, number in poly.terms()
    )


def substitute(poly: Poly, values: Mapping[str, Poly | Flint]) -> Poly:
    """`poly` with polynomials or numbers in place of some variables, all at once."""
    zero = 0 * poly
    return poly.compose(*(zero + values.get(name, x) for name, x in variables_of(poly).items()))


def powers(poly: Poly, name: str) -> list[Poly]:
    """The coefficients of 1, x, x², … for the variable x with this name."""
    ring = poly.context()
    place = ring.variable_to_index(name)
    parts: list[dict[tuple[int, ...], Flint]] = [
        {} for _ in range(max(poly.degrees()[place], 0) + 1)
    ]
    for exponents, number in poly.terms():
        parts[exponents[place]][(*exponents[:place], 0, *exponents[place + 1 :])] = number
    return [ring.from_dict(part) for part in parts]


def content(polys: Iterable[Poly]) -> Flint:
    """The positive number whose removal leaves whole coefficients with no common factor."""
    numbers = [number for poly in polys for number in poly.coeffs()]
    return fmpq(gcd(*(int(n.p) for n in numbers)) or 1, lcm(*(int(n.q) for n in numbers)))


def cancel(top: Poly, bottom: Poly) -> tuple[Poly, Poly]:
    """A quotient in lowest terms, with whole coefficients and the signs that it came with."""
    common = top.gcd(bottom)
    top, bottom = top / common, bottom / common
    scale = content([top, bottom])
    return top / scale, bottom / scale


def collect(poly: Poly, names: Collection[str]) -> list[tuple[Poly, Poly]]:
    """Each monomial in the named variables, with its cofactor in the others."""
    ring = poly.context()
    chosen = [name in names for name in ring.names()]
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Flint]] = {}
    for exponents, number in poly.terms():
        inside = tuple(n * flag for n, flag in zip(exponents, chosen, strict=True))
        outside = tuple(n - m for n, m in zip(exponents, inside, strict=True))
        groups.setdefault(inside, {})[outside] = number
    return [(ring.from_dict({key: 1}), ring.from_dict(groups[key])) for key in sorted(groups)[::-1]]


def positive_part(poly: Poly, free: Collection[str] = ()) -> Poly:
    """The terms with a positive coefficient and none of the `free` variables."""
    kept = substitute(poly, dict.fromkeys(free, 0)) if free else poly
    return poly.context().from_dict({key: number for key, number in kept.terms() if number > 0})


def in_one_variable(poly: Poly) -> Flint:
    """A polynomial that depends on one variable at most, as FLINT's type for those."""
    coefficients = [fmpq(0)] * (int(poly.total_degree()) + 1)
    for exponents, number in poly.terms():
        coefficients[sum(exponents)] = number
    return fmpq_poly(coefficients)


def roots_on_line(line: Flint, shorten: Callable[[Flint], Flint]) -> Iterator[Flint]:
    """The real roots: exact if rational, else what `shorten` makes of a close approximation."""
    for factor, _ in [(line, 1)] if line.degree() == 1 else line.factor()[1]:
        if factor.degree() == 1:
            yield -factor[0] / factor[1]
            continue
        with balls.precision(_ROOT_BITS):
            found = [z.real.mid().man_exp() for z, _ in factor.complex_roots() if z.imag == 0]
        yield from (shorten(mantissa * fmpq(2) ** int(exponent)) for mantissa, exponent in found)


def real_roots(poly: Poly) -> list[Exact]:
    """The real roots of a polynomial in one variable: exact if rational, else to 9 digits."""

    def rounded(root: Flint) -> Flint:
        return to_flint(exact(as_decimal(from_flint(root), 9)))

    return sorted(map(from_flint, roots_on_line(in_one_variable(poly), rounded)))


def at_point(poly: Poly, point: Mapping[str, Exact]) -> Poly:
    """`poly` with rationals in place of some variables."""
    return poly.subs({name: to_flint(value) for name, value in point.items()})
