"""The examples of Molland, Turnock and Hudson, and each part computed apart from the code."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.physics import ittc_1957
from planing_appendages import equations

Q = 51_250  # at 10 m/s
BOAT = planing.State(
    hull=planing.Hull(beam=2.0, deadrise_deg=15),
    water=planing.Water(density=1025, viscosity=1.19e-6),
    speed=10.0,
    load=20e3,
    lcg=2.4,
    vcg=0.7,
)
BLADE = {"chord": 0.2, "depth": 0.3}
SHAFT = {"length": 2, "diameter": 0.05}
SHAPED = {
    "rudder": BLADE,
    "strut": BLADE,
    "shaft": SHAFT,
    "skeg": {"wetted_area": 0.4},
    "gear-case": {"diameter": 0.12},
}


def fitted(name, state=BOAT, **parameters):
    addons = [planing.addon(name, **parameters)]
    return planing.evaluate("savitsky", attrs.evolve(state, addons=addons))


def skin(length):
    return 0.075 / (math.log10(10 * length / 1.19e-6) - 2) ** 2


def blade(chord, depth, ratio):
    return Q * 2 * chord * depth * skin(chord) * (1 + 2 * ratio + 60 * ratio**4)


def flow(speed, length):
    return 512.5 * speed**2, ittc_1957(speed * length / 1.19e-6)


@pytest.mark.parametrize(("area", "speed", "drag"), [(14.274, 8.177, 2498), (19.98, 5.329, 1590)])
def test_the_books_struts(area, speed, drag):
    # Recomputed; printed as 2.49 and 1.59 kN.
    pressure, friction = flow(speed, 4.99)
    assert equations.foil_drag(pressure, area, friction, 0.3 * 4.99, 4.99) == approx(drag, abs=0.5)


def test_the_books_pod():
    pressure, friction = flow(8.177, 8.32)
    assert equations.pod_drag(pressure, 8.32, 2.6, friction) == approx(7776, abs=0.5)


def test_the_books_rudder_by_area():
    # Recomputed; printed as 26.95 kN.
    pressure, friction = flow(12.86, 320)
    assert equations.drag_by_area(pressure, 160.6, friction, 1.5) == approx(26_940, abs=5)


def test_palm():
    layer = equations.boundary_layer(6, 10 * 6 / 1.19e-6)
    assert layer == approx(0.06395, abs=5e-6)
    assert equations.palm_drag(Q, 0.012, 0.1, layer) == approx(17.16, abs=0.005)
    assert equations.palm_drag(Q, 0.012, 0.1, 0.0) == approx(0.65 * 0.012 * 0.1 * Q)


def test_a_thin_junction_has_no_drag():
    assert equations.junction_drag(Q, 0.073, 1.0) == 0 < equations.junction_drag(Q, 0.074, 1.0)


@pytest.mark.parametrize(
    ("name", "parameters", "root"),
    [("rudder", {}, 0.9225), ("strut", {}, 0.9225), ("rudder", {"surface_piercing": True}, 4.92)],
)
def test_a_blade_and_its_root(name, parameters, root):
    force = fitted(name, **BLADE, thickness=0.02, **parameters).addons[name]
    assert (force.lift, force.drag - blade(0.2, 0.3, 0.1)) == approx((0, root))


@pytest.mark.parametrize("name", ["rudder", "strut"])
def test_the_usual_thickness(name):
    junction = Q * 0.024**2 * (0.75 * 0.12 - 0.0003 / 0.12**2)
    assert fitted(name, **BLADE).addons[name].drag == approx(blade(0.2, 0.3, 0.12) + junction)


def test_a_palm_lies_in_the_hulls_boundary_layer():
    p = fitted("strut", **BLADE, palm_height=0.012, palm_width=0.1, forward=1.0)
    palm = p.addons["strut"].drag - fitted("strut", **BLADE).addons["strut"].drag
    # From 17.16 N at 6 m, as δ goes with x^0.8.
    assert palm == approx(17.16 * (6 / (p.wetted_length - 1)) ** (0.8 / 3), rel=3e-4)


def test_shaft():
    p = fitted("shaft", **SHAFT)
    lift, drag = p.addons["shaft"].lift, p.addons["shaft"].drag
    assert lift == approx(238.4, abs=0.05)
    assert drag - lift * math.tan(math.radians(p.trim_deg)) == approx(94.89, abs=0.005)


def test_a_shaft_of_50_mm_is_flagged_from_12_meters_a_second():
    p = fitted("shaft", attrs.evolve(BOAT, speed=[11.8, 12]), **SHAFT)
    assert p.in_range.tolist() == [True, False]


@pytest.mark.parametrize(("parameters", "factor"), [({}, 1.75), ({"form_factor": 3}, 3)])
def test_a_skeg_takes_the_hulls_friction(parameters, factor):
    p = fitted("skeg", wetted_area=0.4, **parameters)
    assert p.addons["skeg"].drag == approx(Q * 0.4 * skin(p.wetted_length) * factor)


@pytest.mark.parametrize(
    ("given", "length", "leg", "chord", "thickness"),
    [
        ({}, 0.6, 0.15, 0.36, 0.0432),
        ({"length": 0.7, "depth": 0.3, "chord": 0.4, "thickness": 0.06}, 0.7, 0.24, 0.4, 0.06),
    ],
)
def test_gear_case(given, length, leg, chord, thickness):
    form = 1 + 1.5 * (0.12 / length) ** 1.5 + 7 * (0.12 / length) ** 3
    torpedo = Q * math.pi * 0.12 * length * skin(length) * form
    expected = torpedo + blade(chord, leg, thickness / chord) + 0.24 * Q * thickness**2
    assert fitted("gear-case", diameter=0.12, **given).addons["gear-case"].drag == approx(expected)


@pytest.mark.parametrize("moved", [False, True])
@pytest.mark.parametrize(
    ("name", "forward", "up"),
    [
        ("rudder", 0, -0.15),
        ("strut", 0.3, -0.15),
        ("shaft", math.cos(math.radians(12)), -math.sin(math.radians(12))),
        ("skeg", 1, -0.1),
        ("gear-case", 0, -0.105),
    ],
)
def test_where_each_acts(name, forward, up, moved):
    position = {"forward": -0.4, "up": -0.5} if moved else {}
    p = fitted(name, **SHAPED[name], **position)
    sin, cos = math.sin(math.radians(p.trim_deg)), math.cos(math.radians(p.trim_deg))

    def about_transom(lift, drag, forward=forward, up=up):
        return lift * (forward * cos - up * sin) + drag * (forward * sin + up * cos)

    own = about_transom(p.addons[name].lift, p.addons[name].drag, **position)
    assert p.moment + own == approx(about_transom(20e3, p.total_drag, 2.4, 0.7))
    assert p.trim_deg < planing.evaluate("savitsky", BOAT).trim_deg


@pytest.mark.parametrize("name", SHAPED)
def test_count(name):
    held = attrs.evolve(BOAT, trim_deg=4, lcg=None, vcg=None)
    one = fitted(name, held, **SHAPED[name]).addons[name]
    many = fitted(name, held, **SHAPED[name], count=[0, 2]).addons[name]
    assert many.drag == approx([0, 2 * one.drag])
    assert many.lift == approx([0, 2 * one.lift])


@pytest.mark.parametrize("name", SHAPED)
def test_a_part_of_no_size_has_no_drag(name):
    assert fitted(name, **dict.fromkeys(SHAPED[name], 0)).addons[name].drag == 0


def test_a_plain_percentage():
    p, bare = fitted("appendages", percent=[0, 10]), planing.evaluate("savitsky", BOAT)
    assert p.total_drag == approx(bare.drag * np.array([1, 1.1]))
    assert p.trim_deg == approx(bare.trim_deg)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("rudder", BLADE | {"thickness": 20}, "thickness is 20 m.*chord of 0.2 m"),
        ("strut", BLADE | {"thickness": [0.02, 20]}, "thickness is 20 m"),
        ("strut", BLADE | {"palm_height": 0.01}, "Give both"),
        ("shaft", {"length": 2, "diameter": 50}, "diameter is 50 m"),
        ("gear-case", {"diameter": 120, "length": 0.6}, "diameter is 120 m"),
        ("skeg", {"wetted_area": 1, "count": 1.5}, "whole number"),
        ("appendages", {"percent": -5}, "from 0 to 100"),
    ],
)
def test_impossible_input(name, parameters, message):
    with pytest.raises(planing.InputError, match=message):
        fitted(name, **parameters)
