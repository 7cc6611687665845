"""Writes polynomials in Python syntax, grouped as a person would group them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from rcfif_sym.fractal.rational import Flint
from rcfif_sym.proof.polynomials import (
    Poly,
    collect,
    factored,
    names_in,
    positive_part,
    powers,
    substitute,
    variables_of,
)
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import DATA, REDUCED_DATA

_WORD = re.compile(r"\w+")


class _Term(NamedTuple):
    negative: bool
    text: str


def write(poly: Poly) -> str:
    """The polynomial, factored, and collected in whichever way takes the fewest symbols."""
    return _join(_terms(poly))


def write_sum(polys: Iterable[Poly]) -> str:
    """A sum of polynomials, each grouped by itself."""
    return _join([term for poly in polys for term in _terms(poly)])


def write_quotient(top: Poly, bottom: Poly) -> str:
    """top / bottom."""
    return write(top) if bottom == 1 else f"{_bracket(write(top))}/{_divisor(write(bottom))}"


def write_form(coefficients: Sequence[str]) -> str:
    """Σ c_k θᵏ(1−θ)ⁿ⁻ᵏ, for coefficients that are already written."""
    n = len(coefficients) - 1
    return _series(coefficients, [(k, n - k) for k in range(n + 1)])


def write_in_theta(poly: Poly) -> str:
    """A polynomial in θ, in the shortest of the three usual ways."""
    theta = variables_of(poly)["theta"]
    start, end = (substitute(poly, {"theta": value}) for value in (0, 1))
    chord = start * (1 - theta) + end * theta
    ends, bulge = to_form(chord), to_form((poly - chord) / (theta * (1 - theta)))
    places = [(k, len(ends) - 1 - k) for k in range(len(ends))]
    places += [(k + 1, len(bulge) - k) for k in range(len(bulge))]
    plain = powers(poly, "theta")
    return min(
        write_form([write(term) for term in to_form(poly)]),
        _series([write(term) for term in (*ends, *bulge)], places),
        _series([write(term) for term in plain], [(k, 0) for k in range(len(plain))]),
        # 1 − θ reads as one symbol.
        key=lambda text: _size(text.replace("(1 - theta)", "theta")),
    )


def write_inequality(inequality: Inequality) -> str:
    """The inequality with its positive terms on one side and its negative terms on the other."""
    excess = inequality.excess
    larger = positive_part(excess)
    if larger == excess:
        larger = excess - _constant(excess)
    equal = "" if inequality.strict else "="
    if larger.is_constant():
        return f"{write(larger - excess)} <{equal} {write(larger)}"
    return f"{write(larger)} >{equal} {write(larger - excess)}"


def times(*factors: str) -> str:
    """The product of written factors."""
    return "*".join(_bracket(factor) for factor in factors if factor != "1") or "1"


def raised(base: str, exponent: int) -> str:
    """A power of a name, or of something in brackets."""
    return "1" if exponent == 0 else base if exponent == 1 else f"{base}**{exponent}"


def over(top: str, *factors: str) -> str:
    """`top` divided by the product of written factors."""
    bottom = [factor for factor in factors if factor != "1"]
    if not bottom:
        return top
    return f"{_bracket(top)}/{_divisor(times(*bottom) if len(bottom) > 1 else bottom[0])}"


def rename(text: str, names: Mapping[str, str]) -> str:
    """`text` with other names, or bracketed expressions, in place of some of its names."""
    return _WORD.sub(lambda word: names.get(word[0], word[0]), text)


def _series(coefficients: Sequence[str], places: Iterable[tuple[int, int]]) -> str:
    terms = []
    for text, (k, m) in zip(coefficients, places, strict=True):
        negative = text.startswith("-") and not _is_sum(text)
        basis = (raised("theta", k), raised("(1 - theta)", m))
        if text != "0":
            size = text[negative:]
            terms.append(_Term(negative, times(size, *basis) if k + m else size))
    return _join(terms, reorder=False)


def _terms(poly: Poly) -> list[_Term]:
    if len(poly) < 2:
        return _expanded(poly)
    number, factors = factored(poly)
    common = abs(number) != 1 and all(c.q == number.q for c in poly.coeffs())
    if common or len(factors) > 1 or factors[0][1] > 1:
        return [_product(number, factors, alone=True)]
    if not positive_part(poly):
        return [_Term(True, _bracket(write(-poly)))]
    names = names_in(poly)
    if "alpha" in names and len(parts := powers(poly, "alpha")) == 2:
        scaled = write(-parts[1])
        minus = scaled.startswith("-")
        return [
            *_terms(parts[0]),
            _Term(not minus, times("alpha", write(parts[1]) if minus else scaled)),
        ]
    data = list(filter(_is_datum, names))
    if len(data) in (0, len(names)):
        return _expanded(poly)
    ways = (data, [name for name in names if name not in data])
    return min((_collected(poly, way) for way in ways), key=lambda terms: _size(_join(terms)))


def _collected(poly: Poly, names: Sequence[str]) -> list[_Term]:
    """One term for each cofactor of the monomials in `names`, up to a number."""
    groups: dict[str, Poly] = {}
    for monomial, cofactor in collect(poly, names):
        key = monomial if cofactor.is_constant() else cofactor / cofactor.leading_coefficient()
        groups[str(key)] = groups.get(str(key), 0) + monomial * cofactor
    terms = []
    for group in groups.values():
        number, factors = factored(group)
        lone = len(factors) == 1 and factors[0][1] == 1 and abs(number) == 1
        terms += _expanded(group) if lone else [_product(number, factors)]
    return terms


def _product(number: Flint, factors: Sequence[tuple[Poly, int]], alone: bool = False) -> _Term:
    """Factors are turned so that most of their terms are positive, or to avoid a leading minus."""
    turned = []
    for factor, exponent in factors:
        if _balance(factor) < 0:
            factor, number = -factor, number * (-1) ** exponent
        turned.append((factor, exponent))
    for k, (factor, exponent) in enumerate(turned):
        mixed = positive_part(factor) != factor
        if (
            number < 0
            and exponent % 2
            and mixed
            and (alone or not (_balance(factor) or _constant(factor)))
        ):
            turned[k], number = (-factor, exponent), -number
    turned.sort(key=lambda pair: _place(pair[0]))
    return _scaled(number, [raised(_bracket(write(f)), exponent) for f, exponent in turned])


def _constant(poly: Poly) -> Poly:
    return substitute(poly, dict.fromkeys(names_in(poly), 0))


def _is_datum(name: str) -> bool:
    return name in (*DATA, *REDUCED_DATA) or name.startswith("Delta_")


def _balance(poly: Poly) -> int:
    return sum(1 if number > 0 else -1 for number in poly.coeffs())


def _place(factor: Poly) -> tuple[bool, bool, int]:
    """Parameters stand before data, and among either kind single symbols before brackets."""
    names, used = factor.context().names(), names_in(factor)
    return any(map(_is_datum, used)), len(factor) > 1, names.index(used[0])


def _expanded(poly: Poly) -> list[_Term]:
    names = poly.context().names()
    return [
        _scaled(number, [raised(name, int(n)) for name, n in zip(names, key, strict=True)])
        for key, number in poly.terms()
    ]


def _scaled(number: Flint, factors: Sequence[str]) -> _Term:
    # The division comes last, so that Python keeps exact arguments exact.
    return _Term(number < 0, over(times(str(abs(number.p)), *factors), str(number.q)))


def _join(terms: Sequence[_Term], reorder: bool = True) -> str:
    if reorder and terms and terms[0].negative:
        terms = sorted(terms, key=lambda term: term.negative)
    text = "".join(f" {'-' if negative else '+'} {text}" for negative, text in terms)
    return "0" if not terms else "-" * terms[0].negative + text[3:]


def _size(text: str) -> int:
    return len(_WORD.findall(text))


def _outside_brackets(text: str) -> str:
    while (shorter := re.sub(r"\([^()]*\)", "", text)) != text:
        text = shorter
    return text


def _is_sum(text: str) -> bool:
    return " " in _outside_brackets(text)


def _bracket(text: str) -> str:
    return f"({text})" if _is_sum(text) else text


def _divisor(text: str) -> str:
    return f"({text})" if re.search(r"[ */-]", _outside_brackets(text).replace("**", "")) else text
