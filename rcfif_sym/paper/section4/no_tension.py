"""The witness against (4.9) and (4.18): an α on its bound, for which no r will do."""

from collections.abc import Mapping, Sequence

import sympy

from rcfif_sym.formula.parser import Expr
from rcfif_sym.paper import examples
from rcfif_sym.paper.common.interval import LOCAL, H, alpha, d_1, d_N, h, kappa, r, y_1, y_N
from rcfif_sym.proof import Outcome


def on_the_bound(
    figure: str, smooth: Expr, terms: Sequence[Expr], needed: Mapping[str, Expr]
) -> Outcome:
    """Try α = min(terms) on each interval of a figure's data.

    It must be below `smooth` at κ = 1. Each of `needed` must be ≥ 0 for some r.
    """
    S = examples.spline(figure)
    x, y, d = ([*map(sympy.Rational, column)] for column in (S.x, S.y, S.d))
    whole = {H: x[-1] - x[0], y_1: y[0], y_N: y[-1], d_1: d[0], d_N: d[-1], kappa: 1}
    for i in range(len(x) - 1):
        width = x[i + 1] - x[i]
        slopes = (d[i], (y[i + 1] - y[i]) / width, d[i + 1])
        values = whole | dict(zip(LOCAL, slopes, strict=True)) | {h: width}
        values[alpha] = scaling = min(term.xreplace(values) for term in terms)
        for name, condition in needed.items():
            value = sympy.expand(condition.xreplace(values))
            if 0 <= scaling < smooth.xreplace(values) and not value.has(r) and value < 0:
                evidence = (
                    f"the data of Section {examples.EXAMPLES[figure].data} allow α_{i + 1} ="
                    f" {scaling}, and then {name} asks for {value.evalf(4)} ≥ 0 whatever r is"
                )
                return Outcome.refuted(
                    evidence, x=x, y=y, d=d, interval=i + 1, alpha=scaling, value=value
                )
    return Outcome.undecided("on these data, each α on its bound allows some r")
