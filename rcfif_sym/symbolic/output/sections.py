"""The derivation of a scheme, as a document."""

from rcfif_sym.symbolic.named import NAMED
from rcfif_sym.symbolic.output.document import Derivation
from rcfif_sym.symbolic.output.further import further_sections
from rcfif_sym.symbolic.output.writer import TITLES, Writer, section
from rcfif_sym.symbolic.scheme import Scheme

__all__ = ["TITLES", "derivation"]


def derivation(scheme: Scheme) -> Derivation:
    """The derivation of any scheme, in the engine's own notation."""
    writer = Writer(scheme)
    about = NAMED[scheme.name].summary if scheme.name else "a rational fractal scheme"
    return Derivation(
        f"Derivation: {about}",
        (
            section("The scheme", writer.construction()),
            section("The numerator", writer.numerator()),
            section("Reduced data", writer.reduced_data()),
            section("The first derivative", writer.derivative(1)),
            section("The second derivative", writer.derivative(2)),
            *writer.shapes(),
            section("Polynomial reproduction", writer.reproduction()),
            *further_sections(writer),
        ),
    )
