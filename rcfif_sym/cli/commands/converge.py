"""`rcfif converge`: the error of the spline through a function, on finer and finer meshes."""

import argparse
import json
from dataclasses import asdict

from rcfif_sym.cli.options.schemes import add_scheme_options, asks_for_scheme, chosen_scheme
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.study.convergence import DIGITS, MESHES, converge
from rcfif_sym.study.request import SLOPES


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
    print(json.dumps(asdict(study), indent=2, default=str) if args.json else study.table())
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
