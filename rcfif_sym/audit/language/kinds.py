"""The kinds of data, and what each implies for the whole spline."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import FIRST, LAST, LEFT, RIGHT, WHOLE, relations
from rcfif_sym.formula.tree import Comparison, Formula


class Kind(NamedTuple):
    """What holds on every interval, and what follows from that for the ends of the spline."""

    local: tuple[Comparison, ...]
    whole: tuple[Comparison, ...]


def _pair(names: str, local: str, whole: str) -> dict[str, Kind]:
    """A kind, and its mirror image."""
    mirror = str.maketrans("<>", "><")
    texts = ((local, whole), (local.translate(mirror), whole.translate(mirror)))
    return {n: Kind(*map(relations, t)) for n, t in zip(names.split(), texts, strict=True)}


_RISING = "d_1 >= 0, d_N >= 0, y_1 <= y_i, y_ip1 <= y_N, a*Delta_i <= Delta"
KINDS = {
    "any": Kind((), ()),
    **_pair("positive negative", "y_i > 0, y_ip1 > 0", "y_1 > 0, y_N > 0"),
    **_pair("nonnegative nonpositive", "y_i >= 0, y_ip1 >= 0", "y_1 >= 0, y_N >= 0"),
    **_pair("increasing decreasing", "Delta_i > 0, d_i >= 0, d_ip1 >= 0", f"Delta > 0, {_RISING}"),
    **_pair(
        "nondecreasing nonincreasing",
        "Delta_i >= 0, d_i >= 0, d_ip1 >= 0",
        f"Delta >= 0, {_RISING}",
    ),
    **_pair(
        "convex concave", "d_i < Delta_i < d_ip1", "d_1 < Delta < d_N, d_1 <= d_i, d_ip1 <= d_N"
    ),
}
#: What holds for any knots.
MESH = relations("h > 0, 0 < a <= 1, x_1 <= x_i, x_ip1 <= x_N")
#: What holds if a = 1, so that there are only two knots.
ONE_INTERVAL = tuple(
    Comparison(Formula.named(here), "==", Formula.named(whole))
    for here, whole in zip(LEFT + RIGHT, FIRST + LAST, strict=True)
)


def contraction(smoothness: int) -> tuple[Comparison, ...]:
    """|α| < aᵏ."""
    return relations(f"-a**{smoothness} < alpha < a**{smoothness}")


def at_the_ends(conditions: Iterable[Condition], constants: Iterable[str]) -> Iterator[Condition]:
    """A condition on each interval's left knot alone holds at the first; likewise at the last."""
    fixed = WHOLE | set(constants)
    for condition in conditions:
        for here, end in ((LEFT, FIRST), (RIGHT, LAST)):
            varying = condition.names - fixed
            if varying and varying <= set(here) and not condition.when:
                moved = {old: Formula.named(new) for old, new in zip(here, end, strict=True)}
                yield Condition(condition.relation.substitute(moved))
