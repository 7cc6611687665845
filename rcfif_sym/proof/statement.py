"""Reads the formulas of one claim, from text, numbers and SymPy, and settles what names mean."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula import words
from rcfif_sym.formula.notation import spellings
from rcfif_sym.formula.reader import EULER, PI, read_comparisons, read_formula
from rcfif_sym.formula.sympy_bridge.from_sympy import Importer
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact, exact, quoted
from rcfif_sym.proof.claims import Outcome, Verdict


def listed(formulas: Any) -> list[Any]:
    """One formula or several, nested or not, as a flat list."""
    if isinstance(formulas, sympy.And):
        return list(sympy.ordered(formulas.args))
    if isinstance(formulas, sympy.MatrixBase) or (
        isinstance(formulas, Iterable) and not isinstance(formulas, str | bytes)
    ):
        return [formula for part in formulas for formula in listed(part)]
    return [formulas]


class Statement:
    """The formulas of one claim. A name in its text means the SymPy symbol of that name.

    `read[k]` holds the comparisons in formula k, or, without `relations`, that one expression.
    """

    def __init__(self, formulas: list[Any], *, relations: bool) -> None:
        self.sympy, self._formulas, self._relations = Importer(), formulas, relations
        texts = [formula for formula in formulas if isinstance(formula, str)]
        for text in texts:
            limits.CLAIM_LENGTH.check(len(text), quoted(text))
        self.read: list[list[Any]] = [self._read(f) for f in formulas if not isinstance(f, str)]
        others = set(self.labels)
        self._whole = words.whole_words(texts, others)
        texts = [words.replaced(text, self._whole) for text in texts]
        typed = {name for text in texts for name in spellings(text)}
        #: Words that may be products of other names, as uv beside u and v.
        self._products = {
            word: factors
            for word, factors in words.products_in(texts, typed | others).items()
            if words.python_spelling(word) not in others
        }
        for text in texts:
            words.refuse_raised_words(text, {*self._products, *others}, typed | others)
        #: Names in the text that may be Euler's number.
        self._eulers = sorted(typed & {"e", "E"} - set(self.sympy.symbols))
        # Whoever leaves out the sign of one product leaves out the others too.
        self._printed = bool(self._products) and any(map(words.is_printed, texts))
        self._read_all(self._products if self._printed else {})

    def in_every_reading(
        self, decided: Callable[[], Outcome], constrained: Collection[str] = ()
    ) -> Outcome:
        """The outcome, unless it may hang on a float's last digits, or on what uv or E means.

        A proof covers every value of each, so it needs a second look only where uv^2 may be u v².
        E is a variable if it is among the names that are `constrained`.
        """
        outcome = decided()
        if self.sympy.rounded and outcome.verdict is not Verdict.PROVED:
            raise InputError(
                f"the {next(iter(self.sympy.rounded))} in a claim may have been rounded: write the"
                ' formula as text, where decimals are exact, or its numbers as Rational("0.1")'
            )
        products = {word: "*".join(factors) for word, factors in self._products.items()}
        eulers = [name for name in self._eulers if name in self.labels and name not in constrained]
        others = {} if self._printed else products
        if outcome.verdict is Verdict.PROVED:
            raised = {part.args[0].written for part in self._all().parts() if part.kind == "power"}
            others, eulers = {word: others[word] for word in others if word in raised}, []
        others |= dict.fromkeys(eulers, "exp(1)")
        if others and outcome.verdict is not Verdict.UNDECIDED:
            self._read_all(self._products)
            constants = dict.fromkeys(eulers, EULER)
            self.read = [[f.substitute(constants) for f in found] for found in self.read]
            if decided().verdict is not outcome.verdict:
                name, meant = next(iter(others.items()))
                raise InputError(
                    f"the verdict depends on whether {name} is a variable or {meant}:"
                    f" write {meant}, or give the variable another name"
                )
        remarks = [f"; {word} is read as {meant}" for word, meant in products.items()]
        return replace(outcome, evidence=outcome.evidence + "".join(remarks) * self._printed)

    @property
    def labels(self) -> dict[str, str]:
        """Each variable, and how the user wrote it."""
        labels = {
            name: name for name in (*self.sympy.symbols, *self.sympy.foreign, *self.sympy.rounded)
        }
        for part in self._all().parts():
            if part.kind == "name":
                labels.setdefault(part.value, part.written or part.value)
        return labels

    def completed(self, values: Mapping[str, Exact]) -> dict[str, Exact] | None:
        """With the values of the foreign parts; None if a symbol cannot take its value."""
        point = {
            symbol: sympy.Rational(int(values[name].numerator), int(values[name].denominator))
            for name, symbol in self.sympy.symbols.items()
        }
        if any(sympy.failing_assumptions(v, **s.assumptions0) for s, v in point.items()):
            return None
        try:
            parts = {name: part.subs(point) for name, part in self.sympy.foreign.items()}
        except (ArithmeticError, TypeError, ValueError):
            return None
        if not all(value.is_Rational for value in parts.values()):
            return None
        return {**values, **{name: exact(value) for name, value in parts.items()}}

    def _read_all(self, products: Mapping[str, list[str]]) -> None:
        def written_out(text: str) -> str:
            return words.spaced(words.replaced(text, self._whole), products)

        self.read = [
            self._read(written_out(f) if isinstance(f, str) else f) for f in self._formulas
        ]
        pairs = zip(self._formulas, self.read, strict=True)
        own = [found for f, found in pairs if isinstance(f, str | Formula | Comparison)]
        if renamed := self._renamed([side for found in own for side in sides(found)]):
            for found in own:
                found[:] = [each.replace(renamed) for each in found]
        for name in self._eulers:
            self._read_as_exponentials(name)

    def _read(self, formula: Any) -> list[Any]:
        relations = self._relations
        if isinstance(formula, str):
            if relations:
                return read_comparisons(formula, length=limits.CLAIM_LENGTH)
            return [read_formula(formula, length=limits.CLAIM_LENGTH)]
        if isinstance(formula, Comparison if relations else Formula):
            return [formula]
        if not relations:
            return [self.sympy.formula(formula)]
        if formula is sympy.true:
            return []
        if formula is sympy.false:
            raise InputError(
                "SymPy turned a relation into False before it could be read: write it as text,"
                " or with evaluate=False"
            )
        if not isinstance(formula, sympy.Rel):
            hint = '; write an equation as Eq(a, b) or "a == b"' * isinstance(formula, bool)
            raise InputError(f"{quoted(formula)} is not a relation such as x >= 0{hint}")
        left, right = map(self.sympy.formula, formula.args)
        return [Comparison(left, formula.rel_op, right)]

    def _read_as_exponentials(self, name: str) -> None:
        """e^x is exp(x), unless e also stands by itself, and so may be a variable."""
        powers: dict[Formula, Formula] = {}
        for part in self._all().parts():
            if part.kind == "power" and part.args[0] == Formula.named(name) and part.args[1].names:
                powers[part] = Formula("exp", (part.args[1].replace(powers),))
        if name not in self._all().replace(powers).names:
            self.read = [[f.replace(powers) for f in found] for found in self.read]

    def _all(self) -> Formula:
        return Formula("sum", tuple(side for found in self.read for side in sides(found)))

    def _renamed(self, formulas: list[Formula]) -> dict[Formula, Formula]:
        """What the names in the text stand for, where that is not themselves."""
        symbols, renamed = self.sympy.symbols, {}
        whole = {alias: word for word, alias in self._whole.items()}
        for part in Formula("sum", tuple(formulas)).parts():
            if part == PI and {"pi", "π"} & set(symbols):
                raise InputError("pi is a constant in text, so give the symbol pi another name")
            if part.kind == "name":
                written = whole.get(part.value, part.written)
                alike = [name for name in symbols if words.python_spelling(name) == part.value]
                if written not in symbols and len(alike) > 1:
                    raise InputError(f"{written} may mean the symbol {' or '.join(alike)}")
                own = written in symbols or part.value in whole
                name = written if own else alike[0] if alike else part.value
                if name != part.value:
                    renamed[part] = Formula("name", value=name, written=written)
        return renamed


def sides(found: Iterable[Formula | Comparison]) -> list[Formula]:
    """The formulas themselves, and both sides of the comparisons."""
    return [s for f in found for s in ((f.left, f.right) if isinstance(f, Comparison) else (f,))]
