"""The formulas that define the spline (Chand and Viswanathan, section 3.1).

They are plain arithmetic, so the same code runs on rationals, floats, arrays and SymPy symbols.
With H = x_N − x_1, a = h/H and θ = (x − x_1)/H, the spline satisfies

    S(L_i(x)) = α_i S(x) + P_i(θ) / Q_i(θ),        L_i(x) = x_i + h_i θ.
"""

from collections.abc import Sequence
from math import comb, factorial

from rcfif_sym.fractal.bernstein import Form, multiply
from rcfif_sym.fractal.system import scaling
from rcfif_sym.numbers import Scalar


def denominator(r: Scalar) -> list[Scalar]:
    """Q = 1 + (r − 3) θ (1 − θ), as coefficients of (1−θ)², θ(1−θ), θ²."""
    one = 0 * r + 1
    return [one, r - 1, one]


def reduced(local: Scalar, whole: Scalar, alpha: Scalar, a: Scalar, nu: int = 1) -> Scalar:
    """An interval's datum less the scaled copy of the whole spline's.

    For ν = 0 this gives A = y_i − α y_1 and D = y_{i+1} − α y_N. For ν = 1 it gives
    p = d_i − α d_1/a, q = Δ_i − α Δ/a (Δ is the slope of the whole chord) and
    s = d_{i+1} − α d_N/a.
    """
    return local - scaling(alpha, a, nu) * whole


def numerator(Q: Form, left: Sequence[Scalar], right: Sequence[Scalar], h: Scalar) -> list[Scalar]:
    """The P of degree 2k + 1 for which P/Q has given reduced data at both ends.

    `left` and `right` hold the reduced value and first k derivatives, such as (A, p) and (D, s).
    For the paper's Q the result is A, rA + hp, rD − hs, D, as in (3.3).
    """
    return _near_end(Q, left, h) + _near_end(Q[::-1], right, -h)[::-1]


def _near_end(Q: Form, jet: Sequence[Scalar], h: Scalar) -> list[Scalar]:
    # With t = θ/(1 − θ), a form of degree n is (1 + t)⁻ⁿ times a polynomial in t with the same
    # coefficients. So the first coefficients of P are those of the series R·Q·(1 + t)^(n − m).
    count = len(jet)
    taylor = [jet[0], *(jet[j] * (h**j / factorial(j) if j > 1 else h) for j in range(1, count))]
    excess = 2 * count - len(Q)
    series = [
        sum((_binomial(excess - j, k - j) * taylor[j] for j in range(k)), taylor[k])
        for k in range(count)
    ]
    return multiply(series, Q[:count], count)


def _binomial(n: int, k: int) -> int:
    return comb(n, k) if n >= 0 else int((-1) ** k) * comb(k - n - 1, k)
