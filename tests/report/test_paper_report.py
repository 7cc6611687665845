"""The report on the paper. It is built once, so these tests stay in one process."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pytest

from rcfif_sym.cli.main import main
from rcfif_sym.paper import ledger
from rcfif_sym.proof import Claim, Outcome
from rcfif_sym.proof.audit import Result
from rcfif_sym.report.chapters import theorems

pytestmark = pytest.mark.xdist_group("paper-report")

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    assert main(["report", "--out", str(folder)]) == 0
    return folder


def test_the_reports_folder_is_not_stale(folder):
    def contents(root):
        pictures = dict.fromkeys(path.name for path in root.glob("figures/*"))
        return pictures | {path.name: path.read_text("utf-8") for path in root.glob("*.md")}

    fresh, stored = contents(folder), contents(ROOT / "reports")
    stale = [name for name in fresh | stored if fresh.get(name, 0) != stored.get(name, 0)]
    assert not stale, "run `make generated`"
    assert sum(path.stat().st_size for path in ROOT.glob("reports/figures/*")) < 1_500_000


def test_it_opens_with_the_finding(folder, read):
    declared = Counter(claim.expected for claim in ledger.claims())
    opening = " ".join(read(folder / "index.html").text.split())[:900]
    assert "The main theorems stand: 3.1, 4.1, 4.2 and 4.3 are proved as" in opening
    for verdict, count in declared.items():
        assert f" {count} {verdict} " in opening


def test_a_theorems_row_follows_the_verdicts():
    claim = Claim("thm-9.1", "Theorem 9.1", "", Outcome.refuted("", x=1))
    mended = Result(replace(claim, id="thm-9.1.corrected"), Outcome.undecided(""))
    table = theorems.summary(theorems.theorems([Result(claim, claim.check, (), mended), mended]))
    [(_, _, [printed], [corrected], *_)] = table.rows
    assert (printed.text, corrected.text) == ("refuted", "undecided")


def test_the_page_is_self_contained_and_its_links_lead_somewhere(folder, read):
    page = read(folder / "index.html")
    assert not {"script", "link", "iframe", "object"} & set(page.tags)
    assert not re.search(r"https?:|url\(|@import", (folder / "index.html").read_text("utf-8"))
    assert all(source.startswith("data:image/png;base64,") for source in page.values("src"))
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert set(page.values("href")) <= {f"#{name}" for name in ids}
    assert {f"claim-{claim.id}" for claim in ledger.claims()} <= set(ids)
    # What latex2mathml does not know, it leaves as it is.
    assert "mfrac" in page.tags
    assert "\\" not in page.text


def test_the_markdown_links_lead_somewhere(folder, read):
    pages = {path.name: read(path) for path in folder.glob("*.md")}
    for name, page in pages.items():
        assert all((folder / source).is_file() for source in page.values("src"))
        for target in page.values("href"):
            file, _, anchor = target.partition("#")
            assert anchor in ("", *pages[file or name].values("name"))


def test_errata_of_one_cause_are_shown_once(folder, read):
    errata = read(folder / "errata.md")
    assert errata.text.count("Misprint in Fig. 3(a), Fig. 3(b)") == 1
    assert len(re.findall(r"S is convex\. fig-3.\.shape", errata.text)) == 2
    assert "figures/erratum-3a-curve.png" in errata.values("src")
    for claim in ledger.claims():
        if claim.expected == "refuted":
            assert any(link.endswith(f"#claim-{claim.id}") for link in errata.values("href"))


def test_a_theorem_leads_down_to_lemmas_and_certificates(folder, read):
    text = read(folder / "theorems.md").text
    section = text[text.index("Theorem 4.2: ") : text.index("Theorem 4.3: ")]
    assert re.search("Written lemmas: .*lemma.invariance", section)
    assert re.search("Cited facts: .*cite.banach", section)
    named = set(re.findall(r"\((\S+\.json)\)", text + read(folder / "ledger.md").text))
    assert named == {path.name for path in ROOT.glob("proofs/*.json")}


def test_section_6_is_whole(folder, read):
    page = read(folder / "examples.md")
    panels = {"1": "abcdef", "2": "abcdef", "3": "abc", "4": "ab"}
    assert page.values("src") == [f"figures/fig-{n}{k}.png" for n in panels for k in panels[n]]
    # (d_4 + d_5)/Δ_4 = (1.5833 + 2.4166)/2, and a_4² = (0.22/8.02)².
    assert "0.5not ≥1.99995use 2" in page.text
    assert "0.007not <0.000752483use 0.0007" in page.text


def test_printed_bounds_are_rounded_up(folder):
    page = (folder / "convergence.md").read_text("utf-8")
    # The error is 3.441e-5 and its bound 3.443e-5; for Fig. 1(a), (3.14) gives 139.4.
    assert "| 3.44e-5 | 3.45e-5 |" in page
    assert "| 1.04 | 1.20 | 140 |" in page


def test_orders_and_losses_are_reported(folder, read):
    orders = re.findall(r": order (\d)\.0\.", read(folder / "convergence.md").text)
    assert orders == list("123433")
    scores = re.findall(r"\| (\d+) \| (\d+) \|", (folder / "accuracy.md").read_text("utf-8"))
    assert [int(wins) + int(losses) for wins, losses in scores] == [60] * 4
    assert all(int(losses) for _, losses in scores)


def test_it_fits_a_desktop_and_a_phone(folder, browse):
    for screen in browse(folder, 1280, 375):
        assert screen["finding"] < 700
        assert (screen["sideways"], screen["broken"], screen["cut"]) == (0, 0, 0)


def test_the_latex_compiles(folder, typeset):
    assert typeset(folder).stat().st_size
