"""A case in SI, and the studies that it describes."""

import functools
import math
import re
from collections.abc import Mapping
from typing import Any, TypeVar

import attrs
import numpy as np

from ..._comparison.comparison import Comparison, compare
from ..._model.constants import G
from ..._model.display import Unit, Units, amount
from ..._model.errors import InputError, shown, suggestion
from ..._model.hull import Hull
from ..._model.loads import AirDrag
from ..._model.quantities import declared
from ..._model.state import APPLIED, State
from ..._model.tank_table import TankTable
from ..._model.water import Water, extrapolation_note
from ..._plugins.registry import Selection
from ..._studies.landing import Landing, landing
from ..._studies.sweep import Sweep, sweep
from ..._studies.takeoff import Takeoff, takeoff
from ..units.ranges import MOST_STATES
from ..units.typed import as_typed
from .schema import SECTIONS, Relative
from .selection import configured, tank_from

Built = TypeVar("Built")

_WATERS = {"fresh": Water.fresh, "sea": Water.sea}
_SALT = ("salt", "ocean")
_USUAL_VCG = 0.25  # beams above the keel, for a boat
_STEADY = ("hull", "water", "state", *APPLIED)
# The sections, or single keys, that each study reads.
READS = {
    "compare": (*_STEADY, "measured"),
    "sweep": (*_STEADY, "sweep"),
    "takeoff": (
        "hull",
        "water",
        "takeoff",
        *(f"aircraft.{key}" for key in ("weight", "floats", "getaway_speed", "air_drag_area")),
    ),
    "landing": (
        "hull",
        "water",
        "landing",
        *(f"aircraft.{key}" for key in ("weight", "floats", "stall_speed")),
    ),
}


@attrs.frozen(kw_only=True, repr=False)
class Case:
    """A case file in SI, from `planing.read_case`. Each study runs as its command would."""

    title: str = "Case from flags"
    note: str = ""
    _sections: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    _methods: list[str] | None = None
    _options: Mapping[str, Mapping[str, Any]] = attrs.field(factory=dict)
    _tank: Mapping[str, Any] | None = None
    _notes: tuple[str, ...] = ()
    _typed_units: Mapping[str, Unit] = attrs.field(factory=dict)

    @property
    def hull(self) -> Hull:
        return self._built("hull", Hull)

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
        return notes + extrapolation_note(celsius) * bool(missing)

    def compare(self) -> Comparison:
        measured = self._section("measured")
        return compare(self.state, self.methods, measured=measured, runs=self._runs)

    def sweep(self) -> Sweep:
        swept = self._section("sweep")
        trims = {"trim_range": swept.pop("trim_range")} if "trim_range" in swept else {}
        given = self._section("state") | self._section("hull") | swept
        axes = {name: axis for name, axis in given.items() if np.size(axis) > 1}
        if (count := math.prod(map(len, axes.values()))) > MOST_STATES:
            raise InputError(
                f"The sweep has {count:,} states, and the limit is {MOST_STATES:,}. Take "
                f"larger steps."
            )
        first = {name: np.ravel(value)[0] for name, value in given.items()}
        return sweep(self._state(**first), self.methods, **axes, **trims)

    def takeoff(self) -> Takeoff:
        aircraft = self._section("aircraft", "weight", "getaway_speed", read_by="takeoff")
        if "air_drag_area" in aircraft:
            aircraft["air_drag"] = AirDrag(area=aircraft.pop("air_drag_area"))
        own = self._section("takeoff", "thrust")
        return takeoff(hull=self.hull, water=self.water, **aircraft, **own, methods=self.methods)

    def landing(self) -> Landing:
        aircraft = self._section("aircraft", "weight", read_by="landing")
        own = self._section("landing", "speed", "trim_deg")
        return landing(hull=self.hull, water=self.water, **aircraft, **own, methods=self.methods)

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
                flag = f"--{short}" if name in ("hull", "state") else f"--set {name}.{short}=..."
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
        length = (self._section("hull") | dict(self._sections.get("sweep", {}))).get("length")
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
        return State(hull=hull, water=self.water, **fields, **applied)

    def _with_a_vcg(self) -> "Case":
        """With a usual vcg, if a free craft has none."""
        given = {key for name in ("state", "sweep") for key in self._sections.get(name, {})}
        beam = self._sections.get("hull", {}).get("beam")
        if beam is None or "lcg" not in given or given & {"vcg", "trim_deg", "draft"}:
            return self
        vcg = _USUAL_VCG * float(np.mean(beam))
        note = (
            f"No vcg is given, so a boat's usual quarter of the beam is assumed "
            f"({amount(vcg, 'length', self._units())})."
        )
        state = {**self._sections.get("state", {}), "vcg": vcg}
        sections = {**self._sections, "state": state}
        return attrs.evolve(self, sections=sections, notes=(*self._notes, note))

    def _for(self, study: str) -> "Case":
        """With a note of each part that the study does not read."""
        reads, unused = READS[study], []
        for name, given in self._sections.items():
            idle = [key for key in given if name not in reads and f"{name}.{key}" not in reads]
            unused += (
                [f"[{name}]"] if idle and len(idle) == len(given) else [f"{name}.{k}" for k in idle]
            )
        if "state" in reads and not {"wing", "air_drag"} & set(self._sections):
            unused += ["head_wind, with no [wing] or [air_drag]"] * (
                "head_wind" in self._sections.get("state", {})
            )
        unused += [
            f"[options.{n}]" for n in self._options if self._methods and n not in self._methods
        ]
        note = f"Not used by {study}: {', '.join(unused)}."
        if (
            "wing" in reads
            and "wing" not in self._sections
            and "getaway_speed" in self._sections.get("aircraft", {})
        ):
            note += " So no wing lifts: for that, give [wing] a getaway_speed."
        case = self._with_a_vcg() if "state" in reads else self
        return attrs.evolve(case, notes=(*case._notes, *[note] * bool(unused)))

    def _units(self, system: str | None = None, study: str = "compare") -> Units:
        """The system asked for, or else the units in which the case was typed."""
        if system is not None:
            return Units(system)
        sections = [place.partition(".")[0] for place in READS[study]]
        typed = sorted(
            (sections.index(section), key, SECTIONS[section][key].kind, unit)
            for place, unit in self._typed_units.items()
            for section, _, key in [place.partition(".")]
            if section in sections
        )
        return as_typed([each[1:] for each in typed])
