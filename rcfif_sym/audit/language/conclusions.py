"""What a theorem or an example says of S, and its decision for one spline."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from rcfif_sym import limits
from rcfif_sym.audit.language.arithmetic import is_rational
from rcfif_sym.audit.language.conditions import ZERO
from rcfif_sym.audit.language.faults import list_of, text_of, unknown
from rcfif_sym.audit.language.names import WHOLE, primes
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.errors import InputError
from rcfif_sym.formula.conditions import divisors, split
from rcfif_sym.formula.exact import evaluate
from rcfif_sym.formula.tree import Comparison, Formula
from rcfif_sym.fractal.sign.decide import WORK
from rcfif_sym.numbers import Exact, quoted, to_text
from rcfif_sym.shape.certify.decision import Certification, certify
from rcfif_sym.spline.hermite import HermiteFIF

#: Each shape, as the signs that it asks of derivatives. None is strict, as in `certify`.
SHAPES = {
    "positive": [(0, 1)],
    "negative": [(0, -1)],
    "increasing": [(1, 1)],
    "decreasing": [(1, -1)],
    "convex": [(2, 1)],
    "concave": [(2, -1)],
    "constant": [(1, 1), (1, -1)],
    "linear": [(2, 1), (2, -1)],
}
_SYNONYMS = {
    "nonnegative": "positive",
    "nonpositive": "negative",
    "nondecreasing": "increasing",
    "nonincreasing": "decreasing",
}
_SUBJECTS = ("S", "S1", "S2")
#: S, S′ or S″, perhaps with its argument.
_SUBJECT = re.compile(r"(?<![A-Za-z_])S(?!\w) ?(['′″]*)( ?\(x\))?")


@dataclass(frozen=True)
class Conclusion:
    """sign · (S⁽ᵛ⁾ − bound) ≥ 0, or > 0 if it is `strict`. For ν = 2, S is convex or concave.

    The bound is a polynomial in x, the constants and the names of the whole spline.
    """

    nu: int
    sign: int
    bound: Formula = ZERO
    strict: bool = False

    @property
    def shape(self) -> str | None:
        """Its name, if it is a plain shape."""
        plain = self.bound == ZERO and not self.strict
        return next(n for n, s in SHAPES.items() if s == [(self.nu, self.sign)]) if plain else None

    def level(self, values: Mapping[str, Exact]) -> Formula:
        """The bound for one spline, as a formula in x."""
        return self.bound.substitute({name: values[name] for name in self.bound.names - {"x"}})

    def decide(self, S: HermiteFIF, values: Mapping[str, Exact], work: int = WORK) -> Certification:
        """Whether S has it. `values` holds the constants, and the names of the whole spline."""
        level, side = self.level(values), self.sign < 0
        if self.bound == ZERO and (self.nu, self.sign) != (0, -1):
            found = certify(S, Conclusion(self.nu, self.sign).shape or "", work=work)
        elif level.names:
            above, below = (level, None)[:: self.sign]
            found = certify(S, above=above, below=below, work=work)
        else:
            band = (evaluate(level, {}), None)[:: self.sign]
            bounds, slope_bounds = (None, band) if self.nu else (band, None)
            found = certify(S, bounds=bounds, slope_bounds=slope_bounds, work=work)
        if not self.strict or found.holds is False:
            return found
        for x, value in zip(S.x, (S.d or ()) if self.nu else S.y, strict=True):
            if value == evaluate(level, {"x": x}):
                where = f"S{'′' * self.nu}({to_text(x)}) = {to_text(value)}"
                return Certification(False, (x,), f"{where}, which is not {'><'[side]} the bound")
        return Certification(None, None, "only the weak inequality can be decided for one spline")

    def __str__(self) -> str:
        sign = "≥≤><"[(self.sign < 0) + 2 * self.strict]
        return (
            f"S is {self.shape}" if self.shape else f"S{'′' * self.nu} {sign} {self.bound.text()}"
        )


def read_conclusions(setting: Setting, then: object) -> tuple[Conclusion, ...]:
    """Shapes by name, and inequalities on S or S′."""
    found: list[Conclusion] = []
    for text in map(text_of, list_of(then)):
        if re.search("[<>≤≥⩽⩾=]", text):
            plain = _SUBJECT.sub(lambda found: f"S{primes(found[1]) or ''} ", text)
            related = setting.comparisons(plain, (*_SUBJECTS, "x"))
            found += [_inequality(setting, c, text) for whole in related for c in split(whole)]
        else:
            for word in shape_words(text):
                if (name := _SYNONYMS.get(word, word)) not in SHAPES:
                    raise unknown("shape", word, SHAPES)
                found += [Conclusion(*each) for each in SHAPES[name]]
        limits.CONDITIONS.check(len(found), "the list")
    if not found:
        raise InputError("it names no shape")
    return tuple(dict.fromkeys(found))


def shape_words(text: str) -> list[str]:
    """The shapes, or the kinds of data, in a phrase such as "Non-negative and convex"."""
    plain = re.sub(r"monoton\w* (?=(non|in|de))", "", text.lower().replace("non-", "non"))
    words = re.split(r", and |, | and ", plain)
    if any(word.startswith("monoton") for word in words):
        raise InputError(f"{quoted(text)} has no direction: say increasing or decreasing")
    return words


def in_words(then: tuple[Conclusion, ...]) -> str:
    """S is increasing and convex, and S ≤ 1."""
    shapes = " and ".join(each.shape for each in then if each.shape)
    shapes = shapes.replace("increasing and decreasing", "constant")
    others = [str(each) for each in then if not each.shape]
    return " and ".join([f"S is {shapes}"] * bool(shapes) + others)


def _inequality(setting: Setting, relation: Comparison, text: str) -> Conclusion:
    subject, bound, sign = relation.left, relation.right, 1 if ">" in relation.sign else -1
    if subject.value not in _SUBJECTS:
        subject, bound, sign = bound, subject, -sign
    if subject.value not in _SUBJECTS or relation.sign in ("==", "!="):
        raise InputError(
            f'{quoted(text)} must compare S or S′ with a bound, as "S >= m*x + k" does'
        )
    nu, strict = _SUBJECTS.index(subject.value), "=" not in relation.sign
    if nu == 2 and (strict or bound != ZERO):
        raise InputError(f"{quoted(text)} cannot be checked: S″ may only be ≥ 0 or ≤ 0")
    for name in sorted(bound.names - {*WHOLE, *setting.constants, *["x"][nu:]}):
        raise InputError(
            f"in {quoted(text)}, the bound uses {setting.shown(name)}; it may hold constants, the"
            " data at the two ends and, for S itself, x"
        )
    if divisors(bound) or not is_rational(bound):
        raise InputError(f"in {quoted(text)}, the bound is not a polynomial")
    if nu > setting.scheme.smoothness and (strict or bound != ZERO):
        raise InputError(f"{quoted(text)} needs a scheme whose splines have a derivative")
    return Conclusion(nu, sign, bound, strict)
