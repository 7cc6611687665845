"""A function whose error exceeds a claimed bound: its k-th derivative follows the kernel's sign."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import count, pairwise
from math import factorial, perm
from typing import Any

from gmpy2 import mpq, sign

from rcfif_sym.numbers import Exact, exact, fraction, show
from rcfif_sym.proof.polynomials import evaluate
from rcfif_sym.symbolic.derivation.peano import sign_changes
from rcfif_sym.symbolic.derivation.peano_kernel import Operator, power_of_x


@dataclass(frozen=True)
class Witness:
    """A Cᵏ function f on [0, 1] with max |f⁽ᵏ⁾| = `norm`, and |f − s| = `error` at `theta`."""

    k: int
    theta: Fraction
    error: Fraction
    norm: int
    #: f is the sum of c (x − τ)₊ⁿ over these (c, τ, n).
    terms: tuple[tuple[Fraction, Fraction, int], ...]
    #: f, in words.
    text: str

    @classmethod
    def of_power(cls, n: int, k: int, theta: Exact, error: Exact) -> "Witness":
        """xⁿ, for n ≤ k."""
        terms, norm = ((Fraction(1), Fraction(0), n),), factorial(k) if n == k else 0
        return cls(k, fraction(theta), fraction(abs(error)), norm, terms, f"f = {power_of_x(n)}")

    def jet(self, x: Any, order: int) -> list[Fraction]:
        """f, f′, … at x, up to `order`."""
        return [fraction(_derivative(self.terms, exact(x), nu)) for nu in range(order + 1)]

    def __str__(self) -> str:
        return (
            f"on the one interval [0, 1], {self.text}: its derivative of order {self.k} has size"
            f" {self.norm}, and |f − s| is {show(self.error, 10)} at x = {self.theta}"
        )


def witness_at(operator: Operator, k: int, theta: Exact, c: Exact) -> Witness:
    """A witness against c, which ∫ |K| dτ must exceed at this θ."""
    at = {"theta": theta}
    Q = evaluate(operator.Q, at)
    if abs(error := evaluate(operator.defect(k), at) / Q) > c * factorial(k):
        return Witness.of_power(k, k, theta, error)
    left, right, *masses = (
        [mpq(evaluate(term, at)) for term in density.terms] for density in operator.densities(k)
    )
    runs = [(theta * u, theta * v, sigma) for u, v, sigma in _runs(left)]
    runs += [(1 - (1 - theta) * v, 1 - (1 - theta) * u, s) for u, v, s in _runs(right)[::-1]]
    ends = [sign(mass[0]) for mass in masses] or [runs[0][2], runs[-1][2]]
    for digits in count(2):
        nodes = _broken_line(runs, ends, mpq(1, 10**digits))
        terms = _integrated(nodes, k)
        s = sum(
            evaluate(term, at) * _derivative(terms, mpq(end), nu)
            for end in (0, 1)
            for nu, term in enumerate(operator.B[end])
        )
        if (error := abs(_derivative(terms, theta, 0) - s / Q)) > c:
            break
    points = ", ".join(f"({show(x, digits + 2)}, {y})" for x, y in nodes)
    text = f"f is the {k}-fold integral from 0 of the broken line through {points}"
    return Witness(k, fraction(theta), fraction(error), 1, terms, text)


def _runs(terms: list[Exact]) -> list[tuple[Exact, Exact, int]]:
    """The stretches of [0, 1] on which Σ terms[j] uʲ keeps a sign, and that sign."""
    found = []
    for u, v in pairwise([mpq(0), *sign_changes(terms), mpq(1)]):
        integral = sum(term * (v**n - u**n) / n for n, term in enumerate(terms, 1))
        found.append((u, v, sign(integral) or 1))
    return found


def _broken_line(
    runs: list[tuple[Exact, Exact, int]], ends: list[int], step: Exact
) -> list[tuple[Exact, int]]:
    """Nodes, at multiples of `step`, of a continuous function that is near those signs."""
    nodes = [(mpq(0), ends[0])]
    for start, end, sigma in runs:
        first, last = (start // step + 1) * step, min((end // step) * step, 1 - step)
        nodes += [(x, sigma) for x in sorted({first, last}) if first <= last]
    nodes.append((mpq(1), ends[1]))
    inner = zip(nodes, nodes[1:], nodes[2:], strict=False)
    return [nodes[0], *(v for u, v, w in inner if not u[1] == v[1] == w[1]), nodes[-1]]


def _integrated(
    nodes: list[tuple[Exact, int]], k: int
) -> tuple[tuple[Fraction, Fraction, int], ...]:
    """The k-fold integral of a broken line, as truncated powers."""
    slopes = [0, *((v[1] - u[1]) / (v[0] - u[0]) for u, v in pairwise(nodes))]
    bends = [
        (fraction((after - before) / factorial(k + 1)), fraction(x), k + 1)
        for (x, _), (before, after) in zip(nodes, pairwise(slopes), strict=False)
        if after != before
    ]
    return (Fraction(nodes[0][1], factorial(k)), Fraction(0), k), *bends


def _derivative(terms: tuple[tuple[Fraction, Fraction, int], ...], x: Exact, nu: int) -> Exact:
    present = ((c, tau, n) for c, tau, n in terms if x >= tau and n >= nu)
    return sum((mpq(c) * perm(n, nu) * (x - tau) ** (n - nu) for c, tau, n in present), mpq(0))
