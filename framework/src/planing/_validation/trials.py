"""Scoring top speeds and fuel flows against published tests of full-size boats.

Each boat is described as a user would describe it from a brochure. The factor on its thrust is
fitted afresh without its hull, so that no boat is judged by a constant that it helped to set.
"""

import functools
import json
from collections.abc import Sequence
from pathlib import Path

import attrs
import numpy as np

from .._comparison.notices import WET_BOW
from .._estimate.estimator import Estimator
from .._model.errors import InputError
from .._model.hull import Hull
from .._model.notice import NO_CONTEXT, Notice, warning
from .._model.plain import document
from .._model.rules_of_thumb import (
    BOTTOM_OVER_OVERALL_LENGTH,
    CHINE_OVER_OVERALL_BEAM,
    LEAST_FROUDE,
    PLANING_FROUDE,
    USUAL_DEADRISE_DEG,
    USUAL_LCG,
    USUAL_VCG,
)
from .._model.state import State
from .._model.values import Array, Document, Indices, Mask, Texts, Value, read_only
from .._model.water import Water
from .._plugins.citation import versions
from .._plugins.registry import drive, drives
from .._studies.powering.matching import powered_craft
from .._studies.powering.powered_craft import PoweredCraft
from .._studies.powering.powering import Engine
from .._studies.powering.propulsor import calibration_of
from .._studies.powering.top_speed import top_speed_of

STORE = Path(__file__).with_name("trials.json")


@attrs.frozen(eq=False, repr=False, kw_only=True)
class TrialFuel(Value):
    """The points of the published fuel curves. Speeds are in m/s, and flows in m³/s.

    `predicted` is from the brochure alone, and `from_known_speed` also knows the top speed.
    """

    boat: Texts
    speed: Array
    volume_froude: Array
    measured: Array
    predicted: Array
    from_known_speed: Array
    diesel: Mask = attrs.field(
        default=attrs.Factory(lambda fuel: np.zeros(len(fuel.boat), bool), takes_self=True)
    )

    @property
    def planing(self) -> Mask:
        """Which points are at a volume Froude number of 2.5 or more."""
        return self.volume_froude >= PLANING_FROUDE

    @property
    def at_the_hump(self) -> Mask:
        """Which are from 1 to 2.5."""
        return (self.volume_froude >= LEAST_FROUDE) & ~self.planing


@attrs.frozen(eq=False, repr=False, kw_only=True)
class Trials(Value):
    """A row for each boat, with speeds in m/s.

    Attributes:
        tested: whether `measured` is from a test. Nothing is fitted to the rest, which are claims.
        predicted: with the boat's hull left out of its drive's calibration.
        low, high: the band that `top_speed` would put on that prediction.
        crouch: by Crouch's formula, with its constant fitted to the other hulls.
        factor: that on the drive's thrust which would give the measured speed.
        hump_margin: as `top_speed` gives it, with the hull left out.
        in_range: whether a method is in range at the predicted speed.
        wet_bow: whether the result warns of one.
        group: the boats that share one factor.
    """

    boat: Texts
    hull: Texts
    drive: Texts
    tested: Mask
    measured: Array
    predicted: Array
    low: Array
    high: Array
    crouch: Array
    factor: Array
    hump_margin: Array
    in_range: Mask
    wet_bow: Mask
    fuel: TrialFuel
    group: Texts = attrs.field(default=attrs.Factory(lambda trials: trials.drive, takes_self=True))

    @property
    def error(self) -> Array:
        """predicted / measured − 1."""
        return self.predicted / self.measured - 1

    @property
    def notices(self) -> tuple[Notice, ...]:
        """The caution that goes with these scores."""
        text = (
            "The boats are a convenience sample, read at second hand, and most weights are "
            "derived. The model was chosen with them in view, so expect about 7% on other boats."
        )
        return NO_CONTEXT.gathered([warning("convenience_sample", text)], self.measured.shape)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        boats = attrs.asdict(self, recurse=False)
        fuel = attrs.asdict(boats.pop("fuel"), recurse=False)
        return document({"versions": versions(drives().values()), "notices": self.notices}) | {
            "boats": document(boats, {"error": self.error}),
            "fuel": document(fuel),
        }

    def __repr__(self) -> str:
        error = np.mean(np.abs(self.error[self.tested]))
        return self._summary(f"{self.tested.sum()} tests", f"off by {error:.1%}")


def validate_trials() -> Trials:
    """Score `top_speed` and `cruise` on the full-size boats that ship with planing."""
    boats = stored_boats()
    boats = _some(boats, np.isin(boats["drive"], list(drives())))
    if not len(boats["boat"]):
        raise InputError(
            "The trials need drives, and none is installed.", remedy="Install planing-drives."
        )
    rows = [np.flatnonzero(boats["drive"] == kind) for kind in dict.fromkeys(boats["drive"])]
    as_stored = np.argsort(np.concatenate(rows))
    crafts = [_powered(_some(boats, own)) for own in rows]
    needs = [_need(each, boats["top_speed"][own]) for each, own in zip(crafts, rows, strict=True)]
    boats |= _some(_joined(needs), as_stored)
    same_group = boats["group"][:, None] == boats["group"]
    boats["left_out"] = _from_other_hulls(boats["factor"], boats, same_group)
    scored = (_scored(each, _some(boats, own)) for each, own in zip(crafts, rows, strict=True))
    scores, fuel = zip(*scored, strict=True)
    root = np.sqrt(boats["power"] / boats["load"])
    return Trials(
        boat=boats["boat"],
        hull=boats["hull"],
        drive=boats["drive"],
        tested=boats["tested"],
        measured=boats["top_speed"],
        factor=boats["factor"],
        group=boats["group"],
        crouch=root * _from_other_hulls(boats["top_speed"] / root, boats),
        fuel=TrialFuel(**_joined(fuel)),
        **_some(_joined(scores), as_stored),
    )


def _powered(boats: Document) -> PoweredCraft:
    """For boats with one kind of drive."""
    engines = drive(str(boats["drive"][0]), power=boats["power"], engines=boats["engines"])
    return powered_craft(brochure_state(boats), Engine(drive=engines), Estimator.of())


def _need(powered: PoweredCraft, measured: Array) -> Document:
    """The factor that would give each boat its speed, and the group that shares one with it."""
    thrust = powered.with_factor(1.0).powering.thrust_at_top_speed(measured)
    fitted = powered.powering.drive
    assert fitted is not None
    group = np.broadcast_to(calibration_of(fitted, powered.state).group, measured.shape)
    return {
        "factor": powered.drag(np.arange(len(measured)), measured) / thrust,
        "group": np.where(group == "", fitted.name, group),
    }


def _scored(powered: PoweredCraft, boats: Document) -> tuple[Document, Document]:
    """For boats with one kind of drive: their columns of `Trials`, and those of `TrialFuel`."""
    left_out = powered.with_factor(boats["left_out"])
    top = top_speed_of(left_out)
    wet_bow = np.zeros(len(top.estimate), bool)
    for notice in top.notices:
        if notice.kind == WET_BOW and notice.severity == "warning":
            wet_bow |= notice.where
    scores = {
        "predicted": top.estimate,
        "low": top.low,
        "high": top.high,
        "hump_margin": top.hump_margin,
        "in_range": top.running.in_range,
        "wet_bow": wet_bow,
    }
    return scores, _fuel(boats, left_out, top.estimate, powered.with_factor(boats["factor"]))


def _joined(tables: Sequence[Document]) -> Document:
    return {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}


def stored_boats() -> Document:
    return _stored("boats")


def brochure_state(boats: Document) -> State:
    length = BOTTOM_OVER_OVERALL_LENGTH * boats["length"]
    beam = CHINE_OVER_OVERALL_BEAM * boats["overall_beam"]
    deadrise_deg = np.nan_to_num(boats["deadrise_deg"], nan=USUAL_DEADRISE_DEG)
    return State(
        hull=Hull(beam=beam, deadrise_deg=deadrise_deg, length=length),
        water=Water.fresh(),
        speed=1.0,
        load=boats["load"],
        lcg=USUAL_LCG * length,
        vcg=USUAL_VCG * beam,
        lcg_assumed=True,
    )


@functools.cache
def _stored(table: str) -> Document:
    columns = json.loads(STORE.read_text("utf-8"))[table]
    return {name: read_only(np.array(values)) for name, values in columns.items()}


def _some(table: Document, rows: Mask | Indices) -> Document:
    return {name: values[rows] for name, values in table.items()}


def _from_other_hulls(values: Array, boats: Document, alike: Mask | bool = True) -> Array:
    """For each boat, the geometric mean over the tested boats of other hulls that are `alike`."""
    others = boats["tested"] & (boats["hull"][:, None] != boats["hull"]) & alike
    return np.asarray(np.exp(others @ np.log(values) / others.sum(axis=1)))


def _fuel(
    boats: Document, left_out: PoweredCraft, predicted: Array, known: PoweredCraft
) -> Document:
    """The points of the curves that are of these boats."""
    points = _stored("fuel")
    points = _some(points, np.isin(points["boat"], boats["boat"]))
    craft = np.array([list(boats["boat"]).index(name) for name in points["boat"]], np.intp)

    def flow(powered: PoweredCraft, top_speed: Array) -> Array:
        propulsor = powered.powering_of(craft).propulsor
        assert propulsor is not None
        # As in a cruise, a speed beyond the top speed is taken to be at full throttle.
        speed = np.minimum(points["speed"], top_speed[craft])
        running = propulsor.against(powered.drag(craft, speed), speed, top_speed[craft])
        return np.asarray(running.fuel_flow)

    return {
        "boat": points["boat"],
        "speed": points["speed"],
        "volume_froude": points["speed"] / known.unit_speed[craft],
        "measured": points["fuel_flow"],
        "diesel": points["diesel"],
        "predicted": flow(left_out, predicted),
        "from_known_speed": flow(known, boats["top_speed"]),
    }
