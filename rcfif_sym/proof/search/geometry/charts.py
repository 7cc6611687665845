"""Changes the variables so that hypotheses become coordinates, which are ≥ 0.

With q > 0, the hypothesis r q − p ≥ 0 becomes a coordinate e, by r = (e + p)/q. For t on [0, 1]
the coordinates are t and 1 − t, and every polynomial is made homogeneous in them: that is the
Bernstein basis. The sign of a polynomial can then often be read off its coefficients.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
from operator import add
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly_ctx

from rcfif_sym.proof.polynomials import Condition, Point, Poly
from rcfif_sym.proof.search.geometry.sums import Sum
from rcfif_sym.proof.search.products.terms import TooLarge

_MOST_MONOMIALS, _MOST_DEGREE = 5_000, 60


class Row(NamedTuple):
    """A condition in the new coordinates, and how it follows from the hypotheses."""

    poly: Poly
    #: One of >, >= and ==.
    sign: str
    #: A sum whose value is the polynomial's. Few are needed, so it is made on demand.
    reason: Callable[[], Sum]
    #: Whether this is the failure of the goal, which never becomes a coordinate.
    target: bool = False


class Chart:
    """Conditions in coordinates of which some are ≥ 0, and the rows that are left over."""

    def __init__(
        self, conditions: Sequence[Condition], target: int | None = None, *, eager: bool = False
    ) -> None:
        """With `eager`, fewer rows are left over, at the price of larger polynomials."""
        self.eager = eager
        self.old = conditions[0].poly.context()
        self.size, self.one = self.old.nvars(), self.old.constant(1)
        # The old variables come first, then the unit that makes polynomials homogeneous.
        count = self.size + 1 + len(conditions)
        self.ring = fmpq_mpoly_ctx.get(tuple(f"x{k}" for k in range(count)), "deglex")
        self.gens = self.ring.gens()
        #: Each coordinate as a polynomial in the old variables.
        self.values = [*self.old.gens(), *[self.one] * (count - self.size)]
        #: The coordinates that are ≥ 0 or > 0.
        self.signed = {
            self.size: Row(self.gens[self.size], ">", lambda: Sum.of(self.one, self.one))
        }
        self.steps: list[tuple[int, Poly, Poly, list[int]]] = []
        self.rows = [self._row(j, c, j == target) for j, c in enumerate(conditions)]
        self.rows = [row for row in self.rows if not self._implied(row)]
        while not self.failing() and (pivots := list(self._pivots())):
            self._pivot(*min(pivots, key=lambda pivot: pivot[0])[1:])

    def sign(self, poly: Poly) -> str | None:
        """The sign, > or >=, if the coefficients show that."""
        if min(poly.coeffs(), default=0) < 0:
            return None
        degrees = {k: degree for k, degree in enumerate(poly.degrees()) if degree > 0}
        if degrees.keys() <= self.signed.keys():
            weak = {k: 0 for k in degrees if self.signed[k].sign != ">"}
            return ">=" if poly.subs(weak).is_zero() else ">"
        if any(degree % 2 for k, degree in degrees.items() if k not in self.signed):
            return None
        signs = {self.monomial_sign(exponents) for exponents in poly.monoms()}
        return None if None in signs else ">" if ">" in signs else ">="

    def monomial_sign(self, exponents: Sequence[int]) -> str | None:
        """The same for a monomial."""
        sign = ">"
        for k, n in enumerate(exponents):
            if n and k not in self.signed and n % 2:
                return None
            if n and (k not in self.signed or self.signed[k].sign != ">"):
                sign = ">="
        return sign

    def value(self, poly: Poly) -> Poly:
        """The polynomial in the old variables."""
        return poly.compose(*self.values, ctx=self.old)

    def reason(self, poly: Poly) -> Sum:
        """The sum for a polynomial that has a `sign`."""
        total = Sum.of(0 * self.one, self.one)
        for exponents, c in poly.terms():
            halves = [0 if k in self.signed else n // 2 for k, n in enumerate(exponents)]
            base = self.value(self.ring.term(1, halves)) if any(halves) else self.one
            product = Sum.of(c * self.one, base)
            for k, row in self.signed.items():
                for _ in range(exponents[k]):
                    product *= row.reason()
            total += product
        return total

    def failing(self) -> tuple[Row, int] | None:
        """A row that evidently fails, with 1 if it is too small and −1 if it is too large."""
        for row in self.rows:
            for side in (1, -1) if row.sign == "==" else (1,):
                if (sign := self.sign(-side * row.poly)) and ">" in (sign, row.sign):
                    return row, side
        return None

    def point(self, coordinates: Point) -> Point | None:
        """The old variables at these coordinates, unless that divides by 0."""
        values = list(coordinates)
        for k, top, bottom, group in reversed(self.steps):
            if (divisor := bottom(*values)) == 0:
                return None
            values[k] = top(*values) / divisor
            for j in group if values[k] else ():
                values[j] /= values[k]
        return values[: self.size]

    def _row(self, index: int, condition: Condition, target: bool) -> Row:
        poly = condition.poly.compose(*self.gens[: self.size], ctx=self.ring)
        poly, sign = (poly**2, ">") if condition.sign == "!=" else (poly, condition.sign)
        return Row(poly, sign, cache(lambda: Sum.assumed(index, condition)), target)

    def _implied(self, row: Row) -> bool:
        if row.sign == "==":
            return bool(row.poly.is_zero())
        return not row.target and self.sign(row.poly) in (">", row.sign)

    def _pivots(self) -> Iterator[tuple[Any, Row, int, list[int]]]:
        """The ways to solve a row for a variable: a rank, the row, the variable, and its group."""
        for row in self.rows:
            if row.target or row.poly.total_degree() > _MOST_DEGREE:
                continue
            equation = row.sign == "=="
            for k, slope, rest in linear_parts(row.poly):
                side = 1 if slope.leading_coefficient() > 0 else -1
                if self.sign(side * slope) != ">":
                    continue
                keeps_sign = (equation or side == 1) and self.sign(-side * rest)
                if (whole := bool(k not in self.signed or keeps_sign)) or (equation and self.eager):
                    rank = (2 * (not whole), not slope.is_constant(), not equation, len(row.poly))
                    yield rank, row, k, []
            if not equation and (group := self._bounded(row.poly)):
                yield (1, False, True, len(row.poly)), row, self.size, group

    def _bounded(self, poly: Poly) -> list[int]:
        """The coordinates of L, if the polynomial is a positive bound less a linear form L ≥ 0."""
        if not self.eager and [c for c in poly.coeffs() if c > 0] != [poly.coeffs()[-1]]:
            return []  # the bound must be the constant term
        bound = self.ring.from_dict({e: c for e, c in poly.terms() if c > 0})
        if self.sign(bound) != ">" or not self.sign(bound - poly):
            return []
        if not (self.eager or bound.is_constant()):
            return []
        monomials, degrees = (bound - poly).monoms(), bound.degrees()
        firsts = (next((k for k in self.signed if e[k] and not degrees[k]), 0) for e in monomials)
        group = sorted(set(firsts) - {0})
        return group if all(sum(e[k] for k in group) == 1 for e in monomials) else []

    def _pivot(self, row: Row, k: int, group: list[int]) -> None:
        others = [other for other in self.rows if other is not row]
        if group:
            row, *others = (
                r._replace(poly=self._homogeneous(r.poly, group)) for r in (row, *others)
            )
        if k in self.signed:
            others.append(self.signed[k])
        relation = row.poly
        if row.sign != "==":
            new = self.size + len(self.signed)
            if new == len(self.gens):
                raise TooLarge
            self.values[new] = self.value(row.poly)
            self.signed[new] = row._replace(poly=self.gens[new])
            relation = relation - self.gens[new]
        side = 1 if relation.derivative(k).leading_coefficient() > 0 else -1
        bottom = side * relation.derivative(k)
        top = bottom * self.gens[k] - side * relation
        self.steps.append((k, top, bottom, group))
        equation = row if row.sign == "==" else None
        solved = (self._substituted(other, k, top, bottom, equation) for other in others)
        self.rows = [other for other in solved if not self._implied(other)]

    def _homogeneous(self, poly: Poly, group: list[int]) -> Poly:
        terms = [(e, c, sum(e[k] for k in group)) for e, c in poly.terms()]
        most, unit = max((n for *_, n in terms), default=0), self.size
        return self.ring.from_dict({(*e[:unit], most - n, *e[unit + 1 :]): c for e, c, n in terms})

    def _substituted(self, row: Row, k: int, top: Poly, bottom: Poly, equation: Row | None) -> Row:
        """The row at x_k = top/bottom, times the least power of `bottom` that clears it."""
        if (degree := int(row.poly.degrees()[k])) <= 0:
            return row
        if degree > _MOST_DEGREE and len(top) > 1:
            raise TooLarge
        if bottom.is_constant():
            top, bottom = top / bottom, bottom / bottom
        poly, scale, rest = 0 * top, bottom**degree, row.poly
        for n in range(degree + 1):
            coefficient = rest.subs({k: fmpq(0)})
            poly += coefficient * top**n * bottom ** (degree - n)
            rest = (rest - coefficient) / self.gens[k]
            if len(poly) > _MOST_MONOMIALS:
                raise TooLarge
        while not bottom.is_one() and not scale.is_one() and (poly % bottom).is_zero():
            if equation and not ((poly - scale * row.poly) / bottom % equation.poly).is_zero():
                break
            poly, scale = poly / bottom, scale / bottom

        def reason() -> Sum:
            parts = [row.reason() if scale.is_one() else row.reason() * self.reason(scale)]
            if equation:
                multiple = (poly - scale * row.poly) / equation.poly
                parts.append(equation.reason().scaled(self.value(multiple)))
            return reduce(add, parts)

        return Row(poly, row.sign, cache(reason), row.target)


def linear_parts(poly: Poly) -> Iterator[tuple[int, Poly, Poly]]:
    """Each variable of degree 1, with its coefficient and the rest of the polynomial."""
    for k, degree in enumerate(poly.degrees()):
        if degree == 1:
            yield k, poly.derivative(k), poly.subs({k: fmpq(0)})
