"""Finds, interval by interval, parameters that meet a scheme's conditions for some shapes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from rcfif_sym.errors import ShapeError
from rcfif_sym.numbers import Array, Exact
from rcfif_sym.progress import track
from rcfif_sym.proof.polynomials import Poly, at_point, evaluate, names_in, substitute
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.symbolic.assumptions import Assumptions, Point
from rcfif_sym.symbolic.conditions.reduced_shapes import REFLECTED, data_signs, order_and_sign
from rcfif_sym.symbolic.conditions.sign_domain import Region
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import REDUCED_DATA
from rcfif_sym.symbolic.splines.building import Builder
from rcfif_sym.symbolic.splines.rules import Intervals

_ATTEMPTS = 24


@dataclass(frozen=True, eq=False)
class Admissible:
    """A scheme's certified `conditions`, put to work on data."""

    builder: Builder
    conditions: Mapping[str, ShapeConditions]

    @cached_property
    def assumed_shapes(self) -> list[str]:
        """The shapes that the scheme seems to assume of all data, as p > q > s does concavity."""
        if not self.builder.assumptions.data:
            return []
        region = Region.of(self.builder.assumptions)
        shapes = (*TRENDS, *BENDS)
        return [name for name in shapes if all(map(region.suggests, self.signs(name)))]

    def signs(self, shape: str) -> list[Inequality]:
        """What the shape asks of the reduced data."""
        return data_signs(self.builder.piece, shape).inequalities(0)

    def coefficients(self, shape: str) -> list[Inequality]:
        """The signs of coefficients, which are what all conditions are certified to give."""
        nu, sign = order_and_sign(shape)
        return [Inequality(sign * term) for term in self.builder.piece.derivative(nu).form]

    def linear_signs(self, wanted: Mapping[str, Array]) -> Iterator[tuple[Poly, Array]]:
        """The linear forms in the reduced data that must be ≥ 0, each with its intervals."""
        for shape, where in wanted.items():
            yield from ((sign.excess, where) for sign in self.signs(shape))
        for assumption in self.builder.assumptions.inequalities:
            poly = assumption.excess
            if poly.total_degree() == 1 and set(names_in(poly)) <= set(REDUCED_DATA):
                yield poly, np.array(True)

    def require_conditions(self, shapes: Iterable[str]) -> None:
        """Refuse a shape for which nothing is certified, unless straight data may have it."""
        for shape in shapes:
            reason = self._found(shape).reason
            if reason and not self.builder.assumptions.data:
                raise ShapeError(f"the scheme has no certified conditions for {shape}: {reason}")

    def choose(
        self,
        intervals: Intervals,
        wanted: Mapping[str, Array],
        among: Array,
        near: Mapping[str, Array],
        chosen: dict[str, Array],
    ) -> Array:
        """On the intervals `among`, put parameters close to `near` into `chosen`; say where not."""
        failed = np.zeros_like(among)
        if not among.any():
            return failed
        data, lines = intervals.reduced, self.builder.lines(intervals)
        cases = {shape: self._cases(shape) for shape in wanted}
        bare = {shape: [*self.signs(shape), *self.coefficients(shape)] for shape in wanted}
        signs = {shape: self.signs(shape) for shape in wanted}
        for i in track(np.flatnonzero(among), "Choosing parameters"):
            row = {name: values[i] for name, values in data.items()}
            shapes = [shape for shape, where in wanted.items() if where[i]]
            first = {name: values[i] for name, values in near.items()}
            if lines[i]:
                point = first if all(x.holds(row) for s in shapes for x in signs[s]) else None
            else:
                # Conditions that divide by a datum say nothing where it is 0.
                edge = {s for s in shapes if any(evaluate(x.excess, row) == 0 for x in signs[s])}
                ways = product(*(cases[s] + [bare[s]] * (s in edge) for s in shapes))
                points = (
                    self._point([x for case in way for x in case], row, first) for way in ways
                )
                point = next((point for point in points if point is not None), None)
            failed[i] = point is None
            for name, value in (point or {}).items():
                chosen[name][i] = value
        return failed

    def _found(self, shape: str) -> ShapeConditions:
        return self.conditions[shape if shape in self.conditions else REFLECTED[shape]]

    def _cases(self, shape: str) -> list[list[Inequality]]:
        ring, found = self.builder.piece.ring, self._found(shape)
        turn = {} if shape in self.conditions else {name: -ring[name] for name in REDUCED_DATA}
        return [
            [
                Inequality(substitute(x.excess, turn), x.strict)
                for x in case.signs + case.requirements
            ]
            for case in found.cases
            if not case.reason
        ]

    def _point(
        self, conditions: Sequence[Inequality], data: Mapping[str, Exact], near: Point
    ) -> Point | None:
        assumptions, left = self.builder.assumptions, []
        for each in (*conditions, *assumptions.inequalities):
            on_parameters = Inequality(at_point(each.excess, data), each.strict)
            if not on_parameters.excess.is_constant():
                left.append(on_parameters)
            elif not on_parameters.holds({}):
                return None
        if all(each.holds(near) for each in left):
            return near
        return next(Assumptions(assumptions.names, tuple(left)).points(_ATTEMPTS, near=near), None)
