"""`rcfif converge`: the error of the spline through a function, on finer and finer meshes."""

import argparse
import json
from dataclasses import asdict
from decimal import ROUND_CEILING, ROUND_HALF_EVEN, Context, Decimal

from rcfif_sym.cli.options.schemes import add_scheme_options, asks_for_scheme, chosen_scheme
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.study.convergence import DIGITS, MESHES, converge
from rcfif_sym.study.request import SLOPES
from rcfif_sym.study.results import Row, Size, Study

_HEADINGS = ("intervals", "h", "error", "order", "Theorem 3.2", "Theorem 3.3", "sharper")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument
    add("function", metavar="EXPR", help='the function, in x, such as "exp(x)"')
    add("--interval", nargs=2, metavar=("A", "B"), required=True, help="its ends, such as 0 pi/2")
    add("--slopes", choices=SLOPES, default="exact", help="at the knots (default: exact)")
    add("--alpha", metavar="EXPR", default="0", help="the scalings, in a and h (default: 0)")
    add("--r", metavar="EXPR", help="in a and h, or monotone, or convex (default: 3)")
    add(
        "--meshes",
        nargs="+",
        type=int,
        metavar="N",
        default=MESHES,
        help=f"numbers of intervals (default: {' '.join(map(str, MESHES))})",
    )
    add("--grading", metavar="G", default="1", help="put knots at (i/N)^G (default: 1, uniform)")
    add("--digits", type=int, default=DIGITS, help=f"the least precision (default: {DIGITS})")
    add("--json", action="store_true", help="print the study as JSON")

    add_scheme_options(parser)
    add(
        "--parameter",
        action="append",
        default=[],
        metavar="NAME=EXPR",
        help="a parameter of the scheme, in a and h; may be repeated",
    )


def run(args: argparse.Namespace) -> int:
    """Print the study."""
    study = converge(
        args.function,
        args.interval,
        slopes=args.slopes,
        alpha=args.alpha,
        r=args.r,
        meshes=args.meshes,
        grading=args.grading,
        digits=args.digits,
        scheme=chosen_scheme(args) if asks_for_scheme(args) else None,
        parameters=_parameters(args.parameter),
    )
    # A number beyond the range of floats becomes a string, which no reader turns into 0 unasked.
    print(json.dumps(asdict(study), indent=2, default=str) if args.json else _text(study))
    return 0


def _parameters(settings: list[str]) -> dict[str, str]:
    parameters: dict[str, str] = {}
    for setting in settings:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"write --parameter as NAME=EXPR, not {quoted(setting)}")
        if name in parameters:
            raise InputError(f"the parameter {quoted(name)} is given twice")
        parameters[name] = value
    return parameters


def _text(study: Study) -> str:
    columns = zip(_HEADINGS, *map(_cells, study.rows), strict=True)
    padded = [[cell.rjust(max(map(len, column))) for cell in column] for column in columns]
    table = ["  ".join(line) for line in zip(*padded, strict=True)]
    order = "none" if study.order is None else _order(study.order)
    return "\n".join([study.setup, "", *table, "", f"Observed order: {order}", *study.notes])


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
