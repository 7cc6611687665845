"""Numba's cache on disk, in every state that it can be found in."""

import errno
import importlib.util
import sys

import pytest
from numba.core.caching import IndexDataCacheFile

from rcfif_sym.fractal.floats.numba_cache import compiled

KERNEL = """
import numba, inlined
step = numba.njit(inline="always")(inlined.step)
def kernel(x):
    return step(x)
"""


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Imports and compiles a small kernel, as a new process would."""
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    (tmp_path / "outer.py").write_text(KERNEL)

    def load(name):
        spec = importlib.util.spec_from_file_location(name, tmp_path / f"{name}.py")
        monkeypatch.setitem(sys.modules, name, module := importlib.util.module_from_spec(spec))
        spec.loader.exec_module(module)
        return module

    def run(added=1):
        (tmp_path / "inlined.py").write_text(f"def step(x):\n    return x + {added}\n")
        inlined = load("inlined")
        return compiled(load("outer").kernel, (1.0,), [inlined])

    return run


def test_a_change_in_an_inlined_file_is_noticed(fresh):
    assert fresh(1)(1.0) == 2
    assert fresh(1).stats.cache_hits
    assert fresh(5)(1.0) == 6


@pytest.mark.parametrize("kind", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [lambda old: b"", lambda old: old[:99], lambda old: old[::-1]])
def test_a_damaged_cache_is_written_anew(fresh, tmp_path, kind, damage):
    fresh()
    (file,) = tmp_path.rglob(f"*.{kind}")
    file.write_bytes(damage(file.read_bytes()))
    assert fresh()(1.0) == 2
    assert fresh().stats.cache_hits


@pytest.mark.parametrize("damaged", [False, True])
def test_a_cache_that_cannot_be_written_is_done_without(fresh, tmp_path, monkeypatch, damaged):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    if damaged:
        fresh()
        next(tmp_path.rglob("*.nbi")).write_bytes(b"")
    monkeypatch.setattr(IndexDataCacheFile, "_open_for_write", full)
    assert fresh()(1.0) == 2
