"""Readers for a report's three forms: an HTML parser, Chromium and pdfLaTeX."""

import html
import json
import os
import re
import shutil
import subprocess
from html.parser import HTMLParser

import pytest
from markdown_it import MarkdownIt

_MEASURE = """<!DOCTYPE html><meta charset="utf-8">{frames}<script>
onload = () => {{
  const found = [...document.querySelectorAll("iframe")].map(frame => {{
    const page = frame.contentDocument, all = query => [...page.querySelectorAll(query)];
    all("details").forEach(fold => fold.open = true);
    return {{
      sideways: page.documentElement.scrollWidth - page.documentElement.clientWidth,
      finding: page.querySelector(".lead").getBoundingClientRect().bottom,
      broken: all("img").filter(image => !image.naturalWidth).length,
      cut: all(".equation > div").filter(e => e.scrollWidth > e.clientWidth + 1).length,
    }};
  }});
  document.body.textContent = "FOUND" + JSON.stringify(found);
}};
</script>"""
_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
    " --disable-component-update --disable-sync --dump-dom"
)


class Parsed(HTMLParser):
    """The tags, attributes and visible text of some HTML."""

    def __init__(self, source):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(re.sub("<style>.*?</style>", "", source, count=1, flags=re.DOTALL))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data

    def values(self, name):
        return [value for key, value in self.attributes if key == name]


@pytest.fixture(scope="session")
def read():
    """`read(path)` parses a web page, or a page of Markdown as a code host would render it."""
    markdown = MarkdownIt("commonmark").enable(["table", "strikethrough"])

    def parse(path):
        source = path.read_text(encoding="utf-8")
        return Parsed(markdown.render(source) if path.suffix == ".md" else source)

    return parse


@pytest.fixture
def browse(tmp_path):
    """`browse(folder, *widths)` lays the page out at each width, with every fold open."""
    browser = next(filter(None, map(shutil.which, ("chromium", "google-chrome"))), None)
    if browser is None:
        pytest.skip("no Chromium")

    def measure(folder, *widths):
        # In frames, since a headless window cannot be as narrow as a phone.
        page = html.escape((folder / "index.html").read_text(encoding="utf-8"))
        frames = (f'<iframe width={width} height=700 srcdoc="{page}"></iframe>' for width in widths)
        harness = tmp_path / "harness.html"
        harness.write_text(_MEASURE.format(frames="".join(frames)), encoding="utf-8")
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        profile = f"--user-data-dir={tmp_path / 'profile'}"
        command = [browser, *_FLAGS.split(), *as_root, profile, harness.as_uri()]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180)
        found = re.search(r"FOUND(\[.*\])", done.stdout)
        assert found, done.stderr
        return json.loads(found[1])

    return measure


@pytest.fixture
def typeset():
    """`typeset(folder)` compiles report.tex, and fails on an error or a line that sticks out."""
    if shutil.which("pdflatex") is None:
        pytest.skip("no pdflatex")

    def run(folder):
        command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape"]
        done = subprocess.run(
            [*command, "report.tex"], cwd=folder, capture_output=True, timeout=180
        )
        log = (folder / "report.log").read_text(encoding="latin-1")
        assert done.returncode == 0, log[-2000:]
        assert not re.findall("Overfull.*|Missing character.*", log)
        return folder / "report.pdf"

    return run
