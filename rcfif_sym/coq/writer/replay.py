"""One certificate of the kernel's, as a step of a script."""

import ast
from collections.abc import Mapping, Sequence
from typing import Any

from rcfif_sym.coq.writer.coordinates import Coordinates
from rcfif_sym.coq.writer.knowledge import Knowledge
from rcfif_sym.coq.writer.script import braced
from rcfif_sym.coq.writer.terms import SIGN_OF, Sign, Term, Terms, cases_of, written
from rcfif_sym.proof import kernel
from rcfif_sym.proof.claims import Certificate
from rcfif_sym.proof.polynomials import Poly

_CONTRARY = "contrary"
_ASSUME_FAILURE = {Sign.POSITIVE: "unless_zero", Sign.NONNEGATIVE: "unless_negative"}


class Replay:
    """A certificate in given coordinates. `renamed` has the variables that it calls otherwise."""

    def __init__(
        self, certificate: Certificate, coordinates: Coordinates, renamed: Mapping[str, str]
    ) -> None:
        self._certificate, self._coordinates, self._renamed = certificate, coordinates, renamed
        self._hypotheses = list(map(self._relation, certificate["hypotheses"]))
        self._goal = self._relation(certificate["goal"])

    def apply(self, known: Knowledge) -> bool:
        """Add the goal to what is known, if the hypotheses that are used can be shown."""
        record, terms = self._certificate, known.terms
        facts: dict[int, Term] = {}
        for index in sorted(_used(record) & set(range(len(self._hypotheses)))):
            poly, sign = self._hypotheses[index]
            if (term := known.show(poly, sign)) is None:
                return False
            facts[index] = term.squared() if sign is Sign.NONNULL else term
        goal, stated = self._goal
        # The kernel reads g ≠ 0 as g² > 0.
        poly, sign = (goal**2, Sign.POSITIVE) if stated is Sign.NONNULL else self._goal
        given = [facts.get(index, Term()) for index in range(len(self._hypotheses))]
        given += [Term((_CONTRARY,))] * (sign is not Sign.NULL)
        if "multiplier" in record:
            sums = (self._sum(record[key], given, terms) for key in ("multiplier", "sum"))
            proof = " ".join(["certify", *written(*sums)]) + "."
        else:
            proof = self._cases(record, given, terms)
        if _CONTRARY in proof:
            proof = f"apply {_ASSUME_FAILURE[sign]}; intro {_CONTRARY}.\n{proof}"
        term = terms.asserted(poly, sign, proof if "\n" in proof else proof[:-1])
        if stated is Sign.NONNULL:
            term = terms.deduced(goal, stated, [terms.of("any", goal)], [term])
        known.add(goal, stated, term)
        return True

    def _cases(self, node: Mapping[str, Any], given: list[Term], terms: Terms) -> str:
        if "split" not in node:
            return f"refute {written(self._sum(node['sum'], given, terms))[0]}."
        lemma, value, cases = cases_of(self._poly(node["split"]), node["cases"])
        name = f"case{len(given)}"
        pattern = f"[{name} | {name}]" if len(cases) == 2 else f"[{name} | [{name} | {name}]]"
        inner = (self._cases(node["cases"][key], [*given, Term((name,))], terms) for key in cases)
        head = f"destruct ({lemma} ({terms.spell(value)})) as {pattern}."
        return "\n".join([head, *map(braced, inner)])

    def _sum(self, records: Sequence[Any], given: list[Term], terms: Terms) -> list[Term]:
        found = []
        for record in records:
            term = terms.of("any", self._poly(record["factor"]))
            term *= terms.of("square", self._poly(record.get("square", "1")))
            for index in record["hypotheses"]:
                term *= given[index]
            found.append(term)
        return found

    def _poly(self, text: str) -> Poly:
        return self._coordinates.read(kernel.parse(text), self._renamed)

    def _relation(self, text: str) -> tuple[Poly, Sign]:
        tree = kernel.parse(text)
        assert isinstance(tree, ast.Compare), "the kernel has accepted it"
        sides = (tree.left, tree.comparators[0])
        left, right = (self._coordinates.read(side, self._renamed) for side in sides)
        sign = kernel.COMPARISONS[type(tree.ops[0])]
        return right - left if "<" in sign else left - right, SIGN_OF[sign]


def _used(node: Mapping[str, Any]) -> set[int]:
    terms = [*node.get("multiplier", ()), *node.get("sum", ())]
    own = {index for term in terms for index in term["hypotheses"]}
    return own.union(*map(_used, node.get("cases", {}).values()))
