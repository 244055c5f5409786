from pathlib import Path

import click

from tutor.cli import common
from tutor.language.style import CHOICES


@click.command("solve")
@common.file_argument
@common.output_option
@common.format_option
@common.lang_option
@click.option("--method", metavar="NAME", help="auto, equilibrium, joints, three-moment or force.")
@common.style_option
@common.overrides_option
@common.detail_option
@click.option("--practice", is_flag=True, help="An HTML page that asks for each value before showing it.")
@click.option(
    "--integrals", type=common.one_of(*CHOICES["integrals"]), help="How virtual work is integrated."
)
@click.option(
    "--overhang",
    type=common.one_of(*CHOICES["overhang"]),
    help="Where an overhang's moment enters the three-moment equation.",
)
@click.option(
    "--settlement",
    type=common.one_of(*CHOICES["settlement"]),
    help="Loads and settlement in one equation, or two.",
)
def command(
    file: Path,
    output: Path | None,
    format_: str | None,
    lang: str,
    method: str | None,
    style: str,
    overrides: Path | None,
    detail: str,
    practice: bool,
    **choices: str | None,
) -> None:
    """Solve the problem in FILE, step by step."""
    from tutor.api import load, solve

    if practice and output is None:
        format_ = format_ or "html"
    chosen = common.choose_format(output, format_, file)
    problem = load(file)
    options = {name: value for name, value in choices.items() if value is not None}
    solution = solve(problem, method=method, style=style, options=options, overrides=overrides)
    common.deliver(solution.render(chosen, lang=lang, detail=detail, practice=practice), output)
    common.warn(problem, lang)
