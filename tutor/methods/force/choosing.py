"""The redundants: the user's own, checked and completed, or else a lecturer's choice; and why."""

from collections.abc import Sequence
from functools import reduce

from tutor.language.message import Message, MethodError
from tutor.mechanics.parts import continuous_at
from tutor.mechanics.primary import EndForce, Primary, Release
from tutor.mechanics.redundants import axial_release, choose_redundants, moving_without
from tutor.methods.notebook import Notebook
from tutor.methods.virtual_work.releases import describe
from tutor.problem.model import Problem, Redundant, Restraint
from tutor.solution.record import Text

# The coefficients grow as the square of this: see docs/methods/force.md.
MOST_REDUNDANTS = 60


def choose(problem: Problem, degree: int) -> Primary:
    if degree > MOST_REDUNDANTS:
        raise MethodError(Message("force.too_large", n=degree, most=MOST_REDUNDANTS))
    own = [_release(problem, one) for one in problem.redundants]
    if len(own) > degree:
        raise MethodError(Message("force.too_many", given=len(own), n=degree))
    for index, release in enumerate(own):
        if release in own[:index]:
            raise MethodError(Message("force.twice", force=describe(problem, release)))
    if own and moving_without(problem, own) is not None:
        raise MethodError(_why_unstable(problem, own))
    return Primary(problem, choose_redundants(problem, own))


def _why_unstable(problem: Problem, own: Sequence[Release]) -> Message:
    count = next(n for n in range(1, len(own) + 1) if moving_without(problem, own[:n]) is not None)
    *before, last = (describe(problem, one) for one in own[:count])
    if (nodes := moving_without(problem, [own[count - 1]])) is not None:
        return Message("force.needed", force=last, nodes=nodes)
    return Message(
        "force.needed_after", force=last, before=before, nodes=moving_without(problem, own[:count])
    )


def _release(problem: Problem, asked: Redundant) -> Release:
    if asked.kind == "axial":
        assert asked.member is not None
        return axial_release(problem, problem.members[asked.member])
    assert asked.node is not None
    if asked.kind == "moment":
        return _moment(problem, asked.node, asked.member)
    return _reaction(problem, asked.node, asked.component)


def _moment(problem: Problem, node: str, named: str | None) -> Release:
    members = [one for one in continuous_at(problem, node) if named in (None, one.name)]
    if not members:
        raise MethodError(Message("force.no_moment", node=node))
    held = any(one.direction is None for one in problem.restraints_at[node])
    if len(members) + held > 2:
        raise MethodError(Message("force.which_member", node=node, members=[one.name for one in members]))
    return EndForce(members[0].name, node, "M")


def _reaction(problem: Problem, node: str, component: str | None) -> Restraint:
    """A component of a sloping support's only force means that force."""
    held = problem.restraints_at[node]
    if component == "M":
        found = [one for one in held if one.direction is None]
    else:
        found = [one for one in held if one.direction is not None]
        if component is not None:
            axis = int(component == "Fy")
            exactly = [one for one in found if one.direction and not one.direction[1 - axis]]
            found = exactly or [one for one in found if one.direction and one.direction[axis]]
    if not found:
        raise MethodError(Message("force.not_held", node=node, component=component or "Fx, Fy"))
    if len(found) > 1 and component is None:
        raise MethodError(Message("force.which_component", node=node))
    # Of a spring and a rigid support along one line, the spring is the one that can go.
    return max(found, key=lambda one: one.stiffness is not None)


def explain_choice(book: Notebook, primary: Primary) -> None:
    problem, degree, own = primary.problem, len(primary.redundants), len(primary.problem.redundants)
    said = [Message("force.degree", n=degree)]
    if own:
        said.append(Message("force.own" if own == degree else "force.completed", n=degree - own))
    said += [Message(key, names=list(dict.fromkeys(names))) for key, names in _ways(primary).items()]
    said.append(Message(f"force.leaves_{_form(primary.structure, problem)}"))
    book.add(Text(reduce(lambda first, second: Message("force.then", first=first, second=second), said)))


def _ways(primary: Primary) -> dict[str, list[str]]:
    """What is done to the structure, and where."""
    problem, ways = primary.problem, dict[str, list[str]]()
    supported = {support.node for support in primary.structure.supports}
    for one in primary.redundants:
        if isinstance(one, Restraint):
            key, name = "force.free_support" if one.node in supported else "force.remove_support", one.node
        elif primary.cuts.get(one.member) != one.node:
            key, name = "force.insert_hinge", one.node
        elif problem.members[one.member].bar:
            key, name = "force.cut_bar", one.member
        else:
            whole = EndForce(one.member, one.node, "V") in primary.redundants
            key, name = "force.cut_member" if whole else "force.slide_member", one.member
        ways.setdefault(key, []).append(name)
    return ways


def _form(structure: Problem, problem: Problem) -> str:
    members, supports = structure.members.values(), structure.supports
    hinged = {node for m in members for node in (m.start, m.end) if m.released_at(node)}
    if problem.kind == "truss":
        return "truss"
    if not hinged and all(support.kind == "fixed" for support in supports):
        return "cantilever" if len(supports) == 1 else "cantilevers"
    props = [support.node for support in supports]
    if structure.kind == "beam" and all(support.kind in ("pin", "roller", "spring") for support in supports):
        if not hinged:
            return "simple"
        if hinged == set(props[1:-1]):
            return "spans"
    return "determinate"
