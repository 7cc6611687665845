"""A paper's scheme and its own names: all that is needed to read one of its formulas."""

import re
from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from numbers import Number
from typing import Any

from rcfif_sym import limits
from rcfif_sym.audit.language.arithmetic import algebraic
from rcfif_sym.audit.language.conditions import ZERO, Condition, guarded, has_terms_to_drop, pieces
from rcfif_sym.audit.language.faults import (
    at,
    at_key,
    check_keys,
    flag_of,
    list_of,
    table_of,
    text_of,
    unknown,
)
from rcfif_sym.audit.language.names import ALIASES, AT_KNOTS, BUILT_IN, built_in
from rcfif_sym.errors import InputError
from rcfif_sym.formula.conditions import divisors, split
from rcfif_sym.formula.notation import to_python
from rcfif_sym.formula.reader import FUNCTIONS, read_comparisons, read_formula
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import quoted
from rcfif_sym.symbolic.scheme import Scheme

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")
#: What only some keys may use, written out or by way of an abbreviation.
_SPECIAL = {"theta", "x", "Q"}


class Setting:
    """A scheme, with a paper's constants and abbreviations. If not `fractal`, α = 0 throughout.

    `assume` holds what is assumed beyond the scheme's own assumptions.
    """

    def __init__(
        self,
        scheme: Scheme,
        fractal: bool = True,
        constants: Iterable[str] | str = (),
        define: Mapping[str, Any] | None = None,
        assume: Iterable[str] | str = (),
    ) -> None:
        self.scheme = scheme
        with at_key("fractal"):
            self.fractal = flag_of(fractal)
        #: The scheme's name for each parameter, by its symbol here: `a` is taken by the share.
        self.parameters = {name + "_" * (name in BUILT_IN): name for name in scheme.parameters}
        symbols = {name: name for name in built_in(scheme.smoothness)}
        symbols |= {f"{name}_i": symbol for symbol, name in self.parameters.items()} | ALIASES
        symbols |= {name: symbol for symbol, name in self.parameters.items()}
        self._meanings = {name: Formula.named(symbol) for name, symbol in symbols.items()}
        #: The abbreviations, as they were written.
        self.defined: dict[str, Formula] = {}
        with at_key("constants"):
            self.constants = tuple(dict.fromkeys(map(self._constant, list_of(constants))))
        with at("[define]"):
            for key, text in table_of(define or {}).items():
                with at_key(key):
                    self._define(self._new_name(key), text)
        with at_key("assume"):
            self.assumed = (*self._of_scheme(), *self.conditions(assume))
        #: The assumptions in words.
        self.assumptions = tuple(dict.fromkeys(map(str, self.assumed)))

    @property
    def unknowns(self) -> tuple[str, ...]:
        """The symbols of the constants and of the parameters."""
        return tuple(dict.fromkeys((*self.constants, *self.parameters)))

    def symbols(self, table: Mapping[str, Any]) -> list[str]:
        """The symbol of the parameter or constant that each key names."""
        found: list[str] = []
        for key in table:
            meaning = self._meanings.get(name := plain_name(key))
            if meaning is None or meaning.value not in self.unknowns or name in self.defined:
                raise unknown("parameter", key, {*self.parameters.values(), *self.constants})
            if meaning.value in found:
                raise InputError(f"it gives two values to {self.shown(meaning.value)}")
            found.append(meaning.value)
        return found

    def shown(self, symbol: str) -> str:
        """The paper's name for a symbol."""
        return self.parameters.get(symbol, symbol)

    def formula(self, value: object, also: Collection[str] = ()) -> Formula:
        """A formula or a number, in the built-in names, the symbols and the names `also`."""
        if isinstance(value, Number | Decimal | Formula) and not isinstance(value, bool):
            return Formula.of(value)
        return self._meant(read_formula(text := text_of(value)), text, also)

    def comparisons(self, value: object, also: Collection[str] = ()) -> list[Comparison]:
        """The relations in a text, read likewise."""
        return [self._related(c, str(value), also) for c in read_comparisons(text_of(value))]

    def conditions(self, items: object, drop: bool = False) -> tuple[Condition, ...]:
        """The conditions of an `if`: texts, or tables of `when` and `need`.

        With `drop`, a term of a minimum or maximum is left out where its own divisor is 0.
        """
        found: list[Condition] = []
        limits.CONDITIONS.check(len(list_of(items)), "the list")
        for item in list_of(items):
            when, needs = [], [item]
            if isinstance(item, Mapping):
                check_keys(item, ("when", "need"), ())
                when = [c for text in list_of(item["when"]) for c in self.comparisons(text)]
                needs = list_of(item["need"])
            for text in map(text_of, needs):
                for written in read_comparisons(text):
                    found += self._taken_apart(written, text, when, drop)
                    limits.CONDITIONS.check(len(found), "the list")
        return tuple(dict.fromkeys(found))

    def abbreviations(self, texts: Iterable[str]) -> list[str]:
        """The definitions that a reader of these texts needs."""
        wanted = {n for text in texts for n in _names_in(text)}
        for name in reversed(self.defined):
            wanted |= self.defined[name].names if name in wanted else set()
        used = (name for name in self.defined if name in wanted)
        return [f"{Formula.named(name).text()} = {self.defined[name].text()}" for name in used]

    def _taken_apart(
        self, written: Comparison, text: str, when: list[Comparison], drop: bool
    ) -> list[Condition]:
        """x < min(a, b) as two conditions."""
        meant, shown = pieces(self._related(written, text, ())), split(written)
        shared = set.intersection(*(set(divisors(piece)) for piece in meant))
        found = []
        for piece, words in zip(meant, shown if len(shown) == len(meant) else meant, strict=True):
            if drop and has_terms_to_drop(piece):
                raise InputError(
                    f"in {quoted(text)}, `drop` cannot leave out a term, since the min or max does"
                    " not split into separate bounds; state the cases with `when` and `need`"
                )
            own = [Comparison(d, "!=", ZERO) for d in divisors(piece) if drop and d not in shared]
            found.append(Condition(piece, guarded([*when, *own]), words.text()))
        return found

    def _related(self, written: Comparison, text: str, also: Collection[str]) -> Comparison:
        left, right = (self._meant(side, text, also) for side in (written.left, written.right))
        return Comparison(left, written.sign, right)

    def _meant(self, written: Formula, text: str, also: Collection[str]) -> Formula:
        for name in sorted(written.names - {*self._meanings, *also, "x"}):
            with at(f"in {quoted(text)}"):
                raise unknown("name", name, {*self._meanings, *also})
        used = {name: self._meanings[name] for name in written.names & self._meanings.keys()}
        meant = algebraic(written.substitute(used), text)
        for name in sorted(meant.names & _SPECIAL - {*also, *self.unknowns}):
            raise InputError(f"{quoted(text)} depends on {name}, which has no meaning here")
        return meant

    def _of_scheme(self) -> list[Condition]:
        names = {name: Formula.named(symbol) for symbol, name in self.parameters.items()}
        found = []
        for each, text in zip(
            self.scheme.assumptions.inequalities, self.scheme.assume, strict=True
        ):
            excess = read_formula(str(each.excess)).substitute(names)
            relation = Comparison(excess, ">" if each.strict else ">=", ZERO)
            found.append(Condition(relation, (), read_comparisons(text)[0].text()))
        return found

    def _constant(self, key: object) -> str:
        for symbol, name in self.parameters.items():
            if name == plain_name(key):
                return symbol
        # A counterexample lists its constants beside the data and the witness.
        name = self._new_name(key, (*AT_KNOTS, "at"))
        self._meanings[name] = Formula.named(name)
        return name

    def _define(self, name: str, text: object) -> None:
        self._meanings[name] = self.formula(text, _SPECIAL)
        self.defined[name] = read_formula(str(text))

    def _new_name(self, key: object, barred: Collection[str] = ()) -> str:
        name = plain_name(key)
        limits.PAPER_NAMES.check(len(self._meanings) - len(BUILT_IN), "the paper")
        stands_in = name.removesuffix("_i") in self.scheme.parameters and name not in ALIASES
        taken = name in self._meanings and (name in self.scheme.parameters or not stands_in)
        if taken or name in {*BUILT_IN, *_SPECIAL, *barred, "S", "S1", "S2"}:
            raise InputError(f"the name {quoted(key)} has a meaning already; choose another")
        return name


def plain_name(key: object) -> str:
    """A name as printed, such as κ₁, in ASCII."""
    formula = None if text_of(key) in FUNCTIONS else read_formula(text_of(key))
    if formula is None or formula.kind != "name" or not _NAME.fullmatch(formula.value):
        raise InputError(f"{quoted(key)} cannot be a name: use letters, and perhaps a subscript")
    return str(formula.value)


def _names_in(text: str) -> set[str]:
    return set(re.findall(r"[A-Za-z]\w*", to_python(text, FUNCTIONS)))
