"""Runs every example in the README and the docs, and follows their links.

The Python blocks of a page share one namespace. In a console block, the lines after a command must
appear in its output, in order; `...` stands for any text, and `# exit N` for its status.
"""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(python|pycon|console)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def run_console(block, rcfif):
    for session in re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        line, *shown = session.splitlines()
        program, *words = shlex.split(line, comments=True)
        assert program == "rcfif", f"a console block holds rcfif commands only: {line}"
        target = words.pop() if words[-2:-1] == [">"] else None
        run = rcfif(*(words[:-1] if target else words))
        if target:
            Path(target).write_text(run.out, encoding="utf-8")
        status = re.search(r"# exit (\d)", line)
        assert run.status == (int(status[1]) if status else 0), f"{line}\n{run.err}"
        rest = " ".join((run.out + run.err).split())
        for fragment in (" ".join(part.split()) for row in shown for part in row.split("...")):
            assert fragment in rest, f"{line}\nlacks: {fragment}\n{run.out}{run.err}"
            rest = rest[rest.index(fragment) + len(fragment) :]


def run_doctest(block, names, page):
    test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    report = []
    assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(report)
    names.update(test.globs)


@each_page
def test_examples(page, rcfif, tmp_path, monkeypatch, capsys):
    for folder in ("examples", "proofs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "example"}
    for language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if language == "console":
            capsys.readouterr()
            run_console(block, rcfif)
        elif language == "pycon":
            run_doctest(block, names, page)
        else:
            exec(compile(block, str(page), "exec"), names)


@each_page
def test_links(page):
    prose = re.sub(r"```.*?```|`[^`\n]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            slugs = [re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-") for text in headings]
            assert anchor in slugs, f"{target}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    names = [page.relative_to(ROOT).as_posix() for page in PAGES[1:]]
    assert [name for name in names if f"({name})" not in readme] == []
