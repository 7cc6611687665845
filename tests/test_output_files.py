"""Whatever is written, and wherever, no file of the user's is lost."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rcfif_sym import InputError
from rcfif_sym.files import write_atomically

RELEASE_1 = Path(__file__).parent / "fixtures" / "derive-release-1"
CLAIM = "from rcfif_sym.proof import *\none = Claim('one', '', '', implies('x > 1', 'x > 0'))"
#: Each command that writes a folder, with a file that it writes late.
FOLDERS = {
    "index.html": ["report", "mine.py", "--out"],
    "increasing-1.json": ["derive", "--scheme", "affine", "--certificates"],
    "one_01.json": ["verify", "mine.py", "--write-proofs"],
}
posix = pytest.mark.skipif(os.name != "posix", reason="needs links and /dev")


@pytest.fixture
def out(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(CLAIM)
    Path("out").mkdir()
    return Path("out")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("name", FOLDERS)
@pytest.mark.parametrize("mine", ["a year's work", '{"claim": "one", "goal": "x > 0"}', "[]", ""])
def test_a_file_in_the_way_stops_the_run_before_any_change(rcfif, out, name, mine):
    (out / name).write_text(mine)
    done = rcfif(*FOLDERS[name], out)
    assert done.status == 2
    assert f"{name} is in the way" in done.err and FOLDERS[name][-1] in done.err
    assert contents(out) == {name: mine.encode()}


@pytest.mark.parametrize("name", FOLDERS)
def test_a_second_run_spares_copies_and_stops_at_a_protected_file(rcfif, out, name):
    assert rcfif(*FOLDERS[name], out).status == 0
    for copy in ("increasing-77.json", "one_01 (copy).json", "two_01.json", "kept.md"):
        shutil.copy(out / name, out / copy)
    before = contents(out)
    assert rcfif(*FOLDERS[name], out).status == 0
    assert contents(out) == before
    (out / name).chmod(0o444)
    done = rcfif(*FOLDERS[name], out)
    assert (done.status, "write-protected" in done.err) == (2, True)


@pytest.mark.parametrize("earlier", ["release 1", "another scheme"])
def test_no_certificate_of_an_earlier_scheme_is_left(rcfif, out, earlier):
    if earlier == "release 1":
        shutil.copytree(RELEASE_1, out, dirs_exist_ok=True)
    else:
        rcfif("derive", "--scheme", "paper", "--certificates", out)
    assert "convex-6.json" in contents(out)
    for folder in (out, "fresh"):
        assert rcfif("derive", "--scheme", "affine", "--certificates", folder).status == 0
    assert contents(out) == contents(Path("fresh"))
    assert rcfif("recheck", out).status == 0


def test_a_certificate_that_a_user_wrote_is_not_taken_for_release_1_s(rcfif, out):
    mine = json.dumps(json.loads((RELEASE_1 / "convex-6.json").read_text()))
    (out / "convex-6.json").write_text(mine)
    assert rcfif(*FOLDERS["increasing-1.json"], out).status == 0
    assert (out / "convex-6.json").read_text() == mine


def test_a_write_protected_file_stays(out):
    (path := out / "model.json").write_text("older")
    path.chmod(0o444)
    with pytest.raises(InputError, match=r"model\.json: it is write-protected"):
        write_atomically(path, "newer")
    assert contents(out) == {"model.json": b"older"}


@posix
def test_a_link_is_followed_and_a_loop_is_refused(rcfif, out):
    Path("link").symlink_to("out/file")
    write_atomically("link", iter(["θ", b"!"]))
    assert contents(out) == {"file": "θ!".encode()}
    Path("loop").symlink_to("loop")
    for words in (["derive", "--list", "-o"], *FOLDERS.values()):
        for path in ("loop", "loop/below"):
            done = rcfif(*words, path)
            assert (done.status, done.err.count("\n"), "loop" in done.err) == (2, 1, True)


@posix
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "link"])
@pytest.mark.parametrize(("mode", "kept"), [("a", "older\n"), ("w", "")])
def test_redirected_output_is_written_where_it_stands(out, name, mode, kept):
    Path("link").symlink_to("/dev/stdout")
    Path("log").write_text("older\n")
    program = f"from rcfif_sym.files import *; print(1); write_atomically({name!r}, '2'); print(3)"
    with open("log", mode) as log:
        subprocess.run([sys.executable, "-c", program], stdout=log, check=True)
    assert Path("log").read_text() == f"{kept}1\n23\n"
