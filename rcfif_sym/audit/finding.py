"""The outcome of an entry: a verdict, with the curves and the proofs behind it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.hunting import Counterexample
from rcfif_sym.audit.theorem.record import Proof
from rcfif_sym.proof.claims import Outcome


class Remark(NamedTuple):
    """Something beside the verdict. Its `kind` is "repair", "unused", "stricter" or "breaks"."""

    kind: str
    text: str

    @property
    def label(self) -> str:
        """The word that introduces it."""
        return self.kind if self.kind in ("repair", "breaks") else "note"


@dataclass(frozen=True)
class Finding(Outcome):
    """What checking an entry found."""

    #: For a theorem, a spline that meets the conditions in each case; for an example, its pieces.
    curves: tuple[Curve, ...] = field(default=(), repr=False)
    proofs: tuple[Proof, ...] = field(default=(), repr=False)
    counterexample: Counterexample | None = field(default=None, repr=False)
    #: Remarks cost more than the verdict, so they are sought only when they are shown.
    seek_remarks: Callable[[], Iterable[Remark]] = field(default=tuple, repr=False, compare=False)

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        """What else a referee would want to know."""
        return tuple(self.seek_remarks())


def remarks_on(outcome: Outcome) -> tuple[Remark, ...]:
    """Those of any outcome: a claim that is no entry has none."""
    return outcome.remarks if isinstance(outcome, Finding) else ()


def listed(words: Iterable[str], last: str = "and") -> str:
    """a, b and c."""
    *others, final = words
    return f"{', '.join(others)} {last} {final}" if others else final
