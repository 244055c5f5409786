"""Finds the data folders, which sit inside an installed wheel and beside the package in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

TEMPLATES = _DATA / "templates"
LOCALES = _DATA / "locales"
EXAMPLES = _DATA / "worked_examples"
