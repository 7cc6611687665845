"""How a study makes the spline of each mesh: its knots, slopes, scalings and parameters."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

import gmpy2
import numpy as np
from gmpy2 import mpq

from rcfif_sym.errors import InputError
from rcfif_sym.fractal import bernstein
from rcfif_sym.numbers import Array, Exact, quoted
from rcfif_sym.progress import track
from rcfif_sym.spline import formulas, slopes
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study.function.values import Ball, Function, derivative_name
from rcfif_sym.study.measuring.paper_tensions import Data, shape_tensions
from rcfif_sym.symbolic.piece import Piece, ring_with
from rcfif_sym.symbolic.splines.rules import Intervals

if TYPE_CHECKING:
    from rcfif_sym.symbolic.scheme import Scheme

_KNOT_BITS = 64
#: How much an estimate of a slope may magnify the rounding of the values.
_MAGNIFICATION = 2**20


class Interpolant(NamedTuple):
    """A spline through values of f."""

    spline: HermiteFIF
    #: How far its data may be from those of exact arithmetic, in the units of f.
    noise: Exact
    #: f, f′, … at the knots, as far as the scheme takes them and f has them at every knot.
    true_jets: list[Array]
    #: The parameters, if each is the same on all intervals.
    constants: dict[str, Exact] | None
    #: The first interval on which the shape that r was chosen for is not guaranteed.
    breach: str


@dataclass(frozen=True)
class Experiment:
    """Everything but f and the size of the mesh. A `shape` chooses the paper's r."""

    slopes: str
    #: Numbers or rules, as text.
    alpha: str
    parameters: Mapping[str, str]
    shape: str | None
    grading: Exact
    scheme: "Scheme | None"

    def interpolate(self, f: Function, intervals: int) -> Interpolant:
        """The spline on a mesh of so many intervals."""
        x = self.knots(f, intervals)
        h = np.diff(x)
        order = self.smoothness
        jets = [f.jet(t, order) or [f(t)] for t in track(x, "Evaluating f")]
        y, rounding = _column(jets, 0, x, f)
        rounding += abs(y) / 2**f.bits
        given = [y]
        for k in range(1, order + 1):
            if self.slopes == "exact":
                values, radii = _column(jets, k, x, f)
                rounding += radii * h.max() ** k
            else:
                values = self._estimate(h, np.diff(given[-1]) / h, f.bits)
            given.append(values)

        data, breach = Intervals.read(x, y, given[1:], self.alpha, ()), ""
        on_lines = self.scheme.defaults if self.scheme and self.scheme.straight else None
        alpha, chosen = data.alpha, data.parameters(self.parameters, on_lines)
        if self.shape:
            noise = rounding[:-1] + rounding[1:] + abs(alpha) * (rounding[0] + rounding[-1])
            rounded = Data(x, y, given[1], _MAGNIFICATION * noise / h)
            r, breach = shape_tensions(self.shape, rounded, alpha)
            chosen["r"] = np.array([mpq(gmpy2.mpfr(value, f.bits)) for value in r])

        true_jets = [_column(jets, k, x, f)[0] for k in range(min(map(len, jets)))]
        uniform = all((column == column[0]).all() for column in chosen.values())
        constants = {name: column[0] for name, column in chosen.items()} if uniform else None
        S: HermiteFIF
        if self.scheme is None:
            S = RationalCubicFIF(x, y, given[1], alpha, chosen["r"])
        else:
            S = self.scheme.builder.spline(data, chosen)
        return Interpolant(S, rounding.max(), true_jets, constants, breach)

    @property
    def smoothness(self) -> int:
        """How many derivatives the scheme takes at the knots."""
        return 1 if self.scheme is None else self.scheme.smoothness

    @property
    def is_papers(self) -> bool:
        """Whether the scheme is the paper's, by default or not."""
        return self.scheme is None or self.scheme.is_papers

    @property
    def piece(self) -> Piece:
        """The scheme's rational part."""
        return _papers_piece() if self.scheme is None else self.scheme.piece

    def knots(self, f: Function, intervals: int) -> Array:
        """x_i = low + width · (i/n)^grading, exactly unless the grading is fractional."""
        shares = [mpq(i, intervals) for i in range(intervals + 1)]
        if self.grading.denominator == 1:
            shares = [share**self.grading.numerator for share in shares]
        else:
            shares = [_power(share, self.grading, _KNOT_BITS) for share in shares]
        knots: Array = f.low + f.width * np.array(shares)
        return knots

    def _estimate(self, h: Array, delta: Array, bits: int) -> Array:
        if self.slopes == "geometric":
            return slopes.geometric(h, delta, lambda base, weight: _power(base, weight, bits))
        return slopes.rule_named(self.slopes)(h, delta)


@cache
def _papers_piece() -> Piece:
    ring = ring_with(["r"])
    return Piece(bernstein.evaluate(formulas.denominator(ring["r"]), ring["theta"]), 1)


def _column(jets: list[list[Ball]], k: int, x: Array, f: Function) -> tuple[Array, Array]:
    """The k-th derivative at the knots, and its radii."""
    for jet, knot in zip(jets, x, strict=True):
        if len(jet) <= k:
            raise InputError(
                f"{derivative_name(k)} has no finite value at the knot x = {f.place(knot)}, so"
                f" {quoted(f.text)} has no exact slopes; estimate them ({', '.join(slopes.RULES)})"
            )
    return np.array([jet[k].centre for jet in jets]), np.array([jet[k].radius for jet in jets])


def _power(base: Exact, exponent: Exact, bits: int) -> Exact:
    context = gmpy2.context(precision=bits)
    return mpq(context.pow(*(gmpy2.mpfr(value, bits) for value in (base, exponent))))
