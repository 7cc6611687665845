"""The options of `rcfif fit`, and which of them cannot go together."""

import argparse
import os
import sys
from contextlib import suppress
from pathlib import Path

from rcfif_sym.cli.options.constraints import add_constraint_options, curve_file
from rcfif_sym.cli.options.schemes import (
    add_parameter_option,
    add_scheme_options,
    asks_for_spline_of_scheme,
)
from rcfif_sym.cli.options.shapes import add_shape_options
from rcfif_sym.errors import InputError
from rcfif_sym.files import check_writable
from rcfif_sym.numbers import exact
from rcfif_sym.shape.constraints.reading import SIDES
from rcfif_sym.spline.logarithmic.axes import LOGS
from rcfif_sym.spline.slopes import RULES
from rcfif_sym.table.reader import STANDARD_INPUT

_OF_PLAIN_FIT: tuple[str, ...] = (
    "slopes",
    "smoothness",
    "bounds",
    "roughness",
    "dimension",
    "negative",
)
_OF_PLAIN_FIT += ("above", "below", "ends", "periodic", "log", "hidden")
#: An option, what it does, and the options that it leaves no say.
_CONFLICTS = (
    ("fairest", "chooses all the parameters", ("recover", "d", *_OF_PLAIN_FIT)),
    ("recover", "takes the scalings from the samples", _OF_PLAIN_FIT),
    ("smoothness", "2 solves for the slopes", ("d", "slopes", "dimension", "negative", "periodic")),
    ("dimension", "sets the roughness", ("roughness",)),
    ("d", "gives the slopes", ("slopes", "ends", "periodic")),
    ("periodic", "sets the end slopes", ("ends",)),
    ("log", "changes the axes", ("above", "below")),
)
_PAPERS_ONLY = ("fairest", "recover", "dimension", "negative", "periodic", "log", "hidden")


def add_fit_options(parser: argparse.ArgumentParser) -> None:
    """Declare all but the options of the table reader."""
    parser.usage = "%(prog)s FILE [--shape SHAPE] [-o MODEL] [--plot IMAGE] [OPTION ...]"
    add = parser.add_argument
    add("file", metavar="FILE", help="a CSV, TSV or spaced table, a workbook, or - for a pipe")
    add_shape_options(parser, "auto, all that the data have")
    add_constraint_options(parser)
    add(
        "--slopes",
        choices=list(RULES),
        metavar="RULE",
        help=f"how slopes are estimated: {', '.join(RULES)} (default: arithmetic)",
    )
    add(
        "--ends",
        nargs=2,
        metavar=("D1", "DN"),
        help="the two end slopes; auto leaves one to the rule",
    )
    add("--periodic", action="store_true", help="equal end slopes, for data that end as they start")
    add("--log", choices=LOGS, help="fit on these logarithmic axes")
    add(
        "--roughness",
        metavar="K",
        help="in [0, 1): the share of each interval's largest scaling (default: 0, no fractal)",
    )
    add("-o", "--output", "--out", metavar="MODEL", help="save the spline here, as JSON")
    add("--plot", metavar="IMAGE", help="draw S and S′ here: .png, .pdf or .svg")
    add = parser.add_argument_group("other ways to choose the parameters").add_argument
    add("--negative", action="store_true", help="make the scalings negative")
    add("--dimension", metavar="D", help="in [1, 2): the box dimension that S′ is to have")
    add("--smoothness", type=int, choices=(1, 2), default=1, help="2 makes S″ continuous")
    add("--fairest", action="store_true", help="minimise the integral of S″²")
    add("--seed", type=int, metavar="N", help="the seed of --fairest (default: 0)")
    add("--recover", metavar="SAMPLES", help="find the scalings from this table of dense samples")
    add("--fit-r", action="store_true", help="with --recover, find r too; otherwise r = 3")
    add_scheme_options(parser, smoothness=False)
    add_parameter_option(parser)


def check_fit_options(args: argparse.Namespace) -> None:
    """Refuse, before any work, options that would be ignored and files that would be lost."""
    given = {name for name, value in vars(args).items() if value is not None and value is not False}
    if args.smoothness == 1:
        given.remove("smoothness")
    for option, effect, others in _CONFLICTS:
        if option in given and (clash := [f"--{other}" for other in others if other in given]):
            raise InputError(f"--{option} {effect}, so it cannot go with {' or '.join(clash)}")
    if of_scheme := asks_for_spline_of_scheme(args):
        for option in filter(given.__contains__, _PAPERS_ONLY):
            raise InputError(f"--{option} is for the paper's own spline: leave out the scheme")
    if args.ends and of_scheme != (args.smoothness == 2):
        raise InputError("--ends goes with a C¹ fit of the paper's spline, or a C² fit of a scheme")
    for option, needed in (("seed", "fairest"), ("fit_r", "recover")):
        if option in given and needed not in given:
            raise InputError(f"--{option.replace('_', '-')} has no effect without --{needed}")
    rough = args.roughness is not None and exact(args.roughness, "--roughness") != 0
    if args.negative and not rough and args.dimension is None:
        raise InputError("--negative has no effect without a --roughness above 0 or a --dimension")
    if args.file == args.recover == STANDARD_INPUT:
        raise InputError("only one of FILE and --recover can be standard input")
    _check_outputs(args)


def _check_outputs(args: argparse.Namespace) -> None:
    taken = {"the table being fitted": args.file, "the table of samples": args.recover}
    taken |= {f"the curve of --{word}": curve_file(args, word) for word in SIDES}
    for option, path in (("-o", args.output), ("--plot", args.plot)):
        if path is None:
            continue
        if path in ("", STANDARD_INPUT) or os.path.isdir(path):
            raise InputError(f"{option} needs the name of a file, not {path!r}")
        if not os.path.isdir(Path(path).parent):
            raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
        check_writable(path)
        for what, other in taken.items():
            if other is not None and _same_file(path, other):
                raise InputError(f"{option} {path} would overwrite {what}; choose another name")
        taken[f"the file of {option}"] = path


def _same_file(path: str, other: str) -> bool:
    """Also through a link, and when the shell has opened the file as standard input."""
    with suppress(OSError, ValueError, AttributeError):
        status = os.fstat(sys.stdin.fileno()) if other == STANDARD_INPUT else os.stat(other)
        return os.path.samestat(os.stat(path), status)
    return os.path.realpath(path) == os.path.realpath(other)
