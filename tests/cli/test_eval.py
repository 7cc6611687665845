"""`rcfif eval`."""

from fractions import Fraction

import pytest

from rcfif_sym import RationalCubicFIF
from rcfif_sym.cli.output.digits import right_digits, rounded
from rcfif_sym.paper.examples import spline as figure


@pytest.fixture
def evaluate(rcfif, tmp_path):
    def run(spline, options, **labels):
        spline.labels = labels
        spline.save(tmp_path / "model.json")
        return rcfif("eval", tmp_path / "model.json", *options.split())

    return run


def square(alpha=0):
    """x² on [-1, 2], whatever the scalings."""
    return RationalCubicFIF([-1, 0, 2], [1, 0, 4], [-2, 0, 4], alpha)


@pytest.mark.parametrize(
    ("nu", "header", "x", "value"),
    [
        (0, "x,y", "1", "2.23162616154322543891820182951220312"),
        (0, "x,y", "7.3", "8.32378302573223382314301141437029928"),
        (1, "x,dy", "1", "1.39244952665163664563325841111051164"),
        (1, "x,dy", "7.3", "0.0547436605298781534556101571995398617"),
    ],
)
def test_reference_values_of_figure_1a(evaluate, nu, header, x, value):
    run = evaluate(figure("1a"), f"--at {x} --nu {nu} --digits 36")
    assert (run.status, run.out, run.err) == (0, f"{header}\n{x},{value}\n", "")


def test_points_are_exact_and_keep_their_order(evaluate):
    run = evaluate(square(), "--at 0.1 -1/3 --at -1e-30 --digits 20")
    assert run.out.splitlines()[1:] == [
        "0.1,0.01",
        "-0.33333333333333333333,0.11111111111111111111",
        "-0.000000000000000000000000000001,1e-60",
    ]


def test_a_value_far_below_the_scale_has_its_own_digits(evaluate):
    run = evaluate(square("0.2"), "--at 1.1e-20 --digits 5")
    assert Fraction(run.out.split(",")[-1].strip()) == Fraction("1.21e-40")


def test_each_sample_is_the_value_at_the_printed_x(evaluate):
    header, *rows = evaluate(square(), "--samples 8 --digits 60").out.splitlines()
    points = [[Fraction(cell) for cell in row.split(",")] for row in rows]
    assert (header, points[0], points[-1]) == ("x,y", [-1, 1], [2, 4])
    for k, (x, y) in enumerate(points):
        assert abs(x - (Fraction(3 * k, 7) - 1)) < Fraction(1, 10**59)
        assert abs(y - x * x) <= y * Fraction(5, 10**60)


def test_samples_far_from_the_origin_stay_apart(evaluate):
    line = RationalCubicFIF([10**30, 10**30 + 1], [0, 3])
    rows = evaluate(line, "--samples 4 --digits 3").out.splitlines()
    assert [row.split(",")[1] for row in rows[1:]] == ["0", "1.00", "2.00", "3"]


@pytest.mark.parametrize(
    ("mode", "values"),
    [
        ("nan", [["nan", "nan"]] * 3),
        ("clamp", [["1", "4"], ["0", "0"], ["0", "0"]]),
        ("linear", [["3", "6"], ["-2", "4"], ["0", "0"]]),
    ],
)
def test_beyond_the_knots(evaluate, mode, values):
    for nu, expected in enumerate(values):
        rows = evaluate(square(), f"--at -2 2.5 --nu {nu} --extrapolate {mode}").out.splitlines()
        assert rows[1:] == [f"-2,{expected[0]}", f"2.5,{expected[1]}"]


def test_dates_in_and_out(evaluate):
    labels = {"origin": "2024-02-29", "unit": "days"}
    run = evaluate(square(), "--at 2024-03-01 2024-02-28T12:00 2", **labels)
    assert run.out == "x,y\n2024-03-01,1\n2024-02-28T12:00:00,0.25\n2,4\n"
    run = evaluate(square(), "--samples 4", **labels)
    assert run.out == "x,y\n2024-02-28,1\n2024-02-29,0\n2024-03-01,1\n2024-03-02,4\n"
    run = evaluate(square(), "--samples 3", **labels)
    assert run.out.splitlines()[1:3] == ["2024-02-28T00:00:00,1", "2024-02-29T12:00:00,0.25"]
    assert "from 2024-02-28 to 2024-03-02" in evaluate(square(), "--at 2025-01-01", **labels).err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--at 1 3", "x = 3 is outside the knots, from -1 to 2; choose --extrapolate"),
        ("--at 1 one", "--at is not a finite number: 'one'"),
        ("--at 2024-01-01", "is a date, but x holds plain numbers"),
        ("--at 1e999999999", "limit"),
        ("--at 1 --samples 3", "not allowed with"),
        ("", "required"),
        ("--samples 1", "2 or more"),
        ("--samples 99999999999", "limit on samples"),
        ("--at 1 --digits 0", "1 or more"),
        ("--at 1 --digits 99999", "limit on digits"),
        ("--at 1 --nu 3", "between 0 and 2"),
        ("--at 1 --nu 2", "derivative 2 is not defined"),
    ],
)
def test_a_refusal_prints_no_rows(evaluate, options, message):
    run = evaluate(square("0.2"), options)
    assert (run.status, run.out) == (2, "")
    assert message in run.err


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [("2/3", 3, "0.667"), ("123456", 3, "1.23e+5"), ("0.9996", 3, "1.00"), ("-1/4", 9, "-0.25")],
)
def test_rounding(value, digits, text):
    assert rounded(Fraction(value), digits) == text


@pytest.mark.parametrize(
    ("low", "high", "text"),
    [("1.23401", "1.23449", "1.234"), ("-1e-9", "1e-9", "0"), ("1", "1.000000001", "1.00000")],
)
def test_an_enclosure_gives_only_the_digits_that_it_settles(low, high, text):
    assert right_digits(lambda _: (Fraction(low), Fraction(high)), 6) == text


def test_float64_samples_run_on_across_blocks(evaluate, monkeypatch):
    monkeypatch.setattr("rcfif_sym.cli.commands.eval._FLOAT_BLOCK", 3)
    header, *rows = evaluate(square("1/5"), "--samples 7 --float64 --nu 1").out.splitlines()
    x, slopes = zip(*(map(float, row.split(",")) for row in rows), strict=True)
    assert (header, x) == ("x,dy", (-1, -0.5, 0, 0.5, 1, 1.5, 2))
    assert slopes == pytest.approx([2 * value for value in x], abs=1e-13)


def test_float64_refuses_points_that_it_would_merge(evaluate):
    far_out = RationalCubicFIF([10**18, 10**18 + 1000], [0, 1])
    result = evaluate(far_out, "--samples 100 --float64")
    assert (result.status, result.out) == (2, "")
    assert "cannot tell 100 points apart" in result.err
