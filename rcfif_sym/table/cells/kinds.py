"""Whether cells hold values, judged before the conventions of their table are known."""

import re

from rcfif_sym.table.cells.clock import is_time
from rcfif_sym.table.cells.dates import is_date
from rcfif_sym.table.cells.numerals import is_number
from rcfif_sym.table.rows import Row

_NUMBER_LIKE = re.compile(r"[-+−–.,(<>~≈$€£ ]*(?:\d|inf(?:inity)?$|∞)", re.IGNORECASE)


def is_value(cell: str) -> bool:
    """Whether a cell is a number, a date or a time, under some convention."""
    return bool(cell) and (is_number(cell) or is_date(cell) or is_time(cell))


def is_value_like(cell: str) -> bool:
    """Whether a cell is a value, or seems meant as one, like `5 kg` or `<0.1`."""
    return _NUMBER_LIKE.match(cell) is not None or is_value(cell)


def has_two_values(row: Row) -> bool:
    """Whether a row could be data."""
    values = filter(is_value, row.cells)
    return bool(next(values, "") and next(values, ""))
