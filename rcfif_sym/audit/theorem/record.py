"""A theorem's proof, as data: enough for another checker to replay it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.formula.tree import Formula
from rcfif_sym.proof.claims import Certificate


@dataclass(frozen=True)
class Case:
    """For data of all these kinds, S has all these shapes."""

    data: tuple[str, ...]
    then: tuple[Conclusion, ...]


@dataclass(frozen=True)
class Node:
    """What is shown once the signs on the way here are known.

    It is `impossible`, or is split by the sign of a polynomial, or is a leaf. In a leaf the sign
    on [0, 1] is that of the coefficients between each two `cuts`, in a degree that is `raised` by
    so much; without cuts, one certificate has θ in it.
    """

    #: Lemmas and goals, in the order in which they were found.
    certificates: tuple[Certificate, ...] = ()
    #: Each variable that an equation has removed, with its value.
    substitutions: tuple[tuple[str, str], ...] = ()
    impossible: bool = False
    split: str | None = None
    branches: Mapping[str, "Node"] = field(default_factory=dict)
    cuts: tuple[Fraction, ...] = ()
    raised: int = 0

    def walk(self, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], "Node"]]:
        """Each node, with the signs that lead to it."""
        yield path, self
        for sign, branch in self.branches.items():
            yield from branch.walk((*path, f"{self.split} {sign} 0"))


@dataclass(frozen=True)
class Proof:
    """The proof of one conclusion of one case."""

    case: Case
    conclusion: Conclusion
    #: The kinds of data that are used: those of the case, and any that the conditions imply.
    kinds: tuple[str, ...]
    #: The variables of the certificates that are no built-in names.
    variables: Mapping[str, Formula]
    root: Node

    @property
    def is_empty(self) -> bool:
        """Whether it shows that no interval meets the conditions."""
        return all(node.impossible or node.branches for _, node in self.root.walk())
