"""Reads the formulas of one claim, from text, numbers and SymPy, and settles what names mean."""

import keyword
import re
from collections.abc import Iterable, Mapping
from typing import Any

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.from_sympy import Importer
from rcfif_sym.formula.letters import GREEK, SUPERSCRIPT_DIGITS
from rcfif_sym.formula.notation import omits_products, spellings, to_python
from rcfif_sym.formula.reader import EULER, FUNCTIONS, PI, read_comparisons, read_formula
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact, exact, quoted

_WORD = re.compile(rf"(?<![\w.\\])[^\W\d{SUPERSCRIPT_DIGITS}][^\W{SUPERSCRIPT_DIGITS}]*")
_KNOWN_LETTERS = {*GREEK.values(), *"ϑµᵢⱼₖₙ"}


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
        self.sympy = Importer()
        texts = [formula for formula in formulas if isinstance(formula, str)]
        self._whole = _whole_words(texts)
        self.read: list[list[Any]] = [self._read(formula, relations) for formula in formulas]
        pairs = list(zip(formulas, self.read, strict=True))
        own = [found for f, found in pairs if isinstance(f, str | Formula | Comparison)]
        if renamed := self._renamed([side for found in own for side in sides(found)]):
            for found in own:
                found[:] = [each.replace(renamed) for each in found]
        typed = {name for text in texts for name in spellings(text)} - set(self.sympy.symbols)
        for name in typed & {"e", "E"}:
            self._read_as_exponentials(name)
        names = self.labels
        #: Names in the text that may be products of other names, as uv beside u and v.
        self.products = {
            name: Formula("product", tuple(map(Formula.named, name)))
            for name in sorted(typed & set(names))
            if 1 < len(name) == len(set(name)) and set(name) <= set(names)
        }
        #: Names in the text that may be Euler's number.
        self.eulers = dict.fromkeys(sorted(typed & set(names) & {"e", "E"}), EULER)
        self.remark = ""
        if self.products and any(omits_products(self._aliased(t), FUNCTIONS) for t in texts):
            # Whoever leaves out the sign of one product leaves out the others too.
            self.remark = "".join(f"; {name} is read as {f}" for name, f in self.products.items())
            self.read = [[f.substitute(self.products) for f in found] for found in self.read]
            self.products = {}

    @property
    def labels(self) -> dict[str, str]:
        """Each variable, and how the user wrote it."""
        labels = {name: name for name in (*self.sympy.symbols, *self.sympy.foreign)}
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

    def _read(self, formula: Any, relations: bool) -> list[Any]:
        if isinstance(formula, str):
            text = self._aliased(formula)
            if relations:
                return read_comparisons(text, length=limits.CLAIM_LENGTH)
            return [read_formula(text, length=limits.CLAIM_LENGTH)]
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

    def _aliased(self, text: str) -> str:
        return _WORD.sub(lambda word: self._whole.get(word[0], word[0]), text)

    def _renamed(self, formulas: list[Formula]) -> dict[Formula, Formula]:
        """What the names in the text stand for, where that is not themselves."""
        symbols, renamed = self.sympy.symbols, {}
        words = {alias: word for word, alias in self._whole.items()}
        for part in Formula("sum", tuple(formulas)).parts():
            if part == PI and {"pi", "π"} & set(symbols):
                raise InputError("pi is a constant in text, so give the symbol pi another name")
            if part.kind == "name":
                written = words.get(part.value, part.written)
                alike = [name for name in symbols if _python_spelling(name) == part.value]
                if written not in symbols and len(alike) > 1:
                    raise InputError(f"{written} may mean the symbol {' or '.join(alike)}")
                own = written in symbols or part.value in words
                name = written if own else alike[0] if alike else part.value
                if name != part.value:
                    renamed[part] = Formula("name", value=name, written=written)
        return renamed


def sides(found: Iterable[Formula | Comparison]) -> list[Formula]:
    """The formulas themselves, and both sides of the comparisons."""
    return [s for f in found for s in ((f.left, f.right) if isinstance(f, Comparison) else (f,))]


def _python_spelling(name: str) -> str:
    try:
        return to_python(name, ())
    except InputError:
        return name


def _whole_words(texts: list[str]) -> dict[str, str]:
    """Stand-ins for the variables that the language would not read as one name: Δx, ℓ, max."""
    words = dict.fromkeys(word for text in texts for word in _WORD.findall(text))
    joined = ", ".join(texts) + ","

    def is_whole(word: str) -> bool:
        if word in FUNCTIONS or (keyword.iskeyword(word) and word != "lambda"):
            as_operator = rf"\b{word}\b\s*[^-+*/^<>=!≤≥≠−·×),\s]"
            return word not in ("and", "or", "not") and not re.search(as_operator, joined)
        if re.fullmatch(r"[Δδ][A-Za-z]\w*", word, re.ASCII):
            return word[0] not in words
        return any(c.isalpha() and not c.isascii() and c not in _KNOWN_LETTERS for c in word)

    return {word: f"_word{k}" for k, word in enumerate(filter(is_whole, words))}
