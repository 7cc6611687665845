"""Runs a formula on rational functions or, quickly, on rationals. Only algebra is admitted."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, reduce
from math import prod
from operator import add, itemgetter, mul
from typing import Any, TypeAlias

from gmpy2 import isqrt, mpq

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import constant_value
from rcfif_sym.formula.tree import Formula
from rcfif_sym.fractal.rational import to_flint
from rcfif_sym.numbers import Exact, bit_size, quoted
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.proof.quotients import Ratio

Quick: TypeAlias = Callable[[Mapping[str, Exact]], Exact]

RATIONAL = frozenset({"number", "name", "sum", "minus", "product", "over", "power"})
_ROOT_SCALE = 2**40


def algebraic(formula: Formula, text: str) -> Formula:
    """The formula with whole exponents ≥ 0 only, if it is algebra and within the limits."""
    done: dict[Formula, Formula] = {}
    sizes: dict[Formula, int] = {}
    degrees: dict[Formula, float] = {}
    for part in formula.parts():
        if part.kind not in {*RATIONAL, "min", "max", "abs", "sqrt"}:
            raise InputError(
                f"{quoted(text)} uses {part.value or part.kind}, but only arithmetic, min, max,"
                " abs and sqrt can be checked exactly"
            )
        new = replace(part, args=tuple(done[arg] for arg in part.args))
        inner = [degrees[arg] for arg in part.args]
        degree = sum(inner) if part.kind == "product" else max(inner, default=1)
        if part.kind == "number":
            degree = bit_size(part.value) / 64
        elif part.kind == "power":
            new, times = _whole_power(new.args[0], new.args[1], text)
            degree = inner[0] * times
        done[part], degrees[part] = new, degree
        sizes[part] = 1 + sum(sizes[arg] for arg in part.args)
        limits.FORMULA_PARTS.check(sizes[part], quoted(text))
        limits.EXPONENT.check(degree, quoted(text))
    return done[formula]


def _whole_power(base: Formula, exponent: Formula, text: str) -> tuple[Formula, int]:
    n = constant_value(exponent)
    if n is None or n.denominator > 2:
        raise InputError(f"in {quoted(text)}, an exponent is not a whole number, or half of one")
    limits.EXPONENT.check(times := abs(int(n.numerator)), quoted(text))
    power = (Formula("sqrt", (base,)) if n.denominator == 2 else base) ** times
    return Formula("over", (power,)) if n < 0 else power, times


def is_rational(formula: Formula) -> bool:
    """Whether it is free of min, max, abs and sqrt."""
    return all(part.kind in RATIONAL for part in formula.parts())


def constant(ring: Any, value: Exact) -> Ratio:
    """A number, as a rational function."""
    return Ratio(ring.constant(to_flint(mpq(value))), ring.constant(1))


def as_ratio(
    formula: Formula,
    values: Mapping[str, Ratio],
    ring: Any,
    special: Callable[[Formula, Sequence[Ratio]], Ratio | None] = lambda *_: None,
) -> Ratio:
    """The rational function. `special` sees each quotient, and must answer for what is no ratio."""
    done: dict[Formula, Ratio] = {}
    for part in formula.parts():
        args = [done[arg] for arg in part.args]
        match part.kind:
            case "number":
                value = constant(ring, part.value)
            case "name":
                value = values[part.value]
            case "sum" | "product":
                value = reduce(add if part.kind == "sum" else mul, args)
            case "minus":
                value = -args[0]
            case "power":
                value = args[0] ** args[1]
            case _:
                value = special(part, args) or constant(ring, 1) / args[0]
        done[part] = value
    return done[formula]


def composed(poly: Poly, values: Mapping[str, Ratio], ring: Any) -> Ratio:
    """A polynomial of any ring, with rational functions of `ring` for its variables."""
    names, degrees = poly.context().names(), [max(int(n), 0) for n in poly.degrees()]
    used = [(k, values[name], degrees[k]) for k, name in enumerate(names) if degrees[k]]
    top, one = ring.constant(0), ring.constant(1)
    for exponents, number in poly.terms():
        factors = (v.top ** exponents[k] * v.bottom ** (n - exponents[k]) for k, v, n in used)
        top += prod(factors, start=one) * number
    return Ratio.of(top, prod((v.bottom**n for _, v, n in used), start=one))


@lru_cache(maxsize=4_096)
def quick(formula: Formula) -> Quick:
    """For searches: roots are rounded, and a missing value raises an `ArithmeticError`."""
    if formula.kind == "name":
        return itemgetter(formula.value)
    if formula.kind == "number":
        return lambda _: formula.value
    first, *rest = map(quick, formula.args)
    if not rest:
        single = _SINGLE[formula.kind]
        return lambda values: single(first(values))
    join = _JOINS[formula.kind]

    def joined(values: Mapping[str, Exact]) -> Exact:
        value = first(values)
        for other in rest:
            value = join(value, other(values))
        return value

    return joined


def _root(value: Exact) -> Exact:
    if value < 0:
        raise ArithmeticError("the root of a negative number")
    top, bottom = value.numerator, value.denominator
    return mpq(isqrt(top * bottom * _ROOT_SCALE**2), bottom * _ROOT_SCALE)


_SINGLE: dict[str, Callable[[Exact], Exact]] = {
    "minus": lambda value: -value,
    "over": lambda value: 1 / value,
    "abs": abs,
    "sqrt": _root,
}
_JOINS: dict[str, Callable[[Exact, Exact], Exact]] = {
    "sum": add,
    "product": mul,
    "min": min,
    "max": max,
    "power": lambda base, exponent: base ** int(exponent),
}
