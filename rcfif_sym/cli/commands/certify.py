"""`rcfif certify`: a proof of a saved model's shape, or an exact witness against it."""

import argparse
import json
from dataclasses import fields
from fractions import Fraction
from typing import Any

import numpy as np

from rcfif_sym.cli.options.constraints import add_constraint_options, read_constraints
from rcfif_sym.cli.options.shapes import add_shape_options, describe_shape, read_bounds, read_shape
from rcfif_sym.cli.output.summary import (
    VERDICTS,
    print_fact,
    print_parameters,
    print_verdict,
    theorems_of,
)
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.sign.decide import WORK
from rcfif_sym.numbers import to_text
from rcfif_sym.shape.auto import asked_of, is_auto, resolve
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.differences import Data
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.shape.theorems import OTHER_SCHEME, Condition, conditions_on
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.loading import load
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.table.calendar import Calendar


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("model", metavar="MODEL", help="a model file, as rcfif fit -o writes it")
    add_shape_options(parser, "the shape saved in the model, unless a bound or a curve is given")
    add_constraint_options(parser)
    parser.add_argument(
        "--work", type=int, default=WORK, metavar="N", help="the work limit (default: %(default)s)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with exact numbers")


def run(args: argparse.Namespace) -> int:
    """The status is 0 for a proof, and 1 for a refutation or no decision."""
    bounds = read_bounds(args)
    spline = load(args.model)
    calendar = Calendar.from_labels(spline.labels)
    ends = spline.knots[0], spline.knots[-1]
    barriers = read_constraints(args, ends, calendar)
    shape: Shape = ()
    if args.shape:
        shape = read_shape(args.shape, ends, calendar)
    elif not args.bounds and not barriers:
        if not spline.shape:
            raise InputError(
                f"{args.model} names no shape: give --shape or --bounds, or --above or --below"
            )
        shape = spline.shape
    if isinstance(spline, LogSpline):
        shape = (spline.shape or ()) if is_auto(shape) else shape
        names = resolve(Data(spline.axes.x, spline.axes.y), shape, bounds).names
    else:
        names = asked_of(spline, shape, bounds).names
    asked = describe_shape(names, bounds, calendar, barriers.values())
    above, below = barriers.get("above"), barriers.get("below")
    found = certify(spline, names, bounds=bounds, above=above, below=below, work=args.work)
    if args.json:
        listed, theorems = theorems_of(spline, names, bounds)
        conditions = conditions_on(theorems, np.arange(len(listed.knots) - 1))
        result: dict[str, Any] = {
            "shape": asked,
            "holds": found.holds,
            "verdict": VERDICTS[found.holds],
            "witness": found.witness and [to_text(x) for x in found.witness],
            "reason": found.reason,
            "conditions": [_as_json(condition) for condition in conditions],
        }
        if not isinstance(listed, RationalCubicFIF):
            result["note"] = OTHER_SCHEME
        elif isinstance(spline, LogSpline):
            result["note"] = f"in the witness and the conditions, read {spline.axes.words}"
        print(json.dumps(result, indent=2))
    else:
        print_fact("shape", asked)
        print_parameters(spline, names, bounds, calendar)
        print_verdict(found, calendar)
    return 0 if found.holds else 1


def _as_json(condition: Condition) -> dict[str, Any]:
    values = {field.name: getattr(condition, field.name) for field in fields(condition)}
    return {name: to_text(v) if isinstance(v, Fraction) else v for name, v in values.items()}
