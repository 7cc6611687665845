"""A printed order of convergence: the error is O(hⁿ) at least."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import ceil
from typing import Any, Self

from rcfif_sym.audit.entries.families import Family, find_family
from rcfif_sym.audit.finding import Finding
from rcfif_sym.audit.language.conditions import ZERO
from rcfif_sym.audit.language.faults import at_key, text_of, unknown
from rcfif_sym.audit.language.rules import for_scheme, read_rules, read_scaling, require_values
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.language.wording import error_bound, rules_in_words
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import constant_value
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import Exact, show
from rcfif_sym.proof.claims import Effort, Outcome, Verdict
from rcfif_sym.spline.slopes import RULES
from rcfif_sym.study.convergence import converge

#: On [0, 1] these and their derivatives keep their signs; a scheme may admit only some of them.
_FUNCTIONS = ("exp(x)", "3 - exp(-x)", "exp(-x)", "4 - exp(x)")
_MESHES = (16, 32, 64)
#: By how much an observed order may fall short, since the meshes are finite.
_SLACK = 0.2
_HIGHEST = 12


@dataclass(frozen=True)
class Order:
    """With these scalings, slopes and parameters, ‖f − S‖ = O(h^order) for smooth f, or for `f`."""

    setting: Setting
    order: Exact
    #: α first, and then the parameters in an order in which they can be worked out.
    rules: Mapping[str, Formula]
    slopes: str
    f: Formula | None
    statement: str

    KEYS = ("order",), ("parameters", "alpha", "slopes", "f")

    @classmethod
    def read(cls, setting: Setting, entry: Mapping[str, Any]) -> Self:
        """From the keys of a paper file."""
        with at_key("order"):
            order = constant_value(setting.formula(entry["order"]))
            if order is None or not 0 < order <= _HIGHEST:
                raise InputError(f"it must be a number above 0, and {_HIGHEST} at most")
        with at_key("alpha"):
            rules = {"alpha": read_scaling(setting, entry.get("alpha", 0))}
        with at_key("parameters"):
            rules |= read_rules(setting, entry.get("parameters", {}))
            require_values(setting, rules)
        with at_key("slopes"):
            if (slopes := text_of(entry.get("slopes", "exact"))) not in ("exact", *RULES):
                raise unknown("rule", slopes, ["exact", *RULES])
        with at_key("f"):
            f = read_formula(text_of(entry["f"]), ["x"]) if "f" in entry else None
        given = rules_in_words(setting, rules)
        subject = "smooth f" if f is None else f"f = {f.text()} on [0, 1]"
        claim = f"With {slopes} slopes and {given}, the error has order {show(order)}"
        return cls(setting, order, rules, slopes, f, f"{claim} at least, for {subject}.")

    def __call__(self, _: Effort) -> Outcome:
        """Proved by an error constant, refuted by an exact family, and otherwise measured."""
        if constant := self._constant():
            return constant
        if family := find_family(self.setting, self.rules, self.slopes, self.f, self.order):
            return _refuted(family)
        refusals = []
        for f in _FUNCTIONS if self.f is None else [str(self.f)]:
            try:
                return self._measured(f)
            except InputError as error:
                refusals.append(error)
        raise refusals[0]

    def _parameters(self) -> dict[str, Formula]:
        """The rules without the constants, and without each other."""
        done: dict[str, Formula] = {}
        for name, rule in self.rules.items():
            done[name] = rule.substitute({n: r for n, r in done.items() if n != "alpha"})
        return {name: done[symbol] for symbol, name in self.setting.parameters.items()}

    def _constant(self) -> Outcome | None:
        numbers = {name: constant_value(rule) for name, rule in self._parameters().items()}
        if self.rules["alpha"] != ZERO or self.slopes != "exact" or None in numbers.values():
            return None
        # A function of the user's may be too rough for the bound.
        if self.f is None:
            with suppress(InputError):
                k = max(ceil(self.order), 2)
                _, c = self.setting.scheme.error_constant(k, **numbers)
                bound = f"{error_bound(k)} with c ≈ {float(c):.4g}"
                return Finding(Verdict.PROVED, f"{bound}, by the Peano kernel")
        return None

    def _measured(self, f: str) -> Outcome:
        setting = self.setting
        study = converge(
            f,
            scheme=setting.scheme,
            parameters={n: for_scheme(setting, rule) for n, rule in self._parameters().items()},
            alpha=for_scheme(setting, self.rules["alpha"]),
            slopes=self.slopes,
            meshes=_MESHES,
            digits=20,
        )
        where = f"for f = {f}, on up to {_MESHES[-1]} intervals"
        if study.order is None:
            return Finding(Verdict.TESTED, f"no error is seen {where}")
        observed = f"the observed order is {study.order:.2f} {where}"
        if study.order >= self.order - _SLACK:
            return Finding(Verdict.TESTED, observed)
        return Finding(Verdict.UNDECIDED, f"{observed}, but no exact counterexample was found")


def _refuted(family: Family) -> Outcome:
    f = family.f.text()
    return Finding(
        Verdict.REFUTED,
        f"for f = {f} on {family.meshes} equal intervals of [0, 1], the error at x = {family.at} is"
        f" exactly {family.error}, which has order {family.order} in h",
        {"f": str(family.f), "at": family.at, "error": family.error},
    )
