"""What a design tells its reader besides its numbers."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

import attrs
import numpy as np

from ..._model.display import Units, amount, in_unit, listed, weight_unit
from ..._model.notice import Notice, assumption, remark, suspect, warning
from ..._model.rules_of_thumb import MOST_FUEL_SHARE
from ..._model.values import Number
from ..._plugins.criterion import Assessed
from ..powering.top_speed_result import TopSpeed
from ..seaplane.takeoff_result import Takeoff
from .brief import ONLY_LOADING
from .concessions import Concession
from .findings import Finding
from .margins import Tank
from .sizing import EXACT, Sized, lack_at_the_hump
from .surroundings import Search

# One propeller for every loading has too little pitch for the lighter ones, and is meant to.
_MEANT = ("too_little_pitch",)
_SHORTEST_TRIP = 600.0  # s


def in_its_loadings(notice: Notice, names: Sequence[str]) -> Notice:
    """`where` goes with the loadings. Those in which it holds are named, unless it is all."""
    where = np.broadcast_to(notice.where, len(names))
    text = notice.text
    if not where.all():
        text += f" (Loading: {', '.join(np.extract(where, names))}.)"
    return attrs.evolve(notice, where=where.any(), text=text)


def check_notices(checks: Iterable[Assessed], names: Sequence[str]) -> Iterator[Notice]:
    for each in checks:
        for limit, where in each.broken:
            if limit.remedy:
                text = f"Not checked by {each.criterion}: {limit.why}. {limit.remedy}"
                notice = warning("not_checked", text, where)
            else:
                bounds = f"{limit.label} ({limit.bounds})"
                text = f"{each.criterion} is out of range in {bounds}: {limit.why}."
                notice = warning("criterion_out_of_range", text, where)
            yield in_its_loadings(notice, names)


def failure_notices(
    rows: Iterable[Finding], concessions: Sequence[Concession], was_searched: bool, units: Units
) -> Iterator[Notice]:
    worst: dict[str, Finding] = {}
    for row in rows:
        if not row.passes:
            worst.setdefault(f"{row.criterion}: {row.name}", row)
    if not worst:
        return
    failures = "; ".join(f"{label} {_shortfall(row, units)}" for label, row in worst.items())
    subject = "No hull passes. The nearest fails" if was_searched else "It fails"
    yield warning("fails_a_check", f"{subject} in {failures}.")
    if concessions:
        ways = "; or ".join(concession_in_words(each, units) for each in concessions)
        yield warning("give_up", f"To pass, ease {ways}.")


def _shortfall(row: Finding, units: Units) -> str:
    place = "" if row.loading == ONLY_LOADING else f" in the loading “{row.loading}”"
    if np.isnan(row.value):
        return f"(it is not known{place})"
    value, limit = (amount(each, row.kind, units) for each in (row.value, row.limit))
    return f"({value}{place}, where it must be {row.bound} {limit})"


def concession_in_words(concession: Concession, units: Units) -> str:
    required, achievable = (
        amount(each, concession.kind, units)
        for each in (concession.required, concession.achievable)
    )
    return f"the {concession.name.replace('_', ' ')} from {required} to {achievable}"


def seaplane_notices(takeoffs: Mapping[str, Takeoff]) -> Iterator[Notice]:
    names = list(takeoffs)
    holding: dict[str, tuple[Notice, list[bool]]] = {}
    for place, takeoff in enumerate(takeoffs.values()):
        for notice in takeoff.notices:
            holding.setdefault(notice.text, (notice, [False] * len(names)))[1][place] = True
    for notice, where in holding.values():
        yield in_its_loadings(attrs.evolve(notice, where=np.array(where)), names)


def boat_notices(
    boats: Sized, top_speed: TopSpeed, search: Search | None, units: Units
) -> Iterator[Notice]:
    names = list(boats.brief.loadings)
    for notice in top_speed.notices:
        if notice.kind not in _MEANT:
            yield in_its_loadings(notice, names)
    yield from _of_the_power(boats)
    if boats.brief.requirements.range is not None:
        yield from _of_the_tank(boats, units)
    if search is not None:
        yield from _of_a_search(boats, search)
    if waived := boats.brief.waived:
        yield assumption("waived", f"The limits of {listed(waived)} are waived.")


def _of_the_power(boats: Sized) -> Iterator[Notice]:
    text = f"A drive that is usual for the size: {boats.brief.drive.name}."
    yield assumption("drive", text, boats.brief.drive_assumed)
    yield assumption(
        "sizing",
        "The speed is at full throttle, with a clean bottom unless you gave a roughness, and with "
        "no allowance for wear or weather. The weights are yours, whatever the engines weigh.",
    )
    yield assumption(
        "unlucky_power",
        "On the least power the boat is as likely to miss its speed as to make it. On the engine "
        "to buy it should miss about one time in twenty. The propeller and tank are for the first.",
    )
    sets_the_power: Number = abs(lack_at_the_hump(boats)) < 50 * EXACT
    text = "The hump sets the power, with nothing to spare there. Moving weight forward lowers it."
    yield warning("hump_sets_the_power", text, np.any(sets_the_power))


def _of_the_tank(boats: Sized, units: Units) -> Iterator[Notice]:
    required, tank = boats.brief.requirements, Tank(boats)
    if required.range < _SHORTEST_TRIP * required.service_speed:
        text = f"Check the range: it is only {amount(required.range, 'range', units)}."
        yield suspect("range", f'{text} Give its unit, as in "250 nmi".')
    if np.isnan(tank.capacity).any():
        text = "No tank is sized: at the cruise speed, there is no drag or no fuel flow to go by."
        yield warning("no_range", text)
        return
    text = "The range is in calm water at a constant weight. It is good to about ±25% when planing."
    if required.cruise_speed is None:
        text += " With no cruise speed, it is at the required speed."
    if not required.reserve:
        text += " It leaves no reserve."
    yield assumption("range", text)

    weight, loads = float(np.max(tank.weight)), boats.candidates.state.load
    if np.isnan(weight):  # the drive does not say
        return
    what = "battery" if tank.is_a_battery else "fuel"
    weighs = f"The {what} weighs about {in_unit(weight, weight_unit(units), 3)}"
    share = weight / (loads.min() if tank.is_a_battery else loads.max())
    if share > MOST_FUEL_SHARE:
        yield warning(
            "fuel_does_not_fit",
            f"{weighs}, which is {share:.0%} of the boat, and cannot fit in the weights that you "
            "gave. Raise them and size it again, or ask for less range.",
        )
    elif not tank.is_a_battery and 0 < np.ptp(loads) < weight:
        yield warning(
            "fuel_does_not_fit",
            f"{weighs}, which is more than the heaviest loading has over the lightest. Unless "
            "every loading carries some of it, it cannot fit in the weights that you gave.",
        )
    else:
        yield remark("fuel_weight", f"{weighs}. Your loadings must include it.")


def _of_a_search(boats: Sized, search: Search) -> Iterator[Notice]:
    brief = boats.brief
    if search.spans.keys() - {"lcg"}:
        text = "Every hull that was tried has the same weights and vcg, whatever its size."
        if "length" in search.spans and "lcg" not in search.spans:
            follows = brief.lcg_follows_length or brief.boat.lcg_assumed
            kept = "share of the length" if follows else "distance from the transom"
            text += f" Each lcg keeps its {kept}."
        yield assumption("search", text)
    if "lcg" in search.spans and len({each.lcg for each in brief.loadings.values()}) > 1:
        yield assumption("search", "The loadings' centers move together as the lcg varies.")
    if "deadrise_deg" in search.spans and brief.requirements.greatest_acceleration is None:
        text = (
            "Nothing limits the ride, so the search has no reason to keep any dead rise. Require a "
            "significant height and a greatest acceleration."
        )
        yield remark("no_ride_limit", text)
    if search.own_passes and not search.is_a_gain:
        yield warning("no_gain", gain_in_words(search))


def gain_in_words(search: Search) -> str:
    if np.isnan(search.gain):
        return "The boat as given cannot be sized for this speed."
    doubt = f"the methods disagree about that by {search.disagreement:.1%}"
    if np.isnan(search.disagreement):
        doubt = "no two methods are in range to confirm that"
    fails = "" if search.own_passes else ", which does not pass"
    if search.gain < -0.001:
        return f"It needs {-search.gain:.1%} more power than the boat as given{fails}."
    saves = f"{abs(search.gain):.1%} less power than the boat as given{fails}"
    if search.is_a_gain:
        return f"It needs {saves}, and {doubt}."
    return f"No gain: it needs {saves}, but {doubt}."
