"""An error carries its field and its remedy, and each door names the field in its own words."""

import ast
import pickle
from pathlib import Path

import pytest

import planing

ROOT = Path(__file__).parents[2]
BOAT = {"hull": {"beam": 2, "deadrise": 18, "length": 7}, "state": {"load": 2e4, "speed": 12}}


def refusal(work):
    with pytest.raises(planing.InputError) as caught:
        work()
    return caught.value


def test_an_argument_is_named_as_python_knows_it():
    error = refusal(lambda: planing.Hull(beam=-1, deadrise_deg=20))
    assert (error.field, error.remedy) == ("beam", "Give a finite number above zero.")
    assert error.args == ("beam is -1. Give a finite number above zero.",)
    again = pickle.loads(pickle.dumps(error))
    assert (str(again), again.field, again.remedy) == (str(error), error.field, error.remedy)


def test_a_case_names_its_section_and_key():
    steep = BOAT | {"hull": BOAT["hull"] | {"deadrise": 95}}
    assert refusal(planing.read_case(steep).compare).field == "hull.deadrise_deg"
    error = refusal(planing.read_case(BOAT | {"hull": {"overall_beam": 2}}).compare)
    assert (error.field, error.remedy) == ("hull.length", "Give hull.length too.")


def test_the_command_names_a_flag_or_a_key_as_it_was_given(cli):
    assert "Give --length too." in cli("compare --overall-beam 2 --speed 9 --weight 1t").err
    assert "Error: --deadrise is 95" in cli("compare --example runabout --deadrise 95").err
    Path("boat.toml").write_text("[hull]\nbeam = 2\ndeadrise = 95\n[state]\nspeed = 9\nload = 9")
    assert "Error: [hull] deadrise is 95" in cli("compare boat.toml").err
    assert "--set hull.beam=..." in cli("landing --weight 1t --speed 20 --trim 6").err


def test_every_error_of_ours_has_a_remedy():
    lacking = []
    for path in [*ROOT.glob("framework/src/**/*.py"), *ROOT.glob("plugins/*/src/**/*.py")]:
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            is_one = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "InputError"
            if is_one and "remedy" not in {each.arg for each in node.keywords}:
                lacking.append(f"{path.name}:{node.lineno}")
    assert not lacking
