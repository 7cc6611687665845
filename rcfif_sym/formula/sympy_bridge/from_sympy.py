"""Takes SymPy's objects and Python's numbers into the formula language."""

from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from rcfif_sym.errors import InputError
from rcfif_sym.formula.reader import EULER, FUNCTIONS, PI
from rcfif_sym.formula.sympy_bridge.floats import Meaning, meaning
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import quoted

_UNKNOWNS = (AppliedUndef, sympy.Indexed, sympy.Derivative, sympy.Subs)


class Importer:
    """Converts the objects of one claim, and remembers what each name stands for."""

    def __init__(self) -> None:
        self.symbols: dict[str, Any] = {}
        #: Parts outside the language, such as f(x) or floor(x). Each gets a name.
        self.foreign: dict[str, Any] = {}
        #: Floats whose last digits are in doubt. Each is a variable within its bounds.
        self.rounded: dict[str, Meaning] = {}
        self._done: dict[Any, Formula] = {}

    def formula(self, value: Any) -> Formula:
        """An expression or a number as a formula."""
        if not isinstance(value, sympy.Expr):
            return self._number(value)
        if value not in self._done:
            self._done[value] = self._convert(value)
        return self._done[value]

    def not_real(self) -> str:
        """The first symbol or part that is declared or known to be complex or infinite, if any."""
        for name, value in (self.symbols | self.foreign).items():
            unknown = value.is_Symbol or isinstance(value, AppliedUndef)
            declared = unknown and value.is_complex and not value.is_real
            if declared or value.is_real is False or value.has(sympy.I):
                return name
        return ""

    def perhaps_not_real(self) -> str:
        """The first part that may have no real value for some values of its symbols, if any."""
        for name, value in self.foreign.items():
            if isinstance(value, _UNKNOWNS) and all(map(_is_plain, value.args)):
                continue
            real = {s: sympy.Dummy(real=True) for s in value.free_symbols if not s.is_real}
            if not value.xreplace(real).is_real:
                return name
        return ""

    def _convert(self, value: Any) -> Formula:
        if value.is_commutative is False:
            raise InputError("a formula in a claim has variables that do not commute")
        if value.is_Rational or value.is_Float:
            return self._number(value)
        if value.is_Symbol:
            if not value.is_Dummy and self.symbols.get(value.name, value) != value:
                raise InputError(
                    f"two symbols are named {quoted(value.name)}, with different assumptions:"
                    " use one of them throughout, or rename the other"
                )
            return self._named(value, self.symbols)
        if value is sympy.pi or value is sympy.E:
            return PI if value is sympy.pi else EULER
        kind = "sum" if value.is_Add else "product" if value.is_Mul else None
        if getattr(sympy, type(value).__name__, None) is type(value):
            kind = kind or FUNCTIONS.get(type(value).__name__)
        if value.is_Pow:
            base, exponent = map(self.formula, value.args)
            if value.exp is sympy.S.Half or value.exp is sympy.S.NegativeOne:
                return Formula("sqrt" if value.exp > 0 else "over", (base,))
            return base**exponent
        if kind and (kind != "log" or len(value.args) == 1):
            return Formula(kind, tuple(map(self.formula, value.args)))
        if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            raise InputError("a formula in a claim divides by zero, or is infinite")
        for inner in sympy.ordered(value.atoms(sympy.Symbol, sympy.Float)):
            self.formula(inner)
        return self._named(value, self.foreign)

    def _number(self, value: Any) -> Formula:
        if (meant := meaning(value)).low == meant.high:
            return Formula.of(meant.low)
        if value < 0:
            return -self._number(-value)
        self.rounded[name := f"float {meant.text}"] = meant
        return Formula("name", value=name, written=name)

    def _named(self, value: Any, table: dict[str, Any]) -> Formula:
        name = value.name if value.is_Symbol and not value.is_Dummy else str(value)
        while name in self.symbols or name in self.foreign:
            name += "'"
        table[name] = value
        return Formula("name", value=name, written=name)


def _is_plain(argument: Any) -> bool:
    """Whether the argument of an unknown function has a value everywhere."""
    powers = argument.atoms(sympy.Pow)
    known = all(isinstance(call, AppliedUndef) for call in argument.atoms(sympy.Function))
    return known and all(power.exp.is_Integer and power.exp > 0 for power in powers)
