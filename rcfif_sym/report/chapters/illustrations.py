"""Pictures for the errata that are easier to see than to read. Each shows the run's witness."""

from fractions import Fraction
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from rcfif_sym.numbers import Array
from rcfif_sym.paper.examples import CORRECTIONS, label, spline
from rcfif_sym.proof.audit import Result
from rcfif_sym.report import model as m
from rcfif_sym.report.pictures import picture
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.plotting import COLOURS

_SAMPLES = 3_000
#: How far a close-up reaches to the left, in distances between the two points of the witness.
_REACH = 6


def illustrate(result: Result) -> list[m.Block]:
    """The pictures for a refuted claim of the paper, if it has any."""
    name = result.claim.id
    if name in ("fig-3a.shape", "fig-3c.shape"):
        return [_kink(name[4:6], _abscissae(result))]
    return []


def _abscissae(result: Result) -> Array:
    return np.array(
        [float(Fraction(x)) for x in result.outcome.witness["at"].strip("()").split(",")]
    )


def _kink(example: str, witness: Array) -> m.Gallery:
    printed, corrected = spline(example), spline(example, CORRECTIONS[example])
    knots, (low, high) = printed.axis.x, witness
    start = max(high - _REACH * (high - low), knots[knots <= low][-1])
    x = np.linspace(start, high, _SAMPLES)

    def tilted(S: RationalCubicFIF, at: Array) -> Array:
        # Taking off a line keeps convexity, and makes a slight bend visible.
        return np.asarray(S(at) - S(high) - S(high, 1) * (at - high))

    def slope(S: RationalCubicFIF, at: Array) -> Array:
        return np.asarray(S(at, 1))

    def paint(nu: int, axes: Axes) -> None:
        values = slope if nu else tilted
        axes.plot(x, values(printed, x), color=COLOURS[1], label="as printed")
        axes.plot(x, values(corrected, x), "--", color=COLOURS[0], label="corrected")
        axes.plot(witness, values(printed, witness), "o", color="0.15", label="witness")
        axes.set(xlabel="x", ylabel="S′" if nu else f"S less its tangent at {high:g}")
        axes.locator_params(nbins=5)
        axes.legend()

    captions = (
        f"{label(example)}, close up. A convex curve lies above its tangent; the printed one dips"
        " below it.",
        "The slope must not fall, but it does between the two points of the witness.",
    )
    return m.Gallery(
        [
            picture(
                f"erratum-{example}-{name}",
                f"{label(example)} near x = {high:g}: the {name}",
                caption,
                partial(paint, nu),
            )
            for nu, (name, caption) in enumerate(zip(("curve", "slope"), captions, strict=True))
        ]
    )
