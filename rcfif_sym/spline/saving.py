"""Writing model files and pickles, with every number exact."""

import json
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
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
# How many numbers are put into text at a time, and how many parts of text are written at a time.
_BLOCK, _PARTS = 1_000, 100


def write_model(
    path: PathLike,
    joints: Array,
    at_knots: dict[str, Array],
    on_intervals: dict[str, Array],
    notes: dict[str, Any],
    version: int,
) -> None:
    """Write one line per piece. What could not be read back is refused, and replaces no file."""
    if isinstance(notes["shape"], dict):
        ranges = notes["shape"].items()
        listed = [{"from": _text(a), "to": _text(b), "shape": names} for (a, b), names in ranges]
        notes = {**notes, "shape": listed}
    if not all(isinstance(text, str) for pair in notes["labels"].items() for text in pair):
        raise InputError("labels must map text to text")
    head = json.dumps({"format": version, **{key: note for key, note in notes.items() if note}})

    def content() -> Iterator[str]:
        yield head[:-1] + ', "pieces": [\n'
        for first, last in track(pairwise(joints.tolist()), "Writing the model", len(joints) - 1):
            opening = ",\n{" if first else "{"
            for columns, stop in ((at_knots, last + 1), (on_intervals, last)):
                for name, values in columns.items():
                    yield from _listed(f'{opening}"{name}": ', values[..., first:stop])
                    opening = ", "
            yield "}"
        yield "\n]}\n"

    write_atomically(path, _within_limit(content()))


def _within_limit(parts: Iterator[str]) -> Iterator[str]:
    size = 0
    while batch := "".join(islice(parts, _PARTS)):
        limits.FILE_BYTES.check(size := size + len(batch), "the model")
        yield batch


def pickled_numbers(values: Column | Array) -> list[Any]:
    """Floats, which mean the decimals that they print as, or else ratios as text."""
    if isinstance(values, Column) and values.is_decimal_floats:
        return list(values.floats.tolist())
    rationals = values.exact if isinstance(values, Column) else values
    return [pickled_numbers(row) if isinstance(row, np.ndarray) else str(row) for row in rationals]


def _listed(opening: str, values: Array) -> Iterator[str]:
    """An array as JSON, in parts, so that a long one is never whole in memory as text."""
    opening += "["
    if values.ndim > 1:
        for k, row in enumerate(values):
            yield from _listed(", " if k else opening, row)
        yield "]" if len(values) else opening + "]"
        return
    starts: Iterable[int] = range(0, len(values), _BLOCK)
    for start in track(starts, "Writing the model") if len(values) > _BLOCK else starts:
        texts = [*map(to_text, block := values[start : start + _BLOCK].tolist())]
        if max(map(len, texts)) > limits.NUMBER_DIGITS.most:
            texts = [*map(_text, block)]
        yield (", " if start else opening) + '"' + '", "'.join(texts) + '"'
    yield "]"


def _text(value: Exact) -> str:
    text = to_text(value)
    if len(text) > limits.NUMBER_DIGITS.most:
        text = f"{exact(value).numerator}/{exact(value).denominator}"
        exact(text, "a number of the model")
    return text
