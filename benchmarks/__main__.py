"""Runs the benchmarks: `python -m benchmarks [NAME ...]`."""

import os
import platform
import sys
from importlib import import_module
from importlib.metadata import version

NAMES = (
    "speed",
    "everyday",
    "scale",
    "slopes",
    "misprints",
    "deciding",
    "inequalities",
    "rounding",
    "recovery",
)

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"unknown benchmark {min(unknown)}; choose among {', '.join(NAMES)}")
libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "numba", "sympy"))
print(
    f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, {libraries}"
)
for name in sys.argv[1:] or NAMES:
    import_module(f"benchmarks.{name}").main()
