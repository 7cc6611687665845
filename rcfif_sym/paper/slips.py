"""Slips of notation in the paper. None changes a result, so they are listed and not checked."""

from typing import NamedTuple


class Slip(NamedTuple):
    """What is printed at a place, and what is plainly meant."""

    where: str
    printed: str
    meant: str


SLIPS = (
    Slip("Theorem 3.1", "F_i(x_N, d_N) = d_{i+1}", "F_{i,1}(x_N, d_N) = d_{i+1}"),
    Slip("Section 4.1, decreasing data", "d_i ≤ 0, i ∈ J", "d_i ≤ 0, i = 1, …, N, to include d_N"),
    Slip(
        "Section 4.2, the lemma on piecewise C² functions",
        "f(x_i⁻) ≤ f(x_i⁺)",
        "f′(x_i⁻) ≤ f′(x_i⁺), with f″ ≥ 0 on each piece",
    ),
    Slip("(4.15)", "R_i⁽²⁾", "R_i⁽²⁾/a_i², to agree with 5(iv)"),
    Slip("Section 4.2, after (4.19)", "x_n", "x_N"),
    Slip("Section 6.3, the first sentence", "section 6", "section 4"),
    Slip("Section 6.3, the piece on [3, 4]", "r_4 = 4", "r_2 = 4"),
    Slip("Section 6.3, the pasted function", "[1, 4]", "[0, 4]"),
)
