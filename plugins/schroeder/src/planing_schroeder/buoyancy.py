"""How much of the load floats. Schröder's rule holds only while that is little."""

import numpy as np

from planing import TankTable
from planing.hooks import Array
from planing.physics import keel_length_from_mean, wedge_displacement

SMALL_SHARE = 0.1
"""Steiner's threshold (NACA TN 1694), since Schröder gives none."""


def buoyant_share(
    draft_ratio: Array, trim: Array, deadrise: Array, load_coefficient: Array
) -> Array:
    """The weight of the water that a prism displaces below still water, over the load."""
    volume = wedge_displacement(draft_ratio, np.ones_like(draft_ratio), trim, deadrise)
    return volume / load_coefficient


def estimated_draft_ratio(runs: TankTable) -> Array:
    """Draft over beam, for this check alone: measured if it was, and otherwise roughly.

    The rough wetted length puts the center of pressure at 0.72 of it or, failing that, lets
    the larger term of Savitsky's flat-plate lift carry the load.
    """
    trim = np.radians(runs.trim_deg)
    per_degree = 2 * runs.load_coefficient / runs.trim_deg**1.1
    from_lift = np.minimum(
        (per_degree / (0.012 * runs.speed_coefficient**2)) ** 2, (per_degree / 0.0055) ** 0.4
    )
    from_moment = runs.center_of_pressure / runs.beam / 0.72
    length = np.where(from_moment > 0, from_moment, from_lift)
    keel = keel_length_from_mean(length, np.ones(len(runs)), trim, np.radians(runs.deadrise_deg))
    return np.asarray(np.where(runs.draft > 0, runs.draft / runs.beam, keel * np.sin(trim)))
