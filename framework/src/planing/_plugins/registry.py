"""Finding installed plugins, one guarded entry point at a time."""

import functools
import re
from collections.abc import Callable, Iterable, Mapping
from importlib import metadata
from typing import Any, TypeAlias, TypeVar

from .._model.errors import (
    AddonError,
    Field,
    InputError,
    PlaningError,
    PluginError,
    cause,
    shown,
    suggestion,
)
from .._model.progress import track
from .._model.state import State
from .addon import Addon, addons_of, gives_the_afterbody
from .drive import Drive
from .kinds import ADD_ON, ATTACHMENT_KINDS, CRITERION, DRIVE, FORCE, PLUGIN_KINDS, Kind
from .method import Method, wiring_of, with_options

Result = TypeVar("Result")

_METHODS = FORCE.group
_NOUNS = {kind.group: kind.noun for kind in PLUGIN_KINDS.values()}
# A name, a Method, or an object or class that implements the hooks.
MethodLike: TypeAlias = Any
Selection: TypeAlias = Iterable[MethodLike] | Mapping[str, MethodLike] | None


def method(name: MethodLike, /, **options: object) -> Method:
    """One method, with options. `name` may also be any object that implements the hooks.

    Raises `InputError` for an unknown name or option, and `PluginError` for a broken plugin.
    """
    if isinstance(name, Method):
        found = name
    elif isinstance(name, str):
        loaded = _load(name, _METHODS)
        if isinstance(loaded, PluginError):
            raise PluginError(str(loaded)) from loaded.__cause__
        found = loaded
    elif name is None or isinstance(name, int | float | list | tuple | dict):
        raise InputError(
            Field("method"),
            f" is {shown(name)}.",
            remedy="Give a name, or an object with the hooks.",
        )
    else:
        found = _bound(name)
    return with_options(found, options) if options else found


def addon(name: MethodLike, /, **parameters: object) -> Addon:
    """An add-on for `State(addons=[...])`, as in `addon("flaps", chord=0.3, span=2, angle_deg=5)`.

    `name` may also be any object that implements an add-on's hooks.
    """
    found = addon_method(name)
    return Addon(with_options(found, parameters) if parameters else found)


def addon_method(name: MethodLike) -> Method:
    """An add-on's plugin, with its parameters not yet required."""
    return _attachment(name, ADD_ON)


def _attachment(name: MethodLike, kind: Kind) -> Method:
    found: Method | PluginError
    if isinstance(name, Addon | Drive):
        found = name.method
    elif isinstance(name, str):
        found = _load(_installed_name(name, kind.group), kind.group)
    else:
        found = method(name)
    if isinstance(found, PluginError):
        raise PluginError(str(found)) from found.__cause__
    if found.kind != kind.name:
        raise InputError(
            f"{found.name!r} is {wiring_of(found).kind.with_its_article}, not "
            f"{kind.with_its_article}.",
            remedy=f"Give one of: {', '.join(_sound(kind.group))}.",
        )
    return found


def installed_addon_name(typed: str) -> str:
    """The name of the add-on that is meant by "Gear case" or "trim tabs"; else what was typed."""
    return _installed_name(typed, ADD_ON.group)


def _installed_name(typed: str, group: str) -> str:
    if typed in _entry_points(group):
        return typed
    for name, each in _sound(group).items():
        if _letters(typed) in map(_letters, (name, *each.description.also_called)):
            return name
    return typed


def _letters(name: str) -> str:
    return re.sub(r"[\s_-]+", "", name.lower())


def addons() -> dict[str, Method]:
    """Every installed add-on that loads, by name, with its description, options and limits."""
    return _sound(ADD_ON.group)


def afterbody_addon(state: State) -> Addon:
    """The one that gives the forces on its afterbody: its own, or else one that is installed."""
    for own in addons_of(state).values():
        if gives_the_afterbody(own.method):
            return own
    for installed in addons().values():
        if gives_the_afterbody(installed):
            return Addon(installed)
    raise InputError(
        "No plugin is installed that gives an afterbody's forces.",
        field="afterbody",
        remedy="Install planing-afterbody.",
    )


def afterbody_plugins(state: State) -> list[Method]:
    """For a list of versions or sources: that one, or none if the hull has no afterbody."""
    return [] if state.hull.afterbody is None else [afterbody_addon(state).method]


def drive(name: MethodLike, /, **parameters: Any) -> Drive:
    """A drive for `top_speed` and `cruise`, as in `drive("outboard", power=104e3, engines=1)`.

    `power` is that of all the engines, in W. `planing methods drive:NAME` lists the other
    parameters. `name` may also be a drive, or any object that implements a drive's hooks.
    """
    found = drive_method(name)
    return Drive(with_options(found, parameters) if parameters else found)


def drive_method(name: MethodLike) -> Method:
    """A drive's plugin, with its parameters not yet required."""
    return _attachment(name, DRIVE)


def drives() -> dict[str, Method]:
    """Every installed drive that loads, by name, with its description, options and limits."""
    return _sound(DRIVE.group)


def stand_in_drive() -> Method | None:
    """The drive to assume where none is named, if one is installed."""
    return next((each for each in drives().values() if each.description.stands_in), None)


def criterion(name: MethodLike, /, **options: object) -> Method:
    """A criterion for `design`, as in `criterion("iso-12215", category="C")`.

    `planing methods criterion:NAME` lists its options. `name` may also be any object that
    implements a criterion's hooks.
    """
    found = _attachment(name, CRITERION)
    return with_options(found, options) if options else found


def criteria() -> dict[str, Method]:
    """Every installed criterion that loads, by name, with its description, options and limits."""
    return _sound(CRITERION.group)


def criterion_faults() -> dict[str, str]:
    return _faults(CRITERION.group)


def attachments() -> dict[str, Method]:
    """The installed add-ons, drives and criteria, by labels that `plugin` takes."""
    return {
        kind.prefix + name: each
        for kind in ATTACHMENT_KINDS
        for name, each in _sound(kind.group).items()
    }


def attachment_faults() -> dict[str, str]:
    return {
        kind.prefix + name: fault
        for kind in ATTACHMENT_KINDS
        for name, fault in _faults(kind.group).items()
    }


def attachment_kind(label: str) -> Kind | None:
    """That of the plugin which a label means; None for a method. The oldest kind has the name."""
    for kind in ATTACHMENT_KINDS:
        if kind.prefix and label.startswith(kind.prefix):
            return kind
    if label in _entry_points(_METHODS):
        return None
    return next((kind for kind in ATTACHMENT_KINDS if label in _entry_points(kind.group)), None)


def plugin(name: MethodLike) -> Method:
    """A method, or a criterion, or the plugin of an add-on or a drive: whichever it is."""
    if isinstance(name, Addon | Drive):
        return name.method
    if isinstance(name, str) and (kind := attachment_kind(name)) is not None:
        return _attachment(name.removeprefix(kind.prefix), kind)
    return method(name)


def offering(hook: str) -> dict[str, Method]:
    """The installed methods and add-ons that have an optional hook."""
    return {name: each for name, each in (methods() | addons()).items() if each.implements(hook)}


def is_addon_name(name: str) -> bool:
    return attachment_kind(name) is ADD_ON


def methods() -> dict[str, Method]:
    """Every installed method that loads, by name. See `plugin_faults` for those that do not."""
    return _sound(_METHODS)


def plugin_faults() -> dict[str, str]:
    """Why each installed plugin that is missing from `methods` could not be used."""
    return _faults(_METHODS)


def _sound(group: str) -> dict[str, Method]:
    loaded = {name: _load(name, group) for name in _entry_points(group)}
    return {name: found for name, found in loaded.items() if isinstance(found, Method)}


def _faults(group: str) -> dict[str, str]:
    loaded = {name: _load(name, group) for name in (*_entry_points(group), *_clashes(group))}
    return {name: str(found) for name, found in loaded.items() if isinstance(found, PluginError)}


def _clashes(group: str) -> dict[str, str]:
    return {
        f"{name} ({_distribution(other)})": (
            f"Plugin {_distribution(other)} ({other.value}) takes the name {name!r}, which "
            f"belongs to {_distribution(owner)}. Rename or uninstall it."
        )
        for name, (owner, *others) in _entry_points(group).items()
        for other in others
    }


def select(selection: Selection) -> tuple[dict[str, Method], dict[str, str]]:
    """The methods asked for and the faults among them, by label. A lone fault is raised."""
    if selection is None:
        return methods(), plugin_faults()
    if isinstance(selection, Mapping):
        wanted: list[tuple[str | None, MethodLike]] = list(selection.items())
    elif isinstance(selection, str) or not isinstance(selection, Iterable):
        wanted = [(None, selection)]
    else:
        wanted = [(None, each) for each in selection]
    if not wanted:
        raise InputError(
            "methods is empty.", remedy="Name at least one, or leave it out to use them all."
        )
    chosen: dict[str, Method] = {}
    faults: dict[str, str] = {}
    for label, each in wanted:
        try:
            found = method(each)
        except PluginError as error:
            if len(wanted) == 1:
                raise
            name = each if isinstance(each, str) else type(each).__name__
            faults[_unused(label or name, [*chosen, *faults])] = str(error)
        else:
            chosen[_unused(label or found.name, [*chosen, *faults])] = found
    return chosen, faults


def run_each(
    selection: Selection, work: Callable[[str, Method], Result]
) -> tuple[dict[str, Result], dict[str, str]]:
    """Do the work for each method, containing its faults unless it was asked for alone."""
    chosen, faults = select(selection)
    alone = selection is not None and len(chosen) + len(faults) == 1
    results, failed = run_guarded(chosen, work, alone=alone)
    return results, faults | failed


def run_guarded(
    chosen: Mapping[str, Method], work: Callable[[str, Method], Result], *, alone: bool
) -> tuple[dict[str, Result], dict[str, str]]:
    """The results and the faults, by label."""
    results, faults = {}, {}
    for label, each in track(chosen.items()):
        try:
            results[label] = work(label, each)
        except PluginError as error:
            if alone or isinstance(error, AddonError):
                raise
            faults[label] = str(error)
    return results, faults


def _unused(name: str, taken: list[str]) -> str:
    labels = [name, *(f"{name} ({count + 2})" for count in range(len(taken)))]
    return next(label for label in labels if label not in taken)


def _bound(plugin: object) -> Method:
    if not isinstance(plugin, type):
        return Method(plugin)
    try:
        instance = plugin()
    except Exception as error:
        raise PluginError(f"Method {plugin.__name__!r} raised {cause(error)}") from error
    return Method(instance)


def _distribution(entry: metadata.EntryPoint) -> str:
    return re.sub(r"[-_.]+", "-", entry.dist.name).lower() if entry.dist else "unknown"


@functools.cache
def _entry_points(group: str) -> dict[str, list[metadata.EntryPoint]]:
    """The claimants of each name, the rightful one first."""

    def precedence(entry: metadata.EntryPoint) -> tuple[str, bool, bool, str]:
        owner = _distribution(entry)
        return entry.name, owner != "planing", owner != f"planing-{entry.name}", owner

    claims: dict[str, list[metadata.EntryPoint]] = {}
    for entry in sorted(metadata.entry_points(group=group), key=precedence):
        # The bundle and a plugin's own distribution may both list the same class.
        if all(entry.value != other.value for other in claims.setdefault(entry.name, [])):
            claims[entry.name].append(entry)
    return claims


@functools.cache
def _load(name: str, group: str) -> Method | PluginError:
    claims = _entry_points(group)
    if name in _clashes(group):
        return PluginError(_clashes(group)[name])
    if name not in claims:
        if group == _METHODS and is_addon_name(name):
            raise InputError(
                f"{name!r} is an add-on, not a method.",
                remedy=("Give it among the add-ons, with ", Field("addons"), "."),
            )
        raise InputError(
            f"No {_NOUNS[group]} is named {shown(name)}.", remedy=suggestion(name, claims)
        )
    entry = claims[name][0]
    try:
        found = _bound(entry.load())
    except (Exception, SystemExit) as error:
        problem = str(error) if isinstance(error, PlaningError) else cause(error)
        fault = PluginError(f"Plugin {name!r} ({entry.value}) failed to load: {problem}")
        fault.__cause__ = error
        return fault
    if found.name != name:
        return PluginError(
            f"Plugin {name!r} ({entry.value}) takes the name {found.name!r} in its description. "
            "Give it the name of its entry point."
        )
    return found
