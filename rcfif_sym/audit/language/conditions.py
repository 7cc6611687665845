"""A condition on an interval: a relation, and perhaps the case in which it is asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from rcfif_sym.formula.conditions import divisors, split
from rcfif_sym.formula.exact import Undefined, holds
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact

ZERO = Formula.of(0)


@dataclass(frozen=True)
class Condition:
    """Where all of `when` hold, the `relation` must have a value, and hold.

    Each `when` has a value wherever those before it hold.
    """

    relation: Comparison
    when: tuple[Comparison, ...] = ()
    #: The relation in the paper's own words: without its abbreviations written out.
    text: str = ""

    @property
    def names(self) -> frozenset[str]:
        """The variables."""
        return self.relation.names.union(*(guard.names for guard in self.when))

    def fault(self, values: Mapping[str, Exact]) -> str | None:
        """None if it is met at these values, exactly. Else why not, or "" if it is just false."""
        if not all(holds(guard, values) for guard in self.when):
            return None
        try:
            return None if holds(self.relation, values) else ""
        except Undefined as error:
            return str(error)

    def __str__(self) -> str:
        return self.text or self.relation.text()


def pieces(relation: Comparison) -> list[Comparison]:
    """x < a·min(u, v) as x < a·u and x < a·v, since the widths and the share are positive."""

    def spread(side: Formula) -> Formula:
        inner = [arg for arg in side.args if not is_positive(arg)]
        if side.kind != "product" or len(inner) != 1 or inner[0].kind not in ("min", "max"):
            return side
        [whole] = inner
        return Formula(whole.kind, tuple(side.replace({whole: term}) for term in whole.args))

    return split(Comparison(spread(relation.left), relation.sign, spread(relation.right)))


def has_terms_to_drop(relation: Comparison) -> bool:
    """Whether a term of some minimum or maximum has a divisor of its own, which may be 0."""
    for part in relation.difference.parts():
        if part.kind in ("min", "max"):
            each = [{d for d in divisors(term) if not is_positive(d)} for term in part.args]
            if any(own != each[0] for own in each):
                return True
    return False


def is_positive(formula: Formula) -> bool:
    """Whether it is plainly positive on every mesh."""
    if formula.kind in ("over", "power", "product"):
        return all(map(is_positive, formula.args[: None if formula.kind == "product" else 1]))
    return formula.value in ("a", "h", "H") or (formula.kind == "number" and formula.value > 0)


def guarded(guards: Sequence[Comparison]) -> tuple[Comparison, ...]:
    """The guards, each after what gives it a value."""
    found = []
    for guard in guards:
        for part in guard.difference.parts():
            if part.kind in ("over", "sqrt") and part.args[0].names:
                found.append(Comparison(part.args[0], "!=" if part.kind == "over" else ">=", ZERO))
        found.append(guard)
    return tuple(dict.fromkeys(found))
