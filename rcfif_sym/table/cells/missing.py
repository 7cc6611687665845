"""Values that are missing: gaps, and markers such as -999 that stand for them."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import Exact, exact, quoted, to_text
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import Cells, folded, is_missing, name_rows

#: Runs of nines, the ends of the integer types, and the huge fill values of scientific formats.
_USUAL_MARKER = re.compile(
    r"-9+(?:\.9+)?|9{3,}(?:\.9+)?|99\.9+|-1|-[78]{3,}|-?3276[78]|65535|-?214748364[78]"
    r"|-?(?:1|9+)0{20,}|-?(?:99692|34028|170141)\d{32,34}"
)


def without_gaps(columns: dict[str, Cells], options: Options, notes: list[str]) -> dict[str, Cells]:
    """Leave out the rows whose text is one of `--missing`, and those with gaps if that is asked."""
    if markers := set(map(folded, options.missing)):
        marked = {
            row
            for cells in columns.values()
            for row, text in zip(cells.rows, cells.texts, strict=True)
            if folded(text) in markers
        }
        columns = without_marked(columns, marked, notes)
    gaps = {
        row: (role, text)
        for role, cells in reversed(columns.items())
        for row, text in zip(cells.rows, cells.texts, strict=True)
        if not text[-1:].isdigit() or text[0] == "E"
        if is_missing(text)
    }
    if len(gaps) == len(columns["x"].rows):
        raise InputError(f"every row lacks a value; row {min(gaps)} lacks {gaps[min(gaps)][0]}")
    if gaps and not options.skip_missing:
        role, cell = gaps[min(gaps)]
        raise InputError(
            f"row {min(gaps)}: {role} is missing ({quoted(cell) if cell else 'the cell is empty'})."
            f" Fill it in, or leave out {name_rows(sorted(gaps))} with --skip-missing"
        )
    return _without(columns, set(gaps), "a value is missing", notes)


def marked_rows(values: Mapping[str, list[Exact]], rows: list[int], options: Options) -> set[int]:
    """The rows with a number that equals one of `--missing`, however it is spelled."""
    markers = []
    for text in options.missing:
        with suppress(InputError):
            markers.append(exact(text.replace(",", ".") if options.decimal == "," else text))
    return {
        row
        for marker in markers
        for column in values.values()
        for row, value in zip(rows, column, strict=True)
        if value == marker
    }


def without_marked(columns: dict[str, Cells], rows: set[int], notes: list[str]) -> dict[str, Cells]:
    """Leave out rows that `--missing` marks."""
    if len(rows) == len(columns["x"].rows):
        raise InputError("every row holds a value that --missing marks")
    return _without(columns, rows, "marked as missing", notes)


def note_markers(cells: Cells, values: Sequence[Exact], notes: list[str]) -> None:
    """Point out the least or the greatest value, if it is a usual marker far from the others."""
    suspects = [end for end in (min(values), max(values)) if _USUAL_MARKER.fullmatch(to_text(end))]
    others = [value for value in values if value not in suspects] if suspects else []
    low, high = min(others, default=0), max(others, default=0)
    for marker in suspects if len(others) > 1 else ():
        # -1 and -9 are also ordinary values.
        small = abs(marker) <= 9
        far = max(low - marker, marker - high) > (high - low) * (10 if small else 1)
        if (far and (low > 0 or not small)) or (marker < 0 <= low and not small):
            found = [i for i, value in enumerate(values) if value == marker]
            spelled = to_text(marker) if abs(marker) < 10**15 else repr(float(marker))
            notes.append(
                f"{cells.place(found[0])}, which looks like a marker for a missing value, but was"
                f" read as a number; --missing {spelled} leaves out"
                f" {name_rows([cells.rows[i] for i in found])}"
            )


def _without(
    columns: dict[str, Cells], rows: set[int], why: str, notes: list[str]
) -> dict[str, Cells]:
    if not rows:
        return columns
    notes.append(f"skipped {name_rows(sorted(rows))} ({why})")
    kept = [i for i, row in enumerate(columns["x"].rows) if row not in rows]
    numbers = [columns["x"].rows[i] for i in kept]
    return {role: Cells(role, [c.texts[i] for i in kept], numbers) for role, c in columns.items()}
