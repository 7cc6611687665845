"""Makes a counterexample fit to print: few knots, and small numbers."""

from collections.abc import Iterator, Sequence
from math import gcd, lcm

from gmpy2 import mpq

from rcfif_sym.audit.curves.curve import Columns, Curve
from rcfif_sym.audit.curves.drafts import Draft
from rcfif_sym.audit.curves.edges import simplest
from rcfif_sym.audit.curves.hunting import Counterexample, Hunt
from rcfif_sym.audit.language.names import AT_KNOTS
from rcfif_sym.numbers import Exact

#: How many splines `certify` is asked about.
_MOST_TRIES = 150
_SMALL = [mpq(n) for n in (0, 1, 2, 3, -1)]
_SHARES = [mpq(9, 10), mpq(1, 2), mpq(1, 10), mpq(1, 100)]


def shrunk(hunt: Hunt, best: Counterexample) -> Counterexample:
    """The smallest counterexample that single changes lead to."""
    tried: set[str] = set()
    while len(tried) < _MOST_TRIES:
        size = _size(best.curve.columns)
        for draft in _smaller(hunt, best.curve):
            if _size(draft.columns) >= size or len(tried) >= _MOST_TRIES:
                continue
            if (key := str(draft.columns)) not in tried and next(draft.broken(), None) is None:
                tried.add(key)
                if found := hunt.attack(Curve(best.curve.setting, draft.columns)):
                    best = found
                    break
        else:
            break
    return best


def _size(columns: Columns) -> tuple[int, int]:
    return len(columns["x"]), sum(_height(value) for column in columns.values() for value in column)


def _height(value: Exact) -> int:
    return int(((abs(value.numerator) + 1) * value.denominator**2) ** 4).bit_length() + int(
        value < 0
    )


def _smaller(hunt: Hunt, curve: Curve) -> Iterator[Draft]:
    """Changed copies. A change of the data comes a second time, with the parameters repaired."""
    for columns, slot in _changes(hunt, curve):
        draft = hunt.drawer.draft(columns)
        yield draft
        if slot is None or slot[0] not in curve.setting.parameters:
            draft = hunt.drawer.draft(columns)
            frozen = [*draft.slots(AT_KNOTS), *filter(None, [slot])]
            if next(draft.broken(), None) and draft.repair(3, frozen, 1):
                yield draft


def _changes(hunt: Hunt, curve: Curve) -> Iterator[tuple[Columns, tuple[str, int] | None]]:
    columns = curve.columns
    for j in range(curve.count + 1) if curve.count > hunt.drawer.fewest else ():
        gone = {name: j if name in AT_KNOTS else min(j, curve.count - 1) for name in columns}
        yield {n: [*c[: gone[n]], *c[gone[n] + 1 :]] for n, c in columns.items()}, None
    yield from (({**columns, **change}, None) for change in _rescalings(columns))
    yield from ((smaller, None) for smaller in _compressions(columns))
    draft = hunt.drawer.draft(columns)
    slots = draft.slots([*draft.movable, *AT_KNOTS])
    for slot in sorted(slots, key=lambda slot: -_height(columns[slot[0]][slot[1]])):
        now = columns[slot[0]][slot[1]]
        near = [simplest(now * (1 + side * share), now) for share in _SHARES for side in (-1, 1)]
        for value in sorted(
            {*_SMALL, *near, now // 2, now // 1}, key=lambda v: (_height(mpq(v)), v)
        ):
            if _height(mpq(value)) < _height(now):
                draft.put(slot, mpq(value))
                yield draft.columns, slot
        draft.put(slot, now)


def _rescalings(columns: Columns) -> Iterator[Columns]:
    """Shifts and stretches of the axes, which most conditions do not notice."""
    x, y, d, dd = (columns[name] for name in AT_KNOTS)
    yield {"x": [value - x[0] for value in x]}
    yield {"y": [value - y[0] for value in y]}
    wide = _unit([value - x[0] for value in x])
    for u, v in ((wide, wide), (wide, 1), (1, _unit([*y, *d])), (1, _unit(y)), (1, 2), (1, 10)):
        scales = zip(AT_KNOTS, (x, y, d, dd), (u, v, mpq(v) / u, mpq(v) / u**2), strict=True)
        yield {name: [value / scale for value in column] for name, column, scale in scales}


def _compressions(columns: Columns) -> Iterator[Columns]:
    """With all large numbers smaller at once, since a condition may tie them together."""
    largest = max(abs(value) for column in columns.values() for value in column)
    for factor in (30, 10, 3, 2):
        if largest > 2 * factor:
            yield {
                name: [mpq(v // factor) if abs(v) > max(largest / 5, factor) else v for v in column]
                for name, column in columns.items()
            }


def _unit(values: Sequence[Exact]) -> Exact:
    """The largest number of which they are all whole multiples."""
    top = gcd(*(int(value.numerator) for value in values))
    return mpq(top or 1, lcm(*(int(value.denominator) for value in values)))
