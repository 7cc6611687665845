"""Moves the numbers of a spline, one at a time, until it meets some conditions.

Nothing here is trusted: a curve counts once `Curve.breaches` has found no fault in it.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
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
#: Some intervals, each with the rules to try on it.
Asked: TypeAlias = Sequence[tuple[int, Sequence["Rule"]]]

_LADDER = [mpq(n) for n in (0, 1, 2, 3, "1/2", 5, 10, "1/10", 30, 100, 1000, "1/100")]
_LADDER += [mpq(n) for n in (-1, "-1/2", -3, -30)]
_CLOSENESS = [mpq(1, n) for n in (4, 30, 1000)]
_PLAIN = [mpq(1), mpq(1, 2)]
_MOST_BITS, _MOST_VALUES = 200, 40
#: How readily each kind of number is moved to mend a rule.
_WEIGHTS, _PARAMETER_WEIGHT = {"x": 1, "y": 4, "d": 4, "dd": 8}, 30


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

    def broken(self, asked: Asked | None = None) -> Iterator[tuple[int, Rule]]:
        """The rules that fail, each with its interval."""
        for i, rules in [(i, self.rules) for i in range(self.count)] if asked is None else asked:
            values = Interval(self.columns, i)
            yield from ((i, rule) for rule in rules if not rule.holds(values))

    def move(self, slot: Slot, unset: Collection[str] = (), boldness: float = 0) -> None:
        """Give one number a value that breaks fewest rules. Rules on `unset` columns can wait.

        With the chance `boldness` it goes to an edge of the conditions, or else somewhere simple.
        """
        asked, best, fewest = self._affected(slot, unset), self.columns[slot[0]][slot[1]], None
        for value in islice(self._values(self._edges(slot, asked), boldness), _MOST_VALUES):
            self.put(slot, value)
            cost = sum(1 for _ in islice(self.broken(asked), fewest))
            if fewest is None or cost < fewest:
                best, fewest = value, cost
            if not cost:
                break
        self.put(slot, best)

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
            for slot in map(partial(self._slot, i), sorted(rule.names)):
                if slot[0] in AT_KNOTS or slot[0] in self.movable:
                    weights[slot] = _WEIGHTS.get(slot[0], _PARAMETER_WEIGHT)
            free = {slot: weight for slot, weight in weights.items() if slot not in frozen}
            if not free:
                return False
            self.move(self.random.choices(list(free), list(free.values()))[0], (), boldness)
        return next(self.broken(), None) is None

    def _slot(self, i: int, name: str) -> Slot:
        """Where the number is that has this name on interval i."""
        if name in KNOT_OF:
            column, (c, k) = KNOT_OF[name]
            return column, (c * i + k) % (self.count + 1)
        return name, 0 if name in self.setting.constants else i

    def _affected(self, slot: Slot, unset: Collection[str]) -> Asked:
        ready = [
            rule
            for rule in self.rules
            if slot[0] in rule.columns and rule.columns.isdisjoint(unset)
        ]
        names = [name for name, (column, _) in KNOT_OF.items() if column == slot[0]] or [slot[0]]
        asked = []
        for i in range(self.count):
            if here := {name for name in names if self._slot(i, name) == slot}:
                asked.append((i, [rule for rule in ready if rule.names & here]))
        return asked

    def _edges(self, slot: Slot, asked: Asked) -> list[Exact]:
        def at(function: Quick, i: int, value: Exact) -> Exact:
            self.put(slot, value)
            return function(Interval(self.columns, i))

        found, near = set(), edges.probes(self.columns[slot[0]][slot[1]])
        for i, rules in asked:
            functions = (edge for rule in rules for edge in rule.edges)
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
