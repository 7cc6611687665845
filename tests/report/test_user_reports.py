"""Reports on a user's claims and schemes, where any text must stay text."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from rcfif_sym.cli.main import main
from rcfif_sym.report.chapters.entries import anchor
from rcfif_sym.report.formats.latex_text import escaped

EXAMPLE = Path(__file__).parents[2] / "examples" / "my_claims.py"

HOSTILE = (
    '<script>alert(1)</script> <img src=x onerror="alert(2)"> </details> --> &amp; &#60;',
    "[link](javascript:alert(3)) ![i](x.png) *em* __b__ `c` ~~s~~ a|b $m$ a_b x^2 <b>",
    r"\input{missing} \end{document} } { % # & ~ ^^5c \\ $$ {{ 7*7 }} {% raw %}",
    "# heading ```",
    "- item",
    "1. item",
    "  + indented",
    "     2) indented",
    "[option] *",
    "α ≤ β′ é ß 中文 😀 x̃ ₂ Ω",
    "W" * 150,
)
CLAIMS = f"""
from rcfif_sym.proof import Claim, Outcome, implies, steps, written

controls = "a\\x1b[31m\\x00\\u202e\\ud800\\n\\n# b" + " word" * 9000
CLAIMS = [Claim("control", "", controls, Outcome.proved(""))]
for text in {HOSTILE!r}:
    name = text.replace(" ", "")
    wrong = Outcome.refuted(text, **{{text: text}})
    parts = [written(text), implies("x > 1", "x > 0", text)]
    CLAIMS += [
        Claim(name, text, text, wrong, expected="refuted", remedy=text),
        Claim(name + ".corrected", text, text, steps(parts.copy), rests_on=["cite.banach"]),
    ]
"""
MARKUP = {"script", "img", "em", "s", "i", "sub", "sup", "ol", "hr", "blockquote"}


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    folder = tmp_path_factory.mktemp("hostile")
    (folder / "a&b_%#.py").write_text(CLAIMS, encoding="utf-8")
    assert main(["report", str(folder / "a&b_%#.py"), "--out", str(folder)]) == 0
    return folder


@pytest.mark.parametrize("name", ["index.html", "README.md", "errata.md", "ledger.md"])
def test_text_stays_text(hostile, read, name):
    page = read(hostile / name)
    assert not MARKUP & set(page.tags)
    assert page.tags.count("h1") == 1
    assert not re.search(r"^ *(- item|\+ indented)", (hostile / name).read_text("utf-8"), re.M)
    assert {key for key, _ in page.attributes} <= {
        *("href", "id", "name", "class", "style", "tabindex", "aria-label"),
        *("lang", "charset", "content", "http-equiv"),
    }
    assert all("#" in link or link == "README.md" for link in page.values("href"))
    for text in HOSTILE:
        assert text.strip() in page.text
    assert all(letter.isprintable() or letter == "\n" for letter in page.text)


def test_text_stays_text_on_paper(hostile, typeset):
    assert (hostile / "report.tex").read_bytes().isascii()
    pdf = typeset(hostile)
    if shutil.which("pdftotext"):
        printed = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, encoding="utf-8")
        for text in (r"\input{missing}", r"\end{document}", "<script>", "{{ 7*7 }}", "[U+4E2D]"):
            assert text in printed.stdout


def test_long_words_do_not_widen_a_phone(hostile, browse):
    assert browse(hostile, 375)[0]["sideways"] == 0


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("α_i ≤ a²", r"\({\alpha}\)\textsubscript{i} \({\le}\) a\textsuperscript{2}"),
        ("θ^(3−k)", r"\({\theta}\)\textsuperscript{3\({-}\)k}"),
        ("c2_spline --out", r"c2\_spline -{}-out"),
        ("Bézier", r"B\'{e}zier"),
    ],
)
def test_latex_for_the_notation(text, latex):
    assert escaped(text, scripts=True) == latex


def test_different_ids_have_different_anchors():
    ids = ["a", "A", "a.", "a..", "a_", "a..5f-", "a.-5f-", "..41-", "α"]
    assert len(set(map(anchor, ids))) == len(ids)


def test_a_claims_file(rcfif, tmp_path, read):
    assert rcfif("report", EXAMPLE, "--out", tmp_path).status == 0
    text = read(tmp_path / "index.html").text
    assert "2 claims: 1 proved, 1 refuted." in text
    assert "my.three_01.json" in text
    assert str(EXAMPLE.parent) not in text
    assert "Half of the paper's bound" in read(tmp_path / "errata.md").text


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (["--scheme", "affine"], ["Barnsley's affine FIF", "degree 1", "order 2.0"]),
        (
            ["--denominator", "1 + (my_r - 3)*theta*(1 - theta)", "--assume", "my_r > -1"],
            ["certified for 3 of 3 shapes", "reaches degree 3", "order 4.0", "convex-1.json"],
        ),
    ],
)
def test_a_scheme(rcfif, tmp_path, read, options, expected):
    assert rcfif("report", *options, "--out", tmp_path).status == 0
    page = read(tmp_path / "index.html")
    assert [text for text in expected if text not in page.text] == []
    assert set(page.values("href")) <= {f"#{name}" for name in page.values("id")}
    assert "\\" not in page.text


def test_the_latex_of_a_scheme_compiles(rcfif, tmp_path, typeset):
    assert rcfif("report", "--scheme", "cubic-linear", "--out", tmp_path).status == 0
    assert typeset(tmp_path).stat().st_size


def test_a_schemes_certificates_are_those_that_derive_writes(rcfif, tmp_path, read):
    scheme = ("--scheme", "cubic-cubic-2")
    assert rcfif("report", *scheme, "--out", tmp_path).status == 0
    assert rcfif("derive", *scheme, "--certificates", tmp_path).status == 0
    named = re.findall(r"\((\S+\.json)\)", read(tmp_path / "certificates.md").text)
    assert sorted(named) == sorted(path.name for path in tmp_path.glob("*.json"))
