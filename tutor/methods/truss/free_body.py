"""Sketches of a joint, and of a part of a truss, cut free."""

from collections.abc import Collection

from tutor.methods import sketch
from tutor.methods.actions import action_marks
from tutor.methods.truss.working import Working, away
from tutor.problem.model import Member
from tutor.solution.drawing import Arrow, Joint, Line, Mark, Point
from tutor.solution.formula import FORCE, Quantity, Relation

# The share of a cut bar that stays with the part that is kept.
STUB = 0.4


def joint_marks(work: Working, node: str) -> list[Mark]:
    """Bars that are known to carry nothing are left out."""
    problem, book = work.problem, work.book
    marks: list[Mark] = [Joint((0.0, 0.0), node, True)]
    for member in problem.members_at[node]:
        if book.values.get(work.bars[member.name], True):
            tip = sketch.place(problem, away(member, node))
            marks += [Line((0.0, 0.0), tip, "bar"), _pull(work, member, tip, tip)]
    outer = action_marks(book, problem, work.outer[node])
    return marks + [mark._replace(at=(0.0, 0.0)) for mark in outer if isinstance(mark, Arrow)]


def _pull(work: Working, member: Member, at: Point, direction: Point) -> Arrow:
    """Every bar is drawn in tension, as the equations take it."""
    name = work.bars[member.name]
    if not work.known(member.name):
        return Arrow(at, direction, name, "unknown", pulls=True)
    label = Relation([name, Quantity(work.book.values[name], FORCE)], "=")
    return Arrow(at, direction, label, "reaction", pulls=True)


def part_marks(work: Working, kept: Collection[str]) -> list[Mark]:
    """Some joints with the bars between them, and a force on the stub of each bar that is cut."""
    problem = work.problem
    marks: list[Mark] = []
    for member in problem.members.values():
        inside = [node for node in (member.start, member.end) if node in kept]
        if len(inside) == 2:
            marks.append(Line(sketch.place(problem, member.start), sketch.place(problem, member.end), "bar"))
        elif inside:
            root, tip = sketch.place(problem, inside[0]), stub_end(work, member, inside[0])
            direction = sketch.place(problem, away(member, inside[0]))
            marks += [Line(root, tip, "bar"), _pull(work, member, tip, direction)]
    for node in problem.nodes:
        if node in kept:
            marks.append(Joint(sketch.place(problem, node), node, True))
            marks += action_marks(work.book, problem, work.outer[node])
    return marks


def stub_end(work: Working, member: Member, node: str, share: float = STUB) -> Point:
    (x, y), (far_x, far_y) = (sketch.place(work.problem, end) for end in (node, member.other_end(node)))
    return x + share * (far_x - x), y + share * (far_y - y)
