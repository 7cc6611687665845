"""Reading model files and pickles, and pasting splines together."""

import json
import os
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np
from gmpy2 import mpq

from rcfif_sym.errors import InputError
from rcfif_sym.files import PathLike, read_bytes
from rcfif_sym.fractal.column import read_column
from rcfif_sym.numbers import Array, exact, fraction, quoted, show
from rcfif_sym.progress import track
from rcfif_sym.spline.cubic import RationalCubicFIF
from rcfif_sym.spline.curve import KeptShape
from rcfif_sym.spline.extensions.alpha_fractal import F_KEYS, AlphaFractalSpline
from rcfif_sym.spline.extensions.hidden import HiddenVariableFIF
from rcfif_sym.spline.from_formulas import FormulaFIF, Formulas
from rcfif_sym.spline.general import RationalFIF
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.spline.logarithmic.curve import LogSpline
from rcfif_sym.spline.saving import FORMAT

_AT_KNOTS = ("x", "y", "d", "dd", "z", "dz")


def load(path: PathLike) -> HermiteFIF | LogSpline:
    """The spline in a model file."""
    content = read_bytes(path)
    try:
        return _read_model(_parse_json(content))
    except InputError as error:
        raise type(error)(f"{os.fspath(path)}: {error}") from error


def unpickled(numbers: dict[str, Any], breaks: Iterable[int], notes: dict[str, Any]) -> HermiteFIF:
    """The spline that `HermiteFIF.__reduce_ex__` took apart."""

    def column(values: list[Any]) -> Any:
        return (
            values
            if isinstance(values[0], float)
            else np.frompyfunc(mpq, 1, 1)(np.array(values, object))
        )

    return _assemble({name: column(values) for name, values in numbers.items()}, breaks, **notes)


def _assemble(
    columns: dict[str, Any],
    breaks: Iterable[int],
    shape: KeptShape | None,
    labels: dict[str, str],
    scheme: dict[str, Any] | None = None,
    formulas: dict[str, Any] | None = None,
    base: dict[str, Any] | None = None,
) -> HermiteFIF:
    """The kind of spline that these columns and notes describe."""
    spline: HermiteFIF
    options: dict[str, Any] = {
        "smoothness": ("d" in columns) + ("dd" in columns),
        "breaks": breaks,
        "scheme": scheme,
    }
    if "beta" in columns:
        spline = HiddenVariableFIF(**columns, breaks=breaks)
    elif base:
        spline = AlphaFractalSpline.from_model(columns, base, breaks)
    elif "r" in columns:
        spline = RationalCubicFIF(**columns, breaks=breaks)
    elif formulas:
        spline = _from_formulas(columns, formulas, options)
    else:
        spline = RationalFIF(**columns, **options)
    spline.shape, spline.labels = shape, labels
    return spline


def _from_formulas(
    columns: dict[str, Any], stored: dict[str, Any], options: dict[str, Any]
) -> FormulaFIF:
    formulas, rows = Formulas.read(stored, options["smoothness"]), columns.get("parameters", ())
    if len(rows) != len(formulas.parameters):
        raise InputError(
            f'each piece needs {len(formulas.parameters)} lists under the key "parameters",'
            ' one for each name in "formulas"'
        )
    data = (columns.get(name) for name in ("x", "y", "d", "alpha"))
    spline = FormulaFIF(*data, formulas=formulas, parameters=rows, dd=columns.get("dd"), **options)
    if not np.array_equal(spline.system().Q, columns["denominator"]):
        raise InputError('the numbers under "denominator" are not those that "formulas" give')
    spline.require_interpolation()
    return spline


def paste(pieces: Iterable[RationalCubicFIF]) -> RationalCubicFIF:
    """One C¹ spline from splines that meet with equal values and slopes."""
    parts = [part for spline in pieces for part in spline.pieces]
    for part in parts:
        part.require_ordinary()
    if not parts:
        raise InputError("there is nothing to paste")
    names = ("x", "y", "d", "alpha", "r")
    columns, breaks = _join(
        [{name: read_column(getattr(part, name), name).exact for name in names} for part in parts]
    )
    return RationalCubicFIF(**columns, breaks=breaks)


def _parse_json(content: bytes) -> Any:
    try:
        # Numbers that someone typed without quotes stay exact too.
        return json.loads(content, parse_float=Decimal, object_pairs_hook=_without_repeats)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise InputError(f"not a model file, or a damaged one: {error}") from error


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(merged := dict(pairs)) < len(pairs):
        raise InputError("a key appears twice in one object")
    return merged


def _read_model(model: Any) -> HermiteFIF | LogSpline:
    version = model.get("format") if isinstance(model, dict) else None
    if type(version) is not int or version < 1:
        raise InputError('not a model file: it needs a whole number under the key "format"')
    if version > FORMAT:
        raise InputError(
            f"the file has format {version}, which is newer than this release reads"
            f" (up to format {FORMAT}); upgrade rcfif_sym"
        )
    pieces = model.get("pieces")
    if not isinstance(pieces, list) or not pieces:
        raise InputError('"pieces" must be a list of at least one piece')
    numbered = enumerate(track(pieces, "Reading the model"), 1)
    formulas = _read_dict(model, "formulas")
    own = bool(formulas.get("parameters"))
    base = _read_dict(model, "base") if version > 1 else {}
    columns, breaks = _join(
        [_read_piece(piece, number, version, own, bool(base)) for number, piece in numbered]
    )
    if formulas and "r" in columns:
        raise InputError('a model with "formulas" needs the key "denominator" in each piece')
    scheme = {} if "r" in columns else _read_dict(model, "scheme")
    labels = _read_dict(model, "labels")
    if not all(isinstance(text, str) for text in labels.values()):
        raise InputError('"labels" must map text to text')
    shape = _read_shape(model.get("shape"))
    scheme = json.loads(json.dumps(scheme, default=float))
    spline = _assemble(columns, breaks, shape, labels, scheme, formulas, base)
    # In format 1 the key has no meaning, and is ignored like any other.
    return LogSpline.from_model(spline, model["log"]) if "log" in model and version > 1 else spline


def _read_piece(
    piece: Any, number: int, version: int, has_parameters: bool, has_base: bool
) -> dict[str, Array]:
    if not isinstance(piece, dict):
        raise InputError(f"piece {number} must be an object")

    def numbers(values: Any, name: str, count: int | None) -> Array:
        if not isinstance(values, list) or any(isinstance(value, bool) for value in values):
            raise InputError(f'piece {number} needs a list of numbers under the key "{name}"')
        if len(values) < 2 if count is None else len(values) != count:
            raise InputError(
                f'piece {number} has {len(values)} values of "{name}", but needs'
                f" {count or 'at least 2'}"
            )
        return read_column(values, f"piece {number}, {name}").exact

    x = numbers(piece.get("x"), "x", None)
    cubic = "denominator" not in piece and not has_base
    smoothness = 1 if cubic else 2 if "dd" in piece else int("d" in piece)
    read = {name: numbers(piece.get(name), name, len(x)) for name in _AT_KNOTS[1 : smoothness + 2]}
    read |= {"x": x, "alpha": numbers(piece.get("alpha"), "alpha", len(x) - 1)}
    if cubic and version > 1 and piece.keys() & {"z", "dz", "beta", "gamma"}:
        read |= {name: numbers(piece.get(name), name, len(x)) for name in ("z", "dz")}
        read |= {name: numbers(piece.get(name), name, len(x) - 1) for name in ("beta", "gamma")}
    if cubic:
        return read | {"r": numbers(piece.get("r"), "r", len(x) - 1)}
    for key in F_KEYS if has_base else ("denominator", "parameters")[: 1 + has_parameters]:
        if not isinstance(rows := piece.get(key), list) or not rows:
            raise InputError(f'piece {number} needs a list of lists under the key "{key}"')
        read[key] = np.array([numbers(row, key, len(x) - 1) for row in rows])
    return read


def _join(pieces: list[dict[str, Array]]) -> tuple[dict[str, Any], list[int]]:
    """The columns of all pieces end to end, and the indices of the knots where they meet."""
    kinds = [{name: values.shape[:-1] for name, values in piece.items()} for piece in pieces]
    for number in range(1, len(pieces)):
        if kinds[number] != kinds[0]:
            raise InputError(f"piece {number + 1} belongs to another scheme than piece 1")
        for name in filter(kinds[0].__contains__, _AT_KNOTS):
            end, start = pieces[number - 1][name][-1], pieces[number][name][0]
            if end != start:
                raise InputError(
                    f"pieces {number} and {number + 1} do not join: {name} ends at"
                    f" {show(end, 17)} and starts again at {show(start, 17)}"
                )
    columns = {
        name: np.concatenate(
            [values, *(piece[name][..., int(name in _AT_KNOTS) :] for piece in pieces[1:])], -1
        )
        for name, values in pieces[0].items()
    }
    return columns, np.cumsum([len(piece["x"]) - 1 for piece in pieces[:-1]]).tolist()


def _read_dict(model: dict[str, Any], key: str) -> dict[str, Any]:
    if not isinstance(value := model.get(key, {}), dict):
        raise InputError(f'"{key}" must be an object, not {quoted(value)}')
    return value


def _read_shape(shape: Any) -> KeptShape | None:
    def names(listed: Any) -> tuple[str, ...]:
        if not isinstance(listed, list) or not all(isinstance(name, str) for name in listed):
            raise InputError(f'"shape" must list names or ranges, not {quoted(listed)}')
        return tuple(listed)

    def end(entry: dict[str, Any], key: str) -> Any:
        return fraction(exact(entry.get(key), f'"{key}" in "shape"'))

    if isinstance(shape, list) and shape and all(isinstance(entry, dict) for entry in shape):
        return {(end(part, "from"), end(part, "to")): names(part.get("shape")) for part in shape}
    return None if shape is None else names(shape)
