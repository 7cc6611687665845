"""The lemmas that give a conclusion its signs on every interval, after the audit's proof."""

from collections.abc import Iterator, Sequence

from rcfif_sym.audit.language import kinds
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import LEFT
from rcfif_sym.audit.theorem.coordinates import table_for
from rcfif_sym.audit.theorem.goals import of_scheme
from rcfif_sym.audit.theorem.record import Node, Proof
from rcfif_sym.coq.writer.coordinates import Coordinates
from rcfif_sym.coq.writer.interval import ON_INTERVAL, conjuncts, lemma, on_any_interval
from rcfif_sym.coq.writer.notation import conjunction, projection
from rcfif_sym.coq.writer.replay import Replay
from rcfif_sym.coq.writer.script import NotWritten
from rcfif_sym.coq.writer.situation import Given, Situation
from rcfif_sym.coq.writer.statement import Statement
from rcfif_sym.coq.writer.terms import Sign, Term
from rcfif_sym.coq.writer.unit_interval import close_by_parts
from rcfif_sym.formula.tree import Formula
from rcfif_sym.proof import kernel
from rcfif_sym.proof.quotients import Ratio

_NAME = Formula.named
_UNPACK = "destruct Given as [Knots Each]"
_LAST = "(last_interval Knots)"


class Parts:
    """The lemmas for one proof of the audit's. The last is `name`, and has the signs."""

    def __init__(self, statement: Statement, proof: Proof, name: str) -> None:
        self.statement, self.proof, self.name = statement, proof, name
        self.setting, self.then = statement.setting, proof.conclusion
        stated = (*self.setting.assumed, *statement.theorem.conditions)
        at_ends = kinds.at_the_ends(stated, self.setting.constants)
        table, _ = table_for(self.then)
        self.coordinates = Coordinates(self.setting, table, proof.variables, [*stated, *at_ends])
        self.sign = Sign.POSITIVE if self.then.strict else Sign.NONNEGATIVE
        self._given = f"(Given : {statement.hypotheses(proof.case)})"

    def lemmas(self) -> Iterator[str]:
        """What each kind of data says of the whole range, and then the signs."""
        used: list[str] = []
        for kind in (kind for kind in self.proof.kinds if kinds.KINDS[kind].whole):
            yield from self._whole_range(kind, used)
            used.append(kind)
        here = self._situation(used)
        self._settle(here, self.proof.root)
        notation = self.coordinates.notation
        claims = [f"has Nonnegative {notation.argument(side)}" for side in self._sides()]
        claims.append(f"has {self.sign} ({self.then.sign} * {self._gap_in_coq()})")
        head = f"{self.name} {self._given} {ON_INTERVAL}"
        yield lemma(head, conjunction(claims, " /\\\n  "), here, _UNPACK)

    def _situation(self, used: Sequence[str]) -> Situation:
        here = on_any_interval(self.statement, self.coordinates, "(proj1 (Each i Inside))")
        given = self._stated("(Each i Inside)")
        for kind in used:
            whole = list(map(Condition, kinds.KINDS[kind].whole))
            given += conjuncts(whole, f"({self.name}_{kind} (conj Knots Each) i Inside)")
        here.learn([*given, *self._at_the_ends(here)])
        return here

    def _stated(self, each: str) -> list[Given]:
        statement = self.statement
        groups = (statement.assumed, statement.data(self.proof.case), statement.theorem.conditions)
        found = (conjuncts(group, projection(each, k, 3)) for k, group in enumerate(groups))
        return [given for group in found for given in group][1:]

    def _at_the_ends(self, here: Situation) -> Iterator[Given]:
        first = self._stated("(Each _ (first_interval Knots))")
        last = self._stated(f"(Each _ (proj1 {_LAST}))")
        for at_first, at_last in zip(first, last, strict=True):
            for moved in kinds.at_the_ends([at_first.condition], self.setting.constants):
                tactic = f"generalize {at_last.proof}; rewrite (proj2 {_LAST}); trivial"
                if at_first.condition.names & set(LEFT):
                    tactic = f"exact {at_first.proof}"
                claim = self.coordinates.notation.condition(moved)
                yield Given(moved, here.script.assertion(claim, tactic), guarded=True)

    def _whole_range(self, kind: str, used: Sequence[str]) -> Iterator[str]:
        local, whole = kinds.KINDS[kind]
        notation, name = self.coordinates.notation, f"{self.name}_{kind}"
        claim = conjunction(map(notation.comparison, local))
        head = f"{name}_locally {self._given} {ON_INTERVAL}"
        if kind in self.proof.case.data:
            proof = "generalize (proj1 (proj2 (proj2 Given i Inside))); clear; tauto"
            yield f"Lemma {head} :\n  {claim}.\nProof. {proof}. Qed."
        else:
            here = self._situation(used)
            here.learn(Replay(each, self.coordinates, {}) for each in self.proof.root.certificates)
            facts = [here.established(relation) for relation in local]
            if None in facts:
                raise NotWritten(f"that the data are {kind} was not retraced")
            here.goal.tactic = f"repeat apply conj; [{' | '.join(f'exact {f}' for f in facts)}]"
            yield lemma(head, claim, here, _UNPACK)
        yield (
            f"Lemma {name} {self._given} i (Inside : interval N i) :\n"
            f"  {conjunction(map(notation.comparison, whole))}.\nProof.\n"
            f"  generalize (fun j Hj => {name}_locally Given j 0 Hj left_end).\n"
            "  unfold_names. intro Local. whole_range (proj1 Given) y d Local i Inside.\nQed."
        )

    def _settle(self, here: Situation, node: Node) -> None:
        here.learn(Replay(each, self.coordinates, {}) for each in node.certificates)
        if node.split is not None:
            poly = self.coordinates.read(kernel.parse(node.split), {})
            for sign, case in here.split(poly, node.branches).items():
                self._settle(case, node.branches.get(sign, Node(impossible=True)))
        elif node.impossible:
            here.refute()
        else:
            self._order_slopes(here)
            sides = self._sides()
            *others, last = here.branches("repeat apply conj", len(sides) + 1)
            for other, side in zip(others, sides, strict=True):
                other.close(self.coordinates.value(side), Sign.NONNEGATIVE)
            if node.cuts:
                close_by_parts(last, self._gap(), self.sign, node.cuts, node.raised)
            else:
                last.close(self._gap(), self.sign)

    def _order_slopes(self, here: Situation) -> None:
        """For a C² scheme the audit has no need of d_i ≤ d_{i+1}, but the theory has."""
        if self.then.nu == self.setting.scheme.smoothness == 2:
            gaps = (_NAME("Delta_i") - _NAME("d_i"), _NAME("d_ip1") - _NAME("Delta_i"))
            polys = [self.then.sign * self.coordinates.value(gap).top for gap in gaps]
            if all(found := [here.known.show(poly, Sign.NONNEGATIVE) for poly in polys]):
                total = list(filter(None, found))
                term = here.terms.deduced(sum(polys), Sign.NONNEGATIVE, [Term()], total)
                here.known.add(sum(polys), Sign.NONNEGATIVE, term)

    def _sides(self) -> list[Formula]:
        """What must be ≥ 0 besides."""
        low, high = (_NAME("d_i"), _NAME("d_ip1"))[:: self.then.sign]
        return [_NAME("alpha"), *[high - low] * (self.then.nu == 2 and self.setting.fractal)]

    def _gap(self) -> Ratio:
        """The value of `_gap_in_coq`, times the side."""
        piece, nu, coordinates = self.setting.scheme.piece, self.then.nu, self.coordinates
        top, Q = (
            of_scheme(self.setting, poly, coordinates.chart.values)
            for poly in (piece.differentiate(piece.in_slopes, nu), piece.Q ** (nu + 1))
        )
        whole, part = (
            self.then.bound.substitute({"x": _NAME(start) + _NAME(width) * _NAME("theta")})
            for start, width in (("x_1", "H"), ("x_i", "h"))
        )
        shift = _NAME("alpha") * _NAME("H") ** nu * whole - _NAME("h") ** nu * part
        return coordinates.chart.number(self.then.sign) * (top + coordinates.value(shift) * Q)

    def _gap_in_coq(self) -> str:
        if self.then.nu and self.then.shape:
            return f"{('first', 'second')[self.then.nu - 1]}_numerator (Ps i) (Qs i) theta"
        return f"{'slope' if self.then.nu else 'value'}_gap N x alpha Ps Qs {self.bound} i theta"

    @property
    def bound(self) -> str:
        """The conclusion's bound, as the theory takes it: a number for S′, a function for S."""
        text = self.coordinates.notation.formula(self.then.bound)
        return f"({text})" if self.then.nu else f"(fun z : R => {text})"
