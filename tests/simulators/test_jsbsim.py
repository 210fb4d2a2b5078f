"""The exported file under a seaplane of our own, flown in JSBSim."""

import math
import string
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import planing

pytestmark = pytest.mark.slow

FOOT, POUND_FORCE, G = 0.3048, 4.4482216152605, 9.80665
LIFT_SLOPE, INCIDENCE_DEG, TRIM_DEG, TAIL_ARM = 4.6, 8.0, 7.0, 4.0
CASE = string.Template("""
format = 1
title = "A test -- of <seaplanes> & floats"
hull = {beam = $beam, length = $length, deadrise = $deadrise}
afterbody = {length = $aft, step_height = 0.06, keel_angle = 7, stern_beam = 0.2}
takeoff = {thrust = $thrust, trim = $trim}

[aircraft]
weight = "$mass kg"
floats = $floats
lcg = $lcg
vcg = $vcg
wing_area = $wing_area
lift_slope = $lift_slope
incidence = $incidence
air_drag_area = $drag_area
tail_area = $tail_area
tail_arm = $tail_arm
""")
SEAPLANES = {
    "flying boat": {
        "beam": 1.1, "length": 2.9, "deadrise": 20, "aft": 2.6, "floats": 1, "mass": 650,
        "lcg": 0.25, "vcg": 0.9, "thrust": 1900, "wing_area": 14, "drag_area": 0.8,
        "tail_area": 2.4, "gyradius": 1.4,
    },
    "twin floats": {
        "beam": 0.75, "length": 2.9, "deadrise": 24, "aft": 2.7, "floats": 2, "mass": 1000,
        "lcg": 0.33, "vcg": 1.7, "thrust": 2800, "wing_area": 16, "drag_area": 1.2,
        "tail_area": 3.4, "gyradius": 1.5,
    },
}  # fmt: skip


class Flight:
    def __init__(self, folder, craft):
        self.folder, self.craft = folder, craft
        self.case = planing.read_case(folder / "case.toml")

    def start(self, *, trim_deg, draft, speed=0.0, sink=0.0, heading_deg=0.0, roll_deg=0.0):
        import jsbsim

        jsbsim.FGJSBBase().debug_lvl = 0
        fdm = self.fdm = jsbsim.FGFDMExec(str(self.folder))
        assert fdm.load_model("seaplane")
        trim, heading = math.radians(trim_deg), math.radians(heading_deg)
        height = self.craft["lcg"] * math.sin(trim) + self.craft["vcg"] * math.cos(trim) - draft
        fdm["ic/lat-geod-deg"], fdm["ic/h-agl-ft"] = 45, height / FOOT
        fdm["ic/theta-deg"], fdm["ic/psi-true-deg"] = trim_deg, heading_deg
        fdm["ic/phi-deg"] = roll_deg
        fdm["ic/vn-fps"] = speed * math.cos(heading) / FOOT
        fdm["ic/ve-fps"] = speed * math.sin(heading) / FOOT
        fdm["ic/vd-fps"] = sink / FOOT
        fdm.run_ic()
        return fdm

    def fly(self, seconds, thrust=0.0, until=lambda: False):
        """The pilot holds the trim as well as the elevator can. Gives the steps' rows."""
        fdm, rows = self.fdm, []
        fdm["pilot/thrust-lbs"] = thrust / POUND_FORCE
        for _ in range(round(seconds / fdm.get_delta_t())):
            wanted = 0.5 * (TRIM_DEG - fdm["attitude/theta-deg"]) - 5 * fdm["velocities/q-rad_sec"]
            fdm["pilot/tail-lift-coefficient"] = min(max(wanted, -0.8), 0.8)
            fdm.run()
            rows.append([fdm[f"planing/{name}"] for name in ("speed-mps", "trim-deg", "draft-m")])
            if until():
                break
        return np.array(rows).T

    @property
    def rest(self):
        craft = self.craft
        afterbody = planing.Afterbody(
            length=craft["aft"], step_height=0.06, keel_angle_deg=7, stern_beam=0.2
        )
        hull = planing.Hull(
            beam=craft["beam"],
            length=craft["length"],
            deadrise_deg=craft["deadrise"],
            afterbody=afterbody,
        )
        weight = {"load": craft["mass"] * G / craft["floats"], "lcg": craft["lcg"]}
        return planing.hydrostatics(hull, water=planing.Water.fresh(), vcg=craft["vcg"], **weight)


@pytest.fixture(scope="module", params=SEAPLANES)
def flight(request, tmp_path_factory):
    craft, folder = SEAPLANES[request.param], tmp_path_factory.mktemp("jsbsim")
    wing = {"lift_slope": LIFT_SLOPE, "incidence": INCIDENCE_DEG, "tail_arm": TAIL_ARM}
    (folder / "case.toml").write_text(CASE.substitute(craft | wing, trim=TRIM_DEG))
    aircraft = folder / "aircraft" / "seaplane"
    aircraft.mkdir(parents=True)
    inertia = craft["mass"] * craft["gyradius"] ** 2
    (aircraft / "seaplane.xml").write_text(
        string.Template(Path(__file__).with_name("seaplane.xml").read_text()).safe_substitute(
            craft | wing,
            incidence=math.radians(INCIDENCE_DEG),
            roll_inertia=inertia,
            pitch_inertia=inertia,
            yaw_inertia=1.8 * inertia,
            drag_coefficient=craft["drag_area"] / craft["wing_area"],
            tail_volume_ft3=craft["tail_area"] * TAIL_ARM / FOOT**3,
        )
    )
    command = ["export", folder / "case.toml", "--to", "jsbsim", "--output", aircraft / "hull.xml"]
    subprocess.run([sys.executable, "-m", "planing", *command], check=True, capture_output=True)
    return Flight(folder, craft)


def test_it_floats_at_our_draft_and_trim_after_a_drop(flight):
    fdm = flight.start(trim_deg=1, draft=0.1, roll_deg=3, heading_deg=130)
    _, trim, draft = flight.fly(30)
    assert draft[-120:] == approx(flight.rest.draft, abs=0.002)
    assert trim[-120:] == approx(flight.rest.trim_deg, abs=0.05)
    assert abs(fdm["attitude/phi-deg"]) < 0.05


def test_it_takes_off_in_our_distance(flight):
    fdm = flight.start(trim_deg=flight.rest.trim_deg, draft=flight.rest.draft, heading_deg=250)
    speed, _, draft = flight.fly(
        90, flight.craft["thrust"], until=lambda: fdm["planing/draft-m"] < 0
    )
    assert draft[-1] < 0
    distance = speed.sum() * fdm.get_delta_t()
    ours = flight.case.takeoff().estimate
    assert distance == approx(ours.distance, rel=0.15)
    assert fdm["attitude/psi-deg"] == approx(250, abs=3)


def test_it_lands_and_comes_to_float(flight):
    craft = flight.craft
    lift_coefficient = LIFT_SLOPE * math.radians(INCIDENCE_DEG + TRIM_DEG + 3)
    approach = (2 * craft["mass"] * G / (1.225 * craft["wing_area"] * lift_coefficient)) ** 0.5
    fdm = flight.start(trim_deg=TRIM_DEG, draft=-0.6, speed=approach, sink=1.2, roll_deg=2)
    speed, trim, draft = flight.fly(90)
    assert -2 < trim.min() < trim.max() < 16
    assert draft.max() < 1.6 * flight.rest.draft
    assert 0 < speed[-1] < 1
    assert draft[-1] == approx(flight.rest.draft, abs=0.02)
    assert trim[-1] == approx(flight.rest.trim_deg, abs=0.5)
    assert abs(fdm["attitude/phi-deg"]) < 0.1
