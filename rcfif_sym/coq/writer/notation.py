"""Formulas and conditions in Coq's syntax. No text of a user's gets through but by `identifier`."""

import re
from collections.abc import Iterable, Mapping

from rcfif_sym.audit.language.conditions import ZERO, Condition
from rcfif_sym.audit.language.names import AT_KNOTS, DERIVED, WHOLE
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.coq.writer.script import NotWritten
from rcfif_sym.formula.tree import Comparison, Formula

_SUM, _PRODUCT, _POWER, _CALL, _ATOM = range(5)
_FUNCTIONS = {"min": "Rmin", "max": "Rmax", "abs": "Rabs", "sqrt": "sqrt"}
_SIGNS = {"==": "=", "!=": "<>"}
_INDICES = {"i": "i", "ip1": "(i + 1)", "1": "1", "N": "N"}
#: These are positive for any knots, so a statement need not guard them.
_WIDTHS = {Formula.named(name) for name in ("h", "H", "a")}

_GREEK = "beta gamma delta epsilon zeta eta kappa lamda mu nu xi rho sigma tau phi chi psi omega"
#: A name of this form is none of Coq's keywords, and none of the words that a file of ours uses.
_HARMLESS = re.compile(rf"([A-Za-z]|{_GREEK.replace(' ', '|')})(_i|_?[0-9]+)?")
_OUR_LETTERS = {*"NxydijzPQRSIO", *DERIVED}


def identifier(name: str, others: Iterable[str] = ()) -> str:
    """A user's name, unless it could hide something. An index _i goes if the rest is free."""
    short = name.removesuffix("_i")
    for candidate in [name] if short in others else [short, name]:
        if _HARMLESS.fullmatch(candidate) and candidate not in _OUR_LETTERS:
            return candidate
    return "user_" + re.sub(r"[^A-Za-z0-9_]", lambda c: f"_u{ord(c[0]):x}_", name)


def in_pairs(formula: Formula) -> Formula:
    """With each minimum and maximum of two arguments, as Coq's are."""
    args = tuple(map(in_pairs, formula.args))
    while formula.kind in ("min", "max") and len(args) > 2:
        args = (Formula(formula.kind, args[:2]), *args[2:])
    single = formula.kind in ("min", "max") and len(args) == 1
    return args[0] if single else Formula(formula.kind, args, formula.value, formula.written)


def divisors_of(formula: Formula) -> list[Formula]:
    """All that is divided by, from the inside out, but for rational numbers."""
    found = (part.args[0] for part in formula.parts() if part.kind == "over")
    opaque = ("name", *_FUNCTIONS)
    return [each for each in found if any(part.kind in opaque for part in each.parts())]


def with_guards(relation: Comparison) -> list[Comparison]:
    """What gives the relation a value, and then the relation. In Coq x/0 and √−1 are 0."""
    guards, divisors = [], divisors_of(relation.difference)
    for part in relation.difference.parts():
        if part.kind == "over" and part.args[0] in divisors and part.args[0] not in _WIDTHS:
            guards.append(Comparison(part.args[0], "!=", ZERO))
        elif part.kind == "sqrt":
            guards.append(Comparison(part.args[0], ">=", ZERO))
    return [*guards, relation]


def conjunction(texts: Iterable[str], separator: str = " /\\ ") -> str:
    """All of some propositions, each of which stays one conjunct."""
    parts = list(texts)
    bare = len(parts) == 1
    return (
        separator.join(p if bare or not re.search(r"->|/\\", p) else f"({p})" for p in parts)
        or "True"
    )


def projection(proof: str, index: int, count: int) -> str:
    """The proof of one conjunct."""
    for _ in range(index):
        proof = f"(proj2 {proof})"
    return f"(proj1 {proof})" if index < count - 1 else proof


class Notation:
    """Writes the names of one paper. All but those of the whole spline are about the interval i."""

    def __init__(self, setting: Setting, more: Mapping[str, str] | None = None) -> None:
        self.setting = setting
        #: The Coq name of each constant and parameter.
        self.own = {name: identifier(name, setting.unknowns) for name in setting.unknowns}
        names = {f"{c}_{end}": f"{c} {index}" for c in AT_KNOTS for end, index in _INDICES.items()}
        names |= {name: name if name in WHOLE else f"{name} i" for name in DERIVED}
        names |= {"alpha": "alpha i", "theta": "theta", "x": "z"}
        for name, own in self.own.items():
            names[name] = own if name in setting.constants else f"{own} i"
        self.names = names | dict(more or {})

    def formula(self, formula: Formula, least: int = _SUM) -> str:
        """The formula as it was written."""
        text, binding = self._written(formula)
        return text if binding >= least else f"({text})"

    def argument(self, formula: Formula) -> str:
        """The same, fit to follow a function."""
        return self.formula(formula, _ATOM)

    def comparison(self, relation: Comparison) -> str:
        """One comparison, without its guards."""
        sign = _SIGNS.get(relation.sign, relation.sign)
        return f"{self.formula(relation.left)} {sign} {self.formula(relation.right)}"

    def condition(self, condition: Condition) -> str:
        """Where every `when` holds, the relation has a value and holds."""
        parts = conjunction(map(self.comparison, with_guards(condition.relation)))
        return " -> ".join([*map(self.comparison, condition.when), parts])

    def definition(self, name: str, formula: Formula) -> str:
        """The line that gives one of `names` its meaning."""
        return f"Let {self.names[name].replace(' i', ' (i : nat)')} := {self.formula(formula)}."

    def _written(self, formula: Formula) -> tuple[str, int]:
        match formula.kind, formula.args:
            case "number", _:
                top, bottom = formula.value.numerator, formula.value.denominator
                return (str(top), _ATOM) if bottom == 1 else (f"{top} / {bottom}", _PRODUCT)
            case "name", _:
                text = self.names[formula.value]
                return text, _CALL if " " in text else _ATOM
            case "minus", [inner]:
                return f"- {self.formula(inner, _CALL if inner.kind != 'power' else _ATOM)}", _SUM
            case "over", [inner]:
                return f"1 / {self.formula(inner, _POWER)}", _PRODUCT
            case "sum", [first, *rest]:
                terms = (self._after(term, "+", "minus", "-", _PRODUCT) for term in rest)
                return " ".join([self.formula(first), *terms]), _SUM
            case "product", [first, *rest]:
                factors = (self._after(factor, "*", "over", "/", _POWER) for factor in rest)
                return " ".join([self.formula(first, _PRODUCT), *factors]), _PRODUCT
            case "power", [base, exponent] if exponent.kind == "number":
                if exponent.value.denominator == 1:
                    return f"{self.formula(base, _CALL)} ^ {exponent.value.numerator}", _POWER
            case kind, _ if kind in _FUNCTIONS:
                if (paired := in_pairs(formula)).kind != kind:
                    return self._written(paired)
                return " ".join([_FUNCTIONS[kind], *map(self.argument, paired.args)]), _CALL
        raise NotWritten(f"{formula} has no translation into Coq")

    def _after(self, part: Formula, sign: str, inverse: str, inverse_sign: str, least: int) -> str:
        if part.kind == inverse:
            sign, part = inverse_sign, part.args[0]
        return f"{sign} {self.formula(part, least)}"
