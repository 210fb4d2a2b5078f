"""What a propeller drive learns from a speed and an rpm that the boat has really made."""

from collections.abc import Callable

import attrs
import numpy as np

from planing import InputError
from planing.hooks import Array, Inflow, MatchedRun, hookimpl

from .bisection import rising_root
from .marine_propeller import MarinePropeller
from .propeller import PITCH_FACTORS, PropellerDrive

# A known rpm down to this share of the usual one is taken for an engine that is short of its rated
# rpm, and a lower one for a slower engine. No engine passes its rated rpm by the second.
_LEAST_OF_USUAL_RPM, _MOST_OF_RATED_RPM = 0.8, 1.2


@attrs.frozen(kw_only=True)
class MatchablePropellerDrive(PropellerDrive):
    @hookimpl
    def matched_to_run(self, inflow: Inflow, rpm: Array | None, thrust: Array) -> MatchedRun:
        """By the effective pitch, since a few percent of that is most of a propeller's slip."""
        if self.pitch is None or self.gear_ratio is None:
            return super().matched_to_run(inflow, rpm, thrust)
        engine = {} if rpm is None else self._engine_that_turns(rpm)
        marked, curve = self._with_pitch(self.pitch, self.pitch_factor), self._torque_curve
        if rpm is None:
            turns = self._most_turns(marked)
            on_the_limit = self._lack_of_power(marked, inflow, turns, curve) < 0
        else:
            turns = rpm / 60 / self.gear_ratio
            marked = marked._replace(rated_turns=turns * engine["rated_rpm"] / rpm)
            on_the_limit = np.zeros(np.shape(rpm), bool)
            if self.limiter_rpm is not None:
                on_the_limit = rpm >= 0.99 * self.limiter_rpm

        def factor_for(excess: Callable[[MarinePropeller], Array]) -> Array:
            def with_factor(factor: Array) -> Array:
                return excess(marked._replace(curves=self._curves_at(marked.pitch_ratio * factor)))

            return rising_root(with_factor, *map(np.array, PITCH_FACTORS))

        fully_loaded = factor_for(lambda trial: self._lack_of_power(trial, inflow, turns, curve))
        # On the limit the power is not known, so the drag is taken to be that of such boats.
        as_usual = factor_for(
            lambda trial: (
                trial.thrust(inflow.speed, turns, inflow.density) * self._net_thrusts - thrust
            )
        )
        as_given = 1.0 if self.pitch_factor is None else self.pitch_factor
        off_the_limit = as_given if rpm is None else fully_loaded
        factor = np.where(on_the_limit, np.minimum(as_usual, fully_loaded), off_the_limit)
        return MatchedRun(
            parameters=engine | {"pitch_factor": factor}, on_the_rpm_limit=on_the_limit
        )

    def _engine_that_turns(self, rpm: Array) -> dict[str, Array]:
        """The rated and the greatest rpm of one that has been seen to."""
        rated = self.rated_rpm
        if rated is None:
            is_of_the_usual_kind = (rpm > _LEAST_OF_USUAL_RPM * self.usual_rpm) & (
                rpm < self.usual_rpm
            )
            rated = np.where(is_of_the_usual_kind, self.usual_rpm, rpm)
        if np.any((rpm > _MOST_OF_RATED_RPM * rated) | (rpm < rated / 2)):
            raise InputError(
                f"The known rpm is {np.max(rpm):.0f}, and the rated rpm {np.max(rated):.0f}.",
                field="known_rpm",
                remedy="Give the engine's rpm at full throttle, and not the propeller's.",
            )
        most = rated if self.limiter_rpm is None else self.limiter_rpm
        return {"rated_rpm": rated, "limiter_rpm": np.maximum(most, rpm)}
