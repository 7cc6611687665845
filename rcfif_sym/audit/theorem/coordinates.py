"""Coordinates for one interval in which the reduced data are variables.

A paper's conditions are written in the data, but say something simple of the reduced data:
α < a d_i/d_1 becomes p/d_1 > 0.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from flint import fmpq_mpoly_ctx

from rcfif_sym.audit.language.arithmetic import as_ratio, constant
from rcfif_sym.audit.language.conclusions import Conclusion
from rcfif_sym.audit.language.conditions import ZERO
from rcfif_sym.audit.language.names import DERIVED, WHOLE, definitions
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.formula.tree import Formula
from rcfif_sym.proof.quotients import Ratio

_KNOTS = definitions(H="h/a", x_ip1="x_i + h", x_N="x_1 + H")
_ENDS = definitions(
    y_i="A + alpha*y_1",
    y_ip1="D + alpha*y_N",
    Delta_i="q + alpha*Delta/a",
    d_i="p + alpha*d_1/a",
    d_ip1="s + alpha*d_N/a",
    dd_i="pp + alpha*dd_1/a**2",
    dd_ip1="ss + alpha*dd_N/a**2",
)
#: For a shape of S′ or S″. No name of a paper ends in an underscore.
IN_SLOPES = _KNOTS | definitions(alpha="beta_*a", D="A + h*q", y_N="y_1 + H*Delta") | _ENDS
#: For a bound on S.
IN_VALUES = _KNOTS | definitions(q="(D - A)/h", Delta="(y_N - y_1)/H") | _ENDS
#: The data as they are given.
IN_DATA = definitions(x_ip1="x_i + h", x_N="x_1 + H") | {
    name: formula for name, formula in DERIVED.items() if name not in ("h", "H")
}
#: The same, with the slopes of the two chords in place of their right ends.
IN_CHORDS = definitions(y_ip1="y_i + h*Delta_i", y_N="y_1 + H*Delta") | {
    name: formula for name, formula in IN_DATA.items() if not name.startswith("Delta")
}


class Chart:
    """Every name as a rational function of the free ones: those that `table` does not define."""

    def __init__(
        self, setting: Setting, table: Mapping[str, Formula], more: Iterable[str] = ()
    ) -> None:
        if not setting.fractal:
            table = {"alpha": ZERO} | {n: f for n, f in table.items() if n != "alpha"}
        used = {name for formula in table.values() for name in formula.names}
        self.names = (
            *setting.unknowns,
            *more,
            "theta",
            *sorted(used - {*table, *setting.unknowns}),
        )
        self.ring: Any = fmpq_mpoly_ctx.get(self.names, "lex")
        one = self.ring.constant(1)
        self.free = {n: Ratio(x, one) for n, x in zip(self.names, self.ring.gens(), strict=True)}
        self.values = dict(self.free)
        for name, formula in table.items():
            self.values[name] = as_ratio(formula, self.values, self.ring)

    def number(self, value: object) -> Ratio:
        """A constant."""
        return constant(self.ring, value)


def table_for(conclusion: Conclusion) -> tuple[dict[str, Formula], dict[str, Formula]]:
    """The coordinates that suit a conclusion, and what the new names among them stand for."""
    if conclusion.nu:
        return IN_SLOPES, {"beta_": Formula.named("alpha") / Formula.named("a")}
    if conclusion.bound == ZERO or conclusion.bound.names & WHOLE:
        return IN_VALUES, {}
    # Values are measured from the bound.
    g = {
        n: conclusion.bound.substitute({"x": Formula.named(n)})
        for n in ("x_i", "x_ip1", "x_1", "x_N")
    }
    alpha = Formula.named("alpha")
    levels = {
        "y_1": g["x_1"],
        "y_N": g["x_N"],
        "A": g["x_i"] - alpha * g["x_1"],
        "D": g["x_ip1"] - alpha * g["x_N"],
    }
    shifted = {name: Formula.named(f"{name}_") + level for name, level in levels.items()}
    meanings = {f"{name}_": Formula.named(name) - level for name, level in levels.items()}
    return _KNOTS | shifted | IN_VALUES, meanings
