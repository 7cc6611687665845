"""Sufficient conditions for a shape, found from the signs of coefficients and then certified."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, islice, permutations

from rcfif_sym.proof.claims import Certificate, Verdict
from rcfif_sym.proof.polynomials import Poly, names_in, powers, substitute
from rcfif_sym.symbolic.conditions.parameter_bounds import Bound, solve
from rcfif_sym.symbolic.conditions.reduced_shapes import (
    DataSigns,
    bound_on_alpha,
)
from rcfif_sym.symbolic.conditions.sign_domain import Region, distinct
from rcfif_sym.symbolic.grouping import write, write_inequality
from rcfif_sym.symbolic.inequality import Inequality, Stored, derive
from rcfif_sym.symbolic.piece import Piece, data_in

#: Coefficients with more terms than this give bounds that nobody could read, and slowly.
_MOST_TERMS = 60
_MOST_TIES = 3


@dataclass(frozen=True)
class ShapeConditions:
    """S has `shape` if, on every interval, α ≥ 0 and `data` and `conditions` hold.

    All are relations in Python's syntax and in reduced data; `scalings` says the same as `data` in
    terms of α. The `certificates` show that they make each of the `coefficients` ≥ 0. If `solved`,
    every condition is a bound on a parameter. If nothing was certified, `reason` says why.
    Where solving took more of the data than the shape does, `otherwise` serves the other data.
    """

    shape: str
    coefficients: tuple[str, ...]
    data: tuple[str, ...] = ()
    scalings: tuple[str, ...] = ()
    conditions: tuple[str, ...] = ()
    solved: bool = False
    certificates: tuple[Certificate, ...] = ()
    reason: str = ""
    otherwise: "ShapeConditions | None" = None
    #: `signs` and `requirements` as text, since FLINT's polynomials cannot be pickled or copied.
    _signs: tuple[Stored, ...] = field(default=(), repr=False)
    _requirements: tuple[Stored, ...] = field(default=(), repr=False)

    @property
    def signs(self) -> tuple[Inequality, ...]:
        """`data`, as polynomials."""
        return tuple(map(Inequality.restored, self._signs))

    @property
    def requirements(self) -> tuple[Inequality, ...]:
        """`conditions`, as polynomials. An equation is two of them."""
        return tuple(map(Inequality.restored, self._requirements))

    @property
    def cases(self) -> tuple["ShapeConditions", ...]:
        """Each set of conditions that is enough on an interval."""
        return (self, self.otherwise) if self.otherwise else (self,)


@dataclass(frozen=True)
class _Candidate:
    """Bounds that should make the `goals` ≥ 0 in `region`, once the parameters `tied` are equal."""

    goals: list[Poly]
    region: Region
    data: list[Inequality]
    bounds: list[Bound]
    tied: tuple[str, ...] = ()


def conditions_for(
    piece: Piece,
    shape: str,
    goals: list[Poly],
    signs: DataSigns,
    names: Sequence[str],
    region: Region,
) -> ShapeConditions:
    """The best conditions, certified to make the `goals` ≥ 0, for data that have the `signs`."""
    coefficients = tuple(map(write, goals))
    if max(map(len, goals)) > _MOST_TERMS:
        reason = f"the search leaves coefficients of more than {_MOST_TERMS} terms alone"
        return ShapeConditions(shape, coefficients, reason=reason)
    if any("h" in names_in(goal) for goal in goals):
        region = region.where(Inequality(piece.ring["h"], strict=True))
    if data_in(piece.Q) and any("D" in names_in(goal) for goal in goals):
        # What is assumed of the slopes bears on A and D.
        A, D, h, q = (piece.ring[name] for name in "ADhq")
        region = region.where(Inequality(D - A - h * q), Inequality(A + h * q - D))
    blank = ShapeConditions(shape, coefficients)
    if _ruled_out(region, signs):
        return replace(blank, reason="the assumptions rule out data that have this shape strictly")
    unsolvable = not names or not _open_parts(goals, region.where(*signs.inequalities(0)))
    solutions = () if unsolvable else _solutions(piece, goals, names, region, signs)
    if found := _first_certified(piece, blank, filter(_is_solved, solutions)):
        return found
    general = _first_certified(piece, blank, _partial_solutions(goals, names, region, signs))
    narrower = () if unsolvable else _solutions_for_fewer_data(goals, names, region, signs)
    if found := _first_certified(piece, blank, filter(_is_solved, narrower)):
        return replace(found, otherwise=general)
    reason = "no data and parameters were found that make all the coefficients non-negative"
    return general or replace(blank, reason=reason)


def _ruled_out(region: Region, signs: DataSigns) -> bool:
    return any(region.shows(Inequality(-poly)) for poly in signs.main)


def _first_certified(
    piece: Piece, blank: ShapeConditions, candidates: Iterable[_Candidate]
) -> ShapeConditions | None:
    for candidate in candidates:
        if (certified := _certify(candidate)) is not None:
            bounds, certificates = certified
            tied = [piece.ring[name] for name in candidate.tied]
            equal = [Inequality(u - v) for u, v in permutations(tied, 2)]
            return replace(
                blank,
                data=tuple(map(write_inequality, candidate.data)),
                scalings=tuple(bound_on_alpha(each, piece.share) for each in candidate.data),
                conditions=(*filter(None, [" == ".join(candidate.tied)]), *map(str, bounds)),
                solved=all(bound.parameter for bound in bounds),
                certificates=certificates,
                _signs=tuple(each.stored() for each in candidate.data),
                _requirements=tuple(each.stored() for each in (*equal, *bounds)),
            )
    return None


def _partial_solutions(
    goals: list[Poly], names: Sequence[str], region: Region, signs: DataSigns
) -> Iterator[_Candidate]:
    """Bounds of which some are solved; then the bare inequalities."""
    loose, data = signs.inequalities(0), signs.inequalities(1)
    closed, inside = region.where(*loose), region.where(*data)
    if (bare := _open_parts(goals, closed)) and names:
        bounds = solve(_open_parts(goals, inside), names[::-1], inside)
        if any(bound.parameter for bound in bounds):
            yield _Candidate(goals, inside, data, bounds)
    yield _Candidate(goals, closed, loose, [Bound(poly) for poly in bare])


def _solutions_for_fewer_data(
    goals: list[Poly], names: Sequence[str], region: Region, signs: DataSigns
) -> Iterator[_Candidate]:
    """Bounds that hold once the data give a sign to a parameter's slope, as 2q > p does."""
    data = signs.inequalities(1)
    polys = _open_parts(goals, region.where(*data))
    for name in names:
        split = [powers(poly, name) for poly in polys]
        if any(len(terms) != 2 for terms in split):
            continue
        slopes = [slope for _, slope in split]
        for sign in filter(signs.can_require, _open_parts(slopes, region)):
            more = [*data, Inequality(sign, strict=True)]
            inside = region.where(*more)
            # The samples rule out most cases, and a search that fails is slow.
            if len(inside) and all(inside.suggests(Inequality(slope)) for slope in slopes):
                yield _Candidate(goals, inside, more, solve(polys, [name], inside))


def _solutions(
    piece: Piece, goals: list[Poly], names: Sequence[str], region: Region, signs: DataSigns
) -> Iterator[_Candidate]:
    """The best bounds for ever narrower cases: stricter data, then two parameters made equal."""
    for tied in [(), *islice(combinations(names, 2), _MOST_TIES)]:
        tie = {tied[1]: piece.ring[tied[0]]} if tied else {}
        narrowed = [substitute(goal, tie) for goal in goals]
        for strictness in (1, 2) if signs.others and not tied else (1,):
            data = signs.inequalities(strictness)
            inside = region.tying(*tied).where(*data) if tied else region.where(*data)
            if not len(inside):
                continue
            polys = _open_parts(narrowed, inside)
            orders = ([first, *(name for name in names if name != first)] for first in names[::-1])
            ways = (solve(polys, order, inside, signs.chart) for order in orders)
            yield min((_Candidate(narrowed, inside, data, way, tied) for way in ways), key=_rank)


def _open_parts(goals: Sequence[Poly], region: Region) -> list[Poly]:
    return [poly for poly in distinct([region.open_part(g) for g in goals]) if poly not in (0, 1)]


def _unsolved(candidate: _Candidate) -> int:
    """How many conditions are not bounds, and do not seem to follow from those that are."""
    bounded = candidate.region.where(*(bound for bound in candidate.bounds if bound.parameter))
    return sum(not bounded.suggests(bound) for bound in candidate.bounds)


def _is_solved(candidate: _Candidate) -> bool:
    return len(candidate.region.where(*candidate.bounds)) > 0 and not _unsolved(candidate)


def _rank(candidate: _Candidate) -> tuple[int, int, int]:
    """Fewest unsolved conditions, then the most samples admitted, then the fewest parameters."""
    admitted = len(candidate.region.where(*candidate.bounds))
    return _unsolved(candidate), -admitted, len({bound.parameter for bound in candidate.bounds})


def _certify(candidate: _Candidate) -> tuple[list[Bound], tuple[Certificate, ...]] | None:
    """The bounds that are needed, and certificates that they are enough."""
    region, kept = candidate.region, list(candidate.bounds)
    lemmas: list[Certificate] = []
    for bound in sorted(kept, key=lambda each: (bool(each.parameter), -len(each.excess))):
        others = [other for other in kept if other is not bound]
        rest = region.where(*others)
        # With no samples left nothing hints that the search would succeed, and failure is slow.
        if not bound.strict and len(rest) and rest.suggests(bound):
            outcome = derive(rest.inequalities, bound, thorough=False)
            if outcome.verdict is Verdict.PROVED:
                kept, lemmas = others, [*outcome.certificates, *lemmas]
    goals = [Inequality(goal) for goal in distinct(candidate.goals) if goal != 0]
    goals += [sign for bound in kept for sign in bound.divisor]
    # If the coefficients do not follow in one step, go by way of the bounds that were dropped.
    for given, steps in [(kept, []), (candidate.bounds, lemmas)][: 1 + bool(lemmas)]:
        outcome = derive([*region.inequalities, *given], *goals, thorough=False)
        if outcome.verdict is Verdict.PROVED:
            return kept, (*steps, *outcome.certificates)
    return None
