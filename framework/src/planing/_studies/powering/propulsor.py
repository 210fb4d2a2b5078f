"""A drive on a boat: what it adds to the boat, and its thrust once it is calibrated."""

from collections.abc import Callable, Iterator
from typing import TypeVar, cast

import attrs
import numpy as np

from ..._model.errors import InputError, PluginError, cause, shown
from ..._model.notice import Notice, warning
from ..._model.state import State, is_free_running_boat
from ..._model.values import Indices, Number, Value, at_places, common_shape
from ..._plugins.addon import Addon
from ..._plugins.drive import Drive
from ..._plugins.method import call_hook, declared_numbers, with_options, with_some_of_its_numbers
from ..._plugins.registry import stand_in_drive
from ..._solver.inputs import inputs_of
from ..._solver.solved_point import given_point
from ...hooks import Calibration, Forces, Inflow, Installation, MatchedRun, Propulsion
from ...hooks._limit import gauge, outside

Answer = TypeVar("Answer")


def on_demand(answer: Answer | Callable[[], Answer]) -> Answer:
    """A part of a drive's answer that may have been put off."""
    return answer() if callable(answer) else answer


def assumed_drive(state: State, power: Number) -> Drive | None:
    """The drive to assume for a boat; None for another kind of craft, or if none is installed."""
    stand_in = stand_in_drive()
    if stand_in is None or not is_free_running_boat(state) or state.towline is not None:
        return None
    return Drive(with_options(stand_in, {"power": power}))


def installed(state: State, drive: Drive) -> tuple[State, tuple[Notice, ...]]:
    """The boat with the drive's appendages, thrust line and air drag, where it has none."""
    if not drive.method.implements("installation"):
        return state, ()
    brought: Installation = call_hook(drive.method, "installation", Installation, state)
    appendages = [attrs.evolve(cast(Addon, each), drag_only=True) for each in brought.appendages]
    fitted = attrs.evolve(
        state,
        addons=[*state.addons, *appendages],
        air_drag=state.air_drag or brought.air_drag,
        thrust=state.thrust or (None if state.towline else brought.thrust),
    )
    return fitted, brought.notices


def calibration_of(drive: Drive, state: State) -> Calibration:
    if not drive.method.implements("calibration"):
        return Calibration()
    calibration: Calibration = call_hook(drive.method, "calibration", Calibration, state)
    return calibration


def shape_with(state: State, drive: Drive | None, **others: Number) -> tuple[int, ...]:
    """That of the craft: the state without its speed, the drive's numbers and any others."""
    own = (
        {}
        if drive is None
        else {n: drive.options[n] for n in declared_numbers(drive.method.plugin)}
    )
    boats = np.empty(attrs.evolve(state, speed=1.0).shape)
    given = {name: value for name, value in (own | others).items() if value is not None}
    return common_shape({"the state": boats} | {n: np.asarray(v) for n, v in given.items()})


@attrs.frozen(eq=False)
class Propulsor(Value):
    """A drive's plugin, with the `factor` on its thrust. Its numbers broadcast with the craft.

    It is sized for any `design_speed` of its own, whatever top speed it is told.
    """

    name: str
    plugin: object
    factor: Number
    density: Number
    length: Number
    design_speed: Number = np.nan

    @classmethod
    def of(cls, drive: Drive, state: State, factor: Number) -> "Propulsor":
        length = np.nan if state.hull.length is None else state.hull.length
        return cls(drive.name, drive.method.plugin, factor, state.water.density, length)

    def of_some(self, craft: Indices, shape: tuple[int, ...]) -> "Propulsor":
        """For some places among the flattened craft."""

        def some(values: Number) -> Number:
            return at_places(values, shape, craft) if np.ndim(values) else values

        numbers = {name: some(getattr(self.plugin, name)) for name in declared_numbers(self.plugin)}
        plugin = with_some_of_its_numbers(self.plugin, numbers)
        own = self.factor, self.density, self.length, self.design_speed
        return Propulsor(self.name, plugin, *map(some, own))

    def full_throttle(self, speed: Number, design_speed: Number) -> Propulsion:
        """As the drive gives it, without the factor."""
        return self._asked("full_throttle", Propulsion, self._inflow(speed, design_speed))

    def thrust(self, speed: Number, design_speed: Number) -> Number:
        return self.factor * self.full_throttle(speed, design_speed).thrust

    def against(self, drag: Number, speed: Number, design_speed: Number) -> Propulsion:
        """At the throttle that meets this drag."""
        inflow = self._inflow(speed, design_speed)
        return self._asked("part_throttle", Propulsion, inflow, drag / self.factor)

    def matched_to(self, speed: Number, rpm: Number, drag: Number) -> MatchedRun:
        """For a top speed that the boat has made, against this drag by the estimate."""
        inflow = self._inflow(speed, speed)
        return self._asked("matched_to_run", MatchedRun, inflow, rpm, drag / self.factor)

    def _inflow(self, speed: Number, design_speed: Number) -> Inflow:
        return Inflow(
            speed=np.asarray(speed, float),
            design_speed=np.where(np.isnan(self.design_speed), design_speed, self.design_speed),
            density=self.density,
            length=self.length,
        )

    @np.errstate(all="ignore")
    def _asked(self, hook: str, returns: type[Answer], *arguments: object) -> Answer:
        try:
            answer = getattr(self.plugin, hook)(*arguments)
        except InputError:
            raise
        except Exception as error:
            raise PluginError(f"The drive {self.name!r} raised {cause(error)} in {hook}") from error
        if not isinstance(answer, returns):
            raise PluginError(
                f"The drive {self.name!r} returned {shown(answer)} from {hook}, not a "
                f"{returns.__name__}."
            )
        return answer


def drive_notices(drive: Drive, answer: Propulsion, state: State) -> Iterator[Notice]:
    """The drive's own, and its broken limits, for a boat that runs as in `state`."""
    with np.errstate(all="ignore"):
        yield from on_demand(answer.notices)
        inputs = inputs_of(state)
        forces = Forces(inputs.load, details=answer.details)
        for limit in drive.method.limits:
            _, value, low, high = gauge(limit)(given_point(inputs), forces)
            text = f"The drive is out of range in {limit.label} ({limit.bounds}): {limit.why}."
            yield warning("drive_out_of_range", text, outside(value, low, high))
