"""Unit states of the primary structure, and the virtual work of one on the strains of another."""

from collections.abc import Iterator, Mapping, Sequence

from tutor.exact import ONE, Exact
from tutor.language.message import Message
from tutor.mechanics.forces import Forces
from tutor.methods import sketch
from tutor.methods.diagrams import bar_labels, is_zero, plots
from tutor.methods.names import reaction_names
from tutor.methods.notebook import Notebook
from tutor.methods.stiffness import Stiffness
from tutor.problem.model import InternalForce, Member, NodeForce, Problem
from tutor.solution.drawing import Arrow, Joint, Line, Mark
from tutor.solution.formula import NUMBER, Formula, Group, Num, product, ratio, signed, sum_of
from tutor.solution.record import Cell, Figure, Panel, Table

_MOST_COLUMNS = 6


class Flexibility:
    """The strains of one structure. Every displacement is multiplied by `base`, which cancels in the end."""

    def __init__(self, problem: Problem, scaled: bool = True) -> None:
        self.problem = problem
        bending = Stiffness(problem, "EI")
        self.stiffness = bending if bending.values else Stiffness(problem, "EA")
        self.base = self.stiffness.base if scaled else ONE

    def under(self, stiffness: Exact, kind: str, top: Formula, *bottom: int) -> Formula:
        """top / stiffness, with the stiffness as a multiple of the base where it is of the same kind."""
        if kind != self.stiffness.kind and self.base != ONE:
            return ratio(top * self.base if not _is_one(top) else Num(self.base), product(*bottom, stiffness))
        factors: list[Exact | int] = [*bottom, *([stiffness / self.base] if stiffness != self.base else [])]
        return ratio(top, product(*factors)) if factors else top

    def work(self, first: Forces, second: Forces, springs: bool = True) -> list[Formula]:
        """Both are loaded at nodes only, so their moment diagrams are straight."""
        terms = [t for member in self.problem.members.values() for t in self._in(member, first, second)]
        for one in self.problem.restraints if springs else ():
            if one.stiffness is not None and first.reactions[one] and second.reactions[one]:
                give = self.under(one.stiffness, "k", Num(ONE))
                terms.append(product(give, first.reactions[one], second.reactions[one]))
        return terms

    def _in(self, member: Member, first: Forces, second: Forces) -> Iterator[Formula]:
        one, other, length = first.diagrams[member.name], second.diagrams[member.name], Num(member.length)
        if member.EI is not None:
            a, b, c, d = one.start.M, one.end.M, other.start.M, other.end.M
            pairs = [pair for pair in ((2, a, c), (1, a, d), (1, b, c), (2, b, d)) if all(pair)]
            if len(pairs) == 1:
                times, left, right = pairs[0]
                yield product(self.under(member.EI, "EI", length, 6 // times), left, right)
            elif pairs:
                inner = sum_of(
                    signed(*([2] if times > 1 else []), left, right) for times, left, right in pairs
                )
                yield self.under(member.EI, "EI", length, 6) * Group(inner)
        if member.EA is not None and one.start.N and other.start.N:
            yield product(one.start.N, other.start.N, self.under(member.EA, "EA", length))
        if member.GA is not None and one.start.V and other.start.V:
            yield product(
                member.shear_factor, one.start.V, other.start.V, self.under(member.GA, "GA", length)
            )


def _is_one(formula: Formula) -> bool:
    return isinstance(formula, Num) and formula.value == ONE


def state_panels(forces: Forces, title: Message, kinds: Sequence[InternalForce]) -> list[Panel]:
    """A state's load, reactions and bar forces; with its moments, and its other diagrams that are needed."""
    problem = forces.problem
    actions: list[Mark] = [
        Arrow(sketch.place(problem, load.node), (0.0, -1.0), Num(ONE), "unit")
        for load in problem.loads
        if isinstance(load, NodeForce)
    ]
    for one, size in forces.reactions.items():
        actions += sketch.action(problem, one.node, one.direction, size, "reaction", NUMBER)
    outline = sketch.outline(problem, bar_labels(forces))
    drawn = [kind for kind in kinds if problem.kind != "truss" and not is_zero(forces, kind)]
    panels = [Panel([*outline, *actions], title)]
    for kind in drawn:
        joints = [mark._replace(hinge=False) for mark in outline if isinstance(mark, Joint)]
        marks = [mark for mark in plots(forces, kind) if not isinstance(mark, Line)]
        bars = [
            mark._replace(label=None) for mark in outline if isinstance(mark, Line) and mark.kind == "bar"
        ]
        name = Message("influence.diagram_of", diagram=Message(f"diagrams.{kind}"), state=title)
        panels.append(Panel([*bars, *marks, *joints], name))
    return panels


def draw_state(book: Notebook, forces: Forces, title: Message, kinds: Sequence[InternalForce]) -> None:
    book.add(Figure(state_panels(forces, title, kinds), "stack" if forces.problem.kind == "truss" else "row"))


def tabulate_states(book: Notebook, problem: Problem, states: Mapping[str, Forces]) -> None:
    """The reactions and bar forces of a truss, with the unit load at each of these joints in turn."""
    nodes, names = list(states), reaction_names(problem)
    for first in range(0, len(nodes), _MOST_COLUMNS):
        shown = nodes[first : first + _MOST_COLUMNS]
        rows: list[list[Cell]] = [
            [name, *(Num(states[node].reactions[one]) for node in shown)]
            for one, (name, _, _) in names.items()
            if any(states[node].reactions[one] for node in shown)
        ]
        rows += [[bar, *(Num(states[n].diagrams[bar].start.N) for n in shown)] for bar in problem.members]
        book.add(Table([Message("influence.unit_load_at"), *shown], rows))
