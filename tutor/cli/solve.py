from pathlib import Path

import click

from tutor.cli import common


@click.command("solve")
@common.file_argument
@common.output_option
@common.format_option
@common.lang_option
@click.option("--method", metavar="NAME", help="auto, equilibrium, joints, three-moment or force.")
@common.style_option
@common.detail_option
@click.option("--integrals", type=common.one_of("area", "table", "x"), help="How virtual work is integrated.")
@click.option(
    "--overhang",
    type=common.one_of("elastic-reaction", "known-moment"),
    help="Where an overhang's moment enters the three-moment equation.",
)
@click.option(
    "--settlement",
    type=common.one_of("together", "apart"),
    help="Loads and settlement in one equation, or two.",
)
def command(
    file: Path,
    output: Path | None,
    format_: str | None,
    lang: str,
    method: str | None,
    style: str,
    detail: str,
    **choices: str | None,
) -> None:
    """Solve the problem in FILE, step by step."""
    from tutor.api import load, solve

    chosen = common.choose_format(output, format_, file)
    problem = load(file)
    options = {name: value for name, value in choices.items() if value is not None}
    solution = solve(problem, method=method, style=style, options=options)
    common.deliver(solution.render(chosen, lang=lang, detail=detail), output)
    common.warn(problem, lang)
