"""A state flattened into the columns that the solver works on."""

import functools
import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import attrs
import numpy as np

from .._model.hull import Hull
from .._model.hydrostatics import AT_REST, hydrostatics
from .._model.lines import Lines
from .._model.loads import AirDrag, Thrust, Towline, force_at
from .._model.state import State, numbers
from .._model.values import Indices, Number, read_only
from .fittings import Fittings, fittings_of

_NAN, _ONE = np.float64(np.nan), np.float64(1)
# Up to so many points, numpy's cost is in its calls, and not in their arithmetic.
FEW_POINTS = 300


class Applied(NamedTuple):
    """The applied loads. Arms run from the center of gravity, along and normal to the keel."""

    line_angle_deg: Number
    line_follows_trim: (
        Number  # the share of the trim that tilts it: 1 for a thrust, 0 for a towline
    )
    line_forward: Number
    line_up: Number
    down_pull: Number
    air_drag: Number
    air_forward: Number
    air_up: Number


class Inputs(NamedTuple):
    """Numpy scalars, or arrays of one length. `load` is net of the wing; the unknown is NaN."""

    beam: Number
    deadrise_deg: Number
    length: Number
    roughness_allowance: Number
    density: Number
    viscosity: Number
    speed: Number
    trim_deg: Number
    draft: Number
    load: Number
    lcg: Number
    vcg: Number
    blank: Number
    lines: Lines | None
    applied: Applied | None
    fittings: Fittings | None


def inputs_of(state: State) -> Inputs:
    """The state's numbers, in their own shapes."""
    hull, water, load = state.hull, state.water, state.load
    if state.wing is not None:
        load = load - state.wing.lift(state.speed + state.head_wind, state.trim_deg, load)
    is_a_prism = hull.roughness_height is None and hull.hulls is None and hull.afterbody is None
    bare = is_a_prism and not state.addons
    plain = bare and state.thrust is None and state.towline is None and state.air_drag is None
    # Multiplying is the fastest way to a numpy scalar, which gives inf where a float would raise.
    inputs = Inputs(
        beam=_ONE * hull.beam,
        deadrise_deg=_ONE * hull.deadrise_deg,
        length=_NAN if hull.length is None else _ONE * hull.length,
        roughness_allowance=_ONE * hull.roughness_allowance,
        density=_ONE * water.density,
        viscosity=_ONE * water.viscosity,
        speed=_ONE * state.speed,
        trim_deg=_NAN if state.trim_deg is None else _ONE * state.trim_deg,
        draft=_NAN if state.draft is None else _ONE * state.draft,
        load=_NAN if load is None else _ONE * load,
        lcg=_NAN if state.lcg is None else _ONE * state.lcg,
        vcg=_NAN if state.vcg is None else _ONE * state.vcg,
        blank=_NAN,
        lines=hull.lines,
        applied=None if plain or state.condition == "captive" else _applied(state),
        fittings=None,
    )
    return inputs if bare else _fitted(inputs, fittings_of(state))


def has_an_afterbody(inputs: Inputs) -> bool:
    return inputs.fittings is not None and inputs.fittings.afterbody is not None


def _fitted(inputs: Inputs, fittings: Fittings) -> Inputs:
    """The inputs of one hull, measured from the end of its lengthened bottom."""
    applied, count = inputs.applied, fittings.hulls
    if applied is not None:
        applied = applied._replace(
            down_pull=applied.down_pull / count, air_drag=applied.air_drag / count
        )
    return inputs._replace(
        length=inputs.length + fittings.extension,
        lcg=inputs.lcg + fittings.extension,
        load=inputs.load / count,
        applied=applied,
        fittings=fittings,
    )


def _applied(state: State) -> Applied:
    def arm(load: Thrust | Towline | AirDrag | None) -> tuple[Number, Number]:
        if load is None or state.lcg is None:
            return 0.0, 0.0
        if isinstance(load, Thrust) and load.offset is not None:
            return 0.0, -load.offset / np.cos(np.radians(load.angle_deg))
        return (
            0.0 if load.forward is None else load.forward - state.lcg,
            0.0 if load.up is None else load.up - state.vcg,
        )

    line = state.thrust or state.towline
    pull = state.towline.down_pull if state.towline else None
    (line_forward, line_up), (air_forward, air_up) = arm(line), arm(state.air_drag)
    return Applied(
        line_angle_deg=0.0 if line is None or line.angle_deg is None else line.angle_deg,
        line_follows_trim=0.0 if state.thrust is None else 1.0,
        line_forward=line_forward,
        line_up=line_up,
        down_pull=0.0 if pull is None else force_at("down_pull", pull, state.speed),
        air_drag=state.air_drag.force(state.speed + state.head_wind) if state.air_drag else 0.0,
        air_forward=air_forward,
        air_up=air_up,
    )


def _flat(column: Number, shape: tuple[int, ...]) -> Number:
    if math.prod(shape) <= FEW_POINTS:
        return read_only(np.full(shape, column).reshape(-1))
    if np.size(column) == 1:
        return np.broadcast_to(np.reshape(column, -1), (math.prod(shape),))
    return read_only(np.broadcast_to(column, shape).reshape(-1))


def flat_inputs(state: State) -> Inputs:
    """One element per point. Constants take no memory."""
    return _mapped(inputs_of(state), partial(_flat, shape=state.shape))


def _mapped(inputs: Inputs, change: Callable[[Number], Number]) -> Inputs:
    *columns, lines, applied, fittings = inputs
    if applied is not None:
        applied = Applied._make(map(change, applied))
    if fittings is not None:
        fittings = fittings.mapped(change)
    return Inputs._make([*map(change, columns), lines, applied, fittings])


def flat_hull(state: State) -> Callable[[Indices | slice], Hull]:
    """A function that gives one hull, to its transom or step, of the points that it is given."""

    @functools.cache
    def columns() -> dict[str, Number]:
        forebody = attrs.evolve(state.hull, hulls=None, afterbody=None)
        given = _at_rest(state) | dict(numbers(forebody))
        return {name: _flat(value, state.shape) for name, value in given.items()}

    return lambda index: attrs.evolve(
        state.hull, hulls=None, afterbody=None, **{n: v[index] for n, v in columns().items()}
    )


def _at_rest(state: State) -> dict[str, Number]:
    """The particulars that a hull's lines give at this load."""
    if state.hull.lines is None or state.lcg is None:
        return {}
    weight = {"load": state.load, "lcg": state.lcg, "vcg": state.vcg}
    floating = hydrostatics(state.hull, water=state.water, **weight)
    # Where it cannot float upright, or is so light that only a skeg is wet, these stand in.
    # They are outside any method's range.
    return {name: np.fmax(getattr(floating, name), 1e-9) for name in AT_REST}


def take(inputs: Inputs, index: Indices | slice) -> Inputs:
    """The points that a slice or an index array selects."""
    count = None if isinstance(index, slice) else len(index)

    def taken(column: Number) -> Number:
        if count is not None and count <= len(column) and column.strides == (0,):
            return column[:count]
        return read_only(column[index])

    return _mapped(inputs, taken)
