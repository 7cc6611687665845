"""What a claim is, and what checking one can find."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from numbers import Rational
from typing import Any, Self, TypeAlias

import numpy as np
from gmpy2 import mpq

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted, whole_number
from rcfif_sym.shape.certify.decision import Certification

#: The JSON object that `proof.kernel` checks.
Certificate: TypeAlias = dict[str, Any]

#: The evidence for one identity.
IDENTITY = "exact identity"


class Verdict(StrEnum):
    """How a check ended. Failing to prove is not refuting."""

    PROVED = "proved"
    TESTED = "tested"
    REFUTED = "refuted"
    CITED = "cited"
    UNDECIDED = "undecided"

    @property
    def stands(self) -> bool:
        """Whether another claim may rest on this."""
        return self not in (Verdict.REFUTED, Verdict.UNDECIDED)


class Fault(StrEnum):
    """Why a refuted claim fails."""

    MISPRINT = "misprint"
    MISSING_HYPOTHESIS = "missing hypothesis"
    WRONG_RESULT = "wrong result"


@dataclass(frozen=True)
class Effort:
    """How many random examples each property gets, and from which seed."""

    examples: int = 20
    seed: int = 0

    def __post_init__(self) -> None:
        limits.EXAMPLES.check(whole_number(self.examples, "examples", 1), "examples")
        whole_number(self.seed, "seed", 0)


@dataclass(frozen=True)
class Outcome:
    """What a check found. Its steps are outcomes too, and `title` says what a step is about.

    `evidence` is one line. A witness maps names to exact values, which are kept as text.
    """

    verdict: Verdict
    evidence: str
    witness: Mapping[str, Any] = field(default_factory=dict)
    title: str = ""
    steps: tuple["Outcome", ...] = ()
    certificates: tuple[Certificate, ...] = ()
    #: The pairs that an identity compared, as they were given: printing them is slow.
    sides: tuple[tuple[Any, Any], ...] = field(default=(), repr=False)
    #: What is left undecided by one failed step among several: the refutation of that step.
    failed_step: "Outcome | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
        # An outcome may come from a user's code, and must be fit to print.
        object.__setattr__(self, "verdict", Verdict(self.verdict))
        object.__setattr__(self, "evidence", str(self.evidence))
        object.__setattr__(self, "title", str(self.title))
        object.__setattr__(self, "witness", {str(k): as_text(v) for k, v in self.witness.items()})

    @classmethod
    def proved(cls, evidence: str) -> Self:
        """An exact computation has settled the matter."""
        return cls(Verdict.PROVED, evidence)

    @classmethod
    def tested(cls, evidence: str) -> Self:
        """There is numerical or random evidence only; say how much."""
        return cls(Verdict.TESTED, evidence)

    @classmethod
    def refuted(cls, evidence: str, /, **witness: object) -> Self:
        """The claim fails for these values, which the caller has checked."""
        return cls(Verdict.REFUTED, evidence, witness)

    @classmethod
    def undecided(cls, evidence: str) -> Self:
        """Neither a proof nor a witness was found."""
        return cls(Verdict.UNDECIDED, evidence)

    def all_certificates(self) -> list[Certificate]:
        """The certificates of this outcome and of its steps, in order."""
        return [*self.certificates, *(c for step in self.steps for c in step.all_certificates())]


Check: TypeAlias = Callable[[Effort], Outcome]


@dataclass(frozen=True)
class Claim:
    """A statement, and how to check it.

    `rests_on` lists the ids of the claims that it uses. `expected` is the verdict that does not
    fail a run; None accepts any that stands. A claim that is expected to be refuted may give the
    kind of `fault`, its `remedy` in a few words, and the id of its `correction`, which defaults
    to `<id>.corrected` if there is such a claim. A `note` tells a reader what is short of an
    erratum: a caveat that the check brings out, in a statement that stands.
    """

    id: str
    where: str
    statement: str
    check: Check
    rests_on: Sequence[str] = ()
    expected: Verdict | None = None
    fault: Fault | None = None
    correction: str | None = None
    remedy: str = ""
    note: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.id, str) or self.id.split() != [self.id]:
            raise InputError(f"a claim's id must be text without spaces, not {quoted(self.id)}")
        rests_on = (self.rests_on,) if isinstance(self.rests_on, str) else tuple(self.rests_on)
        texts = (
            self.where,
            self.statement,
            self.remedy,
            self.note,
            self.correction or "",
            *rests_on,
        )
        if not all(isinstance(text, str) for text in texts):
            raise InputError(
                f"claim {quoted(self.id)}: its place, statement, remedy, note and the ids that it"
                " names must be text"
            )
        object.__setattr__(self, "rests_on", rests_on)
        for name, kind in (("expected", Verdict), ("fault", Fault)):
            if (value := getattr(self, name)) is None:
                continue
            if value not in list(kind):
                raise InputError(
                    f"claim {quoted(self.id)}: {name} must be one of {', '.join(kind)},"
                    f" not {quoted(value)}"
                )
            object.__setattr__(self, name, kind(value))


def truth(answer: Any, demand: str) -> bool | None:
    """What a boolean or a verdict of `certify` says; None if that is undecided."""
    if isinstance(answer, Certification):
        return answer.holds
    if isinstance(answer, np.ndarray) and answer.size == 1:
        answer = answer.item()
    # SymPy is slow to import, and nobody holds one of its booleans without it.
    if isinstance(answer, bool | np.bool_) or type(answer).__name__ in (
        "BooleanTrue",
        "BooleanFalse",
    ):
        return bool(answer)
    hint = "; join several with all(...)" if isinstance(answer, Iterable) else ""
    raise InputError(f"{demand} True or False, not {quoted(answer)}{hint}")


def as_text(value: object) -> str:
    """A witness's value, exactly: 1/3 rather than Fraction(1, 3), in sequences too."""
    if isinstance(value, list | tuple):
        return f"({', '.join(map(as_text, value))})"
    if isinstance(value, Rational) and not isinstance(value, bool):
        # Python refuses to print its own integers beyond 4,300 digits.
        return str(mpq(int(value.numerator), int(value.denominator)))
    columns = [name for name in ("x", "y", "d", "alpha", "r") if hasattr(value, name)]
    if {"x", "y", "alpha"} <= set(columns):
        # A spline's repr is a summary, and a witness must be enough to rebuild it.
        columns += ["breaks"] if getattr(value, "breaks", ()) else []
        return "; ".join(f"{name} = {as_text(getattr(value, name))}" for name in columns)
    return str(value)


def counted(count: int, noun: str) -> str:
    """1 certificate, 2 certificates, 2 identities."""
    plural = f"{noun[:-1]}ies" if noun.endswith("y") else f"{noun}s"
    return f"{count:,} {noun if count == 1 else plural}"
