"""`rcfif eval`: values of a saved model, as CSV."""

import argparse
import sys
from collections.abc import Iterator

import numpy as np

from rcfif_sym import limits
from rcfif_sym.cli.output.digits import right_digits, rounded
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact, to_text, whole_number
from rcfif_sym.progress import track
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.loading import load
from rcfif_sym.spline.queries import MODES
from rcfif_sym.table.calendar import Calendar, read_x, show_x
from rcfif_sym.table.dates import DAY, is_date

#: A point, and how it is printed.
Point = tuple[Exact, str]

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
        "--samples", type=int, metavar="N", help="N evenly spaced points, ends included"
    )
    parser.add_argument("--nu", type=int, default=0, metavar="K", help="the K-th derivative")
    precision = parser.add_mutually_exclusive_group()
    precision.add_argument(
        "--float64",
        action="store_true",
        help="with --samples: far quicker, but the last digits are not certain",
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
    spline = load(args.model)
    spline.require_derivative(nu)
    calendar = Calendar.from_labels(spline.labels)
    if args.float64:
        blocks = _float_blocks(spline, args.samples, nu, calendar)
    else:
        blocks = _certain_blocks(spline, nu, digits, calendar, args)
    if not sys.stdout.isatty():  # on a terminal the rows show the progress, and a bar tears them
        size = _FLOAT_BLOCK if args.float64 else 1
        blocks = track(blocks, "Evaluating", -(-(args.samples or len(args.at)) // size))
    header = f"x,{('y', 'dy', 'd2y', 'd3y')[nu]}\n"
    for block in blocks:
        # The header waits for the first value, so that a refusal leaves no output.
        sys.stdout.write(header + block)
        header = ""
    return 0


def _certain_blocks(
    spline: HermiteFIF, nu: int, digits: int, calendar: Calendar | None, args: argparse.Namespace
) -> Iterator[str]:
    """One line for each point, with every digit right."""
    x_digits = max(digits, _FLOAT_DIGITS)
    if args.at:
        points = iter([_point(spline, text, x_digits, calendar, args) for text in args.at])
    else:
        points = _samples(spline, args.samples, x_digits, calendar)
    return (f"{text},{_value(spline, x, nu, digits, args.extrapolate)}\n" for x, text in points)


def _float_blocks(
    spline: HermiteFIF, count: int | None, nu: int, calendar: Calendar | None
) -> Iterator[str]:
    """Many lines at a time, from the float64 evaluator."""
    if count is None or calendar:
        raise InputError("--float64 goes with --samples, and with a model whose x is not dates")
    grid = np.linspace(spline.knots.floats[0], spline.knots.floats[-1], count)
    if not (grid[:-1] < grid[1:]).all():
        raise InputError(f"float64 cannot tell {count:,} points apart here; leave out --float64")
    for start in range(0, count, _FLOAT_BLOCK):
        x = grid[start : start + _FLOAT_BLOCK]
        yield "".join(map("{!r},{!r}\n".format, x.tolist(), spline(x, nu).tolist()))


def _point(
    spline: HermiteFIF, text: str, digits: int, calendar: Calendar | None, args: argparse.Namespace
) -> Point:
    x = read_x(text, "--at", calendar)
    calendar = calendar if is_date(text.strip()) else None
    first, last = spline.knots[0], spline.knots[-1]
    if args.extrapolate == "raise" and not first <= x <= last:
        here, start, end = (show_x(place, calendar) for place in (x, first, last))
        raise InputError(
            f"x = {here} is outside the knots, from {start} to {end};"
            " choose --extrapolate nan, clamp or linear to go beyond them"
        )
    return x, calendar.date(x) if calendar else _decimal(x, digits)


def _samples(
    spline: HermiteFIF, count: int, digits: int, calendar: Calendar | None
) -> Iterator[Point]:
    """An even grid. A rough S′ is sensitive to x, so inner points move to the x that is printed."""
    first, last = spline.knots[0], spline.knots[-1]
    step = (last - first) / (count - 1)
    if calendar:
        tick = calendar.second / 10 ** _decades(1000 * calendar.second / step)
        with_time = (step / calendar.second) % DAY != 0
    else:
        # Far from the origin, the leading digits do not tell the points apart.
        digits += _decades(max(abs(first), abs(last)) / (last - first))
    for k in range(count):
        x, inner = first + k * step, 0 < k < count - 1
        if calendar:
            x = first + round(k * step / tick) * tick if inner else x
            yield x, calendar.date(x, with_time)
        else:
            text = _decimal(x, digits)
            yield exact(text) if inner else x, text


def _decades(ratio: Exact) -> int:
    """The least k ≥ 0 with 10^k ≥ ratio."""
    return 0 if ratio <= 1 else len(to_text(exact(int(-(-ratio // 1)) - 1)))


def _decimal(x: Exact, digits: int) -> str:
    """x in full if it is a decimal, else rounded: programs that read CSV know no fractions."""
    text = to_text(x)
    return rounded(x, digits) if "/" in text else text


def _value(spline: HermiteFIF, x: Exact, nu: int, digits: int, extrapolate: str) -> str:
    end = min(max(x, spline.knots[0]), spline.knots[-1])
    if x == end:
        return right_digits(lambda dps: spline.enclose(x, nu, dps), digits)
    if extrapolate == "nan":
        return "nan"
    orders = range(nu, 2 if extrapolate == "linear" else 1)
    terms = (exact(spline.exact(end, k)) * (x - end) ** (k - nu) for k in orders)
    return rounded(sum(terms, exact(0)), digits)
