"""A scheme's formulas, typeset for Jupyter."""

from collections.abc import Sequence
from math import inf

from rcfif_sym.formula.typeset import typeset
from rcfif_sym.symbolic.grouping import write, write_form
from rcfif_sym.symbolic.piece import Piece

_WIDTH = 90


def typeset_piece(piece: Piece, denominator: str, assume: Sequence[str]) -> str:
    """The functional equation, P, Q, the reduced data and the assumptions, as one display."""
    equations = [
        "S(L_i(x)) == alpha*S(x) + P/Q",
        f"P == {write_form([write(term) for term in piece.numerator])}",
        f"Q == {denominator}",
    ]
    rows = [r" \\ &\qquad ".join(typeset(text, _WIDTH, latex=True)) for text in equations]
    data = [f"{name} == {piece.definitions[name]}" for name in piece.reduced_names]
    for group in (data[:2], data[2:5], data[5:], assume):
        if group:
            rows.append(r", \quad ".join(typeset(text, inf, latex=True)[0] for text in group))
    return "$$\\begin{aligned}\n&" + " \\\\\n&".join(rows) + "\n\\end{aligned}$$"
