"""The methods that a case or some flags choose, with their options and tank runs."""

from collections.abc import Collection, Mapping

from .._files.tank.reader import read_tank
from .._model.errors import InputError, PluginError, about, shown, suggestion
from .._model.shipped_runs import shipped_runs
from .._model.tank_table import TankTable
from .._model.values import Document
from .._plugins.method import Method
from .._plugins.registry import method, methods, offering, plugin_faults


def tank_from(arguments: object) -> TankTable:
    """The table that a case or a flag names: a path, or a mapping like [tank]."""
    if isinstance(arguments, TankTable):
        return arguments
    if not isinstance(arguments, Mapping):
        return read_tank(str(arguments))
    given = dict(arguments)
    if "shipped" in given:
        if len(given) > 1:
            raise InputError(
                "Shipped runs take no file or constant.", remedy="Give `shipped` alone."
            )
        return shipped_runs(str(given["shipped"]))
    if "source" in given:
        raise InputError("[tank] has the unknown key 'source'.", remedy="Did you mean 'file'?")
    return read_tank(given.pop("file"), **given)


def without(
    left_out: Collection[str], names: list[str] | None, installed: list[str]
) -> list[str] | None:
    """The names but for those left out. None stands for all that are installed."""
    if not left_out:
        return names
    for name in left_out:
        if name not in (known := [*methods(), *plugin_faults(), *offering("waves")]):
            raise InputError(
                f"No method is named {shown(name)}.",
                field="leave_out",
                remedy=suggestion(name, known),
            )
    kept = [name for name in (installed if names is None else names) if name not in left_out]
    if not kept:
        raise InputError(
            "Every method is left out.", field="leave_out", remedy="Keep one at least."
        )
    return kept


def configured(
    names: list[str] | None,
    options: Mapping[str, Document],
    tank: TankTable | None,
    votes: Collection[str] = (),
) -> list[Method | str] | None:
    """The methods named, or all, each with its options, any vote, and the tank if it takes one."""
    if names is None and not options and tank is None and not votes:
        return None
    wanted = [*methods(), *plugin_faults()] if names is None else names
    # Options are checked even for a method that is not run.
    every = {
        name: with_settings(name, options.get(name, {}), tank)
        for name in dict.fromkeys([*wanted, *options, *votes])
    }
    for name in votes:
        if isinstance(found := every[name], Method):
            every[name] = found.with_a_vote()
    return [found for name, found in every.items() if name in wanted]


def for_waves(
    names: list[str] | None, left_out: Collection[str], options: Mapping[str, Document]
) -> list[Method | str] | None:
    """The plugins named, or all that give motions, each with its options. Add-ons stay names."""
    names = without(left_out, names, list(offering("waves")))
    if names is None and options:
        names = list(offering("waves"))
    found = {name: with_settings(name, given, None) for name, given in options.items()}
    return None if names is None else [found.get(name, name) for name in names]


def with_settings(name: str, options: Document, tank: TankTable | None) -> Method | str:
    """A broken plugin stays a name, to be reported with the results while the rest carry on."""
    given = dict(options)
    try:
        with about("methods"):
            plain = method(name)
        with about(f"options.{name}"):
            if "tank" in plain.options and given.get("tank", tank) is not None:
                given["tank"] = tank_from(given.get("tank", tank))
            return method(name, **given)
    except PluginError:
        return name
