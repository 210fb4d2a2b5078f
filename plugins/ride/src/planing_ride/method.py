"""A boat's ride on the planing hooks."""

import math
from collections.abc import Iterator

import attrs
import numpy as np

from planing.hooks import Array, Check, Description, Limit, Loading, Provenance, hookimpl, option

from . import __version__, equations

_IN_WORDS = {
    "tenth": "the mean of the highest tenth of the impacts",
    "third": "the mean of the highest third of the impacts",
    "mean": "the mean impact",
}
_SEAS = (0.5, 1.0, 1.5, 2.0)  # times that which is required
_SHARES_OF_TOP_SPEED = np.linspace(0.15, 1, 52)
_PASSENGERS_LIMIT = 1.0  # g: the IMO's High-Speed Craft Code, 4.3.1


@attrs.frozen(kw_only=True)
class Ride:
    statistic: str = option(
        "tenth",
        "What your limit is on: the mean impact, or that of the highest third or tenth.",
        choices=tuple(_IN_WORDS),
    )
    place: str = option("cg", "Where: at the center of gravity, or the bow.", choices=("cg", "bow"))

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="ride",
            version=__version__,
            summary="The accelerations in head seas against your limit, and the speed that each "
            "sea allows.",
            citation="D. Savitsky and P. W. Brown, Procedures for Hydrodynamic Evaluation of "
            "Planing Hulls in Smooth and Rough Water, Marine Technology 13(4), 1976.",
            provenance=(Provenance("checks", "published", "the statistics; the limit is yours"),),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return []  # that of the add-on which gives the impacts

    @hookimpl
    def assess(self, loading: Loading) -> list[Check]:
        if loading.is_seaplane or math.isnan(loading.significant_height):
            return []
        checks = [self._in_the_required_sea(loading)]
        if not loading.limits_only and not math.isnan(loading.greatest_acceleration):
            checks += self._speeds_allowed(loading)
        return checks

    def _acceleration(self, loading: Loading, speed: Array, height: Array) -> tuple[Array, Array]:
        """With where it is in range."""
        impacts = loading.impacts(speed, height)
        if self.place == "bow":
            mean, tenth = impacts.bow_acceleration, impacts.bow_tenth
        else:
            mean, tenth = impacts.cg_acceleration, impacts.cg_tenth
        by_statistic = {
            "mean": mean,
            "third": equations.mean_of_the_highest(mean, 3),
            "tenth": tenth,
        }
        return by_statistic[self.statistic], np.asarray(impacts.in_range)

    def _in_the_required_sea(self, loading: Loading) -> Check:
        speed = loading.speed if math.isnan(loading.cruise_speed) else loading.cruise_speed
        acceleration, in_range = self._acceleration(
            loading, np.asarray(speed), np.asarray(loading.significant_height)
        )
        place = "bow" if self.place == "bow" else "center of gravity"
        note = f"The acceleration is {_IN_WORDS[self.statistic]}, at the {place} in head seas."
        if self.place == "cg" and np.any(acceleration > _PASSENGERS_LIMIT):
            note += (
                " With passengers, the IMO's High-Speed Craft Code asks for special precautions "
                "above 1 g; it names no statistic."
            )
        return Check(
            "acceleration",
            acceleration,
            "acceleration",
            at_most=loading.greatest_acceleration,
            speed=speed,
            significant_height=loading.significant_height,
            note=note,
            in_range=in_range,
        )

    def _speeds_allowed(self, loading: Loading) -> Iterator[Check]:
        top_speed = np.broadcast_to(np.fmax(loading.top_speed, loading.speed), loading.load.shape)
        speeds = np.outer(_SHARES_OF_TOP_SPEED, top_speed)
        heights = loading.significant_height * np.array(_SEAS)
        shape = (len(heights), *speeds.shape)
        accelerations, in_range = (
            np.broadcast_to(each, shape)
            for each in self._acceleration(loading, speeds, heights[:, None, None])
        )
        for sea, height in enumerate(heights):
            allowed = equations.speed_allowed(
                speeds, accelerations[sea], loading.greatest_acceleration
            )
            nearest = np.nan_to_num(abs(speeds - allowed)).argmin(axis=0)
            yield Check(
                "speed allowed",
                allowed,
                "speed",
                significant_height=float(height),
                note="A speed allowed is that up to which the ride is within its limit. It is "
                "never above the top speed in calm water, and the power to hold it in the sea is "
                "not checked. Where none is given, the boat must come off the plane.",
                in_range=in_range[sea, nearest, np.arange(len(nearest))],
            )
