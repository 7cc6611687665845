"""Making sure that every row keeps to the same columns."""

from collections import Counter
from dataclasses import replace

from rcfif_sym.errors import InputError
from rcfif_sym.table.cells.kinds import is_value
from rcfif_sym.table.options import SPACE, Options
from rcfif_sym.table.rows import NO_ROW, Row, note_skipped, sample
from rcfif_sym.table.structure.layout import Layout


def aligned(layout: Layout, delimiter: str | None, options: Options, notes: list[str]) -> Layout:
    """Refuse rows whose numbers may have slid into other columns; drop names that have."""
    if delimiter is None:
        return layout
    header, few = layout.header, sample(layout.body)
    [(width, _)] = Counter(len(row.cells) for row in few).most_common(1)
    usual = max((row for row in few if len(row.cells) == width), key=_reach)
    names = list(header.cells)
    while delimiter == "," and names and not names[-1]:
        names.pop()
    if names and _reach(usual) > len(names):
        if options.x is None or options.y is None or options.column_names:
            remedy = "choose by number, as in --x 1 --y 2"
            raise _misaligned(usual, Row(header.number, names), delimiter, remedy)
        note_skipped([header], "too few names for the columns", notes)
        layout = replace(layout, header=NO_ROW)
    # Under a header, a delimited row that stops early has only left its last cells out.
    anchored = bool(header.cells) and delimiter != SPACE
    for row in layout.body:
        if len(row.cells) == width or (anchored and len(row.cells) <= len(header.cells)):
            continue
        if _reach(row) > _reach(usual) or 1 < _reach(row) < _reach(usual):
            raise _misaligned(row, usual, delimiter, f"leave it out with --skip {row.number}")
    return layout


def _reach(row: Row) -> int:
    """The number of cells up to the last value."""
    return max((j for j, cell in enumerate(row.cells, 1) if is_value(cell)), default=0)


def _misaligned(row: Row, model: Row, delimiter: str, remedy: str) -> InputError:
    causes = {",": "a comma inside a number", SPACE: "an empty cell, or a space inside a number"}
    return InputError(
        f"row {row.number} has {len(row.cells)} cells, but row {model.number} has"
        f" {len(model.cells)}, so its columns are in doubt. Look for"
        f" {causes.get(delimiter, 'a delimiter too many or too few')}, or {remedy}"
    )
