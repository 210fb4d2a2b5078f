"""A table of towing-tank runs, in SI."""

import functools
from collections.abc import Callable, Mapping, Sequence
from operator import attrgetter
from typing import Any, Literal, TypeAlias

import attrs
import numpy as np

from .constants import G
from .display import listed
from .errors import InputError
from .origin import Origin
from .prism import keel_length_from_mean
from .quantities import declared, within
from .values import (
    ACUTE,
    FINITE,
    FRACTION,
    INCLINE,
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Indices,
    Mask,
    Number,
    Value,
    as_floats,
    common_shape,
    read_only,
)

WITHOUT_GAPS = ("beam", "deadrise_deg", "density", "viscosity", "speed")
TEXTS = ("run", "source", "origin", "note")
MOST_ROWS = 1_000_000
# Given as one text or a list of them, and held as an array with one for each run.
Labels: TypeAlias = Any
DERIVED_DRAFTS = "Drafts are derived from wetted lengths."


@attrs.frozen(eq=False, repr=False, kw_only=True)
class TankTable(Value):
    """Runs of a model, in SI, one array element each. A constant stands for every run.

    NaN is a gap. `moment` is the water's, about the keel at the step. A run with an `lcg` ran
    free to trim, towed level through its center of gravity. `origin` holds an `Origin` for each
    run, and `derived_draft` marks the drafts that were not measured. `assumptions` says what was
    supplied or ignored in making the table. `table[mask]` selects runs.

    The particulars from `bottom_area` on are those of `Hull`, for whole-craft methods. A run with
    a `flap_chord`, `flap_span` and `flap_angle_deg` had trim flaps, and its drag includes theirs.
    """

    beam: Number = attrs.field(metadata=within(POSITIVE, "length"))
    deadrise_deg: Number = attrs.field(metadata=within(ACUTE, "angle"))
    density: Number = attrs.field(metadata=within(POSITIVE, "density"))
    viscosity: Number = attrs.field(metadata=within(POSITIVE, "viscosity"))
    speed: Number = attrs.field(metadata=within(NOT_NEGATIVE, "speed"))
    load: Number = attrs.field(metadata=within(NOT_NEGATIVE, "force"))
    trim_deg: Number = attrs.field(default=np.nan, metadata=within(INCLINE, "angle"))
    drag: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "force"))
    draft: Number = attrs.field(default=np.nan, metadata=within(FINITE, "length"))
    wetted_length: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    keel_length: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    moment: Number = attrs.field(default=np.nan, metadata=within(FINITE, "moment"))
    center_of_pressure: Number = attrs.field(default=np.nan, metadata=within(FINITE, "length"))
    lcg: Number = attrs.field(default=np.nan, metadata=within(FINITE, "length"))
    vcg: Number = attrs.field(default=np.nan, metadata=within(FINITE, "length"))
    length: Number = attrs.field(default=np.nan, metadata=within(POSITIVE, "length"))
    bottom_area: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "area"))
    waterline_length: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    waterline_beam: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    rest_draft: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    wetted_area: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "area"))
    entrance_angle_deg: Number = attrs.field(default=np.nan, metadata=within(ACUTE, "angle"))
    transom_ratio: Number = attrs.field(default=np.nan, metadata=within(FRACTION))
    flap_chord: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    flap_span: Number = attrs.field(default=np.nan, metadata=within(NOT_NEGATIVE, "length"))
    flap_angle_deg: Number = attrs.field(default=np.nan, metadata=within(INCLINE, "angle"))
    derived_draft: Number = False
    run: Labels = None
    source: Labels = "tank table"
    origin: Labels = ""
    note: Labels = ""
    assumptions: tuple[str, ...] = ()

    def __attrs_post_init__(self) -> None:
        columns: dict[str, Number] = {
            name: as_floats(name, getattr(self, name)) for name in DOMAINS
        }
        columns |= {name: np.array(getattr(self, name), object) for name in TEXTS}
        columns["origin"] = np.asarray(np.frompyfunc(_reader(), 1, 1)(columns["origin"]), object)
        columns["derived_draft"] = np.array(self.derived_draft, bool)
        listed_columns = {name: values for name, values in columns.items() if values.ndim}
        shape = common_shape(listed_columns) if listed_columns else (1,)
        if len(shape) > 1 or shape[0] > MOST_ROWS:
            raise InputError(
                f"The columns have shape {shape}.",
                remedy=f"Give flat lists of at most {MOST_ROWS:,} runs.",
            )
        if self.run is None:
            columns["run"] = np.array([f"run {row + 1}" for row in range(shape[0])], object)
        for name, values in columns.items():
            full = values if values.shape == shape else np.broadcast_to(values, shape)
            object.__setattr__(self, name, read_only(full))
        for name, domain in DOMAINS.items():
            values = getattr(self, name)
            good = domain.accepts(values)
            if name not in WITHOUT_GAPS:
                good = good | np.isnan(values)
            if not good.all():
                row = good.argmin()
                raise InputError(
                    f"{self.source[row]}, {self.run[row]}: {name} is {values[row]:g}.",
                    remedy=f"Give {domain.wanted}.",
                )

    def __hash__(self) -> int:
        return hash(self.speed.tobytes())

    def __len__(self) -> int:
        return len(self.speed)

    def __getitem__(self, rows: Mask | Indices | slice | int | list[int]) -> "TankTable":
        return attrs.evolve(self, **{n: getattr(self, n)[rows] for n in _PER_RUN})

    def __repr__(self) -> str:
        return f"<TankTable: {self.title}>"

    @classmethod
    def joined(cls, tables: Sequence["TankTable"]) -> "TankTable":
        """The runs of several tables in one."""
        return cls(
            **{
                name: np.concatenate([getattr(table, name) for table in tables])
                for name in _PER_RUN
            },
            assumptions=tuple(dict.fromkeys(a for table in tables for a in table.assumptions)),
        )

    @property
    def title(self) -> str:
        """The count and sources of the runs, as results name them."""
        made = [word for word in ("simulated", "converted") if self._with_origin(word).any()]
        runs = " ".join([str(len(self)), *made, "run" if len(self) == 1 else "runs"])
        return f"{runs} of {listed(list(dict.fromkeys(map(str, self.source)))) or 'no source'}"

    @property
    def basis(self) -> Literal["measured table", "simulated table"]:
        """What a method built from these runs rests on. One simulated run makes it simulated."""
        return "simulated table" if self._with_origin("simulated").any() else "measured table"

    def _with_origin(self, field: str) -> Mask:
        return np.fromiter(map(attrgetter(field), self.origin), bool, len(self))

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
        """The runs that were converted out of range."""
        return self._with_origin("out_of_range")

    @property
    def with_flaps(self) -> Mask:
        """The runs that had trim flaps."""
        return np.asarray((self.flap_chord > 0) & (self.flap_span > 0))

    def sift(
        self, faults: Mapping[str, Mask | np.bool_]
    ) -> tuple["TankTable", list[tuple[str, str]]]:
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
            draft = filled(self.draft, still * sin, DERIVED_DRAFTS)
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
            self,
            draft=draft,
            derived_draft=self.derived_draft | (np.isnan(self.draft) & np.isfinite(draft)),
            moment=moment,
            center_of_pressure=center,
            assumptions=tuple(notes),
        )


COLUMNS = declared(TankTable)
DOMAINS = {name: column.domain for name, column in COLUMNS.items()}
_PER_RUN = (*DOMAINS, *TEXTS, "derived_draft")


def _reader() -> Callable[[object], Origin]:
    """`Origin.read`, once for each different text: a million runs may share one."""
    read = functools.cache(Origin.read)
    return lambda text: text if isinstance(text, Origin) else read(str(text))


def _without_wave_rise(aspect: Array) -> Array:
    """A flat plate's length below still water, in beams (Savitsky 1964, eq. 1, inverted)."""
    return np.where(aspect < 1.3, (1.6 - np.sqrt(2.56 - 1.2 * aspect)) / 0.6, aspect - 0.3)
