"""Section 5(iv): the formula for Holladay's functional, as printed and with its square."""

from collections.abc import Iterator
from fractions import Fraction

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.fractal.rational import Flint, Ratio, from_flint, line, to_flint
from rcfif_sym.fractal.rational_pieces import rational_form
from rcfif_sym.fractal.system import System, scaling
from rcfif_sym.numbers import Exact, Scalar, fraction
from rcfif_sym.paper.common.transcription import formula
from rcfif_sym.paper.section3.error_terms import through
from rcfif_sym.paper.section5.solvers import symbolic_spline, symbols
from rcfif_sym.proof import Claim, Fault, Outcome, Verdict, fact, identity, steps, written
from rcfif_sym.proof.claims import Check
from rcfif_sym.spline.calculus.energy import growth, mean_square
from rcfif_sym.spline.cubic import RationalCubicFIF

#: R2 is R_i″, R_0 is the integral of R*, and Sigma is the sum of the terms.
PRINTED: dict[str, str] = {
    "5.iv R*": "R2/a**2",
    "5.iv term": "alpha/a",
    "5.iv M": "R_0/(1 - Sigma)",
}

_SCALINGS = Fraction(1, 8), Fraction(1, 10)


def _printed(key: str, **values: Scalar) -> Expr:
    return formula(PRINTED[key], **values)


def _printed_energy(system: System) -> Expr:
    """M. As R* is linear in R_i″, its integral needs only the rise of R_i′."""
    mesh, slope = system.mesh, system.derivative
    R_0 = Sigma = 0
    for i, (a, h, alpha) in enumerate(zip(mesh.a, mesh.h, system.c, strict=True)):
        mean = a * (slope.R(i, 1) - slope.R(i, 0)) / mesh.H[i]
        R_0 += h * _printed("5.iv R*", R2=mean, a=a)
        Sigma += _printed("5.iv term", alpha=alpha, a=a)
    return _printed("5.iv M", R_0=R_0, Sigma=Sigma)


def _through_power(n: int, alpha: tuple[Fraction, ...]) -> RationalCubicFIF:
    """The spline with r = 3 through the values and slopes of xⁿ at 0, ½ and 1."""
    return through(lambda x: x**n, lambda x: n * x ** (n - 1), 2, alpha)


def _integral(p: Flint) -> Flint:
    return p.integral()(1)


def _as_polynomial(ratio: Ratio) -> Flint:
    return ratio.top / ratio.bottom


def _direct_energy(S: RationalCubicFIF) -> Exact | None:
    """∫ S″² on [0, 1], if S is one polynomial."""
    if (ratio := rational_form(S.system(), 0)) is None:
        return None
    return from_flint(_integral(_as_polynomial(ratio).derivative().derivative() ** 2))


def _corrected_energy(S: RationalCubicFIF) -> Exact:
    """The corrected formula on [0, 1] for r = 3. Each ρ_i is linear, so two moments of S″ do."""
    bend, (y, d) = S.system(2), (jet.exact for jet in S.jets)
    moments = to_flint(d[-1] - d[0]), to_flint(d[-1] - (y[-1] - y[0]))  # by parts
    a, c = ([to_flint(value) for value in column] for column in (bend.mesh.a, bend.c))
    rho = [_as_polynomial(Ratio.of(*bend.forms(i))) for i in range(len(a))]
    g = sum((a[i] * c[i] * part for i, part in enumerate(rho)), line(0, 0))
    squares = sum(a[i] * _integral(part**2) for i, part in enumerate(rho))
    margin = 1 - sum(map(growth, a, c))
    return from_flint(mean_square(g[0] * moments[0] + g[1] * moments[1], squares, margin))


def _as_printed() -> Iterator[Check | Outcome]:
    S, system = _through_power(2, _SCALINGS), symbolic_spline(2)
    M, true = _printed_energy(system), _direct_energy(S)
    unknowns = [system.mesh.x[1], *system.jets[0], *system.jets[1], *system.c, *symbols("r", 2)]
    numbers = map(sympy.Rational, [S.x[1], *S.y, *S.d, *S.alpha, *S.r])
    claimed = M.xreplace(dict(zip(unknowns, numbers, strict=True)))
    if true is None:
        yield Outcome.undecided("the spline through x² is not a polynomial")
        return
    evidence = f"for S = x² on [0, 1] the formula gives {claimed}, and the integral is {true}"
    yield fact(claimed == fraction(true), evidence, spline=S, printed=claimed, integral=true)
    d = system.jets[1]
    yield identity(M, d[-1] - d[0], "it is d_N − d_1, whatever α and r are")


def _corrected() -> Iterator[Check | Outcome]:
    # J_i is ∫ S″ R_i″ and N_i is ∫ R_i″². The formula is a sum, so three intervals show it all.
    a, alpha, J, N = (symbols(name, 3) for name in ("a", "alpha", "J", "N"))
    terms = [
        (a_i, scaling(alpha_i, a_i, 2), J_i / a_i**2, N_i / a_i**4)
        for a_i, alpha_i, J_i, N_i in zip(a, alpha, J, N, strict=True)
    ]
    M = mean_square(
        sum(a_i * c * cross for a_i, c, cross, _ in terms),
        sum(a_i * square for a_i, _, _, square in terms),
        1 - sum(growth(a_i, c) for a_i, c, _, _ in terms),
    )
    squared = sum(a_i * (c**2 * M + 2 * c * cross + square) for a_i, c, cross, square in terms)
    yield identity(M, squared, "the code's M solves the square of (4.15), integrated")
    stated = sum((2 * alpha[i] * J[i] + N[i]) / a[i] ** 3 for i in range(3))
    stated /= 1 - sum(alpha[i] ** 2 / a[i] ** 3 for i in range(3))
    yield identity(M, stated, "it is the formula stated")
    for name, n, scalings in (("x²", 2, _SCALINGS), ("x⁴", 4, (Fraction(1, 16),) * 2)):
        S = _through_power(n, scalings)
        found = _corrected_energy(S)
        yield fact(found == _direct_energy(S), f"S = {name} has {found}", spline=S, formula=found)
    rough = _corrected_energy(_through_power(4, _SCALINGS))
    yield Outcome.proved(f"the data of x⁴ with α = (1/8, 1/10) have {rough}")


def _lemma() -> Iterator[Outcome]:
    yield written(
        """Let T be the operator of (4.15). A change of variable on each interval gives
        ‖Tu − Tv‖² = Σ (α_i²/a_i³) ‖u − v‖² in L², so T has a fixed point f there. Also
        |α_i| < a_i. Start the iteration for S′ from the line through its end values. Every iterate
        is continuous and piecewise smooth, and its derivative is the matching iterate of T. The
        first converge uniformly to S′ and the second in L² to f, so S′ is the integral of f."""
    )


CLAIMS = (
    Claim(
        "lemma.energy",
        "Section 5(iv)",
        "If Σ α_i²/a_i³ < 1, then S′ is the integral of a square-integrable function S″, which"
        " satisfies (4.15) almost everywhere.",
        steps(_lemma),
        rests_on=("cite.banach", "thm-3.1"),
        expected=Verdict.CITED,
    ),
    Claim(
        "sec-5.iv.energy",
        "Section 5(iv)",
        "Holladay's functional M = ∫ S″² equals R_0/(1 − Σ α_i/a_i), where R_0 is the integral of"
        " the function R* that is R_i″/a_i² on interval i.",
        steps(_as_printed),
        rests_on=("eq-4.15",),
        expected=Verdict.REFUTED,
        fault=Fault.WRONG_RESULT,
        remedy="keep the square: Σ a_i⁻³ (2α_i ∫S″R_i″ + ∫R_i″²)/(1 − Σ α_i²/a_i³)",
    ),
    Claim(
        "sec-5.iv.energy.corrected",
        "Section 5(iv)",
        "If Σ α_i²/a_i³ < 1, then ∫ S″² = Σ a_i⁻³ (2α_i ∫ S″R_i″ + ∫ R_i″²) / (1 − Σ α_i²/a_i³),"
        " with every integral taken from x_1 to x_N.",
        steps(_corrected),
        rests_on=("eq-4.15", "lemma.energy"),
    ),
)
