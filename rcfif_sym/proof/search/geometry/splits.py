"""Chooses a polynomial on whose sign to split, in the coordinates of a chart if one is given."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from rcfif_sym.proof.polynomials import Condition, Poly, factored, primitive
from rcfif_sym.proof.search.geometry.charts import Chart, linear_parts

#: The ways to cover the signs, as the kernel spells them.
THREE_WAYS, TWO_WAYS = (">", "==", "<"), (">=", "<")
_MOST_DEGREE = 30


def case(poly: Poly, comparison: str) -> Condition:
    """The condition of one case."""
    return Condition(-poly if "<" in comparison else poly, comparison.replace("<", ">"))


def first_new(
    candidates: Iterable[Poly], conditions: Sequence[Condition], ways: Sequence[str] = THREE_WAYS
) -> Poly | None:
    """The first candidate whose case the conditions do not name already."""
    for poly in map(primitive, candidates):
        named = (case(side * poly, way) for side in (1, -1) for way in {*ways, *THREE_WAYS})
        if not poly.is_constant() and not any(condition in conditions for condition in named):
            return poly
    return None


def open_factors(conditions: Sequence[Condition]) -> Iterator[Poly]:
    """The factors of equations that say "this is 0, or that is", as those of max and abs do."""
    zeros = [condition.poly for condition in conditions if condition.sign == "=="]
    for poly in (poly for poly in zeros if poly.total_degree() <= _MOST_DEGREE):
        factors = [primitive(factor) for factor, _ in factored(poly)[1]]
        if len(factors) > 1 and not any(f in zeros or -f in zeros for f in factors):
            yield from factors


def unlocking(chart: Chart) -> Iterator[Poly]:
    """Polynomials whose sign would let a row that is left over become a coordinate."""
    rows = [r for r in chart.rows if not r.target and r.poly.total_degree() <= _MOST_DEGREE]
    rows = sorted(rows, key=lambda row: row.sign != "==")
    rows = [row for row in rows if row.sign == "==" or not chart.sign(row.poly)]
    for row in rows:
        if chart.sign(row.poly) or chart.sign(-row.poly):
            yield from vanishing(chart, row.poly)
    for row in rows:
        factors = factored(row.poly)[1]
        if sum(exponent for _, exponent in factors) > 1:
            yield from _unsigned(chart, row.poly)
    for row in rows:
        for k, slope, rest in sorted(linear_parts(row.poly), key=lambda part: len(part[1])):
            for side in (1, -1) if row.sign == "==" else (1,):
                if k not in chart.signed or (chart.sign(side * slope) and chart.sign(-side * rest)):
                    yield from _unsigned(chart, slope)
    for row in rows:
        if row.poly.total_degree() == 1:
            terms = sorted(row.poly.terms(), key=lambda term: term[1])
            yield chart.ring.from_dict(dict([terms[0], terms[-1]]))


def vanishing(chart: Chart, poly: Poly) -> Iterator[Poly]:
    """The coordinates that may be 0, from the monomials that have fewest of them."""
    weak = [k for k in range(len(chart.gens)) if chart.sign(chart.gens[k]) != ">"]
    for ks in sorted(([k for k in weak if e[k]] for e in poly.monoms()), key=len):
        yield from (chart.gens[k] for k in ks)


def halving(chart: Chart, poly: Poly) -> Iterator[Poly]:
    """Cuts that leave least of the polynomial's coefficients negative, best first.

    Cutting at x = y splits an interval at the mediant of its ends, so it reaches every fraction.
    """
    if poly.total_degree() > 2 * _MOST_DEGREE:
        return
    yield from _crossings(chart)
    used = [k for k, degree in enumerate(poly.degrees()) if degree > 0]
    yield from (chart.gens[k] for k in used if k not in chart.signed)

    def negative_share(k: int, j: int) -> float:
        moved = list(chart.gens)
        moved[k] = moved[k] + moved[j]
        coefficients = poly.compose(*moved).coeffs()
        return sum(c < 0 for c in coefficients) / len(coefficients)

    monomials = poly.monoms()

    def rank(pair: tuple[int, int]) -> tuple[bool, float]:
        homogeneous = len({e[pair[0]] + e[pair[1]] for e in monomials}) == 1
        return not homogeneous, negative_share(*pair) + negative_share(*pair[::-1])

    for k, j in sorted(combinations(used, 2), key=rank):
        yield chart.gens[k] - chart.gens[j]
    yield from (chart.gens[k] - 1 for k in used)


def _crossings(chart: Chart) -> Iterator[Poly]:
    """Planes through the points where a row that is left over meets a face of the orthant."""
    for row in chart.rows:
        if row.target or row.sign == "==" or row.poly.total_degree() > _MOST_DEGREE:
            continue
        used = [k for k, degree in enumerate(row.poly.degrees()) if degree > 0]
        for k in used:
            for factor, _ in factored(row.poly.subs({k: 0}))[1]:
                if factor.total_degree() == 1 and not (chart.sign(factor) or chart.sign(-factor)):
                    yield factor


def _unsigned(chart: Chart, poly: Poly) -> Iterator[Poly]:
    for factor, _ in factored(poly)[1]:
        if ">" not in (chart.sign(factor), chart.sign(-factor)):
            yield from vanishing(chart, factor) if chart.sign(factor) else [factor]
