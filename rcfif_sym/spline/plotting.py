"""Pictures of a spline and its derivative."""

import io
import os
import warnings
from collections.abc import Callable, Mapping
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, write_atomically
from rcfif_sym.numbers import Array, quoted, show, spelled_controls, to_float
from rcfif_sym.spline.curve import Curve

# Blue and vermilion, which stay apart for colour-blind readers and in grey.
COLOURS = ("#0060a8", "#c8500a")
_SAMPLES = 6_000
_SAMPLES_PER_INTERVAL = 200
_SHIFT = 0.5**0.5
_MOST_MARKED_KNOTS = 150
_DOTS_PER_INCH = 200
#: Users' names are text, never Matplotlib's mathematics nor TeX.
AS_TEXT: dict[str, Any] = {"parse_math": False, "usetex": False}
_SECONDS = {"days": 86_400, "seconds": 1}
# Matplotlib keeps a date to some microseconds.
_LEAST_SECONDS_AS_DATES = 0.01


def without_tex() -> Any:
    """The context in which our own figures are made and saved, whatever the user has set."""
    return matplotlib.rc_context({"text.usetex": False})


def plot(
    spline: Curve,
    path: PathLike | None = None,
    ax: Any = None,
    nu: int | None = None,
    guides: Mapping[str, Callable[[Array], Array]] | None = None,
) -> Figure:
    """The work of `S.plot`. A figure of our own belongs to no window and no global state."""
    orders = list(range(min(spline.smoothness, 1) + 1)) if nu is None else [nu]
    spline.require_derivative(orders[-1])
    if ax is None:
        with without_tex():
            figure = Figure(figsize=(6.5, 1.0 + 2.3 * len(orders)), layout="constrained")
            panels = list(figure.subplots(len(orders), sharex=True, squeeze=False)[:, 0])
            _fill(panels, spline, orders, guides or {})
            if isinstance(spline.shape, tuple):
                panels[0].set_title(", ".join(spline.shape), loc="left", fontsize=11, **AS_TEXT)
            figure.align_ylabels()
    else:
        panels = list(np.ravel(np.array(ax, object)))
        if not 0 < len(panels) <= len(orders) or not all(isinstance(p, Axes) for p in panels):
            pair = ", or two of them for S and S′" * (len(orders) > 1)
            raise InputError(f"ax must be one Matplotlib Axes{pair}, not {quoted(ax)}")
        _fill(panels, spline, orders, guides or {})
        figure = panels[0].figure.figure
    if path is not None:
        save_figure(figure, path)
    return figure


def _fill(
    panels: list[Axes],
    spline: Curve,
    orders: list[int],
    guides: Mapping[str, Callable[[Array], Array]],
) -> None:
    for axes, nu in zip(panels, orders, strict=False):
        draw(axes, spline, nu)
        name_y_axis(axes, spline, nu)
    name_x_axis(panels[-1], spline)
    if guides and orders[0] == 0:
        x, origin = _abscissae(spline.axis.x, _SAMPLES), to_float(spline.axis.origin)
        lines = [
            panels[0].plot(as_drawn(spline, x), g(x + origin), color="0.35", dashes=(5 - k % 5, 2))[
                0
            ]
            for k, g in enumerate(guides.values())
        ]
        legend = panels[0].legend(lines, [_shortened(name, 40) for name in guides], frameon=False)
        for text in legend.get_texts():
            text.set(**AS_TEXT)


def draw(axes: Axes, spline: Curve, nu: int = 0) -> None:
    """Draw the ν-th derivative on existing axes. Its curve is the first of the new lines."""
    knots = as_drawn(spline, spline.axis.x)
    axes.plot(*outline(spline, nu), color=COLOURS[nu > 0], linewidth=0.9 if nu else 1.5)
    if len(knots) <= _MOST_MARKED_KNOTS and nu <= spline.smoothness:
        marks = spline.jets[nu].floats
        axes.plot(knots, marks, "o", markersize=4, color="0.15", markerfacecolor="white")
        scaled = len(spline.joints) > 2 and spline.scalings.floats.any()
        for joint in knots[spline.joints[1:-1]] if scaled else ():
            axes.axvline(joint, color="0.6", linewidth=0.6, linestyle=":", zorder=0)
    if knots.dtype.kind == "M":
        locator = axes.xaxis.get_major_locator()
        formatter = dates.ConciseDateFormatter(locator)  # type: ignore[no-untyped-call]
        axes.xaxis.set_major_formatter(formatter)
    axes.grid(color="0.92", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)


def outline(spline: Curve, nu: int, samples: int = _SAMPLES) -> tuple[Array, Array]:
    """The points that the ν-th derivative is drawn through."""
    x = _abscissae(spline.axis.x, samples)
    return as_drawn(spline, x), spline.in_floats(nu)(x)


def as_drawn(spline: Curve, x: Array) -> Array:
    """Floats of `spline.axis` as its picture has them: dates, where its labels say so."""
    if (calendar := _calendar(spline)) is None:
        return x
    start, microseconds = calendar
    moments: Array = start + np.rint(x * microseconds).astype("timedelta64[us]")
    return moments


def _calendar(spline: Curve) -> tuple[np.datetime64, float] | None:
    """The moment at 0 on `spline.axis`, and the microseconds in a unit, if dates can be drawn."""
    with suppress(KeyError, ValueError, OverflowError), warnings.catch_warnings(action="ignore"):
        unit = _SECONDS[spline.labels.get("unit", "days")]
        start = np.datetime64(spline.labels["origin"].removesuffix("Z"), "us")
        start += np.timedelta64(int(spline.axis.origin * unit * 10**6), "us")
        first, last = (float(end) * unit for end in spline.axis.x[[0, -1]])
        margin = (last - first) / 5
        ends = [start + np.timedelta64(int(s), "s") for s in (first - margin, last + margin)]
        in_range = np.datetime64("0001") < ends[0] <= ends[1] < np.datetime64("9999")
        if in_range and last - first >= _LEAST_SECONDS_AS_DATES:
            return start, unit * 1e6
    return None


def name_x_axis(axes: Axes, spline: Curve) -> None:
    """Label the x axis with the user's name for it."""
    name = spline.labels.get("x", "x")
    if _calendar(spline):
        # A table's reader adds what x counts, which the dates on the axis make needless.
        count = f"{spline.labels.get('unit')} since {spline.labels['origin']}"
        name = "date" if name == count else name.removesuffix(f" ({count})")
        name += " (UTC)" * spline.labels["origin"].endswith("Z")
    elif spline.axis.origin:
        name = f"{name} − {show(spline.axis.origin, 20)}"
    axes.set_xlabel(_shortened(name, 70), **AS_TEXT)


def name_y_axis(axes: Axes, spline: Curve, nu: int) -> None:
    """Label the axis of the ν-th derivative."""
    name, y_name = ("S", "S′", "S″", "S‴")[nu], spline.labels.get("y", "y")
    if y_name != "y" and nu < 2:
        name += f", slope of {y_name}" if nu else f", {y_name}"
    name = _shortened(name, 32)
    if nu == 1 and _calendar(spline):
        name += f"\nper {spline.labels.get('unit', 'days')[:-1]}"
    axes.set_ylabel(name, **AS_TEXT)


def save_figure(figure: Figure, path: PathLike) -> None:
    """Write a figure in the format that the path's suffix names."""
    kind = Path(path).suffix.lower().lstrip(".")
    if kind not in ("png", "pdf", "svg", "eps", "jpg", "jpeg"):
        raise InputError(
            f"cannot write {os.fspath(path)}: a picture's name must end in .png, .pdf, .svg, .eps"
            " or .jpg"
        )
    write_atomically(path, rendered(figure, kind))


def rendered(figure: Figure, kind: str, dots_per_inch: int = _DOTS_PER_INCH) -> bytes:
    """The contents of a figure's file."""
    content = io.BytesIO()
    uses_tex = any(text.get_usetex() for text in figure.findobj(Text))
    with warnings.catch_warnings(), nullcontext() if uses_tex else without_tex():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(content, format=kind, dpi=dots_per_inch)
    return content.getvalue()


def _abscissae(knots: Array, samples: int) -> Array:
    """An even grid, the knots, and points in every interval so that a narrow one is not missed.

    The grids are shifted off the round fractions. Those often lie on short cycles, where a rough
    derivative peaks too sharply for float64 to give its height.
    """
    even = knots[0] + (knots[-1] - knots[0]) * (np.arange(samples) + _SHIFT) / samples
    per_interval = min(_SAMPLES_PER_INTERVAL, 10 * samples // len(knots) + 1)
    theta = (np.arange(per_interval) + _SHIFT) / per_interval
    inside = (knots[:-1, None] + np.diff(knots)[:, None] * theta).ravel()
    points: Array = np.unique(np.concatenate([knots, even, inside]).clip(knots[0], knots[-1]))
    return points


def _shortened(text: str, most: int) -> str:
    printable = spelled_controls(" ".join(text.split()))
    return printable if len(printable) <= most else f"{printable[: most - 1]}…"
