"""Draws splines that meet some conditions: at random, or around one given interval."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from random import Random

from gmpy2 import mpq

from rcfif_sym.audit.curves.curve import Columns, Curve
from rcfif_sym.audit.curves.drafts import Draft, Rule
from rcfif_sym.audit.language import kinds
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.names import AT_KNOTS, FIRST, LAST, LEFT, RIGHT, WHOLE, relations
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.numbers import Exact

#: Sizes of steps in the data. Shapes break where neighbouring sizes are far apart.
_SIZES = ((1, 2, 3), (1, 2, 3, 5, 10), (1, 1, 2, 3, 5, 10, 30, 100), (1, 2, 10, 100, 1000))
_WIDTHS = ((1,), (1, 2), (1, 1, 2, 3, 9), (1, 2, 9, 99))
_MOVES = 12
#: After so many failures, conditions that place an interval within the whole, such as a < 1/4 or
#: x_i = x_1, may be asking for another number of intervals.
_PATIENCE, _COUNTS = 8, (2, 3, 5, 2, 1, 3, 11)
#: Any other conditions may fail at every inner knot, as d_i > 0 = d_{i+1} does.
_LONG_PATIENCE = 40
_PLACED = {"a", "h", *WHOLE, *LEFT, *RIGHT}


class Drawer:
    """The splines with data of some kinds that meet `assume` and some conditions."""

    def __init__(
        self, setting: Setting, data: Sequence[str], conditions: Iterable[Condition], seed: int
    ) -> None:
        self.setting, self.data, self.random = setting, data, Random(seed)
        stated = (*setting.assumed, *conditions)
        self._on_count = any(c.names <= _PLACED and c.names & {"a", *WHOLE} for c in stated)
        given = [*relations("h > 0"), *kinds.contraction(setting.scheme.smoothness)]
        given += [relation for name in data for relation in kinds.KINDS[name].local]
        self.conditions = (*map(Condition, given), *stated)
        self.rules = list(map(Rule, self.conditions))
        #: A fractal spline has three knots or more.
        self.fewest = 2 if setting.fractal else 1
        self._failures = 0
        self._needed: int | None = None

    def draft(self, columns: Columns) -> Draft:
        """A copy of the columns, to change."""
        return Draft(self.setting, self.rules, columns, self.random)

    def admits(self, curve: Curve) -> bool:
        """Whether the curve meets every condition, exactly."""
        return next(curve.breaches(self.conditions), None) is None

    def draw(self, wildness: int, count: int | None = None, boldness: float = 0.7) -> Curve | None:
        """A random spline, with numbers ever further apart as `wildness` goes from 0 to 3.

        Without a `count` of intervals it has few, or else as many as the conditions seem to need.
        """
        if count is None and self._needed is None:
            if self._on_count and self._failures >= _PATIENCE:
                count = _COUNTS[self._failures % len(_COUNTS)]
            elif self._failures >= _LONG_PATIENCE and self._failures % 3 == 0:
                self._failures += 1
                return self._drawn(wildness, 1, boldness)
        usual = self.fewest + (wildness > 0 and self.random.random() < 0.25)
        curve = self._drawn(wildness, count or self._needed or usual, boldness)
        if curve is None:
            self._failures += 1
        elif self._needed is None:
            self._needed = count or 0
        return curve

    def _drawn(self, wildness: int, count: int, boldness: float) -> Curve | None:
        columns = self._first_knot(wildness)
        for _ in range(count):
            self._grow(columns, 1, wildness, even=count > 3)
        if any(self._wants(name) for name in ("increasing", "decreasing", "positive", "negative")):
            self._shift(columns)
        draft, boldness = self.draft(columns), boldness * (wildness > 0)
        draft.choose_parameters(boldness)
        return self._finished(draft, draft.repair(_MOVES, (), boldness))

    def around(self, values: Mapping[str, Exact], tries: int) -> Iterator[Curve]:
        """Splines that have an interval with these values of the names, or one much like it."""
        alone = {c: [values[i], values[j]] for c, i, j in zip(AT_KNOTS, LEFT, RIGHT, strict=True)}
        alone |= {name: [values[name]] for name in ("alpha", *self.setting.unknowns)}
        for attempt in range(tries):
            columns, side = (
                {name: list(column) for name, column in alone.items()},
                (1, -1)[attempt % 2],
            )
            if values["alpha"]:
                i = self._between_ends(columns, values)
            else:
                i = int(side < 0) if self.fewest > 1 or attempt else 0
                if self.fewest > 1 or attempt:
                    self._grow(columns, side, attempt % len(_SIZES))
            draft = self.draft(columns)
            draft.choose_parameters(0.3, set(range(draft.count)) - {i})
            frozen = {(name, i + k) for name, column in alone.items() for k in range(len(column))}
            frozen |= {(name, 0) for name in self.setting.constants}
            done = draft.repair(_MOVES, frozen) or draft.repair(_MOVES, (), 0.7)
            yield from filter(None, [self._finished(draft, done)])

    def _finished(self, draft: Draft, done: bool) -> Curve | None:
        return Curve(self.setting, draft.columns) if done else None

    def _wants(self, shape: str) -> bool:
        """Whether the data have this shape, strictly or weakly."""
        weak = {"increasing": "nondecreasing", "decreasing": "nonincreasing"}
        weak |= {"positive": "nonnegative", "negative": "nonpositive"}
        return shape in self.data or weak.get(shape) in self.data

    def _direction(self, up: str, down: str) -> int:
        return self._wants(up) - self._wants(down)

    def _size(self, wildness: int, sign: int, zero: float = 0) -> Exact:
        size = self.random.choice(_SIZES[wildness]) * (self.random.random() >= zero)
        return mpq(size * (sign or self.random.choice((1, -1))))

    def _first_knot(self, wildness: int) -> dict[str, list[Exact]]:
        height = self._direction("positive", "negative")
        knot = [mpq(0), self._size(wildness, height, 0 if height else 0.6)]
        knot += [self._size(wildness, self._direction("increasing", "decreasing"), 0.1 * wildness)]
        knot += [self._size(wildness, 0, 0.3) * (self.setting.scheme.smoothness > 1)]
        columns = {name: [value] for name, value in zip(AT_KNOTS, knot, strict=True)}
        return columns | {name: [] for name in ("alpha", *self.setting.unknowns)}

    def _grow(
        self, columns: dict[str, list[Exact]], side: int, wildness: int, even: bool = False
    ) -> None:
        """One more knot, on the right (1) or on the left (−1), as the kinds of data suggest."""
        x, y, d, _ = (columns[name][-(side > 0)] for name in AT_KNOTS)
        trend, bend = (
            self._direction("increasing", "decreasing"),
            self._direction("convex", "concave"),
        )
        height, h = (
            self._direction("positive", "negative"),
            self.random.choice(_WIDTHS[0 if even else wildness]),
        )
        if bend:
            chord = d + self._size(wildness, bend * side)
            slope = chord + self._size(wildness, bend * side)
        else:
            flat = 0.2 * any(name.startswith("non") for name in self.data)
            chord, slope = self._size(wildness, trend, flat), self._size(wildness, trend, 0.2)
            if height and not trend:
                chord = side * (self._size(wildness, height) - y) / h
        curvature = self._size(wildness, bend, 0.3) * (self.setting.scheme.smoothness > 1)
        new = dict(
            zip(AT_KNOTS, (x + side * h, y + side * h * chord, slope, curvature), strict=True)
        )
        for name, column in columns.items():
            start = column[0] if column and name != "alpha" else mpq(name != "alpha")
            column.insert(len(column) * (side > 0), new.get(name, start))

    def _shift(self, columns: dict[str, list[Exact]]) -> None:
        """Add a line, which keeps a bend and can give the data their trend and their sign."""
        x, y, d = (columns[name] for name in AT_KNOTS[:3])
        trend, height = (
            self._direction("increasing", "decreasing"),
            self._direction("positive", "negative"),
        )
        if trend and (least := min(trend * slope for slope in d)) < 0:
            tilt = trend * (self.random.choice((0, 1)) - least)
            y[:], d[:] = [v + tilt * t for v, t in zip(y, x, strict=True)], [v + tilt for v in d]
        if height and (least := min(height * value for value in y)) <= 0:
            y[:] = [value + height * (1 - least) for value in y]

    def _between_ends(self, columns: dict[str, list[Exact]], values: Mapping[str, Exact]) -> int:
        """Add the two ends of the whole spline where they lie beyond the interval; its index."""
        before = values["x_1"] < values["x_i"]
        for names, side, beyond in ((FIRST, 0, before), (LAST, 1, values["x_ip1"] < values["x_N"])):
            new = {column: values[name] for column, name in zip(AT_KNOTS, names, strict=True)}
            for name, column in columns.items() if beyond else ():
                start = mpq(0) if name == "alpha" else column[0]
                column.insert(len(column) * side, new.get(name, start))
        return int(before)
