"""A primary structure for influence lines, and the displaced shape of Müller-Breslau's principle."""

from collections.abc import Mapping
from dataclasses import replace

from tutor.exact import ONE, Exact
from tutor.mechanics.forces import Forces
from tutor.mechanics.influence import shares
from tutor.mechanics.shape import Point, deflected_shape
from tutor.mechanics.statics import MemberForce, Statics, Unknown, unknowns
from tutor.mechanics.strain import is_rigid
from tutor.problem.model import DOWN, FindInfluence, Member, NodeForce, Problem, Restraint

Shape = list[list[tuple[Point, Point]]]  # unbroken curves, as places and their movements

_STEPS = 16


class Primary:
    """An unloaded structure with its redundants released. `last` is released if it can be.

    The `rigid` redundants strain only members whose strain is not counted.
    """

    def __init__(self, problem: Problem, last: Unknown | None = None) -> None:
        self.problem = problem
        order = sorted(unknowns(problem), key=lambda one: (one == last, _readiness(problem, one)))
        stresses = Statics(problem, [u for u in order if is_rigid(problem, u)]).elimination.null_vectors()
        tied = {one for stress in stresses for one, value in stress.items() if value}
        self.statics = Statics(problem, sorted(order, key=lambda one: one not in tied))
        rank = {node: index for index, node in enumerate(problem.left_to_right)}
        free = self.statics.elimination.free
        self.redundants = sorted(free, key=lambda one: (one in tied, rank[node_of(problem, one)]))
        self.rigid = tied.intersection(free)

    def under(self, redundants: Mapping[Unknown, Exact], material: Problem | None = None) -> Forces:
        members = self.problem.members
        free = {
            one: size / members[one.member].length
            if isinstance(one, MemberForce) and one.kind == "axial"
            else size
            for one, size in redundants.items()
        }
        return self.statics.solve(material, free)

    def under_unit_load(self, node: str) -> Forces:
        return self.statics.solve(replace(self.problem, loads=(NodeForce(node, ONE, DOWN),)))

    def yielding(self) -> Problem:
        """The structure in which only the rigid members strain, each with a stiffness of 1."""

        def swapped(member: Member) -> Member:
            bends = member.EI is None and not member.bar
            return replace(member, EI=ONE if bends else None, EA=None if member.EA else ONE, GA=None)

        return replace(self.problem, members={name: swapped(m) for name, m in self.problem.members.items()})


def node_of(problem: Problem, unknown: Unknown) -> str:
    if isinstance(unknown, Restraint):
        return unknown.node
    member = problem.members[unknown.member]
    return member.end if unknown.kind == "end" else member.start


def _readiness(problem: Problem, unknown: Unknown) -> int:
    """A beam is best hinged over its supports, and a truss freed of its inner ones."""
    held = problem.restraints_at[node_of(problem, unknown)]
    if isinstance(unknown, MemberForce):
        if unknown.kind == "axial":
            return 5 if problem.members[unknown.member].bar and problem.kind != "truss" else 0
        return 1 if not held else 6 if problem.kind == "beam" else 1
    if unknown.direction is None:
        return 7
    if unknown.direction.x:
        return 4
    return 2 if unknown.node in (problem.left_to_right[0], problem.left_to_right[-1]) else 3


def released_shape(statics: Statics, find: FindInfluence, strained: list[Forces]) -> Shape:
    """The primary's rigid movement under a unit displacement at the release, with these states' strains."""
    problem, sample = statics.problem, statics.problem.sample
    moved = statics.elimination.solve_transposed(_work(problem, find), sample)
    bent = [deflected_shape(forces, statics) for forces in strained]
    shape: Shape = []
    for name, member in problem.members.items():
        start, end = (complex(*map(sample, problem.nodes[node])) for node in (member.start, member.end))
        first, last = (complex(moved[node, "x"], moved[node, "y"]) for node in (member.start, member.end))
        cut = sample(find.at / member.length) if find.at is not None and name == find.member else None
        if cut is not None and member.bar:
            continue
        axis = (end - start) / abs(end - start)
        for low, high, before in (
            [(0.0, 1.0, False)] if cut is None else [(0.0, cut, True), (cut, 1.0, False)]
        ):
            curve = []
            for step in range(_STEPS + 1):
                share = low + (high - low) * step / _STEPS
                place, movement = start + (end - start) * share, first + (last - first) * share
                movement += sum(_between(one[name], share) for one in bent)
                if cut is not None:
                    opening = -share if before else 1 - share
                    if find.kind == "moment":
                        opening *= abs(end - start) * (cut - 1 if before else cut)
                    movement += opening * axis * (-1 if find.kind == "axial" else 1j)
                curve.append(((place.real, place.imag), (movement.real, movement.imag)))
            shape.append(curve)
    return shape


def _between(points: list[tuple[Point, Point]], share: float) -> complex:
    index = min(int(share * (len(points) - 1)), len(points) - 2)
    first, second = (complex(*movement) for _, movement in points[index : index + 2])
    return first + (second - first) * (share * (len(points) - 1) - index)


def _work(problem: Problem, find: FindInfluence) -> dict[Unknown, float]:
    """The effect as a sum over the unknowns of statics."""
    if find.member is None or find.at is None:
        return {one: problem.sample(share) for one, share in shares(problem, find).items()}
    name, length = find.member, problem.sample(problem.members[find.member].length)
    if find.kind == "axial":
        return {MemberForce(name, "axial"): length}
    share = problem.sample(find.at) / length
    start, end = (1 - share, share) if find.kind == "moment" else (-1 / length, 1 / length)
    return {MemberForce(name, "start"): start, MemberForce(name, "end"): end}
