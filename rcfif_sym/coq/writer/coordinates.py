"""The audit's coordinates on an interval, with a variable for each root, minimum and maximum."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from rcfif_sym.audit.language.arithmetic import as_ratio
from rcfif_sym.audit.language.conditions import ZERO, Condition
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.theorem.coordinates import Chart
from rcfif_sym.audit.theorem.region import ROOT_DIGITS
from rcfif_sym.coq.writer.notation import Notation, in_pairs
from rcfif_sym.coq.writer.script import NotWritten
from rcfif_sym.formula.exact import enclose
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.proof import kernel
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.proof.quotients import Ratio

_WORD = re.compile(r"[^\W\d]\w*|[-+*^/]")


class Coordinates:
    """`table` and `variables` are the audit's. `conditions` hold all that is not rational."""

    def __init__(
        self,
        setting: Setting,
        table: Mapping[str, Formula],
        variables: Mapping[str, Formula],
        conditions: Iterable[Condition],
    ) -> None:
        sides = [in_pairs(r.difference) for c in conditions for r in (*c.when, c.relation)]
        kinds = ("min", "max", "abs", "sqrt")
        calls = dict.fromkeys(part for side in sides for part in side.parts() if part.kind in kinds)
        named = {in_pairs(formula): name for name, formula in variables.items()}
        self._calls = {call: named.get(call, f"call{k}_") for k, call in enumerate(calls, 1)}
        #: What each name of our own stands for.
        self.definitions = {**variables, **{name: call for call, name in self._calls.items()}}
        self.chart = Chart(setting, table, self._calls.values())
        self.notation = Notation(setting, {name: f"{name} i" for name in self.definitions})
        names = list(self.chart.names)
        extrema = [name for call, name in self._calls.items() if call.kind != "sqrt"]
        #: The variables in the order in which equations are solved for them.
        self.order = [names.index(name) for name in dict.fromkeys([*reversed(extrema), *names])]

    def value(self, formula: Formula) -> Ratio:
        """The formula in these coordinates."""

        def call(part: Formula, _: Sequence[Ratio]) -> Ratio | None:
            return None if part.kind == "over" else self.chart.free[self._calls[part]]

        return as_ratio(in_pairs(formula), self.chart.values, self.chart.ring, call)

    def read(self, tree: ast.expr, renamed: Mapping[str, str]) -> Poly:
        """A polynomial of a certificate."""

        def leaf(node: ast.expr) -> Ratio:
            if isinstance(node, ast.Constant):
                return self.chart.number(node.value)
            name = renamed.get(written := getattr(node, "id", ""), written)
            if name not in self.chart.values:
                raise NotWritten(f"a certificate has the unknown variable {name}")
            return self.chart.values[name]

        value = kernel.fold(tree, leaf)
        return value.top / value.bottom

    def spell(self, poly: Poly) -> str:
        """A polynomial in Coq."""
        spaced = {"*": " * ", "^": " ^ ", "/": " / ", "+": "+", "-": "-"}
        return _WORD.sub(
            lambda word: spaced.get(word[0]) or self.notation.names[word[0]], str(poly)
        )

    def laws(self) -> Iterator[tuple[Condition, str]]:
        """What defines each root, minimum, maximum and absolute value, with the proof."""
        for call in self._calls:
            u, v = call.args[0], call.args[-1]
            args = " ".join(map(self.notation.argument, call.args))
            if call.kind == "sqrt":
                yield Condition(Comparison(ZERO, "<=", call)), f"(sqrt_pos {args})"
                yield from self._root(call, args)
                continue
            ways = {
                "min": [("Rmin_left", u, u, v), ("Rmin_right", v, v, u)],
                "max": [("Rmax_left", u, v, u), ("Rmax_right", v, u, v)],
                "abs": [
                    ("Rabs_pos_eq", u, ZERO, u),
                    ("Rabs_left1", Formula("minus", (u,)), u, ZERO),
                ],
            }
            for lemma, winner, low, high in ways[call.kind]:
                when = (Comparison(low, "<=", high),)
                yield Condition(Comparison(call, "==", winner), when), f"({lemma} {args})"

    def _root(self, call: Formula, args: str) -> Iterator[tuple[Condition, str]]:
        [square] = call.args
        if square.names:
            when = (Comparison(ZERO, "<=", square),)
            yield Condition(Comparison(call * call, "==", square), when), f"(sqrt_sqrt {args})"
            return
        low, high = map(Formula.of, enclose(call, {}, ROOT_DIGITS))
        ends = " ".join(map(self.notation.argument, (low, high)))
        proof = f"(root_between {args} {ends} ltac:(clear; lra) ltac:(clear; lra))"
        yield Condition(Comparison(low, "<=", call)), f"(proj1 {proof})"
        yield Condition(Comparison(call, "<=", high)), f"(proj2 {proof})"
