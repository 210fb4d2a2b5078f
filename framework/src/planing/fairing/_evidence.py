"""What a table method's runs support: its limits and provenance, point by point."""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from typing import TypeAlias

import attrs
import numpy as np

from .._model.tank_table import TankTable
from .._model.values import Array, Mask, Number
from ..hooks import Limit, Point, Provenance
from ._limits import POSITIVE_FRICTION, SMOOTH_HULL
from ._neighborhood import Neighborhood, place
from ._series import SAME_DEADRISE_DEG, clusters, setting

Errors: TypeAlias = Callable[[Point, float | None], Mapping[str, Array]]

_MOST_ERROR = 0.15
# Over a factor of 3 in Reynolds number, a hull twice the model's size, friction changes by a sixth.
# That error adds to the misfit, so the factor shrinks as the misfit uses up _MOST_ERROR.
_LEAST_FACTOR, _MOST_FACTOR = 1.5, 3
_DEADRISE_REACH_DEG = 5
_SOURCE = "the runs used"
_WHOLE = ("drag", "lift")


@attrs.frozen(eq=False)
class _Support:
    """The runs that have one quantity.

    Attributes:
        values: for each of those runs, ln Reynolds number on the beam, then its squared error.
        blend_errors: the rms error at each inner dead rise when it is left out.
        spans: the ranges of dead rise that were tested, or in which blending works.
    """

    rows: Mask
    near: Neighborhood
    values: Array
    deadrises: list[float]
    blend_errors: dict[float, float]
    spans: list[tuple[float, float]]


@attrs.frozen(eq=False)
class Evidence:
    """The runs behind each quantity of a table method, and how well its curves meet them.

    A point is in range within one step of the runs that have the quantity, where the curves meet
    those runs, and at a dead rise that was tested or to which blending is shown to work. Return
    `limits` from `validity_range`, and put `details` in the `Forces`.
    """

    runs: TankTable
    _supports: dict[str, _Support]

    @classmethod
    def of(cls, runs: TankTable, errors: Errors) -> "Evidence":
        """`errors(points, without)` gives predicted / measured − 1 at every run, by quantity.

        It is NaN where a run lacks the quantity. `without` is a dead rise whose runs the curves
        must not use, or None.
        """
        points = _points_of(runs)
        found = functools.cache(lambda without: errors(points, without))
        nearby: dict[bytes, Neighborhood] = {}

        def around(rows: Mask) -> Neighborhood:
            if (key := rows.tobytes()) not in nearby:
                nearby[key] = Neighborhood.of(_points_of(runs[rows]))
            return nearby[key]

        with np.errstate(all="ignore"):
            supports = {
                name: _support(points, around, lambda without, name=name: found(without)[name])  # type: ignore[misc]
                for name, own in found(None).items()
                if np.isfinite(own).any()
            }
        return cls(runs, supports)

    @property
    def blend_errors(self) -> dict[str, dict[float, float]]:
        """For each quantity, the rms error at each inner dead rise when it is left out."""
        return {name: each.blend_errors for name, each in self._supports.items()}

    def distance(self, quantity: str, point: Point, load: Array) -> Number:
        """The steps to the nearest runs that have `quantity`. One step is in range.

        A step is 5° of dead rise, a factor of 1.25 in trim or lift coefficient, or 0.05 in 1/C_V.
        """
        return self._supports[quantity].near.distance(place(point, load))

    def limits(self, needs: str, *, model_friction: bool) -> list[Limit]:
        """`needs` names the columns to supply. `model_friction` says that none is rescaled."""
        least, most = float(self.runs.deadrise_deg.min()), float(self.runs.deadrise_deg.max())
        reach = Limit(
            "deadrise_deg",
            least - _DEADRISE_REACH_DEG if least > _DEADRISE_REACH_DEG else -math.inf,
            most + _DEADRISE_REACH_DEG,
            source=_SOURCE,
            why="no runs fit this hull",
            remedy=f"Supply a tank table at this dead rise with {needs} "
            "(--tank, or the option tank).",
            fade=2,
        )
        scale = Limit(
            "beam_reynolds",
            "least_reynolds",
            "greatest_reynolds",
            source=f"the nearest runs, within a factor of {_LEAST_FACTOR} to {_MOST_FACTOR}",
            why="the model's friction is not rescaled, so a much larger hull gets too much drag",
        )
        own = [limit for name in self._supports for limit in self._limits_on(name)]
        limits = [reach, *own]
        if "drag" in self._supports:
            limits.append(POSITIVE_FRICTION)
            if model_friction:
                limits += [scale, SMOOTH_HULL]
        return limits

    def _limits_on(self, name: str) -> Iterator[Limit]:
        own, main = self._supports[name], self._supports[self._main]
        word = name.replace("_", " ")
        only = () if name in _WHOLE or own is main else (name,)
        limit = functools.partial(Limit, source=_SOURCE, only=only)
        # What the main quantity's limit already implies is not said twice.
        if own is main or (main.rows & ~own.rows).any():
            yield limit(
                f"{name}_distance",
                high=1,
                label=f"steps from the runs with a {word}",
                why="no run is near in trim, dead rise, speed and load together",
                fade=0.5,
            )
        if own is main or own.spans != main.spans:
            served = ", ".join("–".join(f"{b:g}" for b in sorted({*s})) + "°" for s in own.spans)
            yield limit(
                f"{name}_untested_deg",
                high=SAME_DEADRISE_DEG,
                label=f"dead rise away from {served}",
                why=f"the {word} was not tested there, nor is blending shown to work",
                fade=2,
            )
        yield limit(
            f"{name}_misfit",
            high=_MOST_ERROR,
            label=f"rms misfit in {word}",
            why="the curves miss the nearest runs",
            fade=0.05,
        )

    @property
    def _main(self) -> str:
        """The quantity whose runs decide the range of the whole point."""
        return next(name for name in (*_WHOLE, *self._supports) if name in self._supports)

    def provenance(
        self, quantity: str, how: str = "", where: str | None = None
    ) -> list[Provenance]:
        """Entries that count the runs with `quantity`, and call it derived away from them.

        `how` follows their title. If a `where` is given, only its entry is returned.
        """
        if quantity not in self._supports:
            return []
        title, basis = self._title(quantity) + how, self.runs.basis
        entries = [Provenance(quantity, basis, title, where)]
        # A simulated table keeps its name everywhere, or it would pass for evidence.
        if where is None and basis == "measured table":
            entries += [
                Provenance(quantity, "derived", f"{words} {title}", f"{quantity}_{condition}")
                for condition, words in (
                    ("blended", "carried across dead rise from"),
                    ("far", "extrapolated far from"),
                )
            ]
        return entries

    def _title(self, quantity: str) -> str:
        return self.runs[self._supports[quantity].rows].title

    def details(self, point: Point, load: Array) -> Mapping[str, Callable[[], Number]]:
        """What `limits` and `provenance` read. Nothing is worked out until it is asked for."""
        reading = _Reading(self._supports, point, load)
        return {key: functools.partial(read, reading, name) for key, read, name in self._keys}

    @functools.cached_property
    def _keys(self) -> list[tuple[str, Callable[["_Reading", str], Number], str]]:
        each = _Reading.distance, _Reading.misfit, _Reading.untested_deg
        scale = _Reading.least_reynolds, _Reading.greatest_reynolds
        return [
            *(
                (f"{name}_{read.__name__}", read, name)
                for name in self._supports
                for read in (*each, _Reading.far, _Reading.blended)
            ),
            *((read.__name__, read, self._main) for read in scale),
        ]


@attrs.frozen(eq=False)
class _Reading:
    """The evidence at some points. Quantities that share their runs share one survey."""

    supports: dict[str, _Support]
    point: Point
    load: Array
    _surveys: dict[str, tuple[Number, Number, Number]] = attrs.field(factory=dict)

    def _survey(self, name: str) -> tuple[Number, Number, Number]:
        """The distance, and the nearest runs' ln Reynolds number and mean squared error."""
        if name not in self._surveys:
            near = self.supports[name].near
            kin = {n: each.values for n, each in self.supports.items() if each.near is near}
            distance, means = near.survey(place(self.point, self.load), np.vstack([*kin.values()]))
            for index, each in enumerate(kin):
                self._surveys[each] = distance, means[2 * index], means[2 * index + 1]
        return self._surveys[name]

    def distance(self, name: str) -> Number:
        return self._survey(name)[0]

    def far(self, name: str) -> Number:
        return self.distance(name) > 1

    def misfit(self, name: str) -> Number:
        return np.sqrt(self._survey(name)[2])

    def _factor(self, name: str) -> Number:
        return np.maximum(_MOST_FACTOR ** (1 - self.misfit(name) / _MOST_ERROR), _LEAST_FACTOR)

    def least_reynolds(self, name: str) -> Number:
        return np.exp(self._survey(name)[1]) / self._factor(name)

    def greatest_reynolds(self, name: str) -> Number:
        return np.exp(self._survey(name)[1]) * self._factor(name)

    def untested_deg(self, name: str) -> Number:
        return _outside(self.point.deadrise_deg, self.supports[name].spans)

    def blended(self, name: str) -> Number:
        tested = [(each, each) for each in self.supports[name].deadrises]
        return _outside(self.point.deadrise_deg, tested) > SAME_DEADRISE_DEG


def _points_of(runs: TankTable) -> Point:
    return Point(
        runs.beam, runs.deadrise_deg, np.zeros(len(runs)), runs.density, runs.viscosity,
        runs.speed, runs.trim_deg, runs.draft, runs.load,
    )  # fmt: skip


def _outside(value: Array, spans: list[tuple[float, float]]) -> Number:
    gaps = (abs(value - (low + high) / 2) - (high - low) / 2 for low, high in spans)
    return np.maximum(functools.reduce(np.minimum, gaps), 0)


def _support(
    points: Point, around: Callable[[Mask], Neighborhood], errors: Callable[[float | None], Array]
) -> _Support:
    rows = np.isfinite(errors(None))
    hulls = {}
    for group in clusters(points.deadrise_deg[rows], SAME_DEADRISE_DEG):
        members = np.flatnonzero(rows)[group]
        hulls[setting(points.deadrise_deg[members])] = members
    deadrises, places, blend_errors = list(hulls), place(points, points.load), {}
    for before, inner, after in zip(deadrises, deadrises[1:], deadrises[2:], strict=False):
        # Only a run whose like was tested on both sides tells of blending, and of nothing else.
        fair = hulls[inner]
        for side in (before, after):
            moved = places[:, fair]
            moved[0] = places[0, hulls[side][0]]
            fair = fair[around(np.isin(np.arange(len(rows)), hulls[side])).distance(moved) <= 1]
        if fair.size and np.isfinite(left_out := errors(inner)[fair]).all():
            blend_errors[inner] = float(np.sqrt(np.mean(left_out**2)))
    spans = [(deadrises[0], deadrises[0])]
    for low, high in itertools.pairwise(deadrises):
        shown = [blend_errors[end] for end in (low, high) if end in blend_errors]
        works = bool(shown) and max(shown) <= _MOST_ERROR
        spans.append((spans.pop()[0] if works else high, high))
    reynolds = points.speed * points.beam / points.viscosity
    values = np.array([np.log(reynolds), np.minimum(errors(None) ** 2, 1)])[:, rows]
    return _Support(rows, around(rows), values, deadrises, blend_errors, spans)
