"""Workbooks, written by openpyxl."""

import io
from datetime import datetime, timedelta
from fractions import Fraction

import openpyxl
import pytest

from rcfif_sym import InputError, LimitError

DATA = [["x", "y"], [0, 1.234], [0.1, 2000]]
EXPECTED = {"x": [0, Fraction("0.1")], "y": [Fraction("1.234"), 2000]}


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_a_table_anywhere_on_the_sheet_keeps_the_sheet_s_row_numbers(read):
    rows = [[], ["Beans"], [], *([None, *row] for row in DATA), [None, "Total", 2001.234]]
    table = read(workbook(Data=rows))
    assert (table.columns, table.rows) == (EXPECTED, [5, 6])


def test_stored_numbers_do_not_depend_on_the_decimal_mark_of_text(read):
    table = read(workbook(Data=[*DATA, ["1,5", " 2500,25 "]]))
    assert table.columns["y"] == [Fraction("1.234"), 2000, Fraction("2500.25")]


def test_dates_and_durations(read):
    dates = read(workbook(Data=[[datetime(2024, 2, 28), 1], [datetime(2024, 3, 1, 0, 0, 30), 2]]))
    assert dates.columns["x"] == [0, 2 * 86400 + 30]
    durations = read(workbook(Data=[[timedelta(minutes=1), 1], [timedelta(hours=30), 2]]))
    assert durations.columns["x"] == [60, 108000]


def test_the_only_visible_table_is_read_and_named(read):
    table = read(workbook(["Old"], Notes=[["About"]], Data=DATA, Old=[[0, 1], [1, 2]]))
    assert table.columns == EXPECTED
    assert "'Data'" in table.notes[0]


def test_several_tables_need_the_option(read):
    content = workbook(First=[[0, 1], [1, 2]], Second=DATA)
    with pytest.raises(InputError, match=r"'First', 'Second'.*--sheet"):
        read(content)
    assert read(content, sheet="second").columns == read(content, sheet="2").columns == EXPECTED
    with pytest.raises(InputError, match="no sheet 'Third'"):
        read(content, sheet="Third")


@pytest.mark.parametrize("cell", [None, True, "#DIV/0!", "=1+1"])
def test_a_cell_without_a_number_names_its_row(read, cell):
    with pytest.raises(InputError, match="row 4: y is"):
        read(workbook(Data=[*DATA, [1, cell]]))


def test_a_cut_file_and_options_for_text_are_refused(read):
    with pytest.raises(InputError, match="damaged"):
        read(workbook(Data=DATA)[:-100])
    with pytest.raises(InputError, match="for text"):
        read(workbook(Data=DATA), delimiter=";")


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_unpacked(read):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["CZ500000"] = 1
    book.save(content := io.BytesIO())
    with pytest.raises(LimitError, match="column CZ and row 500000"):
        read(content.getvalue())
