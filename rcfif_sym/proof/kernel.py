"""Checks certificates of polynomial inequalities, in exact arithmetic.

This file uses only the standard library, and runs by itself: `python kernel.py FILE_OR_FOLDER`.

A certificate shows that its "hypotheses" imply its "goal", g > 0, g >= 0 or g == 0, by an identity

    (sum of the terms in "multiplier") * g = (sum of the terms in "sum").

A term is factor * square**2 * (a product of hypotheses), so its sign can be read off. The
multiplier is positive; therefore g has the sign of the sum. A "point" at which the hypotheses hold
shows that the implication is not empty. Format 2 assumes that the goal fails, and splits into
"cases" by the signs of polynomials: each is impossible, for it has a positive "sum" that equals 0.
"""

import ast
import json
import math
import operator
import re
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any, TypeVar

FORMAT, FORMAT_OF_CASES = 1, 2
MOST_BYTES = 2_000_000
MOST_CHARACTERS = 100_000
MOST_DEGREE = 200
MOST_BITS = 20_000
#: For one certificate, in operations on 64-bit words.
MOST_WORK = 3_000_000

#: What is known of a value: its sign is one of these relations to 0.
POSITIVE, NON_NEGATIVE, ZERO = ">", ">=", "=="
COMPARISONS: dict[type, str] = {ast.Gt: ">", ast.GtE: ">=", ast.Lt: "<", ast.LtE: "<="}
COMPARISONS |= {ast.Eq: "==", ast.NotEq: "!="}
_COVERS = ({">", "==", "<"}, {">=", "<"}, {">", "<="})

Value = TypeVar("Value")
#: The names of the variables in order, each as often as its exponent says.
Monomial = tuple[str, ...]
Number = int | Fraction
Signed = tuple["Polynomial", str]

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {ast.Add: operator.add, ast.Sub: operator.sub}
_OPERATORS |= {ast.Mult: operator.mul, ast.Div: operator.truediv, ast.Pow: operator.pow}


class Rejected(ValueError):
    """The certificate does not prove its goal. That does not make the goal false."""


def require(condition: object, reason: str) -> None:
    """Reject unless the condition holds."""
    if not condition:
        raise Rejected(reason)


class Polynomial:
    """A polynomial with rational coefficients. Its arithmetic is charged to one `Reader`."""

    def __init__(self, terms: dict[Monomial, Number], reader: "Reader") -> None:
        self.terms = {monomial: c for monomial, c in terms.items() if c}
        self.reader = reader
        self.words = 0
        for monomial, c in self.terms.items():
            bits = c.numerator.bit_length() + c.denominator.bit_length()
            require(bits <= MOST_BITS, "a number is too large")
            require(len(monomial) <= MOST_DEGREE, "a degree is too high")
            self.words += 1 + bits // 64
        reader.spend(1 + self.words)

    def constant(self) -> Number | None:
        """The value, if it depends on no variable."""
        return None if any(self.terms) else self.terms.get((), 0)

    def __add__(self, other: "Polynomial") -> "Polynomial":
        terms = dict(self.terms)
        for monomial, c in other.terms.items():
            terms[monomial] = terms.get(monomial, 0) + c
        return Polynomial(terms, self.reader)

    def __neg__(self) -> "Polynomial":
        return Polynomial({monomial: -c for monomial, c in self.terms.items()}, self.reader)

    def __sub__(self, other: "Polynomial") -> "Polynomial":
        return self + -other

    def __mul__(self, other: "Polynomial") -> "Polynomial":
        self.reader.spend(self.words * other.words)
        terms: dict[Monomial, Number] = {}
        for left, b in self.terms.items():
            for right, c in other.terms.items():
                monomial = tuple(sorted(left + right))
                terms[monomial] = terms.get(monomial, 0) + b * c
        return Polynomial(terms, self.reader)

    def __truediv__(self, other: "Polynomial") -> "Polynomial":
        divisor = other.constant()
        if not divisor:
            raise Rejected("a polynomial may be divided only by a number other than 0")
        return self * self.reader.number(1 / Fraction(divisor))

    def __pow__(self, other: "Polynomial") -> "Polynomial":
        exponent = other.constant()
        if exponent is None or exponent.denominator != 1 or not 0 <= exponent <= MOST_DEGREE:
            raise Rejected(f"an exponent must be a whole number from 0 to {MOST_DEGREE}")
        return math.prod([self] * exponent.numerator, start=self.reader.number(1))


def parse(text: object) -> ast.expr:
    """The syntax tree of a formula. Nothing is evaluated."""
    if not isinstance(text, str):
        raise Rejected("a formula must be text")
    require(len(text) <= MOST_CHARACTERS, "a formula is too long")
    require(re.fullmatch(r"[\w+\-*/()<>=!., ]+", text, re.ASCII), "a formula is not arithmetic")
    try:
        return ast.parse(text.strip(), mode="eval").body
    except (SyntaxError, RecursionError, MemoryError):
        raise Rejected("a formula is not in Python's syntax, or is nested too deeply") from None


def fold(node: ast.expr, leaf: Callable[[ast.expr], Value]) -> Value:
    """The value of a tree of + - * / **. `leaf` gives that of every other node, or rejects it."""
    # Python nests a long sum to the left, so walk down that side without recursion.
    pending = []
    while isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
        pending.append((_OPERATORS[type(node.op)], node.right))
        node = node.left
    value: Any
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub | ast.UAdd):
        value = fold(node.operand, leaf)
        value = -value if isinstance(node.op, ast.USub) else value
    else:
        value = leaf(node)
    for operation, right in reversed(pending):
        value = operation(value, fold(right, leaf))
    return value  # type: ignore[no-any-return]


class Reader:
    """Reads the formulas of one certificate, within the limit on work."""

    def __init__(self) -> None:
        self.work = 0

    def spend(self, work: int) -> None:
        """Count work before it is done."""
        self.work += work
        require(self.work <= MOST_WORK, "checking it would take too much work")

    def number(self, value: Number) -> Polynomial:
        """A constant."""
        return Polynomial({(): value}, self)

    def polynomial(self, text: object) -> Polynomial:
        """The polynomial that `text` spells."""
        return fold(parse(text), self._leaf)

    def relation(self, text: object) -> Signed:
        """A polynomial and its sign. a < b becomes b - a > 0, and a != b becomes (a - b)**2 > 0."""
        tree = parse(text)
        if not isinstance(tree, ast.Compare) or len(tree.ops) != 1:
            raise Rejected("a hypothesis or goal must be one comparison")
        comparison = COMPARISONS.get(type(tree.ops[0]))
        if comparison is None:
            raise Rejected(f"a comparison must be one of {' '.join(COMPARISONS.values())}")
        difference = fold(tree.left, self._leaf) - fold(tree.comparators[0], self._leaf)
        if comparison == "!=":
            return difference * difference, POSITIVE
        return -difference if "<" in comparison else difference, comparison.replace("<", ">")

    def _leaf(self, node: ast.expr) -> Polynomial:
        if isinstance(node, ast.Name):
            return Polynomial({(node.id,): 1}, self)
        if isinstance(node, ast.Constant) and type(node.value) is int:
            return self.number(node.value)
        raise Rejected("a polynomial may hold only names, whole numbers and + - * / **")


def check(certificate: object) -> None:
    """Return if the certificate proves that its hypotheses imply its goal; else raise Rejected."""
    try:
        _check(certificate, Reader())
    except RecursionError:
        raise Rejected("a formula is nested too deeply") from None


def _check(certificate: Any, reader: Reader) -> None:
    require(isinstance(certificate, dict), "it is not a JSON object")
    require(certificate.get("format") in (FORMAT, FORMAT_OF_CASES), 'its "format" is not 1 or 2')
    hypotheses = [reader.relation(text) for text in _list(certificate, "hypotheses")]
    goal, wanted = reader.relation(certificate.get("goal"))
    _check_point(certificate.get("point"), hypotheses, reader)
    if wanted != ZERO:
        # Terms may assume that the goal fails: deriving the goal from that is a contradiction.
        hypotheses.append((-goal, NON_NEGATIVE if wanted == POSITIVE else POSITIVE))
    if certificate["format"] == FORMAT_OF_CASES:
        return _check_impossible(certificate, hypotheses, reader)
    multiplier, sign = _sum(_list(certificate, "multiplier"), hypotheses, reader)
    require(sign == POSITIVE, "the multiplier is not shown to be positive")
    total, sign = _sum(_list(certificate, "sum"), hypotheses, reader)
    require(wanted in (sign, NON_NEGATIVE), f"the sum is not shown to be {wanted} 0")
    require(not (multiplier * goal - total).terms, "multiplier * goal differs from the sum")


def _check_impossible(case: Any, hypotheses: list[Signed], reader: Reader) -> None:
    require(isinstance(case, dict), "a case must be a JSON object")
    if "split" not in case:
        total, sign = _sum(_list(case, "sum"), hypotheses, reader)
        return require(sign == POSITIVE and not total.terms, "a case is not shown to be impossible")
    split, cases = reader.polynomial(case["split"]), case.get("cases")
    require(isinstance(cases, dict) and set(cases) in _COVERS, "the cases do not cover every sign")
    for comparison, inner in cases.items():
        assumed = -split if "<" in comparison else split, comparison.replace("<", ">")
        _check_impossible(inner, [*hypotheses, assumed], reader)


def _list(record: dict[str, Any], key: str) -> list[Any]:
    require(isinstance(record.get(key), list), f'"{key}" must be a list')
    return list(record[key])


def _check_point(point: Any, hypotheses: list[Signed], reader: Reader) -> None:
    require(isinstance(point, dict), '"point" must give a value to each variable')
    values = {name: reader.polynomial(text) for name, text in point.items()}
    for index, (polynomial, sign) in enumerate(hypotheses):
        total = reader.number(0)
        for monomial, c in polynomial.terms.items():
            for name in monomial:
                require(name in values, f'"point" gives no value to {name}')
            total = total + math.prod((values[name] for name in monomial), start=reader.number(c))
        value = total.constant()
        if value is None:
            raise Rejected('"point" must hold numbers')
        holds = {POSITIVE: value > 0, NON_NEGATIVE: value >= 0, ZERO: value == 0}[sign]
        require(holds, f"the point breaks hypothesis {index}")


def _sum(terms: list[Any], hypotheses: list[Signed], reader: Reader) -> Signed:
    total, signs = reader.number(0), set()
    for value, sign in (_term(term, hypotheses, reader) for term in terms):
        total = total + value
        signs.add(sign)
    return total, next((sign for sign in (POSITIVE, NON_NEGATIVE) if sign in signs), ZERO)


def _term(term: Any, hypotheses: list[Signed], reader: Reader) -> Signed:
    require(isinstance(term, dict), "a term must be a JSON object")
    factor = reader.polynomial(term.get("factor"))
    base = reader.polynomial(term.get("square", "1"))
    value = factor * base * base
    signs = {POSITIVE if base.constant() else NON_NEGATIVE}
    for index in _list(term, "hypotheses"):
        require(type(index) is int and 0 <= index < len(hypotheses), "a term names no hypothesis")
        value = value * hypotheses[index][0]
        signs.add(hypotheses[index][1])
    if ZERO in signs:
        return value, ZERO
    require((factor.constant() or 0) > 0, "a term's factor is not a positive number")
    return value, NON_NEGATIVE if NON_NEGATIVE in signs else POSITIVE


def check_file(path: Path) -> None:
    """Check the certificate in a file."""
    try:
        require(path.is_file(), "it is not a file")
        with path.open("rb") as stream:
            content = stream.read(MOST_BYTES + 1)
        require(len(content) <= MOST_BYTES, "the file is too large")
        certificate = json.loads(content, object_pairs_hook=_without_repeats)
    except Rejected:
        raise
    except (OSError, ValueError, RecursionError) as error:
        raise Rejected(f"it cannot be read as JSON ({type(error).__name__})") from None
    check(certificate)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    # With two goals, a reader might believe the one that was not checked.
    require(len(dict(pairs)) == len(pairs), "a key appears twice")
    return dict(pairs)


def certificate_files(path: Path) -> list[Path]:
    """The file itself, or the JSON files in and below a folder."""
    return [path] if path.is_file() else sorted(path.rglob("*.json"))


def recheck(files: list[Path]) -> int:
    """Print each rejection and a total. The status is 0 if all were accepted, else 1."""
    rejected = 0
    for path in files:
        try:
            check_file(path)
        except Rejected as reason:
            rejected += 1
            print(f"rejected {str(path)!r}: {reason}")
    print(f"{len(files) - rejected} of {len(files)} certificates accepted")
    return int(rejected > 0)


if __name__ == "__main__":
    found = [certificate_files(Path(word)) for word in sys.argv[1:]]
    if not found or not all(found):
        print("usage: kernel.py FILE_OR_FOLDER ... (each must hold certificates)", file=sys.stderr)
        sys.exit(2)
    sys.exit(recheck([path for files in found for path in files]))
