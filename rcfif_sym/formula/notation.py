"""From a formula as a paper prints it, such as λ₁(1−θ)² + 2θ, to Python's syntax.

This only respells. `reader` decides what the result means, and whether it is allowed.
"""

import re
from collections.abc import Collection

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.formula.letters import GREEK, SUPERSCRIPT_DIGITS

_SIGNS = str.maketrans(
    {"^": "**", "−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "≠": "!="}
    | {"≤": "<=", "⩽": "<=", "≥": ">=", "⩾": ">="}
)
_COMMANDS = {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "cdot": "·"}
_LETTER_NAMES = {letter: name for name, letter in GREEK.items()} | {"ϑ": "theta", "µ": "mu"}
_SUPERSCRIPTS = str.maketrans(f"{SUPERSCRIPT_DIGITS}⁻", "0123456789-")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₙ₊₋", "0123456789ijknpm")
_SHIFTS = str.maketrans({"+": "p", "-": "m", "−": "m", " ": None})
_LOWERED = f"[{''.join(map(chr, _SUBSCRIPTS))}]+"
_BRACED = r"_\{ *(\w+(?: *[-+−] *\d+)?) *\}"
_REWRITES = (
    (rf"\\({'|'.join(GREEK)})(?![A-Za-z])", lambda found: GREEK[found[1]]),
    (rf"\\({'|'.join(_COMMANDS)})(?![A-Za-z])", lambda found: _COMMANDS[found[1]]),
    (_BRACED, lambda found: f"_{found[1].translate(_SHIFTS)} "),
    (f"_([{''.join(_LETTER_NAMES)}])", lambda found: f"_{_LETTER_NAMES[found[1]]} "),
    (r"\^\{([^{}]*)\}", r"^(\1)"),
    (_LOWERED, lambda found: f"_{found[0].translate(_SUBSCRIPTS)} "),
    (f"⁻?[{SUPERSCRIPT_DIGITS}]+", lambda found: f"^{found[0].translate(_SUPERSCRIPTS)} "),
)
#: A Greek letter is a name by itself, so vθ is two names where vtheta is one.
_TOKEN = re.compile(
    r"(?P<number>\.?\d[\d._]*(?:[eE][-+]?\d+)?j?)"
    rf"|(?P<name>[{''.join(_LETTER_NAMES)}]\d*(?:_[A-Za-z0-9]+)*|[A-Za-z_]\w*)|\*\*|\S",
    re.ASCII,
)
WRITTEN_NAME = re.compile(
    rf"(?:[{''.join(_LETTER_NAMES)}]|[A-Za-z]+)[0-9]*"
    rf"(?:{_BRACED}|{_LOWERED}|_[{''.join(_LETTER_NAMES)}]|(?:_[A-Za-z0-9]+)*)"
)
_ONE_LETTER = re.compile(r"(?:[^\W\d_]|theta)\d*(?:_\w+)?")


def to_python(text: str, functions: Collection[str]) -> str:
    """The formula with its letters named and its products marked. `functions` take arguments."""
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = " ".join(_with_roots(_with_abs(text.translate(_SIGNS))).split())
    tokens = list(_TOKEN.finditer(text))
    words = [token[0] for token in tokens]
    spelled, end = "", 0
    for k, token in enumerate(tokens):
        if k and _multiplies(tokens[k - 1], token, text, functions):
            _refuse_two_readings(words[:k], functions)
            spelled += "*"
        else:
            touching = token.lastgroup and k and tokens[k - 1].lastgroup
            spelled += " " if touching else text[end : token.start()]
        spelled += python_name(token[0])
        end = token.end()
    return spelled


def omits_products(text: str, functions: Collection[str]) -> bool:
    """Whether the text writes some product with no sign, as in 2x."""
    marked = to_python(text, functions).replace("**", "").count("*")
    return marked > text.translate(_SIGNS).replace("**", "").count("*") + text.count(r"\cdot")


def python_name(name: str) -> str:
    """μ_1 as mu_1. Python reserves `lambda`, so that name becomes `lamda`, as in SymPy."""
    name = _LETTER_NAMES.get(name[:1], name[:1]) + name[1:]
    return "lamda" if name == "lambda" else name


def spellings(text: str) -> dict[str, str]:
    """How the text writes each name: {"lambda_1": "λ₁", "y_ip1": "y_{i+1}"}."""
    written = dict.fromkeys(found[0] for found in WRITTEN_NAME.finditer(text))
    return {to_python(name, ()): name for name in reversed(written)}


def _with_abs(text: str) -> str:
    """|x| as abs(x). A bar does not show whether it opens or closes, so both are tried."""
    if "|" not in text:
        return text
    pieces = text.split("|")
    # For each stack of open brackets and bars, and the last sign: up to two ways to reach it.
    readings: dict[tuple[str, str], list[str]] = {("", "("): [""]}
    for k, piece in enumerate(pieces):
        following: dict[tuple[str, str], list[str]] = {}
        for (stack, last), ways in readings.items():
            for bar in _bars(stack, last, piece.strip()[:1]) if k else [""]:
                now = stack[:-1] if bar == ")" else stack + "|" * bool(bar)
                for bracket in re.findall("[()]", piece):
                    now = now + "(" if bracket == "(" else now[:-1] if now[-1:] == "(" else "!"
                if "!" not in now and len(now) <= limits.EXPRESSION_DEPTH.most:
                    known = following.setdefault((now, (bar + piece).strip()[-1:] or "("), [])
                    known += [way + bar + piece for way in ways][: 2 - len(known)]
        readings = dict(sorted(following.items(), key=lambda item: len(item[0][0]))[:100])
    complete = [way for (stack, _), ways in readings.items() if not stack for way in ways]
    if len(complete) != 1:
        raise InputError("it is not clear how the bars pair up; write abs(x) for |x|")
    return complete[0]


def _bars(stack: str, before: str, after: str) -> list[str]:
    """What a bar may stand for between these characters."""
    closes = stack.endswith("|") and before not in "+-*/(,<>=√"
    opens = not after or after not in "*/),<>=!" + "+-" * closes
    return [")"] * closes + [" abs("] * opens


def _with_roots(text: str) -> str:
    """√x as sqrt(x). No bar shows where a root ends, so only one name or number may be bare."""
    bare = rf"√\s*((?>[0-9.]+|{WRITTEN_NAME.pattern}))(?!\s*(?:[\w(√]|\*\*))"
    text = re.sub(r"√\s*\(", " sqrt(", re.sub(bare, r" sqrt(\1)", text))
    if "√" in text:
        raise InputError("it is not clear where the root ends; add brackets, as in √(2x)")
    return text


def _multiplies(
    left: re.Match[str], right: re.Match[str], text: str, functions: Collection[str]
) -> bool:
    """Whether two neighbours are factors with no sign between them."""
    if right.lastgroup != "name" and right[0] != "(":
        return False
    if left.lastgroup != "name":
        # 0x10 is not a product.
        prefix = left[0] == "0" and left.end() == right.start()
        return left[0] == ")" or (left.lastgroup == "number" and not prefix)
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
