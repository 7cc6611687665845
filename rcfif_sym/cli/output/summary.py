"""What `rcfif fit` and `rcfif certify` print: facts, the table of conditions, and the verdict."""

import shutil
import sys
import textwrap
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from rcfif_sym.cli.output.digits import rounded
from rcfif_sym.numbers import exact, to_text
from rcfif_sym.shape.certify.decision import Certification
from rcfif_sym.shape.on_log_axes import shape_of_logarithms
from rcfif_sym.shape.requirement import Band, Shape
from rcfif_sym.shape.theorems import OTHER_SCHEME, Condition, Theorem, conditions_on, paper_theorems
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.table.calendar import Calendar, show_x

VERDICTS = {True: "proved", False: "refuted", None: "undecided"}

_DIGITS = 5
_LABEL_WIDTH = 13
_MOST_INTERVALS = 30
_INTERVALS_AT_EACH_END = 5
_MOST_FAULTS = 10
_HEADS = ("i", "from x", "condition", "α", "α bound", "r", "r bound", "met")
_LEFT_ALIGNED = ("condition", "met")


def print_fact(label: str, text: str) -> None:
    """A labelled line: wrapped on a terminal, and whole in a pipe, where it may be searched."""
    line = f"{label:<{_LABEL_WIDTH}}{text}"
    if sys.stdout.isatty():
        width = max(shutil.get_terminal_size().columns, 3 * _LABEL_WIDTH)
        wrapper = textwrap.TextWrapper(
            width, "", " " * _LABEL_WIDTH, break_long_words=False, break_on_hyphens=False
        )
        line = wrapper.fill(line)
    print(line)


def print_verdict(found: Certification, calendar: Calendar | None) -> None:
    """The certificate's verdict and, for a refutation, the exact witness."""
    verdict = VERDICTS[found.holds]
    print_fact("certificate", found.reason if found.holds else f"{verdict}: {found.reason}")
    for k, x in enumerate(map(exact, found.witness or ())):
        date = f" ({show_x(x, calendar)})" if calendar else ""
        print_fact("" if k else "witness", f"x = {to_text(x)}{date}")


def print_parameters(
    model: HermiteFIF | LogSpline, shape: Shape, bounds: Band, calendar: Calendar | None
) -> None:
    """α and r beside the paper's bounds. Of a long spline: its ends and its first faults."""
    spline, theorems = theorems_of(model, shape, bounds)
    if isinstance(model, LogSpline):
        print_fact("axes", f"logarithmic; from here on, read {model.axes.words}")
    if not isinstance(spline, RationalCubicFIF):
        print_fact("conditions", f"none to list: {OTHER_SCHEME}")
        return
    count = len(spline.knots) - 1
    failing = [np.flatnonzero(theorem.where)[~theorem.met] for theorem in theorems]
    shown = set(range(1, count + 1) if count <= _MOST_INTERVALS else ())
    if not shown:
        ends = _INTERVALS_AT_EACH_END
        shown = {*range(1, ends + 1), *range(count - ends + 1, count + 1)}
        shown |= {*sorted(i + 1 for each in failing for i in each.tolist())[:_MOST_FAULTS]}
    listed = conditions_on(theorems, np.array(sorted(shown)) - 1)
    rows: list[Sequence[str]] = [_HEADS]
    for i in sorted(shown):
        if i > 1 and i - 1 not in shown:
            rows.append(["..."] + [""] * (len(_HEADS) - 1))
        rows += _interval_rows(spline, i, [c for c in listed if c.interval == i], calendar)
    print()
    _print_aligned(rows)
    if len(shown) < count:
        print(f"({len(shown)} of {count:,} intervals; rcfif certify --json lists all conditions)")
    print()
    _print_theorems(theorems, [condition for condition in listed if not condition.holds])


def theorems_of(
    model: HermiteFIF | LogSpline, shape: Shape, bounds: Band
) -> tuple[HermiteFIF, list[Theorem]]:
    """The spline whose parameters are listed, and the paper's theorems that apply to it."""
    if isinstance(model, LogSpline):
        return theorems_of(model.spline, shape_of_logarithms(model.axes, shape), bounds)
    papers = isinstance(model, RationalCubicFIF)
    return model, paper_theorems(model, shape, bounds=bounds) if papers else []


def _interval_rows(
    spline: RationalCubicFIF, i: int, conditions: list[Condition], calendar: Calendar | None
) -> list[list[str]]:
    place = [str(i), show_x(spline.knots[i - 1], calendar)]
    alpha, r = _rounded(spline.scalings[i - 1]), _rounded(spline.tensions[i - 1])
    rows = [
        [
            c.shape,
            alpha,
            _rounded(c.alpha_bound),
            r,
            _rounded(c.r_bound),
            "yes" if c.holds else "NO",
        ]
        for c in conditions
    ]
    first, *others = rows or [["-", alpha, "-", r, "-", "-"]]
    return [place + first, *(["", "", *row] for row in others)]


def _rounded(value: Fraction | None) -> str:
    return "-" if value is None else rounded(exact(value), _DIGITS)


def _print_aligned(rows: list[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if head in _LEFT_ALIGNED else cell.rjust(width)
            for head, cell, width in zip(_HEADS, row, widths, strict=True)
        )
        print("  ".join(cells).rstrip())


def _print_theorems(theorems: list[Theorem], faults: list[Condition]) -> None:
    label, missed = "conditions", 0
    for theorem in sorted(theorems, key=lambda theorem: theorem.where.argmax()):
        met, count = int(theorem.met.sum()), len(theorem.met)
        intervals = "interval" if count == 1 else "intervals"
        print_fact(
            label, f"{theorem.source}, {theorem.shape}: met on {met:,} of {count:,} {intervals}"
        )
        label, missed = "", missed + count - met
    for fault in faults[:_MOST_FAULTS]:
        print_fact("", f"interval {fault.interval}, {fault.shape}: {fault.fault}")
    if missed > _MOST_FAULTS:
        print_fact("", f"and {missed - _MOST_FAULTS:,} more")
    if missed:
        print_fact("", "These conditions are only sufficient; the certificate decides.")
