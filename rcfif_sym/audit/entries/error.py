"""A printed error constant: ‖f − s‖ ≤ constant · hᵏ ‖f⁽ᵏ⁾‖, for exact slopes."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Self

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.drawing import Drawer
from rcfif_sym.audit.finding import Finding, Remark
from rcfif_sym.audit.language.conditions import ZERO, Condition
from rcfif_sym.audit.language.faults import at_key
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.language.wording import condition_texts, error_bound, in_full
from rcfif_sym.errors import InputError
from rcfif_sym.formula.conditions import divisors
from rcfif_sym.formula.exact import Undefined, constant_value, enclose
from rcfif_sym.formula.parser import to_sympy
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact, exact, show, whole_number
from rcfif_sym.proof.claims import Effort, Outcome, Verdict, counted
from rcfif_sym.proof.search import prove
from rcfif_sym.symbolic.derivation.peano_claims import constant_obligations, decide_constant
from rcfif_sym.symbolic.derivation.peano_witness import Witness

_DIGITS = 30
_HIGHEST = 20
#: Parameters that are tried before a proof is sought.
_FIRST_POINTS = 4


@dataclass(frozen=True)
class ErrorConstant:
    """The bound holds for the classical spline, for all parameters that meet the conditions."""

    setting: Setting
    k: int
    conditions: tuple[Condition, ...]
    constant: Formula
    statement: str

    KEYS = ("derivative", "constant"), ("if",)

    @classmethod
    def read(cls, setting: Setting, entry: Mapping[str, Any]) -> Self:
        """From the keys of a paper file."""
        with at_key("derivative"):
            if (k := whole_number(entry["derivative"], "its order", 1)) > _HIGHEST:
                raise InputError(f"its order must be {_HIGHEST} at most")
        with at_key("if"):
            conditions = setting.conditions(given := entry.get("if", []))
            _only_parameters(setting, frozenset().union(*(each.names for each in conditions)))
        with at_key("constant"):
            constant = setting.formula(entry["constant"])
            _only_parameters(setting, constant.names)
        texts = condition_texts(given)
        printed = " ".join(str(entry["constant"]).split())
        claim = f"With exact slopes and α = 0, {error_bound(k)} for c = {printed}"
        claim += f", if {'; '.join(texts)}" * bool(texts)
        return cls(setting, k, conditions, constant, in_full(setting, [claim], [*texts, printed]))

    def __call__(self, effort: Effort) -> Outcome:
        """Proved from the Peano kernel; refuted by a function whose error is larger."""
        fixed, tried = self._fixed(), 0
        settled = {*self.setting.parameters, *self.constant.names} <= fixed.keys()
        for point in self._points(effort):
            low, high = enclose(self.constant, point, _DIGITS)
            found = self._decide(high, point)
            if isinstance(found, Witness):
                return self._refuted(found, high, point)
            tried += 1
            if settled:
                if found and (low == high or self._decide(low, point) is True):
                    return self._proved("by the Peano kernel, in exact arithmetic", point)
                break
            if tried == _FIRST_POINTS and (proof := self._proof(fixed)):
                return proof
        if not tried:
            return Outcome.undecided("no parameters were found that meet the conditions")
        if not settled and tried < _FIRST_POINTS and (proof := self._proof(fixed)):
            return proof
        return Outcome.tested(f"no counterexample at {counted(tried, 'choice')} of the parameters")

    def _fixed(self) -> dict[str, Exact]:
        """The parameters that a condition sets to a number."""
        found = {}
        for relation in (
            c.relation for c in self.conditions if c.relation.sign == "==" and not c.when
        ):
            for name, value in ((relation.left, relation.right), (relation.right, relation.left)):
                if name.kind == "name" and (number := constant_value(value)) is not None:
                    found[name.value] = number
        return found

    def _points(self, effort: Effort) -> Iterator[dict[str, Exact]]:
        drawer, seen = Drawer(self.setting, ("any",), self.conditions, effort.seed), []
        for k in range(3 * effort.examples):
            if (curve := drawer.draw(int(k > 1), 1)) and drawer.admits(curve):
                with suppress(Undefined):
                    if (point := curve.on(0).of(self.setting.unknowns)) not in seen:
                        enclose(self.constant, point, 1)
                        seen.append(point)
                        yield point

    def _named(self, point: Mapping[str, Exact]) -> dict[str, Exact]:
        return {name: point[s] for s, name in self.setting.parameters.items() if s in point}

    def _decide(self, c: Exact, point: Mapping[str, Exact]) -> bool | Witness | None:
        return decide_constant(self.setting.scheme.piece, self.k, c, self._named(point))

    def _proof(self, fixed: Mapping[str, Exact]) -> Outcome | None:
        names = {symbol: Formula.named(name) for symbol, name in self.setting.parameters.items()}
        stated = [c.relation for c in (*self.setting.assumed, *self.conditions) if not c.when]
        stated += [Comparison(divisor, "!=", ZERO) for divisor in divisors(self.constant)]
        given = [relation.substitute(fixed).substitute(names) for relation in stated]
        c, steps = to_sympy(self.constant.substitute(fixed).substitute(names)), []
        piece = self.setting.scheme.piece
        for obligation in constant_obligations(piece, self.k, c, self._named(fixed), given):
            found = prove(*obligation, thorough=False)
            if found.verdict is not Verdict.PROVED:
                return None
            steps.append(found)
        count = counted(sum(len(step.certificates) for step in steps), "certificate")
        return Finding(Verdict.PROVED, f"by the Peano kernel, with {count}", steps=tuple(steps))

    def _proved(self, evidence: str, point: Mapping[str, Exact]) -> Outcome:
        def remarks() -> Iterator[Remark]:
            least = self._least(point)
            if least is not None and enclose(self.constant, point, 6)[0] > least * exact("1.01"):
                yield Remark("stricter", f"the least constant is about {float(least):.4g}")

        return Finding(Verdict.PROVED, evidence, seek_remarks=remarks)

    def _least(self, point: Mapping[str, Exact]) -> Exact | None:
        with suppress(InputError):
            return exact(self.setting.scheme.error_constant(self.k, **self._named(point))[1])
        return None

    def _refuted(self, found: Witness, c: Exact, point: Mapping[str, Exact]) -> Outcome:
        """The witness is put through a real spline, which shares no code with the kernel."""
        y, d, dd = zip(*(found.jet(end, 2) for end in (0, 1)), strict=True)
        data = {"x": (0, 1), "y": y, "d": d, "dd": dd, "alpha": (0,)}
        columns = {
            n: list(map(exact, c)) for n, c in (data | {n: (v,) for n, v in point.items()}).items()
        }
        curve = Curve(self.setting, columns)
        if not curve.meets_assumptions():
            return Outcome.undecided(f"the bound fails for data that `assume` rules out: {found}")
        error = abs(exact(found.jet(found.theta, 0)[0]) - exact(curve.spline().exact(found.theta)))
        if error <= c * found.norm:
            return Outcome.undecided(f"the evaluator does not confirm the witness: {found}")

        def remarks() -> Iterator[Remark]:
            if (least := self._least(point)) is not None:
                yield Remark(
                    "repair", f"for these parameters the least constant is about {float(least):.4g}"
                )

        witness = {self.setting.shown(name): value for name, value in point.items()}
        witness |= {"at": found.theta, "error": error, "bound": c * found.norm}
        evidence = f"{found}, but the bound is {show(c * found.norm, 10)}"
        return Finding(Verdict.REFUTED, evidence, witness, seek_remarks=remarks)


def _only_parameters(setting: Setting, names: frozenset[str]) -> None:
    for name in sorted(names - set(setting.unknowns)):
        raise InputError(f"it uses {name}, but may hold only the parameters and the constants")
