"""The data that the optional hooks take and return. The framework prints and plots it."""

from collections.abc import Sequence
from typing import Literal

import attrs
import numpy as np

from .._model.loads import Wing
from .._model.quantities import Column, checking, within
from .._model.values import FINITE, POSITIVE, Array, Number, Value
from ._limit import Limit


@attrs.frozen(eq=False)
class Table:
    """Rows of SI numbers and text."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[object]]


@attrs.frozen(eq=False)
class Series:
    """A line or a set of points, in SI. Series with the same label share a color."""

    label: str
    x: Array
    y: Array
    style: Literal["line", "points"] = "line"


@attrs.frozen(eq=False)
class Chart:
    """Series on one pair of axes."""

    title: str
    x: Column
    y: Column
    series: Sequence[Series]


@attrs.frozen(eq=False, repr=False)
class Reduction:
    """A tank table as a method reads it. The first table holds the main result.

    `left_out` pairs each run that the method did not use with the reason.
    """

    tables: Sequence[Table]
    charts: Sequence[Chart] = ()
    notes: Sequence[str] = ()
    left_out: Sequence[tuple[str, str]] = ()

    def __repr__(self) -> str:
        titles = ", ".join(table.title for table in self.tables)
        return f"<Reduction: {titles}; {len(self.left_out)} runs left out>"


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class LoadSchedule(Value):
    """The load on the water against speed: a weight in N, less the lift of a wing if any."""

    weight: Number = attrs.field(metadata=within(POSITIVE, "force", called="load"))
    getaway_speed: Number = attrs.field(default=None, metadata=within(POSITIVE))
    head_wind: Number = attrs.field(default=0.0, metadata=within(FINITE))

    def __call__(self, speed: Array) -> Number:
        if self.getaway_speed is None:
            return self.weight * np.ones_like(speed)
        wing = Wing(getaway_speed=self.getaway_speed)
        return self.weight * (1 - wing.share(speed + self.head_wind))


@attrs.frozen(eq=False, kw_only=True)
class Impact:
    """The water's reaction normal to the keel during a step landing, at one draft.

    With V_n the velocity normal to the keel, the force in N is

        gravity_factor (added_mass dV_n/dt + momentum V_n²) + steady_flow V_n² + buoyancy

    `chine_draft` is the draft at which the chines wet. `limits` are those that hold for a
    landing, beyond the method's own.
    """

    added_mass: Array
    momentum: Array
    steady_flow: Number = 0.0
    buoyancy: Number = 0.0
    gravity_factor: Number = 1.0
    chine_draft: Number = np.inf
    limits: tuple[Limit, ...] = ()


@attrs.frozen(eq=False, kw_only=True)
class Porpoising:
    """The trim above which a hull porpoises, and where that rule is in range."""

    trim_deg: Array
    in_range: Number
    range: str
    source: str
