"""Advance widths of the fonts that labels are set in, in thousandths of an em."""

import string
import unicodedata

MATH_FONT, ARABIC_FONT = "STIX Two Math", "Amiri"


def _table(first: int, widths: str) -> dict[str, int]:
    return {chr(first + index): int(width) for index, width in enumerate(widths.split()) if width != "-"}


# Unicode keeps the italic h apart, as Planck's constant.
ITALIC = {letter: chr(0x1D434 + index) for index, letter in enumerate(string.ascii_uppercase)}
ITALIC |= {letter: chr(0x1D44E + index) for index, letter in enumerate(string.ascii_lowercase)} | {"h": "ℎ"}
ITALIC |= {chr(0x3B1 + index): chr(0x1D6FC + index) for index in range(25)}

MATH_WIDTHS = {
    **_table(
        0x20,
        "235 283 334 702 495 692 736 187 357 357 410 720 245 315 245 386 495 495 495 495 495 495 495 495 "
        "495 495 245 245 701 720 701 411 905 718 618 670 730 626 588 720 777 357 396 702 585 895 742 738 "
        "569 737 659 504 603 752 680 944 664 647 594 349 385 349 480 512 222 480 522 446 539 464 307 484 "
        "577 285 263 542 283 852 576 514 537 521 380 395 315 570 481 749 479 483 458 327 267 327 557",
    ),
    **_table(
        0x391,
        "718 618 569 667 626 594 777 738 357 702 710 895 742 648 738 759 569 - 604 603 647 718 664 720 777",
    ),
    **_table(
        0x3B1,
        "561 530 466 479 381 386 510 514 259 495 506 552 453 390 475 591 515 377 545 392 491 603 462 620 660",
    ),
    **_table(
        0x1D434,
        "681 593 656 702 614 583 697 757 343 398 655 569 869 714 707 569 707 620 534 610 731 640 913 637 "
        "607 606 555 518 414 556 424 577 503 - 274 431 533 278 830 565 486 598 517 412 386 338 565 504 "
        "727 559 510 493",
    ),
    **_table(
        0x1D6FC,
        "585 550 500 519 394 478 509 514 249 510 525 588 496 490 466 634 547 403 570 464 506 607 641 632 660",
    ),
    **dict.fromkeys("≤≥≈≠", 701),
    "ℎ": 569,
    "∞": 953,
    "−": 720,
    "×": 655,
    "·": 282,
    "√": 794,
    "∫": 684,
    "°": 409,
    "′": 296,
    "″": 436,
    "\xa0": 235,
}

# Of the letters standing alone.
ARABIC_WIDTHS = _table(
    0x621,
    "381 217 234 400 217 764 217 926 369 926 926 661 661 661 450 450 399 399 992 992 1212 1212 792 792 540 "
    "540 1202 1202 764 764 764 185 983 687 657 603 452 572 369 400 764 764",
)
_LOW, _SHALLOW = frozenset("بجحدرسصعمهويىـ "), frozenset("آأادذطظكهةفـ ")
_UNKNOWN = 1000


def is_arabic(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(letter) in ("AL", "AN") for letter in text)


def advance(text: str) -> float:
    """The width of text in the math font, in ems. A character outside the table counts as a wide one."""
    return sum([MATH_WIDTHS.get(letter, _UNKNOWN) for letter in text]) / 1000


def arabic_advance(text: str) -> float:
    """A generous guess, in ems: the true width depends on shaping, which narrows all but a word's end."""
    width = 0.0
    for letter, following in zip(text, text[1:] + " ", strict=True):
        if letter in ARABIC_WIDTHS:
            alone = ARABIC_WIDTHS[letter]
            width += max(0.65 * alone, 450) if following in ARABIC_WIDTHS else max(alone, 300)
        elif not unicodedata.combining(letter):
            width += 1.1 * MATH_WIDTHS.get(letter, 600)
    return width / 1000


def arabic_height(text: str) -> tuple[float, float]:
    """How far it reaches above and below the baseline, in ems."""
    return 0.6 if _LOW.issuperset(text) else 0.95, 0.15 if _SHALLOW.issuperset(text) else 0.55
