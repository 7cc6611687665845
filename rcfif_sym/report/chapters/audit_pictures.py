"""Pictures of a paper's entries: a counterexample with its witness, and an example redrawn."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.hunting import Counterexample
from rcfif_sym.audit.finding import Finding
from rcfif_sym.audit.language.arithmetic import quick
from rcfif_sym.numbers import Array, exact
from rcfif_sym.proof.audit import Result
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters.entries import link, mark, place
from rcfif_sym.report.pictures import curve, picture
from rcfif_sym.spline.plotting import COLOURS

_SAMPLES = 801
#: A close-up narrows until the fault takes this share of its height, and of its width.
_VISIBLE, _MOST_HALVINGS = 0.04, 30


def counterexample(result: Result, number: int) -> list[m.Block]:
    """The curve that refutes an entry, beside the place where it loses its shape."""
    outcome = result.outcome
    if not isinstance(outcome, Finding) or (found := outcome.counterexample) is None:
        return []
    S, at = found.curve.spline(), np.array(found.found.witness, float)

    def whole(axes: Axes) -> None:
        _pieces(outcome.curves or [found.curve], 0, "The spline")(axes)
        if found.conclusion.nu == 0:
            x = np.linspace(float(S.x[0]), float(S.x[-1]), _SAMPLES)
            axes.plot(x, _bound(found, x), "--", color="0.4", linewidth=1)
        _mark(axes, at, S(at))

    caption = f"Circles mark the data, and crosses the witness. {found.found.reason}."
    description = "The spline, and a close-up of the place where it fails"
    painters = whole, partial(_close_up, found)
    return [m.Gallery([picture(f"erratum-{number}", description, caption, *painters, across=1)], 1)]


def redrawn(result: Result, number: int) -> m.Gallery:
    """An example's spline and its derivative, from the numbers as they are printed."""
    assert isinstance(result.outcome, Finding)
    curves = result.outcome.curves
    orders = range(min(curves[0].setting.scheme.smoothness, 1) + 1)
    painters = [_pieces(curves, nu, ("The spline", "Its derivative")[nu]) for nu in orders]
    caption: m.Text = [
        link(result, place(result)),
        ", ",
        mark(result),
        f". {result.claim.statement}",
    ]
    description = "A printed example, redrawn"
    return m.Gallery([picture(f"figure-{number}", description, caption, *painters, across=1)], 1)


def _pieces(curves: Sequence[Curve], nu: int, title: str) -> Callable[[Axes], None]:
    def paint(axes: Axes) -> None:
        for piece in curves:
            curve(piece.spline(), nu, title)(axes)

    return paint


def _close_up(found: Counterexample, axes: Axes) -> None:
    S, at = found.curve.spline(), np.array(found.found.witness, float)
    # One point shows a sign, two an order, and three a bend.
    nu = found.conclusion.nu + 1 - len(at)
    low, high = float(S.x[0]), float(S.x[-1])
    for _ in range(_MOST_HALVINGS):
        x = np.union1d(np.linspace(low, high, _SAMPLES), at)
        values, marked = (S(t, nu) - _bound(found, t) for t in (x, at))
        if len(at) == 3:
            slope = (marked[2] - marked[0]) / (at[2] - at[0])
            values, marked = (v - slope * (t - at[0]) for v, t in ((values, x), (marked, at)))
        fault = np.ptp(marked) if len(at) > 1 else abs(marked[0])
        apart = len(at) == 1 or np.ptp(at) >= _VISIBLE * (high - low)
        if not fault or (apart and fault >= _VISIBLE * np.ptp(values)):
            break
        low, high = (low + at[0]) / 2, (high + at[-1]) / 2
    axes.plot(x, values, color=COLOURS[1], linewidth=1)
    if len(at) == 1:
        axes.axhline(0, color="0.4", linestyle="--", linewidth=1)
    _mark(axes, at, marked)
    less = " less a line" if len(at) == 3 else "" if found.conclusion.shape else " less the bound"
    axes.set(xlabel="x", ylabel=f"S{'′' * nu}{less}")
    axes.locator_params(nbins=5)
    axes.set_title("Where it fails", loc="left", fontsize=10)


def _bound(found: Counterexample, x: Array) -> Array:
    level = quick(found.conclusion.level(found.curve.on(0)))
    return np.array([float(level({"x": exact(t)})) for t in x])


def _mark(axes: Axes, x: Array, y: Array) -> None:
    axes.plot(x, y, "x", color="0.1", markersize=7, markeredgewidth=1.5, zorder=5)
