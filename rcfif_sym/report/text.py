"""Making any string or number fit to print, and the templates that it is printed into."""

import re
from collections.abc import Callable, Iterator
from decimal import ROUND_CEILING, Context, Decimal

import jinja2

from rcfif_sym.files import Output
from rcfif_sym.numbers import spelled_controls

REPORT = Output("rcfif report", "--out")
stamp = REPORT.stamp

#: Longer text is cut, since TeX holds a whole paragraph in memory.
_LONGEST = 5_000
_LONGEST_LABEL = 200
_SCRIPT = re.compile(
    r"(?:(?<=[^\W\d_])|(?<=[*\N{COMBINING TILDE}]))_(?P<sub>\{[^{}]+\}|\d+|[^\W\d_](?![a-z]))"
    r"|\^(?P<sup>\([^()]+\)|[a-z\d])"
    r"|(?<=\|)(?P<norm>∞)"
)


def significant(value: float | Decimal, digits: int) -> str:
    """A plain decimal with so many digits: 1.20 and 1350."""
    return f"{Decimal(f'{value:.{digits - 1}e}'):f}"


def rounded_up(bound: float | Decimal, digits: int) -> Decimal:
    """An upper bound cut to so many digits, and still a bound."""
    return Context(digits, ROUND_CEILING).plus(Decimal(str(bound)))


def clipped(text: str) -> str:
    """The start of a text, for a heading or a table's cell, which cannot break across pages."""
    return text if len(text) <= _LONGEST_LABEL else f"{text[:_LONGEST_LABEL]}…"


def printable(text: str) -> str:
    """One line of a bounded length, with control characters spelled out."""
    if len(text) > _LONGEST:
        text = f"{text[:_LONGEST]}… ({len(text) - _LONGEST:,} more characters)"
    return spelled_controls(re.sub(r"\s", " ", text))


def runs(text: str, scripts: bool) -> Iterator[tuple[str, str]]:
    """Printable text in pieces, each with its level: "sub", "sup" or ""."""
    text, start = printable(text), 0
    for match in _SCRIPT.finditer(text) if scripts else ():
        script = match[match.lastgroup or 0]
        yield text[start : match.start()], ""
        yield script[1:-1] if script[0] in "{(" else script, "sup" if match["sup"] else "sub"
        start = match.end()
    yield text[start:], ""


def with_tags(text: str, scripts: bool, escape: Callable[[str], str]) -> str:
    """Escaped text, with HTML's tags around its scripts."""
    return "".join(
        f"<{level}>{escape(run)}</{level}>" if level else escape(run)
        for run, level in runs(text, scripts)
    )


def template(name: str) -> jinja2.Template:
    """A file of report/templates. One for HTML escapes what it is given."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("rcfif_sym.report"),
        autoescape=jinja2.select_autoescape(),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        # LaTeX is full of "{#".
        comment_start_string="{##",
    )
    return environment.get_template(name)
