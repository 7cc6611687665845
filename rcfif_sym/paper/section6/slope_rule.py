"""The arithmetic mean slopes of section 6."""

import numpy as np

from rcfif_sym.paper.common.three_ways import Steps, agree, given, printed, symbols
from rcfif_sym.proof import Claim, steps
from rcfif_sym.proof.polynomials import spelled
from rcfif_sym.spline import slopes
from rcfif_sym.symbolic.derivation.knots import parabola_slopes


def _slopes() -> Steps:
    knots = ("1", "2", "3", "im1", "i", "ip1", "Nm2", "Nm1", "N")
    h = np.diff(symbols("x", knots))
    delta = np.diff(symbols("y", knots)) / h
    in_code = slopes.arithmetic(h, delta)

    def meanings(first: int, subscripts: tuple[str, ...]) -> dict[str, str]:
        return {
            f"{letter}_{subscript}": str(values[first + k])
            for letter, values in (("h", h), ("Delta", delta))
            for k, subscript in enumerate(subscripts)
        }

    # Each line is about one of three points in a row: the first, the middle or the last.
    for line, (top, bottom) in enumerate(parabola_slopes()):
        first = 3 * line
        in_print = printed("slopes", line, **meanings(first, knots[first : first + 2]))
        parabola = given(f"({spelled(top)})/({spelled(bottom)})", **meanings(first, ("1", "2")))
        yield from agree(f"d_{'1iN'[line]}", in_print, parabola, in_code[first + line])


CLAIMS = (
    Claim(
        "sec-6.slopes",
        "Section 6",
        "The arithmetic mean slopes, at the ends too, are those of the parabola through three"
        " neighbouring points.",
        steps(_slopes),
    ),
)
