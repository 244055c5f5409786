"""The loads as the file gives them, with their cases and their floor beams, and the loads that then act."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from tutor.exact import ONE, ZERO, Exact, total
from tutor.problem import limits, loads
from tutor.problem.combinations import Combination, case_name, read_combinations
from tutor.problem.draft import Draft
from tutor.problem.faults import Skip, attempt
from tutor.problem.fields import Entry, Field
from tutor.problem.model import (
    LineLoad,
    Load,
    Misfit,
    NodeCouple,
    NodeForce,
    PointCouple,
    PointForce,
    Settlement,
    SupportRotation,
    Temperature,
)

if TYPE_CHECKING:
    from tutor.problem.floor import GivenFloor
    from tutor.problem.floor_line import Link
    from tutor.problem.floor_model import Floor

# The fields of each kind of load that a factor multiplies.
SIZES: Mapping[type, tuple[str, ...]] = {
    NodeForce: ("size",), PointForce: ("size",), Settlement: ("size",), NodeCouple: ("moment",),
    PointCouple: ("moment",), LineLoad: ("first", "last"), SupportRotation: ("angle",),
    Temperature: ("top", "bottom"), Misfit: ("excess",),
}  # fmt: skip


class Loading(NamedTuple):
    loads: tuple[Load, ...] = ()  # unfactored, and without the floor's
    cases: tuple[str, ...] = ()  # of each load; "" for none
    combinations: tuple[Combination, ...] = ()
    floor: Floor | None = None
    links: tuple[Link, ...] = ()

    def factor(self, case: str) -> Exact:
        """In the first combination. With none, all cases act together in full."""
        return self.combinations[0].factors.get(case, ZERO) if self.combinations else ONE

    @property
    def all_cases(self) -> list[str]:
        cases = [*(self.floor.cases if self.floor else ()), *self.cases]
        return [case for case in dict.fromkeys(cases) if case]

    def area_loads(self) -> dict[str, Exact]:
        """Factored, by slab."""
        return {
            slab.name: total(size * self.factor(case) for case, size in slab.loads.items())
            for slab in (self.floor.slabs if self.floor else ())
        }

    def acting(self) -> tuple[Load, ...]:
        """Every load times its factor, and the floor's."""
        pairs = zip(self.loads, map(self.factor, self.cases), strict=True)
        found = [with_sizes(load, [size * by for size in sizes_of(load)]) for load, by in pairs if by]
        if self.floor:
            from tutor.problem.floor_model import beam_load

            area_loads = self.area_loads()
            for link in self.links:
                carried = {beam.name: beam_load(self.floor, beam, area_loads) for beam in link.line.beams}
                found += [with_sizes(load, sizes_of(load)) for load in link.loads(carried)]
        return tuple(found)


def sizes_of(load: Load) -> list[Exact]:
    return [getattr(load, name) for name in SIZES[type(load)]]


def with_sizes(load: Load, sizes: Sequence[Exact]) -> Load:
    """As in a file, a negative size turns the direction round."""
    changes: dict[str, Any] = dict(zip(SIZES[type(load)], sizes, strict=True))
    negative = any(sizes) and {size.sign() for size in sizes} <= {-1, 0}
    if negative and isinstance(load, NodeForce | PointForce | LineLoad | Settlement):
        changes = {name: -size for name, size in zip(changes, sizes, strict=True)}
        changes["direction"] = load.direction.times(-1)
    return replace(load, **changes)


@dataclass
class LoadReader:
    """Collects the entries of one or more `loads` lists."""

    draft: Draft
    floor: GivenFloor | None
    has_floor: bool  # even a faulty one
    links: list[Link] = field(default_factory=list)
    loads: list[Load] = field(default_factory=list)
    cases: list[str] = field(default_factory=list)
    tags: dict[str, Field] = field(default_factory=dict)  # where each case is first named
    untagged: list[Field] = field(default_factory=list)

    def read(self, listed: Field) -> None:
        for item in listed.items(limits.LOADS):
            attempt(self._entry, item)
            listed.check_count(len(self.loads), limits.LOADS)

    def _entry(self, item: Field) -> None:
        entry = item.entry((*loads.KEYS, "case", "floor"), loads.EXAMPLE)
        if "floor" in entry:
            self._from_floor(entry)
            return
        case = entry.read("case", lambda one: case_name(one.text(), one), "")
        if case:
            self.tags.setdefault(case, entry.fields["case"])
        elif "case" not in entry and "case" not in entry.misspelt:
            self.untagged.append(item)
        found = loads.read_load(entry, self.draft, ("case",))
        self.loads += found
        self.cases += [case] * len(found)

    def _from_floor(self, entry: Entry) -> None:
        from tutor.problem.floor import EXAMPLE
        from tutor.problem.floor_line import read_link

        entry.only(("floor", "member"), "floor")
        if not self.has_floor:
            entry.field.fail("input_floor.no_floor", example=EXAMPLE)
        if self.floor is None:
            raise Skip
        entry.field.check_count(len(self.links) + 1, limits.FLOOR_LINES)
        self.links.append(read_link(entry, self.floor.floor, self.draft))

    def loading(self, top: Entry, other_cases: Collection[str]) -> Loading:
        """`other_cases` belong to other scenarios: a combination may name them though no load here does."""
        floor = self.floor if self.links or not self.draft.names else None
        if self.floor and not floor:
            top.fields["floor"].warn("input_floor.unused", example="{member: A-B, floor: A1-B1}")
        loading = Loading(tuple(self.loads), tuple(self.cases), (), floor and floor.floor, tuple(self.links))
        if "combination" not in top or (self.has_floor and not self.floor):
            return loading
        source = top.fields["combination"]
        if source.empty:
            return loading
        cases = list(dict.fromkeys([*loading.all_cases, *self.tags, *other_cases]))
        for one in self.untagged:
            one.report("input_cases.untagged")
        for one in floor.untagged if floor else ():
            one.report("input_cases.untagged_floor", example="load: {D: 4, L: 2}")
        if not cases and not self.untagged and not floor:
            source.report("input_cases.no_cases")
        combinations = (attempt(read_combinations, source, cases) if cases else None) or ()
        for case in loading.all_cases if combinations else ():
            if not any(case in combination.factors for combination in combinations):
                self.tags.get(case, source).warn("input_cases.unused_case", name=case)
        return loading._replace(combinations=combinations)
