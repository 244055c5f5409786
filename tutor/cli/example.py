from pathlib import Path

import click

from tutor.cli import common
from tutor.language.message import Message, ProblemError
from tutor.resources import EXAMPLES


@click.command("example")
@click.argument("name", required=False)
@click.option("-o", "--output", type=click.Path(path_type=Path), help="Default: NAME.yaml here; - prints it.")
@common.lang_option
def command(name: str | None, output: Path | None, lang: str) -> None:
    """List the worked examples, or copy the one called NAME to a file of your own."""
    examples = {path.stem: path for path in sorted(EXAMPLES.glob("*.yaml"))}
    if name is None:
        width = max(map(len, examples))
        for stem, path in examples.items():
            click.echo(f"{stem:<{width}}  {_title(path, lang)}")
        return
    source = examples.get(name.removesuffix(".yaml"))
    if source is None:
        from difflib import get_close_matches

        raise ProblemError(
            Message("call.no_example", name=name, nearest=get_close_matches(name, examples, 1, 0))
        )
    target = None if str(output) == "-" else output or Path(source.name)
    if target is not None and target.is_dir():
        target /= source.name
    if target is not None and target.exists():
        raise ProblemError(Message("call.exists", name=str(target)))
    common.deliver(source.read_text(encoding="utf-8"), target)
    if target is not None:
        click.echo(target)


def _title(path: Path, lang: str) -> str:
    from tutor.language.style import read_data

    title = read_data(path).get("title", "")
    if isinstance(title, str):
        return title
    return "  ".join(title[code] for code in ("en", "ar") if lang in (code, "both"))
