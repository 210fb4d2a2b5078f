"""Scoring whole seaplane hulls against two NACA models, and take-offs against two aircraft."""

import functools
import json
from pathlib import Path

import attrs
import numpy as np

from .._estimate.estimator import Estimator
from .._model.afterbody import Afterbody
from .._model.constants import AIR_DENSITY, G
from .._model.hull import Hull
from .._model.lines import Lines
from .._model.loads import AirDrag
from .._model.notice import NO_CONTEXT, Notice, warning
from .._model.plain import document
from .._model.propeller import Propeller, usual_diameter
from .._model.shipped_runs import shipped_runs
from .._model.state import State
from .._model.tank_table import TankTable
from .._model.values import Array, Document, Number, Texts, Value
from .._model.water import Water
from .._plugins.citation import versions
from .._plugins.registry import afterbody_plugins
from .._studies.seaplane.takeoff import takeoff

STORE = Path(__file__).with_name("seaplanes.json")
# The forebody's keel is this much steeper than the base line from which 11-A's trims were measured.
_KEEL_TO_BASE_LINE_DEG = 1.0

# Neither source gives these, so they are guesses. They are the same for both aircraft.
_LIFT_COEFFICIENT, _DRAG_COEFFICIENT, _ASPECT_RATIO = 1.3, 0.05, 8.0


@attrs.frozen(eq=False, repr=False, kw_only=True)
class ModelRuns(Value):
    """One quantity on the runs of one model. `predicted` is by each method, and the "estimate"."""

    model: str
    given_as: str
    quantity: str
    speed_coefficient: Array
    measured: Array
    predicted: dict[str, Array]
    low: Array
    high: Array


@attrs.frozen(eq=False, repr=False, kw_only=True)
class Takeoffs(Value):
    """A row for each take-off, in SI. `low` and `high` are the distance at the ends of its band."""

    aircraft: Texts
    weight: Array
    measured_distance: Array
    measured_time: Array
    distance: Array
    low: Array
    high: Array
    time: Array


@attrs.frozen(eq=False, repr=False, kw_only=True)
class SeaplaneValidation(Value):
    """Each model from its "particulars" and from its "lines", and the take-offs."""

    models: tuple[ModelRuns, ...]
    takeoffs: Takeoffs
    _versions: Document

    @property
    def notices(self) -> tuple[Notice, ...]:
        """The cautions that go with these scores."""
        chosen = (
            "Nothing is fitted to the models. But the wake was chosen with 57-B-5's trims in view, "
            "and the band and the want of a correction with 11-A's drags, so that is calibration."
        )
        guessed = (
            "The aircraft's thrust, lift-off speed, air drag, center of gravity and most of their "
            "hulls are guessed. So the take-offs test the trend with weight more than the level."
        )
        return NO_CONTEXT.gathered([warning("calibration", chosen), warning("guessed", guessed)])

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        own = {"models": self.models, "takeoffs": self.takeoffs, "notices": self.notices}
        return document({"versions": self._versions}, own)

    def __repr__(self) -> str:
        models = dict.fromkeys(each.model for each in self.models)
        return self._summary(*models, f"{len(self.takeoffs.weight)} take-offs")


def validate_seaplanes() -> SeaplaneValidation:
    """Score hulls with an afterbody on the models and the take-offs that ship with planing."""
    estimator, models = Estimator.of(), []
    free, held = shipped_runs("Parkinson 1939"), shipped_runs("Parkinson 1933")
    for model, runs, quantity, condition in (
        ("57-B-5", free, "trim_deg", {"lcg": free.lcg, "vcg": free.vcg}),
        ("11-A", held, "drag", {"trim_deg": held.trim_deg + _KEEL_TO_BASE_LINE_DEG}),
    ):
        for given_as, hull in (("particulars", _particulars(model)), ("lines", _lines(model))):
            state = _state(hull, runs, condition)
            _, predictions, sound = estimator.predictions(state)
            estimate = sound.combined(state, predictions)
            predicted = {label: getattr(each, quantity) for label, each in predictions.items()}
            models.append(
                ModelRuns(
                    model=model,
                    given_as=given_as,
                    quantity=quantity,
                    speed_coefficient=runs.speed / np.sqrt(G * runs.beam),
                    measured=getattr(runs, quantity),
                    predicted={"estimate": estimate[quantity]}
                    | {label: each for label, each in predicted.items() if np.isfinite(each).any()},
                    low=estimate.low[quantity],
                    high=estimate.high[quantity],
                )
            )
    used = versions([*estimator.methods.values(), *afterbody_plugins(state)])
    return SeaplaneValidation(models=tuple(models), takeoffs=_takeoffs(), versions=used)


@functools.cache
def _stored() -> Document:
    return dict(json.loads(STORE.read_text("utf-8")))


def _state(hull: Hull, runs: TankTable, condition: dict[str, Number]) -> State:
    water = Water(density=runs.density, viscosity=runs.viscosity)
    return State(hull=hull, water=water, speed=runs.speed, load=runs.load, **condition)


def _lines(model: str) -> Hull:
    stored = _stored()[model]
    afterbody = Afterbody(**stored["afterbody"], lines=Lines(**stored["afterbody_lines"]))
    return Hull.from_lines(Lines(**stored["lines"]), afterbody=afterbody)


def _particulars(model: str, scale: float = 1.0) -> Hull:
    """Seven numbers, as from a sketch. The dead rise is that at the step."""
    lines, aft = Lines(**_stored()[model]["lines"]), _stored()[model]["afterbody"]
    sizes = {name: scale * value for name, value in aft.items() if name != "keel_angle_deg"}
    return Hull(
        beam=scale * lines.beam,
        deadrise_deg=np.degrees(lines.at(0.0).deadrise),
        length=scale * lines.length,
        afterbody=Afterbody(**aft | sizes),
    )


def _guessed_hull(length: float, forebody: float, beam: float, floats: int) -> Hull:
    """A float is taken as a large 57-B-5, and a flying boat as an 11-A of its own proportions."""
    model = _particulars("57-B-5" if floats == 2 else "11-A")
    assert model.afterbody is not None
    if floats == 2:
        return _particulars("57-B-5", length / (model.length + model.afterbody.length))
    afterbody = Afterbody(
        length=length - forebody,
        step_height=model.afterbody.step_height * beam / model.beam,
        keel_angle_deg=model.afterbody.keel_angle_deg,
    )
    return attrs.evolve(model, beam=beam, length=forebody, afterbody=afterbody)


def _takeoffs() -> Takeoffs:
    table, results = _stored()["takeoffs"], []
    for values in zip(*table.values(), strict=True):
        row = dict(zip(table, values, strict=True))
        area, diameter = row["wing_area"], row["propeller_diameter"]
        if np.isnan(diameter):
            diameter = usual_diameter(row["power"] / row["engines"])
        results.append(
            takeoff(
                hull=_guessed_hull(row["length"], row["forebody"], row["beam"], row["floats"]),
                water=Water.fresh(),
                weight=row["weight"],
                floats=row["floats"],
                thrust=Propeller(power=row["power"], diameter=diameter, count=row["engines"]),
                getaway_speed=np.sqrt(2 * row["weight"] / (AIR_DENSITY * area * _LIFT_COEFFICIENT)),
                air_drag=AirDrag(area=_DRAG_COEFFICIENT * area),
                wing_span=np.sqrt(_ASPECT_RATIO * area),
            )
        )
    return Takeoffs(
        aircraft=np.array(table["aircraft"], object),
        weight=np.array(table["weight"]),
        measured_distance=np.array(table["distance"]),
        measured_time=np.array(table["time"]),
        distance=np.array([each.estimate.distance for each in results]),
        low=np.array([each.low.distance for each in results]),
        high=np.array([each.high.distance for each in results]),
        time=np.array([each.estimate.time for each in results]),
    )
