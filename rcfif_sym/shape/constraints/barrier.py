"""A curve g that a spline must stay above or below: piecewise rational, and exact."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rcfif_sym.fractal.bernstein import from_powers
from rcfif_sym.fractal.column import objects
from rcfif_sym.fractal.exact.ranges import quotient_range
from rcfif_sym.fractal.rational import Flint, Ratio, from_flint, line, to_flint
from rcfif_sym.numbers import Array, Exact


class Stretch(NamedTuple):
    """A part of a range on which g is one rational function.

    `place` takes the stretch's own θ to that of the range, and `g` is side · g in its own θ.
    """

    place: Flint
    g: Ratio


@dataclass(frozen=True, eq=False)
class Barrier:
    """side · (S − g) must be ≥ 0. Between x[k] and x[k + 1], g is `segment(k)`, in θ."""

    side: int
    x: Array
    segment: Callable[[int], Ratio]
    #: g in float64, for pictures.
    in_floats: Callable[[Array], Array]
    #: What messages call g.
    name: str

    @property
    def words(self) -> str:
        """What is asked of S, such as "above x/2"."""
        return f"{'above' if self.side > 0 else 'below'} {self.name}"

    def at(self, x: Exact) -> Exact:
        """g(x)."""
        k = min(int(np.searchsorted(self.x, x, "right")), len(self.x) - 1) - 1
        return from_flint(self.segment(k).at(to_flint((x - self.x[k]) / self._width(k))))

    def over(self, start: Exact, end: Exact) -> list[Stretch]:
        """The stretches that make up a range."""
        return list(self._stretches(start, end))

    def _stretches(self, start: Exact, end: Exact) -> Iterator[Stretch]:
        first = int(np.searchsorted(self.x, start, "right")) - 1
        for k in range(first, int(np.searchsorted(self.x, end))):
            left, right = max(start, self.x[k]), min(end, self.x[k + 1])
            g = self.segment(k).after(_share(left, right, self.x[k], self._width(k)))
            yield Stretch(
                _share(left, right, start, end - start), g._replace(top=self.side * g.top)
            )

    def floor_under(self, start: Exact, end: Exact, rise: Exact) -> Ratio:
        """One rational function ≤ side · g on a range: itself, or else a line with that rise."""
        stretches = self.over(start, end)
        if len(stretches) == 1:
            return stretches[0].g
        ramp = polynomial_ratio(line(0, rise))
        lowest = min(_least(g.plus(ramp.after(place), -1)) for place, g in stretches)
        return polynomial_ratio(line(lowest, rise))

    def _width(self, k: int) -> Exact:
        return self.x[k + 1] - self.x[k]


def polynomial_ratio(top: Flint) -> Ratio:
    """A polynomial as a `Ratio`."""
    return Ratio(top, line(1, 0))


def _share(left: Exact, right: Exact, start: Exact, width: Exact) -> Flint:
    return line((left - start) / width, (right - left) / width)


def _least(f: Ratio) -> Exact:
    """A lower bound on [0, 1], which for a line is its least value."""
    if f.top.degree() <= 1 and f.bottom.degree() == 0:
        return from_flint(min(f.at(0), f.at(1)))
    top, bottom = (
        [objects([term]) for term in from_powers([*map(from_flint, p.coeffs() or [p(0)])])]
        for p in f
    )
    return quotient_range(top, bottom, 1)[0][0]
