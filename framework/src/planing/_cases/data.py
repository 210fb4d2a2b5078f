"""What a case holds, in SI, and the hull, water and state that it describes."""

import contextlib
import functools
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

import attrs
import numpy as np

from .._estimate.estimator import Estimator
from .._files.hulls.reader import read_hull
from .._files.reading import user_path
from .._model.afterbody import Afterbody
from .._model.constants import G
from .._model.display import Unit, Units
from .._model.errors import (
    Field,
    ForPrograms,
    InputError,
    MissingError,
    Part,
    in_section,
    prefixed,
    reworded,
    shown,
    suggestion,
)
from .._model.hull import Hull
from .._model.notice import Context, Notice, remark
from .._model.progress import track
from .._model.quantities import Axes, Axis, Column
from .._model.rules_of_thumb import USUAL_CELSIUS
from .._model.state import APPLIED, State, varying_axes
from .._model.tank_table import TankTable
from .._model.values import Document, Number
from .._model.water import Water
from .._plugins.addon import Addon
from .._plugins.registry import Selection, methods, plugin_faults
from .addons import addon_from
from .schema import Relative, is_a_list, keys_of
from .selection import configured, tank_from, without

_WATERS = {"fresh": Water.fresh, "sea": Water.sea}
_SALT = ("salt", "ocean")
OF_A_FILE = ("unit", "forward", "up", "forebody")


@attrs.frozen(kw_only=True)
class CaseData:
    """`sections` are those of a case file, and `typed_units` is by "section.key". So is
    `before_the_sweep`, which has each single value that a list has taken the place of.

    The rest is filled in as a study resolves it: the sections or single keys that the study
    `reads`, the `units` that it answers in, and the keys that were `assumed` or went `unused`.
    """

    title: str = "Case from flags"
    note: str = ""
    sections: Mapping[str, Document] = attrs.field(factory=dict)
    methods: list[str] | None = None
    leave_out: tuple[str, ...] = ()
    known_boat: "CaseData | None" = None
    options: Mapping[str, Document] = attrs.field(factory=dict)
    tank: Document | None = None
    addons: Mapping[str, Document] = attrs.field(factory=dict)
    loadings: Mapping[str, Document] = attrs.field(factory=dict)
    criteria: Mapping[str, Document] = attrs.field(factory=dict)
    notes: tuple[Notice, ...] = ()
    typed_units: Mapping[str, Unit] = attrs.field(factory=dict)
    before_the_sweep: Mapping[str, Number] = attrs.field(factory=dict)
    reads: tuple[str, ...] = ()
    units: Units = attrs.field(factory=Units)
    assumed: tuple[str, ...] = ()
    unused: tuple[str, ...] = ()

    def given(self, section: str) -> Document:
        """A section as it was typed; empty if there is none."""
        return dict(self.sections.get(section, {}))

    def section(self, name: str, *required: str) -> Document:
        """A section in plain SI numbers."""
        given = self.given(name)
        for key in required:
            if key not in given:
                raise _missing(name, key)
        return {key: self._absolute(f"{name}.{key}", value) for key, value in given.items()}

    def loading(self, label: str) -> Document:
        """One of its loadings, in plain SI numbers."""
        given = self.loadings[label]
        return {key: self._absolute(f"loadings.{label}.{key}", v) for key, v in given.items()}

    def keys_read(self, name: str, *required: str) -> Document:
        """Of a section from which the study reads only some."""
        return {
            k: v for k, v in self.section(name, *required).items() if f"{name}.{k}" in self.reads
        }

    def with_section(self, section: str, values: Document) -> "CaseData":
        return attrs.evolve(self, sections={**self.sections, section: values})

    def with_values(self, section: str, values: Document, *notices: Notice) -> "CaseData":
        return self.with_section(section, self.given(section) | values).with_notices(*notices)

    def remembering(self, changes: Mapping[str, Document]) -> "CaseData":
        """With a note of each single value for which these sections have a list."""
        before = dict(self.before_the_sweep)
        for section, given in changes.items():
            own = self.given(section)
            for key in given.keys() & own.keys():
                if is_a_list(given[key]) and not is_a_list(own[key]):
                    before[f"{section}.{key}"] = own[key]
        return attrs.evolve(self, before_the_sweep=before)

    def with_addon_value(self, label: str, parameter: str, value: Number) -> "CaseData":
        """In place of the parameter under either spelling."""
        spellings = (parameter.removesuffix("_deg"), f"{parameter}_deg")
        others = {k: v for k, v in self.addons[label].items() if k not in spellings}
        return attrs.evolve(self, addons={**self.addons, label: others | {parameter: value}})

    def with_notices(self, *notices: Notice) -> "CaseData":
        return attrs.evolve(self, notes=(*self.notes, *notices))

    def with_assumed(self, section: str, values: Document, notice: Notice) -> "CaseData":
        filled = self.with_values(section, values, notice)
        return attrs.evolve(filled, assumed=(*self.assumed, *values))

    def with_unused(self, *places: str) -> "CaseData":
        return attrs.evolve(self, unused=(*self.unused, *places))

    def context(self, *notices: Notice, axes: Axes | None = None) -> Context:
        """For a result of this case: its notices and these, in its units."""
        unused = remark("unused", f"Not used here: {', '.join(self.unused)}.", bool(self.unused))
        return Context(self.units, (*self.notes, unused, *notices), axes)

    def listed_axes(self, state: State) -> Axes:
        """The inputs that it lists, for its state and for its engine."""
        axes = {
            name: axis for name, axis in varying_axes(state).items() if name not in self.assumed
        }
        if "engine" in self.reads:
            axes |= {n: axis for n, axis in self.engine_inputs().items() if axis.values.size > 1}
        return axes

    def engine_inputs(self) -> Axes:
        """The numbers that were given under [engine]."""
        keys = keys_of("engine")
        return {
            name: Axis(
                Column("engine" if name == "power" else name.replace("_", " "), keys[name].kind),
                np.asarray(values),
            )
            for name, values in self.section("engine").items()
            if isinstance(values, float | np.ndarray)
        }

    def particular(self, name: str) -> Number:
        """One field of the hull, without needing the others; None if it is not given."""
        given = self.given("hull")
        return getattr(self._hull_under_its_heading(), name) if "file" in given else given.get(name)

    @property
    def has_an_afterbody(self) -> bool:
        return bool(self.given("afterbody")) or self.particular("afterbody") is not None

    def hull(self) -> Hull:
        hull = self._hull_under_its_heading()
        if not (given := self.section("afterbody")):
            return hull
        with in_section("afterbody"):
            if hull.afterbody is not None:
                return attrs.evolve(hull, afterbody=attrs.evolve(hull.afterbody, **given))
            sizes = self.section("afterbody", "length", "step_height", "keel_angle_deg")
            return attrs.evolve(hull, afterbody=Afterbody(**sizes))

    def _hull_under_its_heading(self) -> Hull:
        given = self.section("hull")
        if "file" in given:
            path = user_path(str(given.pop("file")))
            forebody = given.pop("forebody", False)
            how = {key: str(given.pop(key)) for key in OF_A_FILE if key in given}
            changed = path.stat().st_mtime_ns if path.is_file() else 0
            with in_section("hull", otherwise="file"):
                return attrs.evolve(_read_once(path.absolute(), changed, forebody, **how), **given)
        if stray := [key for key in OF_A_FILE if key in given]:
            raise InputError(
                Field(f"hull.{stray[0]}"),
                " is for a hull file, and there is none.",
                remedy=("Give ", Field("hull.file"), ", or remove it."),
            )
        with in_section("hull"):
            return Hull(**self.section("hull", "beam", "deadrise_deg"))

    def water(self) -> Water:
        given = self.section("water")
        given.pop("kind", None)
        with in_section("water"):
            standard = _WATERS[self.water_kind()](given.pop("temperature", USUAL_CELSIUS))
            return attrs.evolve(standard, **given)

    def water_kind(self) -> str:
        typed = self.given("water").get("kind", "fresh")
        kind = re.sub(r"[\s_-]*water$", "", str(typed).strip().lower())
        if kind not in (*_WATERS, *_SALT):
            raise InputError(
                f"The kind of water is {shown(typed)}.",
                field="water.kind",
                remedy=suggestion(kind, _WATERS),
            )
        return "sea" if kind in _SALT else kind

    def state(self) -> State:
        loads = {}
        for name, cls in APPLIED.items():
            if name in self.sections:
                required = [f.name for f in attrs.fields(cls) if f.default is attrs.NOTHING]
                with in_section(name):
                    loads[name] = cls(**self.section(name, *required))
        required = ["speed"]
        if not self.given("state").keys() & {"trim_deg", "draft"}:
            required.append("load")
        hull, fields = self.hull(), self.section("state", *required)
        if "load" in fields and not fields.keys() & {"lcg", "trim_deg", "draft"}:
            raise MissingError(
                "The case has no lcg.",
                field="state.lcg",
                remedy=(
                    "Give ",
                    Field("state.lcg"),
                    ", or ",
                    Field("hull.length"),
                    " to have a usual one assumed.",
                ),
            )
        addons = self.built_addons()
        for label, addon in zip(self.addons, addons, strict=True):
            with in_section(f"addons.{label}"):
                addon.extension(hull)  # refuses one that does not fit
        return State(hull=hull, water=self.water(), **fields, **loads, addons=addons)

    def built_addons(self) -> list[Addon]:
        return [addon_from(label, given) for label, given in track(self.addons.items())]

    def selection(self) -> Selection:
        """The methods that it names, with their options and runs; None stands for all."""
        names = without(self.leave_out, self.methods, [*methods(), *plugin_faults()])
        return configured(names, self.options, self.runs, self.given("estimate").get("votes", ()))

    def estimator(self) -> Estimator:
        return Estimator.of(**self.choices())

    def choices(self) -> Document:
        """The arguments that every study with an estimate takes."""
        return {
            "methods": self.selection(),
            "correction": self.given("estimate").get("correction", True),
            "runs": self.runs,
        }

    @functools.cached_property
    def runs(self) -> TankTable | None:
        with in_section("tank"):
            return None if self.tank is None else tank_from(self.tank)

    def _absolute(self, place: str, value: object) -> object:
        if isinstance(value, tuple):
            return tuple(self._absolute(place, each) for each in value)
        if not isinstance(value, Relative):
            return value
        if value.of == "water":
            return value.amount * self.water().density * G
        length = self.particular("length")
        if length is None:
            raise InputError(
                Field(place),
                " is a percentage of the hull's length.",
                remedy=("Give ", Field("hull.length"), ", or give it as a distance."),
            )
        return value.amount * length


@contextlib.contextmanager
def of_the_known_boat() -> Iterator[None]:
    """Any bad input that is met is in that part of the case, whichever key it names."""
    try:
        yield
    except InputError as error:
        reworded(error, lambda part: str(part) if isinstance(part, Field) else part)
        prefixed(error, "In ", Field("known_boat"), ": ").field = "known_boat"
        raise


@functools.lru_cache(maxsize=4)
def _read_once(path: Path, _changed: int, forebody: bool, **how: str) -> Hull:
    return read_hull(path, forebody=forebody, **how)


def _missing(section: str, key: str) -> InputError:
    wanted: list[Part] = [Field(f"{section}.{key}")]
    if key == "beam":
        wanted += [" at the chines or ", Field("hull.overall_beam")]
    if key == "thrust":
        wanted += [" or ", Field("aircraft.power")]
    whole = "afterbody" if section == "afterbody" else "case"
    return MissingError(
        f"The {whole} has no {key.removesuffix('_deg').replace('_', ' ')}.",
        field=f"{section}.{key}",
        remedy=(
            "Give ",
            *wanted,
            ".",
            ForPrograms(" `planing examples` lists cases to start from."),
        ),
    )
