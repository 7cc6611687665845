"""The sections of a derivation on staying above a line, on C² splines and on the error."""

from fractions import Fraction

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.numbers import exact, to_text
from rcfif_sym.symbolic.conditions.above_line import line_names
from rcfif_sym.symbolic.conditions.reduced_shapes import ABOVE
from rcfif_sym.symbolic.derivation.knots import bends_at_ends
from rcfif_sym.symbolic.grouping import over, raised, write_form
from rcfif_sym.symbolic.output.document import Section
from rcfif_sym.symbolic.output.writer import TITLES, Blocks, Writer, section
from rcfif_sym.symbolic.scheme import Scheme


def further_sections(writer: Writer) -> list[Section]:
    """The three sections. Only a C¹ scheme has second derivatives to join."""
    joining = writer.scheme.smoothness == 1
    return [
        section(TITLES[ABOVE], _above_line(writer)),
        *([section("Joining second derivatives", _joining(writer))] if joining else []),
        section("The error", _error(writer)),
    ]


def _above_line(writer: Writer) -> Blocks:
    names, found = line_names(writer.scheme.piece), writer.scheme.above_line
    at = names.at_knots
    yield writer.note(
        f"Let a line have the values ${at['i']}$ and ${at['ip1']}$ at the ends of the interval, and"
        f" ${at['1']}$ and ${at['N']}$ at those of the whole. Its reduced values are"
    )
    yield from (writer.formula(f"{name} == {text}") for name, text in names.definitions.items())
    yield writer.note(
        f"With $alpha >= 0$, $S$ stays above it if $P - ({write_form(names.ends)})*Q$ is never"
        " negative. In the usual basis that has the coefficients"
    )
    letters = names.coefficients(len(found.coefficients))
    for name, term in zip(letters, found.coefficients, strict=True):
        yield writer.formula(f"{name} == {term}")
    yield from writer.conditions(found, letters)


def _joining(writer: Writer) -> Blocks:
    piece = writer.scheme.piece
    left, right = bends_at_ends(piece)
    square = raised(piece.share, 2)
    yield writer.note(
        f"If $abs(alpha) < {square}$, the limits of $S2$ at the two ends of an interval, from"
        " inside it, are"
    )
    for here, there, bend in (("xplus_i", "xplus_1", left), ("xminus_ip1", "xminus_N", right)):
        own = f"- {bend[1:]}" if bend.startswith("-") else f"+ {bend}"
        yield writer.formula(f"S2({here}) == alpha/{square}*S2({there}) {own}")
    yield writer.note("$S2$ is continuous everywhere once, at each inner knot,")
    yield writer.formula("S2(xminus_j) == S2(xplus_j)")
    kind = "linear" if piece.is_linear else "not linear"
    yield writer.note(
        f"With two end conditions, these are equations for the slopes. They are {kind}, and each"
        " holds three neighbouring slopes besides the slopes and limits at the ends of the whole."
    )


def _error(writer: Writer) -> Blocks:
    scheme = writer.scheme
    if isinstance(found := scheme.peano_summary, str):
        reason = (
            "in general it reproduces too few polynomials, or is not the same on every interval"
            if scheme.piece.is_linear
            else "it is not linear in the data"
        )
        yield writer.note(f"The scheme has no Peano kernel: {reason}.")
        return
    k, tau = found.order, "xi_K" if "tau" in scheme.parameters else "tau"
    yield writer.note(
        f"With $alpha == 0$ and exact slopes, the order is {k} for all parameters. The error at"
        f" $theta$ is ${raised('h', k)}$ times the integral over ${tau}$, from 0 to 1, of"
        f" derivative {k} of the function at $x_i + h*{tau}$ times the Peano kernel."
        f" For ${tau} < theta$ that is"
    )
    yield writer.formula(f"K == {_over_Q(found.before, scheme)}")
    yield writer.note(f"and for ${tau} > theta$ it is")
    yield writer.formula(f"K == {_over_Q(found.after, scheme)}")
    if k <= scheme.smoothness:
        yield writer.note("The data of that order add a point mass at each end.")
    values = ", ".join(f"${name} == {value}$" for name, value in scheme.defaults.items())
    yield writer.note(
        f"{f'With {values} the order is {found.best_order}, and the' if values else 'The'} error is"
        f" at most a constant times ${raised('h', found.best_order)}$ times the largest size of"
        f" derivative {found.best_order}. The least such constant {_enclosure(*found.constant)}."
    )


def _over_Q(kernel: Expr, scheme: Scheme) -> str:
    if scheme.piece.Q.is_constant():
        return str(kernel)
    top, bottom = sympy.fraction(sympy.factor(kernel * scheme.denominator))
    return over(str(top), str(bottom), "Q")


def _enclosure(low: Fraction, high: Fraction) -> str:
    if low == high:
        return f"is ${low}$"
    unit = Fraction(10) ** (len(str(high.numerator)) - len(str(high.denominator)) - 5)
    ends = (to_text(exact(end)) for end in (low // unit * unit, -(-high // unit) * unit))
    return "lies between ${}$ and ${}$".format(*ends)
