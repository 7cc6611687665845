"""What is assumed about the shape parameters and the data, and exact points that satisfy it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from random import Random
from typing import TypeAlias

from rcfif_sym.fractal.rational import to_flint
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.proof.polynomials import Poly, at_point, in_one_variable, names_in, real_roots
from rcfif_sym.symbolic.inequality import Inequality

Point: TypeAlias = dict[str, Exact]

#: Values to try, the plainest first.
_SIZES = ("1", "2", "3", "0", "1/2", "4", "5", "10", "1/10", "30", "100", "1000", "1/1000")
_VALUES = [sign * exact(size) for sign in (1, -1) for size in _SIZES]
_PLAIN_ATTEMPTS = 12


@dataclass(frozen=True)
class Assumptions:
    """The shape parameters, and the inequalities that they and the `data` satisfy."""

    names: tuple[str, ...]
    inequalities: tuple[Inequality, ...]
    #: Those of h and the reduced data that the inequalities or the denominator hold.
    data: tuple[str, ...] = ()

    @property
    def variables(self) -> tuple[str, ...]:
        """What a point gives values to."""
        return (*self.names, *self.data)

    def also(self, *inequalities: Inequality) -> "Assumptions":
        """These assumptions and some more."""
        return replace(self, inequalities=(*self.inequalities, *inequalities))

    def points(
        self, attempts: int, telling: Sequence[Poly] = (), near: Mapping[str, Exact] | None = None
    ) -> Iterator[Point]:
        """Points that satisfy the assumptions: plain ones, then seeded random ones.

        Some lie on and beside the zeros of the assumptions and of the `telling` polynomials.
        With `near`, the first ones keep as close to that point as each next value can.
        """

        @cache  # Many attempts begin alike.
        def choices(name: str, *chosen: tuple[str, Exact]) -> list[Exact]:
            return self._values(dict(chosen), name, telling, (near or {}).get(name))

        random = Random(0)
        order = list(self.variables)
        for attempt in range(attempts if order else 1):
            point: Point = {}
            for name in order:
                if not (values := choices(name, *sorted(point.items()))):
                    break
                point[name] = values[0] if attempt < _PLAIN_ATTEMPTS else random.choice(values)
            else:
                if all(inequality.holds(point) for inequality in self.inequalities):
                    yield {name: point[name] for name in self.variables}
            random.shuffle(order)

    def _values(
        self, point: Point, name: str, telling: Sequence[Poly], near: Exact | None
    ) -> list[Exact]:
        """Values for one more parameter that break no assumption on those chosen so far."""

        def settled(poly: Poly) -> bool:
            return name in (names := names_in(poly)) and set(names) <= {name, *point}

        ready = [each for each in self.inequalities if settled(each.excess)]
        polys = [*(each.excess for each in ready), *filter(settled, telling)]
        cuts = sorted({root for poly in polys for root in real_roots(at_point(poly, point))})
        between = [(low + high) / 2 for low, high in pairwise(cuts)]
        beside = [cut + step for step in (1, -1) for cut in cuts]
        values = [*_VALUES, *cuts, *between, *beside]
        if near is not None:
            values = sorted([near, *values], key=lambda value: abs(value - near))
        left = [(at_point(each.excess, point), each.strict) for each in ready]
        curves = [(in_one_variable(poly), strict) for poly, strict in left]
        return [
            value
            for value in dict.fromkeys(values)
            if all(
                (level := curve(to_flint(value))) > 0 or (level == 0 and not strict)
                for curve, strict in curves
            )
        ]
