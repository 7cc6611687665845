from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rcfif_sym import InputError
from rcfif_sym.numbers import exact, fraction, to_text


@pytest.mark.parametrize(
    "given_as",
    [0.25, "0.25", " 25e-2 ", "1/4", ".25", Fraction(1, 4), Decimal("0.25"), mpmath.mpf("0.25")],
)
def test_every_spelling_of_a_quarter(given_as):
    assert fraction(exact(given_as)) == Fraction(1, 4)


@pytest.mark.parametrize("tenth", [0.1, np.float64(0.1), np.float32(0.1)])
def test_a_float_means_the_decimal_that_it_prints_as(tenth):
    assert fraction(exact(tenth)) == Fraction(1, 10)


@pytest.mark.parametrize("bad", ["", "1+1", "1/0", "nan", "1_000", None, 1j, np.inf, mpmath.nan])
def test_what_is_no_number_is_named(bad):
    with pytest.raises(InputError, match="alpha"):
        exact(bad, "alpha")


@given(st.from_regex(r"-?0?[0-9]{1,9}(\.[0-9]{1,9})?(e[+-]?[0-9]{1,3})?", fullmatch=True))
def test_decimals_are_read_as_the_standard_library_reads_them(text):
    assert fraction(exact(text)) == Fraction(text)


@given(st.fractions())
def test_text_reads_back_exactly(number):
    assert Fraction(to_text(exact(number))) == number
