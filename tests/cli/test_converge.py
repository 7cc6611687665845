"""`rcfif converge`."""

import json
from math import e

import pytest

QUICK = ("--interval", 0, 1, "--meshes", 16, 32)


def test_the_monotone_choice_shows_order_four(rcfif):
    run = rcfif("converge", "exp(x)", "--interval", 0, 1, "--alpha", "a**4/2", "--r", "monotone")
    assert (run.status, run.err) == (0, "")
    assert "Observed order: 4.00" in run.out


def test_json_has_the_promised_keys(rcfif):
    study = json.loads(rcfif("converge", "exp(x)", *QUICK, "--json").out)
    first, last = study["rows"]
    assert (first["intervals"], first["h"], first["order"]) == (16, 1 / 16, None)
    assert last["error"] < last["bound"] == pytest.approx(e / 32**4 / 384)
    assert study["order"] == last["order"] == pytest.approx(4, abs=0.05)


def test_a_printed_bound_is_rounded_up(rcfif):
    # e/(384 · 32⁴) is 6.75094e-09 and e/(384 · 16⁴) is 1.08015e-07.
    lines = rcfif("converge", "exp(x)", *QUICK).out.splitlines()
    assert [line.split()[4] for line in lines[3:5]] == ["1.081e-07", "6.751e-09"]


def test_numbers_beyond_floats_are_kept(rcfif):
    assert "1.047e-507" in rcfif("converge", "1e-500*exp(x)", *QUICK).out
    error = json.loads(rcfif("converge", "1e500*exp(x)", *QUICK, "--json").out)["rows"][0]["error"]
    assert error.startswith("1.04") and error.endswith("E+493")


def test_an_exact_reproduction_is_no_failure(rcfif):
    run = rcfif("converge", "x**3", *QUICK)
    assert run.status == 0
    assert "Observed order: none" in run.out
    assert json.loads(rcfif("converge", "x**3", *QUICK, "--json").out)["order"] is None


def test_values_may_start_with_a_minus(rcfif):
    words = ("-exp(x)", "--interval", "-pi/4", "-1e-3", "--alpha", "-a/2", "--meshes", 32, 64)
    assert json.loads(rcfif("converge", *words, "--json").out)["order"] == pytest.approx(1, abs=0.1)


def test_a_value_that_starts_like_the_help_option_is_a_value(rcfif):
    run = rcfif("converge", "exp(x)", *QUICK, "--alpha", "-h**4/2", "--json")
    assert "alpha = -h**4/2" in json.loads(run.out)["setup"]


def test_a_users_denominator(rcfif):
    scheme = ("--denominator", "1 + w*theta*(1-theta)", "--assume", "w > -4")
    run = rcfif("converge", "exp(x)", *QUICK, *scheme, "--parameter", "w = h", "--json")
    assert json.loads(run.out)["order"] == pytest.approx(3, abs=0.1)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("1/(x - 0.3)",), "is unbounded or jumps at x = 0.3"),
        (("x.real",), "cannot read"),
        (("9**9**9",), "limit"),
        (("x", "--alpha", "2*a"), "must be below a_1"),
        (("x", "--parameter", "r"), "NAME=EXPR"),
        (("x", "--parameter", "r=1", "--parameter", "r=2"), "given twice"),
        (("x", "--assume", "w > 0"), "'w' is unknown"),
        (("x", "--scheme", "affine", "--denominator", "1"), "not allowed with"),
    ],
)
def test_bad_input_exits_with_2(rcfif, words, message):
    run = rcfif("converge", *words, *QUICK)
    assert (run.status, run.out) == (2, "")
    assert message in run.err
