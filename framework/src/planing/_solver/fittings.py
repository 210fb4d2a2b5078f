"""What a real craft has besides a bare prism: add-ons, a roughness height and a second hull."""

import copy
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .._model.errors import AddonError, InputError, cause, shown
from .._model.hull import hull_count
from .._model.state import State, extension_of
from .._model.values import Number
from .._plugins.addon import Addon, addons_of
from ..hooks import AddedForce, Running


class Fitted(NamedTuple):
    """An add-on under its label, with its numbers at the points in hand."""

    label: str
    addon: Addon
    numbers: dict[str, Number]


class Fittings(NamedTuple):
    """`extension` is how far the add-ons lengthen the bottom aft. The solver's origin is there."""

    extension: Number
    roughness_height: Number
    hulls: Number
    addons: tuple[Fitted, ...]

    def mapped(self, change: Callable[[Number], Number]) -> "Fittings":
        addons = (
            each._replace(numbers={name: change(value) for name, value in each.numbers.items()})
            for each in self.addons
        )
        return Fittings(
            change(self.extension), change(self.roughness_height), change(self.hulls), tuple(addons)
        )


def fittings_of(state: State) -> Fittings:
    addons = tuple(
        Fitted(label, addon, addon.parameters) for label, addon in addons_of(state).items()
    )
    hull = state.hull
    height = np.nan if hull.roughness_height is None else hull.roughness_height
    return Fittings(extension_of(state), height, hull_count(hull), addons)


def added_forces(fittings: Fittings, running: Running) -> Iterator[tuple[Fitted, AddedForce]]:
    for each in fittings.addons:
        try:
            # The numbers are some of the add-on's own, so they need no second check.
            plugin = copy.copy(each.addon.method.plugin)
            for name, value in each.numbers.items():
                object.__setattr__(plugin, name, value)
            force = plugin.added_force(running)
            if not isinstance(force, AddedForce):
                raise TypeError(f"it returned {shown(force)}, and not an AddedForce")
            np.broadcast(force.lift, force.drag, force.moment, running.speed)
        except InputError:
            raise
        except Exception as error:
            raise AddonError(f"The add-on {each.label!r} raised {cause(error)}") from error
        yield each, force
