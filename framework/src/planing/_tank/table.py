"""A table of towing-tank runs, in SI."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

import attrs
import numpy as np

from .._display import listed
from .._errors import InputError
from .._values import (
    ACUTE,
    FINITE,
    INCLINE,
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Domain,
    Mask,
    Value,
    as_floats,
    common_shape,
    read_only,
)
from ..physics import G, keel_length_from_mean

DOMAINS: dict[str, Domain] = {
    "beam": POSITIVE,
    "deadrise_deg": ACUTE,
    "density": POSITIVE,
    "viscosity": POSITIVE,
    "speed": NOT_NEGATIVE,
    "load": NOT_NEGATIVE,
    "trim_deg": INCLINE,
    "drag": NOT_NEGATIVE,
    "draft": FINITE,
    "wetted_length": NOT_NEGATIVE,
    "keel_length": NOT_NEGATIVE,
    "moment": FINITE,
    "center_of_pressure": FINITE,
    "lcg": FINITE,
    "vcg": FINITE,
    "length": POSITIVE,
}
WITHOUT_GAPS = ("beam", "deadrise_deg", "density", "viscosity", "speed")
TEXTS = ("run", "source", "origin", "note")
MOST_ROWS = 1_000_000


@attrs.frozen(eq=False, repr=False, kw_only=True)
class TankTable(Value):
    """Runs of a prismatic model, one array element each. A constant stands for every run.

    NaN is a gap. `moment` is the water's, about the keel at the step. A run with an `lcg` ran
    free to trim, towed level through its center of gravity. `origin` starts with "simulated" or
    "converted" for a run that was not measured as it stands. `assumptions` says what was
    supplied or ignored in making the table. `table[mask]` selects runs.
    """

    beam: Any
    deadrise_deg: Any
    density: Any
    viscosity: Any
    speed: Any
    load: Any
    trim_deg: Any = np.nan
    drag: Any = np.nan
    draft: Any = np.nan
    wetted_length: Any = np.nan
    keel_length: Any = np.nan
    moment: Any = np.nan
    center_of_pressure: Any = np.nan
    lcg: Any = np.nan
    vcg: Any = np.nan
    length: Any = np.nan
    run: Any = None
    source: Any = "tank table"
    origin: Any = ""
    note: Any = ""
    assumptions: tuple[str, ...] = ()

    def __attrs_post_init__(self) -> None:
        columns: dict[str, Any] = {name: as_floats(name, getattr(self, name)) for name in DOMAINS}
        columns |= {name: np.array(getattr(self, name), object) for name in TEXTS}
        shapes = {values.shape for values in columns.values()} - {()} or {(1,)}
        shape = (
            shapes.pop()
            if len(shapes) == 1
            else common_shape({n: v for n, v in columns.items() if v.ndim})
        )
        if len(shape) > 1 or shape[0] > MOST_ROWS:
            raise InputError(
                f"The columns have shape {shape}. Give flat lists of at most {MOST_ROWS:,} runs."
            )
        if self.run is None:
            columns["run"] = np.array([f"run {row + 1}" for row in range(shape[0])], object)
        for name, values in columns.items():
            full = values if values.shape == shape else np.broadcast_to(values, shape)
            object.__setattr__(self, name, read_only(full))
        for name, domain in DOMAINS.items():
            values = getattr(self, name)
            good = (
                domain.accepts(values)
                if name in WITHOUT_GAPS
                else domain.accepts(values) | np.isnan(values)
            )
            if not good.all():
                row = good.argmin()
                raise InputError(
                    f"{self.source[row]}, {self.run[row]}: {name} is {values[row]:g}. "
                    f"Give {domain.wanted}."
                )

    def __hash__(self) -> int:
        return hash(self.speed.tobytes())

    def __len__(self) -> int:
        return len(self.speed)

    def __getitem__(self, rows: Any) -> "TankTable":
        return attrs.evolve(self, **{n: getattr(self, n)[rows] for n in (*DOMAINS, *TEXTS)})

    def __repr__(self) -> str:
        return f"<TankTable: {self.title}>"

    @classmethod
    def joined(cls, tables: Sequence["TankTable"]) -> "TankTable":
        """The runs of several tables in one."""
        names = (*DOMAINS, *TEXTS)
        return cls(
            **{name: np.concatenate([getattr(table, name) for table in tables]) for name in names},
            assumptions=tuple(dict.fromkeys(a for table in tables for a in table.assumptions)),
        )

    @property
    def title(self) -> str:
        """The count and sources of the runs, as results name them."""
        made = [word for word in ("simulated", "converted") if self._has_origin(word)]
        runs = " ".join([str(len(self)), *made, "run" if len(self) == 1 else "runs"])
        return f"{runs} of {listed(list(dict.fromkeys(map(str, self.source)))) or 'no source'}"

    @property
    def basis(self) -> Literal["measured table", "simulated table"]:
        return "simulated table" if self._has_origin("simulated") else "measured table"

    def _has_origin(self, word: str) -> bool:
        return any(word in str(origin).lower() for origin in set(self.origin))

    @property
    def speed_coefficient(self) -> Array:
        """C_V = V / √(g b)."""
        return np.asarray(self.speed / np.sqrt(G * self.beam))

    @property
    def load_coefficient(self) -> Array:
        """C_Delta = load / (ρ g b³)."""
        return np.asarray(self.load / (self.density * G * self.beam**3))

    @property
    def misconverted(self) -> Mask:
        """The runs whose `origin` says that they were converted out of range."""
        marked = [origin for origin in set(self.origin) if "out of range" in str(origin)]
        return np.isin(self.origin, marked)

    def sift(self, faults: Mapping[str, Any]) -> tuple["TankTable", list[tuple[str, str]]]:
        """The runs that no mask marks, and the name of each other run with its first reason."""
        kept = np.ones(len(self), bool)
        left_out = []
        for reason, marked in faults.items():
            rows = np.flatnonzero(kept & marked)
            left_out += [(f"{self.source[row]}, {self.run[row]}", reason) for row in rows]
            kept[rows] = False
        return self[kept] if left_out else self, left_out

    def completed(self) -> "TankTable":
        """A copy with the gaps filled that geometry and statics can fill, and a note of each."""
        notes = list(self.assumptions)

        def filled(given: Array, derived: Array, note: str = "") -> Array:
            gaps = np.isnan(given) & np.isfinite(derived)
            if note and gaps.any() and note not in notes:
                notes.append(note)
            return np.where(gaps, derived, given)

        trim, deadrise = np.radians(self.trim_deg), np.radians(self.deadrise_deg)
        sin, cos = np.sin(trim), np.cos(trim)
        with np.errstate(all="ignore"):
            keel = filled(
                self.keel_length,
                keel_length_from_mean(self.wetted_length, self.beam, trim, deadrise),
            )
            still = np.where(deadrise == 0, self.beam * _without_wave_rise(keel / self.beam), keel)
            draft = filled(self.draft, still * sin, "Drafts are derived from wetted lengths.")
            normal = filled(self.load * cos + self.drag * sin, self.load / cos)
            friction = np.where(
                np.isnan(self.vcg), 0, self.vcg * (self.drag * cos - self.load * sin)
            )
            moment = filled(self.moment, self.center_of_pressure * normal)
            moment = filled(
                moment,
                self.lcg * normal + np.where(self.vcg == 0, 0, friction),
                "Moments of free-running models are derived from their centers of gravity.",
            )
            center = filled(self.center_of_pressure, moment / normal)
        return attrs.evolve(
            self, draft=draft, moment=moment, center_of_pressure=center, assumptions=tuple(notes)
        )


def _without_wave_rise(aspect: Array) -> Array:
    """A flat plate's length below still water, in beams (Savitsky 1964, eq. 1, inverted)."""
    return np.where(aspect < 1.3, (1.6 - np.sqrt(2.56 - 1.2 * aspect)) / 0.6, aspect - 0.3)
