"""Time and peak memory as the work grows, on Linux. Each figure comes from a process of its own."""

import re
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.timing import duration, print_table, python, seconds
from rcfif_sym import certify, fit, load
from rcfif_sym.table.options import Options
from rcfif_sym.table.reader import read_table

SIZES = {
    "fit": (10**4, 10**5, 10**6),
    "fit, with its exact numbers": (10**4, 10**5),
    "certify": (10**4, 10**5),
    "save": (10**4, 10**5),
    "load": (10**4, 10**5),
    "read a table": (10**4, 10**5),
    "evaluate, 100 knots": (10**6, 10**7),
}


def prepare(work, size, folder):
    """The call to time, once all that it needs is there."""
    rng, knots = np.random.default_rng(0), 100 if work.startswith("evaluate") else size
    x, y = (np.cumsum(rng.uniform(0.5, 1.5, knots)).round(6) for _ in range(2))
    if work == "read a table":
        np.savetxt(
            folder / "t.csv", np.column_stack([x, y]), "%.6f", ",", header="x,y", comments=""
        )
        return lambda: read_table(str(folder / "t.csv"), Options())
    if work.startswith("fit"):
        exactly = work != "fit"
        return lambda: (S := fit(x, y, roughness=0.5), exactly and S.tensions.exact)
    S = fit(x, y, roughness=0.5)
    if work.startswith("evaluate"):
        at = rng.uniform(x[0], x[-1], size)
        S(at[:300_000])
        return lambda: S(at)
    assert len(S.tensions.exact) == size - 1
    if work == "load":
        S.save(folder / "m.json")
    return {
        "certify": lambda: certify(S, "increasing").holds or sys.exit("not certified"),
        "save": lambda: S.save(folder / "m.json"),
        "load": lambda: load(folder / "m.json"),
    }[work]


def measure(work, size):
    with tempfile.TemporaryDirectory() as folder:
        time = seconds(prepare(work, size, Path(folder)))
    # Linux's count for this program alone; `getrusage` would include the parent's peak.
    peak = re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]
    print(f"{duration(time)}, {int(peak) * 1024 / 1e6:.0f} MB")


def main():
    columns = (10**4, 10**5, 10**6, 10**7)
    call = "from benchmarks.scale import measure; measure({!r}, {})".format
    print_table(
        ["work", "10⁴", "10⁵", "10⁶", "10⁷"],
        (
            [work, *(python("-c", call(work, n)).strip() if n in sizes else "" for n in columns)]
            for work, sizes in SIZES.items()
        ),
    )
