"""The step impact against Milwitzky's solution (NACA TN 1516) and a separate integration."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import planing

G, TRIM, DEADRISE = 9.80665, math.radians(6), math.radians(22.5)
SEA = planing.Water(density=1025, viscosity=1.2e-6)
FUNCTIONS = {"steiner": (1.19 / math.tan(DEADRISE)) ** 2, "wagner": 9}


def land(beam=20.0, deadrise_deg=22.5, **changes):
    arguments = {"weight": 2000 * G, "speed": 30, "trim_deg": 6, "flight_path_deg": 4} | changes
    hull = planing.Hull(beam=beam, deadrise_deg=deadrise_deg)
    return planing.landing(hull=hull, water=SEA, methods=["steiner"], **arguments)


def water_terms(y, forward, beam, function):
    """Eq. 2, 22 and 23 at 22.5° and 6°, with the added mass summed section by section."""
    sin, cos, tan_b = math.sin(TRIM), math.cos(TRIM), math.tan(DEADRISE)
    z = beam / 2 * tan_b
    if y <= z * cos:
        end_loss, volume = 1 - sin / cos / (2 * tan_b), y**3 / (3 * sin * tan_b)
    else:
        end_loss = 1 - z * sin * (y - z / 2) / (y**2 * tan_b)
        volume = z * (y**2 - z * y + z**2 / 3) / (sin * tan_b)
    depths = np.minimum(np.linspace(0, y / cos, 2001), z)  # from the bow to the step
    sections = math.pi / 2 * 1025 * function * end_loss * depths**2
    return {
        "step_section": sections[-1],
        "added_mass": np.trapezoid(sections, dx=y / sin / 2000),
        # Eq. 18's vertical force, over (V sin τ)² and resolved normal to the keel.
        "steady_flow": 0.790 * 1025 / 2 * beam * max(y - z * cos, 0) / sin,
        "buoyancy": 1025 * G * volume / cos,
        "c_g": max(0.4, 1 - 3.1 * tan_b * math.sqrt(G * depths[-1] / tan_b) / forward),
    }


def integrated(mass, beam, function, speed, path_deg, wing_lift, times):
    """Draft and load factor of one float, by Newton's law in horizontal and vertical speeds."""
    sin, cos = math.sin(TRIM), math.cos(TRIM)

    def motion(state):
        y, forward, sink = state
        water = water_terms(max(y, 0), forward, beam, function)
        normal, along = max(forward * sin + sink * cos, 0), forward * cos - sink * sin
        # Water gains momentum as the wetted keel lengthens, and as sections leave by the step.
        gained = water["step_section"] * normal * (sink / sin + along)
        push = water["c_g"] * gained + water["steady_flow"] * normal**2 + water["buoyancy"]
        weight, added = (1 - wing_lift) * mass * G * cos, water["c_g"] * water["added_mass"]
        rate = (weight - push) / (mass + added)
        return [sink, rate * sin, rate * cos], (push + added * rate) * cos / (mass * G)

    path = math.radians(path_deg)
    start = [0, speed * math.cos(path), speed * math.sin(path)]
    states = solve_ivp(
        lambda _, state: motion(state)[0],
        (0, times[-1]),
        start,
        t_eval=times,
        rtol=1e-8,
        atol=1e-10,
    ).y
    return states[0], np.array([motion(state)[1] for state in states.T])


@pytest.mark.parametrize(
    ("floats", "beam", "speed", "path_deg", "wing_lift"),
    [(1, 0.6, 30, 4, 1.0), (2, 0.7, 14, 10, 2 / 3), (2, 3.0, 20, 6, 0.5)],
    ids=["wet chines", "slow twin floats", "dry twin floats"],
)
def test_history_meets_a_separate_integration(floats, beam, speed, path_deg, wing_lift):
    result = land(beam, floats=floats, speed=speed, flight_path_deg=path_deg, wing_lift=wing_lift)
    for label, function in zip(("steiner", "steiner (wagner)"), FUNCTIONS.values(), strict=True):
        impact = result.impacts[label]
        draft, load_factor = integrated(
            2000 / floats, beam, function, speed, path_deg, wing_lift, impact.time
        )
        chine = beam / 2 * math.tan(DEADRISE) * math.cos(TRIM)
        assert (draft.max() > 1.5 * chine) == (beam < 1)
        assert impact.draft == approx(draft, abs=1e-4 * draft.max())
        assert impact.greatest_draft == approx(draft.max(), rel=1e-4)
        # The plugin spreads the step between eq. 22 and 23 over 0.2% of the draft.
        apart = abs(draft / chine - 1.001) > 0.0015
        assert impact.load_factor[apart] == approx(load_factor[apart], abs=2e-4 * load_factor.max())
        assert impact.peak_load_factor == approx(load_factor.max(), rel=1e-3)


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize(("draft", "speed"), [(0.05, 12), (0.4, 12), (0.4, 2)])
def test_each_impact_term(draft, speed, name):
    point = planing.hooks.Point(*np.array([0.8, 22.5, 0, 1025, 1.2e-6, speed, 6, draft, np.nan]))
    terms = planing.method("steiner").plugin.impact(point)[name]
    water = water_terms(draft, speed, 0.8, FUNCTIONS[name])
    assert terms.added_mass == approx(water["added_mass"])
    assert terms.momentum == approx(water["step_section"] / math.tan(TRIM))
    assert terms.steady_flow == approx(water["steady_flow"])
    assert terms.buoyancy == approx(water["buoyancy"])
    assert terms.gravity_factor == approx(water["c_g"])
    assert terms.chine_draft == approx(0.4 * math.tan(DEADRISE) * math.cos(TRIM))
    assert [(each.quantity, each.low, each.high) for each in terms.limits] == [
        ("deadrise_deg", 10, 30)
    ]


@pytest.mark.parametrize(
    ("kappa", "peak", "draft"),
    [(0, 0.6123, 0.6586), (0.2, 0.7909, 0.6138), (0.5, 1.0677, 0.5574), (1, 1.5364, 0.4836),
     (2, 2.4515, 0.3836), (5, 4.8672, 0.2452), (10, 8.1398, 0.1629)],
)  # fmt: skip
def test_milwitzky_table(kappa, peak, draft):
    sin, cos = math.sin(TRIM), math.cos(TRIM)
    path = math.atan(sin * cos / (kappa + sin**2))
    k = math.pi / 2 * 1025 * 9 * (1 - math.tan(TRIM) / (2 * math.tan(DEADRISE)))
    scale = (k / (3 * 2000 * sin * cos**2)) ** (1 / 3)
    impact = land(flight_path_deg=math.degrees(path), inertia_only=True).impacts["steiner (wagner)"]
    assert impact.peak_load_factor * G / ((30 * math.sin(path)) ** 2 * scale) == approx(
        peak, rel=0.005
    )
    assert impact.draft_at_peak * scale == approx(draft, rel=0.005)


def test_worked_landing():
    impact = land(inertia_only=True).impacts["steiner (wagner)"]
    assert (impact.peak_load_factor, impact.draft_at_peak) == approx((2.413, 0.1573), rel=5e-4)
    assert np.isnan(impact.chine_time)


def test_wet_chines_relieve_the_load_and_the_water_never_pulls():
    wide, narrow = (land(beam).impacts["steiner"] for beam in (20.0, 0.4))
    assert narrow.peak_load_factor < wide.peak_load_factor
    assert np.interp(narrow.chine_time, narrow.time, narrow.draft) == approx(
        0.2 * math.tan(DEADRISE) * math.cos(TRIM), rel=1e-3
    )
    assert narrow.load_factor.min() >= 0
    assert narrow.draft[-1] == approx(0, abs=1e-9)


@pytest.mark.parametrize("beam", [20.0, 0.4])
def test_impulse_of_the_load_factor_is_the_change_in_sink_speed(beam):
    impact = land(beam, wing_lift=2 / 3).impacts["steiner"]
    down = slice(impact.draft.argmax() + 1)
    impulse = np.trapezoid(impact.load_factor[down] - 1 / 3, impact.time[down]) * G
    assert impulse == approx(30 * math.sin(math.radians(4)), rel=0.01)


@pytest.mark.parametrize("draft", [0.05, 0.4])
def test_impact_terms_in_level_motion_give_the_planing_lift(draft):
    values = [1.0, 22.5, 0.0, 1025.0, 1.2e-6, 12.0, 6.0, draft, np.nan]
    plugin, point = planing.method("steiner").plugin, planing.hooks.Point(*np.array(values))
    terms = plugin.impact(point)["steiner"]
    normal = (terms.gravity_factor * terms.momentum + terms.steady_flow) * (
        12 * math.sin(TRIM)
    ) ** 2
    assert (normal + terms.buoyancy) * math.cos(TRIM) == approx(plugin.forces(point).lift)


def test_a_sink_speed_is_a_flight_path():
    by_path, by_sink = land(flight_path_deg=30), land(flight_path_deg=None, sink_speed=15)
    assert by_sink.impacts["steiner"].peak_load_factor == approx(
        by_path.impacts["steiner"].peak_load_factor
    )
    inputs = by_path.to_dict()["inputs"]
    assert (inputs["sink_speed"], inputs["flight_path_deg"]) == approx((15, 30))
    for descent in ({"sink_speed": 30}, {"sink_speed": 0}, {"flight_path_deg": 84.1}):
        with pytest.raises(planing.InputError, match=next(iter(descent))):
            land(**{"flight_path_deg": None} | descent)


def test_a_hull_that_stays_in_the_water_is_followed_to_the_top_of_its_rebound():
    impact = land(3.0, speed=9, flight_path_deg=8, wing_lift=0).impacts["steiner"]
    assert 0 < impact.draft[-1] < impact.greatest_draft
    sinking = np.diff(impact.draft) / np.diff(impact.time)
    assert sinking[-1] == approx(0, abs=0.02 * abs(sinking.min()))


def test_regulation_figure():
    knot, pound = 1852 / 3600, 0.45359237 * G
    for floats in (1, 2):
        result = land(
            deadrise_deg=20, weight=floats * 4000 * pound, stall_speed=55 * knot, floats=floats
        )
        assert result.regulation_load_factor == approx(4.486, abs=1e-3)
    assert land(stall_speed=10).regulation_load_factor == 2.33


def test_limits_are_carried_through():
    assert land().impacts["steiner"].in_range
    assert any(
        "conclusion" in note or "impacts only" in note
        for note in land(deadrise_deg=35).impacts["steiner"].notes
    )
    assert "flat-plate" in land(deadrise_deg=0).not_applicable["steiner"]
