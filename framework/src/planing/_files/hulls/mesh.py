"""A hull's lines, from the underside of its mesh."""

from collections.abc import Iterator
from pathlib import Path

import attrs
import numpy as np

from ..._model.display import Unit, in_unit
from ..._model.errors import Field, InputError, in_file
from ..._model.hull import Hull
from ..._model.sections import Sections
from ..._model.values import Array
from ..units.names import symbol, unit_size
from .afterbody import afterbody_from, forward_of_the_steps, require_one_step, with_its_afterbody
from .chine import (
    Chine,
    hard_chine,
    rail_width,
    touching,
    turn_of_the_bilge,
    turns_deg,
    without_tubes,
)
from .frame import Frame, axis_from, frame_of, named
from .keel import base_line, lines_from
from .mesh_formats import mesh_in
from .slicing import middles
from .stern import Edge, aft_of_the_step, clear_of_a_swept_step, transom_and_steps
from .underside import BareHull, Underside, bare_hull, underside_of

_SHARP_DEG, _SOFT_DEG = 22.0, 35.0
# How far a bottom strays from straight, over its width.
_STRAIGHT, _CURVED = 0.05, 0.12
_SECTIONS = 150
_AFTER_BODY, _AMIDSHIPS = (1, 11), (9, 11)  # in twentieths of the length


def read_mesh(
    path: Path, unit: str | None, forward: str | None, up: str | None, forebody: bool
) -> Hull:
    mesh = mesh_in(path, unit)
    with in_file(path.name):
        triangles = mesh.triangles * mesh.scale
        frame = frame_of(triangles, axis_from("forward", forward), axis_from("up", up))
        half = ", and the mesh to be half the hull" if frame.half else ""
        axes = (
            f"The bow is taken to point to {named(frame.forward)}, with {named(frame.up)} up{half}."
        )
        bare = bare_hull(underside_of(frame.applied_to(triangles), frame.half))
        doubts = [*mesh.doubts, *_doubts_of_the_axes(frame, bare.underside)]
        return _hull(bare, mesh.unit, forebody, [*mesh.notes, axes], doubts)


def _doubts_of_the_axes(frame: Frame, underside: Underside) -> Iterator[str]:
    if frame.may_be_on_its_side:
        yield "Half a prism could lie on its side. It is taken with +z up: confirm its axis (--up)."
    if frame.yaw is not None:
        yield (
            f"The hull is turned about {abs(np.degrees(frame.yaw.angle)):.0f}° in plan, and has "
            "been squared to the file's axes. Check its lines."
        )
    if underside.asymmetry > 0.003 * underside.beam:
        yield (
            "The hull is not symmetric, or is heeled or turned in the file, so its beam and dead "
            "rise may be far out. Square it to the file's axes."
        )


def _hull(bare: BareHull, unit: str, forebody: bool, notes: list[str], doubts: list[str]) -> Hull:
    shown = symbol(unit), unit_size(unit, "length")
    transom, steps = transom_and_steps(bare.underside)
    _require_one_bottom(bare.underside.from_station(transom.station), bool(steps))
    places = [in_unit(step.x - transom.x, shown, 3) for step in steps]
    aft = None
    if steps and forebody:
        notes.append(forward_of_the_steps(places))
    elif steps:
        require_one_step(places)
        aft = aft_of_the_step(bare.underside, steps[-1])
        places = [in_unit(steps[-1].x - aft.x[0], shown, 3)]
        notes.append(with_its_afterbody(places))
    if steps:
        transom = clear_of_a_swept_step(bare.underside, steps[-1])
    elif transom.x > 0.04 * bare.underside.x[-1]:
        doubts.append(
            f"The bottom ends {in_unit(transom.x, shown, 2)} forward of the stern. What lies aft "
            "of that is left out, and the lcg is measured from there."
        )
    transom = _clear_of_its_corners(bare.underside, transom)
    underside = bare.underside.from_station(transom.station)
    if np.isfinite(underside.z[:, 0]).sum() < 40:
        raise InputError(
            "no bottom was found.", remedy="Check its axes, and export the bare hull alone."
        )

    turn_deg, bulge = _shape_of_the_sections(underside)
    if turn_deg < _SHARP_DEG and (inner := without_tubes(underside)) is not None:
        doubts.append(
            "Tubes or sponsons are left out of the lines, but help it float. Check the beam."
        )
        underside = inner
        turn_deg, bulge = _shape_of_the_sections(underside)
    round_bilge = turn_deg < _SHARP_DEG
    chine = turn_of_the_bilge(underside) if round_bilge else hard_chine(underside)
    if (unseen := chine.x[-1] - chine.x[-2]) > 0.1 * np.ptp(chine.x):
        doubts.append(
            f"The chine fades out, and is carried on for its last {in_unit(unseen, shown, 2)}. "
            "Check the length."
        )
    if _has_a_pocket(underside) and not round_bilge:
        doubts.append("A tunnel in the after bottom is left out of the lines. It loses some lift.")
        chine = _with_the_keel_carried_aft(chine)
    chine = _thinned(_from_the_transom(chine, transom.x))
    if chine.half_beam[-1] > 1.1 * chine.half_beam[0] and not round_bilge:
        raise InputError(
            "it is wider at the bow than at the stern.",
            field="forward",
            remedy=("If it is back to front, give ", Field("forward"), "."),
        )
    doubts += _doubts_of_the_sections(turn_deg, bulge)
    if not round_bilge and _shape_of_the_sections(underside, _AMIDSHIPS)[0] < _SHARP_DEG:
        doubts.append(
            "The chine rounds into a bilge by mid-length. The dead rise there is taken to the turn "
            "of the bilge, and is more than the bottom's own."
        )
    if not round_bilge and (rail := rail_width(underside)):
        doubts.append(
            f"The beam is taken over a rail, {in_unit(rail, shown, 2)} outside the chine below it."
        )
    if _is_a_flat_rectangle(chine):
        doubts.append(
            "The underside is a flat rectangle. If that is a stand or the ground, export the hull "
            "without it."
        )
    doubts += _appendages(bare, transom.station, shown)
    lines = lines_from(*chine, notes, doubts, unit, round_bilge=round_bilge)
    afterbody = None
    if aft is not None:
        datum = base_line(chine.x - transom.x, chine.keel, round_bilge)
        afterbody = afterbody_from(aft._replace(x=aft.x - transom.x), datum, lines, places, doubts)
    sections = _sections(bare, transom, chine, round_bilge)
    lines = attrs.evolve(lines, sections=sections, doubts=tuple(doubts))
    return Hull.from_lines(lines, afterbody=afterbody)


def _require_one_bottom(underside: Underside, has_steps: bool) -> None:
    z = underside.z[len(underside.x) // 10 : len(underside.x) * 6 // 10]
    if np.mean(z[:, 0] - z.min(axis=1) > 0.04 * underside.beam) > 0.6:
        kind = "a stepped tunnel hull" if has_steps else "a tunnel hull"
        raise InputError(
            f"it is {kind} or a catamaran, and the methods take one planing surface.",
            remedy="For twin hulls, export one of them, and give hulls = 2.",
        )


def _has_a_pocket(underside: Underside) -> bool:
    """Whether the bottom is hollowed along its center line aft, as for a propeller."""
    z = underside.z[len(underside.x) // 50 : len(underside.x) // 15]
    return bool(np.median(z[:, 0] - z.min(axis=1)) > 0.02 * underside.beam)


def _with_the_keel_carried_aft(chine: Chine) -> Chine:
    """On the line that it has amidships."""
    share = (chine.x - chine.x[0]) / np.ptp(chine.x)
    amidships = (share > 0.4) & (share < 0.55)
    line = np.polyval(np.polyfit(chine.x[amidships], chine.keel[amidships], 1), chine.x)
    return chine._replace(keel=np.where(share < 0.4, np.minimum(chine.keel, line), chine.keel))


def _is_a_flat_rectangle(chine: Chine) -> bool:
    unevenness = np.ptp(chine.half_beam[2:-2]) + np.ptp([chine.keel[2:-2], chine.height[2:-2]])
    return bool(unevenness < 0.01 * chine.half_beam.max())


def _clear_of_its_corners(underside: Underside, transom: Edge) -> Edge:
    """A transom that leans or is rounded cuts the first sections short."""
    stations = slice(transom.station, transom.station + len(underside.x) // 25)
    widths = touching(underside)[stations]
    if widths[0] > 0.95 * widths[-1]:
        return transom
    return transom._replace(station=transom.station + int((widths >= 0.975 * widths[-1]).argmax()))


def _shape_of_the_sections(
    underside: Underside, twentieths: tuple[int, int] = _AFTER_BODY
) -> tuple[float, float]:
    """The usual turn at the chine over a stretch, and how far the bottom is from straight."""
    stations = np.arange(*(len(underside.x) * each // 20 for each in twentieths))
    nodes = touching(underside)[stations]
    turns = turns_deg(underside, underside.nodes(0.012))[stations, nodes]
    z, y = underside.z[stations], underside.y
    width, height = y[nodes, None], z[np.arange(len(z)), nodes, None]
    straying = abs(z - z[:, :1] - (height - z[:, :1]) * y / width) / width
    return float(np.median(turns)), float(
        np.nanmedian(np.where(y <= width, straying, 0).max(axis=1))
    )


def _doubts_of_the_sections(turn_deg: float, bulge: float) -> Iterator[str]:
    if turn_deg < _SHARP_DEG:
        yield (
            "The hull has a round bilge, from which the flow does not break away. Only a method "
            "that was fitted to such hulls is in range, and the beam and dead rise are nominal."
        )
        return
    if bulge > _CURVED:
        yield (
            "The bottom is far from straight between keel and chine, as with a tunnel, a deep keel "
            "or a tube. The methods see a plain V: check it on the lines plan (--plot)."
        )
    elif bulge > _STRAIGHT:
        yield "The sections are curved, and the methods take them as straight from keel to chine."
    if turn_deg < _SOFT_DEG:
        yield "The chine is soft, or is a tube or a rail. Check the beam."


def _appendages(bare: BareHull, first: int, shown: Unit) -> Iterator[str]:
    # Farther forward, a fine forefoot or a RIB's tube would pass for one.
    short_of_the_bow = slice(first, first + (len(bare.keel_depth) - first) * 4 // 5)
    if (depth := bare.keel_depth[short_of_the_bow].max()) > 0:
        what = "deep keel" if bare.has_a_deep_keel else "skeg"
        yield (
            f"A {what} {in_unit(depth, shown, 2)} deep is left out of the lines. Heights are from "
            "the V above it, and its drag is the add-on skeg."
        )
    if bare.other_depth[first + 2 :].any():
        yield "Shafts, rudders or other fittings are left out. Give any that run wet as add-ons."


def _from_the_transom(chine: Chine, transom: float) -> Chine:
    """With a station at the transom, on the line of the keel."""
    x, keel, half_beam, height = chine
    slope, _ = base_line(x[: len(x) // 8 + 2], keel[: len(x) // 8 + 2], round_bilge=False)
    drop = slope * (x[0] - transom)
    first = transom, keel[0] - drop, half_beam[0], height[0] - drop
    return Chine(*(np.append(one, rest) for one, rest in zip(first, chine, strict=True)))


def _thinned(chine: Chine) -> Chine:
    """About eighty stations, closer toward the bow."""
    kept = np.unique(
        np.round((len(chine.x) - 1) * np.sin(np.linspace(0, np.pi / 2, 81))).astype(int)
    )
    return Chine(*(each[kept] for each in chine))


def _sections(bare: BareHull, transom: Edge, chine: Chine, round_bilge: bool) -> Sections:
    """In the frame of the lines."""
    x, y = bare.underside.x, bare.underside.y
    along = middles(x[-1] + x[0] - transom.x, _SECTIONS)
    nearest = np.maximum(abs(x - transom.x - along[:, None]).argmin(axis=1), transom.station)
    slope, height = base_line(chine.x - transom.x, chine.keel, round_bilge)
    base: Array = height + slope * (x[nearest, None] - transom.x)
    cos = 1 / np.hypot(1, slope)
    return Sections(along / cos, y, (bare.buoyant[nearest] - base) * cos)
