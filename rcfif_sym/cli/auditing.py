"""What `verify` and `explain` share: their options, running claims, and lines of output."""

import argparse
import difflib
import os
import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout

from rcfif_sym.audit.paperfile import load_paper
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted, spelled_controls
from rcfif_sym.paper import ledger
from rcfif_sym.proof.audit import Result, run
from rcfif_sym.proof.claims import Claim, Effort, Verdict
from rcfif_sym.proof.userfile import load_claims

_STDOUT, _STDERR = 1, 2
_BINDING_SPACE, _NO_BREAK = re.compile(r"(?<=[=≈<>≤≥Σ]) | (?=[=≈<>≤≥])"), "\N{NO-BREAK SPACE}"
_COLOURS = {
    Verdict.PROVED: "green",
    Verdict.TESTED: "cyan",
    Verdict.REFUTED: "red",
    Verdict.CITED: "blue",
    Verdict.UNDECIDED: "bold yellow",
}


def add_effort(parser: argparse.ArgumentParser) -> None:
    """The options that say how hard properties are tested."""
    parser.add_argument(
        "--examples",
        type=int,
        default=Effort.examples,
        metavar="N",
        help="random examples for each property (default: %(default)s)",
    )
    parser.add_argument(
        "--seed", type=int, default=Effort.seed, metavar="K", help="their seed (default: 0)"
    )


def is_file(word: str) -> bool:
    """Whether a word of the command line names a paper file or a claims file, and not a claim."""
    return word.endswith(".py") or is_paper(word)


def is_paper(word: str) -> bool:
    """Whether it names a paper file."""
    return word.lower().endswith(".toml")


def load(files: Iterable[str]) -> list[Claim]:
    """The claims in these files."""
    with _output_diverted():
        return [
            claim
            for file in dict.fromkeys(files)
            for claim in (load_paper(file).claims if is_paper(file) else load_claims(file))
        ]


def check(claims: Sequence[Claim], known: Sequence[Claim], effort: Effort) -> list[Result]:
    """Run `claims`. The paper's are loaded only if some claim needs one that is not `known`."""
    ids = {claim.id for claim in (*claims, *known)}
    if any(name not in ids for claim in (*claims, *known) for name in claim.rests_on):
        known = [*ledger.claims(), *known]
    with _output_diverted():
        return run(claims, effort, known=known)


@contextmanager
def _output_diverted() -> Iterator[None]:
    """What a user's code prints must not mix with the results, even from C or a child process."""
    sys.stdout.flush()
    results = os.dup(_STDOUT)
    os.dup2(_STDERR, _STDOUT)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        sys.stdout.flush()
        os.dup2(results, _STDOUT)
        os.close(results)


def no_such_claim(message: str, word: str, claims: Sequence[Claim]) -> InputError:
    """The error for an id that matches nothing, with the nearest ones."""
    ids = [claim.id for claim in claims]
    near = [name for name in ids if name.startswith(word)] or difflib.get_close_matches(word, ids)
    hint = f"did you mean {', '.join(near[:6])}?" if near else "`rcfif verify` lists the claims"
    return InputError(spelled_controls(f"{message} {quoted(word)}; {hint}"))


class Page:
    """Lines that fit the terminal, or 80 columns. Text is never read as markup."""

    def __init__(self) -> None:
        self.width = min(max(shutil.get_terminal_size().columns, 60), 120)

    def line(self, text: str = "", *, verdict: Verdict | None = None, bold: bool = False) -> None:
        """One line. On a terminal, the word for `verdict` has its colour."""
        text = spelled_controls(text).rstrip()
        if not sys.stdout.isatty():
            print(text)
            return
        from rich import get_console
        from rich.text import Text

        styled = Text(text, style="bold" if bold else "")
        if verdict is not None and (start := f" {text}".find(f" {verdict}")) >= 0:
            styled.stylize(_COLOURS[verdict], start, start + len(verdict))
        get_console().print(styled, soft_wrap=True)

    def paragraph(self, label: str, text: str, verdict: Verdict | None = None) -> None:
        """`text`, wrapped to the right of `label`."""
        label = spelled_controls(label)
        room = max(self.width - len(label), 30)
        # `spelled_controls` leaves no no-break space, so it can hold a relation to its two sides.
        glued = _BINDING_SPACE.sub(_NO_BREAK, spelled_controls(" ".join(text.split())))
        wrapped = textwrap.wrap(glued, room, break_on_hyphens=False)
        lines = [line.replace(_NO_BREAK, " ") for line in wrapped]
        self.line(label + "".join(lines[:1]), verdict=verdict)
        for line in lines[1:]:
            self.line(" " * len(label) + line)

    def ids(self, verdict: Verdict, names: Sequence[str], column: int = 0) -> None:
        """Ids, each padded to `column` characters, with their verdict before each line."""
        label, row = f"  {verdict:7}  ", ""
        for name in map(spelled_controls, names):
            if row and len(label + row + name) > self.width:
                self.line(label + row, verdict=verdict)
                row = ""
            row += f"{name:{column}}  "
        if row:
            self.line(label + row, verdict=verdict)

    def witness(self, label: str, values: Mapping[str, str]) -> None:
        """Numbers share a line. If a value is a list, each gets its own."""
        lines = [
            f"{name}{':' if ' = ' in value else ' ='} {value}" for name, value in values.items()
        ]
        if lines and not any("," in line for line in lines):
            lines = [", ".join(lines)]
        for number, line in enumerate(lines):
            self.paragraph(" " * len(label) if number else label, line)
