"""The names that stored pickles refer to. None of them may ever go.

A pickle calls `restore` with plain data alone, so the rest of the package is free to move. Those of
release 1 name the classes inside a spline instead, and `MOVED` says where these are.
"""

import sys
from collections.abc import Callable
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

_MAKERS = {
    "spline": "spline.loading:unpickled",
    "derivative": "spline.calculus.derivatives:Derivative",
    "antiderivative": "spline.calculus.derivatives:Antiderivative",
    "log spline": "spline.logarithmic.curve:unpickled",
    "alpha fractal": "alpha.building:alpha_fractal",
    "scheme": "symbolic.scheme:Scheme",
    "named scheme": "symbolic.scheme:Scheme.named",
}

#: By release 1's module and name. None marks working data, which are dropped and made again.
MOVED: dict[str, dict[str, str | None]] = {
    "shape.data": {"Data": "shape.differences:Data"},
    "shape.fit": {
        "_Request": "shape.fit.request:Request",
        "_exact_column": "shape.fit.request:exact_column",
    },
    "spline.calculus": {
        "Derivative": _MAKERS["derivative"],
        "Antiderivative": _MAKERS["antiderivative"],
    },
    "spline.column": {"Column": "fractal.column:Column"},
    "spline.quadrature": {"RiseIntegrals": None},
    "spline.table": {"Buckets": None, "Table": None},
}
#: These are folders, which forward their old names themselves.
_FOLDERS = ("shape.fit", "spline.calculus")


def restore(kind: str, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    """The object that `recipe` describes."""
    return resolve_name(f"{__package__}.{_MAKERS[kind]}")(*arguments, **keywords)


def recipe(kind: str, /, *arguments: Any, **keywords: Any) -> tuple[Any, ...]:
    """What `__reduce__` returns for an object that is made again from these arguments."""
    return restore, (kind, arguments, keywords)


class _Dropped:
    def __new__(cls, *_: object) -> "_Dropped":
        return super().__new__(cls)


def forwarding(module: str) -> Callable[[str], Any]:
    """The `__getattr__` that finds what release 1 kept in a module."""

    def find(name: str) -> Any:
        if name not in MOVED[module]:
            raise AttributeError(f"module '{__package__}.{module}' has no attribute {name!r}")
        place = MOVED[module][name]
        return resolve_name(f"{__package__}.{place}") if place else _Dropped

    return find


def stand_in_for_moved_modules() -> None:
    """Let `pickle` import the modules of release 1 that are gone."""
    for module in MOVED.keys() - _FOLDERS:
        stand_in = sys.modules[f"{__package__}.{module}"] = ModuleType(f"{__package__}.{module}")
        vars(stand_in)["__getattr__"] = forwarding(module)
