"""Which variants are drawn, and who gets them. Nothing is typeset here."""

import random
from collections import Counter
from fractions import Fraction
from itertools import product

import pytest

from tutor import ProblemError, UnstableError
from tutor.exam import search, variants
from tutor.exam.reader import read_exam
from tutor.exam.roster import Student
from tutor.exam.workers import Progress, Workers
from tutor.language.style import load_style


def searches(path):
    return [search.Search(one, load_style(), Workers(1), Progress("en")) for one in read_exam(path).questions]


def drawn(path, count, seed="1"):
    found = searches(path)
    deal = variants.numbered(found, seed, count, False)
    return [tuple(map(Fraction, found[0].question.values(one.places[0]).values())) for one in deal.variants]


def test_a_shuffle_is_a_permutation_and_favours_no_place():
    assert sorted(search.shuffled(500, "seed")) == list(range(500))
    counts = Counter(tuple(search.shuffled(3, seed)) for seed in range(6000))
    # Six orders, each expected 1000 times with a standard deviation of 29.
    assert len(counts) == 6 and all(abs(count - 1000) < 120 for count in counts.values())


def test_the_order_never_changes_for_released_exams():
    import hashlib

    first = int.from_bytes(hashlib.shake_256(b'["7", 1, 0]').digest(17), "big") % 1000
    assert next(search.shuffled(1000, "7", 1)) == first


def test_variants_are_distinct_follow_the_seed_and_grow_at_the_end(beam):
    every = drawn(beam(), 27)
    assert set(every) == set(product((2, 3, 4), (Fraction(n, 2) for n in range(8, 17))))
    assert drawn(beam(), 5) == every[:5] != drawn(beam(), 5, seed="2")


def test_a_huge_grid_is_sampled(beam):
    side = "{from: 1, to: 1000000000, step: 0.001}"
    assert len(set(drawn(beam(f"vary: {{w: {side}, L: {side}}}"), 3))) == 3


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("2 < w + 1 <= L/2", lambda w, L: 2 < w + 1 <= L / 2),
        ("wL ≠ 12", lambda w, L: w * L != 12),
        ("L >= 500 cm", lambda w, L: L >= 5),
        ("1/(L - 4) > 0", lambda w, L: L > 4),
        ("{reaction: A, at_least: 6, at_most: 9000 N}", lambda w, L: 6 <= w * L / 2 <= 9),
        ("{shear: B, sign: negative, multiple_of: 2}", lambda w, L: w * L / 2 % 2 == 0),
        ("{answers: all, multiple_of: 0.5}", lambda w, L: w * L * L / 8 % Fraction(1, 2) == 0),
        ("{find: 1, at_least: 20}", lambda w, L: 5 * w * L**4 / 384 >= 20),
    ],
)
def test_conditions_keep_exactly_the_draws_that_meet_them(beam, condition, holds):
    find = "find: [{displacement: A-B, at: L/2}]\n" * ("find" in condition)
    path = beam(f"{find}vary: {{w: [1, 2, 3], L: [4, 5, 6]}}\nconditions:\n  - {condition}")
    expected = {pair for pair in product(map(Fraction, (1, 2, 3)), map(Fraction, (4, 5, 6))) if holds(*pair)}
    assert 0 < len(expected) < 9
    assert set(drawn(path, len(expected))) == expected
    with pytest.raises(ProblemError, match="possible"):
        drawn(path, len(expected) + 1)


def test_values_that_give_the_same_problem_count_once(write):
    text = "nodes: {A: 0, B: 3}\nsupports: {A: fixed}\nloads: [{node: B, force: a*b}]\n"
    path = write("p.yaml", text + "vary: {a: [1, 2], b: [1, 2]}")
    assert sorted(a * b for a, b in drawn(path, 3)) == [1, 2, 4]
    with pytest.raises(ProblemError, match=r"Only 3 .* one gives the same problem"):
        drawn(path, 4)


ARCH = """nodes: {A: [0, 0], B: [4, h], C: [8, 0]}
members: [A-B, B-C]
hinges: [B]
supports: {A: pin, C: pin}
loads: [{node: B, force: P}]
"""


def test_an_unstable_draw_is_skipped_and_only_such_draws_are_an_error(write):
    assert sorted(drawn(write("p.yaml", ARCH + "vary: {h: [0, 3, -3], P: 6}"), 2)) == [(-3, 6), (3, 6)]
    with pytest.raises(UnstableError, match="With h = 0, P = "):
        drawn(write("p.yaml", ARCH + "vary: {h: 0, P: [1, 2]}"), 1)


@pytest.mark.parametrize(("condition", "tried"), [("w < 0", 50), ("{reaction: A, at_most: 0.1}", 10)])
def test_conditions_that_nothing_meets_stop_the_search(beam, monkeypatch, condition, tried):
    monkeypatch.setattr(search, "SOLVED", (10, 5))
    monkeypatch.setattr(search, "COMPARED", (50, 5))
    path = beam(f"vary: {{w: {{from: 1, to: 1e12}}, L: 4}}\nconditions: [{condition}]")
    with pytest.raises(ProblemError, match=f"no variant was found in {tried} draws: {tried} fail"):
        drawn(path, 3)
    with pytest.raises(ProblemError, match="no variant was found"):
        variants.personal(searches(path), "1", [Student("1", "")], False, {})


def test_short_questions_combine_into_distinct_papers(beam, write):
    beam("vary: {w: [1, 2], L: 4}", "a.yaml"), beam("vary: {w: [1, 2, 3, 4], L: 5}", "b.yaml")
    found = searches(write("exam.yaml", "questions: [a.yaml, b.yaml]"))
    papers = [one.places for one in variants.numbered(found, "1", 8, False).variants]
    assert len(set(papers)) == 8 and len({second for _, second in papers[:4]}) == 4
    assert [one.places for one in variants.numbered(found, "1", 6, False).variants] == papers[:6]
    with pytest.raises(ProblemError, match="Only 8"):
        variants.numbered(found, "1", 9, False)
    assert len(variants.numbered(found, "1", 9, True).variants) == 9


def dealt(found, numbers, repeats=False, earlier=None):
    deal = variants.personal(found, "1", [Student(str(one), "") for one in numbers], repeats, earlier or {})
    return {one.label: one.places for one in deal.variants}, deal


def test_a_student_keeps_their_paper(beam):
    """Twenty students on 27 variants clash for certain."""
    found, numbers = searches(beam()), list(range(100, 120))
    papers, deal = dealt(found, numbers)
    assert len(set(papers.values())) == 20 and [note.key for note in deal.notes] == ["exam.moved"]
    assert dealt(found, random.Random(1).sample(numbers, 20))[0] == papers
    assert dealt(found, [130, *numbers, 125])[0].items() >= papers.items()
    grown, _ = dealt(found, [*range(1, 8), *numbers], earlier=deal.turns)
    assert grown.items() >= papers.items() and len(set(grown.values())) == 27
    assert dealt(found, numbers[10:], earlier=deal.turns)[0].items() <= papers.items()


def test_with_repeats_a_paper_depends_on_nobody_else(beam):
    found = searches(beam())
    papers, deal = dealt(found, range(40), repeats=True)
    assert all(dealt(found, [number], repeats=True)[0].items() <= papers.items() for number in range(40))
    assert [note.key for note in deal.notes] == ["exam.papers_repeat"]


def test_a_class_larger_than_the_sound_draws_is_refused(beam):
    with pytest.raises(ProblemError, match="Only 2"):
        dealt(searches(beam("vary: {w: [1, 2, 3], L: 4}\nconditions: [w < 3]")), range(3))
