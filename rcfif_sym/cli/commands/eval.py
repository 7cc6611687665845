"""`rcfif eval`: values, inverse values and integrals of a saved model, as CSV."""

import argparse
import sys
from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from rcfif_sym import limits
from rcfif_sym.cli.options.points import Point, as_decimal_text, even_points, read_cells, read_point
from rcfif_sym.cli.output.digits import right_digits, rounded
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import objects
from rcfif_sym.numbers import Exact, exact, quoted, whole_number
from rcfif_sym.progress import track
from rcfif_sym.spline.calculus.derivatives import Derivative
from rcfif_sym.spline.calculus.roots import counted_roots
from rcfif_sym.spline.curve.queries import MODES
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.loading import load
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.table.calendar import Calendar, show_x

#: Enough to tell any two floats apart.
_FLOAT_DIGITS = 17
_FLOAT_BLOCK = 50_000


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("model", metavar="MODEL", help="a model file, as rcfif fit -o writes it")
    where = parser.add_mutually_exclusive_group(required=True)
    where.add_argument(
        "--at",
        nargs="+",
        action="extend",
        metavar="X",
        help="exact numbers such as 0.1 or 4/3; also dates, if dates were fitted",
    )
    where.add_argument(
        "--at-file", metavar="FILE", help="the points in a text file, one to a line; - for stdin"
    )
    where.add_argument(
        "--samples", type=int, metavar="N", help="N evenly spaced points, ends included"
    )
    where.add_argument(
        "--solve",
        nargs="+",
        action="extend",
        metavar="Y",
        help="invert: every x at which the curve takes each Y, in float64",
    )
    where.add_argument(
        "--integrate", nargs=2, metavar=("A", "B"), help="the integral from A to B, in float64"
    )
    parser.add_argument(
        "--column", metavar="COLUMN", help="the column of --at-file: its name, or its number from 1"
    )
    parser.add_argument("--nu", type=int, default=0, metavar="K", help="the K-th derivative")
    precision = parser.add_mutually_exclusive_group()
    precision.add_argument(
        "--float64",
        action="store_true",
        help="far quicker for many points, but the last digits are not certain",
    )
    precision.add_argument(
        "--digits",
        type=int,
        default=_FLOAT_DIGITS,
        metavar="D",
        help="significant digits, all of them right (default: %(default)s)",
    )
    parser.add_argument(
        "--extrapolate",
        choices=MODES,
        default="raise",
        help="beyond the knots: an error (the default), nan, the end value or the end tangent",
    )


def run(args: argparse.Namespace) -> int:
    """Print a header, then x and the value for each point."""
    nu, digits = whole_number(args.nu, "--nu"), whole_number(args.digits, "--digits", 1)
    limits.DIGITS.check(digits, f"--digits {digits}")
    if args.samples is not None:
        limits.SAMPLES.check(
            whole_number(args.samples, "--samples", 2), f"--samples {args.samples}"
        )
    if args.column is not None and args.at_file is None:
        raise InputError("--column goes with --at-file")
    if (args.solve or args.integrate) and digits != _FLOAT_DIGITS:
        raise InputError("--solve and --integrate work in float64: leave out --digits")
    if args.solve and args.extrapolate != "raise":
        raise InputError("--solve looks within the knots only: leave out --extrapolate")
    spline = load(args.model)
    spline.require_derivative(nu)
    if isinstance(spline, LogSpline) and digits != _FLOAT_DIGITS:
        raise InputError("a model on logarithmic axes works in float64: leave out --digits")
    calendar = Calendar.from_labels(spline.labels)
    x_digits, name = max(digits, _FLOAT_DIGITS), ("y", "dy", "d2y", "d3y")[nu]
    read = partial(read_point, spline, x_digits, calendar, args.extrapolate)
    header = f"x,{name}\n"
    blocks: Iterable[str]
    if args.solve:
        blocks = [_solutions(spline, text, nu, calendar) for text in args.solve]
    elif args.integrate:
        (a, start), (b, end) = (read(text, "--integrate") for text in args.integrate)
        integral = _derivative(spline, nu).integrate(a, b, args.extrapolate)
        header, blocks = "from,to,integral\n", [f"{start},{end},{integral!r}\n"]
    elif args.samples and (args.float64 or (isinstance(spline, LogSpline) and not calendar)):
        grid = _float_blocks(spline, args.samples, nu, calendar)
        blocks = _tracked(grid, -(-args.samples // _FLOAT_BLOCK))
    elif args.samples:
        points = even_points(spline, args.samples, x_digits, calendar)
        blocks = _tracked(_lines(spline, points, args), args.samples)
    else:
        texts = [(text, "--at") for text in args.at or ()] or read_cells(args.at_file, args.column)
        listed = [read(*cell) for cell in track(texts, "Reading points")]
        blocks = _tracked(_lines(spline, listed, args), len(listed))
    for block in blocks:
        # The header waits for the first value, so that a refusal leaves no output.
        sys.stdout.write(header + block)
        header = ""
    return 0


def _tracked(blocks: Iterable[str], count: int) -> Iterable[str]:
    # On a terminal the rows show the progress, and a bar tears them.
    return blocks if sys.stdout.isatty() else track(blocks, "Evaluating", count)


def _derivative(spline: HermiteFIF | LogSpline, nu: int) -> Derivative | LogSpline:
    if not isinstance(spline, LogSpline):
        return spline.derivative(nu)
    if nu:
        raise InputError("on logarithmic axes, --solve and --integrate take no --nu")
    return spline


def _lines(
    spline: HermiteFIF | LogSpline, points: Iterable[Point], args: argparse.Namespace
) -> Iterable[str]:
    """One line for each point: in float64, or with every digit right."""
    if args.float64 or isinstance(spline, LogSpline):
        x, texts = zip(*points, strict=True)
        values = spline(objects(list(x)), args.nu, args.extrapolate)
        return map("{},{!r}\n".format, texts, values.tolist())
    options = args.nu, args.digits, args.extrapolate
    return (f"{text},{_value(spline, x, *options)}\n" for x, text in points)


def _solutions(
    spline: HermiteFIF | LogSpline, text: str, nu: int, calendar: Calendar | None
) -> str:
    """A line for each x at which the curve takes one value."""
    level = exact(text, "--solve")
    if isinstance(spline, HermiteFIF) and (origin := spline.axis.origin):
        places = (origin + exact(x) for x in counted_roots(spline, level, nu).tolist())
        found = [as_decimal_text(x, 2 * _FLOAT_DIGITS) for x in places]
    else:
        found = _derivative(spline, nu).roots(level).tolist()
    if not found:
        raise InputError(
            f"--solve {quoted(text)}: the curve never takes that value within its knots"
        )
    y = as_decimal_text(level, _FLOAT_DIGITS)
    return "".join(f"{show_x(exact(x), calendar) if calendar else x},{y}\n" for x in found)


def _float_blocks(
    spline: HermiteFIF | LogSpline, count: int, nu: int, calendar: Calendar | None
) -> Iterator[str]:
    """Many lines at a time, from the float64 evaluator."""
    if calendar:
        raise InputError("--samples with --float64 needs a model whose x is not dates")
    spaced = np.geomspace if isinstance(spline, LogSpline) and "x" in spline.log else np.linspace
    grid = spaced(spline.knots.floats[0], spline.knots.floats[-1], count)
    if not (grid[:-1] < grid[1:]).all():
        raise InputError(f"float64 cannot tell {count:,} points apart here; leave out --float64")
    for start in range(0, count, _FLOAT_BLOCK):
        x = grid[start : start + _FLOAT_BLOCK]
        yield "".join(map("{!r},{!r}\n".format, x.tolist(), spline(x, nu).tolist()))


def _value(spline: HermiteFIF, x: Exact, nu: int, digits: int, extrapolate: str) -> str:
    end = min(max(x, spline.knots[0]), spline.knots[-1])
    if x == end:
        return right_digits(lambda dps: spline.enclose(x, nu, dps), digits)
    if extrapolate == "nan":
        return "nan"
    orders = range(nu, 2 if extrapolate == "linear" else 1)
    terms = (exact(spline.exact(end, k)) * (x - end) ** (k - nu) for k in orders)
    return rounded(sum(terms, exact(0)), digits)
