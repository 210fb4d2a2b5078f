"""Which of a mesh's axes point to the bow and up."""

import itertools
import re
from collections.abc import Iterator

import attrs
import numpy as np

from ..._model.errors import InputError, shown
from ..._model.values import Array
from .sections import Section, outline, section_of, sections

_CLEAR_LEAD = 0.1  # in likeness, without which the user is asked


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


def axis_from(name: str, given: str | None) -> tuple[int, int] | None:
    if given is None:
        return None
    if not re.fullmatch("[-+]?[xyz]", text := str(given).strip().lower()):
        raise InputError(f"{name} is {shown(given)}. Give an axis, such as +x or -z.")
    return "xyz".index(text[-1]), -1 if text[0] == "-" else 1


def named(axis: tuple[int, int]) -> str:
    return f"{'+' if axis[1] > 0 else '-'}{'xyz'[axis[0]]}"


def frame_of(
    triangles: Array, forward: tuple[int, int] | None, up: tuple[int, int] | None
) -> Frame:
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
    frames = list(_frames(size, cuts[6], along, forward, up))
    scores = np.array([_likeness(each, cuts[:: each.forward[1]]) for each in frames])
    close = scores > scores.max(initial=-np.inf) - _CLEAR_LEAD
    best: list[Frame] = [frames[place] for place in np.argsort(-scores) if close[place]]
    if not best:
        raise InputError(
            "no keel was found along a center plane. Give one bare hull, symmetric and square to "
            "the file's axes; "
            "for twin "
            "hulls, give one of them, and hulls = 2."
        )
    # A plain prism is the same from either end.
    ends = [attrs.astuple(end)[:3] for end in map(best[0].section, (cuts[0], cuts[-1])) if end]
    alike = len(ends) == 2 and np.allclose(ends[0], ends[1], atol=0.002 * best[0].beam)
    readings = {f.up if alike else (f.up, f.forward) for f in best}
    if len(readings) > 1 or (up is None and best[0].up[1] < 0):
        ways = [*dict.fromkeys(f"forward {named(f.forward)} and up {named(f.up)}" for f in best)]
        if len(ways) != 2:
            ways = [*ways[:2], "another"]
        raise InputError(
            f"its axes are in doubt. Say which it is (--forward, --up): {', or '.join(ways)}."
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


def _likeness(frame: Frame, cuts: list[Array]) -> float:
    """How much the mesh looks like a planing hull in this frame: a sum of marks, in beams."""
    found, beam = [frame.section(each) for each in cuts], frame.beam
    aft, middle, bow = found[4], found[6], [each for each in found[8:] if each is not None]
    if aft is None or middle is None or min(aft.half_beam, middle.half_beam) < 0.15 * beam:
        return -np.inf
    vee = (middle.chine - middle.keel) / beam
    if not -0.025 < vee < 1.5 * middle.half_beam / beam or not bow:
        return -np.inf
    rise = bow[-1].keel - middle.keel - 1.4 * (middle.keel - aft.keel)
    narrowing = 1 - min(each.half_beam for each in bow) / aft.half_beam
    marks = [
        np.clip(rise / beam, 0, 0.3),
        0.4 * max(narrowing, 0),
        min(vee, 0.2),
        -2 * middle.bulge,  # a deck with a cabin on it is no bottom
        0.1 if frame.up[1] > 0 else 0,  # few files are upside down
    ]
    # On its side, a half hull is another hull. Unless z is up and the stem upright, we must ask.
    if frame.half and len(cuts[-1]):
        width, height = np.ptp(cuts[-1], axis=0)[[frame.across, frame.up[0]]]
        if frame.up == (2, 1):
            marks.append(0.15)
        if height > width:
            marks.append(0.15)
    return float(sum(marks))
