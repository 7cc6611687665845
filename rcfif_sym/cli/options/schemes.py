"""The options that choose a scheme, for every command that takes one."""

import argparse
from typing import TYPE_CHECKING, Any

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.symbolic.named import NAMED

if TYPE_CHECKING:
    from rcfif_sym.shape.requirement import Shape
    from rcfif_sym.spline.hermite import HermiteFIF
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


def asks_for_spline_of_scheme(args: argparse.Namespace) -> bool:
    """Whether `rcfif fit` was given a scheme or a parameter. Its --smoothness is its own."""
    return bool(args.parameter) or asks_for_scheme(_without_smoothness(args))


def spline_of_scheme(
    args: argparse.Namespace, x: Any, y: Any, d: Any, shape: "Shape"
) -> "HermiteFIF":
    """The spline of `rcfif fit` for a scheme. Only `certify` says whether it has the shape.

    Without --parameter the scheme's conditions choose the parameters. With it, the slopes and
    scalings are those that the shape allows. --smoothness 2 gives the natural C² spline, or the one
    with the end slopes of --ends.
    """
    from rcfif_sym.shape.auto import asked_of
    from rcfif_sym.symbolic.splines.fitting import Fitting, read_share

    scheme, parameters = chosen_scheme(_without_smoothness(args)), chosen_parameters(args)
    slopes, share = args.slopes if d is None else d, read_share(args.roughness or 0)
    if args.smoothness == 2 and scheme.smoothness < 2:
        alpha = f"{share}*(h/H)**2" if len(x) > 2 else 0
        spline = scheme.c2_spline(
            x, y, alpha, getattr(args, "ends", None) or "natural", **parameters
        )
        spline.shape = asked_of(spline, shape, None).names
        return spline
    if not parameters:
        return scheme.fit(x, y, shape, share, d=slopes)
    fitting = Fitting.start(scheme.admissible, x, y, shape, slopes, bool(share))
    return fitting.spline(fitting.scalings(share), parameters)


def _without_smoothness(args: argparse.Namespace) -> argparse.Namespace:
    return argparse.Namespace(**vars(args) | {"smoothness": None})
