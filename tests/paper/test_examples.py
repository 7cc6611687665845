"""Section 6. Expected values are worked out separately, from the paper, or sampled in float64."""

from fractions import Fraction

import numpy as np
import pytest

from rcfif_sym.paper import examples, ledger
from rcfif_sym.paper.examples import PANELS, PRINTED, spline
from rcfif_sym.paper.section6 import tables
from rcfif_sym.proof import Effort, Verdict

CLAIMS = {claim.id: claim for claim in ledger.claims()}


def outcome(name):
    return CLAIMS[name].check(Effort())


def sampled_gap(first, second, low, high):
    x = np.linspace(low, high, 4001)
    return abs(spline(first)(x) - spline(second)(x)).max()


def test_there_are_seventeen_panels_in_order():
    names = [f"{n}{k}" for n, ks in enumerate(["abcdef", "abcdef", "abc", "ab"], 1) for k in ks]
    assert [panel.name for panel in PANELS] == names
    assert [panel.nu for panel in PANELS] == [name[0] == "2" for name in names]
    assert PANELS[8].spline == spline("1c")


def test_figure_1a_has_its_reference_values():
    S = spline("1a")
    assert str(S.mp(1, dps=30))[:16] == "2.23162616154323"
    assert float(S.mp("7.3", 1)) == pytest.approx(0.054743660529878153, rel=1e-15)


def test_figure_4_is_pasted_where_the_text_says():
    ends = {name: [piece.x[0] for piece in spline(name).pieces] for name in ("4a", "4b")}
    assert ends == {"4a": [0, 1, 2, 3], "4b": [0, 4, 6]}
    assert spline("4a").r == (1.5, 0.5, 8, 1, 3, 3, 9, 4)
    assert spline("4a").exact("2.7") == Fraction("1.8")


def test_the_tables_disagree_in_just_these_entries():
    rows = tables.table(1) + tables.table(2)
    assert [len(row.cells) for row in rows] == [4] * 18
    wrong = {
        (row.example, row.symbol, i): (cell.printed, cell.corrected)
        for row in rows
        for i, cell in enumerate(row.cells, 1)
        if not cell.agrees or cell.corrected
    }
    assert wrong == {
        ("1e", "r", 4): ("0.5", "2"),
        ("3a", "alpha", 4): ("0.007", "0.0007"),
        ("3b", "alpha", 4): ("0.007", "0.0007"),
        ("3c", "r", 2): ("2.6459", "4.6459"),
        ("3c", "r", 3): ("12.8069", "12.8007"),
    }
    cells = [cell for row in rows for cell in row.cells]
    assert all(cell.agrees is (cell.corrected is None) for cell in cells)


def test_recomputed_entries_are_those_worked_out_separately():
    rows = {(row.example, row.symbol): row for n in (1, 2) for row in tables.table(n)}

    def recomputed(*key):
        return [cell.recomputed for cell in rows[key].cells]

    assert recomputed("1a", "alpha") == [
        Fraction(n, m) for n, m in [(2, 11), (1, 11), (2, 13), (2, 11)]
    ]
    assert recomputed("1e", "r")[1] == (Fraction("2.6666") + Fraction("2.6190")) / 3
    assert recomputed("3a", "alpha")[3] == (Fraction("0.22") / Fraction("8.02")) ** 2
    # The mean slopes make the end pieces parabolas.
    assert recomputed("3c", "r")[::3] == [3, 3]
    assert [rows[name, "r"].relation for name in ("1a", "1f", "3a", "3c")] == ["≥", "≈", "≥", "≈"]


@pytest.mark.parametrize(
    ("claim", "witness"),
    [
        ("sec-6.1.bounds", {"interval": "2", "alpha": "19/200", "bound": "1/11"}),
        ("sec-6.1.nowhere-differentiable", {"x": "33/5", "growth": "121/360"}),
        ("fig-1e.conditions", {"interval": "(9, 11)", "r": "1/2", "right side": "39999/20000"}),
        ("fig-3a.conditions", {"alpha": "7/1000", "a": "11/401"}),
        ("fig-3c.conditions", {"interval": "(4, 5)", "r": "26459/10000"}),
        ("fig-4a.conditions", {"interval": "(1, 3/2)", "r": "8", "right side": "31/3"}),
    ],
)
def test_witnesses(claim, witness):
    assert witness.items() <= outcome(claim).witness.items()


@pytest.mark.parametrize("name", ["3a", "3b", "3c"])
def test_the_slope_falls_between_the_witness_points(name):
    left, right = map(Fraction, outcome(f"fig-{name}.shape").witness["at"][1:-1].split(", "))
    assert left < right
    assert spline(name).enclose(left, 1)[0] > spline(name).enclose(right, 1)[1]
    assert spline(name)(float(left), 1) > spline(name)(float(right), 1) + 1e-6


def test_the_derivative_at_the_fixed_point_is_the_limit_of_quotients():
    S, step = spline("1a"), 1e-5
    quotient = (S(6.6 + step, 1) - S(6.6 - step, 1)) / (2 * step)
    found = Fraction(outcome("sec-6.1.nowhere-differentiable").witness["derivative"])
    assert float(found) == pytest.approx(quotient, abs=1e-5)


@pytest.mark.parametrize(("centre", "a"), [("0", "2/11"), ("11/5", "1/11"), ("11", "-2/11")])
def test_quotients_do_grow_at_the_other_fixed_points(centre, a):
    S, centre, a = spline("1a"), Fraction(centre), Fraction(a)
    steps = [2 * a * abs(a) ** n for n in (5, 15)]
    near, nearer = (abs(S.enclose(centre + u, 1)[0] - S.exact(centre, 1)) / abs(u) for u in steps)
    assert nearer > 10**6 * near > 10**6


def test_the_change_outside_the_interval_is_bounded():
    bound = float(outcome("sec-6.2.locality").evidence.split()[3])
    assert sampled_gap("3a", "3b", 2.2, 5) <= bound < 0.006


@pytest.mark.parametrize(("step", "name", "elsewhere"), [(0, "1b", 9), (1, "1c", 9), (2, "1d", 0)])
def test_the_bounds_of_section_6_1_are_close_above_the_sampled_change(step, name, elsewhere):
    bound = float(outcome("sec-6.1.locality").steps[step].evidence.split()[3])
    assert 0.85 * bound < sampled_gap("1a", name, elsewhere, elsewhere + 2) <= bound


@pytest.mark.parametrize("name", examples.CORRECTIONS)
def test_each_remedy_names_the_numbers_of_its_correction(name):
    for kind in ("shape", "conditions"):
        if (mended := f"fig-{name}.{kind}.corrected") in CLAIMS:
            alpha, r = (
                tuple(value for curve in outcome(mended).curves for value in curve.columns[key])
                for key in ("alpha", "r")
            )
            S = spline(name, examples.CORRECTIONS[name])
            assert (alpha, r) == (S.alpha, S.r) != (spline(name).alpha, spline(name).r)
            for value in examples.CORRECTIONS[name].values():
                assert f"= {value}" in CLAIMS[f"fig-{name}.{kind}"].remedy


@pytest.mark.parametrize(
    ("row", "text", "claim"),
    [
        ("6.1 d", "1.3333 2.6666 2.6191 1.5833 2.4166", "sec-6.1.slopes"),
        ("6.1 bounds on alpha", "0.1818 0.0985 0.1537 0.1818", "sec-6.1.bounds.corrected"),
        ("1b alpha", "0.05 0.08 0.1 0.18", "table-1.rows"),
        ("1c alpha", "0.18 0.01 0.1 0.18", "fig-2c.smoothness"),
        ("1e alpha", "0 0 0.1 0", "fig-2e.smoothness"),
        ("1f alpha", "0.04 0 0.08 0.001", "fig-2f.smoothness"),
    ],
)
def test_claims_that_hold_can_fail(monkeypatch, row, text, claim):
    monkeypatch.setitem(tables.PRINTED if row in tables.PRINTED else PRINTED, row, text)
    assert outcome(claim).verdict is Verdict.REFUTED


@pytest.mark.parametrize(
    ("row", "text", "claim"),
    [
        ("1a alpha", "0.01 0.001 0.1 0.01", "fig-2a.smoothness"),
        ("3b r", "37 8 14 8", "sec-6.2.tension"),
        ("1d r", "2 1.8 1 0.5", "sec-6.1.locality"),
    ],
)
def test_what_is_not_shown_stays_undecided(monkeypatch, row, text, claim):
    monkeypatch.setitem(PRINTED, row, text)
    assert outcome(claim).verdict is Verdict.UNDECIDED
