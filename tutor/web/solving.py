"""A problem's documents, and which methods can make them."""

from dataclasses import replace

from tutor import api
from tutor.language.message import Message, MethodError
from tutor.language.style import Style, load_style
from tutor.mechanics.rewrite import left_to_right
from tutor.mechanics.statics import Statics
from tutor.methods.classification import refuse_mechanism
from tutor.methods.notebook import Notebook
from tutor.methods.stability import classification_record
from tutor.methods.three_moment import solve as three_moment
from tutor.overrides import course_style
from tutor.problem.model import Problem
from tutor.problem.reader import read_text
from tutor.web.replies import Reply, as_json, interface_catalogue
from tutor.web.requests import Request

_MEDIA_TYPES = {
    "text": "text/plain",
    "html": "text/html",
    "pdf": "application/pdf",
    "tex": "text/x-tex",
    "json": "application/json",
}


def document(request: Request) -> Reply:
    problem = read_text(request.text)
    if request.page == "classification":
        solution = api.Solution(
            classification_record(problem, course_style(request.style, request.overrides))
        )
    else:
        solution = api.solve(problem, method=request.method, style=request.style, overrides=request.overrides)
    made = solution.render(
        request.format, lang=request.lang, detail=request.detail, practice=request.practice
    )
    return Reply(200, made if isinstance(made, bytes) else made.encode(), _MEDIA_TYPES[request.format])


def methods(request: Request) -> Reply:
    problem, catalogue = read_text(request.text), interface_catalogue(request.lang, request.style)
    listed = [
        {"name": name, "applies": why is None, "why": why and catalogue.plain(why)}
        for name, why in _objections(problem, load_style(request.style)).items()
    ]
    return as_json({"chosen": problem.method, "methods": listed})


def _objections(written: Problem, style: Style) -> dict[str, Message | None]:
    if not written.members:
        return {}  # a floor is taken down in one way only
    problem = left_to_right(written) if written.kind == "beam" else written
    statics = Statics(problem)
    refuse_mechanism(statics)
    too_few = Message("web.needs_compatibility", n=statics.degree) if statics.degree else None
    needless = None if statics.degree else Message("web.needless")
    return {
        "auto": None,
        "equilibrium": too_few,
        "joints": too_few if problem.kind == "truss" else Message("web.trusses_only"),
        "three-moment": needless or _against_three_moment(problem, style),
        "force": needless,
    }


def _against_three_moment(problem: Problem, style: Style) -> Message | None:
    """Some of its obstacles show only part-way through the working. None depends on the questions."""
    try:
        book = Notebook(replace(problem, find=()), style)
        three_moment.solve(book, book.problem)
    except MethodError as refusal:
        return Message("web.because", reason=refusal.messages[0])
    return None
