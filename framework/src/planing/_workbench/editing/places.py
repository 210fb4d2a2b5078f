"""A case as values by their places, such as "hull.beam", which is how the page's fields hold it.

An add-on that is fitted has a place of its own, "addons.flaps", since it may have no parameters.
So has a loading.
"""

from typing import TypeAlias

from ..._cases.schema import SECTIONS, key_for, loading_key
from ..._model.errors import PlaningError
from ..._model.values import Document
from ..._plugins.method import declared_options
from ..._plugins.registry import addon_method, criteria
from ...hooks._option import Option

Values: TypeAlias = dict[str, object]

_BY_NAME = ("addons", "options", "loadings", "criteria")


def section_of(place: str) -> str:
    return place.partition(".")[0]


def key_of(place: str) -> str:
    return place.rpartition(".")[2]


def within(values: Values, *sections: str) -> Values:
    return {place: value for place, value in values.items() if section_of(place) in sections}


def flat(case: Document) -> Values:
    """Whatever no case may hold is kept too, so that the user can see it and remove it."""
    values: Values = {}
    for name, given in case.items():
        if name == "tank" and isinstance(given, str):
            values["tank.file"] = given
        elif not isinstance(given, dict) or not given:
            values[name] = given
        elif name in _BY_NAME:
            for label, own in given.items():
                if name in ("addons", "loadings") or not isinstance(own, dict):
                    values[f"{name}.{label}"] = {} if isinstance(own, dict) else own
                if isinstance(own, dict):
                    values |= _keys_under(f"{name}.{label}", own)
        elif name in SECTIONS or name == "tank":
            values |= _keys_under(name, given)
        else:
            values[name] = given
    return {place: value for place, value in values.items() if value is not None}


def _keys_under(table: str, given: Document) -> Values:
    values = {}
    for key, value in given.items():
        full = full_place(f"{table}.{key}")
        is_given_twice = key_of(full) != key and key_of(full) in given
        values[f"{table}.{key}" if is_given_twice else full] = value
    return values


def full_place(place: str) -> str:
    """A case may leave off an angle's _deg, and some keys have a second name."""
    table, _, key = place.rpartition(".")
    if table in SECTIONS:
        return f"{table}.{key_for(table, key) or key}"
    if section_of(table) == "addons" and f"{key}_deg" in addon_options(key_of(table)):
        return f"{place}_deg"
    if section_of(table) == "criteria" and f"{key}_deg" in criterion_options(key_of(table)):
        return f"{place}_deg"
    if section_of(table) == "loadings" and table != "loadings":
        return f"{table}.{loading_key(key)}"
    if table == "tank" and key in ("deadrise", "trim"):
        return f"{place}_deg"
    return place


def addon_options(label: str) -> dict[str, Option]:
    """A second of one kind is "strut-2". One that is not installed has none."""
    for name in (label, label.rpartition("-")[0]):
        try:
            return dict(declared_options(addon_method(name).plugin))
        except PlaningError:
            continue
    return {}


def criterion_options(name: str) -> dict[str, Option]:
    return dict(declared_options(criteria()[name].plugin)) if name in criteria() else {}


def loadings_in(values: Values) -> list[str]:
    """Their names, which may have points in them."""
    places = (place for place, value in within(values, "loadings").items() if value == {})
    return [place.partition(".")[2] for place in places if "." in place]


def _tables_above(section: str) -> int:
    """How many hold a key of this section. Any other dot in a place is part of its key."""
    if section in _BY_NAME:
        return 2
    return 1 if section in SECTIONS or section == "tank" else 0


def nested(values: Values) -> Document:
    """With the keys of a case file."""
    case: Document = {}
    for place, value in values.items():
        *path, key = place.split(".", _tables_above(section_of(place)))
        if path and path[0] == "loadings":
            rest = place.partition(".")[2]
            label, _, key = ("", "", rest) if value == {} else rest.rpartition(".")
            path = ["loadings", label] if label else ["loadings"]
        table = case
        for name in path:
            if not isinstance(table.get(name), dict):
                table[name] = {}
            table = table[name]
        short = place.removesuffix("_deg")
        if short not in values and full_place(short) == place:
            key = key.removesuffix("_deg")
        if value == {}:
            table.setdefault(key, {})
        else:
            table[key] = value
    return case
