"""A case in SI, and the studies that it describes."""

import functools
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

import attrs
import numpy as np

from ..._comparison.comparison import Comparison, compare
from ..._model.constants import G
from ..._model.display import Unit
from ..._model.errors import InputError, shown, suggestion
from ..._model.hull import Hull
from ..._model.hydrostatics import Hydrostatics, hydrostatics
from ..._model.loads import AirDrag, Wing
from ..._model.propeller import Propeller
from ..._model.quantities import declared
from ..._model.state import APPLIED, State, addon_numbers
from ..._model.tank_table import TankTable
from ..._model.values import single
from ..._model.water import Water, extrapolation_note
from ..._plugins.registry import Selection
from ..._studies.landing import Landing, landing
from ..._studies.sweep import Sweep, sweep
from ..._studies.takeoff import Takeoff, takeoff
from ..._studies.top_speed import EFFICIENCY, USUAL_EFFICIENCY, TopSpeed, top_speed
from ..._studies.waves import Waves, waves
from ..hulls.reader import read_hull
from ..units.ranges import MOST_STATES
from .addons import addon_from
from .schema import PROPELLER_KEYS, READS, SECTIONS, WING_KEYS, Relative
from .selection import configured, for_waves, tank_from

Built = TypeVar("Built")

_WATERS = {"fresh": Water.fresh, "sea": Water.sea}
_SALT = ("salt", "ocean")
_OF_A_FILE = ("unit", "forward", "up")


def _hull_in(file: str, **how: str) -> Hull:
    stamp = Path(file).stat().st_mtime_ns if Path(file).is_file() else 0
    return _read_once(Path(file).absolute(), stamp, **how)


@functools.lru_cache(maxsize=4)
def _read_once(path: Path, _stamp: int, **how: str) -> Hull:
    return read_hull(path, **how)


@attrs.frozen(kw_only=True, repr=False)
class Case:
    """A case file in SI, from `planing.read_case`. Each study runs as its command would."""

    title: str = "Case from flags"
    note: str = ""
    _sections: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    _methods: list[str] | None = None
    _options: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    _tank: Mapping[str, Any] | None = None
    _addons: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    _notes: tuple[str, ...] = ()
    _typed_units: Mapping[str, Unit] = attrs.field(factory=dict)

    @property
    def hull(self) -> Hull:
        given = self._section("hull")
        if "file" not in given:
            if stray := [key for key in _OF_A_FILE if key in given]:
                raise InputError(
                    f"[hull] has a {stray[0]} for a file, and no file. Give --hull, or remove it."
                )
            return self._built("hull", Hull)
        source = {key: str(given.pop(key)) for key in ("file", *_OF_A_FILE) if key in given}
        return attrs.evolve(_hull_in(source.pop("file"), **source), **given)

    @property
    def water(self) -> Water:
        given = self._section("water")
        given.pop("kind", None)
        return attrs.evolve(_WATERS[self._water_kind](given.pop("temperature", 15.0)), **given)

    @property
    def state(self) -> State:
        """The state under [state], with its hull, water and applied loads."""
        return self._state()

    @property
    def methods(self) -> Selection:
        """The methods that it names, with their options and runs; None stands for all."""
        return configured(self._methods, self._options, self._runs)

    @property
    def assumptions(self) -> list[str]:
        """What was supplied for the user, or left unused."""
        water = self._section("water")
        missing = [key for key in ("density", "viscosity") if key not in water]
        notes, celsius = list(self._notes), water.get("temperature", 15)
        if missing and not ("kind" in water and "temperature" in water):
            notes.append(
                f"The {' and '.join(missing)} of {self._water_kind} water at {celsius:.3g} °C "
                f"{'is' if len(missing) == 1 else 'are'} assumed."
            )
        if "file" in self._sections.get("hull", {}):
            notes += getattr(self.hull.lines, "notes", ())
        return notes + extrapolation_note(celsius) * bool(missing)

    def compare(self) -> Comparison:
        measured = self._section("measured")
        return compare(self.state, self.methods, measured=measured, runs=self._runs)

    def sweep(self) -> Sweep:
        swept = self._section("sweep")
        trims = {"trim_range": swept.pop("trim_range")} if "trim_range" in swept else {}
        given = self._section("state") | self._section("hull") | swept
        lists = {name: axis for name, axis in given.items() if np.size(axis) > 1}
        addons, axes = self._swept_addons()
        axes = lists | axes
        if (count := math.prod(map(len, axes.values()))) > MOST_STATES:
            raise InputError(
                f"The sweep has {count:,} states, and the limit is {MOST_STATES:,}. Take "
                f"larger steps."
            )
        first = {name: np.ravel(v)[0] for name, v in given.items() if not isinstance(v, str)}
        state = attrs.evolve(attrs.evolve(self, addons={})._state(**first), addons=addons)
        return sweep(state, self.methods, **axes, **trims)

    def _swept_addons(self) -> tuple[list[Any], dict[str, Any]]:
        """The add-ons at the first of any values that they list, and those lists as axes."""
        addons = [addon_from(*each) for each in self._addons.items()]
        lists = {name: values for name, *_, values in addon_numbers(addons) if np.size(values) > 1}
        firsts = [
            each._with({name: np.ravel(v)[0] for name, (_, v) in each._numbers().items()})
            for each in addons
        ]
        return firsts, lists

    def top_speed(self) -> TopSpeed:
        engine = self._section("engine", "power")
        return top_speed(self._state(speed=1.0), **engine, methods=self.methods, runs=self._runs)

    def waves(self) -> Waves:
        sea, state = self._section("waves"), self.state
        if "height" in sea and "wavelength" not in sea and state.hull.length is not None:
            sea["wavelength"] = np.geomspace(1, 6, 20) * np.mean(state.hull.length)
        if np.ndim(sea.get("wavelength", 0)) and (state.shape or np.ndim(sea.get("height", 0))):
            sea["wavelength"] = sea["wavelength"][:, None]  # a curve for each speed or height
        return waves(state, **sea, methods=for_waves(self._methods, self._options))

    def hydrostatics(self) -> Hydrostatics:
        weight = self._section("state", "load", "lcg", "vcg", read_by="hydrostatics")
        return hydrostatics(self.hull, water=self.water, **weight)

    def takeoff(self) -> Takeoff:
        aircraft, own = self._aircraft("takeoff"), self._section("takeoff")
        wing, propeller = (
            {field: aircraft.pop(key) for field, key in keys.items() if key in aircraft}
            for keys in (WING_KEYS, PROPELLER_KEYS)
        )
        if wing:
            self._section("aircraft", "wing_area", "lift_slope", "incidence_deg")
            aircraft["wing"] = Wing(**wing)
        else:
            self._section("aircraft", "getaway_speed")
        if propeller and "thrust" not in own:
            self._section("aircraft", "power", "propeller_diameter")
            own["thrust"] = Propeller(**propeller)
        else:
            self._section("takeoff", "thrust")
        return takeoff(hull=self.hull, water=self.water, **aircraft, **own, methods=self.methods)

    def landing(self) -> Landing:
        aircraft, own = self._aircraft("landing"), self._section("landing", "speed", "trim_deg")
        return landing(hull=self.hull, water=self.water, **aircraft, **own, methods=self.methods)

    def _aircraft(self, study: str) -> dict[str, Any]:
        aircraft = self._section("aircraft", "weight", read_by=study)
        if "air_drag_area" in aircraft:
            aircraft["air_drag"] = AirDrag(area=aircraft.pop("air_drag_area"))
        return aircraft

    @property
    def _efficiency(self) -> Any:
        """For shaft power: the engine's own, or a usual one if it has only a power."""
        engine = self._section("engine")
        if "efficiency" not in engine:
            return USUAL_EFFICIENCY if engine else None
        return single("efficiency", engine["efficiency"], EFFICIENCY)

    def __repr__(self) -> str:
        return f"<Case: {self.title}>"

    @functools.cached_property
    def _runs(self) -> TankTable | None:
        return None if self._tank is None else tank_from(self._tank)

    @property
    def _water_kind(self) -> str:
        typed = self._sections.get("water", {}).get("kind", "fresh")
        kind = re.sub(r"[\s_-]*water$", "", str(typed).strip().lower())
        if kind not in (*_WATERS, *_SALT):
            raise InputError(f"The kind of water is {shown(typed)}. {suggestion(kind, _WATERS)}")
        return "sea" if kind in _SALT else kind

    def _section(self, name: str, *required: str, read_by: str = "") -> dict[str, Any]:
        given = self._sections.get(name, {})
        for key in required:
            if key not in given:
                short = key.removesuffix("_deg")
                flag = (
                    f"--{short.replace('_', '-')}"
                    if SECTIONS[name][key].help
                    else f"--set {name}.{short}=..."
                )
                raise InputError(
                    f"The case has no {short}. Give {flag}, or put it under [{name}] in a case "
                    "file. `planing examples` lists cases to start from."
                )
        return {
            key: self._absolute(key, value)
            for key, value in given.items()
            if not read_by or f"{name}.{key}" in READS[read_by]
        }

    def _absolute(self, key: str, value: Any) -> Any:
        if not isinstance(value, Relative):
            return value
        if value.of == "water":
            return value.amount * self.water.density * G
        length = self._sections.get("sweep", {}).get("length", self._particular("length"))
        if length is None or np.ndim(length):
            raise InputError(
                f"{key} is a percentage of the hull's length, so it needs one length. Give "
                f"--length, "
                f"or give {key} as a distance from the transom."
            )
        return value.amount * length

    def _built(self, name: str, cls: type[Built]) -> Built:
        required = [f.name for f in attrs.fields(cls) if f.default is attrs.NOTHING]  # type: ignore[arg-type]
        return cls(**self._section(name, *required))

    def _state(self, **changes: Any) -> State:
        own = {name: changes.pop(name) for name in declared(Hull) if name in changes}
        case = attrs.evolve(self, sections={**self._sections, "hull": self._section("hull") | own})
        applied: dict[str, Any] = {
            name: self._built(name, cls) for name, cls in APPLIED.items() if name in self._sections
        }
        hull, fields = case.hull, self._section("state", *{"speed"} - set(changes)) | changes
        return State(
            hull=hull,
            water=self.water,
            **fields,
            **applied,
            addons=[addon_from(*each) for each in self._addons.items()],
        )

    def _particular(self, name: str) -> Any:
        given = self._sections.get("hull", {})
        return getattr(self.hull, name) if "file" in given else given.get(name)
