from pathlib import Path

import attrs
import numpy as np
import pytest
from pytest import approx

import planing

HULL = "--beam 0.5 --deadrise 15"
CASE = f"compare {HULL} --speed 9 --trim 5 --load 600 --format json"


@pytest.fixture
def simulated(cli):
    assert cli(f"tank simulate --method savitsky {HULL} --units us --output sim.csv").status == 0
    return Path("sim.csv")


def test_a_simulated_test_feeds_the_table_methods_but_not_the_consensus(cli, simulated):
    assert simulated.read_text().startswith("# Simulated by savitsky")
    data = cli(f"{CASE} --tank sim.csv").data
    predictions = data["predictions"]
    assert predictions["gott"]["drag"] == approx(predictions["savitsky"]["drag"], rel=0.03)
    for name in ("dtmb", "gott", "schroeder"):
        assert predictions[name]["provenance"]["drag"][0]["basis"] == "simulated table"
    assert predictions["gott"]["in_range"]
    assert (
        data["consensus"]["drag"]
        == cli(f"{CASE} --methods savitsky,steiner,brown,strip").data["consensus"]["drag"]
    )


def test_the_mark_survives_a_spreadsheet_and_a_conversion(cli, simulated):
    simulated.write_text(simulated.read_text().split("\n", 1)[1])
    assert cli("tank convert sim.csv --scale 2 --output big.csv").status == 0
    assert planing.read_tank("big.csv").basis == "simulated table"
    assert "validate none" in cli("validate big.csv --methods savitsky").text


def test_a_case_names_its_table_relative_to_itself(cli, simulated):
    Path("cases").mkdir()
    Path("cases/case.toml").write_text(
        'methods = ["gott"]\n[tank]\nfile = "../sim.csv"\nbeam = 0.5\n'
    )
    assert (
        "of sim.csv"
        in cli(f"{CASE} cases/case.toml").data["predictions"]["gott"]["options"]["tank"]
    )


def test_convert_to_a_wing_keeps_text_as_text(cli):
    Path("runs.csv").write_text("trim,speed,load,drag,note\n4,6,100,20,=1+1\n4,9,100,24,\n")
    assert cli(f"tank convert runs.csv {HULL} --getaway-speed 12 --output new.csv").status == 0
    new = planing.read_tank("new.csv")
    assert new.drag == approx([20 / 1.25, 24 / 1.5625])
    assert new.speed == approx([6 / 1.25**0.5, 9 / 1.25])
    assert ",'=1+1" in Path("new.csv").read_text()
    assert new.note[0].startswith("=1+1")


def test_runs_converted_out_of_range_feed_no_method(cli):
    rows = "".join(
        f"slow {speed},4,{speed},300,{40 + speed},0.1{9 - speed}\n" for speed in (3, 4, 5)
    )
    Path("runs.csv").write_text("run,trim,speed,load,drag,draft\n" + rows)
    assert "3 of 3 runs" in cli(f"tank convert runs.csv {HULL} --load 5000 -o heavy.csv").err
    heavy = planing.read_tank("heavy.csv")
    assert heavy.run[0].startswith("run slow 3")
    assert all(
        planing.method(name, tank=heavy).description.unavailable for name in ("gott", "schroeder")
    )


def test_a_fitted_method_never_sees_the_run_that_it_predicts():
    runs = planing.shipped_runs("Chambliss and Boyd 1953")
    runs = runs[runs.trim_deg == 4]
    spoiled = planing.TankTable(
        **{
            n: getattr(runs, n)
            for n in (
                "beam",
                "deadrise_deg",
                "density",
                "viscosity",
                "speed",
                "load",
                "trim_deg",
                "wetted_length",
                "center_of_pressure",
            )
        },
        drag=runs.drag * np.where(np.arange(7) == 2, 2, 1),
    )

    def third_run(table, name):
        (score,) = (
            s
            for s in planing.validate(
                table, [planing.method(name, tank=table)], quantities=["drag"]
            ).scores
            if 2 in s.rows
        )
        assert score.test == "left out"
        return score.predicted[score.rows == 2]

    for name in ("dtmb", "gott", "schroeder"):
        assert third_run(spoiled, name) == approx(third_run(runs, name))


def test_steiners_drafts_are_marked_as_calibration():
    scores = planing.validate(planing.shipped_runs(), ["steiner"]).scores
    assert {score.test for score in scores if score.quantity == "draft"} == {"calibration"}


@pytest.mark.parametrize("name", ["dtmb", "gott", "schroeder"])
def test_row_order_does_not_matter(name):
    runs = planing.method(name).description.runs
    shuffled = runs[np.random.default_rng(0).permutation(len(runs))]
    hull = planing.Hull(beam=0.2, deadrise_deg=20)
    state = planing.State(
        hull=hull, water=planing.Water.fresh(), speed=9, trim_deg=[3, 4, 6], load=150
    )
    assert planing.evaluate(planing.method(name, tank=shuffled), state).drag == approx(
        planing.evaluate(name, state).drag, rel=1e-9
    )


def test_a_run_is_recognized_under_another_name_and_rounding():
    runs = planing.shipped_runs("Steiner 1948")
    retyped = attrs.evolve(runs, source="mine", speed=runs.speed.round(2), load=runs.load * 0.985)
    tests = {s.method: s.test for s in planing.validate(retyped, ["gott", "steiner"]).scores}
    assert tests == {"gott": "left out", "steiner": "calibration"}
    unseen = planing.validate(planing.shipped_runs("Shoemaker 1934"), ["gott"]).scores
    assert {score.test for score in unseen} == {"independent"}
