"""A hull floating at rest."""

import functools
from collections.abc import Iterator
from typing import NamedTuple

import attrs
import numpy as np

from .afterbody import Afterbody
from .constants import G
from .display import Units, amount
from .errors import InputError
from .hull import Hull, hull_count, warp_deg
from .lines import Lines
from .notice import NO_CONTEXT, Context, Notice, assumption, warning
from .plain import document
from .prism import prism_metacenter
from .proportions import hull_proportions, loading_proportions, step_proportion
from .quantities import declared
from .rules_of_thumb import SEAPLANE_DEPTH, USUAL_LCG
from .state import State, at_points
from .stations import Form, Stations, Waterline, displacement, stations_of
from .suspect_inputs import suspect_inputs
from .values import Array, Document, Number, Value, in_shape
from .water import Water

_BLOCK, _MOST_STEPS = 2000, 40
_MOST_REMEMBERED = 200_000
_LARGEST_TURN = 0.05  # of the waterline's slope, in one step
AT_REST = (
    "waterline_length",
    "waterline_beam",
    "rest_draft",
    "wetted_area",
    "entrance_angle_deg",
    "transom_ratio",
)
_FIELDS = ("volume", "draft", "trim_deg", *AT_REST, "metacentric_height")
# A hull's metacenter lies between these shares of the height of a level prism's.
_METACENTERS = (0.5, 1.5)


@attrs.frozen(eq=False, repr=False)
class Hydrostatics(Value):
    """A hull at rest, in m, m², m³ and degrees; NaN where it finds no upright balance.

    `draft` is that of the origin, and `trim_deg` the keel's, bow up. The rest are the fields of
    `Hull` that depend on the load: `rest_draft` is the greatest, and the entrance angle is taken
    to where the waterline is a tenth of its beam from the center line. `metacentric_height` is
    the transverse GM of a solid load; it is NaN for twin hulls, whose spacing is not known.
    """

    volume: Array
    draft: Array
    trim_deg: Array
    waterline_length: Array
    waterline_beam: Array
    rest_draft: Array
    wetted_area: Array
    entrance_angle_deg: Array
    transom_ratio: Array
    _state: State | None = None
    _context: Context = NO_CONTEXT
    metacentric_height: Array = attrs.field(factory=lambda: np.array(np.nan), kw_only=True)

    @functools.cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings, assumptions and remarks on this result."""
        found = [] if self._state is None else _notices(self, self._state, self._context)
        return self._context.gathered(found, np.shape(self.volume))

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        return document({name: getattr(self, name) for name in (*_FIELDS, "notices")})

    def __repr__(self) -> str:
        if np.ndim(self.volume):
            return self._summary(f"shape {np.shape(self.volume)}")
        return self._summary(
            f"{self.volume:.4g} m³", f"draft {self.draft:.4g} m", f"trim {self.trim_deg:.2f}°"
        )


def lines_notices(hull: Hull) -> list[Notice]:
    """What was doubted and assumed in reading a hull's file."""
    if hull.lines is None:
        return []
    doubts = [warning("hull_lines", doubt) for doubt in hull.lines.doubts]
    return doubts + [assumption("hull_file", note) for note in hull.lines.notes]


def capsizing(state: State, units: Units) -> list[Notice]:
    """A warning for a boat that cannot stand upright at rest.

    Twin hulls stand on their spacing, and a flying boat on the floats under its wing.
    """
    hull = state.hull
    if state.condition != "free to trim" or state.wing is not None or hull.afterbody is not None:
        return []
    length = state.lcg / USUAL_LCG if hull.length is None else hull.length
    with np.errstate(all="ignore"):
        section = np.divide(state.load, state.water.density * G * length)
        metacenter = prism_metacenter(section, hull.beam, np.radians(hull.deadrise_deg))
    is_judged = np.broadcast_to((length > 0) & (hull_count(hull) == 1), state.shape)
    heights = np.where(is_judged, metacenter - state.vcg, np.nan)
    # Floating each hull is slow, so the level prism answers wherever it leaves no doubt.
    lowest, highest = (share * metacenter for share in _METACENTERS)
    doubtful = np.flatnonzero(is_judged & (state.vcg > lowest) & (state.vcg < highest))
    if doubtful.size and hull.length is not None:
        boats = at_points(state, doubtful)
        heights.flat[doubtful] = hydrostatics(
            boats.hull, water=boats.water, load=boats.load, lcg=boats.lcg, vcg=boats.vcg
        ).metacentric_height
    unstable = heights <= 0
    if not unstable.any():
        return []
    text = (
        "It cannot stand upright: at rest its center of gravity is about "
        f"{amount(-np.nanmin(heights), 'length', units)} above the metacenter. Lower the vcg, "
        "which is measured from the keel, or widen the beam."
    )
    return [warning("cannot_stand_upright", text, unstable)]


def _notices(floating: Hydrostatics, state: State, context: Context) -> list[Notice]:
    hull = state.hull
    deck = hull.beam if hull.lines is None else max(hull.lines.chine.max(), hull.beam / 2)
    if hull.afterbody is not None:
        deck = np.maximum(deck, SEAPLANE_DEPTH * hull.beam)
    upright = assumption("upright_sides", "The sides are taken as upright above the chine.")
    return [
        *suspect_inputs(state, context.units),
        *capsizing(state, context.units),
        *lines_notices(hull),
        *_of_a_seaplane(state),
        warning(
            "no_balance",
            "It finds no upright balance with this load and lcg. Check both.",
            np.isnan(floating.draft),
        ),
        warning(
            "deck_under_water",
            "It floats so deep that the deck may be under water. Check the load.",
            floating.rest_draft > deck,
        ),
        *([] if hull.lines and hull.lines.sections else [upright]),
        warning("twin_hulls", "The volume is both hulls', and the rest is one's.", hull.hulls == 2),
    ]


def _of_a_seaplane(state: State) -> Iterator[Notice]:
    hull = state.hull
    if hull.afterbody is None:
        return
    yield from hull_proportions(hull)
    yield step_proportion(state.lcg, state.vcg)
    yield from loading_proportions(hull, state.water.density, state.load / hull_count(hull))
    if hull.lines is None:
        text = "The bow is taken as square. With a real one, it floats 1° or 2° flatter."
        yield assumption("square_bow", text)


def hydrostatics(
    hull: Hull, *, water: Water, load: Number, lcg: Number, vcg: Number
) -> Hydrostatics:
    """How a hull floats under a `load` in N, with its center of gravity in m.

    A hull without lines is taken as a prism of its length, with a square bow. Any afterbody
    floats too.
    """
    state = State(hull=hull, water=water, speed=0, load=load, lcg=lcg, vcg=vcg)
    if hull.length is None:
        raise InputError(
            "Hydrostatics need the hull's length.",
            field="length",
            remedy="Give it, or read a hull file.",
        )
    hulls = np.broadcast_to(hull_count(hull), state.shape).ravel()
    volume = state.load / (water.density * G * hull_count(hull))
    deadrise, warp = np.radians(hull.deadrise_deg), np.radians(warp_deg(hull))
    given = [volume, lcg, vcg, hull.length, hull.beam, deadrise, warp]
    if hull.afterbody is not None:
        given += [getattr(hull.afterbody, name) for name in declared(Afterbody)]
    rows = np.column_stack([np.broadcast_to(each, state.shape).ravel() for each in given])

    # A sweep in speed has many points and one balance.
    different, places = np.unique(rows, axis=0, return_inverse=True)
    drawn = _Drawn(hull.lines, None if hull.afterbody is None else hull.afterbody.lines)
    table = _balances(different, drawn) if hull.lines is None else _remembered(different, drawn)
    found = dict(zip(_FIELDS, table[places.ravel()].T, strict=True))
    found["volume"] *= hulls
    found["metacentric_height"][hulls == 2] = np.nan
    fields = {name: in_shape(values, state.shape) for name, values in found.items()}
    return Hydrostatics(**fields, state=state)


class _Drawn(NamedTuple):
    """The lines that all the craft share."""

    lines: Lines | None
    afterbody_lines: Lines | None


class _Craft(NamedTuple):
    """One hull of each craft, in columns."""

    volume: Array
    lcg: Array
    vcg: Array
    form: Form

    @classmethod
    def of(cls, rows: Array, drawn: _Drawn) -> "_Craft":
        volume, lcg, vcg, length, beam, deadrise, warp, *aft = np.hsplit(rows, rows.shape[1])
        afterbody = None
        if aft:
            sizes = dict(zip(declared(Afterbody), aft, strict=True))
            afterbody = Afterbody(**sizes, lines=drawn.afterbody_lines)
        return cls(volume, lcg, vcg, Form(length, beam, deadrise, warp, drawn.lines, afterbody))


def _balances(crafts: Array, drawn: _Drawn) -> Array:
    """For each row of a craft's numbers, a row of `_FIELDS`."""
    table = np.empty((len(crafts), len(_FIELDS)))
    for start in range(0, len(crafts), _BLOCK):
        block = slice(start, start + _BLOCK)
        with np.errstate(all="ignore"):
            found = _floating(_Craft.of(crafts[block], drawn))
        table[block] = np.hstack([found[name] for name in _FIELDS])
    return table


def _remembered(crafts: Array, drawn: _Drawn) -> Array:
    """Several methods ask after the same loads, and a search asks again at each of its steps."""
    known, keys = _known_balances(drawn), [row.tobytes() for row in crafts]
    found = {key: row for key in keys if (row := known.get(key)) is not None}
    missing = [place for place, key in enumerate(keys) if key not in found]
    found |= zip((keys[place] for place in missing), _balances(crafts[missing], drawn), strict=True)
    if len(known) < _MOST_REMEMBERED:
        known.update(found)
    return np.reshape([found[key] for key in keys], (len(keys), len(_FIELDS)))


@functools.lru_cache(maxsize=4)
def _known_balances(drawn: _Drawn) -> dict[bytes, Array]:
    return {}


def _imbalance(craft: _Craft, parts: list[Stations], waterline: Waterline) -> Array:
    """The excess of buoyancy over the weight, and its bow-up moment over weight × length."""
    displaced, forward_moment, upward_moment = displacement(parts, waterline)
    # In balance, the centers of buoyancy and gravity lie on one line normal to the water.
    ahead = forward_moment - craft.lcg * displaced
    above = upward_moment - craft.vcg * displaced
    moment = ahead - waterline.slope * above
    return np.array([displaced / craft.volume - 1, moment / (craft.volume * craft.form.length)])


def _balanced(craft: _Craft, parts: list[Stations]) -> Waterline:
    """By Newton's method, from a level keel."""
    mean_depth = craft.volume / (0.6 * craft.form.length * craft.form.beam)
    level = mean_depth + craft.form.beam / 4 * np.tan(craft.form.deadrise)
    slope = np.zeros_like(level)
    level_step, slope_step = 1e-7 * craft.form.beam, 1e-7
    for _ in range(_MOST_STEPS):
        here = _imbalance(craft, parts, Waterline(level, slope))
        deeper = _imbalance(craft, parts, Waterline(level + level_step, slope))
        steeper = _imbalance(craft, parts, Waterline(level, slope + slope_step))
        heave, pitch = here
        heave_by_level, pitch_by_level = (deeper - here) / level_step
        heave_by_slope, pitch_by_slope = (steeper - here) / slope_step

        determinant = heave_by_level * pitch_by_slope - heave_by_slope * pitch_by_level
        turn = (heave_by_level * pitch - pitch_by_level * heave) / determinant
        rise = (heave - heave_by_slope * turn) / heave_by_level
        damping = np.minimum(1, _LARGEST_TURN / abs(turn))
        level, slope = level - damping * rise, slope - damping * turn
        if not (abs(heave) + abs(pitch) > 1e-10).any():
            break
    return Waterline(level, slope)


def _floating(craft: _Craft) -> dict[str, Array]:
    """The numbers of `Hydrostatics`, as columns."""
    parts = stations_of(craft.form)
    stations, *afterbody = parts
    waterline = _balanced(craft, parts)
    half_beam, area, _, girth = stations.immersed(waterline)
    depth = np.maximum(stations.depth(waterline), 0)
    cos_trim = 1 / np.hypot(1, waterline.slope)

    widest = half_beam.max(axis=1, keepdims=True)
    stem = stations.reach(stations.depth(waterline), 0)
    stern = stations.spacing * (depth > 0).argmax(axis=1, keepdims=True)
    shoulder = stations.reach(half_beam, widest / 5)
    at_the_transom = waterline.level - stations.keel[:, :1]
    wetted_area, transom_area = stations.integral(girth), area[:, :1]
    waterplane_inertia = stations.integral(2 / 3 * half_beam**3)
    for aft in afterbody:
        immersed, aft_depth = aft.immersed(waterline), aft.depth(waterline)
        is_wet = (aft_depth > 0).any(axis=1, keepdims=True)
        stern = np.where(is_wet, -aft.reach(aft_depth, 0), stern)
        wetted_area = wetted_area + aft.integral(immersed.girth)
        transom_area = immersed.area[:, -1:]
        waterplane_inertia = waterplane_inertia + aft.integral(2 / 3 * immersed.half_beam**3)
    metacenter = (displacement(parts, waterline).upward_moment + waterplane_inertia) / craft.volume

    found = {
        "volume": craft.volume,
        "draft": waterline.level * cos_trim,
        "trim_deg": np.degrees(np.arctan(waterline.slope)),
        "waterline_length": (stem - stern) / cos_trim,
        "waterline_beam": 2 * widest,
        "rest_draft": np.maximum(depth.max(axis=1, keepdims=True), at_the_transom) * cos_trim,
        "wetted_area": wetted_area,
        "entrance_angle_deg": np.minimum(np.degrees(np.arctan2(widest / 5, stem - shoulder)), 89.9),
        "transom_ratio": transom_area / area.max(axis=1, keepdims=True),
        "metacentric_height": (metacenter - craft.vcg) / cos_trim,
    }
    settled = abs(_imbalance(craft, parts, waterline)).sum(axis=0) < 1e-8
    upright = settled & (abs(waterline.slope) < 1)
    return {name: np.where(upright, values, np.nan) for name, values in found.items()}
