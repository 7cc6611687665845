"""Proves one conclusion of a theorem, splitting into cases where a sign is not known."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from weakref import WeakKeyDictionary

from rcfif_sym.audit.language import kinds
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import definitions, relations
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.theorem import goals
from rcfif_sym.audit.theorem.coordinates import Chart, table_for
from rcfif_sym.audit.theorem.memory import Memory
from rcfif_sym.audit.theorem.record import Case, Node, Proof
from rcfif_sym.audit.theorem.region import Region
from rcfif_sym.audit.theorem.signs import (
    ANY,
    MANY_MOVES,
    NIL,
    NOT_NEGATIVE,
    POSITIVE,
    SOME_MOVES,
    Impossible,
    Knowledge,
    Signs,
    Stuck,
)
from rcfif_sym.formula.tree import SIGNS
from rcfif_sym.fractal.rational import from_flint
from rcfif_sym.numbers import Exact
from rcfif_sym.proof.polynomials import Point, spelled
from rcfif_sym.proof.quotients import Ratio

#: The cuts of [0, 1] and the rise in degree that are tried, in order.
_BASES = [
    (tuple(Fraction(k, parts) for k in range(parts + 1)), raised)
    for parts, raised in ((1, 0), (1, 1), (1, 2), (2, 0), (4, 0))
]
_MOST_CASES = 200
#: How many splits may follow each other that no condition asks for.
_MOST_GUESSES = 3
_REDUCED = {"A_", "D_", "p", "q", "s", "pp", "ss", "h"}
#: For each derivative, what has a sign if R has the shape. As lemmas these keep the goals small.
_LEMMAS = [
    definitions(A="A", D="D"),
    definitions(p="p", q="q", s="s"),
    definitions(left="q - p", right="s - q"),
]
_SPELLING = {frozenset(signs): sign for sign, signs in SIGNS.items()}
_MEMORY: WeakKeyDictionary[Setting, Memory] = WeakKeyDictionary()
[_SEVERAL] = relations("a < 1")


class Attempt:
    """A search for a proof. After a failure, `suspects` gives intervals on which it breaks down."""

    def __init__(
        self,
        setting: Setting,
        conditions: Sequence[Condition],
        case: Case,
        conclusion: Conclusion,
        thorough: bool = False,
    ) -> None:
        self.setting, self.case, self.conclusion = setting, case, conclusion
        self.thorough, self._cases = thorough, 0
        stated = (*setting.assumed, *conditions)
        self._conditions = (*kinds.at_the_ends(stated, setting.constants), *stated)
        table, self._variables = table_for(conclusion)
        sides = (r.difference for c in self._conditions for r in (c.relation, *c.when))
        found = dict.fromkeys(p for side in sides for p in side.parts() if p.kind == "sqrt")
        self._roots = {part: f"root{k}_" for k, part in enumerate(found, 1)}
        self._chart = Chart(setting, table, self._roots.values())
        self._kinds = list(case.data)
        #: The regions that were reached, and in the last one the goal that was not shown.
        self._leaves: list[Region] = []
        self._open: tuple[Ratio, Signs] | None = None

    def run(self, failures: int | None = None) -> Proof:
        """The proof. Raises `Stuck` if there is none, or after more `failures` of the search."""
        near = {*_REDUCED, *self.setting.unknowns, *self._roots.values()}
        near |= set() if self.conclusion.nu else {"A", "D"}
        far = {"x_i", "x_1", "theta", *(("A", "y_1") if self.conclusion.nu else ())}
        names = set(self._chart.names)
        circles = [near, names - far, *[names - {"theta"}] * self.thorough]
        apart = set[str]() if self.thorough else set(self.setting.parameters)
        known = Knowledge(len(names), circles, apart, _MEMORY.setdefault(self.setting, Memory()))
        if failures is not None:
            known.patience = iter(range(failures))
        region = Region(self._chart, known, self._roots)
        given = [*relations("0 <= theta <= 1"), *kinds.MESH]
        given += kinds.contraction(self.setting.scheme.smoothness)
        given += [
            relation for name in self._kinds for part in kinds.KINDS[name] for relation in part
        ]
        region.pending = [*map(Condition, given), *self._conditions]
        root = self._settle(region, _MOST_GUESSES, at_root=True)
        variables = self._variables | {name: part for part, name in self._roots.items()}
        return Proof(self.case, self.conclusion, tuple(self._kinds), variables, root)

    def suspects(self) -> Iterator[dict[str, Exact]]:
        """The values of all names on intervals that meet the conditions. Those with α = 0 first."""
        for region in self._leaves[-1:]:
            against = [region.known.goal(*self._open).negated()] if self._open else []
            several = region.known.goal(*region.difference(_SEVERAL))
            for more in ([region.known.goal(region.values["alpha"], NIL)], []):
                if point := region.known.point_with([*against, several, *more], MANY_MOVES):
                    yield _values_at(region, point)

    def _settle(self, region: Region, guesses: int, at_root: bool = False) -> Node:
        self._cases += 1
        if self._cases > _MOST_CASES:
            raise Stuck(f"the conditions fall into more than {_MOST_CASES} cases")
        try:
            question = region.absorb()
            if at_root and self._implied_kinds(region):
                question = region.absorb()
            if question is None:
                node = self._leaf(region, guesses)
            else:
                node = self._split(region, question.value, question.signs, guesses)
        except Impossible:
            node = Node(impossible=True)
        found = tuple(region.known.certificates)
        return replace(node, certificates=found, substitutions=tuple(region.substitutions))

    def _implied_kinds(self, region: Region) -> bool:
        """Add what follows for the whole spline if the conditions spell out a kind of data."""
        stated = set(self._kinds)
        for name, kind in kinds.KINDS.items() if self.setting.fractal else ():
            local, whole = ([region.difference(each) for each in part] for part in kind)
            if all(region.known.signs(value) <= signs for value, signs in local) and not all(
                region.known.signs(value) <= signs for value, signs in whole
            ):
                self._kinds.append(name)
                for value, signs in whole:
                    region.known.assume(value, signs)
        return stated != set(self._kinds)

    def _split(self, region: Region, value: Ratio, signs: Signs | None, guesses: int) -> Node:
        """Cases by whether it has one of the `signs`, or else by each sign of its first factor."""
        unit, factors = region.known.open_factors(value)
        factor, exponent = factors[0]
        possible = region.known.signs(region.whole(factor))
        groups = [frozenset({sign}) for sign in (1, 0, -1)]
        if signs is not None and len(factors) == 1:
            inside = frozenset(s for s in ANY if unit * s**exponent in signs)
            groups = groups if NIL in (inside, ANY - inside) else [inside, ANY - inside]
        branches = {}
        for group in filter(possible.intersection, groups):
            branch = region.branch()
            branch.chosen = region.whole(factor), group
            if group == NIL and region.whole(factor) == region.difference(_SEVERAL)[0]:
                branch.pending += map(Condition, kinds.ONE_INTERVAL)
            branches[_SPELLING[group]] = self._settle(branch, guesses)
        return Node(split=spelled(factor), branches=branches)

    def _leaf(self, region: Region, guesses: int) -> Node:
        self._leaves.append(region)
        try:
            return self._goals(region)
        except Stuck:
            several = region.known.goal(*region.difference(_SEVERAL))
            goal = self._open
            if not guesses or (
                goal and region.known.point_with([region.known.goal(*goal).negated(), several])
            ):
                raise
            candidates = [*map(region.whole, region.undecided_factors())]
            if goal and region.known.point_with([region.known.goal(*goal).negated()]):
                candidates = [region.difference(_SEVERAL)[0]]
            for value in candidates[:1]:
                if len(region.known.signs(value)) > 1:
                    return self._split(region, value, None, guesses - 1)
            raise

    def _goals(self, region: Region) -> Node:
        setting, conclusion, known = self.setting, self.conclusion, region.known
        for relation in goals.side_conditions(setting, conclusion):
            self._require(known, *region.difference(relation), relation.text())
        for value in goals.corners(setting, conclusion, region):
            self._require(known, value, NOT_NEGATIVE, "that the corners turn one way")
        lemmas = [*map(region.value, _LEMMAS[conclusion.nu].values())]
        if not conclusion.nu and "A_" in region.values:
            lemmas = [region.values["A_"], region.values["D_"]]
        for value in lemmas:
            known.learn(value)
        total = goals.numerator(setting, conclusion, region)
        self._open = total, POSITIVE if conclusion.strict else NOT_NEGATIVE
        subject = f"the sign of R{'′' * conclusion.nu}"
        for attempt, (cuts, raised) in enumerate(_BASES):
            before = len(known.certificates)
            signs = list(goals.coefficients(total, cuts, raised, conclusion.strict))
            if all(map(known.suggests, signs)) and all(known.shows(*sign) for sign in signs):
                self._open = None
                return Node(cuts=cuts, raised=raised)
            del known.certificates[before:]
            if not attempt and known.point_with([known.goal(*self._open).negated()], SOME_MOVES):
                raise Stuck(f"the conditions do not give {subject} on every interval")
        if self.thorough and known.shows(*self._open, thorough=True):
            self._open = None
            return Node()
        raise Stuck(f"no certificate was found for {subject}")

    def _require(self, known: Knowledge, value: Ratio, signs: Signs, text: str) -> None:
        if not known.shows(value, signs, thorough=self.thorough):
            self._open = value, signs
            raise Stuck(f"the conditions were not shown to give {text}")
        known.assume(value, signs)


def _values_at(region: Region, point: Point) -> dict[str, Exact]:
    return {name: from_flint(value(point)) for name, value in region.values.items()}
