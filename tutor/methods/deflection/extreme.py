"""The largest deflection of a run: at a point of zero slope, or at an end, a tip or a hinge."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from tutor.exact import ONE, ZERO, Exact
from tutor.exact import terms as sums
from tutor.exact.polynomial import Polynomial
from tutor.exact.roots import Crossing, crossings, divided, sign_changes, stretched
from tutor.language.message import Message, MethodError
from tutor.methods.actions import negated
from tutor.methods.deflection.beam import Piece, Point
from tutor.methods.deflection.curve import Curve
from tutor.methods.deflection.working import Worked, Working
from tutor.solution.formula import (
    LENGTH,
    Formula,
    Group,
    Num,
    Quantity,
    Relation,
    Root,
    Sym,
    formula,
    polynomial,
    product,
    ratio,
    signed,
)
from tutor.solution.record import Calc, Cell, Equation, Table

_TIE = Fraction(1, 10**30)


class Candidate(NamedTuple):
    """A point, or a place inside a segment where the slope changes sign."""

    curve: Curve
    segment: Piece
    point: Point | None
    crossing: Crossing
    size: Fraction  # of the deflection, at the sample values

    @property
    def x(self) -> Exact:
        return self.segment.start.x + (self.crossing.root or ZERO)


class Largest(NamedTuple):
    curve: Curve
    worked: Worked
    x: Exact  # along the beam
    place: Candidate


def largest(working: Working, run: Sequence[tuple[Curve, Piece]], name: str, backwards: bool) -> Largest:
    """Writes the search. Of equal deflections it takes the first along the run."""
    book, candidates = working.book, list(_candidates(run))
    most = max(one.size for one in candidates)
    tied = [one for one in candidates if one.size >= most * (1 - _TIE)]
    best = tied[-1 if backwards else 0]
    if best.crossing.root is None:
        symbols = {
            s for value in best.curve.functions(best.segment).slope.coefficients for s in value.symbols
        }
        raise MethodError(Message("deflection.no_formula", run=name, symbols=sorted(symbols)))
    if not most:
        book.say("deflection.still", run=name)
        return Largest(best.curve, Worked(best.curve.deflection_name(""), ZERO), best.x, best)
    book.say("deflection.where_largest")
    if not any(one.point is None for one in candidates):
        book.say("deflection.no_crossing", run=name)
    shown = [one for one in candidates if one.size and one.crossing.root is not None]
    inside = [one for one in shown if one.point is None]
    numbers = {id(one): f"m{n}" if len(inside) > 1 else "m" for n, one in enumerate(inside, 1)}
    found = [_write(working, one, numbers.get(id(one), "")) for one in shown]
    if len(shown) > 1:
        book.say("deflection.tie" if len(tied) > 1 else "deflection.compare")
        book.add(_table(working, shown, found))
    if not _holds_always(run, best):
        _state_assumption(working, run, best)
    worked = next(worked for one, worked in zip(shown, found, strict=True) if one is best)
    return Largest(best.curve, worked, best.x, best)


def _candidates(run: Sequence[tuple[Curve, Piece]]) -> Iterator[Candidate]:
    samples = run[0][0].beam.problem.samples
    before: Fraction | None = None
    for index, (curve, segment) in enumerate(run):
        functions = curve.functions(segment)
        slope, deflection = (
            Polynomial.of(
                *(value.approximate(samples) for value in stretched(one, segment.length).coefficients)
            )
            for one in (functions.slope, functions.deflection)
        )
        places: list[tuple[Point | None, Crossing]] = []
        scale = max((abs(value.approximate()) for value in slope.coefficients), default=Fraction(0))
        if before is None or segment.start.hinge or before * slope(ZERO).approximate() <= _TIE * scale**2:
            places.append((segment.start, Crossing(Fraction(0), ZERO, None)))
        places += [(None, one) for one in crossings(functions.slope, segment.length, samples)]
        if index == len(run) - 1:
            places.append((segment.end, Crossing(Fraction(1), segment.length, None)))
        for point, crossing in places:
            size = abs(deflection(ONE * crossing.share).approximate())
            if point is not None and not functions.deflection(crossing.root or ZERO):
                size = Fraction(0)
            yield Candidate(curve, segment, point, crossing, size)
        before = slope(ONE).approximate()


def _write(working: Working, one: Candidate, number: str) -> Worked:
    book, curve, segment, point = working.book, one.curve, one.segment, one.point
    functions, root = curve.functions(segment), one.crossing.root or ZERO
    if point is not None:
        if point is segment.start and not point.hinge and not functions.slope(ZERO) and point.index:
            working.put(curve.slope(point, 1).lines)
            book.say("deflection.level_at", point=point.name)
        worked = curve.deflection(point)
        working.put(worked.lines)
        return worked
    working.put(functions.lines)
    place, factor = Sym("x", number, root), one.crossing.factor
    book.say("deflection.crossing", piece=segment.name, point=segment.start.name)
    left = polynomial(functions.slope.coefficients, place)
    if factor is None:
        book.add(Equation(left, Num(ZERO), gives=Calc((place, Quantity(root, LENGTH)))))
        book.say("deflection.numeric")
    else:
        if factor.degree < functions.slope.degree:
            book.add(Equation(left, Num(ZERO)))
            rest = divided(functions.slope, factor)[0]
            left = product(*(_factor(part, place) for part in (rest, factor)))
        links = _root(factor, root)
        book.add(Equation(left, Num(ZERO), gives=Calc((place, *links, Quantity(root, LENGTH)))))
    name = curve.deflection_name("")
    worked = working.line(
        Sym(name.base, argument=place),
        polynomial(functions.deflection.coefficients, Num(root)),
        unit=working.deflection_unit,
    )
    working.put(worked.lines)
    return worked


def _factor(curve: Polynomial, x: Formula) -> Formula:
    written = polynomial(curve.coefficients, x)
    return Group(written) if sum(map(bool, curve.coefficients)) > 1 else written


def _root(factor: Polynomial, root: Exact) -> list[Formula]:
    """The arithmetic of a numeric root."""
    if any(value.symbols for value in factor.coefficients):
        return []
    factor = factor if factor.coefficients[-1] > 0 else -factor
    if factor.degree == 1:
        constant, slope = factor.coefficients
        return [] if slope == ONE else [ratio(-constant, slope)]
    c, b, a = factor.coefficients
    if not b:
        return [Root(Num(-c) if a == ONE else ratio(-c, a))]
    radical = Root(formula(b) ** 2 + negated(signed(4, a, c)))
    return [(signed(-b) + radical if 2 * a * root + b > 0 else signed(-b) - radical) / (2 * formula(a))]


def _table(working: Working, shown: Sequence[Candidate], found: Sequence[Worked]) -> Table:
    rows: list[list[Cell]] = []
    for one, worked in zip(shown, found, strict=True):
        distance = Quantity(one.crossing.root or ZERO, LENGTH)
        inside = Message("deflection.past", distance=distance, point=one.segment.start.name)
        rows.append(
            [one.point.name if one.point else inside, Quantity(worked.value, working.deflection_unit)]
        )
    return Table(
        [Message("deflection.place_column"), working.times(shown[0].curve.deflection_name(""))], rows
    )


def _holds_always(run: Sequence[tuple[Curve, Piece]], best: Candidate) -> bool:
    """Whether the place is the same for all values of the symbols.

    It is if the curve is a sum of fixed shapes, one for each product of symbols, that all peak there one way.
    """
    curves = [stretched(curve.functions(segment).deflection, segment.length) for curve, segment in run]
    if not any(value.symbols for curve in curves for value in curve.coefficients):
        return True
    share = (best.crossing.root or ZERO) / best.segment.length
    bottoms = {str(value.bottom) for curve in curves for value in curve.coefficients if value}
    if share.symbols or len(bottoms) > 1:
        return False
    shapes = [_by_symbols(curve) for curve in curves]
    own = shapes[[segment for _, segment in run].index(best.segment)]
    peaks = {powers: shape(ONE * share.approximate()).approximate() for powers, shape in own.items()}
    if len({peak > 0 for peak in peaks.values() if peak}) > 1:
        return False
    for powers, shape in (item for one in shapes for item in one.items()):
        turns = sign_changes([value.approximate() for value in shape.derivative().coefficients])
        most = max(abs(shape(ONE * place).approximate()) for place in (Fraction(0), *turns, Fraction(1)))
        if most * (1 - _TIE) > abs(peaks.get(powers, Fraction(0))):
            return False
    return True


def _by_symbols(curve: Polynomial) -> dict[sums.Powers, Polynomial]:
    rows: dict[sums.Powers, list[Fraction]] = {}
    for power, value in enumerate(curve.coefficients):
        for (_, powers), coefficient in (sums.fold_constants(value.terms) if value else {}).items():
            rows.setdefault(powers, [Fraction(0)] * len(curve.coefficients))[power] = coefficient
    return {powers: Polynomial.of(*row) for powers, row in rows.items()}


def _state_assumption(working: Working, run: Sequence[tuple[Curve, Piece]], best: Candidate) -> None:
    samples = working.problem.samples
    values = [value for c, s in run for value in (*c.functions(s).deflection.coefficients, s.length)]
    symbols = sorted({name for value in values for name in value.symbols})
    taken = [Relation([Num(Exact.symbol(name)), samples[name]], "≈") for name in symbols]
    if best.point is None:
        working.book.say("deflection.assumed_in", piece=best.segment.name, values=taken)
    else:
        working.book.say("deflection.assumed_at", point=best.point.name, values=taken)
