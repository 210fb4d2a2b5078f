"""The drive that a case's [engine] describes."""

from ..._model.errors import Field, InputError, shown
from ..._model.state import State
from ..._model.values import Document
from ..._plugins.drive import Drive
from ..._plugins.method import declared_options
from ..._plugins.registry import drive, drive_method, drives
from ..._studies.propulsor import assumed_drive
from .data import CaseData

# The keys that are not the drive's own, with their names as arguments of `top_speed`.
_ARGUMENTS = {
    "efficiency": "efficiency",
    "known_speed": "known_speed",
    "known_power": "known_power",
    "known_weight": "known_load",
}
_OF_ANY_ENGINE = {"power", "engines"}


def has_a_drive(case: CaseData) -> bool:
    """Whether its [engine] says enough for a drive to be put on the boat at any speed."""
    engine = case.given("engine")
    afloat = "load" in case.given("state") | case.given("sweep")
    return afloat and "efficiency" not in engine and bool(engine.keys() - _OF_ANY_ENGINE)


def brings_air_drag(case: CaseData, study: str) -> bool:
    if study in ("top_speed", "cruise"):
        return "efficiency" not in case.given("engine")
    return study in ("compare", "sweep") and has_a_drive(case)


def powering_arguments(case: CaseData, state: State) -> Document:
    """Those of `top_speed` and `cruise`."""
    engine = case.section("engine", "power")
    arguments = {name: engine.pop(key) for key, name in _ARGUMENTS.items() if key in engine}
    return arguments | {"power": engine["power"], "drive": _drive(engine, state)}


def _drive(engine: Document, state: State) -> Drive | None:
    parameters = dict(engine)
    name = parameters.pop("drive", None)
    if name is None:
        stand_in = assumed_drive(state, parameters["power"])
        known = _OF_ANY_ENGINE if stand_in is None else stand_in.options.keys()
        if strange := [key for key in parameters if key not in known]:
            named = [name for name, each in drives().items() if not each.description.stands_in]
            raise InputError(
                f"The {_spoken(strange[0])} belongs to a drive, and the case names none.",
                remedy=f"Give --drive, as one of: {', '.join(named)}.",
            )
        return stand_in and drive(stand_in, **parameters)
    if not isinstance(name, str):
        raise InputError(
            Field("drive"), f" is {shown(name)}.", remedy='Give one name, such as "outboard".'
        )
    plugin = drive_method(name)
    if strange := [key for key in parameters if key not in declared_options(plugin.plugin)]:
        raise InputError(
            f"The drive {plugin.name!r} has no {_spoken(strange[0])}.",
            remedy="Remove it, or name another.",
        )
    return drive(plugin, **parameters)


def _spoken(key: str) -> str:
    return key.replace("_", " ")
