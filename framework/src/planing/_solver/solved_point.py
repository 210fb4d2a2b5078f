"""The numbers, limits and conditions of a method at solved points. Scalars or arrays."""

from collections.abc import Sequence

import attrs
import numpy as np

from .._model.constants import DEGREE
from .._model.errors import PluginError, shown, suggestion
from .._model.values import Number
from .._plugins.method import Method
from ..hooks import Component, Forces, Point
from ..hooks._forces import KINDS
from ..hooks._limit import STANDARD, Measured
from .balance import Balance, shaped
from .broken_limit import ON_THE_HULL
from .inputs import Inputs

NUMBERS = ("lift", "drag", "moment", "trim_deg", "draft", "wetted_length", "keel_length")
_NO_FORCES = Forces(np.array(np.nan))

# The values of NUMBERS, the components, the conditions of the provenance, and the limits.
Reading = tuple[tuple[Number, ...], Sequence[Component], dict[str, Number], list[Measured]]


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
    )


def input_limits(method: Method, inputs: Inputs) -> list[Measured]:
    """The limits that can refuse a point before it is solved."""
    if not method._early_gauges:
        return []
    point = given_point(inputs)
    return [gauge(point, _NO_FORCES) for gauge in method._early_gauges]


def read(
    method: Method, balance: Balance, inputs: Inputs, level: Number, trim_deg: Number
) -> Reading:
    point, forces = balance.forces(inputs, level, trim_deg)
    moment = balance.moment(point, forces)
    draft = level
    if balance.by_load:
        draft = shaped("draft", forces.draft, level)
        point = attrs.evolve(point, draft=draft)
    if forces.keel_length is None:
        keel_length = draft / np.sin(trim_deg * DEGREE)
    else:
        keel_length = shaped("keel_length", forces.keel_length, level)
    wetted_length = shaped("wetted_length", forces.wetted_length, level)

    for part in forces.components:
        if type(part) is not Component:
            raise PluginError(f"has {shown(part)} among its components. Give a tuple of Component.")
        if part.kind not in KINDS:
            hint = suggestion(part.kind, KINDS)
            raise PluginError(f"has a component of kind {part.kind!r}. {hint}")
    try:
        limits = [gauge(point, forces) for gauge in method._gauges]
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
    numbers = forces.lift, forces.drag, moment, trim_deg, draft, wetted_length, keel_length
    return numbers, forces.components, conditions, limits
