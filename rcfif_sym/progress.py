"""A progress bar for long work: on standard error, on a terminal, and only once work is slow."""

import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

Item = TypeVar("Item")

_QUIET_SECONDS = 0.5
_one_bar = threading.Lock()


def track(items: Iterable[Item], description: str, total: int | None = None) -> Iterator[Item]:
    """Yield `items`. Of nested loops, the first to become slow owns the bar."""
    if sys.stderr is None or not sys.stderr.isatty():
        return iter(items)
    return _watched(items, description, total)


def _watched(items: Iterable[Item], description: str, total: int | None) -> Iterator[Item]:
    if total is None and isinstance(items, Sized):
        total = len(items)
    remaining = iter(items)
    start = time.monotonic()
    for done, item in enumerate(remaining, 1):
        yield item
        if time.monotonic() - start > _QUIET_SECONDS and _one_bar.acquire(blocking=False):
            try:
                yield from _with_bar(remaining, description, total, done)
            finally:
                _one_bar.release()


def _with_bar(
    items: Iterator[Item], description: str, total: int | None, done: int
) -> Iterator[Item]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(description), total=total, completed=done)
        for item in items:
            yield item
            bar.advance(task)
