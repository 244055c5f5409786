"""Elastic links and springs: their force, and so their movement, written in the unknown moments."""

from collections.abc import Collection, Mapping

from tutor.exact import Exact
from tutor.mechanics.statics import Unknown
from tutor.methods.actions import force_terms
from tutor.methods.names import pair
from tutor.methods.notebook import Notebook
from tutor.methods.simultaneous import Sought
from tutor.methods.stiffness import Stiffness, state_stiffness
from tutor.methods.three_moment.balance import joint_actions, stretch
from tutor.methods.three_moment.flat import Flat
from tutor.methods.three_moment.movement import JointMovements, Movements
from tutor.methods.three_moment.plan import Plan
from tutor.problem.model import Restraint
from tutor.solution.evaluate import linear_form
from tutor.solution.formula import Formula, Group, Sym, multiple, signed, sum_of
from tutor.solution.record import Calc


class Links:
    """`stretches` names how far each link lengthens or each spring gives way; `written` spells each name."""

    def __init__(
        self, book: Notebook, plan: Plan, flats: Mapping[str, Flat], movements: JointMovements
    ) -> None:
        self.book, self.plan, self.flats, self.movements = book, plan, flats, movements
        self.moments: Collection[Sym] = {joint.moment for joint in plan.joints}
        self.stretches: dict[Unknown, Sym] = {}
        self.written: dict[Sym, Formula] = {}

    def write(self, names: Mapping[Restraint, Sought]) -> None:
        book, problem = self.book, self.plan.problem
        with book.step("three_moment.links"):
            for one, moved in self.movements.virtual.items():
                nodes = [node for node, vector in moved.items() if any(vector)]
                if isinstance(one, Restraint):
                    book.say("three_moment.spring", node=one.node, nodes=nodes)
                    force, sub = Sym(names[one].name.base, names[one].name.sub), one.node
                    self._define(force, self._force(moved))
                    change = self.written[force] / Sym("k", value=one.stiffness).filled()
                    rule = force / Sym("k", value=one.stiffness)
                else:
                    link = problem.members[one.member]
                    state_stiffness(book, "EA")
                    book.say("three_moment.link", member=link.name, nodes=nodes)
                    sub = pair(link.start, link.end)
                    force = Sym("N", sub)
                    self._define(force, self._force(moved))
                    axial = Stiffness(book.problem, "EA").of(link).filled()
                    rule = stretch(book, problem, link, force) / Sym("EA", value=link.EA)
                    change = stretch(book, problem, link, Group(self.written[force])) / axial
                self.stretches[one] = Sym("delta" if isinstance(one, Restraint) else "e", sub)
                self._define(self.stretches[one], rule, change)

    def _force(self, moved: Movements) -> Formula:
        """The balance of the joints that the link holds, resolved along the way it lets each one move."""
        book, problem = self.book, self.plan.problem
        terms: list[Formula] = []
        for node, vector in moved.items():
            if not any(vector):
                continue
            terms += force_terms(book, joint_actions(book, problem, node, axial=True), vector)
            for span in problem.members_at[node]:
                if span.name in self.flats and (share := span.normal.dot(vector)):
                    flat = self.flats[span.name]
                    name = Sym("R", pair(node, span.other_end(node)))
                    self._define(name, flat.end_force(node))
                    terms.append(multiple(share, name))
        return sum_of(terms)

    def _define(self, name: Sym, *forms: Formula) -> None:
        """Writes `name = forms = the same collected in the unknown moments`."""
        spelt = forms[-1].mapped(
            lambda node: Group(self.written[node]) if isinstance(node, Sym) and node in self.written else None
        )
        coefficients, constant = linear_form(spelt, self.moments, self.book.values)
        self.written[name] = _collected(coefficients, constant)
        self.book.add(Calc((name, *forms, self.written[name])))

    def settle(self) -> None:
        """Gives every name its value, once the moments have theirs."""
        for name, written in self.written.items():
            self.book.values[name] = self.book.value(written)


def _collected(coefficients: Mapping[Sym, Exact], constant: Exact) -> Formula:
    terms = [multiple(value, name) for name, value in coefficients.items()]
    return sum_of([*([signed(constant)] if constant else []), *terms])
