"""A design."""

import functools
import math
from collections.abc import Mapping
from types import MappingProxyType

import attrs

from ..._model.notice import NO_CONTEXT, Context, Notice, fault_notices
from ..._model.plain import document
from ..._model.state import State
from ..._model.values import Document, Value
from ..._plugins.citation import versions
from ..._plugins.criterion import Assessed
from ..._plugins.drive import Drive
from ..._plugins.method import Method
from ..powering.top_speed_result import TopSpeed
from ..seaplane.takeoff_result import Takeoff
from .brief import REQUIREMENTS, Requirements, Weight
from .concessions import Concession, concessions
from .findings import Finding
from .notices import boat_notices, check_notices, failure_notices, seaplane_notices
from .sizing import Sized
from .surroundings import Search


@attrs.frozen(eq=False, repr=False, kw_only=True)
class Design(Value):
    """A boat that is sized for its requirements, or a seaplane, with its checks. All is in SI.

    What does not apply is NaN or None.

    Attributes:
        checks: a row for each check in each loading, the tightest first. Each has a `criterion`,
            `name`, `loading`, `value`, `limit`, `margin` and `passes`.
        loadings: each one's `load`, `lcg` and `vcg`, on the hull that was chosen.
        power: of all the engines, in W: the least that is likely to do in every loading.
        unlucky_power: the same at the unlucky end of the band. It is the engine to buy.
        fuel_capacity, battery: for the range and its reserve, in m³ or J.
        drive: with that power, its parts, and its tank or battery.
        worst_loading: the name of that in which the boat is slowest. `state` is the boat in it,
            at the required speed.
        top_speed: in each loading, in their order.
        chosen: the value of each input that was free to vary.
        search: for those, the `binding` limits, the `gain` on the boat as given, the methods'
            `disagreement` about that, and whether it `is_a_gain`.
        takeoffs: a seaplane's, by loading.
    """

    checks: tuple[Finding, ...]
    loadings: Mapping[str, Weight]
    requirements: Requirements | None = None
    power: float = math.nan
    unlucky_power: float = math.nan
    fuel_capacity: float = math.nan
    battery: float = math.nan
    drive: Drive | None = None
    worst_loading: str = ""
    state: State | None = None
    top_speed: TopSpeed | None = None
    chosen: Mapping[str, float] = attrs.field(factory=dict)
    search: Search | None = None
    takeoffs: Mapping[str, Takeoff] = attrs.field(factory=dict)
    _plugins: tuple[Method, ...] = ()
    _boats: Sized | None = None
    _assessed: tuple[Assessed, ...] = ()
    _faults: Mapping[str, str] = attrs.field(factory=dict)
    _context: Context = NO_CONTEXT

    @property
    def passes(self) -> bool:
        """Whether every check does, in every loading. That is no finding of compliance."""
        return all(row.passes for row in self.checks)

    @property
    def propeller(self) -> Mapping[str, float]:
        """The "diameter" and "pitch" in m, and the "gear_ratio"."""
        if self.top_speed is None:
            return dict.fromkeys(("diameter", "pitch", "gear_ratio"), math.nan)
        worst = list(self.loadings).index(self.worst_loading)
        return {name: float(sizes[worst]) for name, sizes in self.top_speed.propeller.items()}

    @property
    def nozzle_diameter(self) -> float:
        """Of each waterjet, in m."""
        if self.top_speed is None:
            return math.nan
        return float(self.top_speed.nozzle_diameter[list(self.loadings).index(self.worst_loading)])

    @functools.cached_property
    def give_up(self) -> tuple[Concession, ...]:
        """For a boat that does not pass: each requirement that could be eased alone so that it did.

        Each has its `name`, the value that was `required`, and that which is `achievable`.
        """
        failing = {row.criterion for row in self.checks if not row.passes}
        # A requirement that sizing could not meet is beyond easing.
        if not failing or REQUIREMENTS in failing or self._boats is None:
            return ()
        return tuple(concessions(self._boats, self.chosen))

    @property
    def faults(self) -> Mapping[str, str]:
        """Each criterion that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result, the gravest first."""
        units, names = self._context.units, list(self.loadings)
        found = [*fault_notices(self._faults.values()), *check_notices(self._assessed, names)]
        found += failure_notices(self.checks, self.give_up, self.search is not None, units)
        if self._boats is not None and self.top_speed is not None:
            top_speed = attrs.evolve(self.top_speed, context=Context(units))
            found += boat_notices(self._boats, top_speed, self.search, units)
        found += seaplane_notices(self.takeoffs)
        return self._context.gathered(found)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        search = None
        if self.search is not None:
            search = {name: getattr(self.search, name) for name in _OF_A_SEARCH}
        own = {name: getattr(self, name) for name in _IN_JSON}
        return document({"versions": versions(self._plugins)}, own, {"search": search})

    def __repr__(self) -> str:
        failures = sum(not row.passes for row in self.checks)
        return self._summary(
            "" if math.isnan(self.power) else f"{self.power / 1e3:.4g} kW",
            f"{failures} of its checks fail" if failures else "passes",
        )


_IN_JSON = (
    "passes", "power", "unlucky_power", "fuel_capacity", "battery", "propeller", "nozzle_diameter",
    "drive", "chosen", "worst_loading", "loadings", "requirements", "state", "checks", "give_up",
    "faults", "notices",
)  # fmt: skip
_OF_A_SEARCH = (
    "spans", "own", "own_power", "own_passes", "gain", "disagreement", "is_a_gain", "binding",
)  # fmt: skip


def plugins_behind(result: Design) -> tuple[Method, ...]:
    return result._plugins  # noqa: SLF001 (this module's own)


def boats_behind(result: Design) -> Sized:
    boats = result._boats  # noqa: SLF001 (this module's own)
    assert boats is not None
    return boats
