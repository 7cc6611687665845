"""Shows that conditions contradict each other, by cases where need be."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from rcfif_sym.proof.polynomials import Condition, Poly, spelled
from rcfif_sym.proof.search.geometry import contradictions, splits
from rcfif_sym.proof.search.geometry.charts import Chart, Row
from rcfif_sym.proof.search.geometry.contradictions import Found
from rcfif_sym.proof.search.geometry.positivity import Budget, by_squares
from rcfif_sym.proof.search.geometry.sampling import sample
from rcfif_sym.proof.search.products.terms import Term, TooLarge

FALSE = "it does not follow from the polynomial hypotheses alone"
_MOST_DEPTH = 24
#: A case with large polynomials is charged as several.
_MONOMIALS_PER_CASE = 30


class Split(NamedTuple):
    """A proof for each sign of a polynomial."""

    poly: Poly
    cases: dict[str, "Split | list[Term]"]


class Stuck(Exception):
    """The search gave up. The message says why."""


def record(proof: Split | list[Term]) -> dict[str, object]:
    """As the kernel reads it."""
    if not isinstance(proof, Split):
        return {"sum": [term.record() for term in proof]}
    return {"split": spelled(proof.poly), "cases": {k: record(v) for k, v in proof.cases.items()}}


def refute(conditions: list[Condition], target: int, budget: Budget) -> Split | list[Term]:
    """Cases that each have a positive sum equal to 0. Condition `target` is the goal's failure."""

    def split(poly: Poly, ways: tuple[str, ...] = splits.THREE_WAYS) -> Split:
        cases = {way: [*conditions, splits.case(poly, way)] for way in ways}
        return Split(poly, {way: refute(case, target, budget) for way, case in cases.items()})

    def first(candidates: Iterator[Poly], ways: tuple[str, ...] = splits.THREE_WAYS) -> Poly | None:
        return splits.first_new(map(chart.value, candidates), conditions, ways)

    if total := contradictions.at_sight(conditions):
        return total.terms()
    factors = splits.open_factors(conditions) if budget.cases > 0 else ()
    if (poly := splits.first_new(factors, conditions)) is not None:
        budget.cases -= 1
        return split(poly)
    chart = Chart(conditions, target)
    if total := contradictions.evident(chart):
        return total.terms()
    budget.cases -= 1 + sum(len(row.poly) for row in chart.rows) // _MONOMIALS_PER_CASE
    if budget.cases < 0 or len(conditions) - target > _MOST_DEPTH:
        raise Stuck(_obstacle(chart, budget))
    goal = next(-row.poly for row in chart.rows if row.target)
    # If the goal is shown to be ≥ 0 only, it remains to see where its coordinates are 0.
    vanishing = first(splits.vanishing(chart, goal))
    if vanishing is not None and chart.sign(goal):
        return split(vanishing)
    if (poly := first(splits.unlocking(chart))) is not None:
        return split(poly)
    if sample(chart, conditions, rounds=2):
        raise Stuck(FALSE)
    for row, found in _attempts(conditions, target, chart, budget):
        if found and found.positive:
            return found.total.terms()
        if found and row.target and vanishing is not None:
            return split(vanishing)
    if (poly := first(splits.halving(chart, goal), splits.TWO_WAYS)) is None:
        raise Stuck(_obstacle(chart, budget))
    return split(poly, splits.TWO_WAYS)


def _attempts(
    conditions: list[Condition], target: int, plain: Chart, budget: Budget
) -> Iterator[tuple[Row, Found | None]]:
    """Tries to contradict each row that is in doubt, the goal's failure first."""
    charts = [plain]
    if _left_over(plain):
        with suppress(TooLarge):
            eager = Chart(conditions, target, eager=True)
            charts += [eager] if len(eager.steps) > len(plain.steps) else []
    doubtful = [
        (chart, row)
        for chart in charts
        for row in chart.rows
        if row.sign != "==" and not chart.sign(row.poly)
    ]
    doubtful.sort(key=lambda pair: not pair[1].target)
    yield from ((row, contradictions.by_raising(chart, row)) for chart, row in doubtful)
    yield from ((row, by_squares(chart, row, budget)) for chart, row in doubtful)


def _left_over(chart: Chart) -> bool:
    return any(not row.target and not chart.sign(row.poly) for row in chart.rows)


def _obstacle(chart: Chart, budget: Budget) -> str:
    goal = next(-row.poly for row in chart.rows if row.target)
    if chart.sign(goal):
        return "in one case the two sides were shown to be in order, but not to differ"
    size = sum(degree > 0 for degree in goal.degrees())
    reason = f"a case of degree {goal.total_degree()} in {size} variable{'s' * (size != 1)}"
    reason += " is too large for" if budget.too_large else " withstood"
    reason += " the search for squares, and splitting it did not help"
    return reason + "; some hypothesis could not be solved for a variable" * _left_over(chart)
