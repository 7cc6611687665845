"""The witness against (4.9) and (4.18): an α on its bound, for which no r will do."""

from collections.abc import Sequence

import sympy

from rcfif_sym.audit.curves.curve import Interval
from rcfif_sym.formula.exact import evaluate
from rcfif_sym.numbers import exact, fraction, show
from rcfif_sym.paper import examples
from rcfif_sym.paper.common import transcription
from rcfif_sym.paper.common.notation import paper
from rcfif_sym.proof import Outcome


def on_the_bound(figure: str, smooth: str, terms: Sequence[str], needed: Sequence[str]) -> Outcome:
    """Try α = min(terms) on each interval of a figure's data.

    It must be below `smooth` at κ = 1. Each relation of `needed` must hold for some r.
    """
    S, setting = examples.spline(figure), paper().setting
    columns = {name: list(map(exact, getattr(S, name))) for name in "xyd"}
    cap, *tops = map(setting.formula, (smooth, *terms))
    for i in range(len(S.x) - 1):
        values = Interval(columns, i)
        values["kappa"] = exact(1)
        values["alpha"] = scaling = min(evaluate(top, values.of(top.names)) for top in tops)
        if not 0 <= scaling < evaluate(cap, values.of(cap.names)):
            continue
        for text in needed:
            [excess] = (relation.difference for relation in setting.comparisons(text))
            in_r = excess.substitute(values.of(excess.names - {"r"}))
            value = sympy.expand(transcription.formula(str(in_r)))
            if value.is_number and value < 0:
                evidence = (
                    f"the data of Section {examples.EXAMPLES[figure].data} allow α_{i + 1} ="
                    f" {scaling}, and then {text.replace('star', '*')} fails by"
                    f" {show(exact(-value), 4)} whatever r is"
                )
                found = {"interval": i + 1, "alpha": fraction(scaling), "value": value}
                return Outcome.refuted(evidence, x=S.x, y=S.y, d=S.d, **found)
    return Outcome.undecided("on these data, each α on its bound allows some r")
