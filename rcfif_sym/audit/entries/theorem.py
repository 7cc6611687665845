"""A theorem: for data of some kind, these conditions on every interval give S a shape."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any, Self

from rcfif_sym import limits
from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.drawing import Drawer
from rcfif_sym.audit.curves.hunting import Counterexample, Hunt
from rcfif_sym.audit.curves.shrinking import shrunk
from rcfif_sym.audit.entries import remarks
from rcfif_sym.audit.finding import Finding, Remark, listed
from rcfif_sym.audit.language.conclusions import in_words, read_conclusions, shape_words
from rcfif_sym.audit.language.conditions import ZERO, Condition, is_positive
from rcfif_sym.audit.language.faults import at_key, check_keys, flag_of, list_of, text_of, unknown
from rcfif_sym.audit.language.kinds import KINDS
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.language.wording import condition_texts, in_full
from rcfif_sym.audit.theorem.proving import Attempt
from rcfif_sym.audit.theorem.record import Case, Proof
from rcfif_sym.audit.theorem.signs import Stuck
from rcfif_sym.formula.conditions import divisors
from rcfif_sym.formula.tree import Comparison
from rcfif_sym.proof.claims import Effort, Outcome, Verdict, counted

#: For each of the effort's examples: random splines, and steps of climbing. Tuned by experiment.
_FIRST_DRAWS, _DRAWS, _STEPS = 2, 8, 15
_SIMPLE_DRAWS, _INSTANCE_DRAWS, _INSTANCES = 15, 100, 6


@dataclass(frozen=True)
class Theorem:
    """Its wording, its proof, its counterexamples and its Coq statement all come from this."""

    setting: Setting
    conditions: tuple[Condition, ...]
    cases: tuple[Case, ...]
    statement: str

    KEYS = ("then",), ("data", "if", "also", "drop")

    @classmethod
    def read(cls, setting: Setting, entry: Mapping[str, Any]) -> Self:
        """From the keys of a paper file."""
        with at_key("drop"):
            drop = flag_of(entry.get("drop", False))
        with at_key("if"):
            conditions = setting.conditions(given := entry.get("if", []), drop)
        cases = [_read_case(setting, entry)]
        with at_key("also"):
            limits.CONDITIONS.check(len(others := list_of(entry.get("also", []))), "the list")
            for other in others:
                check_keys(other, ("then",), ("data",))
                cases.append(_read_case(setting, other))
        first, *rest = (f"for {' and '.join(c.data)} data, {in_words(c.then)}" for c in cases)
        texts = condition_texts(given)
        claim = f"F{first[1:]}" + f" if, on every interval, {'; '.join(texts)}" * bool(texts)
        more = [f"Likewise {'; '.join(rest)}"] * bool(rest)
        more += ["A term of min or max whose own divisor is 0 is dropped"] * drop
        return cls(setting, conditions, tuple(cases), in_full(setting, [claim, *more], texts))

    def __call__(self, effort: Effort) -> Outcome:
        """Try for a proof; where there is none, for a counterexample; and then harder for both."""
        parts = [(case, conclusion) for case in self.cases for conclusion in case.then]
        attempts = [Attempt(self.setting, self.conditions, *part) for part in parts]
        results, tested = list(map(_result, attempts)), 0
        for k, attempt in enumerate(attempts):
            if isinstance(result := results[k], Proof):
                if result.is_empty:
                    return self._empty(attempt.case, result)
                continue
            hunt = Hunt(self._drawer(attempt.case, effort), attempt.conclusion)
            found = hunt.at_random(_SIMPLE_DRAWS, wild=False) or hunt.near(attempt.suspects())
            found = found or hunt.at_random(_FIRST_DRAWS * effort.examples)
            if not found:
                results[k] = _result(Attempt(self.setting, self.conditions, *parts[k], True))
            if not found and not isinstance(results[k], Proof):
                found = hunt.by_climbing(_STEPS * effort.examples // 3)
                found = found or hunt.at_random(_DRAWS * effort.examples)
                found = found or hunt.by_climbing(_STEPS * effort.examples)
                if not hunt.survivors and not found:
                    return self._empty(attempt.case, results[k])
                tested += len(hunt.survivors)
            if found:
                return self._refuted(attempt.case, shrunk(hunt, found))
        curves = []
        for case in self.cases:
            k = parts.index((case, case.then[0]))
            if (curve := self._instance(attempts[k], effort)) is not None:
                curves.append(curve)
            elif isinstance(results[k], Proof):
                return self._empty(case, results[k])
        if obstacle := next((result for result in results if isinstance(result, str)), None):
            splines = f"{counted(tested, 'spline')} that meet the conditions"
            evidence = f"no counterexample among {splines}, and no proof: {obstacle}"
            return Finding(Verdict.TESTED, evidence + self._divisors(), curves=tuple(curves))
        return self._proved(tuple(r for r in results if isinstance(r, Proof)), tuple(curves))

    def _drawer(self, case: Case, effort: Effort) -> Drawer:
        return Drawer(self.setting, case.data, self.conditions, effort.seed)

    def _instance(self, attempt: Attempt, effort: Effort) -> Curve | None:
        """A plain spline that meets the conditions, if possible with no scaling 0."""
        drawer = self._drawer(attempt.case, effort)

        def candidates() -> Iterator[Curve | None]:
            yield from (drawer.draw(0) for _ in range(_INSTANCES * 3))
            yield from (
                curve for values in attempt.suspects() for curve in drawer.around(values, 4)
            )
            for k in range(_INSTANCE_DRAWS):
                yield drawer.draw(k % 4)

        best = None
        for curve in islice(filter(None, candidates()), _INSTANCES):
            scaled = all(curve.columns["alpha"]) or not self.setting.fractal
            if (scaled or best is None) and drawer.admits(curve):
                best = curve
                if scaled:
                    break
        return best

    def _proved(self, proofs: tuple[Proof, ...], curves: tuple[Curve, ...]) -> Finding:
        steps = tuple(step for proof in proofs for step in _steps(proof))
        count = len({(*c["hypotheses"], c["goal"]) for step in steps for c in step.certificates})
        basis = counted(count, "certificate") if count else "signs that the conditions state"
        evidence = f"{basis}, and a spline that meets the conditions"
        return Finding(
            Verdict.PROVED,
            evidence + self._divisors(),
            steps=steps,
            curves=curves,
            proofs=proofs,
            seek_remarks=self._on_proof,
        )

    def _on_proof(self) -> Iterator[Remark]:
        yield from remarks.unused(self.setting, self.conditions, self.cases)
        yield from remarks.stricter(self.setting, self.conditions, self.cases[0])

    def _refuted(self, case: Case, found: Counterexample) -> Finding:
        return Finding(
            Verdict.REFUTED,
            f"this spline meets every condition, but {found.found.reason}",
            found.curve.numbers() | {"at": found.found.witness},
            counterexample=found,
            seek_remarks=partial(remarks.repair, self.setting, case),
        )

    def _empty(self, case: Case, result: Proof | str) -> Finding:
        void = isinstance(result, Proof) and result.is_empty
        evidence = (
            f"no spline with {' and '.join(case.data)} data was found that meets the conditions"
        )
        return Finding(Verdict.UNDECIDED, evidence + ": they contradict each other" * void)

    def _divisors(self) -> str:
        found = [
            divisor.text()
            for each in self.conditions
            for divisor in divisors(each.relation)
            if Comparison(divisor, "!=", ZERO) not in each.when and not is_positive(divisor)
        ]
        if not found:
            return ""
        return f"; nothing is claimed where a divisor is 0: {listed(dict.fromkeys(found), 'or')}"


def _read_case(setting: Setting, entry: Mapping[str, Any]) -> Case:
    with at_key("data"):
        texts = map(text_of, list_of(entry.get("data", "any")))
        data = tuple(dict.fromkeys(word for text in texts for word in shape_words(text)))
        for name in data:
            if name not in KINDS:
                raise unknown("kind of data", name, KINDS)
    with at_key("then"):
        return Case(data or ("any",), read_conclusions(setting, entry["then"]))


def _result(attempt: Attempt) -> Proof | str:
    try:
        return attempt.run()
    except Stuck as obstacle:
        return str(obstacle)


def _steps(proof: Proof) -> Iterator[Outcome]:
    """One step for each case that has something to show."""
    conclusion = proof.conclusion
    for path, node in proof.root.walk():
        if node.branches and not node.certificates:
            continue
        title = ", ".join([f"{' and '.join(proof.case.data)} data", *path])
        shown = f"α ≥ 0 and the sign of R{'′' * conclusion.nu}, so {conclusion}"
        shown = "this case is empty" if node.impossible else "lemmas" if node.branches else shown
        count = counted(len(node.certificates), "certificate") if node.certificates else "evident"
        yield Outcome(
            Verdict.PROVED, count, title=f"{title}: {shown}", certificates=node.certificates
        )
