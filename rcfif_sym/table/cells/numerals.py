"""Numbers as people write them: decimal marks, thousands, signs, and a currency or percent sign."""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import mpq

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact, quoted
from rcfif_sym.progress import track
from rcfif_sym.table.rows import Cells, Stored

_MARK_NAMES = {".": "point", ",": "comma"}
_OTHER = {".": ",", ",": "."}

_PLAIN = re.compile(
    r"[+-]?(?:(?:\d++\.?\d*+|\.\d+)(?:[eE][+-]?\d+)?|(?!0\d)\d+ ?/ ?[1-9]\d*)", re.ASCII
)
#: 1.234 and 1,234 are each a number under both conventions.
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_ONE_READING = re.compile(
    rf"(?!{_TWO_READINGS.pattern}$)[+-]?\d+(?:(?P<mark>[.,])\d+)?(?:[eE][+-]?\d+)?", re.ASCII
)
_LOOK_ALIKES = str.maketrans("−–‐‑－＋．，％’\u00a0\u202f\u2009\u2007", "-----+.,%'    ")
_UNIT = re.compile(r" ?([%$€£¥₹]) ?")
_POWER_OF_TEN = re.compile(r"(?<=\d) ?[×x*·] ?10(?:\^([-+]?\d+)|(⁻?[⁰¹²³⁴-⁹]+))$")
_NEGATIVE = re.compile(r"\(([\d.][^()]*)\)|([\d.].*)-")


def _syntax(mark: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<gap>[ '{_OTHER[mark]}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if mark == "." else ""
    return re.compile(
        rf"(?P<sign>[+-]?)(?P<whole>\d+|{thousands}{lakhs}|(?=\.\d))"
        rf"(?:[{mark}](?P<decimals>\d+))?(?:[eEdD](?P<exponent>[+-]?\d+))?",
        re.ASCII,
    )


_SYNTAX = {mark: _syntax(mark) for mark in _MARK_NAMES}
#: Lines that are all decimals of modest size, which gmpy2 reads by itself.
_PLAIN_LINES = re.compile(r"(?:-?\d{1,40}+(?:\.\d{1,40}+)?+(?:[eE][+-]?\d{1,3}+)?+\n)*+", re.ASCII)


class _Bare(NamedTuple):
    """A cell in ASCII without its unit; `moved` if its minus was brackets or stood behind it."""

    text: str
    unit: str = ""
    moved: bool = False


def _bare(cell: str) -> _Bare:
    if _PLAIN.fullmatch(cell):
        return _Bare(cell)
    if not cell.isascii():
        # Not NFKC, which would turn 10² into 102.
        cell = "".join(str(unicodedata.decimal(c, c)) for c in cell.translate(_LOOK_ALIKES))
    if power := _POWER_OF_TEN.search(cell):
        exponent = unicodedata.normalize("NFKC", power[1] or power[2]).translate(_LOOK_ALIKES)
        cell = f"{cell[: power.start()]}e{exponent}"
    if unit := _UNIT.search(cell):
        before, after = cell[: unit.start()], cell[unit.end() :]
        if before.strip("+-(") and after.strip("-)"):
            return _Bare(cell)
        cell = before + after
    negative = _NEGATIVE.fullmatch(cell)
    text = f"-{negative[1] or negative[2]}" if negative else cell
    return _Bare(text, unit[1] if unit else "", bool(negative))


def _spelled(text: str, mark: str) -> str | None:
    """The number as `exact` reads it, if `mark` is the decimal mark."""
    if (mark == "." or "." not in text) and _PLAIN.fullmatch(text):
        return text
    if not (match := _SYNTAX[mark].fullmatch(text)):
        return None
    whole = "".join(filter(str.isdigit, match["whole"]))
    return f"{match['sign']}{whole}.{match['decimals'] or 0}e{match['exponent'] or 0}"


def is_number(cell: str) -> bool:
    """Whether a cell is a number under some convention."""
    text = _bare(cell).text
    return any(_spelled(text, mark) for mark in _MARK_NAMES)


def _shown_mark(text: str) -> str | None:
    """The decimal mark under which alone `text` is a number."""
    if ("." not in text and "," not in text) or _TWO_READINGS.fullmatch(text):
        return None
    return next((mark for mark in _MARK_NAMES if _spelled(text, mark)), None)


class Convention:
    """What a table shows of its decimal mark, for the cells that do not show it themselves."""

    def __init__(self, cells: Iterable[str], delimiter: str | None, given: str | None) -> None:
        self.given, self._delimiter = given, delimiter
        texts = (_bare(cell).text for cell in cells if not isinstance(cell, Stored))
        shown = [(mark, text) for text in texts if (mark := _shown_mark(text))]
        self._decimal = {mark for mark, _ in shown}
        self._thousands = {_OTHER[mark] for mark, text in shown if _OTHER[mark] in text}

    def settle(self, written: str, in_column: str | None) -> str | None:
        """The decimal mark of 1.234 or 1,234, whose column shows the mark `in_column`."""
        shown = {in_column} if in_column else self._decimal
        if shown == {written}:
            return written
        if shown == {_OTHER[written]}:
            # One stray 1.234 among decimal commas may as well be a slip of the pen.
            sure = written in self._thousands or written == self._delimiter
            return _OTHER[written] if sure else None
        # Semicolons come from the countries that write thousands with a point.
        return "." if not shown and written == "." and self._delimiter != ";" else None


def read_numbers(cells: Cells, convention: Convention, notes: list[str]) -> tuple[list[Exact], str]:
    """The exact numbers of a column, and the currency or percent sign that they all carry."""
    if plain := _plain_numbers(cells, convention, notes):
        return plain, ""
    odd = _telling_cells(cells)
    mark = convention.given or _decimal_mark(cells, odd, convention)
    first = _bare(cells.texts[0])
    values = []
    for i, cell in enumerate(track(cells.texts, f"Reading {cells.role}")):
        spelled, unit = cell.replace(",", "."), ""
        if i in odd:
            spelled, unit = _spelled(odd[i].text, mark) or "", odd[i].unit
        if not spelled:
            under = f" with a decimal {_MARK_NAMES[mark]}" if is_number(cell) else ""
            raise cells.unreadable(i, f"which is not a finite number{under}")
        if unit != first.unit:
            other = f"{quoted(cells.texts[0])} in row {cells.rows[0]}"
            raise cells.unreadable(i, f"whose unit is not that of {other}")
        values.append(exact(spelled, f"row {cells.rows[i]}: {cells.role}"))
    _note_spellings(cells, odd, mark, notes)
    return values, first.unit


def _plain_numbers(cells: Cells, convention: Convention, notes: list[str]) -> list[Exact] | None:
    """A column of plain decimals with one mark, read in bulk; None for any other."""
    lines = "\n".join([*cells.texts, ""])
    marks = [mark for mark in _MARK_NAMES if mark in lines]
    if len(marks) > 1 or lines.count("\n") > len(cells.texts):
        return None
    if not _PLAIN_LINES.fullmatch(lines.replace(",", ".")):
        return None
    for mark in marks:
        # One cell that shows the mark and one that leaves it in doubt speak for all the others.
        kinds: dict[bool, int] = {}
        for i, cell in enumerate(cells.texts):
            if mark in cell and not isinstance(cell, Stored):
                kinds.setdefault(not _TWO_READINGS.fullmatch(cell), i)
                if True in kinds:
                    break
        telling = {i: _Bare(cells.texts[i]) for i in kinds.values()}
        if (convention.given or _decimal_mark(cells, telling, convention)) != mark:
            return None
        _note_spellings(cells, telling, mark, notes)
    texts = [cell.replace(",", ".") for cell in cells.texts] if marks == [","] else cells.texts
    return list(map(mpq, track(texts, f"Reading {cells.role}")))


def _telling_cells(cells: Cells) -> dict[int, _Bare]:
    """The cells that need a look: all odd ones, and the first plain decimal with each mark."""
    found: dict[int, _Bare] = {}
    seen: set[str | None] = {None}
    for i, cell in enumerate(cells.texts):
        plain = _ONE_READING.fullmatch(cell)
        if not (plain and plain["mark"] in seen) and not isinstance(cell, Stored):
            found[i] = _bare(cell)
            seen.add(plain["mark"] if plain else None)
    return found


def _decimal_mark(cells: Cells, bare: dict[int, _Bare], convention: Convention) -> str:
    shown: dict[str, int] = {}
    doubtful: dict[str, int] = {}
    for i, (text, _, _) in bare.items():
        if match := _TWO_READINGS.fullmatch(text):
            doubtful.setdefault(match[1], i)
        elif mark := _shown_mark(text):
            shown.setdefault(mark, i)
    if len(shown) > 1:
        (mark, i), (other, j) = shown.items()
        raise InputError(
            f"{cells.place(j)}, with a decimal {_MARK_NAMES[other]}, but {quoted(cells.texts[i])}"
            f" in row {cells.rows[i]} has a decimal {_MARK_NAMES[mark]}. Write both the same way"
        )
    mark = next(iter(shown), None)
    for written, i in doubtful.items():
        if (mark := convention.settle(written, mark)) is None:
            raise InputError(
                f"{cells.place(i)}, where the {_MARK_NAMES[written]} may mark decimals or"
                " thousands. Name the decimal mark: --decimal point or --decimal comma"
            )
    return mark or "."


def _note_spellings(cells: Cells, bare: dict[int, _Bare], mark: str, notes: list[str]) -> None:
    """One note, with an example, for each kind of spelling that was reinterpreted."""
    kinds: dict[str, int] = {}
    for i, (text, unit, moved) in bare.items():
        if mark == "," and mark in text:
            kinds.setdefault("a number with a decimal comma", i)
        if "/" in text:
            kinds.setdefault("a fraction", i)
        elif _OTHER[mark] in text or " " in text or "'" in text:
            kinds.setdefault("a number with its thousands set apart", i)
        if moved:
            kinds.setdefault("a negative number", i)
        if unit:
            kinds.setdefault(f"a number in the unit {unit}", i)
    notes += [f"{cells.place(i)}; read it and its like as {kind}" for kind, i in kinds.items()]
