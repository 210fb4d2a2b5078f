"""A hull from an STL or OBJ mesh."""

import io
import logging
import re
import warnings
from collections.abc import Iterator
from pathlib import Path

import attrs
import numpy as np

from ..._model.errors import InputError, PlaningError, cause, optional_import
from ..._model.lines import Lines
from ..._model.values import Array
from ..reading import decoded, read_bytes
from ..units.names import unit_size
from .frame import Frame, axis_from, frame_of, named
from .keel import lines_from, require_no_step, straight_keel
from .sections import Section, outline, sections

_MOST_BYTES, _MOST_TRIANGLES = 300 << 20, 2_000_000
_SURVEY, _STATIONS = 100, 81
_SHARP_DEG, _SOFT_DEG, _STRAIGHT, _CURVED = 22.0, 35.0, 0.04, 0.12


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
            triangles, frame_of(triangles, axis_from("forward", forward), axis_from("up", up)), unit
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
    half = ", and the mesh to be half the hull" if frame.half else ""
    notes = [
        f"The bow is taken to point to {named(frame.forward)}, with {named(frame.up)} up{half}."
    ]
    share = (x - transom) / length
    doubts = list(
        _doubts([each for at, each in zip(share, found, strict=True) if 0.05 < at < 0.55])
    )
    if transom > 0.06 * length:
        doubts.append(
            f"The bottom ends {transom:.2g} m forward of the stern. What lies aft of that is left "
            "out, and the lcg is measured from there."
        )
    # A transom that leans forward cuts the first sections short.
    full = 0.97 * found[int((share > 0.06).argmax())].half_beam
    whole = next(place for place, each in enumerate(found) if each.half_beam >= full)
    if found[0].half_beam < 0.9 * full and share[whole] < 0.05:
        keel_slope = straight_keel(x[whole:], np.array([each.keel for each in found[whole:]]))[0]
        first, drop = found[whole], keel_slope * (x[whole] - transom)
        found = [
            attrs.evolve(first, keel=first.keel - drop, chine=first.chine - drop),
            *found[whole:],
        ]
        x = x[whole - 1 :]
    x[0], x[-1] = transom, length if x[-1] > 0.9999 * length else x[-1]
    return lines_from(*_to_the_chines_end(x, found, beam), notes, doubts, unit)


def _transom(triangles: Array, frame: Frame, slope: float, height: float, start: float) -> float:
    """Where the straight keel ends aft, whatever overhangs it."""
    points, (along, sign) = triangles.reshape(-1, 3), frame.forward
    x = points[:, along] if sign > 0 else points[:, along].max() - points[:, along]
    above = frame.up[1] * points[:, frame.up[0]] - (height + slope * x)
    lowest = above[x < start].min(initial=np.inf)
    return float(x[above <= max(lowest, 0) + 0.01 * frame.beam].min())


def _doubts(aft: list[Section]) -> Iterator[str]:
    """How the sections differ from a V with hard chines. Too great a difference is refused."""
    turns, bulges, skegs = np.array([(each.turn_deg, each.bulge, each.skeg) for each in aft]).T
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
        yield "The sections are curved, and are taken as straight from keel to chine."
    if np.mean(turns < _SOFT_DEG) > 0.5:
        yield "The chine is soft, or is a tube or a rail. Check the beam."
    if skegs.max() > 0:
        yield (
            f"A keel or skeg {skegs.max():.2g} m deep is left out. Heights are from the V "
            f"above it, "
            "and its drag is the add-on skeg."
        )


def _to_the_chines_end(
    x: Array, found: list[Section], beam: float
) -> tuple[Array, Array, Array, Array]:
    """The stations as far as the chine runs. Beyond it, a raked stem has only topsides."""
    keel, half_beam, chine, turn, *_ = np.array(list(map(attrs.astuple, found))).T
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
