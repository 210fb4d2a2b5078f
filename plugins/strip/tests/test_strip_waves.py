"""Head seas, against a prototype's values, linear theory, and the same runs made finer."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import planing
from planing.hooks import AddedForce, Description, hookimpl
from planing_strip import peaks, sea

G, BEAM = 9.80665, 0.2286
LENGTH = 5 * BEAM
RESULTS = ("heave_amplitude", "pitch_amplitude_deg", "cg_acceleration", "bow_acceleration")
# Run, H/b and λ/length; heave, pitch, the two accelerations, and added drag over load.
PROTOTYPE = [
    ("A", 0.222, 2, 0.685, 0.706, 0.74, 3.11, 0.057),
    ("B", 0.111, 1.5, 0.402, 0.277, 0.70, 2.29, 0.006),
    ("B", 0.111, 3, 1.413, 1.637, 0.50, 1.95, 0.016),
    ("B", 0.111, 6, 1.232, 1.538, 0.11, 0.14, 0.000),
]


def respond(state, fineness=1.0, **waves):
    method = planing.method("strip", fineness=fineness)
    return planing.waves(state, methods=[method], **waves).responses["strip"]


def results(response):
    return np.array([getattr(response, name) for name in RESULTS])


def broken(response):
    return {each.limit.quantity for each in response.broken_limits}


@pytest.fixture(scope="module")
def regular(fridsma):
    letters, height, wavelength, *_ = zip(*PROTOTYPE, strict=True)
    sizes = {"height": BEAM * np.array(height), "wavelength": LENGTH * np.array(wavelength)}
    return respond(fridsma(letters), **sizes)


@pytest.mark.parametrize("row", range(len(PROTOTYPE)))
def test_the_prototypes_responses(regular, fridsma, row):
    heave, pitch, cg, bow, drag = PROTOTYPE[row][3:]
    assert (regular.heave[row], regular.pitch[row]) == approx((heave, pitch), rel=0.02)
    assert results(regular)[2:, row] == approx((cg, bow), rel=0.02, abs=0.005)
    assert regular.added_drag[row] / fridsma("B").load == approx(drag, abs=0.002)


def test_added_drag_is_always_flagged(regular):
    assert regular.in_range.all()
    assert not regular.drag_in_range.any()
    assert "Fridsma's bow" in regular.basis


def test_a_history_is_the_measured_stretch(regular, fridsma):
    run, number = regular.history(1), 2 * math.pi / (1.5 * LENGTH)
    period = 2 * math.pi / (math.sqrt(G * number) + number * fridsma("B").speed)
    assert run.time[-1] - run.time[0] == approx(6 * period)
    assert run.wave == approx(0.111 * BEAM / 2 * np.cos(2 * math.pi * run.time / period), abs=1e-6)
    assert np.ptp(run.rise) / 2 == approx(regular.heave_amplitude[1], rel=0.01)
    # The accelerations are those of the motion that is shown.
    heave, pitch = (
        np.diff(each, 2) / np.diff(run.time)[0] ** 2 / G
        for each in (run.rise, np.radians(run.trim_deg))
    )
    bow = heave * np.cos(np.radians(run.trim_deg[1:-1])) + (4.5 - 1.9) * BEAM * pitch
    assert np.std(heave - run.cg_acceleration[1:-1]) < 0.05 * np.std(heave)
    assert np.std(bow - run.bow_acceleration[1:-1]) < 0.05 * np.std(bow)


def test_halving_steps_and_cells_at_ten_degrees(fridsma):
    waves = {"height": 0.111 * BEAM, "wavelength": LENGTH * np.array([1.5, 2])}
    usual, fine = (results(respond(fridsma("I"), each, **waves)) for each in (1.0, 2.0))
    assert usual == approx(fine, rel=0.02)


def test_a_boat_rises_with_long_waves(fridsma):
    found = respond(fridsma("K"), 0.5, height=0.02, wavelength=20 * LENGTH)
    assert found.heave == approx(1, abs=0.05)
    assert "wavelength_ratio" in broken(found)


def test_his_lines_give_what_his_assumed_bow_gives(regular, fridsma, his_lines):
    state = attrs.evolve(fridsma("A"), hull=his_lines())
    found = respond(state, height=0.222 * BEAM, wavelength=2 * LENGTH)
    assert results(found) == approx(results(regular)[:, 0], rel=0.02)
    assert found.in_range


@attrs.frozen
class Plate:
    """Half a beam of bottom added aft."""

    @hookimpl
    def description(self):
        return Description(name="plate", version="1", citation="", provenance=[])

    @hookimpl
    def validity_range(self):
        return []

    @hookimpl
    def fit(self, hull):
        return hull.beam / 2

    @hookimpl
    def added_force(self, running):
        return AddedForce()


def test_bottom_added_aft_moves_as_a_longer_hull(regular, fridsma, his_lines):
    added = {"hull": his_lines(4.5), "lcg": 1.55 * BEAM, "addons": [planing.addon(Plate())]}
    found = respond(attrs.evolve(fridsma("A"), **added), height=0.222 * BEAM, wavelength=2 * LENGTH)
    assert results(found)[:3] == approx(results(regular)[:3, 0], rel=0.02)


def test_heave_in_low_waves_goes_with_the_whole_mass(fridsma):
    """Linear theory, for three craft whose bottoms carry one load while wings carry the rest.

    With too much inertia to pitch, the complex heave is F / (c + i ω b − ω² (a + M)). Only M
    differs among them, so the inverse of the heave is linear in it.
    """
    bare, masses = fridsma("B"), np.array([1.25, 2, 3.5])
    wing = planing.Wing(getaway_speed=bare.speed / np.sqrt(1 - 1 / masses))
    state = attrs.evolve(bare, load=masses * bare.load, wing=wing, gyradius=1000 * LENGTH)
    found = respond(state, 0.5, height=0.01 * BEAM, wavelength=2 * LENGTH)

    def inverse_heave(run):
        turning = np.exp(-2j * math.pi * 6 * run.time / np.ptp(run.time))  # six encounters
        return np.trapezoid(run.wave * turning) / np.trapezoid(run.rise * turning)

    light, middle, heavy = (inverse_heave(found.history(each)) for each in range(3))
    assert (heavy - light) / (middle - light) == approx((3.5 - 1.25) / (2 - 1.25), rel=0.02)


def test_full_size_is_the_model_scaled(regular, fridsma):
    s, scale = fridsma("B"), 16
    boat = planing.State(
        hull=planing.Hull(beam=BEAM * scale, deadrise_deg=20, length=LENGTH * scale),
        water=attrs.evolve(s.water, viscosity=s.water.viscosity * scale**1.5),
        speed=s.speed * scale**0.5,
        load=s.load * scale**3,
        **{name: getattr(s, name) * scale for name in ("lcg", "vcg", "gyradius")},
    )
    found = respond(boat, height=0.111 * BEAM * scale, wavelength=1.5 * LENGTH * scale)
    assert results(found) == approx(results(regular)[:, 1] * [scale, 1, 1, 1], rel=1e-4)
    assert found.added_drag == approx(regular.added_drag[1] * scale**3, rel=1e-4)


def test_a_roughness_height_reaches_the_waves(fridsma):
    """Townsin's allowance for a height must act as the same allowance given outright."""
    state = fridsma("A")
    rough = attrs.evolve(state, hull=attrs.evolve(state.hull, roughness_height=2e-3))
    p = planing.evaluate("strip", rough)
    allowances = np.linspace(0, 0.006, 25)
    trials = attrs.evolve(state, hull=attrs.evolve(state.hull, roughness_allowance=allowances))
    allowance = np.interp(p.drag, planing.evaluate("strip", trials).drag, allowances)
    same = attrs.evolve(state, hull=attrs.evolve(state.hull, roughness_allowance=allowance))
    first, second = (respond(s, 0.5, height=0.04, wavelength=2 * LENGTH) for s in (rough, same))
    assert allowance > 0.001
    assert first.added_drag == approx(second.added_drag, rel=1e-3)


def test_the_spectrum_is_pierson_and_moskowitzs():
    height = 0.4

    def moment(order, top):
        def spectrum(omega):  # the usual one-parameter form, in which 3.11 is 0.0324 g²
            return omega**order * 0.0081 * omega**-5 * math.exp(-0.0324 / (height**2 * omega**4))

        return quad(spectrum, 0.1, top)[0]

    peak = (0.8 * 0.0324 / height**2) ** 0.25
    train = sea.irregular(np.array([height]), 3, [0])
    variance = train.amplitude**2 / 2
    assert 4 * math.sqrt(variance.sum()) == approx(4 * math.sqrt(moment(0, 100)), rel=1e-3)
    mean = moment(1, 3 * peak) / moment(0, 3 * peak)
    assert (variance * train.frequency).sum() / variance.sum() == approx(mean, rel=0.01)
    assert sea.peak_wavelength(height) == approx(2 * math.pi / peak**2)


def test_a_cycle_has_one_peak_however_it_ripples():
    time = np.arange(0, 11, 0.001)
    signal = np.sin(2 * math.pi * time) + 0.3 * np.cos(24 * math.pi * time) ** 2
    found = peaks.crests(signal, peaks.down_crossings(np.sin(2 * math.pi * time)))
    assert found == approx([1.3] * 10, rel=0.01)


def test_a_low_irregular_sea_is_the_sum_of_regular_ones(fridsma):
    """Linear theory: a narrow-banded motion's mean amplitude is √(π/2) standard deviations."""
    state, height = fridsma("K"), 0.2 * BEAM
    omega = np.sqrt(2 * math.pi * G / (LENGTH * np.geomspace(6, 0.5, 14)))
    curve = respond(state, 0.5, height=0.05 * BEAM, wavelength=2 * math.pi * G / omega**2)
    spectrum = 0.0081 * G**2 * omega**-5 * np.exp(-3.11 / (height**2 * omega**4))
    heave, pitch = (
        math.sqrt(math.pi / 2 * np.trapezoid(each**2 * spectrum, omega))
        for each in (curve.heave, np.degrees(curve.pitch * omega**2 / G))
    )
    found = respond(state, 0.5, significant_height=height)
    assert results(found)[:2] == approx([heave, pitch], rel=0.1)
    assert found.bow_tenth > found.cg_tenth > found.cg_acceleration > 0


def test_a_seed_fixes_each_point_whatever_its_neighbors(fridsma):
    def run(letters, heights, seed):
        seas = {"significant_height": BEAM * np.array(heights), "seed": seed, "encounters": 20}
        return results(respond(fridsma(letters), 0.5, **seas))

    among = run("AK", [0.2, 0.3], 1)
    assert run("K", 0.3, 1) == approx(among[:, 1], rel=1e-6)
    assert run("K", 0.3, 2) != approx(among[:, 1], rel=1e-3)


def test_what_is_not_run_has_a_reason(fridsma):
    state = attrs.evolve(fridsma("B"), speed=[0, 6, 6, 6, 6])
    sizes = {"height": [0.02, 1e-7, 0.3, 0.02, 0.02], "wavelength": [3, 1e-6, 2, 1e5, 3]}
    found = respond(state, 0.5, **sizes)
    for reason, words in zip(found.reason, ("damping", "short", "break", "steps"), strict=False):
        assert words in reason
    assert np.isfinite(results(found)).all(axis=0).tolist() == [False] * 4 + [True]
    assert found.history(0) is None


def test_a_calm_sea_moves_only_an_unstable_hull(fridsma):
    state = attrs.evolve(fridsma("B"), speed=8, lcg=BEAM * np.array([1.9, 1.2]))
    found = respond(state, significant_height=0)
    assert (results(found)[:, 0] == 0).all()
    assert "unstable" in found.reason[1]


def test_a_boat_that_is_thrown_over_has_a_reason(fridsma):
    state = attrs.evolve(fridsma("B"), speed=12, lcg=0.8 * BEAM, gyradius=0.5 * BEAM)
    found = respond(state, 0.5, height=0.3, wavelength=4)
    assert "leaves the water for good" in found.reason
    assert np.isnan(found.cg_acceleration)
    assert abs(found.history().trim_deg[-1]) == approx(45, abs=2)
