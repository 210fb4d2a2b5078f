"""Fields: which there are, and what each holds or has assumed."""

from ..._cases.data import CaseData
from ..._cases.loading import examples, toml_document
from ..._cases.overrides import RIVALS
from ..._cases.preparation import sections_in
from ..._cases.schema import SECTIONS, keys_of
from ..._files.units.typed import ECHOED_KINDS
from ..._model.display import Units, in_unit, input_unit, unit
from ..._model.rules_of_thumb import USUAL_CELSIUS
from ..._model.state import PARTS
from ..._model.values import Document
from ..._plugins.method import Method, declared_options
from ..._plugins.registry import addons, drives, methods
from ..._study_table.rows import STUDIES
from ..editing.fields import field_at

# The fields of each group. Those of the engine that are not here come with its drive.
_GROUPS = {
    "Hull": "hull: length overall_beam beam deadrise_deg file unit forward up",
    "Weight": "state: load lcg vcg",
    "Engine": "engine: power drive fuel_capacity",
    "Speed": "state: speed",
    "Waves": "waves: significant_height height wavelength",
    "Aircraft": "aircraft: weight floats getaway_speed stall_speed air_drag_area power altitude",
    "Take-off": "takeoff: trim_deg head_wind thrust",
    "Landing": "landing: speed sink_speed trim_deg",
    "Known speed or efficiency": (
        "engine: known_speed known_rpm known_power known_weight efficiency"
    ),
    "More of the hull": "hull: transom_deadrise_deg roughness_height hulls forebody",
    "Water": "water: kind temperature",
}
_NO_SLIDER = ("as given", "switch", "whole", "names", "curve", "trim or best")


_OF_A_MODEL = {
    "beam": "length",
    "deadrise_deg": "angle",
    "length": "length",
    "load": "force",
    "lcg": "length",
    "vcg": "length",
}


def _groups() -> dict[str, str]:
    """A view's section that has no group of its own gets one, with the keys that have flags."""
    grouped = {listed.partition(":")[0] for listed in _GROUPS.values()}
    read = {section for study in STUDIES if study.view for section in study.sections}
    others = {
        section.capitalize(): f"{section}: {' '.join(keys)}"
        for section in SECTIONS
        if section in read - grouped
        and (keys := [name for name, key in SECTIONS[section].items() if key.help])
        and section not in PARTS
    }
    return _GROUPS | others


def form_document() -> Document:
    named_drives = {name: each for name, each in drives().items() if not each.description.stands_in}
    choices = {"engine.drive": list(named_drives), "water.kind": ["fresh", "sea"]}
    groups, places = [], set()
    for title, listed in _groups().items():
        section, _, keys = listed.partition(": ")
        fields = []
        for key in keys.split():
            declared, place = SECTIONS[section][key], f"{section}.{key}"
            fields.append(_field(place, declared.help, declared.kind, choices.get(place, [])))
            places.add(place)
        groups.append({"title": title, "fields": fields})
    return {
        "groups": groups,
        "tank": [
            _field(f"tank.{key}", "Of the model, if the table has no such column.", kind, [])
            | {"slides": False}
            for key, kind in _OF_A_MODEL.items()
        ],
        "reads": {study.key: study.reads for study in STUDIES},
        "views": {
            study.key: {"title": study.view, "route": study.name} for study in STUDIES if study.view
        },
        "rivals": RIVALS,
        "drives": {name: _plugin(each, "engine", places) for name, each in named_drives.items()},
        "addons": {name: _plugin(each, f"addons.{name}", set()) for name, each in addons().items()},
        "methods": {
            name: _plugin(each, f"options.{name}", set()) for name, each in methods().items()
        },
        "examples": {name: toml_document(path)["title"] for name, path in examples().items()},
    }


def _field(place: str, help: str, kind: str, choices: list[str]) -> Document:
    return {
        "place": place,
        "label": field_at(place).label,
        "help": help,
        "kind": kind,
        "choices": ["true", "false"] if kind == "switch" else choices,
        "slides": kind not in _NO_SLIDER,
    }


def _plugin(plugin: Method, prefix: str, elsewhere: set[str]) -> Document:
    fields = []
    for name, option in declared_options(plugin.plugin).items():
        if f"{prefix}.{name}" in elsewhere or option.table:
            continue
        kind = "as given" if option.kind is None else option.kind
        kind = "switch" if isinstance(option.default, bool) else kind
        choices = [] if option.between else list(option.choices)
        field = _field(f"{prefix}.{name}", option.help, kind, choices)
        default = "" if option.default is None else str(option.default).lower()
        fields.append(field | {"default": default, "required": option.required})
    return {"summary": plugin.description.summary, "fields": fields}


def field_values(case: CaseData, ready: CaseData, units: Units) -> dict[str, str]:
    """By field, the value that is in use, as a user would type it. `ready` is the case resolved."""
    values = {"water.kind": case.water_kind(), "water.temperature": f"{USUAL_CELSIUS:g}"}
    if "file" in case.given("hull"):
        hull = case.hull()
        ready = ready.with_values(
            "hull", {n: getattr(hull, n) for n in ("length", "beam", "deadrise_deg")}
        )
    for section in ready.sections.keys() & set(sections_in(ready.reads)):
        for key, value in (ready.section(section) | case.section(section)).items():
            if isinstance(value, float):
                chosen = input_unit(key, keys_of(section)[key].kind, units)
                values[f"{section}.{key}"] = in_unit(value, chosen, 3)
    return values


def usual_units(units: Units) -> dict[str, str]:
    """By kind, the unit in which a bare number on the page is meant."""
    return {kind: unit(kind, units)[0] for kind in (*ECHOED_KINDS, "area", "energy", "flow")}
