"""Certificates that have been found. The cases of a paper's theorems repeat their inequalities."""

from collections.abc import Iterator, Sequence
from typing import Any

from flint import fmpq_mpoly_ctx

from rcfif_sym.proof import kernel
from rcfif_sym.proof.claims import Certificate
from rcfif_sym.proof.polynomials import Condition, Point, names_in
from rcfif_sym.proof.search.certificates import find_certificate


class Memory:
    """Asks the search once for each implication, and keeps only the hypotheses that it used."""

    def __init__(self) -> None:
        self._found: dict[str, list[tuple[frozenset[str], Certificate]]] = {}
        self._failed: set[tuple[object, ...]] = set()

    def recall(self, given: Sequence[Condition], goal: Condition) -> Certificate | None:
        """An earlier certificate for the goal that needs no other hypotheses than these."""
        if not (earlier := self._found.get(str(goal))):
            return None
        known = set(map(str, given))
        return next((certificate for needs, certificate in earlier if needs <= known), None)

    def seek(
        self, given: Sequence[Condition], goal: Condition, point: Point, thorough: bool
    ) -> Certificate | None:
        """A new certificate. The hypotheses must hold at `point`."""
        if (key := (frozenset(map(str, given)), str(goal), thorough)) in self._failed:
            return None
        names = goal.poly.context().names()
        used = {name for each in (*given, goal) for name in names_in(each.poly)}
        kept = [k for k, name in enumerate(names) if name in used] or [0]
        ring = fmpq_mpoly_ctx.get(tuple(names[k] for k in kept), "deglex")
        *small, wanted = (
            Condition(c.poly.project_to_context(ring), c.sign) for c in (*given, goal)
        )
        found = find_certificate(small, wanted, [point[k] for k in kept], thorough=thorough)
        if isinstance(found, str):
            self._failed.add(key)
            return None
        indices = {j for term in _terms(found) for j in term["hypotheses"]}
        needed = [given[j] for j in sorted(indices) if j < len(given)]
        certificate = _trimmed(found, indices)
        kernel.check(certificate)
        self._found.setdefault(str(goal), []).append((frozenset(map(str, needed)), certificate))
        return certificate


def _terms(node: Certificate) -> Iterator[dict[str, Any]]:
    yield from (*node.get("multiplier", ()), *node.get("sum", ()))
    for case in node.get("cases", {}).values():
        yield from _terms(case)


def _trimmed(certificate: Certificate, used: set[int]) -> Certificate:
    """Without the other hypotheses. Its terms are renumbered in place."""
    unused = [j for j in range(len(certificate["hypotheses"])) if j not in used]
    for term in _terms(certificate):
        term["hypotheses"] = [j - sum(k < j for k in unused) for j in term["hypotheses"]]
    kept = [text for j, text in enumerate(certificate["hypotheses"]) if j in used]
    return certificate | {"hypotheses": kept}
