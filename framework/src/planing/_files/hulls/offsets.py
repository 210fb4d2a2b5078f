"""A hull from a table of offsets: its keel and chine at stations."""

from pathlib import Path

import numpy as np

from ..._model.errors import InputError
from ..._model.lines import Lines
from ..._model.values import Array, Mask
from ..sheets.layout import Layout, layout
from ..sheets.opening import sheet_in
from ..sheets.vocabulary import Lexicon, Vocabulary
from ..units.names import in_si
from .frame import axis_from
from .keel import lines_from

_LENGTHS = {
    "from_bow": (
        "distance from bow, from bow, x from bow, distance from stem, distance aft of bow, "
        "distance from fp, aft of fp"
    ),
    "from_transom": (
        "distance from transom, from transom, x from transom, distance from stern, distance from "
        "step, distance from ap, forward of transom"
    ),
    "x": "x, distance, position, station position, station x",
    "keel_height": "keel height, height of keel, keel z, z keel, zk, keel rise, keel above base",
    "keel_depth": "keel depth, depth of keel, keel below base",
    "chine_height": "chine height, height of chine, chine z, z chine, zc, chine above base",
    "chine_depth": "chine depth, depth of chine, chine below base",
    "half_beam": ("chine half-breadth, chine half-beam, chine half-width, chine y, y chine, yc"),
    "chine_beam": "chine beam, chine breadth, chine width",
}
_LEXICON = Lexicon(
    kinds=dict.fromkeys(_LENGTHS, "length") | {"deadrise_deg": "angle", "station": None},
    names=_LENGTHS
    | {"deadrise_deg": "deadrise, deadrise angle", "station": "station, sta, stn, frame"},
    # These may be the sheer's, so they give way to a column that names the chine.
    symbols={"half_beam": "half-breadth, half-beam, half-width", "chine_beam": "beam, breadth"},
    worded_lengths=True,
    example="distance from transom [m], keel height [m], chine half-breadth [m], chine height [m]",
)
_MOST_STATIONS = 2000


def read_offsets(path: Path, unit: str | None, forward: str | None) -> Lines:
    vocabulary = Vocabulary(_LEXICON)
    written = layout(sheet_in(path, vocabulary, None), path.name, None, vocabulary)
    try:
        return _lines(written, unit, forward)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def _lines(written: Layout, unit: str | None, forward: str | None) -> Lines:
    if not 2 <= len(written.rows) <= _MOST_STATIONS:
        raise InputError(f"it has {len(written.rows)} stations. Give 2 to {_MOST_STATIONS}.")
    notes, used = list(written.notes), set()

    def column(**factors: float) -> tuple[str, Array]:
        """The first of these columns that the table has, in SI, times its factor."""
        present = filter(written.columns.__contains__, factors)
        for name in sorted(present, key=lambda name: -written.headers[name].rank):
            used.add(name)
            return name, factors[name] * _in_si(written, name, unit)
        wanted = " or ".join(repr(_LEXICON.names[name].partition(",")[0]) for name in factors)
        raise InputError(f"there is no column {wanted}. Add one. {' '.join(written.notes)}".strip())

    measured, x = column(from_transom=1, from_bow=-1, x=1)
    if np.isnan(x).any():
        raise InputError(f"row {written.rows[np.isnan(x).argmax()]} has no distance. Fill it in.")
    if forward is not None and measured != "x":
        raise InputError("its header says which way the bow is. Leave out forward.")
    order = np.argsort(x, kind="stable")
    x, rows = x[order], np.array(written.rows)[order]

    def filled(name: str, values: Array) -> Array:
        values = values[order]
        gaps, text = np.isnan(values), written.headers[name].text
        if gaps[[0, -1]].any():
            raise InputError(
                f"row {rows[0 if gaps[0] else -1]} is an end, and has no {text!r}. Fill it in."
            )
        if gaps.any():
            notes.append(f"Gaps in {text!r} are filled by straight lines.")
        return np.where(gaps, np.interp(x, x[~gaps], values[~gaps]), values)

    keel, half_beam = (
        filled(*column(keel_height=1, keel_depth=-1)),
        filled(*column(half_beam=1, chine_beam=0.5)),
    )
    name, chine = column(chine_height=1, chine_depth=-1, deadrise_deg=1)
    chine = filled(name, chine)
    if name == "deadrise_deg":
        chine = keel + half_beam * np.tan(np.radians(chine))
    elif {name, *used} >= {"keel_depth", "chine_height"} or {name, *used} >= {
        "keel_height",
        "chine_depth",
    }:
        raise InputError(
            "it has one height and one depth, so they may not share a base line. Give both alike."
        )
    notes += [
        f"Column {h.text!r} is not used."
        for n, h in written.headers.items()
        if h.kind and n not in used
    ]
    for wrong, problem in (
        (half_beam < 0, "has a negative breadth. Give distances from the center line."),
        (
            chine < keel - 0.002 * half_beam.max(),
            "has its chine below its keel. Are these depths, not heights?",
        ),
        (
            _spikes(half_beam, half_beam.max()) | _spikes(chine - keel, half_beam.max()),
            "is far out of line with the rows beside it. Check it for a slip.",
        ),
        (
            np.append(False, np.diff(x) == 0),
            "repeats a station, as at a step. Give the hull forward of any step.",
        ),
    ):
        if wrong.any():
            raise InputError(f"row {rows[wrong.argmax()]} {problem}")
    if measured == "x" and _points_aft(keel, half_beam, forward, notes):
        x, keel, half_beam, chine = -x[::-1], keel[::-1], half_beam[::-1], chine[::-1]
    return lines_from(
        x, keel, half_beam, chine, notes, [], written.headers[measured].unit or unit or ""
    )


def _spikes(values: Array, half_beam: float) -> Mask:
    """Where a value stands beyond both its neighbors by more than a hull's curve could."""
    before, after = np.diff(values, prepend=values[0]), -np.diff(values, append=values[-1])
    most = half_beam * max(0.15, 1.5 / len(values))
    return (before * after > 0) & (np.minimum(abs(before), abs(after)) > most)


def _in_si(written: Layout, name: str, unit: str | None) -> Array:
    header = written.headers[name]
    if header.kind == "length" and not (header.unit or unit):
        raise InputError(
            f"column {header.text!r} has no unit. Put one in the header, or give the unit (--unit)."
        )
    own = header.unit or (unit if header.kind == "length" else "")
    values: Array = in_si(written.columns[name], own or "", header.kind or "")
    if (
        header.kind == "length"
        and unit
        and not np.isclose(in_si(1, own or "", "length"), in_si(1, unit, "length"))
    ):
        raise InputError(f"column {header.text!r} contradicts the unit {unit!r}. Remove one.")
    if np.isinf(values).any() or (header.kind == "angle" and ((values < 0) | (values >= 90)).any()):
        raise InputError(f"column {header.text!r} has an impossible value. Correct it.")
    return values


def _points_aft(keel: Array, half_beam: Array, forward: str | None, notes: list[str]) -> bool:
    """Whether a plain x runs from the bow to the stern."""
    if forward is not None:
        return axis_from("forward", forward) == (0, -1)
    narrower = (half_beam[-1] - half_beam[0]) / half_beam.max()
    if abs(narrower) < 0.3 and (np.ptp(half_beam) > 0 or np.ptp(np.diff(keel)) > 0):
        raise InputError(
            'it is unclear which end is the bow. Head the column "distance from transom" or '
            '"distance from bow".'
        )
    notes.append(
        f"The bow is taken to be the narrow end, at the "
        f"{'least' if narrower > 0 else 'greatest'} x."
    )
    return bool(narrower > 0)
