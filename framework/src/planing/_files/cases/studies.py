"""Running a study on a case. The commands and `Case` both come through here."""

import contextlib
import math
from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

import attrs
import numpy as np

from ..._comparison.comparison import Comparison, compare
from ..._model.display import Units, as_typed_error
from ..._model.errors import InputError
from ..._model.hydrostatics import Hydrostatics, hydrostatics
from ..._model.notice import Context, Notice
from ..._model.state import APPLIED, State, labeled, parameter_name
from ..._model.values import Document, Number, single
from ..._studies.cruise import Cruise, cruise, efficiency_at
from ..._studies.fleet import fleet_of
from ..._studies.landing import Landing
from ..._studies.propulsor import installed
from ..._studies.shaft_power import EFFICIENCY, Efficiency
from ..._studies.sweep import Sweep, sweep
from ..._studies.takeoff import Takeoff
from ..._studies.top_speed import top_speed
from ..._studies.top_speed_result import TopSpeed
from ..._studies.waves import Waves, waves
from ..units.ranges import MOST_STATES
from .data import CaseData
from .engine import has_a_drive, powering_arguments
from .preparation import resolved, units_of
from .schema import SECTIONS, Relative
from .seaplane import air_notices, landing_of, takeoff_of
from .selection import for_waves

Result = TypeVar(
    "Result", Comparison, Sweep, TopSpeed, Cruise, Waves, Hydrostatics, Takeoff, Landing
)


@attrs.frozen
class Study(Generic[Result]):
    """`name` is its key in `READS`, and `on` runs it on a case that has been resolved."""

    name: str
    on: Callable[[CaseData], Result]
    # The boat that a drive is matched to, in a study that does not install one itself.
    boat: Callable[[CaseData], State] | None = None

    def run(self, case: CaseData, units: Units | None = None) -> Result:
        """With the case's notices among the result's. They speak in `units`, or else as typed."""
        with quoting_as_typed(case, self.name):
            units = units or units_of(case, self.name)
            ready: CaseData = resolved(self.name, case)
            result = self.on(ready)
            notices = (*ready.notes, *air_notices(ready, self.name))
            if self.boat is not None:
                notices += _with_its_drive(ready, self.boat(ready))[1]
        return attrs.evolve(result, context=Context(units, notices))

    def efficiency(self, case: CaseData, comparison: Comparison) -> Efficiency | None:
        """For the shaft power: the one given, the drive's at each point, or a usual one."""
        engine = case.section("engine")
        if "efficiency" in engine:
            return Efficiency(single("efficiency", engine["efficiency"], EFFICIENCY), assumed=False)
        if self.boat is None or not has_a_drive(case):
            return Efficiency() if engine else None
        with quoting_as_typed(case, self.name):
            ready = resolved(self.name, case)
            boat = self.boat(ready)
            fleet = fleet_of(boat, **powering_arguments(ready, boat), **ready.choices())
            return efficiency_at(fleet, comparison.estimate)


@contextlib.contextmanager
def quoting_as_typed(case: CaseData, study: str) -> Iterator[None]:
    """Give an error's numbers in the units in which the case was typed."""
    try:
        yield
    except InputError as error:
        try:
            units = units_of(case, study)
        except InputError:  # the hull's file is what failed
            raise error from None
        raise as_typed_error(error, units) from None


def _with_its_drive(case: CaseData, state: State) -> tuple[State, tuple[Notice, ...]]:
    drive = powering_arguments(case, state)["drive"] if has_a_drive(case) else None
    return (state, ()) if drive is None else installed(state, drive)


def _compare(case: CaseData) -> Comparison:
    state, _ = _with_its_drive(case, case.state())
    return compare(state, **case.choices(), measured=case.section("measured"), runs=case.runs)


def _sweep(case: CaseData) -> Sweep:
    first, axes = _first_state_and_axes(case)
    state, _ = _with_its_drive(case, first)
    return sweep(state, **case.choices(), **axes)


def _first_state_and_axes(case: CaseData) -> tuple[State, Document]:
    """Every list in the case is an axis. The state is built from the first value of each."""
    swept = case.given("sweep")
    trims = {"trim_range": swept.pop("trim_range")} if "trim_range" in swept else {}
    for key, values in swept.items():
        case = case.with_values("hull" if key in SECTIONS["hull"] else "state", {key: values})
    _require_one_length_for_shares(case)

    axes: dict[str, Number] = {}
    for section in ("state", "hull", *(name for name in APPLIED if name in case.sections)):
        lists = {k: v for k, v in case.section(section).items() if isinstance(v, np.ndarray)}
        prefix = f"{section}_" if section in APPLIED else ""
        axes |= {prefix + key: values for key, values in lists.items() if values.size > 1}
        case = case.with_values(section, {key: values[0] for key, values in lists.items()})
    addons = []
    for label, addon in labeled(case.built_addons()).items():
        lists = {name: v for name, v in addon.parameters.items() if isinstance(v, np.ndarray)}
        axes |= {parameter_name(label, name): v for name, v in lists.items() if v.size > 1}
        addons.append(addon.with_parameters(**{name: v[0] for name, v in lists.items()}))

    if (count := math.prod(map(len, axes.values()))) > MOST_STATES:
        raise InputError(
            f"The sweep has {count:,} states, and the limit is {MOST_STATES:,}.",
            remedy="Take larger steps.",
        )
    state = attrs.evolve(attrs.evolve(case, addons={}).state(), addons=addons)
    return state, axes | trims


def _require_one_length_for_shares(case: CaseData) -> None:
    for key, value in case.given("state").items():
        is_share = isinstance(value, Relative) and value.of == "length"
        if is_share and np.size(case.particular("length")) > 1:
            raise InputError(
                f"The length is swept, so the {key} cannot be a share of it.",
                remedy=f"Give --{key} as a distance.",
            )


def _top_speed(case: CaseData) -> TopSpeed:
    case.section("engine", "power")
    state = case.with_values("state", {"speed": 1.0}).state()
    return top_speed(state, **powering_arguments(case, state), **case.choices(), runs=case.runs)


def _cruise(case: CaseData) -> Cruise:
    case.section("engine", "power")
    listed = case.given("state").get("speed")
    state = case.with_values("state", {"speed": 1.0}).state()
    return cruise(
        state,
        speed=listed if isinstance(listed, np.ndarray) else None,
        **powering_arguments(case, state),
        **case.choices(),
        runs=case.runs,
    )


def _waves(case: CaseData) -> Waves:
    sea, state = case.section("waves"), case.state()
    if "height" in sea and "wavelength" not in sea and state.hull.length is not None:
        sea["wavelength"] = np.geomspace(1, 6, 20) * np.mean(state.hull.length)
    if np.ndim(sea.get("wavelength", 0)) and (state.shape or np.ndim(sea.get("height", 0))):
        sea["wavelength"] = sea["wavelength"][:, None]  # a curve for each craft or height
    return waves(state, **sea, methods=for_waves(case.methods, case.options))


def _hydrostatics(case: CaseData) -> Hydrostatics:
    weight = case.section("state", "load", "lcg", "vcg", read_by="hydrostatics")
    return hydrostatics(case.hull(), water=case.water(), **weight)


COMPARE = Study("compare", _compare, CaseData.state)
SWEEP = Study("sweep", _sweep, lambda case: _first_state_and_axes(case)[0])
CRUISE = Study("cruise", _cruise)
TOP_SPEED = Study("top_speed", _top_speed)
WAVES = Study("waves", _waves)
HYDROSTATICS = Study("hydrostatics", _hydrostatics)
TAKEOFF = Study("takeoff", takeoff_of)
LANDING = Study("landing", landing_of)
