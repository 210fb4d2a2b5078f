"""Loading a case from a TOML file or an example, and laying flags over it."""

import os
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np

from ..._model.display import listed
from ..._model.errors import InputError, shown, suggestion
from ..._model.state import CONDITIONS
from ..reading import decoded, read_bytes
from .case import Case
from .preparation import with_a_vcg
from .schema import FORMAT, SECTIONS, TOP_LEVEL, converted_section, misplaced, table, typed_units

_EXAMPLES = Path(__file__).with_name("examples")
_MOST_BYTES = 8 << 20
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.){0,999}+"|'[^'\n]{0,999}+')"""
_DOTTED_KEY = re.compile(rf"\.(?:[ \t]*+{_KEY_PART}[ \t]*+\.){{30}}")
_CONDITION_KEYS = {key for keys in CONDITIONS.values() for key in keys}
# A flag for one of these replaces the file's values for its rivals.
_RIVALS = {
    "landing.sink_speed": ("landing.flight_path_deg",),
    "landing.flight_path_deg": ("landing.sink_speed",),
    "waves.significant_height": ("waves.height", "waves.wavelength"),
    "waves.height": ("waves.significant_height",),
    "waves.wavelength": ("waves.significant_height",),
    "aircraft.power": ("takeoff.thrust",),
    "aircraft.wing_area": ("aircraft.getaway_speed",),
}


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_EXAMPLES.glob("*.toml"))}


def example_path(name: str) -> Path:
    if name not in examples():
        raise InputError(f"No example is named {shown(name)}. {suggestion(name, examples())}")
    return examples()[name]


def example_offsets(name: str) -> list[Path]:
    """The table that an example's hull is read from, if it has one."""
    return [path for path in [example_path(name).with_suffix(".csv")] if path.exists()]


def read_case(path: "str | os.PathLike[str]") -> Case:
    """Read a case file, as in `read_case("boat.toml").compare().estimate.drag`."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path is {shown(path)}. Give the name of a TOML case file.")
    return with_a_vcg(_read(Path(path)))


def load_case(path: Path | None, flags: Mapping[str, Any]) -> Case:
    """`flags` maps "section.key" to what was typed."""
    case = Case() if path is None else _read(path)
    return _overridden(case, flags)


def _read(path: Path) -> Case:
    text = decoded(read_bytes(path, _MOST_BYTES), path.name)
    try:
        return parse_case(text, path)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def toml(text: str) -> dict[str, Any]:
    """Raises ValueError for whatever is not TOML, or is nested deeper than any case."""
    # tomllib takes time and memory as the square of a key's parts.
    if _DOTTED_KEY.search(text):
        raise ValueError("a key has over 30 dotted parts")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("its brackets are nested too deeply") from None


def parse_case(text: str, path: Path) -> Case:
    try:
        document = toml(text.replace("\r\n", "\n").replace("\r", "\n"))
    except ValueError as error:
        raise InputError(
            f"this is not valid TOML: {error}. "
            'A value with a unit needs straight quotes: beam = "16 in".'
        ) from None
    if (version := document.get("format", FORMAT)) not in (FORMAT, str(FORMAT)):
        raise InputError(
            f"format is {shown(version)}; this planing reads {FORMAT}. Upgrade planing."
        )
    for key in document:
        if key not in TOP_LEVEL:
            hint = misplaced(key) or suggestion(key, TOP_LEVEL)
            raise InputError(f"the key {shown(key)} is unknown. {hint}")
    for key in ("title", "note"):
        if not isinstance(document.get(key, ""), str):
            raise InputError(f"{key} is {shown(document[key])}. Give a text in quotes.")
    methods = document.get("methods")
    if methods is not None and not (
        isinstance(methods, list) and all(isinstance(m, str) for m in methods)
    ):
        raise InputError(
            f"methods is {shown(methods)}. Give a list of names. A method's options go under "
            "[options.NAME]."
        )
    options = {
        name: dict(table(f"options.{name}", given))
        for name, given in table("options", document.get("options", {})).items()
    }
    for given in options.values():
        if "tank" in given:
            given["tank"] = _tank(given["tank"], path)
    if isinstance(hull_file := table("hull", document.get("hull", {})).get("file"), str):
        document["hull"]["file"] = str(path.parent / hull_file)
    return Case(
        title=document.get("title", path.stem),
        note=" ".join(document.get("note", "").split()),
        sections={
            name: converted_section(name, table(name, document[name]))
            for name in SECTIONS
            if name in document
        },
        typed_units={
            place: unit
            for name in SECTIONS
            for place, unit in typed_units(name, document.get(name, {})).items()
        },
        addons={
            label: dict(table(f"addons.{label}", given))
            for label, given in table("addons", document.get("addons", {})).items()
        },
        methods=methods,
        options=options,
        tank=_tank(document["tank"], path) if "tank" in document else None,
    )


def _tank(given: object, case_path: Path) -> dict[str, Any]:
    arguments = {"file": given} if isinstance(given, str) else dict(table("tank", given))
    if "shipped" in arguments:
        return arguments
    if not isinstance(arguments.get("file"), str):
        raise InputError('[tank] names no file. Add one, as in file = "runs.csv".')
    return arguments | {"file": case_path.parent / str(arguments["file"])}


def _overridden(case: Case, flags: Mapping[str, Any]) -> Case:
    typed: dict[str, dict[str, Any]] = {}
    addons = {label: dict(given) for label, given in case._addons.items()}
    for place, value in flags.items():
        section, _, key = place.partition(".")
        if section == "addons":
            label, _, key = key.partition(".")
            own = addons.setdefault(label, {})
            for same in (key.removesuffix("_deg"), f"{key}_deg"):
                own.pop(same, None)
            own |= {key: value} if key else {}
            continue
        if section not in SECTIONS:
            raise InputError(
                f"{shown(place)} is not a section.key. {suggestion(section, SECTIONS)}"
            )
        typed.setdefault(section, {})[key] = value
    changes = {name: converted_section(name, given) for name, given in typed.items()}
    sections = {name: dict(given) for name, given in case._sections.items()}
    notes = []

    water = changes.get("water", {})
    follows = {"kind": ("density", "viscosity"), "temperature": ("viscosity",)}
    for key in dict.fromkeys(key for flag in water for key in follows.get(flag, ())):
        if key not in water and sections.get("water", {}).pop(key, None) is not None:
            notes.append(f"The flags choose another water, so the case's {key} went unused.")
    retyped = {f"{name}.{key}" for name, given in changes.items() for key in given}
    for rival in {each for place in retyped for each in _RIVALS.get(place, ())} - retyped:
        section, _, key = rival.partition(".")
        sections.get(section, {}).pop(key, None)
    displaced = _displaced(set(sections.get("state", {})), set(changes.get("state", {})))
    for key in displaced:
        del sections["state"][key]
    for key in [*displaced, *changes.get("state", {}), *changes.get("hull", {})]:
        sections.get("sweep", {}).pop(key, None)
    if displaced:
        notes.append(
            f"The flags set another condition, so the case's {' and '.join(displaced)} went unused."
        )
    changed = [
        "water" if key == "kind" else key.removesuffix("_deg").replace("_", " ")
        for name, given in changes.items()
        for key, value in given.items()
        if name != "measured" and not _same(sections.get(name, {}).get(key), value)
    ]
    changed += ["add-ons"] * (addons != case._addons)
    modified = bool(changed and case._sections)
    if modified and "measured" in sections:
        del sections["measured"]
        notes.append(
            "The flags change the case, so its measurements no longer apply and are not shown."
        )
    for name, given in changes.items():
        sections[name] = sections.get(name, {}) | given
    return attrs.evolve(
        case,
        title=case.title + " (modified)" * modified,
        note=f"Modified in {listed(changed)}. {case.note}".strip() if modified else case.note,
        sections=sections,
        notes=tuple(notes),
        addons=addons,
        typed_units={
            place: unit for place, unit in case._typed_units.items() if place not in retyped
        }
        | {
            place: unit
            for name, given in typed.items()
            for place, unit in typed_units(name, given).items()
        },
    )


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return bool(np.isclose(old, new, rtol=1e-12, atol=0))
    return False


def _displaced(in_file: set[str], in_flags: set[str]) -> list[str]:
    """The file's keys that belong to another condition than the one that the flags choose."""
    in_file, in_flags = in_file & _CONDITION_KEYS, in_flags & _CONDITION_KEYS
    if in_flags <= in_file:
        return []
    fitting = [set(keys) for keys in CONDITIONS.values() if in_flags <= set(keys)]
    chosen = min(fitting, key=lambda keys: len(keys - in_file - in_flags), default=in_file)
    return sorted(in_file - chosen)
