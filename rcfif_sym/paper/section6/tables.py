"""The numbers of section 6 beside their recomputed values: slopes, bounds, and Tables 1 and 2."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import floor
from typing import Literal, NamedTuple

from rcfif_sym.numbers import fraction, show
from rcfif_sym.paper import examples
from rcfif_sym.paper.common.samples import faulty_join
from rcfif_sym.paper.examples import (
    CORRECTIONS,
    Changes,
    label,
    mean_slopes,
    numbers,
    parameter_name,
    spline,
)
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, cases, fact
from rcfif_sym.shape import conditions
from rcfif_sym.shape.theorems import paper_conditions
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.equation import reduced_data

#: The numbers that the text prints beside those of the figures.
PRINTED: dict[str, str] = {
    "6.1 bounds on alpha": "0.1818 0.0985 0.1538 0.1818",
    "6.1 changed alpha": "0.05",
    "6.2 changed alpha": "0.005",
}
#: The examples in each table.
TABLES = {1: ("1a", "1b", "1c", "1d", "1e", "1f"), 2: ("3a", "3b", "3c")}
_CLASSICAL, _SHAPES = {1: "1e", 2: "3c"}, {1: "increasing", 2: "convex"}
#: The examples whose r the text takes from a formula.
FORMULAS = {"1f": ("(4.11)", conditions.monotone_r), "3c": ("(4.21)", conditions.convex_r)}
#: The examples that differ from a reference curve in one parameter: the reference, and which.
VARIANTS = {
    "1b": ("1a", "alpha", 1),
    "1c": ("1a", "alpha", 2),
    "1d": ("1a", "r", 3),
    "3b": ("3a", "alpha", 3),
}
#: The paper prints four decimals, sometimes rounded and sometimes cut off.
_LAST_PLACE = Fraction(1, 10_000)


class Cell(NamedTuple):
    """A printed entry, what it is compared with, and the value to use if it does not agree."""

    printed: str
    recomputed: Fraction | None
    agrees: bool
    corrected: str | None


class Row(NamedTuple):
    """Each entry should be below its bound ("<"), reach it ("≥"), or be a formula's value ("≈")."""

    example: str
    symbol: Literal["alpha", "r"]
    relation: Literal["<", "≥", "≈"]
    cells: tuple[Cell, ...]


def table(number: int) -> list[Row]:
    """Table 1 or 2, two rows per example. Where α is out of bounds, r is for the corrected α."""
    return [row for name in TABLES[number] for row in _rows(name, _SHAPES[number])]


def _rows(name: str, shape: str) -> Iterator[Row]:
    mended = CORRECTIONS.get(name, {})

    def cells(symbol: str, found: Sequence[tuple[Fraction | None, bool]]) -> tuple[Cell, ...]:
        row = examples.PRINTED[f"{name} {symbol}"].split()
        pairs = enumerate(zip(row, found, strict=True), 1)
        return tuple(Cell(text, *result, mended.get((symbol, i))) for i, (text, result) in pairs)

    printed = paper_conditions(spline(name), shape)
    admitted = [(c.alpha_bound, c.r_bound is not None) for c in printed]
    yield Row(name, "alpha", "<", cells("alpha", admitted))
    S = spline(name, {entry: value for entry, value in mended.items() if entry[0] == "alpha"})
    if name in FORMULAS:
        pairs = zip(S.r, formula_values(name, S), strict=True)
        yield Row(name, "r", "≈", cells("r", [(value, agree(r, value)) for r, value in pairs]))
    else:
        found = paper_conditions(S, shape)
        yield Row(name, "r", "≥", cells("r", [(c.r_bound, c.holds) for c in found]))


def formula_values(name: str, S: RationalCubicFIF) -> list[Fraction]:
    """The r that the formula of an example gives, for the data and scalings of S."""
    mesh = S.mesh()
    (A, p), (D, s) = reduced_data(mesh, [jet.exact for jet in S.jets], S.scalings.exact)
    return list(map(fraction, FORMULAS[name][1](p, (D - A) / mesh.h, s)))


def agree(printed: Fraction, value: Fraction) -> bool:
    """Whether `printed` is `value` to four decimals, rounded or cut off."""
    return printed / _LAST_PLACE in (round(value / _LAST_PLACE), floor(value / _LAST_PLACE))


def listed(values: Sequence[Fraction]) -> str:
    """Numbers for a line of evidence."""
    return ", ".join(map(show, values))


def _slopes() -> Iterator[Outcome]:
    means = mean_slopes("6.1")
    for i, (d, mean) in enumerate(zip(numbers("6.1 d"), means, strict=True), 1):
        if not agree(d, mean):
            yield Outcome.refuted(f"d_{i} is {mean}, not {show(d)}", knot=i, printed=d, mean=mean)
    yield Outcome.proved(f"the arithmetic means are {listed(means)}")


def _bounds(changes: Changes) -> Iterator[Outcome]:
    printed = list(map(Fraction, PRINTED["6.1 bounds on alpha"].split()))
    for (_, i), value in changes.items():
        printed[i - 1] = Fraction(value)
    S = spline("1e")
    bounds = [condition.alpha_bound for condition in paper_conditions(S, "increasing")]
    for i, (stated, bound) in enumerate(zip(printed, bounds, strict=True), 1):
        if stated > bound:
            term, between = f"a_{i} = " if bound == S.a[i - 1] else "", _between(bound, stated)
            yield Outcome.refuted(
                f"α_{i} < {show(stated)} admits α_{i} = {show(between)},"
                f" but Theorem 4.1 needs α_{i} < {term}{show(bound)}",
                interval=i,
                alpha=between,
                bound=bound,
            )
        elif stated != bound and not agree(stated, bound):
            evidence = f"the bound on α_{i} is {show(bound)}, not {show(stated)}"
            yield Outcome.refuted(evidence, interval=i, bound=bound)
    yield Outcome.proved(f"Theorem 4.1 gives {listed(bounds)}")


def _between(low: Fraction, high: Fraction) -> Fraction:
    """A short decimal strictly between the two."""
    middle, places = (low + high) / 2, 0
    while not low < round(middle, places) < high:
        places += 1
    return round(middle, places)


def _as_described(number: int) -> Iterator[Outcome]:
    variants = [name for name in TABLES[number] if name in VARIANTS]
    for name in variants:
        reference, symbol, i = VARIANTS[name]
        changed = changed_parameters(spline(name), spline(reference))
        evidence = f"{label(name)} changes {', '.join(changed) or 'nothing'}"
        yield fact(changed == [parameter_name(symbol, i)], evidence, changed=changed)
    # The text repeats the new value of each table's first variant.
    _, _, i = VARIANTS[variants[0]]
    text, entry = Fraction(PRINTED[f"6.{number} changed alpha"]), spline(variants[0]).alpha[i - 1]
    evidence = f"α_{i} is {show(text)} in the text and {show(entry)} in the table"
    yield fact(text == entry, evidence, text=text, table=entry)
    alpha = spline(_CLASSICAL[number]).alpha
    yield fact(not any(alpha), f"{label(_CLASSICAL[number])} has α = {listed(alpha)}", alpha=alpha)


def changed_parameters(S: RationalCubicFIF, T: RationalCubicFIF) -> list[str]:
    """The names of the parameters in which two splines on the same data differ."""
    return [
        parameter_name(symbol, i)
        for symbol in ("alpha", "r")
        for i, (u, v) in enumerate(zip(getattr(S, symbol), getattr(T, symbol), strict=True), 1)
        if u != v
    ]


def _pasting() -> Iterator[Outcome]:
    for name in ("4a", "4b"):
        S = spline(name)
        joints = [S.x[j] for j in S.breaks]
        fault = faulty_join(S)
        yield fact(not fault, fault or f"{label(name)} is C¹ at {listed(joints)}", spline=S)


CLAIMS = (
    Claim(
        "sec-6.1.slopes",
        "Section 6.1",
        "The printed slopes are those of the arithmetic mean method, to four decimals.",
        cases(_slopes),
    ),
    Claim(
        "sec-6.1.bounds",
        "Section 6.1",
        "For these data, the printed numbers are the upper bounds of Theorem 4.1 on the four"
        " scalings.",
        cases(lambda: _bounds({})),
        expected=Verdict.REFUTED,
        fault=Fault.MISPRINT,
        remedy="α_2 < a_2 = 1/11 in place of 0.0985; Table 1 keeps to it",
    ),
    Claim(
        "sec-6.1.bounds.corrected",
        "Section 6.1",
        "With a_2 = 1/11 for the second, they are the bounds of Theorem 4.1, to four decimals.",
        cases(lambda: _bounds({("alpha", 2): "1/11"})),
    ),
    *(
        Claim(
            f"table-{number}.rows",
            f"Table {number}",
            "The rows differ from the reference curve's in just the parameter that the text names,"
            " and the classical spline has no scalings.",
            cases(partial(_as_described, number)),
        )
        for number in TABLES
    ),
    Claim(
        "sec-6.3.pasting",
        "Section 6.3",
        "The pieces of each curve of Fig. 4 meet with equal values and slopes.",
        cases(_pasting),
        rests_on=("thm-3.1",),
    ),
)
