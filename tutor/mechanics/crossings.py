"""Where a polynomial of at most the third degree changes sign between two places."""

from fractions import Fraction
from itertools import pairwise

from tutor.exact import ONE, ZERO, Exact, exact
from tutor.exact.polynomial import Polynomial
from tutor.problem.model import Problem

_HALVINGS = 210  # as many digits as a rounded value carries
_PLAIN_DENOMINATOR = 10**9
_NEAR = 1e-13
# Past this, the root of a discriminant in several symbols is too long to print and slow to factorise.
_MOST_TERMS = 6


class NoClosedFormError(Exception):
    """The place depends on the symbols in a way that cannot be written down."""


def crossings(problem: Problem, curve: Polynomial, start: Exact, end: Exact) -> list[Exact]:
    """Strictly inside and rising; which roots lie inside is judged at the sample values of any symbols."""
    if curve.degree < 1:
        return []
    length = end - start
    shape = Polynomial(c * length**power for power, c in enumerate(curve.measured_from(start).coefficients))
    for known in (ZERO, ONE):
        while shape.degree > 0 and not shape(known):
            shape = _without_root(shape, known)
    sampled = Polynomial(exact(c.approximate(problem.samples)) for c in shape.coefficients)
    brackets = _brackets(sampled)
    if not brackets:
        return []
    shape *= 1 / shape.coefficients[-1]
    shares = _roots(problem, shape, sampled, brackets)
    inside = [share for share in shares if _NEAR < problem.sample(share) < 1 - _NEAR]
    return [start + share * length for share in sorted(inside, key=problem.sample)]


def _without_root(curve: Polynomial, root: Exact) -> Polynomial:
    quotient = [ZERO]
    for coefficient in curve.coefficients[:0:-1]:
        quotient.append(quotient[-1] * root + coefficient)
    return Polynomial(quotient[:0:-1])


def _brackets(curve: Polynomial) -> list[tuple[Fraction, Fraction]]:
    """Stretches of 0 to 1 in each of which the sign changes once."""
    if curve.degree < 1:
        return []
    slope = curve.derivative()
    turns = [_bisected(slope, *bracket, 64) for bracket in _brackets(slope)]
    places = [Fraction(0), *turns, Fraction(1)]
    signs = [(place, curve(exact(place)).sign()) for place in places]
    return [(a, b) for (a, one), (b, other) in pairwise(s for s in signs if s[1]) if one != other]


def _bisected(curve: Polynomial, low: Fraction, high: Fraction, halvings: int) -> Fraction:
    rising = curve(exact(low)) < 0
    for _ in range(halvings):
        middle = (low + high) / 2
        low, high = (middle, high) if (curve(exact(middle)) < 0) == rising else (low, middle)
    return low


def _roots(
    problem: Problem, shape: Polynomial, sampled: Polynomial, brackets: list[tuple[Fraction, Fraction]]
) -> list[Exact]:
    """`shape` has 1 as its leading coefficient."""
    if shape.degree == 1:
        return [-shape.coefficients[0]]
    if shape.degree == 2:
        constant, half = shape.coefficients[0], shape.coefficients[1] / 2
        discriminant = half * half - constant
        if problem.sample(discriminant) <= 0:
            return []
        if discriminant.symbols and not _is_short(discriminant):
            raise NoClosedFormError
        root = discriminant.sqrt(problem.samples)
        return [-half - root, root - half]
    found = [_bisected(sampled, *bracket, _HALVINGS) for bracket in brackets]
    for near in found:
        plain = exact(near.limit_denominator(_PLAIN_DENOMINATOR))
        if not shape(plain):
            return [plain, *_roots(problem, _without_root(shape, plain), sampled, [])]
    if any(value.symbols for value in shape.coefficients):
        raise NoClosedFormError
    return [Exact.approximately(near) for near in found]


def _is_short(value: Exact) -> bool:
    plain = not value.rounded and all(surd == 1 for surd, _ in value.terms)
    return plain and max(len(value.terms), len(value.bottom or ())) <= _MOST_TERMS
