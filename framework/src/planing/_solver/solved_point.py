"""The numbers, limits and conditions of a method at solved points. Scalars or arrays."""

from collections.abc import Sequence
from typing import NamedTuple

import attrs
import numpy as np

from .._model.constants import DEGREE
from .._model.errors import AddonError, PluginError, shown, suggestion
from .._model.state import Condition
from .._model.values import Number
from .._plugins.method import Method, wiring_of
from ..hooks import AddedForce, Component, Forces, Limit, Point, Running
from ..hooks._forces import KINDS
from ..hooks._limit import STANDARD, Gauge, Measured
from .balance import Balance, shaped
from .broken_limit import (
    HARD_CHINE,
    NO_INTERFERENCE,
    NO_SUCH_DENSITY,
    NO_SUCH_VISCOSITY,
    ON_THE_HULL,
    AddonLimit,
    AfterbodyLimit,
)
from .fittings import Fitted
from .inputs import Inputs
from .other_loads import other_loads
from .whole_hull import WholeHull

NUMBERS = ("lift", "drag", "moment", "trim_deg", "draft", "wetted_length", "keel_length")
_NO_FORCES = Forces(np.array(np.nan))


class Reading(NamedTuple):
    """A method's answer at solved points, before its limits are applied."""

    # The values of NUMBERS.
    numbers: tuple[Number, ...]
    parts: Sequence[Component]
    # Where each of the provenance's conditions holds.
    conditions: dict[str, Number]
    limits: list[Measured]
    # The add-ons' forces, by label.
    added: dict[str, AddedForce]
    # As the method gave them, for one hull.
    forces: Forces


def given_point(inputs: Inputs) -> Point:
    return Point(
        inputs.beam,
        inputs.deadrise_deg,
        inputs.roughness_allowance,
        inputs.density,
        inputs.viscosity,
        inputs.speed,
        inputs.trim_deg,
        inputs.draft,
        inputs.load,
        inputs.length,
        inputs.lines,
    )


def input_limits(method: Method, inputs: Inputs) -> list[Measured]:
    """The limits that can refuse a point before it is solved."""
    gauges = wiring_of(method).early_gauges
    if not gauges:
        return []
    point = given_point(inputs)
    return [gauge(point, _NO_FORCES) for gauge in gauges]


def read(
    method: Method,
    balance: Balance,
    inputs: Inputs,
    level: Number,
    trim_deg: Number,
    gauges: Sequence[Gauge] | None = None,
) -> Reading:
    point, forces = balance.forces(inputs, level, trim_deg)
    moment = balance.moment(point, forces)
    whole = None
    if inputs.fittings is not None:
        whole = balance.with_afterbody(inputs, point, forces, moment, itemized=True)
    if balance.by_load:
        point = attrs.evolve(point, draft=shaped("draft", forces.draft, level))
    return reading(method, inputs, point, forces, moment, gauges, whole)


def wetted_keel(point: Point, forces: Forces) -> Number:
    """The method's own length, or else that below the calm surface."""
    if forces.keel_length is None:
        return point.draft / np.sin(point.trim_deg * DEGREE)
    return shaped("keel_length", forces.keel_length, point.trim_deg)


def reading(
    method: Method,
    inputs: Inputs,
    point: Point,
    forces: Forces,
    moment: Number,
    gauges: Sequence[Gauge] | None = None,
    whole: WholeHull | None = None,
) -> Reading:
    """What a method's answer at a solved point comes to. `gauges` replace those of its limits.

    Those limits are judged on its own forces, and not on the `whole` hull's.
    """
    draft, trim_deg = point.draft, point.trim_deg
    keel_length = wetted_keel(point, forces)
    wetted_length = shaped("wetted_length", forces.wetted_length, trim_deg)

    for part in forces.components:
        if type(part) is not Component:
            raise PluginError(f"has {shown(part)} among its components. Give a tuple of Component.")
        if part.kind not in KINDS:
            hint = suggestion(part.kind, KINDS)
            raise PluginError(f"has a component of kind {part.kind!r}. {hint}")
    try:
        limits = [gauge(point, forces) for gauge in gauges or wiring_of(method).gauges]
        conditions = {}
        for entry in method.description.provenance:
            if entry.where:
                conditions[entry.where] = forces.detail(entry.where)
    except KeyError as error:
        hint = suggestion(error.args[0], [*STANDARD, *forces.details])
        raise PluginError(
            f"names {error}, which is neither a standard quantity nor in Forces.details. {hint}"
        ) from None
    limits.append((ON_THE_HULL, keel_length / inputs.length, 0.0, 1.0))
    if inputs.lines and inputs.lines.round_bilge and not method.description.suits_a_round_bilge:
        limits.append((HARD_CHINE, 1.0, 0.0, 0.0))
    if whole is not None:
        forces, moment = whole.forces, whole.moment
        limits += _addon_limits(whole.plugin, whole.afterbody, whole.running, AfterbodyLimit)
    numbers = forces.lift, forces.drag, moment, trim_deg, draft, wetted_length, keel_length
    found = Reading(numbers, forces.components, conditions, limits, {}, forces)
    return found if inputs.fittings is None else _with_fittings(found, inputs, point)


def _with_fittings(found: Reading, inputs: Inputs, point: Point) -> Reading:
    """For the whole craft, measured from its transom, with its add-ons' forces and limits."""
    assert inputs.fittings is not None
    extension, hulls = inputs.fittings.extension, inputs.fittings.hulls
    lift, drag, moment, trim_deg, draft, wetted_length, keel_length = found.numbers
    if extension.any():
        sin, cos = np.sin(point.trim), np.cos(point.trim)
        moment = moment - (lift * cos + drag * sin) * extension
        draft, keel_length = draft - extension * sin, keel_length - extension

    others = other_loads(inputs, point, found.forces, itemized=True)
    limits, added = list(found.limits), {}
    for fitted, force in others.added:
        assert others.running is not None
        # A drive's own appendages are part of its calibration, whatever their equations' range.
        if not fitted.addon.drag_only:
            limits += _addon_limits(fitted, force, others.running, AddonLimit)
        added[fitted.label] = AddedForce(force.lift * hulls, force.drag * hulls)
    limits.append((NO_INTERFERENCE, hulls - 1, 0.0, 0.0))

    parts = [attrs.evolve(p, lift=p.lift * hulls, drag=p.drag * hulls) for p in found.parts]
    numbers = (
        lift * hulls,
        drag * hulls,
        moment * hulls,
        trim_deg,
        draft,
        wetted_length,
        keel_length,
    )
    return found._replace(numbers=numbers, parts=parts, limits=limits, added=added)


def _addon_limits(
    fitted: Fitted, force: AddedForce, running: Running, kind: type[AddonLimit]
) -> list[Measured]:
    forces = Forces(running.load, force.drag, running.wetted_length, details=force.details)
    try:
        measured = [gauge(running, forces) for gauge in wiring_of(fitted.addon.method).gauges]
    except KeyError as error:
        raise AddonError(
            f"The add-on {fitted.label!r} limits {error}, which is not in its details."
        ) from None
    return [
        (kind.of(fitted.label, limit), value, low, high) for limit, value, low, high in measured
    ]


def water_limits(method: Method, inputs: Inputs) -> list[Measured]:
    """Flags for what no water has. A method's own runs may, if they were scaled."""
    limits: list[Measured] = []
    for limit in (NO_SUCH_DENSITY, NO_SUCH_VISCOSITY):
        value = getattr(inputs, limit.quantity)
        if (runs := method.description.runs) is not None and len(runs):
            tested = getattr(runs, limit.quantity)
            value = np.where((value > tested.min() / 2) & (value < 2 * tested.max()), np.nan, value)
        limits.append((limit, value, limit.low, limit.high))
    return limits


def decides(limit: Limit, method: Method, condition: Condition) -> bool:
    """Whether a limit flags the whole point, and not only some of its results."""
    if condition == "free to trim" and "moment" in limit.only:
        return True
    if condition == "captive" and method.description.works_in == "load" and "draft" in limit.only:
        return True
    return not limit.only or bool(limit.remedy)
