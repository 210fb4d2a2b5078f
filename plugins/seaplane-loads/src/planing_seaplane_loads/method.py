"""A seaplane's water loads on the planing hooks."""

from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np

from planing import Hull
from planing.hooks import Array, Check, Description, Limit, Loading, Provenance, hookimpl, parameter
from planing.physics import G

from . import __version__, equations

_AN_ESTIMATE = "An estimate by 14 CFR, and no finding of compliance."
_LIMIT_LOAD = f"{_AN_ESTIMATE} These are limit loads; ultimate loads are 1.5 times as large."
_KNOT, _POUND_FORCE = 1852 / 3600, 0.45359237 * G
_PSI = _POUND_FORCE / 0.0254**2
_FRESH_WATER = 1000.0  # kg/m³
_USUAL_GYRADIUS = 0.25  # of the whole hull's length
_LEAST_DEADRISE_DEG = 0.01
_FACTORS = (0.1, 5)


class _Rule(NamedTuple):
    """What every formula takes, in the rule's units. The `weight` is that on one hull."""

    weight: Array
    stall_knots: Array
    step_deadrise_deg: Array

    @classmethod
    def of(cls, loading: Loading) -> "_Rule":
        weight = loading.load / _floats(loading.hull) / _POUND_FORCE
        return cls(weight, loading.stall_speed / _KNOT, _deadrise_deg(loading.hull, 0))

    @property
    def factor(self) -> Array:
        return equations.operations_factor(self.stall_knots, self.weight, self.step_deadrise_deg)

    def landing_on(self, deadrise_deg: Array) -> Array:
        return equations.step_landing(self.factor, self.stall_knots, self.weight, deadrise_deg)


@attrs.frozen(kw_only=True)
class SeaplaneLoads:
    gyradius: Array | None = parameter(
        "The aircraft's, in pitch. By default, a quarter of the whole hull's length.",
        "length",
        example=1.4,
        required=False,
        between=(0.05, 50),
    )
    takeoff_stall_speed: Array | None = parameter(
        "V_S1, with take-off flaps. By default the get-away speed, which errs high.",
        "speed",
        example=27,
        required=False,
        between=(1, 150),
    )
    bow_deadrise_deg: Array | None = parameter(
        "A fifth of the way from the bow to the step. By default that of the lines, or the hull's.",
        "angle",
        example=35,
        required=False,
        between=(1, 80),
    )
    float_volume: Array | None = parameter(
        "Of one float, to its deck.", "volume", example=1.0, required=False, between=(1e-4, 1e3)
    )
    k1_bow: Array = parameter(
        "K1 at the bow's load point.", example=1.4, default=1.4, between=_FACTORS
    )
    k1_stern: Array = parameter(
        "K1 at the stern's load point.", example=0.90625, default=0.90625, between=_FACTORS
    )
    k2_bow: Array = parameter("K2 at the bow.", example=2.0, default=2.0, between=_FACTORS)
    k2_forebody: Array = parameter(
        "K2 in the middle of the forebody.", example=0.75, default=0.75, between=_FACTORS
    )
    k2_step: Array = parameter(
        "K2 just ahead of the step.", example=1.0, default=1.0, between=_FACTORS
    )
    k2_afterbody: Array = parameter(
        "K2 just behind the step.", example=0.5, default=0.5, between=_FACTORS
    )
    k2_sternpost: Array = parameter(
        "K2 at the sternpost.", example=1.0, default=1.0, between=_FACTORS
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="seaplane-loads",
            version=__version__,
            summary="Step, bow and stern landings, bottom pressures and float buoyancy, as "
            "estimates by 14 CFR.",
            citation="14 CFR 23.521–23.537 and 23.751, before Part 23 was rewritten, and "
            "25.521–25.537.",
            provenance=(
                Provenance("checks", "published", "its formulas and figure read at second hand"),
            ),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "step_deadrise_deg",
                low=_LEAST_DEADRISE_DEG,
                label="dead rise at the step",
                source="14 CFR 25.527",
                why="every formula is infinite for a flat bottom",
                remedy="Give the hull some dead rise.",
            )
        ]

    @hookimpl
    def landing_load_factor(self, loading: Loading) -> Array:
        rule = _Rule.of(loading)
        load_factor = rule.landing_on(rule.step_deadrise_deg)
        return np.where(rule.step_deadrise_deg > 0, load_factor, np.nan)

    @hookimpl
    def assess(self, loading: Loading) -> list[Check]:
        if not loading.is_seaplane:
            return []
        rule = _Rule.of(loading)
        details = {"step_deadrise_deg": rule.step_deadrise_deg}
        loads = (*self._landings(loading, rule), *self._pressures(loading, rule))
        return [*(attrs.evolve(each, details=details) for each in loads), *self._buoyancy(loading)]

    def _takeoff_knots(self, loading: Loading) -> Array:
        if self.takeoff_stall_speed is None:
            return np.asarray(loading.getaway_speed / _KNOT)
        return np.asarray(self.takeoff_stall_speed / _KNOT)

    def _bow_deadrise_deg(self, hull: Hull) -> Array:
        if self.bow_deadrise_deg is not None:
            return self.bow_deadrise_deg
        return _deadrise_deg(hull, equations.BOW_LOAD_POINT)

    def _landings(self, loading: Loading, rule: _Rule) -> Iterator[Check]:
        hull, at_the_step = loading.hull, rule.landing_on(rule.step_deadrise_deg)
        note = f"{_LIMIT_LOAD} A load factor is the water's reaction over the weight."
        yield Check("step landing's load factor", at_the_step, note=note)
        if hull.length is not None:
            yield from self._bow_and_stern(loading, rule, note)
        takeoff = equations.takeoff(
            self._takeoff_knots(loading), rule.weight, rule.step_deadrise_deg
        )
        yield Check("take-off's load factor on the wing", takeoff, note=note)
        step_load = at_the_step * rule.weight * _POUND_FORCE
        note = f"{_LIMIT_LOAD} A load is that on one hull or float."
        yield Check("step landing's load", step_load, "force", note=note)
        side_load = equations.side_load(step_load, rule.step_deadrise_deg)
        yield Check("unsymmetrical landing's side load", side_load, "force", note=note)

    def _bow_and_stern(self, loading: Loading, rule: _Rule, note: str) -> Iterator[Check]:
        hull, gyradius = loading.hull, self.gyradius
        if gyradius is None:
            aft = hull.length if hull.afterbody is None else hull.afterbody.length
            gyradius = _USUAL_GYRADIUS * (hull.length + aft)
            note += " The gyradius in pitch is assumed to be a quarter of the whole hull's length."
        if np.isnan(loading.lcg).any():
            note += " The center of gravity is assumed to be over the step."
        lcg = np.nan_to_num(loading.lcg)

        ahead = (equations.BOW_LOAD_POINT * hull.length - lcg) / gyradius
        bow = rule.landing_on(self._bow_deadrise_deg(hull))
        bow = bow * equations.off_the_center(self.k1_bow, ahead)
        yield Check("bow landing's load factor", bow, note=note)
        if hull.afterbody is not None:
            behind = (equations.STERN_LOAD_POINT * hull.afterbody.length + lcg) / gyradius
            stern = rule.landing_on(_afterbody_deadrise_deg(hull, equations.STERN_LOAD_POINT))
            stern = stern * equations.off_the_center(self.k1_stern, behind)
            yield Check("stern landing's load factor", stern, note=note)

    def _pressures(self, loading: Loading, rule: _Rule) -> Iterator[Check]:
        hull = loading.hull
        stations = {
            "at the bow": (self.k2_bow, self._bow_deadrise_deg(hull)),
            "in mid forebody": (self.k2_forebody, _deadrise_deg(hull, 0.5)),
            "ahead of the step": (self.k2_step, rule.step_deadrise_deg),
        }
        if hull.afterbody is not None:
            stations["behind the step"] = self.k2_afterbody, _afterbody_deadrise_deg(hull, 0)
            stations["at the sternpost"] = self.k2_sternpost, _afterbody_deadrise_deg(hull, 1)
        note = f"{_LIMIT_LOAD} The keel's pressure sizes plating; a plain chine has 75% of it."
        for place, (k2, deadrise_deg) in stations.items():
            local = equations.keel_pressure(k2, self._takeoff_knots(loading), deadrise_deg)
            yield Check(f"keel pressure {place}", local * _PSI, "pressure", note=note)
        note = f"{_LIMIT_LOAD} The distributed pressure sizes frames, keel and chines."
        for place, (k2, deadrise_deg) in stations.items():
            spread = equations.distributed_pressure(rule.factor, k2, rule.stall_knots, deadrise_deg)
            yield Check(f"distributed pressure {place}", spread * _PSI, "pressure", note=note)

    def _buoyancy(self, loading: Loading) -> Iterator[Check]:
        floats = _floats(loading.hull)
        needed = equations.FLOAT_BUOYANCY * loading.load / floats / (_FRESH_WATER * G)
        note = f"{_AN_ESTIMATE} A main float needs 80% more buoyancy than its share of the weight."
        if self.float_volume is not None:
            yield Check("float's volume", self.float_volume, "volume", at_least=needed, note=note)
        elif np.any(floats == 2):  # a flying boat's hull is no float
            note += " To check yours, give its float_volume."
            yield Check("volume that each float needs", needed, "volume", note=note)


def _floats(hull: Hull) -> Array:
    return np.asarray(1.0 if hull.hulls is None else hull.hulls)


def _deadrise_deg(hull: Hull, forward: float) -> Array:
    """At a share of the way from the step to the bow."""
    if hull.lines is not None:
        return np.asarray(np.degrees(hull.lines.at(forward * hull.lines.length).deadrise))
    if forward == 0 and hull.transom_deadrise_deg is not None:
        return np.asarray(hull.transom_deadrise_deg)
    return np.asarray(hull.deadrise_deg)


def _afterbody_deadrise_deg(hull: Hull, aft: float) -> Array:
    """At a share of the way from the step to the sternpost."""
    if hull.afterbody is None or (lines := hull.afterbody.lines) is None:
        return _deadrise_deg(hull, 0)
    # A pointed sternpost has no section of its own.
    forward = max(1 - aft, 1 - equations.STERN_LOAD_POINT)
    return np.asarray(np.degrees(lines.at(forward * lines.length).deadrise))
