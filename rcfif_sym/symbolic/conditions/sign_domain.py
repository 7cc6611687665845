"""A set of data and parameters, cut out by inequalities, on which signs are sought.

Sample points rule out most wrong guesses for next to nothing. What they let through counts only
once it has a certificate.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import prod
from random import Random

import numpy as np

from rcfif_sym.fractal.rational import from_flint
from rcfif_sym.numbers import Array
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.proof.polynomials import (
    Poly,
    factored,
    names_in,
    positive_part,
    primitive,
    substitute,
    variables_of,
)
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.inequality import Inequality, derive
from rcfif_sym.symbolic.piece import REDUCED_DATA

_SAMPLES = 1_500
_PARAMETER_POINTS = 80
_ROUNDING = 1e-13


@dataclass(frozen=True, eq=False)
class Region:
    """Where the `inequalities` hold. `samples` has some of its points in floats, by variable."""

    inequalities: tuple[Inequality, ...]
    samples: Mapping[str, Array]
    _shown: dict[str, bool] = field(default_factory=dict)

    @classmethod
    def of(cls, assumptions: Assumptions, more: Sequence[str] = ()) -> "Region":
        """All reduced data and parameters that the assumptions admit, and any values of `more`."""
        random = Random(0)
        chosen = random.choices(list(assumptions.points(_PARAMETER_POINTS)), k=_SAMPLES)
        samples = {
            name: np.array([float(point[name]) for point in chosen]) for name in assumptions.names
        }
        # Every sign and very different sizes occur, with more of the signs that shapes ask for.
        values = [m * 4.0**n for m in (-2, 1, 3, 5, 7) for n in range(-3, 4)]
        for name in REDUCED_DATA:
            samples[name] = np.array(random.choices(values, k=_SAMPLES))
        samples["h"] = abs(np.array(random.choices(values, k=_SAMPLES)))
        samples |= {name: np.array(random.choices(values, k=_SAMPLES)) for name in more}
        if not assumptions.data:
            return cls(assumptions.inequalities, samples)
        samples["D"] = samples["A"] + samples["h"] * samples["q"]
        return cls((), samples).where(*assumptions.inequalities)

    def __len__(self) -> int:
        return len(self.samples["h"])

    def where(self, *inequalities: Inequality) -> "Region":
        """The part on which some more inequalities hold."""
        samples = self.samples
        for inequality in inequalities:
            kept = _holds(inequality, samples)
            samples = {name: values[kept] for name, values in samples.items()}
        return Region((*self.inequalities, *inequalities), samples)

    def tying(self, name: str, twin: str) -> "Region":
        """The part on which the parameter `twin` equals the parameter `name`, without `twin`."""
        tied = [
            Inequality(
                substitute(each.excess, {twin: variables_of(each.excess)[name]}), each.strict
            )
            for each in self.inequalities
        ]
        return Region((), self.samples).where(*tied)

    def suggests(self, goal: Inequality) -> bool:
        """Whether no sample breaks the goal."""
        return bool(_holds(goal, self.samples).all())

    def shows(self, goal: Inequality) -> bool:
        """Whether the goal is plain, or a quick search proves it."""
        if (key := repr(goal)) not in self._shown:
            self._shown[key] = self._is_plain(goal) or (
                self.suggests(goal)
                and derive(self.inequalities, goal, thorough=False).verdict is Verdict.PROVED
            )
        return self._shown[key]

    def _is_plain(self, goal: Inequality) -> bool:
        """Whether the goal is a sum of products of variables that are assumed to be positive."""
        signed = {str(each.excess) for each in self.inequalities if each.strict >= goal.strict}
        return positive_part(goal.excess) == goal.excess and set(names_in(goal.excess)) <= signed

    def open_part(self, poly: Poly, strict: bool = False) -> Poly:
        """`poly` without its factors of known sign: it is ≥ 0 (or > 0) where the result is."""
        number, factors = factored(poly)
        rest = 0 * poly + number
        for factor, exponent in factors:
            if exponent % 2 or strict:
                signs = (s for s in (1, -1) if self.shows(Inequality(s * factor, strict)))
                rest *= next(signs, factor) ** exponent
        return primitive(rest)


def _holds(inequality: Inequality, samples: Mapping[str, Array]) -> Array:
    """Where it holds, taking a value that is zero but for rounding as zero."""
    names = inequality.excess.context().names()
    value = size = np.zeros_like(samples["h"])
    with np.errstate(all="ignore"):
        for exponents, number in inequality.excess.terms():
            factors = (
                samples[name] ** int(n) for name, n in zip(names, exponents, strict=True) if n
            )
            term = prod(factors) * float(from_flint(number))
            value, size = value + term, size + abs(term)
    holds: Array = value > _ROUNDING * size if inequality.strict else value >= -_ROUNDING * size
    return holds


def distinct(polys: Sequence[Poly]) -> list[Poly]:
    """Each polynomial once, in order."""
    return list({str(poly): poly for poly in polys}.values())
