"""`rcfif fit`."""

import io
import json
import os
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

from rcfif_sym import RationalCubicFIF, certify, fit, load
from tests.oracle import PUBLISHED_TABLES

ROOT = Path(__file__).parents[2]
PUBLISHED = sorted(PUBLISHED_TABLES.glob("*.csv"))
SQUARES = "x,y\n0,0\n1,1\n2,4\n3,9\n"
STEPS = "x,y\n0,1\n2,4\n3,7\n9,9\n11,13\n"


@pytest.fixture
def fitted(rcfif, tmp_path, monkeypatch):
    """Fit `table.csv`, holding some text, into `model.json` in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(content, *options):
        Path("table.csv").write_text(content, encoding="utf-8")
        return rcfif("fit", "table.csv", "-o", "model.json", *options)

    return run


def test_it_prints_the_shape_the_parameters_with_their_bounds_and_the_verdict(fitted):
    run = fitted(SQUARES, "--shape", "increasing", "--roughness", "1/2")
    assert (run.status, run.err) == (0, "")
    lines = [line.split() for line in run.out.splitlines()]
    assert ["shape", "increasing"] in lines
    # From the formulas: d = 0, 2, 4, 6, so α_1 ≤ min(1/3, 1/9, 1/9); p, q, s = 0, 1/2, 1; r ≥ 2.
    assert ["1", "0", "increasing", "0.055556", "0.11111", "3", "2", "yes"] in lines
    assert "certificate  proved" in run.out
    assert max(map(len, run.out.splitlines())) <= 100


def test_the_model_is_the_one_that_python_fits(fitted):
    assert fitted(STEPS, "--roughness", "0.9", "--slopes", "geometric").status == 0
    expected = fit([0, 2, 3, 9, 11], [1, 4, 7, 9, 13], slopes="geometric", roughness=0.9)
    assert load("model.json") == expected


@pytest.mark.skipif(not PUBLISHED, reason="the published tables are not here")
@pytest.mark.parametrize("roughness", ["0", "0.9"])
@pytest.mark.parametrize("path", PUBLISHED, ids=lambda path: path.stem)
def test_published_tables_fit_and_certify(rcfif, tmp_path, path, roughness):
    model = tmp_path / "model.json"
    assert rcfif("fit", path, "--roughness", roughness, "-o", model).status == 0
    assert rcfif("certify", model).status == 0
    spline, (x, y) = load(model), np.loadtxt(path, delimiter=",", skiprows=1).T
    assert np.array_equal(spline(x), y)
    assert any(spline.alpha) == (roughness != "0")
    between = spline(np.linspace(x[:-1], x[1:], 50))
    assert (np.diff(between, axis=0) * np.sign(np.diff(y)) >= -1e-13).all()


def test_the_example_is_drawn(rcfif, tmp_path):
    run = rcfif("fit", ROOT / "examples" / "growth.csv", "--plot", tmp_path / "growth.svg")
    assert run.status == 0
    assert "height (cm)" in (tmp_path / "growth.svg").read_text(encoding="utf-8")


def test_standard_input_is_read_and_notes_go_to_standard_error(fitted, rcfif, monkeypatch):
    clean = fitted(SQUARES)
    content = ("Squares\n" + SQUARES).encode("utf-16")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    piped = rcfif("fit", "-", "-o", "model.json")
    assert (piped.status, piped.out) == (0, clean.out)
    assert piped.err == "note: standard input: skipped row 1 (above the data): 'Squares'\n"


def test_the_options_of_the_reader_reach_it(fitted):
    content = "junk\nt:2020:s\n2:1.234:0\n9:9:9\n1:-:0\n0:0,5:0\n1:1:0\nend:1:1"
    options = "--delimiter : --decimal comma --header 2 --skip 4,8- --skip-missing --sort"
    run = fitted(content, *options.split(), "--y", "2020", "--d", "S")
    assert run.status == 0
    spline = load("model.json")
    assert (spline.x, spline.y, spline.d) == ((0, 1, 2), (Fraction(1, 2), 1, 1234), (0, 0, 0))


@pytest.mark.parametrize(
    "words", [["Increasing,convex"], ["increasing", "--shape", "convex"], ["increasing convex"]]
)
def test_a_list_of_shapes(fitted, words):
    assert fitted(SQUARES, "--shape", *words).status == 0
    assert load("model.json").shape == ("increasing", "convex")


def test_shapes_by_range(fitted):
    ranges = ["--shape", "-2:0=decreasing,convex", "--shape", "0..2=concave", "--shape", "positive"]
    run = fitted("-2,4\n-1,1\n0,0.5\n1,3\n2,4", *ranges, "--shape", "0:1=increasing")
    assert run.status == 2
    assert "x = 0 (row 3)" in run.err
    run = fitted("-2,4\n-1,1\n0,0.5\n1,0.25\n2,0", *ranges)
    assert run.status == 0
    assert "decreasing, convex from -2 to 0; concave from 0 to 2; positive from -2 to 2" in run.out


def test_dates_are_kept_in_the_model_and_name_ranges(fitted):
    content = "2024-02-27,1\n2024-02-28,5\n2024-03-01,2"
    assert fitted(content, "--shape", "2024-02-27:2024-02-28=increasing").status == 0
    spline = load("model.json")
    assert (spline.x, spline.shape) == ((0, 1, 3), {(0, 1): ("increasing",)})
    assert (spline.labels["origin"], spline.labels["unit"]) == ("2024-02-27", "days")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Title\nx,y\n2,5\n1,7\n0,1", "--shape increasing", "from x = 1 (row 4) to x = 2 (row 3)"),
        ("x,y\n0,1\n\n1,-2", "--shape positive", "y = -2 at x = 1 (row 4)"),
        ("x,y,s\n0,1,1\n1,2,-3", "--shape increasing --d s", "d = -3 at x = 1 (row 3)"),
        ("2024-01-01,1\n2024-01-05,9", "--bounds 0 5", "x = 2024-01-05 (row 2)"),
        (SQUARES, "--shape x[99]", "unknown shape 'x[99]'"),
        (SQUARES, "--shape 0:1=convex,1:3=positive", "a --shape of its own"),
        (SQUARES, "--shape 0:1:2=convex", "FROM:TO"),
        (SQUARES, "--roughness 1", "below 1"),
        (SQUARES, "--roughness much", "--roughness is not a finite number"),
        (SQUARES, "--skip 3-1", "'3-1' is not like"),
        (SQUARES, "--plot picture.doc", "must end in"),
        (SQUARES, "--plot nowhere/picture.png", "no folder nowhere"),
        (SQUARES, "--plot model.json", "would overwrite the file of -o"),
        (SQUARES, "--seed 0", "--seed has no effect without --fairest"),
        (SQUARES, "--fit-r", "--fit-r has no effect without --recover"),
        (SQUARES, "--negative --roughness 0", "--negative has no effect"),
        (SQUARES, "--fairest --roughness 0", "cannot go with --roughness"),
        (SQUARES, "--fairest --bounds 0 9", "cannot go with --bounds"),
        (SQUARES, "--recover table.csv --smoothness 2", "cannot go with --smoothness"),
        (SQUARES, "--smoothness 2 --slopes arithmetic", "cannot go with --slopes"),
        (SQUARES, "--dimension 1.2 --roughness 0.5", "cannot go with --roughness"),
        (SQUARES, "--d y --slopes geometric", "cannot go with --slopes"),
    ],
)
def test_bad_input_is_named_and_an_older_model_stays(fitted, content, options, message):
    Path("model.json").write_text("older")
    run = fitted(content, *options.split())
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert Path("model.json").read_text() == "older"


@pytest.mark.parametrize("output", ["table.csv", "./table.csv", "soft.csv", "hard.csv"])
def test_the_input_is_never_overwritten(fitted, rcfif, monkeypatch, output):
    fitted(SQUARES)
    os.symlink("table.csv", "soft.csv")
    os.link("table.csv", "hard.csv")
    with open("table.csv") as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        for source in (["table.csv"], ["-"], ["other.csv", "--recover", "table.csv"]):
            run = rcfif("fit", *source, "-o", output)
            assert (run.status, "would overwrite the table" in run.err) == (2, True)
    assert Path("table.csv").read_text() == SQUARES


def test_nothing_is_written_unless_the_shape_is_proved(fitted, monkeypatch):
    wiggly = RationalCubicFIF([0, 1, 2, 3], [0, 1, 4, 9], [0, -5, 4, 6])
    wiggly.shape = ("increasing",)
    monkeypatch.setattr("rcfif_sym.cli.commands.fit.fit", lambda *_, **__: wiggly)
    run = fitted(SQUARES)
    assert (run.status, "refuted" in run.out) == (1, True)
    assert not Path("model.json").exists()


def test_a_long_table_gives_a_short_summary(fitted):
    run = fitted("".join(f"{i},{i * i}\n" for i in range(300)))
    assert len(run.out.splitlines()) < 40
    assert "met on 299 of 299 intervals" in run.out


def test_a_terminal_gets_wrapped_lines(fitted, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "80")
    assert max(map(len, fitted(STEPS, "--roughness", "0.9").out.splitlines())) <= 80


def test_bounds_and_negative_scalings(fitted):
    options = "--bounds -1/2 7.1 --negative --roughness 0.5 --shape positive"
    run = fitted("0,1\n1,7\n2,6.9\n3,0.5", *options.split())
    assert (run.status, "S ≥ -0.5; S ≤ 7.1" in run.out) == (0, True)
    spline = load("model.json")
    assert min(spline.alpha) < 0 and max(spline.alpha) <= 0
    assert spline(np.linspace(0, 3, 999)).max() <= 7.1


def test_smoothness_two(fitted):
    assert fitted(STEPS, "--smoothness", "2").status == 0
    spline = load("model.json")
    assert spline([2, 3, 9], 2, side="left") == pytest.approx(spline([2, 3, 9], 2), rel=1e-8)


def test_a_dimension(fitted):
    assert "box dimension 1.2000" in fitted(STEPS, "--dimension", "1.2").out
    spline = load("model.json")
    terms = (
        float(alpha / a) * float(a) ** 0.2 for alpha, a in zip(spline.alpha, spline.a, strict=True)
    )
    assert sum(terms) == pytest.approx(1, abs=1e-4)


def test_the_fairest_curve(fitted):
    fitted(STEPS)
    plain = load("model.json").energy()
    run = fitted(STEPS, "--fairest", "--seed", "1")
    assert (run.status, "∫S″²" in run.out) == (0, True)
    assert load("model.json").energy() < plain


def test_scalings_are_recovered_from_samples_in_any_order(fitted):
    knots = [0, 1, 2, 3], [0, 1, 4, 5], [1, 2, 2, 1]
    alpha = ["0.05", "0.1", "0.02"]
    samples = RationalCubicFIF(*knots, alpha).points(3)[::-1]
    Path("samples.csv").write_text("".join(f"{x},{y}\n" for x, y in samples))
    content = "t,h,s\n" + "".join(f"{x},{y},{d}\n" for x, y, d in zip(*knots, strict=True))
    options = "--recover samples.csv --x t --y h --d s"
    run = fitted(content, *options.split())
    assert (run.status, "none, since no shape" in run.out) == (0, True)
    found = json.loads(Path("model.json").read_text())["pieces"][0]["alpha"]
    assert [float(Fraction(a)) for a in found] == pytest.approx([0.05, 0.1, 0.02], abs=1e-6)
    assert "proved" in fitted(content, *options.split(), "--shape", "increasing", "--fit-r").out
    assert certify(load("model.json"), "increasing").holds


def test_samples_of_a_cubic_spline_give_no_scalings_and_stray_ones_name_their_row(fitted):
    x = np.linspace(0, 3, 31)
    y = CubicHermiteSpline([0, 1, 3], [0, 2, 3], [1, 1, 0])(x)
    np.savetxt("samples.txt", np.c_[x, y])
    assert fitted("x,y,d\n0,0,1\n1,2,1\n3,3,0", "--d", "d", "--recover", "samples.txt").status == 0
    assert max(map(abs, load("model.json").alpha)) < 1e-6
    run = fitted("0,0\n1,2\n2.95,3", "--recover", "samples.txt")
    assert (run.status, "samples.txt: row 31: x = 3 is outside" in run.err) == (2, True)
