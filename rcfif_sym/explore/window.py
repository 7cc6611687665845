"""The figure: S and S′ on the left, the sliders on the right, and the verdict below."""

import textwrap
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.widgets import Button

from rcfif_sym.errors import InputError
from rcfif_sym.explore.exploration import Exploration
from rcfif_sym.explore.sliders import GREEN, AlphaSlider, TensionSlider
from rcfif_sym.numbers import exact, to_float
from rcfif_sym.shape.certify.decision import Certification
from rcfif_sym.spline import plotting
from rcfif_sym.spline.cubic import RationalCubicFIF

_INCHES = 12, 7
_SAMPLES = 2_000
_VERDICTS = {True: ("proved", GREEN), False: ("refuted", "#b3261e"), None: ("undecided", "0.35")}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_LETTERS_PER_LINE = 135
_NO_WINDOW = (
    "explore needs a screen and a window toolkit such as tkinter, but Matplotlib {}."
    " Without one, use rcfif fit --plot and rcfif certify"
)


class Window:
    """Fills a figure, and keeps it true to the exploration. `asked` is the shape in words."""

    def __init__(self, figure: Figure, exploration: Exploration, asked: str) -> None:
        self.figure, self.exploration = figure, exploration
        spline = exploration.spline
        grid = {"left": 0.08, "right": 0.52, "top": 0.93, "bottom": 0.22, "hspace": 0.08}
        rows = min(spline.smoothness, 1) + 1
        self.panels = figure.subplots(rows, sharex=True, squeeze=False, gridspec_kw=grid)[:, 0]
        for nu, axes in enumerate(self.panels):
            plotting.draw(axes, spline, nu)
            plotting.name_y_axis(axes, spline, nu)
        plotting.name_x_axis(self.panels[-1], spline)
        title = textwrap.shorten(f"asked: {asked}", 70)
        self.panels[0].set_title(title, loc="left", fontsize=11, **plotting.AS_TEXT)
        for edge in exploration.bounds:
            if edge is not None:
                self.panels[0].axhline(to_float(edge), color="0.35", linewidth=0.8, linestyle="--")
        self._add_sliders()
        self.verdict = figure.text(0.02, 0.115, "", size=13, weight="bold", va="top")
        self.reason = figure.text(0.12, 0.112, "", size=9.5, va="top", **plotting.AS_TEXT)
        self.conditions = figure.text(0.57, 0.155, "", size=9.5)
        self.witnesses: list[Any] = []
        self._reset = Button(figure.add_axes((0.91, 0.145, 0.07, 0.04)), "reset")
        self._reset.on_clicked(self.reset)
        figure.canvas.mpl_connect("button_release_event", self._settle)
        self._hurried = False
        self.refresh(thorough=True)

    def _add_sliders(self) -> None:
        spline, count = self.exploration.spline, len(self.exploration.spline.knots) - 1
        pitch, has_r = min(0.72 / count, 0.13), isinstance(spline, RationalCubicFIF)
        self.alphas: list[AlphaSlider] = []
        self.tensions: list[TensionSlider] = []
        for i in range(count):
            height, number = 0.885 - i * pitch, str(i + 1).translate(_SUBSCRIPTS)
            axes = self.figure.add_axes((0.57, height, 0.13 if has_r else 0.34, 0.028))
            moved = partial(self._move, "alpha", i)
            self.alphas.append(
                AlphaSlider(axes, f"α{number}", self.exploration.largest_alpha(i), moved)
            )
            if isinstance(spline, RationalCubicFIF):
                axes = self.figure.add_axes((0.805, height, 0.125, 0.028))
                moved = partial(self._move, "r", i)
                self.tensions.append(TensionSlider(axes, f"r{number}", spline.r[i], moved))

    def _move(self, name: str, i: int, value: float) -> None:
        try:
            self.exploration.move(name, i, value)
        except InputError as error:
            # Another scheme's denominator may depend on α, and stop being positive.
            self.refresh()
            self._say(f"That value is not allowed: {error}")
        else:
            self.refresh()

    def reset(self, _: object = None) -> None:
        """Go back to the parameters of the model."""
        self.exploration.spline = self.exploration.start
        self.refresh(thorough=True)

    def _settle(self, _: object) -> None:
        """Once the slider is let go, give an open question the whole work limit."""
        if self._hurried:
            self.refresh(thorough=True)

    def refresh(self, thorough: bool = False) -> None:
        """Show the exploration's spline, the paper's bounds for it, and its verdict."""
        spline, bounds = self.exploration.spline, self.exploration.paper_bounds()
        for slider, alpha, bound in zip(self.alphas, spline.alpha, bounds, strict=True):
            slider.show(alpha, bound.alpha)
        if isinstance(spline, RationalCubicFIF):
            for tension, r, bound in zip(self.tensions, spline.r, bounds, strict=True):
                tension.show(r, bound.r, asked=bound.alpha is not None)
            broken = ", ".join(str(i) for i, bound in enumerate(bounds, 1) if not bound.hold)
            outcome = f"fail on interval{'s' * (',' in broken)} {broken}" if broken else "hold"
            self.conditions.set_text(
                textwrap.fill(f"The paper's conditions (green) {outcome}.", 55)
            )
        while self.witnesses:
            self.witnesses.pop().remove()
        for nu, axes in enumerate(self.panels):
            try:
                axes.lines[0].set_data(*plotting.outline(spline, nu, _SAMPLES))
            except InputError:  # the series is too long for float64
                axes.lines[0].set_data([], [])
            axes.relim()
            axes.autoscale_view(scalex=False)
        found = self.exploration.verdict(thorough)
        self._hurried = found.holds is None and not thorough
        self._show_verdict(found)
        self.figure.canvas.draw_idle()

    def _show_verdict(self, found: Certification) -> None:
        spline, (word, colour) = self.exploration.spline, _VERDICTS[found.holds]
        self.verdict.set(text=word, color=colour)
        self._say("Let go of the slider for a longer search." if self._hurried else found.reason)
        places = np.array([to_float(exact(x) - spline.axis.origin) for x in found.witness or ()])
        for x in plotting.as_drawn(spline, places):
            self.witnesses += [axes.axvline(x, color=colour, linewidth=1) for axes in self.panels]

    def _say(self, text: str) -> None:
        self.reason.set_text(textwrap.fill(text, _LETTERS_PER_LINE))


def explore(exploration: Exploration, asked: str) -> None:
    """Open the window, and return when it is closed."""
    with plotting.without_tex():
        try:
            from matplotlib import pyplot

            figure = pyplot.figure("rcfif explore", _INCHES)
        except Exception as error:  # each toolkit has errors of its own
            cause = textwrap.shorten(str(error), 120)
            raise InputError(_NO_WINDOW.format(f"cannot open a window ({cause})")) from error
        try:
            if figure.canvas.required_interactive_framework is None:
                raise InputError(_NO_WINDOW.format("found none"))
            window = Window(figure, exploration, asked)
            pyplot.show()
            del window  # the widgets answer only while it is held
        finally:
            pyplot.close(figure)
