"""A scheme's conditions, shape by shape."""

from collections.abc import Iterator, Mapping, Sequence

from rcfif_sym.symbolic.assumptions import Assumptions
from rcfif_sym.symbolic.conditions.reduced_shapes import (
    REFLECTED,
    SHAPES,
    data_signs,
    order_and_sign,
)
from rcfif_sym.symbolic.conditions.sign_domain import Region
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions, conditions_for
from rcfif_sym.symbolic.piece import Piece


class Conditions(Mapping[str, ShapeConditions]):
    """The conditions for each shape, sought when they are first asked for.

    A scheme that treats −y otherwise than y has them for the reflected shapes too.
    """

    def __init__(self, piece: Piece, assumptions: Assumptions) -> None:
        self._piece, self._names = piece, assumptions.names
        self._region = Region.of(assumptions)
        symmetric = piece.is_linear and not assumptions.data
        shapes = [*SHAPES] if symmetric else [*SHAPES, *REFLECTED]
        self._found: dict[str, ShapeConditions | None] = dict.fromkeys(shapes)

    def __getitem__(self, shape: str) -> ShapeConditions:
        found = self._found[shape] or _for_shape(self._piece, self._names, self._region, shape)
        self._found[shape] = found
        return found

    def __contains__(self, shape: object) -> bool:
        return shape in self._found

    def __iter__(self) -> Iterator[str]:
        return iter(self._found)

    def __len__(self) -> int:
        return len(self._found)


def _for_shape(piece: Piece, names: Sequence[str], region: Region, shape: str) -> ShapeConditions:
    nu, sign = order_and_sign(shape)
    if nu > piece.smoothness + 1:
        reason = "the pieces meet at corners, which no sign of a coefficient controls"
        return ShapeConditions(shape, (), reason=reason)
    goals = [sign * term for term in piece.derivative(nu).form]
    return conditions_for(piece, shape, goals, data_signs(piece, shape), names, region)
