"""Values printed in TM 1246, and states computed apart from this code."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import planing
from planing_sokolov import equations, table

KGF = 9.80665
PLATE = {
    "hull": planing.Hull(beam=0.3, deadrise_deg=0),
    "water": planing.Water(density=1000, viscosity=1e-6),
}
REFERENCE = planing.State(**PLATE, speed=6, trim_deg=4, draft=0.0181973)
# Table 1: λ, then ε in percent at 1° to 10°. Two misprints are corrected, as the README says.
TABLE_1 = np.loadtxt(Path(__file__).with_name("table-1.csv"), delimiter=",", skiprows=1)


def at_aspect(aspect, trim_deg, roughness=0.0, **options):
    """A plate of 0.3 m at 6 m/s, at the draft that gives his λ."""
    draft = 0.3 / aspect / options.get("wave_rise", 1.15) * np.sin(np.radians(trim_deg))
    hull = planing.Hull(beam=0.3, deadrise_deg=0, roughness_allowance=roughness)
    state = planing.State(**PLATE | {"hull": hull}, speed=6, trim_deg=trim_deg, draft=draft)
    return planing.evaluate(planing.method("sokolov", **options), state)


def test_reference_state():
    p = planing.evaluate("sokolov", REFERENCE)
    assert p.component("hydrostatic").lift == approx(6.809, abs=1e-3)
    assert p.component("hydrodynamic").lift == approx(95.509, abs=2e-3)
    assert p.component("friction").drag == approx(6.142, abs=1e-3)
    assert p.moment == approx(0.562 + 23.036, abs=2e-3)
    circulation = 2 * (np.cos(np.radians(4)) + 0.03 - 1) * 18000 * 0.09
    assert p.components["circulation"].lift == approx(circulation, rel=1e-5)
    assert p.in_range


@pytest.mark.parametrize("roughness", [0, 0.0004])
@pytest.mark.parametrize(
    ("aspect", "trim_deg", "epsilon", "options"),
    [(0.5, 9, 0.047, {}), (4, 3, 0.045, {"wave_rise": 1.3, "friction": 0.003})],
)
def test_every_term_follows_the_printed_equations(aspect, trim_deg, epsilon, options, roughness):
    alpha, gamma, b = np.radians(trim_deg), 1000 * 9.80665, 0.3 / aspect
    sin, cos, b0, area = np.sin(alpha), np.cos(alpha), b / options.get("wave_rise", 1.15), 0.3 * b
    q_s, pressure = 18000 * area, epsilon * (2 - epsilon)
    circulation = 2 * (cos + epsilon - 1) * q_s
    c_f = options.get("friction", 0.072 / (6 * b / 1e-6) ** 0.2) + roughness
    parts = {
        "hydrostatic": (
            gamma * np.sin(2 * alpha) * (2 * b0 - b) * area / 4,
            gamma * sin**2 * (2 * b0 - b) * area / 2,
        ),
        "circulation": (circulation, 0),
        "form": (pressure * cos * q_s - circulation, pressure * sin * q_s),
        "friction": (0, c_f * (1 - epsilon) ** 2 * cos * q_s),
    }

    p = at_aspect(aspect, trim_deg, roughness, **options)
    for name, expected in parts.items():
        assert (p.components[name].lift, p.components[name].drag) == approx(expected), name
    assert (p.lift, p.drag) == approx(np.sum(list(parts.values()), axis=0))
    assert p.moment == approx(
        gamma * 0.3 * b**2 * sin * (3 * b0 - 2 * b) / 6 + 1.58 * epsilon * q_s * b
    )
    assert (p.wetted_length, p.keel_length) == approx((b, b))


def test_tables_6_to_9():
    aspect, *printed = np.loadtxt(
        Path(__file__).with_name("tables-6-to-9.csv"), delimiter=",", skiprows=1
    ).T

    def at(trim_deg):
        return table.retardation(np.full_like(aspect, trim_deg), aspect), np.radians(trim_deg)

    computed = [
        equations.lift_coefficient(*at(5)),
        equations.lift_coefficient(*at(6)),
        equations.load_coefficient(*at(10), aspect),
        *(equations.form_drag_coefficient(*at(trim)) for trim in (5, 8, 9)),
        equations.friction_drag_coefficient(1.0, *at(5)),
    ]
    errors = abs(np.divide(computed, printed) - 1)
    assert errors.max() < 0.055
    assert np.mean(errors < 0.02) > 0.75


def test_retardation_meets_every_cell_and_continues_beyond_them():
    trim, aspect = np.meshgrid(np.arange(1.0, 11), TABLE_1[:, 0])
    assert 100 * table.retardation(trim, aspect) == approx(TABLE_1[:, 1:])
    assert table.retardation(4.0, 20.0) == approx((0.0684 + 0.0699) / 2)
    assert table.retardation(np.array([0.5, 12]), 1.0) == approx([0.008 / 2, 0.076 * 1.2])
    assert table.retardation(4.0, 0.125) == approx(0.021 / 2)
    assert table.retardation(4.0, 1e9) == approx(0.0699)
    assert equations.infinite_span_retardation(np.radians(4)) == approx(0.0699, abs=1e-4)


def test_retardation_between_cells():
    assert table.retardation(4.25, 1.0) == approx(4.25 * (0.75 * 0.03 / 4 + 0.25 * 0.039 / 5))
    # Midway in ln λ, a fair curve is near the geometric mean of the rows on either side.
    rows = TABLE_1[:-1]
    midway = np.sqrt(rows[:-1] * rows[1:])
    trim, aspect = np.meshgrid(np.arange(1.0, 11), midway[:, 0])
    assert 100 * table.retardation(trim, aspect) == approx(midway[:, 1:], rel=0.015)
    for row in rows[:, 0]:
        below, above = table.retardation(4.0, row * np.array([1 - 1e-9, 1 + 1e-9]))
        assert below == approx(above)


def test_retardation_is_held_where_the_flow_has_stopped():
    assert at_aspect(10, 70).component("hydrodynamic").lift == approx(
        np.cos(np.radians(70)) * 18000 * 0.3 * 0.03
    )


@pytest.mark.parametrize(
    ("aspect", "best", "least"), [(0.5, 4, 0.139), (10, 2, 0.076), (1e9, 2, 0.0755)]
)
def test_best_angle_and_least_drag_over_lift(aspect, best, least):
    trims = np.linspace(1, 10, 901)
    mu = equations.drag_over_lift(0.003, table.retardation(trims, aspect), np.radians(trims))
    assert trims[mu.argmin()] == approx(best, abs=0.3)
    assert mu.min() == approx(least, abs=6e-4)


@pytest.mark.parametrize(("aspect", "best", "least"), [(0.5, 4, 0.139), (10, 2, 0.076)])
def test_sweep_reproduces_figure_20(aspect, best, least):
    # His curves are at constant aspect ratio and without buoyancy, hence the very heavy load.
    trims = np.arange(1, 10.01, 0.1)
    state = planing.State(**PLATE, speed=100, trim_deg=4, load=1e5)
    method = planing.method("sokolov", friction=0.003)
    result = planing.sweep(state, [method], trim_deg=trims, speed=np.geomspace(80, 1000, 150))
    p = result.comparison.predictions["sokolov"]
    mu = [
        np.interp(aspect, *row) for row in zip(0.3 / p.wetted_length, p.drag_over_lift, strict=True)
    ]
    assert trims[np.argmin(mu)] == approx(best, abs=0.3)
    assert min(mu) == approx(least, abs=6e-4)


def test_sweep_reproduces_figure_23():
    speeds = np.arange(1, 22.1, 0.25)
    state = planing.State(**PLATE, speed=6, trim_deg=4, load=18 * KGF)
    result = planing.sweep(state, ["sokolov"], speed=speeds)
    p = result.comparison.predictions["sokolov"]
    friction = p.component("friction").drag
    assert p.component("hydrodynamic").drag[speeds == 10] == approx(
        18 * KGF * np.tan(np.radians(4)), rel=0.02
    )
    assert result.humps["sokolov"].speed == approx(6, abs=0.75)
    assert speeds[friction.argmax()] == approx(6, abs=0.75)
    trough = np.where(speeds > 8, friction, np.inf).argmin()
    assert speeds[trough] == approx(15, abs=1)
    assert 0.3 / p.wetted_length[trough] == approx(7.5, abs=1)


@pytest.mark.parametrize(
    ("line", "coefficient"),
    [
        ("laminar", 1.327 / 1.8e6**0.5),
        ("transitional", 0.074 / 1.8e6**0.2 - 1700 / 1.8e6),
        (0.003, 0.003),
    ],
)
def test_friction_lines(line, coefficient):
    p = planing.evaluate(planing.method("sokolov", friction=line), REFERENCE)
    assert p.component("friction").drag == approx(
        6.142 * coefficient / (0.072 / 1.8e6**0.2), rel=2e-4
    )


def test_transitional_line_is_laminar_at_low_reynolds_numbers():
    assert equations.transitional_friction(np.array([1e5, 4.9e5, 5.1e5])) == approx(
        [1.327 / 1e5**0.5, 1.327 / 4.9e5**0.5, 0.074 / 5.1e5**0.2 - 1700 / 5.1e5]
    )


def test_wave_rise_is_an_option():
    p = planing.evaluate(planing.method("sokolov", wave_rise=1.0), REFERENCE)
    assert p.wetted_length == approx(0.3 / 1.15, rel=1e-5)


def test_retardation_from_a_run():
    run = {
        "speed": 6,
        "trim": np.radians(4),
        "beam": 0.3,
        "length": 0.3,
        "still_length": 0.3 / 1.15,
    }
    assert equations.retardation_from_run(load=6.809 + 95.509, density=1000, **run) == approx(
        0.03, rel=1e-4
    )


def test_v_bottom_and_long_plates_are_flagged():
    hull = planing.Hull(beam=0.3, deadrise_deg=20)
    p = planing.evaluate(
        "sokolov", planing.State(**PLATE | {"hull": hull}, speed=6, trim_deg=4, draft=0.1)
    )
    assert [each.limit.quantity for each in p.broken_limits] == ["deadrise_deg", "aspect_ratio"]
    assert p.provenance("lift").basis == "derived"


@pytest.mark.parametrize(
    ("aspect", "trim_deg", "broken"),
    [
        (0.5, 1, {}),
        (10, 10, {}),
        (0.49, 4, {"aspect_ratio": (0.49, 0.5)}),
        (10.1, 4, {"aspect_ratio": (10.1, 10)}),
        (2, 0.9, {"trim_deg": (0.9, 1)}),
        (2, 10.1, {"trim_deg": (10.1, 10)}),
    ],
)
def test_the_range_is_that_of_table_1(aspect, trim_deg, broken):
    p = at_aspect(aspect, trim_deg)
    found = {b.limit.quantity: approx((b.values[0], b.bounds[0])) for b in p.broken_limits}
    assert found == broken
    assert p.provenance("lift").basis == ("derived" if broken else "published")


@pytest.mark.parametrize(
    ("trim_deg", "options", "basis"),
    [
        (3, {}, "published"),
        (4, {}, "published"),
        (2.9, {}, "derived"),
        (4.1, {}, "derived"),
        (4, {"wave_rise": 1.2}, "derived"),
    ],
)
def test_his_wave_rise_is_for_three_to_four_degrees(trim_deg, options, basis):
    state = planing.State(**PLATE, speed=6, trim_deg=trim_deg, load=100)
    p = planing.evaluate(planing.method("sokolov", **options), state)
    assert (p.provenance("draft").basis, p.provenance("drag").basis) == (basis, "published")


def test_a_few_degrees_of_dead_rise_fade_him_out():
    hull = planing.Hull(beam=0.3, deadrise_deg=[0, 3])
    state = planing.State(**PLATE | {"hull": hull}, speed=6, trim_deg=4, load=100)
    methods = [planing.method("sokolov").with_a_vote(), "savitsky"]
    flat, vee = planing.compare(state, methods).estimate.weights()["sokolov"]
    assert flat > 0.05
    assert vee < 0.01 * flat
