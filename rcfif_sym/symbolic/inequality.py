"""Polynomial inequalities, and the bridge to the certificate search."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.numbers import Scalar
from rcfif_sym.proof.claims import Outcome
from rcfif_sym.proof.polynomials import Poly, evaluate
from rcfif_sym.symbolic.conversions import to_sympy


@dataclass(frozen=True)
class Inequality:
    """excess ≥ 0, or excess > 0 if it is strict."""

    excess: Poly
    strict: bool = False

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
