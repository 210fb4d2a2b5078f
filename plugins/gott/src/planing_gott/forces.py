"""The forces that the faired coefficients give, and their errors on the runs."""

import numpy as np

from planing.hooks import Array, Component, Forces, Point
from planing.physics import schoenherr

from . import equations
from .model import Model, planform


def forces_at(model: Model, point: Point, rescale_friction: bool) -> Forces:
    trim, beam = point.trim, point.beam
    draft, sin = point.draft / beam, np.sin(trim)
    where = point.deadrise_deg, point.trim_deg, draft
    length, area = planform(draft, trim, point.deadrise)
    wedge = equations.hydrostatic_coefficients(draft, trim, point.deadrise)

    def static(force: str) -> Array:
        coefficient = wedge[force] + model.departure(force, where, trim)
        return equations.static_force(coefficient, point.density, beam)

    def dynamic(coefficient: Array) -> Array:
        return equations.dynamic_force(coefficient, point.dynamic_pressure, beam)

    static_lift, static_drag = static("lift"), static("drag")
    dynamic_lift = dynamic(model.lift(*where) * sin)
    skin = model.friction(*where)
    friction = dynamic(skin * area)
    normal = equations.normal_to_keel(dynamic_lift, _or(friction, 0), trim)
    if rescale_friction:
        reynolds = point.speed * length * beam / point.viscosity
        skin = model.form_factor(*where) * schoenherr(reynolds) + point.roughness_allowance
        friction = dynamic(skin * area)
        friction_line = {"reynolds_number": reynolds}
    else:
        # The tank's own coefficient is read from no line, so it has no Reynolds number.
        friction_line = {}
    pressure_lift, pressure_drag = equations.pressure_lift_and_drag(normal, trim)
    friction_lift, friction_drag = equations.friction_lift_and_drag(friction, trim)
    # Runs without drag still give the whole lift, but no part of the drag.
    no_drag = np.isnan(friction)
    if no_drag.any():
        friction_lift = _or(friction_lift, 0)
        static_drag = np.where(no_drag, np.nan, static_drag)[()]
        pressure_drag = np.where(no_drag, np.nan, pressure_drag)[()]
    wetted_length = length * _or(model.wetted_length(*where), 1) * beam
    return Forces(
        lift=static_lift + pressure_lift + friction_lift,
        drag=static_drag + pressure_drag + friction_drag,
        wetted_length=wetted_length,
        keel_length=np.maximum(point.draft / sin, wetted_length),
        components=(
            Component("hydrostatic", "hydrostatic", static_lift, static_drag),
            Component("hydrodynamic", "hydrodynamic", pressure_lift, pressure_drag),
            Component("friction", "friction", friction_lift, friction_drag),
        ),
        details={
            "static_moment": lambda: static("moment") * beam,
            "dynamic_moment": lambda: dynamic_lift * model.arm(*where) * length * beam,
            "computed": lambda: model.cross_plotted(*where) < 1 - 1e-9,
            "misfit": lambda: model.misfit(*where),
            "wetted_area": lambda: area * beam * beam,
            "friction_coefficient": skin,
            **friction_line,
        },
    )


def moment_of(forces: Forces) -> Array:
    moment: Array = forces.detail("static_moment") + forces.detail("dynamic_moment")
    return moment


def errors(
    model: Model, rescale_friction: bool, points: Point, without: float | None
) -> dict[str, Array]:
    """At each run's draft. The drag and moment are per unit of lift, whose error counts once."""
    runs, forces = model.runs, forces_at(model.without(without), points, rescale_friction)
    lift = forces.lift / runs.load
    return {
        "lift": lift - 1,
        "drag": forces.drag / runs.drag / lift - 1,
        "moment": moment_of(forces) / runs.moment / lift - 1,
    }


def _or(values: Array, default: float) -> Array:
    """`default` where the runs do not give a quantity."""
    return np.where(np.isnan(values), default, values)[()]
