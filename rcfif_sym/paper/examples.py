"""The numbers that section 6 prints, and the splines of its figures.

Everything is built from `PRINTED` when it is asked for, so a changed entry is seen at once.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import numpy as np

from rcfif_sym.spline import slopes
from rcfif_sym.spline.cubic import RationalCubicFIF

#: Each entry is a row of decimals, exactly as printed.
PRINTED: dict[str, str] = {
    "6.1 x": "0 2 3 9 11",
    "6.1 y": "0 4 7 9 13",
    "6.1 d": "1.3333 2.6666 2.6190 1.5833 2.4166",
    "6.1 bounds on alpha": "0.1818 0.0985 0.1538 0.1818",
    "6.1 changed alpha": "0.05",
    # Table 1
    "1a alpha": "0.18 0.09 0.1 0.18",
    "1a r": "2 1.8 31 0.5",
    "1b alpha": "0.05 0.09 0.1 0.18",
    "1b r": "2 1.8 31 0.5",
    "1c alpha": "0.18 0 0.1 0.18",
    "1c r": "2 1.8 31 0.5",
    "1d alpha": "0.18 0.09 0.1 0.18",
    "1d r": "2 1.8 350 0.5",
    "1e alpha": "0 0 0 0",
    "1e r": "2 1.8 31 0.5",
    "1f alpha": "0.001 0 0.08 0.001",
    "1f r": "2.9961 2.7619 23.8269 2.9961",
    # Section 6.2 prints no slopes: they are the arithmetic means.
    "6.2 x": "2.2 4 5 10 10.22",
    "6.2 y": "2 0.625 0.4 1 1.8",
    "6.2 changed alpha": "0.005",
    # Table 2
    "3a alpha": "0.02 0.001 0.16 0.007",
    "3a r": "37 8 269 8",
    "3b alpha": "0.02 0.001 0.005 0.007",
    "3b r": "37 8 269 8",
    "3c alpha": "0 0 0 0",
    "3c r": "3 2.6459 12.8069 3",
    # Fig. 4(a). Its constant piece, on [2, 3], has no printed parameters.
    "4a x": "0 0.5 1 1.5 2 2.5 3 3.5 4",
    "4a y": "1 0.2 1 1.3 1.8 1.8 1.8 1.5 0",
    "4a d": "-3.2 0 1.1 0.8 0 0 0 -1.8 -4.2",
    "4a alpha": "0.15 0.15 0.3 0.3 0.15 0.2",
    "4a r": "1.5 0.5 8 1 9 4",
    # Fig. 4(b), with the inserted knot (5, 6)
    "4b x": "0 1.5 4 5 6 8 10",
    "4b y": "10 5 3.5 6 7.1 3 0",
    "4b d": "-4.35 -2.31 0 1.8 0 -1.77 -1.2",
    "4b alpha": "0.2 0.2 0.3 0.3 0.4 0.4",
    "4b r": "2 12 2 91 2 26",
}

#: New values for some parameters, such as {("r", 4): "2"}. Intervals count from 1, over all pieces.
Changes = Mapping[tuple[str, int], str]

#: Entries that break the conditions stated for them, and values that meet those conditions.
CORRECTIONS: dict[str, Changes] = {
    "1e": {("r", 4): "2"},
    "3a": {("alpha", 4): "0.0007"},
    "3b": {("alpha", 4): "0.0007"},
    "3c": {("r", 2): "4.6459", ("r", 3): "12.8007"},
    "4a": {("r", 3): "31/3"},
}


@dataclass(frozen=True)
class Example:
    """One curve of section 6."""

    #: The prefix of its data's rows in `PRINTED`.
    data: str
    #: The shapes stated for each piece. The pieces have equally many intervals.
    shapes: tuple[tuple[str, ...], ...]
    caption: str


_INCREASING, _CONVEX = (("increasing",),), (("convex",),)
EXAMPLES = {
    "1a": Example("6.1", _INCREASING, "the reference curve"),
    "1b": Example("6.1", _INCREASING, "a smaller α_1"),
    "1c": Example("6.1", _INCREASING, "α_2 = 0"),
    "1d": Example("6.1", _INCREASING, "a larger r_3"),
    "1e": Example("6.1", _INCREASING, "the classical spline"),
    "1f": Example("6.1", _INCREASING, "the rational quadratic"),
    "3a": Example("6.2", _CONVEX, "the reference curve"),
    "3b": Example("6.2", _CONVEX, "a smaller α_3"),
    "3c": Example("6.2", _CONVEX, "the classical spline"),
    "4a": Example(
        "4a",
        (("positive",), ("increasing",), ("constant",), ("concave", "decreasing")),
        "mixed shapes",
    ),
    "4b": Example("4b", (("decreasing",), ("increasing",), ("decreasing",)), "co-monotone"),
}


@dataclass(frozen=True)
class Panel:
    """One picture: the `nu`-th derivative of the spline of `example`."""

    name: str
    example: str
    nu: int
    caption: str

    @property
    def spline(self) -> RationalCubicFIF:
        """The spline, with its parameters as printed."""
        return spline(self.example)


PANELS = tuple(
    sorted(
        [Panel(name, name, 0, example.caption) for name, example in EXAMPLES.items()]
        + [Panel(f"2{k}", f"1{k}", 1, f"the derivative of Fig. 1({k})") for k in "abcdef"],
        key=lambda panel: panel.name,
    )
)


def label(name: str) -> str:
    """How the paper names a panel: "Fig. 1(a)" for "1a"."""
    return f"Fig. {name[0]}({name[1]})"


def parameter_name(symbol: str, interval: int) -> str:
    """How the paper names a parameter: "α_4" for ("alpha", 4)."""
    return f"{'α' if symbol == 'alpha' else symbol}_{interval}"


def numbers(row: str) -> list[Fraction]:
    """A row of `PRINTED`, exactly."""
    return [Fraction(text) for text in PRINTED[row].split()]


def mean_slopes(data: str) -> list[Fraction]:
    """The arithmetic mean slopes of a data set, unrounded."""
    h, rise = (np.diff(np.array(numbers(f"{data} {axis}"), dtype=object)) for axis in "xy")
    return list(slopes.arithmetic(h, rise / h))


def spline(name: str, changes: Changes | None = None) -> RationalCubicFIF:
    """The spline of an example, such as "1a", with the printed parameters or with `changes`."""
    example = EXAMPLES[name]
    x, y = numbers(f"{example.data} x"), numbers(f"{example.data} y")
    slope_row = f"{example.data} d"
    d = numbers(slope_row) if slope_row in PRINTED else mean_slopes(example.data)
    parameters = {"alpha": numbers(f"{name} alpha"), "r": numbers(f"{name} r")}
    step = (len(x) - 1) // len(example.shapes)
    if ("constant",) in example.shapes:
        # Remark 4.1 takes α = 0 there, and then every r gives the same constant.
        start = step * example.shapes.index(("constant",))
        parameters["alpha"][start:start] = [Fraction(0)] * step
        parameters["r"][start:start] = [Fraction(3)] * step
    for (symbol, interval), value in (changes or {}).items():
        parameters[symbol][interval - 1] = Fraction(value)
    breaks = tuple(range(step, len(x) - 1, step))
    return RationalCubicFIF(x, y, d, parameters["alpha"], parameters["r"], breaks=breaks)


def stated_shape(name: str) -> dict[tuple[Fraction, Fraction], list[str]]:
    """The shapes stated for an example, range by range, as `certify` takes them."""
    example = EXAMPLES[name]
    x = numbers(f"{example.data} x")
    ends = x[:: (len(x) - 1) // len(example.shapes)]
    return dict(zip(pairwise(ends), map(list, example.shapes), strict=True))
