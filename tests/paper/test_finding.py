"""The sentence on the main theorems follows the verdicts."""

from dataclasses import replace

import pytest

from rcfif_sym.paper.finding import main_finding
from rcfif_sym.proof import Outcome


def test_the_theorems_stand(whole_audit):
    assert main_finding(whole_audit.results.values()) == (
        "The main theorems stand: 3.1, 4.1, 4.2 and 4.3 are proved as printed;"
        " 3.2 and 3.3 are proved once corrected."
    )


@pytest.mark.parametrize(
    ("name", "outcome", "says"),
    [
        ("thm-4.2", Outcome.undecided(""), "4.2 is not established"),
        ("thm-4.2", Outcome.tested(""), "4.2 is only tested"),
        ("thm-4.1.property", Outcome.refuted("", x=1), "4.1 is not established"),
        ("thm-3.3.convergence.corrected", Outcome.undecided(""), "3.3 is not established"),
    ],
)
def test_one_weaker_verdict_changes_the_finding(whole_audit, name, outcome, says):
    results = whole_audit.results | {name: replace(whole_audit.results[name], outcome=outcome)}
    finding = main_finding(results.values())
    assert finding.startswith("Not all")
    assert says in finding


def test_nothing_stands_unchecked():
    assert main_finding([]).startswith("Not all")
