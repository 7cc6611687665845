"""The accuracy of `fit` beside SciPy's PCHIP, wins and losses alike."""

from collections.abc import Sequence
from statistics import median

from matplotlib.axes import Axes

from rcfif_sym.proof.claims import Verdict
from rcfif_sym.report import model as m
from rcfif_sym.report.pictures import picture
from rcfif_sym.report.text import significant
from rcfif_sym.spline.plotting import COLOURS
from rcfif_sym.study.accuracy import KNOTS, RULES, Comparison, compare_with_pchip

#: The numbers of knots in the table of ratios.
_TABULATED = (KNOTS[1], KNOTS[-1])
#: A smaller ratio may be rounding alone, which differs from machine to machine.
_LEAST = 0.001


def chapter() -> m.Section:
    """The score for each slope rule, a picture of every case, and a table of some."""
    by_rule: dict[str, list[Comparison]] = {}
    for row in compare_with_pchip(slopes=(*RULES, "adaptive")):
        by_rule.setdefault(row.slopes, []).append(row)
    method = (
        "The classical spline (α = 0) that ",
        m.Code("fit"),
        " chooses, and SciPy's ",
        m.Code("PchipInterpolator"),
        f", get the same equally spaced values of a smooth function, at {KNOTS[0]} to {KNOTS[-1]}"
        " knots. The ratio is the spline's largest sampled error over PCHIP's, so above 1 PCHIP"
        " wins. PCHIP keeps monotonicity alone, while the spline keeps the shape that is listed.",
    )
    plots = m.Gallery([_plot(rule, by_rule) for rule in by_rule], 2)
    key = f"The ratio at {_TABULATED[0]} knots / at {_TABULATED[1]} knots."
    return m.Section(
        "Accuracy beside PCHIP",
        "accuracy",
        [
            m.Paragraph(method),
            _score(by_rule),
            plots,
            m.Section(
                "Function by function",
                "ratios",
                [m.Paragraph(f"{key} Losses are in bold, however narrow."), _ratios(by_rule)],
            ),
        ],
    )


def _short(ratio: float) -> str:
    return significant(ratio, 2) if ratio >= _LEAST else f"<{_LEAST}"


def _score(by_rule: dict[str, list[Comparison]]) -> m.Table:
    headings = ("Wins", "Losses", "Best ratio", "Median", "Worst")
    rows = []
    for rule, found in by_rule.items():
        ratios = [row.ratio for row in found]
        wins = sum(ratio < 1 for ratio in ratios)
        spread = map(_short, (min(ratios), median(ratios), max(ratios)))
        rows.append([rule, str(wins), str(len(ratios) - wins), *spread])
    return m.Table([m.Column("Slopes"), *(m.Column(heading, "r") for heading in headings)], rows)


def _by_function(found: Sequence[Comparison]) -> dict[str, list[Comparison]]:
    return {row.function: [r for r in found if r.function == row.function] for row in found}


def _plot(rule: str, by_rule: dict[str, list[Comparison]]) -> m.Picture:
    ratios = [max(row.ratio, _LEAST) for found in by_rule.values() for row in found]
    low, high = min(ratios) / 2, max(ratios) * 2

    def paint(axes: Axes) -> None:
        axes.axhspan(1, high, color=COLOURS[1], alpha=0.1, linewidth=0)
        for rows in _by_function(by_rule[rule]).values():
            line = [max(row.ratio, _LEAST) for row in rows]
            axes.loglog(KNOTS, line, ".-", color=COLOURS[0], linewidth=0.7, alpha=0.8)
        axes.set(xlabel="knots", ylabel="error / PCHIP's", ylim=(low, high))
        axes.set_xticks(KNOTS, map(str, KNOTS))
        axes.minorticks_off()

    caption: m.Text = [
        m.Strong(f"{rule.capitalize()} slopes."),
        f" A line is a function; PCHIP wins in the shade. Ratios below {_LEAST} are drawn there.",
    ]
    description = f"The ratio of errors against the number of knots, with {rule} slopes"
    return picture(f"accuracy-{rule}", description, caption, paint, across=2)


def _ratios(by_rule: dict[str, list[Comparison]]) -> m.Table:
    def cell(found: Sequence[Comparison]) -> m.Text:
        ratios = [row.ratio for row in found if row.knots in _TABULATED]
        marked = [_short(r) if r < 1 else m.Strong(_short(r), Verdict.REFUTED) for r in ratios]
        return m.joined(marked, " / ")

    columns = [_by_function(found) for found in by_rule.values()]
    rows: list[list[m.Text]] = [
        [
            [m.Code(function), " on [{:g}, {:g}]".format(*first.interval).replace("-", "−")],
            ", ".join(first.shape),
            *(cell(column[function]) for column in columns),
        ]
        for function, (first, *_) in columns[0].items()
    ]
    rules = (m.Column(rule.capitalize(), "r") for rule in by_rule)
    return m.Table([m.Column("Function", share=0.2), m.Column("Shape", share=0.14), *rules], rows)
