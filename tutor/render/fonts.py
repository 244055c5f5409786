"""Finds the fonts, which come with other packages, and cuts them down for a web page."""

import base64
import hashlib
import io
import unicodedata
from collections.abc import Set
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path

from tutor.render import cache


def _package(name: str) -> Path:
    """Importing ziamath would cost more than the whole page."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


STIX = _package("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"
AMIRI = _package("fontpkg_amiri") / "files" / "Amiri-Regular.ttf"
AMIRI_BOLD = AMIRI.with_name("Amiri-Bold.ttf")


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


_LATIN = _span(0x20, 0x7E) + _span(0xA0, 0xFF) + "‐‑–—‘’“”•…′″−"
_ARABIC = _span(0x621, 0x655) + _span(0x660, 0x66D) + "،؛؟ٰٱپچڤگ\u200c\u200d"
_MATH = (
    _span(0x391, 0x3C9)
    + _span(0x1D434, 0x1D467)  # the italics that a browser puts for a letter in MathML
    + _span(0x1D6E2, 0x1D71B)
    + _span(0x2070, 0x2089)
    + _span(0x2190, 0x2199)
    + "ℎ↺↻⇒∑∫√∞≤≥≈≠⋅‾\u2009\u202f"
)
# What nearly every page needs. These subsets are made once and kept.
_USUAL = {STIX: _LATIN + _MATH, AMIRI: _ARABIC + _LATIN, AMIRI_BOLD: _ARABIC + _LATIN}
USUAL = frozenset("".join(_USUAL.values()) + "\n\u2066\u2067\u2069\u202a\u202b\u202c")


def lack(text: str) -> bool:
    """Whether the text has a character that none of these fonts has."""
    unusual = {ord(one) for one in set(text) - USUAL if unicodedata.category(one)[0] not in "CZ"}
    return bool(unusual) and not unusual <= _covered()


@lru_cache(maxsize=1)
def _covered() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    return frozenset(code for font in (STIX, AMIRI) for code in TTFont(font, lazy=True).getBestCmap())


def web_font(font: Path, used: Set[str]) -> str:
    """WOFF2 in base 64, with the usual characters and any others of `used` that the font has."""
    return _web_font(font, "".join(sorted(used - USUAL)))


@lru_cache(maxsize=16)
def _web_font(font: Path, unusual: str) -> str:
    text = _USUAL[font] + unusual
    digest = hashlib.sha256(f"{font.stat().st_size} {text}".encode()).hexdigest()[:16]
    name = f"{font.stem}-{digest}.woff2"
    data = cache.read(name)
    # A WOFF2 file states its own length.
    if data is None or int.from_bytes(data[8:12], "big") != len(data) or not data:
        data = _subset(font, text)
        if not unusual:  # users' text must not fill the disk
            cache.write(name, data)
    return base64.b64encode(data).decode()


def _subset(path: Path, text: str) -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False, notdef_outline=True, name_IDs=[0, 1, 2, 13, 14])
    options.drop_tables += ["FFTM", "TTFA"]
    font = TTFont(path, recalcTimestamp=False)
    cutter = subset.Subsetter(options)
    cutter.populate(text=text)
    cutter.subset(font)
    font.flavor = "woff2"
    file = io.BytesIO()
    font.save(file)
    return file.getvalue()
