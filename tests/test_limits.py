"""Requests beyond the limits are refused by name, within a cap on memory and processor time."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from rcfif_sym import fit, limits

pytest.importorskip("resource")

LIBRARY = {
    "S.mp(1, dps=10**9)": limits.DIGITS,
    "S.enclose(1, dps=10**9)": limits.DIGITS,
    "S.points(10**9)": limits.DEPTH,
    "S.points(40)": limits.POINTS,
    "S.mp('1e999999999')": limits.NUMBER_DIGITS,
    "S(['1e-999999999'])": limits.NUMBER_DIGITS,
    "fit([0, 1], [0, 10**100_000])": limits.NUMBER_DIGITS,
    "fit([0, 1], [0, mpmath.mpf(2) ** 10**12])": limits.NUMBER_DIGITS,
    "fit([0, 1], [0, Decimal('1e999999999')])": limits.NUMBER_DIGITS,
    "S.with_scalings([0.9999999 * a for a in S.a]).mp('1.2345678901', nu=1)": limits.TERMS,
    "S.with_scalings([0.9999999 * a for a in S.a])(1.1, nu=1)": limits.LEVELS,
    "load('huge.csv')": limits.FILE_BYTES,
}
COMMANDS = {
    "eval m.json --samples 1000000000000": limits.SAMPLES,
    "eval m.json --at 1 --digits 1000000000": limits.DIGITS,
    "eval m.json --at 1e999999999": limits.NUMBER_DIGITS,
    "fit huge.csv": limits.FILE_BYTES,
    "fit exponent.csv": limits.NUMBER_DIGITS,
    "converge 9**9**9 --interval 0 1": limits.EXPONENT,
    f"converge {'x+' * 2000}x --interval 0 1": limits.EXPRESSION_LENGTH,
    "derive --denominator 1+theta**9": limits.DENOMINATOR_DEGREE,
    "verify --examples 1000000000": limits.EXAMPLES,
}

# One process serves all requests, since most of its time goes on imports.
PROGRAM = """
import contextlib, io, json, resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from decimal import Decimal
import mpmath
from rcfif_sym import LimitError, fit, load
from rcfif_sym.cli.main import main

S, said = load("m.json"), {}
library, commands = json.load(sys.stdin)
for call in library:
    try:
        said[call] = repr(eval(call))[:100]
    except LimitError as error:
        said[call] = str(error)
for command in commands:
    with contextlib.redirect_stderr(io.StringIO()) as err, contextlib.redirect_stdout(err):
        said[command] = f"exit {main(command.split())}: {err.getvalue()}"
print(json.dumps(said))
"""


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    fit([0, 1, 3, 7], [0, 1, 5, 6], roughness=0.5).save(folder / "m.json")
    (folder / "exponent.csv").write_text("x,y\n0,0\n1,1e999999999\n2,3\n")
    with open(folder / "huge.csv", "wb") as sparse:
        sparse.truncate(4 * 10**9)
    run = subprocess.run(
        [sys.executable, "-c", PROGRAM],
        input=json.dumps([list(LIBRARY), list(COMMANDS)]),
        cwd=folder,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


@pytest.mark.xdist_group("limits")
@pytest.mark.parametrize("call", LIBRARY)
def test_the_library_refuses(said, call):
    assert f"the limit on {LIBRARY[call].name}," in said[call]


@pytest.mark.xdist_group("limits")
@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command[:40])
def test_the_commands_refuse(said, command):
    assert said[command].startswith("exit 2")
    assert f"the limit on {COMMANDS[command].name}," in said[command]


def test_every_limit_is_documented():
    page = (Path(__file__).parents[1] / "docs" / "limits.md").read_text(encoding="utf-8")
    declared = {
        (limit.name, f"{limit.most:,}")
        for limit in vars(limits).values()
        if isinstance(limit, limits.Limit)
    }
    assert set(re.findall(r"^\| (.+?) \| ([\d,]+) \|", page, re.MULTILINE)) == declared
