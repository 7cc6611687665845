"""Times of day and durations, in exact seconds."""

import re
from itertools import pairwise

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.table.rows import Cells

DAY = 86_400

CLOCK = r"(\d{1,6}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,30}))?)?(?:[ \u00a0\u202f]?([ap])\.?m\.?)?"
_CLOCK = re.compile(CLOCK, re.IGNORECASE)
_MINUTES = re.compile(r"(\d{1,6}):([0-5]\d)(?:[.,](\d{1,30}))?")
_SIGNS = ("-", "−")
#: A column's name or unit says that 1:30 is a minute and a half.
_NAMES_MINUTES = re.compile(
    r"(?<![a-z:])(?:m+|min[a-z]*) ?[:_/] ?(?:s+|se[ck][a-z]*)\b|(?<![a-z])mmss"
    r"|[(\[]min[a-z]*[)\]]",
    re.IGNORECASE,
)


def is_time(cell: str) -> bool:
    """Whether a cell is a time of day or a duration, such as 14:30, -0:00:05 or 1:02.5."""
    return ":" in cell and _signed_seconds(cell, False) is not None


def clock_seconds(
    hours: str, minutes: str, seconds: str | None, decimals: str | None, half: str | None
) -> Exact | None:
    """The seconds that the groups of `CLOCK` stand for."""
    hour = int(hours)
    if half:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + 12 * (half.lower() == "p")
    whole = 3600 * hour + 60 * int(minutes) + int(seconds or 0)
    return exact(f"{whole}.{decimals}") if decimals else whole


def read_times(cells: Cells, name: str, given: str | None, notes: list[str]) -> list[Exact]:
    """A column of times without dates. `given`, else its `name`, says what two parts mean."""
    short = [i for i, text in enumerate(cells.texts) if text.count(":") == 1]
    # Only seconds have decimals, and a stopwatch adds the hours once it gets to them.
    shown = any(mark in cells.texts[i] for i in short for mark in ".,")
    in_minutes = given == "mm:ss" if given else shown or bool(_NAMES_MINUTES.search(name))
    if shown and not in_minutes:
        raise InputError(f"--times {given} does not fit {cells.role}, whose times have decimals")
    times = [_signed_seconds(text, in_minutes) for text in cells.texts]
    if None in times:
        raise cells.unreadable(times.index(None), "which is not a time such as 14:30:00")
    seconds = [exact(time) for time in times]
    for i, (before, after) in enumerate(pairwise(seconds), 1):
        if before - after > DAY // 2 and before < DAY and after >= 0:
            raise InputError(f"{cells.place(i)}, which seems to be past midnight. Add the dates")
    form, other = ("minutes:seconds", "hh:mm") if in_minutes else ("hours:minutes", "mm:ss")
    choice = f" (--times {other} is the other reading)" * bool(short and not (given or shown))
    form = form if short else "hours:minutes:seconds"
    place = cells.place(short[0] if short else 0)
    notes.append(f"{place}; read it and its like as {form}, in seconds{choice}")
    return seconds


def _signed_seconds(cell: str, in_minutes: bool) -> Exact | None:
    negative = cell.startswith(_SIGNS)
    text = cell[negative:]
    if (short := _MINUTES.fullmatch(text)) and (in_minutes or short[3]):
        seconds = clock_seconds("0", short[1], short[2], short[3], None)
    else:
        seconds = clock_seconds(*match.groups()) if (match := _CLOCK.fullmatch(text)) else None
    return -seconds if negative and seconds else seconds
