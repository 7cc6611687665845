"""One table, saved in many ways: each gives the same numbers, and says what it skipped."""

from fractions import Fraction

import pytest

from rcfif_sym import InputError

X = [0, Fraction(3, 2), 4]
Y = [Fraction(-1, 4), Fraction(2469, 2), 2000]
BODY = "0,-0.25\n1.5,1234.5\n4,2000\n"
CLEAN = "x,y\n" + BODY
GERMAN = "Zeit;Höhe\n0;-0,25\n1,5;1234,5\n4;2000\n"

QUIET = {
    "clean": CLEAN,
    "no header": BODY,
    "no last line end": CLEAN.strip(),
    "blank lines at the end": CLEAN + "\n \n",
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "doubled carriage returns": CLEAN.replace("\n", "\r\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "DOS end of file": CLEAN + "\x1a",
    **{f"{e} with a mark": CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-32")},
    **{f"{e} without a mark": CLEAN.encode(e) for e in ("utf-16-le", "utf-16-be")},
    "a mark and no header": BODY.encode("utf-8-sig"),
    **{
        f"delimiter {d!r}": CLEAN.replace(",", d) for d in ("\t", ";", "|", " ", "   ", ", ", " , ")
    },
    "no-break spaces": CLEAN.replace(",", "\u00a0"),
    "tabs that line up": "x\t\ty\n0\t\t-0.25\n1.5\t1234.5\n4\t\t2000\n",
    "tabs and spaces": "x y\n0\t-0.25\n  1.5  1234.5\n4\t2000\n",
    "trailing delimiters": CLEAN.replace("\n", ",\n"),
    "trailing delimiters in the data only": "x,y\n" + BODY.replace("\n", ",\n"),
    "bare delimiters below": CLEAN + ",\n,\n",
    "quoted": '"x","y"\n"0","-0.25"\n"1.5", "1234.5"\n"4","2000"\n',
    "columns swapped": "Y,X\n-0.25,0\n1234.5,1.5\n2000,4\n",
    "exponents": "x,y\n0e0,-2.5E-01\n+15e-1,1.2345D+03\n4.,2e3\n",
    "Unicode minus": CLEAN.replace("-", "−"),
    "full-width digits": CLEAN.replace("1.5", "１．５"),
    "header as a comment": "# x y\n" + BODY.replace(",", " "),
    "names with units and spaces": "time (s) height (m)\n" + BODY.replace(",", " "),
    "position against time": "t,x\n" + BODY,
}

SAID = {
    "decimal commas": (GERMAN, "decimal comma"),
    "decimal commas and spaces": (GERMAN.replace(";", " "), "decimal comma"),
    "decimal commas in quotes": ('x,y\n0,"-0,25"\n"1,5","1234,5"\n4,2000', "decimal comma"),
    "code page": (GERMAN.encode("cp1252"), "cp1252"),
    "thousands commas": ('x,y\n0,-0.25\n1.5,"1,234.5"\n4,"2,000"', "thousands"),
    "thousands points": ("x;y\n0;-0,25\n1,5;1.234,5\n4;2.000", "thousands"),
    "thousands spaces": ("x;y\n0;-0,25\n1,5;1\u00a0234,5\n4;2\u202f000", "thousands"),
    "thousands apostrophes": ("x;y\n0;-0.25\n1.5;1’234.5\n4;2'000", "thousands"),
    "fractions": ("x,y\n0,-1/4\n3/2,2469/2\n4,2000", "fraction"),
    "accountants' minus": (CLEAN.replace("-0.25", "(0.25)"), "negative"),
    "trailing minus": (CLEAN.replace("-0.25", "0.25-"), "negative"),
    "currency": ('x,y\n0,-$0.25\n1.5,"$1,234.50"\n4,$2000', "unit $"),
    "sep line": ("sep=;\n" + CLEAN.replace(",", ";"), "skipped row 1"),
    "title": ("Run 3 of 5, by Kim\n\n" + CLEAN, "row 1 (above the data): 'Run 3 of 5 by Kim'"),
    "title and no header": ("Growth of a bean\n" + BODY, "row 1 (above the data)"),
    "title over spaces": ("Growth of a bean\n" + BODY.replace(",", " "), "row 1 (above the data)"),
    "title over tabs": ("Run 3 of 5\n" + CLEAN.replace(",", "\t"), "row 1 (above the data)"),
    "export details": ("Date,2024-01-05\nSamples,3\nt,h\n" + BODY, "rows 1-2 (above the data)"),
    "group names": ("Values,\n" + CLEAN, "row 1 (above the data)"),
    "units": ("time,height\ns,mm\n" + BODY, "row 2 (units"),
    "dashes for units": ("x,y\n-,-\n" + BODY, "row 2 (units"),
    "comments": ('# a 5" pot\nx,y\n0,-0.25\n% 1,7\n1.5,1234.5\n4,2000', "rows 1, 4 (comment)"),
    "comments at the ends": ("0 -0.25 # 7 8\n1.5 1234.5\n4 2000 // ok", "ends of rows"),
    "empty row": (CLEAN.replace("4,2", ",\n\n4,2"), "rows 4-5"),
    "total": (CLEAN + "Total,3234.25\n", "row 5 (below the data): 'Total 3234.25'"),
    "footer": (CLEAN + "\nMean,1078\nSource: our garden\n", "rows 6-7 (below the data)"),
    "header again": (CLEAN.replace("4,2", "x,y\n4,2"), "row 4 (header again)"),
    "Markdown": ("|x|y|\n|--:|:--|\n|0|-0.25|\n|1.5|1234.5|\n|4|2000|", "row 2"),
    "code fence": ("```csv\n" + CLEAN + "```\n", "rows 1, 6"),
    "descending": ("x,y\n4,2000\n1.5,1234.5\n0,-0.25", "reverse"),
    "pandas index": (",t,h\n0,0,-0.25\n1,1.5,1234.5\n2,4,2000", "did not use column 1"),
    "numbered rows": ("#,t,h\n1,0,-0.25\n2,1.5,1234.5\n3,4,2000", "did not use column 1"),
    "more numbers": ("s,y,x\n1,-0.25,0\n7,1234.5,1.5\n3,2000,4", "did not use column 1 's'"),
    "remarks": ('t,h,note\n0,-0.25,"a, b\nc"\n1.5,1234.5\n4,2000,wet, cold', "column 3 'note'"),
    "labels first": ("pot,t,h\nA,0,-0.25\nB,1.5,1234.5\nmax,4,2000", "column 1 'pot'"),
    "unused slopes": ("x,y,d\n" + BODY.replace("\n", ",1\n"), "--d d"),
}


@pytest.mark.parametrize("form", QUIET)
def test_a_form_that_needs_no_note(read, form):
    table = read(QUIET[form])
    assert table.columns == {"x": X, "y": Y}
    assert table.notes == []


@pytest.mark.parametrize("form", SAID)
def test_a_form_that_gets_a_note(read, form):
    content, note = SAID[form]
    table = read(content)
    assert table.columns == {"x": X, "y": Y}
    assert note in "\n".join(table.notes)


def test_numbers_never_pass_through_a_float(read):
    table = read("1700000000000000001,0.1000000000000000000001\n1700000000000000002,1e400")
    assert table.columns["x"] == [1700000000000000001, 1700000000000000002]
    assert table.columns["y"] == [Fraction(10**21 + 1, 10**22), 10**400]


def test_rows_and_slopes_follow_their_values_when_reversed(read):
    table = read("Title\n\nx,y,Slope\n2,4,7\n\n1,1,5\n", d="slope")
    assert table.columns == {"x": [1, 2], "y": [1, 4], "d": [5, 7]}
    assert table.rows == [6, 4]


@pytest.mark.parametrize("name", ["Höhe (mm)", "HÖHE (MM)", "höhe", "Ho\u0308he", "3"])
def test_a_column_is_chosen_by_name_in_any_case_or_by_number(read, name):
    table = read("t,mass,Höhe (mm)\n0,5,7\n2,6,9", y=name)
    assert table.columns == {"x": [0, 2], "y": [7, 9]}
    assert table.labels == {"x": "t", "y": "Höhe (mm)"}


def test_a_name_goes_before_a_number(read):
    assert read("x,3,2\n0,5,7\n1,6,9", y="2").columns["y"] == [7, 9]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("cp1252", "Größe"), ("cp1250", "výška"), ("cp1251", "высота"), ("cp932", "高さ")],
)
def test_the_code_page_is_the_one_that_spells_the_column(read, encoding, name):
    table = read(f"t;m;{name}\n0;5;7\n2;6;9".encode(encoding), y=name.upper())
    assert (table.columns["y"], table.labels["y"]) == ([7, 9], name)


def test_an_encoding_can_be_named(read):
    content = "t,ύψος\n0,1\n1,2".encode("cp1253")
    assert read(content, encoding="cp1253").labels["y"] == "ύψος"
    with pytest.raises(InputError, match="row 1 is not utf-8"):
        read(content, encoding="utf-8")


def test_units_join_the_labels(read):
    assert read("time,height\n[s],mm\n" + BODY).labels == {"x": "time (s)", "y": "height (mm)"}
    assert read("t,share\n0,5%\n1,7.5 %").labels["y"] == "share (%)"


def test_a_header_of_numbers_does_not_hide_an_equal_row(read):
    assert read("0,1\n-1,5\n0,1\n2,3", header=1).columns["y"] == [5, 1, 3]


def test_a_spreadsheet_s_day_numbers_stay_numbers_with_a_note(read):
    table = read("date,y\n45293,1\n45306,2")
    assert table.columns["x"] == [45293, 45306]
    assert "plain numbers" in table.notes[0]


def test_thousands_in_groups_of_two_and_across_columns(read):
    assert read('0,"1,23,456.5"\n1,"12,000"').columns["y"] == [Fraction("123456.5"), 12000]
    assert read('0.5,"1,234"\n1,"12,000"').columns["y"] == [1234, 12000]
    assert read("0,5;1,234\n1;12,000").columns["y"] == [Fraction("1.234"), 12]


def test_a_long_table_is_read_whole(read):
    table = read("Title\nx;y\n" + "".join(f"{i};{i},5\n" for i in range(5000)) + "Total;1\n")
    assert table.columns["y"] == [i + Fraction(1, 2) for i in range(5000)]


@pytest.mark.parametrize("options", [{}, {"x": "dose"}])
def test_of_many_named_columns_the_first_two_are_taken_with_a_note(read, options):
    table = read("dose,response,sd\n0,10,1\n2,25,3\n", **options)
    assert table.columns == {"x": [0, 2], "y": [10, 25]}
    assert "column 2 'response' as y (--x and --y choose others)" in table.notes[0]
    assert "did not use column 3 'sd'" in table.notes[1]


@pytest.mark.parametrize(
    "content",
    [
        '"conc" "abs"\n"1" 5 1200\n"2" 7 30\n',
        '"conc"\t"abs"\n"1"\t5\t1200\n"2"\t7\t30\n',
        "Logger U23\nSerial,10234\n\n#,conc,abs\n1,5,1200\n2,7,30\n",
        "conc,abs\n5,1.2×10^3\n7,300 × 10⁻¹\n",
    ],
    ids=["R", "R with tabs", "logger", "powers of ten"],
)
def test_reads_what_instruments_and_r_write(read, content):
    table = read(content)
    assert table.columns == {"x": [5, 7], "y": [1200, 30]}
    assert table.labels == {"x": "conc", "y": "abs"}
