"""A scheme's parameters on each interval: numbers, or rules that are formulas in the data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, Self

import numpy as np

from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.formula.exact import Inexact, Undefined, evaluate
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.formula.tree import Formula
from rcfif_sym.fractal.column import Column, objects, read_parameter
from rcfif_sym.fractal.mesh import Mesh, interval_name, read_joints, read_points
from rcfif_sym.numbers import Array, Exact, exact
from rcfif_sym.progress import track
from rcfif_sym.spline.equation import is_straight, named_reduced_data
from rcfif_sym.spline.hermite import read_jets
from rcfif_sym.symbolic.declaration.names import ALIASES

#: A rule whose value is not rational is rounded up to this many digits.
DIGITS = 30
STRAIGHT_HINT = (
    "; the data are straight there, and a scheme with straight=True (--straight) takes the line"
)


@dataclass(frozen=True, eq=False)
class Intervals:
    """Hermite data and scalings, with what a formula may call each interval's share of them."""

    knots: Column
    jets: Sequence[Column]
    joints: Array
    alpha: Array

    @classmethod
    def read(
        cls, x: Any, y: Any, derivatives: Sequence[Any], alpha: Any, breaks: Iterable[int]
    ) -> Self:
        """A user's data. `alpha` may be a rule in the data that do not depend on it."""
        knots, values = read_points(x, y)
        jets, joints = read_jets(knots, values, derivatives), read_joints(breaks, len(knots))
        unscaled = cls(knots, jets, joints, np.full(len(knots) - 1, exact(0), object))
        if is_rule(alpha):
            alpha = unscaled.apply("alpha", _read_rule("alpha", alpha, unscaled.raw), unscaled.raw)
        return cls(knots, jets, joints, read_parameter(alpha, "alpha", len(knots) - 1).exact)

    @cached_property
    def mesh(self) -> Mesh:
        """The knots and pieces, in rationals."""
        return Mesh(self.knots.exact, self.joints)

    @cached_property
    def reduced(self) -> dict[str, Array]:
        """h, A, D, p, q, s, …"""
        return named_reduced_data(self.mesh, [jet.exact for jet in self.jets], self.alpha)

    @cached_property
    def raw(self) -> dict[str, Array]:
        """The data that do not depend on the scalings: h, a, y_i, d_N, Delta_i, …"""
        mesh, y = self.mesh, self.jets[0].exact
        data = {"h": mesh.h, "H": mesh.H, "a": mesh.a}
        data |= {"Delta_i": np.diff(y) / mesh.h, "Delta": mesh.across(y) / mesh.H}
        ends: dict[str, Any] = {
            "i": slice(-1),
            "ip1": slice(1, None),
            "1": mesh.first,
            "N": mesh.last,
        }
        for letter, column in zip(("x", "y", "d", "dd"), (self.knots, *self.jets), strict=False):
            data |= {f"{letter}_{end}": column.exact[place] for end, place in ends.items()}
        return data | {alias: data[name] for alias, name in ALIASES.items() if name in data}

    def parameters(
        self, given: Mapping[str, Any], on_lines: Mapping[str, Any] | None = None
    ) -> dict[str, Array]:
        """Each parameter's numbers. `on_lines` has those that replace a rule on straight data."""
        rules = {name: value for name, value in given.items() if is_rule(value)}
        count = len(self.alpha)
        found = {n: read_parameter(v, n, count).exact for n, v in given.items() if n not in rules}
        if not rules:
            return found
        data = self.raw | self.reduced | {"alpha": self.alpha, "alpha_i": self.alpha}
        read = {name: _read_rule(name, text, {**given, **data}) for name, text in rules.items()}
        needs = {name: rule.names & read.keys() for name, rule in read.items()}
        try:
            order = list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            circle = " and ".join(sorted(set(error.args[1])))
            raise InputError(f"the rules go round in a circle, through {circle}") from None
        for name in order:
            instead = None if on_lines is None else exact(on_lines[name])
            # A parameter hides the datum whose name it has taken.
            found[name] = self.apply(name, read[name], data | found, instead)
        return {name: found[name] for name in given}

    def apply(
        self, name: str, rule: Formula, data: Mapping[str, Array], on_lines: Exact | None = None
    ) -> Array:
        """The rule's value on each interval."""
        straight, values = is_straight(self.reduced), []
        for i in track(range(len(self.alpha)), f"Working out {name}"):
            if on_lines is not None and straight[i]:
                values.append(on_lines)
                continue
            try:
                values.append(evaluate(rule, {used: data[used][i] for used in rule.names}, DIGITS))
            except (Undefined, Inexact) as error:
                hint = STRAIGHT_HINT if straight[i] and name != "alpha" else ""
                place = interval_name(self.knots, i)
                raise InputError(f"on {place}, the rule for {name} fails: {error}{hint}") from None
        return objects(values)


def is_rule(value: object) -> bool:
    """Whether a parameter is given as a formula: text that is no number, or a SymPy expression."""
    if isinstance(value, str):
        try:
            exact(value)
        except LimitError:
            raise
        except InputError:
            return True
    return isinstance(value, Formula) or getattr(value, "is_Number", None) is False


def _read_rule(name: str, rule: object, names: Iterable[str]) -> Formula:
    try:
        return read_formula(str(rule), list(names))
    except InputError as error:
        raise type(error)(f"the rule for {name}: {error}") from None
