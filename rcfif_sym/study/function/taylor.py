"""Enclosures of an expression's derivatives, by arithmetic on truncated Taylor series.

Differentiating a nested expression five times would swell it beyond use; here the cost is linear in
its size. Where all coefficients up to order k are bounded, the function is Cᵏ on the interval.
FLINT's series hold only its balls, which `intervals` cannot use.
"""

from functools import cache, reduce
from math import factorial
from typing import TypeAlias

import sympy
from gmpy2 import mpq

from rcfif_sym.formula.parser import Expr
from rcfif_sym.study.function.intervals import LINE, ONE, ZERO, Interval, Intervals, Undefined

#: The coefficients f, f′, f″/2!, … Those that are left off the end are exactly zero.
Series: TypeAlias = list[Interval]

X = sympy.Symbol("x")


class Taylor(Intervals):
    """Series arithmetic with `bits` bits."""

    def derivatives(self, expr: Expr, x: Interval, order: int) -> list[Interval]:
        """f, f′, … up to `order` on x, where f is an expression in `X`."""
        series = self._expand(expr, {X: [x, ONE]}, order + 1)
        series = series[: order + 1] + [ZERO] * (order + 1 - len(series))
        return [
            self.multiply(term, self.number(factorial(k))) if k > 1 else term
            for k, term in enumerate(series)
        ]

    def value(self, expr: Expr) -> Interval:
        """An expression without variables."""
        return self._expand(expr, {}, 1)[0]

    def _expand(self, expr: Expr, known: dict[Expr, Series], length: int) -> Series:
        if expr not in known:
            parts = [self._expand(part, known, length) for part in expr.args]
            known[expr] = self._combine(expr, parts, length)
        return known[expr]

    def _combine(self, expr: Expr, parts: list[Series], length: int) -> Series:
        if not parts:
            return [self._constant(expr)]
        if expr.is_Add:
            return reduce(self._sum, parts)
        if expr.is_Mul:
            return reduce(lambda u, v: self._product(u, v, length), parts)
        if not expr.is_Pow:
            return self._function(expr.func, parts[0], length)
        if len(parts[1]) == 1:
            return self._power(parts[0], expr.exp, parts[1][0], length)
        logarithm = self._function(sympy.log, parts[0], length)
        return self._function(sympy.exp, self._product(parts[1], logarithm, length), length)

    def _constant(self, expr: Expr) -> Interval:
        if expr.is_Rational:
            return self.number(mpq(expr.p, expr.q))
        if expr is sympy.pi:
            return self.pi()
        if expr is sympy.E:
            return self.apply("exp", ONE)
        raise Undefined("is not real")

    def _sum(self, u: Series, v: Series) -> Series:
        return [*map(self.add, u, v), *u[len(v) :], *v[len(u) :]]

    def _product(self, u: Series, v: Series, length: int) -> Series:
        product: Series = []
        for j, p in enumerate(u[:length]):
            terms = [self.multiply(p, q) for q in v[: length - j]]
            product[j:] = self._sum(product[j:], terms)
        return product

    def _power(self, u: Series, exponent: Expr, p: Interval, length: int) -> Series:
        count = 1 if len(u) == 1 else length
        if exponent.is_Integer and exponent.p > 0:
            count = min(count, exponent.p + 1)
        outer, binomial = [], ONE
        for k in range(count):
            rest = self.add(p, self.number(-k)) if k else p
            if exponent.is_Integer:
                term = self.whole_power(u[0], exponent.p - k)
            else:
                term = self.power(u[0], rest)
            outer.append(self.multiply(binomial, term) if k else term)
            if k + 1 < count:
                binomial = self.multiply(self.multiply(binomial, rest), self.number(mpq(1, k + 1)))
        return self._compose(outer, u, length)

    def _function(self, function: Expr, u: Series, length: int) -> Series:
        if function is sympy.Abs:
            if u[0].holds_zero and len(u) > 1:
                return [self.size(u[0]), *[LINE] * (length - 1)]
            return [self.size(u[0]), *(u[1:] if u[0].low > 0 else map(self.minus, u[1:]))]
        outer = [self.apply(function.__name__, u[0])]
        if length > 1 and len(u) > 1:
            known = {X: u[:1], function(X): outer[:1]}
            for k in range(1, length):
                outer += self._expand(_coefficient(function, k), known, 1)
        return self._compose(outer, u, length)

    def _compose(self, outer: Series, u: Series, length: int) -> Series:
        """g(u), from the coefficients of g at u's first term, by Horner's rule."""
        series = outer[-1:]
        for coefficient in outer[-2::-1]:
            series = [coefficient, *self._product(series, u[1:], length - 1)]
        return series


@cache
def _coefficient(function: Expr, k: int) -> Expr:
    return function(X) if k == 0 else _coefficient(function, k - 1).diff(X) / k
