"""What every drive has: engines or motors, and the fuel or charge that they run on."""

from collections.abc import Iterator
from typing import ClassVar

import attrs
import numpy as np
from numpy.typing import ArrayLike

from planing import InputError, Notice, State
from planing.hooks import Array, Inflow, MatchedRun, Propulsion, hookimpl, option, parameter
from planing.physics import G

from . import equations

_IDLE = 0.12  # of the rated rpm
_IDLING_FLOW = 0.024  # of a diesel's at full power; we take it to be as a petrol engine's
_SMALLEST_BATTERY = 0.1 * 3.6e6
_MOTOR_EFFICIENCY = 0.9
_USABLE_CHARGE = 150 * 3600  # J/kg: our round figure for a whole lithium-ion pack


def assumed(kind: str, text: str, where: ArrayLike = True) -> Notice:
    return Notice(kind, "assumption", np.asarray(where, bool)[()], text)


@attrs.frozen(kw_only=True)
class Engines:
    """A subclass says what is usual for its kind of drive."""

    # On petrol or a battery, and on diesel.
    usual_rpms: ClassVar[tuple[float, float]]
    usual_fuel: ClassVar[str] = "petrol"

    power: Array = parameter("Of all the engines together.", "power", example=100e3)
    engines: Array = parameter("How many there are.", example=1, default=1, between=(1, 8))
    rated_rpm: Array | None = parameter(
        "At which the power is rated.", example=5000, required=False, between=(300, 60_000)
    )
    fuel: str | None = option(
        None, "By default, the usual one for the drive.", choices=("petrol", "gasoline", "diesel")
    )
    fuel_capacity: Array | None = parameter("For the range.", "fuel", example=0.1, required=False)
    fuel_flow: Array | None = parameter(
        "Of all the engines at full power, if you know it.", "flow", example=1e-5, required=False
    )
    battery: Array | None = parameter(
        "Its usable charge. It makes the drive electric.", "energy", example=1e8, required=False
    )
    motor_efficiency: Array = parameter(
        "Of a motor with its controller.", example=0.9, default=_MOTOR_EFFICIENCY, between=(0.3, 1)
    )

    def __attrs_post_init__(self) -> None:
        if np.any(self.engines % 1 != 0):
            raise InputError(
                "engines is no whole number.", field="engines", remedy="Give how many there are."
            )
        if self.battery is None:
            self._require_a_likely_fuel_flow()
            return
        for name in ("fuel", "fuel_capacity", "fuel_flow"):
            if getattr(self, name) is not None:
                raise InputError(
                    f"A battery makes the drive electric, and it has a {name} too.",
                    field=name,
                    remedy="Remove one.",
                )
        if np.any(self.battery < _SMALLEST_BATTERY):
            raise InputError(
                "The battery is under 0.1 kWh.",
                field="battery",
                remedy='Give its unit, as in "27 kWh".',
            )

    def _require_a_likely_fuel_flow(self) -> None:
        if self.fuel_flow is None:
            return
        ratios = np.ravel(self.fuel_flow / (equations.SPECIFIC_FUEL[self.runs_on] * self.power))
        if (odd := ratios[(ratios < 1 / 3) | (ratios > 3)]).size:
            raise InputError(
                f"The fuel flow is {odd[0]:.2g} times what such an engine burns at full power.",
                field="fuel_flow",
                remedy='Give that of all the engines, with its unit, as in "13 gal/h".',
            )

    @property
    def usual_rpm(self) -> float:
        on_petrol, on_diesel = self.usual_rpms
        return on_diesel if self.runs_on == "diesel" else on_petrol

    @property
    def rpm_at_rated_power(self) -> Array:
        return np.asarray(self.usual_rpm if self.rated_rpm is None else self.rated_rpm, float)

    @property
    def runs_on(self) -> str:
        """ "petrol", "diesel" or "battery"."""
        if self.battery is not None:
            return "battery"
        return "petrol" if self.fuel == "gasoline" else self.fuel or self.usual_fuel

    def at(self, thrust: Array, load: Array, share_of_rpm: Array) -> Propulsion:
        """With the engines at a `load`, their share of the rated power."""
        shaft_power = load * self.power
        if self.battery is not None:
            drawn = shaft_power / self.motor_efficiency
            return Propulsion(
                thrust=thrust,
                shaft_power=shaft_power,
                rpm=share_of_rpm * self.rpm_at_rated_power,
                battery_power=drawn,
                weight_flow=G * drawn / _USABLE_CHARGE,
                endurance=np.where(drawn > 0, self.battery / drawn, np.nan),
            )
        # An engine turns no slower than it idles, and burns fuel to do so.
        turning = np.maximum(share_of_rpm, _IDLE)
        if self.runs_on == "diesel":
            share = np.maximum(equations.diesel_flow(load), _IDLING_FLOW)
        else:
            share = equations.petrol_flow(load, turning)
        full = equations.SPECIFIC_FUEL[self.runs_on] * self.power
        flow = share * (full if self.fuel_flow is None else self.fuel_flow)
        return Propulsion(
            thrust=thrust,
            shaft_power=shaft_power,
            rpm=turning * self.rpm_at_rated_power,
            fuel_flow=flow,
            weight_flow=G * equations.DENSITIES[self.runs_on] * flow,
            endurance=np.nan if self.fuel_capacity is None else self.fuel_capacity / flow,
        )

    @hookimpl
    def matched_to_run(self, inflow: Inflow, rpm: Array | None, thrust: Array) -> MatchedRun:
        """Parts that are sized to suit let the engine give its power at that rpm."""
        return MatchedRun(parameters={} if rpm is None else {"rated_rpm": rpm})

    def require_room_for_fuel(self, state: State) -> None:
        if self.fuel_capacity is None:
            return
        if np.any(equations.DENSITIES["petrol"] * G * self.fuel_capacity > state.load):
            raise InputError(
                "At that fuel capacity, the fuel would weigh more than the boat.",
                field="fuel_capacity",
                remedy='Give its unit, as in "60 gal" or "200 L".',
            )

    def engine_notices(self) -> Iterator[Notice]:
        usual = []
        if self.fuel is None and self.battery is None:
            usual.append(self.usual_fuel.capitalize())
        if self.rated_rpm is None:
            usual.append(f"{self.usual_rpm:.0f} rpm at full power")
        if usual:
            yield assumed("engine", f"{', and '.join(usual)}.")
        if self.battery is None:
            text = "The motor's efficiency has no effect, since there is no battery."
            yield Notice("no_effect", "warning", self.motor_efficiency != _MOTOR_EFFICIENCY, text)
        else:
            for efficiency in np.unique(self.motor_efficiency):
                text = f"The motor passes on {efficiency:.0%} of the battery's power."
                yield assumed("engine", text, self.motor_efficiency == efficiency)
