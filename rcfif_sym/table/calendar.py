"""How x stands for a date: an origin and a unit, which a model keeps among its labels."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, time

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact, quoted, show, to_text
from rcfif_sym.table.cells.clock import DAY
from rcfif_sym.table.cells.dates import Moments, read_date

_UNITS = {"days": DAY, "seconds": 1}
_TICKS_PER_SECOND = 10**30


@dataclass(frozen=True)
class Calendar:
    """x counts `unit` from `origin`, which is in seconds like `Moments`."""

    origin: Exact
    unit: str
    zoned: bool

    @classmethod
    def spanning(cls, moments: Moments) -> "Calendar":
        """From the earliest moment: in days if all are whole days apart, else in seconds."""
        origin = min(moments.seconds)
        daily = all((moment - origin) % DAY == 0 for moment in moments.seconds)
        return cls(origin, "days" if daily else "seconds", moments.zoned)

    @classmethod
    def from_labels(cls, labels: Mapping[str, str]) -> "Calendar | None":
        """The calendar of a model, if its x stands for dates."""
        if "origin" not in labels:
            return None
        origin, unit = read_date(labels["origin"]), labels.get("unit", "days")
        if origin is None or unit not in _UNITS:
            raise InputError(
                f"the model's origin and unit, {quoted(labels['origin'])} and {quoted(unit)},"
                f" must be a date and one of {', '.join(_UNITS)}"
            )
        return cls(origin.seconds[0], unit, origin.zoned)

    @property
    def labels(self) -> dict[str, str]:
        """What `from_labels` reads."""
        return {"origin": self.date(0), "unit": self.unit}

    @property
    def second(self) -> Exact:
        """One second, in the unit of x."""
        return exact(1) / _UNITS[self.unit]

    def __str__(self) -> str:
        return f"{self.unit} since {self.date(0)}"

    def count(self, moments: Moments, name: str) -> list[Exact]:
        """The x of each moment."""
        if moments.zoned != self.zoned:
            has, fitted = ("a", "none") if moments.zoned else ("no", "one; add Z for UTC")
            raise InputError(f"{name} has {has} time zone, but the fitted dates have {fitted}")
        second = self.second
        return [(moment - self.origin) * second for moment in moments.seconds]

    def date(self, x: Exact, with_time: bool = False) -> str:
        """x in ISO 8601. The time of day is left out at midnight, unless it is asked for."""
        ticks = round((self.origin + x * _UNITS[self.unit]) * _TICKS_PER_SECOND)
        seconds, rest = divmod(int(ticks), _TICKS_PER_SECOND)
        day, second = divmod(seconds, DAY)
        if not 1 <= day <= date.max.toordinal():
            raise InputError("a date falls outside the years 1 to 9999")
        text = date.fromordinal(day).isoformat()
        if not (second or rest or with_time or self.zoned):
            return text
        clock = time(second // 3600, second // 60 % 60, second % 60)
        decimals = to_text(exact(rest) / _TICKS_PER_SECOND)[1:] if rest else ""
        return f"{text}T{clock}{decimals}{'Z' * self.zoned}"


def read_x(text: str, name: str, calendar: Calendar | None) -> Exact:
    """An x from the command line: a number or, where x stands for dates, a date."""
    moment = read_date(text.strip())
    if moment and calendar:
        return calendar.count(moment, f"{name} {quoted(text)}")[0]
    if moment:
        raise InputError(f"{name} {quoted(text)} is a date, but x holds plain numbers")
    try:
        return exact(text, name)
    except InputError as error:
        if calendar:
            raise InputError(f"{error}; give {calendar}, or a date as year-month-day") from error
        raise


def show_x(x: Exact, calendar: Calendar | None) -> str:
    """An x for a reader: a number or, where x stands for dates, a date to the millisecond."""
    if calendar is None:
        return show(x, 15)
    tick = calendar.second / 1000
    return calendar.date(round(x / tick) * tick)
