"""`rcfif fit`: from a table to a spline with a certified shape."""

import argparse
import re
import sys

import numpy as np

from rcfif_sym.cli.options.fitting import add_fit_options, check_fit_options
from rcfif_sym.cli.options.shapes import describe_shape, read_bounds, read_shape
from rcfif_sym.cli.output.summary import print_fact, print_parameters, print_verdict
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import as_floats, objects
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.fit.fitting import fit
from rcfif_sym.shape.requirement import Band, Shape
from rcfif_sym.shape.theorems import paper_conditions
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.table.calendar import show_x
from rcfif_sym.table.options import Options, add_options
from rcfif_sym.table.reader import Table, read_samples, read_table

#: How the library's messages name a value: `x[3] = 1.5`, or `y[3] = 2 at x[3] = 1.5`.
_INDEXED = re.compile(r"\b([xyd])\[(\d+)\](?: = ([-+./\w]*\w))?( at (?=x\[\2\]))?")


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    add_fit_options(parser)
    add_options(parser)


def run(args: argparse.Namespace) -> int:
    """Files are written only once the shape is proved."""
    check_fit_options(args)
    options, bounds = Options.from_arguments(args), read_bounds(args)
    table = _with_notes_said(read_table(args.file, options))
    samples = None
    if args.recover is not None:
        samples = _with_notes_said(read_samples(args.recover, options, table))
    try:
        spline = _fit(table, samples, bounds, args)
    except InputError as error:
        raise type(error)(_with_rows(str(error), table)) from error
    spline.labels = table.labels
    found = certify(spline, spline.shape, bounds=bounds) if spline.shape else None
    holds = found is None or found.holds
    # The picture first: if its name is refused, an older model is still there.
    for path, write in ((args.plot, spline.plot), (args.output, spline.save)):
        if holds and path:
            write(path)
    _print_curve(spline, table, samples, bounds, args)
    print_parameters(
        spline, paper_conditions(spline, spline.shape or (), bounds=bounds), table.calendar
    )
    if found is None:
        print_fact("certificate", "none, since no shape was asked for")
    else:
        print_verdict(found, table.calendar)
    if written := ", ".join(filter(None, (args.output, args.plot))):
        print_fact("written", written if holds else "nothing, since the shape is not proved")
    return 0 if holds else 1


def _with_notes_said(table: Table) -> Table:
    for note in table.notes:
        print(f"note: {table.name}: {note}", file=sys.stderr)
    return table


def _fit(
    table: Table, samples: Table | None, bounds: Band, args: argparse.Namespace
) -> RationalCubicFIF:
    x, y, d = table.columns["x"], table.columns["y"], table.columns.get("d")
    shape: Shape = read_shape(args.shape or ["auto"], (x[0], x[-1]), table.calendar)
    if samples:
        from rcfif_sym.shape.optimise.recovery import recover

        _require_within(samples, table)
        points = samples.columns["x"], samples.columns["y"]
        return recover(x, y, *points, d, shape=shape if args.shape else None, fit_r=args.fit_r)
    if args.fairest:
        from rcfif_sym.shape.optimise.fairness import fairest

        return fairest(x, y, shape, args.seed or 0)
    choices = args.slopes or "arithmetic", args.roughness or 0, args.smoothness
    return fit(
        x, y, shape, d, *choices, bounds=bounds, negative=args.negative, dimension=args.dimension
    )


def _require_within(samples: Table, table: Table) -> None:
    first, *_, last = table.columns["x"]
    for x, row in zip(samples.columns["x"], samples.rows, strict=True):
        if not first <= x <= last:
            here, start, end = (show_x(place, table.calendar) for place in (x, first, last))
            raise InputError(
                f"{samples.name}: row {row}: x = {here} is outside the knots, from {start} to {end}"
            )


def _with_rows(message: str, table: Table) -> str:
    """The library counts values from 0; a user looks for the row of the file."""

    def located(match: re.Match[str]) -> str:
        role, index, value, goes_on = match.groups()
        if (i := int(index)) >= len(table.rows):
            return match[0]
        if role == "x" and table.calendar:
            value = show_x(table.columns["x"][i], table.calendar)
        named = f"{role} = {value}" if value else role
        return named + (goes_on or f" (row {table.rows[i]})")

    changed = _INDEXED.sub(located, message)
    return message if changed == message else f"{table.name}: {changed}"


def _print_curve(
    spline: RationalCubicFIF,
    table: Table,
    samples: Table | None,
    bounds: Band,
    args: argparse.Namespace,
) -> None:
    first, last = (show_x(spline.knots[end], table.calendar) for end in (0, -1))
    counted = f", counted in {table.calendar.unit}" if table.calendar else ""
    print_fact("data", f"{len(table.rows):,} points, x from {first} to {last}{counted}")
    print_fact("", ", ".join(f"{role} is {source}" for role, source in table.sources.items()))
    print_fact("shape", describe_shape(spline.shape or (), bounds, table.calendar) or "left free")
    facts = [f"C{'²' if args.smoothness == 2 else '¹'}"]
    if spline.breaks:
        facts.append(f"in {len(spline.breaks) + 1:,} pieces")
    if inserted := len(spline.knots) - len(table.rows):
        facts.append(f"{inserted:,} {'knot' if inserted == 1 else 'knots'} inserted")
    if spline.scalings.compare(0).any():
        facts.append(f"S′ of box dimension {spline.box_dimension():.4f}")
    else:
        facts.append("classical (every α is 0)")
    print_fact("curve", ", ".join(facts))
    if args.smoothness == 2:
        from rcfif_sym.shape.c2.shape_preserving import TOLERANCE

        print_fact("", f"no jump in S″ exceeds {float(TOLERANCE):g} of its size")
    if args.fairest:
        print_fact("energy", f"∫S″² = {spline.energy():.6g}")
    if samples:
        misses = spline(samples.columns["x"]) - as_floats(objects(samples.columns["y"]))
        spread = np.hypot.reduce(misses) / np.sqrt(len(misses))
        print_fact("samples", f"{len(misses):,}, missed by {spread:.3g} (root mean square)")
