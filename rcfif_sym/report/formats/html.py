"""A report as one web page, which needs no other file, no network and no script."""

import base64
import re
from functools import partial
from math import inf

from latex2mathml.converter import convert
from markupsafe import Markup, escape

from rcfif_sym.report import model as m
from rcfif_sym.report.text import printable, stamp, template, with_tags
from rcfif_sym.symbolic.output.document import Formula

PAGE = "index.html"

#: A browser would break the line after the first bar of |α|.
_BARS = re.compile(r"(?<!\S)\S*\|\S*")
#: Where browsers would space latex2mathml's output otherwise than TeX does, and the remedy.
_SPACING = (
    (
        r"<mo[^>]*>(&#x0007C;|&#x0002F;|[|/])</mo>",
        r'<mo stretchy="false" lspace="0" rspace="0">\1</mo>',
    ),
    (r"(&#x0(?:003[CDE]|0028|226[45]);</mo>)<mo>(?=&#x02212;)", r'\1<mo form="prefix">'),
    (r"<mi>(?=&#x00394;)", '<mi mathvariant="normal">'),
)


def page(report: m.Report) -> str:
    """The text of the page."""
    return template("page.html").render(
        report=report,
        stamp=stamp(PAGE),
        kind=lambda block: type(block).__name__,
        text=partial(_text, scripts=report.scripts),
        printable=printable,
        mathml=_mathml,
        base64=lambda data: base64.b64encode(data).decode(),
    )


def _text(text: m.Text, scripts: bool) -> Markup:
    return Markup().join(_inline(part, scripts) for part in m.inlines(text))


def _inline(part: m.Inline, scripts: bool) -> Markup:
    match part:
        case str():
            tagged = with_tags(part, scripts, lambda run: str(escape(run)))
            return Markup(
                _BARS.sub(r'<span class="whole">\g<0></span>', tagged) if scripts else tagged
            )
        case m.Strong(text, verdict):
            style = Markup(' class="{}"').format(verdict) if verdict else ""
            return Markup("<strong{}>{}</strong>").format(style, _text(text, scripts))
        case m.Code(text):
            return Markup("<code>{}</code>").format(printable(text))
        case m.Link(label, anchor):
            return Markup('<a href="#{}">{}</a>').format(anchor, _text(label, scripts))
        case m.Break():
            return Markup("<br>")
        case Formula():
            return _mathml(part.latex(inf)[0], display=False)


def _mathml(latex: str, display: bool = True) -> Markup:
    # Inline in either case, so that the page sets the alignment and the indents.
    opening = '<math displaystyle="true">' if display else "<math>"
    mathml = re.sub("^<math[^>]*>", opening, convert(latex.replace("^{*}", r"^{\ast}")))
    for pattern, replacement in _SPACING:
        mathml = re.sub(pattern, replacement, mathml)
    return Markup(mathml)
