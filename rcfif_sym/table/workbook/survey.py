"""What a sheet stores, as far as Calamine would lose it or choke on it."""

import math
import re
from dataclasses import dataclass, field
from datetime import date

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact, quoted, to_text
from rcfif_sym.table.cells.clock import DAY

#: In place of a formula that has no saved result.
UNSAVED = "#UNSAVED!"

#: The formats that are built in and show a time without a date, by their numbers.
_CLOCKS = (*range(18, 22), *range(32, 36), 45, 46, 47)
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|am/pm')
_SHOWS_TIME = re.compile(r"[hms]\]|[hm]:+[ms]|s\.0|h.*m|m.*s")
_SHOWS_DATE = re.compile(r"y|mmm|d\W*m|m\W*d")
#: The hours that a time may have in a table.
_MOST_HOURS = 10**6
_MOST_DECIMALS = 30
_LEAST_SHARE_FILLED = 100

#: A row and a column, from 0.
Place = tuple[int, int]


@dataclass
class Formats:
    """The number formats of a workbook, and the day from which it counts."""

    #: The number of the format of each style, and the codes of the formats that are not built in.
    styles: list[int] = field(default_factory=list)
    codes: dict[int, str] = field(default_factory=dict)
    from_1904: bool = False

    def clocks(self) -> set[int]:
        """The styles that show a time without a date."""
        own = {number: _LITERAL.sub("", code.lower()) for number, code in self.codes.items()}
        numbers = {n for n, c in own.items() if _SHOWS_TIME.search(c) and not _SHOWS_DATE.search(c)}
        numbers |= set(_CLOCKS) - own.keys()
        return {style for style, number in enumerate(self.styles) if number in numbers}


class Survey:
    """The extent of one sheet, and the cells that Calamine cannot be left to read."""

    def __init__(self, name: str, formats: Formats | None = None) -> None:
        self.name, self._formats = name, formats or Formats()
        self._clocks = self._formats.clocks()
        #: Cells whose text is known: errors, unsaved formulas and durations.
        self.texts: dict[Place, str] = {}
        self._numbers: dict[Place, tuple[float, int]] = {}
        self._rows: set[int] = set()
        self._columns: set[int] = set()
        self._filled = 0

    def add(self, place: Place, value: str | float | None = None, style: int = 0) -> None:
        """A filled cell, with its text or its number if that is to be kept."""
        self.cover(place, place)
        if isinstance(value, str):
            self.texts[place] = value
        elif (
            value is not None and style < len(self._formats.styles) and self._formats.styles[style]
        ):
            self._numbers[place] = value, style

    def cover(self, first: Place, last: Place) -> None:
        """A block of filled cells."""
        self._rows.update((first[0], last[0]))
        self._columns.update((first[1], last[1]))
        self._filled += (last[0] - first[0] + 1) * (last[1] - first[1] + 1)

    def check(self) -> None:
        """Refuse a sheet that one far-off cell makes huge, or that holds a time beyond all use."""
        if not self._filled:
            return
        bottom, right = max(self._rows), max(self._columns)
        area = (bottom - min(self._rows) + 1) * (right + 1)
        reach = f"sheet {quoted(self.name)}, which reaches column {_letters(right)} and row"
        reach += f" {bottom + 1} (delete any stray cell there, or save the table as CSV),"
        limits.SHEET_CELLS.check(area, reach)
        if area > _LEAST_SHARE_FILLED * self._filled:
            limits.SHEET_GAPS.check(area - self._filled, reach)
        for place, (days, style) in self._numbers.items():
            if style in self._clocks and not abs(days) * 24 < 100 * _MOST_HOURS:
                raise InputError(
                    f"cell {cell_name(place)} of sheet {quoted(self.name)} is shown as a time, but"
                    f" holds {days:g} days. Correct it, or format it as a number"
                )

    def moment(self, place: Place, elapsed: bool) -> str | None:
        """A cell that is shown as a date, a time or an `elapsed` time, from its stored number."""
        if place not in self._numbers:
            return None
        days, style = self._numbers[place]
        seconds = _seconds(days)
        early = 0 <= days < 1 and not self._formats.from_1904
        # A time that counts from a day of this age is a moment, whose date is only not shown.
        if (style in self._clocks and days < 20_000) or early or elapsed:
            return duration(seconds)
        day, rest = divmod(seconds, DAY)
        # Excel counts a 29 February 1900, which never was.
        start = date(1904, 1, 1) if self._formats.from_1904 else date(1899, 12, 30 + (0 < day < 60))
        if not 1 <= (ordinal := start.toordinal() + int(day)) <= date.max.toordinal():
            return "#NUM!"
        return date.fromordinal(ordinal).isoformat() + (f"T{duration(rest)}" if rest else "")


def duration(seconds: Exact) -> str:
    """Seconds as hours, minutes and seconds."""
    minutes, rest = divmod(abs(seconds), 60)
    clock = f"{int(minutes) // 60:02}:{int(minutes) % 60:02}:{'0' * (rest < 10)}{to_text(rest)}"
    return f"-{clock}" if seconds < 0 else clock


def cell_name(place: Place) -> str:
    """A cell as a spreadsheet names it, such as B3."""
    return f"{_letters(place[1])}{place[0] + 1}"


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _seconds(days: float) -> Exact:
    """The shortest decimal that agrees with `days` to the 15 digits that spreadsheets keep."""
    if not days or not math.isfinite(days):
        return exact(0)
    seconds = exact(days) * DAY
    slack = (10.0 ** (math.floor(math.log10(abs(days))) - 14) / 2 + math.ulp(days)) * DAY
    for decimals in range(_MOST_DECIMALS + 1):
        rounded = exact(round(seconds * 10**decimals)) / 10**decimals
        if abs(rounded - seconds) <= slack:
            break
    return rounded
