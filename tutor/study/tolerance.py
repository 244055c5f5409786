"""How near a typed number must be. The practice page is given the same limits."""

from fractions import Fraction

# Working to the four digits that the page prints stays well inside this share of a value.
TOLERANCE = Fraction(1, 1000)
# A wrong value within this share is called close.
CLOSE = Fraction(2, 100)
# What rounding may leave of a zero, as a share of the largest term of its line.
OF_TERMS = Fraction(1, 2000)


def is_rounding(typed: Fraction, right: Fraction, last_place: Fraction) -> bool:
    """Whether `typed`, whose last digit is worth `last_place`, is `right` rounded or cut short."""
    error = abs(typed - right)
    if error <= TOLERANCE * abs(right):
        return True
    if not last_place:
        return False
    digits = abs(typed) / last_place
    cut_short = digits >= 100 and abs(typed) < abs(right) and error < last_place
    return cut_short or (digits >= 10 and 2 * error <= last_place)
