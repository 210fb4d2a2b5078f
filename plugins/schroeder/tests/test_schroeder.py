"""Every case against his rule, a planted law, and Chambliss and Boyd's runs."""

import attrs
import numpy as np
import pytest
from pytest import approx

import planing
from planing.hooks import LoadSchedule
from planing_schroeder import equations

SPEED = np.array([2.0, 4.0, 6.0, 9.0])
WATER = planing.Water(density=1000, viscosity=1e-6)


def winged(weight, getaway_speed, wind=0.0):
    return lambda speed: weight * (1 - ((speed + wind) / getaway_speed) ** 2)


def constant(load):
    return lambda speed: load + 0 * speed


@pytest.mark.parametrize(
    ("old", "new", "ratio"),
    [
        (constant(6.5), constant(5.5), equations.ratio_between_constant_loads(6.5, 5.5)),
        (constant(13.52), winged(13.52, 11.34), equations.ratio_to_wing_borne(SPEED, 11.34)),
        (
            winged(11.12, 9.53),
            winged(8.34, 8),
            equations.ratio_between_wings(SPEED, 11.12, 9.53, 8.34, 8),
        ),
        (winged(10, 25), winged(10, 25, 5), equations.ratio_in_head_wind(SPEED, 25, 5)),
    ],
)
def test_each_case_keeps_speed_squared_over_load(old, new, ratio):
    new_speed = SPEED * np.sqrt(ratio)
    assert new_speed**2 / new(new_speed) == approx(SPEED**2 / old(SPEED))
    assert equations.ratio_to_schedule(SPEED, old(SPEED), new) == approx(ratio)


def test_the_two_corrected_equations():
    assert 1 / equations.ratio_between_wings(6, 11.12, 9.53, 8.34, 8) == approx(1.36732, abs=1e-5)
    assert equations.speed_in_head_wind(15, 25, 5) == approx(13.00676, abs=1e-5)
    assert equations.ratio_in_head_wind(15, 25, 5) == approx(0.751892, abs=1e-6)


@pytest.mark.parametrize(
    ("kg", "kmh", "model"), [(2920, 100, (13.52, 11.34)), (2400, 84, (11.11, 9.53))]
)
def test_froude_scaling_of_his_examples(kg, kmh, model):
    factors = equations.froude_factors(1 / 6)
    assert (kg * factors["force"], kmh / 3.6 * factors["speed"]) == approx(model, abs=0.005)


def law(trim_deg, speed, load, beam=0.3):
    ratio = 1000 * (speed * beam) ** 2 / load
    friction = (0.05 + 0.002 * ratio + 2 / ratio) * 4 / trim_deg
    return (
        load * (np.tan(np.radians(trim_deg)) + friction),
        load * beam * (0.3 + 30 / ratio),
        beam * 0.6 / ratio**0.5,
    )


def table():
    trim, speed = (each.ravel() for each in np.meshgrid([4.0, 6.0], np.linspace(7, 16, 10)))
    drag, moment, draft = law(trim, speed, 200.0)
    return planing.TankTable(
        beam=0.3, deadrise_deg=15, density=1000, viscosity=1e-6, speed=speed, trim_deg=trim,
        load=200.0, drag=drag, moment=moment, draft=draft,
    )  # fmt: skip


def predict(tank, beam=0.3, deadrise_deg=15, **condition):
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise_deg), water=WATER, **condition
    )
    return planing.evaluate(planing.method("schroeder", tank=tank), state)


@pytest.mark.parametrize(
    ("trim", "load", "beam"), [(4, 120, 0.3), (6, 450, 0.3), (5, 300, 0.3), (4, 1500, 0.6)]
)
def test_planted_law_is_recovered_at_other_loads_trims_and_beams(trim, load, beam):
    speed = np.linspace(8.3, 14.1, 9) * np.sqrt(load / 200) * 0.3 / beam
    p = predict(table(), beam, speed=speed, trim_deg=trim, load=load)
    assert np.array([p.drag, p.moment, p.draft]) == approx(
        np.array(law(trim, speed, load, beam)), rel=0.005
    )


def test_captive_needs_drafts():
    draft = law(4, 10.0, 150.0)[2]
    assert predict(table(), speed=10, trim_deg=4, draft=draft).lift == approx(150, rel=0.005)
    p = predict(attrs.evolve(table(), draft=np.nan), speed=10, trim_deg=4, draft=draft)
    assert p.outcome == "not applicable"


def test_two_dead_rises_cannot_show_that_blending_works():
    both = planing.TankTable.joined([table(), attrs.evolve(table(), deadrise_deg=25)])
    p = predict(both, deadrise_deg=[15, 20, 25, 31], speed=12, trim_deg=4, load=200)
    assert p.outcome.tolist() == ["in range", "out of range", "in range", "not applicable"]


def test_chambliss_and_boyd_from_one_load_to_the_others():
    runs = planing.shipped_runs("Chambliss and Boyd 1953")
    runs = runs[runs.trim_deg == 4]
    base = abs(runs.load_coefficient - 10.65) < 0.01
    rest = runs[~base]
    state = planing.State(
        hull=planing.Hull(beam=rest.beam, deadrise_deg=20),
        water=planing.Water(density=rest.density, viscosity=rest.viscosity),
        speed=rest.speed, trim_deg=4, load=rest.load,
    )  # fmt: skip
    p = planing.evaluate(planing.method("schroeder", tank=runs[base]), state)
    assert (base.sum(), len(rest)) == (3, 4)
    assert p.drag == approx(rest.drag, rel=0.02)
    assert (~p.in_range).sum() == 1


def test_buoyancy_is_flagged_in_the_state_and_in_the_test():
    def broken(tank, load):
        p = predict(tank, speed=9 * np.sqrt(load / 200), trim_deg=4, load=load)
        return [e.limit.quantity for e in p.broken_limits if "buoyancy" in e.limit.quantity]

    deep = attrs.evolve(table(), draft=2 * table().draft)
    assert broken(table(), 200) == []
    assert broken(table(), 20) == ["buoyancy"]
    assert broken(deep, 2000) == ["test_buoyancy"]
    assert broken(deep, 200) == []  # the test's own buoyancy is in its curves


def test_converting_a_table():
    runs = table()
    schedule = LoadSchedule(weight=1200, getaway_speed=30, head_wind=4)
    new = planing.convert_tank(runs, schedule, scale=2, method="schroeder")
    assert new.load == approx(winged(1200, 30, 4)(new.speed))
    assert np.array([new.drag, new.moment, new.draft]) == approx(
        np.array(law(new.trim_deg, new.speed, new.load, 0.6))
    )
    assert "converted" in new.title
    with pytest.raises(planing.InputError, match="head wind"):
        planing.convert_tank(runs, attrs.evolve(schedule, head_wind=31), method="schroeder")


def test_a_scaled_table_keeps_the_models_reynolds_number():
    big = planing.convert_tank(table(), scale=20, method="schroeder")
    p = predict(big, 6.0, speed=12 * 20**0.5, trim_deg=4, load=200 * 20**3)
    assert [each.limit.quantity for each in p.broken_limits] == ["beam_reynolds"]


AT_REST = {
    "waterline_length": 1.4,
    "waterline_beam": 0.29,
    "rest_draft": 0.08,
    "wetted_area": 0.5,
    "entrance_angle_deg": 22,
    "transom_ratio": 0.8,
}
AS_BUILT = {"bottom_area": 0.4, "flap_chord": 0.05, "flap_span": 0.2, "flap_angle_deg": 5}


def particulars(runs, row, names):
    return [getattr(runs, name)[row] for name in names]


def test_particulars_and_flaps_scale_with_size():
    big = planing.convert_tank(
        attrs.evolve(table(), **AT_REST, **AS_BUILT), scale=10, method="schroeder"
    )
    assert particulars(big, 0, AT_REST) == approx([14, 2.9, 0.8, 50, 22, 0.8])
    assert particulars(big, 0, AS_BUILT) == approx([40, 0.5, 2, 5])


def test_particulars_at_rest_hold_only_where_the_load_stays():
    runs = attrs.evolve(table()[:2], load=[200, 150], **AT_REST, **AS_BUILT)
    new = planing.convert_tank(runs, constant(1600), scale=2, method="schroeder")
    assert particulars(new, 0, AT_REST) == approx([2.8, 0.58, 0.16, 2, 22, 0.8])
    assert np.isnan(particulars(new, 1, AT_REST)).all()
    assert particulars(new, 1, AS_BUILT) == approx([1.6, 0.1, 0.4, 5])
    assert any("at rest" in note for note in new.assumptions)


@pytest.mark.parametrize(("given", "load"), [(AS_BUILT, 300), (AT_REST, 200)])
def test_no_word_of_particulars_when_none_is_dropped(given, load):
    new = planing.convert_tank(attrs.evolve(table(), **given), constant(load), method="schroeder")
    assert not any("at rest" in note for note in new.assumptions)


@pytest.mark.parametrize(
    ("source", "test"),
    [
        ("Shoemaker 1934", "calibration"),
        ("Gaylo and Roske 2019", "independent"),
        ("Hetharia 2021", "independent"),
    ],
)
def test_runs_that_it_was_chosen_on_are_calibration(source, test):
    scores = planing.validate(planing.shipped_runs(source), ["schroeder"]).scores
    assert {score.test for score in scores} == {test}
