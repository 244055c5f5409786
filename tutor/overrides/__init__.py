"""An instructor's own templates, messages and styles. They travel in the Style, so no call sees another's."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from tutor.language.style import DEFAULT_STYLE, Style, load_style


def course_style(
    name: str | PathLike[str] = DEFAULT_STYLE, overrides: str | PathLike[str] | None = None
) -> Style:
    """The style of this name or in this file, with the messages and templates of the folder `overrides`."""
    is_file = not isinstance(name, str) or name.lower().endswith((".yaml", ".yml")) or Path(name).name != name
    if overrides is None and not is_file:
        return load_style(str(name))
    from tutor.overrides import folder, messages, styles

    own = folder.Folder() if overrides is None else folder.survey(Path(overrides))
    style = styles.read_style(Path(name), own.styles) if is_file else styles.named(str(name), own.styles)
    return replace(style, messages=messages.read_messages(own.messages, style), templates=own.templates)
