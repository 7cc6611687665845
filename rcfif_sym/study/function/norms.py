"""How smooth a function is, and how large its first four derivatives are."""

import heapq
from dataclasses import dataclass, replace
from typing import Any

from gmpy2 import mpq
from sympy import preorder_traversal

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, quoted
from rcfif_sym.progress import track
from rcfif_sym.study.function.intervals import ZERO, Interval
from rcfif_sym.study.function.values import Function, derivative_name

#: The theorems need no derivative beyond this one.
HIGHEST = 4

# Chosen by experiment, so that no formula takes more than a few seconds.
_SINGULARITY_BITS = 96
_DEPTH = 140
_SCAN_WORK = 100_000
_TIGHTEN_WORK = 3_000
_SAMPLES = 256
_NEAR_END = mpq(1, 2**24)
_TOLERANCE = mpq(1, 10_000)


@dataclass(frozen=True)
class Norms:
    """‖f‖, ‖f′‖, … for as many derivatives as are continuous, four at most."""

    #: Upper bounds as far as `rigorous` goes, then the largest of some samples.
    sizes: tuple[Exact, ...]
    #: How many of the sizes interval arithmetic has bounded.
    rigorous: int
    #: The largest sizes met at points, and those points: an error is likely to peak there too.
    attained: tuple[Exact, ...]
    peaks: tuple[Exact, ...]
    #: What is wrong with the first derivative that has no size.
    fault: str

    @property
    def smoothness(self) -> int:
        """The k ≤ 4 for which f is Cᵏ."""
        return len(self.sizes) - 1


def norms(f: Function) -> Norms:
    """Survey f on its interval. An `InputError` says where it is not real or not continuous."""
    f = replace(f, bits=f.bits + _DEPTH)
    smoothness, rigorous, fault = _smoothness(f)
    search = _Search(f, smoothness)
    upper = [search.upper_bound(k) for k in range(rigorous)]
    if rigorous <= smoothness:
        search.sample()
    attained = [Interval(size, size).rationals()[0] for size in search.largest]
    sizes = (*upper, *attained[rigorous:])
    return Norms(sizes, rigorous, tuple(attained), tuple(search.places), fault)


def _smoothness(f: Function) -> tuple[int, int, str]:
    """The k for which f is Cᵏ, how many of f, f′, … are proved bounded, and why k is not more."""
    rigorous = 0
    spots: dict[Exact, int] = {}
    for order in range(HIGHEST + 1):
        if fault := _discontinuity(f, order, spots):
            if order == 0:
                raise InputError(f"{quoted(f.text)} {fault}")
            return order - 1, rigorous, f"{derivative_name(order)} {fault}"
        rigorous += not spots
    return HIGHEST, rigorous, ""


def _discontinuity(f: Function, order: int, spots: dict[Exact, int]) -> str:
    """What keeps one derivative from being continuous, if anything.

    Intervals are halved until their enclosures are bounded. Where that fails, the formula is
    singular, though f may not be. `spots` holds those points, and how many limits each has.
    """
    waiting = [(f.low, f.high)]
    shortest, examined = f.width / 2**_DEPTH, f.width / 2 ** (_SINGULARITY_BITS // 2)
    for _ in track(range(_boxes(f, _SCAN_WORK) // (order + 1)), "Looking for singularities"):
        for x, count in spots.items():
            if count <= order:
                return f"is unbounded or jumps at x = {f.place(x)}"
        if not waiting:
            return ""
        low, high = waiting.pop()
        if any(x - examined < low and high < x + examined for x in spots):
            continue
        if all(term.is_bounded for term in f.over(low, high, order)):
            continue
        if high - low > shortest:
            middle = (low + high) / 2
            waiting += [(middle, high), (low, middle)]
        else:
            spots[low] = len(f.limits_at(low, HIGHEST, _SINGULARITY_BITS))
    return f"could not be shown to be bounded near x = {f.place(low)}"


def _boxes(f: Function, work: int) -> int:
    """How many enclosures of f make up so much work."""
    return max(work // (8 + len(set(preorder_traversal(f.expr)))), 50)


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

    def sample(self) -> None:
        """Visit evenly spaced points, off the round numbers where a formula is often singular."""
        shares = [(j + mpq(5, 13)) / _SAMPLES for j in range(_SAMPLES)]
        for share in [_NEAR_END, *shares, 1 - _NEAR_END]:
            self._visit(self.f.low + self.f.width * share)

    def upper_bound(self, k: int) -> Exact:
        """A bound on ‖f⁽ᵏ⁾‖, by halving the interval with the largest enclosure."""
        f, spare = self.f, _boxes(self.f, _TIGHTEN_WORK)
        minus = f.arithmetic.minus
        # The heap puts the least first, so it holds −|f⁽ᵏ⁾|.
        boxes = [(minus(self._size(f.low, f.high, k)), f.low, f.high)]
        while True:
            worst, low, high = heapq.heappop(boxes)
            if worst.is_bounded:
                spare -= 1
                if spare < 0 or minus(worst).high <= self.largest[k] * (1 + _TOLERANCE):
                    return minus(worst).rationals()[1]
            middle = (low + high) / 2
            for ends in ((low, middle), (middle, high)):
                heapq.heappush(boxes, (minus(self._size(*ends, k)), *ends))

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
