import json
import shutil
import subprocess
from fractions import Fraction as F

import pytest
import sympy
from piecewise_rational import rational_cubic_interpolation

from rcfif_sym import Scheme

OWN = ("--denominator", "beta*(1-theta) + mmmmmmmmmm_2*theta", "--smoothness", 2)
CHOICES = [*(("--scheme", name) for name in Scheme.names()), OWN]
theta = sympy.Symbol("theta")


def derive(rcfif, *words):
    run = rcfif("derive", *words)
    assert (run.status, run.err) == (0, "")
    return run.out


def test_json_follows_the_contract(rcfif):
    record = json.loads(derive(rcfif, "--format", "json"))
    values = {"alpha": F(1, 9), "h": F(2), "H": F(7), "r": F(5, 2), "theta": F(1, 3)}
    names = ("y_i", "y_ip1", "y_1", "y_N", "d_i", "d_ip1", "d_1", "d_N")
    values |= dict(zip(names, map(F, (3, 8, 1, 13, 2, 5, 4, 6)), strict=True))
    terms = enumerate(map(sympy.sympify, record["coefficients"]))
    P = sum(c * theta**k * (1 - theta) ** (3 - k) for k, c in terms)
    ends = (3 - F(1, 9), 8 - F(13, 9), 4 - F(28, 9), 10 - F(42, 9))
    expected = rational_cubic_interpolation(F(1, 3), F(0), F(1), *ends, F(5, 2))
    assert (P / sympy.sympify(record["denominator"])).subs(values) == expected
    assert record["shapes"]["increasing"]["conditions"] == ["r >= (p + s)/q"]
    assert sympy.sympify(record["reproduction"][1]["equations"][0]) == sympy.Eq(
        sympy.Symbol("r"), 3
    )


def test_json_is_read_by_sympy_whatever_the_parameters_are_called(rcfif):
    record = json.loads(derive(rcfif, "--denominator", "beta + N*theta", "--format", "json"))
    beta, N = sympy.symbols("beta N")
    assert sympy.sympify(record["denominator"]) == beta + N * theta
    assert sympy.sympify(record["coefficients"][3]).free_symbols >= {beta, N}


@pytest.mark.parametrize("name", Scheme.names())
def test_python_runs_and_agrees_with_the_spline(rcfif, name):
    code = {"__builtins__": {}}
    exec(derive(rcfif, "--scheme", name, "--format", "python"), code)
    scheme = Scheme.named(name)
    x, y, d, dd = ([F(v) for v in row] for row in ([0, 1, 3], [1, 3, 13], [1, 3, 7], [2, 2, 2]))
    own = [F(k * k + 2) for k in range(len(scheme.parameters))]
    S = scheme.spline(x, y, d, F(1, 40), dd=dd, **dict(zip(scheme.parameters, own, strict=True)))
    jets = [jet[k] for jet in [y, d, dd][: scheme.smoothness + 1] for k in (1, 2, 0, 2)]
    data, a = (F(1, 40), F(2), F(3), *jets), F(2, 3)
    reduced, t = code["reduced_data"](*data), F(1, 3)
    functions = ["rational_part", "first_derivative", "second_derivative"]
    for nu, function in enumerate(functions[: scheme.smoothness + 2]):
        R = S.exact(1 + a, nu) - F(1, 40) / a**nu * S.exact(1, nu)
        assert code[function](t, *reduced, *own) == R
    form = code["coefficients"](*data, *own)
    P = sum(c * t**k * (1 - t) ** (len(form) - 1 - k) for k, c in enumerate(form))
    assert P / code["denominator"](t, *own) == code["rational_part"](t, *reduced, *own)
    assert code["keeps_increasing"](*reduced, *own) is True
    assert code["keeps_increasing"](reduced[0], *(-v for v in reduced[1:]), *own) is False


@pytest.mark.parametrize("choice", CHOICES, ids=lambda choice: choice[1][:20])
def test_text_fits_a_terminal(rcfif, choice):
    assert max(map(len, derive(rcfif, *choice).splitlines())) <= 80


def test_text_is_in_the_papers_notation_by_default(rcfif):
    text = derive(rcfif)
    assert "U_i = (r_i² + 3) q − r_i (p + s)" in text
    assert all(f"({number})" in text for number in ("3.3", "3.4", "4.1", "4.12", "4.16", "4.22"))


def test_what_is_not_solved_is_said(rcfif):
    text = " ".join(derive(rcfif, "--denominator", "u*(1-theta) + v*theta").split())
    assert "could not all be solved for a parameter: 2 (u + 2 v) q ≥ u p + 2 v s" in text


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
@pytest.mark.parametrize("choice", [(), ("--scheme", "cubic-cubic-2"), OWN], ids=str)
def test_latex_compiles_and_fits_the_page(rcfif, tmp_path, choice):
    assert derive(rcfif, *choice, "--format", "latex", "-o", tmp_path / "scheme.tex") == ""
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "scheme.tex"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
    assert b"Overfull" not in (tmp_path / "scheme.log").read_bytes()


def test_certificates_are_accepted_by_recheck(rcfif, tmp_path):
    derive(rcfif, "--scheme", "cubic-quadratic-2", "--certificates", tmp_path / "new" / "proofs")
    topics = {path.name.split("-")[0] for path in (tmp_path / "new" / "proofs").iterdir()}
    assert topics == {"denominator", "positive", "increasing", "convex"}
    assert rcfif("recheck", tmp_path / "new" / "proofs").status == 0


def test_every_named_scheme_is_listed(rcfif):
    assert tuple(json.loads(derive(rcfif, "--list", "--format", "json"))) == Scheme.names()
    firsts = [line.split()[0] for line in derive(rcfif, "--list").splitlines()[::2]]
    assert tuple(firsts) == Scheme.names()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("--denominator", "1 - 2*theta"), "not positive: it is -1 at theta = 1"),
        (("--denominator", "1 + theta**9"), "which is 4"),
        (("--denominator", "1 + h*theta"), "reserved"),
        (("--denominator", ""), "empty"),
        (("--scheme", ""), "no scheme is named"),
        (("--assume", "r > -2"), "not positive"),
        (("--list", "--scheme", "paper"), "--list goes with none"),
        (("--list", "--format", "latex"), "text or json"),
        (("-o", "."), "cannot write"),
        (("--certificates", __file__), "cannot make the folder"),
    ],
)
def test_bad_input_ends_with_status_2(rcfif, words, cause):
    run = rcfif("derive", *words)
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


QUADRATIC = (
    *("--denominator", "q + (p + s − 2q)θ(1−θ)", "--assume", "q > 0, p ≥ 0, s ≥ 0"),
    *("--numerator", "y_i*Q + h*q*(qθ² + pθ(1−θ))"),
)


def test_a_numerator_of_ones_own_is_derived_in_every_format(rcfif):
    text = derive(rcfif, *QUADRATIC)
    assert "P_1 = A s + D p" in text
    assert max(map(len, text.splitlines())) <= 80
    record = json.loads(derive(rcfif, *QUADRATIC, "--format", "json"))
    assert record["first_derivative"]["coefficients"] == ["p*q**2", "2*q**3", "q**2*s"]
    assert record["error"]["order"] is None
    code = {"__builtins__": {}}
    exec(derive(rcfif, *QUADRATIC, "--format", "python"), code)
    data = (0, F(1), F(2), 1, 3, 1, 9, 1, 4, 1, 8)
    reduced, t = code["reduced_data"](*data), F(1, 2)
    P = sum(c * t**2 for c in code["coefficients"](*data))
    assert P / code["denominator"](t, *reduced) == code["rational_part"](t, *reduced) == F(5, 3)


def test_the_printed_c2_equations_hold_for_the_c2_spline(rcfif):
    bends = json.loads(derive(rcfif, "--scheme", "cubic-linear", "--format", "json"))["end_bends"]
    x, y = [0, 1, 3], [0, 2, 3]
    d = Scheme.named("cubic-linear").c2_spline(x, y, u=2, v=5).d
    rows = [
        {"u": 2, "v": 5, "h": h, "p": d[i], "q": F(y[i + 1] - y[i], h), "s": d[i + 1]}
        for i, h in enumerate((1, 2))
    ]
    (first, before), (after, last) = ([eval(text, {}, row) for text in bends] for row in rows)
    assert first == last == 0 != before == after


def test_the_printed_kernel_gives_the_classical_error(rcfif):
    found = json.loads(derive(rcfif, "--scheme", "cubic-hermite", "--format", "json"))["error"]
    before, after = map(sympy.sympify, found["kernel"])
    tau = sympy.Symbol("tau")
    total = sympy.integrate(before, (tau, 0, theta)) + sympy.integrate(after, (tau, theta, 1))
    assert sympy.expand(total - theta**2 * (1 - theta) ** 2 / 24) == 0
    assert (found["order"], found["constant"]) == (4, ["1/384", "1/384"])


@pytest.mark.parametrize("choice", [(), ("--scheme", "cubic-hermite")], ids=str)
def test_text_has_the_line_the_joins_and_the_error(rcfif, choice):
    text = derive(rcfif, *choice)
    assert all(words in text for words in ("S″(x_j⁻) = S″(x_j⁺)", "1/384"))
    assert "g*_0 = g_i − α" in text
