"""The two things that can be asked of a fractal function: that it is ≥ 0, or that it never falls.

Both are kept by sums and by non-negative multiples, so one search serves both.
"""

from abc import ABC, abstractmethod
from itertools import count
from typing import TypeAlias

from rcfif_sym.fractal.rational import Flint, Ratio, line, negative_point, to_flint
from rcfif_sym.numbers import Exact

#: Points θ with the function's values there, which together break the goal.
Breach: TypeAlias = list[tuple[Flint, Flint]]


class Goal(ABC):
    """A property of functions on [0, 1]."""

    #: The goal is a sign of this derivative.
    order: int

    @abstractmethod
    def margin(self, start: Flint, end: Flint) -> Flint:
        """From the values at the two ends, a number that is negative only if the goal fails."""

    @abstractmethod
    def breach_at_ends(self, start: Flint, end: Flint) -> Breach:
        """The witness for a negative `margin`."""

    @abstractmethod
    def numerator(self, G: Ratio) -> Flint:
        """A polynomial that is ≥ 0 exactly if G meets the goal."""

    @abstractmethod
    def breach(self, G: Ratio) -> Breach | None:
        """A witness against G; None if G meets the goal."""

    @abstractmethod
    def envelope(self, bound: Exact, width: Exact) -> Ratio:
        """What f exceeds, in the goal's sense, if `bound` lies below that derivative of f."""


class NonNegative(Goal):
    """f ≥ 0."""

    order = 0

    def margin(self, start: Flint, end: Flint) -> Flint:
        return min(start, end)

    def breach_at_ends(self, start: Flint, end: Flint) -> Breach:
        return [(0, start) if start <= end else (1, end)]

    def numerator(self, G: Ratio) -> Flint:
        return G.top

    def breach(self, G: Ratio) -> Breach | None:
        if (found := negative_point(G.top)) is None:
            return None
        return [(to_flint(found), G.at(to_flint(found)))]

    def envelope(self, bound: Exact, width: Exact) -> Ratio:
        return Ratio(line(bound, 0), line(1, 0))


class NonDecreasing(Goal):
    """f(s) ≤ f(t) whenever s < t. The function need not have a derivative."""

    order = 1

    def margin(self, start: Flint, end: Flint) -> Flint:
        return end - start

    def breach_at_ends(self, start: Flint, end: Flint) -> Breach:
        return [(0, start), (1, end)]

    def numerator(self, G: Ratio) -> Flint:
        return G.slope_numerator()

    def breach(self, G: Ratio) -> Breach | None:
        if (found := negative_point(G.slope_numerator())) is None:
            return None
        theta = to_flint(found)
        nearer = (theta + (1 - theta) / 2**k for k in count())
        later = next(t for t in nearer if G.at(t) < G.at(theta))
        return [(theta, G.at(theta)), (later, G.at(later))]

    def envelope(self, bound: Exact, width: Exact) -> Ratio:
        return Ratio(line(0, bound * width), line(1, 0))
