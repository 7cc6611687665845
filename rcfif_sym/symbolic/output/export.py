"""A scheme's derivation for other programs: as JSON, and as a Python module."""

import builtins
import json
import re
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import sympy

from rcfif_sym.symbolic.conditions.above_line import line_names
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions
from rcfif_sym.symbolic.conversions import to_form
from rcfif_sym.symbolic.derivation.knots import bends_at_ends
from rcfif_sym.symbolic.grouping import over, raised, rename, times, write, write_form
from rcfif_sym.symbolic.output.writer import coefficient_names
from rcfif_sym.symbolic.piece import LOCAL, WHOLE, data_in
from rcfif_sym.symbolic.scheme import Scheme

_LINE = 88
_FUNCTIONS = ("rational_part", "first_derivative", "second_derivative")
_RETURNS = ("R", "R'(x)/a_i", "R''(x)/a_i**2")
_HEADER = '''"""A rational fractal interpolation scheme, derived by rcfif_sym.

On interval i, S(x_i + h*theta) = alpha*S(x_1 + H*theta) + R(theta) for 0 <= theta <= 1,
where h = x_ip1 - x_i, H = x_N - x_1, a_i = h/H and R = P/Q. d stands for a slope
and dd for a second derivative. The functions are plain arithmetic:
they take fractions, floats, arrays or symbols.
"""'''


def as_json(scheme: Scheme) -> str:
    """Every formula is a string that SymPy reads. Lists of coefficients run from (1−θ)ⁿ to θⁿ."""
    # SymPy would read a parameter called beta or N as a function.
    taken = [name for name in scheme.parameters if hasattr(sympy, name) or hasattr(builtins, name)]
    spelled = {name: f"Symbol('{name}')" for name in taken}

    def strings(formulas: Iterable[str]) -> list[str]:
        return [re.sub(r"(.*) == (.*)", r"Eq(\1, \2)", rename(text, spelled)) for text in formulas]

    def derivative(nu: int) -> dict[str, Any]:
        found = scheme.piece.derivative(nu)
        return {
            "factor": over(
                str(found.number.p), str(found.number.q), raised("h", found.width_power)
            ),
            "coefficients": strings(map(write, found.form)),
        }

    def conditions(found: ShapeConditions) -> dict[str, Any]:
        return {
            "data": strings(found.data),
            "scalings": strings(found.scalings),
            "conditions": strings(found.conditions),
            "solved": found.solved,
            "coefficient_inequalities": strings(f"{term} >= 0" for term in found.coefficients),
            "certificates": found.certificates,
            "reason": found.reason or None,
            "otherwise": found.otherwise and conditions(found.otherwise),
        }

    def error() -> dict[str, Any]:
        if isinstance(found := scheme.peano_summary, str):
            return {"order": None, "reason": found}
        return {
            "order": found.order,
            "kernel": strings(map(str, (found.before, found.after))),
            "defaults": {name: str(value) for name, value in scheme.defaults.items()},
            "order_at_defaults": found.best_order,
            "constant": [str(end) for end in found.constant],
            "reason": None,
        }

    line = {"reduced_values": line_names(scheme.piece).definitions}
    record = {
        "name": scheme.name,
        "smoothness": scheme.smoothness,
        "parameters": scheme.parameters,
        "assumptions": strings(scheme.assume),
        "denominator": strings([scheme.text])[0],
        "numerator": scheme.numerator_text and strings([scheme.numerator_text])[0],
        "straight": scheme.straight,
        "coefficients": strings(map(write, scheme.piece.numerator_in_data)),
        "reduced_data": scheme.piece.definitions,
        **{_FUNCTIONS[nu]: derivative(nu) for nu in range(3)},
        "reproduction": [
            {
                "degree": step.degree,
                "equations": strings(step.equations),
                "admissible": step.example is not None or None,
            }
            for step in scheme.reproduction
        ],
        "shapes": {shape: conditions(found) for shape, found in scheme.conditions.items()},
        "above_line": line | conditions(scheme.above_line),
        "end_bends": strings(bends_at_ends(scheme.piece)) if scheme.smoothness == 1 else None,
        "error": error(),
        "denominator_certificates": scheme.positivity,
    }
    return json.dumps(record, indent=2) + "\n"


def as_python(scheme: Scheme) -> str:
    """A module that imports nothing."""
    piece, own = scheme.piece, scheme.parameters
    count = scheme.smoothness + 1
    data = ["alpha", "h", "H", *(jet[k] for k in range(count) for jet in (*LOCAL, *WHOLE))]
    reduced = ["h", *piece.reduced_names]
    Q = write_form([write(term) for term in to_form(piece.Q)])
    names = coefficient_names(0, len(piece.numerator))
    assumed = ", ".join(("0 <= theta <= 1", *scheme.assume))
    in_data = dict(zip(names, map(write, piece.numerator_in_data), strict=True))
    if any(set(data_in(term)) - {"h"} for term in piece.numerator_in_data):
        in_data = piece.definitions | in_data
    held = reduced if data_in(piece.Q) else []
    functions = [
        _function(
            "denominator", ["theta", *held, *own], f"Q, which is positive for {assumed}.", {}, Q
        ),
        _function(
            "coefficients",
            [*data, *own],
            f"The coefficients of theta**k*(1 - theta)**({piece.degree} - k) in P, from k = 0.",
            in_data,
            ", ".join(names),
        ),
        _function(
            "reduced_data",
            data,
            "The arguments h, A, D, ... of the functions below.",
            piece.definitions,
            ", ".join(reduced),
        ),
    ]
    for nu, name in enumerate(_FUNCTIONS):
        found = piece.derivative(nu)
        names = coefficient_names(nu, len(found.form))
        steps = dict(zip(names, map(write, found.form), strict=True)) | {"Q": Q}
        top = times(str(found.number.p), write_form(names))
        value = over(top, str(found.number.q), raised("h", found.width_power), raised("Q", nu + 1))
        functions.append(
            _function(
                name,
                ["theta", *reduced, *own],
                f"{_RETURNS[nu].replace('a_i', piece.share)}.",
                steps,
                value,
            )
        )
    for shape, known in scheme.conditions.items():
        if not known.reason:
            summary = f"If this holds and alpha >= 0 on every interval, S is {shape}. For numbers."
            cases = ((*scheme.assume, *case.data, *case.conditions) for case in known.cases)
            test = " or ".join(map(" and ".join, cases))
            functions.append(_function(f"keeps_{shape}", [*reduced, *own], summary, {}, test))
    return "\n\n\n".join([_HEADER.replace("a_i", piece.share), *functions]) + "\n"


def _function(
    name: str, arguments: Sequence[str], summary: str, steps: dict[str, str], value: str
) -> str:
    comment = textwrap.wrap(f'"""{summary}"""', _LINE - 4, break_long_words=False)
    lines = [
        _wrapped(f"def {name}", ", ".join(arguments), "", always=True) + ":",
        *(f"    {line}" for line in comment),
        *(_wrapped(f"{left} = ", right, "    ") for left, right in steps.items()),
        _wrapped("return ", value, "    "),
    ]
    return "\n".join(lines)


def _wrapped(start: str, body: str, indent: str, always: bool = False) -> str:
    """A statement, with its body in brackets on lines of its own if it is long."""
    line = f"{indent}{start}({body})" if always else f"{indent}{start}{body}"
    if len(line) < _LINE:
        return line
    inner = f"{indent}    "
    # Break only before a sign, outside the short brackets.
    words = re.split(r" (?=[-+] |and |or )(?!- theta\))|(?<=,) ", body)
    rows = [inner + words[0]]
    for word in words[1:]:
        if len(rows[-1]) + len(word) < _LINE and not word.startswith(("and ", "or ")):
            rows[-1] += f" {word}"
        else:
            rows.append(inner + word)
    return "\n".join([f"{indent}{start}(", *rows, f"{indent})"])
