"""`rcfif fit`: from a table to a spline with a certified shape."""

import argparse
import re
import sys
from contextlib import suppress
from functools import partial
from typing import Any

from rcfif_sym.cli.options.constraints import read_constraints
from rcfif_sym.cli.options.fitting import add_fit_options, check_fit_options
from rcfif_sym.cli.options.schemes import asks_for_spline_of_scheme, spline_of_scheme
from rcfif_sym.cli.options.shapes import describe_shape, read_bounds, read_shape
from rcfif_sym.cli.output.fitted import note_difference, print_curve, print_data
from rcfif_sym.cli.output.summary import print_fact, print_parameters, print_verdict
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.column import Column, objects
from rcfif_sym.numbers import exact
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.fit.fitting import fit
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline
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
    if table.calendar and "x" in (args.log or ""):
        raise InputError(f"{table.name}: x holds dates, which have no logarithm")
    barriers = read_constraints(
        args, (table.columns["x"][0], table.columns["x"][-1]), table.calendar
    )
    limits: dict[str, Any] = {"bounds": bounds, **barriers}
    try:
        spline = _fit(table, samples, limits, args)
    except InputError as error:
        raise type(error)(_with_rows(str(error), table)) from error
    spline.labels, shape = table.labels, spline.shape or ()
    found = certify(spline, shape, **limits) if shape or barriers else None
    holds = found is None or found.holds
    # The picture first: if its name is refused, an older model is still there.
    if holds and args.plot:
        spline.plot(args.plot, guides={g.words: g.in_floats for g in barriers.values()})
    if holds and args.output:
        spline.save(args.output)
    print_data(table)
    print_fact(
        "shape", describe_shape(shape, bounds, table.calendar, barriers.values()) or "left free"
    )
    curve = spline.spline if isinstance(spline, LogSpline) else spline
    print_curve(curve, table, samples, args, asks_for_spline_of_scheme(args))
    print_parameters(spline, shape, bounds, table.calendar)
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
    table: Table, samples: Table | None, limits: dict[str, Any], args: argparse.Namespace
) -> HermiteFIF | LogSpline:
    columns = {role: Column(rationals=objects(values)) for role, values in table.columns.items()}
    x, y, d = columns["x"], columns["y"], columns.get("d")
    shape: Shape = read_shape(args.shape or ["auto"], (x[0], x[-1]), table.calendar)
    if asks_for_spline_of_scheme(args):
        return spline_of_scheme(args, x, y, d, shape)
    if samples:
        from rcfif_sym.shape.optimise.recovery import recover

        _require_within(samples, table)
        points = samples.columns["x"], samples.columns["y"]
        return recover(x, y, *points, d, shape=shape if args.shape else None, fit_r=args.fit_r)
    if args.fairest:
        from rcfif_sym.shape.optimise.fairness import fairest

        return fairest(x, y, shape, args.seed or 0)
    ends = args.ends and [None if text == "auto" else exact(text, "--ends") for text in args.ends]
    fitted = partial(
        fit, x, y, shape, d, ends="periodic" if args.periodic else ends, log=args.log, **limits
    )
    choices = args.slopes or "arithmetic", args.roughness or 0, args.smoothness
    spline: RationalCubicFIF | LogSpline = fitted(
        *choices, negative=args.negative, dimension=args.dimension, hidden=columns.get("hidden")
    )
    if args.slopes is None and d is None and args.smoothness == 1:
        # A note must not cost the fit that was asked for.
        with suppress(InputError):
            rough = args.roughness or args.dimension
            note_difference(fitted() if rough else spline, fitted("adaptive"), table)
    return spline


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
