"""A tactic proof under construction: goals, their cases, and facts that are written when used."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count

_FACT = re.compile(r"\bfact\d+\b")
_WIDTH = 100
#: No line is broken at these spaces: before an index, within one, and around a power.
_TIGHT = re.compile(r"(?<=\w) (?=[i1N]\b|\(i \+ 1\))|(?<=\(i) |(?<=\(i \+) | (?=\^)|(?<=\^) ")


class NotWritten(Exception):
    """A theorem, or a step of its proof, has no translation into Coq. The message says why."""


@dataclass(eq=False)
class Goal:
    """A goal, and the tactic that closes it or turns it into `cases`."""

    depth: int = 0
    tactic: str = ""
    cases: list["Goal"] = field(default_factory=list)
    #: The facts that are asserted before the tactic.
    lines: list[str] = field(default_factory=list)

    def split(self, tactic: str, how_many: int) -> list["Goal"]:
        """The goals that the tactic leaves."""
        self.tactic = tactic
        self.cases = [Goal(self.depth + 1) for _ in range(how_many)]
        return self.cases


@dataclass
class _Step:
    goal: Goal
    text: str = ""
    uses: Sequence[str] = ()


class Script:
    """Names facts, and writes each that is used at the outermost goal where it holds."""

    def __init__(self) -> None:
        self.root = Goal()
        self._steps: dict[str, _Step] = {}
        self._made: dict[tuple[str, ...], str] = {}
        self._numbers = count()

    def name(self) -> str:
        """A new name for a fact."""
        return f"fact{next(self._numbers)}"

    def introduce(self, goal: Goal, name: str) -> str:
        """Note that a tactic puts this fact into the goal's context."""
        self._steps[name] = _Step(goal)
        return name

    def assertion(self, claim: str, proof: str, needs: Iterable[str] = ()) -> str:
        """The name of a fact. Its proof may mention earlier facts, and needs others at hand."""
        uses = [*needs, *_FACT.findall(proof)]
        if (name := self._made.get((claim, proof, *uses))) is not None:
            return name
        name = self._made[claim, proof, *uses] = self.name()
        goals = (self._steps[used].goal for used in uses)
        text = f"assert ({name} : {claim})"
        text += f".\n{braced(proof)}" if proof.endswith((".", "}")) else f" by ({proof})."
        self._steps[name] = _Step(max(goals, key=lambda g: g.depth, default=self.root), text, uses)
        return name

    def text(self) -> str:
        """The whole proof, with its facts numbered in order."""
        numbers: dict[str, int] = {}
        proof = _FACT.sub(
            lambda name: f"fact{numbers.setdefault(name[0], len(numbers) + 1)}",
            self._written(self.root),
        )
        return textwrap.indent(proof, "  ")

    def _written(self, goal: Goal) -> str:
        for name in _FACT.findall(goal.tactic):
            self._use(name)
        cases = [self._written(case) for case in goal.cases]
        return "\n".join([*goal.lines, goal.tactic + ".", *map(braced, cases)])

    def _use(self, name: str) -> None:
        step = self._steps.get(name)
        if step and step.text:
            text, step.text = step.text, ""
            for used in step.uses:
                self._use(used)
            step.goal.lines.append(text)


def braced(proof: str) -> str:
    """The proof of one goal among several."""
    return "{ " + proof.replace("\n", "\n  ") + " }"


def wrapped(text: str) -> str:
    """With long lines broken, and continued further in."""
    return "\n".join(
        textwrap.fill(
            _TIGHT.sub("~", line),
            _WIDTH,
            subsequent_indent=" " * (len(line) - len(line.lstrip()) + 4),
            break_long_words=False,
            break_on_hyphens=False,
        ).replace("~", " ")
        for line in text.split("\n")
    )
