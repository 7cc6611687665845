"""What each name in a scheme's formulas stands for: the variable, a datum or a shape parameter."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.notation import spellings
from rcfif_sym.formula.parser import CONSTANTS, FUNCTIONS, Expr
from rcfif_sym.formula.words import products_in, python_spelling, spaced
from rcfif_sym.numbers import quoted
from rcfif_sym.symbolic.piece import NAMES, OF_INTERVAL, OF_WHOLE, ORDER

#: The data of one interval, and those that only a fractal scheme knows.
OF_ONE_INTERVAL = frozenset({"h", "x", "x_i", "x_ip1", *ORDER, *OF_INTERVAL.values()})
OF_FRACTAL = frozenset({"alpha", "H", "x_1", "x_N", *OF_WHOLE.values()})
#: How papers print α, a and h. A scheme may take any of these names for a parameter instead.
ALIASES = {"alpha_i": "alpha", "a_i": "a", "a": "a", "h_i": "h"}
#: The derivation's symbols, the arguments of `Scheme.spline`, and what SymPy needs to read JSON.
RESERVED = frozenset(
    {*NAMES, *CONSTANTS, *FUNCTIONS, *OF_ONE_INTERVAL, *OF_FRACTAL}
    | {"L_i", "P", "Q", "R", "R1", "R2", "S", "S1", "S2"}
    | {"x", "y", "d", "dd", "breaks", "self"}
    | {"I", "oo", "nan", "Symbol", "Integer", "Eq"}
)
_COEFFICIENT = re.compile(r"[PUV]_\d+")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]{0,9}(_[A-Za-z0-9]{1,5})?")
#: What other authors call θ.
_OTHER_VARIABLES = ("t", "tau", "phi", "xi", "z")


@dataclass(frozen=True)
class Names:
    """The shape parameters of a scheme, and whether its formulas speak of α themselves."""

    parameters: tuple[str, ...]
    fractal: bool

    @property
    def allowed(self) -> list[str]:
        """What an assumption may hold."""
        data = OF_ONE_INTERVAL | OF_FRACTAL | ALIASES.keys()
        return [*self.parameters, *sorted(data - {"x", *self.parameters})]

    def reduce(self, expr: Expr) -> Expr:
        """`expr` with the interval's data in terms of A, p, q, s, …, and of the whole spline's.

        Formulas that leave α out are a classical scheme's, whose fractal form takes reduced data.
        """
        at = {name: sympy.Symbol(name) for name in (*OF_ONE_INTERVAL, *OF_FRACTAL, "theta")}
        h, H = at["h"], at["H"]
        meanings = {"x": at["x_i"] + h * at["theta"], "x_ip1": at["x_i"] + h, "a": h / H}
        meanings |= {"x_N": at["x_1"] + H, "Delta": (at["y_N"] - at["y_1"]) / H}
        meanings["D"] = at["A"] + h * at["q"]
        at |= meanings
        for name, nu in ORDER.items():
            copy = at["alpha"] * (H / h) ** nu * at[OF_WHOLE[name]] if self.fractal else 0
            meanings[OF_INTERVAL[name]] = at[name] + copy
        meanings |= {alias: at[name] for alias, name in ALIASES.items()}
        kept = {sympy.Symbol(n): value for n, value in meanings.items() if n not in self.parameters}
        return expr.xreplace(kept)


def with_products(formulas: Sequence[str], conditions: Sequence[str]) -> list[str]:
    """Q, perhaps P, and the assumptions, with words such as hq and uA taken apart.

    A denominator that shows no datum may call its parameters what it likes, hq too.
    """
    texts = [*formulas, *conditions]
    for text in texts:
        if not isinstance(text, str):
            return texts
        limits.EXPRESSION_LENGTH.check(len(text), quoted(text))
    data = OF_ONE_INTERVAL | OF_FRACTAL
    own = spellings(formulas[0]).keys()
    kept = data | own if data.isdisjoint(own) else data
    known = {*data, "Q", *(name for text in formulas for name in spellings(text))}
    products = {
        word: factors
        for word, factors in products_in(texts, known - {"theta"}).items()
        if python_spelling(word) not in kept
    }
    return [spaced(text, products) for text in texts]


def sort_names(formulas: Sequence[tuple[Collection[str], str]]) -> Names:
    """Tell parameters from data, given the names and the place of Q and then perhaps of P."""
    parameters: set[str] = set()
    data = {"theta", *OF_ONE_INTERVAL, *OF_FRACTAL}
    for k, (names, place) in enumerate(formulas):
        # A share or a scaling goes with data of the whole spline, and a width with any data.
        if not OF_FRACTAL.isdisjoint(names):
            data |= ALIASES.keys() - parameters
        elif k or not OF_ONE_INTERVAL.isdisjoint(names):
            data |= {"h_i"} - parameters
        own = set(names) - data - ({"Q"} if k else set())
        parameters |= own
        limits.SCHEME_PARAMETERS.check(len(parameters), place)
        for name in sorted(own):
            _check_name(name, place)
            _check_meant_as_parameter(name, {*parameters, *names}, "theta" in names, place)
        if {"a", "a_i"} <= parameters:
            raise InputError(f"{place} takes both a and a_i: one of them must be left for h/H")
    written = {name for names, _ in formulas for name in names} - parameters
    return Names(tuple(sorted(parameters)), not written.isdisjoint({"alpha", "alpha_i"}))


def reserved(name: str, place: str) -> str:
    """Why a name is not a parameter's."""
    return (
        f"{place} uses the reserved name {quoted(name)}: the variable is theta, and a shape"
        " parameter needs a name of its own, such as r, u, v, alpha_i or p_i"
    )


def _check_name(name: str, place: str) -> None:
    if name in RESERVED or _COEFFICIENT.fullmatch(name):
        raise InputError(reserved(name, place))
    if not _NAME.fullmatch(name):
        raise InputError(
            f"{place} uses the name {quoted(name)}: a shape parameter is a letter, up to 9 more"
            " letters or digits, and perhaps a short subscript, as in u, mu or w_2"
        )


def _check_meant_as_parameter(name: str, names: set[str], has_theta: bool, place: str) -> None:
    """Refuse a name that would pass for a parameter, but is surely a product or the variable."""
    if "theta" in name.lower() or (name in _OTHER_VARIABLES and not has_theta):
        raise InputError(
            f"{place} uses the name {quoted(name)}: the variable must be written theta or θ,"
            " and a product with it as v*theta"
        )
    letters = names | (set("hpqs") if names & OF_ONE_INTERVAL else set())
    if len(name) > 1 and set(name) <= letters:
        raise InputError(f"{place} uses the name {quoted(name)}: write it as {'*'.join(name)}")
