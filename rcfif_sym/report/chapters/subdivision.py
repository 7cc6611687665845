"""The comparison with subdivision of section 5(v): one table and one picture."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes

from rcfif_sym.paper.section5 import subdivision
from rcfif_sym.paper.section5.subdivision import FINE_LEVELS, INTERVALS, MARGIN, METHODS, TRIALS
from rcfif_sym.report import model as m
from rcfif_sym.report.pictures import picture
from rcfif_sym.spline.plotting import COLOURS

_COMPARED = INTERVALS - 2 * MARGIN
_METHOD = (
    "The paper compares its scheme with subdivision in words. Here the four-point scheme of Dyn,"
    " Levin and Gregory, and the convexity-preserving harmonic scheme of Kuijt and van Damme, get"
    f" the same {INTERVALS + 1} equally spaced convex data as the spline that fit chooses, with"
    f" arithmetic slopes. Each is judged by its values on the inner {_COMPARED} intervals."
)
_KEY = (
    f"Convex: on how many of {TRIALS} random data sets. Reach: how many intervals move with the"
    f" middle datum. Order: for exp on [0, 1], from {INTERVALS} to {2 * INTERVALS} intervals."
    " Exponent: the γ for which the slope changes by about δ^γ over a step δ, measured down to"
    f" 1/{2**FINE_LEVELS} of an interval on the first data set; 1 is Lipschitz, and less is"
    " rougher. The spline's exponent is set by its scalings, that of a subdivision scheme by its"
    " rule and the data."
)
_LEVELS = 8
#: The methods that are drawn, with their colours, and the intervals that are shown.
_DRAWN = {"four-point": COLOURS[1], "harmonic": "0.35", "spline, roughness 0.9": COLOURS[0]}
_SHOWN = (2, 7)


def chapter() -> m.Section:
    """The measures of each method, and the curves themselves."""
    headings = ("Convex", "Reach", "Order", "Exponent")
    columns = [m.Column("Method"), *(m.Column(heading, "r") for heading in headings)]
    rows = [
        (name, f"{u.convex} of {TRIALS}", str(u.reach), f"{u.order:.1f}", f"{u.exponent:.2f}")
        for name, u in subdivision.study().items()
    ]
    caption = (
        "Part of the first data set. The curves differ little, so a polygon through the data is"
        " taken off; a convex curve lies below it. Where the four-point slope falls, that curve is"
        " not convex."
    )
    description = "Two subdivision schemes and the fractal spline through the same convex data"
    drawn = picture(
        "subdivision", description, caption, *(partial(_paint, nu) for nu in (0, 1)), across=1
    )
    blocks: list[m.Block] = [
        m.Paragraph(_METHOD),
        m.Table(columns, rows),
        m.Paragraph(_KEY),
        m.Gallery([drawn], 1),
    ]
    return m.Section("Beside subdivision", "subdivision", blocks)


def _paint(nu: int, axes: Axes) -> None:
    y = subdivision.convex_data(0)
    x = subdivision.abscissae(len(y), _LEVELS)
    shown = (_SHOWN[0] <= x) & (x <= _SHOWN[1])
    for name, colour in _DRAWN.items():
        values = METHODS[name](y, _LEVELS)
        curve = np.gradient(values, x) if nu else values - np.interp(x, range(len(y)), y)
        axes.plot(x[shown], curve[shown], color=colour, linewidth=1, label=name)
    axes.set(xlabel="x", ylabel="slope" if nu else "curve less the polygon")
    if nu:
        axes.legend()
