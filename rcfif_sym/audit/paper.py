"""A paper's scheme, and the five kinds of entry that can be stated about it."""

from collections.abc import Iterable, Mapping
from typing import Any

from rcfif_sym.audit.entries.error import ErrorConstant
from rcfif_sym.audit.entries.example import CLAIMS, Example
from rcfif_sym.audit.entries.formula import PrintedFormula
from rcfif_sym.audit.entries.order import Order
from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.language.faults import (
    at,
    at_key,
    check_keys,
    list_of,
    table_of,
    text_of,
    unknown,
)
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.proof.claims import Claim, Fault, Verdict
from rcfif_sym.symbolic.scheme import Scheme

#: The class of each kind of entry, in the order in which a file's entries are read.
ENTRIES: dict[str, Any] = {
    "formula": PrintedFormula,
    "theorem": Theorem,
    "error": ErrorConstant,
    "order": Order,
    "example": Example,
}
#: The keys that every entry may have beside its id.
COMMON = ("where", "expect", "note", "rests_on", "fault", "remedy", "correction", "like")
#: What an entry does not take over from the one that it is `like`.
_OWN = ("id", "expect", "note", "fault", "remedy", "correction", "like")
_CHOICES: dict[str, list[str]] = {"fault": list(Fault), "expect": list(Verdict)}


class Paper:
    """What a paper states about one scheme. Each method declares an entry, and returns its `Claim`.

    The keywords are the keys of a paper file, with `conditions` for `if`. `scheme` is a `Scheme`
    or the name of one. A mistake raises an `InputError` with the entry, the key and the cause.
    """

    def __init__(
        self,
        scheme: Scheme | str,
        *,
        fractal: bool = True,
        constants: Iterable[str] | str = (),
        define: Mapping[str, Any] | None = None,
        assume: Iterable[str] | str = (),
        title: str = "",
        source: str = "",
    ) -> None:
        scheme = scheme if isinstance(scheme, Scheme) else Scheme.named(scheme)
        self.setting = Setting(scheme, fractal, constants, define, assume)
        self.title, self.source = title, source
        #: The claims that have been declared, in order.
        self.claims: list[Claim] = []
        self._keys: dict[tuple[str, str], Mapping[str, Any]] = {}
        self._theorems: dict[str, Theorem | None] = {}

    def formula(self, id: str, **keys: Any) -> Claim:
        """A printed formula: `printed` equals what `of` names, such as "P[1]" or "R'"."""
        return self._declare("formula", id, keys)

    def theorem(self, id: str, **keys: Any) -> Claim:
        """For `data` of a kind, `conditions` on every interval give S the shape `then`."""
        return self._declare("theorem", id, keys)

    def error(self, id: str, **keys: Any) -> Claim:
        """‖f − s‖ ≤ `constant` · hᵏ ‖f⁽ᵏ⁾‖ with k = `derivative`, under any `conditions`."""
        return self._declare("error", id, keys)

    def order(self, id: str, **keys: Any) -> Claim:
        """The error has this `order` at least, with some `parameters`, `alpha` and `slopes`."""
        return self._declare("order", id, keys)

    def example(self, id: str, **keys: Any) -> Claim:
        """The spline through `x` and `y` has a `shape`, or `meets` a theorem declared before."""
        return self._declare("example", id, keys)

    def add(self, kind: str, entry: Mapping[str, Any]) -> Claim:
        """Declare an entry from its table in a paper file."""
        name = table_of(entry).get("id")
        with at(f"{kind} {quoted(name)}" if name else f"a {kind} without an id"):
            if kind == "theorem" and isinstance(name, str):
                self._theorems.setdefault(name, None)
            required, optional = ENTRIES[kind].KEYS
            check_keys(
                entry := self._inherited(kind, entry), ("id", *required), (*optional, *COMMON)
            )
            with at_key("id"):
                if any(claim.id == text_of(name) for claim in self.claims):
                    raise InputError("another entry has this id")
            self._keys[kind, text_of(name)] = entry
            more = [self._theorems] if kind == "example" else []
            check = ENTRIES[kind].read(self.setting, entry, *more)
            claim = Claim(entry["id"], statement=check.statement, check=check, **_common(entry))
        if kind == "theorem":
            self._theorems[claim.id] = check
        self.claims.append(claim)
        return claim

    def _declare(self, kind: str, name: str, keys: dict[str, Any]) -> Claim:
        renamed = {"if" if key in ("conditions", "if_") else key: v for key, v in keys.items()}
        if isinstance(theorem := renamed.get("meets"), Claim):
            renamed["meets"] = theorem.id
        return self.add(kind, {"id": name, **renamed})

    def _inherited(self, kind: str, entry: Mapping[str, Any]) -> Mapping[str, Any]:
        """With the keys of the entry that it is `like`, where it has none of its own."""
        if "like" not in entry:
            return entry
        with at_key("like"):
            if (kind, name := text_of(entry["like"])) not in self._keys:
                raise unknown(f"earlier {kind}", name, [n for k, n in self._keys if k == kind])
        left_out = set(_OWN)
        if kind == "example":
            left_out |= {"d", "slopes"} if entry.keys() & {"d", "slopes"} else set()
            left_out |= {*CLAIMS} if entry.keys() & {*CLAIMS, "pieces"} else set()
        return {k: v for k, v in self._keys[kind, name].items() if k not in left_out} | dict(entry)


def _common(entry: Mapping[str, Any]) -> dict[str, Any]:
    """The fields of a claim that are the same for every kind."""
    found: dict[str, Any] = {"where": ""}
    for key in ("where", "note", "remedy", "correction", "fault", "expect"):
        if key in entry:
            with at_key(key):
                found[key] = text_of(entry[key])
                choices = _CHOICES.get(key)
                if choices and found[key] not in choices:
                    raise unknown("word", found[key], choices)
    with at_key("rests_on"):
        found["rests_on"] = list(map(text_of, list_of(entry.get("rests_on", []))))
    return {"expected" if key == "expect" else key: value for key, value in found.items()}
