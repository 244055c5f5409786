"""A line of a floor's beams, laid on a run of the structure's members or made the structure itself."""

from collections.abc import Callable, Iterator, Mapping
from itertools import accumulate
from typing import NamedTuple

from tutor.exact import ZERO, Exact
from tutor.problem.draft import Draft, name_key
from tutor.problem.faults import attempt, excerpt
from tutor.problem.fields import Entry, Field, fold
from tutor.problem.floor import GivenFloor, read_floor, two_points
from tutor.problem.floor_model import Beam, BeamLoad, Floor, Piece
from tutor.problem.framing import in_order
from tutor.problem.model import DOWN, LineLoad, Load, NodeForce, PointForce, Vector
from tutor.problem.runs import Run, locate, read_run, run_through
from tutor.problem.tree import Pairs, Text

_OF_A_STRUCTURE = ("members", "section", "hinges", "supports", "loads", "redundants", "find")


class Line(NamedTuple):
    """Spans end to end, walked from the point named first."""

    points: tuple[str, ...]
    beams: tuple[Beam, ...]

    @property
    def name(self) -> str:
        return f"{self.points[0]}-{self.points[-1]}"

    @property
    def distances(self) -> list[Exact]:
        return list(accumulate((beam.length for beam in self.beams), initial=ZERO))

    def spans(self) -> Iterator[tuple[Beam, Callable[[Exact], Exact]]]:
        """Each beam, with what turns a distance along it into one along the line."""
        for beam, point, offset in zip(self.beams, self.points, self.distances, strict=False):
            yield beam, offset.__add__ if beam.start == point else (offset + beam.length).__sub__


class Link(NamedTuple):
    line: Line
    run: Run
    places: tuple[Exact, ...]  # in order along both: the run's nodes, and where the load changes

    def loads(self, carried: Mapping[str, BeamLoad]) -> list[Load]:
        """The floor beams' loads as loads of the members."""
        loads: list[Load] = []
        for beam, position in self.line.spans():
            for start, end, first, last in carried[beam.name].pieces:
                loads += self._spread(Piece(position(start), position(end), first, last))
            loads += [self._point(position(at), force) for at, force in carried[beam.name].points]
        return loads

    def _spread(self, piece: Piece) -> Iterator[Load]:
        rank = self.places.index
        low, high = sorted((piece.start, piece.end), key=rank)
        for leg in self.run.legs:
            near, far = max(low, leg.start, key=rank), min(high, leg.end, key=rank)
            if rank(near) < rank(far):
                start, end = (near, far) if leg.forwards else (far, near)
                sizes = piece.at(start), piece.at(end)
                yield LineLoad(leg.member.name, leg.local(start), leg.local(end), *sizes, DOWN)

    def _point(self, position: Exact, force: Exact) -> Load:
        rank = self.places.index
        index, leg = next(one for one in enumerate(self.run.legs) if rank(position) <= rank(one[1].end))
        if position == leg.end:
            return NodeForce(self.run.nodes[index + 1], force, DOWN)
        return PointForce(leg.member.name, leg.local(position), force, DOWN)


def read_line(field: Field, floor: Floor) -> Line:
    first, last = two_points(field.text(), floor.points, field)
    for along in ("x", "y"):
        onward = {beam.start: beam for beam in floor.beams.values() if beam.along == along}
        for start, end in ((first, last), (last, first)):
            points = [start]
            while points[-1] != end and points[-1] in onward:
                points.append(onward[points[-1]].end)
            if points[-1] == end != start:
                step = 1 if start == first else -1
                return Line(tuple(points[::step]), tuple(onward[one] for one in points[:-1])[::step])
    return field.fail("input_floor.no_beam", name=excerpt(field.text()), example=next(iter(floor.beams)))


def read_link(entry: Entry, floor: Floor, draft: Draft) -> Link:
    """A load such as `{member: A-C, floor: B1-B3}`."""
    line = read_line(entry.fields["floor"], floor)
    return _link(line, read_run(entry.need("member", "member: A-B"), draft), entry.field, draft)


def own_link(line: Line, field: Field, draft: Draft) -> Link:
    with field.blame():
        return _link(line, run_through((line.points[0], line.points[-1]), draft), field, draft)


def _link(line: Line, run: Run, field: Field, draft: Draft) -> Link:
    for member in (leg.member for leg in run.legs):
        if member.axis.y:
            field.fail("input_floor.not_level", name=run.name)
        if member.bar:
            field.fail("input_model.load_across_bar", name=member.name)
    if run.length != line.distances[-1]:
        unit = draft.quantities.units.length
        own, theirs = (
            str(one) if one.symbols else f"{float(one):.10g} {unit}"
            for one in (run.length, line.distances[-1])
        )
        field.fail("input_floor.other_length", name=run.name, length=own, beam=line.name, span=theirs)
    stations = [position(at) for beam, position in line.spans() for at in beam.stations]
    with field.blame():
        places = in_order([*stations, *(leg.end for leg in run.legs)], draft.ordering)
    for place in places:
        locate(place, run, field, draft)
    return Link(line, run, places)


def floor_and_line(top: Entry, draft: Draft) -> tuple[GivenFloor | None, Line | None]:
    """The floor, and the line of its beams that `beam` makes the structure. None where absent or faulty."""
    given = attempt(read_floor, top.fields["floor"], draft)
    if given is None or given.beam is None:
        return given, None
    if "nodes" in top:
        given.beam.report("input_floor.beam_and_nodes")
        return None, None
    if line := attempt(read_line, given.beam, given.floor):
        _lay_nodes(line, given.beam, top, draft)
    return given if line else None, line


def needs_nodes(top: Entry) -> bool:
    """Whether the file speaks of a structure that its floor does not give."""
    tree = top.fields["floor"].tree
    has_beam = isinstance(tree, Pairs) and any(fold(key.text) == "beam" for key, _ in tree.pairs)
    return not has_beam and any(key in top for key in _OF_A_STRUCTURE)


def _lay_nodes(line: Line, field: Field, top: Entry, draft: Draft) -> None:
    """Makes the line the structure: a continuous beam on a pin and rollers, but for the file's `supports`."""
    for name, distance in zip(line.points, line.distances, strict=True):
        draft.names[name_key(name)], draft.node_fields[name] = name, field
        draft.nodes[name] = Vector(distance, ZERO)
    draft.nodes_known = True
    own = top.fields.get("supports", field.child(Pairs(()), "supports", "supports"))
    if isinstance(own.tree, Pairs):
        named = {name_key(key.text) for key, _ in own.tree.pairs}
        usual = tuple(
            (Text(name, field.line), Text("roller" if index else "pin", field.line))
            for index, name in enumerate(line.points)
            if name_key(name) not in named
        )
        tree = Pairs(usual + own.tree.pairs, own.tree.line)
        top.fields["supports"] = Field(tree, own.faults, own.path, own.key, own.key_line)
