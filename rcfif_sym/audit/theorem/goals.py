"""What must hold on every interval for S to inherit a shape from its rational parts.

With e = ±(S⁽ᵛ⁾ − g) and c = α/aᵛ, the functional equation reads e(L_i(x)) = c e(x) + G(θ). If
c ≥ 0 and G ≥ 0 on every interval, the operator whose fixed point is S keeps e ≥ 0.
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise

from rcfif_sym.audit.language.arithmetic import composed
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.names import definitions, relations
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.theorem.region import Region
from rcfif_sym.audit.theorem.signs import NOT_NEGATIVE, POSITIVE, Signs
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.fractal import bernstein
from rcfif_sym.fractal.rational import to_flint
from rcfif_sym.proof.polynomials import Poly, substitute
from rcfif_sym.proof.quotients import Ratio
from rcfif_sym.symbolic.conversions import to_form

_PLACES = definitions(whole="x_1 + H*theta", part="x_i + h*theta")
#: One order beyond the smoothness, the copies of S that are glued must run the right way too.
_GLUING = {1: "Delta_i {} 0", 2: "d_ip1 {} d_i"}


def of_scheme(setting: Setting, poly: Poly, values: dict[str, Ratio]) -> Ratio:
    """A polynomial of the scheme's derivation, at these values of the names."""
    renamed = {name: values[symbol] for symbol, name in setting.parameters.items()}
    return composed(poly, values | renamed, values["theta"].top.context())


def side_conditions(setting: Setting, conclusion: Conclusion) -> Iterator[Comparison]:
    """What is needed beside the sign of G."""
    beyond = conclusion.nu - setting.scheme.smoothness
    yield from relations("alpha >= 0")
    if beyond > 1:
        # A copy of a corner need not turn the way of the corner.
        yield from relations("alpha <= 0")
    elif beyond == 1 and setting.fractal:
        yield from relations(_GLUING[conclusion.nu].format(">=" if conclusion.sign > 0 else "<="))


def corners(setting: Setting, conclusion: Conclusion, region: Region) -> Iterator[Ratio]:
    """What must be ≥ 0 if S is only continuous and is to be convex: each d lies in its corner."""
    if conclusion.nu - setting.scheme.smoothness > 1:
        piece, values = setting.scheme.piece, region.values
        for end, name, side in ((0, "d_i", 1), (1, "d_ip1", -1)):
            at_end = values | {"theta": region.chart.number(end)}
            top = of_scheme(setting, piece.differentiate(piece.in_slopes, 1), at_end)
            slope = top / (of_scheme(setting, piece.Q**2, at_end) * values["h"])
            yield region.chart.number(side * conclusion.sign) * (slope - values[name])


def numerator(setting: Setting, conclusion: Conclusion, region: Region) -> Ratio:
    """G Qᵛ⁺¹: a polynomial in θ, with the sign of G."""
    piece, nu, values = setting.scheme.piece, conclusion.nu, region.values
    top = of_scheme(setting, piece.differentiate(piece.in_slopes, nu), values)
    whole, part = (conclusion.bound.substitute({"x": place}) for place in _PLACES.values())
    shift = region.value(Formula.named("alpha") / Formula.named("a") ** nu * whole - part)
    total = top / region.value(Formula.named("h") ** nu)
    if not shift.top.is_zero():
        total += shift * of_scheme(setting, piece.Q ** (nu + 1), values)
    return region.chart.number(conclusion.sign) * total


def coefficients(
    total: Ratio, cuts: tuple[Fraction, ...], raised: int, strict: bool
) -> Iterator[tuple[Ratio, Signs]]:
    """Signs that give the polynomial its own between each two cuts."""
    theta = total.top.context().gen(total.top.context().variable_to_index("theta"))
    for low, high in pairwise(map(to_flint, cuts)):
        form = to_form(substitute(total.top, {"theta": low + (high - low) * theta}))
        form = bernstein.elevate(form, len(form) - 1 + raised)
        for k, term in enumerate(form):
            at_end = k in (0, len(form) - 1)
            yield Ratio.of(term, total.bottom), POSITIVE if strict and at_end else NOT_NEGATIVE
