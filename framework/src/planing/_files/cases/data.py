"""What a case holds, in SI, and the hull, water and state that it describes."""

import functools
import re
from collections.abc import Mapping
from pathlib import Path

import attrs

from ..._model.constants import G
from ..._model.display import Unit
from ..._model.errors import Field, InputError, MissingError, about, shown, suggestion
from ..._model.hull import Hull
from ..._model.notice import Notice
from ..._model.state import APPLIED, State
from ..._model.tank_table import TankTable
from ..._model.values import Document, Number
from ..._model.water import Water
from ..._plugins.addon import Addon
from ..._plugins.registry import Selection
from ..hulls.reader import read_hull
from ..reading import user_path
from .addons import addon_from
from .schema import READS, SECTIONS, Relative
from .selection import configured, tank_from

_WATERS = {"fresh": Water.fresh, "sea": Water.sea}
_SALT = ("salt", "ocean")
_OF_A_FILE = ("unit", "forward", "up", "forebody")
USUAL_CELSIUS = 15.0


@attrs.frozen(kw_only=True)
class CaseData:
    """`sections` are those of a case file, and `typed_units` is by "section.key"."""

    title: str = "Case from flags"
    note: str = ""
    sections: Mapping[str, Document] = attrs.field(factory=dict)
    methods: list[str] | None = None
    options: Mapping[str, Document] = attrs.field(factory=dict)
    tank: Document | None = None
    addons: Mapping[str, Document] = attrs.field(factory=dict)
    notes: tuple[Notice, ...] = ()
    typed_units: Mapping[str, Unit] = attrs.field(factory=dict)

    def given(self, section: str) -> Document:
        """A section as it was typed; empty if there is none."""
        return dict(self.sections.get(section, {}))

    def section(self, name: str, *required: str, read_by: str = "") -> Document:
        """A section in plain SI numbers. With `read_by`, only the keys that this study reads."""
        given = self.given(name)
        for key in required:
            if key not in given:
                with about(f"{name}.{key}"):
                    raise _missing(name, key)
        return {
            key: self._absolute(key, value)
            for key, value in given.items()
            if not read_by or f"{name}.{key}" in READS[read_by]
        }

    def with_section(self, section: str, values: Document) -> "CaseData":
        return attrs.evolve(self, sections={**self.sections, section: values})

    def with_values(self, section: str, values: Document, *notices: Notice) -> "CaseData":
        return self.with_section(section, self.given(section) | values).with_notices(*notices)

    def with_notices(self, *notices: Notice) -> "CaseData":
        return attrs.evolve(self, notes=(*self.notes, *notices))

    def particular(self, name: str) -> Number:
        """One field of the hull, without needing the others; None if it is not given."""
        given = self.given("hull")
        return getattr(self.hull(), name) if "file" in given else given.get(name)

    def hull(self) -> Hull:
        given = self.section("hull")
        if "file" in given:
            path = user_path(str(given.pop("file")))
            forebody = given.pop("forebody", False)
            how = {key: str(given.pop(key)) for key in _OF_A_FILE if key in given}
            changed = path.stat().st_mtime_ns if path.is_file() else 0
            return attrs.evolve(_read_once(path.absolute(), changed, forebody, **how), **given)
        if stray := [key for key in _OF_A_FILE if key in given]:
            raise InputError(
                f"[hull] has a {stray[0]} for a file, and no file.",
                remedy="Give --hull, or remove it.",
            )
        return Hull(**self.section("hull", "beam", "deadrise_deg"))

    def water(self) -> Water:
        given = self.section("water")
        given.pop("kind", None)
        standard = _WATERS[self.water_kind()](given.pop("temperature", USUAL_CELSIUS))
        return attrs.evolve(standard, **given)

    def water_kind(self) -> str:
        typed = self.given("water").get("kind", "fresh")
        kind = re.sub(r"[\s_-]*water$", "", str(typed).strip().lower())
        if kind not in (*_WATERS, *_SALT):
            raise InputError(
                f"The kind of water is {shown(typed)}.", remedy=suggestion(kind, _WATERS)
            )
        return "sea" if kind in _SALT else kind

    def state(self) -> State:
        loads = {}
        for name, cls in APPLIED.items():
            if name in self.sections:
                required = [f.name for f in attrs.fields(cls) if f.default is attrs.NOTHING]
                loads[name] = cls(**self.section(name, *required))
        required = ["speed"]
        if not self.given("state").keys() & {"trim_deg", "draft"}:
            required.append("load")
        hull, fields = self.hull(), self.section("state", *required)
        if "load" in fields and not fields.keys() & {"lcg", "trim_deg", "draft"}:
            raise InputError(
                "The case has no lcg.",
                remedy="Give --lcg, or --length to have a usual one assumed.",
            )
        return State(hull=hull, water=self.water(), **fields, **loads, addons=self.built_addons())

    def built_addons(self) -> list[Addon]:
        return [addon_from(label, given) for label, given in self.addons.items()]

    def selection(self) -> Selection:
        """The methods that it names, with their options and runs; None stands for all."""
        return configured(
            self.methods, self.options, self.runs, self.given("estimate").get("votes", ())
        )

    def choices(self) -> Document:
        """The arguments that every study with an estimate takes."""
        return {
            "methods": self.selection(),
            "correction": self.given("estimate").get("correction", True),
        }

    @functools.cached_property
    def runs(self) -> TankTable | None:
        with about("tank"):
            return None if self.tank is None else tank_from(self.tank)

    def _absolute(self, key: str, value: object) -> object:
        if not isinstance(value, Relative):
            return value
        if value.of == "water":
            return value.amount * self.water().density * G
        length = self.particular("length")
        if length is None:
            raise InputError(
                Field(key),
                " is a percentage of the hull's length.",
                remedy=f"Give --length, or give {key} as a distance.",
            )
        return value.amount * length


@functools.lru_cache(maxsize=4)
def _read_once(path: Path, _changed: int, forebody: bool, **how: str) -> Hull:
    return read_hull(path, forebody=forebody, **how)


def _missing(section: str, key: str) -> InputError:
    short = key.removesuffix("_deg")
    flag = f"--set {section}.{short}=..."
    if SECTIONS[section][key].help:
        flag = f"--{short.replace('_', '-')}"
    if key == "beam":
        flag += " at the chines or --overall-beam"
    return MissingError(
        f"The case has no {short}.",
        remedy=f"Give {flag}, or put it under [{section}] in a case file. `planing examples` "
        "lists cases to start from.",
    )
