"""`rcfif explore`: sliders for a spline's parameters, with the verdict on its shape, live."""

import argparse

from rcfif_sym.cli.options.shapes import add_shape_options, describe_shape, read_bounds, read_shape
from rcfif_sym.errors import InputError
from rcfif_sym.explore.exploration import Exploration
from rcfif_sym.numbers import exact, show
from rcfif_sym.shape.auto import asked_of
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.loading import load
from rcfif_sym.table.calendar import Calendar


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument(
        "model",
        nargs="?",
        metavar="MODEL",
        help="a model file, as rcfif fit -o writes it (default: the paper's Fig. 1(a))",
    )
    add_shape_options(parser, "the shape saved in the model, or else that of its data")
    parser.add_argument(
        "-o", "--output", metavar="MODEL", help="save the spline here when the window is closed"
    )


def run(args: argparse.Namespace) -> int:
    """Open the window. Once it is closed, print the parameters as they were left."""
    from rcfif_sym.explore.window import explore

    bounds = read_bounds(args)
    spline = _figure_1a() if args.model is None else load(args.model)
    if not isinstance(spline, HermiteFIF):
        raise InputError(f"{args.model} is on logarithmic axes; to explore it, fit the logarithms")
    calendar = Calendar.from_labels(spline.labels)
    shape: Shape = () if args.bounds else "auto"
    if args.shape:
        shape = read_shape(args.shape, (spline.knots[0], spline.knots[-1]), calendar)
    names = asked_of(spline, shape, bounds).names
    exploration = Exploration(spline, names, bounds)
    explore(exploration, describe_shape(names, bounds, calendar))
    left = exploration.spline
    for name in ("alpha", "r"):
        if hasattr(left, name):
            print(f"{name} = {', '.join(show(exact(value), 17) for value in getattr(left, name))}")
    if args.output:
        # The label of a shape is saved only with a spline that has it.
        left.shape = (names or None) if exploration.verdict(thorough=True) else None
        left.save(args.output)
    return 0


def _figure_1a() -> HermiteFIF:
    from rcfif_sym.paper.examples import spline

    figure = spline("1a")
    figure.shape = ("increasing",)
    return figure
