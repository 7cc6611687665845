"""The sliders of one α and of one r, with the range that the paper admits shaded."""

from collections.abc import Callable
from fractions import Fraction
from math import floor, log10, trunc

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.widgets import Slider

from rcfif_sym.numbers import as_decimal, exact, to_float

GREEN = "#1a7f4b"
#: A slider gives short decimals, so that the verdict is on the numbers that are shown.
_DIGITS = 3
_LEAST_R, _LARGEST_R = -0.99, 1_000


class MarkedSlider:
    """A slider that shows its exact value, and a bound."""

    def __init__(
        self, axes: Axes, label: str, ends: tuple[float, float], moved: Callable[[float], None]
    ) -> None:
        self.widget = Slider(axes, label, *ends, color="none", track_color="0.88", initcolor="none")
        self.widget.on_changed(lambda place: moved(self.value_at(place)))
        self.widget.valtext.set_x(1.06)
        # A band's height is in shares of the axes.
        self.band = Rectangle((0, 0.25), 0, 0.5, color=GREEN, alpha=0.4, linewidth=0)
        self.band.set_transform(axes.get_xaxis_transform())
        axes.add_patch(self.band)
        self.mark = axes.axvline(0, color=GREEN, linewidth=1.5, zorder=1.5)
        self.note = axes.text(1, 1, "", ha="right", va="bottom", size=7.5, color=GREEN)
        self.note.set_transform(axes.transAxes)

    def value_at(self, place: float) -> float:
        """The parameter at a place on the slider."""
        raise NotImplementedError

    def _show(self, place: float, value: Fraction, band: tuple[float, float] | None) -> None:
        """The first end of `band` is the bound."""
        widget = self.widget
        widget.eventson = widget.drawon = False
        widget.set_val(min(max(place, widget.valmin), widget.valmax))
        widget.eventson = True
        widget.valtext.set_text(short(value))
        self.band.set_visible(band is not None)
        self.mark.set_visible(band is not None)
        if band:
            bound, other = (min(max(end, widget.valmin), widget.valmax) for end in band)
            self.band.set(x=bound, width=other - bound)
            self.mark.set_xdata([bound, bound])


class AlphaSlider(MarkedSlider):
    """From −`largest` to `largest`; fixed if that is 0."""

    def __init__(
        self, axes: Axes, label: str, largest: float, moved: Callable[[float], None]
    ) -> None:
        self._largest = largest
        super().__init__(axes, label, (-1, 1), moved)
        self.widget.set_active(largest > 0)
        axes.axvline(0, color="0.5", linewidth=0.6, zorder=1.4)

    def value_at(self, place: float) -> float:
        # Cut towards 0, so that it stays within its limit.
        places = _DIGITS - 1 - floor(log10(self._largest))
        return float(f"{trunc(place * self._largest * 10.0**places)}e{-places}")

    def show(self, alpha: Fraction, bound: Fraction | None) -> None:
        """Put the handle at α, and shade from 0 to the paper's bound."""
        unit = self._largest or 1.0
        self._show(float(alpha) / unit, alpha, None if bound is None else (float(bound) / unit, 0))
        note = "" if bound is None else f"paper: 0 to {short(bound)}"
        self.note.set_text(note if self._largest else "fixed: a piece of two knots")


class TensionSlider(MarkedSlider):
    """Logarithmic in r + 1, as r runs from −1 to infinity."""

    def __init__(
        self, axes: Axes, label: str, start: Fraction, moved: Callable[[float], None]
    ) -> None:
        ends = min(_place(_LEAST_R), _place(start)), max(_place(_LARGEST_R), _place(start) + 1)
        super().__init__(axes, label, ends, moved)

    def value_at(self, place: float) -> float:
        r = 10**place - 1
        return float(f"{r:.{_DIGITS}g}") if r > 1 else round(r, _DIGITS - 1 - floor(min(place, 0)))

    def show(self, r: Fraction, bound: Fraction | None, asked: bool) -> None:
        """Put the handle at r, and shade from the paper's bound up, if it has `asked` for one."""
        self._show(_place(r), r, None if bound is None else (_place(bound), self.widget.valmax))
        if bound is None:
            self.note.set_text("paper: none for this α" if asked else "")
        else:
            self.note.set_text("paper: any" if bound <= -1 else f"paper: from {short(bound)}")


def short(value: Fraction) -> str:
    """A few digits of a number, marked if they are not all."""
    text = as_decimal(exact(value), 4).removesuffix(".0")
    return text if exact(text) == value else f"≈{text}"


def _place(r: Fraction | float) -> float:
    return log10(min(max(to_float(r + 1), 1e-12), 1e300))
