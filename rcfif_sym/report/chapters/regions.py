"""Where a piece has its shape, and where the sufficient conditions say that it has."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import partial, reduce
from math import prod
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Patch

from rcfif_sym.fractal.rational import to_flint
from rcfif_sym.numbers import Array, exact
from rcfif_sym.proof.polynomials import Poly, powers, substitute
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters.entries import anchor
from rcfif_sym.report.pictures import picture
from rcfif_sym.spline.plotting import COLOURS
from rcfif_sym.symbolic.conditions.reduced_shapes import SHAPES
from rcfif_sym.symbolic.inequality import Inequality
from rcfif_sym.symbolic.output.document import Formula
from rcfif_sym.symbolic.scheme import Scheme

Parameters = Mapping[str, Fraction | int]

#: The cells along each axis, and the values of θ at which the sign is looked at.
_CELLS, _THETAS = 240, 129
#: What is not a slope or a parameter. A piece from 0 to 1 on an interval of width 1 has q = 1.
_FIXED = {"A": 0, "D": 1, "q": 1, "h": 1, "pp": 0, "ss": 0}
_ROUNDING = 1e-9
_KEY = {"the shape holds": "#b9d7ee", "the conditions admit it": COLOURS[0]}
_METHOD = (
    "On an interval, with q > 0, the shape of the rational part R depends on the reduced slopes p/q"
    " and s/q. The sufficient conditions admit the dark region. In the light one R has the shape"
    f" too, by its sign at {_THETAS} values of θ, so its edge is drawn from samples. Each is"
    " drawn for A = 0 and D = h = 1. "
)


class Regions(NamedTuple):
    """Truth values on a grid of p/q and s/q."""

    p: Array
    s: Array
    holds: Array
    admitted: Array


def regions(scheme: Scheme, shape: str, parameters: Parameters, reach: float) -> Regions:
    """On a square of side `reach`, in the corner of the slopes that the shape needs."""
    steps = (np.arange(_CELLS) + 0.5) * reach / _CELLS
    p, s = np.meshgrid(*((steps, steps) if shape == "increasing" else (1 - steps[::-1], 1 + steps)))
    fixed = {name: to_flint(exact(value)) for name, value in (_FIXED | dict(parameters)).items()}

    def on_grid(poly: Poly) -> Array:
        rest = substitute(poly, fixed)
        columns: list[Any] = [{"p": p, "s": s}.get(name, 1) for name in rest.context().names()]
        factors = (
            [float(c), *(x ** int(n) for x, n in zip(columns, exponents, strict=True) if n)]
            for exponents, c in rest.terms()
        )
        return np.asarray(sum(map(prod, factors), np.zeros_like(p)))

    def meet(inequalities: Iterable[Inequality]) -> Array:
        found = np.ones(p.shape, bool)
        for each in inequalities:
            found &= on_grid(each.excess) > (_ROUNDING if each.strict else -_ROUNDING)
        return found

    piece, assumed = scheme.piece, meet(scheme.assumptions.inequalities)
    numerator = piece.differentiate(piece.in_slopes, SHAPES[shape])
    form = np.array([on_grid(term) for term in powers(numerator, "theta")])
    holds = assumed.copy()
    for theta in np.linspace(0, 1, _THETAS):
        holds &= np.tensordot(theta ** np.arange(len(form)), form, 1) > -_ROUNDING
    cases = (case for case in scheme.conditions[shape].cases if not case.reason)
    admitted = [assumed & meet((*case.signs, *case.requirements)) for case in cases]
    return Regions(p, s, holds, reduce(np.logical_or, admitted, np.zeros_like(holds)))


def chapter(scheme: Scheme, choices: Sequence[Parameters], more: m.Text = "") -> m.Section:
    """A picture for each of the two shapes, and each choice of the parameters."""
    title = "Where the shape holds"
    if not scheme.smoothness:
        text = "The scheme takes no slopes, so there is no region of slopes to draw."
        return m.Section(title, "regions", [m.Paragraph(text)])
    across = 3 if len(choices) == 3 else 2
    pictures = [
        _picture(scheme, shape, parameters, f"region-{shape}-{k}", across)
        for shape in ("increasing", "convex")
        for k, parameters in enumerate(choices, 1)
    ]
    second = "The reduced second derivatives at the ends are 0. " * (scheme.smoothness > 1)
    blocks: list[m.Block] = [m.Paragraph([_METHOD, second, more]), m.Gallery(pictures, across)]
    return m.Section(title, "regions", blocks)


def of_paper() -> m.Section:
    """The chapter for the paper's scheme, whose light region is known exactly."""
    more = (
        "For increasing pieces that edge is proved in ",
        m.Link(m.Code("new.sharp"), anchor("new.sharp")),
        "; at r = 3 it is Fritsch and Carlson's ellipse.",
    )
    return chapter(Scheme.named("paper"), [{"r": 3}, {"r": 5}, {"r": 8}], more)


def _picture(
    scheme: Scheme, shape: str, parameters: Parameters, name: str, across: int
) -> m.Picture:
    # The least square that shows the whole region, if that is bounded.
    for reach in (5, 12):
        found = regions(scheme, shape, parameters, reach)
        if shape == "convex" or not (found.holds[-1].any() or found.holds[:, -1].any()):
            break
    values = m.joined(Formula(f"{name} == {value}") for name, value in parameters.items())
    share = (
        f"The conditions admit {found.admitted.sum() / found.holds.sum():.0%} of the region drawn."
        if found.holds.any()
        else "No region of slopes gives the shape."
    )
    caption = [m.Strong(shape.capitalize()), [", with ", values] if values else "", f". {share}"]
    description = f"The slopes for which a piece is {shape}, and those that the conditions admit"
    return picture(name, description, caption, partial(_paint, found), across=across)


def _paint(found: Regions, axes: Axes) -> None:
    level = np.where(found.admitted, 2, found.holds)
    colours = ListedColormap(["white", *_KEY.values()])
    axes.pcolormesh(found.p, found.s, level, cmap=colours, vmin=0, vmax=2)
    axes.set(xlabel="p/q", ylabel="s/q", aspect="equal")
    axes.locator_params(steps=[1, 2, 5, 10], nbins=6)
    key = [Patch(color=colour, label=text) for text, colour in _KEY.items()]
    axes.legend(handles=key, loc="lower left", bbox_to_anchor=(-0.1, 1), borderaxespad=0)
