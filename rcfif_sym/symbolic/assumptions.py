"""What is assumed about the shape parameters, and exact points that satisfy it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from random import Random
from typing import TypeAlias

from rcfif_sym.numbers import Exact, exact
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.symbolic.algebra import at_point, names_in, real_roots
from rcfif_sym.symbolic.inequality import Inequality

Point: TypeAlias = dict[str, Exact]

#: Values to try, the plainest first.
_SIZES = ("1", "2", "3", "0", "1/2", "4", "5", "10", "1/10", "30", "100", "1000", "1/1000")
_VALUES = [sign * exact(size) for sign in (1, -1) for size in _SIZES]
_PLAIN_ATTEMPTS = 12


@dataclass(frozen=True)
class Assumptions:
    """The shape parameters, and the inequalities that they satisfy."""

    names: tuple[str, ...]
    inequalities: tuple[Inequality, ...]

    def also(self, *inequalities: Inequality) -> "Assumptions":
        """These assumptions and some more."""
        return Assumptions(self.names, (*self.inequalities, *inequalities))

    def points(self, attempts: int, telling: Sequence[Poly] = ()) -> Iterator[Point]:
        """Points that satisfy the assumptions: plain ones, then seeded random ones.

        Some lie on and beside the zeros of the assumptions and of the `telling` polynomials.
        """

        @cache  # Many attempts begin alike.
        def choices(name: str, *chosen: tuple[str, Exact]) -> list[Exact]:
            return self._values(dict(chosen), name, telling)

        random = Random(0)
        order = list(self.names)
        for attempt in range(attempts if order else 1):
            point: Point = {}
            for name in order:
                if not (values := choices(name, *sorted(point.items()))):
                    break
                point[name] = values[0] if attempt < _PLAIN_ATTEMPTS else random.choice(values)
            else:
                if all(inequality.holds(point) for inequality in self.inequalities):
                    yield {name: point[name] for name in self.names}
            random.shuffle(order)

    def _values(self, point: Point, name: str, telling: Sequence[Poly]) -> list[Exact]:
        """Values for one more parameter that break no assumption on those chosen so far."""

        def settled(poly: Poly) -> bool:
            return name in (names := names_in(poly)) and set(names) <= {name, *point}

        ready = [each for each in self.inequalities if settled(each.excess)]
        polys = [*(each.excess for each in ready), *filter(settled, telling)]
        cuts = sorted({root for poly in polys for root in real_roots(at_point(poly, point))})
        between = [(low + high) / 2 for low, high in pairwise(cuts)]
        beside = [cut + step for step in (1, -1) for cut in cuts]
        return [
            value
            for value in dict.fromkeys([*_VALUES, *cuts, *between, *beside])
            if all(each.holds({**point, name: value}) for each in ready)
        ]
