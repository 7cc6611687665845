"""`rcfif eval` with points from a file, inverting and integrating."""

import io
from fractions import Fraction

import pytest

from rcfif_sym import RationalCubicFIF

DATES = {"origin": "2024-02-29", "unit": "days"}


@pytest.fixture
def evaluate(rcfif, tmp_path, monkeypatch):
    """Runs on x² over [-1, 2], with the file `points`."""
    monkeypatch.chdir(tmp_path)

    def run(options, points="", **labels):
        spline = RationalCubicFIF([-1, 0, 2], [1, 0, 4], [-2, 0, 4], "0.2")
        spline.labels = labels
        spline.save("model.json")
        (tmp_path / "points").write_text(points, encoding="utf-8")
        return rcfif("eval", "model.json", *options.split())

    return run


@pytest.mark.parametrize(
    ("points", "options"),
    [
        ("2\n-1\n0\n2", ""),
        ("\ufefftime in days\r\n2\r\n\r\n# a comment\r\n-1\r\n0\r\n2\r\n", ""),
        ("y,x\n7,2\n7,-1\n7,0\n7,2\n", ""),
        ('"a b"\t"t"\nu\t2\nv\t-1\nw\t0\nz\t2\n', "--column t"),
        ("9  2\n9 -1\n9  0\n9  2\n", "--column 2"),
        ("2.0000000000000004\n-1\n0\n2", ""),
    ],
)
def test_points_from_a_file(evaluate, points, options):
    run = evaluate(f"--at-file points {options}", points)
    assert (run.status, run.out, run.err) == (0, "x,y\n2,4\n-1,1\n0,0\n2,4\n", "")


def test_points_from_standard_input_in_floats(evaluate, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"1 Mar 2024\n2 Mar 2024 12:00")))
    run = evaluate("--at-file - --float64 --extrapolate linear --nu 1", **DATES)
    header, first, second = run.out.splitlines()
    assert (header, first[:10], second) == ("x,dy", "2024-03-01", "2024-03-02T12:00:00,4.0")
    assert float(first[11:]) == pytest.approx(2)


def test_solving_gives_every_x(evaluate):
    header, *rows = evaluate("--solve 0.25 4 0").out.splitlines()
    cells = [float(cell) for row in rows for cell in row.split(",")]
    assert header == "x,y"
    assert cells == pytest.approx([-0.5, 0.25, 0.5, 0.25, 2, 4, 0, 0])
    assert evaluate("--solve 1 --nu 1", **DATES).out == "x,dy\n2024-02-29T12:00:00,1\n"


@pytest.mark.parametrize(
    ("options", "ends", "integral"),
    [
        ("-1 2", "-1,2", 3),
        ("3/2 0", "1.5,0", -1.125),
        ("0 3 --extrapolate clamp", "0,3", 8 / 3 + 4),
        ("-1 2 --nu 1", "-1,2", 3),
        ("2024-02-29 2024-03-01", "2024-02-29,2024-03-01", 1 / 3),
    ],
)
def test_integrating(evaluate, options, ends, integral):
    header, row = evaluate(f"--integrate {options}", **DATES).out.splitlines()
    assert (header, row.rpartition(",")[0]) == ("from,to,integral", ends)
    assert float(row.rpartition(",")[2]) == pytest.approx(integral, rel=1e-14)


@pytest.mark.parametrize(
    ("options", "points", "message"),
    [
        ("--at-file points", "0,5\n1,5\n", "choose with --column, among 1 to 2"),
        ("--at-file points --column z", "a,b\n1,2\n", "no column 'z'"),
        ("--at-file points", "x,y\n1\n0,0\n", "line 2 has 1 cells, but line 1 has 2"),
        ("--at-file points", "nan\n1\n", "points, line 1 is not a finite number"),
        ("--at-file points", "1.2.3\n1\n", "points, line 1 is not a finite number"),
        ("--at-file points", "1\n\n3\n", "points, line 3: x = 3 is outside the knots"),
        ("--at-file points", "x\n", "there are no points"),
        ("--at-file missing", "", "cannot read missing"),
        ("--at 1 --column 2", "", "--column goes with --at-file"),
        ("--solve 1 5", "", "--solve '5': the curve never takes that value"),
        ("--solve 5 --extrapolate linear", "", "leave out --extrapolate"),
        ("--solve 1 --digits 30", "", "work in float64"),
        ("--integrate 0 3", "", "choose --extrapolate"),
    ],
)
def test_a_refusal_prints_no_rows(evaluate, options, points, message):
    run = evaluate(options, points)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_a_solution_among_far_out_knots_keeps_its_digits(rcfif, tmp_path):
    start = 17 * 10**17
    RationalCubicFIF([start, start + 1000], [0, 1]).save(tmp_path / "far.json")
    x, y = rcfif("eval", tmp_path / "far.json", "--solve", "0.1").out.split()[1].split(",")
    assert (float(Fraction(x) - start), y) == (pytest.approx(100, abs=1e-9), "0.1")
