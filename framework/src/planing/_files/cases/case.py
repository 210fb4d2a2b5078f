"""A case in SI, and the states, methods and study arguments that it describes."""

import math
from collections.abc import Mapping
from typing import Any, TypeVar

import attrs
import numpy as np

from ..._model.errors import InputError, PluginError, shown, suggestion
from ..._model.hull import Hull
from ..._model.loads import AirDrag
from ..._model.shipped_runs import shipped_runs
from ..._model.state import APPLIED, State
from ..._model.tank_table import TankTable
from ..._model.water import Water
from ..._plugins.method import Method
from ..._plugins.registry import Selection, method, methods, plugin_faults
from ..tank.reader import read_tank
from ..units.ranges import MOST_STATES

Built = TypeVar("Built")

_WATERS = {"fresh": Water.fresh, "sea": Water.sea}


@attrs.frozen(kw_only=True)
class Case:
    title: str = "Case from flags"
    note: str = ""
    sections: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    methods: list[str] | None = None
    options: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    tank: Mapping[str, Any] | None = None
    notes: tuple[str, ...] = ()

    def section(self, name: str, *required: str) -> dict[str, Any]:
        given = dict(self.sections.get(name, {}))
        for key in required:
            if key not in given:
                short = key.removesuffix("_deg")
                flag = f"--{short}" if name in ("hull", "state") else f"--set {name}.{short}=..."
                raise InputError(
                    f"The case has no {short}. Give {flag}, or put it under [{name}] in a case "
                    "file. `planing examples` lists cases to start from."
                )
        return given

    def _built(self, name: str, cls: type[Built]) -> Built:
        required = [f.name for f in attrs.fields(cls) if f.default is attrs.NOTHING]  # type: ignore[arg-type]
        return cls(**self.section(name, *required))

    @property
    def hull(self) -> Hull:
        return self._built("hull", Hull)

    @property
    def water(self) -> Water:
        given = self.section("water")
        kind = str(given.pop("kind", "fresh")).lower()
        if kind not in _WATERS:
            raise InputError(f"The kind of water is {shown(kind)}. {suggestion(kind, _WATERS)}")
        return attrs.evolve(_WATERS[kind](given.pop("temperature", 15.0)), **given)

    @property
    def assumptions(self) -> list[str]:
        water = self.section("water")
        missing = [key for key in ("density", "viscosity") if key not in water]
        if not missing or ("kind" in water and "temperature" in water):
            return list(self.notes)
        assumed = f"{water.get('kind', 'fresh')} water at {water.get('temperature', 15):g} °C"
        return [
            *self.notes,
            f"The {' and '.join(missing)} of {assumed} {'is' if len(missing) == 1 else 'are'} "
            "assumed.",
        ]

    def state(self, **changes: Any) -> State:
        applied: dict[str, Any] = {
            name: self._built(name, cls) for name, cls in APPLIED.items() if name in self.sections
        }
        hull, fields = self.hull, self.section("state", *{"speed"} - set(changes)) | changes
        return State(hull=hull, water=self.water, **fields, **applied)

    def sweep_arguments(self) -> dict[str, Any]:
        given = self.section("state") | self.section("sweep")
        trims = {"trim_range": given.pop("trim_range")} if "trim_range" in given else {}
        axes = {name: axis for name, axis in given.items() if np.size(axis) > 1}
        count = math.prod(map(len, axes.values()))
        if count > MOST_STATES:
            raise InputError(
                f"The sweep has {count:,} states, and the limit is {MOST_STATES:,}. Take larger "
                "steps."
            )
        first = {name: np.ravel(value)[0] for name, value in given.items()}
        return {"state": self.state(**first), **axes, **trims}

    def takeoff_arguments(self) -> dict[str, Any]:
        aircraft = self.section("aircraft", "weight", "getaway_speed")
        aircraft.pop("stall_speed", None)
        if "air_drag_area" in aircraft:
            aircraft["air_drag"] = AirDrag(area=aircraft.pop("air_drag_area"))
        return {
            "hull": self.hull,
            "water": self.water,
            **aircraft,
            **self.section("takeoff", "thrust"),
        }

    def landing_arguments(self) -> dict[str, Any]:
        aircraft = self.section("aircraft", "weight")
        used: dict[str, Any] = {
            key: aircraft[key] for key in ("weight", "floats", "stall_speed") if key in aircraft
        }
        return {
            "hull": self.hull,
            "water": self.water,
            **used,
            **self.section("landing", "speed", "trim_deg"),
        }

    def selection(self) -> Selection:
        tank = None if self.tank is None else tank_from(self.tank)
        return configured(self.methods, self.options, tank)


def tank_from(arguments: Any) -> TankTable:
    """The table that a case or a flag names: a path, or a mapping like [tank]."""
    if isinstance(arguments, TankTable):
        return arguments
    if not isinstance(arguments, Mapping):
        return read_tank(str(arguments))
    given = dict(arguments)
    if "shipped" in given:
        if len(given) > 1:
            raise InputError("Shipped runs take no file or constant. Give `shipped` alone.")
        return shipped_runs(str(given["shipped"]))
    if "source" in given:
        raise InputError("[tank] has the unknown key 'source'. Did you mean 'file'?")
    return read_tank(given.pop("file"), **given)


def configured(
    names: list[str] | None, options: Mapping[str, Mapping[str, Any]], tank: TankTable | None
) -> list[Method | str] | None:
    """The methods named, or all, each with its options and the tank if it takes one."""
    if names is None and not options and tank is None:
        return None
    wanted = [*methods(), *plugin_faults()] if names is None else names
    # Options are checked even for a method that is not run.
    every = {
        name: with_settings(name, options.get(name, {}), tank)
        for name in dict.fromkeys([*wanted, *options])
    }
    return [found for name, found in every.items() if name in wanted]


def with_settings(name: str, options: Mapping[str, Any], tank: TankTable | None) -> Method | str:
    """A broken plugin stays a name, to be reported with the results while the rest carry on."""
    given = dict(options)
    try:
        if "tank" in method(name).options and given.get("tank", tank) is not None:
            given["tank"] = tank_from(given.get("tank", tank))
        return method(name, **given)
    except PluginError:
        return name
