"""From a requirement to a boat's design.

1. If anything may vary, find the hull (`search`).
2. Size its drive (`sizing`), and confirm that by each loading's own top speed.
3. Size its tank, and check it (`margins`).
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

import attrs
import numpy as np

from ..._estimate.estimator import Estimator
from ..._estimate.shaft_power import EFFICIENCY
from ..._model.display import Units
from ..._model.errors import Amount, Field, InputError, MissingError, shown, suggestion
from ..._model.notice import culprit_of
from ..._model.state import State, at_points, is_free_running_boat, require_no_step, require_type
from ..._model.suspect_inputs import suspect_inputs
from ..._model.tank_table import TankTable
from ..._model.values import Number, single
from ..._plugins.addon import addons_of
from ..._plugins.criterion import Assessed, assessed
from ..._plugins.drive import Drive
from ..._plugins.method import Method, call_hook, declared_numbers, with_options
from ..._plugins.registry import (
    MethodLike,
    Selection,
    criterion,
    criterion_faults,
    drive_method,
    stand_in_drive,
)
from ..._plugins.registry import criteria as installed_criteria
from ...hooks import Check, Installation
from ..powering.top_speed_result import TopSpeed, craft_behind
from .brief import (
    HUMP,
    OF_A_LOADING,
    ONLY_LOADING,
    OWN_CRITERIA,
    REQUIREMENTS,
    WEIGHT,
    Brief,
    Requirements,
    Weight,
    checked_loadings,
    checked_spans,
)
from .candidates import candidates_of
from .findings import findings, tightest_first
from .margins import Tank, checks_of, source_of_impacts
from .result import Design
from .search import best_hull
from .sizing import EXACT, Sized, lack_at_the_hump, sized, unlucky_power, with_a_drive
from .surroundings import surroundings_of

Criteria: TypeAlias = Iterable[MethodLike] | None
# What a design finds afresh, or what holds only for the engine that the boat had.
RESIZED = ("pitch", "pitch_factor", "fuel_flow", "fuel_capacity")
ANY_POWER = 100e3  # a drive must have one before it is sized
_MOST_CONFIRMATIONS = 12


def design(
    state: State,
    *,
    speed: float,
    cruise_speed: float | None = None,
    range: float | None = None,
    reserve: float | None = None,
    significant_height: float | None = None,
    greatest_acceleration: float | None = None,
    loadings: Mapping[str, Mapping[str, float]] | None = None,
    vary: Mapping[str, tuple[float, float]] | None = None,
    drive: Drive | str | None = None,
    efficiency: float | None = None,
    criteria: Criteria = None,
    waive: Iterable[str] = (),
    methods: Selection = None,
    runs: TankTable | None = None,
    correction: bool = True,
) -> Design:
    """Size a boat's power, propeller and tank for every loading, and check it. All is in SI.

    The state is one boat with a length, and its own speed is not used.

    Args:
        speed: that which it must make in every loading.
        cruise_speed: for the `range`, in m, and for the ride. By default it is the `speed`.
        reserve: the share of the tank or battery that is left at the end of the range.
        significant_height, greatest_acceleration: a head sea, and the limit on the ride, in g.
        loadings: by name, any of "load", "lcg" and "vcg". The rest are the state's.
        vary: the least and the most of any of "beam", "deadrise_deg", "length" and "lcg". The
            hull that needs the least power and passes is found.
        drive: a name, or a `planing.drive` for its other parameters. Its power, pitch and tank
            are sized afresh. Any battery makes it electric.
        efficiency, methods, runs, correction: as in `top_speed`.
        criteria: some from `planing.criterion`, with options or of your own. The others that
            are installed are checked too.
        waive: the names of criteria whose limits do not count, such as "cavitation".
    """
    requirements = Requirements(
        speed=speed,
        cruise_speed=cruise_speed,
        range=range,
        reserve=reserve,
        significant_height=significant_height,
        greatest_acceleration=greatest_acceleration,
    )
    estimator = Estimator.of(methods, runs, correction)
    return design_of(
        brief_of(state, requirements, loadings, vary, drive, efficiency, estimator, criteria, waive)
    )


def brief_of(
    state: State,
    requirements: Requirements,
    loadings: object,
    vary: object,
    drive: Drive | str | None,
    efficiency: Number,
    estimator: Estimator,
    criteria: Criteria,
    waive: Iterable[str],
) -> Brief:
    require_type("state", state, State)
    boat = attrs.evolve(state, speed=1.0)
    _require_one_boat(boat)
    if requirements.speed is None:
        raise MissingError("No speed is required.", field="speed", remedy="Give one.")
    own = {name: getattr(boat, name) for name in ("load", "lcg", "vcg")}
    chosen, given = chosen_criteria(criteria), _without_its_size(drive)
    return Brief(
        boat=boat,
        loadings=checked_loadings(loadings, own),
        requirements=requirements,
        drive=_named(given, boat),
        drive_assumed=given.description.stands_in,
        efficiency=None if efficiency is None else single("efficiency", efficiency, EFFICIENCY),
        estimator=estimator.without_broken_methods(attrs.evolve(boat, speed=requirements.speed)),
        criteria=chosen,
        vary=checked_spans(vary, boat.hull),
        waived=checked_waivers(waive, [*OWN_CRITERIA, *chosen]),
        fuel_capacity=drive.options.get("fuel_capacity") if isinstance(drive, Drive) else None,
    )


def chosen_criteria(criteria: Criteria) -> dict[str, Method]:
    if isinstance(criteria, str) or not isinstance(criteria, Iterable | None):
        criteria = [criteria]
    return installed_criteria() | {each.name: each for each in map(criterion, criteria or ())}


def checked_waivers(waive: Iterable[str], known: list[str]) -> tuple[str, ...]:
    names = (waive,) if isinstance(waive, str) else tuple(waive)
    for name in names:
        if name not in known:
            raise InputError(
                f"No criterion is named {shown(name)}.",
                field="waive",
                remedy=suggestion(str(name), known),
            )
    return names


def _require_one_boat(boat: State) -> None:
    require_no_step(boat)
    if not is_free_running_boat(boat) or boat.towline is not None:
        raise InputError(
            "A design is for a boat that runs free.",
            field="length" if boat.hull.length is None else None,
            remedy="Give a length and a load, and no trim, towline or wing.",
        )
    if boat.shape:
        raise InputError(
            "A design is for one boat, and this is a list of them.",
            remedy=(
                "Give single values. Lists go in ",
                Field("loadings"),
                " and ",
                Field("vary"),
                ".",
            ),
        )


def _without_its_size(drive: Drive | str | None) -> Method:
    found = stand_in_drive() if drive is None else drive_method(drive)
    if found is None:
        raise InputError(
            "A design needs a drive, and none is installed.", remedy="Install planing-drives."
        )
    options = found.options
    for name in declared_numbers(found.plugin):
        if name != "power" and np.ndim(options[name]):
            raise InputError(Field(name), " is a list.", remedy="Give a design a single value.")
    resized = {name: None for name in RESIZED if name in options}
    return with_options(found, resized | {"power": ANY_POWER})


def _named(drive: Method, boat: State) -> Method:
    """One that only stands in has no parts to choose, so the drive that it stands for is taken."""
    if not (drive.description.stands_in and drive.implements("installation")):
        return drive
    name = call_hook(drive, "installation", Installation, boat).stands_for
    if not name:
        return drive
    named = drive_method(name)
    return with_options(named, {k: v for k, v in drive.options.items() if k in named.options})


@np.errstate(all="ignore")
def design_of(brief: Brief) -> Design:
    chosen = best_hull(brief) if brief.vary else {}
    likely = sized(brief, candidates_of(brief, chosen))
    _require_a_power(likely)
    boats, top = _confirmed(likely)
    tank, names = Tank(boats), list(brief.loadings)
    drive = _as_it_would_be_bought(boats, tank)

    others, faults = checks_of(boats, lambda: top.estimate, limits_only=False)
    checks = [*_as_required(boats, top, tank, drive), *others]
    # Only the heaviest loading need carry all the fuel.
    rows = [row for row in findings(checks, names) if row.criterion != WEIGHT or row.has_a_limit]
    state, worst = boats.candidates.state, _worst_loading(boats, top)
    weights = np.column_stack([state.load, state.lcg, state.vcg]).tolist()
    capacity = float(tank.capacity[0])
    return Design(
        checks=tightest_first(rows),
        loadings={name: Weight(*row) for name, row in zip(names, weights, strict=True)},
        requirements=brief.requirements,
        power=float(boats.power[0]),
        unlucky_power=float(np.maximum(unlucky_power(likely), boats.power)[0]),
        fuel_capacity=np.nan if tank.is_a_battery else capacity,
        battery=capacity if tank.is_a_battery else np.nan,
        drive=drive,
        worst_loading=names[worst],
        state=at_points(state, worst),
        top_speed=top,
        chosen=chosen,
        search=surroundings_of(chosen, boats) if chosen else None,
        plugins=_plugins_of(boats, drive, checks),
        boats=boats,
        assessed=tuple(checks),
        faults=criterion_faults() | faults,
    )


def _require_a_power(boats: Sized) -> None:
    if np.all(boats.settled):
        return
    speed = Amount(boats.speed, "speed", "speed")
    for place, name in enumerate(boats.brief.loadings):
        _require_a_drag(boats, place, name)
    remedy = "Check the speed's unit, the weight and the lcg."
    if any(boats.brief.drive.options.get(n) is not None for n in ("diameter", "nozzle_diameter")):
        remedy = "Leave out the drive's diameter and gear, to have them sized too."
    raise InputError(
        "No engine takes this boat up to ",
        speed,
        " in every loading.",
        field="speed",
        remedy=remedy,
    )


def _require_a_drag(boats: Sized, place: int, name: str) -> None:
    if np.isfinite(boats.at_speed.total_drag[place]):
        return
    field, remedy = "speed", "Check the speed's unit, the weight and the lcg."
    if slips := suspect_inputs(at_points(boats.candidates.state, place), Units()):
        field, remedy = culprit_of(slips[0]), slips[0].text
        if name != ONLY_LOADING and field in OF_A_LOADING:
            field = f"loadings.{name}.{field}"
    cause = boats.at_speed.reason[place] if field == "speed" else ""
    raise InputError(
        "The boat" if name == ONLY_LOADING else f"In the loading “{name}”, the boat",
        " has no drag at ",
        Amount(boats.speed, "speed", "speed"),
        f". {cause}".rstrip(),
        field=field,
        remedy=remedy,
    )


def _confirmed(boats: Sized) -> tuple[Sized, TopSpeed]:
    """As `top_speed` will see it.

    With an efficiency, or a drive whose parts cannot be given, each loading is geared there for
    its own top speed, and may then lack thrust at the hump. The power is raised until it does not.
    """
    brief, candidates = boats.brief, boats.candidates
    for _ in range(_MOST_CONFIRMATIONS):
        top = boats.at_full_throttle()
        geared = np.where(np.isnan(top.estimate), boats.speed, top.estimate)
        found = boats
        if not boats.powering.parts_given:
            found = attrs.evolve(boats, powering=craft_behind(top).powering, top_speed=geared)
        lack = np.fmax.reduce(2 * np.log(boats.speed / geared))
        if HUMP not in brief.waived:
            lack = np.fmax(lack, np.fmax.reduce(lack_at_the_hump(found)))
        if not lack > 0:
            break
        guess = boats.guess._replace(power=boats.power * np.exp(min(1.6 * lack, 0.3) + 2 * EXACT))
        boats = with_a_drive(brief, candidates, guess, boats.speed)
    return found, top


def _worst_loading(boats: Sized, top: TopSpeed) -> int:
    """That which sets the power."""
    at_the_hump = np.nan_to_num(lack_at_the_hump(boats), nan=-np.inf)
    at_speed = 2 * np.log(boats.speed / top.estimate)
    if HUMP in boats.brief.waived:
        return int(at_speed.argmax())
    return int(np.maximum(at_the_hump, at_speed).argmax())


def _as_it_would_be_bought(boats: Sized, tank: Tank) -> Drive:
    """With single numbers, and its tank or battery."""
    drive = boats.powering.drive
    assert drive is not None
    options = {
        name: float(np.ravel(drive.options[name])[0])
        for name in declared_numbers(drive.method.plugin)
    }
    store = "battery" if tank.is_a_battery else "fuel_capacity"
    if np.isfinite(tank.capacity[0]):
        if store in drive.options:
            options[store] = float(tank.capacity[0])
    elif boats.brief.fuel_capacity is not None:
        options[store] = boats.brief.fuel_capacity
    return Drive(with_options(drive.method, options))


def _as_required(boats: Sized, top: TopSpeed, tank: Tank, drive: Drive) -> Iterator[Assessed]:
    required, count = boats.brief.requirements, len(boats.brief.loadings)
    speed = Check(
        "top speed", top.estimate, "speed", at_least=required.speed, in_range=top.running.in_range
    )
    yield assessed(REQUIREMENTS, speed, count)
    capacity: Number = tank.capacity
    if required.range is None:
        capacity = drive.options.get("battery" if tank.is_a_battery else "fuel_capacity")
    if capacity is not None:
        cruising = boats.at_service_speed
        distance = Check(
            "range",
            capacity * required.usable_share / tank.consumption,
            "range",
            at_least=required.range,
            speed=required.service_speed,
            note="The range leaves the reserve unused." if required.reserve else "",
            in_range=cruising.in_range,
        )
        yield assessed(REQUIREMENTS, distance, count)


def _plugins_of(boats: Sized, drive: Drive, checks: list[Assessed]) -> tuple[Method, ...]:
    """Those that a figure rests on."""
    brief, weights = boats.brief, boats.at_speed.weights("drag")
    cruising = boats.at_service_speed.weights("drag")
    used = [
        method
        for label, method in brief.estimator.methods.items()
        if np.any(weights[label] + cruising[label] > 0) or method.implements("porpoising")
    ]
    used += [addon.method for addon in addons_of(boats.powering.state).values()]
    if brief.requirements.significant_height is not None:
        used.append(source_of_impacts())
    heard = {each.criterion for each in checks}
    used += [drive.method, *(each for label, each in brief.criteria.items() if label in heard)]
    return tuple({(each.kind, each.name): each for each in used}.values())
