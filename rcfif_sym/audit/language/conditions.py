"""A condition on an interval: a relation, and perhaps the case in which it is asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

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


def guarded(guards: Sequence[Comparison]) -> tuple[Comparison, ...]:
    """The guards, each after what gives it a value."""
    found = []
    for guard in guards:
        for part in guard.difference.parts():
            if part.kind in ("over", "sqrt") and part.args[0].names:
                found.append(Comparison(part.args[0], "!=" if part.kind == "over" else ">=", ZERO))
        found.append(guard)
    return tuple(dict.fromkeys(found))
