"""The terms from which a certificate may be put together: products of hypotheses, and squares."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from rcfif_sym.proof.polynomials import Condition, Poly, factored, primitive, spelled

#: No linear programme is given more terms than this.
MOST_TERMS = 4_000
#: Nor more coefficients than this, in all the terms of one kind.
MOST_ENTRIES = 200_000


class Term(NamedTuple):
    """factor · square² · the product of the hypotheses with these indices."""

    factor: Poly
    square: Poly
    hypotheses: tuple[int, ...]

    def times(self, other: "Term") -> "Term":
        """The product."""
        indices = tuple(sorted(self.hypotheses + other.hypotheses))
        return Term(self.factor * other.factor, self.square * other.square, indices)

    def record(self) -> dict[str, object]:
        """As the kernel reads it."""
        square = {} if self.square.is_one() else {"square": spelled(self.square)}
        return {"factor": spelled(self.factor), **square, "hypotheses": list(self.hypotheses)}


class Column(NamedTuple):
    """A term, its value, and whether that is known to be positive."""

    term: Term
    value: Poly
    strict: bool

    def squared_by(self, base: Poly) -> "Column":
        """This, times base²."""
        term = self.term._replace(square=self.term.square * base)
        return Column(term, self.value * base * base, False)


class Room(NamedTuple):
    """The highest degrees that a term may have: in each variable, and in all."""

    each: tuple[int, ...]
    total: int

    @classmethod
    def around(cls, polys: Sequence[Poly], slack: int = 0) -> "Room":
        """Enough for each of these polynomials, and `slack` more."""
        each = (max(0, *degrees) for degrees in zip(*(p.degrees() for p in polys), strict=True))
        total = max(0, *(p.total_degree() for p in polys))
        return cls(tuple(int(degree) + slack for degree in each), int(total) + slack)

    def less(self, other: "Room") -> "Room | None":
        """What is left beside a factor of those degrees, or None if it does not fit."""
        each = tuple(m - n for m, n in zip(self.each, other.each, strict=True))
        return (
            Room(each, self.total - other.total)
            if min(*each, self.total - other.total) >= 0
            else None
        )

    def halved(self) -> "Room":
        """The room for the base of a square."""
        return Room(tuple(degree // 2 for degree in self.each), self.total // 2)

    def exponents(self) -> Iterator[tuple[int, ...]]:
        """Those of the monomials that fit."""
        if not any(self.each) or not self.total:
            yield (0,) * len(self.each)
            return
        for first in range(min(self.each[0], self.total) + 1):
            for rest in Room(self.each[1:], self.total - first).exponents():
                yield (first, *rest)


class TooLarge(Exception):
    """The linear programme would be too large."""


class Cone:
    """The terms that some hypotheses allow."""

    def __init__(self, hypotheses: Sequence[Condition], one: Poly) -> None:
        self.one, self.unit = one, Column(Term(one, one, ()), one, True)
        # As in the kernel, p != 0 stands for p² > 0.
        facts = [
            Column(Term(one, one, (j,)), h.poly**2 if h.sign == "!=" else h.poly, h.sign != ">=")
            for j, h in enumerate(hypotheses)
        ]
        signed = [(f, h.sign) for f, h in zip(facts, hypotheses, strict=True)]
        self.inequalities = [f for f, sign in signed if sign != "==" and not f.value.is_constant()]
        self.equations = [f._replace(strict=False) for f, sign in signed if sign == "=="]

    def products(self, room: Room, most_factors: int) -> list[tuple[Column, Room]]:
        """The products of inequalities that fit, each with the room that is left beside it."""
        sizes = [Room.around([fact.value]) for fact in self.inequalities]
        found, entries = [(self.unit, room, 0)], 0
        for column, left, first in found:
            if len(column.term.hypotheses) == most_factors:
                break
            for j, fact in enumerate(self.inequalities[first:], first):
                if (rest := left.less(sizes[j])) is not None:
                    entries += len(column.value) * len(fact.value)
                    _check_size(len(found), entries)
                    term, value = column.term.times(fact.term), column.value * fact.value
                    found.append((Column(term, value, column.strict and fact.strict), rest, j))
        return [(column, left) for column, left, _ in found]

    def multiples_of_equations(self, room: Room) -> list[Column]:
        """Each equation times ± each monomial that fits."""
        found = []
        for equation in self.equations:
            if (left := room.less(Room.around([equation.value]))) is not None:
                for factor in (sign * m for m in self.monomials(left) for sign in (1, -1)):
                    term = equation.term._replace(factor=factor)
                    found.append(Column(term, factor * equation.value, False))
        return found

    def monomials(self, room: Room) -> list[Poly]:
        """The monomials that fit."""
        found = []
        for exponents in room.exponents():
            found.append(self.one.context().term(1, exponents))
            _check_size(len(found))
        return found

    def squares(
        self, products: list[tuple[Column, Room]], goal: Poly, binomials: bool
    ) -> list[Column]:
        """The products times likely squares: of monomials, of hints, and of pairs of monomials."""
        hints = [(hint, Room.around([hint])) for hint in _hints(goal)]
        bases: dict[Room, list[Poly]] = {}
        found: list[Column] = []
        entries = 0
        for column, left in products:
            if (half := left.halved()) not in bases:
                monomials = self.monomials(half)
                bases[half] = monomials[1:]
                for hint, size in hints:
                    if (rest := half.less(size)) is not None:
                        bases[half] += [hint * m for m in self.monomials(rest)]
                if binomials:
                    _check_size(len(monomials) ** 2)
                    bases[half] += [
                        m + k * n for m, n in combinations(monomials, 2) for k in (1, -1)
                    ]
            entries += len(column.value) * sum(len(base) ** 2 for base in bases[half])
            _check_size(len(found) + len(bases[half]), entries)
            found += [column.squared_by(base) for base in bases[half]]
        return found


def _hints(goal: Poly) -> list[Poly]:
    """The factors of the goal's derivatives: where it is least, these tend to vanish."""
    slopes = (goal.derivative(k) for k, degree in enumerate(goal.degrees()) if degree > 1)
    factors = {str(f): f for slope in slopes for f, _ in factored(slope)[1] if len(f) > 1}
    return [primitive(factor) for factor in factors.values()]


def _check_size(terms: int, entries: int = 0) -> None:
    if terms > MOST_TERMS or entries > MOST_ENTRIES:
        raise TooLarge
