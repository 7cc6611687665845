"""How a name is shown: y_ip1 as y_{i+1}, theta as θ, S2 as S″ and Astar_i as A*_i."""

import re
import unicodedata

#: Greek letters by their names, which are LaTeX's too.
GREEK = {
    (str.title if letter.isupper() else str.lower)(unicodedata.name(letter).split()[-1]): letter
    for letter in "αβγδεζηθκμνξπρστφχψωΓΔΩ"
} | {"lambda": "λ"}
SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PRIMED = {"pp": "p′", "ss": "s′", "dd": "d′", "S1": "S′", "S2": "S″", "R1": "R′", "R2": "R″"}
_SUBSCRIPTS = {"ip1": "i+1", "im1": "i−1", "Nm1": "N−1", "Nm2": "N−2"}
_MARKS = {"star": "*", "plus": "⁺", "minus": "⁻"}
_LATEX = str.maketrans({"′": "'", "″": "''", "*": "^{*}", "⁺": "^{+}", "⁻": "^{-}", "−": "-"})
_SUPERSCRIPTS = str.maketrans("0123456789", SUPERSCRIPT_DIGITS)


def _parts(name: str) -> tuple[str, str, str]:
    """The letter, its mark and its subscript."""
    base, _, subscript = name.partition("_")
    if base in _PRIMED:
        letter, mark = _PRIMED[base][0], _PRIMED[base][1]
    elif marked := re.fullmatch(rf"([A-Za-z])({'|'.join(_MARKS)})", base):
        letter, mark = marked[1], _MARKS[marked[2]]
    else:
        letter, mark = "lambda" if base == "lamda" else base, ""
    return letter, mark, _SUBSCRIPTS.get(subscript, subscript)


def text_name(name: str) -> str:
    """The name in Unicode."""
    letter, mark, subscript = _parts(name)
    below = f"_{subscript}" if subscript.isalnum() else f"_{{{subscript}}}" if subscript else ""
    return GREEK.get(letter, letter) + (below + mark if mark in "⁺⁻" else mark + below)


def latex_name(name: str) -> str:
    """The name in LaTeX's math mode."""
    letter, mark, subscript = _parts(name)
    if len(letter) > 1:
        letter = rf"\{letter}" if letter in GREEK else rf"\mathit{{{letter}}}"
    return (letter + mark + (f"_{{{subscript}}}" if subscript else "")).translate(_LATEX)


def latex_name_width(name: str) -> float:
    """A generous estimate of its width, in digits."""

    def width(word: str) -> float:
        return sum(1.8 if c in "mMW" else 1.6 if c.isupper() or c in "w+−" else 1.1 for c in word)

    letter, mark, subscript = _parts(name)
    return width(GREEK.get(letter, letter)) + 0.7 * max(width(subscript), width(mark))


def superscript(digits: str) -> str:
    """An exponent in Unicode."""
    return digits.translate(_SUPERSCRIPTS)
