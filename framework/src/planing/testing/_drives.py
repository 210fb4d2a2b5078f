"""The checks of a drive. Each tries it from rest to top speed, and raises `Broken` if it fails."""

from collections.abc import Callable

import numpy as np

from .._model.values import Array
from .._plugins.drive import Drive
from .._plugins.method import Method
from .._studies.powering.propulsor import Propulsor
from ._addons import with_examples
from ._laws import require

_DENSITY, _LENGTH, _TOP_SPEED = 1000.0, 6.0, 18.0
_SPEEDS = np.linspace(0, _TOP_SPEED, 13)


def _propulsor(method: Method) -> Propulsor:
    drive = Drive(with_examples(method))
    return Propulsor(drive.name, drive.method.plugin, 1.0, _DENSITY, _LENGTH)


def _alike(one: Array, other: Array) -> bool:
    return bool(np.allclose(one, other, rtol=1e-4, atol=0))


def answers_outside_its_range(method: Method) -> None:
    """Far outside its range it returns numbers or NaN, since the search looks there."""
    speed, top_speed = np.meshgrid([0.0, 0.1, 10, 200], [0.1, 10, 200])
    thrust = _propulsor(method).thrust(speed, top_speed)
    require(not np.isinf(thrust).any(), "its thrust is infinite at an extreme speed")


def pushes_at_every_speed(method: Method) -> None:
    """At full throttle it gives thrust, from rest to top speed."""
    thrust = _propulsor(method).thrust(_SPEEDS, _TOP_SPEED)
    require(bool(np.all(thrust > 0)), f"its least thrust is {np.min(thrust):.6g} N")


def makes_no_energy(method: Method) -> None:
    """Thrust times speed is less than the shaft's power."""
    answer = _propulsor(method).full_throttle(_SPEEDS, _TOP_SPEED)
    efficiency = np.max(answer.thrust * _SPEEDS / answer.shaft_power)
    require(efficiency < 1, f"its efficiency reaches {efficiency:.3g}")


def throttles_agree(method: Method) -> None:
    """Asked for the thrust of full throttle, it takes the power of full throttle."""
    propulsor = _propulsor(method)
    full = propulsor.full_throttle(_SPEEDS, _TOP_SPEED)
    part = propulsor.against(full.thrust, _SPEEDS, _TOP_SPEED)
    gap = np.max(np.abs(part.shaft_power / full.shaft_power - 1))
    require(_alike(part.shaft_power, full.shaft_power), f"the two powers differ by {gap:.2%}")


def more_thrust_takes_more_power(method: Method) -> None:
    """At any speed, the power rises with the thrust."""
    propulsor = _propulsor(method)
    thrust = np.outer([0.2, 0.5, 0.9], propulsor.thrust(_SPEEDS, _TOP_SPEED))
    power = propulsor.against(thrust, _SPEEDS, _TOP_SPEED).shaft_power
    require(bool(np.all(np.diff(power, axis=0) > 0)), "its power falls as the thrust rises")


def array_matches_scalars(method: Method) -> None:
    """An array gives what its scalars give."""
    propulsor = _propulsor(method)
    alone = np.array([propulsor.thrust(speed, _TOP_SPEED) for speed in _SPEEDS])
    require(_alike(alone, propulsor.thrust(_SPEEDS, _TOP_SPEED)), "its thrust differs in an array")


def gives_what_it_declares(method: Method) -> None:
    """Its thrust has a provenance, and so does any fuel flow."""
    answer = _propulsor(method).full_throttle(_SPEEDS, _TOP_SPEED)
    for name in ("thrust", "fuel_flow"):
        known = np.isnan(getattr(answer, name)).all() or method.description.gives(name)
        require(known, f"it gives a {name}, and its description has no Provenance for that")


DRIVE_CHECKS: dict[str, Callable[[Method], None]] = {
    check.__name__: check
    for check in (
        answers_outside_its_range,
        pushes_at_every_speed,
        makes_no_energy,
        throttles_agree,
        more_thrust_takes_more_power,
        array_matches_scalars,
        gives_what_it_declares,
    )
}
