"""A hull from a table of offsets: its keel and chine at stations."""

import itertools
from pathlib import Path

import attrs
import numpy as np

from ..._model.display import in_unit
from ..._model.errors import InputError, in_file
from ..._model.hull import Hull
from ..._model.values import Array
from ..sheets.grid import HEAD_ROWS
from ..sheets.layout import layout
from ..sheets.opening import sheet_in
from ..sheets.vocabulary import Vocabulary
from ..units.names import symbol, unit_size
from .afterbody import afterbody_from, forward_of_the_steps, require_one_step, with_its_afterbody
from .frame import axis_from
from .keel import base_line, lines_from, steps_in
from .offset_columns import LEXICON, Offsets, Stations, offsets_in
from .plans import MOST_ROWS, by_stations


def read_offsets(path: Path, unit: str | None, forward: str | None, forebody: bool) -> Hull:
    vocabulary = Vocabulary(LEXICON)
    sheet = sheet_in(path, vocabulary, None)
    # A row that cannot be read names the file itself, so they are read before the rest.
    first_rows = list(itertools.islice(sheet.rows, MOST_ROWS))
    sheet = attrs.evolve(sheet, rows=itertools.chain(first_rows, sheet.rows))
    with in_file(path.name):
        plan = by_stations(sheet, vocabulary, unit)
    written = layout(plan.sheet, path.name, None, vocabulary)
    with in_file(path.name):
        unit = plan.unit or unit
        return _hull(offsets_in(written, plan.station, unit), unit, forward, forebody, plan.doubts)


def holds_offsets(path: Path) -> bool:
    """Whether a table is meant as offsets: it names a chine's or a keel's height, and no speed."""
    try:
        rows = itertools.islice(sheet_in(path, Vocabulary(LEXICON), None).rows, HEAD_ROWS)
        words = " ".join(str(cell) for _, cells in rows for cell in cells).lower()
    except InputError:
        return True
    return "speed" not in words and ("keel" in words or "chine" in words)


def _hull(
    offsets: Offsets, unit: str | None, forward: str | None, forebody: bool, doubts: list[str]
) -> Hull:
    stations, notes, doubts = offsets.stations, offsets.notes, [*doubts, *offsets.doubts]
    doubts += _checked_for_slips(stations)
    if offsets.distance.column != "x":
        if forward is not None:
            raise InputError("its header says which way the bow is.", remedy="Leave out forward.")
    elif _points_aft(stations.keel, stations.half_beam, forward, notes):
        stations = stations._replace(x=-stations.x).taken(slice(None, None, -1))

    # The two rows of a step share a station, and the higher keel is the after one.
    stations = stations.taken(np.lexsort((-stations.keel, stations.x)))
    file_unit = offsets.distance.unit or unit or ""
    shown = symbol(file_unit), unit_size(file_unit, "length")
    steps = steps_in(stations.x, stations.keel, 2 * stations.half_beam.max())
    places = [in_unit(stations.x[step] - stations.x[0], shown, 3) for step in steps]
    aft = stations.taken(slice(0))
    if places and forebody:
        notes.append(forward_of_the_steps(places))
    elif places:
        require_one_step(places)
        notes.append(with_its_afterbody(places))
        aft = stations.taken(slice(steps[-1]))
    if places:
        stations = stations.taken(slice(steps[-1], None))

    for part in (aft, stations):
        if (repeated := np.diff(part.x) == 0).any():
            raise InputError(
                f"{part.names[1:][repeated][0]} repeats a station.", remedy="Remove one."
            )
    _, x, keel, half_beam, chine = stations
    if _stops_short_of_the_stem(half_beam):
        doubts.append(
            "The chine is still narrowing at the foremost station. If the stem lies beyond it, the "
            "hull is longer: add a station there."
        )
    lines = lines_from(x, keel, half_beam, chine, notes, doubts, file_unit)
    if not aft.x.size:
        return Hull.from_lines(lines)
    offsets_aft = aft.x - x[0], aft.keel, aft.half_beam, aft.chine
    datum = base_line(x - x[0], keel, round_bilge=False)
    afterbody = afterbody_from(offsets_aft, datum, lines, places, doubts)
    return Hull.from_lines(attrs.evolve(lines, doubts=tuple(doubts)), afterbody=afterbody)


def _checked_for_slips(stations: Stations) -> list[str]:
    """Raise on what cannot be meant, and give the doubts of what may not be."""
    names, _, keel, half_beam, chine = stations
    out_of_line = _out_of_line(keel, half_beam, chine)
    for wrong, problem, remedy in (
        (half_beam < 0, "has a negative breadth.", "Give distances from the center line."),
        (
            chine < keel - 0.002 * half_beam.max(),
            "has its chine below its keel.",
            'Are these depths, not heights? Then head them "depth".',
        ),
        (
            out_of_line > max(0.15, 1.5 / len(names)),
            "is far out of line with those beside it.",
            "Check it for a slip.",
        ),
    ):
        if wrong.any():
            raise InputError(f"{names[wrong.argmax()]} {problem}", remedy=remedy)
    unfair = names[out_of_line > max(0.04, 0.7 / len(names))]
    if not unfair.size:
        return []
    return [f"Check {unfair[0]}: it is out of line with those beside it."]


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


def _points_aft(keel: Array, half_beam: Array, forward: str | None, notes: list[str]) -> bool:
    """Whether a plain x runs from the bow to the stern."""
    if forward is not None:
        return axis_from("forward", forward) == (0, -1)
    narrower = (half_beam[-1] - half_beam[0]) / half_beam.max()
    if abs(narrower) < 0.3 and (np.ptp(half_beam) > 0 or np.ptp(np.diff(keel)) > 0):
        raise InputError(
            "it is unclear which end is the bow.",
            remedy='Head the column "distance from transom" or "distance from bow".',
        )
    notes.append(
        f"The bow is taken to be the narrow end, at the "
        f"{'least' if narrower > 0 else 'greatest'} x."
    )
    return bool(narrower > 0)
