"""A method's forebody and a plugin's afterbody together. Arrays only."""

from typing import NamedTuple

import attrs
import numpy as np

from .._model.afterbody import Afterbody
from .._model.constants import G
from .._model.quantities import declared
from .._model.rules_of_thumb import AFLOAT_FROUDE
from .._model.shipped_runs import could_have_an_afterbody
from .._model.stations import Form, Waterline, displacement, stations_of
from .._model.values import Array, Indices, Number, smooth_step
from .._plugins.method import Method, with_some_of_its_numbers
from ..hooks import AddedForce, Component, Forces, Point, Running
from .fittings import Fitted, added_forces
from .inputs import Inputs, afterbody_in
from .other_loads import running_hull


class WholeHull(NamedTuple):
    """Its forces, and its moment about the keel at the step; and what the plugin was asked and
    answered."""

    forces: Forces
    moment: Number
    plugin: Fitted
    running: Running
    afterbody: AddedForce


def has_the_afterbody_already(method: Method) -> bool:
    """Whether it works from the tank runs of a whole hull."""
    runs = method.description.runs
    return runs is not None and could_have_an_afterbody(runs)


def afterbody_force(inputs: Inputs, point: Point, forces: Forces) -> tuple[Running, AddedForce]:
    """At the point's draft, behind a forebody with these forces."""
    assert inputs.fittings is not None
    assert inputs.fittings.afterbody is not None
    running = running_hull(inputs, point, forces, point.trim_deg, afterbody_in(inputs))
    ((_, force),) = added_forces([inputs.fittings.afterbody.plugin], running)
    return running, force


def whole_hull(inputs: Inputs, point: Point, forebody: Forces, moment: Number) -> WholeHull:
    assert inputs.fittings is not None
    assert inputs.fittings.afterbody is not None
    running, aft = afterbody_force(inputs, point, forebody)
    forward = 0.0 if aft.forward is None else aft.forward
    up = 0.0 if aft.up is None else aft.up
    sin, cos = np.sin(point.trim), np.cos(point.trim)
    levers = aft.lift * (forward * cos - up * sin) + aft.drag * (forward * sin + up * cos)
    lift, drag = forebody.lift + aft.lift, forebody.drag + aft.drag
    moment = moment + aft.moment + levers
    parts = (*forebody.components, *aft.components) if forebody.components else ()

    # A planing method has the step dry and the hull endless. Neither holds as the hull stops.
    under_way = smooth_step(point.speed / np.sqrt(G * point.draft) / AFLOAT_FROUDE)
    if (slow := np.flatnonzero(under_way < 1)).size:
        buoyancy, its_moment = np.zeros((2, len(under_way)))
        buoyancy[slow], its_moment[slow] = _afloat(running, slow) * (1 - under_way[slow])

        def kept(force: Number) -> Array:
            return np.where(under_way == 0, 0.0, under_way * force)

        lift, drag, moment = kept(lift) + buoyancy, kept(drag), kept(moment) + its_moment
        parts = tuple(attrs.evolve(p, lift=kept(p.lift), drag=kept(p.drag)) for p in parts)
        if parts:
            parts += (Component("afloat", "hydrostatic", buoyancy, 0.0),)
    forces = attrs.evolve(forebody, lift=lift, drag=drag, components=parts)
    return WholeHull(forces, moment, inputs.fittings.afterbody.plugin, running, aft)


def _afloat(running: Running, points: Indices) -> Array:
    """Archimedes' lift at some of the points, and its moment about the keel at the step."""

    def column(values: Array) -> Array:
        return values[points, None]

    trim, draft = column(running.trim), column(running.draft)
    length = column(running.length)
    length = np.where(np.isnan(length), draft / np.sin(trim), length)
    sizes = {name: column(getattr(running.afterbody, name)) for name in declared(Afterbody)}
    form = Form(
        length,
        column(running.beam),
        column(running.deadrise),
        0.0,
        running.lines,
        with_some_of_its_numbers(running.afterbody, sizes),
    )
    under = displacement(stations_of(form), Waterline(draft / np.cos(trim), np.tan(trim)))
    levers = under.forward_moment * np.cos(trim) - under.upward_moment * np.sin(trim)
    return np.asarray(column(running.density) * G * np.array([under.volume, levers]))[:, :, 0]
