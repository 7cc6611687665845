"""From a formula as a paper prints it, such as λ₁(1−θ)² + 2θ, to Python's syntax.

This only respells. `parser` decides what the result means, and whether it is allowed.
"""

import re
from collections.abc import Collection

from rcfif_sym.errors import InputError
from rcfif_sym.formula.letters import GREEK, SUPERSCRIPT_DIGITS

_SIGNS = str.maketrans({"^": "**", "−": "-", "·": "*", "⋅": "*", "×": "*", "≤": "<=", "≥": ">="})
_LETTER_NAMES = {letter: name for name, letter in GREEK.items()} | {"ϑ": "theta", "µ": "mu"}
_SUPERSCRIPTS = str.maketrans(f"{SUPERSCRIPT_DIGITS}⁻", "0123456789-")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ", "0123456789ijkn")
_REWRITES = (
    (rf"\\({'|'.join(GREEK)})(?![A-Za-z])", lambda found: GREEK[found[1]]),
    (r"_\{(\w+)\}", r"_\1"),
    (r"\^\{([^{}]*)\}", r"^(\1)"),
    (f"[{''.join(map(chr, _SUBSCRIPTS))}]+", lambda found: f"_{found[0].translate(_SUBSCRIPTS)} "),
    (f"⁻?[{SUPERSCRIPT_DIGITS}]+", lambda found: f"^{found[0].translate(_SUPERSCRIPTS)} "),
)
#: A Greek letter is a name by itself, so vθ is two names where vtheta is one.
_TOKEN = re.compile(
    r"(?P<number>\.?\d[\d._]*(?:[eE][-+]?\d+)?j?)"
    rf"|(?P<name>[{''.join(_LETTER_NAMES)}]\d*(?:_[A-Za-z0-9]+)?|[A-Za-z_]\w*)|\*\*|\S",
    re.ASCII,
)
_ONE_LETTER = re.compile(r"(?:[^\W\d_]|theta)\d*(?:_\w+)?")


def to_python(text: str, functions: Collection[str]) -> str:
    """The formula with its letters named and its products marked. `functions` take arguments."""
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = " ".join(text.translate(_SIGNS).split())
    tokens = list(_TOKEN.finditer(text))
    spelled, end = "", 0
    for k, token in enumerate(tokens):
        if k and _multiplies(tokens[k - 1], token, text, functions):
            _refuse_two_readings([each[0] for each in tokens[:k]], functions)
            spelled += "*"
        else:
            touching = token.lastgroup and k and tokens[k - 1].lastgroup
            spelled += " " if touching else text[end : token.start()]
        spelled += python_name(token[0])
        end = token.end()
    return spelled


def python_name(name: str) -> str:
    """μ_1 as mu_1. Python reserves `lambda`, so that name becomes `lamda`, as in SymPy."""
    name = _LETTER_NAMES.get(name[:1], name[:1]) + name[1:]
    return "lamda" if name == "lambda" else name


def _multiplies(
    left: re.Match[str], right: re.Match[str], text: str, functions: Collection[str]
) -> bool:
    """Whether two neighbours are factors with no sign between them."""
    if right.lastgroup != "name" and right[0] != "(":
        return False
    if left.lastgroup != "name":
        # 0x10 is not a product.
        return left[0] == ")" or (left.lastgroup == "number" and left[0] != "0")
    if right[0] != "(":
        return left[0] not in functions
    # f(x) and gamma(1 + x) are calls, but u(1 − θ) is a product.
    alone = re.match(r"\( ?\w+ ?\)", text[right.start() :])
    return _ONE_LETTER.fullmatch(left[0]) is not None and not alone


def _refuse_two_readings(before: list[str], functions: Collection[str]) -> None:
    """Refuse a factor that may belong to the divisor or the exponent before it: 1/2x, e^2x."""
    start = _last_operand(before, functions)
    if start > 1 and before[start - 1] in "+-" and before[start - 2] in ("**", "/"):
        start -= 1
    if start > 1 and before[start - 1] == "**":
        base = before[start - 2]
        constant_base = base in ("e", "E") or base[0] in "0123456789."
        if constant_base or not before[-1].isdigit() or before[start - 3 : start - 2] == ["**"]:
            raise InputError("it is not clear where the exponent ends; add * or brackets")
        _refuse_two_readings(before[: start - 1], functions)
    elif start and before[start - 1] == "/":
        raise InputError("it is not clear where the divisor ends; add * or brackets")


def _last_operand(tokens: list[str], functions: Collection[str]) -> int:
    """Where the last number, name, bracket or call begins."""
    depth = 0
    for k in reversed(range(len(tokens))):
        depth += (tokens[k] == ")") - (tokens[k] == "(")
        if depth <= 0:
            return k - (k > 0 and tokens[k] == "(" and tokens[k - 1] in functions)
    return 0
