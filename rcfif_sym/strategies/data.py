"""Data and slopes of a given shape."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any, NamedTuple

from hypothesis import strategies as st

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted, whole_number
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.strategies.choices import (
    NON_NEGATIVE,
    POSITIVE,
    SIGNED,
    WIDTH,
    ZERO,
)

SIGNS = {"positive": 1, **TRENDS, **BENDS}
_MOST_KNOTS = 5


class Dataset(NamedTuple):
    """Knots, values and slopes, exactly. `RationalCubicFIF(*dataset)` interpolates them."""

    x: tuple[Fraction, ...]
    y: tuple[Fraction, ...]
    d: tuple[Fraction, ...]


def datasets(
    shape: str | Sequence[str] | None = None, *, max_knots: int = _MOST_KNOTS
) -> st.SearchStrategy[Dataset]:
    """Data with 3 to `max_knots` knots, and slopes that meet the shape's necessary conditions.

    `shape` is None for any data, "positive", "increasing", "decreasing", "convex", "concave", or a
    monotone and a convex name together. Monotone data include flat runs and zero slopes; convex
    and positive data are strictly so, as the theorems assume.
    """
    listed = isinstance(shape, list | tuple)
    names: list[Any] = [] if shape is None else list(shape) if listed else [shape]
    trend, bend = ([name for name in kind if name in names] for kind in (TRENDS, BENDS))
    if names != ["positive"] and len(trend[:1] + bend[:1]) != len(names):
        raise InputError(
            f"shape must be None, one of {', '.join(SIGNS)}, or a pair such as"
            f' ["increasing", "convex"], not {quoted(shape)}'
        )
    return _datasets(tuple(names), st.integers(2, whole_number(max_knots, "max_knots", 3) - 1))


@st.composite
def _datasets(draw: st.DrawFn, names: tuple[str, ...], counts: st.SearchStrategy[int]) -> Dataset:
    h = [draw(WIDTH) for _ in range(draw(counts))]
    x = tuple(accumulate(h, initial=draw(SIGNED)))
    trend, bend = (sum(SIGNS[n] for n in names if n in kind) for kind in (TRENDS, BENDS))
    if bend:
        # (4.14): d_1, Δ_1, d_2, Δ_2, … in strict order.
        ladder = list(accumulate((bend * draw(POSITIVE) for _ in 2 * h), initial=ZERO))
        if trend:
            shift = trend * draw(NON_NEGATIVE) - ladder[0 if trend == bend else -1]
        else:
            shift = draw(SIGNED) - ladder[draw(st.integers(0, 2 * len(h)))]
        d, chords = ([slope + shift for slope in ladder[start::2]] for start in (0, 1))
    elif trend:
        chords = [trend * draw(NON_NEGATIVE) for _ in h]
        sloped = [all(chords[max(j - 1, 0) : j + 1]) for j in range(len(x))]
        d = [trend * draw(NON_NEGATIVE) if free else ZERO for free in sloped]
    else:
        y = tuple(draw(POSITIVE if names else SIGNED) for _ in x)
        return Dataset(x, y, tuple(draw(SIGNED) for _ in x))
    rises = (width * chord for width, chord in zip(h, chords, strict=True))
    return Dataset(x, tuple(accumulate(rises, initial=draw(SIGNED))), tuple(d))


def read_dataset(data: object) -> Dataset:
    if not isinstance(data, list | tuple) or len(data) != len(Dataset._fields):
        raise InputError(f"the data strategy must give (x, y, d), not {quoted(data)}")
    checked = RationalCubicFIF(*data)
    if len(checked.x) < 3:
        raise InputError("data need at least 3 knots: with two, every scaling must be 0")
    return Dataset(checked.x, checked.y, checked.d)
