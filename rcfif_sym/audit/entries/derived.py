"""What the `of` of a printed formula stands for: parts of the scheme's own derivation."""

import re
from collections.abc import Collection
from functools import reduce
from operator import mul
from typing import NamedTuple

from rcfif_sym.audit.language.conditions import ZERO
from rcfif_sym.audit.language.names import primes
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.errors import InputError
from rcfif_sym.formula.letters import superscript
from rcfif_sym.formula.tree import Formula
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.rational import from_flint
from rcfif_sym.numbers import quoted
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.symbolic.conversions import to_form

#: P, Q, R or S, with primes, and perhaps the index of a coefficient.
PART = re.compile(r"(?<![A-Za-z_])([PQRS])(?![\w])(['′″]*)(?:\[\s*(\d{1,4})\s*\])?")
_A, _H = Formula.named("a"), Formula.named("h")


class Derived(NamedTuple):
    """A derived formula, and its name in words."""

    formula: Formula
    words: str
    #: For a part with several readings: whose they are, such as "R′[]", and which one this is.
    reading: tuple[str, int] = ("", 0)


def readings(setting: Setting, of: str, degree: int, also: Collection[str]) -> list[Derived]:
    """What `of` may mean. Papers take different factors out of a derivative, so a bare part has
    each usual reading. Inside a formula it has only the first.
    """
    if bare := PART.fullmatch(of):
        family = bare[1] + "′" * primes(bare[2]) + "[]" * (bare[3] is not None)
        found = enumerate(_readings(setting, bare, degree))
        return [each._replace(reading=(family, k)) for k, each in found]
    parts: dict[str, Formula] = {}

    def named(match: re.Match[str]) -> str:
        if match[0] in setting.defined or match[0] in setting.constants:
            return match[0]
        parts[name := f"part{len(parts)}_"] = _readings(setting, match, degree)[0].formula
        return f"({name}*1)"

    text = PART.sub(named, of)
    try:
        formula = setting.formula(text, [*also, *(f"part{k}_" for k in range(len(parts)))])
    except InputError as error:
        cause = str(error).replace(quoted(text), quoted(of))
        raise InputError(f"{cause} (it may be P, R, R', R'' or a coefficient, as P[1])") from None
    return [Derived(formula.substitute(parts), of)]


def _as_formula(setting: Setting, poly: Poly) -> Formula:
    """A polynomial of the derivation, in the symbols of the setting."""
    symbols = {name: symbol for symbol, name in setting.parameters.items()}
    names = [Formula.named(symbols.get(name, name)) for name in poly.context().names()]
    terms = [ZERO, ZERO]
    for exponents, number in poly.terms():
        powers = (x ** int(n) for x, n in zip(names, exponents, strict=True) if n)
        terms.append(reduce(mul, powers, Formula.of(from_flint(number))))
    return Formula("sum", tuple(terms))


def _readings(setting: Setting, part: re.Match[str], degree: int) -> list[Derived]:
    piece, letter, nu = setting.scheme.piece, part[1], primes(part[2])
    if (nu and letter in "PQ") or nu > 3:
        raise InputError(
            f"{quoted(part[0])} is not derived: only R has derivatives, up to the third"
        )
    if letter == "S" and setting.fractal:
        raise InputError("S has a formula only if the scheme says fractal = false; did you mean R?")
    name, found = letter + "′" * nu, piece.derivative(nu)
    form = to_form(piece.Q) if letter == "Q" else found.form
    scale, Q = (_as_formula(setting, 0 * piece.Q + poly) for poly in (piece.scale, piece.Q))
    number = Formula.of(from_flint(found.number))
    factor = number / _H**found.width_power
    if part[3] is None:
        whole = _as_formula(setting, bernstein.evaluate(form, piece.ring["theta"]))
        if letter in "PQ":
            return [Derived(whole / scale, name)]
        share = f"a{superscript(str(nu)) * (nu > 1)}"
        over_share = Derived(
            factor * whole / Q ** (nu + 1), name if letter == "S" or not nu else f"{name}/{share}"
        )
        if letter == "S" or not nu:
            return [over_share]
        true = Derived(over_share.formula * _A**nu, name)
        return [true, over_share] if setting.fractal else [over_share, true]
    form, k = bernstein.elevate(form, degree), int(part[3])
    if k >= len(form):
        raise InputError(
            f"{quoted(part[0])} does not exist: the degree is {len(form) - 1}, unless `degree`"
            " raises it"
        )
    basis = (
        Formula.named("theta") ** k,
        (Formula.of(1) - Formula.named("theta")) ** (len(form) - 1 - k),
    )
    factors = [b.args[0] if b.args[1].value == 1 else b for b in basis if b.args[1].value]
    term = Formula("product", tuple(factors)).text() if factors else "1"
    subject = name if letter in "PQ" else f"the numerator of {name}"
    c, words = _as_formula(setting, form[k]), f"the coefficient of {term} in {subject}"
    if not nu:
        return [Derived(c / scale, words)]
    full = factor * c / scale ** (nu + 1)
    multiples = [Derived(number * c, f"{number.text()} times {words}")] * (found.number != 1)
    return [Derived(c, words), *multiples, Derived(full, f"{words}, with no factor taken out")]
