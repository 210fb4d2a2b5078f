"""A plugin, checked against the hook specification and ready to call."""

import copy
import difflib
import functools
import inspect
from collections.abc import Callable, Container, Mapping
from types import FunctionType, MappingProxyType, UnionType
from typing import Any, NamedTuple, TypeAlias
from weakref import WeakKeyDictionary

import attrs
import pluggy

from .._model.errors import InputError, PluginError, cause, prefixed, shown, suggestion
from .._model.quantities import Column
from .._model.values import Number, Value
from ..hooks import SPEC_VERSION, Description, Limit, PlaningMethod
from ..hooks._limit import INPUTS, Gauge, gauge
from ..hooks._option import METADATA_KEY, Option
from .kinds import FORCE, PLUGIN_KINDS, Kind

_ARGUMENTS = {
    name: tuple(inspect.signature(hook).parameters)[1:]
    for name, hook in vars(PlaningMethod).items()
    if not name.startswith("_")
}
_FIRST_HOOKS = (
    "description", "validity_range", "forces", "moment",
    "reduce_tank", "convert_tank", "impact", "porpoising",
)  # fmt: skip
_YOUNGER_THAN_EVERY_KIND = ("dynamics",)


class _Taken(NamedTuple):
    """The arguments that a hook names. Those with a default are given their values too."""

    required: tuple[str, ...]
    optional: tuple[str, ...]


_VALIDATED: WeakKeyDictionary[type, dict[str, tuple[str, _Taken]]] = WeakKeyDictionary()


# What a plugin hands back is checked by whoever calls the hook.
Hook: TypeAlias = Callable[..., Any]


@attrs.frozen(eq=False)
class Wiring:
    """A plugin as the solver calls it: its hooks by name, and a gauge for each limit."""

    kind: Kind
    hooks: Mapping[str, Hook]
    gauges: tuple[Gauge, ...]
    # Those of the limits that can refuse a point before it is solved.
    early_gauges: tuple[Gauge, ...]


@attrs.frozen(eq=False, repr=False)
class Method(Value):
    """A method with its options set. Get one from `planing.method` or `planing.methods`.

    Attributes:
        plugin: the object that implements the hooks.
        granted_a_vote: see `with_a_vote`.
        description, limits: what it says of itself, and its range.
    """

    plugin: Any
    granted_a_vote: bool = False
    description: Description = attrs.field(init=False)
    limits: tuple[Limit, ...] = attrs.field(init=False)
    _wiring: Wiring = attrs.field(init=False)

    def __attrs_post_init__(self) -> None:
        name = type(self.plugin).__name__
        try:
            description = _description(self.plugin)
            name = description.name
            _require_supported(description)
            hooks = _hooks(self.plugin, description)
            limits = _limits(hooks["validity_range"](), description)
        except InputError:
            raise
        except Exception as error:
            problem = str(error) if isinstance(error, PluginError) else f"raised {cause(error)}"
            raise PluginError(f"Method {name!r} {problem}") from error
        object.__setattr__(self, "description", description)
        object.__setattr__(self, "limits", limits)
        early = (limit for limit in limits if limit.remedy and limit.quantity in INPUTS)
        wiring = Wiring(
            _kinds_of(hooks)[0], hooks, tuple(map(gauge, limits)), tuple(map(gauge, early))
        )
        object.__setattr__(self, "_wiring", wiring)

    @property
    def name(self) -> str:
        """The name under which it is installed."""
        return self.description.name

    @property
    def version(self) -> str:
        """The plugin's own version."""
        return self.description.version

    @property
    def kind(self) -> str:
        """One of "force", "whole-craft", "add-on", "drive" and "criterion"."""
        return self._wiring.kind.name

    @property
    def options(self) -> dict[str, Any]:
        """The present value of each option."""
        return {name: getattr(self.plugin, name) for name in declared_options(self.plugin)}

    def with_a_vote(self) -> "Method":
        """The same method, with a vote in the estimate although it ships no record."""
        return Method(self.plugin, granted_a_vote=True)

    def implements(self, hook: str) -> bool:
        """Whether the method has an optional hook, such as "impact"."""
        return hook in self._wiring.hooks

    def __repr__(self) -> str:
        options = "".join(f", {name}={shown(value)}" for name, value in self.options.items())
        return f"planing.method({self.name!r}{options})"


def wiring_of(method: Method) -> Wiring:
    return method._wiring  # noqa: SLF001 (this module's own, and no part of the public class)


def call_hook(method: Method, hook: str, returns: type | UnionType, *arguments: object) -> Any:
    """Call an optional hook that the method has, putting the method's name to any fault."""
    try:
        answer = wiring_of(method).hooks[hook](*arguments)
    except InputError:
        raise
    except Exception as error:
        raise PluginError(f"Method {method.name!r} raised {cause(error)} in {hook}") from error
    if not isinstance(answer, returns):
        raise PluginError(
            f"Method {method.name!r} returned {shown(answer)} from {hook}. "
            f"Return a {getattr(returns, '__name__', 'number')}."
        )
    return answer


def declared_options(plugin: object) -> Mapping[str, Option]:
    kind: type = type(plugin)
    return _options_of_class(kind)


@functools.cache
def _options_of_class(kind: type) -> Mapping[str, Option]:
    fields = attrs.fields(kind) if attrs.has(kind) else ()
    options = {
        field.name: field.metadata.get(METADATA_KEY, Option("", field.default))
        for field in fields
        if field.init and not field.name.startswith("_")
    }
    return MappingProxyType(options)


def declared_numbers(plugin: object) -> dict[str, Column]:
    """The parameters that have a value."""
    return {
        name: Column(name.removesuffix("_deg").replace("_", " "), option.kind)
        for name, option in declared_options(plugin).items()
        if option.kind is not None and getattr(plugin, name) is not None
    }


def require_parameters(method: Method) -> None:
    declared, given = declared_options(method.plugin), method.options
    missing = [name for name, each in declared.items() if each.required and given[name] is None]
    if missing:
        wanted = "; ".join(
            f"{n.removesuffix('_deg')}: {declared[n].help.rstrip('.')}" for n in missing
        )
        raise InputError(
            f"The {method.kind} {method.name!r} needs more parameters.",
            field=missing[0],
            remedy=f"Give its {wanted}.",
        )


def with_some_of_its_numbers(plugin: object, numbers: Mapping[str, Number]) -> object:
    """The plugin at some of its own points. Those numbers need no second check."""
    some = copy.copy(plugin)
    for name, value in numbers.items():
        object.__setattr__(some, name, value)
    return some


def _called(method: Method) -> str:
    return f"{wiring_of(method).kind.noun.capitalize()} {method.name!r}"


def with_options(method: Method, options: Mapping[str, object]) -> Method:
    known = declared_options(method.plugin)
    for name in options:
        if name not in known:
            raise InputError(
                f"{_called(method)} has no option {name!r}.", remedy=suggestion(name, known)
            )
    try:
        return Method(attrs.evolve(method.plugin, **options), method.granted_a_vote)
    except InputError as error:
        raise prefixed(error, f"{_called(method)}: ") from None
    except (OverflowError, TypeError, ValueError) as error:
        raise InputError(f"{_called(method)}: {error}", remedy="Check its options.") from None


class _Manager(pluggy.PluginManager):
    """Takes a hook by its name too, so that a forgotten decorator cannot hide it."""

    def parse_hookimpl_opts(self, plugin: object, name: str) -> Any:
        if name.startswith("__"):
            return None
        # A static look-up, so that no property of the plugin is computed.
        attribute = inspect.getattr_static(plugin, name, None)
        if not isinstance(attribute, FunctionType | staticmethod | classmethod):
            return None
        marked = getattr(getattr(plugin, name), "planing_impl", None)
        return {} if marked is None and _is_a_hook_by_name(plugin, name) else marked


def _is_a_hook_by_name(plugin: object, name: str) -> bool:
    """A plugin's own helper may share the name of a hook younger than its kind."""
    older: list[str] = []
    for kind in PLUGIN_KINDS.values():
        if name in (*kind.hooks, *kind.own_hooks):
            return not any(hasattr(plugin, main) for main in older)
        older.append(kind.hooks[0])
    if name in _YOUNGER_THAN_EVERY_KIND:
        return False
    return name in _ARGUMENTS and (name in _FIRST_HOOKS or not hasattr(plugin, "forces"))


def _description(plugin: Any) -> Description:
    if not callable(getattr(plugin, "description", None)):
        raise PluginError(_missing(plugin, "description"))
    description = plugin.description()
    if not isinstance(description, Description):
        raise PluginError(f"returned {shown(description)} from description. Return a Description.")
    return description


def _require_supported(description: Description) -> None:
    if description.spec_version != SPEC_VERSION:
        raise PluginError(
            f"targets version {description.spec_version} of the hook specification, and this "
            f"planing supports version {SPEC_VERSION}. Install releases that match."
        )


def _validated(plugin: object) -> dict[str, tuple[str, _Taken]]:
    """For each hook that the plugin has: the name of its method, and the arguments taken."""
    manager = _Manager("planing")
    manager.add_hookspecs(PlaningMethod)
    try:
        manager.register(plugin, type(plugin).__name__)
        for caller in manager.get_hookcallers(plugin) or ():
            if not caller.has_spec() and not caller.get_hookimpls()[0].optionalhook:
                hint = suggestion(caller.name, _ARGUMENTS)
                raise PluginError(f"has the unknown hook {caller.name!r}. {hint}")
        manager.check_pending()
    except pluggy.PluginValidationError as error:
        raise PluginError(f"does not fit the hooks: {' '.join(str(error).split())}") from None
    return {
        name: (
            implementation.function.__name__ if implementation.opts.get("specname") else name,
            _arguments_taken(implementation, _ARGUMENTS[name]),
        )
        for name in _ARGUMENTS
        for implementation in getattr(manager.hook, name).get_hookimpls()
    }


def _arguments_taken(implementation: pluggy.HookImpl, offered: tuple[str, ...]) -> _Taken:
    optional = tuple(name for name in implementation.kwargnames if name in offered)
    return _Taken(implementation.argnames, optional)


def _hooks(plugin: object, description: Description) -> dict[str, Hook]:
    # Validation refits a method many times over, and its class need be inspected only once.
    kind = type(plugin)
    found = _VALIDATED.get(kind) or _validated(plugin)
    if attrs.has(kind):
        _VALIDATED[kind] = found
    hooks = {
        name: _positional(getattr(plugin, attribute), taken, _ARGUMENTS[name])
        for name, (attribute, taken) in found.items()
    }
    kind_found, *others = _kinds_of(hooks)
    if others:
        raise PluginError(
            f"has the hooks of two kinds of plugin, {kind_found.hooks[0]} and "
            f"{others[0].hooks[0]}. Keep one."
        )
    for name in ("validity_range", *kind_found.hooks):
        if name not in hooks:
            raise PluginError(_missing(plugin, name))
    if "forces" in hooks and "moment" not in hooks and description.gives("moment"):
        raise PluginError(_missing(plugin, "moment", ", which its provenance promises"))
    return hooks


def _kinds_of(hooks: Container[str]) -> list[Kind]:
    """One that has no kind's hook is taken for a force method that lacks it."""
    return [kind for kind in PLUGIN_KINDS.values() if kind.hooks[0] in hooks] or [FORCE]


def _missing(plugin: object, hook: str, why: str = "") -> str:
    near = difflib.get_close_matches(hook, dir(plugin), n=1, cutoff=0.7)
    return f"has no {hook} hook{why}. " + (f"Is {near[0]!r} a misspelling?" if near else "Add it.")


def _positional(function: Hook, taken: _Taken, offered: tuple[str, ...]) -> Hook:
    # The solver calls a hook directly: pluggy's dispatch would cost a tenth of a lone evaluation.
    required, optional = taken
    if required == offered:
        return function
    places = [offered.index(name) for name in required]
    named = {name: offered.index(name) for name in optional}
    return lambda *arguments: function(
        *(arguments[place] for place in places),
        **{name: arguments[place] for name, place in named.items()},
    )


def _limits(declared: Any, description: Description) -> tuple[Limit, ...]:
    limits = (declared,) if declared is None or isinstance(declared, Limit) else tuple(declared)
    if not all(isinstance(limit, Limit) for limit in limits):
        raise PluginError(f"returned {shown(declared)} from validity_range. Return Limits.")
    for limit in limits:
        if limit.quantity == "wetted_length_ratio" and not description.gives("wetted_length"):
            raise PluginError(
                "limits wetted_length_ratio, but its provenance has no wetted_length. Give one in "
                "Forces and declare it, or the limit could never be broken."
            )
    return limits
