"""Exact counterexamples to an order: a polynomial whose error is known for every mesh.

On equal intervals of [0, 1], let t be a knot. Then S(t) = f(t), so the functional equation gives
S(th) = α f(t) + R(t) exactly, as a rational function of h.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq_mpoly_ctx
from gmpy2 import mpq

from rcfif_sym.audit.curves.curve import KNOT_OF
from rcfif_sym.audit.entries.numbers import read_curves
from rcfif_sym.audit.language.arithmetic import as_ratio, composed, constant, is_rational
from rcfif_sym.audit.language.kinds import contraction
from rcfif_sym.audit.language.names import AT_KNOTS, DERIVED, REDUCED
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.theorem.goals import of_scheme
from rcfif_sym.errors import InputError
from rcfif_sym.formula.conditions import divisors
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.formula.tree import SIGNS, Formula
from rcfif_sym.fractal.rational import from_flint, to_flint
from rcfif_sym.numbers import Exact, exact
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.proof.quotients import Ratio
from rcfif_sym.spline.slopes import RULES
from rcfif_sym.symbolic.grouping import write_quotient

_RING: Any = fmpq_mpoly_ctx.get(("h",), "lex")
_H = Ratio(_RING.gen(0), _RING.constant(1))
#: The rules that give a slope as a fixed sum of a few chords.
_LINEAR = ("arithmetic", "forward", "backward", "high-order")
#: The mesh from which those sums are read, and the meshes on which a family is rechecked.
_STENCIL, _RECHECKED = 12, (24, 48)
#: On [0, 1] each is positive, and f′ and f″ are not 0: no rule can plead a flat spot.
_SHAPES = ("(x + 1)^{n}", "2^{n} + 1 - (2 - x)^{n}", "(2 - x)^{n}", "2^{n} + 1 - (x + 1)^{n}")


class Family(NamedTuple):
    """For `f`, the error at the point `at` is `error`, of this `order`."""

    f: Formula
    meshes: str
    at: str
    error: str
    order: int


def find_family(
    setting: Setting, rules: Mapping[str, Formula], slopes: str, f: Formula | None, order: Exact
) -> Family | None:
    """A polynomial, `f` if it is given, whose error has a lower order."""
    if slopes != "exact" and (slopes not in _LINEAR or setting.scheme.smoothness > 1):
        return None
    for each in _polynomials(int(order) + 1) if f is None else [f]:
        for t in (mpq(1, 2), mpq(1, 3)) if is_rational(each) and not divisors(each) else ():
            with suppress(InputError):
                poly = as_ratio(each, {"x": _H}, _RING).top
                values = _first_interval(rules, slopes, poly) | {"theta": constant(_RING, t)}
                error = _error(setting, values, poly)
                if error.top.is_zero() or (found := _order(error)) >= order:
                    continue
                if _lasts(setting, values) and all(
                    _confirms(setting, rules, slopes, poly, t, error, n) for n in _RECHECKED
                ):
                    text = read_formula(write_quotient(error.top, error.bottom)).text()
                    return Family(each, f"{t.denominator}n", f"h/{t.denominator}", text, found)
    return None


def _polynomials(highest: int) -> Iterator[Formula]:
    for n in range(2, highest + 2):
        yield from (read_formula(shape.format(n=n)) for shape in _SHAPES)


def _first_interval(rules: Mapping[str, Formula], slopes: str, f: Poly) -> dict[str, Ratio]:
    """The values of the names on [0, h]."""
    one, zero, values = constant(_RING, 1), constant(_RING, 0), {}
    for name, (column, (_, k)) in KNOT_OF.items():
        x, nu = (zero, _H, one)[k], AT_KNOTS.index(column) - 1
        values[name] = x if nu < 0 else _at(f, x, nu)
        if nu == 1 and slopes != "exact":
            values[name] = zero
            for j, weight in enumerate(_weights(slopes, k)):
                left = _H * constant(_RING, j if k >= 0 else j - _STENCIL) + (zero, zero, one)[k]
                values[name] += constant(_RING, weight) * (_at(f, left + _H) - _at(f, left)) / _H
    plain = {name: formula for name, formula in DERIVED.items() if name not in REDUCED}
    for name, formula in (plain | {"alpha": rules["alpha"]} | REDUCED | dict(rules)).items():
        values[name] = as_ratio(formula, values, _RING, _for_small_h)
    return values


def _error(setting: Setting, values: dict[str, Ratio], f: Poly) -> Ratio:
    """S(θh) − f(θh)."""
    piece, theta = setting.scheme.piece, values["theta"]
    R = of_scheme(setting, piece.in_slopes, values) / of_scheme(setting, piece.Q, values)
    return values["alpha"] * _at(f, theta) + R - _at(f, theta * _H)


def _lasts(setting: Setting, values: Mapping[str, Ratio]) -> bool:
    """Whether the first interval meets the assumptions for all small h, as a family must."""
    assumed = [c.relation for c in setting.assumed if c.names <= values.keys() and not c.when]
    return all(
        _sign(as_ratio(each.left - each.right, values, _RING, _for_small_h)) in SIGNS[each.sign]
        for each in (*contraction(setting.scheme.smoothness), *assumed)
    )


def _at(f: Poly, x: Ratio, nu: int = 0) -> Ratio:
    return composed(_derivative(f, nu), {"h": x}, _RING)


def _sign(value: Ratio) -> int:
    """For all small h."""
    if value.top.is_zero():
        return 0
    return 1 if value.top.coeffs()[-1] * value.bottom.coeffs()[-1] > 0 else -1


def _weights(slopes: str, knot: int) -> list[Exact]:
    """The slope at a knot, as a sum of the chords' slopes."""
    widths = np.full(_STENCIL, mpq(1), object)
    units = (np.array([mpq(j == k) for j in range(_STENCIL)], object) for k in range(_STENCIL))
    return [RULES[slopes](widths, unit)[knot] for unit in units]


def _derivative(f: Poly, nu: int) -> Poly:
    return _derivative(f.derivative(0), nu - 1) if nu else f


def _order(value: Ratio) -> int:
    top, bottom = (min(int(n) for (n,) in side.monoms()) for side in (value.top, value.bottom))
    return top - bottom


def _for_small_h(part: Formula, args: Sequence[Ratio]) -> Ratio | None:
    """A minimum, a maximum or a size, as it is for all small h."""
    if part.kind == "over":
        return None
    if part.kind == "sqrt":
        raise InputError("a root is not a rational function")
    best, *others = [args[0], -args[0]] if part.kind == "abs" else args
    for other in others:
        if _sign(other - best if part.kind == "min" else best - other) < 0:
            best = other
    return best


def _confirms(
    setting: Setting,
    rules: Mapping[str, Formula],
    slopes: str,
    f: Poly,
    t: Exact,
    error: Ratio,
    n: int,
) -> bool:
    """Whether the real spline on n intervals exists, and has exactly that error."""
    x = [mpq(j, n) for j in range(n + 1)]
    y, d, dd = ([from_flint(_derivative(f, nu)(to_flint(v))) for v in x] for nu in range(3))
    entry = {"x": x, "y": y, "dd": dd} | ({"d": d} if slopes == "exact" else {"slopes": slopes})
    parameters = {setting.shown(name): rule for name, rule in rules.items() if name != "alpha"}
    [curve] = read_curves(setting, entry | {"alpha": rules["alpha"], "parameters": parameters}, [])
    found = exact(curve.spline().exact(t / n)) - from_flint(f(to_flint(t / n)))
    return curve.meets_assumptions() and bool(found == from_flint(error([to_flint(mpq(1, n))])))
