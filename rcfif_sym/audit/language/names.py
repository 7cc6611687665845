"""The names that every paper may use on an interval, and what each stands for."""

from collections.abc import Iterable

from rcfif_sym.formula.reader import read_comparisons, read_formula
from rcfif_sym.formula.tree import Comparison, Formula

#: What a spline has at each knot.
AT_KNOTS = ("x", "y", "d", "dd")
LEFT, RIGHT, FIRST, LAST = (
    tuple(f"{column}_{end}" for column in AT_KNOTS) for end in ("i", "ip1", "1", "N")
)


def definitions(**texts: str) -> dict[str, Formula]:
    """Formulas of our own, by name."""
    return {name: read_formula(text) for name, text in texts.items()}


def relations(text: str) -> tuple[Comparison, ...]:
    """Relations of our own."""
    return tuple(read_comparisons(text)) if text else ()


#: Each uses only the numbers at the knots, `alpha`, and the names before it.
DERIVED = definitions(
    h="x_ip1 - x_i",
    H="x_N - x_1",
    a="h/H",
    Delta_i="(y_ip1 - y_i)/h",
    Delta="(y_N - y_1)/H",
    A="y_i - alpha*y_1",
    D="y_ip1 - alpha*y_N",
    p="d_i - alpha*d_1/a",
    q="Delta_i - alpha*Delta/a",
    s="d_ip1 - alpha*d_N/a",
    pp="dd_i - alpha*dd_1/a**2",
    ss="dd_ip1 - alpha*dd_N/a**2",
)
#: The names that have one value for the whole spline.
WHOLE = frozenset({*FIRST, *LAST, "H", "Delta"})
BUILT_IN = frozenset({"theta", "alpha", *LEFT, *RIGHT, *WHOLE, *DERIVED})
ALIASES = {"alpha_i": "alpha", "a_i": "a", "h_i": "h"}
#: Each derived name in the numbers at the knots and `alpha` alone.
WRITTEN_OUT: dict[str, Formula] = {}
for _name, _formula in DERIVED.items():
    WRITTEN_OUT[_name] = _formula.substitute(WRITTEN_OUT)
#: The reduced data: those that depend on α.
REDUCED = {name: formula for name, formula in DERIVED.items() if "alpha" in formula.names}


def primes(marks: str) -> int:
    """The order of the derivative that these marks stand for."""
    return len(marks) + marks.count("″")


def bases(names: Iterable[str]) -> set[str]:
    """The names from which these are worked out."""
    return {b for name in names for b in (WRITTEN_OUT[name].names if name in DERIVED else [name])}


def built_in(smoothness: int) -> set[str]:
    """The names that a scheme of this smoothness has."""
    beyond = [(*jet, *ends) for jet, ends in zip(_JETS, (("p", "s"), ("pp", "ss")), strict=True)]
    return set(BUILT_IN).difference(*beyond[smoothness:])


_JETS = list(zip(LEFT, RIGHT, FIRST, LAST, strict=True))[2:]
