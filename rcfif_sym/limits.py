"""Limits on what one request may cost. Each stands well above real use."""

from dataclasses import dataclass

from rcfif_sym.errors import LimitError


@dataclass(frozen=True)
class Limit:
    """The most of something that the toolkit accepts."""

    name: str
    most: int

    def check(self, amount: float, place: str) -> None:
        """Refuse an `amount` above the limit; `place` says what asked for it."""
        if amount > self.most:
            raise self.exceeded(place)

    def exceeded(self, place: str) -> LimitError:
        """The error that says so."""
        return LimitError(f"{place} exceeds the limit on {self.name}, which is {self.most:,}")


DIGITS = Limit("digits of precision", 10_000)
NUMBER_DIGITS = Limit("the size of a number, in digits", 20_000)
DEPTH = Limit("depth", 64)
POINTS = Limit("exact points", 2_000_000)
SAMPLES = Limit("samples", 10_000_000)
TERMS = Limit("terms of the series", 300_000)
SERIES_WORK = Limit("work for one value, in operations on 64-bit words", 30_000_000_000)
LEVELS = Limit("terms of the series in float64", 50_000)
FILE_BYTES = Limit("file size, in bytes", 500_000_000)
SHEET_CELLS = Limit("cells in a sheet", 50_000_000)
SHEET_GAPS = Limit("the empty cells of a sheet that is almost empty", 2_000_000)
EXPRESSION_LENGTH = Limit("expression size, in characters", 2_000)
CLAIM_LENGTH = Limit("the size of a claim's formula, in characters", 100_000)
EXPRESSION_DEPTH = Limit("expression size, in levels of nesting", 50)
EXPONENT = Limit("the size of an exponent", 1_000)
DENOMINATOR_DEGREE = Limit("the degree of a denominator", 4)
NUMERATOR_DEGREE = Limit("the degree of a numerator", 8)
BASE_DEGREE = Limit("the degree of a Bernstein base", 200)
SCHEME_PARAMETERS = Limit("the number of shape parameters", 6)
PARAMETER_DEGREE = Limit("the degree in the shape parameters", 4)
DATA_DEGREE = Limit("the degree of a scheme in the data", 8)
SCHEME_TERMS = Limit("the terms of a denominator or an assumption, once expanded", 40)
NUMERATOR_TERMS = Limit("the terms of a numerator, once expanded", 400)
SCHEME_DIGITS = Limit("the digits of a number in a scheme", 20)
SCHEME_ASSUMPTIONS = Limit("the number of assumptions", 12)
STUDY_INTERVALS = Limit("intervals in a convergence study", 16_384)
STUDY_WORK = Limit("intervals times digits in a convergence study", 3_000_000)
EXAMPLES = Limit("examples per property", 1_000_000)
PANELS = Limit("panels of an integral", 10_000)
CONSTRAINT_DEGREE = Limit("the degree of a formula for above or below", 100)
ROOT_CELLS = Limit("cells in a search for roots", 4_000_000)
POLYNOMIAL_TERMS = Limit("terms of a polynomial", 2_000_000)
PAPER_BYTES = Limit("the size of a paper file, in bytes", 1_000_000)
PAPER_ENTRIES = Limit("the entries of a paper file", 1_000)
PAPER_NAMES = Limit("the constants and abbreviations of a paper", 200)
FORMULA_PARTS = Limit("the parts of a formula, with its abbreviations written out", 20_000)
CONDITIONS = Limit("the conditions or cases of one entry", 100)
EXAMPLE_KNOTS = Limit("the knots of a paper's example", 1_000)
FAIR_KNOTS = Limit("knots of the fairest spline", 1_000)
RECOVERY_SAMPLES = Limit("samples to recover scalings from", 1_000_000)
EXPLORED_INTERVALS = Limit("intervals that have sliders", 12)
