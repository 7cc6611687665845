"""Where a formula or its derivatives cannot be bounded, and so how smooth the function is."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from gmpy2 import mpq
from sympy import preorder_traversal

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, fraction, quoted
from rcfif_sym.progress import track
from rcfif_sym.study.function.values import Function, derivative_name

# Chosen by experiment, so that no formula takes more than a few seconds.
DEPTH = 140
_LIMIT_BITS = 96
_SCAN_WORK = 100_000
_LISTING_DEPTH = 60
#: A singular point stands for this share of the range on each side of it.
_NEIGHBOURHOOD = mpq(1, 2**48)


class _OutOfWork(Exception):
    """A scan stopped at the point `args[0]`."""


def smoothness(f: Function, highest: int) -> tuple[int, int, str]:
    """The k for which f is Cᵏ, how many of f, f′, … are proved bounded, and why k is not more."""
    rigorous = 0
    spots: dict[Exact, int] = {}
    for order in range(highest + 1):
        if fault := _discontinuity(f, order, highest, spots):
            if order == 0:
                raise InputError(f"{quoted(f.text)} {fault}")
            return order - 1, rigorous, f"{derivative_name(order)} {fault}"
        rigorous += not spots
    return highest, rigorous, ""


def singular_points(f: Function) -> tuple[list[Exact], bool]:
    """The kinks, cusps and 0/0 of the formula, where f″ has no bound, and whether that is all."""
    points: list[Exact] = []
    try:
        for low, high in _unbounded(f, 2, _LISTING_DEPTH, boxes(f, 2 * _SCAN_WORK), points):
            # A cusp is steep, so the very point matters, and it is usually a short fraction.
            short = mpq(Fraction.limit_denominator(fraction(low), 10**8))
            points.append(short if low <= short <= high else low)
    except _OutOfWork:
        return points, False
    return points, True


def boxes(f: Function, work: int) -> int:
    """How many enclosures of f make up so much work."""
    return max(work // (8 + len(set(preorder_traversal(f.expr)))), 50)


def _discontinuity(f: Function, order: int, highest: int, spots: dict[Exact, int]) -> str:
    """What keeps one derivative from being continuous, if anything.

    The formula may be singular where f is not. `spots` holds such points, and how many limits
    each has.
    """
    scan = _unbounded(f, order, DEPTH, boxes(f, _SCAN_WORK) // (order + 1), spots)
    try:
        while not (broken := [x for x, count in spots.items() if count <= order]):
            if (box := next(scan, None)) is None:
                return ""
            spots[box[0]] = len(f.limits_at(box[0], highest, _LIMIT_BITS))
    except _OutOfWork as stop:
        return f"could not be shown to be bounded near x = {f.place(stop.args[0])}"
    return f"is unbounded or jumps at x = {f.place(broken[0])}"


def _unbounded(
    f: Function, order: int, depth: int, work: int, known: Iterable[Exact]
) -> Iterator[tuple[Exact, Exact]]:
    """From the left, the intervals whose enclosures `depth` halvings do not bound.

    It passes over the neighbourhood of each `known` point, to which the caller may add.
    """
    waiting = [(f.low, f.high)]
    shortest, near = f.width / 2**depth, f.width * _NEIGHBOURHOOD
    for _ in track(range(work), "Looking for singularities"):
        if not waiting:
            return
        low, high = waiting.pop()
        if any(x - near < low and high < x + near for x in known):
            continue
        if all(term.is_bounded for term in f.over(low, high, order)):
            continue
        if high - low > shortest:
            middle = (low + high) / 2
            waiting += [(middle, high), (low, middle)]
        else:
            yield low, high
    raise _OutOfWork(low)
