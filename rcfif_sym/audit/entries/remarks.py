"""What is said beside a theorem's verdict: a repair, or conditions that ask too much."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rcfif_sym.audit.curves.curve import Curve
from rcfif_sym.audit.curves.drawing import Drawer
from rcfif_sym.audit.finding import Remark, listed
from rcfif_sym.audit.language.conclusions import in_words
from rcfif_sym.audit.language.conditions import Condition
from rcfif_sym.audit.language.setting import Setting
from rcfif_sym.audit.theorem.own import own_conditions
from rcfif_sym.audit.theorem.proving import Attempt
from rcfif_sym.audit.theorem.record import Case
from rcfif_sym.audit.theorem.signs import Stuck
from rcfif_sym.formula.tree import Comparison
from rcfif_sym.proof.claims import as_text

_DRAWS = 30
#: A failed search is slow, and without a needed condition very many fail. Tuned by experiment.
_FAILURES = 6


def repair(setting: Setting, case: Case) -> Iterator[Remark]:
    """The engine's conditions, if they are proved for this case."""
    if (own := _own(setting, case)) is not None:
        text = f"{in_words(case.then)} if {listed(map(str, own))}" if own else "none are needed"
        yield Remark("repair", f"the engine's own conditions, which are proved: {text}")


def unused(
    setting: Setting, conditions: Sequence[Condition], cases: Sequence[Case]
) -> Iterator[Remark]:
    """Each condition without which all the others still give a proof."""
    for condition in conditions:
        others = [other for other in conditions if other is not condition]
        if all(_is_proved(setting, others, case, _FAILURES // len(case.then)) for case in cases):
            yield Remark(
                "unused", f"the condition {condition} is not needed: the proof does not use it"
            )


def stricter(setting: Setting, conditions: Sequence[Condition], case: Case) -> Iterator[Remark]:
    """A spline that the engine's conditions admit and these do not, if they seem to admit less.

    The very edge of a condition does not count, nor does a condition that holds a constant.
    """
    if (own := _own(setting, case)) is None:
        return
    theirs, ours = (Drawer(setting, case.data, each, 0) for each in (conditions, own))
    closed = [_closed(c) for c in conditions if c.names.isdisjoint(setting.constants)]
    for curve in _drawn(ours):
        if found := _outside(curve, closed):
            if any(_outside(other, list(map(_closed, own))) for other in _drawn(theirs)):
                return
            i, condition = found
            values = curve.on(i).of(sorted(condition.names))
            at = ", ".join(f"{setting.shown(name)} = {as_text(v)}" for name, v in values.items())
            shown = "; ".join(map(str, own)) or "none"
            yield Remark(
                "stricter",
                f"it is stricter than the engine's conditions ({shown}):"
                f" they admit {at}, which {condition} rules out",
            )
            return


def _drawn(drawer: Drawer) -> Iterator[Curve]:
    curves = filter(None, (drawer.draw(3 * k // _DRAWS, boldness=0.1) for k in range(_DRAWS)))
    return filter(drawer.admits, curves)


def _outside(curve: Curve, conditions: Sequence[Condition]) -> tuple[int, Condition] | None:
    return next(((i, c) for i, c, cause in curve.breaches(conditions) if not cause), None)


def _closed(condition: Condition) -> Condition:
    left, sign, right = condition.relation.left, condition.relation.sign, condition.relation.right
    weak = Comparison(left, "==", left) if sign == "!=" else Comparison(left, f"{sign[0]}=", right)
    return replace(condition, relation=weak)


def _own(setting: Setting, case: Case) -> tuple[Condition, ...] | None:
    found = [next(own_conditions(setting.scheme, setting.fractal, c), None) for c in case.then]
    if None in found:
        return None
    own = setting.conditions([text for texts in found for text in texts or ()])
    return own if _is_proved(setting, own, case) else None


def _is_proved(
    setting: Setting, conditions: Sequence[Condition], case: Case, failures: int | None = None
) -> bool:
    attempts = (Attempt(setting, conditions, case, conclusion) for conclusion in case.then)
    try:
        return not any(attempt.run(failures).is_empty for attempt in attempts)
    except Stuck:
        return False
