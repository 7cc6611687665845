"""`rcfif certify`."""

import json
from fractions import Fraction

import pytest

from rcfif_sym import RationalCubicFIF
from rcfif_sym.paper.examples import spline as figure
from rcfif_sym.shape.certify.decision import Certification
from rcfif_sym.spline.general import RationalFIF


@pytest.fixture
def certified(rcfif, tmp_path):
    def run(spline, options=""):
        spline.save(tmp_path / "model.json")
        return rcfif("certify", tmp_path / "model.json", *options.split())

    return run


def test_figure_1e_is_monotone_though_it_breaks_the_condition(certified):
    run = certified(figure("1e"), "--shape increasing")
    assert run.status == 0
    assert "met on 3 of 4 intervals" in run.out
    assert "interval 4, increasing: r = 0.5 is below" in run.out
    assert "certificate  proved" in run.out


def test_figure_3a_is_refuted_by_an_exact_witness(certified):
    spline = figure("3a")
    run = certified(spline, "--shape convex --json")
    result = json.loads(run.out)
    assert (run.status, result["holds"], result["verdict"]) == (1, False, "refuted")
    left, right = map(Fraction, result["witness"])
    assert left < right
    assert spline.enclose(left, 1)[0] > spline.enclose(right, 1)[1]
    assert [row["holds"] for row in result["conditions"]] == [True, True, True, False]
    assert result["conditions"][3]["alpha"] == "0.007"
    text = certified(spline, "--shape convex").out
    assert all(f"x = {x}\n" in text for x in result["witness"])


def test_bounds(certified):
    arch = RationalCubicFIF([0, 1], [0, 0], [1, -1])  # x(1 − x), which peaks at 1/4
    assert certified(arch, "--bounds 0 1/4").status == 0
    run = certified(arch, "--bounds -inf 0.24 --json")
    [x] = map(Fraction, json.loads(run.out)["witness"])
    assert (run.status, x * (1 - x) > Fraction("0.24")) == (1, True)


def test_the_saved_shape_is_checked_and_not_believed(certified):
    spline = RationalCubicFIF([0, 1], [0, 1], [9, 9])
    assert "names no shape" in certified(spline).err
    spline.shape = ("increasing",)
    assert certified(spline).status == 1


def test_no_decision_is_a_failure(certified, monkeypatch):
    open_question = Certification(None, None, "out of work")
    monkeypatch.setattr("rcfif_sym.cli.commands.certify.certify", lambda *_, **__: open_question)
    run = certified(figure("1a"), "--shape increasing")
    assert (run.status, "undecided: out of work" in run.out) == (1, True)


def test_a_fault_deep_in_a_long_spline_is_listed(certified):
    slopes = [1] * 50 + [9] + [1] * 49
    run = certified(RationalCubicFIF(range(100), range(100), slopes), "--shape increasing")
    assert "interval 50, increasing: r = 3 is below 10" in run.out
    assert [line.split()[0] for line in run.out.splitlines() if line.endswith("NO")] == ["50", "51"]


def test_another_scheme_has_a_verdict_and_no_table(certified):
    run = certified(RationalFIF([0, 1, 2], [0, 1, 2], denominator=[1, 2]), "--shape auto")
    assert (run.status, "α" in run.out) == (0, False)
    assert "increasing" in run.out


def test_a_file_that_is_no_model(rcfif, tmp_path):
    (tmp_path / "table.csv").write_text("x,y\n0,1\n")
    run = rcfif("certify", tmp_path / "table.csv", "--shape", "convex")
    assert (run.status, "not a model file" in run.err) == (2, True)


def test_more_work_decides_what_less_leaves_open(certified):
    S = RationalCubicFIF([0, 1, 2], [0, 1, 3], [0, 2, 2], [-0.26, -0.05])
    assert '"holds": null' in certified(S, "--shape increasing --json --work 0").out
    assert '"holds": false' in certified(S, "--shape increasing --json").out
