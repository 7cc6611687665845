"""One spline of a paper's scheme, as exact numbers, and the value of every name on it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from rcfif_sym.audit.language.arithmetic import quick
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import AT_KNOTS, DERIVED, FIRST, LAST, LEFT, RIGHT
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.numbers import Exact
from rcfif_sym.spline.hermite import HermiteFIF

#: x, y, d and dd at each knot; alpha, each parameter and each constant on each interval.
Columns: TypeAlias = Mapping[str, Sequence[Exact]]

#: Each name of a number at a knot: its column, and the knot as (c, k) for the index c·i + k.
KNOT_OF = {
    name: (column, knot)
    for names, knot in ((LEFT, (1, 0)), (RIGHT, (1, 1)), (FIRST, (0, 0)), (LAST, (0, -1)))
    for column, name in zip(AT_KNOTS, names, strict=True)
}
_DERIVED = {name: quick(formula) for name, formula in DERIVED.items()}


class Interval(dict[str, Exact]):
    """The values of the names on interval `i`. Each is worked out when it is first asked for."""

    def __init__(self, columns: Columns, i: int) -> None:
        self.columns, self.i = columns, i

    def __missing__(self, name: str) -> Exact:
        if name in KNOT_OF:
            column, (c, k) = KNOT_OF[name]
            value = self.columns[column][c * self.i + k]
        else:
            value = _DERIVED[name](self) if name in _DERIVED else self.columns[name][self.i]
        self[name] = value
        return value

    def of(self, names: Iterable[str]) -> dict[str, Exact]:
        """The values of these names."""
        return {name: self[name] for name in names}


@dataclass(frozen=True)
class Curve:
    """The numbers of a spline. For a scheme that is only continuous, `d` orders the chords."""

    setting: Setting
    columns: Columns

    @property
    def count(self) -> int:
        """The number of intervals."""
        return len(self.columns["alpha"])

    def on(self, i: int) -> Interval:
        """The values of the names on an interval."""
        return Interval(self.columns, i)

    def spline(self) -> HermiteFIF:
        """The spline."""
        x, y, d, dd, alpha = (list(self.columns[name]) for name in (*AT_KNOTS, "alpha"))
        given = {name: list(self.columns[s]) for s, name in self.setting.parameters.items()}
        return self.setting.scheme.spline(x, y, d, alpha, dd=dd, **given)

    def breaches(self, conditions: Iterable[Condition]) -> Iterator[tuple[int, Condition, str]]:
        """Each condition that fails, with its interval, and the cause if it has no value."""
        asked = list(conditions)
        for i in range(self.count):
            values = self.on(i)
            for condition in asked:
                if (fault := condition.fault(values.of(condition.names))) is not None:
                    yield i, condition, fault

    def meets_assumptions(self) -> bool:
        """Whether it meets all that is assumed, but for what speaks of a constant without value."""
        left_open = {*self.setting.constants} - self.columns.keys()
        assumed = (each for each in self.setting.assumed if each.names.isdisjoint(left_open))
        return next(self.breaches(assumed), None) is None

    def numbers(self) -> dict[str, Sequence[Exact]]:
        """The columns that the spline depends on, under the paper's names."""
        names = (*AT_KNOTS[: 2 + self.setting.scheme.smoothness], "alpha", *self.setting.unknowns)
        return {self.setting.shown(name): self.columns[name] for name in names}

    def record(self) -> dict[str, object]:
        """For JSON, with each number as an exact string."""
        texts = {name: list(map(str, column)) for name, column in self.columns.items()}
        data = (*AT_KNOTS[: max(3, 2 + self.setting.scheme.smoothness)], "alpha")
        parameters = {
            self.setting.shown(name): texts[name] for name in self.setting.unknowns if name in texts
        }
        return {name: texts[name] for name in data} | {"parameters": parameters}
