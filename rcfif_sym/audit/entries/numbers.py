"""Reads the numbers of a printed example: its data, its slopes, its scalings and its parameters."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from rcfif_sym import limits
from rcfif_sym.audit.curves.curve import Curve, Interval
from rcfif_sym.audit.language.faults import at, at_key, table_of, text_of, unknown
from rcfif_sym.audit.language.names import AT_KNOTS
from rcfif_sym.audit.language.rules import read_rules, read_scaling, require_values
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.errors import InputError
from rcfif_sym.formula.exact import evaluate
from rcfif_sym.formula.tree import Formula
from rcfif_sym.fractal.mesh import read_points
from rcfif_sym.numbers import Exact, exact, quoted, show
from rcfif_sym.spline.hermite import read_jets
from rcfif_sym.spline.slopes import RULES
from rcfif_sym.symbolic.splines.rules import DIGITS


def read_curves(setting: Setting, entry: Mapping[str, Any], ends: Sequence[object]) -> list[Curve]:
    """The pieces that end at these knots, or the one curve. A constant may be left open."""
    data = _read_data(entry)
    count, x = len(data["x"]) - 1, data["x"]
    with at_key("pieces"):
        joints = [0, *(_knot(x, end) for end in ends)] if ends else [0, count]
        if joints[-1] != count or joints != sorted(set(joints)):
            raise InputError("the pieces must run from left to right, and end at the last knot")
    columns, rules = dict[str, list[Exact]](), dict[str, Formula]()
    with at_key("alpha"):
        if isinstance(alpha := entry.get("alpha", 0), list | tuple):
            columns["alpha"] = _numbers(alpha, count, "interval")
            read_scaling(setting, max(columns["alpha"], key=abs))
        else:
            rules["alpha"] = read_scaling(setting, alpha)
    with at_key("parameters"):
        given = table_of(entry.get("parameters", {}))
        for symbol, (key, value) in zip(setting.symbols(given), given.items(), strict=True):
            if isinstance(value, list | tuple):
                with at(quoted(key)):
                    columns[symbol] = _numbers(value, count, "interval")
        rules |= read_rules(
            setting, {k: v for k, v in given.items() if not isinstance(v, list | tuple)}
        )
        require_values(setting, rules, columns)
    pieces = [
        {name: column[i : j + (name in AT_KNOTS)] for name, column in (data | columns).items()}
        for i, j in pairwise(joints)
    ]
    for piece in pieces:
        _apply(setting, rules, piece)
    return [Curve(setting, piece) for piece in pieces]


def is_rounded(setting: Setting, entry: Mapping[str, Any]) -> bool:
    """Whether its slopes, or a rule with a root, may have been rounded to `DIGITS` digits."""
    given = [entry.get("alpha", 0), *entry.get("parameters", {}).values()]
    rules = (setting.formula(rule) for rule in given if isinstance(rule, str))
    roots = any(part.kind == "sqrt" for rule in rules for part in rule.parts())
    return roots or entry.get("slopes") == "geometric"


def _read_data(entry: Mapping[str, Any]) -> dict[str, list[Exact]]:
    with at_key("x"):
        x = _numbers(entry["x"], None, "knot")
    with at_key("y"):
        y = _numbers(entry["y"], len(x), "knot")
    with at_key("x"):
        knots, values = read_points(x, y)
    if "d" in entry and "slopes" in entry:
        raise InputError("give the key 'd' or 'slopes', and not both")
    with at_key("dd"):
        dd = _numbers(entry["dd"], len(x), "knot") if "dd" in entry else None
    with at_key("d" if "d" in entry else "slopes"):
        d: Any = text_of(entry.get("slopes", "arithmetic"))
        if d not in RULES:
            raise unknown("rule", d, RULES)
        d = _numbers(entry["d"], len(x), "knot") if "d" in entry else d
        jets = read_jets(knots, values, [d, dd])
    return {n: list(column.exact) for n, column in zip(AT_KNOTS, (knots, *jets), strict=True)}


def _numbers(values: object, count: int | None, unit: str) -> list[Exact]:
    if isinstance(values, str | Mapping) or not hasattr(values, "__iter__"):
        raise InputError(f"it must be a list of numbers, not {quoted(values)}")
    items = list(values)
    limits.EXAMPLE_KNOTS.check(len(items), "the list")
    if count is not None and len(items) != count:
        raise InputError(f"it has {len(items)} numbers, but needs {count}: one for each {unit}")
    for k, item in enumerate(items, 1):
        if isinstance(item, bool):
            raise InputError(f"number {k} is not a number: {str(item).lower()}")
    return [exact(item, f"number {k}") for k, item in enumerate(items, 1)]


def _knot(x: Sequence[Exact], end: object) -> int:
    if (value := exact(end, "the end of a piece")) not in x:
        raise InputError(f"a piece ends at {show(value)}, which is no knot")
    return x.index(value)


def _apply(setting: Setting, rules: Mapping[str, Formula], piece: dict[str, list[Exact]]) -> None:
    x = piece["x"]
    for name, rule in rules.items():
        column = []
        for i in range(len(x) - 1):
            place = f"the rule for {setting.shown(name)}, on [{show(x[i])}, {show(x[i + 1])}]"
            with at_key("alpha" if name == "alpha" else "parameters"), at(place):
                column.append(evaluate(rule, Interval(piece, i).of(rule.names), DIGITS))
        piece[name] = column
    for name in setting.constants:
        if len(set(piece.get(name, ()))) > 1:
            raise InputError(f"key 'parameters': the constant {name} has more than one value")
