"""Moves the numbers of a spline, one at a time, until it meets some conditions.

Nothing here is trusted: a curve counts once `Curve.breaches` has found no fault in it.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from random import Random
from typing import TypeAlias

from gmpy2 import mpq, sign

from rcfif_sym.audit.curves import edges
from rcfif_sym.audit.curves.curve import KNOT_OF, Columns, Interval
from rcfif_sym.audit.language.arithmetic import Quick, quick
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import AT_KNOTS, bases
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.formula.conditions import divisors
from rcfif_sym.formula.tree import SIGNS
from rcfif_sym.numbers import Exact, bit_size

#: A column and a place in it.
Slot: TypeAlias = tuple[str, int]

_LADDER = [
    mpq(text)
    for text in [
        "0",
        "1",
        "2",
        "3",
        "1/2",
        "5",
        "10",
        "1/10",
        "30",
        "100",
        "1000",
        "1/100",
        "-1",
        "-1/2",
        "-3",
        "-30",
    ]
]
_CLOSENESS = [mpq(1, n) for n in (4, 30, 1000)]
_PLAIN = [mpq(1), mpq(1, 2)]
_MOST_BITS = 200


class Rule:
    """A condition, made quick to try."""

    def __init__(self, condition: Condition) -> None:
        related = (*condition.when, condition.relation)
        self._tests = [(quick(r.left - r.right), SIGNS[r.sign]) for r in related]
        #: The functions at whose zeros the answer may change.
        self.edges: list[Quick] = [test for test, _ in self._tests]
        self.edges += map(quick, divisors(condition.relation))
        self.names = bases(condition.names)
        self.columns = {KNOT_OF[name][0] if name in KNOT_OF else name for name in self.names}

    def holds(self, values: Interval) -> bool:
        """Whether it holds, but for the rounding of roots."""
        try:
            for test, signs in self._tests[:-1]:
                if sign(test(values)) not in signs:
                    return True
            test, signs = self._tests[-1]
            return sign(test(values)) in signs
        except ArithmeticError:
            return False


class Draft:
    """The columns of a spline in the making."""

    def __init__(
        self, setting: Setting, rules: Sequence[Rule], columns: Columns, random: Random
    ) -> None:
        self.setting, self.rules, self.random = setting, rules, random
        self.columns = {name: list(column) for name, column in columns.items()}
        self.count = len(self.columns["alpha"])
        #: The columns that may change. With two knots there is nothing to scale.
        self.movable = [*setting.constants, *["alpha"] * (setting.fractal and self.count > 1)]
        self.movable += [name for name in setting.parameters if name not in setting.constants]

    def slots(self, names: Iterable[str]) -> list[Slot]:
        """The places in these columns. A constant has one."""
        constants = self.setting.constants
        return [(n, j) for n in names for j in range(1 if n in constants else len(self.columns[n]))]

    def put(self, slot: Slot, value: Exact) -> None:
        """Set one number."""
        name, j = slot
        if name in self.setting.constants:
            self.columns[name] = [value] * self.count
        else:
            self.columns[name][j] = value

    def broken(
        self, rules: Sequence[Rule] | None = None, intervals: Iterable[int] | None = None
    ) -> Iterator[tuple[int, Rule]]:
        """The rules that fail, each with its interval."""
        for i in range(self.count) if intervals is None else intervals:
            values = Interval(self.columns, i)
            for rule in self.rules if rules is None else rules:
                if not rule.holds(values):
                    yield i, rule

    def move(self, slot: Slot, unset: Collection[str] = (), boldness: float = 0) -> None:
        """Give one number a value that breaks fewest rules. Rules on `unset` columns can wait.

        With the chance `boldness` it goes to an edge of the conditions, or else somewhere simple.
        """
        name, j = slot
        rules = [r for r in self.rules if name in r.columns and r.columns.isdisjoint(unset)]
        shared = name in AT_KNOTS or name in self.setting.constants
        intervals = range(self.count) if shared else [j]
        now = self.columns[name][j]
        best = None
        for value in self._values(self._edges(slot, rules, intervals), boldness):
            self.put(slot, value)
            cost = sum(1 for _ in self.broken(rules, intervals))
            if best is None or cost < best[0]:
                best = cost, value
            if not cost:
                break
        self.put(slot, best[1] if best else now)

    def choose_parameters(self, boldness: float, only: Collection[int] | None = None) -> None:
        """Choose the constants, the scalings and the parameters in turn, or on some intervals."""
        order = self.movable[len(self.setting.constants) * (only is not None) :]
        shapes = [name for name in order if name not in ("alpha", *self.setting.constants)]
        order = order[: len(order) - len(shapes)] + self.random.sample(shapes, len(shapes))
        for k, name in enumerate(order):
            for slot in self.slots([name]):
                if only is None or slot[1] in only:
                    self.move(slot, order[k + 1 :], boldness)

    def repair(self, moves: int, frozen: Collection[Slot] = (), boldness: float = 0) -> bool:
        """Whether so many moves make every rule hold. The data move less often than the rest."""
        for _ in range(moves):
            if not (broken := list(self.broken())):
                return True
            i, rule = self.random.choice(broken)
            weights = {}
            for name in sorted(rule.names):
                if name in KNOT_OF:
                    column, (c, k) = KNOT_OF[name]
                    weights[column, (c * i + k) % (self.count + 1)] = 1 if column == "x" else 4
                elif name in self.movable:
                    weights[name, 0 if name in self.setting.constants else i] = 30
            free = {slot: weight for slot, weight in weights.items() if slot not in frozen}
            if not free:
                return False
            self.move(self.random.choices(list(free), list(free.values()))[0], (), boldness)
        return next(self.broken(), None) is None

    def _edges(self, slot: Slot, rules: Sequence[Rule], intervals: Sequence[int]) -> list[Exact]:
        def at(function: Quick, i: int, value: Exact) -> Exact:
            self.put(slot, value)
            return function(Interval(self.columns, i))

        found, near = set(), edges.probes(self.columns[slot[0]][slot[1]])
        functions = list(dict.fromkeys(edge for rule in rules for edge in rule.edges))
        for i in intervals:
            graphs: dict[Quick, list[tuple[Exact, Exact]]] = {each: [] for each in functions}
            for value in near:
                self.put(slot, value)
                values = Interval(self.columns, i)
                for function, graph in graphs.items():
                    with suppress(ArithmeticError):
                        graph.append((value, function(values)))
            for function, graph in graphs.items():
                if len(graph) == len(near) and graph[0][1] != graph[1][1]:
                    found.add(edges.zero(partial(at, function, i), graph))
        return sorted(edge for edge in found if edge is not None and bit_size(edge) < _MOST_BITS)

    def _values(self, found: list[Exact], boldness: float) -> Iterator[Exact]:
        if bold := self.random.random() < boldness:
            yield from self._shuffled(found, edges.beside(found, self.random.choice(_CLOSENESS)))
        ladder = _LADDER if boldness else _LADDER[:4]
        yield from self._shuffled(ladder, edges.beside(found, self.random.choice(_PLAIN)))
        yield from [] if bold else self._shuffled(found, edges.beside(found, _CLOSENESS[1]))

    def _shuffled(
        self, values: list[Exact], ranges: Iterable[tuple[Exact, Exact]]
    ) -> Iterator[Exact]:
        """The values, and the simplest in each range, which is worked out only if it is reached."""
        choices = list(dict.fromkeys([*zip(values, values, strict=True), *ranges]))
        return (edges.simplest(*each) for each in self.random.sample(choices, len(choices)))
