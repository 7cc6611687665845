"""A formula as the paper prints it, as the engine derives it, and as the numeric code computes it.

All three are brought to the same variables, the knots, data and parameters of one spline whose
every number is a symbol, so that `identity` can compare them.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np
import sympy

from rcfif_sym.fractal.mesh import Mesh
from rcfif_sym.fractal.system import System
from rcfif_sym.numbers import Array
from rcfif_sym.paper.common.notation import paper
from rcfif_sym.proof import identity
from rcfif_sym.proof.claims import Check, Outcome
from rcfif_sym.proof.polynomials import Poly, spelled
from rcfif_sym.spline import formulas
from rcfif_sym.spline.equation import hermite_system
from rcfif_sym.symbolic.conversions import from_form
from rcfif_sym.symbolic.grouping import rename
from rcfif_sym.symbolic.piece import Piece, definition
from rcfif_sym.symbolic.scheme import Scheme

Steps: TypeAlias = Iterator[Check | Outcome]

#: What a paper file cannot hold. A subscript i + 1 is spelled ip1, and N − 1 is Nm1.
PRINTED: dict[str, str | tuple[str, ...]] = {
    # With S1 for S′(x) and R1 for R_i′(x)
    "3.2": "(alpha_i*S1 + R1)/a_i",
    "4.11": "1 + (h_i*(d_i + d_ip1) - alpha_i*(x_N - x_1)*(d_1 + d_N))"
    "/(h_i*Delta_i - alpha_i*(y_N - y_1))",
    # S″ to the right of x_1 and of x_j, and to the left of x_N. Each line has one index, 1, j or
    # N − 1, which is spelled i here; S2_1 is the value of the first line.
    "4.16": (
        "2*Dstar_i/h_i*(1 - alpha_i/a_i**2)**-1",
        "alpha_i/a_i**2*S2_1 + 2*Dstar_i/h_i",
        "2*Astar_i/h_i*(1 - alpha_i/a_i**2)**-1",
    ),
    "4.21": "1 + M_i/m_i + m_i/M_i",
    # Section 6: d_1, d_i and d_N by the arithmetic mean method
    "slopes": (
        "(1 + h_1/h_2)*Delta_1 - h_1/h_2*(y_3 - y_1)/(x_3 - x_1)",
        "(h_i*Delta_im1 + h_im1*Delta_i)/(h_im1 + h_i)",
        "(1 + h_Nm1/h_Nm2)*Delta_Nm1 - h_Nm1/h_Nm2*(y_N - y_Nm2)/(x_N - x_Nm2)",
    ),
}

theta = sympy.Symbol("theta")

#: The subscripts of the knots. The intervals between these three pairs stand for any others.
KNOTS = ("1", "2", "i", "ip1", "Nm1", "N")
FIRST, INNER, LAST = 0, 2, 4

_NOTATION = {
    "alpha": "alpha_i",
    "r": "r_i",
    "h": "h_i",
    "h_i": "x_ip1 - x_i",
    "H": "x_N - x_1",
    "a_i": "h_i/H",
    "Delta_i": "(y_ip1 - y_i)/h_i",
    "Delta": "(y_N - y_1)/H",
    **{name: definition(name) for name in "ADpqs"},
}


def piece() -> Piece:
    """The derivation of the paper's scheme."""
    return Scheme.named("paper").piece


def derived(top: Poly, bottom: Poly | int = 1) -> str:
    """A derived polynomial or quotient, in the spline's variables."""
    return spelled_out(f"({spelled(top)})/({spelled(bottom)})")


def rational_part(nu: int = 0) -> str:
    """R_i⁽ᵛ⁾(x), derived from the data with no reduced data in between."""
    top = piece().differentiate(from_form(piece().numerator_in_data), nu)
    return derived(top, piece().Q ** (nu + 1) * piece().ring["H"] ** nu)


def printed(key: str, line: int = 0, **meanings: str) -> str:
    """A printed formula, or one line of it, in the spline's variables."""
    entry = PRINTED[key]
    return spelled_out(entry if isinstance(entry, str) else entry[line], **meanings)


def spelled_out(text: str, **meanings: str) -> str:
    """`text` with each abbreviation replaced by its meaning here, or in the paper."""

    def meaning(word: re.Match[str]) -> str:
        name = word[0]
        found = meanings.get(name) or _NOTATION.get(name) or paper().setting.defined.get(name)
        return f"({spelled_out(str(found), **meanings)})" if found else name

    return re.sub(r"[A-Za-z]\w*", meaning, text)


def given(text: str, **values: object) -> str:
    """`text` with values in place of some of the spline's variables."""
    return rename(text, {name: f"({value})" for name, value in values.items()})


def on_interval(text: str, k: int) -> str:
    """A formula for interval i, moved to the interval that starts at `KNOTS[k]`."""
    subscripts = {"i": KNOTS[k], "ip1": KNOTS[k + 1]}
    return re.sub(r"(?<=_)(i|ip1)\b", lambda found: subscripts[found[0]], text)


def symbols(letter: str, subscripts: Sequence[str] = KNOTS) -> Array:
    """One symbol for each knot."""
    return np.array([sympy.Symbol(f"{letter}_{subscript}") for subscript in subscripts], object)


@cache
def computed(nu: int = 0) -> System:
    """The evaluator's functional equation for the ν-th derivative of the symbolic spline."""
    if nu:
        return computed(nu - 1).derivative
    mesh = Mesh(symbols("x"), np.array([0, len(KNOTS) - 1]))
    Q = formulas.denominator(symbols("r")[:-1])
    return hermite_system(mesh, [symbols("y"), symbols("d")], symbols("alpha")[:-1], Q)


def agree(title: str, in_print: Any, by_derivation: Any, in_code: Any) -> Steps:
    """The two identities that make all three the same."""
    yield identity(in_print, by_derivation, f"{title}: printed and derived")
    yield identity(in_code, by_derivation, f"{title}: numeric code and derived")
