"""What `rcfif fit` says of its data and its curve."""

import argparse
import sys

import numpy as np

from rcfif_sym.cli.output.summary import print_fact
from rcfif_sym.fractal.bernstein import evaluate
from rcfif_sym.fractal.column import as_floats, objects
from rcfif_sym.numbers import Array
from rcfif_sym.spline import formulas
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.table.calendar import show_x
from rcfif_sym.table.reader import Table

#: The share of a picture's height by which two curves are plainly apart.
_VISIBLE = 0.02
#: Two curves are compared on so many intervals: those where their slopes differ most.
_COMPARED = 1_000
_THETAS = np.array([[0.02], [0.1], [0.3], [0.5], [0.7], [0.9], [0.98]])


def print_data(table: Table) -> None:
    """What was read."""
    first, last = (show_x(table.columns["x"][end], table.calendar) for end in (0, -1))
    counted = f", counted in {table.calendar.unit}" if table.calendar else ""
    print_fact("data", f"{len(table.rows):,} points, x from {first} to {last}{counted}")
    print_fact("", ", ".join(f"{role} is {source}" for role, source in table.sources.items()))


def print_curve(
    spline: HermiteFIF,
    table: Table,
    samples: Table | None,
    args: argparse.Namespace,
    of_scheme: bool,
) -> None:
    """What kind of curve was fitted."""
    facts = [f"C{'⁰¹²'[2 if args.smoothness == 2 else spline.smoothness]}"]
    if len(spline.joints) > 2:
        facts.append(f"in {len(spline.joints) - 1:,} pieces")
    if inserted := len(spline.knots) - len(table.rows):
        facts.append(f"{inserted:,} {'knot' if inserted == 1 else 'knots'} inserted")
    if spline.unlike_a_spline:
        facts.append("with a hidden variable")
    elif spline.scalings.compare(0).any():
        nu = min(spline.smoothness, 1)
        facts.append(f"S{'′' * nu} of box dimension {spline.box_dimension(nu):.4f}")
    else:
        facts.append("classical (every α is 0)")
    print_fact("curve", ", ".join(facts))
    if args.smoothness == 2 and not of_scheme:
        from rcfif_sym.shape.c2.shape_preserving import TOLERANCE

        print_fact("", f"no jump in S″ exceeds {float(TOLERANCE):g} of its size")
    if args.fairest:
        print_fact("energy", f"∫S″² = {spline.energy():.6g}")
    if samples:
        misses = spline(samples.columns["x"]) - as_floats(objects(samples.columns["y"]))
        spread = np.hypot.reduce(misses) / np.sqrt(len(misses))
        print_fact("samples", f"{len(misses):,}, missed by {spread:.3g} (root mean square)")


def note_difference(
    ours: RationalCubicFIF | LogSpline, adaptive: RationalCubicFIF | LogSpline, table: Table
) -> None:
    """Say so if adaptive slopes would move a classical curve visibly."""
    one, other = (S.spline if isinstance(S, LogSpline) else S for S in (ours, adaptive))
    with np.errstate(all="ignore"):
        h, turned = np.diff(one.axis.x), abs(one.jets[1].floats - other.jets[1].floats)
        where = np.argsort(h * (turned[:-1] + turned[1:]))[-_COMPARED:]
        gaps = abs(_rises(one, where, h) - _rises(other, where, h)).max(0)
        share = gaps.max() / np.ptp(one.jets[0].floats)
    if _VISIBLE < share < np.inf:
        i = where[gaps.argmax()]
        print(
            f"note: {table.name}: --slopes adaptive, which is usually more accurate, would move the"
            f" curve by {share:.0%} of the range of y between rows {table.rows[i]} and"
            f" {table.rows[i + 1]}",
            file=sys.stderr,
        )


def _rises(spline: RationalCubicFIF, i: Array, h: Array) -> Array:
    """S − y_i on a few intervals, which needs no table of a long spline's others."""
    (y, d), Q = (jet.floats for jet in spline.jets), formulas.denominator(spline.tensions.floats[i])
    P = formulas.numerator(Q, (0, d[i]), (y[i + 1] - y[i], d[i + 1]), h[i])
    return np.asarray(evaluate(P, _THETAS) / evaluate(Q, _THETAS))
