"""The step landing of a seaplane."""

import functools
import math
from collections.abc import Iterator, Mapping
from types import MappingProxyType

import attrs
import numpy as np

from ..._comparison.notices import OUT_OF_RANGE_KIND, table_notices
from ..._estimate.assumed_trim import evaluate
from ..._estimate.estimator import Estimator
from ..._model.constants import KNOT, POUND
from ..._model.display import Units, listed
from ..._model.errors import Amount, Field, InputError, MissingError, PluginError
from ..._model.hull import Hull
from ..._model.hydrostatics import lines_notices
from ..._model.loads import AirDrag
from ..._model.notice import NO_CONTEXT, Context, Notice, assumption, fault_notices, remark, warning
from ..._model.plain import document, fields_of
from ..._model.rules_of_thumb import USUAL_LIFT_OVER_DRAG
from ..._model.state import State
from ..._model.suspect_inputs import suspect_hull_and_water
from ..._model.tank_table import TankTable
from ..._model.values import (
    FINITE,
    POSITIVE,
    Array,
    Document,
    Domain,
    Number,
    Value,
    arguments,
    read_only,
    single,
)
from ..._model.water import Water
from ..._plugins.citation import versions
from ..._plugins.method import Method, call_hook
from ..._plugins.registry import Selection, criteria
from ..._solver.broken_limit import BrokenLimit
from ..._solver.inputs import Inputs, flat_inputs, take
from ..._solver.prediction import refusal
from ..._solver.solved_point import given_point
from ...hooks import Forces, Impact, Loading
from ...hooks._limit import gauge, outside
from ...physics import G
from .aircraft import checked_floats, require_one_hull
from .impact import Motion
from .runout import Runout, notices_of, runout

_ABOVE_ZERO = Domain("an angle above 0° and below 90°", lambda x: (x > 0) & (x < 90))
_RULES_WING_LIFT = 2 / 3  # of the weight (14 CFR 25.525)
_FRACTION = Domain("a fraction of the weight, from 0 to 1", lambda x: (x >= 0) & (x <= 1))


@attrs.frozen(eq=False, repr=False)
class Touchdown(Value):
    """One impact, from first contact. The load factor is the water's vertical force over weight.

    Times are in s and drafts in m. `chine_time` is NaN if the chines stay dry. `notes` gives
    each limit broken on the way.
    """

    method: Method
    peak_load_factor: float
    peak_time: float
    draft_at_peak: float
    greatest_draft: float
    chine_time: float
    in_range: bool
    notes: tuple[str, ...]
    time: Array
    draft: Array
    load_factor: Array

    def __repr__(self) -> str:
        return self._summary(
            self.method.name,
            f"peak load factor {self.peak_load_factor:.3g} at {self.peak_time:.3g} s",
            "" if self.in_range else "out of range",
        )


@attrs.frozen(eq=False, repr=False)
class Landing(Value):
    """The impact by each method and set of coefficients, beside the figure of 14 CFR 25.527.

    `runout` is the run from touchdown to taxi speed, and `inputs` has the arguments, in SI.
    `peak_at_two_thirds_lift` is the greatest load factor if the wing lifts as that rule has it.
    """

    regulation_load_factor: float
    inputs: Document
    _impacts: dict[str, Touchdown]
    _not_applicable: dict[str, str]
    _faults: dict[str, str]
    runout: Runout | None = None
    _context: Context = NO_CONTEXT
    _estimator: Estimator | None = None
    peak_at_two_thirds_lift: float = math.nan

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        found = list(_notices(self, self._context.units))
        if self._estimator is not None:
            found += table_notices(self._estimator.methods.values())
        if self.runout is not None:
            found += notices_of(self.runout)
        return self._context.gathered(found)

    @property
    def impacts(self) -> Mapping[str, Touchdown]:
        """By method and set of coefficients."""
        return MappingProxyType(self._impacts)

    @property
    def not_applicable(self) -> Mapping[str, str]:
        """Each method that gives no impact here, with the reason."""
        return MappingProxyType(self._not_applicable)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each method that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        impacts = {
            label: arguments(each) | {"method": each.method.name}
            for label, each in self._impacts.items()
        }
        used = versions(each.method for each in self._impacts.values())
        return document(
            {"versions": used}, fields_of(self) | {"impacts": impacts, "notices": self.notices}
        )

    def __repr__(self) -> str:
        return self._summary(
            *(f"{label} {each.peak_load_factor:.3g}" for label, each in self._impacts.items()),
            f"14 CFR 25.527 {self.regulation_load_factor:.3g}",
        )


def _by_the_rule(hull: Hull, water: Water, weight: float, stall_speed: float) -> float:
    """The step landing's load factor by the criterion that has one. NaN for a flat bottom."""
    rule = next((m for m in criteria().values() if m.implements("landing_load_factor")), None)
    if rule is None:
        return regulation_load_factor(stall_speed, weight / hull.hulls, hull.deadrise_deg)
    unknown = np.full(1, np.nan)
    loading = Loading(
        hull=hull, water=water, load=np.full(1, weight), lcg=unknown, vcg=unknown,
        is_seaplane=True, stall_speed=stall_speed,
    )  # fmt: skip
    with np.errstate(all="ignore"):
        found = call_hook(rule, "landing_load_factor", np.ndarray | float, loading)
    return float(np.ravel(found)[0])


def regulation_load_factor(stall_speed: float, weight: float, deadrise_deg: float) -> float:
    """That of 14 CFR 25.527, for installs that had this figure before it had a plugin."""
    if deadrise_deg == 0:
        return math.nan
    wedge = math.tan(math.radians(deadrise_deg)) ** (2 / 3) * (weight / G / POUND) ** (1 / 3)
    return max(2.33, float(0.012 * (stall_speed / KNOT) ** 2 / wedge))


def landing(
    *,
    hull: Hull,
    water: Water,
    weight: float,
    speed: float,
    trim_deg: float,
    flight_path_deg: float | None = None,
    sink_speed: float | None = None,
    floats: int = 1,
    wing_lift: float = 1.0,
    stall_speed: float | None = None,
    inertia_only: bool = False,
    air_drag: AirDrag | None = None,
    taxi_speed: float | None = None,
    methods: Selection = None,
    correction: bool = True,
    runs: TankTable | None = None,
) -> Landing:
    """The history of a step impact in calm water, in SI, by every method with an `impact` hook.

    Args:
        hull: one float. Twin floats touch together and share the weight.
        speed: along the flight path, over the water.
        flight_path_deg, sink_speed: the descent. Give one of them.
        wing_lift: the fraction of the weight that the wing carries during the impact.
        stall_speed: V_S0 for the regulation's figure. By default, `speed`.
        inertia_only: leave out buoyancy, steady flow and the gravity correction, as Milwitzky does.
        air_drag: for the run-out. By default, the drag at touchdown is an eighth of the weight.
        taxi_speed: where the run-out ends. By default 5 kn, or less for a small model.
        runs, correction: as in `compare`, for the run-out.
    """
    speed, count = single("speed", speed, POSITIVE), checked_floats(floats)
    weight, trim_deg = single("weight", weight, POSITIVE), single("trim_deg", trim_deg, _ABOVE_ZERO)
    path = _flight_path(speed, trim_deg, flight_path_deg, sink_speed)
    stall = speed if stall_speed is None else single("stall_speed", stall_speed, POSITIVE)
    wing_lift = single("wing_lift", wing_lift, _FRACTION)
    contact = State(
        hull=hull, water=water, speed=speed * math.cos(path), trim_deg=trim_deg, draft=0
    )
    if contact.shape:
        raise InputError(
            "A landing takes single values, not arrays.", remedy="Loop over the cases."
        )

    require_one_hull(hull)
    # The step touches first, so the impact is the forebody's.
    whole, contact = contact, attrs.evolve(contact, hull=attrs.evolve(hull, afterbody=None))
    flat, peaks_by_the_rule = flat_inputs(contact), []

    def work(label: str, method: Method) -> dict[str, Touchdown] | str:
        if not method.implements("impact"):
            return "It has no added mass for an impact."
        first = evaluate(method, attrs.evolve(contact, draft=1e-3 * hull.beam))
        if not first.solved:
            # A limit's remedy is advice for steady planing, where other methods stand in.
            refusing = [each.limit for each in first.broken_limits if each.limit.remedy]
            if refusing:
                return refusal(attrs.evolve(refusing[0], remedy="")).strip()
            return str(first.reason)
        touchdowns = {}
        with np.errstate(all="ignore"):
            for name in _reactions(method, flat, np.zeros(1), np.full(1, contact.speed)):
                motion = Motion(
                    reaction=functools.partial(_reaction, method, flat, name),
                    mass=weight / count / G,
                    trim=math.radians(trim_deg),
                    speed=speed,
                    path=path,
                    unbalanced=1 - wing_lift,
                    inertia_only=inertia_only,
                )
                own = label if name == method.name else f"{label} ({name})"
                touchdowns[own] = _touchdown(method, contact, motion)
                by_the_rule = attrs.evolve(motion, unbalanced=1 - _RULES_WING_LIFT)
                peaks_by_the_rule.append(float(by_the_rule.history()[2].max()))
        return touchdowns

    estimator = Estimator.of(methods, runs, correction)
    results, sound = estimator.run_each(work)
    inputs = {
        "hull": hull, "water": water, "weight": weight, "floats": count, "speed": speed,
        "trim_deg": trim_deg, "flight_path_deg": math.degrees(path),
        "sink_speed": speed * math.sin(path), "wing_lift": wing_lift, "stall_speed": stall,
        "inertia_only": inertia_only, "air_drag": air_drag,
    }  # fmt: skip
    return Landing(
        _by_the_rule(attrs.evolve(hull, hulls=count), water, weight, stall),
        inputs,
        {k: v for each in results.values() if isinstance(each, dict) for k, v in each.items()},
        {label: each for label, each in results.items() if isinstance(each, str)},
        sound.faults,
        runout(whole, weight, count, wing_lift, air_drag, taxi_speed, estimator),
        estimator=estimator,
        peak_at_two_thirds_lift=max(peaks_by_the_rule, default=math.nan),
    )


def _flight_path(
    speed: float, trim_deg: float, path_deg: float | None, sink: float | None
) -> float:
    if path_deg is None and sink is None:
        raise MissingError(
            "The descent is not given.",
            field="sink_speed",
            remedy=("Give ", Field("sink_speed"), " or ", Field("flight_path_deg"), "."),
        )
    if path_deg is not None and sink is not None:
        raise InputError(
            "The descent must be given in one way.",
            field="sink_speed",
            remedy=(
                "Give either ",
                Field("flight_path_deg"),
                " or ",
                Field("sink_speed"),
                ", not both.",
            ),
        )
    if path_deg is None:
        sink = single("sink_speed", sink, FINITE)
        if not 0 < sink < speed:
            raise InputError(
                Field("sink_speed"),
                " is ",
                Amount(sink, "sink_speed", "speed"),
                ".",
                remedy=("Give a speed above zero and below ", Amount(speed, "speed", "speed"), "."),
            )
        path_deg = math.degrees(math.asin(sink / speed))
    forward = Domain(
        f"an angle from 0.01° to {90 - trim_deg:g}°, at which the path is normal to the keel",
        lambda x: (x >= 0.01) & (x <= 90 - trim_deg + 1e-9),
    )
    return math.radians(single("flight_path_deg", path_deg, forward))


def _reaction(method: Method, contact: Inputs, name: str, draft: Array, speed: Array) -> Impact:
    return _reactions(method, contact, draft, speed)[name]


def _reactions(method: Method, contact: Inputs, draft: Array, speed: Array) -> Mapping[str, Impact]:
    held = contact if len(draft) == 1 else take(contact, np.zeros(len(draft), np.intp))
    point = given_point(held._replace(draft=read_only(draft), speed=read_only(speed)))
    impacts: Mapping[str, Impact] = call_hook(method, "impact", Mapping, point)
    if not all(isinstance(i, Impact) for i in impacts.values()):
        raise PluginError(f"Method {method.name!r} must return a mapping of Impacts from impact.")
    return impacts


def _touchdown(method: Method, contact: State, motion: Motion) -> Touchdown:
    try:
        time, draft, load_factor = motion.history()
    except PluginError as error:
        raise PluginError(f"In a landing by {method.name!r}: {error}") from error
    peak, deepest = load_factor.argmax(), draft.argmax()
    entry = attrs.evolve(contact, draft=draft[1 : deepest + 1])
    terms = motion.reaction(draft[:1], np.full(1, contact.speed))
    # An impact at a fixed trim rests on the lift alone, so limits on other results do not count.
    prediction = attrs.evolve(evaluate(method, entry), partial_limits=())
    notes = [
        note.replace(f" of {deepest} points", f" of {deepest} instants")
        for note in prediction.notes()
    ]
    point = given_point(flat_inputs(contact))
    for limit in terms.limits:
        _, value, low, high = gauge(limit)(point, Forces(point.load))
        if outside(value, low, high).any():
            bound: Number = np.where(value < low, low, high)
            notes.append(f"out of range: {BrokenLimit(limit, np.True_, value, bound)}")
    chine = float(np.ravel(terms.chine_draft)[0])
    return Touchdown(
        method=method,
        peak_load_factor=float(load_factor[peak]),
        peak_time=float(time[peak]),
        draft_at_peak=float(draft[peak]),
        greatest_draft=float(draft[deepest]),
        chine_time=float(np.interp(chine, draft[: deepest + 1], time[: deepest + 1], right=np.nan)),
        in_range=not notes,
        notes=tuple(notes),
        time=read_only(time),
        draft=read_only(draft),
        load_factor=read_only(load_factor),
    )


def _notices(result: Landing, units: Units) -> Iterator[Notice]:
    given, run = result.inputs, result.runout
    yield from suspect_hull_and_water(given["hull"], given["water"], units)
    yield from lines_notices(given["hull"])
    outside = [label for label, each in result.impacts.items() if not each.in_range]
    if outside:
        yield warning(OUT_OF_RANGE_KIND, f"The impact is out of range by {listed(outside)}.")
    yield from fault_notices(result.faults.values())

    declined: dict[str, list[str]] = {}
    for label, reason in result.not_applicable.items():
        declined.setdefault(reason, []).append(label)
    for reason, labels in declined.items():
        notice = remark if result.impacts else assumption
        yield notice("not_applicable", f"Not applicable: {listed(labels)}. {reason}")

    if result.impacts:
        yield assumption(
            "wing_lift",
            f"The wing lifts {given['wing_lift']:.0%} of the weight (wing_lift). With the two "
            "thirds of 14 CFR 25.525, the peak load factor is "
            f"{result.peak_at_two_thirds_lift:.2f}.",
        )
    if (afterbody := given["hull"].afterbody) is not None:
        yield warning(
            "sternpost",
            f"The trim is over the sternpost angle, {afterbody.sternpost_angle_deg:.1f}°, so the "
            "stern touches first. That is not in these loads, and the hull may skip.",
            given["trim_deg"] > afterbody.sternpost_angle_deg,
        )
    if run is not None and np.isfinite(run.time):
        text = "The run-out is at the same trim, without thrust"
        if given["air_drag"] is None:
            text += f", and with air drag of 1/{USUAL_LIFT_OVER_DRAG:g} of the weight at touchdown"
        yield assumption("runout", f"{text}.")
        if run.share_out_of_range > 0:
            # The last few knots are always out of range, and are little of the distance.
            notice = warning if run.share_out_of_range > 0.25 else remark
            text = f"No method is in range for {run.share_out_of_range:.0%} of the run-out."
            yield notice(OUT_OF_RANGE_KIND, text)
