"""A hull from an STL or OBJ mesh."""

import io
import itertools
import logging
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

import attrs
import numpy as np

from ..._model.errors import InputError, PlaningError, cause, optional_import, shown
from ..._model.lines import Lines
from ..._model.values import Array
from ..reading import decoded, read_bytes
from ..units.names import unit_size
from .keel import lines_from, require_no_step, straight_keel
from .sections import Section, outline, section_of, sections

_MOST_BYTES, _MOST_TRIANGLES = 300 << 20, 2_000_000
_SURVEY, _STATIONS = 100, 81
_SHARP_DEG, _STRAIGHT, _CURVED = 22.0, 0.04, 0.12


@attrs.frozen
class Frame:
    """The mesh's axes as the hull's, each an index and a sign. `center` places the center plane."""

    forward: tuple[int, int]
    up: tuple[int, int]
    center: float
    beam: float
    half: bool

    @property
    def across(self) -> int:
        return 3 - self.forward[0] - self.up[0]

    def section(self, points: Array) -> Section | None:
        out = abs(points[:, self.across] - self.center)
        return section_of(out, self.up[1] * points[:, self.up[0]], self.beam)


def read_mesh(path: Path, unit: str | None, forward: str | None, up: str | None) -> Lines:
    data = read_bytes(path, _MOST_BYTES)
    try:
        triangles = _triangles(data, path)
        if unit is None:
            size = " × ".join(f"{each:.4g}" for each in np.ptp(triangles, axis=(0, 1)))
            raise InputError(
                f"a mesh does not say what unit it is in. It measures {size}: give the unit "
                f"(--unit mm, m, in or ft)."
            )
        triangles = (triangles - triangles.min(axis=(0, 1))) * unit_size(unit, "length")
        return _lines(
            triangles, _frame(triangles, _axis("forward", forward), _axis("up", up)), unit
        )
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def _triangles(data: bytes, path: Path) -> Array:
    library = optional_import("trimesh", "Reading a mesh")
    logging.getLogger("trimesh").disabled = True
    kind = path.suffix.lower()[1:]
    binary = kind == "stl" and len(data) == 84 + 50 * int.from_bytes(data[80:84], "little")
    count = len(data) // 50 if binary else max(data.count(b"endfacet"), data.count(b"\nf "))
    if count > _MOST_TRIANGLES + 1:
        raise InputError(
            f"it has over {_MOST_TRIANGLES:,} triangles, which is the limit. Export it coarser."
        )
    if not binary and (not data.isascii() or b"\0" in data[:400] or b"\n" not in data[:2000]):
        try:
            data = re.sub(r"\r\n?", "\n", decoded(data, path.name)).encode("ascii", "replace")
        except InputError:
            raise InputError(
                "it is cut short, or is no mesh. Export it again as STL or OBJ."
            ) from None
    try:
        with warnings.catch_warnings(action="ignore"):
            mesh = library.load_mesh(
                io.BytesIO(data), file_type=kind, process=False, skip_materials=True
            )
            triangles = np.array(mesh.triangles, float)
    except PlaningError:
        raise
    except Exception as error:  # a damaged mesh fails in many ways
        raise InputError(f"it is not a readable mesh ({cause(error)}). Export it again.") from None
    if (
        len(triangles) < 2
        or not np.isfinite(triangles).all()
        or np.sort(np.ptp(triangles, axis=(0, 1)))[1] == 0
    ):
        raise InputError("it holds no surface. Export the hull again as STL or OBJ.")
    return triangles


def _axis(name: str, given: str | None) -> tuple[int, int] | None:
    if given is None:
        return None
    if not re.fullmatch("[-+]?[xyz]", text := str(given).strip().lower()):
        raise InputError(f"{name} is {shown(given)}. Give an axis, such as +x or -z.")
    return "xyz".index(text[-1]), -1 if text[0] == "-" else 1


def _named(axis: tuple[int, int]) -> str:
    return f"{'+' if axis[1] > 0 else '-'}{'xyz'[axis[0]]}"


def _frame(triangles: Array, forward: tuple[int, int] | None, up: tuple[int, int] | None) -> Frame:
    """The one way up in which the mesh looks most like a hull."""
    size = triangles.max(axis=(0, 1))
    if forward is None and np.sort(size)[1] > 0.8 * size.max():
        raise InputError(
            "it is about as wide as it is long. Say which axis points to the bow (forward)."
        )
    along = int(size.argmax()) if forward is None else forward[0]
    stations = size[along] * np.array(
        [0.005, 0.02, 0.04, 0.08, 0.15, 0.3, 0.5, 0.7, 0.85, 0.92, 0.96, 0.98, 0.995]
    )
    cuts = [outline(each, np.sort(size)[1] / 300) for each in sections(triangles, along, stations)]
    if not all(map(len, cuts[4:9])):
        raise InputError("it is in separate pieces. Export the bare hull alone.")
    ranked = [
        (rank, frame)
        for frame in _frames(size, cuts[6], along, forward, up)
        if (rank := _likeness(frame, cuts[:: frame.forward[1]]))
    ]
    best = [frame for rank, frame in ranked if rank == max(each for each, _ in ranked)]
    if not best:
        raise InputError(
            "no keel was found along a center plane. Give one hull, square to the file's axes; "
            "for twin "
            "hulls, give one of them, and hulls = 2."
        )
    # A plain prism is the same from either end.
    ends = [attrs.astuple(end)[:3] for end in map(best[0].section, (cuts[0], cuts[-1])) if end]
    alike = len(ends) == 2 and np.allclose(ends[0], ends[1], atol=0.002 * best[0].beam)
    if len({(f.up, f.forward * (not alike)) for f in best}) > 1:
        ways = [*dict.fromkeys(f"forward {_named(f.forward)} and up {_named(f.up)}" for f in best)]
        raise InputError(
            f"its axes are in doubt. Say which it is (--forward, --up): {', or '.join(ways[:2])}"
            f"{', or another' * bool(ways[2:])}."
        )
    return best[0]


def _frames(
    size: Array,
    middle: Array,
    along: int,
    forward: tuple[int, int] | None,
    up: tuple[int, int] | None,
) -> Iterator[Frame]:
    others = [axis for axis in range(3) if axis != along and size[axis] > 0]
    whole = [axis for axis in others if _is_mirrored(middle, axis, 3 - along - axis, size)]
    for across in whole if whole and (up is None or up[0] not in whole or whole[1:]) else others:
        centers = [size[across] / 2] if across in whole else [0.0, size[across]]
        for center, bow, top in itertools.product(centers, (1, -1), (1, -1)):
            half = across not in whole
            frame = Frame(
                (along, bow), (3 - along - across, top), center, size[across] * (1 + half), half
            )
            if forward in (None, frame.forward) and up in (None, frame.up):
                yield frame


def _is_mirrored(points: Array, across: int, other: int, size: Array) -> bool:
    sample = points[:: len(points) // 1500 + 1]
    plane = sample[:, across] + 1j * sample[:, other]
    gaps = abs((size[across] - plane.conj())[:, None] - plane).min(axis=1)
    return bool(np.quantile(gaps, 0.9) < 0.015 * size[across])


def _likeness(frame: Frame, cuts: list[Array]) -> tuple[int, ...]:
    """The marks of a planing hull that the mesh shows in this frame, the most telling first."""
    found = [frame.section(each) for each in cuts]
    aft, middle = found[4], found[6]
    if aft is None or middle is None or min(aft.half_beam, middle.half_beam) < 0.15 * frame.beam:
        return ()
    slope = (middle.chine - middle.keel) / middle.half_beam
    bow = [each for each in found[8:] if each is not None]
    if not -0.05 < slope < 1.5 or not bow:
        return ()
    rises = bow[-1].keel - middle.keel - 1.4 * (middle.keel - aft.keel) > 0.03 * frame.beam
    narrows = min(each.half_beam for each in bow) < 0.6 * aft.half_beam
    # On its side, a half hull is another hull. Unless z is up and the stem upright, we must ask.
    width, height = (
        np.ptp(cuts[-1], axis=0)[[frame.across, frame.up[0]]] if len(cuts[-1]) else (0, 0)
    )
    upright = int(frame.up == (2, 1)) + int(height > width)
    return rises and narrows, rises, narrows, slope > 0.05, upright * frame.half


def _lines(triangles: Array, frame: Frame, unit: str) -> Lines:
    (along, sign), beam = frame.forward, frame.beam
    length = triangles[:, :, along].max()

    def cut(x: Array) -> tuple[Array, list[Section]]:
        """The stations, measured toward the bow, that have a section."""
        order = slice(None, None, sign)
        cuts = sections(triangles, along, (x if sign > 0 else length - x)[order])[order]
        found = [frame.section(outline(each, beam / 300)) for each in cuts]
        return x[[each is not None for each in found]], [each for each in found if each is not None]

    x, survey = cut(length * (np.arange(_SURVEY) + 0.5) / _SURVEY)
    keel = np.array([each.keel for each in survey])
    require_no_step(x, keel, beam, start=0.12)
    transom = _transom(
        triangles,
        frame,
        *straight_keel(x[x > 0.1 * length], keel[x > 0.1 * length]),
        x[x > 0.1 * length][0],
    )
    share = np.sin(np.linspace(0, np.pi / 2, _STATIONS))
    x, found = cut(transom + (length - transom) * np.clip(share, 2e-4, 1 - 2e-5))
    notes = [
        f"The bow is taken to point to {_named(frame.forward)}, with {_named(frame.up)} up"
        f"{', and the mesh to be half the hull' * frame.half}."
    ]
    _require_hard_chines(
        [each for at, each in zip(x, found, strict=True) if 0.05 < (at - transom) / length < 0.55],
        notes,
    )
    x[0], x[-1] = transom, length if x[-1] > 0.9999 * length else x[-1]
    return lines_from(*_to_the_chines_end(x, found, beam), notes, unit)


def _transom(triangles: Array, frame: Frame, slope: float, height: float, start: float) -> float:
    """Where the straight keel ends aft, whatever overhangs it."""
    points, (along, sign) = triangles.reshape(-1, 3), frame.forward
    x = points[:, along] if sign > 0 else points[:, along].max() - points[:, along]
    above = frame.up[1] * points[:, frame.up[0]] - (height + slope * x)
    lowest = above[x < start].min(initial=np.inf)
    return float(x[above <= max(lowest, 0) + 0.01 * frame.beam].min())


def _require_hard_chines(aft: list[Section], notes: list[str]) -> None:
    turns, bulges = np.array([(each.turn_deg, each.bulge) for each in aft]).T
    if np.mean(turns < _SHARP_DEG) > 0.5:
        raise InputError(
            "it has a round bilge, and the methods need a hard chine. If the flow leaves it at a "
            "spray rail, give the offsets of that line as the chine."
        )
    if np.median(bulges) > _CURVED:
        raise InputError(
            "its bottom is far from straight between keel and chine, as with a round bilge, "
            "a tunnel "
            "or a deep keel. Give the offsets of an equivalent V bottom."
        )
    if np.median(bulges) > _STRAIGHT:
        notes.append("The sections are curved, and are taken as straight from keel to chine.")


def _to_the_chines_end(
    x: Array, found: list[Section], beam: float
) -> tuple[Array, Array, Array, Array]:
    """The stations as far as the chine runs. Beyond it, a raked stem has only topsides."""
    keel, half_beam, chine, turn, _ = np.array(list(map(attrs.astuple, found))).T
    bare_bottom = np.isnan(turn[: len(x) // 3]).mean() > 0.5
    widens = np.diff(half_beam, prepend=0) > 0.03 * beam
    faded = ~(turn > _SHARP_DEG / 2) & ~bare_bottom
    lost = (faded | widens) & (x - x[0] > 0.6 * (x[-1] - x[0]))
    last = int(lost.argmax()) - 2  # the station just before is already in doubt
    if last < 0 or (closing := half_beam[last - 1] - half_beam[last]) <= 0:
        end = last + 2 or None
        return x[:end], keel[:end], half_beam[:end], chine[:end]
    # Where the chine fades into the flare, it carries on straight to the stem at its dead rise.
    tip = min(x[last] + half_beam[last] / closing * (x[last] - x[last - 1]), x[-1])
    ahead = np.append(x[(x > x[last]) & (x < tip)], tip)
    bow_keel, share = np.interp(ahead, x, keel), (tip - ahead) / (tip - x[last])
    bow = ahead, bow_keel, share * half_beam[last], bow_keel + share * (chine - keel)[last]
    lines = np.hstack([np.array([x, keel, half_beam, chine])[:, : last + 1], bow])
    return lines[0], lines[1], lines[2], lines[3]
