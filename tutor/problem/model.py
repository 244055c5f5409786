"""A plane structure with its loads and questions: checked, in one system of units, and frozen.

x runs to the right and y up; couples and rotations are positive counter-clockwise. Every direction is a
unit vector. Values in `given` are already put in.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple

from tutor.exact import ONE, ZERO, Exact, Scalar, total
from tutor.language.message import Message

if TYPE_CHECKING:
    from tutor.problem.cases import Loading


class Vector(NamedTuple):
    x: Exact
    y: Exact

    def plus(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y)

    def minus(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y)

    def times(self, factor: Scalar) -> Vector:
        return Vector(self.x * factor, self.y * factor)

    def dot(self, other: Vector) -> Exact:
        return self.x * other.x + self.y * other.y

    def cross(self, other: Vector) -> Exact:
        """For an arm and a force, the counter-clockwise moment."""
        return self.x * other.y - self.y * other.x


RIGHT, UP, LEFT, DOWN = Vector(ONE, ZERO), Vector(ZERO, ONE), Vector(-ONE, ZERO), Vector(ZERO, -ONE)


class Units(NamedTuple):
    force: str = "kN"
    length: str = "m"


class TypedUnit(NamedTuple):
    """A unit typed in place of the file's own: names with powers, and how many make one of the file's."""

    powers: tuple[tuple[str, int], ...]
    scale: Fraction


class Section(NamedTuple):
    """What the stiffnesses were worked out from, so that a solution can show it. None where not given."""

    modulus: Exact | None = None
    inertia: Exact | None = None
    area: Exact | None = None
    shear_modulus: Exact | None = None
    rectangle: tuple[Exact, Exact] | None = None
    diameter: Exact | None = None


@dataclass(frozen=True)
class Member:
    """A straight member. A stiffness is None where that strain does not count: rigid, or neglected."""

    start: str
    end: str
    length: Exact
    axis: Vector
    bar: bool = False
    # Whether no moment passes there, for whatever reason: a release, a hinge node, or being a bar.
    start_released: bool = False
    end_released: bool = False
    EI: Exact | None = None
    EA: Exact | None = None
    GA: Exact | None = None
    shear_factor: Exact = ONE
    alpha: Exact | None = None
    depth: Exact | None = None
    section: Section = field(default_factory=Section)

    @property
    def name(self) -> str:
        return f"{self.start}-{self.end}"

    @property
    def normal(self) -> Vector:
        """The right-hand side, walking from start to end."""
        return Vector(self.axis.y, -self.axis.x)

    def released_at(self, node: str) -> bool:
        return self.start_released if node == self.start else self.end_released

    def away_from(self, node: str) -> Vector:
        """Along the member from one of its ends: the way that its tension pulls that joint."""
        return self.axis if node == self.start else self.axis.times(-1)

    def other_end(self, node: str) -> str:
        return self.end if node == self.start else self.start


class Restraint(NamedTuple):
    """One reaction component: along `direction`, or a couple if that is None. A spring has a stiffness."""

    node: str
    direction: Vector | None
    stiffness: Exact | None = None


class Support(NamedTuple):
    """A pin holds RIGHT and UP. A node may have several supports; their rigid restraints are independent."""

    node: str
    kind: Literal["pin", "roller", "fixed", "guided", "spring"]
    restraints: tuple[Restraint, ...]


@dataclass(frozen=True)
class NodeForce:
    node: str
    size: Exact
    direction: Vector


@dataclass(frozen=True)
class NodeCouple:
    node: str
    moment: Exact


@dataclass(frozen=True)
class PointForce:
    """Strictly inside its member."""

    member: str
    at: Exact
    size: Exact
    direction: Vector


@dataclass(frozen=True)
class PointCouple:
    """At 0 or at the member's length it acts on the member's end, inside any release."""

    member: str
    at: Exact
    moment: Exact


@dataclass(frozen=True)
class LineLoad:
    """From `start` to `end` (start < end) along the member, with intensities as the user gave them."""

    member: str
    start: Exact
    end: Exact
    first: Exact
    last: Exact
    direction: Vector
    # Loaded length per unit of member length: 1, or the projection's share for `per: projection`.
    projection: Exact = ONE


@dataclass(frozen=True)
class Settlement:
    """The ground under a node moves, and with it the far end of any spring there."""

    node: str
    size: Exact
    direction: Vector


@dataclass(frozen=True)
class SupportRotation:
    node: str
    angle: Exact


@dataclass(frozen=True)
class Temperature:
    """`bottom` is the member's normal side. The two are equal for a uniform change."""

    member: str
    top: Exact
    bottom: Exact


@dataclass(frozen=True)
class Misfit:
    member: str
    excess: Exact


NodeLoad = NodeForce | NodeCouple
MemberLoad = PointForce | PointCouple | LineLoad
Strain = Temperature | Misfit
Load = NodeLoad | MemberLoad | Settlement | SupportRotation | Strain

InternalForce = Literal["axial", "shear", "moment"]


@dataclass(frozen=True)
class FindMovement:
    """A displacement along `direction`, or, if that is None, a rotation (`turn` is 1 for ccw, -1 for cw).

    The place is a node, or `at` along a member. A rotation at a member's end has all three.
    """

    node: str | None
    member: str | None
    at: Exact | None
    direction: Vector | None
    turn: int = -1
    method: str | None = None


@dataclass(frozen=True)
class FindForce:
    """In the member's own signs. At a jump the result is the value before it; at 0, the one just inside."""

    kind: InternalForce
    member: str
    at: Exact
    method: str | None = None


@dataclass(frozen=True)
class FindMaxDeflection:
    """Over a straight run of nodes. The position is measured from the first, and `normal` is the run's."""

    path: tuple[str, ...]
    method: str | None = None


class Train(NamedTuple):
    """Axle loads in order along the path, and the gaps between them. If `reversible`, either way round."""

    axles: tuple[Exact, ...]
    spacing: tuple[Exact, ...]
    reversible: bool = True


class MovingLoads(NamedTuple):
    """Downward, and acting together. `dead` covers the whole path; the others go where they do most harm."""

    point: Exact | None = None
    uniform: Exact | None = None
    dead: Exact | None = None
    train: Train | None = None


@dataclass(frozen=True)
class FindInfluence:
    """Of a reaction at `node` (along `direction`, or its couple if that is None), or of an internal force."""

    kind: InternalForce | Literal["reaction"]
    path: tuple[str, ...]
    node: str | None = None
    direction: Vector | None = None
    member: str | None = None
    at: Exact | None = None
    positions: tuple[Exact, ...] = ()
    moving: MovingLoads | None = None


Find = FindMovement | FindForce | FindMaxDeflection | FindInfluence


class Redundant(NamedTuple):
    """A reaction at `node`, the bending moment at `node` (in `member`, if named), or a cut member."""

    kind: Literal["reaction", "moment", "axial"]
    node: str | None = None
    component: Literal["Fx", "Fy", "M"] | None = None  # None: the support's only force
    member: str | None = None


@dataclass(frozen=True, eq=False)
class Problem:
    nodes: Mapping[str, Vector]
    members: Mapping[str, Member]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...] = ()
    find: tuple[Find, ...] = ()
    title: Mapping[str, str] = field(default_factory=dict)  # by language; "" for any
    units: Units = field(default_factory=Units)
    method: str = "auto"  # auto, equilibrium, joints, three-moment or force
    deformations: frozenset[str] = frozenset({"bending"})
    redundants: tuple[Redundant, ...] = ()
    options: Mapping[str, str] = field(default_factory=dict)  # see language.style.CHOICES
    given: Mapping[str, Exact] = field(default_factory=dict)
    # A value for every symbol that remains: unremarkable, in good proportion, and true to the assumptions.
    samples: Mapping[str, Fraction] = field(default_factory=dict)
    assumptions: tuple[tuple[Exact, Exact], ...] = ()  # (smaller, larger), where the symbols do not show it
    warnings: tuple[Message, ...] = ()
    # By value and powers of force and length, so that a page can show the conversion.
    typed_units: Mapping[tuple[Exact, int, int], TypedUnit] = field(default_factory=dict)
    given_dimensions: Mapping[str, tuple[int, int]] = field(default_factory=dict)
    # Where the loads have cases or come from a floor: what `loads` were worked out from.
    loading: Loading | None = None
    scenario: Mapping[str, str] = field(default_factory=dict)  # its name, like `title`
    scenarios: tuple[Problem, ...] = ()  # all of the file's, of which this is the first

    def sample(self, value: Exact) -> float:
        """A value with the sample symbols put in: for ordering positions and for drawing."""
        return float(value if value.top is None else value.approximate(self.samples))

    def magnitude(self, value: Exact) -> Exact:
        """A value without its sign, which the sample symbols decide."""
        return value if self.sample(value) > 0 else -value

    @cached_property
    def restraints(self) -> tuple[Restraint, ...]:
        return tuple(restraint for support in self.supports for restraint in support.restraints)

    @cached_property
    def restraints_at(self) -> Mapping[str, list[Restraint]]:
        found: dict[str, list[Restraint]] = {node: [] for node in self.nodes}
        for restraint in self.restraints:
            found[restraint.node].append(restraint)
        return found

    @cached_property
    def members_at(self) -> Mapping[str, list[Member]]:
        found: dict[str, list[Member]] = {node: [] for node in self.nodes}
        for member in self.members.values():
            found[member.start].append(member)
            found[member.end].append(member)
        return found

    @cached_property
    def loads_at(self) -> Mapping[str, list[Load]]:
        """The loads and movements of each node."""
        found: dict[str, list[Load]] = {node: [] for node in self.nodes}
        for load in self.loads:
            if isinstance(load, NodeLoad | Settlement | SupportRotation):
                found[load.node].append(load)
        return found

    @cached_property
    def loads_on(self) -> Mapping[str, list[Load]]:
        """The loads and strains of each member."""
        found: dict[str, list[Load]] = {name: [] for name in self.members}
        for load in self.loads:
            if isinstance(load, MemberLoad | Strain):
                found[load.member].append(load)
        return found

    def movement(self, restraint: Restraint) -> Exact:
        """How far the ground moves along a restraint."""
        loads, direction = self.loads_at[restraint.node], restraint.direction
        if direction is None:
            return total(load.angle for load in loads if isinstance(load, SupportRotation))
        return total(
            load.size * load.direction.dot(direction) for load in loads if isinstance(load, Settlement)
        )

    def point(self, member: Member, at: Exact) -> Vector:
        return self.nodes[member.start].plus(member.axis.times(at))

    @cached_property
    def kind(self) -> Literal["beam", "truss", "frame"]:
        """A beam is one unbroken horizontal line of bending members; a truss has bars alone."""
        members = self.members.values()
        if all(member.bar for member in members):
            return "truss"
        if any(member.bar or member.axis.y for member in members) or len(members) != len(self.nodes) - 1:
            return "frame"
        neighbours = {frozenset(pair) for pair in pairwise(self.left_to_right)}
        return "beam" if neighbours == {frozenset((one.start, one.end)) for one in members} else "frame"

    @cached_property
    def left_to_right(self) -> list[str]:
        return sorted(self.nodes, key=lambda name: tuple(map(self.sample, self.nodes[name])))
