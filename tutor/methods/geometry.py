"""The lengths and direction cosines that later lines use."""

from tutor.language.message import Message
from tutor.methods.names import pair
from tutor.methods.notebook import Notebook
from tutor.problem.model import LineLoad, NodeForce, PointForce, Vector
from tutor.solution.formula import LENGTH, Formula, Num, Quantity, Root, Sym, formula, ratio
from tutor.solution.record import Calc, Cell, Table


def state_geometry(book: Notebook) -> None:
    """Once in a solution, and only if something slopes."""
    problem = book.problem
    if book.count("geometry") > 1:
        return
    rows: list[list[Cell]] = []
    for member in problem.members.values():
        if all(member.axis):
            run, rise = (
                side if problem.sample(side) > 0 else -side
                for side in problem.nodes[member.end].minus(problem.nodes[member.start])
            )
            root: Formula = Root(formula(run) ** 2 + formula(rise) ** 2)
            length = Calc(
                (
                    Sym("L", pair(member.start, member.end), member.length),
                    root,
                    Quantity(member.length, LENGTH),
                )
            )
            shares = (
                Calc((ratio(side, member.length), Quantity(side / member.length))) for side in (run, rise)
            )
            rows.append([member.name, length, *shares])
    sloping: dict[Message, Vector] = {}
    for restraint in problem.restraints:
        if restraint.direction:
            sloping[Message("geometry.reaction", node=restraint.node)] = restraint.direction
    for load in problem.loads:
        if isinstance(load, NodeForce):
            sloping[Message("geometry.load_at", node=load.node)] = load.direction
        elif isinstance(load, PointForce | LineLoad) and load.direction.dot(
            problem.members[load.member].axis
        ):
            sloping[Message("geometry.load_on", member=load.member)] = load.direction
    for name, direction in sloping.items():
        if all(direction):
            rows.append([name, None, *(Num(c if problem.sample(c) > 0 else -c) for c in direction)])
    if rows:
        book.say("geometry.slopes")
        header = [None, Message("geometry.length"), Message("geometry.cosine"), Message("geometry.sine")]
        book.add(Table(header, rows))
