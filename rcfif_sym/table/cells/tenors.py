"""The tenors of a yield curve, such as 1W, 3M and 10Y."""

import re

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.table.rows import Cells

_TENOR = re.compile(
    r"(\d{1,5}(?:\.\d{1,9})?)[ -]?(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)",
    re.IGNORECASE | re.ASCII,
)
_OVERNIGHT = ("on", "o/n")
_DAYS = {"d": 1, "w": 7, "m": exact("365/12"), "y": 365}


def is_tenor(cell: str) -> bool:
    """Whether a cell is a number of days, weeks, months or years."""
    return _TENOR.fullmatch(cell) is not None


def read_tenors(cells: Cells, notes: list[str]) -> tuple[list[Exact], str]:
    """The lengths and their unit: years, or days if no month or year is among them."""
    found = []
    for i, text in enumerate(cells.texts):
        if not (match := _TENOR.fullmatch("1D" if text.lower() in _OVERNIGHT else text)):
            raise cells.unreadable(i, "which is not a tenor such as 1W, 3M or 10Y")
        found.append((exact(match[1]), match[2]))
    written = {unit for _, unit in found}
    units = {unit[0].lower() for unit in written}
    # Alone, these may be metres, minutes, millions or watts.
    if "y" not in units and ("m" in written or written in ({"M"}, {"W"})):
        raise InputError(
            f"{cells.place(0)}, which may be a tenor or a number in some other unit. Write plain"
            " numbers, with the unit in the header, or spell tenors out, as in 3Mo and 2Wk"
        )
    unit, days = ("years", 365) if units & {"m", "y"} else ("days", 1)
    rule = " of 12 months or 365 days" * (unit == "years")
    notes.append(f"{cells.place(0)}; read it and its like as tenors, in {unit}{rule}")
    return [count * _DAYS[name[0].lower()] / days for count, name in found], unit
