"""A report as data. A string in it is always text: each format escapes it, and none reads it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from rcfif_sym.proof.claims import Verdict
from rcfif_sym.symbolic.output.document import Formula


@dataclass(frozen=True)
class Strong:
    """Emphasised text, in the colour of a verdict if it has one."""

    text: str
    verdict: Verdict | None = None


@dataclass(frozen=True)
class Code:
    """A command, an expression or an id."""

    text: str


@dataclass(frozen=True)
class Link:
    """A link to a section of the same report. There are no others."""

    text: str | Code
    anchor: str


@dataclass(frozen=True)
class Break:
    """The end of a line."""


Inline: TypeAlias = str | Strong | Code | Link | Break | Formula
Text: TypeAlias = "Inline | Sequence[Text]"


@dataclass(frozen=True)
class Paragraph:
    """Running text. The lead paragraph holds the finding."""

    text: Text
    lead: bool = False


@dataclass(frozen=True)
class Facts:
    """Texts under short labels."""

    rows: Sequence[tuple[str, Text]]


@dataclass(frozen=True)
class Tally:
    """How many claims have each verdict."""

    counts: Mapping[Verdict, int]


class Column(NamedTuple):
    """A table's column. One with a `share` of the printed page's width wraps its text."""

    heading: str
    align: Literal["l", "r"] = "l"
    share: float = 0


@dataclass(frozen=True)
class Table:
    """Rows of cells."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Text]]


@dataclass(frozen=True)
class Picture:
    """A PNG image. `description` stands in for it where it cannot be seen."""

    file: str
    png: bytes
    description: str
    caption: Text


@dataclass(frozen=True)
class Gallery:
    """Pictures side by side, `across` in a row where there is room."""

    pictures: Sequence[Picture]
    across: int = 2

    def rows(self) -> list[Sequence[Picture]]:
        """The pictures, row by row."""
        starts = range(0, len(self.pictures), self.across)
        return [self.pictures[start : start + self.across] for start in starts]


@dataclass(frozen=True)
class Equations:
    """Displayed formulas."""

    formulas: Sequence[Formula]


@dataclass(frozen=True)
class Listing:
    """Lines in a fixed-width font."""

    lines: Sequence[str]


@dataclass(frozen=True)
class Fold:
    """Detail that a reader opens on a screen. On paper it is left out, unless `in_print`."""

    summary: str
    blocks: Sequence["Block"]
    in_print: bool


@dataclass(frozen=True)
class Section:
    """A heading and what is under it. `anchor` is lower-case ASCII, and unique in the report."""

    title: str
    anchor: str
    blocks: Sequence["Block"]


Block: TypeAlias = (
    Paragraph | Facts | Tally | Table | Gallery | Equations | Listing | Fold | Section
)


@dataclass(frozen=True)
class Report:
    """A front page and chapters. In Markdown each chapter is a file, named after its anchor."""

    title: str
    subtitle: str
    front: Sequence[Block]
    chapters: Sequence[Section]
    #: Whether α_i and θ^k in the text are set as scripts. A user's text is left as it was typed.
    scripts: bool = True


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Every block, at any depth."""
    for block in blocks:
        yield block
        if isinstance(block, Section | Fold):
            yield from walk(block.blocks)


def inlines(text: Text) -> Iterator[Inline]:
    """The parts of a text, in order."""
    if isinstance(text, Inline):
        yield text
    else:
        for part in text:
            yield from inlines(part)


def joined(parts: Iterable[Text], separator: Text = ", ") -> list[Text]:
    """`parts`, with `separator` between them."""
    return [piece for part in parts for piece in (separator, part)][1:]
