"""The forces at any pose, as a simulator meets them."""

import pickle

import attrs
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.signal import find_peaks

import planing
from planing import Afterbody, Hull, Lines, State, Water
from planing.hooks import hookimpl
from planing.testing import check

G = 9.80665
WATER = Water(density=1000, viscosity=1e-6)
BOAT = Hull(beam=2, deadrise_deg=20, length=8)
AFTERBODY = Afterbody(length=2.6, step_height=0.06, keel_angle_deg=7, stern_beam=0.2)
FLOAT = Hull(beam=1.1, deadrise_deg=20, length=2.9, afterbody=AFTERBODY)
LINES = Lines(
    x=[0, 4, 6, 7], keel=[0, 0, 0.2, 0.8], half_beam=[1, 1.1, 0.7, 0], chine=[0.3, 0.45, 0.7, 0.8]
)
HULLS = {
    "prism": BOAT,
    "float": FLOAT,
    "lines": Hull.from_lines(LINES),
    "flat twins": Hull(beam=1.5, deadrise_deg=0, length=5, hulls=2, roughness_height=1e-4),
}
every_hull = pytest.mark.parametrize("hull", HULLS.values(), ids=HULLS)


def rows(f):
    return np.array([f.lift, f.drag, f.moment])


def kicked(state, seconds):
    """The time and the trim after a kick in pitch, and what `stability` expects of it."""
    compared = planing.compare(state, ["strip"])
    balance, body = compared.predictions["strip"], planing.dynamics(state.hull, state.water)
    mass, gyradius = state.load / G, state.hull.length / 4

    def arms(trim):
        sin, cos = np.sin(trim), np.cos(trim)
        return state.lcg * cos - state.vcg * sin, state.lcg * sin + state.vcg * cos

    def rates(_, motion):
        height, trim, rising, turning = motion
        aft, below = arms(trim)
        speed, sinking = state.speed + below * turning, aft * turning - rising
        f = body.forces(speed, np.degrees(trim), below - height, sinking, turning)
        shift = np.array([[1, -aft], [0, 1]])
        inertia = np.diag([mass, mass * gyradius**2]) + shift.T @ f.added_mass @ shift
        loads = f.lift - state.load, f.moment - aft * f.lift - below * f.drag
        return rising, turning, *np.linalg.solve(inertia, loads)

    trim, time = np.radians(balance.trim_deg), np.arange(0, seconds, 0.002)
    start = [arms(trim)[1] - balance.draft, trim, 0, 0.01]
    motion = solve_ivp(rates, (0, seconds), start, t_eval=time, rtol=1e-7, atol=1e-8).y
    return time, np.degrees(motion[1]), compared.stability["strip"]


@pytest.mark.parametrize(("lcg", "speed", "hulls"), [(3.0, 14, 1), (2.8, 15.5, 1), (2.8, 15.5, 2)])
def test_a_kicked_boat_settles_as_stability_says(lcg, speed, hulls):
    hull = attrs.evolve(BOAT, hulls=hulls)
    state = State(hull=hull, water=WATER, speed=speed, load=48e3 * hulls, lcg=lcg, vcg=0.6)
    time, trim, expected = kicked(state, 5.5)
    crests, troughs = (find_peaks(side * trim)[0] for side in (1, -1))
    # The first swing still holds the other, well damped, root.
    swings = trim[crests[1:3]] - trim[troughs[1:3]]
    decrement = np.log(swings[0] / swings[1])
    assert 1 / (time[crests[2]] - time[crests[1]]) == approx(expected.frequency, rel=0.04)
    assert decrement / np.hypot(decrement, 2 * np.pi) == approx(expected.damping, abs=0.01)


def test_a_boat_that_is_called_porpoising_porpoises():
    state = State(hull=BOAT, water=WATER, speed=18, load=48e3, lcg=2.0, vcg=0.6)
    time, trim, expected = kicked(state, 7)
    assert expected.damping < 0
    assert np.ptp(trim[time < 1]) < 1
    assert 4 < np.ptp(trim[time > 5]) < 40


def test_at_rest_a_level_prism_has_its_buoyancy():
    f = planing.dynamics(BOAT, WATER).forces(0, 0, 0.2)
    weight = 1000 * G * 8 * 0.2**2 / np.tan(np.radians(20))
    assert rows(f) == approx([weight, 0, weight * 4])
    assert f.in_range


@every_hull
def test_it_floats_as_the_hydrostatics_do(hull):
    load, lcg, vcg = 3e3 * hull.beam**3, 0.35 * hull.length if hull is not FLOAT else 0.25, 0.5
    rest = planing.hydrostatics(hull, water=WATER, load=load, lcg=lcg, vcg=vcg)
    f = planing.dynamics(hull, WATER).forces(0, rest.trim_deg, rest.draft)
    trim = np.radians(rest.trim_deg)
    assert rows(f) == approx([load, 0, load * (lcg * np.cos(trim) - vcg * np.sin(trim))], rel=1e-6)


@every_hull
def test_at_rest_it_is_damped_and_astern_it_is_slowed(hull):
    body = planing.dynamics(hull, WATER)
    still = body.forces(0, 2, 0.3)
    assert body.forces(0, 2, 0.3, sink_rate=0.01).lift > still.lift
    assert body.forces(0, 2, 0.3, pitch_rate=0.01).moment < still.moment
    astern = body.forces(-2, 2, 0.3)
    assert astern.lift == approx(still.lift)
    assert astern.drag < 0 < body.forces(0.2, 2, 0.3).drag
    assert not astern.in_range


@every_hull
@pytest.mark.parametrize("steady", [None, "estimate"])
def test_it_is_finite_and_has_no_jump(hull, steady):
    body, beam = planing.dynamics(hull, WATER, steady=steady), hull.beam
    least = np.array([-8, -20, -0.3 * beam, -1, -0.5])[:, None]
    most = np.array([25, 70, 0.5 * beam, 1, 0.5])[:, None]
    one, other = np.random.default_rng(1).uniform(least, most, (2, 5, 150))

    def coefficients(poses):
        return rows(body.forces(*poses)) / (1000 * G * beam**3)

    at_one, at_other = coefficients(one), coefficients(other)
    # A flat bottom slams so steeply that it takes this many halvings to tell that from a jump.
    for _ in range(33):
        middle = (one + other) / 2
        at_middle = coefficients(middle)
        first = abs(at_middle - at_one).sum(axis=0) > abs(at_other - at_middle).sum(axis=0)
        one, at_one = np.where(first, one, middle), np.where(first, at_one, at_middle)
        other, at_other = np.where(first, middle, other), np.where(first, at_middle, at_other)
    assert abs(at_one - at_other).max() < 1e-4


@every_hull
def test_in_the_air_there_is_nothing(hull):
    f = planing.dynamics(hull, WATER, steady="savitsky").forces([0, 30], [[-170], [5]], -20, 3, 1)
    assert not rows(f).any()
    assert not f.added_mass.any()
    assert f.in_range.all()


@pytest.mark.parametrize("pose", [(np.nan, 4, 0.2), (np.inf, 4, 0.2), (9, 400, 1e6), (9, -3, 0.3)])
def test_no_pose_raises_and_a_strange_one_says_so(pose):
    f = planing.dynamics(FLOAT, WATER, steady="estimate").forces(*pose)
    assert not f.in_range
    assert [each.kind for each in f.notices] == ["beyond_the_evidence", "derived"]


def test_a_wedge_has_wagners_added_mass():
    # Faltinsen's pile-up and coefficient for 20°, on a wet keel that stops short of the bow.
    trim, draft = np.radians(2), 0.15
    half_beam = 1.5087 * draft / np.cos(trim) / np.tan(np.radians(20))
    at_the_transom, keel = 0.8794 * 1000 * np.pi / 2 * half_beam**2, draft / np.sin(trim)
    coupling = keel**2 / 12 * np.cos(trim)
    expected = [[keel / 3 * np.cos(trim) ** 2, coupling], [coupling, keel**3 / 30]]
    mass = planing.dynamics(BOAT, WATER).forces(12, 2, draft).added_mass
    assert mass == approx(at_the_transom * np.array(expected), rel=2e-3)


@pytest.mark.parametrize("hull", [BOAT, attrs.evolve(FLOAT, hulls=2)], ids=["boat", "floats"])
@pytest.mark.parametrize("steady", ["savitsky", "steiner", "estimate"])
def test_the_steady_part_is_the_methods_and_the_damping_is_not(hull, steady):
    pose = {"speed": 11, "trim_deg": 9, "draft": 0.3}
    state = State(hull=hull, water=WATER, **pose)
    held = planing.estimate(state) if steady == "estimate" else planing.evaluate(steady, state)
    mixed, own = (planing.dynamics(hull, WATER, steady=each) for each in (steady, None))
    assert rows(mixed.forces(**pose)) == approx(rows(held))
    gains = [rows(b.forces(**pose, sink_rate=0.3)) - rows(b.forces(**pose)) for b in (mixed, own)]
    assert gains[0] == approx(gains[1])
    assert steady in mixed.notices[-1].text


def test_an_afterbody_counts():
    whole, fore = (
        planing.dynamics(hull, WATER).forces(8, 12, 0.4, pitch_rate=0.2)
        for hull in (FLOAT, attrs.evolve(FLOAT, afterbody=None))
    )
    assert whole.lift > fore.lift
    assert whole.moment < fore.moment
    assert whole.added_mass[1, 1] > fore.added_mass[1, 1]


def test_the_water_may_rise_and_slope():
    body = planing.dynamics(BOAT, WATER)
    calm = body.forces(12, 4, 0.3, 0.2)
    risen = body.forces(12, 4, 0.1, -0.3, water_height=0.2, water_vertical_speed=0.5)
    assert rows(risen) == approx(rows(calm))
    # Running up a slope, parallel to it, is running level, with the forces tilted.
    sin, cos = np.sin(np.radians(3)), np.cos(np.radians(3))
    level = body.forces(12, 4, 0.3)
    climbing = body.forces(12 * cos, 7, 0.3 / cos, -12 * sin, water_slope_deg=3)
    tilted = level.lift * cos - level.drag * sin, level.drag * cos + level.lift * sin
    assert rows(climbing) == approx([*tilted, level.moment])


@pytest.mark.parametrize("steady", [None, "estimate"])
def test_many_craft_at_once_are_each_as_alone(steady):
    beams, speeds = np.array([0.9, 1.1, 1.4]), np.array([[-1.0], [2.0], [14.0]])
    many = planing.dynamics(attrs.evolve(FLOAT, beam=beams), WATER, steady=steady)
    f = pickle.loads(pickle.dumps(many)).forces(speeds, 8, 0.3, 0.1, -0.05)
    for (row, column), lift in np.ndenumerate(f.lift):
        body = planing.dynamics(attrs.evolve(FLOAT, beam=beams[column]), WATER, steady=steady)
        alone = body.forces(speeds[row, 0], 8, 0.3, 0.1, -0.05)
        assert (lift, f.moment[row, column]) == approx((alone.lift, alone.moment))
        assert f.added_mass[row, column] == approx(alone.added_mass)
        assert f.in_range[row, column] == alone.in_range


def test_a_hull_with_no_length_is_told_of_one():
    assert planing.dynamics(Hull(beam=1, deadrise_deg=15), WATER).notices[0].kind == "length"


STEPPED_BOAT = attrs.evolve(FLOAT, afterbody=attrs.evolve(AFTERBODY, keel_angle_deg=0.5))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: planing.dynamics(BOAT, WATER, "savitsky"), "steady='savitsky'"),
        (lambda: planing.dynamics(BOAT, WATER, steady="radojcic"), "estimate, brown"),
        (lambda: planing.dynamics(WATER, BOAT), "hull"),
        (lambda: planing.dynamics(STEPPED_BOAT, WATER), "stepped powerboat"),
        (lambda: planing.dynamics(BOAT, WATER).forces("fast", 4, 0.3), "speed"),
        (lambda: planing.dynamics(BOAT, WATER).forces([1, 2], [1, 2, 3], 0.3), "broadcast"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(planing.InputError, match=message):
        call()


@attrs.frozen
class Spoiled:
    function: object
    change: object

    def __call__(self, pose):
        return self.change(pose, self.function(pose))


def spoiled(change):
    strip = planing.method("strip").plugin

    class Plugin:
        def description(self):
            return attrs.evolve(strip.description(), name="spoiled")

        def validity_range(self):
            return []

        def forces(self, point):
            return strip.forces(point)

        def moment(self, point, forces):
            return strip.moment(point, forces)

        @hookimpl
        def dynamics(self, point):
            return Spoiled(strip.dynamics(point), change)

    return Plugin()


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("finite_at_any_pose", lambda p, f: f._replace(drag=f.drag / p.speed)),
        ("nothing_in_the_air", lambda p, f: f._replace(drag=f.drag + p.speed)),
        ("continuous_between_poses", lambda p, f: f._replace(lift=f.lift * (p.trim > 0))),
        ("added_mass_is_positive", lambda p, f: f._replace(added_mass=-f.added_mass)),
        ("sinking_adds_lift", lambda p, f: f._replace(lift=f.lift * (1 - 5 * p.sink_rate))),
        ("steady_pose_matches_forces", lambda p, f: f._replace(lift=1.1 * f.lift)),
        ("one_pose_matches_many", lambda p, f: f._replace(lift=f.lift * np.size(p.speed))),
    ],
)
def test_each_check_of_the_hook_can_fail(name, change):
    failures = {each.name: each.detail for each in check(spoiled(change), examples=1).failures}
    assert "pickle" not in failures[name].lower()


def test_a_fault_at_a_pose_names_its_plugin():
    body = planing.dynamics(BOAT, WATER, spoiled(lambda p, f: 1 / 0))
    with pytest.raises(planing.PluginError, match="'spoiled' raised ZeroDivisionError"):
        body.forces(9, 4, 0.3)


def test_an_older_addons_helper_of_the_same_name_is_no_hook():
    class Flaps(type(planing.addons()["flaps"].plugin)):
        def dynamics(self, anything_else):
            return anything_else

    assert not planing.method(Flaps).implements("dynamics")
