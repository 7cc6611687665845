"""A user's `ends`: slopes at the two ends alone, or periodic ends."""

from typing import Any

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, is_sequence
from rcfif_sym.numbers import exact, quoted, show
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.requirement import SlopeBound


def read_ends(data: Data, ends: Any, d: Column | None) -> dict[str, Any]:
    """The fields of a `Requirement` that `ends` sets."""
    if ends is None:
        return {}
    if d is not None:
        raise InputError("d gives every slope, those at the ends too: leave out ends")
    last = len(data.x) - 1
    if isinstance(ends, str) and ends == "periodic":
        if gap := data.y[last] - data.y[0]:
            raise InputError(
                f"periodic ends need equal first and last values, but y[{last}] differs from"
                f" y[0] = {show(data.y[0], 17)} by {show(abs(gap), 3)}; end the data one period"
                " after their start, with the first value repeated"
            )
        return {"periodic": True}
    pair = list(ends) if is_sequence(ends) else []
    if len(pair) != 2:
        raise InputError(f'ends must be "periodic" or two slopes (d_1, d_N), not {quoted(ends)}')
    bounds = []
    for k, (knot, word) in enumerate(((0, "first"), (last, "last"))):
        if pair[k] is not None:
            slope = exact(pair[k], f"ends[{k}]")
            why = f"has the {word} slope {show(slope, 17)}"
            bounds += [SlopeBound(knot, side, slope, why) for side in (1, -1)]
    return {"slope_bounds": tuple(bounds)}
