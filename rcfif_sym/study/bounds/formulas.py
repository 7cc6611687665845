"""The error bounds of section 3.2, and a sharper one.

They are plain arithmetic, so the same code runs on rationals, floats, arrays and SymPy symbols.
Arguments are magnitudes: the caller takes the absolute values and the maxima. S is the fractal
spline, s the classical one (α = 0), and f the function that both interpolate.
"""

from rcfif_sym.numbers import Scalar


def denominator_floors(r: Scalar) -> list[Scalar]:
    """The two branches of (3.9), for r < 3 and for r ≥ 3. The smaller is c, and Q ≥ c."""
    return [(1 + r) / 4, 0 * r + 1]


def classical_error(
    h: Scalar, c: Scalar, tension: Scalar, slope_error: Scalar, f2: Scalar, f3: Scalar, f4: Scalar
) -> Scalar:
    """(3.11): a bound on |f − s|, with `tension` = |r − 3| and fk = ‖f⁽ᵏ⁾‖."""
    cubic = h**4 * f4 * (1 + tension / 4)
    rational = 4 * tension * (h**3 * f3 + 3 * h**2 * f2)
    return h * slope_error / (4 * c) + (cubic + rational) / (384 * c)


def continuity_error(h: Scalar, c: Scalar, r: Scalar, d: Scalar, omega: Scalar) -> Scalar:
    """(3.17): a bound on |f − s| that needs only ω, the modulus of continuity of f at h."""
    return (h * d + omega * (r + 4)) / (4 * c)


def piece_norm(h: Scalar, c: Scalar, r: Scalar, y: Scalar, d: Scalar) -> Scalar:
    """A bound on a rational cubic of width h whose end values and slopes are within y and d.

    With the maxima over all knots this is (3.15), a bound on ‖s‖. With the width of the whole
    range and the maxima over its two ends it is Z₀ of (3.16), a bound on |∂R/∂α|.
    """
    return (y + (r * y + h * d) / 4) / c


def fixed_point_distance(step: Scalar, alpha: Scalar) -> Scalar:
    """How far S is from s, if S's operator moves s by `step` and contracts by α = max |α_i|.

    The step is exactly max_i |α_i| ‖s − b_i‖, where b_i is the rational cubic on the whole range
    with the end data and r_i. That gives the sharper bound.
    """
    return step / (1 - alpha)


def paper_distance(alpha: Scalar, s_norm: Scalar, Z0: Scalar) -> Scalar:
    """(3.14): a bound on ‖S − s‖, with α = max |α_i|. It takes ‖s‖ + Z₀ for ‖s − b_i‖."""
    return fixed_point_distance(alpha * (s_norm + Z0), alpha)
