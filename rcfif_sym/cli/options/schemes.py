"""The options that choose a scheme, for every command that takes one."""

import argparse
from typing import TYPE_CHECKING

from rcfif_sym.symbolic.named import NAMED

if TYPE_CHECKING:
    from rcfif_sym.symbolic.scheme import Scheme

SCHEME_OPTIONS = ("scheme", "denominator", "assume", "smoothness")


def add_scheme_options(parser: argparse.ArgumentParser) -> None:
    """Declare the options that `chosen_scheme` reads."""
    which = parser.add_mutually_exclusive_group().add_argument
    which("--scheme", metavar="NAME", help=f"one of {', '.join(NAMED)} (default: paper)")
    which("--denominator", metavar="EXPR", help='in theta, such as "u*(1-theta) + v*theta"')
    add = parser.add_argument
    add(
        "--assume",
        metavar="INEQUALITY",
        action="append",
        help='such as "r > -1"; may be repeated (default: those of a named scheme; else every'
        " parameter is positive)",
    )
    add("--smoothness", type=int, choices=(0, 1, 2), help="continuous derivatives (default: 1)")


def asks_for_scheme(args: argparse.Namespace) -> bool:
    """Whether any of those options was given."""
    return any(getattr(args, name) is not None for name in SCHEME_OPTIONS)


def chosen_scheme(args: argparse.Namespace) -> "Scheme":
    """The scheme asked for. Options may replace a named one's assumptions or smoothness."""
    from rcfif_sym.symbolic.scheme import Scheme

    denominator, smoothness, assume = args.denominator, 1, ""
    if denominator is None:
        name = "paper" if args.scheme is None else args.scheme
        named = Scheme.named(name)
        if args.assume is None and args.smoothness in (None, named.smoothness):
            return named
        _, denominator, smoothness, assume = NAMED[name]
    if args.smoothness is not None:
        smoothness = args.smoothness
    return Scheme(denominator, smoothness, args.assume or assume)
