"""Looks for a spline that meets a theorem's conditions and lacks its shape."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from rcfif_sym.audit.curves import edges
from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.drawing import Drawer
from rcfif_sym.audit.language.arithmetic import quick
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.names import AT_KNOTS
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.sign.decide import WORK
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.shape.certify.decision import Certification

#: The work that `certify` gets for each of many splines. All sizes here were tuned by experiment.
_LITTLE_WORK = 150
_TRIES_AROUND, _CLIMBERS = 6, 3
_NEAR_ENDS = 4.0 ** -np.arange(2, 7)
_THETAS = np.sort([*_NEAR_ENDS, *(1 - _NEAR_ENDS), *np.arange(1, 8) / 8])
_FACTORS = [exact(factor) for factor in ("1/10", "1/3", "1/2", "4/5", "5/4", "2", "3", "10")]


@dataclass(frozen=True)
class Counterexample:
    """A spline that meets every condition exactly, and what `certify` found against it."""

    curve: Curve
    conclusion: Conclusion
    found: Certification


class Hunt:
    """The search against one conclusion. It counts the splines that it could not fault."""

    def __init__(self, drawer: Drawer, conclusion: Conclusion) -> None:
        self.drawer, self.conclusion = drawer, conclusion
        #: The splines that meet the conditions, each with how near it comes to losing the shape.
        self.survivors: list[tuple[float, Curve]] = []

    def attack(self, curve: Curve, work: int = _LITTLE_WORK) -> Counterexample | None:
        """The counterexample, if this curve is one."""
        try:
            found = self.conclusion.decide(curve.spline(), curve.on(0), work)
        except InputError:
            return None
        if found.holds is False and self.drawer.admits(curve):
            return Counterexample(curve, self.conclusion, found)
        return None

    def near(self, suspects: Iterable[Mapping[str, Exact]]) -> Counterexample | None:
        """Try splines built around the intervals on which the proof broke down."""
        curves = (c for values in suspects for c in self.drawer.around(values, _TRIES_AROUND))
        return next(filter(None, map(self._try, curves)), None)

    def at_random(self, draws: int, wild: bool = True) -> Counterexample | None:
        """Try random splines on the edges of the conditions, with small numbers unless `wild`."""
        curves = (self.drawer.draw(1 + wild * (k % 3)) for k in range(draws))
        return next(filter(None, map(self._try, filter(None, curves))), None)

    def by_climbing(self, steps: int) -> Counterexample | None:
        """Change the splines that came nearest, and keep each change that comes nearer."""
        for margin, curve in sorted(self.survivors, key=lambda pair: pair[0])[:_CLIMBERS]:
            for _ in range(steps // _CLIMBERS):
                if (other := self._changed(curve)) is None:
                    continue
                if (nearer := self._margin(other)) < 0 and (
                    found := self.attack(other, WORK // 20)
                ):
                    return found
                if nearer < margin:
                    margin, curve = nearer, other
        return None

    def _try(self, curve: Curve) -> Counterexample | None:
        if found := self.attack(curve):
            return found
        margin = self._margin(curve)
        if margin < np.inf and self.drawer.admits(curve):
            self.survivors.append((margin, curve))
        return self.attack(curve, WORK // 20) if margin < -1e-9 else None

    def _margin(self, curve: Curve) -> float:
        """The least value of what must be ≥ 0 on a grid, as a share of its mean on its interval."""
        conclusion, knots = self.conclusion, np.array(curve.columns["x"], float)
        x = knots[:-1, None] + np.diff(knots)[:, None] * _THETAS
        try:
            S = curve.spline()
            known = min(conclusion.nu, S.smoothness)
            values = S(x.ravel(), known).reshape(x.shape)
        except InputError:
            return np.inf
        if conclusion.bound.names or conclusion.bound.value != 0:
            level = quick(conclusion.level(curve.on(0)))
            values = values - np.array([[float(level({"x": exact(t)})) for t in row] for row in x])
        for _ in range(conclusion.nu - known):
            values, x = np.diff(values) / np.diff(x), (x[:, 1:] + x[:, :-1]) / 2
        values = conclusion.sign * values
        # A value that is 0 at a knot says nothing: measure against the line between the two ends.
        share = np.linspace(0, 1, values.shape[1])
        scale = abs(values[:, :1]) * (1 - share) + abs(values[:, -1:]) * share
        scale = np.minimum(scale, abs(values).mean(axis=1, keepdims=True))
        with np.errstate(all="ignore"):
            return float(np.nan_to_num(values / scale, nan=1, posinf=1, neginf=-1).min())

    def _changed(self, curve: Curve) -> Curve | None:
        drawer, random = self.drawer, self.drawer.random
        draft = drawer.draft(curve.columns)
        data = AT_KNOTS[: max(3, 2 + drawer.setting.scheme.smoothness)]
        slot = name, j = random.choice(draft.slots([*data, *draft.movable, *draft.movable]))
        column, factor = draft.columns[name], random.choice(_FACTORS)
        if name in AT_KNOTS[:2]:
            # Stretch one step, and carry the knots beyond it along.
            step = column[j] - column[j - 1] if j else column[0]
            change = _rounded(step * factor) - step
            column[j:] = [value + change for value in column[j:]]
        elif name in AT_KNOTS or random.random() < 0.5:
            draft.put(slot, _rounded(column[j] * factor) or factor)
        else:
            draft.move(slot, (), 1)
        if name not in drawer.setting.parameters and random.random() < 0.5:
            # The edges have moved, and one interval follows them.
            draft.choose_parameters(1, {min(max(j - random.randrange(2), 0), draft.count - 1)})
        return Curve(drawer.setting, draft.columns) if draft.repair(4, {slot}, 1) else None


def _rounded(value: Exact) -> Exact:
    return edges.simplest(value * exact("0.97"), value * exact("1.03"))
