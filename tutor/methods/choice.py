"""Which method finds the forces, and which answers each `find`. A method is imported when it is chosen."""

from tutor.language.message import Message, MethodError
from tutor.mechanics.statics import Statics
from tutor.methods.analysis import Analysis
from tutor.methods.notebook import Notebook
from tutor.methods.size import UnwieldyError
from tutor.problem.model import Find, FindForce, FindInfluence, FindMaxDeflection, FindMovement
from tutor.solution.record import Found, Text


def find_forces(book: Notebook, statics: Statics) -> tuple[str, Analysis]:
    """The name of the method taken, and what it found."""
    asked, degree = book.problem.method, statics.degree
    if not degree:
        return _by_statics(book, asked)
    if asked in ("equilibrium", "joints"):
        raise MethodError(Message("choice.indeterminate", n=degree))
    if asked == "force":
        return "force", _by_force(book, statics)
    try:
        with book.attempt():
            from tutor.methods.three_moment.solve import solve

            if asked == "auto" and book.problem.redundants:
                raise MethodError(Message("choice.own_redundants"))
            analysis = solve(book)
    except UnwieldyError:
        raise
    except MethodError as refusal:
        if asked != "auto":
            raise MethodError(Message("choice.not_three_moment", reason=refusal.messages[0])) from None
        _explain(book, Message("choice.auto_force", reason=refusal.messages[0]))
        return "force", _by_force(book, statics)
    if asked == "auto":
        _explain(book, Message("choice.auto_beam" if book.problem.kind == "beam" else "choice.auto_frame"))
    return "three-moment", analysis


def _explain(book: Notebook, why: Message) -> None:
    """The choice of method closes the classification."""
    step = next(step for step in book.steps if step.title.key == "classification.title")
    step.content.append(Text(why))


def _by_statics(book: Notebook, asked: str) -> tuple[str, Analysis]:
    from tutor.methods import equilibrium

    _explain(book, Message("choice.needless" if asked in ("three-moment", "force") else "choice.statics"))
    if book.problem.kind == "truss":
        from tutor.methods.truss import joints

        return "equilibrium" if asked == "equilibrium" else "joints", joints.solve(book, book.problem)
    if asked == "joints":
        _explain(book, Message("truss.not_a_truss"))
    return "equilibrium", equilibrium.solve(book, book.problem)


def _by_force(book: Notebook, statics: Statics) -> Analysis:
    from tutor.methods.force.solve import solve

    return solve(book, statics.problem)


def answer(book: Notebook, analysis: Analysis, find: Find, turned: bool) -> Found:
    """`turned`: the file wrote the member of this entry from right to left."""
    if isinstance(find, FindInfluence):
        from tutor.methods.influence.solve import find_influence

        return find_influence(book, find)
    if isinstance(find, FindForce) and find.kind == "axial" and book.problem.kind == "truss":
        from tutor.methods.truss.bar_force import find_bar_force

        return find_bar_force(book, analysis, find)
    if isinstance(find, FindForce):
        from tutor.methods.section_force import find_force

        return find_force(book, analysis, find, turned)
    if isinstance(find, FindMaxDeflection) or (
        isinstance(find, FindMovement) and find.method not in (None, "virtual-work")
    ):
        from tutor.methods.deflection.solve import find_deflection

        return find_deflection(book, analysis, find, lambda node: answer(book, analysis, node, False))
    from tutor.methods.virtual_work.solve import find_movement

    return find_movement(book, analysis, find)
