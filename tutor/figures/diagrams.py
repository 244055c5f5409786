"""Diagrams of internal forces, influence lines and displaced shapes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from tutor.figures import pens
from tutor.figures.geometry import RIGHT, UP, Rectangle, cross, dot, readable, unit
from tutor.figures.placing import Spot, around
from tutor.figures.scene import Pen
from tutor.figures.sheet import Cover, Sheet
from tutor.solution.drawing import Displaced, Ordinate, Plot, Point

_SIGN_RADIUS = 3.9


def joined(plots: Sequence[Plot]) -> list[Plot]:
    """Plots that go on in one straight line become one, so that a joint does not split a region."""
    whole: list[Plot] = []
    for plot in plots:
        if whole and _continues(whole[-1], plot):
            last = whole.pop()
            shift = math.dist(last.start, last.end)
            plot = last._replace(
                end=plot.end,
                points=(*last.points, *((at + shift, value) for at, value in plot.points)),
                ordinates=(*last.ordinates, *(one._replace(at=one.at + shift) for one in plot.ordinates)),
            )
        whole.append(plot)
    return whole


def _continues(first: Plot, second: Plot) -> bool:
    if (first.end, first.kind, first.signs) != (second.start, second.kind, second.signs):
        return False
    if not first.points or not second.points or second.points[0][0] > 0:
        return False
    axes = [complex(*plot.end) - complex(*plot.start) for plot in (first, second)]
    return abs(unit(axes[0]) - unit(axes[1])) < 1e-9 and math.isclose(first.points[-1][0], abs(axes[0]))


class Diagram:
    """One Plot on a sheet. `gain` is the points drawn for each unit of its values."""

    def __init__(self, sheet: Sheet, plot: Plot, gain: float, moment_side: str) -> None:
        self.sheet, self.plot, self.gain = sheet, plot, gain
        self.start, self.end = sheet.at(plot.start), sheet.at(plot.end)
        self.axis = unit(self.end - self.start)
        self.positive = self.axis * (-1j if plot.kind == "moment" and moment_side == "tension" else 1j)
        self.colour, self.tint = pens.PLOTS[plot.kind]

    def _point(self, at: float, value: float) -> complex:
        return self.start + self.axis * at * self.sheet.scale + self.positive * value * self.gain

    def draw(self, labelled: set[tuple[str, int, int]]) -> None:
        """`labelled` holds the ordinates already written, so that a value shared by two is written once."""
        sheet, points = self.sheet, self.plot.points
        under = sheet.members_at(self.start + (self.end - self.start) * 0.4871)
        if not any(abs(cross(member, self.axis)) < 0.01 for member in under):
            sheet.add_member(self.start, self.end)
            sheet.placer.avoid((self.start, self.end), 8)
        sheet.stroke(pens.BASE_LINE, self.start, self.end, weight=0)
        if any(value for _, value in points):
            outline = [self._point(*point) for point in ((points[0][0], 0), *points, (points[-1][0], 0))]
            outline = _thinned(outline, 0.04)
            sheet.area(self.tint, outline)
            sheet.stroke(Pen(self.colour, 1.0, layer=3), *outline, weight=0)
            coarse = _thinned(outline, 0.5)
            sheet.placer.avoid(coarse, 4)
            sheet.add_cover(Cover(self.start, self.end, coarse))
        for ordinate in self.plot.ordinates:
            self._ordinate(ordinate, labelled)

    def _ordinate(self, ordinate: Ordinate, labelled: set[tuple[str, int, int]]) -> None:
        foot, tip = self._point(ordinate.at, 0), self._point(ordinate.at, ordinate.value)
        text = self.sheet.lettering(ordinate.label)
        key = (text.text if text else "", round(tip.real), round(tip.imag))
        if key in labelled:
            return
        labelled.add(key)
        self.sheet.stroke(Pen(self.colour, 0.4, layer=1), foot, tip, weight=0.5)
        if text:
            spots = self._ordinate_spots(ordinate, tip)
            self.sheet.label(text, tip, spots, pens.INK, 0.5 - abs(tip - foot) / 1e3)

    def _ordinate_spots(self, ordinate: Ordinate, tip: complex) -> Iterator[Spot]:
        out = self.positive * (-1 if ordinate.value < 0 else 1)
        along = readable(self.axis)
        forward = dot(along, self.axis)
        at, length = ordinate.at * self.sheet.scale, abs(self.end - self.start)
        end = 1 if at < 0.5 else -1 if at > length - 0.5 else 0
        lean = (end or ordinate.side) * forward
        slides = (lean, lean * 0.5, 0, -lean) if lean else (0, 0.6, -0.6, 1.1, -1.1)
        if not ordinate.value:
            slides = (1.15, -1.15, 0)
        for gap in (2.5, 5.5):
            for slide in slides:
                yield Spot(tip, out, gap, slide, along)
                if not ordinate.value:
                    yield Spot(tip, -out, gap, slide, along)
        if along != RIGHT:
            yield Spot(tip, out, 3)
        for way in (-end,) if end else (ordinate.side,) if ordinate.side else (1, -1):
            yield Spot(tip, self.axis * way, 3.5)
            yield Spot(tip + out * 3, self.axis * way, 3.5)
        for slide in slides:
            yield Spot(tip, out, 11.5, slide, along)

    def draw_signs(self) -> None:
        """After the labels are placed: a sign is left out where there is no room for it."""
        if not self.plot.signs:
            return
        for region in _regions(self.plot.points):
            for at, value in _roomy_places(region):
                centre = self._point(at, value / 2)
                room = Rectangle(centre, _SIGN_RADIUS - 1, _SIGN_RADIUS - 0.7, self.axis)
                if abs(value) * self.gain > 2 * _SIGN_RADIUS + 1.5 and not self.sheet.placer.cost(room):
                    self._sign(centre, value > 0)
                    break

    def _sign(self, centre: complex, positive: bool) -> None:
        self.sheet.circle(Pen(self.colour, 0.45, pens.WHITE, layer=5), centre, _SIGN_RADIUS)
        for arm in (RIGHT, UP) if positive else (RIGHT,):
            self.sheet.stroke(Pen(pens.INK, 0.7, layer=6), centre - arm * 2.2, centre + arm * 2.2, weight=0)


def _thinned(points: Sequence[complex], tolerance: float) -> list[complex]:
    """The polyline without the points that lie within a tolerance of it (Douglas and Peucker)."""
    kept, pending = [points[0]], [(0, len(points) - 1)]
    while pending:
        first, last = pending.pop()
        start, back = points[first], unit(points[last] - points[first]).conjugate()
        offsets = [abs(((point - start) * back).imag) for point in points[first + 1 : last]]
        if offsets and (largest := max(offsets)) > tolerance:
            split = first + 1 + offsets.index(largest)
            pending += [(split, last), (first, split)]
        else:
            kept.append(points[last])
    return kept


def _regions(points: Sequence[Point]) -> list[list[Point]]:
    """The stretches of one sign."""
    regions: list[list[Point]] = [list(points[:1])]
    for (before, first), (after, second) in pairwise(points):
        if first * second < 0:
            zero = (before + (after - before) * first / (first - second), 0.0)
            regions[-1].append(zero)
            regions.append([zero])
        elif not first:
            regions.append([(before, first)])
        regions[-1].append((after, second))
    return regions


def _roomy_places(region: list[Point]) -> Iterator[Point]:
    """Points of a region's outline that part its area in given shares, the even one first."""
    pieces = list(pairwise(region))
    areas = [abs(first + second) * (after - before) / 2 for (before, first), (after, second) in pieces]
    for share in (0.5, 0.3, 0.7, 0.18, 0.82):
        left = share * sum(areas)
        for ((before, first), (after, second)), area in zip(pieces, areas, strict=True):
            if area > 0 and left <= area:
                value = math.copysign(
                    math.sqrt(first**2 + (second**2 - first**2) * left / area), first + second
                )
                yield before + 2 * left / abs(first + value), value
                break
            left -= area


def draw_displaced(sheet: Sheet, shape: Displaced, gain: float) -> None:
    points = [
        sheet.at(place) + complex(*moved) * gain
        for place, moved in zip(shape.places, shape.movements, strict=True)
    ]
    if not points:
        return
    colour = pens.BLUE if shape.kind == "curve" else pens.GREY if shape.kind == "tangent" else pens.GREEN
    sheet.stroke(
        Pen(colour, 1.3 if shape.kind == "curve" else 0.6, layer=5), *_thinned(points, 0.04), weight=0
    )
    sheet.placer.avoid(_thinned(points, 0.5), 4)
    first, last = points[0], points[-1]
    axis = unit(last - first) if last != first else UP
    if shape.kind == "gap":
        for tip, direction in ((first, -axis), (last, axis)):
            sheet.stroke(Pen(colour, 0.6, layer=5), tip - direction * 2.5j, tip + direction * 2.5j, weight=0)
            if abs(last - first) > 10:
                sheet.head(colour, tip, direction, 4)
    if text := sheet.lettering(shape.label):
        side = readable(axis) * -1j
        if shape.kind == "gap":
            about = (first + last) / 2
            spots = [
                Spot(about, side, 4),
                Spot(about, -side, 4),
                *around(last, axis, (3,)),
                *around(first, -axis, (3,)),
            ]
        else:
            furthest = max(range(len(points)), key=lambda index: math.hypot(*shape.movements[index]))
            about = points[furthest]
            spots = list(around(about, unit(complex(*shape.movements[furthest])), (3.5, 8)))
        sheet.label(text, about, spots, colour, 2)
