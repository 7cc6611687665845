"""The conditions of a theorem that an example's numbers break."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from gmpy2 import mpq

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.drafts import Draft, Rule
from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.language import kinds
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import evaluate, holds
from rcfif_sym.formula.tree import Comparison
from rcfif_sym.numbers import show
from rcfif_sym.proof.claims import Verdict
from rcfif_sym.proof.search import prove
from rcfif_sym.shape.requirement import BENDS

_MOVES = 30
_NARROW = mpq(1, 10**18)
_NEGATIONS = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}


class Breach(NamedTuple):
    """A condition that fails on an interval, counted from 0."""

    interval: int
    ends: str
    text: str
    witness: Mapping[str, Any]

    @property
    def is_narrow(self) -> bool:
        """Whether numbers that are rounded to 30 digits might be all that breaks it."""
        left, right = (self.witness.get(f"{side} side") for side in ("left", "right"))
        if left is None or right is None or left == right:
            return False
        sizes = [abs(v) for name, v in self.witness.items() if name != "interval"]
        return bool(abs(left - right) <= _NARROW * max(sizes))

    def __str__(self) -> str:
        return f"on interval {self.interval + 1}, {self.ends}, {self.text}"


def breaches(
    curve: Curve,
    theorems: Mapping[str, Theorem],
    own: Sequence[Condition],
    shape: Sequence[Conclusion],
) -> tuple[list[Breach], list[str]]:
    """What is broken, and what stayed open. Of a theorem's cases, the nearest counts."""
    setting = curve.setting
    found, doubts = _check(curve, own, "")
    for name, theorem in theorems.items():
        always = [*map(Condition, kinds.contraction(setting.scheme.smoothness)), *setting.assumed]
        cases = sorted(theorem.cases, key=lambda case: not set(case.then) & set(shape))
        readings = (_with_data(curve, case.data) for case in cases)
        read, data = min(readings, key=lambda pair: sum(1 for _ in pair[0].breaches(pair[1])))
        more, open_questions = _check(read, [*data, *always, *theorem.conditions], f" of {name}")
        found, doubts = found + more, doubts + open_questions
    return sorted(found, key=lambda breach: breach.interval), doubts


def _with_data(curve: Curve, data: Sequence[str]) -> tuple[Curve, list[Condition]]:
    """The curve, and the conditions on its data. Without slopes, only its chords can break them."""
    related = {kind: kinds.KINDS[kind].local for kind in data}
    if curve.setting.scheme.smoothness:
        return curve, [Condition(relation) for each in related.values() for relation in each]
    chords = [curve.on(i)["Delta_i"] for i in range(curve.count)]
    bend = sum(BENDS.get(kind, 0) for kind in data)
    d = [chords[0] - bend, *((u + v) / 2 for u, v in pairwise(chords)), chords[-1] + bend]
    kept = [
        Condition(relation)
        for kind, each in related.items()
        for relation in each
        if kind in BENDS or relation.names.isdisjoint({"d_i", "d_ip1"})
    ]
    return Curve(curve.setting, {**curve.columns, "d": d}), kept


def _check(
    curve: Curve, conditions: Sequence[Condition], whose: str
) -> tuple[list[Breach], list[str]]:
    """A constant that the example leaves open may take any value that serves."""
    free = {name for name in curve.setting.constants if name not in curve.columns}
    fixed = [condition for condition in conditions if free.isdisjoint(condition.names)]
    loose = [condition for condition in conditions if condition not in fixed]
    found = [
        _breach(curve, i, condition, whose, cause) for i, condition, cause in curve.breaches(fixed)
    ]
    if not loose or _has_constants(curve, loose, free):
        return found, []
    ranges = [each.relation for each in loose if each.names <= free and not each.when]
    for i in range(curve.count):
        for condition in loose:
            if not condition.names <= free and _is_beyond(curve, i, condition, free, ranges):
                names = ", ".join(sorted(condition.names & free))
                found.append(_breach(curve, i, condition, whose, f"no {names} makes it hold"))
    doubt = f"no value was found for {', '.join(sorted(free))}; give one under `parameters`"
    return found, [] if found else [doubt]


def _has_constants(curve: Curve, conditions: Sequence[Condition], free: set[str]) -> bool:
    start = {**curve.columns, **{name: [mpq(1)] * curve.count for name in free}}
    draft = Draft(curve.setting, list(map(Rule, conditions)), start, Random(0))
    if not draft.repair(_MOVES, set(draft.slots(curve.columns))):
        return False
    return next(Curve(curve.setting, draft.columns).breaches(conditions), None) is None


def _is_beyond(
    curve: Curve, i: int, condition: Condition, free: set[str], ranges: list[Comparison]
) -> bool:
    """Whether it is proved that no constants within their ranges meet the condition there."""
    values = curve.on(i).of(condition.names - free)
    if not all(guard.names <= values.keys() and holds(guard, values) for guard in condition.when):
        return False
    relation = condition.relation.substitute(values)
    against = Comparison(relation.left, _NEGATIONS[relation.sign], relation.right)
    with suppress(InputError):
        return prove(ranges, against, thorough=False).verdict is Verdict.PROVED
    return False


def _breach(curve: Curve, i: int, condition: Condition, whose: str, cause: str) -> Breach:
    """Without a `cause`, the two sides have values, and those are given."""
    ends, setting, relation = curve.columns["x"][i : i + 2], curve.setting, condition.relation
    left_open = {*setting.constants} - curve.columns.keys()
    values = curve.on(i).of(sorted(condition.names - left_open))
    witness = {"interval": ends} | {setting.shown(name): value for name, value in values.items()}
    if not cause:
        left, right = (evaluate(side, values, 20) for side in (relation.left, relation.right))
        digits = next((n for n in (6, 12) if show(left, n) != show(right, n)), 20)
        cause = f"its sides are {show(left, digits)} and {show(right, digits)}"
        witness |= {"left side": left, "right side": right}
    text = f"the condition {condition}{whose} fails: {cause}"
    return Breach(i, f"[{show(ends[0])}, {show(ends[1])}]", text, witness)
