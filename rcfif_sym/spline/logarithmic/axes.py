"""Between the data's own units and logarithmic axes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column
from rcfif_sym.numbers import Array, quoted, show

LOGS = ("x", "y", "xy")
LN_10 = np.log(10)


@dataclass(frozen=True, eq=False)
class LogAxes:
    """Data, and which of their axes are logarithmic."""

    log: str
    x: Column
    y: Column

    def __post_init__(self) -> None:
        if not isinstance(self.log, str) or self.log not in LOGS:
            raise InputError(f"log must be one of {', '.join(LOGS)}, not {quoted(self.log)}")
        for name in self.log:
            column = getattr(self, name)
            for i in np.flatnonzero(~((column.floats > 0) & (column.floats < np.inf)))[:1]:
                fault = "beyond the range of float64" if column[i] > 0 else "not positive"
                raise InputError(
                    f"{name}[{i}] = {show(column[i], 17)} is {fault}, so it has no place on a"
                    " logarithmic axis"
                )
        for i in np.flatnonzero(self.logarithms[0].steps <= 0)[:1]:
            raise InputError(f"x[{i}] and x[{i + 1}] are too close for their logarithms to differ")

    @cached_property
    def logarithms(self) -> tuple[Column, Column]:
        """The data on these axes: common logarithms, rounded to float64."""
        x, y = (
            Column(np.log10(column.floats)) if name in self.log else column
            for name, column in (("x", self.x), ("y", self.y))
        )
        return x, y

    @property
    def words(self) -> str:
        """How to read what is said of the spline beneath."""
        names = {"x": "x for log₁₀ x", "y": "S for log₁₀ y"}
        return " and ".join(names[name] for name in self.log)

    def onto(self, name: str, values: Array) -> Array:
        """Floats in the data's units, on the axis "x" or "y"."""
        with np.errstate(all="ignore"):
            return np.log10(values) if name in self.log else values

    def back(self, name: str, values: Array) -> Array:
        """The inverse of `onto`. What came from the data returns to them, to the bit."""
        if name not in self.log:
            return values
        places, data = self._sorted[name]
        i = np.searchsorted(places, values).clip(max=len(places) - 1)
        with np.errstate(all="ignore"):
            # Rounding must not carry a value past one of the data's.
            floor = np.where((i > 0) & (values > places[i - 1]), data[i - 1], 0)
            between = np.clip(10.0**values, floor, np.where(values < places[i], data[i], np.inf))
        return np.where(places[i] == values, data[i], between)

    def stretch(self, name: str, values: Array) -> Array:
        """The derivative of `back`, at values in the data's units."""
        return LN_10 * values if name in self.log else np.ones_like(values)

    @cached_property
    def _sorted(self) -> dict[str, tuple[Array, Array]]:
        ordered = {name: np.sort(getattr(self, name).floats) for name in self.log}
        return {name: (np.log10(data), data) for name, data in ordered.items()}
