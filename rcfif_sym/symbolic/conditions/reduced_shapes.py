"""What each shape asks of the reduced data, before anything is asked of the parameters.

With 0 ≤ α < aᵏ the operator whose fixed point is S keeps a shape that every R has. So R ≥ 0 makes S
positive, R′ ≥ 0 makes it increasing, and R″ ≥ 0 makes it convex if it is C¹.
"""

from dataclasses import dataclass

from rcfif_sym.proof.polynomials import Poly, names_in, positive_part
from rcfif_sym.symbolic.conditions.parameter_bounds import Chart
from rcfif_sym.symbolic.grouping import raised, rename, times, write
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.piece import OF_INTERVAL, OF_WHOLE, ORDER, REDUCED_DATA, Piece

#: The derivative of R whose sign gives each shape.
SHAPES = {"positive": 0, "increasing": 1, "convex": 2}
#: The shapes that −S has when S has one of those.
REFLECTED = {"decreasing": "increasing", "concave": "convex"}
#: Staying above a line is positivity, of S less that line.
ABOVE = "above"


def order_and_sign(shape: str) -> tuple[int, int]:
    """Which derivative of R gives a shape, and with which sign."""
    return 0 if shape == ABOVE else SHAPES[
        REFLECTED.get(shape, shape)
    ], -1 if shape in REFLECTED else 1


@dataclass(frozen=True)
class DataSigns:
    """Combinations of the reduced data that a shape needs ≥ 0. Bounds divide by the `main` ones."""

    main: list[Poly]
    others: list[Poly]
    chart: Chart

    def inequalities(self, strictness: int) -> list[Inequality]:
        """At strictness 0 none of them is strict, at 1 the main ones are, and at 2 all."""
        listed = [Inequality(poly, strictness >= 1) for poly in self.main]
        listed += [Inequality(poly, strictness >= 2) for poly in self.others]
        return sorted(listed, key=lambda each: REDUCED_DATA.index(names_in(each.excess)[0]))

    def can_require(self, poly: Poly) -> bool:
        """Whether the sign of `poly` is a bound on α: it is linear in data of the main order."""
        orders = {ORDER.get(name) for name in names_in(poly)}
        homogeneous = all(sum(exponents) == 1 for exponents in poly.monoms())
        return homogeneous and orders == {ORDER[names_in(self.main[0])[0]]}


def data_signs(piece: Piece, shape: str) -> DataSigns:
    """The signs without which no R of this smoothness has the shape."""
    nu, sign = order_and_sign(shape)
    turned = {name: sign * piece.ring[name] for name in REDUCED_DATA}
    A, D, p, q, s, pp, ss = turned.values()
    into, back = {}, {}
    if nu == 0:
        main, others, signed = [A, D], [], ["A", "D"]
    elif nu == 1:
        main, others, signed = [q], [p, s] if piece.smoothness else [], ["p", "q", "s"]
    else:
        main, others = [q - p, s - q], [pp, ss] if piece.smoothness > 1 else []
        # In the chart, p and s stand for their distances from q.
        into, back, signed = (
            {"p": q - p, "s": q + s},
            {"p": q - p, "s": s - q},
            ["p", "s", "pp", "ss"],
        )
    if sign < 0:
        # In the chart, each datum stands for its negative.
        into, back = turned | into, turned | back
    return DataSigns(main, others, Chart(into, back, set(REDUCED_DATA) - set(signed)))


def bound_on_alpha(sign: Inequality, share: str) -> str:
    """The same sign of reduced data, as a condition on the scaling."""
    negated = not positive_part(sign.excess)
    text = write(-sign.excess if negated else sign.excess)
    share = raised(share, ORDER[names_in(sign.excess)[0]])
    here = rename(text, OF_INTERVAL)
    room = here if share == "1" else times(share, here)
    equal = "" if sign.strict else "="
    return f"{times('alpha', rename(text, OF_WHOLE))} {'>' if negated else '<'}{equal} {room}"
