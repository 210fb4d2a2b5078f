import copy

import pytest

import planing

KNOT = 1852 / 3600
BOAT = {
    "hull": {"length": "7 m", "beam": "2.2 m", "deadrise": 19},
    "state": {"load": "2100 kg", "lcg": "2.5 m"},
    "engine": {"power": "225 hp", "drive": "outboard"},
}


def boat(**sections):
    changed = copy.deepcopy(BOAT)
    for name, values in sections.items():
        changed[name] = changed.get(name, {}) | values if isinstance(values, dict) else values
    return changed


def top_speed(case):
    return planing.read_case(case).top_speed().estimate


def test_a_comparison_with_no_speed_is_at_the_top_speed():
    comparison = planing.read_case(BOAT).compare()
    assert comparison.state.speed == pytest.approx(top_speed(BOAT))
    assert "top_speed" in [each.kind for each in comparison.notices]


def test_leaving_one_method_out_keeps_the_others():
    at_speed = {"speed": "30 kn"}
    every = planing.read_case(boat(state=at_speed)).compare().predictions
    fewer = planing.read_case(boat(state=at_speed, leave_out=["brown"])).compare().predictions
    assert every.keys() - fewer.keys() == {"brown"}


def test_a_misspelt_method_cannot_be_left_out():
    with pytest.raises(planing.InputError, match="Did you mean 'brown'") as raised:
        top_speed(boat(leave_out=["bron"]))
    assert raised.value.field == "leave_out"


def test_a_known_speed_stays_with_the_boat_that_made_it():
    known = {"known_speed": "38 kn"}
    assert top_speed(boat(engine=known, known_boat=BOAT)) == pytest.approx(38 * KNOT, rel=1e-3)

    deeper = {"deadrise": 25}
    change = top_speed(boat(hull=deeper)) / top_speed(BOAT)
    assert change < 0.98
    carried = top_speed(boat(hull=deeper, engine=known, known_boat=BOAT))
    assert carried / (38 * KNOT) == pytest.approx(change, abs=0.015)


def test_a_fault_in_the_known_boat_is_said_to_be_there():
    case = boat(engine={"known_speed": "38 kn"}, known_boat=boat(hull={"beam": "wide"}))
    with pytest.raises(planing.InputError, match="In known_boat") as raised:
        top_speed(case)
    assert raised.value.field == "known_boat"


def test_a_weight_far_too_light_for_the_hull_is_queried():
    case = boat(hull={"length": "23 m", "beam": "5 m"}, state={"lcg": "9 m", "speed": "20 kn"})
    notices = planing.read_case(case).compare().notices
    assert any(each.kind == "suspect_input" and "lighter than" in each.text for each in notices)
    assert not [n for n in planing.read_case(BOAT).compare().notices if n.kind == "suspect_input"]
