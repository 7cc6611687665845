"""Any text as ASCII that pdfLaTeX prints as it stands, with the basic fonts alone."""

import re
import unicodedata
from itertools import pairwise

from rcfif_sym.report.text import runs

_TEXT = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    # In braces, these are neither an optional argument nor half of a ligature.
    **{c: f"{{{c}}}" for c in "[]*"},
    **{c: rf"{{\ttfamily\char{ord(c)}}}" for c in '"`'},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "–": "{--}",
    "—": "{---}",
    "‘": "{`}",
    "’": "{'}",
    "“": "{``}",
    "”": "{''}",
    "…": r"\dots{}",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "§": r"\S{}",
}
_SYMBOLS = (
    r"<< >> || −- ±\pm ×\times ÷\div ·\cdot ⋅\cdot ∘\circ °^\circ ≤\le ≥\ge ≠\ne ≈\approx ≡\equiv"
    r" ∼\sim ‖\| ′' ″'' ‴''' ⁗'''' →\to ←\gets ↦\mapsto ⇒\Rightarrow ⇔\Leftrightarrow ∂\partial"
    r" ∞\infty ∫\int ∑\sum ∏\prod √\surd ∇\nabla ∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap"
    r" ∅\emptyset ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ⟨\langle ⟩\rangle ℓ\ell ½\frac12"
    r" ℝ\mathbb{R} ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℂ\mathbb{C}"
    r" α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda"
    r" μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega"
    r" Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega"
)
_MATH = {entry[0]: entry[1:] for entry in _SYMBOLS.split()}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        "`'^~=u.\"rHvc",
        strict=True,
    )
)
_SCRIPTS = {"sub": r"\textsubscript", "sup": r"\textsuperscript"}
#: A long word may break after every few letters, so that it cannot run out of its column.
_LONG_WORD = re.compile(r"(\S{20,})")
_FEW_LETTERS = 8
_LETTER = re.compile(f".[{''.join(_ACCENTS)}]?")


def escaped(text: str, scripts: bool = False) -> str:
    """`text` for a paragraph, a heading or a cell. A letter that TeX lacks shows as [U+4E2D]."""
    return "".join(
        f"{_SCRIPTS[level]}{{{_words(run)}}}" if level else _words(run)
        for run, level in runs(text, scripts)
    )


def _words(text: str) -> str:
    spelled = []
    for k, part in enumerate(_LONG_WORD.split(text)):
        letters = _LETTER.findall(part)
        for count, (letter, following) in enumerate(pairwise([*letters, ""]), 1):
            spelled.append(_letter(letter))
            if k % 2 and count % _FEW_LETTERS == 0:
                spelled.append(r"\wbr{}")
            elif letter == following and letter in "-,'":
                # TeX would join the two into one sign.
                spelled.append("{}")
    return "".join(spelled)


def _letter(letter: str) -> str:
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in _MATH:
        return f"\\({{{_MATH[letter]}}}\\)"
    if letter.isascii():
        return letter
    decomposed = unicodedata.normalize("NFD", letter)
    base, marks = decomposed[0], decomposed[1:]
    if marks in _ACCENTS and base.isascii() and base.isalpha():
        return f"\\{_ACCENTS[marks]}{{{base}}}"
    if marks == "\N{COMBINING TILDE}" and base in _MATH and base.isalpha():
        return rf"\(\tilde{{{_MATH[base]}}}\)"
    if len(letter) > 1:
        return "".join(map(_letter, letter))
    command = _SCRIPTS.get(unicodedata.decomposition(letter)[1:4])
    if command:
        return f"{command}{{{_words(unicodedata.normalize('NFKC', letter))}}}"
    return f"{{[}}U+{ord(letter):04X}{{]}}\\wbr{{}}"
