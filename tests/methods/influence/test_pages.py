"""The worked examples of influence lines, as finished pages."""

import pytest

import tutor
from tests.support.pages import DESKTOP, html_faults, pdf_faults
from tutor.resources import EXAMPLES

NAMES = ["overhanging-beam", "compound-beam", "continuous-beam", "truss"]


@pytest.mark.parametrize(("name", "lang"), list(zip(NAMES, ["en", "ar", "ar", "en"], strict=True)))
def test_nothing_collides_or_leaves_the_page(browser, name, lang):
    solution = tutor.solve(EXAMPLES / f"influence-{name}.yaml")
    assert pdf_faults(solution.render("pdf", lang=lang)) == []
    assert html_faults(browser, solution.render("html", lang=lang), DESKTOP) == []
