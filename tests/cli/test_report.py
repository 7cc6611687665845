"""`rcfif report`: where it writes, what it leaves alone, and its exit status."""

import pytest


@pytest.fixture
def claims(tmp_path, monkeypatch):
    """`claims(check)` writes a file with one claim, in an otherwise empty current folder."""
    monkeypatch.chdir(tmp_path)

    def write(check="implies('x > 1', 'x > 0')"):
        lines = ["from rcfif_sym.proof import *", f"one = Claim('one', 'Here', 'So.', {check})"]
        (tmp_path / "mine.py").write_text("\n".join(lines))
        return "mine.py"

    return write


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_default_folder_and_a_second_run(rcfif, claims, tmp_path):
    done = rcfif("report", claims())
    assert (done.status, done.err) == (0, "")
    assert "index.html" in done.out
    first = contents(tmp_path / "rcfif-report")
    assert set(first) == {"README.md", "ledger.md", "index.html", "report.tex"}
    assert rcfif("report", "mine.py").status == 0
    assert contents(tmp_path / "rcfif-report") == first


@pytest.mark.parametrize("check", ["implies('x > 0', 'x > 1')", "lambda effort: 1 / 0"])
def test_a_surprise_is_reported_and_fails_the_run(rcfif, claims, tmp_path, check):
    done = rcfif("report", claims(check), "-o", "deep/down")
    assert done.status == 1
    assert "Not as expected: one." in done.out
    assert "Not as expected" in (tmp_path / "deep/down/README.md").read_text("utf-8")


@pytest.mark.parametrize("name", ["README.md", "index.html", "report.tex", "ledger.md"])
def test_someone_elses_file_is_never_overwritten(rcfif, claims, tmp_path, name):
    (tmp_path / name).write_text("a year's work")
    claims()
    before = contents(tmp_path)
    done = rcfif("report", "mine.py", "--out", ".")
    assert done.status == 2
    assert f"{name} is in the way" in done.err
    assert contents(tmp_path) == before


def test_only_an_earlier_reports_files_are_removed(rcfif, claims, tmp_path):
    out = tmp_path / "out"
    assert rcfif("report", "--scheme", "affine", "--out", out).status == 0
    (out / "notes.md").write_text("mine")
    (out / "kept.md").write_bytes((out / "derivations.md").read_bytes())
    (out / "figures/kept.png").write_bytes((out / "figures/overview.png").read_bytes())
    assert rcfif("report", claims(), "--out", out).status == 0
    written = {"README.md", "ledger.md", "index.html", "report.tex"}
    assert set(contents(out)) == {*written, "notes.md", "kept.md", "kept.png"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["out"], "for a folder, use --out"),
        (["absent.py"], "cannot read absent.py"),
        (["mine.py", "--scheme", "affine"], "on claims or on a scheme"),
        (["--out", "mine.py"], "mine.py is not a folder"),
        (["--out", "mine.py/below"], "mine.py is not a folder"),
        (["--out", ""], "needs the name of a folder"),
        (["--scheme", "nonesuch"], "no scheme is named"),
        (["--denominator", "1 - 2*theta"], "denominator"),
        (["--examples", "0"], "examples"),
    ],
)
def test_bad_input_writes_nothing(rcfif, claims, tmp_path, words, message):
    claims()
    done = rcfif("report", *words)
    assert done.status == 2
    assert message in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["mine.py"]
