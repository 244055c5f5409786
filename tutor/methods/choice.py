"""Which method finds the forces, and which answers each `find`. A method is imported when it is chosen."""

from importlib import import_module

from tutor.language.message import Message, MethodError
from tutor.mechanics.statics import Statics
from tutor.methods.analysis import Analysis
from tutor.methods.notebook import Notebook
from tutor.problem.model import Find, FindForce, FindInfluence, FindMaxDeflection, FindMovement
from tutor.solution.record import Found, Text

# By the name that a problem file uses: the module whose `solve(book, problem)` finds the forces.
METHODS = {
    "equilibrium": "tutor.methods.equilibrium",
    "joints": "tutor.methods.truss.joints",
    "three-moment": "tutor.methods.three_moment.solve",
    "force": "tutor.methods.force.solve",
}


def find_forces(book: Notebook, statics: Statics) -> tuple[str, Analysis]:
    """The name of the method taken, and what it found."""
    asked = book.problem.method
    if not statics.degree:
        return _by_statics(book, asked)
    if asked in ("equilibrium", "joints"):
        raise MethodError(Message("choice.indeterminate", n=statics.degree))
    if asked != "force" and (analysis := _by_three_moments(book, asked)):
        return "three-moment", analysis
    return "force", _solve("force", book)


def _solve(method: str, book: Notebook) -> Analysis:
    analysis: Analysis = import_module(METHODS[method]).solve(book, book.problem)
    return analysis


def _by_statics(book: Notebook, asked: str) -> tuple[str, Analysis]:
    _explain(book, Message("choice.needless" if asked in ("three-moment", "force") else "choice.statics"))
    if book.problem.kind == "truss":
        return "equilibrium" if asked == "equilibrium" else "joints", _solve("joints", book)
    if asked == "joints":
        _explain(book, Message("truss.not_a_truss"))
    return "equilibrium", _solve("equilibrium", book)


def _by_three_moments(book: Notebook, asked: str) -> Analysis | None:
    """None where the equation does not apply and nobody asked for it."""
    try:
        with book.attempt():
            if asked == "auto" and book.problem.redundants:
                raise MethodError(Message("choice.own_redundants"))
            analysis = _solve("three-moment", book)
    except MethodError as refusal:
        if refusal.messages[0].key == "force.too_symbolic":
            raise  # the answer would be as long by any method
        if asked != "auto":
            raise MethodError(Message("choice.not_three_moment", reason=refusal.messages[0])) from None
        _explain(book, Message("choice.auto_force", reason=refusal.messages[0]))
        return None
    if asked == "auto":
        _explain(book, Message("choice.auto_beam" if book.problem.kind == "beam" else "choice.auto_frame"))
    return analysis


def _explain(book: Notebook, why: Message) -> None:
    """The choice of method closes the classification."""
    step = next(step for step in book.steps if step.title.key == "classification.title")
    step.content.append(Text(why))


def answer(book: Notebook, analysis: Analysis, find: Find, turned: bool) -> Found:
    """`turned`: the file wrote the member of this entry from right to left."""
    match find:
        case FindInfluence():
            from tutor.methods.influence.solve import find_influence

            return find_influence(book, find)
        case FindForce(kind="axial") if book.problem.kind == "truss":
            from tutor.methods.truss.bar_force import find_bar_force

            return find_bar_force(book, analysis, find)
        case FindForce():
            from tutor.methods.section_force import find_force

            return find_force(book, analysis, find, turned)
        case FindMovement(method=None | "virtual-work"):
            from tutor.methods.virtual_work.solve import find_movement

            return find_movement(book, analysis, find)
        case FindMovement() | FindMaxDeflection():
            from tutor.methods.deflection.solve import find_deflection

            return find_deflection(book, analysis, find, lambda node: answer(book, analysis, node, False))
