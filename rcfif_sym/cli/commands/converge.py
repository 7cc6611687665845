"""`rcfif converge`: the error of the spline through a function, on finer and finer meshes."""

import argparse
import json
from dataclasses import asdict

from rcfif_sym.cli.options.schemes import (
    add_parameter_option,
    add_scheme_options,
    asks_for_scheme,
    chosen_parameters,
    chosen_scheme,
)
from rcfif_sym.study.convergence import DIGITS, MESHES, converge
from rcfif_sym.study.request import SLOPES


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument
    add("function", metavar="EXPR", help='the function, in x, such as "exp(x)"')
    add("--interval", nargs=2, metavar=("A", "B"), required=True, help="its ends, such as 0 pi/2")
    add("--slopes", choices=SLOPES, default="exact", help="at the knots (default: exact)")
    add("--alpha", metavar="EXPR", default="0", help="the scalings, such as a**2/2 (default: 0)")
    add("--r", metavar="EXPR", help="a number, a rule, monotone or convex (default: 3)")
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
    add_parameter_option(parser)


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
        parameters=chosen_parameters(args),
    )
    # A number beyond the range of floats becomes a string, which no reader turns into 0 unasked.
    print(json.dumps(asdict(study), indent=2, default=str) if args.json else study.table())
    return 0
