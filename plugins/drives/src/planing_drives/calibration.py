"""The drives' record on full-size boats. `data/refit_drives.py` writes calibration.json."""

import functools
import json
from pathlib import Path
from typing import TypedDict

import numpy as np

from planing.hooks import Array, Calibration

STORE = Path(__file__).with_name("calibration.json")
# The tests fall in three groups, each with one factor. Outboards and stern drives are rated at the
# propeller, and the rest at the crankshaft.
LEGS, DIESELS, SMALL_JETS = "outboards and stern drives", "inboard diesels", "small jets"
# Our own figure for how much of the scatter in ln(top speed) is the unknown propeller's: 7% in
# thrust. Too few of the tests describe theirs for it to be measured.
_OF_THE_PROPELLER = 0.03


class Stored(TypedDict):
    factors: dict[str, float]
    least_hump_margins: dict[str, float]
    boats: dict[str, int]
    scatter: float
    scatter_if_assumed: float


@functools.cache
def stored() -> Stored:
    found: Stored = json.loads(STORE.read_text("utf-8"))
    return found


def calibration_as(group: str, *, parts_given: bool) -> Calibration:
    """By one group of tests. The scatter is pooled, since some groups have few."""
    record = stored()
    count = record["boats"][group]
    variance = record["scatter"] ** 2 * (1 + 1 / count)
    if parts_given:
        variance -= _OF_THE_PROPELLER**2
    return Calibration(
        factor=record["factors"][group],
        scatter=np.sqrt(variance),
        parts_given=parts_given,
        least_hump_margin=record["least_hump_margins"][group],
        note=f"The thrust is calibrated on {count} published tests of {group}.",
        group=group,
    )


def between(small: Calibration, large: Calibration, share: Array) -> Calibration:
    """For boats that are so much of the way from the one group to the other."""
    notes = [each.note for each, used in ((small, share < 1), (large, share > 0)) if np.any(used)]
    return Calibration(
        factor=small.factor + share * (large.factor - small.factor),
        scatter=small.scatter + share * (large.scatter - small.scatter),
        parts_given=small.parts_given,
        least_hump_margin=np.where(share > 0, large.least_hump_margin, small.least_hump_margin),
        note=" ".join(notes),
        group=np.where(share > 0.5, large.group, small.group),
    )
