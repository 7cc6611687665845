"""Where the letters of a word are one name, as in Δx, and where they are a product, as in hq.

The notation alone cannot tell. The other names that are in use can.
"""

import keyword
import re
from collections.abc import Collection, Iterable, Mapping, Sequence

from rcfif_sym.errors import InputError
from rcfif_sym.formula.letters import GREEK, SUPERSCRIPT_DIGITS
from rcfif_sym.formula.notation import WRITTEN_NAME, omits_products, spellings, to_python
from rcfif_sym.formula.reader import FUNCTIONS, refusal

_WORD = re.compile(rf"(?<![\w.\\])[^\W\d{SUPERSCRIPT_DIGITS}][^\W{SUPERSCRIPT_DIGITS}]*")
_KNOWN_LETTERS = {*GREEK.values(), *"ϑµᵢⱼₖₙ"}


def products_in(texts: Iterable[str], known: Collection[str]) -> dict[str, list[str]]:
    """The words that spell a product of different known names: {"hd_i": ["h", "d_i"]}."""
    found = {}
    for word in (name[0] for text in texts for name in WRITTEN_NAME.finditer(text)):
        letters = re.match("[A-Za-z]*", word)
        stem = letters[0] if letters else ""
        if len(stem) > 1 and stem not in GREEK and stem not in FUNCTIONS:
            factors = [*stem[:-1], word[len(stem) - 1 :]]
            if len({*map(python_spelling, factors)} & {*known}) == len(factors):
                found[word] = factors
    return found


def refuse_raised_words(text: str, products: Collection[str], known: Collection[str]) -> None:
    """Refuse ab² where only one of a and b is a variable: it may be a b² or (ab)²."""
    for word in re.findall(rf"(?<![A-Za-z_\\])[A-Za-z]{{2,3}}(?=[{SUPERSCRIPT_DIGITS}])", text):
        if word not in {*products, *GREEK, *FUNCTIONS} and not set(word).isdisjoint(known):
            cause = f"it is not clear what is raised; write ({word}) or {'*'.join(word)}"
            raise refusal(text, cause)


def spaced(text: str, products: Mapping[str, Sequence[str]]) -> str:
    """With those words taken apart, so that uv² is u v², as it is in print."""

    def apart(name: re.Match[str]) -> str:
        is_command = text[: name.start()].endswith("\\")
        return name[0] if is_command else " ".join(products.get(name[0], [name[0]]))

    return WRITTEN_NAME.sub(apart, text)


def is_printed(text: str) -> bool:
    """Whether it is written as in print, where the signs of products are left out."""
    called = set(re.findall(r"([A-Za-z_]\w*) *\(", text, re.ASCII)) - FUNCTIONS.keys()
    typeset = not set(text).isdisjoint(f"{SUPERSCRIPT_DIGITS}√")
    try:
        return typeset or bool(called) or omits_products(text, FUNCTIONS)
    except InputError:
        # Only printed notation has two readings. The reader will say which.
        return True


def whole_words(texts: Sequence[str], others: Collection[str]) -> dict[str, str]:
    """Stand-ins for the variables that the notation would not read as one name: Δx, ℓ, max.

    `others` are the variables that are known from elsewhere.
    """
    words = dict.fromkeys(word for text in texts for word in _WORD.findall(text))
    joined = ", ".join(texts) + ","

    def is_whole(word: str) -> bool:
        if word in FUNCTIONS or (keyword.iskeyword(word) and word != "lambda"):
            as_operator = rf"\b{word}\b\s*[^-+*/^<>=!≤≥≠−·×),\s]"
            return word not in ("and", "or", "not") and not re.search(as_operator, joined)
        if re.fullmatch(r"[Δδ][A-Za-z]\w*", word, re.ASCII):
            return word[0] not in words
        if word in others or word[1:] in ("min", "max"):
            return not word.isascii() and not re.search(rf"{word} *\(", joined)
        return any(c.isalpha() and not c.isascii() and c not in _KNOWN_LETTERS for c in word)

    def stands_apart(word: str) -> bool:
        """Whether it is like αβ, and neither α nor β is used anywhere else."""
        rest = spellings(replaced(joined, {word: "0"})).keys() | map(python_spelling, others)
        parts = spellings(word).keys()
        return len(parts) > 1 and parts.isdisjoint({*rest, "pi", *FUNCTIONS})

    def stand_ins(chosen: Iterable[str]) -> dict[str, str]:
        return {word: f"_word{k}" for k, word in enumerate(chosen)}

    sure = [word for word in words if is_whole(word)]
    every = stand_ins([*sure, *(w for w in words if w not in sure and stands_apart(w))])
    if len(every) > len(sure) and any(is_printed(replaced(text, every)) for text in texts):
        return stand_ins(sure)
    return every


def replaced(text: str, stand_ins: Mapping[str, str]) -> str:
    """With stand-ins for some words."""
    return _WORD.sub(lambda word: stand_ins.get(word[0], word[0]), text)


def python_spelling(name: str) -> str:
    """The name as the reader spells it, if it can."""
    try:
        return to_python(name, ())
    except InputError:
        return name
