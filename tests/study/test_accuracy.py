"""The comparison with PCHIP."""

import numpy as np
import pytest
from scipy.interpolate import pchip_interpolate

from rcfif_sym import InputError, converge
from rcfif_sym.study.accuracy import compare_with_pchip


@pytest.fixture(scope="module")
def rows():
    return compare_with_pchip([17])


def test_both_errors_can_be_found_another_way(rows):
    row = next(row for row in rows if (row.function, row.slopes) == ("exp(x)", "arithmetic"))
    x, dense = np.linspace(0, 1, 17), np.linspace(0, 1, 50_001)
    theirs = abs(pchip_interpolate(x, np.exp(x), dense) - np.exp(dense)).max()
    ours = converge("exp(x)", slopes="arithmetic", r="convex", meshes=(8, 16)).rows[1].error
    assert (row.error, row.pchip_error) == pytest.approx((ours, theirs), rel=1e-3)


def test_wins_and_losses_are_both_reported(rows):
    assert min(row.ratio for row in rows) < 1 < max(row.ratio for row in rows)


def test_other_rules_are_compared_only_when_named(rows):
    assert {row.slopes for row in rows} == {"arithmetic", "geometric", "high-order"}
    assert {row.slopes for row in compare_with_pchip([5], slopes=["adaptive"])} == {"adaptive"}


def test_too_few_knots_are_refused():
    with pytest.raises(InputError, match="3 or more"):
        compare_with_pchip([2])
