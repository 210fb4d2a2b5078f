"""Each term of the forces, the buoyant share and each converted column, worked out here."""

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import planing
from planing_schroeder.buoyancy import buoyant_share, estimated_draft_ratio

G = 9.80665
SEA = planing.Water(density=1025, viscosity=1.2e-6)
SIN, TAN = np.sin(np.radians(6)), np.tan(np.radians(6))
RATIOS = np.array([20.0, 40, 80, 160])


def displaced(h, trim_deg=6, deadrise_deg=15):
    """In beams³: under each buttock line is a triangle, with one side on the step."""
    trim, deadrise = np.radians([trim_deg, deadrise_deg])

    def triangle(y):
        return max(h / np.cos(trim) - y * np.tan(deadrise), 0) ** 2 / (2 * np.tan(trim))

    return 2 * quad(triangle, 0, 0.5, epsabs=1e-13)[0]


def law(ratio, load, beam):
    """Powers of C_V²/C_Delta at 6°, which the fairing meets exactly."""
    return {
        "drag": load * (TAN + 0.02 * ratio**0.3),
        "moment": load * beam * 9 * ratio**-0.5,
        "draft": beam * 1.2 * ratio**-0.6,
        "wetted_length": beam * 30 * ratio**-0.85,
    }


def table(load=400.0, **columns):
    runs = planing.TankTable(
        beam=0.3, deadrise_deg=15, density=1000, viscosity=1e-6, trim_deg=6, load=load,
        speed=np.sqrt(RATIOS * load / 1000) / 0.3, **law(RATIOS, load, 0.3),
    )  # fmt: skip
    return attrs.evolve(runs, **columns)


def predict(tank, ratio, load=3000.0, beam=0.5, trim_deg=6):
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=15), water=SEA,
        speed=np.sqrt(ratio * load / 1025) / beam, trim_deg=trim_deg, load=load,
    )  # fmt: skip
    return planing.evaluate(planing.method("schroeder", tank=tank), state)


def broken(prediction):
    return {e.limit.quantity: (*e.values, *e.bounds) for e in prediction.broken_limits}


def test_each_term_on_another_hull_at_another_load():
    ratio = np.array([25.0, 130])
    p, expected = predict(table(), ratio), law(ratio, 3000, 0.5)
    for name, values in expected.items():
        assert getattr(p, name) == approx(values), name
    pressure, friction = p.components["pressure"], p.components["friction"]
    assert np.array([p.lift, pressure.lift]) == approx(3000)
    assert pressure.drag == approx(3000 * TAN)
    assert friction.lift == approx(0)
    assert friction.drag == approx(3000 * 0.02 * ratio**0.3)
    # The keel is wet at least as far as still water, and at least as far as the mean.
    assert p.keel_length == approx([expected["wetted_length"][0], expected["draft"][1] / SIN])


def test_an_untested_trim_is_read_at_the_same_trim_times_ratio():
    p, tested, trim = predict(table(), 45.0, trim_deg=8), law(60.0, 3000, 0.5), np.radians(8)
    assert p.drag == approx(3000 * np.tan(trim) + (tested["drag"] - 3000 * TAN) * 6 / 8)
    assert p.draft == approx(tested["draft"] * np.sin(trim) / SIN)
    assert (p.moment, p.wetted_length) == approx((tested["moment"], tested["wetted_length"]))
    assert broken(p)["drag_distance"][0] >= np.log(8 / 6) / np.log(1.25) - 1e-9


@pytest.mark.parametrize(("h", "deadrise_deg"), [(0.05, 20), (0.4, 20), (0.2, 0)])
def test_buoyant_share_is_the_displacement_over_the_load(h, deadrise_deg):
    share = buoyant_share(h, *np.radians([10, deadrise_deg]), 2.5)
    assert share == approx(displaced(h, 10, deadrise_deg) / 2.5)


def test_buoyancy_in_the_state():
    share = 1025 * G * 0.5**3 * displaced(1.2 * 30**-0.6) / 200
    assert broken(predict(table(), 30.0, load=200.0))["buoyancy"] == approx((share, 0.1))


def test_buoyancy_in_the_test():
    share = 1000 * G * 0.3**3 * displaced(1.2 * 40**-0.6) / 40
    assert broken(predict(table(40.0), 40.0))["test_buoyancy"] == approx((share, 0.1))


@pytest.mark.parametrize(("ratio", "bound"), [(19.0, 20), (200.0, 160)])
def test_the_curve_ends_with_the_runs(ratio, bound):
    assert broken(predict(table(), ratio))["ratio"] == approx((ratio, bound))


def test_the_reynolds_number_is_limited_to_three_times_the_nearest_runs():
    speed, nearest = (40 * 4e5 / 1025) ** 0.5 / 3, (40 * 0.4) ** 0.5 / 0.3
    ((quantity, (value, bound)),) = broken(predict(table(), 40.0, load=4e5, beam=3.0)).items()
    assert (quantity, value) == ("beam_reynolds", approx(speed * 3 / 1.2e-6))
    assert bound == approx(3 * nearest * 0.3 / 1e-6, rel=0.01)


def test_draft_is_estimated_from_the_center_of_pressure():
    runs = table(draft=np.nan, center_of_pressure=0.72 * 2 * 0.3)
    keel = 2 + np.tan(np.radians(15)) / (2 * np.pi * TAN)
    assert estimated_draft_ratio(runs) == approx(keel * SIN)


@pytest.mark.parametrize(
    ("speed_coefficient", "lift"), [(10, 0.012 * 3**0.5), (1, 0.0055 * 3**2.5)]
)
def test_draft_is_estimated_from_the_larger_term_of_savitskys_lift(speed_coefficient, lift):
    speed = speed_coefficient * (G * 0.3) ** 0.5
    load = lift * 6**1.1 * 500 * (speed * 0.3) ** 2
    runs = attrs.evolve(table(draft=np.nan, speed=speed, deadrise_deg=0), load=load)
    assert estimated_draft_ratio(runs) == approx(3 * SIN)


@pytest.mark.parametrize("r", [None, 2.25])
def test_each_column_is_converted_by_its_own_factor(r):
    runs = table(length=2, keel_length=0.9, center_of_pressure=0.5, lcg=0.45, vcg=0.1)
    schedule = r and (lambda speed: np.full_like(speed, r * 64 * 400))
    new, r = planing.convert_tank(runs, schedule, scale=4, method="schroeder"), r or 1
    lengths = "beam length draft wetted_length keel_length center_of_pressure lcg vcg"
    factors = dict.fromkeys(lengths.split(), 4) | {
        "speed": 2 * r**0.5, "load": 64 * r, "drag": 64 * r, "moment": 256 * r,
        "viscosity": 8, "density": 1, "trim_deg": 1, "deadrise_deg": 1,
    }  # fmt: skip
    for name, factor in factors.items():
        assert getattr(new, name) / getattr(runs, name) == approx(factor), name


@pytest.mark.parametrize("r", [0.5, 2])
def test_a_converted_run_is_marked_by_its_buoyancy_at_the_lighter_load(r):
    lighter = 1000 * G * 0.3**3 * displaced(0.2) / np.array([0.0995, 0.1005])
    for load, marked in zip(lighter / min(r, 1), [False, True], strict=True):
        new = planing.convert_tank(
            table(load, draft=0.06), lambda v, w=r * load: np.full_like(v, w), method="schroeder"
        )
        assert new.misconverted.tolist() == [marked] * 4
