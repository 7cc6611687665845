"""Sets up the search for squares in a chart: which multipliers, and which monomials."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product
from operator import add
from typing import Any

import numpy as np

from rcfif_sym.proof.polynomials import Poly, factored
from rcfif_sym.proof.search.geometry.charts import Chart, Row
from rcfif_sym.proof.search.geometry.contradictions import Found
from rcfif_sym.proof.search.geometry.squares import Block, as_squares
from rcfif_sym.proof.search.geometry.sums import Sum
from rcfif_sym.proof.search.products.terms import TooLarge

_MOST_POINTS = 20_000
#: Setting up a programme costs as much as this many entries.
_OVERHEAD = 50


class Budget:
    """What a search may still spend. It counts work, so that no verdict depends on the clock."""

    def __init__(self, cases: int, entries: int, largest: int) -> None:
        #: Cases, entries of Gram matrices in all, and entries in one programme.
        self.cases, self.entries, self.largest = cases, entries, largest
        self.too_large = False

    def spend(self, entries: int) -> None:
        """Pay for a programme of that size, or refuse it."""
        if entries > min(self.largest, self.entries):
            raise TooLarge
        self.entries -= entries + _OVERHEAD


def by_squares(chart: Chart, row: Row, budget: Budget) -> Found | None:
    """The row's negative is a sum of squares, times coordinates and other rows."""
    constant, factors = factored(-row.poly)
    evident, base, goal = (
        chart.ring.constant(1),
        chart.ring.constant(1),
        chart.ring.constant(constant),
    )
    for factor, exponent in factors:
        if chart.sign(factor):
            evident *= factor**exponent
        else:
            base, goal = base * factor ** (exponent // 2), goal * factor ** (exponent % 2)
    others = [r for r in chart.rows if r is not row and not r.target]
    others = [r for r in others if r.sign == "==" or not chart.sign(r.poly)]
    for multiplier, slack in _multipliers(chart, goal, others):
        # With the row itself among the others, the solver may add to the multiplier.
        rows = [*others, row] if not multiplier.is_one() and goal == -row.poly else others
        try:
            found = _squares(chart, multiplier * goal, rows, slack, budget)
        except TooLarge:
            budget.too_large = True
            return None
        if found:
            aside = chart.reason(evident) * Sum.of(chart.one, chart.value(base))
            strict = found.positive and chart.sign(evident) == ">" and base.is_one()
            total = row.reason() * chart.reason(multiplier) + aside * found.total
            return Found(total, strict or row.sign == ">")
    return None


def _multipliers(chart: Chart, goal: Poly, others: list[Row]) -> Iterator[tuple[Poly, int | None]]:
    """Positive multipliers, each with the slack that `_fitting` is to allow."""

    def total(used: list[int]) -> Poly:
        power = 1 if all(k in chart.signed for k in used) else 2
        poly = sum((chart.gens[k] ** power for k in used), 0 * one)
        homogeneous = len({sum(e[k] for k in used) for e in goal.monoms()}) == 1
        return poly if homogeneous and chart.sign(poly) == ">" else poly + 1

    one, polys = chart.ring.constant(1), [row.poly for row in others]
    yield one, None
    if others:
        yield from ((total(_used(polys)), None), (one, 0), (one, 1))
    elif len(used := _used([goal])) > 1:
        yield total(used), None


def _squares(
    chart: Chart, goal: Poly, rows: list[Row], slack: int | None, budget: Budget
) -> Found | None:
    """The goal as a sum, and whether that has a positive term."""
    one, whole = chart.ring.constant(1), goal
    if not rows:
        goal = _face(chart, goal)
    if not (used := _used([goal, *(row.poly for row in rows)])):
        return None
    blocks: list[tuple[Row | None, Poly, Block]] = []
    free: list[tuple[Row, Poly]] = []
    weights = [one, *(row.poly for row in rows)]
    fitting = [_fitting(goal, weight, rows, used, slack) for weight in weights]
    budget.spend(sum(map(len, fitting)))
    for row, weight, monomials in zip((None, *rows), weights, fitting, strict=True):
        classes: dict[tuple[int, ...], list[Poly]] = {}
        for point in monomials.tolist():
            powers = dict(zip(used, point, strict=True))
            exponents = [powers.get(k, 0) for k in range(len(chart.gens))]
            if row and row.sign == "==":
                free.append((row, chart.ring.term(1, exponents)))
            elif sign := chart.monomial_sign(exponents):
                halves = chart.ring.term(1, [n // 2 for n in exponents])
                classes.setdefault(tuple(n % 2 for n in exponents), []).append(halves)
                if sign == ">" and (not row or row.sign == ">"):
                    # A square may vanish, so a strict goal needs such terms by themselves.
                    monomial = chart.ring.term(1, exponents)
                    blocks.append((row, monomial, Block(monomial * weight, [one])))
        for parity, bases in classes.items():
            monomial = chart.ring.term(1, parity)
            blocks.append((row, monomial, Block(monomial * weight, bases)))
    sizes = [len(block.bases) for *_, block in blocks]
    budget.spend(sum(n * (n + 1) // 2 for n in sizes) + len(free))
    found = as_squares(goal, [block for *_, block in blocks], [r.poly * m for r, m in free])
    if found is None:
        return None
    parts, positive = [chart.reason(whole - goal)], chart.sign(whole - goal) == ">"
    for (row, monomial, _), squares in zip(blocks, found.blocks, strict=True):
        for c, base in squares:
            part = Sum.of(c * chart.one, chart.value(base)) * chart.reason(monomial)
            parts.append(part * row.reason() if row else part)
            strict = chart.sign(monomial) == ">" and (not row or row.sign == ">")
            positive |= strict and base.is_constant()
    for (row, monomial), c in zip(free, found.free, strict=True):
        parts.append(row.reason().scaled(chart.value(c * monomial)))
    return Found(reduce(add, parts), positive)


def _used(polys: Sequence[Poly]) -> list[int]:
    return sorted({k for poly in polys for k, degree in enumerate(poly.degrees()) if degree > 0})


def _exponents(poly: Poly, used: list[int]) -> Any:
    return np.array([[int(e[k]) for k in used] for e in poly.monoms()], int).reshape(len(poly), -1)


def _directions(size: int) -> Any:
    """Normals of the planes that stand in for the faces of a Newton polytope."""
    if size <= 6:
        return np.array(list(product((-1, 0, 1), repeat=size))).T
    eye = np.eye(size, dtype=int)
    pairs = [a + side * b for a in eye for b in eye for side in (1, -1)]
    some = np.array([*pairs, *(1 - a for a in pairs), np.ones(size, int)])
    return np.r_[some, -some].T


def _face(chart: Chart, goal: Poly) -> Poly:
    """The goal on the least face that holds its doubtful terms. The other terms cannot help."""
    terms, used = list(goal.terms()), _used([goal])
    doubtful = np.array([c < 0 or not chart.monomial_sign(e) for e, c in terms])
    if not used or not doubtful.any():
        return goal
    heights = _exponents(goal, used) @ _directions(len(used))
    on_top = heights == heights.max(0)
    kept = on_top[:, on_top[doubtful].all(0)].all(1)
    if kept.all():
        return goal
    return _face(
        chart, chart.ring.from_dict(dict(t for t, k in zip(terms, kept, strict=True) if k))
    )


def _fitting(goal: Poly, weight: Poly, rows: list[Row], used: list[int], slack: int | None) -> Any:
    """The monomials whose product with `weight` stays in the goal's Newton polytope.

    With `slack`, terms may cancel one another, so only their degrees are bounded.
    """
    support, directions = _exponents(goal, used), _directions(len(used))
    if slack is None:
        slack = 0
    else:
        directions = np.c_[np.eye(len(used), dtype=int), np.ones(len(used), int)]
        support = np.vstack([support, *(_exponents(row.poly, used) for row in rows)])
    room = (support @ directions).max(0) - (_exponents(weight, used) @ directions).max(0) + slack
    points = np.zeros((1, 0), int)
    for most in support.max(0) + slack:
        points = np.c_[points.repeat(most + 1, 0), np.tile(np.arange(most + 1), len(points))]
        points = points[points.sum(1) <= support.sum(1).max() + slack]
        if len(points) > _MOST_POINTS:
            raise TooLarge
    return points[(points @ directions <= room).all(1)]
