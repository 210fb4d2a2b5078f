"""The take-off run of a seaplane."""

from collections.abc import Callable

import attrs
import numpy as np
from numpy.typing import ArrayLike

from ..._estimate.estimator import Estimator
from ..._model.constants import G
from ..._model.errors import Field, InputError, MissingError
from ..._model.hull import Hull
from ..._model.loads import AirDrag, Thrust, Wing
from ..._model.notice import Context
from ..._model.progress import track
from ..._model.propeller import Propeller
from ..._model.proportions import usual_lcg, usual_vcg
from ..._model.rules_of_thumb import FIXED_PITCH_LOSS
from ..._model.tank_table import TankTable
from ..._model.values import Array, Document, Number, arguments
from ..._model.water import Water
from ..._plugins.registry import Selection
from ..best_trim import TRIM_RANGE_DEG, checked_trim_range
from .aircraft import Seaplane
from .forebody_alone import passage_of_a_forebody
from .getaway import AskedTrim, Trim, asked_trim
from .pilot import passage_with_an_afterbody
from .run import Passage
from .takeoff_notices import Flight
from .takeoff_result import Takeoff, together

_MOST_CRAFT = 2000
# These set the trim, which only a hull with an afterbody can find for itself.
_OF_THE_BALANCE = ("lcg", "vcg", "thrust_line", "tail_area", "tail_arm")


def takeoff(
    *,
    hull: Hull,
    water: Water,
    weight: ArrayLike,
    thrust: float | Callable[[Array], Array],
    getaway_speed: ArrayLike | None = None,
    wing: Wing | None = None,
    air_drag: AirDrag | None = None,
    head_wind: ArrayLike = 0.0,
    floats: int = 1,
    trim_deg: Trim = None,
    trim_range: tuple[float, float] = TRIM_RANGE_DEG,
    planing_speed: float | None = None,
    methods: Selection = None,
    correction: bool = True,
    runs: TankTable | None = None,
    lcg: ArrayLike | None = None,
    vcg: ArrayLike | None = None,
    thrust_line: Thrust | None = None,
    tail_area: ArrayLike | None = None,
    tail_arm: ArrayLike | None = None,
    wing_span: ArrayLike | None = None,
) -> Takeoff:
    """The time and distance from rest to get-away, in SI.

    The numbers of the craft may be arrays. They broadcast, and give a list of separate craft.

    Args:
        hull: one float. Twin floats share the weight and do not disturb each other.
        thrust: a constant, a `SpeedCurve`, a `Propeller` or a function of airspeed.
        getaway_speed: the airspeed at which the wing carries the whole weight.
        wing: in place of `getaway_speed`, a `Wing` whose lift follows the trim.
        trim_deg: the trim to hold, or a schedule against the speed over the water: a function, or
            (speed, trim) pairs that are held beyond their ends. By default, the best in
            `trim_range` at each speed. A hull with an afterbody may also be "free". By default it
            is free through the hump, and then at the best trim that does not porpoise.
        planing_speed: without an afterbody, no method is used below it: the water drag grows as
            speed² from rest. By default, the speed at which C_V is 1.5.
        methods, runs, correction: as in `compare`.
        lcg, vcg: the center of gravity, forward of the step and above its keel.
        thrust_line: a `Thrust`. By default the thrust is level, through the center of gravity.
        tail_area, tail_arm: those of the horizontal tail, from the center of gravity. With them, a
            trim is held only where the elevator can hold it.
        wing_span: with it, the wing's induced drag is added to the air drag.
    """
    if (getaway_speed is None) == (wing is None):
        raise InputError(
            "The wing must be given in one way.",
            field="getaway_speed",
            remedy="Give either a getaway_speed or a wing.",
        )
    craft = Seaplane(
        hull=hull, water=water, weight=weight, floats=floats, thrust=thrust,
        thrust_line=thrust_line, wing=wing or Wing(getaway_speed=getaway_speed),
        wing_span=wing_span, air_drag=air_drag, head_wind=head_wind, lcg=lcg, vcg=vcg,
        tail_area=tail_area, tail_arm=tail_arm,
    )  # fmt: skip
    trim = asked_trim(trim_deg, checked_trim_range(trim_range))
    if trim.is_free:
        _require_a_balance(craft)
    estimator = Estimator.of(methods, runs, correction)
    if not craft.shape:
        return _takeoff_of_one(craft, trim, planing_speed, estimator)

    lists = craft.lists
    if not 0 < (count := int(np.prod(craft.shape))) <= _MOST_CRAFT:
        raise InputError(
            f"The lists make {count:,} craft.",
            field=next(iter(lists)),
            remedy=f"Give from 1 to {_MOST_CRAFT:,}.",
        )
    each = [_takeoff_of_one(one, trim, planing_speed, estimator) for one in track(craft.each())]
    result = together(each, craft.shape, _inputs(_with_a_center_of_gravity(craft), trim))
    return attrs.evolve(result, context=Context(axes=lists))


def _require_a_balance(craft: Seaplane) -> None:
    if craft.hull.afterbody is None:
        raise MissingError(
            "A forebody alone finds no trim of its own at the hump.",
            field="afterbody.length",
            remedy=("Give the afterbody, from ", Field("afterbody.length"), ", or hold a trim."),
        )
    if craft.lcg is None:
        raise MissingError(
            "To run free, it needs its center of gravity.",
            field="lcg",
            remedy=("Give ", Field("lcg"), ", forward of the step."),
        )


def _with_a_center_of_gravity(craft: Seaplane) -> Seaplane:
    """A usual one, if it has an afterbody and lacks one."""
    if craft.hull.afterbody is None:
        nothing: Document = dict.fromkeys(_OF_THE_BALANCE)
        return attrs.evolve(craft, **nothing)
    vcg = usual_vcg(craft.hull, craft.floats) if craft.vcg is None else craft.vcg
    return attrs.evolve(craft, lcg=usual_lcg(vcg) if craft.lcg is None else craft.lcg, vcg=vcg)


def _takeoff_of_one(
    given: Seaplane, trim: AskedTrim, planing_speed: float | None, estimator: Estimator
) -> Takeoff:
    craft = _with_a_center_of_gravity(given)
    was_given = [name for name in _OF_THE_BALANCE if getattr(given, name) is not None]
    if craft.hull.afterbody is None:
        passage = passage_of_a_forebody(craft, trim, planing_speed, estimator)
        assumed, unused = [], was_given
    else:
        passage = passage_with_an_afterbody(craft, trim, estimator)
        assumed = [name for name in ("lcg", "vcg") if name not in was_given]
        unused = [] if planing_speed is None else ["planing_speed"]

    estimate, mass = passage.estimate, craft.weight / G
    by_method = {
        label: passage.run(each, each.drag, craft.floats, mass)
        for label, each in passage.predictions.items()
    }
    likely = passage.run(estimate, estimate.drag, craft.floats, mass)
    low = passage.run(estimate, estimate.low.drag, craft.floats, mass)
    high = passage.run(
        estimate, estimate.high.drag, craft.floats, mass, _doubt_of_thrust(craft, passage)
    )
    if not isinstance(craft.thrust, Propeller):
        # A function of the user's might not pickle, and the notices have no more need of it.
        craft = attrs.evolve(craft, thrust=np.nan)
    return Takeoff(
        passage.speed,
        passage.thrust,
        passage.air_drag,
        passage.planing_speed,
        _inputs(craft, trim) | {"getaway_speed": float(passage.speed[-1] + craft.head_wind)},
        by_method,
        passage.estimator.faults,
        likely,
        low,
        high,
        porpoising_trim_deg=passage.limits.porpoising,
        sternpost_trim_deg=passage.limits.sternpost,
        flights=(Flight(craft, trim, passage, likely, low, high, tuple(assumed), tuple(unused)),),
    )


def _doubt_of_thrust(craft: Seaplane, passage: Passage) -> Number:
    """What it adds to the doubt of the drag, in N. They are independent, so they add as squares."""
    if craft.hull.afterbody is None or not craft.may_have_a_fixed_pitch:
        return 0.0
    estimate = passage.estimate
    of_drag = craft.floats * passage.at_every_speed(estimate.high.drag - estimate.drag)
    return np.hypot(of_drag, FIXED_PITCH_LOSS * passage.thrust) - of_drag


def _inputs(craft: Seaplane, trim: AskedTrim) -> Document:
    inputs = arguments(craft)
    thrust = inputs.pop("thrust")
    return inputs | {
        "trim_deg": trim.given,
        "trim_range": trim.within,
        "wing": None if craft.wing.area is None else craft.wing,
        "propeller": thrust if isinstance(thrust, Propeller) else None,
    }
