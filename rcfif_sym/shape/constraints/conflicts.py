"""Where data touch or break a barrier, and why a barrier cannot be kept."""

from collections.abc import Iterator

from rcfif_sym.errors import ShapeError
from rcfif_sym.fractal.mesh import interval_name
from rcfif_sym.fractal.rational import Ratio, from_flint, line
from rcfif_sym.numbers import Exact, show
from rcfif_sym.shape.applied_conditions import Frame
from rcfif_sym.shape.constraints.barrier import Barrier, polynomial_ratio
from rcfif_sym.shape.constraints.deciding import dip
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.requirement import Requirement, SlopeBound


def contacts(data: Data, barrier: Barrier) -> Iterator[SlopeBound]:
    """A curve must leave a knot that lies on the barrier inwards, to both sides."""
    x, side = data.x.exact, barrier.side
    for i, y in enumerate(data.y.exact):
        if side * (y - (g := barrier.at(x[i]))) < 0:
            raise ShapeError(
                f"the data are not {barrier.words}: y[{i}] = {show(y, 17)} at {data.place(i)} is"
                f" {'below' if side > 0 else 'above'} {show(g, 17)}"
            )
        for way in (-1, 1) if y == g else ():
            if 0 <= i + way < len(x):
                start, end = sorted((x[i], x[i + way]))
                theta = int(way < 0)
                place, signed = barrier.over(start, end)[-theta]
                rate = signed.slope_numerator()(theta) / signed.bottom(theta) ** 2 / place[1]
                slope = side * from_flint(rate) / (end - start)
                yield SlopeBound(i, side * way, slope, f"stays {barrier.words}")


def not_kept(
    frame: Frame, need: Requirement, barriers: tuple[Barrier, ...], barrier: Barrier, i: int
) -> ShapeError:
    """The error for interval i. It claims a conflict only where it has found one."""
    start, end = frame.mesh.x[i : i + 2]
    first, last = barrier.side * frame.y[i : i + 2]
    interval = interval_name(frame.mesh.x, i)

    def beyond(f: Ratio, left: Exact = start, right: Exact = end) -> str | None:
        theta = dip(f, barrier.over(left, right))
        return None if theta is None else f"x = {show(left + (right - left) * theta, 10)}"

    for other in filter(lambda other: other is not barrier, barriers):
        for place, g in other.over(start, end):
            ends = (start + (end - start) * from_flint(place(theta)) for theta in (0, 1))
            if at := beyond(g._replace(top=-g.top), *ends):
                return ShapeError(
                    f"no curve stays both {barrier.words} and {other.words}: they cross, as at {at}"
                )
    crossing = beyond(polynomial_ratio(line(first, last - first)))
    reaches = []
    if need.bend(barrier.side)[i]:
        bend = "straight" if need.straight[i] else ("convex", "concave")[barrier.side < 0]
        reaches.append((crossing, f"is {bend} on {interval}, so it cannot pass its chord"))
    if need.monotone[i]:
        at = beyond(polynomial_ratio(line(max(first, last), 0)))
        reaches.append((at, f"is monotone on {interval}, so it cannot pass its two values"))
    if (edge := need.bounds[barrier.side > 0]) is not None:
        at = beyond(polynomial_ratio(line(barrier.side * edge, 0)))
        reaches.append((at, f"cannot pass the bound {show(edge, 17)}"))
    if barrier.side < 0 and need.positive[i]:
        reaches.append((beyond(polynomial_ratio(line(0, 0))), "is positive"))
    for at, reason in reaches:
        if at:
            return ShapeError(
                f"the shape conflicts with staying {barrier.words}, as at {at}: the curve {reason}"
            )
    fault = (
        f"crosses it, as at {crossing}" if crossing else "is not strictly inside the constraints"
    )
    return ShapeError(
        f"fit found no curve that stays {barrier.words} on {interval}, where the polyline through"
        f" the data {fault}; add a point there"
    )
