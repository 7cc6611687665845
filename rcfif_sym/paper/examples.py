"""The splines of the figures of section 6, from the numbers in the paper file."""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from importlib.resources import files
from typing import Any

import numpy as np

from rcfif_sym.spline import slopes
from rcfif_sym.spline.cubic import RationalCubicFIF

FILE = files("rcfif_sym.paper") / "chand_viswanathan.toml"

#: New values for some parameters, such as {("r", 4): "2"}. Intervals count from 1, over all pieces.
Changes = Mapping[tuple[str, int], str]


@dataclass(frozen=True)
class Example:
    """One curve of section 6."""

    #: The prefix of its data's rows in `PRINTED`.
    data: str
    caption: str


EXAMPLES = {
    "1a": Example("6.1", "the reference curve"),
    "1b": Example("6.1", "a smaller α_1"),
    "1c": Example("6.1", "α_2 = 0"),
    "1d": Example("6.1", "a larger r_3"),
    "1e": Example("6.1", "the classical spline"),
    "1f": Example("6.1", "the rational quadratic"),
    "3a": Example("6.2", "the reference curve"),
    "3b": Example("6.2", "a smaller α_3"),
    "3c": Example("6.2", "the classical spline"),
    "4a": Example("4a", "mixed shapes"),
    "4b": Example("4b", "co-monotone"),
}

_ENTRIES = {e["id"]: e for e in tomllib.loads(FILE.read_text("utf-8"), parse_float=str)["example"]}


def _rows(entry: Mapping[str, Any]) -> Iterator[tuple[str, list[str]]]:
    rows = {**entry, "r": entry.get("parameters", {}).get("r_i")}
    return ((k, list(map(str, rows[k]))) for k in ("x", "y", "d", "alpha", "r") if rows.get(k))


#: Rows of decimals, such as "1a r" and "6.1 x". A spline is built from them when it is asked for.
PRINTED: dict[str, str] = {
    f"{example.data if key in 'xyd' else name} {key}": " ".join(row)
    for name, example in EXAMPLES.items()
    for key, row in _rows(_ENTRIES[f"fig-{name}.shape"])
}
#: Entries that break the conditions stated for them, and values that meet those conditions.
CORRECTIONS: dict[str, Changes] = {
    name: {
        (key, i): new
        for key, row in _rows(entry)
        for i, (old, new) in enumerate(zip(PRINTED[f"{name} {key}"].split(), row, strict=True), 1)
        if old != new
    }
    for name in EXAMPLES
    if (entry := _ENTRIES.get(f"fig-{name}.conditions.corrected"))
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
    for (symbol, interval), value in (changes or {}).items():
        parameters[symbol][interval - 1] = Fraction(value)
    joints = _ENTRIES[f"fig-{name}.shape"].get("pieces", [])[:-1]
    breaks = tuple(x.index(piece["to"]) for piece in joints)
    return RationalCubicFIF(x, y, d, parameters["alpha"], parameters["r"], breaks=breaks)
