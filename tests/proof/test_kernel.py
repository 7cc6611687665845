"""The kernel accepts certificates worked out separately, and nothing that is false or malformed."""

import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rcfif_sym.proof import kernel


def term(factor="1", hypotheses=(), **more):
    return {"factor": factor, "hypotheses": list(hypotheses), **more}


def certificate(hypotheses, goal, terms, point=None, multiplier=None):
    return {
        "format": 1,
        "hypotheses": hypotheses,
        "goal": goal,
        "point": {"x": "1", "y": "1"} if point is None else point,
        "multiplier": [term()] if multiplier is None else multiplier,
        "sum": terms,
    }


def by_cases(cases, split="x", goal="m >= 0"):
    """Hypotheses 0 and 1 say m ≥ |x|; 2 is the goal's failure, and 3 the case."""
    statement = {"hypotheses": ["m >= x", "m >= -x"], "goal": goal, "point": {"m": "1", "x": "0"}}
    return {"format": 2, **statement, "split": split, "cases": cases}


def case(*indices):
    return {"sum": [term("1", [index]) for index in indices]}


ABOVE, BELOW = case(0, 2, 3), case(1, 2, 3)
SQUARE = certificate([], "x**2 + y**2 >= 2*x*y", [term(square="x - y")])
TRUE = {
    "square": SQUARE,
    "product": certificate(["x > 0", "0 < y"], "x*y/2 > 0", [term("1/2", [0, 1])]),
    "multiplier": certificate(
        ["x > 0", "x*y >= 1"], "y > 0", [term(), term("1", [1])], multiplier=[term("1", [0])]
    ),
    "equation": certificate(["x == y"], "x**2 == y**2", [term("x + y", [0])]),
    "not zero": certificate(["x != 0"], "x**2 > 0", [term("1", [0])]),
    "not zero goal": certificate(["x > 0"], "x != 0", [term("1", [0, 0])]),
    "contradiction": certificate(
        ["x >= 0", "x**2 >= y**2"],
        "x >= y",
        [term("1", [1])],
        multiplier=[term("2", [0]), term("1", [2])],
    ),
    "identity": certificate([], "(x + 1)**2 == x**2 + 2*x + 1", []),
    "two cases": by_cases({">=": ABOVE, "<": BELOW}),
    "three cases": by_cases({">": ABOVE, "==": ABOVE, "<": BELOW}),
    "cases in a case": by_cases(
        {"<=": BELOW, ">": {"split": "m", "cases": {">=": case(2, 4), "<": ABOVE}}}
    ),
    "long sum": certificate([], " + ".join(["x"] * 900) + " == 900*x", []),
}

# In each of these the goal is false, and the certificate has one flaw.
FALSE = {
    "a square is not strict": certificate([], "x**2 > 0", [term(square="x")]),
    "a weak hypothesis": certificate(["x >= 0"], "x > 0", [term("1", [0])]),
    "a weak factor": certificate(["x > 0", "y >= 0"], "x*y > 0", [term("1", [0, 1])]),
    "zero factor": certificate(["x >= 0"], "x > 0", [term("1", [0]), term("0")]),
    "zero square": certificate(["x >= 0"], "x > 0", [term("1", [0]), term(square="0")]),
    "negative factor": certificate(["x >= 0"], "-x >= 0", [term("-1", [0])]),
    "variable factor": certificate(["x >= 0"], "x*y >= 0", [term("y", [0])]),
    "inequality for an equation": certificate(["x >= 0"], "x == 0", [term("1", [0])]),
    "equation for a strict goal": certificate(["x == 1"], "x - 1 > 0", [term("1", [0])]),
    "no multiplier": certificate([], "x >= 0", [], multiplier=[]),
    "weak multiplier": certificate(
        ["x >= 0", "x*y >= 0"], "y >= 0", [term("1", [1])], multiplier=[term("1", [0])]
    ),
    "vanishing multiplier": certificate(
        ["x == 1"], "y >= 0", [term("y", [0])], multiplier=[term("1", [0])]
    ),
    "not zero as a sign": certificate(["x != 0"], "x > 0", [term("1", [0])]),
    "the failure of a strict goal is weak": certificate(
        ["x >= 0"], "x > 0", [term("1", [1]), term("2", [0])]
    ),
    "an equation has no failure to assume": certificate([], "x == 0", [term("-1", [0])]),
    "the case of 0 is missing": by_cases({">": ABOVE, "<": BELOW}, goal="m > 0"),
    "the case of 0 is not strict": by_cases({">=": ABOVE, "<": BELOW}, goal="m > 0"),
    "an equation is not strict": by_cases({">": ABOVE, "==": ABOVE, "<": BELOW}, goal="m > 0"),
    "no cases": by_cases({}, goal="m > 0"),
    "a case is left out": by_cases({">=": case(2, 3)}, goal="x >= 0"),
    "a case does not add up to 0": by_cases({">=": case(2, 3), "<": case(2, 3)}, goal="x >= 0"),
    "a case borrows from the one before": by_cases(
        {">=": case(2, 3), "<": case(3, 4)}, goal="x >= 0"
    ),
    "reversed": certificate(["x >= 0"], "x <= 0", [term("1", [0])]),
}

MALFORMED = [
    {"format": 2},
    {"format": 3},
    {"format": 2, "split": "x"},
    {"format": 2, "split": "x", "cases": [">=", "<"]},
    {"format": 2, "split": "x", "cases": {">=": None, "<": None}},
    {"goal": None},
    {"goal": "x**2 + y**2"},
    {"goal": "x**2 + y**2 >= 2*x*y >= 5"},
    {"goal": "x**2 + y**2 >= 2*x*y and 0 > 1"},
    {"goal": "x**2 + y**2 >= 2*x*y # + 1"},
    {"goal": "x**2 + y**2 in 2*x*y"},
    {"goal": "x**2 + y**2 >= 2.0*x*y"},
    {"goal": "x**2 + y**2 >= True*2*x*y"},
    {"goal": "x**3/x + y**2 >= 2*x*y"},
    {"goal": "abs(x)**2 + y**2 >= 2*x*y"},
    {"goal": "x/0 >= 0"},
    {"goal": "x**-1 >= 0"},
    {"goal": "x**(1/2) >= 0"},
    {"goal": "9**9**9 >= 0"},
    {"goal": "((9**200)**200)**200 >= 0"},
    {"goal": "(x**200)**200 >= 0"},
    {"goal": "-" * 50_000 + "x >= 0"},
    {"goal": "x + " * 30_000 + "x >= 0"},
    {"goal": "1" * 5_000 + " >= 0"},
    {"hypotheses": "x > 0"},
    {"hypotheses": ["x > 0", "x < 0"]},
    {"hypotheses": ["x > 1"]},
    {"hypotheses": ["z > 0"]},
    {"hypotheses": ["x > 0"], "point": {"x": "y"}},
    {"point": None},
    {"sum": [7]},
    {"sum": [{"square": "x - y"}]},
    {"hypotheses": ["1 > 0"], "sum": [term("1", [-1], square="x - y")]},
    {"hypotheses": ["1 > 0"], "sum": [term("1", [False], square="x - y")]},
    {"hypotheses": ["1 > 0"], "sum": [term("1", [2], square="x - y")]},
]


@pytest.mark.parametrize("name", TRUE)
def test_accepts_a_proof_worked_out_separately(name):
    assert kernel.check(TRUE[name]) is None


@pytest.mark.parametrize("name", FALSE)
def test_rejects_a_false_goal(name):
    with pytest.raises(kernel.Rejected):
        kernel.check(FALSE[name])


@pytest.mark.parametrize("change", MALFORMED, ids=lambda change: str(change)[:50])
def test_rejects_what_is_malformed_or_too_large(change):
    with pytest.raises(kernel.Rejected):
        kernel.check(SQUARE | change)


@pytest.mark.parametrize("version", [1, 2])
def test_accepts_a_stored_certificate_of_each_format(version):
    path = Path(__file__).parents[1] / "fixtures" / f"certificate-format-{version}.json"
    assert json.loads(path.read_text())["format"] == version
    assert kernel.check_file(path) is None


def test_stops_at_the_limit_on_work(monkeypatch):
    monkeypatch.setattr(kernel, "MOST_WORK", 20_000)
    with pytest.raises(kernel.Rejected, match="too much work"):
        kernel.check(SQUARE | {"goal": "(a + b + c + d + e + f)**150 >= 0"})


def test_never_runs_a_formula(tmp_path):
    mark = tmp_path / "ran"
    with pytest.raises(kernel.Rejected):
        kernel.check(SQUARE | {"goal": f"open({str(mark)!r}, 'w') >= 0"})
    assert not mark.exists()


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"[]",
        b"\xff\xfe\xfd",
        b"[" * 100_000,
        b" " * 3_000_000,
        b'{"goal": "0 > 1", "goal": 1}',
    ],
    ids=["empty", "list", "binary", "deep", "large", "two goals"],
)
def test_rejects_a_damaged_file(tmp_path, content):
    (tmp_path / "c.json").write_bytes(content)
    with pytest.raises(kernel.Rejected):
        kernel.check_file(tmp_path / "c.json")


def test_is_short_and_needs_only_the_standard_library():
    source = Path(kernel.__file__).read_text(encoding="utf-8")
    nodes = list(ast.walk(ast.parse(source)))
    modules = [alias.name for n in nodes if isinstance(n, ast.Import) for alias in n.names]
    modules += [n.module for n in nodes if isinstance(n, ast.ImportFrom)]
    assert {module.split(".")[0] for module in modules} <= sys.stdlib_module_names
    assert not {n.id for n in nodes if isinstance(n, ast.Name)} & {"eval", "exec", "compile"}
    assert len(source.splitlines()) <= 310


def test_runs_alone(tmp_path):
    shutil.copy(kernel.__file__, tmp_path)

    def alone():
        command = [sys.executable, "-I", "-S", "kernel.py", "."]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)

    assert alone().returncode == 2
    (tmp_path / "true.json").write_text(json.dumps(SQUARE))
    assert alone().returncode == 0
    (tmp_path / "false.json").write_text(json.dumps(FALSE["reversed"]))
    done = alone()
    assert done.returncode == 1
    assert "false.json" in done.stdout
    assert "1 of 2" in done.stdout
