"""The measured curves against C_V²/C_Delta, from which the method reads."""

import functools
import itertools
from collections.abc import Sequence

import attrs
import numpy as np
from numpy.typing import NDArray

from planing import TankTable
from planing.fairing import Fairing, series
from planing.hooks import Array, Point
from planing.physics import at_least, at_most

from . import equations
from .buoyancy import SMALL_SHARE, buoyant_share, estimated_draft_ratio

NEEDS = "drag, moment or draft at several speeds or loads for a fixed trim"
# Buoyant runs and planing ones are read apart if their speeds differ by this factor.
_APART = 2
# Where buoyancy is large the arm changes little with speed, so linear theory would leave no trim
# to balance at. It also falls as trim to this power, as a floating wedge's wetted length does.
_FLOATING_ARM_POWER = 0.5


@attrs.frozen(eq=False)
class Curves:
    """Each curve is against C_V²/C_Delta, and scaled by trim τ so that trims blend well.

    Where runs are lacking, linear theory bridges the gap: τ C_V²/C_Delta fixes the wetted length.

    Attributes:
        friction: (drag/load − tan τ) τ. It has a minimum, so it is held, not extrapolated.
        arm: moment / (load × beam), times τ to `arm_power`.
        draft, depth: draft / (beam sin τ), as measured and as estimated for the buoyancy check.
        wetted_length: in beams.
        test_buoyancy: the buoyant share of the load in the runs.
    """

    runs: TankTable
    friction: Fairing
    arm: Fairing
    arm_power: float
    draft: Fairing
    wetted_length: Fairing
    depth: Fairing
    test_buoyancy: Fairing

    def without(self, deadrise_deg: float | None) -> "Curves":
        fields = attrs.asdict(self, recurse=False).items()
        fairings = {
            n: each.without(deadrise_deg) for n, each in fields if isinstance(each, Fairing)
        }
        return attrs.evolve(self, **fairings)  # type: ignore[arg-type]

    def read(self, name: str, where: tuple[Array, Array, Array]) -> Array:
        """A curve at a dead rise and trim in degrees and a C_V²/C_Delta."""
        value: Array = getattr(self, name)(*where)
        if name == "arm" and self.arm_power:
            return value / np.radians(where[1]) ** self.arm_power
        return value


@attrs.frozen(eq=False)
class Model:
    """One set of curves, or two: buoyant runs, and far faster ones in pure planing.

    His rule does not carry one kind to the other, so a curve through both would miss both.
    """

    runs: TankTable
    left_out: list[tuple[str, str]]
    sets: Sequence[Curves]

    def gives(self, name: str) -> bool:
        return any(getattr(each, name) for each in self.sets)

    @property
    def usable(self) -> bool:
        return any(map(self.gives, ("friction", "arm", "draft")))

    @functools.cached_property
    def _gap(self) -> tuple[float, float]:
        """Its middle third, in 1/C_V, so that near either set the other has no say."""
        slow, fast = (1 / each.runs.speed_coefficient for each in self.sets)
        third = (slow.min() - fast.max()) / 3
        return slow.min() - third, fast.max() + third

    def read(self, name: str, point: Point) -> Array:
        """A curve of `Curves`. Two sets are blended in 1/C_V across the gap between them."""
        ratio = equations.speed_load_ratio(point.dynamic_pressure, point.beam, point.load)
        where = point.deadrise_deg, point.trim_deg, ratio
        values = [each.read(name, where) for each in self.sets if getattr(each, name)]
        if len(values) < 2:
            return values[0] if values else np.full_like(ratio, np.nan)[()]
        slow, fast = self._gap
        share = at_most(at_least((1 / point.speed_coefficient - slow) / (fast - slow), 0.0), 1.0)
        return values[0] + share * (values[1] - values[0])  # type: ignore[no-any-return]

    def errors(self, points: Point, without: float | None) -> dict[str, Array]:
        runs, trim = self.runs, points.trim
        model = attrs.evolve(self, sets=[each.without(without) for each in self.sets])

        def read(name: str) -> Array:
            return model.read(name, points)

        return {
            "drag": runs.load * (np.tan(trim) + read("friction") / trim) / runs.drag - 1,
            "moment": runs.load * runs.beam * read("arm") / runs.moment - 1,
            "draft": runs.beam * np.sin(trim) * read("draft") / _positive(runs.draft) - 1,
            "wetted_length": runs.beam * read("wetted_length") / _positive(runs.wetted_length) - 1,
        }


def speed_load_ratio(runs: TankTable) -> Array:
    return equations.speed_load_ratio(runs.density * runs.speed**2 / 2, runs.beam, runs.load)


def faired(table: TankTable) -> Model:
    runs = table.completed()
    runs, left_out = runs.sift(
        {
            "no load, trim or speed": ~((runs.load > 0) & (runs.trim_deg > 0) & (runs.speed > 0)),
            "converted out of range": runs.misconverted,
            "no drag, moment or draft": np.isnan([runs.drag, runs.moment, runs.draft]).all(axis=0),
        }
    )
    alone = _off_any_curve(runs)
    runs, scattered = runs.sift({"no trim at this dead rise has a curve of runs": alone})
    return Model(runs, left_out + scattered, [_curves(each) for each in _sets(runs)])


def _sets(runs: TankTable) -> list[TankTable]:
    """Parted at a wide gap in speed, if all runs below it are buoyant and most above are not."""
    speeds, buoyant = runs.speed_coefficient, _test_buoyancy(runs) > SMALL_SHARE
    for before, after in itertools.pairwise(np.sort(speeds)):
        slow = speeds <= before
        if after > _APART * before and buoyant[slow].all() and buoyant[~slow].mean() < 0.5:
            sets = [runs[slow], runs[~slow]]
            if not any(_off_any_curve(each).all() for each in sets):
                return sets
    return [runs]


def _off_any_curve(runs: TankTable) -> NDArray[np.bool_]:
    ratio, alone, groups = speed_load_ratio(runs), np.ones(len(runs), bool), list(series(runs))
    curved = {deadrise for deadrise, _, rows in groups if np.ptp(np.log(ratio[rows])) > 0.05}
    for deadrise, _, rows in groups:
        alone[rows] = deadrise not in curved
    return alone


def _test_buoyancy(runs: TankTable) -> Array:
    angles = np.radians(runs.trim_deg), np.radians(runs.deadrise_deg)
    return buoyant_share(estimated_draft_ratio(runs), *angles, runs.load_coefficient)


def _positive(values: Array) -> Array:
    return np.where(values > 0, values, np.nan)


def _curves(runs: TankTable) -> Curves:
    trim, groups = np.radians(runs.trim_deg), list(series(runs))
    abscissa = speed_load_ratio(runs)

    def points(values: Array) -> dict[tuple[float, float], tuple[Array, Array]]:
        return {(hull, angle): (abscissa[rows], values[rows]) for hull, angle, rows in groups}

    def through(values: Array, trend: float | None = None, hold: bool = False) -> Fairing:
        return Fairing.through(
            points(values), trend=trend, hold=hold, trim_power=1, blend=True, smooth=True
        )

    share = _test_buoyancy(runs)
    floating = 2 * (share > SMALL_SHARE).sum() > len(runs)
    arm_power = _FLOATING_ARM_POWER if floating else 0.0
    return Curves(
        runs=runs,
        friction=through((runs.drag / runs.load - np.tan(trim)) * trim, hold=True),
        arm=through(runs.moment / (runs.load * runs.beam) * trim**arm_power),
        arm_power=arm_power,
        draft=through(_positive(runs.draft) / (runs.beam * np.sin(trim)), trend=-1),
        wetted_length=through(_positive(runs.wetted_length) / runs.beam, trend=-1),
        depth=through(estimated_draft_ratio(runs) / np.sin(trim), trend=-1),
        test_buoyancy=Fairing.through(points(share), hold=True, blend=True, smooth=True),
    )
