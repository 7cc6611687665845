"""The options that choose a scheme, for every command that takes one."""

import argparse
from typing import TYPE_CHECKING

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.symbolic.named import NAMED

if TYPE_CHECKING:
    from rcfif_sym.symbolic.scheme import Scheme

SCHEME_OPTIONS = ("scheme", "denominator", "numerator", "assume", "straight", "smoothness")


def add_scheme_options(parser: argparse.ArgumentParser, smoothness: bool = True) -> None:
    """Declare the options that `chosen_scheme` reads. A command may have its own --smoothness."""
    which = parser.add_mutually_exclusive_group().add_argument
    which("--scheme", metavar="NAME", help=f"one of {', '.join(NAMED)} (default: paper)")
    which("--denominator", metavar="EXPR", help='in theta, such as "u*(1-theta) + v*theta"')
    add = parser.add_argument
    add(
        "--numerator",
        metavar="EXPR",
        help="in theta and the data, with Q for the denominator (default: derived from Q)",
    )
    add(
        "--assume",
        metavar="INEQUALITY",
        action="append",
        help='such as "r > -1" or "q > 0"; may be repeated (default: those of a named scheme; else'
        " every parameter is positive)",
    )
    add(
        "--straight",
        action="store_const",
        const=True,
        help="take the line where the data are straight, whatever assumptions and rules say",
    )
    if smoothness:
        add("--smoothness", type=int, choices=(0, 1, 2), help="continuous derivatives (default: 1)")


def add_parameter_option(parser: argparse.ArgumentParser) -> None:
    """Declare the option that `chosen_parameters` reads."""
    parser.add_argument(
        "--parameter",
        action="append",
        default=[],
        metavar="NAME=EXPR",
        help='a parameter of the scheme: a number, or a rule such as "r=(p+s)/q"; may be repeated',
    )


def chosen_parameters(args: argparse.Namespace) -> dict[str, str]:
    """The text of each --parameter, by name."""
    parameters: dict[str, str] = {}
    for setting in args.parameter:
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InputError(f"write --parameter as NAME=EXPR, not {quoted(setting)}")
        if name in parameters:
            raise InputError(f"the parameter {quoted(name)} is given twice")
        parameters[name] = value
    return parameters


def asks_for_scheme(args: argparse.Namespace) -> bool:
    """Whether any of those options was given."""
    return any(getattr(args, name) is not None for name in SCHEME_OPTIONS)


def chosen_scheme(args: argparse.Namespace) -> "Scheme":
    """The scheme asked for. Options may replace all but the denominator of a named one."""
    from rcfif_sym.symbolic.scheme import Scheme

    denominator, smoothness, assume = args.denominator, 1, ""
    if denominator is None:
        name = "paper" if args.scheme is None else args.scheme
        named = Scheme.named(name)
        changed = args.assume or args.numerator is not None or args.straight
        if not changed and args.smoothness in (None, named.smoothness):
            return named
        _, denominator, smoothness, assume = NAMED[name]
    if args.smoothness is not None:
        smoothness = args.smoothness
    return Scheme(
        denominator,
        smoothness,
        args.assume or assume,
        numerator=args.numerator,
        straight=bool(args.straight),
    )
