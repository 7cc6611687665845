"""The sentences of a statement. They are made from the declaration, never written beside it."""

from collections.abc import Mapping, Sequence

from rcfif_sym.audit.language.faults import list_of, text_of
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.formula.letters import superscript
from rcfif_sym.formula.tree import Formula


def condition_texts(items: object) -> list[str]:
    """The conditions of an `if`, as they were typed."""
    return [
        f"where {_joined(item['when'])}: {_joined(item['need'])}"
        if isinstance(item, Mapping)
        else text_of(item)
        for item in list_of(items)
    ]


def rules_in_words(setting: Setting, rules: Mapping[str, Formula]) -> str:
    """α = a³/2, r = 3."""
    return ", ".join(
        f"{Formula.named(setting.shown(n)).text()} = {r.text()}" for n, r in rules.items()
    )


def error_bound(k: int) -> str:
    """The bound on the error by derivative k."""
    n = superscript(str(k))
    return f"‖f − s‖ ≤ c h{n} ‖f⁽{n}⁾‖"


def in_full(
    setting: Setting, sentences: Sequence[str], texts: Sequence[str], assuming: bool = True
) -> str:
    """The sentences, then the abbreviations that `texts` use, and what is assumed throughout."""
    throughout = [*setting.assumptions, *["α = 0"] * (not setting.fractal)] * assuming
    here = [*setting.abbreviations(texts), *throughout]
    return ". ".join([*sentences, *[f"Here {', '.join(here)}"] * bool(here)]) + "."


def _joined(texts: object) -> str:
    return " and ".join(map(text_of, list_of(texts)))
