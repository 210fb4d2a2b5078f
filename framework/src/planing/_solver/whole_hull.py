"""A method's forebody and a plugin's afterbody together. Arrays only."""

from typing import NamedTuple

import attrs
import numpy as np

from .._model.afterbody import at_some_points
from .._model.constants import G
from .._model.rules_of_thumb import AFLOAT_FROUDE
from .._model.shipped_runs import could_have_an_afterbody
from .._model.stations import Form, Waterline, displacement, stations_of
from .._model.values import Array, Indices, Number, smooth_step
from .._plugins.method import Method
from ..hooks import AddedForce, Component, Forces, Point, Running
from .fittings import Fitted, added_forces
from .inputs import Inputs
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
    running = running_hull(inputs, point, forces, point.trim_deg, inputs.fittings.afterbody.form)
    ((_, force),) = added_forces([inputs.fittings.afterbody.plugin], running)
    return running, force


def whole_hull(
    inputs: Inputs, point: Point, forebody: Forces, moment: Number, *, itemized: bool
) -> WholeHull:
    """Its forces have their components only if they are to be `itemized`."""
    assert inputs.fittings is not None
    assert inputs.fittings.afterbody is not None
    running, aft = afterbody_force(inputs, point, forebody)
    lift, drag, moment = forebody.lift + aft.lift, forebody.drag + aft.drag, moment + aft.moment
    if aft.forward is not None or aft.up is not None:
        forward, up = (0.0 if each is None else each for each in (aft.forward, aft.up))
        sin, cos = np.sin(point.trim), np.cos(point.trim)
        moment += aft.lift * (forward * cos - up * sin) + aft.drag * (forward * sin + up * cos)
    parts = (*forebody.components, *aft.components) if itemized and forebody.components else ()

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

    trim, draft = np.radians(column(running.trim_deg)), column(running.draft)
    length = column(running.length)
    length = np.where(np.isnan(length), draft / np.sin(trim), length)
    assert running.afterbody is not None
    form = Form(
        length,
        column(running.beam),
        column(running.deadrise),
        0.0,
        running.lines,
        at_some_points(running.afterbody, column),
    )
    under = displacement(stations_of(form), Waterline(draft / np.cos(trim), np.tan(trim)))
    levers = under.forward_moment * np.cos(trim) - under.upward_moment * np.sin(trim)
    return np.asarray(column(running.density) * G * np.array([under.volume, levers]))[:, :, 0]
