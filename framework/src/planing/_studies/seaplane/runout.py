"""The run of a seaplane from touchdown to taxi speed."""

import attrs
import numpy as np

from ..._comparison.estimate_notices import own_runs_notices
from ..._estimate.estimator import Estimator, sound_estimate
from ..._model.constants import G
from ..._model.errors import Amount, Field, InputError
from ..._model.loads import AirDrag, Wing
from ..._model.notice import Notice
from ..._model.rules_of_thumb import TAXI_SPEED, USUAL_LIFT_OVER_DRAG
from ..._model.state import State
from ..._model.values import POSITIVE, Array, Value, single
from .forebody_alone import usual_planing_speed

_POINTS = 200


@attrs.frozen(eq=False, repr=False)
class Runout(Value):
    """The time in s and distance in m to slow to `taxi_speed`, by the estimate of the water's drag.

    `times` and `distances` are the ends of the band. All are NaN if no method gives a drag.
    """

    time: float
    distance: float
    times: tuple[float, float]
    distances: tuple[float, float]
    taxi_speed: float
    share_out_of_range: float
    _notices: tuple[Notice, ...] = ()

    def __repr__(self) -> str:
        return self._summary(f"{self.time:.3g} s, {self.distance:.4g} m")


def runout(
    contact: State,
    weight: float,
    floats: int,
    wing_lift: float,
    air_drag: AirDrag | None,
    taxi_speed: float | None,
    estimator: Estimator,
) -> Runout:
    """With no thrust, at the trim of `contact`, as the wing's lift falls with speed²."""
    fastest = contact.speed
    planing = usual_planing_speed(contact.hull, fastest)
    taxi = (
        min(TAXI_SPEED, planing)
        if taxi_speed is None
        else single("taxi_speed", taxi_speed, POSITIVE)
    )
    if taxi >= fastest:
        raise InputError(
            Field("taxi_speed"),
            " is ",
            Amount(taxi, "taxi_speed", "speed"),
            ".",
            remedy=("Give one below touchdown, ", Amount(fastest, kind="speed"), "."),
        )
    edges = np.geomspace(taxi, fastest, _POINTS + 1)
    speed = (edges[1:] + edges[:-1]) / 2
    wing = Wing(getaway_speed=fastest / wing_lift**0.5) if wing_lift else None
    # Below planing speed the drag grows as speed², as in a take-off, unless there is an afterbody.
    if contact.hull.afterbody is not None:
        planing = taxi
    running = attrs.evolve(
        contact, speed=np.maximum(speed, planing), draft=None, load=weight / floats, wing=wing
    )
    estimate = sound_estimate(estimator, running, at_any_speed=True)
    if air_drag is None:
        air = weight / USUAL_LIFT_OVER_DRAG * (speed / fastest) ** 2
    else:
        air = air_drag.force(speed)

    def seconds_at_each_speed(water_drag: Array) -> Array:
        drag = air + floats * water_drag * np.minimum(speed / planing, 1) ** 2
        return np.asarray(np.diff(edges) * weight / G / drag)

    likely = seconds_at_each_speed(estimate.drag)
    shortest, longest = (seconds_at_each_speed(end.drag) for end in (estimate.high, estimate.low))
    distance = float(likely @ speed)
    return Runout(
        time=float(likely.sum()),
        distance=distance,
        times=(float(shortest.sum()), float(longest.sum())),
        distances=(float(shortest @ speed), float(longest @ speed)),
        taxi_speed=taxi,
        share_out_of_range=float((likely * speed)[~estimate.in_range].sum()) / distance,
        notices=tuple(
            attrs.evolve(each, where=np.any(each.where))
            for each in own_runs_notices(estimate, estimator)
        ),
    )


def notices_of(run: Runout) -> tuple[Notice, ...]:
    return run._notices  # noqa: SLF001 (this module's own)
