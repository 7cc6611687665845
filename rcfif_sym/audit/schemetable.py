"""Reads the `[scheme]` table of a paper file."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from rcfif_sym import limits
from rcfif_sym.audit.language.faults import at_key, check_keys, list_of, text_of, unknown
from rcfif_sym.audit.language.names import ALIASES, BUILT_IN, REDUCED
from rcfif_sym.audit.language.setting import plain_name
from rcfif_sym.errors import InputError
from rcfif_sym.formula.reader import read_comparisons, read_formula
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.symbolic.declaration.names import OF_ONE_INTERVAL
from rcfif_sym.symbolic.scheme import Scheme

_KEYS = ("name", "denominator", "numerator", "smoothness", "assume", "fractal", "constants")


def read_scheme(
    keys: Mapping[str, Any], abbreviations: Mapping[str, Formula]
) -> tuple[Scheme, list[str]]:
    """The scheme, and the assumptions that are not its own."""
    check_keys(keys, (), _KEYS)
    with at_key("assume"):
        assume = list(map(text_of, list_of(keys.get("assume", []))))
        limits.CONDITIONS.check(len(assume), "the list")
    if ("name" in keys) == ("denominator" in keys):
        raise InputError("give the key 'denominator' or 'name', and not both")
    if "name" in keys:
        return _named(keys), assume
    texts, names = {}, {}
    for key in ("denominator", "numerator"):
        if key in keys:
            with at_key(key):
                text = text_of(str(keys[key]) if type(keys[key]) is int else keys[key])
                meant = (written := read_formula(text)).substitute(abbreviations)
                texts[key], names[key] = text if meant == written else str(meant), meant.names
    used = frozenset().union(*names.values())
    data = {*BUILT_IN, *ALIASES} - (names["denominator"] & {"a", *ALIASES})
    with at_key("constants"):
        outside = set(map(plain_name, list_of(keys.get("constants", [])))) - used
    indexed = {f"{n}_i": Formula.named(n) for n in used - data if f"{n}_i" not in used | data}
    with at_key("assume"):
        stated = {
            str(written): written.substitute({**indexed, **abbreviations})
            for text in assume
            for written in read_comparisons(text)
        }

    def within(admitted: set[str]) -> dict[str, Comparison]:
        return {
            text: relation
            for text, relation in stated.items()
            if relation.sign not in ("==", "!=")
            and relation.names.isdisjoint(outside | (data - admitted))
        }

    def scheme(own: Mapping[str, Comparison]) -> Scheme:
        given, smoothness = list(map(str, own.values())), keys.get("smoothness", 1)
        return Scheme(texts["denominator"], smoothness, given, numerator=texts.get("numerator"))

    # A scheme reads d_i > 0 as p > 0, which says the same only if α = 0. So it gets such an
    # assumption only if it cannot do without, and the paper keeps that one as it is written.
    classical = keys.get("fractal") is False
    plain = within({"h", "h_i", *REDUCED, *(OF_ONE_INTERVAL if classical else ())})
    others = [text for text in stated if text not in plain]
    try:
        return scheme(plain), others
    except InputError:
        for wider in map(within, ({"h_i", *OF_ONE_INTERVAL}, data)):
            if wider != plain:
                with suppress(InputError):
                    return scheme(wider), others
        raise


def _named(keys: Mapping[str, Any]) -> Scheme:
    with at_key("name"):
        if (name := text_of(keys["name"])) not in Scheme.names():
            raise unknown("scheme", name, Scheme.names())
    scheme = Scheme.named(name)
    for key in sorted(keys.keys() & {"numerator", "smoothness"}):
        if key == "numerator" or keys[key] != scheme.smoothness:
            raise InputError(f"key {key!r}: a named scheme has its own")
    return scheme
