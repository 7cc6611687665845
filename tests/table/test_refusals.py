"""What has two readings, or none, is refused with the row, the cause and the way out."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rcfif_sym import InputError, LimitError
from rcfif_sym.table.options import Options
from rcfif_sym.table.reader import read_table

# The content, what the message says, the options that settle it, and y as it is then read.
AMBIGUOUS = [
    ("x;y\n0;1,234\n1;2", r"row 2.*'1,234'.*--decimal", {"decimal": ","}, ["1.234", 2]),
    ("x;y\n0;1.234\n1;2", r"row 2.*'1.234'.*--decimal", {"decimal": ","}, [1234, 2]),
    ('x,y\n0,"1,234"\n1,2', r"row 2.*--decimal", {"decimal": "."}, [1234, 2]),
    ("x;y\n0;0,5\n1;1.234", r"row 3.*--decimal", {"decimal": ","}, ["0.5", 1234]),
    ("1,5 200,5\n2,5 300,5", r"row 1.*--delimiter", {"delimiter": " "}, ["200.5", "300.5"]),
    ("height\n1,5\n2,7", r"row 2.*single name.*--delimiter", {"delimiter": ","}, [5, 7]),
    ("t,a,y\n0,1,2\n1,3,4", r"column 3 'y'.*--x 1 --y 2", {"y": "y"}, [2, 4]),
    ("id,t,b\n7,1,2\n9,3,4", r"which is x and which is y", {"x": "t", "y": "b"}, [2, 4]),
    ("year,month,b\n2020,1,2\n2021,3,4", r"which is x and which is y", {"y": "b"}, [2, 4]),
    ("day,at,b\n1,08:00,2\n2,09:30,4", r"which is x and which is y", {"y": "b"}, [2, 4]),
    ("0 1 2\n1 3 4", r"row 1.*--x 1 --y 2", {"x": "1", "y": "2"}, [1, 3]),
    ("y,t\n5,0\n7,1", r"which is x and which is y", {"x": "t"}, [5, 7]),
    ("x,y,y\n0,1,2\n1,3,4", r"row 1.*more than once", {"y": "3"}, [2, 4]),
    ("t h\n1 0 5\n2 3 7", r"row 2 has 3 cells.*--x 1", {"x": "2", "y": "3"}, [5, 7]),
    ("age,2020\n0,5\n1,7", r"row 1.*'age'.*--header 1", {"header": 1}, [5, 7]),
    ("x,y\n0,5\n1,n/a\n2,7", r"row 3: y is missing.*--skip-missing", {"skip_missing": 1}, [5, 7]),
    ("x,y\n0,5\n2,9\n1,7", r"unsorted: '1' in row 4.*--sort", {"sort": True}, [5, 7, 9]),
    ("x,y\n0,5\n1,6\n1.0,7", r"repeated: rows 3 and 4.*--skip 4", {"skip": ((4, 4),)}, [5, 6]),
    ("x,y\n0,5\n1,6\nu,v\n2,7", r"row 4.*--skip 4", {"skip": ((4, float("inf")),)}, [5, 6]),
]

UNREADABLE = [
    ("", "no data"),
    ("x,y\n", "no rows of numbers"),
    ("x,y\n0,1\n", "at least 2 rows.*row 2"),
    ("y\n1\n2\n", "a column of numbers for x and one for y"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01\x02", "binary"),
    (b"PK\x03\x04 and no more", "damaged"),
    ("x,y\n0,1\n1,2".encode("utf-16")[:-1], "row 3 is not utf-16"),
    ("x,y\n1,5,2,5\n2,5,3,5", "row 2 has 4 cells, but row 1 has 2.*comma inside a number"),
    ("x,y\n0,5\n1,1,234\n2,7", "row 3 has 3 cells"),
    ("x,y,note\n0,5,a\n1,1,234,b\n2,7,c", "row 3 has 4 cells"),
    ("0,5\n1,1,234\n2,7", "row 2 has 3 cells"),
    ("x y z\n0 5 1\n1 2\n2 7 3", "row 3 has 2 cells.*empty cell"),
    ("x y\n0 5\n1 1 234\n2 7", "row 3 has 3 cells"),
    ('x,y,note\n0,1,a\n1,2,"b\n2,3,c\n3,4,"d"\n4,5,e', "row 3 opens a quotation mark"),
    ("x;y\n0;0,5\n1;1.5", "row 3.*decimal point.*row 2 has a decimal comma"),
    ("x,y\n0,$1\n1,€2", "row 3.*unit is not"),
    ("x,y\n0,1\n1,5%", "row 3.*unit is not"),
    ("x,y\n0,1\n1,2\n,3", "row 4: x is missing"),
    ("x,y\n0,2024-01-01\n1,2024-01-02", "row 2: y is '2024-01-01'"),
    ("x,y\n0,1/0\n1,2", "row 2: y is '1/0'"),
    ("t,h\n0,n/a\nlater\n1,2.5\n2,3", "row 2 above it may be data"),
    ("x,y,\n1,5,2\n2,5,3", "row 2 has 3 cells, but row 1 has 2"),
    ("0,1,2,3\n1,4,9,16", "each point needs a row of its own"),
    ("t,y\n23:00,1\n01:00,2", "row 3.*past midnight"),
    ("x,y\n0;1\n1,2\n2,3", "row 2"),
]

DAMAGE = ["", "nan", "inf", "-Infinity", "#DIV/0!", "#N/A", "####", "1O", "5 kg", "<0.1", "10²"]
DAMAGE += ["abc", "1.2.3", "1_0", "0x10", "1+2j", "1 1/2", "--1", "2**3", "1e", "(-1)", "1$2"]


@pytest.mark.parametrize(("content", "message", "options", "y"), AMBIGUOUS)
def test_an_ambiguous_file_names_the_option_that_settles_it(read, content, message, options, y):
    with pytest.raises(InputError, match=message):
        read(content)
    assert read(content, **options).columns["y"] == [Fraction(value) for value in y]


@pytest.mark.parametrize(("content", "message"), UNREADABLE)
def test_an_unreadable_file_names_the_cause(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("header", [[], [["x", "y"]], [["time", "height"]]])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_a_damaged_cell_is_never_taken_for_a_header_footer_or_comment(read, header, delimiter):
    for cell in DAMAGE:
        for row, column in [(0, 0), (0, 1), (2, 0), (2, 1), (3, 0), (3, 1)]:
            body = [[str(i), f"{i}.5"] for i in range(4)]
            body[row][column] = cell
            with pytest.raises(InputError, match=f"row {row + len(header) + 1}\\b"):
                read("\n".join(map(delimiter.join, header + body)))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"y": "mass"}, "--y 'mass' is not a column: it has column 1 'x', column 2 'y'"),
        ({"x": "y", "y": "2"}, "twice"),
        ({"sheet": "1"}, "for workbooks"),
        ({"header": 9}, "--header 9"),
        ({"header": 0}, "row 1: x is 'x'"),
        ({"encoding": "rot13"}, "not a text encoding"),
        ({"decimal": ","}, "row 3: y is '2.5'.*with a decimal comma"),
        ({"dates": "dmy"}, "row 2.*not a date"),
    ],
)
def test_an_option_that_does_not_fit_the_file_is_refused(read, options, message):
    with pytest.raises(InputError, match=message):
        read("x,y\n0,1\n1,2.5", **options)


def test_a_huge_number_is_refused_by_the_limit(read):
    with pytest.raises(LimitError, match="row 2: y"):
        read("0,1\n1,1e999999999")


def test_terminal_escapes_in_a_cell_do_not_reach_a_message(read):
    notes = read("\x1b[2J title\nx,y\n0,1\n1,2").notes
    assert "title" in notes[0]
    assert "\x1b" not in notes[0]


@given(st.lists(st.sampled_from([*'0123,,;.\t \n\n\n"#-/:xy%', "2024-01-0", "\n1,2"]), max_size=30))
def test_any_text_gives_increasing_points_or_an_input_error(tmp_path_factory, pieces):
    path = tmp_path_factory.getbasetemp() / "any.csv"
    path.write_text("".join(pieces))
    try:
        x = read_table(str(path), Options()).columns["x"]
    except InputError as error:
        assert str(error).startswith(str(path))
    else:
        assert len(x) > 1 and x == sorted(set(x))


def test_a_fault_in_the_order_names_the_column_that_was_taken_as_x(read):
    with pytest.raises(InputError, match=r"x is repeated.*x is column 1 'sd'; --x chooses"):
        read("sd,dose,height\n1,0,5\n1,1,7\n")
