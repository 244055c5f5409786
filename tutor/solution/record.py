"""The record that a method writes and every format prints."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from tutor.exact import Exact
from tutor.language.message import Message
from tutor.language.style import Style
from tutor.mechanics.diagram import SectionForces as SectionForces
from tutor.problem.model import Problem
from tutor.solution.drawing import Mark
from tutor.solution.formula import Formula, Sym

if TYPE_CHECKING:
    from tutor.problem.floor_model import BeamLoad

# The least `--detail` at which a step or a block is shown.
Detail = Literal["answers", "normal", "full"]
DETAILS: tuple[Detail, ...] = ("answers", "normal", "full")


@dataclass(frozen=True, eq=False)
class Text:
    message: Message
    detail: Detail = "normal"
    apart: bool = False  # it starts a paragraph, where other sentences run on from the one before


@dataclass(frozen=True, eq=False)
class Calc:
    """A chain of equal things: name = rule = numbers put in = result. The audit evaluates each link."""

    chain: Sequence[Formula]
    note: Message | Formula | None = None  # a few words, or a range of x, set beside the line
    boxed: bool = False
    detail: Detail = "normal"


@dataclass(frozen=True, eq=False)
class Equation:
    """`lead: left = right  (number)  ⇒ gives`. It must hold for the solved unknowns."""

    left: Formula
    right: Formula
    lead: Formula | None = None  # such as ΣM_A = 0; never evaluated
    number: int | None = None
    gives: Calc | None = None  # the one unknown that it yields
    detail: Detail = "normal"


@dataclass(frozen=True, eq=False)
class Solved:
    """The boxed solution of equations printed earlier, which then get the digits that it needs."""

    equations: Sequence[Equation]
    answers: Sequence[Calc]
    detail: Detail = "normal"


@dataclass(frozen=True, eq=False)
class Answers:
    """Short boxed results, set side by side."""

    answers: Sequence[Calc]
    detail: Detail = "normal"


@dataclass(frozen=True, eq=False)
class Thumbnail:
    """A small drawing in a table, `length` points long. `words` stand for it where nothing is drawn."""

    marks: Sequence[Mark]
    length: float
    words: Message
    captioned: bool = False  # whether the words are set under the drawing too


Cell = Message | Formula | Calc | Thumbnail | str | None


@dataclass(frozen=True, eq=False)
class Table:
    """`claims` are the equalities that a reader would infer, each from and to the very cells it names."""

    header: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    footer: Sequence[Cell] = ()
    claims: Sequence[tuple[Formula, Formula]] = ()
    detail: Detail = "normal"


class Panel(NamedTuple):
    marks: Sequence[Mark]
    title: Message | None = None  # typeset by the page, outside the drawing


@dataclass(frozen=True, eq=False)
class Figure:
    """`stack`: panels under one another, at one scale and aligned in x. `row`: small ones, side by side.

    Stacked panels that are narrow and tall, as a frame's diagrams are, may be set side by side too.
    """

    panels: Sequence[Panel]
    arrangement: Literal["stack", "row"] = "stack"
    caption: Message | None = None
    detail: Detail = "normal"
    listing: Sequence[Message] = ()  # what it shows, line by line, for where nothing can be drawn


Block = Text | Calc | Equation | Solved | Answers | Table | Figure


@dataclass(frozen=True, eq=False)
class Step:
    """A headed part of the page. Top-level steps are numbered; steps inside one get smaller headings.

    At `--detail answers` the page keeps the blocks marked so, under the headings of their steps.
    """

    title: Message
    content: list[Block | Step] = field(default_factory=list)
    # statement: what an exam paper shows; answers: the boxed results; working: all else.
    part: Literal["statement", "working", "answers"] = "working"

    def blocks(self) -> Iterator[Block]:
        for item in self.content:
            if isinstance(item, Step):
                yield from item.blocks()
            else:
                yield item


class Reaction(NamedTuple):
    """On the structure: to the right, up, counter-clockwise."""

    Fx: Exact
    Fy: Exact
    M: Exact


class Placed(NamedTuple):
    """A downward force at x along a path. At a jump of the line, `side` is -1 before it and 1 after it."""

    force: Exact
    x: Exact
    side: int = 0


class Worst(NamedTuple):
    """An extreme effect of moving loads, dead load included, and where the live loads stand for it."""

    result: Exact
    point: Placed | None = None
    uniform: Sequence[tuple[Exact, Exact]] = ()
    axles: Sequence[Placed] = ()  # those on the path


class Found(NamedTuple):
    """The answer to a `find` entry: a result (and `at`, for the largest deflection), or ordinates."""

    result: Exact | None = None
    at: Exact | None = None
    ordinates: Sequence[tuple[Exact, Exact]] = ()
    largest: Worst | None = None
    smallest: Worst | None = None


@dataclass(frozen=True, eq=False)
class Results:
    reactions: Mapping[str, Reaction]
    members: Mapping[str, tuple[SectionForces, SectionForces]]  # just inside the start and the end
    found: Sequence[Found] = ()


class Classification(NamedTuple):
    """What a page that only classifies has found."""

    mechanisms: int  # independent ways of moving that strain nothing
    moving: Sequence[str]
    kinematic_degree: int
    kinematic_degree_inextensible: int  # with the axial strain of bending members neglected


class TakeDown(NamedTuple):
    """A floor's loads. Where only some of its beams are wanted, there are no columns and no total."""

    area_loads: Mapping[str, Exact]  # by slab
    beams: Mapping[str, BeamLoad]
    reactions: Mapping[str, tuple[Exact, Exact]]  # at the start and the end of a simple span
    columns: Mapping[str, Exact] | None = None
    total: Exact | None = None


class Governing(NamedTuple):
    """The extremes of one result, each with its combination. None where that depends on the symbols."""

    result: str
    largest: tuple[Exact, str] | None
    smallest: tuple[Exact, str] | None


@dataclass(frozen=True, eq=False)
class Record:
    """A whole solution. `results` is None for a page that only classifies or explains."""

    problem: Problem
    style: Style
    method: str
    degree: int
    steps: Sequence[Step]
    values: Mapping[Sym, Exact]  # the unknowns, as the steps solved them
    results: Results | None
    classification: Classification | None = None
    takedown: TakeDown | None = None
    # Where the page joins several solutions: each of them. The fields above hold the first one's results.
    combinations: Sequence[Record] = ()
    scenarios: Sequence[Record] = ()
    governing: Sequence[Governing] = ()

    def blocks(self) -> Iterator[Block]:
        for step in self.steps:
            yield from step.blocks()

    def choice(self, name: str) -> str:
        return self.style.choice(name, self.problem.options)
