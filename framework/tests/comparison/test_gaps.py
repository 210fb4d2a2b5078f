import attrs
import numpy as np
import pytest
from toy import Barge, Toy, state, variant

import planing

PARTS = ("lift", "center_of_pressure", "friction", "other")
FREE = state(load=5000, lcg=0.8, vcg=0.0)
FORWARD = variant(arm=lambda self, point, forces: 0.9 * forces.wetted_length)


def gap(craft, one, other, quantity):
    return planing.compare(craft, {"one": one, "other": other}).gap("one", "other", quantity)


def shares(found):
    return {name: getattr(found, name) / found.total for name in PARTS}


def all_from(cause):
    return pytest.approx({name: float(name == cause) for name in PARTS}, abs=0.03)


def test_more_friction_at_one_trim_is_all_friction():
    found = gap(state(trim_deg=4, load=1000), Toy(friction=0.09), Toy(), "drag")
    assert found.total == pytest.approx(0.04 * 1000)
    assert shares(found) == all_from("friction")


def test_a_steeper_lift_moves_the_center_of_pressure_by_its_wetted_length():
    found = gap(state(trim_deg=4, load=1000), Toy(slope=2), Toy(), "center_of_pressure")
    wetted_length = 1000 / (0.5 * 1000 * 10**2) / np.sin(np.radians(4))
    assert found.total == pytest.approx(-0.75 * wetted_length / 2)
    assert shares(found) == all_from("lift")


@pytest.mark.parametrize(
    ("changed", "cause"), [(Toy(slope=1.3), "lift"), (FORWARD, "center_of_pressure")]
)
def test_a_gap_in_trim_is_laid_to_the_one_law_that_was_changed(changed, cause):
    found = gap(FREE, changed, Toy(), "trim_deg")
    assert abs(found.total) > 0.5
    assert shares(found) == all_from(cause)


def test_the_drag_of_a_higher_trim_is_laid_to_its_cause():
    found = gap(FREE, FORWARD, Toy(), "drag")
    assert found.center_of_pressure > 0.9 * found.total > 0


@pytest.mark.parametrize("quantity", ["drag", "trim_deg"])
def test_the_parts_add_up_and_change_sign_with_the_order(quantity):
    craft = attrs.evolve(FREE, speed=[9, 10, 14])
    one, other = Toy(slope=1.2, friction=0.08), FORWARD
    there, back = gap(craft, one, other, quantity), gap(craft, other, one, quantity)
    assert sum(getattr(there, name) for name in PARTS) == pytest.approx(there.total)
    for name in PARTS:
        assert getattr(there, name) == pytest.approx(-getattr(back, name), abs=1e-6)


def test_a_gap_between_methods_out_of_range_is_explained():
    toys = [Toy("low"), Toy("high", friction=0.15)]
    comparison = planing.compare(state(trim_deg=12, load=1000), toys)
    assert not any(each.in_range for each in comparison.predictions.values())
    assert any("from friction" in each for each in comparison.findings())


def test_two_methods_for_a_whole_craft_have_no_parts_to_tell_apart():
    hull = planing.Hull(beam=1, deadrise_deg=10, length=4)
    craft = state(hull=hull, speed=6, load=2000, lcg=1.6, vcg=0.2)
    found = gap(craft, Barge(ratio=0.12), Barge(), "drag")
    assert found.other == found.total == pytest.approx(0.02 * 2000)


def test_a_misspelt_method_or_quantity_is_refused():
    comparison = planing.compare(FREE, [Toy("low"), Toy("high")])
    with pytest.raises(planing.InputError, match="Did you mean 'high'"):
        comparison.gap("low", "hihg")
    with pytest.raises(planing.InputError, match="Choose from: drag"):
        comparison.gap("low", "high", "draft")
