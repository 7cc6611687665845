"""Polynomial inequalities, and the bridge to the certificate search."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import sympy
from flint import fmpq_mpoly

from rcfif_sym.formula.parser import Expr
from rcfif_sym.numbers import Scalar
from rcfif_sym.proof.claims import Outcome
from rcfif_sym.proof.polynomials import Poly, evaluate, variables
from rcfif_sym.symbolic.conversions import to_sympy

#: The variables of a ring, a polynomial in them as FLINT prints it, and whether it must be > 0.
Stored: TypeAlias = tuple[tuple[str, ...], str, bool]


@dataclass(frozen=True)
class Inequality:
    """excess ≥ 0, or excess > 0 if it is strict."""

    excess: Poly
    strict: bool = False

    def stored(self) -> Stored:
        """The same as plain data."""
        return tuple(self.excess.context().names()), str(self.excess), self.strict

    @staticmethod
    def restored(stored: Stored) -> "Inequality":
        """What `stored` gave."""
        names, text, strict = stored
        return Inequality(fmpq_mpoly(text, ctx=variables(names)[names[0]].context()), strict)

    def holds(self, values: Mapping[str, Scalar]) -> Scalar:
        """Whether it holds at rationals, or where it does for arrays of them."""
        value = evaluate(self.excess, values)
        return value > 0 if self.strict else value >= 0

    @cached_property
    def relation(self) -> Expr:
        """The same in SymPy."""
        return sympy.Rel(to_sympy(self.excess), 0, ">" if self.strict else ">=", evaluate=False)


def derive(hypotheses: Iterable[Inequality], *goals: Inequality, thorough: bool = True) -> Outcome:
    """Search for certificates, which the kernel checks, that the hypotheses give the goals."""
    from rcfif_sym.proof.search import prove

    given, wanted = ([each.relation for each in side] for side in (hypotheses, goals))
    return prove(given, wanted, thorough=thorough) if wanted else Outcome.proved("nothing to show")
