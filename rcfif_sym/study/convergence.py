"""Convergence studies: the error, its bounds and its observed order on finer and finer meshes."""

from collections.abc import Collection, Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.numbers import BITS_PER_DIGIT, quoted
from rcfif_sym.progress import track
from rcfif_sym.study import notes, request
from rcfif_sym.study.function.norms import HIGHEST, Norms, norms
from rcfif_sym.study.function.values import Function, bits_for, magnitude
from rcfif_sym.study.measuring.one_mesh import Measurement, measure
from rcfif_sym.study.results import Row, Study, observed_order, size

if TYPE_CHECKING:
    from rcfif_sym.symbolic.scheme import Scheme

MESHES = (4, 8, 16, 32, 64, 128, 256)
DIGITS = 40
#: A coarse mesh is sampled more densely, and so costs as much as one of this many intervals.
_LEAST_COST = 64


def converge(
    f: Any,
    interval: Iterable[Any] = (0, 1),
    *,
    slopes: str = "exact",
    alpha: object = 0,
    r: object = None,
    meshes: Iterable[int] = MESHES,
    grading: object = 1,
    digits: int = DIGITS,
    scheme: "Scheme | str | None" = None,
    parameters: Mapping[str, object] | None = None,
    executor: Executor | None = None,
) -> Study:
    """Interpolate `f`, text in x or a SymPy expression, on finer meshes, and measure ‖f − S‖.

    `slopes` is "exact" or the name of an estimate. `alpha` and `r` are numbers, or rules in each
    interval's data; `r` is 3 by default, and may also be "monotone" (4.11) or "convex" (4.21).
    `meshes` are numbers of intervals n, with knots at the shares (i/n)^grading.
    `digits` is the least precision: it is raised where the error needs more. `scheme` is another
    `Scheme`, or its name, and `parameters` holds its numbers or rules. An `executor` runs
    the meshes side by side, with the same result.
    """
    function = request.read_function(f, interval, digits)
    counts = request.read_meshes(meshes)
    experiment = request.read_experiment(slopes, alpha, r, grading, scheme, parameters)
    if not isinstance(executor, Executor | None):
        raise InputError(f"executor must be a concurrent.futures.Executor, not {quoted(executor)}")
    _check_work(counts, digits)
    survey = norms(function, max(HIGHEST, 2 * experiment.smoothness + 2))
    digits += _cancelled_digits(function, survey)
    _check_work(counts, digits)

    job = partial(measure, replace(function, bits=bits_for(digits)), experiment, survey)
    results = executor.map(job, counts) if executor else map(job, counts)
    found = list(track(results, "Refining the mesh", len(counts)))
    pairs = pairwise((one.h, one.error) for one in found)
    orders = [None, *(observed_order(coarse, fine) for coarse, fine in pairs)]
    exceeded = _exceeded(found)
    rows = tuple(_row(one, order, exceeded) for one, order in zip(found, orders, strict=True))
    kind = notes.kind_of_norms(survey, rows)
    return Study(
        notes.setup(function, experiment),
        orders[-1],
        rows,
        kind,
        (
            *notes.on_names(experiment),
            *notes.on_errors(survey, experiment, found, rows),
            *notes.on_bounds(survey, experiment, found, kind),
            *(notes.on_exceeded(name, one, survey) for name, one in exceeded.items()),
        ),
    )


def _check_work(counts: list[int], digits: int) -> None:
    work = digits * sum(max(count, _LEAST_COST) for count in counts)
    limits.STUDY_WORK.check(work, f"a study of these {len(counts)} meshes at {digits} digits")


def _cancelled_digits(f: Function, survey: Norms) -> int:
    """The digits by which f exceeds its distance from a cubic, as in 1e100 + exp(x)."""
    if survey.smoothness < HIGHEST or not survey.attained[HIGHEST]:
        return 0
    ratio = survey.sizes[0] / (survey.attained[HIGHEST] * f.width**HIGHEST)
    return max(int(magnitude(ratio) / BITS_PER_DIGIT), 0)


def _exceeded(found: list[Measurement]) -> dict[str, Measurement]:
    """Each bound that an error exceeds, with the finest mesh on which it does."""
    return {
        name: one
        for one in found
        for name, bound in one.bounds._asdict().items()
        if bound is not None and bound < one.error
    }


def _row(found: Measurement, order: float | None, withheld: Collection[str]) -> Row:
    c4, c1, sharper = (
        None if bound is None or name in withheld else size(bound, upwards=True)
        for name, bound in found.bounds._asdict().items()
    )
    where = size(found.where) if found.error else None
    h, error = size(found.h), size(found.error)
    digits = int(found.bits / BITS_PER_DIGIT)
    return Row(found.intervals, h, error, c4, order, c1, sharper, where, digits)
