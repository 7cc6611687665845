"""Splines of any scheme. Parameters are drawn, and its conditions then move them as they must.

A `Scheme` belongs to a higher layer, so it is known here only by what it can do.
"""

from typing import Any

from hypothesis import reject
from hypothesis import strategies as st

from rcfif_sym.errors import InputError, ShapeError
from rcfif_sym.fractal.column import objects
from rcfif_sym.numbers import exact, quoted
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.strategies.choices import ANY_R, GAP, POSITIVE, SHARE, SIGNED_SHARE
from rcfif_sym.strategies.data import SIGNS, Dataset, datasets

_PARAMETER = POSITIVE | ANY_R


def data_for(scheme: Any, shape: str | None) -> st.SearchStrategy[Dataset]:
    """Data of the shape, and of those that the scheme assumes."""
    if not (assumed := _admissible(scheme).assumed_shapes):
        return datasets(shape)
    names = {*assumed, *([] if shape in (None, "positive") else [shape])}
    if names >= TRENDS.keys() or names >= BENDS.keys():
        raise ShapeError(f"the scheme assumes {' and '.join(assumed)} data, not {shape} ones")
    source = datasets(sorted(names))
    return st.builds(_lifted, source, POSITIVE) if shape == "positive" else source


def of_scheme(
    scheme: Any, shape: str | None, rough: bool, bases: st.SearchStrategy[HermiteFIF], free: bool
) -> st.SearchStrategy[HermiteFIF]:
    """The scheme's splines on the data of `bases`. If these are `free`, their slopes may move."""
    needed = {"comonotone": TRENDS, "coconvex": BENDS}.get(shape or "", SIGNS.keys() & {shape})
    if len(needed) > 1 and (assumed := _admissible(scheme).assumed_shapes):
        raise ShapeError(f"the scheme assumes {' and '.join(assumed)} data, not {shape} ones")
    _admissible(scheme).require_conditions(needed)
    return _splines(scheme, shape, rough, bases, free)


@st.composite
def _splines(
    draw: st.DrawFn,
    scheme: Any,
    shape: str | None,
    rough: bool,
    bases: st.SearchStrategy[HermiteFIF],
    free: bool,
) -> HermiteFIF:
    base = draw(bases)

    def column(choices: st.SearchStrategy[Any]) -> Any:
        return objects([exact(draw(choices)) for _ in base.alpha])

    shares = column(SHARE if shape else SIGNED_SHARE) * exact(1 - GAP)
    near = {name: column(_PARAMETER) for name in scheme.parameters}
    try:
        spline: HermiteFIF = scheme.fitting(base, shape or (), rough).solve(shares, free, near)
    except InputError:
        if not free:
            raise
        # Without a tension, a scheme has no spline for some data of the shape.
        reject()
    return spline


def _admissible(scheme: Any) -> Any:
    if not hasattr(scheme, "admissible"):
        raise InputError(
            f'scheme must be a Scheme, such as Scheme.named("paper"), not {quoted(scheme)}'
        )
    return scheme.admissible


def _lifted(data: Dataset, least: Any) -> Dataset:
    return data._replace(y=tuple(value - min(data.y) + least for value in data.y))
