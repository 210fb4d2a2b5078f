"""Add-ons, twin hulls, roughness and the thrust's offset, against statics done by hand."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from toy import HULL, Barge, Toy, state, tampered

import planing
from planing.hooks import AddedForce, Description, Limit, Provenance, hookimpl, parameter
from planing.physics import townsin

FREE = {"load": 9000.0, "lcg": 1.6, "vcg": 0.4}


@attrs.frozen
class Foil:
    """A steady force at a point 0.3 m under the keel, and a couple."""

    lift: float = parameter("Up.", "force", example=500)
    drag: float = parameter("Aft.", "force", default=0.0, example=1)
    forward: float = parameter("Of the step.", "length", default=0.2, example=1)
    couple: float = parameter("Bow up.", "moment", default=0.0, example=1)

    @hookimpl
    def description(self):
        provenance = [Provenance("lift drag moment", "derived")]
        return Description(name="foil", version="1", citation="None.", provenance=provenance)

    @hookimpl
    def validity_range(self):
        return [Limit("speed", high=12, source="test", why="it ventilates")]

    @hookimpl
    def added_force(self, running):
        return AddedForce(self.lift, self.drag, self.forward, -0.3, self.couple)


def foil(**parameters):
    return planing.addon(Foil(), **parameters)


def trim_by_hand(lift=0.0, drag=0.0, couple=0.0, below=0.0):
    """The toy's trim, from moments about the step. A level line pulls `below` the cg."""

    def unbalanced(trim):
        sin, cos, carried = math.sin(trim), math.cos(trim), 9000 - lift
        own_drag, draft = carried * (math.tan(trim) + 0.05), carried / (500 * 10**2)
        water = (carried * cos + own_drag * sin) * 0.75 * draft / sin

        def about_the_step(up_force, aft_force, x, z):
            return up_force * (x * cos - z * sin) + aft_force * (x * sin + z * cos)

        weight_and_line = about_the_step(-9000, -own_drag - drag, 1.6, 0.4)
        lowered = (own_drag + drag) * below
        return water + weight_and_line + lowered + about_the_step(lift, drag, 0.2, -0.3) + couple

    return math.degrees(brentq(unbalanced, 0.01, 0.3))


@pytest.mark.parametrize(
    "parameters",
    [{"lift": 1500}, {"lift": 0, "drag": 800}, {"lift": 700, "drag": 300, "couple": 2000}],
)
def test_an_addon_enters_the_balance(parameters):
    p = planing.evaluate(Toy(), state(**FREE, addons=[foil(**parameters)]))
    assert p.trim_deg == approx(trim_by_hand(**parameters), rel=1e-6)
    assert p.trim_deg != approx(trim_by_hand(), rel=0.01)
    assert p.lift == approx(9000 - parameters["lift"])
    assert p.total_drag - p.drag == approx(parameters.get("drag", 0))
    assert p.effective_power == approx(10 * p.total_drag)
    assert p.addons["foil"].lift == parameters["lift"]


def test_parameters_broadcast_and_sweep():
    lifts = np.array([0, 800, 1600.0])
    expected = [trim_by_hand(lift) for lift in lifts]
    p = planing.evaluate(Toy(), state(**FREE, speed=[[10], [11]], addons=[foil(lift=lifts)]))
    assert p.trim_deg[0] == approx(expected)
    lone = state(**FREE, addons=[foil(lift=1)])
    swept = planing.sweep(lone, [Toy()], speed=[10, 11], foil_lift=lifts)
    assert swept.comparison.predictions["toy"].trim_deg == approx(p.trim_deg)
    assert swept.least_drag["foil_lift"].tolist() == [1600, 1600]


def test_an_addons_limit_flags_the_point_under_its_name():
    p = planing.evaluate(Toy(), state(**FREE, speed=[10, 12.5], addons=[foil(lift=10)]))
    assert p.in_range.tolist() == [True, False]
    assert any("foil" in note and "ventilates" in note for note in p.notes())


def test_two_of_a_kind_both_count():
    p = planing.evaluate(Toy(), state(**FREE, addons=[foil(lift=500), foil(lift=1000)]))
    assert (len(p.addons), p.trim_deg) == (2, approx(trim_by_hand(1500)))


def test_a_whole_craft_method_takes_the_forces_and_is_flagged_for_their_moment():
    craft = state(**FREE, hull=attrs.evolve(HULL, length=5), addons=[foil(lift=2000, drag=50)])
    p = planing.evaluate(Barge(), craft)
    assert (p.drag, p.total_drag, p.in_range) == (approx(700), approx(750), False)
    assert "moment" in " ".join(p.notes())


def test_a_missing_parameter_is_named():
    with pytest.raises(planing.InputError, match=r"'foil' needs more parameters. Give its lift"):
        foil(drag=3)


def test_the_thrusts_offset_is_normal_to_its_line():
    by_offset, by_point = (
        planing.evaluate(Toy(), state(**FREE, thrust=planing.Thrust(angle_deg=10, **place)))
        for place in ({"offset": 0.5}, {"forward": 1.6, "up": 0.4 - 0.5 / math.cos(math.pi / 18)})
    )
    assert by_offset.trim_deg == approx(by_point.trim_deg)
    through = planing.evaluate(Toy(), state(**FREE, thrust=planing.Thrust(angle_deg=10)))
    assert by_offset.trim_deg > through.trim_deg + 0.1


def test_twin_hulls_each_carry_half_and_are_flagged():
    twins = state(**FREE | {"load": 18000}, hull=attrs.evolve(HULL, hulls=2))
    both, one = planing.evaluate(Toy(), twins), planing.evaluate(Toy(), state(**FREE))
    assert (both.trim_deg, both.draft) == approx((trim_by_hand(), 0.18))
    assert (both.lift, both.drag) == approx((18000, 2 * one.drag))
    assert (one.in_range, both.in_range) == (True, False)
    assert "interference" in " ".join(both.notes())


def test_townsins_allowance():
    # The first is OpenPlaning's example. The formula is negative for the second.
    assert townsin(150e-6, 23.4038, 2.550646e8) == approx(0.2485087e-3, rel=1e-6)
    assert townsin(30e-6, 5.0, 1e8 / 1.19) == 0


def test_a_roughness_height_reaches_a_method_as_an_allowance():
    showing = tampered(lambda point, forces: {"drag": point.roughness_allowance + 0 * forces.drag})
    hull = planing.Hull(beam=1, deadrise_deg=0, roughness_height=5e-4)
    p = planing.evaluate(showing, state(hull=hull, trim_deg=5, draft=4 * math.sin(math.pi / 36)))
    assert p.drag == approx(0.044 * ((5e-4 / 4) ** (1 / 3) - 10 * 4e7 ** (-1 / 3)) + 0.000125)
    with pytest.raises(planing.InputError, match="both"):
        attrs.evolve(hull, roughness_allowance=4e-4)
