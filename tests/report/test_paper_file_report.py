"""The referee's report on a paper file."""

import contextlib
import io
from pathlib import Path

import pytest

from rcfif_sym.cli.main import main

EXAMPLES = Path(__file__).parents[2] / "examples"
MARKUP = r"<script>alert(1)</script> $\frac{ \input{/etc/passwd} [a](b) *c*"
MORE = f"""
[[example]]
id = "kinked"
where = '{MARKUP}'
x = [0, 1, 2]
y = [1, 0, 2]
alpha = "-a/2"
d = [-2, 0, 4]
parameters = {{ v = 3, w = 3 }}
shape = "convex"
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("referee")
    text = (EXAMPLES / "misprint.toml").read_text(encoding="utf-8")
    (folder / "paper.toml").write_text(f"title = '{MARKUP}'\n{text}{MORE}", encoding="utf-8")
    with contextlib.redirect_stdout(io.StringIO()):
        assert main(["report", str(folder / "paper.toml"), "-o", str(folder)]) == 1
    return folder


def test_it_has_the_finding_the_errata_the_derivation_and_the_figures(folder, read):
    page = read(folder / "index.html")
    assert "Of the 2 statements checked, 2 fail." in page.text
    assert "the engine's own conditions" in page.text
    assert {"errata", "derivations", "figures", "ledger"} <= set(page.values("id"))
    pictures = sorted(path.name for path in (folder / "figures").iterdir())
    assert pictures == ["erratum-1.png", "erratum-2.png", "figure-1.png"]
    assert page.tags.count("img") == 3


@pytest.mark.parametrize("name", ["index.html", "README.md", "errata.md"])
def test_the_files_text_stays_text(folder, read, name):
    page = read(folder / name)
    assert MARKUP in page.text
    assert "script" not in page.tags


def test_it_fits_a_phone(folder, browse):
    for found in browse(folder, 1200, 375):
        assert (found["sideways"], found["broken"]) == (0, 0)


def test_it_compiles(folder, typeset):
    assert typeset(folder).exists()
