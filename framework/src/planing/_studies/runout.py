"""The run of a seaplane from touchdown to taxi speed."""

import attrs
import numpy as np

from .._comparison.comparison import compare
from .._model.constants import KNOT, G
from .._model.errors import InputError
from .._model.loads import AirDrag, Wing
from .._model.state import State
from .._model.values import POSITIVE, Value, single
from .._plugins.registry import Selection
from .takeoff import usual_planing_speed

USUAL_LIFT_OVER_DRAG = 8.0
_TAXI_SPEED, _POINTS = 5 * KNOT, 200


@attrs.frozen(eq=False, repr=False)
class Runout(Value):
    """The time and distance to slow to `taxi_speed`, by the estimate of the water's drag.

    `times` and `distances` are the ends of the band. All are NaN if no method gives a drag.
    """

    time: float
    distance: float
    times: tuple[float, float]
    distances: tuple[float, float]
    taxi_speed: float
    share_out_of_range: float

    def __repr__(self) -> str:
        return self._summary(f"{self.time:.3g} s, {self.distance:.4g} m")


def runout(
    contact: State,
    weight: float,
    floats: int,
    wing_lift: float,
    air_drag: AirDrag | None,
    taxi_speed: float | None,
    methods: Selection,
) -> Runout:
    """With no thrust, at the trim of `contact`, as the wing's lift falls with speed²."""
    fastest = contact.speed
    planing = usual_planing_speed(contact.hull, fastest)
    taxi = (
        min(_TAXI_SPEED, planing)
        if taxi_speed is None
        else single("taxi_speed", taxi_speed, POSITIVE)
    )
    if taxi >= fastest:
        raise InputError(
            f"taxi_speed is {taxi:g} m/s. Give one below touchdown, {fastest:.3g} m/s."
        )
    edges = np.geomspace(taxi, fastest, _POINTS + 1)
    speed = (edges[1:] + edges[:-1]) / 2
    wing = Wing(getaway_speed=fastest / wing_lift**0.5) if wing_lift else None
    # Below planing speed the drag is bridged, as in a take-off.
    running = attrs.evolve(
        contact, speed=np.maximum(speed, planing), draft=None, load=weight / floats, wing=wing
    )
    estimate = attrs.evolve(compare(running, methods).estimate, least_froude=0)
    air = (
        air_drag.force(speed)
        if air_drag
        else weight / USUAL_LIFT_OVER_DRAG * (speed / fastest) ** 2
    )
    drags = np.array([each.drag for each in (estimate, estimate.high, estimate.low)])
    steps = (
        np.diff(edges) * weight / G / (air + floats * drags * np.minimum(speed / planing, 1) ** 2)
    )
    (time, *times), (distance, *distances) = steps.sum(axis=1).tolist(), (steps @ speed).tolist()
    outside = float(steps[0] * speed @ ~estimate.in_range) / distance
    return Runout(time, distance, tuple(times), tuple(distances), taxi, outside)
