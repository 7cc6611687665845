"""A theorem's statement in Coq. This and `notation` are all of the writer that must be trusted."""

from collections.abc import Iterable, Iterator, Sequence

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.kinds import KINDS
from rcfif_sym.audit.language.names import AT_KNOTS, DERIVED
from rcfif_sym.audit.theorem.record import Case
from rcfif_sym.coq.writer.notation import Notation, conjunction, divisors_of
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.numbers import Exact
from rcfif_sym.proof.polynomials import Poly
from rcfif_sym.symbolic.grouping import write, write_in_theta

_NEXT = " /\\\n  "
_THETA = Formula.named("theta")
_ONE = Formula.of(1)


class Statement:
    """The parts of a statement, inside a section whose variables are the data and parameters."""

    def __init__(self, theorem: Theorem) -> None:
        self.theorem, self.setting = theorem, theorem.setting
        self.notation = Notation(self.setting)
        scheme, own = self.setting.scheme, self.notation.own
        share = (
            Formula.named("a") ** scheme.smoothness if scheme.smoothness > 1 else Formula.named("a")
        )
        contraction = Comparison(Formula("abs", (Formula.named("alpha"),)), "<", share)
        #: What the scheme asks of every interval, with |α| < aᵏ first.
        self.assumed = (Condition(contraction), *self.setting.assumed)
        self.P = self._numerator()
        self.Q = self._denominator()
        columns = [*AT_KNOTS[: 2 + scheme.smoothness], *["alpha"] * self.setting.fractal]
        constants = self.setting.constants
        #: The section's variables after N, each under its symbol: sequences, and then numbers.
        self._sequences = {c: c for c in columns} | {s: own[s] for s in own if s not in constants}
        self._numbers = {symbol: own[symbol] for symbol in constants}
        #: The abbreviations that the statement defines. The proof defines the others.
        self.defined = self._needed()

    def of_scheme(self, text: str | Poly) -> Formula:
        """A formula or polynomial of the scheme's, in the paper's symbols."""
        symbols = {name: Formula.named(symbol) for symbol, name in self.setting.parameters.items()}
        return read_formula(text if isinstance(text, str) else write(text)).substitute(symbols)

    def data(self, case: Case) -> list[Condition]:
        """What the kinds of a case ask of every interval."""
        return [Condition(relation) for kind in case.data for relation in KINDS[kind].local]

    def hypotheses(self, case: Case) -> str:
        """The name of all that a case assumes."""
        cases = self.theorem.cases
        return "hypotheses" + f"_{cases.index(case) + 1}" * (len(cases) > 1)

    def conclusion(self, then: Conclusion) -> str:
        """What is claimed of S."""
        if then.nu and then.shape:
            return f"{then.shape}_on (x 1) (x N) S"
        subject, bound = "slope" if then.nu else "S z", self.notation.formula(then.bound)
        low, high = (bound, subject)[:: then.sign]
        claim = f"{low} {'<' if then.strict else '<='} {high}"
        if then.nu:
            return f"slopes_on (x 1) (x N) S (fun slope => {claim})"
        return f"forall z, x 1 <= z <= x N -> {claim}"

    def section(self) -> Iterator[str]:
        """The paragraphs of the open section."""
        notation, cases = self.notation, self.theorem.cases
        variables = f"Variables (N : nat) ({' '.join(self._sequences.values())} : nat -> R)"
        variables += f" ({' '.join(self._numbers.values())} : R)" * bool(self._numbers) + "."
        classical = ["Let alpha (i : nat) := 0."] * (not self.setting.fractal)
        lets = (notation.definition(name, DERIVED[name]) for name in self.defined)
        yield "\n".join(["Section Spline.", variables, *classical, *lets])
        P = "\n  + ".join(map(notation.formula, self.P.args))
        yield (
            f"Let P (i : nat) (theta : R) :=\n  {P}.\n"
            f"Let Q (i : nat) (theta : R) :=\n  {notation.formula(self.Q)}.\n"
            "Let spline (S : R -> R) :=\n"
            "  bounded_on (x 1) (x N) S /\\\n"
            "  forall i theta, interval N i -> 0 <= theta <= 1 ->\n"
            "  S (x i + theta * h i) = alpha i * S (x 1 + theta * H) + P i theta / Q i theta."
        )
        yield f"Let assumed (i : nat) := {self._all(self.assumed)}."
        yield f"Let conditions (i : nat) :=\n  {self._all(self.theorem.conditions, _NEXT)}."
        for case in dict.fromkeys(cases):
            each = conjunction(["assumed i", self._all(self.data(case)), "conditions i"], _NEXT)
            yield (
                f'#[using="All"] Definition {self.hypotheses(case)} : Prop :=\n'
                f"  knots N x /\\ forall i, interval N i ->\n  {each}."
            )
        claims = conjunction(map(self._claim, cases), _NEXT)
        yield f'#[using="All"] Definition claim : Prop :=\n  {claims}.'

    def closing(self, curves: Sequence[Curve]) -> Iterator[str]:
        """The paragraphs that end the section: the claim for all data, and data for each case."""
        names = " ".join(["N", *self._sequences.values(), *self._numbers.values()])
        yield "End Spline."
        yield f"Definition statement : Prop := forall {names}, claim {names}."
        met = (self._met(*pair) for pair in zip(self.theorem.cases, curves, strict=True))
        yield f"Definition instance : Prop :=\n  {conjunction(met, _NEXT)}."

    def _claim(self, case: Case) -> str:
        shapes = conjunction(map(self.conclusion, case.then))
        return (
            f"{self.hypotheses(case)} ->\n"
            "  (exists S S', spline S /\\ c1_interpolant N x y d S S') /\\\n"
            f"  forall S, spline S -> {shapes}"
        )

    def _met(self, case: Case, curve: Curve) -> str:
        def number(value: Exact) -> str:
            return self.notation.formula(Formula.of(value))

        columns = (
            f"(column [{'; '.join(map(number, curve.columns[s]))}])" for s in self._sequences
        )
        numbers = (f"({number(curve.columns[symbol][0])})" for symbol in self._numbers)
        return "\n    ".join([f"{self.hypotheses(case)} {curve.count + 1}", *columns, *numbers])

    def _all(self, conditions: Iterable[Condition], separator: str = " /\\ ") -> str:
        return conjunction(map(self.notation.condition, conditions), separator)

    def _numerator(self) -> Formula:
        form, terms = self.setting.scheme.piece.numerator_in_data, []
        for k, coefficient in enumerate(form):
            powers = ((_THETA, k), (_ONE - _THETA, len(form) - 1 - k))
            factors = (base if n == 1 else base**n for base, n in powers if n)
            terms.append(Formula("product", (self.of_scheme(coefficient), *factors)))
        return Formula("sum", tuple(terms))

    def _denominator(self) -> Formula:
        """As it was written, unless the scheme has cleared a divisor or rewritten the data."""
        scheme = self.setting.scheme
        written = self.of_scheme(scheme.text)
        plain = written.names <= {"theta", *self.setting.parameters} and not divisors_of(written)
        same = plain and scheme.piece.scale == 1
        return written if same else self.of_scheme(write_in_theta(scheme.piece.Q))

    def _needed(self) -> list[str]:
        cases = self.theorem.cases
        conditions = [*self.assumed, *self.theorem.conditions]
        conditions += [each for case in cases for each in self.data(case)]
        bounds = [then.bound for case in cases for then in case.then]
        parts: list[Formula | Condition] = [self.P, self.Q, *conditions, *bounds]
        names = {name for part in parts for name in part.names}
        for name in reversed(DERIVED):
            names |= DERIVED[name].names if name in names else set()
        return [name for name in DERIVED if name in names]
