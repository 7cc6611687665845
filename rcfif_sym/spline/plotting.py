"""Pictures of a spline and its derivative."""

import io
import os
import warnings
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, write_atomically
from rcfif_sym.fractal.floats import dispatch
from rcfif_sym.numbers import Array, show, spelled_controls
from rcfif_sym.spline.curve import Curve

# Blue and vermilion, which stay apart for colour-blind readers and in grey.
COLOURS = ("#0060a8", "#c8500a")
_SAMPLES = 6_000
_SAMPLES_PER_INTERVAL = 200
_SHIFT = 0.5**0.5
_MOST_MARKED_KNOTS = 150
_DOTS_PER_INCH = 200


def plot(spline: Curve, path: PathLike | None = None) -> Figure:
    """S above S′, with the knots marked. The figure belongs to no window and no global state."""
    orders = range(min(spline.smoothness, 1) + 1)
    figure = Figure(figsize=(6.5, 1.0 + 2.3 * len(orders)), layout="constrained")
    panels = figure.subplots(len(orders), sharex=True, squeeze=False)[:, 0]
    x_name, y_name = spline.labels.get("x", "x"), spline.labels.get("y", "y")
    for nu, axes in zip(orders, panels, strict=True):
        draw(axes, spline, nu)
        name = "S′" if nu else "S"
        if y_name != "y":
            name = f"S′, slope of {y_name}" if nu else f"S, {y_name}"
        # A user's names are text, never Matplotlib's mathematics.
        axes.set_ylabel(_shortened(name, 32), parse_math=False)
    if spline.axis.origin:
        x_name = f"{x_name} − {show(spline.axis.origin, 20)}"
    panels[-1].set_xlabel(_shortened(x_name, 70), parse_math=False)
    if isinstance(spline.shape, tuple):
        panels[0].set_title(", ".join(spline.shape), loc="left", fontsize=11, parse_math=False)
    figure.align_ylabels()
    if path is not None:
        save_figure(figure, path)
    return figure


def draw(axes: Axes, spline: Curve, nu: int = 0) -> None:
    """Draw the ν-th derivative on existing axes."""
    x, knots = _abscissae(spline.axis.x), spline.axis.x
    values = dispatch.evaluate(spline.table(nu), x)
    axes.plot(x, values, color=COLOURS[nu > 0], linewidth=0.9 if nu else 1.5)
    if len(knots) <= _MOST_MARKED_KNOTS and nu <= spline.smoothness:
        marks = spline.jets[nu].floats
        axes.plot(knots, marks, "o", markersize=4, color="0.15", markerfacecolor="white")
        for joint in knots[spline.joints[1:-1]] if spline.scalings.floats.any() else ():
            axes.axvline(joint, color="0.6", linewidth=0.6, linestyle=":", zorder=0)
    axes.grid(color="0.92", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def save_figure(figure: Figure, path: PathLike) -> None:
    """Write a figure in the format that the path's suffix names."""
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in ("png", "pdf", "svg", "eps", "jpg", "jpeg"):
        raise InputError(
            f"cannot write {os.fspath(path)}: a picture's name must end in .png, .pdf, .svg, .eps"
            " or .jpg"
        )
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(content, format=kind, dpi=_DOTS_PER_INCH)
    write_atomically(path, content.getvalue())


def _abscissae(knots: Array) -> Array:
    """An even grid, the knots, and points in every interval so that a narrow one is not missed.

    The grids are shifted off the round fractions. Those often lie on short cycles, where a rough
    derivative peaks too sharply for float64 to give its height.
    """
    even = knots[0] + (knots[-1] - knots[0]) * (np.arange(_SAMPLES) + _SHIFT) / _SAMPLES
    per_interval = min(_SAMPLES_PER_INTERVAL, 10 * _SAMPLES // len(knots) + 1)
    theta = (np.arange(per_interval) + _SHIFT) / per_interval
    inside = (knots[:-1, None] + np.diff(knots)[:, None] * theta).ravel()
    points: Array = np.unique(np.concatenate([knots, even, inside]).clip(knots[0], knots[-1]))
    return points


def _shortened(text: str, most: int) -> str:
    printable = spelled_controls(" ".join(text.split()))
    return printable if len(printable) <= most else f"{printable[: most - 1]}…"
