"""Drawing a report's pictures in one style, whatever the user's Matplotlib settings are."""

import io
from collections.abc import Callable

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from rcfif_sym.report.model import Picture, Text
from rcfif_sym.report.text import stamp
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.plotting import draw

#: A picture's inches, by the number of pictures in a row.
_SIZES = {1: (7.2, 2.7), 2: (3.6, 2.6), 3: (2.6, 2.1)}
_DOTS_PER_INCH = 190
_STYLE = {
    "font.size": 9,
    "axes.axisbelow": True,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "grid.color": "0.92",
    "grid.linewidth": 0.6,
    "legend.fontsize": 8,
    "legend.frameon": False,
    "lines.markersize": 3.5,
}


def picture(
    name: str, description: str, caption: Text, *painters: Callable[[Axes], None], across: int = 2
) -> Picture:
    """A picture with one set of axes for each painter, sized for a row of `across` pictures."""
    file, content = f"figures/{name}.png", io.BytesIO()
    with matplotlib.style.context(["default", _STYLE]):
        figure = Figure(figsize=_SIZES[across], layout="constrained")
        for index, paint in enumerate(painters, 1):
            paint(figure.add_subplot(1, len(painters), index))
        figure.savefig(
            content,
            format="png",
            dpi=_DOTS_PER_INCH,
            metadata={"Software": None, "Comment": stamp(file)},
        )
    return Picture(file, content.getvalue(), description, caption)


def curve(spline: HermiteFIF, nu: int = 0, title: str = "") -> Callable[[Axes], None]:
    """The painter of S or S′."""

    def paint(axes: Axes) -> None:
        draw(axes, spline, nu)
        axes.set(xlabel="x", ylabel="S′" if nu else "S")
        axes.locator_params(steps=[1, 2, 5, 10], nbins=7)
        axes.set_title(title, loc="left", fontsize=10)

    return paint
