import random

import pytest

import tutor
from tests.support.braced import braced_frame, symmetric_frame
from tests.support.compare import assert_same, assert_same_every_way
from tests.support.solving import assert_is, page, record, results
from tutor.resources import EXAMPLES

PORTAL = {
    "nodes": {"A": [0, 0], "B": [0, "h"], "C": ["L", "h"], "D": ["L", 0]},
    "members": ["A-B", "B-C", "C-D"],
    "supports": {"A": "pin", "D": "pin"},
    "loads": [{"member": "B-C", "distributed": "w"}],
}


@pytest.mark.parametrize(
    ("foot", "corner"), [("pin", "-w*L**2/(4*(2*h/L + 3))"), ("fixed", "-w*L**2/(6*(h/L + 2))")]
)
def test_a_symmetric_portal_has_the_corner_moment_of_the_frame_tables(foot, corner):
    solved = record(PORTAL | {"supports": {"A": foot, "D": foot}})
    assert solved.method == "three-moment"
    assert_is(solved.results.members["B-C"][0].M, corner)


@pytest.mark.parametrize(
    "change",
    [
        {"loads": [{"member": "B-C", "at": "L/3", "force": "P"}]},
        {"loads": [{"node": "B", "force": "P", "direction": "right"}]},
        {"supports": {"A": "fixed", "D": "pin"}},
        {
            "members": {"A-B": {}, "B-C": {"release": "end"}, "C-D": {}},
            "supports": {"A": "fixed", "D": "fixed"},
        },
        {"members": {"A-B": {"EI": "2EI"}, "B-C": {}, "C-D": {}}},
    ],
)
def test_a_portal_that_is_not_quite_symmetric_sways(change):
    with pytest.raises(tutor.MethodError, match="sway"):
        tutor.solve(PORTAL | change, method="three-moment")


def test_a_symmetric_gable_spreads_and_is_refused():
    nodes = {"A": [0, 0], "B": [0, 4], "R": [4, 7], "C": [8, 4], "D": [8, 0]}
    gable = {"nodes": nodes, "members": ["A-B", "B-R", "R-C", "C-D"], "loads": [{"node": "R", "force": 5}]}
    with pytest.raises(tutor.MethodError, match="sway"):
        tutor.solve(PORTAL | gable, method="three-moment")


def test_three_continuous_members_at_a_joint_are_refused():
    frame = {
        "nodes": {"A": [0, 4], "B": [5, 4], "C": [12, 4], "D": [5, 0]},
        "members": ["A-B", "B-C", "B-D"],
        "supports": {"A": "pin", "C": "roller", "D": "pin"},
        "loads": [{"member": "A-B", "distributed": 3}],
    }
    with pytest.raises(tutor.MethodError, match="rigidly joined at B"):
        tutor.solve(frame, method="three-moment")


def test_an_elastic_link_enters_the_equations_through_the_unknown_moments():
    text = page(EXAMPLES / "elastic-links.yaml")
    assert "4.411M_B = -116" in text
    assert "M_D = M_A" in text


def test_parts_that_separate_at_a_hinge_are_each_solved_their_own_way():
    frame = {
        "nodes": {"A": [0, 5], "B": [4, 5], "C": [8, 5], "D": [10, 5], "E": [8, 0]},
        "members": {"A-B": {"EI": "2EI"}, "B-C": {}, "C-D": {}, "E-C": {"release": "end"}},
        "supports": {"A": "fixed", "E": "fixed"},
        "loads": [
            {"node": "B", "force": 10},
            {"node": "D", "force": 10},
            {"member": "E-C", "distributed": 2, "direction": "right"},
        ],
    }
    solved = record(frame)
    assert solved.method == "three-moment"
    assert_is(solved.results.members["E-C"][0].M, "-2*5**2/8")
    assert_is(solved.results.reactions["E"].Fy, "4880/3/96")
    assert "by the force method" in page(frame)


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("draw", [braced_frame, symmetric_frame])
def test_random_frames_agree_with_the_force_method_and_with_their_mirror_images(draw, seed):
    frame = draw(random.Random(seed)) | {"method": "three-moment"}
    assert_same(results(frame, method="force"), results(frame))
    assert_same_every_way(frame, record, ("mirrored", "backwards"))
