"""Shows that one row of a chart fails wherever the others hold, without splitting."""

from collections.abc import Sequence
from functools import reduce
from itertools import product
from operator import mul
from typing import NamedTuple

from rcfif_sym.proof.polynomials import Condition
from rcfif_sym.proof.search.geometry.charts import Chart, Row
from rcfif_sym.proof.search.geometry.sums import Sum

_MOST_RAISES, _MOST_RAISED_TERMS = 8, 200


class Found(NamedTuple):
    """A sum that equals 0. It is a contradiction if it has a positive term."""

    total: Sum
    positive: bool


def at_sight(conditions: Sequence[Condition]) -> Sum | None:
    """The last condition denies another, or leaves no factor of an equation to be 0."""
    *earlier, last = conditions
    if last.sign != ">":
        return None
    strict = [
        (j, c) for j, c in enumerate(conditions) if c.sign == ">" and not c.poly.is_constant()
    ]
    for index, condition in enumerate(earlier):
        if condition.sign in (">", ">=") and condition.poly == -last.poly:
            return Sum.assumed(index, condition) + Sum.assumed(len(earlier), last)
        if condition.sign == "==" and not condition.poly.is_zero():
            rest, one = condition.poly, last.poly**0
            total = Sum.of(one, one)
            for j, factor in strict:
                while (rest % factor.poly).is_zero():
                    rest, total = rest / factor.poly, total * Sum.assumed(j, factor)
            if rest.is_constant():
                return total + Sum.assumed(index, condition).scaled(-one / rest)
    return None


def evident(chart: Chart) -> Sum | None:
    """A row's coefficients have the wrong sign, or it is a negative multiple of another row."""
    if failing := chart.failing():
        row, side = failing
        return _times(row, side) + chart.reason(-side * row.poly)
    for row, other in product(chart.rows, repeat=2):
        if row is other or other.poly.is_zero() or not (row.poly % other.poly).is_zero():
            continue
        quotient = -row.poly / other.poly
        if other.sign == "==" and row.sign == ">":
            return row.reason() + other.reason().scaled(chart.value(quotient))
        for side in (1, -1) if row.sign == "==" else (1,):
            sign = chart.sign(side * quotient) if other.sign != "==" else None
            if sign and (row.sign == ">" or sign == other.sign == ">"):
                return _times(row, side) + other.reason() * chart.reason(side * quotient)
    return None


def _times(row: Row, side: int) -> Sum:
    """The reason of a row, or for side −1 that of an equation's negative."""
    reason = row.reason()
    return reason if side == 1 else reason.scaled(-(reason.value**0))


def by_raising(chart: Chart, row: Row) -> Found | None:
    """The coefficients have one sign once the degree on each interval is raised."""
    units = [r for r in chart.rows if r.sign == ">" and not r.target and chart.sign(r.poly)]
    poly = row.poly
    for raises in range(_MOST_RAISES + 1 if units else 1):
        if sign := chart.sign(-poly):
            total = reduce(mul, [unit.reason() for unit in units] * raises, row.reason())
            return Found(total + chart.reason(-poly), ">" in (sign, row.sign))
        if len(poly := reduce(mul, (unit.poly for unit in units), poly)) > _MOST_RAISED_TERMS:
            break
    return None
