"""A drive with a propeller: the one given, or one sized to suit."""

from collections.abc import Iterator
from typing import ClassVar

import attrs
import numpy as np

from planing import InputError, Notice
from planing.hooks import Array, Inflow, Limit, Propulsion, hookimpl, option, parameter

from . import equations
from .bisection import rising_root
from .engine import Engines, assumed
from .marine_propeller import MarinePropeller
from .open_water import SERIES, Factors, OpenWater, open_water

# A propeller that is sized to suit has this pitch / diameter, and at least this slip: a boat that
# would leave its usual diameter lightly loaded gets a smaller one.
_USUAL_PITCH_RATIO, _LEAST_SLIP = 1.2, 0.12
_STEEPEST_OF_GAWN = SERIES["gawn"].pitch_ratio[1]
_HAND_OVER = 0.1  # in pitch / diameter
# Makers allow an engine about this much under its rated rpm at full throttle.
_LEAST_SHARE_OF_RPM, _LEAST_LOAD = 0.9, 0.9
# Top speed goes about as this power of the engine's.
_SPEED_BY_POWER = 0.45
# Cup and the hull's wake move the effective pitch within the first span. The second is searched.
_LIKELY_PITCH_FACTORS, PITCH_FACTORS = (0.85, 1.2), (0.6, 1.6)
# The series give thrust a little beyond zero slip, where none is expected. This cuts it off.
_LAST_SLIP = 0.01
# A blade that is chosen has so many times the area that just reaches Burrill's line.
_SPARE_BLADE_AREA = 1.05


@attrs.frozen(kw_only=True)
class PropellerDrive(Engines):
    """A subclass gives the factors of its kind. The wake is taken as zero for all."""

    # On K_T and K_Q of Gawn's series.
    gawn_factors: ClassVar[tuple[float, float]] = (1.0, 1.0)
    thrust_deduction: ClassVar[float] = 0.0
    # The rated power's share that the propeller gets, times its relative rotative efficiency.
    delivery: ClassVar[float] = 1.0
    # The usual diameter in m on one engine of 100 kW, and the exponent of its growth with power.
    usual_diameter: ClassVar[tuple[float, float]]
    # How much larger than that a slow boat's may be.
    room_for_diameter: ClassVar[float] = 1.0
    usual_area_ratio: ClassVar[float | None] = None
    cavitation_matters: ClassVar[bool] = False

    diameter: Array | None = parameter("Of the propeller.", "length", example=0.36, required=False)
    pitch: Array | None = parameter("Of the propeller.", "length", example=0.43, required=False)
    gear_ratio: Array | None = parameter(
        "The engine's turns to one of the propeller's.",
        example=2,
        required=False,
        between=(0.3, 10),
    )
    blades: Array = parameter("Of the propeller.", example=3, default=3, between=(2, 7))
    area_ratio: Array | None = parameter(
        "Blade area over disc area; by default 0.55, or 0.73 for four blades or a shaft.",
        example=0.55,
        required=False,
        between=(0.2, 1.3),
    )
    limiter_rpm: Array | None = parameter(
        "By default, the rated rpm.", example=6000, required=False, between=(300, 60_000)
    )
    pitch_factor: Array | None = parameter(
        "The effective pitch over that which is marked. A known speed and rpm set it.",
        example=1.05,
        required=False,
        between=PITCH_FACTORS,
    )
    series: str | None = option(
        None,
        "By default gawn, or gawn-burrill above a pitch of 1.4 diameters.",
        choices=tuple(SERIES),
    )
    torque_curve: str | None = option(
        None,
        "By default injected for petrol, and otherwise constant.",
        choices=tuple(equations.TORQUE_CURVES),
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.diameter is not None or self.pitch is not None or self.gear_ratio is not None:
            self._check_the_propeller()

    def _check_the_propeller(self) -> None:
        missing = [name for name in ("diameter", "gear_ratio") if getattr(self, name) is None]
        if missing or self.diameter is None:
            raise InputError(
                f"The propeller needs its {' and '.join(missing).replace('_', ' ')} too.",
                field=missing[0],
                remedy="Give its diameter, pitch and gear ratio; or leave out the pitch, to find "
                "the one that suits.",
            )
        if np.any((self.diameter < 0.01) | (self.diameter > 3)):
            raise InputError(
                f"The propeller's diameter is {np.max(self.diameter):.3g} m.",
                field="diameter",
                remedy='Check its unit: a bare number is in meters, so write it like "14.25 in" '
                'or "360 mm".',
            )
        if self.pitch is None:
            return
        ratio = np.ravel(self.pitch / self.diameter)
        if (odd := ratio[(ratio < 0.3) | (ratio > 2.6)]).size:
            raise InputError(
                f"The pitch is {odd[0]:.3g} times the diameter, where a propeller has 0.6 to 2.",
                field="pitch",
                remedy='Check its unit, and write it like "19 in" or "480 mm".',
            )

    @property
    def parts_given(self) -> bool:
        return self.pitch is not None

    @property
    def _area_ratio(self) -> Array:
        if self.area_ratio is not None:
            return self.area_ratio
        return np.where(self.blades > 3, 0.73, self.usual_area_ratio or 0.55)

    @property
    def _power_to_each(self) -> Array:
        return self.power / self.engines * self.delivery

    @property
    def nominal_diameter(self) -> Array:
        """The propeller's own, or a usual one for the power. The appendages go by it."""
        if self.diameter is not None:
            return self.diameter
        at_100_kw, exponent = self.usual_diameter
        return np.asarray(at_100_kw * (self.power / self.engines / 100e3) ** exponent)

    @property
    def _most_rpm(self) -> Array:
        return self.rpm_at_rated_power if self.limiter_rpm is None else self.limiter_rpm

    @property
    def _torque_curve(self) -> str:
        return self.torque_curve or ("injected" if self.runs_on == "petrol" else "constant")

    def _curves(self, pitch_ratio: Array, series: str) -> OpenWater:
        shape = self._area_ratio, self.blades
        factors: Factors = self.gawn_factors if series == "gawn" else (1.0, 1.0)
        if self.series is None and series != "gawn":
            # The calibration is on Gawn's series, so the one that takes over is made to meet it.
            steepest = np.array(_STEEPEST_OF_GAWN)
            advance = (1 - _LEAST_SLIP) * steepest
            gawn = open_water("gawn", steepest, *shape, self.gawn_factors)
            other = open_water(series, steepest, *shape)
            factors = (
                gawn.thrust.at(advance) / other.thrust.at(advance),
                gawn.torque.at(advance) / other.torque.at(advance),
            )
        return open_water(series, np.asarray(pitch_ratio), *shape, factors)

    def _curves_at(self, pitch_ratio: Array) -> OpenWater:
        """Beyond Gawn's series, Gawn and Burrill's takes over by degrees, so there is no step."""
        curves = self._curves(pitch_ratio, self.series or "gawn")
        along = np.clip((pitch_ratio - _STEEPEST_OF_GAWN) / _HAND_OVER, 0, 1)
        if self.series is not None or not np.any(along):
            return curves
        steeper = self._curves(pitch_ratio, "gawn-burrill")
        return curves.blended(steeper, along * along * (3 - 2 * along))

    def _propeller(self, inflow: Inflow) -> MarinePropeller:
        if self.diameter is None:
            return self._sized_to_suit(inflow)
        pitch = self._pitch_for(inflow.design_speed, inflow) if self.pitch is None else self.pitch
        return self._with_pitch(pitch, self.pitch_factor)

    def _with_pitch(self, pitch: Array, factor: Array | None) -> MarinePropeller:
        assert self.diameter is not None
        assert self.gear_ratio is not None
        ratio = pitch / self.diameter
        return MarinePropeller(
            diameter=self.diameter,
            pitch_ratio=ratio,
            area_ratio=self._area_ratio,
            rated_turns=self.rpm_at_rated_power / 60 / self.gear_ratio,
            curves=self._curves_at(ratio if factor is None else ratio * factor),
            loses_thrust_to_cavitation=self.cavitation_matters,
        )

    def _sized_to_suit(self, inflow: Inflow) -> MarinePropeller:
        """It takes the rated power at the design speed: P = 2π ρ D² V³ K_Q / J³.

        It has whatever blade area it needs, and so does not cavitate.
        """
        curves = self._curves_at(np.array(_USUAL_PITCH_RATIO))
        speed = inflow.design_speed
        loading = self._power_to_each / (2 * np.pi * inflow.density * speed**3)
        largest = self.room_for_diameter * self.nominal_diameter
        advance = rising_root(
            lambda j: loading * j**3 - curves.torque.at(j) * largest**2,
            np.zeros(()),
            np.array((1 - _LEAST_SLIP) * _USUAL_PITCH_RATIO),
        )
        diameter = np.sqrt(loading * advance**3 / curves.torque.at(advance))
        return MarinePropeller(
            diameter=diameter,
            pitch_ratio=np.array(_USUAL_PITCH_RATIO),
            area_ratio=self._area_ratio,
            rated_turns=speed / (advance * diameter),
            curves=curves,
        )

    def _pitch_for(self, speed: Array, inflow: Inflow) -> Array:
        """That with which the given diameter takes the rated power at the rated rpm."""
        assert self.diameter is not None
        diameter = self.diameter

        def excess(ratio: Array) -> Array:
            trial = self._with_pitch(ratio * diameter, self.pitch_factor)
            return trial.power(speed, trial.rated_turns, inflow.density) - self._power_to_each

        return diameter * rising_root(excess, np.array(0.4), np.array(2.2))

    def _most_turns(self, propeller: MarinePropeller) -> Array:
        return propeller.rated_turns * self._most_rpm / self.rpm_at_rated_power

    def _lack_of_power(
        self, propeller: MarinePropeller, inflow: Inflow, turns: Array, curve: str
    ) -> Array:
        """What the propeller would take, less what the engine has at full throttle."""
        load = equations.full_throttle_load(turns / propeller.rated_turns, curve)
        return propeller.power(inflow.speed, turns, inflow.density) - load * self._power_to_each

    def _turns_at_full_throttle(
        self, propeller: MarinePropeller, inflow: Inflow, curve: str
    ) -> Array:
        return rising_root(
            lambda turns: self._lack_of_power(propeller, inflow, turns, curve),
            0.05 * propeller.rated_turns,
            self._most_turns(propeller),
        )

    def _turning(self, propeller: MarinePropeller, inflow: Inflow, turns: Array) -> Propulsion:
        each = propeller.thrust(inflow.speed, turns, inflow.density)
        load = propeller.power(inflow.speed, turns, inflow.density) / self._power_to_each
        running = self.at(each * self._net_thrusts, load, turns / propeller.rated_turns)

        def cavitation() -> Array:
            return each / propeller.thrust_at_burrills_line(inflow.speed, turns, inflow.density)

        # One that is sized to suit has whatever blade area it needs.
        if self.diameter is None:
            return running
        if not self.cavitation_matters:
            return attrs.evolve(running, cavitation=cavitation)
        return attrs.evolve(
            running,
            cavitation=cavitation,
            cavitation_limit=1.0,
            suitable_parts=lambda: {"area_ratio": self._area_ratio_for(cavitation())},
        )

    def _area_ratio_for(self, cavitation: Array) -> Array:
        """The thrust at Burrill's line goes as the blade area."""
        largest = SERIES[self.series or "gawn-burrill"].area_ratio[1]
        needed = _SPARE_BLADE_AREA * cavitation * self._area_ratio
        return np.clip(needed, min(self.usual_area_ratio or 0.55, largest), largest)

    @property
    def _net_thrusts(self) -> Array:
        """The boat's thrust over one propeller's."""
        return self.engines * (1 - self.thrust_deduction)

    @hookimpl
    def full_throttle(self, inflow: Inflow) -> Propulsion:
        propeller = self._propeller(inflow)
        turns = self._turns_at_full_throttle(propeller, inflow, self._torque_curve)

        def least_thrust() -> Array:
            weakest = self._turns_at_full_throttle(propeller, inflow, "constant")
            each = propeller.thrust(inflow.speed, weakest, inflow.density)
            if self.diameter is not None:
                each = np.minimum(each, propeller.cavitating_thrust(inflow.density))
            return each * self._net_thrusts

        running = attrs.evolve(
            self._turning(propeller, inflow, turns),
            least_thrust=least_thrust,
            details={"pitch_ratio": propeller.pitch_ratio, "area_ratio": self._area_ratio},
            sizes={
                "diameter": propeller.diameter,
                "pitch": propeller.pitch,
                "gear_ratio": self.rpm_at_rated_power / 60 / propeller.rated_turns,
            },
        )
        if self.diameter is None:
            return running
        slip = 1 - inflow.speed / (turns * propeller.pitch)
        running = attrs.evolve(running, slip=slip)

        def suitable_pitch() -> Array:
            # With that pitch the engine would give its whole power, and the boat go faster.
            faster = inflow.speed * (self.power / running.shaft_power) ** _SPEED_BY_POWER
            return self._pitch_for(faster, inflow)

        def notices() -> tuple[Notice, ...]:
            return tuple(self._propeller_notices(running, running.cavitation() > 1))

        thrust = running.thrust
        if self.pitch_factor is None:
            thrust = thrust * np.clip(slip / _LAST_SLIP, 0, 1)
        return attrs.evolve(
            running,
            thrust=thrust,
            # A pitch that is still to be chosen sets no bound.
            zero_slip_speed=(np.nan if self.pitch is None else self.pitch)
            * self._most_turns(propeller),
            suitable_pitch=suitable_pitch,
            notices=notices,
        )

    @hookimpl
    def part_throttle(self, inflow: Inflow, thrust: Array) -> Propulsion:
        propeller, each = self._propeller(inflow), thrust / self._net_thrusts
        turns = rising_root(
            lambda turns: propeller.thrust(inflow.speed, turns, inflow.density) - each,
            inflow.speed / (propeller.curves.zero_thrust * propeller.diameter),
            4 * propeller.rated_turns,
        )
        return self._turning(propeller, inflow, turns)

    @hookimpl
    def validity_range(self) -> list[Limit]:
        tested = SERIES[self.series or "gawn-burrill"]  # which takes over where Gawn's ends
        source = "the propeller series"
        why = "no such propeller was tested, so its thrust and rpm are extrapolated"
        return [
            Limit(
                "pitch_ratio", *tested.pitch_ratio, label="pitch / diameter", source=source, why=why
            ),
            Limit("area_ratio", *tested.area_ratio, source=source, why=why),
        ]

    def engine_notices(self) -> Iterator[Notice]:
        yield from super().engine_notices()
        if self.series == "wageningen-b":
            return
        # The Gawn series have three blades, so a fourth counts only through the usual blade area.
        counted = (3, 4) if self.area_ratio is None and self.usual_area_ratio is None else (3,)
        text = (
            "That number of blades has no effect: this series knows only their area. Give the "
            'area_ratio, or the series "wageningen-b".'
        )
        yield Notice("no_effect", "warning", ~np.isin(self.blades, counted), text)

    def _propeller_notices(self, running: Propulsion, cavitates: Array) -> Iterator[Notice]:
        text = "The engine does not reach its rated rpm: the propeller has too much pitch."
        if self.rated_rpm is None:
            text += f" Or it is not rated at {self.usual_rpm:.0f} rpm: give its own (--rated-rpm)."
        yield Notice(
            "too_much_pitch",
            "warning",
            running.rpm < _LEAST_SHARE_OF_RPM * self.rpm_at_rated_power,
            text,
        )
        on_the_limiter = running.rpm > 0.999 * self.rpm_at_rated_power
        yield Notice(
            "too_little_pitch",
            "warning",
            on_the_limiter & (running.shaft_power < _LEAST_LOAD * self.power),
            "The engine is held at its greatest rpm with power to spare: it could take more pitch.",
        )
        text = "The propeller is beyond Burrill's line for cavitation"
        if self.cavitation_matters:
            yield Notice(
                "cavitation",
                "warning",
                cavitates,
                f"{text}, and is taken to lose thrust. Give it more blade area or diameter.",
            )
        else:
            yield Notice("cavitation", "remark", cavitates, f"{text}, as most are on such a drive.")
        if self.pitch_factor is not None:
            least, most = _LIKELY_PITCH_FACTORS
            yield Notice(
                "suspect_input",
                "warning",
                (self.pitch_factor < least) | (self.pitch_factor > most) | (running.slip < 0),
                "No propeller that is so marked gives that speed at that rpm. Are the pitch, the "
                "gear ratio and the rpm right?",
            )
        if self.series is None and self.pitch is not None and self.diameter is not None:
            text = "Gawn and Burrill's series takes over, since the pitch is over 1.4 diameters."
            yield assumed("propeller", text, self.pitch > _STEEPEST_OF_GAWN * self.diameter)
