"""A printed formula: it equals P, R, a derivative of R, or one of their coefficients."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from gmpy2 import mpq

from rcfif_sym import limits
from rcfif_sym.audit.curves.drawing import Drawer
from rcfif_sym.audit.entries.derived import PART, Derived, readings
from rcfif_sym.audit.finding import Finding
from rcfif_sym.audit.language.arithmetic import as_ratio, is_rational
from rcfif_sym.audit.language.conditions import ZERO, Condition
from rcfif_sym.audit.language.faults import at_key, list_of, text_of
from rcfif_sym.audit.language.names import REDUCED, WRITTEN_OUT, bases, definitions
from rcfif_sym.audit.language.rules import read_rules, read_scaling
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.language.wording import in_full, rules_in_words
from rcfif_sym.audit.theorem.coordinates import IN_CHORDS, IN_DATA, IN_SLOPES, IN_VALUES, Chart
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import Inexact, Undefined, evaluate, holds
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import whole_number
from rcfif_sym.proof.claims import IDENTITY, Effort, Outcome, Verdict, counted
from rcfif_sym.proof.quotients import Ratio
from rcfif_sym.proof.search import prove
from rcfif_sym.symbolic.grouping import write_quotient
from rcfif_sym.symbolic.piece import OF_INTERVAL

_DRAWS = 60
_THETAS = (mpq(1, 2), mpq(1, 3), mpq(4, 5))
#: A longer difference is not worth factoring.
_MOST_TERMS = 400
#: The coordinates in which a difference may be shortest.
_TABLES = (IN_DATA, IN_CHORDS, IN_VALUES, IN_SLOPES)


class _Pair(NamedTuple):
    """What a paper prints, and each thing that it may mean by it. The first is the usual one."""

    of: str
    printed: Formula
    meanings: list[Derived]


@dataclass(frozen=True)
class PrintedFormula:
    """Each printed formula equals the derived one, wherever both are defined."""

    setting: Setting
    pairs: tuple[_Pair, ...]
    #: What α and some parameters are set to, in an order in which they can be worked out.
    rules: Mapping[str, Formula]
    statement: str

    KEYS = ("of", "printed"), ("alpha", "parameters", "degree")

    @classmethod
    def read(cls, setting: Setting, entry: Mapping[str, Any]) -> Self:
        """From the keys of a paper file."""
        subjects, texts = list_of(entry["of"]), list_of(entry["printed"])
        with at_key("printed"):
            limits.CONDITIONS.check(len(texts), "the list")
            if len(subjects) != len(texts) or not texts:
                raise InputError(
                    f"it has {counted(len(texts), 'formula')}, and `of` has {len(subjects)}"
                )
            also = ["theta", "Q", *["x"] * (not setting.fractal)]
            printed = [setting.formula(text, also) for text in texts]
        with at_key("degree"):
            degree = whole_number(entry.get("degree", 0), "the degree")
            limits.CONSTRAINT_DEGREE.check(degree, "it")
        with at_key("of"):
            meanings = [readings(setting, text_of(of), degree, also) for of in subjects]
        rules = {}
        with at_key("alpha"):
            if "alpha" in entry:
                rules["alpha"] = read_scaling(setting, entry["alpha"])
        with at_key("parameters"):
            rules |= read_rules(setting, entry.get("parameters", {}))
        [Q] = readings(setting, "Q", 0, also)
        inside = {"Q": Q.formula} | definitions(x="x_i + h*theta")
        pairs = tuple(
            _Pair(
                of,
                formula.substitute(inside),
                [d._replace(formula=d.formula.substitute(inside)) for d in found],
            )
            for of, formula, found in zip(subjects, printed, meanings, strict=True)
        )
        shown = [" ".join(str(text).split()) for text in texts]
        claim = "; ".join(
            f"{p.meanings[0].words} is {t}" for p, t in zip(pairs, shown, strict=True)
        )
        given = rules_in_words(setting, rules)
        claim = f"With {given}: {claim}" if given else re.sub("^the ", "The ", claim)
        used = [*shown, *(re.sub(PART, "1", of) for of in subjects)]
        return cls(setting, pairs, rules, in_full(setting, [claim], used, assuming=False))

    def __call__(self, effort: Effort) -> Outcome:
        """Proved by exact cancellation; refuted by data at which the two differ."""
        steps, ruled_out = [], set[tuple[str, int]]()
        for pair in self.pairs:
            # The coefficients of one derivative must all leave out the same factor.
            meanings = [each for each in pair.meanings if each.reading not in ruled_out]
            found, equal = self._compare(pair._replace(meanings=meanings), effort)
            ruled_out |= {each.reading for each in meanings if equal and each not in equal}
            if found.verdict is Verdict.REFUTED:
                return found
            steps.append(found)
        weakest = next((step for step in steps if step.verdict is not Verdict.PROVED), None)
        others = dict.fromkeys(step.evidence for step in steps if step.evidence != IDENTITY)
        evidence = "; ".join(others) or (
            IDENTITY if len(steps) == 1 else counted(len(steps), IDENTITY)
        )
        return Finding(weakest.verdict if weakest else Verdict.PROVED, evidence, steps=tuple(steps))

    def _compare(self, pair: _Pair, effort: Effort) -> tuple[Outcome, list[Derived]]:
        """The outcome, and the meanings of which the printed formula is an identity."""
        sides = [self._ruled(pair.printed - meaning.formula) for meaning in pair.meanings]
        nearest = 0
        if all(map(is_rational, sides)):
            differences = [self._in(IN_DATA, side) for side in sides]
            equal = [m for m, d in zip(pair.meanings, differences, strict=True) if d.top.is_zero()]
            if equal:
                reading = f", if it is read as {equal[0].words}" * bool(equal[0].reading[1])
                return Outcome(Verdict.PROVED, IDENTITY + reading, title=pair.of), equal
            nearest = min(range(len(sides)), key=lambda k: _length(differences[k]))
        return self._otherwise(pair, sides[nearest], nearest, effort), []

    def _otherwise(self, pair: _Pair, difference: Formula, nearest: int, effort: Effort) -> Outcome:
        """The outcome where the `difference` from the `nearest` meaning does not just cancel."""
        rational = is_rational(difference)
        witness, tried = self._witness(pair, nearest, effort)
        if witness:
            shown = self._factored(difference) if rational else ""
            evidence = f"printed − derived = {shown}" if shown else "the two differ"
            which = f"for {pair.of}, " * (len(self.pairs) > 1)
            return Finding(Verdict.REFUTED, which + evidence, witness, title=pair.of)
        if rational:
            return Outcome.undecided("the two differ in form, but no data were found that show it")
        given = [c.relation.substitute(WRITTEN_OUT) for c in self._drawer(effort).conditions]
        goal = Comparison(difference.substitute(WRITTEN_OUT), "==", ZERO)
        found = prove(given, goal)
        if found.verdict is Verdict.PROVED or not tried:
            return found if found.verdict is Verdict.PROVED else Outcome.undecided(found.evidence)
        return Outcome.tested(f"equal at {counted(tried, 'point')}, with no proof")

    def _ruled(self, formula: Formula) -> Formula:
        """With the rules put in. One for α reaches the reduced data too."""
        for name, rule in reversed([*self.rules.items()]):
            if name == "alpha":
                formula = formula.substitute(REDUCED)
            formula = formula.substitute({name: rule})
        return formula

    def _in(self, table: Mapping[str, Formula], formula: Formula) -> Ratio:
        chart = Chart(self.setting, table)
        return as_ratio(formula, chart.values, chart.ring)

    def _factored(self, difference: Formula) -> str:
        ways = (self._in(table, difference) for table in _TABLES)
        names = {symbol: Formula.named(name) for symbol, name in self.setting.parameters.items()}
        names["beta_"] = Formula.named("alpha") / Formula.named("a")
        short = [way for way in ways if _length(way) <= _MOST_TERMS]
        texts = [write_quotient(way.top, way.bottom) for way in sorted(short, key=_length)[:2]]
        texts = [text for text in texts if len(text) <= limits.EXPRESSION_LENGTH.most]
        return min((read_formula(t).substitute(names).text() for t in texts), key=len, default="")

    def _drawer(self, effort: Effort) -> Drawer:
        equal = (Comparison(Formula.named(name), "==", rule) for name, rule in self.rules.items())
        return Drawer(self.setting, ("any",), map(Condition, equal), effort.seed)

    def _witness(self, pair: _Pair, nearest: int, effort: Effort) -> tuple[dict[str, Any], int]:
        """Values on a real spline at which the printed formula is none of its meanings."""
        derived, tried = pair.meanings[nearest].formula, 0
        for values in self._points(effort):
            with suppress(Undefined, Inexact):
                unequal = (Comparison(pair.printed, "!=", m.formula) for m in pair.meanings)
                if all(holds(each, values.of(each.names)) for each in unequal):
                    used = values.of(sorted(pair.printed.names | derived.names))
                    sides = {"printed": pair.printed, "derived": derived}
                    found = {name: evaluate(side, used, 20) for name, side in sides.items()}
                    data = values.of(sorted(self._data_behind(used)))
                    return {self.setting.shown(n): v for n, v in data.items()} | found, tried
                tried += 1
        return {}, tried

    def _data_behind(self, names: Iterable[str]) -> set[str]:
        """If α = 0 throughout, the reduced data are the interval's own."""
        if self.setting.fractal:
            return bases(names)
        return bases(OF_INTERVAL.get(name, name) for name in names) - {"alpha"}

    def _points(self, effort: Effort) -> Iterator[Any]:
        drawer = self._drawer(effort)
        for k in range(_DRAWS):
            if (curve := drawer.draw(k // 20, 2)) and drawer.admits(curve):
                for i in (1, 0):
                    values = curve.on(i)
                    values["theta"] = _THETAS[k % len(_THETAS)]
                    yield values


def _length(ratio: Ratio) -> int:
    return len(ratio.top) + len(ratio.bottom)
