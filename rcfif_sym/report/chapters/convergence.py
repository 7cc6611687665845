"""Log–log plots of the error beside its bounds, and the distance from the classical spline."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from rcfif_sym.paper.examples import EXAMPLES, label, spline
from rcfif_sym.report import model as m
from rcfif_sym.report.pictures import picture
from rcfif_sym.report.text import rounded_up, significant
from rcfif_sym.spline.plotting import COLOURS
from rcfif_sym.study.convergence import converge
from rcfif_sym.study.distance import distance
from rcfif_sym.study.results import Size, Study

MESHES = (4, 8, 16, 32, 64)
METHOD = (
    f"The meshes of [0, 1] are uniform, with {MESHES[0]} to {MESHES[-1]} intervals, and the slopes"
    " are exact. The true error is the largest |f − S| that a search finds in high precision. The"
    " observed order is from the two finest meshes, and the dotted line has the nearest whole"
    " slope."
)
SHARPER = (
    " The sharper bound is rigorous. It adds the distance from the classical spline to the best"
    " bound on that spline's error, which Peano constants give for any scheme."
)

_LINES = (
    ("bound", "paper's bound", "s--", COLOURS[1]),
    ("sharper", "sharper bound", "^-.", "#3d8a4e"),
    ("error", "true error", "o-", COLOURS[0]),
)


class Case(NamedTuple):
    """A study, with a name for its picture's file and its settings in words."""

    name: str
    settings: str
    study: Study


def plots(cases: Sequence[Case]) -> m.Gallery:
    """One plot for each study."""
    return m.Gallery([_plot(case) for case in cases])


def chapter() -> m.Section:
    """The orders 1 to 4, the two remarks that need a hypothesis, and the distances."""
    orders = [
        Case(
            f"order-{k}",
            f"f = exp x, α_i = a_i{power}/2, r_i = 3",
            converge("exp(x)", alpha=f"a**{k}/2", meshes=MESHES),
        )
        for k, power in enumerate(("", "²", "³", "⁴"), 1)
    ]
    remarks = [
        Case(rule, f"f = x³, α_i = 0, r_i from {source}", converge("x**3", r=rule, meshes=MESHES))
        for rule, source in (("monotone", "(4.11)"), ("convex", "(4.21)"))
    ]
    bounds = (
        " The paper's bound is that of Theorem 3.2, with |α|∞ read as max |α_i|.",
        SHARPER,
        " In place of (3.14), it takes ",
        m.Link("a closer bound", "distance"),
        " on the distance.",
    )
    scalings = "Scalings of size a_i^k hold the order to k, even for a function as smooth as this."
    vanishing = (
        "Remarks 4.4 and 4.7 promise order 4 for their choices of r_i. That needs f′, or f″, to"
        " stay away from 0, and for x³ neither does."
    )
    return m.Section(
        "Convergence",
        "convergence",
        [
            m.Paragraph([METHOD, bounds]),
            m.Section(
                "The scalings set the order", "orders", [m.Paragraph(scalings), plots(orders)]
            ),
            m.Section(
                "Where an order is lost", "lost-order", [m.Paragraph(vanishing), plots(remarks)]
            ),
            m.Section("At the finest mesh", "finest-mesh", [_finest([*orders, *remarks])]),
            _distances(),
        ],
    )


def _plot(case: Case) -> m.Picture:
    rows, order = case.study.rows, case.study.order

    def paint(axes: Axes) -> None:
        axes.set(xscale="log", yscale="log", xlabel="h")
        for field, name, style, colour in _LINES:
            points = [(row.h, value) for row in rows if (value := getattr(row, field))]
            if points:
                axes.plot(
                    *zip(*points, strict=True), style, color=colour, label=name, linewidth=1.1
                )
        h = [float(row.h) for row in rows]
        if order is not None:
            # A little below the error, so that both can be seen.
            slope, last = round(order), float(rows[-1].error) / 5
            line = [last * (width / h[-1]) ** slope for width in h]
            axes.plot(h, line, ":", color="0.35", label=f"slope {slope}")
        axes.set_xticks(h, [f"1/{row.intervals}" for row in rows])
        axes.minorticks_off()
        if axes.lines:
            axes.legend(loc="lower center", bbox_to_anchor=(0.45, 1), ncols=2, borderaxespad=0)

    caption: m.Text = [f"{case.settings}: ", m.Strong(f"order {_order(case.study)}"), "."]
    description = f"The error against h on log–log axes, for {case.settings}"
    return picture(f"convergence-{case.name}", description, caption, paint)


def _order(study: Study) -> str:
    return "unknown" if study.order is None else f"{round(study.order, 1) + 0.0:.1f}"


def _size(value: Size) -> str:
    return f"{float(value):.2e}".replace("e-0", "e-").replace("e+00", "")


def _bound(value: Size | None) -> str:
    return "none" if value is None else _size(rounded_up(value, 3))


def _finest(cases: Sequence[Case]) -> m.Table:
    headings = ("Order", "True error", "Sharper bound", "Paper's bound")
    rows = [
        (settings, _order(study), _size(last.error), _bound(last.sharper), _bound(last.bound))
        for _, settings, study in cases
        for last in study.rows[-1:]
    ]
    columns = [m.Column("Study", share=0.36), *(m.Column(heading, "r") for heading in headings)]
    return m.Table(columns, rows)


def _distances() -> m.Section:
    text = (
        "How far each fractal curve S of section 6 is from the classical spline s with the same"
        " data. The paper bounds ‖S − s‖ by (3.14). The sharper bound is"
        " max |α_i| ‖s − b_i‖/(1 − max |α_i|), where b_i is the rational cubic with the end data"
        " and the denominator Q_i."
    )
    found = {name: distance(S) for name in EXAMPLES if any((S := spline(name)).alpha)}
    rows = [
        [
            label(name),
            significant(float(d.measured), 3),
            *(significant(rounded_up(float(size or 0), 3), 3) for size in (d.sharper, d.paper)),
        ]
        for name, d in found.items()
    ]
    headings = ("Measured", "Sharper bound", "Paper's bound")
    table = m.Table([m.Column("Curve"), *(m.Column(heading, "r") for heading in headings)], rows)
    return m.Section("Distance from the classical spline", "distance", [m.Paragraph(text), table])
