"""What a real craft has besides a bare prism: add-ons, roughness, a twin, or an afterbody."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, cast

import numpy as np

from .._model.afterbody import Afterbody, at_some_points
from .._model.errors import AddonError, InputError, cause, shown
from .._model.hull import hull_count
from .._model.state import State, extension_of
from .._model.values import Number
from .._plugins.addon import Addon, addons_of, gives_the_afterbody
from .._plugins.method import with_some_of_its_numbers
from .._plugins.registry import afterbody_addon
from ..hooks import AddedForce, PlaningMethod, Running


class Fitted(NamedTuple):
    """An add-on under its label, with its numbers at the points in hand."""

    label: str
    addon: Addon
    numbers: dict[str, Number]

    def mapped(self, change: Callable[[Number], Number]) -> "Fitted":
        return self._replace(numbers={name: change(value) for name, value in self.numbers.items()})


class FittedAfterbody(NamedTuple):
    """An afterbody at the points in hand, and the add-on that gives its forces."""

    form: Afterbody
    plugin: Fitted

    def mapped(self, change: Callable[[Number], Number]) -> "FittedAfterbody":
        return FittedAfterbody(at_some_points(self.form, change), self.plugin.mapped(change))


class Fittings(NamedTuple):
    """`extension` is how far the add-ons lengthen the bottom aft. The solver's origin is there."""

    extension: Number
    roughness_height: Number
    hulls: Number
    addons: tuple[Fitted, ...]
    # With no thrust line or towline, a drag through the center of gravity changes no balance.
    towed_level: bool
    afterbody: FittedAfterbody | None

    def mapped(self, change: Callable[[Number], Number]) -> "Fittings":
        return self._replace(
            extension=change(self.extension),
            roughness_height=change(self.roughness_height),
            hulls=change(self.hulls),
            addons=tuple(each.mapped(change) for each in self.addons),
            afterbody=None if self.afterbody is None else self.afterbody.mapped(change),
        )


def further_addons(state: State) -> dict[str, Addon]:
    """Those whose forces are no part of the hull's own, as an afterbody's are."""
    every = addons_of(state).items()
    return {label: addon for label, addon in every if not gives_the_afterbody(addon.method)}


def _afterbody_of(state: State) -> FittedAfterbody | None:
    if (afterbody := state.hull.afterbody) is None:
        return None
    addon = afterbody_addon(state)
    return FittedAfterbody(afterbody, Fitted(addon.name, addon, addon.parameters))


def fittings_of(state: State) -> Fittings:
    addons = tuple(
        Fitted(label, addon, addon.parameters) for label, addon in further_addons(state).items()
    )
    hull = state.hull
    height = np.nan if hull.roughness_height is None else hull.roughness_height
    return Fittings(
        extension_of(state),
        height,
        hull_count(hull),
        addons,
        state.thrust is None and state.towline is None,
        _afterbody_of(state),
    )


def added_forces(addons: Iterable[Fitted], running: Running) -> Iterator[tuple[Fitted, AddedForce]]:
    for each in addons:
        try:
            plugin = with_some_of_its_numbers(each.addon.method.plugin, each.numbers)
            force = cast(PlaningMethod, plugin).added_force(running)
            if not isinstance(force, AddedForce):
                raise TypeError(f"it returned {shown(force)}, and not an AddedForce")
            np.broadcast(force.lift, force.drag, force.moment, running.speed)
        except InputError:
            raise
        except Exception as error:
            raise AddonError(f"The add-on {each.label!r} raised {cause(error)}") from error
        if each.addon.drag_only:
            force = AddedForce(drag=force.drag, details=force.details)
        yield each, force
