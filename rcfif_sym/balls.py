"""The precision of FLINT's balls, which is one setting for all threads."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from flint import ctx

_TURN = RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work at this precision, while other threads wait their turn."""
    with _TURN, ctx.workprec(bits):
        yield
