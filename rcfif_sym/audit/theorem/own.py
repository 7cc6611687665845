"""The engine's own certified conditions for a shape, in the words of a paper file."""

from collections.abc import Iterator

from gmpy2 import mpq

from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.formula.exact import Undefined, evaluate
from rcfif_sym.formula.reader import read_comparisons
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.symbolic.piece import DATA, REDUCED_DATA
from rcfif_sym.symbolic.scheme import Scheme

_ODD = {*DATA, *REDUCED_DATA, "Delta_i", "Delta"}
_MIRROR = str.maketrans("<>", "><")


def own_conditions(scheme: Scheme, fractal: bool, conclusion: Conclusion) -> Iterator[list[str]]:
    """Each set of conditions that is enough, for data of that shape."""
    if conclusion.shape is None:
        return
    mirrored = conclusion.shape not in scheme.conditions
    shape = Conclusion(conclusion.nu, 1).shape if mirrored else conclusion.shape
    for case in scheme.conditions[shape or ""].cases:
        if not case.reason:
            texts = [*(case.scalings if fractal else case.data), *case.conditions]
            related = [c for text in texts for c in read_comparisons(text)]
            yield ["alpha >= 0"] * fractal + [
                str(_reflected(c) if mirrored else c) for c in related
            ]


def _reflected(relation: Comparison) -> Comparison:
    """The relation for −y. Most are the same, or have their sign turned."""
    negated = relation.substitute({name: -Formula.named(name) for name in _ODD})
    point = {name: mpq(k * k + 11, k + 2) for k, name in enumerate(sorted(relation.names))}
    try:
        before, after = (evaluate(each.difference, point) for each in (relation, negated))
    except Undefined:
        return negated
    if before == -after:
        return Comparison(relation.left, relation.sign.translate(_MIRROR), relation.right)
    return relation if before == after else negated
