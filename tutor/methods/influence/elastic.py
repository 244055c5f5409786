"""The line of an indeterminate structure, as the displaced shape of Müller-Breslau's principle.

A unit displacement at the release moves the primary structure rigidly into its own line, and opens gaps at
the redundants. The forces that close them bend it: the line is the primary's, less that deflection.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from tutor.exact import ONE, Exact
from tutor.exact.linear import Elimination
from tutor.exact.polynomial import Polynomial
from tutor.language.message import Message, MethodError
from tutor.mechanics.forces import Forces
from tutor.mechanics.influence import Piece, effect_in
from tutor.mechanics.released import Primary
from tutor.mechanics.statics import Unknown
from tutor.methods import simultaneous
from tutor.methods.actions import negated
from tutor.methods.influence.bending import Strained, deflection, superpose
from tutor.methods.influence.effect import Effect, X, limits, written
from tutor.methods.influence.flexibility import Flexibility, draw_state
from tutor.methods.influence.memory import memory_of
from tutor.methods.influence.nodal import (
    diagrams_needed,
    from_nodes,
    is_direct,
    node_ordinates,
    read_off,
    show_node_states,
    straight_pieces,
)
from tutor.methods.influence.primary import redundant_names, state_rules
from tutor.methods.notebook import Notebook
from tutor.methods.simultaneous import Sought
from tutor.solution.evaluate import X as ANY_X
from tutor.solution.formula import (
    NUMBER,
    Formula,
    Frac,
    General,
    Neg,
    Num,
    Relation,
    Sym,
    ratio,
    signed,
    sum_of,
)
from tutor.solution.record import Calc, Equation


class Derived(NamedTuple):
    pieces: list[Piece]
    strained: list[Forces]  # the states whose strains the sketch adds to the primary's rigid movement


class _Derivation:
    def __init__(self, book: Notebook, effect: Effect, primary: Primary) -> None:
        self.book, self.effect, self.primary, self.memory = book, effect, primary, memory_of(book)
        self.names = redundant_names(book, primary)
        self.states = {one: primary.under({one: ONE}) for one in primary.redundants}
        self.nodes = {node: primary.under_unit_load(node) for node in effect.find.path}
        self.soft, self.hard = Flexibility(primary.problem), Flexibility(primary.yielding(), scaled=False)
        self.delta = book.style.notation["displacement"]
        self.active = self._active()
        self.kinds = diagrams_needed(effect)
        if primary.rigid.intersection(self.active) and "axial" not in self.kinds:
            self.kinds.append("axial")

    def _gap(self, at: Unknown, cause: Unknown) -> Formula:
        rigid = cause in self.primary.rigid
        terms = (self.hard if rigid else self.soft).work(self.states[at], self.states[cause], not rigid)
        return sum_of(terms)

    def _active(self) -> list[Unknown]:
        """The redundants that change the effect, and those that are coupled with them."""
        found = [one for one, state in self.states.items() if effect_in(state, self.effect.find)]
        for cause in found:
            found += [at for at in self.states if at not in found and self.book.value(self._gap(at, cause))]
        return [one for one in self.states if one in found]

    def _title(self, one: Unknown) -> Message:
        return Message("influence.state_of", unit=Relation([self.names[one], 1], "="))

    def run(self) -> Derived:
        book, effect = self.book, self.effect
        if not self.active:
            book.say("influence.no_redundant", name=effect.name)
            return Derived(from_nodes(book, effect, self.nodes), [])
        with book.step("influence.coefficients"):
            gaps = self._coefficients()
        with book.step("influence.closing"):
            sizes = self._close_gaps(gaps)
        single = len(self.active) == 1
        with book.step("influence.deflected"):
            curves = self._deflection({self.active[0]: ONE} if single else sizes, single)
        with book.step("influence.primary_line"):
            rigid = self._primary_line()
        with book.step("influence.equations"):
            only = self.active[0]
            size = Frac(Num(effect_in(self.states[only], effect.find)), Num(gaps[only, only]))
            pieces = self._combine(rigid, curves, size if single else None)
        return Derived(pieces, [self._for_sketch(one) for one in self._strained(sizes)])

    def _coefficients(self) -> dict[tuple[Unknown, Unknown], Exact]:
        book, memory = self.book, self.memory
        new = [one for one in self.active if memory.first_time("state", one, *self.kinds)]
        if new:
            book.say("influence.unit_states", n=len(new))
        for one in new:
            draw_state(book, self.states[one], self._title(one), self.kinds)
        state_rules(book, self.soft, [self.names[one] for one in self.active if one in self.primary.rigid])
        gaps: dict[tuple[Unknown, Unknown], Exact] = {}
        for at in self.active:
            for cause in self.active:
                if (cause, at) in gaps and (at in self.primary.rigid) == (cause in self.primary.rigid):
                    gaps[at, cause] = gaps[cause, at]
                    continue
                line = book.worked(self._coefficient(at, cause), self._gap(at, cause))
                gaps[at, cause] = book.value(line.chain[-1])
                if (gaps[at, cause] or len(self.active) < 4) and memory.first_time("gap", at, cause):
                    book.add(line)
        if len(self.active) > 1 and memory.first_time("symmetry"):
            book.say("influence.maxwell" if len(self.active) < 4 else "influence.maxwell_zeros")
        return gaps

    def _coefficient(self, at: Unknown, cause: Unknown, value: Exact | None = None) -> Sym:
        numbers = self.names[at].sub, self.names[cause].sub
        return Sym(self.delta, ("," if len(self.names) > 9 else "").join(numbers), value)

    def _close_gaps(self, gaps: Mapping[tuple[Unknown, Unknown], Exact]) -> dict[Unknown, Exact]:
        book, effect = self.book, self.effect
        book.say("influence.gaps", name=effect.name, n=len(self.active))
        if idle := [name for one, name in self.names.items() if one not in self.active]:
            book.say("influence.idle_redundants", names=idle, name=effect.name)
        opened = {one: effect.symbol(sup=f"({self.names[one].sub})") for one in self.active}
        for one, name in opened.items():
            read_off(book, effect, self.states[one], name, self._title(one))
        sought = {one: Sym(self.names[one].base, self.names[one].sub) for one in self.active}
        if len(sought) == 1:
            (one,) = sought
            if not gaps[one, one]:
                raise MethodError(Message("influence.no_strain"))
            rule = ratio(opened[one], self._coefficient(one, one, gaps[one, one]))
            return {one: book.calc(sought[one], rule, ratio(book.values[opened[one]], gaps[one, one]))}
        if Elimination({j: {i: gaps[i, j] for i in sought} for j in sought}, sought).free:
            raise MethodError(Message("influence.no_strain"))
        equations = []
        for at in sought:
            row = [cause for cause in sought if gaps[at, cause]]
            if len(sought) < 4:
                general = sum_of(self._coefficient(at, cause) * sought[cause] for cause in row)
                lead = Relation([General(general), General(opened[at])], "=")
            left = simultaneous.combination({sought[cause]: gaps[at, cause] for cause in row})
            right, number = Num(book.values[opened[at]]), book.count("equation")
            equations.append(book.add(Equation(left, right, lead if len(sought) < 4 else None, number)))
        simultaneous.solve(book, equations, [Sought(name, NUMBER) for name in sought.values()])
        return {one: book.values[name] for one, name in sought.items()}

    def _strained(self, sizes: Mapping[Unknown, Exact]) -> list[Strained]:
        found = []
        for rigid, flexibility in ((False, self.soft), (True, self.hard)):
            own = {one: size for one, size in sizes.items() if (one in self.primary.rigid) == rigid}
            if own:
                found.append(Strained(self.primary.under(own, flexibility.problem), flexibility, own, rigid))
        return found

    def _for_sketch(self, strained: Strained) -> Forces:
        sizes = {one: size * strained.flexibility.base for one, size in strained.sizes.items()}
        forces = self.primary.under(sizes, strained.flexibility.problem)
        return forces._replace(reactions={}) if strained.rigid else forces

    def _deflection(self, sizes: Mapping[Unknown, Exact], single: bool) -> list[Polynomial]:
        """One curve for each leg. That of a lone redundant serves every line of the page."""
        book, strained = self.book, self._strained(sizes)
        name = Sym(self.delta, self.names[self.active[0]].sub if single else "")
        moving = {node: state for node, state in self.nodes.items() if not is_direct(state, self.kinds)}
        if single and not self.memory.first_time("shape", self.active[0], self.effect.find.path):
            with book.scratch():
                return deflection(book, self.effect.path, name, strained, moving)
        if single:
            book.say("influence.shape_single", name=name, unit=Relation([self.names[self.active[0]], 1], "="))
        else:
            book.say("influence.shape", name=name)
            for one in strained:
                superpose(book, one, self.states, self.kinds)
        show_node_states(book, self.effect, moving, self.kinds)
        return deflection(book, self.effect.path, name, strained, moving)

    def _primary_line(self) -> list[Piece]:
        """Nothing is written where the effect is a redundant itself, and so zero in the primary."""
        book, effect = self.book, self.effect
        with book.scratch() as content:
            book.say("influence.primary_line_how", name=effect.symbol(sup="(0)"))
            moving = {node: state for node, state in self.nodes.items() if not is_direct(state, self.kinds)}
            if any(effect_in(state, effect.find) for state in moving.values()):
                show_node_states(book, effect, moving, self.kinds)
            pieces = straight_pieces(book, effect, node_ordinates(book, effect, self.nodes, "(0)"), "(0)")
        book.extend(content if any(piece.curve for piece in pieces) else [])
        return pieces

    def _combine(
        self, rigid: Sequence[Piece], curves: Sequence[Polynomial], size: Frac | None
    ) -> list[Piece]:
        book, effect, path = self.book, self.effect, self.effect.path
        name = self.names[self.active[0]]
        bent: Formula = Sym(self.delta, "" if size is None else name.sub, argument=X)
        bent = bent if size is None else Sym(name.base, name.sub) * bent
        straight = any(piece.curve for piece in rigid)
        rule = effect.symbol(sup="(0)", at=X) - bent if straight else -bent
        key = "influence.combined" if straight else "influence.bent_only"
        book.say(key, rule=Relation([effect.name, rule], "="))
        each = [curve for leg, curve in zip(path.legs, curves, strict=True) for _ in path.stretches(leg)]
        pieces = []
        for piece, curve in zip(rigid, each, strict=True):
            terms = [written(piece.curve)] if piece.curve else []
            if curve:
                terms.append(_less(size, written(curve)))
            value = piece.curve - curve * (ONE if size is None else book.value(size))
            chain = (effect.symbol(value(ANY_X)), sum_of(terms), written(value))
            book.add(Calc(chain, limits(piece.start, piece.end), boxed=True))
            pieces.append(piece._replace(curve=value))
        return pieces


def _less(size: Frac | None, curve: Formula) -> Formula:
    """The term that takes away this multiple of a curve, with the signs gathered in front."""
    if size is None:
        return negated(signed(curve))
    top = signed(size.top)
    share = Neg(Frac(top.body, size.bottom)) if isinstance(top, Neg) else size
    return negated(signed(share, curve))


def from_displaced_shape(book: Notebook, effect: Effect, primary: Primary) -> Derived:
    return _Derivation(book, effect, primary).run()
