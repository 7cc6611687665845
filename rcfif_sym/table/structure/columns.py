"""Choosing the columns of x, y and d."""

import re

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.table.cells.clock import is_time
from rcfif_sym.table.cells.dates import is_date
from rcfif_sym.table.cells.kinds import is_value_like
from rcfif_sym.table.options import Options
from rcfif_sym.table.rows import bare_name, folded, is_missing, listed, sample
from rcfif_sym.table.structure.layout import Layout

_INDEX_NAME = re.compile(
    r"|#|i|(?:.*[ _])?id|idx|index|n[or]?\.?|row|obs|run|sample|point|trial|record|case"
    r"|unnamed: 0|\.\.\.1"
)
_TIME = re.compile(r"t|time|date|day|year|age")
_PART_OF_DATE = re.compile(r"year|month|day|date|time|hour|min(?:ute)?|sec(?:ond)?")


class UnknownColumnError(InputError):
    """The table has no column of the name or number asked for."""


def choose_columns(layout: Layout, options: Options, notes: list[str]) -> dict[str, int]:
    """The index of the column of x, of y and, if asked for, of d and of a hidden variable."""
    asked = {"x": options.x, "y": options.y, "d": options.d, "hidden": options.hidden}
    chosen = {
        role: find_column(layout, role, name) for role, name in asked.items() if name is not None
    }
    if len(set(chosen.values())) < len(chosen):
        raise InputError(f"{' and '.join(f'--{role}' for role in chosen)} name a column twice")
    plain = [role for role in "xy" if role not in chosen and _matches(layout, role)]
    if len(plain) + len(chosen.keys() & {"x", "y"}) == 2:
        by_name = {role: find_column(layout, role, role) for role in plain}
        if not set(by_name.values()) & set(chosen.values()):
            chosen |= by_name
    if not {"x", "y"} <= chosen.keys():
        chosen |= _by_content(layout, chosen, notes)
    unused = [j for j in _filled_columns(layout) if j not in chosen.values()]
    if unused:
        slopes = [j for j in _matches(layout, "d") if j in unused and "d" not in chosen]
        hint = " (--d d takes it as the slopes)" if slopes else ""
        notes.append(f"did not use {_describe_all(layout, unused)}{hint}")
    return {role: chosen[role] for role in asked if role in chosen}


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
    for spell in (str.strip, folded, bare_name):
        names = enumerate(layout.header.cells)
        found = [j for j, name in names if name and spell(name) in (wanted.strip(), folded(wanted))]
        if found:
            return found
    return []


def find_column(layout: Layout, role: str, wanted: str) -> int:
    """The column that an option names or numbers."""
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


def _by_content(layout: Layout, chosen: dict[str, int], notes: list[str]) -> dict[str, int]:
    """Columns for the roles still open, if the columns of numbers leave little choice."""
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
    if len(free) > len(roles) and _x_and_y_lead(layout, free, chosen):
        free = free[: len(roles)]
        taken = (f"{describe(layout, j)} as {role}" for role, j in zip(roles, free, strict=True))
        notes.append(f"of several columns, took {' and '.join(taken)} (--x and --y choose others)")
    if len(free) > len(roles) or (len(roles) == 2 and _seem_swapped(layout, *free)):
        example = " ".join(f"--{role} {j + 1}" for role, j in zip(roles, free, strict=False))
        wide = "; each point needs a row of its own, or give --transpose"
        wide *= len(free) > len(layout.body) + 1
        raise InputError(
            f"row {layout.body[0].number} has numbers in {_describe_all(layout, free)}."
            f" Say which is {' and which is '.join(roles)}, by name or number,"
            f" as in {example}{wide}"
        )
    free.sort(key=lambda j: not is_date(layout.body[-1].cell(j)))
    timed = [bool(_TIME.fullmatch(bare_name(layout.header.cell(j)))) for j in free]
    if timed == [False, True] and not is_date(layout.body[-1].cell(free[0])):
        notes.append(f"took {describe(layout, free[1])} as y (--x {free[1] + 1} makes it x)")
    return dict(zip(roles, free, strict=True))


def _x_and_y_lead(layout: Layout, free: list[int], chosen: dict[str, int]) -> bool:
    """Whether nothing speaks against reading the first two of many columns as x and y.

    Without a name for each column, a comma or a space inside a number could have made them.
    """
    columns = [chosen["x"], *free] if "x" in chosen else free
    names = [bare_name(layout.header.cell(j)) for j in columns]
    later_cells = [layout.body[-1].cell(j) for j in columns[1:]]
    return not (
        "y" in chosen
        or not all(names)
        or columns != sorted(columns)
        or ("x" not in chosen and _named_as_index(layout, columns[0]))
        or "x" in names[1:]
        or "y" in (names[0], *names[2:])
        or _PART_OF_DATE.fullmatch(names[1])
        or is_time(later_cells[0])
        or any(map(is_date, later_cells))
    )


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
    left, right = (bare_name(layout.header.cell(j)) for j in (first, second))
    return left == "y" or (right == "x" and left not in ("t", "time"))
