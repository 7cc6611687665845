"""The equations behind the C² splines and the inverse problem of section 5(iv).

The code that solves them is run on symbols, and compared with the evaluator's own equation.
"""

from collections.abc import Iterator
from functools import cache

import numpy as np
import sympy

from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array
from rcfif_sym.proof import Claim, identity, implies, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape import conditions
from rcfif_sym.shape.applied_conditions import Frame
from rcfif_sym.shape.c2 import gregory, linear_system
from rcfif_sym.shape.optimise.misfit import collage_terms
from rcfif_sym.shape.optimise.parametric_parts import SplineFamily, member
from rcfif_sym.spline import formulas
from rcfif_sym.spline.equation import hermite_system


def symbols(name: str, count: int) -> Array:
    """name_1, name_2, …"""
    return np.array(sympy.symbols(f"{name}_1:{count + 1}"))


@cache
def symbolic_spline(intervals: int) -> System:
    """The equation of any spline on [0, 1] with that many intervals."""
    x = np.array([sympy.S.Zero, *symbols("x", intervals)[1:], sympy.S.One])
    jets = [symbols(name, intervals + 1) for name in "yd"]
    Q = formulas.denominator(symbols("r", intervals))
    return hermite_system(Mesh(x, np.array([0, intervals])), jets, symbols("alpha", intervals), Q)


def _bend() -> System:
    """S″ on a first, an inner and a last interval. More intervals only repeat the inner one."""
    return symbolic_spline(3).derivative.derivative


def _linear_equations() -> Iterator[Check]:
    bend, (y, d) = _bend(), symbolic_spline(3).jets
    a = bend.mesh.a
    row, column, value, rows = linear_system.c2_equations(
        np.diff(y) / a, bend.c, a, symbols("r", 3)
    )
    unknowns = np.array([*d, bend.starts[0], bend.ends[-1]])
    np.add.at(rows, row, value * unknowns[column])
    jumps = bend.starts[1:] - bend.ends[:-1]
    yield identity(list(rows[1:-1]), list(jumps), "an inner row is the jump in S″ at its knot")
    yield identity([rows[0], rows[-1]], [0, 0], "the outer rows hold for M_1 and M_N of (4.16)")
    yield _band_and_border()


def _band_and_border() -> Check:
    """Six intervals give a row whose band is clear of both ends. More only repeat that row."""
    last = 6
    row, column, value, _ = linear_system.c2_equations(
        *(symbols(name, last) for name in ("Delta", "c", "a", "r"))
    )
    matrix = np.zeros((last + 1, last + 3), dtype=object)
    np.add.at(matrix, (row, column), value)
    outside = [matrix[j, k] for j in range(last + 1) for k in range(1, last) if abs(j - k) > 1]
    title = "beyond three diagonals, only the columns of d_1, d_N, M_1 and M_N have entries"
    return identity(outside, [0] * len(outside), title)


def _gregory() -> Iterator[Check]:
    p, q, s, extra = sympy.symbols("p q s extra")
    for name, ends, r, hypotheses in (
        (
            "(4.11)",
            gregory.monotone_ends(p, q, s),
            conditions.monotone_r(p, q, s),
            [q > 0, p >= 0, s >= 0],
        ),
        (
            "(4.21)",
            gregory.convex_ends(p, q, s, extra),
            conditions.convex_r(p, q, s) + extra,
            [p < q, q < s, extra >= 0],
        ),
    ):
        Q = formulas.denominator(r)
        P = formulas.numerator(Q, (0, p), (q, s), sympy.S.One)
        P = bernstein.quotient_derivative(bernstein.quotient_derivative(P, Q), Q, 2)
        found = [2 * (plus - minus) for plus, minus in ends]
        yield identity(found, [P[0], P[-1]], f"R″ at both ends, with the r of {name}")
        parts = [part >= 0 for end in ends for part in end if part != 0]
        yield implies(hypotheses, parts, f"its parts are ≥ 0 for {name}")
    bend, taken = _bend(), symbols("z", 3)
    a = bend.mesh.a
    left, right = ((a * bend.P[end] / (2 * bend.D[end]) + taken, taken) for end in (0, -1))
    plus, minus = gregory.balance(left, right, bend.c, a)
    jumps = bend.starts[1:] - bend.ends[:-1]
    yield identity(list(2 * (plus - minus)), list(jumps), "the two sums differ by half the jump")


def _collage() -> Iterator[Check]:
    share, r, theta, copy, sample = sympy.symbols("share r theta S sample")
    spline = symbolic_spline(2)
    family = SplineFamily(Frame(spline.mesh, *spline.jets), spline.c)
    system = family.system(share * spline.c, np.array([r, r]))
    terms = family.numerators(0)[..., 0]
    yield identity(
        list(member(terms, share, r)[0]), [term[0] for term in system.P], "P is linear in α"
    )
    Q = bernstein.evaluate(formulas.denominator(r), theta)
    R, by_share = (bernstein.evaluate(form, theta) / Q for form in member(terms, 0, r)[:2])
    u, v = collage_terms(R, by_share, spline.c[0] * copy, sample)
    residual = system.c[0] * copy + system.R(0, theta) - sample
    yield identity(share * u - v, residual, "the collage's residual is that of (3.3)")


CLAIMS = (
    Claim(
        "new.c2",
        "Beyond the paper",
        "For |α_i| < a_i², S is C² if its slopes, with S″(x_1) and S″(x_N), solve the linear system"
        " of c2_spline, which is tridiagonal but for the columns of d_1, d_N, S″(x_1) and S″(x_N).",
        steps(_linear_equations),
        rests_on=("eq-4.16", "prop-2.2"),
    ),
    Claim(
        "new.c2.gregory",
        "Beyond the paper",
        "With the r of (4.11), or that of (4.21) or more, the jump in S″ at a knot is twice the"
        " balance that the C² fit brings to 0.",
        steps(_gregory),
        rests_on=("eq-4.16",),
    ),
    Claim(
        "new.collage",
        "Beyond the paper",
        "For given values of S, the functional equation on interval i is linear in α_i, and holds"
        " no other scaling. That is the equation which recover fits first.",
        steps(_collage),
        rests_on=("eq-3.3",),
    ),
)
