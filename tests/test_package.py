import subprocess
import sys
from importlib.metadata import version

import pytest

import rcfif_sym

HEAVY = {"sympy", "scipy", "matplotlib", "numba", "hypothesis"}


def loaded_by(program):
    listing = f"{program}\nimport sys; print(*sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", listing], capture_output=True, text=True, check=True
    )
    return set(run.stdout.split())


def test_importing_the_package_or_asking_for_help_loads_no_library():
    program = "import contextlib, rcfif_sym.cli.main as m\n"
    program += "with contextlib.suppress(SystemExit): m.main(['--help'])"
    assert not loaded_by(program) & (HEAVY | {"numpy", "mpmath"})


def test_numeric_work_loads_nothing_heavy():
    loaded = loaded_by(
        "from rcfif_sym import certify, fit\n"
        "S = fit([0, 1, 2, 4], [0, 1, 5, 6], roughness=0.5)\n"
        "S([0.5, 3]), S.mp(1.5), S.integrate(0, 3), S.solve(2), certify(S, 'increasing')"
    )
    assert "numpy" in loaded
    assert not loaded & HEAVY


def test_large_arrays_work_without_numba():
    loaded = loaded_by(
        "import sys; sys.modules['numba'] = None\n"
        "import numpy, rcfif_sym\n"
        "assert rcfif_sym.fit([0, 1], [0, 2])(numpy.full(300_000, 0.25)).max() == 0.5"
    )
    assert "rcfif_sym.fractal.floats.with_numba" not in loaded


def test_the_version_is_the_installed_one(rcfif):
    assert rcfif("--version").out == f"rcfif {version('rcfif_sym')}\n"


@pytest.mark.parametrize("name", rcfif_sym.__all__)
def test_every_public_name_loads_and_is_documented(name):
    assert getattr(rcfif_sym, name).__doc__
