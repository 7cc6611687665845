"""How smooth a function is, and how large its first derivatives are."""

import heapq
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, NamedTuple

from gmpy2 import mpq

from rcfif_sym.numbers import Exact
from rcfif_sym.study.function.intervals import ZERO, Interval
from rcfif_sym.study.function.singularities import DEPTH, boxes, singular_points, smoothness
from rcfif_sym.study.function.values import Function

#: The paper's theorems need no derivative beyond this one.
HIGHEST = 4

# Chosen by experiment, so that no formula takes more than a few seconds.
_STRETCHES = 4
_MARGIN = mpq(1, 256)
_NARROWEST = mpq(1, 2**32)
_TIGHTEN_WORK = 3_000
_PATIENCE = 4
_NEARLY = 1 - mpq(1, 10**15)
_SAMPLES = 256
_NEAR_END = mpq(1, 2**24)
_TOLERANCE = mpq(1, 10_000)


@dataclass(frozen=True)
class Norms:
    """‖f‖, ‖f′‖, … for as many derivatives as are continuous, up to the highest asked for."""

    #: Upper bounds as far as `rigorous` goes, then the largest of some samples.
    sizes: tuple[Exact, ...]
    #: How many of the sizes interval arithmetic has bounded.
    rigorous: int
    #: The largest sizes met at points.
    attained: tuple[Exact, ...]
    #: Where an error is likely to peak: those points, the singular ones, and some between.
    peaks: tuple[Exact, ...]
    #: False if the formula has more singular points than could be listed.
    complete: bool
    #: What is wrong with the first derivative that has no size.
    fault: str

    @property
    def smoothness(self) -> int:
        """The k for which f is Cᵏ."""
        return len(self.sizes) - 1


def norms(f: Function, highest: int = HIGHEST) -> Norms:
    """Survey f on its interval. An `InputError` says where it is not real or not continuous."""
    f = replace(f, bits=f.bits + DEPTH)
    smooth, rigorous, fault = smoothness(f, highest)
    search = _Search(f, smooth)
    upper = [search.upper_bound(k) for k in range(rigorous)]
    hints, complete = _round_singularities(f) if rigorous <= 2 else ([], True)
    if rigorous <= smooth:
        search.sample(hints)
    attained = [Interval(size, size).rationals()[0] for size in search.largest]
    sizes = (*upper, *attained[rigorous:])
    return Norms(sizes, rigorous, tuple(attained), (*search.places, *hints), complete, fault)


class Peak(NamedTuple):
    """‖f‖ is at least `attained`, which f reaches at `place`, and at most `bound`."""

    attained: Exact
    place: Exact
    bound: Exact


def peak(f: Function, below: Exact | None = None) -> Peak:
    """The size of an f that interval arithmetic bounds. It is compared with `below` closely."""
    search = _Search(replace(f, bits=f.bits + DEPTH), 0)
    bound = search.upper_bound(0, below)
    attained = Interval(search.largest[0], search.largest[0]).rationals()[0]
    return Peak(attained, search.places[0], bound)


def _round_singularities(f: Function) -> tuple[list[Exact], bool]:
    """The singular points, some points between them, and whether the first are all."""
    points, complete = singular_points(f)
    stretches = sorted(pairwise([f.low, *points, f.high]), key=lambda ends: ends[0] - ends[1])
    hints = [*points, *(u + (v - u) * j / 4 for u, v in stretches for j in (1, 2, 3))]
    # The search of the whole range cannot bound f″, so it would miss a spike where f is smooth.
    for u, v in stretches[:_STRETCHES] if complete else ():
        if v - u > f.width * _NARROWEST:
            search = _Search(replace(f, low=u + (v - u) * _MARGIN, high=v - (v - u) * _MARGIN), 2)
            for k in (1, 2):
                search.upper_bound(k)
            hints += search.places[1:]
    return list(dict.fromkeys(hints)), complete


class _Search:
    """Looks for the largest size of each derivative."""

    def __init__(self, f: Function, order: int) -> None:
        self.f, self.order = f, order
        self.largest: list[Any] = [ZERO.low] * (order + 1)
        self.places = [f.low] * (order + 1)
        self._at: dict[Exact, list[Interval]] = {}
        self._over: dict[tuple[Exact, Exact], list[Interval]] = {}
        self._visit(f.low)
        self._visit(f.high)

    def sample(self, hints: list[Exact]) -> None:
        """Visit the hints, and evenly spaced points off the often singular round numbers."""
        for x in hints:
            self._visit(x)
        shares = [(j + mpq(5, 13)) / _SAMPLES for j in range(_SAMPLES)]
        for share in [_NEAR_END, *shares, 1 - _NEAR_END]:
            self._visit(self.f.low + self.f.width * share)

    def upper_bound(self, k: int, below: Exact | None = None) -> Exact:
        """A bound on ‖f⁽ᵏ⁾‖, by halving the interval with the largest enclosure."""
        f, spare = self.f, float(boxes(self.f, _TIGHTEN_WORK))
        minus = f.arithmetic.minus
        # The heap puts the least first, so it holds −|f⁽ᵏ⁾|.
        heap = [(minus(self._size(f.low, f.high, k)), f.low, f.high)]
        while True:
            worst, low, high = heapq.heappop(heap)
            if worst.is_bounded:
                bound, least = minus(worst).high, self.largest[k]
                undecided = below is not None and least < below * _NEARLY < below <= bound
                spare -= 1 / _PATIENCE if undecided else 1
                if spare < 0 or (bound <= least * (1 + _TOLERANCE) and not undecided):
                    return minus(worst).rationals()[1]
            middle = (low + high) / 2
            for ends in ((low, middle), (middle, high)):
                heapq.heappush(heap, (minus(self._size(*ends, k)), *ends))

    def _size(self, low: Exact, high: Exact, k: int) -> Interval:
        arithmetic, middle = self.f.arithmetic, (low + high) / 2
        if (low, high) not in self._over:
            self._over[low, high] = self.f.over(low, high, self.order + 1)
        terms = self._over[low, high]
        # The mean value form overestimates by the square of the width, not by the width.
        change = arithmetic.multiply(terms[k + 1], arithmetic.between(low - middle, high - middle))
        centred = arithmetic.add(self._visit(middle)[k], change)
        return min(map(arithmetic.size, (terms[k], centred)), key=lambda size: size.high)

    def _visit(self, x: Exact) -> list[Interval]:
        if x not in self._at:
            self._at[x] = self.f.over(x, x, self.order)
            for k, term in enumerate(self._at[x]):
                least = self.f.arithmetic.size(term).low
                if term.is_bounded and least > self.largest[k]:
                    self.largest[k], self.places[k] = least, x
        return self._at[x]
