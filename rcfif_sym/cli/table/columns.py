"""Choosing the columns of x, y and d, and making sure that every row keeps to them."""

import re
from collections import Counter
from dataclasses import replace

from rcfif_sym.cli.table.dates import is_date
from rcfif_sym.cli.table.grid import NO_ROW, Row, folded, is_missing, listed, sample
from rcfif_sym.cli.table.layout import Layout, is_value, is_value_like
from rcfif_sym.cli.table.options import SPACE, Options
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted

_UNIT_IN_NAME = re.compile(r" ?[(\[].*")
_INDEX_NAME = re.compile(r"|#|i|id|idx|index|n[or]?\.?|row|obs|run|sample|unnamed: 0|\.\.\.1")


class UnknownColumnError(InputError):
    """The table has no column of the name or number asked for."""


def choose_columns(layout: Layout, options: Options, notes: list[str]) -> dict[str, int]:
    """The index of the column of x, of y and, if it was asked for, of d."""
    asked = {"x": options.x, "y": options.y, "d": options.d}
    chosen = {role: _find(layout, role, name) for role, name in asked.items() if name is not None}
    if len(set(chosen.values())) < len(chosen):
        raise InputError(f"{' and '.join(f'--{role}' for role in chosen)} name a column twice")
    plain = [role for role in "xy" if role not in chosen and _matches(layout, role)]
    if len(plain) + len(chosen.keys() - {"d"}) == 2:
        by_name = {role: _find(layout, role, role) for role in plain}
        if not set(by_name.values()) & set(chosen.values()):
            chosen |= by_name
    if not {"x", "y"} <= chosen.keys():
        chosen |= _by_content(layout, chosen)
    unused = [j for j in _filled_columns(layout) if j not in chosen.values()]
    if unused:
        slopes = [j for j in _matches(layout, "d") if j in unused and "d" not in chosen]
        hint = " (--d d takes it as the slopes)" if slopes else ""
        notes.append(f"did not use {_describe_all(layout, unused)}{hint}")
    return {role: chosen[role] for role in "xyd" if role in chosen}


def describe(layout: Layout, column: int) -> str:
    """A column for a message."""
    name = layout.header.cell(column)
    return f"column {column + 1} {quoted(name)}" if name else f"column {column + 1}"


def _describe_all(layout: Layout, columns: list[int]) -> str:
    return listed([describe(layout, j) for j in columns])


def _filled_columns(layout: Layout) -> list[int]:
    rows = (layout.header, *sample(layout.body))
    return sorted({j for row in rows for j, cell in enumerate(row.cells) if cell})


def _matches(layout: Layout, wanted: str) -> list[int]:
    """The columns of that name: to the letter, else in any case, else without their unit."""
    for spell in (str.strip, folded, lambda name: _UNIT_IN_NAME.sub("", folded(name))):
        names = enumerate(layout.header.cells)
        found = [j for j, name in names if name and spell(name) in (wanted.strip(), folded(wanted))]
        if found:
            return found
    return []


def _find(layout: Layout, role: str, wanted: str) -> int:
    found, filled = _matches(layout, wanted), _filled_columns(layout)
    if len(found) > 1:
        raise InputError(
            f"row {layout.header.number} has the name {quoted(wanted)} more than once:"
            f" {_describe_all(layout, found)}. Choose by number, as in --{role} {found[0] + 1}"
        )
    found = found or [j for j in filled if wanted.strip() == str(j + 1)]
    if not found:
        unnamed = "" if layout.header.cells else "the table has no header; "
        raise UnknownColumnError(
            f"--{role} {quoted(wanted)} is not a column: {unnamed}it has"
            f" {_describe_all(layout, filled)}"
        )
    return found[0]


def _by_content(layout: Layout, chosen: dict[str, int]) -> dict[str, int]:
    """Columns for the roles still open, if the columns of numbers leave no choice."""
    roles = [role for role in "xy" if role not in chosen]
    numeric = [j for j in _filled_columns(layout) if _holds_values(layout, j)]
    free = [j for j in numeric if j not in chosen.values()]
    if len(free) > len(roles) and _is_index(layout, free[0]):
        del free[0]
    if roles == ["x"] and free and free[0] < chosen["y"] and not _named_as_index(layout, free[0]):
        free = free[:1]
    if len(free) < len(roles):
        row = layout.body[0]
        raise InputError(
            f"a fit needs a column of numbers for x and one for y, but row {row.number} holds"
            f" {listed([quoted(cell) for cell in row.cells])}"
        )
    if len(free) > len(roles) or (len(roles) == 2 and _seem_swapped(layout, *free)):
        example = " ".join(f"--{role} {j + 1}" for role, j in zip(roles, free, strict=False))
        wide = "; each point needs a row of its own" * (len(free) > len(layout.body) + 1)
        raise InputError(
            f"row {layout.body[0].number} has numbers in {_describe_all(layout, free)}."
            f" Say which is {' and which is '.join(roles)}, by name or number,"
            f" as in {example}{wide}"
        )
    free.sort(key=lambda j: not is_date(layout.body[-1].cell(j)))
    return dict(zip(roles, free, strict=True))


def _holds_values(layout: Layout, column: int) -> bool:
    cells = [cell for row in sample(layout.body) if not is_missing(cell := row.cell(column))]
    return bool(cells) and 2 * sum(map(is_value_like, cells)) >= len(cells)


def _named_as_index(layout: Layout, column: int) -> bool:
    return _INDEX_NAME.fullmatch(folded(layout.header.cell(column))) is not None


def _is_index(layout: Layout, column: int) -> bool:
    """Whether a column only numbers the rows, as pandas, R and databases write one."""
    if not (layout.header.cells and _named_as_index(layout, column)):
        return False
    cells = [row.cell(column) for row in layout.body]
    return any(all(cell == str(n) for n, cell in enumerate(cells, start)) for start in (0, 1))


def _seem_swapped(layout: Layout, first: int, second: int) -> bool:
    left, right = (folded(layout.header.cell(j)) for j in (first, second))
    return left == "y" or (right == "x" and left not in ("t", "time"))


def aligned(layout: Layout, delimiter: str | None, options: Options) -> Layout:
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
