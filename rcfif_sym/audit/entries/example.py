"""A printed example: its curve has a shape, and its numbers meet a theorem's conditions."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple, Self

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.hunting import Counterexample
from rcfif_sym.audit.entries.breaches import Breach, breaches
from rcfif_sym.audit.entries.numbers import is_rounded, read_curves
from rcfif_sym.audit.entries.theorem import Theorem
from rcfif_sym.audit.finding import Finding, Remark, listed
from rcfif_sym.audit.language.conclusions import Conclusion, in_words, read_conclusions
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.faults import at, at_key, check_keys, list_of, text_of, unknown
from rcfif_sym.audit.language.setting import Setting, plain_name
from rcfif_sym.audit.language.wording import condition_texts, in_full
from rcfif_sym.errors import InputError
from rcfif_sym.formula.tree import Formula
from rcfif_sym.numbers import show
from rcfif_sym.proof.claims import Effort, Outcome, Verdict, counted
from rcfif_sym.symbolic.splines.rules import DIGITS

#: The keys that say something of the curve.
CLAIMS = ("shape", "meets", "if")
_MOST_SHOWN, _MOST_LISTED = 20, 10


class _Piece(NamedTuple):
    """A spline, and what is said of it."""

    curve: Curve
    shape: tuple[Conclusion, ...]
    meets: Mapping[str, Theorem]
    conditions: tuple[Condition, ...]
    words: str

    @property
    def ends(self) -> str:
        x = self.curve.columns["x"]
        return f"[{show(x[0])}, {show(x[-1])}]"


@dataclass(frozen=True)
class Example:
    """Splines pasted end to end; nearly always just one."""

    pieces: tuple[_Piece, ...]
    statement: str
    #: Whether some of the numbers stand for irrational ones.
    rounded: bool

    KEYS = ("x", "y"), ("d", "dd", "slopes", "alpha", "parameters", "pieces", *CLAIMS)

    @classmethod
    def read(
        cls, setting: Setting, entry: Mapping[str, Any], theorems: Mapping[str, Theorem | None]
    ) -> Self:
        """From the keys of a paper file. A theorem that could not be read is None."""
        with at_key("pieces"):
            parts = list_of(entry.get("pieces", []))
            for part in parts:
                check_keys(part, ("to",), CLAIMS)
        curves = read_curves(setting, entry, [part["to"] for part in parts])
        pieces = []
        for k, (curve, part) in enumerate(zip(curves, parts or [{}], strict=True), 1):
            with at(f"piece {k}" * bool(parts)):
                pieces.append(_read_piece(curve, {**entry, **part}, theorems))
        if not any(piece.words for piece in pieces):
            raise InputError("it claims nothing: give the key 'shape' or 'meets'")
        said = [f"on {p.ends}, " * bool(parts) + p.words for p in pieces if p.words]
        knots = counted(sum(curve.count for curve in curves) + 1, "point")
        claim = f"Through the {knots}, with {_numbers(setting, entry)}: {'; '.join(said)}"
        used = [text for part in (entry, *parts) for text in condition_texts(part.get("if", []))]
        rounded = is_rounded(setting, entry)
        sentences = [claim, *[f"Roots are rounded to {DIGITS} digits"] * rounded]
        return cls(tuple(pieces), in_full(setting, sentences, used, assuming=False), rounded)

    def __call__(self, _: Effort) -> Outcome:
        """The shape is decided by `certify`, and each condition is worked out exactly."""
        broken, doubts = list[Breach](), list[str]()
        offsets = accumulate((piece.curve.count for piece in self.pieces), initial=0)
        for piece, offset in zip(self.pieces, offsets, strict=False):
            found, open_questions = breaches(
                piece.curve, piece.meets, piece.conditions, piece.shape
            )
            broken += [breach._replace(interval=breach.interval + offset) for breach in found]
            doubts += open_questions
        narrow = [breach for breach in broken if self.rounded and breach.is_narrow]
        broken = [breach for breach in broken if breach not in narrow]
        doubts += [f"{breach}, but perhaps only by rounding" for breach in narrow[:1]]
        curves = tuple(piece.curve for piece in self.pieces)
        try:
            decisions = list(self._decisions())
        except InputError:
            # Numbers that break the scheme's own conditions give no spline at all.
            if not broken:
                raise
            decisions, curves = [], ()
        faults = [d for d in decisions if d.found.holds is False]
        doubts += [d.found.reason for d in decisions if d.found.holds is None]
        remarks = [Remark("breaks", str(breach)) for breach in broken[:_MOST_SHOWN]]
        remarks += [Remark("breaks", f"and {len(broken) - _MOST_SHOWN:,} more")] * (
            len(broken) > _MOST_SHOWN
        )
        witness: Mapping[str, Any]
        if faults:
            evidence, witness = faults[0].found.reason, {"at": faults[0].found.witness}
        elif broken:
            harmless = "; the curve has its shape all the same" * (bool(decisions) and not doubts)
            evidence, witness = str(remarks.pop(0).text) + harmless, broken[0].witness
        else:
            reasons = dict.fromkeys(d.found.reason.removeprefix("proved ") for d in decisions)
            met = ["every condition holds, exactly"] * any(
                p.meets or p.conditions for p in self.pieces
            )
            verdict = Verdict.UNDECIDED if doubts else Verdict.PROVED
            return Finding(verdict, "; ".join(doubts or [*reasons, *met]), curves=curves)
        return Finding(
            Verdict.REFUTED,
            evidence,
            witness,
            curves=curves,
            counterexample=faults[0] if faults else None,
            seek_remarks=lambda: remarks,
        )

    def _decisions(self) -> Iterator[Counterexample]:
        for piece in self.pieces:
            S, values = piece.curve.spline(), piece.curve.on(0)
            for conclusion in piece.shape:
                for name in sorted(conclusion.bound.names & set(piece.curve.setting.constants)):
                    if name not in piece.curve.columns:
                        raise InputError(f"key 'parameters': the shape needs a value for {name}")
                yield Counterexample(piece.curve, conclusion, conclusion.decide(S, values))


def _numbers(setting: Setting, entry: Mapping[str, Any]) -> str:
    """The scalings and the parameters, as they were typed."""
    given = {"alpha": entry.get("alpha", 0)} if setting.fractal else {}
    given |= entry.get("parameters", {})
    texts = []
    for key, value in given.items():
        items = [" ".join(str(item).split()) for item in list_of(value)]
        shown = ", ".join(items if len(items) <= _MOST_LISTED else [*items[:3], "…", items[-1]])
        name = Formula.named(plain_name(key)).text()
        texts.append(
            f"{name} = ({shown})" if isinstance(value, list | tuple) else f"{name} = {shown}"
        )
    slopes = "the given" if "d" in entry else entry.get("slopes", "arithmetic")
    bends = "the given second derivatives" if "dd" in entry else "their arithmetic slopes as dd"
    jets = [f"{slopes} slopes", bends][: setting.scheme.smoothness]
    return listed(jets + texts or ["no parameters"])


def _read_piece(
    curve: Curve, keys: Mapping[str, Any], theorems: Mapping[str, Theorem | None]
) -> _Piece:
    with at_key("shape"):
        shape = read_conclusions(curve.setting, keys["shape"]) if "shape" in keys else ()
    with at_key("if"):
        conditions = curve.setting.conditions(keys.get("if", []))
    meets = {}
    with at_key("meets"):
        for name in map(text_of, list_of(keys.get("meets", []))):
            if name not in theorems:
                raise unknown("theorem", name, theorems)
            if (theorem := theorems[name]) is None:
                raise InputError(f"the theorem {name} has a mistake of its own")
            meets[name] = theorem
    said = [in_words(shape)] * bool(shape)
    said += [f"the conditions of {' and '.join(meets)} hold"] * bool(meets)
    said += [f"{text} on every interval" for text in condition_texts(keys.get("if", []))]
    return _Piece(curve, shape, meets, conditions, ", and ".join(said))
