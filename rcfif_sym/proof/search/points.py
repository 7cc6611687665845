"""Looks for a rational point that meets polynomial conditions: a sample, or a counterexample.

Beside the sampling of charts there is a local search. It moves one variable of a broken condition
across the roots that lie on its line, and gives more weight to conditions that stay broken. It is
seeded, and prefers small numbers.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, groupby, islice, pairwise
from random import Random
from typing import Any

from flint import fmpq

from rcfif_sym.proof.polynomials import Condition, Point, Poly, in_one_variable, roots_on_line
from rcfif_sym.proof.search.geometry.sampling import open_cases, sample

_SMALL = [fmpq(n, d) for n, d in ((1, 1), (2, 1), (0, 1), (-1, 1), (3, 1), (1, 2), (-2, 1), (5, 1))]
_FIRST_MOVES, _MOVES_PER_START, _MOVES_PER_ROUND = 60, 40, 25
#: How much longer than the conditions' own numbers a value may be.
_MOST_BITS = 2_000
#: Isolating the roots of a longer or larger polynomial would take too long.
_MOST_DEGREE, _MOST_ROOT_BITS = 24, 400


def find_point(
    conditions: Sequence[Condition], size: int, moves: int, start: Point | None = None
) -> Point | None:
    """Values for `size` variables, or None if a search worth so many moves found none."""
    walk = _walk(conditions, size, start)
    # The first moves find the simplest points; a chart finds those in thin regions sooner.
    if point := next(filter(None, islice(walk, min(moves, _FIRST_MOVES))), None):
        return point
    rounds, possible = moves // _MOVES_PER_ROUND, False
    for chart in open_cases(conditions, 2 * rounds):
        possible = True
        if chart and (point := sample(chart, conditions, rounds)):
            return point
    more = max(moves - _FIRST_MOVES, 0) if possible else 0
    return next(filter(None, islice(walk, more)), None)


def _walk(
    conditions: Sequence[Condition], size: int, start: Point | None
) -> Iterator[Point | None]:
    """None for each move, and at last a point that meets the conditions, if there is one."""
    random = Random(0)
    uses = [[k for k, degree in enumerate(c.poly.degrees()) if degree > 0] for c in conditions]
    point, weights = list(start or [fmpq(1)] * size), [1] * len(conditions)
    for move in count(1):
        broken = [j for j, c in enumerate(conditions) if not c.accepts(c.poly(*point))]
        if not broken:
            yield point
        if not broken or not all(uses[j] for j in broken):
            return
        yield None
        if move % _MOVES_PER_START == 0:
            point, weights = [_pick(_SMALL, random) for _ in point], [1] * len(conditions)
            continue
        for j in broken:
            weights[j] += 1
        options = []
        for k in uses[_pick(broken, random)]:
            touched = [(c, w) for c, w, u in zip(conditions, weights, uses, strict=True) if k in u]
            options += [
                (cost, value.height_bits() + 3 * random.random(), k, value)
                for cost, value in _options(touched, point, k)
            ]
        *_, k, value = min(options)
        point[k] = value


def _pick(items: Sequence[Any], random: Random) -> Any:
    # Of Random's methods, only random() is promised to repeat across versions of Python.
    return items[int(random.random() * len(items))]


def _options(
    touched: list[tuple[Condition, int]], point: Point, k: int
) -> Iterator[tuple[int, Any]]:
    """New values for variable k, each with the change in the weight of what is broken."""
    lines = [(c, _on_line(c.poly, point, k), weight) for c, weight in touched]

    def cost(value: Any) -> int:
        return sum(weight for c, line, weight in lines if not c.accepts(line(value)))

    roots = _distinct(root for _, line, _ in lines for root in _affordable_roots(line))
    fences = [roots[0] - 2, *roots, roots[-1] + 2] if roots else []
    between = [simplest_between(low, high) for low, high in pairwise(fences)]
    now = cost(point[k])
    own = max(int(c.height_bits()) for condition, _ in touched for c in condition.poly.coeffs())
    for value in _distinct([*(_SMALL[:4] if roots else _SMALL), *roots, *between]):
        if value != point[k] and value.height_bits() <= _MOST_BITS + 4 * own:
            yield cost(value) - now, value


def _distinct(values: Iterable[Any]) -> list[Any]:
    # Sorted, not hashed: FLINT hashes a rational by way of a Fraction.
    return [value for value, _ in groupby(sorted(values))]


def _on_line(poly: Poly, point: Point, k: int) -> Any:
    return in_one_variable(poly.subs({j: v for j, v in enumerate(point) if j != k}))


def _affordable_roots(line: Any) -> Iterable[Any]:
    large = line.degree() > 1 and line.numer().height_bits() > _MOST_ROOT_BITS
    if large or not 1 <= line.degree() <= _MOST_DEGREE:
        return ()
    return roots_on_line(line, lambda x: simplest_between(x - abs(x) / 2**40, x + abs(x) / 2**40))


def simplest_between(low: Any, high: Any) -> Any:
    """The fraction with the smallest numbers strictly between two others."""
    if low < 0 < high:
        return fmpq(0)
    if high <= 0:
        return -simplest_between(-high, -low)
    whole = fmpq(low.floor())
    if whole + 1 < high:
        return whole + 1
    if whole == low:
        return whole + fmpq(1, (1 / (high - whole)).floor() + 1)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))
