"""Refit the drives' calibration to the tests in trials/boats.csv: `python data/refit_drives.py`.

Each group of drives gets one factor on its thrust: the geometric mean of those that would give its
boats' measured speeds. Claims are left out. `python docs/generate.py` runs this too.
"""

import json

import numpy as np

import planing
import planing_drives.calibration
from planing._validation.trials import brochure_state, stored_boats

STORE = planing_drives.calibration.STORE


def scatter(predicted, measured):
    return round(float(np.sqrt(np.mean(np.log(predicted / measured) ** 2))), 4)


def fitted():
    trials = planing.validate_trials()
    tested = trials.tested
    kinds = {str(kind): tested & (trials.group == kind) for kind in sorted(set(trials.group))}
    return {
        "factors": {
            kind: round(float(np.exp(np.mean(np.log(trials.factor[among])))), 4)
            for kind, among in kinds.items()
        },
        "least_hump_margins": {
            kind: float(np.floor(100 * trials.hump_margin[among].min()) / 100)
            for kind, among in kinds.items()
        },
        "boats": {kind: int(among.sum()) for kind, among in kinds.items()},
        "scatter": scatter(trials.predicted[tested], trials.measured[tested]),
    }


def scatter_if_assumed():
    """With no drive named, and the factors as they are stored."""
    boats = stored_boats()
    speed = planing.top_speed(brochure_state(boats), power=boats["power"]).estimate
    return scatter(speed[boats["tested"]], boats["top_speed"][boats["tested"]])


def store(record):
    STORE.write_text(
        json.dumps(planing_drives.calibration.stored() | record, indent=1) + "\n", "utf-8"
    )
    planing_drives.calibration.stored.cache_clear()


def refit():
    store(fitted())
    store({"scatter_if_assumed": scatter_if_assumed()})


if __name__ == "__main__":
    refit()
    print(STORE.read_text("utf-8"), end="")
