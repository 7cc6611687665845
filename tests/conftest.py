"""Shared fixtures, and the settings that keep property tests seeded and quick."""

import gc
from dataclasses import dataclass

import mpmath
import pytest
from hypothesis import HealthCheck, settings

from rcfif_sym.cli.main import main

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


def pytest_report_header():
    return f"mpmath {mpmath.__version__}, backend {mpmath.libmp.BACKEND}"


def pytest_collection_finish():
    # The collector need not walk the libraries and thousands of tests again and again.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def mpmath_precision_is_left_alone():
    before = mpmath.mp.prec
    yield
    after, mpmath.mp.prec = mpmath.mp.prec, before
    assert after == before


@dataclass
class Run:
    status: int
    out: str
    err: str


@pytest.fixture
def rcfif(capsys):
    """Run the command in this process: `rcfif("fit", path).status`."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
