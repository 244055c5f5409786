"""The text and the forms' data in step: a change rewrites its own lines and loses nothing."""

import copy
import random

import pytest
import yaml

from tutor.resources import EXAMPLES
from tutor.web import spans
from tutor.web.rewriting import rewritten

ANNOTATED = """\
# Sheet 3
Title: "Problem #3"   # from the board
nodes: {A: 0, B: 6}  # metres

supports:
  A: pin     # the wall
  # soft ground
  B: roller
loads:
  # dead
  - {member: A-B, distributed: 4}  # self weight
  - member: A-B  # the crane
    at: 2        # measured
    force: 9
not_yet_invented: {deep: [1, {er: 2}]}
# the end
"""


def read(text):
    return yaml.load(text, Loader=yaml.BaseLoader)


def changed(text, change):
    data = read(text)
    change(data)
    new, kept = rewritten(text, copy.deepcopy(data))
    assert repr(read(new)) == repr(data)
    return new, kept


@pytest.mark.parametrize(
    ("change", "old", "new"),
    [
        (lambda data: None, "", ""),
        (lambda data: data["nodes"].update(B="7"), "B: 6}", "B: 7}"),
        (lambda data: data["supports"].update(A="fixed"), "pin     #", "fixed  #"),
        (lambda data: data["supports"].update(C="pin"), "  B: roller\n", "  B: roller\n  C: pin\n"),
        (lambda data: data["loads"][0].update(distributed="5"), "distributed: 4", "distributed: 5"),
        (lambda data: data["loads"].pop(0), "  - {member: A-B, distributed: 4}  # self weight\n", ""),
        (lambda data: data.update(Title="Four"), '"Problem #3"   #', "Four  #"),
        (
            lambda data: data["loads"][1].update(force="8"),
            "  - member: A-B  # the crane\n    at: 2        # measured\n    force: 9\n",
            "  # measured\n  - {member: A-B, at: 2, force: 8}  # the crane\n",
        ),
    ],
)
def test_a_change_touches_only_its_own_lines(change, old, new):
    assert changed(ANNOTATED, change) == (ANNOTATED.replace(old, new), True)


@pytest.mark.parametrize(
    "text",
    [
        "# note\nmembers: {A-B: &stiff {EI: 2}}\nsection: *stiff  # shared\n",
        '# note\n{"members": {"A-B": {"EI": 2}}, "section": {"EI": 2}}  # shared\n',
    ],
)
def test_aliases_and_json_are_laid_out_afresh_with_their_comments(text):
    new, kept = changed(text, lambda data: data.update(members={"A-B": {"EI": "3"}}))
    assert (new, kept) == ("# note\n# shared\nmembers: {A-B: {EI: 3}}\nsection: {EI: 2}\n", False)


AWKWARD = [
    "", "2,5", "a: b", "#1", "x #y", "[", "{a}", "- 3", "-3", "-", "*a", "&a", "!t", "'", '"', "\\", "|",
    ">", "%", "?", "<b>", "“quoted”", "٣٫٥", "كمرة، بحران", "5/8 in", "---", "...",
    "@", "`", "a’s", "2*(a + b)",
]  # fmt: skip


def containers(data):
    if not isinstance(data, str):
        yield data
        for child in data if isinstance(data, list) else data.values():
            yield from containers(child)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_any_run_of_changes_reads_back_and_keeps_the_layout(path):
    chance = random.Random(path.stem)

    def change(data):
        container = chance.choice(list(containers(data)))
        keys = range(len(container)) if isinstance(container, list) else list(container)
        action = chance.choice(["set", "set", "add", "remove"]) if len(keys) > 1 else "add"
        if action == "set":
            container[chance.choice(keys)] = chance.choice(AWKWARD)
        elif action == "remove":
            del container[chance.choice(keys)]
        elif isinstance(container, list):
            container.insert(chance.randint(0, len(container)), {"key": chance.choice(AWKWARD)})
        else:
            container[chance.choice(AWKWARD[1:])] = chance.choice(AWKWARD)

    text = "# first\n" + path.read_text(encoding="utf-8") + "# last\n"
    for _ in range(8):
        text, kept = changed(text, change)
        assert kept
    assert text.startswith("# first\n") and text.endswith("# last\n")


@pytest.mark.parametrize(
    ("nodes", "lengths"),
    [
        ({"A": "0", "B": "2", "C": "8.5"}, ["2", "6.5"]),
        ({"A": "-1", "B": "50 cm", "C": "5/6"}, ["1.5", "1/3"]),
        ({"A": "0", "B": "L", "C": "3L"}, ["L", "2*L"]),
        ({"B": "6", "A": "0"}, None),
        ({"A": ["0", "0"], "B": ["6", "0"]}, None),
        ({"A": "0", "B": "six?"}, None),
    ],
)
def test_span_lengths(nodes, lengths):
    assert spans.lengths({"nodes": nodes}) == lengths


def test_a_span_moves_only_the_nodes_after_it():
    data = {"Units": {"length": "cm"}, "Nodes": {"A": "0", "B": "2 m", "C": "500", "D": "900"}}
    assert spans.place_nodes(data, ["200", "٠٫٥ m", "0.1"]) == []
    assert data["Nodes"] == {"A": "0", "B": "2 m", "C": "250", "D": "250.1"}


@pytest.mark.parametrize("length", ["", "0", "-2", "2,5", "3 kN", "1/0", "9^9^9"])
def test_a_faulty_span_is_reported_at_its_field_and_moves_nothing(length):
    data = {"nodes": {"A": "0", "B": "2", "C": "5"}}
    assert [error.arguments["path"] for error in spans.place_nodes(data, ["4", length])] == ["spans.1"]
    assert data["nodes"] == {"A": "0", "B": "2", "C": "5"}
