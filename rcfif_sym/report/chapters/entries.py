"""One claim whole: its statement, verdict and steps, and links to all that it rests on."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from rcfif_sym.audit.finding import remarks_on
from rcfif_sym.proof.audit import Result
from rcfif_sym.proof.claims import Certificate, Outcome, Verdict, counted
from rcfif_sym.proof.store import as_equation, proof_files
from rcfif_sym.report import model as m
from rcfif_sym.report.text import clipped

#: How to read a listing of certificates.
CERTIFICATE_KEY = (
    "A certificate derives a goal from numbered hypotheses by one polynomial identity. In it, ",
    m.Code("[k]"),
    " is the left side of hypothesis k, and ",
    m.Code("it"),
    " is the left side of the goal.",
)
_WITNESS_LINE = 64
_MEANINGS = {
    Verdict.PROVED: "By exact computation, or by certificates that a small kernel has checked. It"
    " may rest on cited facts and written lemmas, and its entry lists them.",
    Verdict.TESTED: "There is numerical or random evidence only.",
    Verdict.REFUTED: "It fails for the witness that is given.",
    Verdict.CITED: "Not machine-checked: a fact from the literature, or a lemma with a short"
    " written proof.",
    Verdict.UNDECIDED: "Neither a proof nor a witness was found, or it rests on a claim that does"
    " not stand.",
}


def anchor(claim_id: str) -> str:
    """Where a claim's entry is. Different ids get different anchors."""
    return "claim-" + re.sub(r"[^a-z0-9.-]|\.(?![a-z0-9])", lambda c: f"..{ord(c[0]):x}-", claim_id)


def link(result: Result, text: str = "") -> m.Link:
    """A link to a claim's entry, under its id or under `text`."""
    return m.Link(text or m.Code(clipped(result.claim.id)), anchor(result.claim.id))


def place(result: Result) -> str:
    """Where the claim is made, for a heading."""
    return clipped(result.claim.where.strip() or result.claim.id)


def mark(result: Result) -> m.Strong:
    """The verdict, in its colour."""
    return m.Strong(result.outcome.verdict, result.outcome.verdict)


def tally(results: Sequence[Result]) -> m.Tally:
    """The verdicts that occur, counted."""
    verdicts = [result.outcome.verdict for result in results]
    return m.Tally({v: verdicts.count(v) for v in Verdict if v in verdicts})


def legend(results: Sequence[Result]) -> m.Section:
    """What the verdicts that occur mean."""
    rows = [(verdict.capitalize(), _MEANINGS[verdict]) for verdict in tally(results).counts]
    return m.Section("What the verdicts mean", "verdicts", [m.Facts(rows)])


def surprises(results: Sequence[Result]) -> list[m.Block]:
    """A warning, if some verdict is not the one that its claim declares."""
    found = [
        (link(result), " (", mark(result), ")") for result in results if not result.as_expected
    ]
    return [m.Paragraph([m.Strong("Not as expected:"), " ", m.joined(found), "."])] if found else []


def notes(results: Sequence[Result]) -> list[m.Block]:
    """The caveats on claims."""
    return [m.Paragraph([link(r, place(r)), f": {r.claim.note}"]) for r in results if r.claim.note]


def witness(outcome: Outcome) -> m.Text:
    """Short values share a line, and a long one gets its own."""
    lines: list[list[str]] = []
    for name, value in outcome.witness.items():
        part = f"{name}{':' if '=' in value else ' ='} {value}"
        if lines and len("; ".join([*lines[-1], part])) <= _WITNESS_LINE:
            lines[-1].append(part)
        else:
            lines.append([part])
    return m.joined(map("; ".join, lines), m.Break())


def remarks(outcome: Outcome) -> list[tuple[str, m.Text]]:
    """What is said beside the verdict on a paper's entry."""
    groups = groupby(remarks_on(outcome), lambda remark: remark.label.capitalize())
    return [(label, m.joined((r.text for r in group), m.Break())) for label, group in groups]


def written_steps(result: Result) -> list[Outcome]:
    """The steps that are argued in words, and that no program has checked."""
    return list(filter(_is_written, _steps(result.outcome)))


def entry(result: Result, in_print: bool = False, title: str = "") -> m.Section:
    """The claim's section. Its steps and certificates are folded away."""
    claim, outcome = result.claim, result.outcome
    rows: list[tuple[str, m.Text]] = [
        ("Verdict", [mark(result), " ", m.Code(claim.id), f": {outcome.evidence}"])
    ]
    if outcome.witness:
        rows.append(("Witness", witness(outcome)))
    rows += remarks(outcome)
    if claim.note:
        rows.append(("Note", claim.note))
    if result.correction is not None:
        rows.append(("Correction", [link(result.correction), ", ", mark(result.correction)]))
    rows += [("Written proof", step.title) for step in written_steps(result)]
    rows += _foundations(result)
    files = proof_files(result)
    if files:
        first, *rest = map(m.Code, files)
        rows.append(("Certificates", m.joined([first, *rest[-1:]], " to ")))
    blocks: list[m.Block] = [m.Paragraph(claim.statement), m.Facts(rows)]
    blocks += _details(outcome, files, in_print)
    return m.Section(title or place(result), anchor(claim.id), blocks)


def listings(named: Iterable[tuple[str, Certificate]]) -> Iterator[m.Listing]:
    """Certificates with their names. Those with the same hypotheses share a listing."""
    for hypotheses, group in groupby(named, lambda pair: pair[1]["hypotheses"]):
        given = [f"[{index}] {hypothesis}" for index, hypothesis in enumerate(hypotheses)]
        goals = [f"so  {c['goal']}, since {as_equation(c)}  ({name})" for name, c in group]
        yield m.Listing(given + goals)


def _foundations(result: Result) -> Iterator[tuple[str, m.Text]]:
    """What the claim names, then all beneath it that is not machine-checked."""
    cited = [each for each in result.foundations() if each.outcome.verdict is Verdict.CITED]
    for label, results in (
        ("Rests on", result.supports),
        ("Written lemmas", [each for each in cited if written_steps(each)]),
        ("Cited facts", [each for each in cited if not written_steps(each)]),
    ):
        if results:
            yield label, m.joined(map(link, results))


def _details(outcome: Outcome, files: Mapping[str, Certificate], in_print: bool) -> list[m.Fold]:
    # A step that only gathers others, under no title, has nothing of its own to say.
    steps = [step for step in _steps(outcome) if step.title or step.certificates or not step.steps]
    if not files and all(s.verdict is Verdict.CITED or len(steps) == 1 for s in steps):
        return []
    names = {(*c["hypotheses"], c["goal"]): name for name, c in files.items()}
    blocks: list[m.Block] = []
    for step in steps:
        title = "see above" if _is_written(step) else step.title
        about = f"{title} ({step.evidence})" if title else step.evidence
        blocks.append(m.Paragraph([m.Strong(step.verdict, step.verdict), f" {about}"]))
        blocks += listings((names[*c["hypotheses"], c["goal"]], c) for c in step.certificates)
    summary = counted(len(steps), "step") + f", {counted(len(files), 'certificate')}" * bool(files)
    return [m.Fold(summary, blocks, in_print)]


def _is_written(step: Outcome) -> bool:
    return step.verdict is Verdict.CITED and bool(step.title) and not step.steps


def _steps(outcome: Outcome) -> Iterator[Outcome]:
    yield outcome
    for step in outcome.steps:
        yield from _steps(step)
