"""What a convergence study returns, and its table."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_HALF_EVEN, Context, Decimal
from html import escape
from typing import Any, Literal, TypeAlias

import gmpy2

from rcfif_sym.numbers import Exact

#: A float, or a `Decimal` if it is beyond the range of floats.
Size: TypeAlias = float | Decimal

_HEADINGS = ("intervals", "h", "error", "order", "Theorem 3.2", "Theorem 3.3", "sharper")


@dataclass(frozen=True)
class Row:
    """One mesh. A bound is None where it does not apply."""

    intervals: int
    #: The width of the widest interval.
    h: Size
    #: The largest |f − S| that was found; 0 if it is below the rounding of `digits` digits.
    error: Size
    #: Theorem 3.2, for f in C⁴.
    bound: Size | None
    #: The slope of log(error) against log(h) since the mesh before, if both errors are above 0.
    order: float | None
    #: Theorem 3.3, for f in C¹.
    bound_c1: Size | None
    #: For any scheme: the best bound on ‖f − s‖, plus the sharper bound on ‖S − s‖.
    sharper: Size | None
    #: The x at which the error was found.
    where: Size | None
    digits: int


@dataclass(frozen=True)
class Study:
    """The errors of the splines through one function, on finer and finer meshes."""

    #: The function and the settings, in a sentence.
    setup: str
    #: The order observed between the two finest meshes.
    order: float | None
    rows: tuple[Row, ...]
    #: How the norms of f's derivatives in the bounds were found; None if no bound applies.
    norms: Literal["rigorous", "sampled"] | None
    #: What a reader must know to trust the figures.
    notes: tuple[str, ...]

    def table(self) -> str:
        """What `rcfif converge` prints."""
        columns = zip(_HEADINGS, *map(_cells, self.rows), strict=True)
        padded = [[cell.rjust(max(map(len, column))) for cell in column] for column in columns]
        lines = ["  ".join(line) for line in zip(*padded, strict=True)]
        return "\n".join([self.setup, "", *lines, "", *self._findings()])

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(self.table())

    def _repr_html_(self) -> str:
        body = "".join(_html_row("td", _cells(row)) for row in self.rows)
        table = f"<table><thead>{_html_row('th', _HEADINGS)}</thead><tbody>{body}</tbody></table>"
        setup, *findings = (f"<p>{escape(line)}</p>" for line in (self.setup, *self._findings()))
        return "\n".join([setup, table, *findings])

    def _findings(self) -> list[str]:
        order = "none" if self.order is None else _order(self.order)
        return [f"Observed order: {order}", *self.notes]


def size(value: Exact, upwards: bool = False) -> Size:
    """A rational to the precision of a float: the nearest, or for a bound the next above."""
    if value and not sys.float_info.min <= abs(value) < sys.float_info.max:
        context = Context(prec=17, rounding=ROUND_CEILING if upwards else ROUND_HALF_EVEN)
        return context.divide(int(value.numerator), int(value.denominator))
    nearest = float(value)
    return math.nextafter(nearest, math.inf) if upwards and nearest < value else nearest


def observed_order(coarse: tuple[Exact, Exact], fine: tuple[Exact, Exact]) -> float | None:
    """The order between two pairs (h, error); None if either error is 0."""
    if not (coarse[1] and fine[1]):
        return None
    log = gmpy2.context(precision=53).log
    return float(log(coarse[1] / fine[1])) / float(log(coarse[0] / fine[0]))


def _html_row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in cells) + "</tr>"


def _cells(row: Row) -> list[str]:
    measured = [_number(value, ROUND_HALF_EVEN) for value in (row.h, row.error)]
    bounds = [_number(bound, ROUND_CEILING) for bound in (row.bound, row.bound_c1, row.sharper)]
    return [str(row.intervals), *measured, _order(row.order), *bounds]


def _order(order: float | None) -> str:
    return "-" if order is None else f"{order:z.2f}"


def _number(value: Size | None, rounding: str) -> str:
    """Four digits. A bound is rounded up, so that it stays one."""
    if not value:
        return "-" if value is None else "0"
    digits, exponent = f"{Context(4, rounding).plus(Decimal(value)):.3e}".split("e")
    return f"{digits}e{int(exponent):+03d}"
