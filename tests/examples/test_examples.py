"""The worked examples. `expected.json` holds results of an independent stiffness solution."""

import json
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import tutor
from tutor.resources import EXAMPLES

EXPECTED = json.loads((Path(__file__).parent / "expected.json").read_text())
SYMBOLS = {name: Fraction(value) for name, value in EXPECTED["symbols"].items()}


def number(results, path):
    for key in path.split("."):
        results = results[int(key) if isinstance(results, list) else key]
    return float(sympy.sympify(results["exact"], SYMBOLS)) if results["value"] is None else results["value"]


@pytest.mark.parametrize("name", EXPECTED["examples"])
def test_an_example_gives_the_independent_results(name):
    results = tutor.solve(EXAMPLES / f"{name}.yaml").results
    expected = EXPECTED["examples"][name]
    assert {path: number(results, path) for path in expected} == pytest.approx(expected, rel=1e-9, abs=1e-12)


@pytest.mark.parametrize("style", ["egyptian", "syrian", "textbook"])
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_sentence_of_an_example_is_worded_in_both_languages(path, style):
    solution = tutor.solve(path, style=style)
    text = solution.render("text", lang="both", detail="full")
    assert not set("{}") & set(text)
    assert all(title in " ".join(text.split()) for title in solution.record.problem.title.values())
