"""Stored pickles keep loading. Each spline of release 1 has the model file that it wrote then."""

import copy
import gzip
import io
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from rcfif_sym import RationalCubicFIF, Scheme, load

FIXTURES = Path(__file__).parent / "fixtures"
RELEASE_1 = FIXTURES / "pickles-release-1"
SPLINES = sorted(path.name.split(".")[0] for path in RELEASE_1.glob("*.json*"))
X, Y = [0, 2, 3, 9, 11], [0, 4, 7, 9, 13]


def stored(name):
    [path] = RELEASE_1.glob(f"{name}*")
    return gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()


def old(name):
    return pickle.loads(stored(f"{name}.pickle"))


def names_in(content):
    found = set()

    class Watching(pickle.Unpickler):
        def find_class(self, module, name):
            found.add(f"{module}.{name}")
            return super().find_class(module, name)

    Watching(io.BytesIO(content)).load()
    return found


@pytest.mark.parametrize("name", SPLINES)
def test_a_spline_of_release_1_is_whole_and_pickles_again_as_plain_numbers(name, tmp_path):
    (tmp_path / "model.json").write_bytes(stored(f"{name}.json"))
    expected, S = load(tmp_path / "model.json"), old(name)
    again = pickle.dumps(S)
    assert names_in(again) <= {"rcfif_sym.pickles.restore", "fractions.Fraction"}
    inside = S.x[0] + (S.x[-1] - S.x[0]) * 3 / 7
    for twin in (S, pickle.loads(again)):
        assert twin == expected
        assert (twin.shape, twin.labels) == (expected.shape, expected.labels)
        assert getattr(twin, "scheme", None) == getattr(expected, "scheme", None)
        assert twin(inside) == pytest.approx(float(expected.mp(inside, dps=20)), rel=1e-9)


def test_derivatives_and_antiderivatives_of_release_1():
    S = RationalCubicFIF(X, Y, alpha=0.05)
    for name, expected in (("derivative", S.derivative()), ("antiderivative", S.antiderivative())):
        again = pickle.dumps(old(name))
        assert names_in(again) == {"rcfif_sym.pickles.restore"}
        assert old(name)(4.5) == pickle.loads(again)(4.5) == expected(4.5)


def test_schemes_of_release_1():
    own, named = old("scheme-own"), old("scheme-named")
    assert own.spline(X, Y, alpha=0.05, u=2, v=[1, 2, 3, 4]) == old("general")
    assert named is Scheme.named(named.name)
    for scheme in (own, named):
        again = pickle.dumps(scheme)
        assert names_in(again) == {"rcfif_sym.pickles.restore"}
        assert repr(pickle.loads(again)) == repr(scheme)


def test_pickles_of_plain_numbers_keep_loading():
    expected = [old(name) for name in ("fitted", "cubic-floats", "general", "derivative")]
    *splines, own, named = pickle.loads((FIXTURES / "plain-numbers.pickle").read_bytes())
    assert splines == expected
    assert (repr(own), named) == (repr(old("scheme-own")), old("scheme-named"))


@pytest.mark.parametrize("name", ["fitted-long", "antiderivative"])
def test_a_process_needs_no_import_before_it_loads_one(name):
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer)(0.0))"
    run = subprocess.run(
        [sys.executable, "-c", program], input=stored(f"{name}.pickle"), capture_output=True
    )
    assert run.stdout.strip() == b"0.0", run.stderr


class Mine(RationalCubicFIF):
    pass


@pytest.mark.parametrize(
    "clone", [copy.copy, copy.deepcopy, lambda S: pickle.loads(pickle.dumps(S))]
)
@pytest.mark.parametrize("kind", [RationalCubicFIF, Mine])
def test_subclasses_and_added_attributes_survive(kind, clone):
    S = kind(np.array([0, 0.1, 0.7]), ["1/3", 2, 5], alpha=0.05)
    S.source = "run 4"
    twin = clone(S)
    assert (type(twin), twin, twin.source) == (kind, S, "run 4")
