"""Markers for missing values, months, minutes, tenors, and plain numbers read in bulk."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rcfif_sym import InputError
from rcfif_sym.table.cells import numerals
from rcfif_sym.table.options import Options
from rcfif_sym.table.reader import read_table


def table(x="01234", y="12345", name="x", delimiter=";"):
    return "\n".join(map(delimiter.join, [(name, "y"), *zip(x, y, strict=False)]))


@pytest.mark.parametrize(
    ("cell", "marker"),
    [
        *[(each, each) for each in ("-99.99", "-999", "9999", "-32768", "-1", "99.9")],
        ("−99.990", "-99.99"),
        ("1.0E+20", "1e+20"),
        ("9.96921e36", "9.96921e+36"),
    ],
)
def test_a_marker_gets_a_note_and_the_option_drops_it(read, cell, marker):
    content = table(y=["354.5", "355", cell, "357", "358"])
    [note] = read(content).notes
    assert f"row 4: y is {cell!r}" in note and f"--missing {marker} leaves out row 4" in note
    found = read(content, missing=(marker,))
    assert found.columns == {"x": [0, 1, 3, 4], "y": [354.5, 355, 357, 358]}
    assert found.notes == ["skipped row 4 (marked as missing)"]


@pytest.mark.parametrize(
    "y", ["-1 0 1 2", "-1 3 5 9", "1 10 99", "300 600 900 999", "-999 -800 -500 20", "7 -999"]
)
def test_an_ordinary_value_is_no_marker(read, y):
    assert read(table(y=y.split())).notes == []


def test_markers_of_any_kind_in_any_column(read):
    content = table(["-999", "2024-01-02", "2024-01-03", "2024-01-05"], ["1", "2,5", "M", "4"])
    found = read(content, missing=("m", "-999"))
    assert found.columns == {"x": [0, 3], "y": [2.5, 4]}
    assert read(table(y=["1,5", "-99,90", "2"]), missing=("-99.9",)).columns["y"] == [1.5, 2]
    with pytest.raises(InputError, match="every row"):
        read(table(y="77"), missing=("7.0",))


def test_the_command_takes_a_negative_marker(rcfif, tmp_path):
    (tmp_path / "t.csv").write_text(table(y=["1", "2", "-99.99", "4", "NA!"]))
    done = rcfif("fit", tmp_path / "t.csv", "--missing", "-99.99", "--missing", "NA!")
    assert (done.status, "3 points" in done.out) == (0, True)


@pytest.mark.parametrize(
    ("x", "counts"),
    [
        ("202311 202312 202401 202402", [0, 30, 61, 92]),
        ("2023.11 2023.12 2024.01 2024.02", [0, 30, 61, 92]),
        ("185001 185002", [0, 31]),
        ("2024013123 2024020100", [0, 3600]),
        ("20240131235958 20240201000001", [0, 3]),
    ],
)
def test_digits_that_may_be_dates_need_the_option(read, x, counts):
    content = table(x.split())
    with pytest.raises(InputError, match=r"row 2.*--dates ymd or --dates none"):
        read(content)
    assert read(content, dates="ymd").columns["x"] == counts
    assert read(content, dates="none").columns["x"] == list(map(Fraction, x.split()))


@pytest.mark.parametrize("x", ["202312 202313", "2000.01 2000.02", "1700000000 1701010100"])
def test_digits_that_are_no_dates(read, x):
    assert read(table(x.split())).columns["x"] == list(map(Fraction, x.split()))


def test_months_and_quarters_of_statistics(read):
    assert read(table(["2023Q4", "2024-Q1", "2024M02"])).columns["x"] == [0, 92, 123]


@pytest.mark.parametrize("name", ["time (mm:ss)", "t [min:sec]", "Time M:SS", "time (min)"])
def test_a_name_says_that_times_are_minutes_and_seconds(read, name):
    found = read(table(["00:00", "00:30", "01:00", "02:30", "1:00:00"], name=name))
    assert found.columns["x"] == [0, 30, 60, 150, 3600]
    assert "minutes:seconds" in found.notes[0]


def test_other_ways_to_say_what_a_time_is(read):
    x = ["-0:30", "01:00"]
    assert read(table(x, name="t (hh:mm:ss)")).columns["x"] == [-1800, 3600]
    assert "--times mm:ss" in read(table(x)).notes[0]
    assert read(table(x), times="mm:ss").columns["x"] == [-30, 60]
    assert read(table(x, name="t (min)"), times="hh:mm").columns["x"] == [-1800, 3600]
    assert read("t,y\nmm:ss,cm\n0:30,1\n75:00,2").columns["x"] == [30, 4500]
    assert read(table(["0:30", "1:02.5"])).columns["x"] == [30, 62.5]
    assert read(table(x, name="t (mm:ss)")).labels["x"] == "t (s)"


@pytest.mark.parametrize("delimiter", ",; ")
@pytest.mark.parametrize(
    ("x", "lengths", "unit"),
    [
        ("1M 3M 1Y", ["1/12", "1/4", 1], "years"),
        ("ON 1w 18mo 2.5yr", ["1/365", "7/365", 1.5, 2.5], "years"),
        ("1D 2W", [1, 14], "days"),
    ],
)
def test_tenors(read, delimiter, x, lengths, unit):
    content = table(x.split(), delimiter=delimiter)
    for found in (read(content), read(content.partition("\n")[2])):
        assert found.columns["x"] == list(map(Fraction, lengths))
        assert f"tenors, in {unit}" in found.notes[0]


@pytest.mark.parametrize("x", ["1M 3M", "5m 10m", "30m 1d", "5W 10W"])
def test_a_unit_that_may_be_no_tenor_is_refused(read, x):
    with pytest.raises(InputError, match=r"row 2.*may be a tenor.*plain"):
        read(table(x.split()))


def test_a_quotation_mark_is_no_delimiter(read):
    with pytest.raises(InputError, match=r"row 1 names.*--delimiter"):
        read('sep="\n0,1\n1,2')


NUMERALS = [
    "0",
    "-0",
    "007",
    "12",
    "1.5",
    "-1.234",
    "0.123",
    "1234.567",
    "2.5E+03",
    "1e-07",
    "08.09",
]


@given(
    st.lists(st.sampled_from(NUMERALS), min_size=2, max_size=4),
    st.sampled_from(".,"),
    st.sampled_from(";\t"),
    st.sampled_from([None, ".", ","]),
)
def test_reading_in_bulk_changes_nothing(tmp_path_factory, y, mark, delimiter, decimal):
    path = tmp_path_factory.getbasetemp() / "bulk.csv"
    path.write_text(table(y=[cell.replace(".", mark) for cell in y], delimiter=delimiter))

    def outcome():
        try:
            return read_table(str(path), Options(decimal=decimal))
        except InputError as error:
            return str(error)

    quick = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(numerals, "_plain_numbers", lambda *_: None)
        assert quick == outcome()
    if decimal == mark:
        assert quick.columns["y"] == list(map(Fraction, y))
