"""What a study says in words: its settings, and how far its figures can be trusted."""

from collections.abc import Iterator, Sequence
from typing import Literal, TypeAlias

from rcfif_sym.formula.reader import read_formula
from rcfif_sym.numbers import as_decimal, show
from rcfif_sym.study.function.norms import HIGHEST, Norms
from rcfif_sym.study.function.values import Function
from rcfif_sym.study.measuring.experiment import Experiment
from rcfif_sym.study.measuring.one_mesh import Measurement
from rcfif_sym.study.measuring.paper_tensions import CHOICES
from rcfif_sym.study.results import Row

_Kind: TypeAlias = Literal["rigorous", "sampled"] | None

#: The last two orders may differ by this much in a study that has settled.
_SETTLED = 0.15


def setup(f: Function, experiment: Experiment) -> str:
    """The function and the settings."""
    parts = [f"f = {f.text} on [{show(f.low, 17)}, {show(f.high, 17)}]"]
    if scheme := experiment.scheme:
        unnamed = f"with denominator {scheme.text}"
        unnamed += f" and numerator {scheme.numerator_text}" if scheme.numerator_text else ""
        parts.append(f"the C{'⁰¹²'[scheme.smoothness]} scheme {scheme.name or unnamed}")
    if scheme is None or scheme.smoothness:
        parts.append(f"{experiment.slopes} slopes")
    rules = [("alpha", experiment.alpha), *experiment.parameters.items()]
    parts += [f"{name} = {rule}" for name, rule in rules]
    if experiment.shape:
        parts.append(f"the {experiment.shape} r of {CHOICES[experiment.shape][0]}")
    uniform = experiment.grading == 1
    parts.append("uniform meshes" if uniform else f"meshes of grading {show(experiment.grading)}")
    return ", ".join(parts)


def on_names(experiment: Experiment) -> Iterator[str]:
    """What a name means in each rule, where a parameter has taken that of the interval's share."""
    for name in sorted({"a", "a_i"} & experiment.parameters.keys()):
        rules = (experiment.alpha, *experiment.parameters.values())
        if any(name in read_formula(rule).names for rule in rules):
            yield (
                f"In alpha, {name} is the interval's share h/H. In the rule of a parameter it is"
                f" the scheme's parameter {name}, and the share is written h/H."
            )


def kind_of_norms(norms: Norms, rows: Sequence[Row]) -> _Kind:
    """How the norms in the bounds were found."""
    if {(row.bound, row.bound_c1, row.sharper) for row in rows} == {(None, None, None)}:
        return None
    needed = HIGHEST if any(row.bound is not None for row in rows) else 1
    return "rigorous" if norms.rigorous > needed else "sampled"


def on_errors(
    norms: Norms, experiment: Experiment, found: Sequence[Measurement], rows: Sequence[Row]
) -> Iterator[str]:
    """Why an order is missing or should be doubted."""
    if exact := [row for row in rows if not row.error]:
        meshes = "every mesh" if len(exact) == len(rows) else f"{len(exact)} of the meshes"
        yield (
            f"On {meshes} the spline reproduces f exactly, as far as {exact[0].digits} digits can"
            " tell, so no order is observed there."
        )
    if not norms.complete:
        yield "f has more singular points than could be listed: the error at others may be larger."
    # For a wave of frequency k, ‖f″‖/‖f′‖ is k.
    if rows[-1].error and norms.smoothness > 1:
        slope, bend = norms.attained[1:3]
        if experiment.grading == 1 and slope and found[-1].h * bend > 2 * slope:
            yield "f varies faster than the finest mesh resolves: the order needs finer meshes."
    before, last = [None, *(row.order for row in rows)][-2:]
    if before is not None and last is not None and abs(last - before) > _SETTLED:
        yield f"The order has not settled ({before:z.2f}, then {last:z.2f}): try finer meshes."
    elif last is not None and last < _SETTLED:
        yield "The error hardly falls, or grows, as the mesh is refined."
    if experiment.shape and (breaches := [one for one in found if one.breach]):
        yield (
            f"On {len(breaches)} of the meshes the scalings or slopes break the conditions of"
            f" {CHOICES[experiment.shape][1]}, so the shape is not guaranteed: first with"
            f" {breaches[0].intervals} intervals, on {breaches[0].breach}."
        )


def on_bounds(
    norms: Norms, experiment: Experiment, found: Sequence[Measurement], kind: _Kind
) -> Iterator[str]:
    """Which bounds apply, and what they rest on."""
    if norms.smoothness < 1:
        needs = "Theorem 3.2 needs f in C⁴ and 3.3" if experiment.is_papers else "it needs f"
        yield f"No bound applies: {needs} in C¹, but {norms.fault}."
    elif any(one.bounds.sharper is None for one in found):
        yield (
            "No bound applies where there is no classical spline: without the scalings, the data"
            " leave the denominator not positive."
        )
    elif not experiment.is_papers:
        yield (
            "Theorems 3.2 and 3.3 are stated for the paper's scheme only. The sharper bound rests"
            " on Peano constants and on the distance from the classical spline."
        )
    elif norms.smoothness < HIGHEST:
        yield f"Theorem 3.2 does not apply: it needs f in C⁴, but {norms.fault}."
    if kind == "rigorous":
        yield "The norms of f's derivatives in the bounds are rigorous (interval arithmetic)."
    elif kind == "sampled":
        yield (
            "The bounds are estimates: the formula is singular at a point where f seems smooth,"
            " so the norms of f's derivatives are sampled."
        )


def on_exceeded(name: str, one: Measurement, norms: Norms) -> str:
    """Why a bound is withheld."""
    title = {"c4": "bound of Theorem 3.2", "c1": "bound of Theorem 3.3"}.get(name, "sharper bound")
    cause = (
        "The sampled norms miss a feature of f."
        if norms.rigorous <= norms.smoothness
        else "Its norms are rigorous, so this is a fault in the bound or in rcfif_sym."
    )
    return (
        f"The {title} is withheld: with {one.intervals} intervals it is"
        f" {as_decimal(getattr(one.bounds, name))}, below the error {as_decimal(one.error)}."
        f" {cause}"
    )
