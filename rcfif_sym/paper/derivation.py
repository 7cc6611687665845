"""The derivation of the paper's scheme, in its notation and with its equation numbers.

Every formula here comes from the engine. The paper lends only names and numbers.
"""

from dataclasses import dataclass

from rcfif_sym.paper.section4.coefficients import NAMES
from rcfif_sym.paper.section4.reductions import LINEAR, QUADRATIC, reduction
from rcfif_sym.proof.polynomials import Poly, collect, substitute
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.derivation.knots import one_sided, parabola_slopes
from rcfif_sym.symbolic.derivation.special_forms import bulge
from rcfif_sym.symbolic.grouping import (
    over,
    raised,
    rename,
    times,
    write,
    write_form,
    write_quotient,
    write_sum,
)
from rcfif_sym.symbolic.output.document import Derivation
from rcfif_sym.symbolic.output.further import further_sections
from rcfif_sym.symbolic.output.writer import Blocks, Writer, coefficient_names, section
from rcfif_sym.symbolic.piece import OF_INTERVAL, OF_WHOLE
from rcfif_sym.symbolic.scheme import Scheme

_COEFFICIENTS = {
    0: ["A_i", "B_i", "C_i", "D_i"],
    **{nu: names[::-1] for nu, names in NAMES.items()},
}
_NAMES = {
    **{name: f"{name}_i" for name in ("alpha", "r", "h", "A", "D", "P", "Q", "R", "R1", "R2")},
    "H": "(x_N - x_1)",
    **{
        ours: theirs
        for nu, names in _COEFFICIENTS.items()
        for ours, theirs in zip(coefficient_names(nu, len(names)), names, strict=True)
    },
}
_NUMBERS = {
    "S(L_i(x))": "3.3",
    "S1(L_i(x))": "3.2",
    "R1(x)/a_i": "4.1",
    "S2(L_i(x))": "4.15",
    "alpha*d_N <= a_i*d_ip1": "4.3",
    "alpha*d_1 <= a_i*d_i": "4.4",
    "r >= (p + s)/q": "4.6",
    "r >= (s - p)/(s - q)": "4.19",
}


def paper_derivation() -> Derivation:
    """All of the paper's formulas, derived."""
    writer = _PaperWriter(Scheme.named("paper"), _NAMES, _NUMBERS)
    positive, increasing, convex = writer.shapes()
    return Derivation(
        "Derivation: Chand and Viswanathan's rational cubic spline",
        (
            section("The scheme", writer.construction()),
            section("The numerator", writer.numerator()),
            section("Reduced data", writer.reduced_data()),
            section("The tension form", writer.tension_form()),
            section("The first derivative", writer.derivative(1), writer.in_data(1)),
            section("The second derivative", writer.derivative(2), writer.in_data(2)),
            section("Second derivatives at the knots", writer.at_knots()),
            positive,
            increasing,
            convex,
            section("The rational quadratic", writer.quadratic()),
            section("Quadratic over linear", writer.linear()),
            section("The classical cases", writer.classical()),
            section("Polynomial reproduction", writer.reproduction()),
            section("Slopes from the data", writer.slopes()),
            *further_sections(writer),
        ),
    )


@dataclass(frozen=True)
class _PaperWriter(Writer):
    def tension_form(self) -> Blocks:
        term = over(times("theta", "(1 - theta)", _by_slopes(bulge(self.scheme.piece))), "Q")
        yield self.note("The rational part is a chord and a term that $r$ pulls towards zero.")
        yield self.formula(
            "R == (1 - theta)*y_i + theta*y_ip1 + E_i - alpha*((1 - theta)*y_1 + theta*y_N + F_i)",
            "3.4",
        )
        yield self.formula(f"E_i == h*{rename(term, OF_INTERVAL)}")
        yield self.formula(f"F_i == H*{rename(term, OF_WHOLE)}")

    def in_data(self, nu: int) -> Blocks:
        yield self.note("In terms of the data, these are")
        form = self.scheme.piece.derivative(nu).form
        for name, term in zip(NAMES[nu], map(write, form[::-1]), strict=True):
            local, whole = rename(term, OF_INTERVAL), rename(term, OF_WHOLE)
            number, _, rest = whole.partition("*") if whole[0].isdigit() else ("1", "", whole)
            yield self.formula(
                f"{name} == {local} - {times(times(number, 'alpha') + '/a_i', rest)}"
            )

    def at_knots(self) -> Blocks:
        found = self.scheme.piece.derivative(2)

        def limit(name: str, at: str, outermost: str | None = None) -> str:
            R = over(times(str(found.number), f"{name}_{at}"), raised(f"h_{at}", found.width_power))
            return one_sided(f"alpha_{at}/a_{at}**2", R, outermost)

        yield self.note(
            "The ends $x_1$ and $x_N$ are fixed points of the first and the last map, and every"
            " other knot is an image of $x_1$."
        )
        yield self.formula(f"S2(xplus_1) == {limit('Dstar', '1')}")
        yield self.formula(f"S2(xplus_j) == {limit('Dstar', 'j', 'S2(xplus_1)')}")
        yield self.formula(f"S2(xminus_N) == {limit('Astar', 'Nm1')}", "4.16")

    def quadratic(self) -> Blocks:
        found = reduction(QUADRATIC)
        yield self.note(
            "As cubic forms in $theta$ and $1 - theta$, $P$ and $Q$ have a common factor where"
            " their resultant vanishes. One of its zeros is"
        )
        yield self.formula(f"r == {_mixed(*found.value)}", "4.11")
        yield self.note(f"The common factor is ${_form(found.factor)}$, and what is left is")
        yield self.formula(f"R == {self._quadratic()}", "4.12")
        yield self.note(
            "The paper's form has a factor $a_i*beta_i$ above"
            " and below, where $beta_i == Delta_i/(a_i*q)$."
        )

    def _quadratic(self) -> str:
        found, (A, D, h, q) = reduction(QUADRATIC), (self.scheme.piece.ring[x] for x in "ADhq")
        # Dividing by hq puts D − A in its place, which reads better.
        P = [term // (h * q) * (D - A) + term % (h * q) for term in found.P]
        return over(_form(P), _form(found.Q))

    def linear(self) -> Blocks:
        found = reduction(LINEAR)
        yield self.note(
            "With $G_i == s - q$ and $H_i == q - p$, the other zero of the resultant is"
        )
        yield self.formula(f"r == {self._in_gaps(*found.value)}", "4.21")
        factor = write_form([self._in_gaps(term) for term in found.factor])
        yield self.note(f"The common factor is ${factor}$, and what is left is")
        yield self.formula(f"R == {self._linear()}", "4.22")

    def _linear(self) -> str:
        top, bottom = reduction(LINEAR).bulge
        above = times("h", "theta", "(1 - theta)", self._in_gaps(-top))
        below = write_form([self._in_gaps(term) for term in to_form(bottom)])
        return f"(1 - theta)*A + theta*D - {over(above, below)}"

    def _in_gaps(self, top: Poly, bottom: Poly | None = None) -> str:
        """A quotient of polynomials in p, q, s, written in G = s − q and H = q − p."""
        p, q, s = (self.scheme.piece.ring[name] for name in "pqs")
        sides = (top, top**0 if bottom is None else bottom)
        # For a moment s stands for H and p for G, so that G is written first.
        text = _mixed(*(substitute(side, {"p": q - s, "s": q + p}) for side in sides))
        return rename(text, {"p": "G_i", "s": "H_i"})

    def classical(self) -> Blocks:
        piece, cubic = self.scheme.piece, {"r": 3}
        local = [substitute(term, {"alpha": 0}) for term in piece.numerator_in_data]
        yield self.note(
            "With $alpha == 0$ the reduced data are the data, and on the interval $S == R$ with"
            " $theta == (x - x_i)/h$. That is the rational cubic of Delbourgo and Gregory:"
        )
        yield self.formula(f"S(x) == {over(_form(local), 'Q')}", "3.6")
        yield self.note("The rational quadratic becomes that of Gregory and Delbourgo,")
        yield self.formula(f"S(x) == {rename(self._quadratic(), OF_INTERVAL)}")
        yield self.note("and the quadratic over linear becomes Delbourgo's:")
        gaps = {"G_i": "(d_ip1 - Delta_i)", "H_i": "(Delta_i - d_i)"}
        yield self.formula(f"S(x) == {rename(self._linear(), OF_INTERVAL | gaps)}")
        yield self.note(
            f"With $r == 3$, $Q == {write(substitute(piece.Q, cubic))}$. That is the cubic Hermite"
            " FIF, or for $alpha == 0$ the cubic Hermite interpolant:"
        )
        yield self.formula(f"R == {_form([substitute(term, cubic) for term in piece.numerator])}")
        yield self.note(
            "As $r$ grows, $E_i$ and $F_i$ vanish. If $alpha$ tends to 0 too, the limit is the"
            " chord $(1 - theta)*y_i + theta*y_ip1$."
        )

    def slopes(self) -> Blocks:
        yield self.note(
            "The arithmetic mean method takes the slope of the parabola through three points."
        )
        places = {"1": ("1", "2"), "i": ("im1", "i"), "N": ("Nm2", "Nm1")}
        for (knot, pair), slope in zip(places.items(), parabola_slopes(), strict=True):
            names = {
                f"{x}_{k + 1}": f"{x}_{at}" for x in ("h", "Delta") for k, at in enumerate(pair)
            }
            yield self.formula(f"d_{knot} == {rename(write_quotient(*slope), names)}")


def _mixed(top: Poly, bottom: Poly) -> str:
    """A quotient as a polynomial and a proper fraction."""
    whole, rest = divmod(top, bottom)
    return f"{write(whole)} + {write_quotient(rest, bottom)}" if rest else write(whole)


def _form(form: list[Poly]) -> str:
    return write_form([write(term) for term in form])


def _by_slopes(poly: Poly) -> str:
    """One term for each of p, q and s."""
    return write_sum([slope * cofactor for slope, cofactor in collect(poly, ("p", "q", "s"))])
