import pickle
import runpy
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import craft
import joblib
import numpy as np
import pytest
from pytest import approx

import planing

EXAMPLES = Path(__file__).parents[1] / "examples"
GUEST = """
import logging, sys, warnings
import numpy as np

def settings():
    return list(warnings.filters), np.geterr(), list(logging.root.handlers), logging.root.level

np.seterr(all="raise")
warnings.simplefilter("error")
before = settings()
import planing
assert "savitsky" in planing.methods() and not planing.plugin_faults()
hull, water = planing.Hull(beam=1, deadrise_deg=20), planing.Water.sea()
c = planing.compare(planing.State(hull=hull, water=water, speed=[0, 12], load=4e3, lcg=1.5, vcg=0))
assert not c.faults and c.to_dict() and c.predictions["gott"].notes()
assert planing.validate(planing.shipped_runs()).scores
assert settings() == before
heavy = set("scipy pint matplotlib typer rich jinja2 hypothesis pandas openpyxl".split())
assert not heavy & set(sys.modules), heavy & set(sys.modules)
"""


@pytest.mark.slow
def test_the_library_is_a_quiet_and_light_guest():
    ran = subprocess.run([sys.executable, "-c", GUEST], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "", "")


def test_threads_and_processes_give_the_same_answers():
    jobs = [
        (method, craft.boats(50, seed)) for seed in (0, 1) for method in planing.methods().values()
    ]
    expected = [planing.evaluate(*job) for job in jobs]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda job: planing.evaluate(*job), jobs)) == expected
    assert joblib.Parallel(2)(joblib.delayed(planing.evaluate)(*job) for job in jobs) == expected


def test_a_method_pickles_with_its_table():
    method = planing.method(
        "gott", tank=planing.shipped_runs("Steiner 1948"), rescale_friction=True
    )
    copy = pickle.loads(pickle.dumps(method))
    assert copy == method != planing.method("gott")
    assert len(copy.description.runs) == 22


def example(name):
    return runpy.run_path(str(EXAMPLES / f"{name}.py"))


def test_optimizer_beats_a_grid_of_designs():
    names = example("choose_beam_and_lcg")
    best = names["optimum"]()
    grid = names["predict"](np.linspace(2, 4, 60)[:, None], np.linspace(2.5, 5, 60))
    allowed = grid.in_range & (grid.trim_deg <= names["HIGHEST_TRIM_DEG"])
    assert best.in_range
    assert 0.97 * grid.drag[allowed].min() < best.drag <= grid.drag[allowed].min()


def test_the_simulated_boat_climbs_its_hump_and_runs_at_the_steady_trim():
    names = example("boat_in_a_simulator")
    _, speed, trim = names["run"](seconds=14).T
    assert (np.diff(speed) > 0).all()
    assert trim.max() > max(trim[0], trim[-1]) + 2
    weight = {"load": names["WEIGHT"], "lcg": names["LCG"], "vcg": names["VCG"]}
    steady = planing.State(hull=names["HULL"], water=names["WATER"], speed=speed[-1], **weight)
    assert trim[-1] == approx(planing.evaluate("strip", steady).trim_deg, abs=0.15)


def test_monte_carlo_runs_in_worker_processes():
    ran = subprocess.run(
        [sys.executable, EXAMPLES / "monte_carlo.py"], capture_output=True, text=True
    )
    assert ran.returncode == 0, ran.stderr
    drags = np.concatenate([example("monte_carlo")["sample"](seed).drag for seed in range(4)])
    assert f"median {np.median(drags):.0f} N" in ran.stdout


PLUGINS = (planing.methods() | planing.addons()).values()


@pytest.mark.parametrize(
    "package",
    sorted({"planing", *(type(each.plugin).__module__.partition(".")[0] for each in PLUGINS)}),
)
def test_ships_py_typed(package):
    assert Path(sys.modules[package].__file__).with_name("py.typed").exists()
