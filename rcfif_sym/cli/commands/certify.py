"""`rcfif certify`: a proof of a saved model's shape, or an exact witness against it."""

import argparse
import json
from dataclasses import fields
from fractions import Fraction
from typing import Any

from rcfif_sym.cli.options.shapes import add_shape_options, describe_shape, read_bounds, read_shape
from rcfif_sym.cli.output.summary import VERDICTS, print_fact, print_parameters, print_verdict
from rcfif_sym.errors import InputError
from rcfif_sym.fractal.sign.decide import WORK
from rcfif_sym.numbers import to_text
from rcfif_sym.shape.auto import asked_of
from rcfif_sym.shape.certify.decision import certify
from rcfif_sym.shape.requirement import Shape
from rcfif_sym.shape.theorems import OTHER_SCHEME, Condition, paper_conditions
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.loading import load
from rcfif_sym.table.calendar import Calendar


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.add_argument("model", metavar="MODEL", help="a model file, as rcfif fit -o writes it")
    add_shape_options(parser, "the shape saved in the model, unless --bounds is given")
    parser.add_argument(
        "--work", type=int, default=WORK, metavar="N", help="the work limit (default: %(default)s)"
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with exact numbers")


def run(args: argparse.Namespace) -> int:
    """The status is 0 for a proof, and 1 for a refutation or no decision."""
    bounds = read_bounds(args)
    spline = load(args.model)
    calendar = Calendar.from_labels(spline.labels)
    shape: Shape = ()
    if args.shape:
        shape = read_shape(args.shape, (spline.knots[0], spline.knots[-1]), calendar)
    elif not args.bounds:
        if not spline.shape:
            raise InputError(f"{args.model} names no shape: give --shape or --bounds")
        shape = spline.shape
    names = asked_of(spline, shape, bounds).names
    asked = describe_shape(names, bounds, calendar)
    found = certify(spline, shape, bounds=bounds, work=args.work)
    papers = isinstance(spline, RationalCubicFIF)
    conditions = paper_conditions(spline, shape, bounds=bounds) if papers else []
    if args.json:
        result = {
            "shape": asked,
            "holds": found.holds,
            "verdict": VERDICTS[found.holds],
            "witness": found.witness and [to_text(x) for x in found.witness],
            "reason": found.reason,
            "conditions": [_as_json(condition) for condition in conditions],
            **({} if papers else {"note": OTHER_SCHEME}),
        }
        print(json.dumps(result, indent=2))
    else:
        print_fact("shape", asked)
        if isinstance(spline, RationalCubicFIF):
            print_parameters(spline, conditions, calendar)
        else:
            print_fact("conditions", f"none: {OTHER_SCHEME}")
        print_verdict(found, calendar)
    return 0 if found.holds else 1


def _as_json(condition: Condition) -> dict[str, Any]:
    values = {field.name: getattr(condition, field.name) for field in fields(condition)}
    return {name: to_text(v) if isinstance(v, Fraction) else v for name, v in values.items()}
