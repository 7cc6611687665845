"""Rigorous values with a hidden variable: two weights go down the exact orbit of x.

    f(x) = Σ w_k R(θ_k) + v_k T(θ_k),        (w, v) → (w c, w b + v γ),        from (1, 0).

T and γ are the rational parts and scalings of z. The weights, θ and the sum are in fixed point.
"""

from functools import cache
from itertools import islice

from gmpy2 import mpq, mpz

from rcfif_sym import limits
from rcfif_sym.errors import LimitError
from rcfif_sym.fractal.coupled.system import CoupledSystem
from rcfif_sym.fractal.exact.orbit import follow, orbit
from rcfif_sym.fractal.exact.ranges import largest_sizes
from rcfif_sym.fractal.rational import Ratio, from_flint, to_flint
from rcfif_sym.numbers import Exact

#: An orbit that ends within this many steps is summed exactly.
_SHORT_ORBIT = 8


class CoupledSeries:
    """Encloses the values of one coupled system, from the right."""

    def __init__(self, system: CoupledSystem) -> None:
        self.system = system
        own, hidden = system.own, system.hidden
        self._parts = cache(lambda i: (Ratio.of(*own.forms(i)), Ratio.of(*hidden.forms(i))))
        c, b, gamma = (abs(column).max() for column in (own.c, system.b, hidden.c))
        (R, R_slope), (T, T_slope) = largest_sizes(own), largest_sizes(hidden)
        z = T / (1 - gamma)
        f = (R + b * z) / (1 - c)
        self._unit = self._scale() or f or mpq(1)
        #: Bounds on |f| and |z|, in that unit, as all that follows is.
        self._f, self._z = f / self._unit, z / self._unit
        # Each step floors both weights, and these are what that adds up to, in the last place.
        w_error = 1 / (1 - c)
        v_error = (1 + b * w_error) / (1 - gamma)
        self._tail_error = w_error * self._f + v_error * self._z
        # A term loses to the weights, to the floor of θ, as |w| ≤ 1 and |v| ≤ b/(1 − γ), and to
        # its own floor.
        lost = w_error * R + v_error * T + R_slope + b / (1 - gamma) * T_slope
        self._term_error = lost / self._unit + 1

    def enclose(self, x: Exact, bits: int) -> tuple[Exact, Exact]:
        """The centre and radius of an interval that holds f(x), within 2^−bits of f's scale."""
        if self._ends_soon(x) and (value := self.system.exact_value(x)) is not None:
            return value, 0
        try:
            return self._sum(x, bits)
        except LimitError:
            if (value := self.system.exact_value(x)) is None:
                raise
            return value, 0

    def _ends_soon(self, x: Exact) -> bool:
        w, v = 1, 0
        for i, theta in islice(orbit(self.system.own.mesh, x), _SHORT_ORBIT):
            w, v = self.system.deeper(i, w, v)
            if theta in (0, 1) or w == v == 0:
                return True
        return False

    def _sum(self, x: Exact, bits: int) -> tuple[Exact, Exact]:
        negligible = int(2 * (limits.TERMS.most * self._term_error + self._tail_error)) + 1
        precision = bits + (8 * negligible).bit_length()
        one, unit = mpz(1) << precision, to_flint(self._unit)
        w, v, total, count, tail = one, mpz(0), 0, 0, mpz(0)

        def add_term(i: int, theta: Exact) -> int:
            nonlocal w, v, total, count, tail
            t = to_flint(mpq((theta.numerator << precision) // theta.denominator, one))
            R, T = self._parts(i)
            total += ((int(w) * R.at(t) + int(v) * T.at(t)) / unit).floor()
            w, v = (weight // 1 for weight in self.system.deeper(i, w, v))
            count, tail = count + 1, (abs(w) * self._f + abs(v) * self._z) // 1 + 1
            return int(tail.bit_length() - negligible.bit_length())

        # Operations on 64-bit words for one term: a model fitted by experiment.
        follow(self.system.own.mesh, x, add_term, 50_000 + 600 * (precision / 64) ** 1.6)
        lost = (count * self._term_error + self._tail_error) // 1 + 1 + tail
        return from_flint(total * unit) / one, lost * self._unit / one

    def _scale(self) -> Exact:
        """A size that f takes: at the knots if it can, or else at images of them."""
        if size := abs(self.system.at_knots[:, 0]).max():
            return size
        mesh, rows = self.system.own.mesh, self.system.at_knots
        middles = ((i, (mesh.first[i] + mesh.last[i]) // 2) for i in range(len(mesh.h)))
        return max(abs(self.system.image(i, mesh.tau[j], *rows[j])[0]) for i, j in middles)
