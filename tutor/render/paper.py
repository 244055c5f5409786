"""Lays lines and tables out for a page of fixed width, the same way for Typst and for LaTeX. Sizes are ems."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from tutor.render import tables
from tutor.render.pictures import shelves
from tutor.render.pieces import NOTHING, Piece
from tutor.render.view import Cell, Grid, Line, Phrase
from tutor.render.widths import ems, phrase_ems, sentence_ems
from tutor.render.wrapping import rows, whole

_NUMBER = 3.0  # kept free for an equation's number
_NOTE_GAP = 1.8
_NOTE_SIZE = 0.9
_COLUMN_GAP = 1.3
_NARROWEST_COLUMN = 11.0
_SMALL_TABLE = 0.85


class Printed(NamedTuple):
    """One line on the paper."""

    indent: Piece
    math: Piece  # NOTHING for a note that has a line to itself
    scale: float = 1.0  # below 1 only for what could not be broken
    note: Phrase = ()
    tab: float = 0.0  # where the note starts
    number: int | None = None
    continued: bool = False  # whether the next line belongs to the same calculation


def printed(lines: Sequence[Line], room: float) -> list[Printed]:
    """The lines of a block. Notes that fit beside their lines start under one another."""
    broken = [_broken(line, room) for line in lines]
    ends = [ems(parts[-1].indent) + ems(parts[-1].math) + _NOTE_GAP for parts in broken]
    latest = [room - _note_ems(line.note) - _NUMBER * (line.number is not None) for line in lines]
    tab = max(
        (end for line, end, last in zip(lines, ends, latest, strict=True) if line.note and end <= last),
        default=0,
    )
    result = []
    for line, (*first, final), end, last in zip(lines, broken, ends, latest, strict=True):
        final = final._replace(number=line.number)
        if line.note and end > last:
            result += [*first, final, Printed(NOTHING, NOTHING, note=line.note)]
        else:
            result += [*first, final._replace(note=line.note, tab=round(min(tab, last), 2), continued=False)]
    return result


def _broken(line: Line, room: float) -> list[Printed]:
    room -= _NUMBER * (line.number is not None)
    return [
        Printed(indent, math, round(min(1, room / (ems(indent) + ems(math))), 3), continued=True)
        for indent, math in rows(line, room, ems)
    ]


def _note_ems(note: Phrase) -> float:
    return _NOTE_SIZE * sum(sentence_ems(sentence) + 1 for sentence in note)


def side_by_side(lines: Sequence[Line], room: float) -> list[list[Line]]:
    """Short answers in rows of equal length, to be set in columns."""
    width = max(max(ems(whole(line)), _NOTE_SIZE * phrase_ems(line.note)) for line in lines) + _COLUMN_GAP
    count = -(-len(lines) // max(int(room / width), 1))
    across = -(-len(lines) // count)
    return [list(lines[start : start + across]) for start in range(0, len(lines), across)]


def _cell_ems(cell: Cell) -> float:
    return max(phrase_ems(cell.text), ems(whole(cell.line)) if cell.line else 0) + 0.1


def table_parts(grid: Grid, room: float) -> list[tuple[float, tables.Part]]:
    """The tables to print, each with the size of its type: a wide table is set small before it is split."""
    parts = tables.fitted(grid, room, _cell_ems, _COLUMN_GAP, _NARROWEST_COLUMN)
    if len(parts) == 1 and not any(parts[0].wraps):
        return [(1.0, parts[0])]
    small = tables.fitted(grid, room / _SMALL_TABLE, _cell_ems, _COLUMN_GAP, _NARROWEST_COLUMN)
    return [(_SMALL_TABLE, part) for part in small]


FILTERS: dict[str, Callable[..., Any]] = {
    "printed": printed,
    "side_by_side": side_by_side,
    "table_parts": table_parts,
    "shelves": shelves,
    "phrase_ems": phrase_ems,
}
