"""The rational part R = P/Q of a scheme: P is given, or derived from the Hermite conditions.

With θ = (x − x_1)/H the functional equation reads R(θ) = S(x_i + hθ) − α S(x_1 + Hθ). The
Hermite conditions fix the Taylor polynomials of the right side at θ = 0 and θ = 1, and those fix P.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import factorial

from rcfif_sym.fractal.rational import Flint
from rcfif_sym.proof.polynomials import (
    Poly,
    collect,
    content,
    names_in,
    substitute,
    variables,
    variables_of,
)
from rcfif_sym.spline.equation import REDUCED
from rcfif_sym.symbolic.conversions import from_form, to_form

#: The value and the derivatives of S at the left and right ends, of the interval and of the whole.
LOCAL = (("y_i", "d_i", "dd_i"), ("y_ip1", "d_ip1", "dd_ip1"))
WHOLE = (("y_1", "d_1", "dd_1"), ("y_N", "d_N", "dd_N"))

DATA = tuple(name for jet in (*LOCAL, *WHOLE) for name in jet)
REDUCED_DATA = ("A", "D", "p", "q", "s", "pp", "ss")
#: Every variable of a derivation but the shape parameters.
NAMES = ("alpha", "h", "H", "theta", *DATA, *REDUCED_DATA)

#: What each reduced datum is made of: that of the interval, less α/aᵛ times that of the whole.
OF_INTERVAL, OF_WHOLE = (
    {"q": chord} | dict(zip(sum(REDUCED, ()), sum(jets, ()), strict=True))
    for chord, jets in (("Delta_i", LOCAL), ("Delta", WHOLE))
)
#: The slopes of the interval's chord and of the whole chord.
CHORDS = {"Delta_i": "(y_ip1 - y_i)/h", "Delta": "(y_N - y_1)/H"}
ORDER = {"q": 1} | {name: nu for jet in REDUCED for nu, name in enumerate(jet)}


def definition(name: str, share: str = "a_i") -> str:
    """A reduced datum in terms of the data. Delta_i and Delta are the slopes of the two chords."""
    divisor = ("", f"/{share}", f"/{share}**2")[ORDER[name]]
    return f"{OF_INTERVAL[name]} - alpha*{OF_WHOLE[name]}{divisor}"


def data_in(poly: Poly) -> list[str]:
    """Which of h and the reduced data `poly` depends on."""
    return [name for name in names_in(poly) if name in ("h", *REDUCED_DATA)]


def ring_with(parameters: Iterable[str]) -> dict[str, Poly]:
    """The variables of a derivation with these shape parameters."""
    return variables((*parameters, *NAMES))


@dataclass(frozen=True)
class Derivative:
    """R⁽ᵛ⁾(x)/aᵛ = number · Σ form[k] θᵏ(1−θ)ⁿ⁻ᵏ / (hᵐ Qᵛ⁺¹), where m is `width_power`."""

    form: list[Poly]
    number: Flint
    width_power: int


@dataclass(frozen=True, eq=False)
class Piece:
    """The rational part with denominator `Q` that makes S `smoothness` times differentiable.

    Q may hold h and reduced data other than D. So may a `given` numerator. Both are `scale` times
    what the user wrote, which may have had a divisor.
    """

    Q: Poly
    smoothness: int
    given: Poly | None = None
    scale: Poly = 1

    @property
    def degree(self) -> int:
        """The degree of P. A derived one has a coefficient for each Hermite condition."""
        return 2 * self.smoothness + 1 if self.given is None else len(self.numerator) - 1

    @cached_property
    def is_linear(self) -> bool:
        """Whether Q is free of the data, and P is linear in them."""
        monomials = (monomial for monomial, _ in collect(self.in_slopes, REDUCED_DATA))
        return not data_in(self.Q) and all(each.total_degree() == 1 for each in monomials)

    @property
    def share(self) -> str:
        """What h/H is called: a_i, unless a parameter is."""
        return "a" if "a_i" in self.ring else "a_i"

    @property
    def definitions(self) -> dict[str, str]:
        """The share, the slopes of the chords and the reduced data, each from those before."""
        reduced = {name: definition(name, self.share) for name in self.reduced_names}
        return {self.share: "h/H"} | CHORDS | reduced

    @property
    def reduced_names(self) -> list[str]:
        """The reduced data that this smoothness has."""
        return [name for name in REDUCED_DATA if name == "q" or ORDER[name] <= self.smoothness]

    @cached_property
    def ring(self) -> dict[str, Poly]:
        """The variables, by name."""
        return variables_of(self.Q)

    @cached_property
    def numerator(self) -> list[Poly]:
        """The form of P, in reduced data."""
        if self.given is None:
            return self._solve([self._taylor(jet, "h", end) for end, jet in enumerate(REDUCED)])
        A, D, h, q = (self.ring[name] for name in "ADhq")
        return to_form(_replaced(self.given, h * q, D - A))

    @cached_property
    def numerator_in_data(self) -> list[Poly]:
        """The form of P in the data. A reduced datum stays where that would need a division."""
        if not self.is_linear:
            return self.numerator
        if self.given is not None:
            return [self._in_data(term) for term in self.numerator]
        return self._solve(
            [
                self._taylor(LOCAL[end], "h", end)
                - self.ring["alpha"] * self._taylor(WHOLE[end], "H", end)
                for end in (0, 1)
            ]
        )

    @cached_property
    def in_slopes(self) -> Poly:
        """P with D = A + hq. Then A drops out of R′, if the scheme reproduces constants."""
        A, h, q = (self.ring[name] for name in "Ahq")
        return substitute(from_form(self.numerator), {"D": A + h * q})

    def derivative(self, nu: int) -> Derivative:
        """R, R′/a, R″/a², … in reduced data."""
        if nu == 0:
            return Derivative(self.numerator, content([]), 0)
        top, h = self.differentiate(self.in_slopes, nu), self.ring["h"]
        # d/dx = (1/H) d/dθ and aH = h, so each derivative brings a factor 1/h.
        width_power = nu
        while width_power and top % h == 0:
            top, width_power = top / h, width_power - 1
        number = content([top])
        return Derivative(to_form(top / number), number, width_power)

    def differentiate(self, P: Poly, nu: int) -> Poly:
        """The numerator, over Qᵛ⁺¹, of the ν-th derivative of P/Q in θ."""
        for m in range(1, nu + 1):
            P = P.derivative("theta") * self.Q - m * P * self.Q.derivative("theta")
        return P

    def _in_data(self, poly: Poly) -> Poly:
        h, H, alpha = (self.ring[name] for name in ("h", "H", "alpha"))
        for name in sum(REDUCED, ()):
            nu, here, there = ORDER[name], self.ring[OF_INTERVAL[name]], self.ring[OF_WHOLE[name]]
            poly = _replaced(poly, h**nu * self.ring[name], h**nu * here - alpha * H**nu * there)
        return poly

    def _taylor(self, jet: Sequence[str], width: str, end: int) -> Poly:
        step = self.ring[width] * (self.ring["theta"] - end)
        return sum(self.ring[jet[j]] * step**j / factorial(j) for j in range(self.smoothness + 1))

    def _solve(self, taylor: Sequence[Poly]) -> list[Poly]:
        left, right = (self.Q * R for R in taylor)
        mirrored = substitute(right, {"theta": 1 - self.ring["theta"]})
        return self._match(left) + self._match(mirrored)[::-1]

    def _match(self, target: Poly) -> list[Poly]:
        """The first half of the form that agrees with `target` at θ = 0."""
        # θᵏ(1−θ)ⁿ⁻ᵏ vanishes to order k there, so the conditions are a triangular system.
        theta, found = self.ring["theta"], []
        for k in range(self.smoothness + 1):
            found.append(substitute(target / theta**k, {"theta": 0}))
            target = target - found[k] * theta**k * (1 - theta) ** (self.degree - k)
        return found


def _replaced(poly: Poly, monomial: Poly, value: Poly) -> Poly:
    """`poly` with `value` for `monomial`, as often as that divides a term."""
    multiple, rest = divmod(poly, monomial)
    return rest + value * _replaced(multiple, monomial, value) if multiple else rest
