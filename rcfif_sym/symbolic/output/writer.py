"""Writes what the engine derives for a scheme as the sections of a document."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from rcfif_sym.proof.claims import counted
from rcfif_sym.symbolic.conditions.reduced_shapes import order_and_sign
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions
from rcfif_sym.symbolic.grouping import over, raised, rename, times, write, write_form
from rcfif_sym.symbolic.output.document import Formula, Note, Section
from rcfif_sym.symbolic.piece import CHORDS
from rcfif_sym.symbolic.scheme import Scheme

Blocks: TypeAlias = Iterator[Note | Formula]

#: The letters for the coefficients of P, R′ and R″.
LETTERS = "PUV"
#: The section on each shape.
TITLES = {
    "positive": "Positivity",
    "increasing": "Monotonicity",
    "convex": "Convexity",
    "decreasing": "Decreasing data",
    "concave": "Concavity",
    "above": "Above a line",
}

_MEANINGS = {
    "positive": "non-negative",
    "increasing": "non-decreasing",
    "decreasing": "non-increasing",
    "above": "on or above the line",
}
_MATCHED = ("values", "values and slopes", "values, slopes and second derivatives $dd_i$")


@dataclass(frozen=True)
class Writer:
    """Writes a scheme's sections in some notation.

    `names` replaces the engine's names, and `numbers` gives equation numbers by the left side of an
    equation or by a whole inequality, in the engine's names.
    """

    scheme: Scheme
    names: Mapping[str, str] = field(default_factory=dict)
    numbers: Mapping[str, str] = field(default_factory=dict)

    def formula(self, source: str, number: str = "") -> Formula:
        """A formula in this notation."""
        number = number or self.numbers.get(source.split(" == ")[0], "")
        return Formula(rename(source, self.names), number)

    def note(self, source: str) -> Note:
        """A note whose formulas are in this notation."""
        parts = enumerate(source.split("$"))
        return Note("$".join(rename(part, self.names) if k % 2 else part for k, part in parts))

    def construction(self) -> Blocks:
        """The functional equation and the denominator."""
        k, share = self.scheme.smoothness, self.scheme.piece.share
        yield self.note(
            "On the interval from $x_i$ to $x_ip1$ the spline is a scaled copy of the whole, plus a"
            f" rational part. It takes given {_MATCHED[k]} at the knots, if"
            f" $abs(alpha) < {raised(share, k)}$."
        )
        yield self.formula("S(L_i(x)) == alpha*S(x) + P/Q")
        yield self.formula(f"Q == {self.scheme.text}")
        yield self.formula("L_i(x) == x_i + h*theta")
        yield self.formula("theta == (x - x_1)/H")
        widths = "$h == x_ip1 - x_i$" + ("" if "H" in self.names else ", $H == x_N - x_1$")
        yield self.note(f"Here {widths} and ${share} == h/H$.")
        how = _checked(len(self.scheme.positivity)) or "its coefficients on parts of it show"
        if self.scheme.assumptions.data:
            whose = (
                "shape parameters and reduced data" if self.scheme.parameters else "reduced data"
            )
            yield self.note(f"The {whose} (defined below) belong to the interval, and satisfy")
        elif self.scheme.assume:
            yield self.note("The shape parameters belong to the interval, and satisfy")
        yield from map(self.formula, self.scheme.assume)
        yield self.note(f"$Q > 0$ for $0 <= theta <= 1$, as {how}.")
        if self.scheme.straight:
            yield self.note("Where the reduced data lie on a line, $P/Q$ is that line instead.")

    def numerator(self) -> Blocks:
        """P, in the data."""
        form = self.scheme.piece.numerator_in_data
        yield self.note(
            "The conditions at the two ends of the interval determine $P$."
            if self.scheme.piece.given is None
            else "The given numerator meets the conditions at the two ends of the interval."
        )
        yield self.formula(f"P == {write_form(coefficient_names(0, len(form)))}")
        for name, term in zip(coefficient_names(0, len(form)), form, strict=True):
            yield self.formula(f"{name} == {write(term)}")

    def reduced_data(self) -> Blocks:
        """The definitions, and P in their terms."""
        yield self.note(
            "The scaling enters $R == P/Q$ only through these. The slopes of the two chords are"
            f" $Delta_i == {CHORDS['Delta_i']}$ and $Delta == {CHORDS['Delta']}$."
        )
        for name in self.scheme.piece.reduced_names:
            yield self.formula(f"{name} == {self.scheme.piece.definitions[name]}")
        if not self.scheme.piece.is_linear:
            yield self.note("Then $D == A + h*q$.")
            return
        yield self.note("Then $D == A + h*q$, and")
        form = self.scheme.piece.numerator
        for name, term in zip(coefficient_names(0, len(form)), form, strict=True):
            if rename(name, self.names) != rename(write(term), self.names):
                yield self.formula(f"{name} == {write(term)}")

    def derivative(self, nu: int) -> Blocks:
        """The functional equation of S′ or S″, and its coefficients in reduced data."""
        found, share = self.scheme.piece.derivative(nu), raised(self.scheme.piece.share, nu)
        names = coefficient_names(nu, len(found.form))
        if nu > self.scheme.smoothness:
            yield self.note(
                f"If $abs(alpha) < {share}$, this derivative exists from each side."
                if nu == self.scheme.smoothness + 1
                else "The spline has corners, so this is about the rational part alone."
            )
        if nu <= self.scheme.smoothness + 1:
            yield self.formula(f"S{nu}(L_i(x)) == alpha/{share}*S{nu}(x) + R{nu}(x)/{share}")
        top = times(str(found.number.p), write_form(names)) if found.number.p > 1 else ""
        below = (str(found.number.q), raised("h", found.width_power))
        Q = "1" if self.scheme.piece.Q == 1 else raised("Q", nu + 1)
        yield self.formula(f"R{nu}(x)/{share} == {over(top or write_form(names), *below, Q)}")
        for name, term in zip(names, found.form, strict=True):
            yield self.formula(f"{name} == {write(term)}")

    def conditions(self, found: ShapeConditions, names: Sequence[str] = ()) -> Blocks:
        """The conditions for one shape, or why there are none."""
        nu, sign = order_and_sign(found.shape)
        names = names or coefficient_names(nu, len(found.coefficients))
        if found.reason:
            yield self.note(f"No conditions were certified: {found.reason}.")
            if names:
                yield self.note("It would be enough that $alpha >= 0$ and, on every interval,")
                yield from (
                    self.formula(f"{name} {'>=' if sign > 0 else '<='} 0") for name in names
                )
            return
        most = raised(self.scheme.piece.share, self.scheme.smoothness)
        signs = ", ".join(f"${sign}$" for sign in found.data)
        yield self.note(
            f"$S$ is {_MEANINGS.get(found.shape, found.shape)} if on every interval"
            f" $0 <= alpha < {most}$ and {signs}, that is"
        )
        yield from map(self.formula, found.scalings)
        if found.conditions:
            yield self.note("and if" if found.solved else f"and if {_unsolved(self.scheme)}")
            yield from map(self.formula, found.conditions)
        listed = f"${names[0]}$" + (f" to ${names[-1]}$" if len(names) > 1 else "")
        yield self.note(
            f"Then no coefficient ({listed}) is {'negative' if sign > 0 else 'positive'},"
            f" as {_checked(len(found.certificates)) or 'all are 0'}."
        )
        if found.otherwise:
            yield self.note("An interval may meet the following more general conditions instead.")
            yield from self.conditions(found.otherwise, names)

    def reproduction(self) -> Blocks:
        """The degree of the polynomials that come out exactly."""
        always, *higher = self.scheme.reproduction
        yield self.note(
            f"From exact data, polynomials of degree {always.degree} are reproduced"
            " whatever the scalings."
            if always.degree >= 0
            else "Not even constants are reproduced."
        )
        for step in higher:
            outside = step.example is None
            caveat = " (no parameters within the assumptions were found to do so)" * outside
            yield self.note(f"The degree rises to {step.degree} when the following hold{caveat}:")
            yield from map(self.formula, step.equations)

    def shapes(self) -> list[Section]:
        """One section for each shape."""
        cases = self.scheme.conditions.items()
        return [section(TITLES[shape], self.conditions(found)) for shape, found in cases]


def section(title: str, *parts: Blocks) -> Section:
    """A section from the blocks of some parts."""
    return Section(title, tuple(block for part in parts for block in part))


def coefficient_names(nu: int, count: int) -> Sequence[str]:
    """The engine's names for the coefficients of P, R′ or R″, from (1−θ)ⁿ to θⁿ."""
    return [f"{LETTERS[nu]}_{k}" for k in range(count)]


def _checked(count: int) -> str:
    return f"the kernel has checked in {counted(count, 'certificate')}" if count else ""


def _unsolved(scheme: Scheme) -> str:
    if not scheme.parameters:
        return "the coefficient inequalities hold, with no shape parameter to solve them for:"
    return "these coefficient inequalities hold, which could not all be solved for a parameter:"
