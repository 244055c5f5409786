"""Builds the Jinja environment of each format."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket

from tutor.render import cache
from tutor.resources import TEMPLATES

# LaTeX and Typst are full of braces and of #, so their templates are marked with angle brackets.
_ANGLES: dict[str, Any] = {
    "block_start_string": "<%",
    "block_end_string": "%>",
    "variable_start_string": "<<",
    "variable_end_string": ">>",
    "comment_start_string": "<#",
    "comment_end_string": "#>",
}


class _CompiledTemplates(jinja2.BytecodeCache):
    """Compiling the templates would take longer than filling them."""

    def load_bytecode(self, bucket: Bucket) -> None:
        if data := cache.read(f"template-{bucket.key}"):
            with suppress(Exception):  # a damaged file is compiled afresh
                bucket.bytecode_from_string(data)

    def dump_bytecode(self, bucket: Bucket) -> None:
        cache.write(f"template-{bucket.key}", bucket.bytecode_to_string())


def environment(name: str, filters: Mapping[str, Any], overrides: Path | None = None) -> jinja2.Environment:
    """The templates in `templates/<name>/`. A file in `<overrides>/<name>/` replaces the one of its name."""
    made = jinja2.Environment(
        loader=jinja2.FileSystemLoader([folder / name for folder in (overrides, TEMPLATES) if folder]),
        bytecode_cache=_CompiledTemplates(),
        autoescape=name == "html",
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **(_ANGLES if name in ("latex", "typst") else {}),
    )
    made.filters.update(filters)
    return made
