"""Checks the arguments of a study, with one message per fault."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import sympy

from rcfif_sym import limits
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.formula.exact import enclose
from rcfif_sym.formula.notation import python_name
from rcfif_sym.formula.parser import parse_expression
from rcfif_sym.formula.reader import read_formula
from rcfif_sym.fractal.column import is_sequence
from rcfif_sym.numbers import Exact, exact, quoted, show, to_text, whole_number
from rcfif_sym.spline.slopes import RULES
from rcfif_sym.study.function.values import Function, bits_for
from rcfif_sym.study.measuring.experiment import Experiment
from rcfif_sym.study.measuring.paper_tensions import CHOICES
from rcfif_sym.symbolic.splines.rules import is_rule

if TYPE_CHECKING:
    from rcfif_sym.symbolic.scheme import Scheme

SLOPES = ("exact", *RULES)
LEAST_DIGITS = 20
STEEPEST_GRADING = 16
_END_DIGITS = 38


def read_function(f: Any, interval: Iterable[Any], digits: int) -> Function:
    """f on its interval."""
    limits.DIGITS.check(whole_number(digits, "digits", LEAST_DIGITS), f"digits = {digits}")
    if isinstance(f, sympy.Expr):
        if len(f.free_symbols) > 1:
            names = ", ".join(sorted(map(str, f.free_symbols)))
            raise InputError(f"f must have one variable, but it has {len(f.free_symbols)}: {names}")
        f = f.xreplace({name: sympy.Symbol("x", **name.assumptions0) for name in f.free_symbols})
    text = _as_text(f)
    parse_expression(text, ["x"], functions=True)
    ends = list(interval) if is_sequence(interval) else []
    if len(ends) != 2:
        raise InputError(f"the interval must be a pair of ends, not {quoted(interval)}")
    # An irrational end is rounded inwards, where f is defined.
    low, high = _end(ends[0], "left")[1], _end(ends[1], "right")[0]
    if low >= high:
        raise InputError(
            f"the interval is empty: its left end, {show(low)}, must be below its right end,"
            f" {show(high)}"
        )
    return Function(" ".join(text.split()), low, high, bits_for(digits))


def _as_text(value: Any) -> Any:
    """A SymPy expression as text, for the one reader of formulas. Anything else stays."""
    return sympy.sstr(value, full_prec=False) if isinstance(value, sympy.Expr) else value


def _end(value: object, side: str) -> tuple[Exact, Exact]:
    value = _as_text(value)
    name = f"the interval's {side} end"
    try:
        return (exact(value, name),) * 2
    except InputError as error:
        if isinstance(error, LimitError) or not isinstance(value, str):
            raise
    try:
        return enclose(read_formula(value, []), {}, _END_DIGITS)
    except InputError as fault:
        raise InputError(f"{name} is not a finite number: {fault}") from None


def read_meshes(meshes: Iterable[int]) -> list[int]:
    """The numbers of intervals."""
    counts = [
        whole_number(count, "a mesh's number of intervals", 2)
        for count in (meshes if is_sequence(meshes) else [])
    ]
    if len(counts) < 2 or any(fine <= coarse for coarse, fine in pairwise(counts)):
        raise InputError(
            f"meshes must be two or more numbers of intervals, increasing, not {quoted(meshes)}"
        )
    limits.STUDY_INTERVALS.check(counts[-1], "the finest mesh")
    return counts


def read_experiment(
    slopes: str,
    alpha: object,
    r: object,
    grading: object,
    scheme: "Scheme | str | None",
    parameters: Mapping[str, object] | None,
) -> Experiment:
    """How the splines are to be made."""
    if not isinstance(slopes, str) or slopes not in SLOPES:
        raise InputError(f"slopes must be one of {', '.join(SLOPES)}, not {quoted(slopes)}")
    power = exact(grading, "grading")
    if not 1 <= power <= STEEPEST_GRADING:
        raise InputError(f"grading must be from 1 to {STEEPEST_GRADING}, not {show(power)}")
    if not isinstance(parameters, Mapping | None):
        raise InputError(f"parameters must map names to expressions, not {quoted(parameters)}")
    given = {python_name(str(name)): value for name, value in (parameters or {}).items()}
    if r is not None:
        if "r" in given:
            raise InputError("r is given twice")
        given["r"] = r
    chosen, values = _read_scheme(scheme)
    for name in given:
        if name not in values:
            known = ", ".join(values) or "none"
            raise InputError(f"the scheme has no parameter {quoted(name)} (it has {known})")
    values.update(given)
    shape = None
    if isinstance(values.get("r"), str) and values["r"] in CHOICES:
        shape = str(values.pop("r"))
        if chosen and not chosen.is_papers:
            raise InputError(f"the {shape} choice of r belongs to the paper's scheme")
    rules = {name: _rule(name, value) for name, value in values.items()}
    return Experiment(slopes, _rule("alpha", alpha), rules, shape, power, chosen)


def _read_scheme(scheme: "Scheme | str | None") -> tuple["Scheme | None", dict[str, object]]:
    """The scheme and its default parameters."""
    if scheme is None:
        return None, {"r": 3}
    # Loaded only now, with the prover behind it.
    from rcfif_sym.symbolic.scheme import Scheme

    if not isinstance(scheme, Scheme):
        scheme = Scheme.named(scheme)
    return scheme, dict(scheme.defaults)


def _rule(name: str, value: object) -> str:
    """A number or a rule as text, which jobs in other processes can carry."""
    value = _as_text(value)
    if not (isinstance(value, str) or is_rule(value)):
        return to_text(exact(value, name))
    try:
        read_formula(str(value))
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None
    return " ".join(str(value).split())
