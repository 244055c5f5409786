"""Counts unknowns against equations, and refuses a mechanism."""

from tutor.exact import exact
from tutor.language.message import Message, UnstableError
from tutor.mechanics.parts import continuous_at, rigid_parts
from tutor.mechanics.statics import Statics
from tutor.methods.notebook import Notebook
from tutor.problem.model import Problem
from tutor.solution.formula import Formula, Num, Sym, product, sum_of


def refuse_mechanism(statics: Statics) -> None:
    if statics.stable:
        return
    problem = statics.problem
    moved = {
        node for mode in statics.mechanisms() for (node, axis), v in mode.items() if v and axis != "turn"
    }
    nodes = [node for node in problem.nodes if node in moved]
    lines = [one.direction for one in problem.restraints if one.direction is not None]
    if lines and not any(line.cross(lines[0]) for line in lines):
        raise UnstableError(Message("classification.parallel", nodes=nodes))
    raise UnstableError(Message("classification.mechanism", nodes=nodes))


def classify(book: Notebook, statics: Statics) -> None:
    """The count of a stable structure."""
    problem = statics.problem
    with book.step("classification.title"):
        degree = _count_truss(book, problem) if problem.kind == "truss" else _count_parts(book, problem)
        structure = Message(f"classification.{problem.kind}")
        book.calc(Sym("i", value=exact(statics.degree)), *degree)
        if statics.degree:
            book.say("classification.indeterminate", structure=structure, n=statics.degree)
        else:
            book.say("classification.determinate", structure=structure)


def _reactions(problem: Problem) -> int:
    """A support holds no rotation where every member is hinged to it."""
    return sum(
        one.direction is not None or bool(continuous_at(problem, one.node)) for one in problem.restraints
    )


def _count_truss(book: Notebook, problem: Problem) -> list[Formula]:
    counts = {"b": len(problem.members), "r": _reactions(problem), "j": len(problem.nodes)}
    book.say("classification.truss_count", "normal", **counts)
    b, r, j = (Sym(letter, value=exact(count)) for letter, count in counts.items())
    rule = b + r - 2 * j
    return [rule, rule.filled()]


def _count_parts(book: Notebook, problem: Problem) -> list[Formula]:
    parts = rigid_parts(problem)
    pins = joints = rings = 0
    for node, members in problem.members_at.items():
        rigid = len(continuous_at(problem, node))
        bending = sum(not member.bar for member in members)
        joints += not bending
        pins += max(0, bending - rigid + bool(rigid) - 1)
        rings += max(0, rigid - 1)
    bars = sum(member.bar for member in problem.members.values())
    rings -= len(problem.members) - bars - len(parts)
    reactions = _reactions(problem)
    sources = [
        (reactions, Num(exact(reactions)), "classification.from_supports"),
        (pins, product(2, pins), "classification.from_hinges"),
        (bars, Num(exact(bars)), "classification.from_bars"),
        (rings, product(3, rings), "classification.from_rings"),
    ]
    present = [source for source in sources if source[0]]
    book.say("classification.count", sources=[Message(key, n=n) for n, _, key in present], n=len(parts))
    if len(present) > 1:
        book.calc(Sym("r"), sum_of(term for _, term, _ in present))
    rule = Sym("r", value=exact(reactions + 2 * pins + bars + 3 * rings)) - 3 * Sym(
        "n", value=exact(len(parts))
    )
    if joints:
        book.say("classification.bar_joints", n=joints)
        rule -= 2 * Sym("j", value=exact(joints))
    return [rule, rule.filled()]
