"""What there is to say of one craft's take-off. Each notice's `where` goes with its speeds."""

from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np

from ..._comparison.afterbody import afterbody_at
from ..._comparison.estimate_notices import estimate_notices
from ..._comparison.notices import OUT_OF_RANGE_KIND, SteadyRun, input_notices
from ..._comparison.porpoising import stabilities
from ..._model.display import Units, amount, listed
from ..._model.loads import wing_lift_coefficient
from ..._model.notice import Notice, assumption, fault_notices, remark, warning
from ..._model.propeller import Propeller
from ..._model.proportions import (
    PROPORTIONS,
    hull_proportions,
    loading_proportions,
    step_proportion,
    usual_center_notice,
)
from ..._model.rules_of_thumb import USUAL_HUMP_RATIOS, USUAL_STALL
from ..._model.suspect_inputs import capacity_of, sinking, suspect_center_of_gravity
from ..._solver.whole_hull import has_the_afterbody_already
from .aircraft import Seaplane
from .getaway import AskedTrim
from .run import Passage, TakeoffRun

# A trim that differs from another by less than this, in degrees, is no cause for a word.
_SLIGHT_DEG = 0.5


class Flight(NamedTuple):
    """`assumed` names the inputs that were supplied, and `unused` those that played no part."""

    craft: Seaplane
    trim: AskedTrim
    passage: Passage
    estimate: TakeoffRun
    low: TakeoffRun
    high: TakeoffRun
    assumed: tuple[str, ...]
    unused: tuple[str, ...]


def takeoff_notices(flight: Flight, units: Units) -> Iterator[Notice]:
    craft, passage = flight.craft, flight.passage
    estimate, estimator = passage.estimate, passage.estimator
    yield from input_notices(estimate.state, estimator.methods.values(), units)
    capacity = craft.floats * capacity_of(craft.hull, craft.water)
    what = "this hull" if craft.floats == 1 else "this pair of floats"
    yield from sinking("weight", craft.weight, capacity, craft.weight > capacity, units, what)
    yield from _stuck(flight, units)
    yield from _of_the_wing_and_propeller(flight)

    faults = dict(estimator.faults)
    # A stuck speed of NaN is passed by no speed.
    unreached = passage.speed > np.maximum(flight.estimate.stuck_speed, passage.planing_speed)
    solved = slice(passage.bridged, -1)
    stability = stabilities(passage.predictions, faults)
    run = SteadyRun.of(estimate, passage.predictions, stability, faults, ~unreached[solved])
    if craft.hull.afterbody is None:
        steady = run.notices()
        yield warning(
            "no_afterbody",
            "With no afterbody the hump is unknown, and its drag may be far higher.",
            not all(map(has_the_afterbody_already, estimator.ensemble.voters.values())),
        )
    else:
        steady = run.behavior()
        yield from _of_a_whole_hull(flight, units)
        for notice in _of_the_trim(flight):
            yield attrs.evolve(notice, where=notice.where & ~unreached)
    for notice in steady:
        where = np.broadcast_to(notice.where, estimate.state.shape)
        if notice.kind == "afterbody":
            yield attrs.evolve(notice, where=np.True_)
        else:
            yield attrs.evolve(notice, where=np.pad(where, (passage.bridged, 1)))
    yield from fault_notices(faults.values())
    for notice in estimate_notices(estimate, estimator):
        yield attrs.evolve(notice, where=np.any(notice.where))
    if flight.unused:
        why = "with no afterbody" if craft.hull.afterbody is None else "with an afterbody"
        yield remark("unused", f"Not used {why}: {listed(flight.unused)}.")


def _stuck(flight: Flight, units: Units) -> Iterator[Notice]:
    run = flight.estimate
    if run.reason:
        yield warning("no_estimate", f"There is no estimate of the take-off. {run.reason}")
    elif np.isfinite(run.stuck_speed):
        speed = amount(run.stuck_speed, "speed", units)
        text = f"The thrust cannot pass the hump: the seaplane is stuck at {speed}."
        if run.stuck_speed > 0.7 * flight.passage.speed[-1]:
            text = f"The thrust cannot bring it to get-away: the seaplane is stuck at {speed}."
        if run.stuck_speed < flight.passage.planing_speed:
            text += " That is below planing speed, where no method applies and the drag is bridged."
        if np.isfinite(flight.low.time):
            text += " If the drag is at the low end of its range, it gets away."
        yield warning("stuck_at_hump", text)
    elif np.isfinite(flight.high.stuck_speed):
        speed = amount(flight.high.stuck_speed, "speed", units)
        text = f"If the drag is at the high end of its range, it is stuck at {speed}."
        if flight.craft.hull.afterbody is not None and flight.craft.may_have_a_fixed_pitch:
            text = f"With high drag and the thrust of a fixed pitch, it is stuck at {speed}."
        yield warning("thin_hump_margin", text)


def _of_the_wing_and_propeller(flight: Flight) -> Iterator[Notice]:
    craft = flight.craft
    if craft.wing.area is not None and craft.wing.greatest_lift_coefficient is None:
        coefficient = wing_lift_coefficient(craft.wing, np.fmax.reduce(flight.estimate.trim_deg))
        if coefficient > USUAL_STALL:
            text = f"The wing reaches a lift coefficient of {coefficient:.1f}, and may stall."
            yield warning("stall", f"{text} Give its greatest_lift_coefficient.")
    if craft.wing_span is None:
        text = "The wing has no induced drag beyond the air drag given. Give its span to add that."
        # With no afterbody, the hump is by far the greater doubt.
        yield (remark if craft.hull.afterbody is None else assumption)("induced_drag", text)
    if isinstance(craft.thrust, Propeller):
        share = f"{craft.thrust.efficiency:.0%} of the power"
        yield assumption("thrust", f"Thrust by momentum theory, with {share} in the slipstream.")
        yield warning(
            "fixed_pitch",
            "With a fixed pitch the run may be twice as long, as a Cessna 172's is in its "
            "handbook. Give a measured thrust, or try a propeller efficiency of 0.5.",
            craft.may_have_a_fixed_pitch,
        )


def _of_a_whole_hull(flight: Flight, units: Units) -> Iterator[Notice]:
    craft, run = flight.craft, flight.estimate
    yield from suspect_center_of_gravity(craft.hull, craft.lcg, craft.vcg, units)
    yield from hull_proportions(craft.hull)
    yield from loading_proportions(craft.hull, craft.water.density, craft.weight / craft.floats)
    if "lcg" not in flight.assumed:
        yield step_proportion(craft.lcg, craft.vcg)
    yield from _of_the_hump(flight)
    if np.isfinite(run.share_out_of_range):
        text = f"No method is in range for {run.share_out_of_range:.0%} of the run."
        yield remark(OUT_OF_RANGE_KIND, text, run.share_out_of_range > 0)

    if flight.trim.schedule is not None and craft.tail_area is None:
        text = "The trim is held from rest, as no elevator could. Give the tail's area and arm."
        yield assumption("tail", text)
        return
    if craft.tail_area is None and not flight.trim.is_free:
        yield assumption("tail", "Past the hump, the elevator can hold any trim.")
    for name in flight.assumed:
        yield usual_center_notice(name, craft.floats)
    if craft.thrust_line is None:
        text = "The thrust is level, through the center of gravity. A high one pushes the bow down."
        yield assumption("thrust_line", text)


def _of_the_hump(flight: Flight) -> Iterator[Notice]:
    estimate = flight.passage.estimate
    if not (estimate.drag > 0).any():
        return
    hump = np.nanargmax(estimate.drag)
    ratio, (least, most) = estimate.lift[hump] / estimate.drag[hump], USUAL_HUMP_RATIOS
    text = f"At the hump the load on the water is {ratio:.1f} times its drag"
    yield remark(PROPORTIONS, f"{text}; {least:g} to {most:g} is usual.")


def _of_the_trim(flight: Flight) -> Iterator[Notice]:
    passage, trim_deg = flight.passage, flight.estimate.trim_deg
    if flight.trim.schedule is not None:
        text = "The elevator cannot hold the trim asked for, so the hull takes its own."
        yield warning("elevator", text, abs(trim_deg - passage.limits.wanted) > _SLIGHT_DEG)
    if flight.trim.schedule is None or flight.craft.tail_area is not None:
        yield warning(
            "bow_down",
            "The bow is forced down, and may dig in. Move the center of gravity aft, lower the "
            "thrust line, or hold the stick back.",
            passage.limits.dives,
        )

    # Through the hump the afterbody is meant to be wet.
    drag = passage.at_every_speed(passage.estimate.drag)
    is_clear = passage.at_every_speed(afterbody_at(passage.estimate).is_clear)
    is_late = np.logical_or.accumulate(is_clear & (passage.speed > passage.speed[np.argmax(drag)]))
    is_late |= passage.speed > 0.85 * passage.speed[-1]
    yield warning(
        "sternpost",
        "The sternpost is in the wake at high speed, which can start porpoising. Hold less trim, "
        "or steepen the afterbody.",
        is_late & (trim_deg > passage.limits.sternpost + _SLIGHT_DEG),
    )
