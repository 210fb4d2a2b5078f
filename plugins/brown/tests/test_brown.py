"""Brown's theory as printed in 1976, measured runs, and each term computed apart from the code."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import planing

G = 9.80665
WATER = planing.Water(density=1000, viscosity=1e-6)
# Savitsky and Brown 1976, Table 1, at 10° of dead rise: trim, λ, then the dynamic lift coefficient
# by theory and as measured, for a prism and for a surface with 1.66° of warp.
TABLE_1 = [
    (2, 2, 0.033, 0.033, 0.037, 0.036),
    (2, 3, 0.039, 0.038, 0.043, 0.043),
    (2, 4, 0.043, 0.043, 0.048, 0.050),
    (4, 2, 0.073, 0.072, 0.077, 0.080),
    (4, 3, 0.087, 0.085, 0.092, 0.093),
    (4, 4, 0.098, 0.098, 0.104, 0.110),
    (6, 2, 0.118, 0.116, 0.122, 0.121),
    (6, 3, 0.143, 0.140, 0.149, 0.146),
    (6, 4, 0.164, 0.162, 0.171, 0.170),
]


def lag(beta, tau):
    """w of 1976, eq. 12."""
    ratio = math.tan(math.radians(beta)) / (2 * math.tan(math.radians(tau)))
    return (0.57 + beta / 1000) * (ratio - beta / 167)


def mean_length(keel, beta, tau):
    """λ of 1976, eq. 14 and 15."""
    x = keel - lag(beta, tau)
    return (keel + x - 0.2 * math.exp(-x / 0.3)) / 2 + 0.03


def captive(beta=10, tau=4, keel=3.0, c_v=3.0, beam=2.0, roughness=0.0):
    """`keel` is the length below still water, in beams."""
    state = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=beta, roughness_allowance=roughness),
        water=WATER,
        speed=c_v * math.sqrt(G * beam),
        trim_deg=tau,
        draft=keel * beam * math.sin(math.radians(tau)),
    )
    return planing.evaluate("brown", state)


def at_length(aspect, beta=10, tau=4, c_v=3.0):
    """The prediction at a mean wetted length, and its ½ρV²b²."""
    keel = brentq(lambda k: mean_length(k, beta, tau) - aspect, lag(beta, tau), 20)
    return captive(beta, tau, keel, c_v), 500 * c_v**2 * G * 2.0**3


@pytest.mark.parametrize(("tau", "aspect", "theory", "measured", "warped", "its_run"), TABLE_1)
def test_table_1(tau, aspect, theory, measured, warped, its_run):
    def dynamic(trim_deg):
        p, scale = at_length(aspect, tau=trim_deg)
        return p.component("hydrodynamic").lift / scale

    # The paper takes warp as 0.12 of its angle in added trim.
    prism, with_warp = dynamic(tau), dynamic(tau + 0.12 * 1.66)
    assert (round(prism, 4), round(with_warp, 4)) == approx((theory, warped), abs=0.0006 + 1e-12)
    assert prism == approx(measured, rel=0.025)
    assert with_warp == approx(its_run, rel=0.06)


def test_lift_with_the_static_term():
    p, scale = at_length(3)
    assert p.lift / scale == approx(0.13028, abs=5e-6)
    assert p.in_range


def test_wetted_lengths_of_1976():
    p = captive(20, 4, keel=2)
    assert (p.keel_length / 2, p.wetted_length / 2) == approx((2, 1.2808), abs=5e-5)


@pytest.mark.parametrize("roughness", [0, 0.0004])
@pytest.mark.parametrize(
    ("beta", "tau", "keel", "c_v"),
    [(20, 4, 3.0, 3), (10, 9, 1.0, 2), (35, 20, 2.0, 12), (20, 4, 1.0, 5), (0, 5, 0.5, 4)],
    ids=["boat", "slow", "steep", "dry chines", "flat"],
)
def test_every_term(beta, tau, keel, c_v, roughness):
    b, t, speed = math.radians(beta), math.radians(tau), c_v * math.sqrt(G * 2)
    if beta:
        wets = lag(beta, tau) + brentq(lambda x: x - 0.2 * math.exp(-x / 0.3), 0, 1)
        beam, lam = 2 * min(keel / wets, 1), mean_length(max(keel, wets), beta, tau)
    else:
        beam, lam = 2, 1.6 * keel - 0.3 * keel**2
    scale = 500 * speed**2 * beam**2
    factor = math.pi / 4 * math.sin(2 * t) * math.cos(t) * scale
    lifts = {
        "linear": factor * (1 - math.sin(b)) * lam / (1 + lam),
        "cross_flow": factor * 1.33 / math.pi * lam * math.sin(2 * t) * math.cos(b),
        "static": factor * 0.4 * lam**2 * G * beam / speed**2 / math.cos(t),
    }
    lift = sum(lifts.values())
    reynolds = speed * lam * beam / 1e-6
    c_f = brentq(lambda f: 0.242 / f**0.5 - math.log10(reynolds * f), 1e-4, 0.1, xtol=1e-15)
    friction_drag = (c_f + roughness) * lam / (math.cos(t) * math.cos(b)) * scale
    drag = lift * math.tan(t) + friction_drag
    arm = lam * beam * np.average([7 / 8, 1 / 2, 1 / 3], weights=list(lifts.values()))
    normal = lift * math.cos(t) + drag * math.sin(t)
    along = drag * math.cos(t) - lift * math.sin(t)

    p = captive(beta, tau, keel, c_v, roughness=roughness)
    for name, part in lifts.items():
        assert (p.components[name].lift, p.components[name].drag) == approx(
            (part, part * math.tan(t))
        )
    assert p.component("hydrostatic").lift == approx(lifts["static"])
    assert p.component("friction").drag == approx(friction_drag)
    assert (p.lift, p.drag, p.wetted_length) == approx((lift, drag, lam * beam))
    assert p.moment == approx(normal * arm + along * beam / 4 * math.tan(b))


def test_static_lift_is_63_percent_of_a_flat_wedges_buoyancy():
    p = captive(0, 2, keel=3, c_v=0)
    assert p.lift / (1000 * G * 2 * p.wetted_length**2 * math.radians(2) / 2) == approx(
        0.63, abs=0.005
    )


@pytest.mark.parametrize(
    ("source", "least", "most"),
    [("Chambliss and Boyd 1953", 0.95, 1.06), ("Fridsma 1969", 0.92, 1.20)],
)
def test_lift_at_the_measured_wetted_length(source, least, most):
    runs = planing.shipped_runs(source)
    runs = runs[runs.wetted_length > 0]
    ratios = []
    for aspect, beta, tau, c_v, load in zip(
        runs.wetted_length / runs.beam,
        runs.deadrise_deg,
        runs.trim_deg,
        runs.speed_coefficient,
        runs.load_coefficient,
        strict=True,
    ):
        p, scale = at_length(aspect, beta, tau, c_v)
        ratios.append(p.lift / scale / (2 * load / c_v**2))
    assert (min(ratios), max(ratios)) == approx((least, most), abs=0.006)


def test_free_to_trim_on_fridsmas_planing_runs():
    runs = planing.shipped_runs("Fridsma 1969")
    runs = runs[(runs.speed_coefficient > 2) & (runs.drag > 0)]
    scores = planing.validate(runs, ["brown"]).scores
    drag = np.concatenate([s.predicted / s.measured - 1 for s in scores if s.quantity == "drag"])
    trim = np.concatenate([s.predicted - s.measured for s in scores if s.quantity == "trim_deg"])
    # From a separate solution in λ and trim. Without friction's share of the normal force, it
    # gives 3.9% and 0.42°.
    assert (abs(drag).mean(), abs(trim).mean()) == approx((0.04001, 0.4059), rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "quantity", "value", "bound"),
    [
        ({"c_v": 1.9}, "speed_coefficient", 1.9, 2),
        ({"c_v": 26}, "speed_coefficient", 26, 25),
        ({"beta": 41, "tau": 8}, "deadrise_deg", 41, 40),
        ({"tau": 1.9}, "trim_deg", 1.9, 2),
        ({"tau": 10.1, "c_v": 7}, "trim_deg", 10.1, 10),
        ({"tau": 23, "c_v": 8}, "trim_deg", 23, 22),
        ({"tau": 35, "c_v": 12}, "trim_deg", 35, 34),
        ({"beta": 0, "keel": 3.8}, "wetted_length_ratio", 4.1, 4),
        ({"beta": 0, "keel": 5.8, "c_v": 12}, "wetted_length_ratio", 6.1, 6),
        ({"beta": 0, "keel": 0.1}, "wetted_length_ratio", 0.157, 0.45),
        ({"beta": 20, "keel": 1.5}, "chine_length_ratio", 1.5 - 1.4648 - 0.1298, 0),
    ],
)
def test_each_limit(changes, quantity, value, bound):
    p = captive(**changes)
    assert not p.in_range
    for broken in p.broken_limits:
        assert broken.limit.quantity == quantity
        assert (broken.values[0], broken.bounds[0]) == approx((value, bound), abs=1e-4)


@pytest.mark.parametrize("keel", [0.05, 1, 3])
@pytest.mark.parametrize("beta", [0, 2])
def test_no_step_at_either_end_of_the_blend_to_a_flat_plate(beta, keel):
    p = captive(np.array([max(beta - 1e-6, 0), beta + 1e-6]), keel=keel)
    assert (p.lift[0], p.moment[0]) == approx((p.lift[1], p.moment[1]), rel=1e-4)


def test_provenance():
    def bases(p):
        return [p.provenance(name).basis for name in ("lift", "moment", "wetted_length")]

    assert bases(captive(20)) == ["reconstructed", "derived", "published"]
    assert bases(captive(10)) == ["reconstructed", "derived", "derived"]
    assert bases(captive(20, keel=1)) == ["derived"] * 3
