"""Each check passes a sound method, and fails one that is wrong on purpose."""

import attrs
import numpy as np
import pytest
from toy import Barge, Toy, tampered, variant

import planing
from planing.hooks import Limit
from planing.testing import CHECKS, check, parametrize_with_checks


def lifting(factor):
    return variant(lift=lambda self, point: Toy.lift(self, point) * factor(point))


def described(base=Toy, **fields):
    description = attrs.evolve(Toy().description(), **fields)
    return type("Variant", (base,), {"description": lambda self: description})()


WRONG = {
    "picklable": variant(),
    "answers_outside_its_range": lifting(lambda p: 1 / (p.trim_deg < 40)),
    "gives_what_it_declares": described(provenance=[planing.hooks.Provenance("lift", "published")]),
    "drag_over_lift": Toy(friction=-0.01),
    "lift_rises_with_draft": lifting(lambda p: (p.beam / p.draft) ** 2),
    "lift_rises_with_speed": lifting(lambda p: p.speed_coefficient**-3),
    "components_sum": tampered(lambda point, forces: {"drag": 1.01 * forces.drag}),
    "center_of_pressure_on_keel": variant(
        arm=lambda self, point, forces: 1.1 * forces.wetted_length
    ),
    "load_draft_round_trip": lifting(lambda p: 1 + 0.9 * np.sin(40 * p.draft / p.beam)),
    "array_matches_scalars": lifting(lambda p: p.speed / np.mean(p.speed)),
    "power_rises_with_speed": Barge("toy", power=-2),
    "froude_similarity": lifting(lambda p: p.beam**0.1),
}


@parametrize_with_checks(Toy(), Barge(), examples=10)
def test_a_sound_method_passes(check):
    check()


@pytest.mark.parametrize("name", CHECKS)
def test_each_check_can_fail(name):
    (parameter,) = (
        p
        for p in parametrize_with_checks(WRONG[name], examples=15).args[1]
        if p.id == f"toy-{name}"
    )
    with pytest.raises(AssertionError, match=f"{name}: FAILED"):
        parameter.values[0]()


def test_a_failure_gives_a_state_to_paste():
    method = tampered(
        lambda point, forces: {"drag": forces.drag * (point.trim_deg < 7), "components": ()}
    )
    report = check(method, examples=15)
    assert not report
    (failure,) = (each for each in report.failures if each.name == "drag_over_lift")
    names = {"planing": planing}
    exec(str(failure)[str(failure).index("state =") :], names)
    assert names["state"] == failure.state
    assert 7 <= failure.state.trim_deg < 7.1
    assert planing.evaluate(method, names["state"]).drag == 0


def test_exemption():
    wrong = type(WRONG["froude_similarity"])
    results = check(
        described(wrong, exemptions={"froude_similarity": "it is dimensional"}), examples=3
    ).results
    assert (results[-1].status, results[-1].detail) == ("exempt", "it is dimensional")
    with pytest.raises(planing.PluginError, match="Did you mean 'froude_similarity'"):
        check(described(exemptions={"froude_similarty": "why"}))


def test_an_empty_range_does_not_pass():
    nowhere = variant(
        validity_range=lambda self: [Limit("lift_coefficient", high=-1, source="", why="")]
    )
    assert "no state was found" in str(check(nowhere))
