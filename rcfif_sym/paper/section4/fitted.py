"""The bounds from which `fit` chooses its parameters are those of the paper file's theorems."""

from collections.abc import Iterator

from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.language.names import WRITTEN_OUT
from rcfif_sym.formula.tree import Formula
from rcfif_sym.paper.common.notation import paper
from rcfif_sym.proof import Claim, identity, steps
from rcfif_sym.proof.claims import Check
from rcfif_sym.shape import conditions

_THEOREMS = ("thm-4.1", "thm-4.2", "new.convexity", "sec-5.i")


def _named(names: str) -> tuple[Formula, ...]:
    return tuple(map(Formula.named, names.split()))


def _stated(name: str) -> list[Formula]:
    """A theorem's upper bounds on α and then its lower bounds on r, with each κ at 1."""
    [theorem] = (claim.check for claim in paper().claims if claim.id == name)
    assert isinstance(theorem, Theorem)
    ones = dict.fromkeys(theorem.setting.constants, 1)
    relations = (condition.relation for condition in theorem.conditions)
    bounds = (c for c in relations if c.left in _named("alpha r") and c.sign != "==")
    return [c.right.substitute(ones) for c in bounds if c.right.names]


def _same_bounds() -> Iterator[Check]:
    local, whole = _named("d_i Delta_i d_ip1"), _named("d_1 Delta d_N")
    a, h, A, D, p, q, s = _named("a h A D p q s")
    left, chord, right = (u / v for u, v in conditions.monotone_alpha_bounds(local, whole, a))
    gaps = [u / v for u, v in conditions.convex_alpha_bounds(local, whole, a)]
    ends = [u / v for u, v in conditions.positive_alpha_bounds(*_named("y_i y_ip1 y_1 y_N"))]
    in_code = (
        [a, left, right, chord, conditions.monotone_r_bound(p, q, s)],
        [a**2, *gaps, *conditions.convex_r_bounds(p, q, s)],
        [a, *gaps, *conditions.convex_r_bounds(p, q, s)],
        [a, *ends, *conditions.positive_r_bounds(A, D, p, s, h)],
    )
    for name, bounds in zip(_THEOREMS, in_code, strict=True):
        u, v = ([f.substitute(WRITTEN_OUT) for f in side] for side in (_stated(name), bounds))
        yield identity(u, v, f"{name}: as stated, and as the code has them")


CLAIMS = (
    Claim(
        "new.conditions",
        "Beyond the paper",
        "The bounds on α_i and r_i that fit uses are those of Theorems 4.1 and 4.2, of"
        " new.convexity and of Section 5(i).",
        steps(_same_bounds),
        rests_on=_THEOREMS,
    ),
)
