"""A craft in head seas."""

import functools
import math
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import NamedTuple

import attrs
import numpy as np
from numpy.typing import ArrayLike

from ..._comparison.estimate_notices import own_runs_notices
from ..._comparison.notices import OUT_OF_RANGE_KIND, SteadyRun, input_notices
from ..._estimate.assumed_trim import evaluate
from ..._estimate.estimate import Estimate
from ..._estimate.estimator import Estimator, sound_estimate
from ..._model.display import Units, listed
from ..._model.errors import Field, InputError, MissingError, shown
from ..._model.hull import hull_count
from ..._model.notice import NO_CONTEXT, Context, Notice, assumption, fault_notices, remark, warning
from ..._model.plain import document, fields_of
from ..._model.quantities import Axes, in_the_shape
from ..._model.state import State, require_no_step, require_type, varying_axes
from ..._model.tank_table import TankTable
from ..._model.values import (
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Document,
    Number,
    Value,
    checked,
    common_shape,
)
from ..._plugins.addon import addons_of
from ..._plugins.citation import versions
from ..._plugins.method import Method, call_hook
from ..._plugins.registry import Selection, addon_method, is_addon_name, offering, run_each
from ..._solver.broken_limit import NO_INTERFERENCE, AddonLimit, BrokenLimit
from ..._solver.prediction import Prediction
from ..._solver.running_craft import running_craft
from ...hooks import Column, Motions, Sea
from .response import Response, Runs, over_every_sea, response_of

SEA = {
    "wavelength": Column("wavelength", "length"),
    "height": Column("wave height", "length"),
    "speed": Column("speed", "speed"),
}
USUAL_ENCOUNTERS = 300
_MOST_RUNS, _MOST_ENCOUNTERS = 20_000, 100_000
# Runs × encounters. So many take a simulation about half an hour.
_MOST_WAVES_MET = 1_000_000


@attrs.frozen(eq=False, repr=False)
class Waves(Value):
    """The responses to one sea, in m. Without a `wavelength`, `height` is the significant one."""

    state: State
    height: Number
    wavelength: Number
    seed: int
    encounters: int
    _responses: dict[str, Response]
    _not_applicable: dict[str, str]
    _faults: dict[str, str]
    _context: Context = NO_CONTEXT
    # The craft in calm water, and what that estimate is by.
    _calm: Estimate | None = None
    _estimator: Estimator | None = None

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        estimator = self._estimator or Estimator.of()
        calm = self._calm or estimator.estimate(self.state)
        found = [*_notices(self, self._context.units), *SteadyRun.by(estimator, calm).behavior()]
        found += own_runs_notices(calm, estimator)
        return self._context.gathered(found, shape_of(self))

    @property
    def responses(self) -> Mapping[str, Response]:
        """Each plugin's motions, by its label."""
        return MappingProxyType(self._responses)

    @property
    def not_applicable(self) -> Mapping[str, str]:
        """Each plugin that gives no motions in this sea, with the reason."""
        return MappingProxyType(self._not_applicable)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each plugin that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        used = versions(each.method for each in self._responses.values())
        return document({"versions": used}, fields_of(self), {"notices": self.notices})

    def __repr__(self) -> str:
        return self._summary(
            "irregular" if self.wavelength is None else "regular", *self._responses
        )


def shape_of(result: Waves) -> tuple[int, ...]:
    """That of the responses."""
    return np.broadcast_shapes(
        result.state.shape, np.shape(result.height), np.shape(result.wavelength)
    )


def listed_axes(result: Waves) -> Axes:
    """The craft's inputs that differ from point to point, shaped like the responses."""
    listed = result._context.axes  # noqa: SLF001 (this module's own)
    return in_the_shape(varying_axes(result.state) if listed is None else listed, shape_of(result))


def sea_and_speed(result: Waves) -> dict[str, Array]:
    """Those of `SEA` that the result has, each shaped like the responses."""
    given = {"wavelength": result.wavelength, "height": result.height, "speed": result.state.speed}
    shape = shape_of(result)
    return {name: np.broadcast_to(v, shape) for name, v in given.items() if v is not None}


def waves(
    state: State,
    *,
    height: ArrayLike | None = None,
    wavelength: ArrayLike | None = None,
    significant_height: ArrayLike | None = None,
    seed: int = 0,
    encounters: int = USUAL_ENCOUNTERS,
    methods: Selection = None,
    runs: TankTable | None = None,
) -> Waves:
    """Heave, pitch, accelerations and added drag in head seas, by every plugin that offers them.

    Give `height` and `wavelength` for regular waves, or `significant_height` for an irregular sea,
    in meters. They broadcast with the state, which must be free to trim and have a length. A
    simulated irregular sea has about `encounters` waves, drawn from `seed`. `runs` are as in
    `compare`, for the attitude in calm water.
    """
    require_type("state", state, State)
    sea = SeaAsked(height, wavelength, significant_height, seed, encounters)
    return waves_by(Estimator.of(None, runs), state, sea, methods)


class SeaAsked(NamedTuple):
    """The arguments of `waves`, as they were given."""

    height: Number = None
    wavelength: Number = None
    significant_height: Number = None
    seed: int = 0
    encounters: int = USUAL_ENCOUNTERS


def waves_by(estimator: Estimator, state: State, asked: SeaAsked, methods: Selection) -> Waves:
    """`methods` give the motions, and the `estimator` the attitude in calm water."""
    require_no_step(state)
    if state.condition != "free to trim" or state.hull.length is None:
        raise InputError(
            "In waves a craft runs free, and its bow matters.",
            field="length" if state.hull.length is None else None,
            remedy="Give a length, load, lcg and vcg.",
        )
    in_calm_water = sound_estimate(estimator, state)
    state = in_calm_water.state
    sizes = _checked_sea(asked.height, asked.wavelength, asked.significant_height)
    seed = _whole_number("seed", asked.seed, 0, 2**63)
    encounters = _whole_number("encounters", asked.encounters, 20, _MOST_ENCOUNTERS)
    shape = common_shape(
        {"the state": np.empty(state.shape)} | {n: np.asarray(v) for n, v in sizes.items()}
    )
    if math.prod(shape) > _MOST_RUNS:
        raise InputError(
            f"That is {math.prod(shape):,} runs, and the limit is {_MOST_RUNS:,}.",
            remedy="Take fewer.",
        )

    def flat(values: Number) -> Number:
        return np.broadcast_to(values, shape).ravel()

    craft_of_each_run = flat(np.arange(math.prod(state.shape)).reshape(state.shape))
    seas = {name: flat(values) for name, values in sizes.items()}
    regular = "wavelength" in seas

    def work(_: str, method: Method) -> Response | str:
        if not method.implements("waves"):
            return "It gives no motions in waves."
        if method.kind != "add-on" and not regular:
            _require_bounded_work(math.prod(shape), encounters)
        calm, flagged = _calm_attitude(method, in_calm_water, estimator)
        runs = Runs(
            shape=shape,
            height=seas["height"],
            wavelength=seas.get("wavelength"),
            hulls=flat(hull_count(state.hull)),
            asked=np.flatnonzero(np.isfinite(flat(calm.trim_deg))),
            calm_reasons=flat(np.asarray(calm.reason, object)),
            inherited=[over_every_sea(broken, shape) for broken in flagged],
        )
        if not runs.asked.size:
            return f"It has no balance in calm water. {' '.join(dict.fromkeys(runs.calm_reasons))}"
        with np.errstate(all="ignore"):
            craft = running_craft(calm, craft_of_each_run[runs.asked])
            sizes = {name: values[runs.asked] for name, values in seas.items()}
            sea = Sea(**sizes, seed=seed, encounters=encounters)
            motions = call_hook(method, "waves", Motions | None, craft, sea)
            if motions is None:
                return f"It is not for {'regular' if regular else 'irregular'} seas."
            return response_of(method, motions, craft, runs)

    results, faults = run_each(_plugins(methods), work)
    return Waves(
        state,
        sizes["height"],
        sizes.get("wavelength"),
        seed,
        encounters,
        {label: each for label, each in results.items() if isinstance(each, Response)},
        {label: each for label, each in results.items() if isinstance(each, str)},
        faults,
        calm=in_calm_water,
        estimator=estimator,
    )


def _calm_attitude(
    method: Method, estimate: Estimate, estimator: Estimator
) -> tuple[Prediction | Estimate, list[BrokenLimit]]:
    """The attitude that the motions start from, and the add-ons' limits that it breaks.

    An add-on finds no balance of its own, and is given the estimate's.
    """
    calm: Prediction | Estimate
    if method.kind == "add-on":
        calm, ensemble = estimate, estimator.ensemble
        if not ensemble.voters:
            return calm, []
        leading = evaluate(
            list(ensemble.voters.values())[ensemble.carries_on.argmax()], estimate.state
        )
    else:
        calm = leading = evaluate(method, estimate.state)
    of_addons = [each for each in leading.broken_limits if isinstance(each.limit, AddonLimit)]
    return calm, [each for each in of_addons if not each.limit.remedy]


def _whole_number(name: str, value: object, least: int, most: int) -> int:
    if (
        isinstance(value, int | np.integer)
        and not isinstance(value, bool)
        and least <= value <= most
    ):
        return int(value)
    raise InputError(
        Field(name), f" is {shown(value)}.", remedy=f"Give a whole number from {least} to {most:,}."
    )


def _require_bounded_work(runs: int, encounters: int) -> None:
    if runs * encounters > _MOST_WAVES_MET:
        raise InputError(
            f"{runs:,} runs of {encounters:,} encounters would take hours to simulate, and the "
            f"limit is {_MOST_WAVES_MET:,} encounters in all.",
            remedy="Take fewer runs or encounters.",
        )


def _checked_sea(
    height: object, wavelength: object, significant_height: object
) -> dict[str, Number]:
    if significant_height is not None and height is None and wavelength is None:
        return {"height": checked("significant_height", significant_height, NOT_NEGATIVE)}
    remedy = (
        "Give ",
        Field("height"),
        " and ",
        Field("wavelength"),
        " for regular waves, or ",
        Field("significant_height"),
        " alone.",
    )
    if significant_height is None and height is None and wavelength is None:
        raise MissingError("The sea is not described.", field="significant_height", remedy=remedy)
    if significant_height is not None or height is None or wavelength is None:
        raise InputError("The sea is not described in one way.", field="height", remedy=remedy)
    return {
        "height": checked("height", height, POSITIVE),
        "wavelength": checked("wavelength", wavelength, POSITIVE),
    }


def _plugins(methods: Selection) -> Selection:
    if methods is None:
        if not (installed := offering("waves")):
            raise InputError(
                "No installed plugin gives motions in waves.", remedy="Install planing-strip."
            )
        return installed
    if isinstance(methods, Mapping):
        return methods
    listed = [methods] if isinstance(methods, str | Method) else methods
    return [addon_method(m) if isinstance(m, str) and is_addon_name(m) else m for m in listed]


def _notices(result: Waves, units: Units) -> Iterator[Notice]:
    state = result.state
    yield from input_notices(state, [], units)
    for label, response in result.responses.items():
        yield from _response_notices(label, response)
    for label, reason in result.not_applicable.items():
        # It is a warning only if it leaves the user with nothing.
        notice = remark if result.responses else warning
        yield notice("not_applicable", f"Not applicable: {label}. {reason}")
    yield from fault_notices(result.faults.values())

    if state.gyradius is None:
        yield assumption("gyradius", "A pitch gyradius of a quarter of the length.")
    for addon in addons_of(state).values():
        if addon.method.implements("waves"):
            yield assumption("sea", f"The add-on {addon.name} does not set the sea here.")


def _response_notices(label: str, response: Response) -> Iterator[Notice]:
    # Add-ons and twin hulls flag every plugin alike, and have warnings of their own.
    own = [
        broken
        for broken in response.broken_limits
        if broken.limit != NO_INTERFERENCE and not isinstance(broken.limit, AddonLimit)
    ]
    flags = [broken for broken in own if not broken.limit.only and not broken.limit.remedy]
    if flags:
        names = listed(list(dict.fromkeys(broken.limit.label for broken in flags)))
        where = np.any([broken.where for broken in flags], axis=0)
        yield warning(OUT_OF_RANGE_KIND, f"{label} is out of range in {names}.", where)
    for broken in own:
        if broken.limit.only:
            text = f"Do not rely on {label}'s added drag: {broken.limit.why}."
            yield warning("added_drag", text, broken.where)
    reasons = np.asarray(response.reason, object)
    for reason in filter(None, dict.fromkeys(reasons.flat)):
        yield warning("no_motions", f"{label}, no result: {reason}", reasons == reason)
