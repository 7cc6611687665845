"""Writes a paper file with a scheme's own formulas and theorems."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import floor, log10
from typing import Any

from gmpy2 import mpq

from rcfif_sym import limits
from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.language.conclusions import SHAPES, Conclusion
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.paperfile import FORMAT
from rcfif_sym.audit.theorem.own import own_conditions
from rcfif_sym.errors import InputError, LimitError
from rcfif_sym.numbers import exact
from rcfif_sym.proof.claims import Effort, Verdict
from rcfif_sym.symbolic.derivation.peano_claims import decide_constant
from rcfif_sym.symbolic.grouping import write
from rcfif_sym.symbolic.named import NAMED
from rcfif_sym.symbolic.scheme import Scheme

_THEOREMS = ("positive", "increasing", "decreasing", "convex", "concave")
_LONGEST_LINE = 100


def paper_file(scheme: Scheme) -> str:
    """The text of the file. Every entry is derived here, and is checked when the file is."""
    about = NAMED[scheme.name].summary if scheme.name else "a rational fractal scheme"
    declared: dict[str, Any] = {"denominator": scheme.text, "numerator": scheme.numerator_text}
    declared |= {"smoothness": scheme.smoothness, "assume": list(scheme.assume)}
    heading = {"format": FORMAT, "title": f"Formulas and theorems for {about}"}
    tables = [
        ("", heading),
        ("[scheme]", {k: v for k, v in declared.items() if v not in (None, [])}),
    ]
    tables += (("[[formula]]", entry) for entry in _formulas(scheme))
    tables += (("[[theorem]]", entry) for entry in _theorems(scheme))
    tables += (("[[error]]", entry) for entry in _error(scheme))
    return "\n".join(_table(*table) for table in tables)


def _formulas(scheme: Scheme) -> Iterator[dict[str, Any]]:
    piece = scheme.piece
    for nu in range(min(scheme.smoothness + 1, 2) + 1):
        form = piece.derivative(nu).form if nu else piece.numerator_in_data
        name = ("P", "R'", "R''")[nu]
        for k, term in enumerate(form):
            printed = write(term)
            if len(printed) <= limits.EXPRESSION_LENGTH.most:
                label = ("P", "R1", "R2")[nu]
                yield {"id": f"{label}-{k}", "of": f"{name}[{k}]", "printed": printed}


def _theorems(scheme: Scheme) -> Iterator[dict[str, Any]]:
    """Certified conditions may contradict the kind of data, and then they make no theorem."""
    setting = Setting(scheme)
    for shape in _THEOREMS:
        found = own_conditions(scheme, True, Conclusion(*SHAPES[shape][0]))
        for k, conditions in enumerate(found):
            entry = {"id": shape + ".otherwise" * k, "data": shape, "if": conditions, "then": shape}
            with suppress(LimitError):
                if Theorem.read(setting, entry)(Effort(examples=1)).verdict is Verdict.PROVED:
                    yield entry


def _error(scheme: Scheme) -> Iterator[dict[str, Any]]:
    """The error constant of the highest order, for the default parameters."""
    defaults = scheme.defaults
    k = max(step.degree for step in scheme.reproduction if step.example is not None) + 1
    with suppress(InputError):
        low, high = scheme.error_constant(k, **defaults)
        scale = mpq(10) ** (2 - floor(log10(high)))
        fractions = (mpq(1, n) for n in {round(1 / low), round(1 / high)} if n)
        rounded = (exact(high) * scale // 1 + 1) / scale
        numbers = {name: exact(value) for name, value in defaults.items()}
        sharp = (c for c in fractions if decide_constant(scheme.piece, k, c, numbers) is True)
        conditions = [f"{name} == {value}" for name, value in defaults.items()]
        constant = min([*sharp, rounded])
        yield {"id": "error", "derivative": k, "if": conditions, "constant": str(constant)}


def _table(header: str, keys: Mapping[str, Any]) -> str:
    """JSON's numbers, strings and lists are TOML's too."""
    lines = [header] * bool(header)
    for key, value in keys.items():
        line = f"{key} = {json.dumps(value, ensure_ascii=False)}"
        if isinstance(value, list) and len(line) > _LONGEST_LINE:
            line = f"{key} = [\n" + "".join(f"  {json.dumps(item)},\n" for item in value) + "]"
        lines.append(line)
    return "\n".join(lines) + "\n"
