"""Finds non-negative weights that make some terms add up to a goal: by LP, then exactly."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_mat

from rcfif_sym.proof.polynomials import Condition, Poly
from rcfif_sym.proof.search.products.terms import Column, Term


class Proof(NamedTuple):
    """(The sum of `multiplier`) · goal = the sum of `terms`."""

    multiplier: list[Term]
    terms: list[Term]

    def times(self, other: "Proof") -> "Proof":
        """The proof for the product of two goals."""
        return Proof(
            *([s.times(t) for s in u for t in v] for u, v in zip(self, other, strict=True))
        )


def combine(goal: Condition, multipliers: list[Column], columns: list[Column]) -> Proof | None:
    """A proof from these terms for the multiplier and for the sum, or None."""
    from scipy.optimize import milp
    from scipy.sparse import csc_array, vstack

    values = [-m.value * goal.poly for m in multipliers] + [column.value for column in columns]
    matrix, scales, rows = as_matrix(values)
    lonely = np.bincount(matrix.indices) == 1
    ends = matrix.indptr[: len(multipliers) + 1]
    if all(lonely[matrix.indices[start:end]].any() for start, end in pairwise(ends)):
        return None  # some monomial of the goal is in no column
    # The identity is homogeneous: ask for a strict term in the multiplier and, if need be, the sum.
    wanted = [[multiplier.strict for multiplier in multipliers] + [False] * len(columns)]
    if goal.sign == ">":
        wanted.append([False] * len(multipliers) + [column.strict for column in columns])
    # Costs without ties leave one optimum, so every version of the solver gives the same proof.
    random = Random(0)
    terms = [column.term for column in (*multipliers, *columns)]
    costs = [1 + len(t.hypotheses) + len(t.square) + random.random() for t in terms]
    floors = np.r_[np.zeros(len(rows)), np.ones(len(wanted))]
    ceilings = np.where(floors > 0, np.inf, 0)
    constraints = (vstack([matrix, csc_array(np.array(wanted, float))], "csc"), floors, ceilings)
    # With no integer variable this is the simplex method, at half the overhead of linprog.
    solution = milp(costs, constraints=constraints)
    if solution.status != 0:
        return None
    used = np.flatnonzero(solution.x > 1e-11).tolist()
    weights = _exactly([values[j] for j in used], [solution.x[j] / scales[j] for j in used])
    chosen = [(j, weight) for j, weight in zip(used, weights, strict=True) if weight]
    if min(weights) < 0 or not all(any(row[j] for j, _ in chosen) for row in wanted):
        return None
    scaled = [(j, terms[j]._replace(factor=terms[j].factor * w / chosen[0][1])) for j, w in chosen]
    split = len(multipliers)
    return Proof([t for j, t in scaled if j < split], [t for j, t in scaled if j >= split])


def as_matrix(values: Sequence[Poly]) -> tuple[Any, list[float], dict[Any, int]]:
    """A column for each polynomial, the scale that it was divided by, and each monomial's row."""
    from scipy.sparse import csc_array

    rows: dict[Any, int] = {}
    entries, indices, starts, scales = [], [], [0], []
    for value in values:
        coefficients = [float(c) for c in value.coeffs()]
        scales.append(max(map(abs, coefficients), default=0) or 1)
        entries += [c / scales[-1] for c in coefficients]
        indices += [rows.setdefault(exponents, len(rows)) for exponents in value.monoms()]
        starts.append(len(entries))
    return csc_array((entries, indices, starts), shape=(len(rows), len(values))), scales, rows


def _exactly(values: list[Poly], guesses: list[float]) -> list[Any]:
    """Rational weights near the guesses, for which the values add up to 0 exactly."""
    tables = [value.to_dict() for value in values]
    monomials = sorted({exponents for table in tables for exponents in table})
    reduced, rank = fmpq_mat([[table.get(e, 0) for table in tables] for e in monomials]).rref()
    rows = reduced.tolist()[:rank]
    pivots = [next(j for j, entry in enumerate(row) if entry) for row in rows]
    free = [j for j in range(len(values)) if j not in pivots]
    weights = [fmpq(0)] * len(values)
    for j in free:
        near = Fraction(guesses[j] / min(guesses[k] for k in free)).limit_denominator(10**6)
        weights[j] = fmpq(near.numerator, near.denominator)
    for row, pivot in zip(rows, pivots, strict=True):
        weights[pivot] = -sum((row[j] * weights[j] for j in free), fmpq(0))
    return weights
