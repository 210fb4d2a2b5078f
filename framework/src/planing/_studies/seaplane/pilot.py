"""The take-off of a hull with an afterbody: free, held, or as a pilot would fly it."""

import numpy as np

from ..._estimate.estimator import Estimator
from ..._model.rules_of_thumb import HUMP_PASSED, PILOTS_MARGIN_DEG
from ..._model.values import Array, read_only, smooth_step
from .aircraft import Seaplane
from .attitudes import Attitudes, attitudes, on_the_water
from .getaway import AskedTrim, getaway_speed_at
from .run import Passage, TrimLimits

# The trim is chosen at the first number of speeds, and the run is summed over the second.
_TABLED_SPEEDS, _SPEEDS = 36, 71
# The table's trims run from the first to this far over the sternpost angle. Much higher, the
# afterbody alone would carry most hulls, so the last are added only where it rears up that far.
_FLATTEST_DEG, _OVER_THE_STERNPOST_DEG, _TABLED_TRIMS = 0.5, 3.0, 10
_HIGHER_DEG = np.array([1.5, 3.0, 5.0, 8.0, 12.0])
# The moment turns sharply where the stern wets, so the table is made finer about the free trim.
_ABOUT_THE_FREE_TRIM_DEG = np.array([-0.4, 0.0, 0.4])
# How far past the speed at which it should fly a wing is given to lift the craft at another trim.
_OVERRUN = 1.3
# Shares of the get-away speed. The hump lies below the first, and the pilot has it by the second.
_LATEST_HUMP, _FLOWN_FROM, _ALL_BUT_FLYING = 0.7, 0.85, 0.9
# Trims whose drag is within about this share of the least are as good as each other.
_AS_GOOD = 0.005
_TOO_FLAT = "At the trim at which it runs, the wing does not lift it off. Hold more trim."


def passage_with_an_afterbody(craft: Seaplane, trim: AskedTrim, estimator: Estimator) -> Passage:
    assert craft.hull.afterbody is not None
    # As the hull leaves the water it has no wake, so the sternpost stops it rotating any further.
    rotation = min(trim.within[1], float(craft.hull.afterbody.sternpost_angle_deg))
    last = getaway_speed_at(trim.schedule or (lambda speed: rotation), craft)
    may_run_on = craft.wing.area is not None and (trim.is_free or craft.tail_area is not None)
    tabled = np.linspace(0, last, _TABLED_SPEEDS)
    if may_run_on:
        tabled = np.append(tabled, np.linspace(last, _OVERRUN * last, 9)[1:])

    table, free = _table_and_free_trim(craft, tabled, trim, estimator)
    porpoising = table.where_it_falls_to_zero(table.porpoising_deg - table.trim_deg)
    sternpost = table.where_it_falls_to_zero(table.stern_clearance)
    if trim.is_free:
        wanted = free
    elif trim.schedule is not None:
        wanted = np.full(tabled.shape, trim.schedule(tabled))
    else:
        highest = np.fmin(sternpost, rotation)
        wanted = _as_a_pilot_would(table, tabled / last, free, porpoising, highest, trim.within)
    # A prism has no bow to stop it from diving, as it would under a light load at speed.
    flattest = trim.within[0] * smooth_step(tabled / last / _LATEST_HUMP)
    unchecked = _within_the_elevators_power(craft, table, tabled, wanted)
    held = np.maximum(
        unchecked, flattest if trim.schedule is None else np.minimum(flattest, wanted)
    )
    dives = (held > unchecked) | (held <= _FLATTEST_DEG)

    failure = ""
    if may_run_on:
        at_lift_off = held
        if not trim.is_free and trim.schedule is None:
            at_lift_off = _within_the_elevators_power(craft, table, tabled, 0 * tabled + rotation)
        excess = craft.wing_lift(tabled, at_lift_off) / craft.weight - 1
        last, failure = _lift_off(tabled, excess)

    speed = read_only(np.linspace(0, last, _SPEEDS))

    def along_the_run(values: Array) -> Array:
        return read_only(np.interp(speed, tabled, values))

    # Where the table has no answer, any trim serves to find the reason.
    trim_deg = along_the_run(np.where(np.isnan(held), rotation, held))
    if trim.schedule is not None and craft.tail_area is None:
        trim_deg = np.full(speed.shape, trim.schedule(speed))
    if np.isnan(held).any():
        failure = "No method gives a moment at every speed, so its trim is unknown. Hold a trim."
    thrust = craft.thrust_at(speed)
    state, predictions, estimator = estimator.predictions(
        on_the_water(craft, speed[:-1], thrust[:-1], trim_deg[:-1])
    )
    return Passage(
        speed=speed,
        thrust=read_only(thrust * np.cos(craft.thrust_tilt(trim_deg))),
        air_drag=read_only(craft.air_drag_at(speed, trim_deg)),
        bridged=0,
        estimate=estimator.combined(state, predictions),
        predictions=predictions,
        estimator=estimator,
        limits=TrimLimits(
            along_the_run(porpoising),
            along_the_run(sternpost),
            along_the_run(wanted),
            along_the_run(dives.astype(float)) > 0.5,
        ),
        failure=failure,
    )


def _table_and_free_trim(
    craft: Seaplane, speeds: Array, trim: AskedTrim, estimator: Estimator
) -> tuple[Attitudes, Array]:
    assert craft.hull.afterbody is not None
    top = craft.hull.afterbody.sternpost_angle_deg + _OVER_THE_STERNPOST_DEG
    if trim.schedule is not None:
        top = max(top, np.max(trim.schedule(speeds)))
    trims = np.tile(np.linspace(_FLATTEST_DEG, top, _TABLED_TRIMS), (len(speeds), 1))
    table = attitudes(craft, speeds, trims, estimator)
    if (rears_up := table.moment[:, -1:] > 0).any():
        table = table.joined(attitudes(craft, speeds, top + rears_up * _HIGHER_DEG, estimator))
    roughly = np.nan_to_num(table.balance())
    nearby = np.maximum(roughly[:, None] + _ABOUT_THE_FREE_TRIM_DEG, _FLATTEST_DEG)
    table = table.joined(attitudes(craft, speeds, nearby, estimator))
    return table, table.balance()


def _as_a_pilot_would(
    table: Attitudes,
    share_of_getaway: Array,
    free: Array,
    porpoising: Array,
    highest: Array,
    within: tuple[float, float],
) -> Array:
    """Free through the hump, and then at the least drag between the limits."""
    # Just past the hump the limit may be above any trim that the afterbody allows.
    lowest = np.fmin(porpoising + PILOTS_MARGIN_DEG, np.fmax(free, highest))
    best = _of_least_drag(table, within)
    # At the last there is too little drag for the trim to matter, so it is left as it is.
    best = np.interp(np.minimum(share_of_getaway, _ALL_BUT_FLYING), share_of_getaway, best)
    flown = np.fmax(np.fmin(best, highest), lowest)

    # The pilot takes over as the drag falls away for good. A hump may have two crests.
    free_drag = np.nan_to_num(table.at(table.water_drag, free))
    latest_hump = np.interp(_LATEST_HUMP, share_of_getaway, free_drag)
    free_drag[share_of_getaway > _LATEST_HUMP] = latest_hump
    still_to_come = np.maximum.accumulate(free_drag[::-1])[::-1]
    share_of_the_hump = still_to_come / (still_to_come[0] + 1e-300)
    freedom = smooth_step((share_of_the_hump - HUMP_PASSED) / (1 - HUMP_PASSED))
    freedom *= smooth_step((_FLOWN_FROM - share_of_getaway) / (_FLOWN_FROM - _LATEST_HUMP))
    return np.asarray(flown + freedom * (free - flown))


def _of_least_drag(table: Attitudes, within: tuple[float, float]) -> Array:
    """A mean of the best trims, so that it passes smoothly from one minimum to another."""
    trims = np.linspace(*within, 41)
    rows = zip(table.trim_deg, table.spare_thrust, strict=True)
    spare = np.array([np.interp(trims, *row) for row in rows])
    shortfall = np.fmax.reduce(spare, axis=1, keepdims=True) - spare
    least_drag = np.fmin.reduce(abs(table.water_drag), axis=1, keepdims=True) + 1e-300
    with np.errstate(all="ignore"):
        weights = np.nan_to_num(np.exp(-shortfall / (_AS_GOOD * least_drag)))
        return np.asarray(weights @ trims / weights.sum(axis=1))


def _within_the_elevators_power(
    craft: Seaplane, table: Attitudes, speeds: Array, wanted: Array
) -> Array:
    if craft.tail_area is None:
        return wanted
    most = craft.elevator_moment(speeds)[:, None]
    return np.asarray(np.clip(wanted, table.balance(-most), table.balance(most)))


def _lift_off(speeds: Array, excess_lift: Array) -> tuple[float, str]:
    """The first speed at which the wing has lift to spare; or the last, and why there is none."""
    flies = excess_lift > -1e-9
    if not flies.any():
        return float(speeds[-1]), _TOO_FLAT
    pair = [max(int(flies.argmax()) - 1, 0), int(flies.argmax())]
    return float(np.interp(0, excess_lift[pair], speeds[pair])), ""
