"""Looks for a point in a chart, where most hypotheses hold by themselves, equations included.

Seeded points of all sizes are tried in floats, and the best are bred. The winner is rounded to the
simplest fractions that meet the conditions exactly.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from flint import fmpq

from rcfif_sym.proof.polynomials import Condition, Point
from rcfif_sym.proof.search.geometry import splits
from rcfif_sym.proof.search.geometry.charts import Chart
from rcfif_sym.proof.search.products.terms import TooLarge

_POINTS, _PARENTS = 400, 8
_SIMPLE = (0, 0, 1, 1, 1, 2, 3, 1 / 2)


def open_cases(conditions: Sequence[Condition], most: int) -> Iterator[Chart | None]:
    """The charts of the cases that are not evidently impossible; None for one that is too hard."""
    pending = [list(conditions)]
    for _ in range(most):
        if not pending:
            return
        assumed = pending.pop()
        try:
            if (poly := splits.first_new(splits.open_factors(assumed), assumed)) is None:
                if (chart := Chart(assumed)).failing():
                    continue
                if any(row.sign == "==" for row in chart.rows):
                    poly = splits.first_new(map(chart.value, splits.unlocking(chart)), assumed)
            if poly is not None:
                cases = (splits.case(poly, way) for way in (">", "<", "=="))
                pending += [[*assumed, case] for case in cases if case.negated() not in assumed]
            elif not (chart := Chart(assumed, eager=True)).failing():
                yield chart
        except TooLarge:
            yield None
    if pending:
        yield None


def sample(chart: Chart, conditions: Sequence[Condition], rounds: int) -> Point | None:
    """A point of the chart that meets the conditions, or None."""
    random, size = np.random.RandomState(0), len(chart.gens)
    signed = np.array([k in chart.signed for k in range(size)])
    strict = np.array([chart.sign(gen) == ">" for gen in chart.gens])
    wild = np.exp(random.normal(size=(_POINTS, size)) * random.choice([1, 2, 5], (_POINTS, 1)))
    simple = random.rand(_POINTS, size) < random.choice([0.1, 0.5, 1], (_POINTS, 1))
    points = np.where(simple, random.choice(_SIMPLE, (_POINTS, size)), wild)
    if any(row.sign == "==" for row in chart.rows):
        # Only luck meets an equation such as a² + b² = c², and small whole numbers have most.
        points, rounds = random.randint(14, size=(20 * _POINTS, size)).astype(float), 1
    points[strict & (points == 0)] = 1
    points *= np.where(signed, 1, random.choice([1, -1], points.shape))
    tables = [_table(row.poly) for row in chart.rows]
    for _ in range(rounds):
        margins = np.ones(len(points))
        for row, table in zip(chart.rows, tables, strict=True):
            margin = _margin(table, points)
            margin = -abs(margin) if row.sign == "==" else margin
            # Where a strict row is 0, nothing is gained and there is no slope to follow.
            margins = np.minimum(margins, np.where((margin == 0) & (row.sign == ">"), -1, margin))
        order = np.argsort(-margins, kind="stable")[:_PARENTS]
        for best in points[order[margins[order] > -1e-13][:2]]:
            if point := _rounded(chart, conditions, best):
                return point
        parents = points[order]
        steps = random.normal(size=(_POINTS, size)) * 10 ** random.uniform(-5, 0.5, (_POINTS, 1))
        points = np.r_[parents, parents[random.randint(_PARENTS, size=_POINTS)] * np.exp(steps)]
        points = points.clip(-1e30, 1e30)
    return None


def _table(poly: Any) -> tuple[Any, Any]:
    largest = max(map(abs, poly.coeffs()), default=1)
    exponents = np.array([list(map(int, e)) for e in poly.monoms()], float)
    shape = (len(poly), poly.context().nvars())
    return exponents.reshape(shape).T, np.array([float(c / largest) for c in poly.coeffs()])


def _margin(table: tuple[Any, Any], points: Any) -> Any:
    """The polynomial's value, as a share of the sizes of its terms."""
    exponents, coefficients = table
    logs = np.log(np.maximum(abs(points), 1e-300)) @ exponents
    alive = (points == 0) @ exponents == 0
    sizes = np.exp(logs - logs.max(1, keepdims=True, initial=-1e300)) * alive
    signs = 1 - 2 * ((points < 0) @ exponents % 2)
    return (sizes * signs) @ coefficients / (sizes @ abs(coefficients) + 1e-300)


def _rounded(chart: Chart, conditions: Sequence[Condition], values: Any) -> Point | None:
    def near(value: float, digits: int) -> Any:
        if 0 < abs(value) < 1:
            return 1 / near(1 / value, digits)
        return fmpq(
            *Fraction(f"{value:.{digits}e}").limit_denominator(10**digits).as_integer_ratio()
        )

    for digits in (0, 1, 2, 3, 5, 8, 12):
        point = chart.point([near(value, digits) for value in values.tolist()])
        if point and all(c.accepts(c.poly(*point)) for c in conditions):
            return point
    return None
