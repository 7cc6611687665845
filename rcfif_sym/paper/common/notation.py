"""The paper file as claims, and its notation for the claims that need code."""

from collections.abc import Iterable
from functools import cache

from rcfif_sym.audit.paper import Paper
from rcfif_sym.audit.paperfile import read_paper
from rcfif_sym.audit.theorem.coordinates import IN_SLOPES
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.paper.examples import FILE

#: Each name in the reduced slopes, in which the paper's conditions say something simple.
_IN_REDUCED: dict[str, Formula] = {}
for _name, _formula in IN_SLOPES.items():
    _IN_REDUCED[_name] = _formula.substitute(_IN_REDUCED)


@cache
def paper() -> Paper:
    """The entries of the paper file, and its abbreviations."""
    return read_paper(FILE.read_text("utf-8"))


def relations(texts: Iterable[str]) -> list[Comparison]:
    """Relations as the paper would print them, for the prover."""
    read = paper().setting.comparisons
    return [c.substitute(_IN_REDUCED) for text in texts for c in read(text, ["theta"])]
