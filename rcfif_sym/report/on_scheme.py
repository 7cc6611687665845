"""The report on any scheme: what is certified for it, its derivation, and how it converges."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product

from rcfif_sym.errors import InputError
from rcfif_sym.paper.examples import spline
from rcfif_sym.proof.claims import Certificate, Verdict, counted
from rcfif_sym.report import model as m
from rcfif_sym.report.chapters import convergence, derivations, entries, regions
from rcfif_sym.report.pictures import curve, picture
from rcfif_sym.spline.hermite import HermiteFIF
from rcfif_sym.study.convergence import converge
from rcfif_sym.study.request import LEAST_DIGITS, read_experiment, read_function
from rcfif_sym.symbolic.conditions.sufficient import ShapeConditions
from rcfif_sym.symbolic.named import NAMED
from rcfif_sym.symbolic.output.document import Formula
from rcfif_sym.symbolic.output.sections import TITLES, derivation
from rcfif_sym.symbolic.scheme import Scheme

_DERIVED = "These are derived from the functional equation and the interpolation conditions alone."
#: A scheme may assume a shape of its data. One of these has it: each pair of monotone and convex.
_FUNCTIONS = ("exp(x)", "log(2 + x)", "exp(-x)", "4 - exp(x)")


def scheme_report(scheme: Scheme) -> m.Report:
    """The report, with pictures for the scheme's default parameters."""
    about = NAMED[scheme.name].summary if scheme.name else "a rational fractal scheme"
    found = scheme.conditions
    topics = {**found, "positive-above-line": scheme.above_line}
    shapes = {shape: _all_certificates(conditions) for shape, conditions in topics.items()}
    assumed = [("Assuming", m.joined(map(Formula, scheme.assume)))] if scheme.assume else []
    formulas = {"Q": scheme.text, "P": scheme.numerator_text}
    front = [
        m.Paragraph(_finding(scheme), lead=True),
        m.Equations([Formula(f"{name} == {text}") for name, text in formulas.items() if text]),
        m.Facts([*assumed, *((TITLES[shape], _outcome(c)) for shape, c in found.items())]),
        *_example(scheme),
    ]
    chapters = [
        derivations.chapter(derivation(scheme), _DERIVED),
        regions.chapter(scheme, [scheme.defaults]),
        m.Section("Convergence", "convergence", list(_convergence(scheme))),
        _certificates({"denominator": scheme.positivity, **shapes}),
    ]
    subtitle = "Every formula, verdict and picture here was computed by rcfif_sym."
    return m.Report(f"Report: {about}", subtitle, front, chapters)


def _finding(scheme: Scheme) -> m.Text:
    certified = sum(not found.reason for found in scheme.conditions.values())
    always, best = scheme.reproduction[0], scheme.reproduction[-1]
    degree = (
        f"reproduces polynomials of degree {always.degree}"
        if always.degree >= 0
        else "does not reproduce constants"
    )
    if best.degree > always.degree and best.example is not None:
        degree += f" in general, and reaches degree {best.degree} for some parameters"
    headline = (
        "The denominator is positive, and sufficient conditions are certified for"
        f" {certified} of {len(scheme.conditions)} shapes."
    )
    return [m.Strong(headline), f" The spline is C{'⁰¹²'[scheme.smoothness]}. It {degree}."]


def _all_certificates(found: ShapeConditions) -> list[Certificate]:
    return [certificate for case in found.cases for certificate in case.certificates]


def _outcome(found: ShapeConditions) -> m.Text:
    if found.reason:
        return [m.Strong(Verdict.UNDECIDED, Verdict.UNDECIDED), f": {found.reason}"]
    count = len(_all_certificates(found))
    return [
        m.Strong(Verdict.PROVED, Verdict.PROVED),
        " under ",
        m.Link("these conditions", derivations.anchor(TITLES[found.shape])),
        "" if found.solved or not found.conditions else ", which are not solved for a parameter",
        [" (", m.Link(counted(count, "certificate"), f"for-{found.shape}"), ")"] if count else "",
    ]


def _defaults(scheme: Scheme) -> m.Text:
    values = [Formula(f"{name} == {value}") for name, value in scheme.defaults.items()]
    return ["The shape parameters are ", m.joined(values), ". "] if values else ""


def _example(scheme: Scheme) -> Iterator[m.Block]:
    for S, scalings in _examples(scheme):
        titles = ("The spline", "Its derivative")[: scheme.smoothness + 1]
        painters = [curve(S, nu, title) for nu, title in enumerate(titles)]
        caption = [
            f"An example, with {scalings}. ",
            _defaults(scheme),
            "It is not tuned to meet any of the conditions.",
        ]
        description = "A spline of the scheme through five points"
        yield m.Gallery([picture("overview", description, caption, *painters, across=1)], 1)
        return


def _examples(scheme: Scheme) -> Iterator[tuple[HermiteFIF, str]]:
    """Splines whose data meet the scheme's assumptions, the most telling first."""
    data, k = spline("1a"), scheme.smoothness
    with suppress(InputError):
        S = scheme.spline(data.x, data.y, alpha=[a**k / 2 for a in data.a])
        yield S, "scalings at half of their limit"
    for alpha in (f"(h/H)**{k + 1}/4", "0"):
        experiment = read_experiment("exact", alpha, None, 1, scheme, None)
        for f in _FUNCTIONS:
            with suppress(InputError):
                S = experiment.interpolate(read_function(f, (0, 1), LEAST_DIGITS), 4).spline
                yield S, f"values of {f} and the scalings {alpha.replace('**', '^')}"


def _convergence(scheme: Scheme) -> Iterator[m.Block]:
    k, faults = scheme.smoothness + 1, []
    # Under assumptions on the data, only the smaller scalings may be admissible.
    scalings = {"classical": ["0"], "fractal": [f"(h/H)^{k}/2", f"(h/H)^{k + 1}/2"]}
    cases: dict[str, convergence.Case] = {}
    for name, choices in scalings.items():
        for f, alpha in product(_FUNCTIONS, choices):
            try:
                study = converge(f, alpha=alpha, scheme=scheme, meshes=convergence.MESHES)
            except InputError as error:
                faults.append(error)
                continue
            cases[name] = convergence.Case(name, f"f = {f}, α_i = {alpha}", study)
            break
    if not cases:
        yield m.Paragraph(f"No study could be made: {faults[0]}.")
        return
    yield m.Paragraph([_defaults(scheme), convergence.METHOD, convergence.SHARPER])
    yield convergence.plots(list(cases.values()))


def _certificates(topics: Mapping[str, Sequence[Certificate]]) -> m.Section:
    files = (" ", m.Code("rcfif derive --certificates DIR"), " writes the files that are named.")
    sections = [
        m.Section(
            topic.capitalize(),
            f"for-{topic}",
            list(entries.listings((f"{topic}-{n}.json", c) for n, c in enumerate(found, 1))),
        )
        for topic, found in topics.items()
        if found
    ]
    key = m.Paragraph([entries.CERTIFICATE_KEY, files])
    return m.Section("Certificates", "certificates", [key, *sections])
