"""Diagrams of internal forces, influence lines and displaced shapes."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from tutor.figures import pens
from tutor.figures.geometry import RIGHT, UP, Rectangle, cross, dot, encloses, readable, unit
from tutor.figures.lettering import Lettering
from tutor.figures.placing import Spot, around
from tutor.figures.scene import Pen
from tutor.figures.sheet import Cover, Sheet
from tutor.solution.drawing import Displaced, Ordinate, Plot, Point

_SIGN_RADII = (3.9, 2.9)
_LEVEL_WIDTH = 32.0  # a longer label lies along its member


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
        self.profile: list[complex] = []  # the outline, along the line and to its left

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
            closed = [(points[0][0], 0.0), *points, (points[-1][0], 0.0)]
            outline = _thinned([self._point(*point) for point in closed], 0.04)
            sheet.area(self.tint, outline)
            sheet.stroke(Pen(self.colour, 1.0, layer=3), *outline, weight=0)
            coarse = _thinned(outline, 0.5)
            self.profile = [(point - self.start) / self.axis for point in coarse]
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
            spots = self._ordinate_spots(ordinate, text)
            self.sheet.label(text, tip, spots, pens.INK, 0.5 - abs(tip - foot) / 1e3)

    def _ordinate_spots(self, ordinate: Ordinate, text: Lettering) -> Iterator[Spot]:
        """Outside the outline if it can be, and always alongside its own member."""
        out = self.positive * (-1 if ordinate.value < 0 else 1)
        at, height = ordinate.at * self.sheet.scale, abs(ordinate.value) * self.gain
        foot, length = self.start + self.axis * at, abs(self.end - self.start)
        end = 1 if at < 0.5 else -1 if at > length - 0.5 else 0
        lean = end or ordinate.side
        # Beyond a corner, or over its diagram, a label would seem to belong to the other member.
        corner = (
            [way for way in self.sheet.members_at(foot) if abs(cross(way, self.axis)) > 0.01] if end else []
        )
        others = [
            cover.outline for cover in self.sheet.covers_at(foot) if cover[:2] != (self.start, self.end)
        ]
        along = readable(self.axis)
        if along == RIGHT or (abs(along.real) < 0.5 and any(dot(way, out) > 0.5 for way in corner)):
            axes = [along]  # inside a corner, the way it is written tells whose it is
        else:
            axes = [RIGHT, along] if text.width < _LEVEL_WIDTH else [along, RIGHT]

        def beside(side: complex, slides: Sequence[float], further: Sequence[float] = (0,)) -> Iterator[Spot]:
            for extra, axis, slide in product(further, axes, slides):
                half = Rectangle(0, text.width / 2, text.height / 2, axis).reach(self.axis)
                middle = at + slide * half + lean * extra
                clear = self._height(side, middle - half, middle + half)
                level = height if side == out else 0
                spot = Spot(self.start + self.axis * middle + side * max(clear, level - 6), side, axis=axis)
                if clear < level + 9 and not (
                    corner and any(encloses(outline, spot.box(text).centre) for outline in others)
                ):
                    yield spot

        if corner:
            yield from beside(out, (lean,), (0, 4, 10, 17, 24, 31))
        else:
            yield from beside(out, (lean, lean / 2, 0, -lean) if lean else (0, 0.6, -0.6, 1.15, -1.15))
            for way in [-end] if end else [ordinate.side] if ordinate.side else [1, -1]:
                yield Spot(foot + out * height, self.axis * way, 3.5)
        for axis in axes:
            box = Rectangle(0, text.width / 2, text.height / 2, axis)
            if height > 2 * box.reach(out) + 5:
                for way, extra in product([lean] if lean else [1, -1], (2.5, 8)):
                    inside = foot + out * height + self.axis * way * (box.reach(self.axis) + extra)
                    yield from (Spot(inside, -out, gap, axis=axis) for gap in (2.5, 6))
        if height < 14:
            yield from beside(-out, (lean,) if lean else (0, 1.15, -1.15), (0, 4, 10, 17) if lean else (0,))

    def _height(self, side: complex, near: float, far: float) -> float:
        """The most that the outline stands out to one side, between two distances along the line."""
        tallest, sign = 0.0, dot(side, self.axis * 1j)
        for first, second in pairwise(self.profile):
            low, high = max(first.real, near + 0.01), min(second.real, far - 0.01)
            if low < high:
                slope = (second.imag - first.imag) / (second.real - first.real)
                tallest = max(tallest, *(sign * (first.imag + slope * (x - first.real)) for x in (low, high)))
        return tallest

    def draw_signs(self) -> None:
        """After the labels are placed: a sign is left out where there is no room for it."""
        if not self.plot.signs:
            return
        for region in _regions(self.plot.points):
            for radius, (at, value) in product(_SIGN_RADII, _roomy_places(region)):
                centre = self._point(at, value / 2)
                room = Rectangle(centre, radius - 1.2, radius - 1, self.axis)
                if abs(value) * self.gain > 2 * radius + 1.5 and not self.sheet.placer.cost(room):
                    self._sign(centre, radius, value > 0)
                    break

    def _sign(self, centre: complex, radius: float, positive: bool) -> None:
        self.sheet.circle(Pen(self.colour, 0.45, pens.WHITE, layer=5), centre, radius)
        for way in (RIGHT, UP) if positive else (RIGHT,):
            arm = way * radius * 0.56
            self.sheet.stroke(Pen(pens.INK, 0.7, layer=6), centre - arm, centre + arm, weight=0)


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
        for ((before, first), (_, second)), area in zip(pieces, areas, strict=True):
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
