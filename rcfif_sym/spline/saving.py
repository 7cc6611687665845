"""Writing model files and pickles, with every number exact."""

import json
from itertools import pairwise
from typing import Any

import numpy as np

from rcfif_sym import limits
from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, write_atomically
from rcfif_sym.fractal.column import Column
from rcfif_sym.numbers import Array, Exact, exact, to_text
from rcfif_sym.progress import track

#: The latest format of model files.
FORMAT = 2


def write_model(
    path: PathLike,
    joints: Array,
    at_knots: dict[str, Array],
    on_intervals: dict[str, Array],
    notes: dict[str, Any],
    version: int,
) -> None:
    """Write one line per piece. What could not be read back is refused before it is written."""
    lines = []
    for first, last in track(pairwise(joints), "Writing the model", len(joints) - 1):
        piece = {name: _texts(values[first : last + 1]) for name, values in at_knots.items()}
        piece |= {name: _texts(values[..., first:last]) for name, values in on_intervals.items()}
        lines.append(json.dumps(piece))
    if isinstance(notes["shape"], dict):
        ranges = notes["shape"].items()
        listed = [{"from": _text(a), "to": _text(b), "shape": names} for (a, b), names in ranges]
        notes = {**notes, "shape": listed}
    if not all(isinstance(text, str) for pair in notes["labels"].items() for text in pair):
        raise InputError("labels must map text to text")
    head = json.dumps({"format": version, **{key: note for key, note in notes.items() if note}})
    content = head[:-1] + ', "pieces": [\n' + ",\n".join(lines) + "\n]}\n"
    limits.FILE_BYTES.check(len(content), "the model")
    write_atomically(path, content)


def pickled_numbers(values: Column | Array) -> list[Any]:
    """Floats, which mean the decimals that they print as, or else ratios as text."""
    if isinstance(values, Column) and values.is_decimal_floats:
        return list(values.floats.tolist())
    rationals = values.exact if isinstance(values, Column) else values
    return [pickled_numbers(row) if isinstance(row, np.ndarray) else str(row) for row in rationals]


def _texts(values: Array) -> list[Any]:
    if values.ndim > 1:
        return [_texts(row) for row in values]
    return [_text(value) for value in track(values, "Writing the model")]


def _text(value: Exact) -> str:
    text = to_text(value)
    if len(text) > limits.NUMBER_DIGITS.most:
        text = f"{exact(value).numerator}/{exact(value).denominator}"
        exact(text, "a number of the model")
    return text
