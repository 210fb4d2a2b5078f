"""The drives' record on full-size boats. `data/refit_drives.py` writes calibration.json."""

import functools
import json
import math
from pathlib import Path
from typing import TypedDict

from planing.hooks import Calibration

STORE = Path(__file__).with_name("calibration.json")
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


def calibration_as(kind: str, *, parts_given: bool) -> Calibration:
    """By the tests of one kind of drive. The scatter is pooled, since some kinds have few."""
    record = stored()
    count = record["boats"][kind]
    variance = record["scatter"] ** 2 * (1 + 1 / count)
    if parts_given:
        variance -= _OF_THE_PROPELLER**2
    return Calibration(
        factor=record["factors"][kind],
        scatter=math.sqrt(variance),
        parts_given=parts_given,
        least_hump_margin=record["least_hump_margins"][kind],
        note=f"The thrust is calibrated on {count} published tests of this kind of drive.",
    )
