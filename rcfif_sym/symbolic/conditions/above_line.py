"""Conditions for S ≥ g, where g is a line.

With α ≥ 0 it is enough that α g(x) + R(x) ≥ g(L_i(x)): that R stays above the line through the
reduced values of g. That asks nothing of the scheme, not even that it reproduces lines.
"""

from dataclasses import dataclass, replace
from string import ascii_lowercase

from rcfif_sym.proof.polynomials import Poly, variables
from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.conditions.parameter_bounds import Chart
from rcfif_sym.symbolic.conditions.reduced_shapes import ABOVE, DataSigns
from rcfif_sym.symbolic.conditions.sign_domain import Region
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions, conditions_for
from rcfif_sym.symbolic.conversions import from_form, to_form
from rcfif_sym.symbolic.grouping import rename
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import REDUCED_DATA, Piece


@dataclass(frozen=True)
class LineNames:
    """What the line's values are called, and the coefficients of P less its multiple."""

    line: str
    excess: str

    @property
    def at_knots(self) -> dict[str, str]:
        """Its values at x_i, x_ip1, x_1 and x_N."""
        return {end: f"{self.line}_{end}" for end in ("i", "ip1", "1", "N")}

    @property
    def ends(self) -> list[str]:
        """Its reduced values at θ = 0 and θ = 1."""
        return [f"{self.line}star_{end}" for end in (0, 1)]

    @property
    def definitions(self) -> dict[str, str]:
        """The reduced values, in terms of the values."""
        at, (left, right) = self.at_knots, self.ends
        return {left: f"{at['i']} - alpha*{at['1']}", right: f"{at['ip1']} - alpha*{at['N']}"}

    def coefficients(self, count: int) -> list[str]:
        """The names of so many coefficients."""
        return [f"{self.excess}_{k}" for k in range(count)]


def line_names(piece: Piece) -> LineNames:
    """g, g* and Z, unless parameters have those letters with a subscript."""
    taken = {name[0].lower() for name in piece.ring if "_" in name} | set("ahklpquvx")
    line, excess, *_ = (x for x in dict.fromkeys(f"gzbc{ascii_lowercase}") if x not in taken)
    return LineNames(line, excess.upper())


def above_line(piece: Piece, assumptions: Assumptions) -> ShapeConditions:
    """The conditions, in the reduced data and the line's reduced values."""
    names = line_names(piece)
    ring = variables((*piece.ring, *names.ends))

    def widened(poly: Poly) -> Poly:
        return poly.project_to_context(ring["theta"].context())

    A, D, left, right = (ring[name] for name in ("A", "D", *names.ends))
    P, Q = widened(from_form(piece.numerator)), widened(piece.Q)
    goals = to_form(P - Q * from_form([left, right]))
    free = {*REDUCED_DATA, *names.ends} - {"A", "D"}
    chart = Chart({"A": A + left, "D": D + right}, {"A": A - left, "D": D - right}, free)
    stated = tuple(Inequality(widened(x.excess), x.strict) for x in assumptions.inequalities)
    region = Region.of(replace(assumptions, inequalities=stated), names.ends)
    wide = Piece(Q, piece.smoothness, None if piece.given is None else widened(piece.given))
    signs = DataSigns([A - left, D - right], [], chart)
    found = conditions_for(wide, ABOVE, goals, signs, assumptions.names, region)
    return _in_values(found, names)


def _in_values(found: ShapeConditions, names: LineNames) -> ShapeConditions:
    """In a bound on α, the left side takes the values at the ends of the whole."""
    at, scalings = names.at_knots, []
    for text in found.scalings:
        whole, sign, here = text.partition(" <")
        sides = ((whole, (at["1"], at["N"])), (here, (at["i"], at["ip1"])))
        scalings.append(
            sign.join(rename(x, dict(zip(names.ends, to, strict=True))) for x, to in sides)
        )
    otherwise = found.otherwise and _in_values(found.otherwise, names)
    return replace(found, scalings=tuple(scalings), otherwise=otherwise)
