"""Stepping craft through a sea, all as one array."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array, track

from . import sea
from .loads import Surface
from .motion import Body, Dynamics
from .strips import middles

STEEPEST_DEG = 45.0
"""The trim, either way, beyond which a run is given up."""

# Cells on the prism and ahead of it. With lines, a prism is only what an add-on has added.
_CELLS_WITH_BOW, _CELLS_WITH_LINES = (32, 20), (2, 72)


class Record(NamedTuple):
    """A row for each step, and a column for each run. The first four are changes from calm water.

    Accelerations are in g. The wave and the rise are at the center of gravity.
    """

    wave: Array
    rise: Array
    pitch: Array
    added_drag: Array
    cg_acceleration: Array
    bow_acceleration: Array
    wetted_area: Array


def simulate(
    body: Body, bow: Array, train: sea.Train, step: Array, ramp: Array, steps: int, fineness: float
) -> Record:
    """From the calm balance. `bow` is the x at which the bow's acceleration is taken.

    Slams are too abrupt for a high order to pay, so this takes Adams and Bashforth's third-order
    rule: for the cost of a Runge–Kutta step it takes four, and misses less of each peak.
    """
    counts = _CELLS_WITH_BOW if body.bottom.assumed else _CELLS_WITH_LINES
    aft, ahead = (round(each * fineness) for each in counts)
    edges = np.linspace(0, 1, aft + 1)[:, None] * body.bottom.prism_length
    dynamics = Dynamics.of(body, body.bottom.whole(edges, ahead)).balanced()

    # Each station meets the sea where it lies at the calm trim.
    bottom = dynamics.bottom
    at_edges = bottom.edge_arm * np.cos(body.trim) - bottom.edge_height * np.sin(body.trim)
    at_center_of_gravity = np.zeros_like(at_edges[:1])
    places = [at_edges, middles(at_edges), middles(at_edges), at_center_of_gravity]
    sizes = [len(each) for each in places]
    orders = np.repeat([0, 1, 2, 0], sizes)
    blocks = sea.surfaces(train, body.speed, step, ramp, np.concatenate(places), orders)

    state = balance = body.balance
    calm_drag, bow_arm = dynamics.answer(balance, Surface()).drag, bow - body.lcg
    last = before = np.zeros_like(state)
    starts = range(0, steps, sea.BLOCK)
    record = np.full((len(Record._fields), len(starts) * sea.BLOCK, len(step)), np.nan, np.float32)
    states, answers = np.empty((2, sea.BLOCK, *state.shape))
    lost, twelfth = np.zeros(len(step), bool), step / 12
    for start in track(starts):
        if lost.all():
            continue
        *fields, wave = np.split(next(blocks), np.cumsum(sizes[:-1]), axis=1)
        for row, surface in enumerate(zip(*fields, strict=True)):
            states[row], answers[row] = state, dynamics.answer(state, Surface(*surface))
            rates = np.concatenate([state[2:], answers[row, :2]])
            state = state + twelfth * (23 * rates - 16 * last + 5 * before)
            last, before = rates, last
        (height, trim, *_), (heave, pitch, drag, area) = (
            states.swapaxes(0, 1),
            answers.swapaxes(0, 1),
        )
        record[:, start : start + sea.BLOCK] = Record(
            wave[:, 0],
            height - body.height,
            trim - body.trim,
            drag - calm_drag,
            heave,
            heave * np.cos(trim) + bow_arm * pitch,
            area,
        )
        lost |= ~upright(trim).all(axis=0)
    return Record._make(record)


def upright(trim: Array) -> NDArray[np.bool_]:
    inside: NDArray[np.bool_] = abs(trim) < np.radians(STEEPEST_DEG)
    return inside
