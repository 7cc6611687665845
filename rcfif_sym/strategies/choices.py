"""The short lists from which every number is drawn."""

from fractions import Fraction

from hypothesis import strategies as st

#: How near a parameter comes to a bound that it may not touch.
GAP = Fraction(1, 100)
ZERO = Fraction(0)


def _choices(text: str) -> st.SearchStrategy[Fraction]:
    """One of these numbers. Hypothesis shrinks towards the first; a repeat is drawn more often."""
    return st.sampled_from([Fraction(word) for word in text.split()])


_SIZES = "1 2 3 4 5 1/2 3/2 7 10 1/3 5/3 1/4 1/10 30 100 1/100"
WIDTH = _choices("1 1 2 3 5 1/2 3/2 1/3 10 1/10")
POSITIVE = _choices(_SIZES)
NON_NEGATIVE = _choices(f"0 0 0 {_SIZES}")
SIGNED = _choices("0 0 0 " + " ".join(f"{size} -{size}" for size in _SIZES.split()))
SHARE = _choices("0 1/2 1 1 1 9/10 1/10")
SIGNED_SHARE = _choices("0 1/2 -1/2 1 -1 1 -1 9/10 -9/10 1/10 -1/10")
EXCESS = _choices("0 0 0 0 1 1 1/10 5 100")
ANY_R = _choices("3 2 1 0 4 5 10 1/2 5/2 -1/2 -9/10 -99/100 100")
