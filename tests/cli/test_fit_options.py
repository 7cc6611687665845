"""`rcfif fit` with constraints, ends, other axes and other schemes."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from rcfif_sym import fit, load

X, Y = [0, 2, 3, 9, 11], [1, 4, 7, 9.01, 15]
TABLE = "x,y\n" + "".join(f"{x},{y}\n" for x, y in zip(X, Y, strict=True))


@pytest.fixture
def fitted(rcfif, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(options, content=TABLE):
        Path("table.csv").write_text(content)
        return rcfif("fit", "table.csv", "-o", "model.json", *options.split())

    return run


@pytest.mark.parametrize("curve", ["x", "floor.csv", "floor.json"])
def test_a_curve_is_a_formula_a_table_or_a_model(fitted, rcfif, curve):
    Path("floor.csv").write_text("t,low\n-1,-1\n12,12\n")
    fit([0, 11], [0, 11]).save("floor.json")
    fitted("")
    refuted = rcfif("certify", "model.json", "--above", curve)
    x = Fraction(refuted.out.split("x = ")[-1].strip())
    assert refuted.status == 1 and load("model.json").exact(x) < x
    run = fitted(f"--above {curve} --below 15 --roughness 0.5")
    assert run.status == 0 and "increasing; above " in run.out
    at = np.linspace(0, 11, 999)
    assert (load("model.json")(at) >= at).all()
    assert rcfif("certify", "model.json", "--above", curve, "--below", "15").status == 0


def test_the_plot_draws_the_curves(fitted):
    assert fitted("--above x --below 16-(x-11)^2/20 --plot curve.svg").status == 0
    picture = Path("curve.svg").read_text()
    assert "above x" in picture and "below 16-(x-11)^2/20" in picture


def test_a_table_of_dates_is_put_on_the_same_axis(fitted):
    Path("floor.csv").write_text("day,low\n2023-12-30,-2\n2024-01-21,20\n")
    days = "day,y\n2024-01-01,0\n2024-01-03,{}\n2024-01-05,9\n"
    assert fitted("--above floor.csv", days.format(2)).status == 0
    assert (
        "y = 1.9 at x = 2024-01-03 (row 3) is below 2"
        in fitted("--above floor.csv", days.format(1.9)).err
    )


def test_end_slopes_and_periodic_ends(fitted):
    assert fitted("--ends 1/3 auto").status == 0
    assert load("model.json").d == (Fraction(1, 3), *fit(X, Y).d[1:])
    assert fitted("--periodic", "0,0\n1,1\n2,0\n3,-1\n4,0\n").status == 0
    assert load("model.json").d == (1, 0, -1, 0, 1)


def test_a_note_where_adaptive_slopes_would_differ_visibly(fitted):
    close_pair = "x,y\n0,0\n10,10\n20,20\n20.01,21\n30,31\n40,41\n"
    for options in ("", "--roughness 0.5"):
        assert "--slopes adaptive" in fitted(options, close_pair).err
    assert fitted("--slopes arithmetic", close_pair).err == ""
    assert fitted("", "".join(f"{k},{np.exp(k / 5)}\n" for k in range(9))).err == ""


def test_another_scheme_is_certified_against_a_curve(fitted):
    scheme = "--denominator u*(1-theta)+v*theta --shape positive"
    run = fitted(f"{scheme} --above 0.5")
    assert run.status == 0 and "own spline only" in run.out
    Path("model.json").unlink()
    assert fitted(f"{scheme} --above 1.5").status == 1 and not Path("model.json").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--above x+2", "y = 1 at x = 0 (row 2) is below 2"),
        ("--above sin(x)", "not a polynomial"),
        ("--above none.csv", "none.csv"),
        ("--above 0 --above 1", "given twice"),
        ("--above model.json", "would overwrite the curve of --above"),
        ("--above 0 --fairest", "cannot go with --above"),
        ("--periodic", "equal first and last values"),
        ("--ends 1 1 --periodic", "cannot go with --ends"),
        ("--ends 1 1 --smoothness 2", "--ends goes with"),
        ("--ends 1 one", "--ends is not a finite number"),
        ("--log x", "x = 0 (row 2) is not positive"),
        ("--log y --shape convex", "another shape on logarithmic axes"),
        ("--scheme cubic-hermite --log y", "paper's own spline"),
    ],
)
def test_refusals(fitted, options, message):
    run = fitted(options)
    assert run.status == 2 and message in run.err


def test_a_model_on_logarithmic_axes_is_used_in_the_datas_units(fitted, rcfif):
    run = fitted("--log xy --plot curve.svg", "dose,effect\n1,3\n10,300\n1000,3000000\n")
    assert run.status == 0 and "read x for log₁₀ x and S for log₁₀ y" in run.out
    assert json.loads(Path("model.json").read_text())["format"] == 2

    def last_column(options):
        lines = rcfif("eval", "model.json", *options.split()).out.split()[1:]
        return [float(line.split(",")[-1]) for line in lines]

    assert last_column("--at 10 100") == pytest.approx([300, 30_000])
    assert last_column("--samples 4 --nu 1") == pytest.approx([6, 60, 600, 6000])
    assert last_column("--integrate 1 2") == pytest.approx([7])
    assert float(rcfif("eval", "model.json", "--solve", 12).out.split()[1][:-3]) == pytest.approx(2)
    assert rcfif("certify", "model.json").status == 0
    assert rcfif("certify", "model.json", "--shape", "decreasing", "--json").status == 1
    for refused in (
        "eval --at 2 --digits 30",
        "certify --shape convex",
        "certify --above 0",
        "explore",
    ):
        command, *options = refused.split()
        assert "logarithmic axes" in rcfif(command, "model.json", *options).err
