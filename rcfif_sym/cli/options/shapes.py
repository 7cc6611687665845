"""Shapes and bounds on the command line, for `rcfif fit` and `rcfif certify`."""

import argparse
import re
from collections.abc import Iterable

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact, quoted, show
from rcfif_sym.shape.constraints.barrier import Barrier
from rcfif_sym.shape.requirement import SHAPES, Band, Shape, read_band
from rcfif_sym.spline.curve import KeptShape
from rcfif_sym.table.calendar import Calendar, read_x, show_x


def add_shape_options(parser: argparse.ArgumentParser, default: str) -> None:
    """Declare --shape and --bounds; `default` says what no --shape means."""
    parser.add_argument(
        "--shape",
        action="append",
        metavar="SHAPE",
        help=f"auto, or any of {', '.join(SHAPES)}, joined by commas. FROM:TO=NAMES asks for"
        f" them between two knots, and may be repeated (default: {default})",
    )
    parser.add_argument(
        "--bounds",
        nargs=2,
        metavar=("LO", "HI"),
        help="the curve stays between these; -inf or inf leaves a side open",
    )


def read_bounds(args: argparse.Namespace) -> Band:
    """The value of --bounds."""
    return read_band(args.bounds, "--bounds")


def read_shape(texts: list[str], ends: tuple[Exact, Exact], calendar: Calendar | None) -> Shape:
    """The values of --shape. Beside ranges, a plain name holds from end to end."""
    by_range: dict[tuple[Exact, Exact], list[str]] = {}
    for text in texts:
        span, has_range, names = text.rpartition("=")
        if "=" in span or not (words := re.findall(r"[^\s,+]+", names)):
            raise InputError(
                f"--shape {quoted(text)} is not like increasing,convex or 0:1=positive;"
                " each range takes a --shape of its own"
            )
        by_range.setdefault(_read_range(span, calendar) if has_range else ends, []).extend(words)
    if list(by_range) != [ends]:
        return by_range
    return by_range[ends][0] if len(by_range[ends]) == 1 else by_range[ends]


def _read_range(text: str, calendar: Calendar | None) -> tuple[Exact, Exact]:
    ends = text.split(".." if ".." in text else ":")
    if len(ends) != 2:
        raise InputError(
            f"the range {quoted(text)} in --shape is not FROM:TO (or FROM..TO, for times of day)"
        )
    low, high = (read_x(end, "the end of a range", calendar) for end in ends)
    return low, high


def describe_shape(
    shape: KeptShape, bounds: Band, calendar: Calendar | None, barriers: Iterable[Barrier] = ()
) -> str:
    """A shape, its bounds and its barriers in words."""
    if isinstance(shape, dict):
        parts = [
            f"{', '.join(names)} from {' to '.join(show_x(exact(end), calendar) for end in ends)}"
            for ends, names in shape.items()
        ]
    else:
        parts = [", ".join(shape)]
    edges = zip("≥≤", bounds, strict=True)
    parts += [f"S {sign} {show(edge, 17)}" for sign, edge in edges if edge is not None]
    return "; ".join(filter(None, [*parts, *(barrier.words for barrier in barriers)]))
