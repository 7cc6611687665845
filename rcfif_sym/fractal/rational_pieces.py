"""Pieces that are one rational function in spite of their scalings, as on quadratic data."""

from rcfif_sym.fractal.rational import Flint, Ratio, line, to_flint
from rcfif_sym.fractal.system import System

# With scalings a⁴ and cubic rational parts f can be a quartic, so allow for a higher degree.
_SPARE_DEGREES = 2
# With more, as a Bernstein base gives, a candidate takes seconds or minutes to make.
_FEW_COEFFICIENTS = 12


def is_rational(system: System, piece: int) -> bool:
    """Whether f is one rational function on that piece of an exact system."""
    return rational_form(system, piece) is not None


def rational_form(system: System, piece: int) -> Ratio | None:
    """f on a piece, as a function of θ, if it is a rational one."""
    mesh = system.mesh
    first, last = mesh.joints[piece : piece + 2]
    if len(system.P) > _FEW_COEFFICIENTS and _has_corner(system, first, last):
        return None
    candidate = _candidate(system, first, last)
    for i in reversed(range(first, last)):
        image = Ratio.of(*system.forms(i)).plus(candidate, to_flint(system.c[i]))
        if not candidate.after(line(mesh.tau[i], mesh.a[i])).equals(image):
            return None
    # A pole in [0, 1] would have endless images, so none is left once common factors are gone.
    common = candidate.top.gcd(candidate.bottom)
    top, bottom = candidate.top // common, candidate.bottom // common
    return Ratio(top * bottom(0), bottom * bottom(0))


def _has_corner(system: System, first: int, last: int) -> bool:
    """Whether the first derivative that has no jets would have to jump, or be infinite."""
    while system.jets:
        system = system.derivative
    if (system.c[system.mesh.first] == 1).any() or (system.c[system.mesh.last - 1] == 1).any():
        # At an end, g = g + R has no solution unless R is 0.
        return any(system.c[i] == 1 and system.P[end][i] for end, i in ((0, first), (-1, last - 1)))
    return bool((system.starts[first + 1 : last] != system.ends[first : last - 1]).any())


def _candidate(system: System, first: int, last: int) -> Ratio:
    """The rational function that f would be, judged by the first interval alone."""
    R = Ratio.of(*system.forms(first))
    a, c = system.mesh.a[first], to_flint(system.c[first])
    if c == 0:
        return R.after(line(0, 1 / a))
    # The poles of f are among those of R, so f times R's denominator is a polynomial.
    theta, value = to_flint(1), to_flint(system.ends[last - 1])
    samples = []
    for _ in range(len(system.P) + len(system.D) + _SPARE_DEGREES):
        samples.append((theta, value * R.bottom(theta)))
        theta, value = theta * to_flint(a), c * value + R.at(theta)
    return Ratio(_through(samples), R.bottom)


def _through(samples: list[tuple[Flint, Flint]]) -> Flint:
    """Newton's interpolating polynomial."""
    found, vanishing = line(0, 0), line(1, 0)
    for theta, value in samples:
        found += vanishing * (value - found(theta)) / vanishing(theta)
        vanishing *= line(0, 1) - theta
    return found
