"""A determinate line from the unit load at each node: it is straight between them, but for the cut member."""

from collections.abc import Mapping, Sequence

from tutor.exact import ONE, ZERO, Exact
from tutor.language.message import Message
from tutor.mechanics.forces import Forces
from tutor.mechanics.influence import Leg, Piece, effect_in, shares
from tutor.methods.actions import negated
from tutor.methods.influence.effect import Effect, X, curve_of, limits, written
from tutor.methods.influence.flexibility import draw_state, tabulate_states
from tutor.methods.influence.memory import memory_of
from tutor.methods.notebook import Notebook
from tutor.problem.model import DOWN, InternalForce
from tutor.solution.evaluate import X as ANY_X
from tutor.solution.formula import Formula, Group, Num, Relation, Sym, multiple, ratio, signed, sum_of
from tutor.solution.record import Calc


def distances(leg: Leg) -> tuple[Formula, Formula]:
    """From the leg's first node to the load, and from the load to its second."""
    start: Formula = Num(leg.start)
    start = Group(start) if len(leg.start.terms) > 1 and leg.start.symbols else start
    return Group(X - start) if leg.start else X, Group(Num(leg.end) - X)


def chord(leg: Leg, first: Exact, last: Exact) -> list[Formula]:
    """The straight line through these values at the leg's ends."""
    behind, ahead = distances(leg)
    ends = ((first, ahead), (last, behind))
    return [multiple(value, ratio(_bare(distance), leg.length)) for value, distance in ends if value]


def _bare(distance: Formula) -> Formula:
    return distance.body if isinstance(distance, Group) else distance


def diagrams_needed(effect: Effect) -> list[InternalForce]:
    problem, kinds = effect.path.problem, list[InternalForce](["moment"])
    beams = [member for member in problem.members.values() if not member.bar]
    asked = effect.find.kind == "axial" and not problem.members[str(effect.find.member)].bar
    if asked or any(member.EA for member in beams):
        kinds.append("axial")
    return [*kinds, "shear"] if any(member.GA for member in beams) else kinds


def read_off(book: Notebook, effect: Effect, forces: Forces, name: Sym, note: Message) -> Exact:
    """The effect in a state that is on the page."""
    find, value = effect.find, effect_in(forces, effect.find)
    working: Formula = Num(value)
    if find.member is None or find.at is None:
        parts = shares(forces.problem, find)
        if list(parts.values()) != [ONE]:
            working = sum_of(signed(share, forces.reactions[one]) for one, share in parts.items())
    elif value and find.kind != "axial":
        diagram = forces.diagrams[find.member]
        first, last, length = diagram.start.M, diagram.end.M, diagram.member.length
        if find.kind == "shear":
            working = ratio(Num(last) - first, length)
        elif find.at not in (ZERO, length):
            ends = ((first, length - find.at), (last, find.at))
            working = sum_of(signed(moment, ratio(arm, length)) for moment, arm in ends if moment)
    return book.calc(name, working, note=note)


def show_node_states(
    book: Notebook, effect: Effect, states: Mapping[str, Forces], kinds: Sequence[InternalForce]
) -> None:
    """Each is shown once on a page, or again if it needs another diagram."""
    memory, problem = memory_of(book), effect.path.problem
    new = {node: forces for node, forces in states.items() if memory.first_time("node", node, *kinds)}
    if new and problem.kind == "truss":
        book.say("influence.joint_states")
        tabulate_states(book, problem, new)
    elif new:
        book.say("influence.node_states", nodes=list(new))
        for node, forces in new.items():
            draw_state(book, forces, Message("influence.state_at", node=node), kinds)


def is_direct(forces: Forces, kinds: Sequence[InternalForce]) -> bool:
    """Whether the load goes straight into a rigid support, and so shows in none of these diagrams."""
    if any(size for one, size in forces.reactions.items() if one.stiffness is not None):
        return False
    return not any(
        one.start.M or one.end.M or (one.start.N and (one.member.bar or "axial" in kinds))
        for one in forces.diagrams.values()
    )


def node_ordinates(
    book: Notebook, effect: Effect, states: Mapping[str, Forces], sup: str = ""
) -> dict[str, Exact]:
    values = {node: effect_in(forces, effect.find) for node, forces in states.items()}
    for node, value in values.items():
        if value:
            name = effect.symbol(sup=sup, at=Num(effect.path.stations[node]))
            values[node] = read_off(
                book, effect, states[node], name, Message("influence.state_at", node=node)
            )
    if nothing := [node for node, value in values.items() if not value]:
        book.say("influence.zero_at", nodes=nothing, zero=Relation([effect.symbol(sup=sup), 0], "="))
    return values


def straight_pieces(
    book: Notebook, effect: Effect, values: Mapping[str, Exact], sup: str = ""
) -> list[Piece]:
    """One piece for each stretch of each leg. With no `sup`, it is the line itself and is boxed."""
    path, pieces = effect.path, []
    own = path.cut is not None and any(
        _simple_beam(effect, path.cut, half) for *_, half in path.stretches(path.cut)
    )
    if own and path.cut and path.cut.carrier:
        book.say("influence.straight_but", member=path.cut.carrier.name)
    elif any(values.values()):
        book.say("influence.straight" if all(leg.carrier for leg in path.legs) else "influence.panel_points")
    for leg in path.legs:
        for start, end, before in path.stretches(leg):
            terms = chord(leg, values[leg.first], values[leg.second])
            working = sum_of([*terms, *(_simple_beam(effect, leg, before) if leg is path.cut else [])])
            curve = curve_of(book.value(working))
            pieces.append(Piece(start, end, curve))
            if curve or not sup:
                name = effect.symbol(curve(ANY_X), sup, X if sup else None)
                book.add(Calc((name, working, written(curve)), limits(start, end), boxed=not sup))
    return pieces


def _simple_beam(effect: Effect, leg: Leg, before: bool) -> list[Formula]:
    """What the load adds at the section of the member that carries it, taken as a simple beam."""
    member, section = leg.carrier, effect.path.section
    assert member is not None and section is not None
    behind, ahead = map(_bare, distances(leg))
    if effect.find.kind == "moment":
        arm = (leg.end - section if before else section - leg.start) * DOWN.dot(member.normal)
        return [multiple(arm, ratio(behind if before else ahead, leg.length))] if arm else []
    term = multiple(effect.path.jump, ratio(behind if before else ahead, leg.length))
    return [negated(term) if before else term] if effect.path.jump else []


def from_nodes(book: Notebook, effect: Effect, states: Mapping[str, Forces]) -> list[Piece]:
    kinds = diagrams_needed(effect)
    with book.step("influence.equations"):
        book.say("influence.by_nodes")
        show_node_states(book, effect, {n: s for n, s in states.items() if not is_direct(s, kinds)}, kinds)
        return straight_pieces(book, effect, node_ordinates(book, effect, states))
