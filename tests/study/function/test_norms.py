"""Norms and smoothness, against values worked out separately."""

from math import e, exp, sqrt

import pytest

from rcfif_sym import InputError
from rcfif_sym.study.function.norms import norms
from rcfif_sym.study.request import read_function


def survey(text, low=0, high=1):
    return norms(read_function(text, (low, high), 20))


@pytest.mark.parametrize(
    ("text", "interval", "sizes"),
    [
        ("exp(x)", (0, 1), [e] * 5),
        ("x**3", (-2, 1), [8, 12, 12, 6, 0]),
        ("sin(1000*x)", (0, 1), [1, 1e3, 1e6, 1e9, 1e12]),
        ("x**4.5", (0, 1), [1, 4.5, 15.75, 39.375, 59.0625]),
        ("1/(1 + 25*x**2)", (-1, 2), [1, 15 * sqrt(3) / 8, 50]),
        # A spike that no sampling would meet.
        ("exp(-1e8*(x - 0.3)**2)", (0, 1), [1, 1e4 * sqrt(2) * exp(-0.5), 2e8]),
    ],
)
def test_rigorous_norms_are_upper_bounds_and_close(text, interval, sizes):
    found = survey(text, *interval)
    assert (found.smoothness, found.rigorous) == (4, 5)
    for upper, lower, size in zip(found.sizes, found.attained, sizes, strict=False):
        assert lower * (1 - 1e-15) <= size <= upper * (1 + 1e-15) <= size * 1.001


@pytest.mark.parametrize(
    ("text", "smoothness", "fault"),
    [
        ("sqrt(x)", 0, "f′ is unbounded or jumps at x = 0"),
        ("x*log(x)", 0, "f′ is unbounded or jumps at x = 0"),
        ("x**2*sin(1/x)", 0, "f′ is unbounded or jumps at x = 0"),
        ("abs(x - 1/2)", 0, "f′ is unbounded or jumps at x = 0.5"),
        ("x**1.5", 1, "f″ is unbounded or jumps at x = 0"),
        ("abs(x - 1/3)**3", 2, "f‴ is unbounded or jumps at x = 0.33333333"),
        ("x**4*log(x)", 3, "f⁗ is unbounded or jumps at x = 0"),
    ],
)
def test_the_first_derivative_to_fail_is_named(text, smoothness, fault):
    found = survey(text)
    assert (found.smoothness, found.fault) == (smoothness, fault)


def test_norms_across_a_removable_singularity_are_sampled():
    found = survey("sin(x)/x", -1, 2)
    assert (found.smoothness, found.rigorous) == (4, 0)
    assert [float(size) for size in found.sizes[::2]] == pytest.approx([1, 1 / 3, 1 / 5], rel=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1/(x - 1/3)", "unbounded or jumps at x = 0.33333333"),
        ("tan(2*x)", "unbounded or jumps at x = 0.78539816"),
        ("log(x)", "unbounded or jumps at x = 0"),
        ("sin(1/x)", "unbounded or jumps at x = 0"),
        ("abs(x - 0.3)/(x - 0.3)", "unbounded or jumps at x = 0.3"),
        ("sqrt(x - 2)", "not real at x = 0"),
        ("((x - 0.3)**2 - 1e-20)**4.5", "not real at x = 0.3"),
        ("1/(9*x**2 - 6*x + 1)", "could not be shown to be bounded near x = 0.33"),
        ("exp(exp(exp(10*x)))", "limit on the size of a number"),
    ],
)
def test_a_function_that_is_not_continuous_is_refused_with_the_place(text, message):
    with pytest.raises(InputError, match=message):
        survey(text)
