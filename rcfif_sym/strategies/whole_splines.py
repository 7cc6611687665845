"""Splines that meet the conditions for a shape."""

from typing import Any

from hypothesis import strategies as st

from rcfif_sym.errors import InputError
from rcfif_sym.numbers import quoted
from rcfif_sym.shape.requirement import BENDS, TRENDS
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.strategies.any_scheme import data_for, of_scheme
from rcfif_sym.strategies.choices import ZERO
from rcfif_sym.strategies.data import SIGNS, Dataset, datasets, read_dataset
from rcfif_sym.strategies.parameters import draw_parameters

_PASTED = {"comonotone": TRENDS, "coconvex": BENDS}


def splines(
    shape: str | None = None,
    data: st.SearchStrategy[Dataset] | None = None,
    *,
    rough: bool = False,
    scheme: Any = None,
) -> st.SearchStrategy[Any]:
    """Splines whose α and r meet the paper's conditions for `shape`, often only just.

    A parameter is often on a bound that allows equality, and within 1/100 of one that does not.
    With `shape` None the only conditions are |α_i| < a_i and r_i > −1. "comonotone" and "coconvex"
    give two or three pasted pieces. `data` defaults to `datasets(shape)`. With `rough`, a convex
    or concave spline needs only α_i < a_i, where Theorem 4.2 asks for α_i < a_i².
    With a `Scheme`, the splines are that scheme's, and meet its own certified conditions.
    """
    if shape not in (None, *SIGNS, *_PASTED):
        known = ", ".join([*SIGNS, *_PASTED])
        raise InputError(f"shape must be None or one of {known}, not {quoted(shape)}")
    if data is not None and not isinstance(data, st.SearchStrategy):
        raise InputError(f"data must be a strategy, such as st.just((x, y, d)), not {quoted(data)}")
    if rough and shape not in (*BENDS, "coconvex"):
        raise InputError(f"rough is for convex, concave and coconvex splines, not {quoted(shape)}")
    if shape in _PASTED:
        if data is not None:
            raise InputError(f"{shape} splines draw their own data, piece by piece")
        pasted = _pasted([(name, datasets(name, max_knots=4)) for name in _PASTED[shape]], rough)
        return pasted if scheme is None else of_scheme(scheme, shape, rough, pasted, True)
    given = None if data is None else data.map(read_dataset)
    if scheme is None:
        return _splines(shape, datasets(shape) if given is None else given, rough)
    source = data_for(scheme, shape) if given is None else given
    bases = source.map(lambda drawn: RationalCubicFIF(*drawn))
    return of_scheme(scheme, shape, rough, bases, given is None)


@st.composite
def _splines(
    draw: st.DrawFn, shape: str | None, source: st.SearchStrategy[Dataset], rough: bool
) -> RationalCubicFIF:
    data = draw(source)
    return RationalCubicFIF(*data, *zip(*draw_parameters(draw, data, shape, rough), strict=True))


@st.composite
def _pasted(
    draw: st.DrawFn, kinds: list[tuple[str, st.SearchStrategy[Dataset]]], rough: bool
) -> RationalCubicFIF:
    whole, parameters, breaks = Dataset((), (), ()), [], []
    first, count = draw(st.integers(0, 1)), draw(st.integers(2, 3))
    for k in range(count):
        shape, source = kinds[(first + k) % 2]
        x, y, d = draw(source)
        if shape in TRENDS:  # the curve turns where two pieces meet
            d = (ZERO if k else d[0], *d[1:-1], ZERO if k + 1 < count else d[-1])
        parameters += draw_parameters(draw, Dataset(x, y, d), shape, rough)
        if k:
            # Adding a line joins the piece on, and changes none of its conditions.
            breaks.append(len(whole.x) - 1)
            tilt = whole.d[-1] - d[0]
            y = tuple(v - y[0] + whole.y[-1] + tilt * (u - x[0]) for u, v in zip(x, y, strict=True))
            x, d = tuple(u - x[0] + whole.x[-1] for u in x), tuple(slope + tilt for slope in d)
        whole = Dataset(*(old[:-1] + new for old, new in zip(whole, (x, y, d), strict=True)))
    return RationalCubicFIF(*whole, *zip(*parameters, strict=True), breaks=breaks)
