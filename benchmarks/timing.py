"""Timing and printing that the benchmarks share."""

import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence


def seconds(work: Callable[[], object]) -> float:
    """The wall time of one call."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race(ours: Callable[[], object], peer: Callable[[], object], runs: int) -> tuple[float, float]:
    """The best time of each, run by turns so that both meet the same load."""
    times = [(seconds(ours), seconds(peer)) for _ in range(runs)]
    return min(pair[0] for pair in times), min(pair[1] for pair in times)


def python(*words: str, timeout: float | None = None) -> str:
    """The output of a fresh interpreter."""
    return subprocess.run(
        [sys.executable, *words], check=True, capture_output=True, text=True, timeout=timeout
    ).stdout


def duration(time: float) -> str:
    """Three digits in a fitting unit."""
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if time >= size:
            return f"{time / size:.3g} {unit}"
    return f"{time / 1e-6:.3g} µs"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """A Markdown table, each row as soon as it is measured."""
    print(f"\n| {' | '.join(header)} |\n|{' --- |' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
