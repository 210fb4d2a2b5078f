"""The columns of a table of offsets, as a keel and a chine at stations, in meters."""

from typing import NamedTuple

import attrs
import numpy as np

from ..._model.errors import Field, InputError
from ..._model.values import Array, Indices, Texts
from ..sheets.layout import Layout
from ..sheets.vocabulary import Header, Lexicon
from ..units.names import in_si

_LENGTHS = {
    "from_bow": (
        "distance from bow, from bow, x from bow, distance from stem, distance aft of bow, "
        "distance from fp, aft of fp, distance to fp"
    ),
    "from_transom": (
        "distance from transom, from transom, x from transom, distance from stern, distance from "
        "step, distance from ap, forward of transom"
    ),
    "x": "x, distance, position, station position, station x, long pos, longitudinal position",
    "keel_height": "keel height, height of keel, keel z, z keel, zk, keel rise, keel above base",
    "keel_depth": "keel depth, depth of keel, keel below base",
    "chine_height": "chine height, height of chine, chine z, z chine, zc, chine above base",
    "chine_depth": "chine depth, depth of chine, chine below base",
    "half_beam": ("chine half-breadth, chine half-beam, chine half-width, chine y, y chine, yc"),
    "chine_beam": "chine beam, chine breadth, chine width",
}
LEXICON = Lexicon(
    kinds=dict.fromkeys(_LENGTHS, "length") | {"deadrise_deg": "angle", "station": None},
    names=_LENGTHS
    | {"deadrise_deg": "deadrise, deadrise angle", "station": "station, sta, stn, frame"},
    # These may be the sheer's, so they give way to a column that names the chine.
    symbols={"half_beam": "half-breadth, half-beam, half-width", "chine_beam": "beam, breadth"},
    worded_lengths=True,
    one_sheet="Keep one, or save it as CSV.",
    example="distance from transom [m], keel height [m], chine half-breadth [m], chine height [m]",
)
_MOST_STATIONS = 2000
_SLENDEREST_BOAT = 5.5  # in beams; beyond it, a width is as likely to be a half-breadth


class Stations(NamedTuple):
    """`names` say where each is in the file, as in "row 7". Heights are up from any level."""

    names: Texts
    x: Array
    keel: Array
    half_beam: Array
    chine: Array

    def taken(self, places: Indices | slice) -> "Stations":
        return Stations._make(each[places] for each in self)


class Offsets(NamedTuple):
    """The stations in order of x, which is measured as the `distance` column says."""

    stations: Stations
    distance: Header
    notes: list[str]
    doubts: list[str]


@attrs.frozen(eq=False)
class _Column:
    header: Header
    values: Array

    @property
    def name(self) -> str | None:
        return self.header.column


def offsets_in(written: Layout, station_word: str, unit: str | None) -> Offsets:
    """`station_word` is what each station is in the file: a row or a column."""
    if not 2 <= len(written.rows) <= _MOST_STATIONS:
        raise InputError(
            f"it has {len(written.rows)} stations.", remedy=f"Give 2 to {_MOST_STATIONS}."
        )
    names = np.array([f"{station_word} {number}" for number in written.rows], object)
    distance = _column(written, unit, from_transom=1, from_bow=-1, x=1)
    if (blank := np.isnan(distance.values)).any():
        raise InputError(f"{names[blank.argmax()]} has no distance.", remedy="Fill it in.")
    keel = _column(written, unit, keel_height=1, keel_depth=-1)
    width = _column(written, unit, half_beam=1, chine_beam=0.5)
    chine = _column(written, unit, chine_height=1, chine_depth=-1, deadrise_deg=1)
    if (keel.name, chine.name) in (("keel_depth", "chine_height"), ("keel_height", "chine_depth")):
        raise InputError(
            "it has one height and one depth, so they may not share a base line.",
            remedy="Give both alike.",
        )

    stations = Stations(names, distance.values, keel.values, width.values, chine.values)
    stations, notes = stations.taken(np.argsort(stations.x, kind="stable")), list(written.notes)
    has_angles = chine.name == "deadrise_deg"
    _close_the_stem(stations, chine_is_a_height=not has_angles)
    stations = stations._replace(
        keel=_filled(stations.keel, keel.header, stations, notes),
        half_beam=_filled(stations.half_beam, width.header, stations, notes),
        chine=_filled(stations.chine, chine.header, stations, notes),
    )
    if has_angles:
        rise = stations.half_beam * np.tan(np.radians(stations.chine))
        stations = stations._replace(chine=stations.keel + rise)

    used = {each.name for each in (distance, keel, width, chine)}
    for name, header in written.headers.items():
        if header.kind and name not in used:
            notes.append(f"Column {header.text!r} is not used.")
    length_over_beam = np.ptp(stations.x) / (2 * stations.half_beam.max())
    doubts = _doubts_of_the_width(width.header, length_over_beam)
    return Offsets(stations, distance.header, notes, doubts)


def _column(written: Layout, unit: str | None, **factors: float) -> _Column:
    """The most plainly named of these columns that the table has, in SI, times its factor."""
    present = [name for name in factors if name in written.columns]
    if not present:
        wanted = " or ".join(repr(LEXICON.names[name].partition(",")[0]) for name in factors)
        raise InputError(
            f"there is no column {wanted}. {' '.join(written.notes)}".strip(), remedy="Add one."
        )
    name = max(present, key=lambda name: written.headers[name].rank)
    return _Column(written.headers[name], factors[name] * _in_si(written, name, unit))


def _filled(values: Array, header: Header, stations: Stations, notes: list[str]) -> Array:
    gaps = np.isnan(values)
    for end in (0, -1):
        if gaps[end]:
            raise InputError(
                f"{stations.names[end]} is an end, and has no {header.text!r}.",
                remedy="Fill it in.",
            )
    if gaps.any():
        notes.append(f"Gaps in {header.text!r} are filled by straight lines.")
    return np.where(gaps, np.interp(stations.x, stations.x[~gaps], values[~gaps]), values)


def _close_the_stem(stations: Stations, chine_is_a_height: bool) -> None:
    """In place. Plans leave a dash where the chine has run into the stem."""
    keel, half_beam, chine = stations.keel, stations.half_beam, stations.chine
    if np.isnan(half_beam).all():
        return
    for end, beside in ((0, 1), (-1, -2)):
        narrowing = half_beam[beside] < 0.85 * np.nanmax(half_beam)
        if narrowing and np.isnan(half_beam[end]):
            half_beam[end] = 0
        pointed = narrowing and half_beam[end] < 0.1 * np.nanmax(half_beam)
        if pointed and np.isnan(chine[end]):
            chine[end] = keel[end] if chine_is_a_height else chine[beside]
        if pointed and np.isnan(keel[end]) and chine_is_a_height:
            keel[end] = chine[end]


def _doubts_of_the_width(header: Header, length_over_beam: float) -> list[str]:
    """Plans use "width" both for the beam and for half of it."""
    if header.column != "chine_beam" or "width" not in header.name.lower():
        return []
    doubt = "though it may be half"
    if length_over_beam > _SLENDEREST_BOAT:
        doubt = f"which makes the hull {length_over_beam:.1f} beams long, so it may well be half"
    return [
        f"Column {header.text!r} is taken as the whole beam, {doubt}. "
        'Head it "chine half-breadth" or "chine beam".'
    ]


def _in_si(written: Layout, name: str, unit: str | None) -> Array:
    header = written.headers[name]
    if header.kind == "length" and not (header.unit or unit):
        raise InputError(
            f"column {header.text!r} has no unit.",
            field="unit",
            remedy=("Put one in the header, or give ", Field("unit"), "."),
        )
    own = header.unit or (unit if header.kind == "length" else "")
    values: Array = in_si(written.columns[name], own or "", header.kind or "")

    if np.isinf(values).any() or (header.kind == "angle" and ((values < 0) | (values >= 90)).any()):
        raise InputError(f"column {header.text!r} has an impossible value.", remedy="Correct it.")
    return values
