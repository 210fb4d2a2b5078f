"""A hull from a table of offsets: its keel and chine at stations."""

import contextlib
import itertools
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ..._model.display import in_unit
from ..._model.errors import InputError
from ..._model.lines import Lines
from ..._model.values import Array
from ..sheets.grid import HEAD_ROWS
from ..sheets.layout import Layout, layout
from ..sheets.opening import sheet_in
from ..sheets.vocabulary import Header, Lexicon, Vocabulary
from ..units.names import in_si, symbol, unit_size
from .frame import axis_from
from .keel import lines_from, stepped, steps_in
from .plans import Plan, by_stations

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
    one_sheet="Keep one, or save it as CSV.",
    example="distance from transom [m], keel height [m], chine half-breadth [m], chine height [m]",
)
_MOST_STATIONS = 2000
_SLENDEREST_BOAT = 5.5  # in beams; beyond it, a width is as likely to be a half-breadth


def read_offsets(path: Path, unit: str | None, forward: str | None, forebody: bool) -> Lines:
    vocabulary = Vocabulary(_LEXICON)
    sheet = sheet_in(path, vocabulary, None)
    with _naming(path):
        plan = by_stations(sheet, vocabulary, unit)
    written = layout(plan.sheet, path.name, None, vocabulary)
    with _naming(path):
        return _lines(written, plan, plan.unit or unit, forward, forebody)


@contextlib.contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if str(error).startswith(path.name):  # the rows are read as they are needed
            raise
        raise InputError(f"{path.name}: {error}") from None


def holds_offsets(path: Path) -> bool:
    """Whether a table is meant as offsets: it names a chine's or a keel's height, and no speed."""
    try:
        rows = itertools.islice(sheet_in(path, Vocabulary(_LEXICON), None).rows, HEAD_ROWS)
        words = " ".join(str(cell) for _, cells in rows for cell in cells).lower()
    except InputError:
        return True
    return "speed" not in words and ("keel" in words or "chine" in words)


def _lines(
    written: Layout, plan: Plan, unit: str | None, forward: str | None, forebody: bool
) -> Lines:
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
        number = written.rows[np.isnan(x).argmax()]
        raise InputError(f"{plan.station} {number} has no distance. Fill it in.")
    if forward is not None and measured != "x":
        raise InputError("its header says which way the bow is. Leave out forward.")
    order = np.argsort(x, kind="stable")
    x, rows = x[order], np.array([f"{plan.station} {each}" for each in written.rows])[order]

    def filled(name: str, values: Array) -> Array:
        gaps, text = np.isnan(values), written.headers[name].text
        if gaps[[0, -1]].any():
            raise InputError(
                f"{rows[0 if gaps[0] else -1]} is an end, and has no {text!r}. Fill it in."
            )
        if gaps.any():
            notes.append(f"Gaps in {text!r} are filled by straight lines.")
        return np.where(gaps, np.interp(x, x[~gaps], values[~gaps]), values)

    keel_name, keel = column(keel_height=1, keel_depth=-1)
    width_name, half_beam = column(half_beam=1, chine_beam=0.5)
    name, chine = column(chine_height=1, chine_depth=-1, deadrise_deg=1)
    keel, half_beam, chine = keel[order], half_beam[order], chine[order]
    _close_the_stem(keel, half_beam, chine, chine_is_a_height=name != "deadrise_deg")
    keel, half_beam, chine = (
        filled(keel_name, keel),
        filled(width_name, half_beam),
        filled(name, chine),
    )
    length_over_beam = np.ptp(x) / (2 * half_beam.max())
    doubts = [*plan.doubts, *_doubts_of_the_width(written.headers[width_name], length_over_beam)]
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
            'has its chine below its keel. Are these depths, not heights? Then head them "depth".',
        ),
        (
            _out_of_line(keel, half_beam, chine) > max(0.15, 1.5 / len(x)),
            "is far out of line with those beside it. Check it for a slip.",
        ),
    ):
        if wrong.any():
            raise InputError(f"{rows[wrong.argmax()]} {problem}")
    if (unfair := _out_of_line(keel, half_beam, chine) > max(0.04, 0.7 / len(x))).any():
        doubts.append(f"Check {rows[unfair.argmax()]}: it is out of line with those beside it.")
    if measured == "x" and _points_aft(keel, half_beam, forward, notes):
        x, rows, keel, half_beam, chine = (
            -x[::-1],
            *(v[::-1] for v in (rows, keel, half_beam, chine)),
        )

    # The two rows of a step share a station, and the higher keel is the after one.
    order = np.lexsort((-keel, x))
    x, rows, keel, half_beam, chine = (v[order] for v in (x, rows, keel, half_beam, chine))
    file_unit = written.headers[measured].unit or unit or ""
    shown = symbol(file_unit), unit_size(file_unit, "length")
    steps = steps_in(x, keel, 2 * half_beam.max())
    places = [in_unit(x[step] - x[0], shown, 3) for step in steps]
    if places and not forebody:
        raise stepped(places)
    if places:
        notes.append(f"The hull is taken forward of its step, {places[-1]} from the stern.")
        x, rows, keel, half_beam, chine = (
            v[steps[-1] :] for v in (x, rows, keel, half_beam, chine)
        )
    if (repeated := np.diff(x) == 0).any():
        raise InputError(f"{rows[1:][repeated][0]} repeats a station. Remove one.")
    if _stops_short_of_the_stem(half_beam):
        doubts.append(
            "The chine is still narrowing at the foremost station. If the stem lies beyond it, the "
            "hull is longer: add a station there."
        )
    return lines_from(x, keel, half_beam, chine, notes, doubts, file_unit)


def _close_the_stem(keel: Array, half_beam: Array, chine: Array, chine_is_a_height: bool) -> None:
    """In place. Plans leave a dash where the chine has run into the stem."""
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
    remedy = 'Head it "chine half-breadth" or "chine beam".'
    if length_over_beam > _SLENDEREST_BOAT:
        raise InputError(f"is column {header.text!r} the whole beam, or half of it? {remedy}")
    return [f"Column {header.text!r} is taken as the whole beam, though it may be half. {remedy}"]


def _out_of_line(keel: Array, half_beam: Array, chine: Array) -> Array:
    """How far each station's breadth or rise stands beyond both its neighbors', in half-beams."""
    values = np.array([half_beam, chine - keel])
    before = np.diff(values, prepend=values[:, :1])
    after = -np.diff(values, append=values[:, -1:])
    spikes = np.where(before * after > 0, np.minimum(abs(before), abs(after)), 0)
    return np.asarray(spikes.max(axis=0) / half_beam.max())


def _stops_short_of_the_stem(half_beam: Array) -> bool:
    """A wider end is a square bow."""
    return bool(0.15 < half_beam[-1] / half_beam.max() < 0.7 and half_beam[-1] < half_beam[-2])


def _in_si(written: Layout, name: str, unit: str | None) -> Array:
    header = written.headers[name]
    if header.kind == "length" and not (header.unit or unit):
        raise InputError(
            f"column {header.text!r} has no unit. Put one in the header, or give the unit (--unit)."
        )
    own = header.unit or (unit if header.kind == "length" else "")
    values: Array = in_si(written.columns[name], own or "", header.kind or "")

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
