"""Where the forces at a pose rest on evidence, and where they only keep a simulation sane."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._model.notice import Notice, warning
from ..._model.values import Mask, Number
from ...hooks import Pose
from .body import STEEPEST_DEG, Body
from .steady import captive, like_a_prism

_KIND = "beyond_the_evidence"


class Evidence(NamedTuple):
    """For flat poses: where each reason for doubt holds, by its words."""

    doubts: dict[str, Mask]

    def notices(self, shape: tuple[int, ...]) -> Iterator[Notice]:
        for text, where in self.doubts.items():
            yield warning(_KIND, text, where.reshape(shape))

    @property
    def in_range(self) -> Mask:
        return np.asarray(~np.any(list(self.doubts.values()), axis=0))


def evidence_at(body: Body, pose: Pose, speed: Number, wet: Mask) -> Evidence:
    """A hull in the air is in range, and so is one that lies still: that is Archimedes' law."""
    source = body.sources.forebody if body.sources.steady is None else body.sources.steady
    under_way = body.under_way(pose)
    lying_still = (speed == 0) & (pose.sink_rate == 0) & (pose.pitch_rate == 0)
    finite = np.isfinite(speed + pose.trim + pose.draft + pose.sink_rate + pose.pitch_rate)
    steep = wet & (np.degrees(abs(pose.trim)) > STEEPEST_DEG - 1e-9)
    moving = wet & finite & ~steep & ~lying_still
    astern = moving & (speed < 0)
    slow = moving & ~astern & (under_way < 1)
    planing = moving & (under_way == 1)
    odd = planing & (like_a_prism(body.craft, pose) < 1)
    outside = planing & ~odd
    if (points := np.flatnonzero(outside)).size:
        outside[points] = ~captive(source, body.craft, pose, points).in_range
    name = getattr(source, "name", "every method")
    return Evidence(
        {
            "The pose is not a finite number, and so the forces are not.": ~finite,
            f"Beyond {STEEPEST_DEG:g}° of trim the forces are held as they are there.": steep,
            "Going astern, the hull has its buoyancy, and a drag that is only a guess.": astern,
            "It is too slow to plane. Its buoyancy is known, but its drag and damping are "
            "guesses.": slow,
            "It runs with its bow in the water, its step clear, or a trim that no steady method "
            "is made for. The forces there are untested.": odd,
            f"Held steady at this pose, it is outside the range of {name}.": outside,
        }
    )
