"""The lowest surface of a mesh over its plan. Decks, cabins, inner skins and holes do not count."""

import attrs
import numpy as np
from scipy import ndimage

from ..._model.values import Array
from .slicing import lowest_surface, middles

_STATIONS, _BUTTOCKS = 300, 400
# In beams: the widest thing that is taken for an appendage, and the least depth of one.
_APPENDAGE_WIDTH, _APPENDAGE_DEPTH = 0.14, 0.012
# What is wider than that must be short: at most this share of the length, and so many beams deep.
_FITTING_LENGTH, _FITTING_DEPTH = 0.1, 0.04
_STEEPEST_BOTTOM = 0.7  # a slope


@attrs.frozen(eq=False)
class Underside:
    """Half a hull: its height `z` at each `x` from the stern and each `y` from the center line."""

    x: Array
    y: Array
    z: Array
    # How far its two sides usually differ in height.
    asymmetry: float = 0.0

    @property
    def beam(self) -> float:
        """Overall."""
        return float(2 * (self.y[-1] + self.y[0]))

    def nodes(self, beams: float) -> int:
        """How many steps in y make this share of the beam."""
        return max(round(2 * beams * len(self.y)), 1)

    def from_station(self, first: int) -> "Underside":
        return Underside(self.x[first:], self.y, self.z[first:])


def underside_of(triangles: Array, half: bool) -> Underside:
    """The triangles have x forward from 0, y from the center plane, and z up."""
    x = middles(triangles[:, :, 0].max(), _STATIONS)
    y = middles(abs(triangles[:, :, 1]).max(), _BUTTOCKS)
    both = lowest_surface(triangles, x, np.append(-y[::-1], y))
    port, starboard = both[:, :_BUTTOCKS][:, ::-1], both[:, _BUTTOCKS:]
    z = np.minimum(port, starboard)
    if half:
        return _mended(Underside(x, y, z))
    gaps = abs(port - starboard)
    # The mean of two sides that nearly agree; the lower, if a fitting or a hole parts them. It
    # changes smoothly from one to the other, since a jump would pass for a step.
    near = 0.04 * y[-1]
    z = z + np.nan_to_num(np.maximum(np.minimum(gaps, 2 * near - gaps), 0)) / 2
    on_both = gaps[np.isfinite(gaps)]
    return _mended(Underside(x, y, z, float(np.median(on_both)) if on_both.size else 0.0))


def _mended(underside: Underside) -> Underside:
    """Without small holes, through which the deck or nothing would be seen."""
    z, beam = underside.z.copy(), underside.beam
    # A half hull may stop short of its center plane, where a keel was to go.
    innermost = np.isfinite(z).argmax(axis=1)
    for station in np.flatnonzero((innermost > 0) & (innermost < underside.nodes(0.08))):
        z[station, : innermost[station]] = z[station, innermost[station]]
    sky = z[np.isfinite(z)].max() + beam
    z = np.minimum(z, sky)
    across = ndimage.grey_opening(z, (1, underside.nodes(0.04) | 1), mode="nearest")
    along = ndimage.grey_opening(z, (9, 1), mode="nearest")
    patch = np.minimum(across, along)
    inner = np.zeros(z.shape, bool)
    inner[5:-5, : -underside.nodes(0.02) - 1] = True
    z = np.where(inner & (z - patch > 0.05 * beam), patch, z)
    return attrs.evolve(underside, z=np.where(z < sky, z, np.inf))


@attrs.frozen(eq=False)
class BareHull:
    """The `underside` without any appendage, and how far below it those hung at each station.

    `buoyant` keeps the ones that are bulky enough to help float the boat.
    """

    underside: Underside
    buoyant: Array
    has_a_deep_keel: bool
    keel_depth: Array
    other_depth: Array


def bare_hull(underside: Underside) -> BareHull:
    z, y, beam = _without_short_fittings(underside), underside.y, underside.beam
    bottom_edge = (z - _STEEPEST_BOTTOM * y).argmin(axis=1)
    hung_below = (z > underside.z) & (np.arange(len(y)) < bottom_edge[:, None])
    fittings = np.where(hung_below, z - underside.z, 0)
    reach, least = underside.nodes(_APPENDAGE_WIDTH / 2), _APPENDAGE_DEPTH * beam
    closed = ndimage.grey_closing(z, (1, 2 * reach + 1), mode="reflect")

    # Toward the center line, the bottom would carry on as it slopes just outboard.
    # Medians, so that a strake there does not tilt it.
    outboard, beyond = closed[:, reach : 2 * reach + 1], y[reach : 2 * reach + 1] - y[reach]
    slope = np.maximum(np.median(np.diff(outboard), axis=1) / (y[1] - y[0]), 0)
    start = np.median(outboard - slope[:, None] * beyond, axis=1)
    carried_on = start[:, None] - slope[:, None] * (y[reach] - y[:reach])
    hanging = carried_on - z[:, :reach]
    depth = np.nan_to_num(hanging.max(axis=1), posinf=0, neginf=0)
    has_a_keel = (depth > least + 0.5 * slope * y[reach]) & (slope < 1)
    # Forward, one that is so short is a crease in the forefoot.
    is_long = ndimage.binary_opening(has_a_keel, np.ones(len(z) // 20, bool))
    has_a_keel[len(z) * 3 // 5 :] &= is_long[len(z) * 3 // 5 :]

    # Shafts, struts and rudders end in a cliff, which a strake or a turned-down chine does not.
    other = np.nan_to_num(closed - z, posinf=0)
    other[:, :reach] = 0
    pits, _ = ndimage.label(other > least / 4)
    cliff = np.nan_to_num(z[:, 1:] - z[:, :-1], posinf=0, neginf=0) > least
    under_the_bottom = closed[:, :-1] - closed[:, reach, None] < _STEEPEST_BOTTOM * y[:-1]
    hangs = cliff & under_the_bottom & (other[:, :-1] > 2 * least)
    hangs[len(z) * 3 // 5 :] = False
    is_appendage = np.isin(pits, pits[:, :-1][hangs])
    bare = np.where(is_appendage, closed, z)

    bare[has_a_keel, :reach] = carried_on[has_a_keel]
    # A box keel may reach a little farther out.
    vee, beside = start[:, None] + slope[:, None] * beyond, bare[:, reach : 2 * reach + 1]
    is_keel = has_a_keel[:, None] & (vee - beside > 2 * least)
    beside[is_keel] = vee[is_keel]
    keel_floats = _is_bulky(bare[:, :reach] - z[:, :reach], underside)
    others_float = _is_bulky(bare[:, reach:] - z[:, reach:], underside)
    floats = np.where(np.arange(len(y)) < reach, keel_floats, others_float)
    return BareHull(
        attrs.evolve(underside, z=bare),
        np.where(floats, z, bare),
        keel_floats,
        np.where(has_a_keel, depth, 0),
        np.where(is_appendage, other, fittings).max(axis=1),
    )


def _without_short_fittings(underside: Underside) -> Array:
    """The heights without propellers, cradles or fenders, which end abruptly fore and aft."""
    z, least = underside.z, _FITTING_DEPTH * underside.beam
    closed = ndimage.grey_closing(z, (int(_FITTING_LENGTH * len(z)) | 1, 1), mode="nearest")
    pits, _ = ndimage.label(closed - z > least)
    falls, bare = np.diff(z, axis=0, prepend=np.nan) < -least, z.copy()
    rises = np.diff(z, axis=0, append=np.nan) > least
    for number, place in enumerate(ndimage.find_objects(pits), start=1):
        pit = pits[place] == number
        has_two_faces = (pit & falls[place]).any(axis=0) & (pit & rises[place]).any(axis=0)
        # The hull's own widest place makes a sliver of a pit.
        if has_two_faces.sum() > underside.nodes(0.03):
            bare[place][pit] = closed[place][pit]
    return bare


def _is_bulky(hanging: Array, underside: Underside) -> bool:
    """Whether what hangs so far below the bare hull is both thick and long."""
    hanging = np.nan_to_num(hanging, posinf=0, neginf=0)
    depth = hanging.max(axis=1)
    there = depth > _APPENDAGE_DEPTH * underside.beam
    if there.mean() < 0.2:
        return False
    thickness = 2 * underside.y[0] * hanging[there].sum(axis=1) / depth[there]
    return bool(np.median(thickness) > 0.025 * underside.beam)
