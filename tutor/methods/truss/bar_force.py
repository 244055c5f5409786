"""Answers a question about the force in one bar of a truss."""

from dataclasses import replace
from itertools import combinations

from tutor.exact import Exact
from tutor.language.message import Message
from tutor.mechanics.diagram import intensity
from tutor.mechanics.truss_cuts import Cut
from tutor.methods.actions import force_terms, load_actions
from tutor.methods.analysis import Analysis
from tutor.methods.geometry import state_geometry
from tutor.methods.names import bar_name
from tutor.methods.notebook import Notebook
from tutor.methods.statement import question
from tutor.methods.truss.sections import CUT_SIZES, Section, cuts_of, first_section, section_at, write_section
from tutor.methods.truss.working import Working
from tutor.problem.model import FindForce, LineLoad, Load, Member, MemberLoad, PointForce
from tutor.solution.formula import FORCE, LENGTH, Num, Quantity, Relation, Sym, sum_of
from tutor.solution.record import Calc, Found


def find_bar_force(book: Notebook, analysis: Analysis, find: FindForce) -> Found:
    bar, asked = book.problem.members[find.member], question(book.problem, find)
    note = asked
    if find.method == "sections":
        with book.step("truss.section_title", member=bar.name):
            force = _by_section(book, analysis, bar)
    else:
        force = analysis.forces.diagrams[bar.name].start.N
        if isinstance(analysis.working, Working) and bar.name in analysis.working.sources:
            note = Message("truss.from_joint", thing=asked, node=analysis.working.sources[bar.name])
    if any(isinstance(load, MemberLoad) for load in book.problem.loads_on[bar.name]):
        with book.step("find.title", thing=asked):
            return Found(_along_loaded_bar(book, find, force))
    book.answers.append(Calc((bar_name(bar, force), Quantity(force, FORCE, "tension")), note, True))
    return Found(force)


def _by_section(book: Notebook, analysis: Analysis, bar: Member) -> Exact:
    """It starts again from the reactions, and takes other bars as known only where no cut avoids that."""
    work = Working(book, book.problem, analysis.reaction_names)
    book.values |= {one.name: analysis.forces.reactions[held] for held, one in work.reactions.items()}
    state_geometry(book)
    if section := first_section(work, [bar]):
        uses = book.count(f"cut {sorted(member.name for member in section.cut.bars)}")
        write_section(work, section, drawn=uses > 1)
    elif not _by_several_cuts(work, bar):
        _with_known_bars(work, analysis, bar)
    return book.values[work.bars[bar.name]]


def _by_several_cuts(work: Working, bar: Member) -> bool:
    """As in a K-truss, where one cut gives a chord and a second then gives the diagonal."""
    cuts = cuts_of(work.problem, bar, CUT_SIZES[-1])
    others = dict.fromkeys(member for cut in cuts for member in cut.bars if member is not bar)
    direct = {member: section for member in others if (section := first_section(work, [member]))}
    found = _with_fewest(work, bar, cuts, set(direct))
    if found is None:
        return False
    section, given = found
    work.book.say("truss.several_cuts", member=bar.name, first=[member.name for member in given])
    for one in (*(direct[member] for member in given), section):
        with work.book.step("truss.cut_for", member=one.bar.name):
            write_section(work, one)
    return True


def _with_known_bars(work: Working, analysis: Analysis, bar: Member) -> None:
    book, problem = work.book, work.problem
    joint = frozenset({bar.start})
    round_joint = Cut(tuple(problem.members_at[bar.start]), (joint, frozenset(problem.nodes) - joint))
    cuts = cuts_of(problem, bar, CUT_SIZES[-1]) or [round_joint]
    found = _with_fewest(work, bar, cuts, set(problem.members.values()))
    assert found is not None  # with every other bar known, any cut will do
    section, given = found
    known = {work.bars[member.name]: analysis.forces.diagrams[member.name].start.N for member in given}
    book.values |= known
    forces = [Relation([name, Quantity(force, FORCE)], "=") for name, force in known.items()]
    book.say("truss.with_known", member=bar.name, forces=forces)
    write_section(work, section)


def _with_fewest(
    work: Working, bar: Member, cuts: list[Cut], available: set[Member]
) -> tuple[Section, tuple[Member, ...]] | None:
    """A cut across the truss if there is one, with as few of the `available` bars known as will do."""
    across = [cut for cut in cuts if min(map(len, cut.sides)) > 1]
    for group in (across, cuts):
        for size in range(1, max((len(cut.bars) for cut in group), default=0)):
            for cut in group:
                others = [member for member in cut.bars if member is not bar and member in available]
                for given in combinations(others, size):
                    if section := section_at(work, bar, cut, given):
                        return section, given
    return None


def _along_loaded_bar(book: Notebook, find: FindForce, at_start: Exact) -> Exact:
    """At a load on the bar both sides are shown, and the one before it is the result."""
    problem = book.problem
    bar, asked = problem.members[find.member], question(problem, find)
    before: list[Load] = []
    here: list[Load] = []
    for load in problem.loads_on[bar.name]:
        if isinstance(load, PointForce) and problem.sample(load.at) <= problem.sample(find.at):
            (here if load.at == find.at else before).append(load)
        elif isinstance(load, LineLoad) and problem.sample(load.start) < problem.sample(find.at):
            end = min(load.end, find.at, key=problem.sample)
            before.append(replace(load, end=end, last=intensity(load)(end) / load.projection))
    book.say("truss.along_bar", x=Quantity(find.at, LENGTH), node=bar.start)
    values = []
    for loads, towards in ((before, bar.start), (before + here, bar.end))[: 1 + bool(here)]:
        terms = force_terms(book, load_actions(book, problem, loads, named=False), bar.axis.times(-1))
        name, side = Sym("N", argument=Num(find.at)), Message("find.side", node=towards) if here else None
        worked = sum_of([Num(at_start), *terms])
        values.append(book.calc(name, worked, unit=FORCE, sense="tension", note=side, boxed=True))
        note = Message("find.with_side", thing=asked, side=side) if side else asked
        book.answers.append(Calc((name, Quantity(values[-1], FORCE, "tension")), note, True))
    return values[0]
