"""Writes a polynomial as a weighted sum of squares: by a semidefinite programme, then exactly."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq, fmpq_mat

from rcfif_sym.proof.polynomials import Poly, primitive
from rcfif_sym.proof.search.products.weights import as_matrix

# These were tuned by experiment.
_REDUCTIONS = 5
#: An eigenvalue below the first counts as 0; its eigenvector is known to about the second.
_ZERO, _BLUR = 2e-6, 3e-3
_DENOMINATORS = (12, 10**3, 10**6, 10**9)


class Block(NamedTuple):
    """`weight` times a sum of squares of combinations of `bases`."""

    weight: Poly
    bases: list[Poly]

    def entries(self) -> Iterator[tuple[int, int]]:
        """The upper triangle of its Gram matrix, in the solver's order."""
        return ((i, j) for j in range(len(self.bases)) for i in range(j + 1))


class Squares(NamedTuple):
    """For each block some pairs (c, base) that stand for c · base², and each free term's weight."""

    blocks: list[list[tuple[Any, Poly]]]
    free: list[Any]


def as_squares(goal: Poly, blocks: Sequence[Block], free: Sequence[Poly]) -> Squares | None:
    """The goal as a sum over the blocks, plus any combination of `free`; or None.

    The solver's answer has the greatest rank possible. If that is not full, rounding would spoil
    it, so each block is cut down to its range and the programme is solved again.
    """
    scale = max(abs(c) for c in goal.coeffs())
    for _ in range(_REDUCTIONS):
        columns = [
            block.weight * block.bases[i] * block.bases[j] * (1 if i == j else 2)
            for block in blocks
            for i, j in block.entries()
        ] + list(free)
        matrix, scales, _ = as_matrix([*columns, goal])
        matrix = matrix.multiply(np.array([*scales[:-1], 1.0])).tocsc()
        if not columns or (solution := _solve(matrix, blocks)) is None:
            return None
        grams = [np.linalg.eigh(np.array(gram)) for gram in _grams(blocks, solution)]
        if all(value > 1e-9 for gram in grams for value in gram.eigenvalues):
            for exact in _rounded(goal, columns, matrix, solution, scale):
                found = list(map(_completed, blocks, _grams(blocks, exact)))
                if all(c > 0 for squares in found for c, _ in squares):
                    return Squares(found, exact[len(exact) - len(free) :])
        reduced = list(map(_range, blocks, grams))
        if [len(block.bases) for block in reduced] == [len(block.bases) for block in blocks]:
            return None
        blocks = reduced
    return None


def _solve(matrix: Any, blocks: Sequence[Block]) -> Any:
    """Weights for the columns that give the last one, with each Gram matrix semidefinite."""
    import clarabel
    from scipy.sparse import csc_matrix, diags, vstack

    rows, size = matrix.shape[0], matrix.shape[1] - 1
    stretch = [-1 if i == j else -(2**0.5) for block in blocks for i, j in block.entries()]
    cones = [clarabel.ZeroConeT(rows)] + [
        clarabel.PSDTriangleConeT(n) if n > 1 else clarabel.NonnegativeConeT(1)
        for n in (len(block.bases) for block in blocks)
        if n
    ]
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_iter, settings.max_threads = False, 60, 1
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = 1e-10
    settings.chordal_decomposition_enable = False
    left = vstack([matrix[:, :-1], diags(np.array(stretch, float), shape=(len(stretch), size))])
    right = np.r_[matrix[:, [size]].toarray().ravel(), np.zeros(len(stretch))]
    arguments = (csc_matrix((size, size)), np.zeros(size), csc_matrix(left), right, cones, settings)
    try:
        solution = np.array(clarabel.DefaultSolver(*arguments).solve().x)
    except BaseException as error:
        # A numerical breakdown is a Rust panic, whose class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        return None
    return solution if np.abs(matrix @ np.r_[solution, -1]).max() < 1e-6 else None


def _grams(blocks: Sequence[Block], weights: Sequence[Any]) -> Iterator[Any]:
    sizes = [len(block.bases) for block in blocks]
    starts = accumulate((n * (n + 1) // 2 for n in sizes), initial=0)
    for n, start in zip(sizes, starts, strict=False):
        yield [
            [weights[start + max(i, j) * (max(i, j) + 1) // 2 + min(i, j)] for j in range(n)]
            for i in range(n)
        ] or np.zeros((0, 0))


def _range(block: Block, gram: Any) -> Block:
    """The block with only those combinations of its bases that the Gram matrix uses."""
    from scipy.linalg import qr

    vectors = gram.eigenvectors[:, gram.eigenvalues > _ZERO].T
    if len(vectors) in (0, len(block.bases)):
        return block._replace(bases=block.bases[: len(vectors)])
    echelon = np.linalg.solve(vectors[:, qr(vectors, pivoting=True)[2][: len(vectors)]], vectors)
    bases = [sum(_simple(c) * b for c, b in zip(row, block.bases, strict=True)) for row in echelon]
    return block._replace(bases=bases)


def _simple(number: float) -> Any:
    nearby = (Fraction(number).limit_denominator(most) for most in (1, 4, 12, 40, 400))
    return fmpq(*next(f for f in nearby if abs(f - number) < _BLUR).as_integer_ratio())


def _rounded(
    goal: Poly, columns: list[Poly], matrix: Any, solution: Any, scale: Any
) -> Iterator[list[Any]]:
    """Rational weights near the solution that give the goal exactly, the simplest first."""
    from scipy.linalg import qr

    # The error of rounding is made up by independent columns, where they have most to spare.
    triangle, order = qr(matrix[:, :-1].toarray() * (abs(solution) + 1e-3), mode="r", pivoting=True)
    pivots = order[: int((abs(triangle.diagonal()) > 1e-10).sum())].tolist()
    for denominator in _DENOMINATORS:
        weights = [fmpq(round(x * denominator), denominator) * scale for x in solution.tolist()]
        error = goal - sum(w * column for w, column in zip(weights, columns, strict=True))
        tables = [poly.to_dict() for poly in (*(columns[j] for j in pivots), error)]
        rows = {e: i for i, e in enumerate({e: 0 for table in tables for e in table})}
        system = fmpq_mat(len(rows), len(tables))
        for j, table in enumerate(tables):
            for exponents, c in table.items():
                system[rows[exponents], j] = c
        system, rank = system.rref()
        if rank != len(pivots) or any(system[i, i] == 0 for i in range(rank)):
            return
        for i, j in enumerate(pivots):
            weights[j] += system[i, rank]
        yield weights


def _completed(block: Block, gram: Any) -> list[tuple[Any, Poly]]:
    """Completes the squares. A weight is ≤ 0 if the matrix is not positive definite."""
    found = []
    for i, row in enumerate(gram):
        if row[i] <= 0:
            return [(row[i], block.weight)]
        base: Poly = sum(c * b for c, b in zip(row[i:], block.bases[i:], strict=True))
        whole = primitive(base)
        found.append(
            ((base.leading_coefficient() / whole.leading_coefficient()) ** 2 / row[i], whole)
        )
        for other in gram[i + 1 :]:
            ratio = other[i] / row[i]
            other[i:] = [c - ratio * d for c, d in zip(other[i:], row[i:], strict=True)]
    return found
