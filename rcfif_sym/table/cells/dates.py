"""Dates in a table, read exactly and without the machine's locale or time zone."""

import re
from datetime import date
from typing import NamedTuple

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact
from rcfif_sym.progress import track
from rcfif_sym.table.cells.clock import CLOCK, DAY, clock_seconds
from rcfif_sym.table.rows import Cells

_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {
    name[:length]: number
    for number, name in enumerate(_MONTH_NAMES.split(), 1)
    for length in (3, 4, None)
}
_ORDER_NAMES = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}
#: Two-digit years below this are in the 2000s, as in POSIX.
_CENTURY_PIVOT = 69

_PART = r"(\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?"
_DATE = re.compile(
    rf"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?{_PART}([-/.]|[.,]? ){_PART}"
    rf"(?:(?:[-/.]|[.,]? ){_PART})?"
    rf"(?:(?:t|,?\s){CLOCK}\s?(z|utc|gmt|(?:utc|gmt)?[+-][01]\d(?::?[0-5]\d)?)?)?",
    re.IGNORECASE | re.ASCII,
)
_YEAR, _MONTH = r"((?:1[89]|20)\d\d)", r"(0[1-9]|1[0-2])"
#: From 202401 to 20240131T143005.
_COMPACT = re.compile(
    rf"{_YEAR}{_MONTH}(?:(0[1-9]|[12]\d|3[01])(?:T?([01]\d|2[0-3])([0-5]\d)?([0-5]\d)?)?)?"
)
_MONTH_OR_DECIMAL = re.compile(rf"{_YEAR}\.{_MONTH}")
#: 2024M01 and 2024-Q1, as offices of statistics write months and quarters.
_PERIOD = re.compile(rf"{_YEAR}[- ]?(?:M{_MONTH}|Q([1-4]))")
_MONTH_OR_RATIO = re.compile(r"(?:0?[1-9]|1[0-2])/(?:19|20)\d\d|(?:19|20)\d\d/(?:0?[1-9]|1[0-2])")


class Moments(NamedTuple):
    """Seconds since the start of the year 1; in UTC if the dates had time zones."""

    seconds: list[Exact]
    zoned: bool


class _Written(NamedTuple):
    """A date whose parts have not been given their meanings yet."""

    parts: tuple[str, ...]
    orders: tuple[str, ...]
    seconds: Exact
    zoned: bool


def is_date(cell: str) -> bool:
    """Whether a cell has the form of a date, and not that of a decimal or a fraction."""
    numeric = cell.replace(".", "", 1).isdigit() or _MONTH_OR_RATIO.fullmatch(cell)
    return not numeric and bool(_split(cell))


def holds_dates(cells: Cells, order: str | None) -> bool:
    """Whether a column is to be read as dates."""
    if order:
        return order != "none"
    # 2023.11 is a likely month only if the column passes into another year.
    years = [_MONTH_OR_DECIMAL] * (cells.texts[0][:4] != cells.texts[-1][:4])
    for form in (_COMPACT, _MONTH_OR_RATIO, *years):
        if all(map(form.fullmatch, cells.texts)) and not is_date(cells.texts[0]):
            choice = "ymd" if cells.texts[0][:4].isdigit() else "dmy"
            raise InputError(
                f"{cells.place(0)}, which may be a date or a number, like the rest of its column."
                f" Say which: --dates {choice} or --dates none"
            )
    few = cells.texts[:9]
    return 2 * sum(map(is_date, few)) >= len(few)


def read_dates(cells: Cells, order: str | None, notes: list[str]) -> Moments:
    """A column of dates. Day and month are told apart only if every row agrees on one order."""
    written: list[_Written] = []
    for i, text in enumerate(track(cells.texts, "Reading dates")):
        if (one := _split(text)) is None:
            raise cells.unreadable(i, "which is not a date such as 2024-01-31 or 31 Jan 2024 14:30")
        if written and one.zoned != written[0].zoned:
            has, other = ("a", "none") if one.zoned else ("no", "one")
            raise cells.unreadable(i, f"with {has} time zone, but row {cells.rows[0]} has {other}")
        written.append(one)
    days = _days_in_one_order(cells, written, order, notes)
    kinds: dict[str, int] = {}
    for i, (parts, *_) in enumerate(written):
        if len(parts) == 2:
            kinds.setdefault("a month or a quarter as its first day", i)
        elif len(parts[-1]) < 4 and not (len(parts[0]) == 4 and parts[0].isdigit()):
            kinds.setdefault("years of two digits as 1969 to 2068", i)
    notes += [f"{cells.place(i)}; read {kind}" for kind, i in kinds.items()]
    seconds = [day * DAY + one.seconds for day, one in zip(days, written, strict=True)]
    return Moments(seconds, written[0].zoned)


def read_date(text: str) -> Moments | None:
    """One date by itself, if it is written so that it has one reading."""
    if not is_date(text) or (one := _split(text)) is None:
        return None
    days = {_day(one.parts, order) for order in one.orders} - {0}
    return Moments([days.pop() * DAY + one.seconds], one.zoned) if len(days) == 1 else None


def _days_in_one_order(
    cells: Cells, written: list[_Written], given: str | None, notes: list[str]
) -> list[int]:
    doubtful = next((i for i, one in enumerate(written) if len(one.orders) > 1), None)
    orders = [given] if given else list(written[doubtful or 0].orders)
    readings = {order: [_day_under(one, order) for one in written] for order in orders}
    valid = {order: days for order, days in readings.items() if all(days)}
    if not valid:
        order = max(readings, key=lambda order: readings[order].index(0))
        how = "" if doubtful is None else f" when read as {_ORDER_NAMES[order]}"
        raise cells.unreadable(readings[order].index(0), f"which is no day of the calendar{how}")
    (order, days), *others = valid.items()
    for other, rival in others:
        for i in (i for i, day in enumerate(days) if day != rival[i]):
            raise InputError(
                f"{cells.place(i)}, which may be {date.fromordinal(days[i])} or"
                f" {date.fromordinal(rival[i])}. Say which: --dates {order} or --dates {other}"
            )
    if not given and written[doubtful or 0].orders != ("ymd",):
        notes.append(f"{cells.place(doubtful or 0)}; read such dates as {_ORDER_NAMES[order]}")
    return days


def _day_under(one: _Written, order: str) -> int:
    """The day if the column's order is `order`; a year of four digits or a month's name wins."""
    if order not in one.orders and (len(one.parts) == 2 or not _is_all_short(one.parts[:2])):
        order = one.orders[0]
    return _day(one.parts, order)


def _is_all_short(parts: tuple[str, ...]) -> bool:
    return all(len(part) <= 2 for part in parts)


def _split(text: str) -> _Written | None:
    if compact := _COMPACT.fullmatch(text):
        *day, hours, minutes, rest = compact.groups("")
        time = clock_seconds(hours or "0", minutes or "0", rest, None, None)
        return _Written(tuple(filter(None, day)), ("ymd",), time, False)
    if period := _PERIOD.fullmatch(text) or _MONTH_OR_DECIMAL.fullmatch(text):
        return _Written((period[1], period[2] or str(3 * int(period[3]) - 2)), ("ymd",), 0, False)
    if not (match := _DATE.fullmatch(text)):
        return None
    first, gap, second, third, *clock, zone = match.groups()
    parts = (first, second, third) if third else (first, second)
    if not (orders := _orders("".join(map(_kind, parts)), gap)):
        return None
    seconds = clock_seconds(*clock) if clock[0] else 0
    if seconds is None or seconds > DAY:
        return None
    return _Written(parts, orders, seconds - _offset(zone or ""), bool(zone))


def _kind(part: str) -> str:
    """Y for four digits, d for one or two, n for the name of a month."""
    return "_dd_Y"[len(part)] if part.isdigit() else "n" if part.lower() in _MONTHS else "_"


def _orders(form: str, gap: str) -> tuple[str, ...]:
    """The orders that the kinds of a date's parts, and the mark between them, allow."""
    if "n" not in form and (gap not in "-/." or (gap == "." and len(form) == 2)):
        return ()
    if form in ("Ydd", "Ynd", "Yd", "Yn"):
        return ("ymd",)
    if form in ("dnY", "dnd", "dY") or (form == "ddY" and gap == "."):
        return ("dmy",)
    if form in ("ndY", "ndd", "nY"):
        return ("mdy",)
    return {"ddY": ("dmy", "mdy"), "ddd": ("dmy", "mdy", "ymd")}.get(form, ())


def _day(parts: tuple[str, ...], order: str) -> int:
    """The number of a day, from 1; 0 if there is no such day. A month stands for its first day."""
    named = dict(zip(order if len(parts) == 3 else order.replace("d", ""), parts, strict=True))
    year, month = int(named["y"]), named["m"]
    if len(named["y"]) == 2:
        year += 2000 if year < _CENTURY_PIVOT else 1900
    elif len(named["y"]) != 4:
        return 0
    try:
        return date(
            year, _MONTHS.get(month.lower()) or int(month), int(named.get("d", 1))
        ).toordinal()
    except ValueError:
        return 0


def _offset(zone: str) -> int:
    """How many seconds a zone such as +05:30 is ahead of UTC."""
    digits = "".join(filter(str.isdigit, zone)).ljust(4, "0")
    return (-1 if "-" in zone else 1) * (3600 * int(digits[:2]) + 60 * int(digits[2:]))
