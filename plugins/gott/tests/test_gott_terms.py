"""Each term of the forces, on sparse runs of a prism whose every part is worked out here."""

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import planing
from planing_gott import equations

G = 9.80665
TANK = planing.Water(density=1000, viscosity=1e-6)
SEA = planing.Water(density=1025, viscosity=1.2e-6)
DRAFTS, SPEEDS = np.array([0.05, 0.1, 0.2, 0.3, 0.4]), np.array([12.0, 10, 8, 6, 5])
FRICTION, ARM = 0.004, 0.7


def prism(h, speed, beam=0.3, trim_deg=6, deadrise_deg=15, density=1000):
    """The planted law, at a draft of `h` beams. Forces are (lift, drag)."""
    trim, deadrise = np.radians([trim_deg, deadrise_deg])
    sin, cos = np.sin(trim), np.cos(trim)
    keel, head = h * beam / sin, density * speed**2 / 2
    # The mean depth over a rectangle as long as the keel, and never a suction (section 6).
    mean_depth = np.maximum(h * beam / 2 - beam / 4 * np.tan(deadrise) * cos, 0)
    static = density * G * mean_depth * beam * keel
    # Savitsky's eq. 3: a trapezoid, or a triangle while the chines are dry.
    lag = beam * np.tan(deadrise) / (np.pi * np.tan(trim))
    length = np.where(keel > lag, keel - lag / 2, keel / 2)
    area = length * beam * keel / np.maximum(keel, lag) / np.cos(deadrise)
    friction = FRICTION * head * area
    dynamic_lift = 2.5 * sin * h**0.8 * head * beam**2
    pressure_lift = dynamic_lift + friction * sin
    parts = {
        "hydrostatic": np.array([static * cos, static * sin]),
        "hydrodynamic": np.array([pressure_lift, pressure_lift * np.tan(trim)]),
        "friction": np.array([-friction * sin, friction * cos]),
    }
    lift, drag = sum(parts.values())
    moment = static * keel / 3 + dynamic_lift * ARM * length
    return parts | {
        "lift": lift, "drag": drag, "moment": moment, "keel": keel, "length": length, "area": area,
    }  # fmt: skip


def table(deadrise_deg=15, **columns):
    law = prism(DRAFTS, SPEEDS, deadrise_deg=deadrise_deg)
    runs = planing.TankTable(
        beam=0.3, deadrise_deg=deadrise_deg, density=1000, viscosity=1e-6, trim_deg=6, speed=SPEEDS,
        draft=0.3 * DRAFTS, load=law["lift"], drag=law["drag"], moment=law["moment"],
    )  # fmt: skip
    return attrs.evolve(runs, **columns)


def captive(tank, h, speed, beam=0.3, trim_deg=6, water=TANK, roughness=0.0, rescale=False):
    hull = planing.Hull(beam=beam, deadrise_deg=tank.deadrise_deg[0], roughness_allowance=roughness)
    state = planing.State(hull=hull, water=water, speed=speed, trim_deg=trim_deg, draft=h * beam)
    return planing.evaluate(planing.method("gott", tank=tank, rescale_friction=rescale), state)


def part(prediction, name):
    return np.array([prediction.components[name].lift, prediction.components[name].drag])


def broken(prediction):
    return {e.limit.quantity: (*e.values, *e.bounds) for e in prediction.broken_limits}


def schoenherr(reynolds):
    return brentq(lambda c: 0.242 / c**0.5 - np.log10(reynolds * c), 1e-4, 0.1, xtol=1e-15)


@pytest.mark.parametrize("h", [0.05, 0.3])
def test_hydrostatic_parts_against_the_pressure_integral(h):
    trim, deadrise = np.radians([12, 20])

    def strip(y, sign):
        def depth(x):
            return h - x * np.sin(trim) - y * np.tan(deadrise) * np.cos(trim)

        keel = h / np.sin(trim)
        waterline = max(depth(0) / np.sin(trim), 0)
        return sign * quad(depth, *((0, waterline) if sign > 0 else (waterline, keel)))[0]

    expected = [2 * quad(strip, 0, 0.5, args=(sign,))[0] for sign in (1, -1)]
    assert equations.hydrostatic_parts(h, trim, deadrise) == approx(expected, rel=1e-5)


def test_hydrostatic_coefficients_of_a_flat_plate():
    # A triangle of pressure, 0.6 beams long and 0.3 deep.
    found = equations.hydrostatic_coefficients(0.3, np.radians(30), 0.0)
    assert found == approx({"lift": 0.09 * 0.75**0.5, "drag": 0.045, "moment": 0.09 * 0.2})


@pytest.mark.parametrize(
    ("deadrise_deg", "trim_deg"), [(15, 6), (0, 6), (0, 9)], ids=["wedge", "flat", "untested trim"]
)
def test_each_part_on_another_hull_at_another_speed(deadrise_deg, trim_deg):
    h = np.array([0.06, 0.12, 0.17, 0.35])
    law = prism(h, 7.0, 0.8, trim_deg, deadrise_deg, 1025)
    p = captive(table(deadrise_deg), h, 7.0, 0.8, trim_deg, SEA)
    for name in ("hydrostatic", "hydrodynamic", "friction"):
        assert part(p, name) == approx(law[name]), name
    for name in ("lift", "drag", "moment"):
        assert getattr(p, name) == approx(law[name]), name
    assert p.wetted_length == approx(law["length"])
    assert p.keel_length == approx(law["keel"])


def test_the_draft_that_carries_a_load():
    hull, load = planing.Hull(beam=0.3, deadrise_deg=15), prism(0.25, 7.0)["lift"]
    state = planing.State(hull=hull, water=TANK, speed=7, trim_deg=6, load=load)
    p = planing.evaluate(planing.method("gott", tank=table(), rescale_friction=False), state)
    assert p.draft == approx(0.075)
    assert "computed hydrostatics" in p.provenance("draft").note


def test_measured_wetted_lengths_stretch_the_prisms():
    runs = table(wetted_length=1.4 * prism(DRAFTS, SPEEDS)["length"])
    h = np.array([0.08, 0.35])
    law, p = prism(h, 9.0, 0.6), captive(runs, h, 9.0, 0.6)
    assert p.wetted_length == approx(1.4 * law["length"])
    assert p.keel_length == approx([law["keel"][0], 1.4 * law["length"][1]])
    assert p.moment == approx(law["moment"])


@pytest.mark.parametrize("roughness", [0, 0.0004])
def test_rescaled_friction_and_roughness(roughness):
    model, ship = prism(0.2, 8.0), prism(0.2, 20.0, 3.0, density=1025)
    scale = schoenherr(20 * ship["length"] / 1.2e-6) / schoenherr(8 * model["length"] / 1e-6)
    friction = ship["friction"] * (scale + roughness / FRICTION)
    p = captive(table(), 0.2, 20.0, 3.0, water=SEA, roughness=roughness, rescale=True)
    assert part(p, "friction") == approx(friction)
    assert [p.lift, p.drag] == approx(ship["hydrostatic"] + ship["hydrodynamic"] + friction)


def test_without_rescaling_roughness_is_flagged_and_not_added():
    p = captive(table(), 0.2, 8.0, roughness=0.0004)
    assert p.drag == approx(prism(0.2, 8.0)["drag"])
    assert broken(p) == {"roughness_allowance": approx((0.0004, 0))}


def test_runs_without_drag_give_the_whole_lift_and_no_part_of_the_drag():
    p = captive(table(drag=np.nan), 0.25, 7.0)
    assert p.lift == approx(prism(0.25, 7.0)["lift"])
    assert np.isnan([each.drag for each in p.components.values()]).all()


@pytest.mark.parametrize(
    "change", [{"h": 0.6}, {"h": 0.03}, {"trim_deg": 8}, {"speed": 4}, {"h": 0.05, "speed": 5}]
)
def test_a_point_away_from_the_runs_is_flagged_and_derived(change):
    p = captive(table(), **{"h": 0.2, "speed": 8} | change, rescale=True)
    assert set(broken(p)) == {"drag_distance"}
    assert p.provenance("lift").basis == "derived"


def test_without_rescaling_another_scale_is_flagged():
    p = captive(table(), 0.2, 8 * 10**0.5, beam=3)
    # The runs on either side of this one, at 6 and 10 m/s, nearly cancel.
    assert broken(p) == {"beam_reynolds": approx((2.4e6 * 10**1.5, 3 * 2.4e6), rel=0.02)}


def test_misfit_is_the_error_of_a_run_read_between_its_neighbors():
    runs = table()[1:4]
    heavy = attrs.evolve(runs, load=runs.load * [1, 1.25, 1], drag=np.nan, moment=np.nan)
    assert broken(captive(heavy, 0.2, 8.0)) == {"misfit": approx((1 - 1 / 1.25, 0.15))}


def test_runs_begin_to_count_at_a_speed_coefficient_of_one_and_a_half():
    speeds = np.array([1.49, 1.51]) * (0.3 * G) ** 0.5
    slow = attrs.evolve(table()[:2], speed=speeds, run=["under", "over"])
    reduction = planing.reduce_tank("gott", planing.TankTable.joined([table(), slow]))
    assert [run.split()[-1] for run, _ in reduction.left_out] == ["under"]


@pytest.mark.parametrize("rescale", [True, False])
def test_friction_from_the_details(rescale):
    model, ship = prism(0.2, 8.0), prism(0.2, 20.0, 3.0)
    point = planing.hooks.Point(
        beam=np.array([3.0]),
        deadrise_deg=np.array([15.0]),
        roughness_allowance=np.array([0.0004]),
        density=np.array([1025.0]),
        viscosity=np.array([1.2e-6]),
        speed=np.array([20.0]),
        trim_deg=np.array([6.0]),
        draft=np.array([0.2 * 3]),
        load=np.array([np.nan]),
    )
    forces = planing.method("gott", tank=table(), rescale_friction=rescale).plugin.forces(point)
    area, coefficient = forces.detail("wetted_area"), forces.detail("friction_coefficient")

    assert "bottom_speed" not in forces.details
    assert area == approx(ship["area"])
    if rescale:
        reynolds = forces.detail("reynolds_number")
        assert reynolds == approx(20 * ship["length"] / 1.2e-6)
        form_factor = FRICTION / schoenherr(8 * model["length"] / 1e-6)
        assert coefficient == approx(form_factor * schoenherr(reynolds.item()) + 0.0004)
    else:
        assert "reynolds_number" not in forces.details
        assert coefficient == approx(FRICTION)
    along_keel = 0.5 * 1025 * 20**2 * area * coefficient
    (friction,) = (part for part in forces.components if part.kind == "friction")
    assert friction.drag == approx(along_keel * np.cos(np.radians(6)))
