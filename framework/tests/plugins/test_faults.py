"""A faulty method is named with its cause, the rest carry on, and alone it raises."""

import math

import attrs
import numpy as np
import pytest
from pytest import approx
from toy import HULL, WATER, Toy, state, tampered, variant

import planing
from planing.hooks import Component, Forces, Limit, hookimpl, option, pointwise


def raises(*_):
    raise RuntimeError("boom")


def scribbles(point, forces):
    speed = point.speed
    speed[...] = 0


@hookimpl
def momnet(self, point, forces):
    return 0


FAULTS = {
    "boom": tampered(raises),
    "raised RuntimeError": variant(validity_range=lambda self: raises()),
    "unknown hook 'momnet'. Did you mean 'moment'": variant(momnet=momnet),
    "Is 'force' a misspelling": type(
        "Bare",
        (),
        {
            "description": lambda s: Toy().description(),
            "validity_range": lambda s: [],
            "force": lambda s, point: None,
        },
    )(),
    "does not fit the hooks": variant(forces=lambda self, state: None),
    "Return a Forces": variant(forces=lambda self, point: 5.0),
    r"lift of shape \(7, 2\)": tampered(lambda point, forces: {"lift": np.ones((7, 2))}),
    r"lift of shape \(\)": tampered(lambda point, forces: {"lift": np.sum(forces.lift)}),
    "infinite lift": tampered(lambda point, forces: {"lift": forces.lift * np.inf}),
    "infinite drag": tampered(lambda point, forces: {"drag": forces.drag * np.inf}),
    "version 2 of the hook": variant(
        description=lambda self: attrs.evolve(Toy().description(), spec_version=2)
    ),
    "among its components": tampered(lambda point, forces: {"components": {"friction": 1}}),
    "read-only": tampered(scribbles),
    "Did you mean 'trim_deg'": variant(
        validity_range=lambda self: [Limit("trim_dg", 1, source="", why="")]
    ),
    "kind 'frction'": tampered(
        lambda point, forces: {"components": (Component("a", "frction", 0.0, 0.0),)}
    ),
    "pointwise": variant(lift=lambda self, point: math.sqrt(point.draft) * point.speed),
}


@pytest.mark.parametrize("cause", FAULTS)
def test_fault_is_contained(cause):
    case = state(speed=[10, 20], trim_deg=4, load=1000)
    comparison = planing.compare(case, {"faulty": FAULTS[cause], "sound": Toy()})
    assert comparison.predictions["sound"].draft == approx([0.02, 0.005])
    with pytest.raises(planing.PluginError, match=cause) as caught:
        planing.evaluate(FAULTS[cause], case)
    assert comparison.faults == {"faulty": str(caught.value)}
    assert "'toy'" in str(caught.value)
    with pytest.raises(planing.PluginError, match=cause):
        planing.compare(case, [FAULTS[cause]])


def test_an_infinity_at_one_point_spares_the_rest():
    method = tampered(lambda point, forces: {"drag": forces.drag / (point.speed - 10)})
    p = planing.evaluate(method, state(speed=[10, 11], trim_deg=4, load=1000))
    assert p.solved.tolist() == [False, True]
    assert np.isnan(p.drag[0])


class Scalar(Toy):
    @hookimpl
    @pointwise
    def forces(self, point):
        lift = 500 * point.speed**2 * point.draft if point.draft > 0 else 0.0
        parts = (Component("all", "hydrodynamic", lift, lift * math.tan(point.trim)),)
        return Forces(
            lift,
            parts[0].drag,
            components=parts,
            details={"keel": point.draft / math.sin(point.trim)},
        )

    @pointwise
    @hookimpl
    def moment(self, point, forces):
        return forces.lift / math.cos(point.trim) * 0.75 * max(forces.detail("keel"), 0)


@pytest.mark.parametrize("load", [5000, [2000, 5000]])
def test_scalar_adapter(load):
    p = planing.evaluate(Scalar(), state(load=load, lcg=1, vcg=0))
    assert p.trim_deg == approx(np.degrees(np.arcsin(0.75 * np.array(load) / 50000)))
    assert p.components["all"].lift == approx(load)


@attrs.frozen
class Optioned(Toy):
    line: str | float = option("smooth", "Help.", choices=("smooth", "rough"), between=(0, 1))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lien": 1}, "Did you mean 'line'"),
        ({"line": "ruogh"}, "Did you mean 'rough'"),
        ({"line": 2}, "from 0 to 1"),
        ({"line": math.nan}, "nan"),
    ],
)
def test_bad_option(options, message):
    with pytest.raises(planing.InputError, match=message):
        planing.method(Optioned(), **options)


def test_a_faulty_optional_hook_is_contained():
    faulty = variant(porpoising=lambda self, point: 5, impact=lambda self, point: raises())
    swept = planing.sweep(state(trim_deg=4, load=1000), [faulty], speed=[9, 10])
    assert "Return a Porpoising" in swept.comparison.faults["toy (porpoising)"]
    touchdown = {"weight": 1e4, "speed": 25, "sink_speed": 1, "trim_deg": 6}
    landed = planing.landing(hull=HULL, water=WATER, methods=[faulty, Toy("sound")], **touchdown)
    assert "boom in impact" in landed.faults["toy"]


def test_a_hooks_argument_with_a_default_is_given_its_value():
    def moment(self, point, forces=None, *, spare=1):
        return spare * Toy.moment(self, point, forces)

    captive = state(trim_deg=4, draft=0.1)
    found = planing.evaluate(variant(moment=moment), captive)
    assert found.moment == planing.evaluate(Toy(), captive).moment
