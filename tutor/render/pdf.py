"""The page as PDF, typeset by Typst. The same page always gives the same bytes."""

from functools import cache
from pathlib import Path

import typst
from jinja2 import Environment

from tutor.figures.svg import to_svg
from tutor.language.direction import isolated
from tutor.render import fonts, paper
from tutor.render.templates import environment
from tutor.render.text_math import plain
from tutor.render.typst_math import literal, typst_math
from tutor.render.view import Page, Run, Sentence
from tutor.render.widths import ems

_UNBROKEN_NAME = 16  # characters
_UNBROKEN_MATH = 16  # ems


def write(page: Page, overrides: Path | None = None) -> bytes:
    return typeset(source(page, overrides))


def source(page: Page, overrides: Path | None = None) -> str:
    return templates(overrides).get_template("document.typ").render(page=page)


def typeset(document: str) -> bytes:
    compiler = typst.Compiler(document.encode(), root=fonts.STIX.parent, font_paths=_fonts())
    pdf = compiler.compile(format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _fonts() -> typst.Fonts:
    folders = [str(fonts.STIX.parent), str(fonts.AMIRI.parent)]
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=folders)


@cache
def templates(overrides: Path | None = None) -> Environment:
    filters = {"math": typst_math, "words": words, "literal": literal, "plain": plain, "svg": to_svg}
    return environment("typst", paper.FILTERS | filters, overrides)


def words(sentence: Sentence) -> str:
    """The sentence as Typst markup."""
    return "".join(_run(run, sentence.rtl) for run in sentence.runs)


def _run(run: Run, rtl: bool) -> str:
    if run.kind == "math":
        math = f"${typst_math(run.math)}$"
        return f"#box({math});" if ems(run.math) < _UNBROKEN_MATH else math
    if run.kind == "prose":
        return f"#{literal(run.text)};"
    text = run.text.replace("-", "-\u2060") if len(run.text) <= _UNBROKEN_NAME else paper.breakable(run.text)
    return f"#{literal(isolated(text, run.rtl) if rtl or run.rtl else text)};"
