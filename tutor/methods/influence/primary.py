"""Chooses and draws the primary structure that the influence lines of a page share."""

from collections.abc import Sequence

from tutor.exact import ONE, ZERO
from tutor.language.message import Message
from tutor.mechanics.influence import shares
from tutor.mechanics.released import Primary, node_of
from tutor.mechanics.statics import MemberForce, Unknown
from tutor.methods.influence.effect import Effect
from tutor.methods.influence.figures import primary_marks
from tutor.methods.influence.flexibility import Flexibility
from tutor.methods.influence.memory import memory_of
from tutor.methods.names import reaction_names
from tutor.methods.notebook import Notebook
from tutor.methods.stiffness import Kind, state_stiffness
from tutor.problem.model import Problem, Restraint
from tutor.solution.formula import Formula, General, Group, Sym, ratio


def primary_of(book: Notebook, effect: Effect) -> Primary:
    """With one redundant, the first line's own restraint is released if it can be."""
    memory, problem = memory_of(book), effect.path.problem
    if memory.primary is None:
        primary = Primary(problem)
        if len(primary.redundants) - len(primary.rigid) == 1 and (own := _own_unknown(effect)):
            primary = Primary(problem, own)
        memory.primary, names = primary, redundant_names(book, primary)
        if names:
            with book.step("influence.primary"):
                released = [_described(problem, one, name) for one, name in names.items()]
                book.say("influence.release", redundants=released)
                book.draw(primary_marks(problem, names))
    return memory.primary


def _own_unknown(effect: Effect) -> Unknown | None:
    problem, find = effect.path.problem, effect.find
    if find.member is None:
        return next((one for one, share in shares(problem, find).items() if share == ONE), None)
    member = problem.members[find.member]
    if member.bar:
        return MemberForce(member.name, "axial")
    if find.kind == "moment" and find.at in (ZERO, member.length):
        return MemberForce(member.name, "end" if find.at else "start")
    return None


def redundant_names(book: Notebook, primary: Primary) -> dict[Unknown, Sym]:
    letter = book.style.notation["redundant"]
    # Beside the place x, a small x for the redundants would mislead.
    letter = "X" if letter == "x" else letter
    return {one: Sym(letter, str(number)) for number, one in enumerate(primary.redundants, 1)}


def _described(problem: Problem, unknown: Unknown, name: Sym) -> Message:
    if isinstance(unknown, Restraint):
        return Message("influence.is_reaction", reaction=reaction_names(problem)[unknown].name, name=name)
    if unknown.kind == "axial":
        return Message("influence.is_axial", member=unknown.member, name=name)
    node = node_of(problem, unknown)
    if len(problem.members_at[node]) > 2:
        return Message("influence.is_end_moment", node=node, member=unknown.member, name=name)
    return Message("influence.is_moment", node=node, name=name)


def state_rules(book: Notebook, flexibility: Flexibility, rigid: Sequence[Sym]) -> None:
    """What each member and spring adds to a displacement: once on a page."""
    memory, problem = memory_of(book), flexibility.problem
    if memory.first_time("rules"):
        members = problem.members.values()
        kinds: list[Kind] = [k for k in ("EI", "EA", "GA") if any(getattr(m, k) for m in members)]
        springs = any(one.stiffness is not None for one in problem.restraints)
        rules = [_rule(kind) for kind in [*kinds, *(["k"] if springs else [])]]
        if rules:
            book.say("influence.virtual_work", rules=rules)
        if flexibility.stiffness.reference is not None:
            book.say("influence.scaled", stiffness=Sym(flexibility.stiffness.kind))
        for kind in kinds if len(rules) > 1 else ():
            state_stiffness(book, kind)
    if rigid and memory.first_time("rigid"):
        book.say("influence.rigid", names=list(rigid))


def _rule(kind: str) -> Message:
    length = Sym("L")

    def both(letter: str) -> Formula:
        return Sym(letter, "i") * Sym(letter, "j")

    if kind == "EI":
        a, b, c, d = map(Sym, "abcd")
        rule = ratio(length, 6 * Sym("EI")) * Group(2 * a * c + a * d + b * c + 2 * b * d)
        return Message("influence.rule_bending", rule=General(rule), a=a, b=b, c=c, d=d)
    if kind == "EA":
        return Message("influence.rule_axial", rule=General(both("N") * length / Sym("EA")))
    if kind == "GA":
        return Message(
            "influence.rule_shear",
            rule=General(Sym("k") * Sym("V", "i") * Sym("V", "j") * length / Sym("GA")),
        )
    return Message("influence.rule_spring", rule=General(both("R") / Sym("k")))
