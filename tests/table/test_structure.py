"""Names that stand apart from their columns, and tables in other arrangements."""

import pytest

from rcfif_sym import InputError

BODY = "2 10\n3.5 20\n4.5 40\n"
POINTS = {"x": [10, 20, 40], "y": [2, 3.5, 4.5]}
#: Laid out as NIST's Statistical Reference Datasets are, with figures of our own.
PREAMBLE = """\
Dataset Name:  Beans             (Beans.dat)

File Format:   ASCII
               Starting Values   (lines 41 to 42)
               Data              (lines 61 to 63)

Data:          1 Response  (y = height)
               1 Predictor (x = day)
               3 Observations

Model:         y = b1*(1-exp[-b2*x])  +  e

        Start 1     Start 2           Parameter     Standard Deviation
  b1 =   5           2            4.6000000000E+00  2.5000000000E-01
  b2 =   0.1         0.5          6.0000000000E-02  7.5000000000E-03
  b3 =   0.1         0.5          6.0000000000E-02  7.5000000000E-03
  b4 =   0.1         0.5          6.0000000000E-02  7.5000000000E-03

Regression    1     42.5     42.5     54.0
Number of Observations:                            3

"""


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";"])
@pytest.mark.parametrize(
    "top",
    [
        "Data:   y   x\n",
        "Data:y x\n-------\n",
        "# Columns: y x\n",
        "# Column names = Y (mm), X (s)\n# saved by Kim\n\n",
        "# y x\n#\n",
        "% y,x\n% m,s\n",
        "My beans\n# y x\n",
    ],
)
def test_names_behind_a_label_or_in_a_comment_are_used(read, top, delimiter):
    assert read(top + BODY.replace(" ", delimiter)).columns == POINTS


@pytest.mark.parametrize(
    "top", ["# Fields: height day\n", "# height day\n#\n", "Data: height day\n"]
)
def test_such_names_choose_columns_and_label_them(read, top):
    assert read(top + BODY, x="day").columns == POINTS
    assert read(top + BODY).labels == {"x": "height", "y": "day"}
    assert read(top + BODY, header=1, x="day").columns == POINTS


@pytest.mark.parametrize(
    "top",
    [
        "# Beans\n# y against x, as measured\n# by Kim in May\n",
        "# Beans\n# the first column is the height\n# by Kim in May\n",
        "# Beans\n# height day\n# by Kim in May\n",
        "Beans\nplant height day number\n",
        "# Beans\n# y x\na b\n",
    ],
)
def test_a_skipped_line_that_may_name_the_columns_is_quoted(read, top):
    table = read(top + BODY)
    line = top.splitlines()[1].removeprefix("# ")
    assert table.columns["x"] == POINTS["y"]
    assert f"row 2 may name the columns, but was not used: {line!r}" in "\n".join(table.notes)


def test_a_reference_data_set(read):
    table = read(PREAMBLE + "Data:   y               x\n" + BODY.replace(" ", "E0    "))
    assert (table.columns, table.rows) == (POINTS, [23, 24, 25])


def test_a_time_in_second_place_is_y_with_a_note(read):
    table = read("height time\n" + BODY)
    assert table.columns["y"] == POINTS["x"]
    assert table.notes == ["took column 2 'time' as y (--x 2 makes it x)"]


@pytest.mark.parametrize("detail", ["Name: Kim Lee", "# Data: our garden"])
def test_export_details_are_no_names(read, detail):
    assert read(f"{detail}\n# h t\n{BODY}").labels == {"x": "h", "y": "t"}


def test_a_row_of_units_behind_a_label_is_no_header(read):
    assert read("y x\nUnits: m s\n" + BODY).columns == POINTS


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("x,0,1,2,5\ny,0,3,4,8", {}),
        ("Run 3\ny;0;3;4;8\nx;0;1;2;5\n", {}),
        ("time (s): 0 1 2 5\nplant height: 0 3 4 8", {}),
        ("x = 0, 1, 2, 5\ny: 0, 3, 4, 8", {}),
        ("|x|0|1|2|5|\n|---|---|---|---|---|\n|y|0|3|4|8|", {}),
        ("t,0,1,2,5\nsd,1,1,1,1\nh,0,3,4,8", {"y": "h"}),
        ("x,0,1,2,3,5\ny,0,3,4,,8", {"skip_missing": True}),
        ("0,1,2,2,5\n0,3,4,7,8", {"transpose": True, "skip": ((4, 4),)}),
    ],
)
def test_a_table_in_rows_is_read_with_a_note(read, content, options):
    table = read(content, **options)
    assert table.columns == {"x": [0, 1, 2, 5], "y": [0, 3, 4, 8]}
    assert any("the table lies in rows" in note for note in table.notes)


def test_labelled_points_are_no_table_in_rows(read):
    assert read("A,0,5\nB,1,7").columns == {"x": [0, 1], "y": [5, 7]}
    assert read("pot,t,h,sd\nA,0,5,1\nB,1,7,1").columns == {"x": [0, 1], "y": [5, 7]}
    assert read("pot,t,h,sd,note\nA,0,5,1\nB,1,7,1").columns == {"x": [0, 1], "y": [5, 7]}
    for content in ("A,0,5,1,wet\nB,1,7,1,dry", "P1,0,5,7\nP2,1,7,1"):
        with pytest.raises(InputError, match="which is x and which is y"):
            read(content)
    assert read("A,0,5,1\nB,1,7,1", x="2", y="3").columns == {"x": [0, 1], "y": [5, 7]}


def test_a_fault_in_a_table_in_rows_says_how_it_counts(read):
    with pytest.raises(InputError, match=r"row 3: y is missing.*is a column of the file"):
        read("x,0,1,2,5\ny,0,,4,8")


@pytest.mark.parametrize(
    "content",
    [
        "  dose resp\n1  0.5   10\n2  1.0   20",
        "  dose resp\n1 0.5 10\n2 1.0 20",
        "   dose  resp\n0   0.5    10\n1   1.0    20",
        "      dose resp\nAlpha  0.5   10\nBeta   1.0   20",
        "# A tibble: 2 × 2\n   dose  resp\n  <dbl> <dbl>\n1   0.5    10\n2   1      20",
    ],
)
def test_a_frame_as_r_or_pandas_prints_it(read, content):
    table = read(content)
    assert table.columns == {"x": [0.5, 1], "y": [10, 20]}
    assert table.labels == {"x": "dose", "y": "resp"}


@pytest.mark.parametrize("delimiter", ",; ")
@pytest.mark.parametrize("options", [{}, {"y": "v"}, {"x": "date", "y": "v"}])
def test_a_date_and_its_time_in_two_columns(read, delimiter, options):
    content = "date,time,v\n2024-01-31,23:00,1\n2024-01-31,23:30:05,2\n2024-02-01,00:00,4"
    table = read(content.replace(",", delimiter), **options)
    assert table.columns == {"x": [0, 1805, 3600], "y": [1, 2, 4]}
    assert table.labels["origin"] == "2024-01-31T23:00:00"


def test_dates_or_times_that_are_asked_for_alone_stay_alone(read):
    content = "date,time,v\n2024-01-30,08:00,1\n2024-01-31,09:00,2"
    assert read(content, x="date", y="v").columns["x"] == [0, 1]
    assert read(content, x="time", y="v").columns["x"] == [28800, 32400]
    assert read(content).columns["x"] == [0, 90000]
    assert read("08:00,2024-01-30,1\n09:00,2024-01-31,2").columns["x"] == [0, 90000]
