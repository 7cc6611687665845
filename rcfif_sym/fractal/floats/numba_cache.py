"""Compiling with Numba's cache on disk, whatever state that is in."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from types import ModuleType
from typing import Any

import numba

# Without its runtime Numba counts no references, which would cost more than the arithmetic.
_OPTIONS = {"nogil": True, "error_model": "numpy", "_nrt": False}


def compiled(
    function: Callable[..., Any], sample: tuple[Any, ...], inlines: Iterable[ModuleType]
) -> Any:
    """`function` for arguments of the types in `sample`. It takes code from the modules `inlines`.

    A damaged cache is written anew, and one that cannot be written is done without.
    """
    types = tuple(map(numba.typeof, sample))
    for afresh in (False, True):
        kernel = None
        # A damaged file can make unpickling raise anything.
        with suppress(Exception):
            kernel = numba.njit(cache=True, **_OPTIONS)(_stamped(function, inlines))
            if afresh:
                kernel.recompile()  # empties the index
            kernel.compile(types)
        # If only saving failed, the code is there.
        if kernel is not None and kernel.signatures:
            return kernel
    kernel = numba.njit(**_OPTIONS)(function)
    kernel.compile(types)
    return kernel


def _stamped(function: Callable[..., Any], modules: Iterable[ModuleType]) -> Callable[..., Any]:
    # Numba watches a function's own file alone, but names the cache after the function.
    digest = sha256(b"".join(Path(str(module.__file__)).read_bytes() for module in modules))
    function.__qualname__ = f"{function.__name__}_{digest.hexdigest()[:12]}"
    return function
