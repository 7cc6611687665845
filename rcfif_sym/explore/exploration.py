"""A spline whose parameters are being moved, and what is known of its shape."""

from fractions import Fraction
from typing import NamedTuple

from rcfif_sym import limits
from rcfif_sym.fractal.sign.decide import WORK
from rcfif_sym.shape.certify.decision import Certification, certify
from rcfif_sym.shape.requirement import Band, Shape
from rcfif_sym.shape.theorems import paper_conditions
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF

# Tuned by experiment: a verdict within about a tenth of a second.
_QUICK_WORK = 1_000
#: Nearer to its limit, a scaling makes the series of S′ too long to follow a slider.
_REACH = 0.99


class PaperBounds(NamedTuple):
    """What the paper's conditions admit on one interval. None where they say nothing."""

    alpha: Fraction | None
    #: The least r for the α at hand; None also if that α admits none.
    r: Fraction | None
    hold: bool


class Exploration:
    """The spline as it stands, and the shape and bounds that it is asked to keep."""

    def __init__(self, spline: HermiteFIF, shape: Shape, bounds: Band = (None, None)) -> None:
        intervals = len(spline.knots) - 1
        limits.EXPLORED_INTERVALS.check(intervals, f"a model with {intervals:,} intervals")
        self.start = self.spline = spline
        self.shape, self.bounds = shape, bounds

    def largest_alpha(self, i: int) -> float:
        """How far from 0 the scaling of interval i may be moved."""
        a = float(self.start.a[i])
        return (
            0.0
            if a == 1
            else max(_REACH * a**self.start.smoothness, abs(float(self.start.alpha[i])))
        )

    def move(self, name: str, i: int, value: float) -> None:
        """Set "alpha" or "r" on interval i to the decimal that `value` prints as."""
        old = self.spline
        values = [*getattr(old, name)[:i], value, *getattr(old, name)[i + 1 :]]
        if name == "alpha":
            self.spline = old.with_scalings(values)
        else:
            self.spline = RationalCubicFIF(
                old.x, old.y, old.d, old.alpha, values, breaks=old.breaks
            )
        self.spline.labels = old.labels

    def verdict(self, thorough: bool = False) -> Certification:
        """What `certify` says, with its usual work only if `thorough`."""
        work = WORK if thorough else _QUICK_WORK
        return certify(self.spline, self.shape, bounds=self.bounds, work=work)

    def paper_bounds(self) -> list[PaperBounds]:
        """For each interval, the tightest of the paper's conditions. Other schemes have none."""
        conditions = []
        if isinstance(self.spline, RationalCubicFIF):
            conditions = paper_conditions(self.spline, self.shape, bounds=self.bounds)
        found = []
        for interval in range(1, len(self.spline.knots)):
            own = [condition for condition in conditions if condition.interval == interval]
            least_r = [c.r_bound for c in own if c.r_bound is not None]
            alpha = min((c.alpha_bound for c in own), key=abs, default=None)
            r = max(least_r) if own and len(least_r) == len(own) else None
            found.append(PaperBounds(alpha, r, all(c.holds for c in own)))
        return found
