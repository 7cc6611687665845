"""Two conjectures about the shape parameter r. Check them with `rcfif verify my_claims.py`."""

from sympy import symbols

from rcfif_sym import Scheme
from rcfif_sym.proof import Claim, Verdict, implies

# The reduced slopes at the left end, of the chord and at the right end.
p, q, s, r = symbols("p q s r")
increasing = [p >= 0, q > 0, s >= 0]

# R′ ≥ 0 if these are. They are derived from the interpolation conditions.
coefficients, _ = Scheme.named("paper").reduced(1)
monotone = [coefficient >= 0 for coefficient in coefficients]

CLAIMS = [
    Claim(
        "my.three",
        "Conjecture 1",
        "If no end slope exceeds 3/2 of the chord's, any r ≥ 3 gives R′ coefficients ≥ 0.",
        implies([*increasing, 2 * p <= 3 * q, 2 * s <= 3 * q, r >= 3], monotone),
    ),
    Claim(
        "my.half",
        "Conjecture 2",
        "Half of the paper's bound on r is enough to give R′ coefficients ≥ 0.",
        implies([*increasing, r >= (p + s) / (2 * q)], monotone),
        expected=Verdict.REFUTED,  # without this line, the refutation fails the run
    ),
]
