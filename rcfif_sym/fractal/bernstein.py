"""Polynomials on [0, 1] as coefficients of (1−θ)ⁿ, θ(1−θ)ⁿ⁻¹, …, θⁿ.

This is the paper's basis: Bernstein's without the binomial factors, so a product is a
convolution, and coefficients that are all ≥ 0 prove that the polynomial is. A coefficient may be a
number, a symbol, or an array with one entry per interval. That is why these are lists: FLINT's
polynomials, which serve wherever one exact polynomial is meant (`rational`), hold only numbers.
"""

from collections.abc import Sequence
from math import comb
from typing import TypeAlias

from rcfif_sym.numbers import Scalar

Form: TypeAlias = Sequence[Scalar]


def evaluate(form: Form, theta: Scalar) -> Scalar:
    """The value at θ, by Horner's rule in 1 − θ."""
    rest = 1 - theta
    value, power = form[0], 1
    for coefficient in form[1:]:
        power = power * theta
        value = value * rest + coefficient * power
    return value


def multiply(left: Form, right: Form, count: int | None = None) -> list[Scalar]:
    """The product, or its first `count` coefficients."""
    product: list[Scalar] = []
    for j, u in enumerate(left):
        for k, v in enumerate(right if count is None else right[: max(count - j, 0)]):
            if j + k < len(product):
                product[j + k] = product[j + k] + u * v
            else:
                product.append(u * v)
    return product


def power(form: Form, exponent: int) -> list[Scalar]:
    """The polynomial raised to a power of 1 or more."""
    return list(form) if exponent == 1 else multiply(power(form, exponent - 1), form)


def elevate(form: Form, degree: int) -> list[Scalar]:
    """The same polynomial written with `degree` + 1 coefficients (or more, if it has more)."""
    form = list(form)
    while len(form) <= degree:
        form = [form[0], *(form[k] + form[k + 1] for k in range(len(form) - 1)), form[-1]]
    return form


def subtract(left: Form, right: Form, factor: Scalar = 1) -> list[Scalar]:
    """left − factor · right, in the higher of the two degrees."""
    degree = max(len(left), len(right)) - 1
    pairs = zip(elevate(left, degree), elevate(right, degree), strict=True)
    return [u - factor * v for u, v in pairs]


def derivative(form: Form) -> list[Scalar]:
    """The derivative in θ."""
    n = len(form) - 1
    return [(k + 1) * form[k + 1] - (n - k) * form[k] for k in range(n)] or [0 * form[0]]


def quotient_derivative(P: Form, Q: Form, m: int = 1) -> list[Scalar]:
    """The numerator of (P / Qᵐ)′ over the denominator Qᵐ⁺¹."""
    if len(Q) == 1:
        return multiply(derivative(P), Q)
    return subtract(multiply(derivative(P), Q), multiply(P, derivative(Q)), m)


def to_powers(form: Form) -> list[Scalar]:
    """The coefficients of 1, θ, θ², …"""
    n = len(form) - 1
    return [
        sum((-1) ** (k - j) * comb(n - j, k - j) * form[j] for j in range(k + 1))
        for k in range(n + 1)
    ]


def from_powers(coefficients: Sequence[Scalar]) -> list[Scalar]:
    """The form of the polynomial with these coefficients of 1, θ, θ², …"""
    n = len(coefficients) - 1
    return [sum(comb(n - j, k - j) * coefficients[j] for j in range(k + 1)) for k in range(n + 1)]


def halves(form: Form) -> tuple[list[Scalar], list[Scalar]]:
    """The polynomial on [0, ½] and on [½, 1], each rescaled to [0, 1] and multiplied by 2ⁿ."""
    n = len(form) - 1

    def first_half(c: Form) -> list[Scalar]:
        return [
            sum(comb(n - j, k - j) * 2 ** (n - k) * c[j] for j in range(k + 1))
            for k in range(n + 1)
        ]

    return first_half(form), first_half(form[::-1])[::-1]
