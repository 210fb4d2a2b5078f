"""The equations summed along the afterbody. Arrays have a row for each cell, from the step.

∂m/∂h drops to nothing where the chine wets, so values at points would make the forces step as
that place crosses a station. The immersion and the chine run straight through each cell instead.
"""

from typing import NamedTuple

import numpy as np

from planing.hooks import Array, Pose, Running
from planing.physics import G

from . import equations

# Shares of the length. The cells shorten toward the stern, which is the first part to be wet.
_EDGES = 1 - (1 - np.linspace(0, 1, 25))[:, None] ** 1.5
_MIDDLES, _WIDTHS = (_EDGES[:-1] + _EDGES[1:]) / 2, np.diff(_EDGES, axis=0)


class Integrals(NamedTuple):
    """∫f by its two terms in N, −∫f X in N m, S in m², and the wetted keel's length in m.

    `stern_clearance` is the sternpost's height over the water in m, and negative while it is wet.
    `added_mass` is each cell's, in kg, and `aft` is its X.
    """

    buoyant: Array
    dynamic: Array
    moment: Array
    wetted_area: Array
    wetted_length: Array
    stern_clearance: Array
    ventilation: Array
    added_mass: Array
    aft: Array


def integrals(running: Running, pose: Pose, wake_share: float | Array = 1.0) -> Integrals:
    """`running` gives the hull and the water, and `pose` their motion."""
    afterbody, beam = running.afterbody, running.beam
    assert afterbody is not None
    speed_coefficient = np.maximum(pose.speed / (G * beam) ** 0.5, 1e-9)
    aft, middles = _EDGES * afterbody.length, _MIDDLES * afterbody.length
    ventilation = equations.ventilation(pose.speed, np.maximum(pose.draft, 1e-9 * beam))
    trim_deg = np.degrees(np.maximum(pose.trim, 0))
    wake = beam * equations.wake(aft / beam, trim_deg, speed_coefficient, pose.wetted_length / beam)
    still = equations.still_water(aft, pose.draft, pose.trim)
    surface = equations.surface(still, wake, ventilation * wake_share)
    keel, half_beam, deadrise = afterbody.at(_EDGES, running.step)
    deadrise = np.clip(deadrise, equations.FLATTEST, equations.STEEPEST)
    depth, tan, length = surface - keel, np.tan(deadrise), _WIDTHS * afterbody.length

    # The wetted half-beam c is the water's reach, p h / tan β, less whatever passes the chine.
    reach = equations.pile_up(deadrise) / tan * depth
    wet_keel, mean_reach = _above_zero(reach)
    wet_chine, past_the_chine = _above_zero(reach - half_beam)
    wetted_half_beam = mean_reach - past_the_chine
    spreading = np.maximum(wetted_half_beam - wet_chine * _means(half_beam), 0)

    # α is the water's slope to the keel. Where the water falls away from it, it does not push.
    attack = np.diff(depth, axis=0) / length
    entry = np.maximum(pose.speed * attack + pose.sink_rate + middles * pose.pitch_rate, 0)
    by_depth = spreading * _means(equations.mass_by_depth(deadrise))
    dynamic = running.density * entry**2 * (by_depth + wetted_half_beam)
    area = equations.immersed_area(np.maximum(_means(depth), 0), _means(half_beam), _means(tan))
    relief = equations.stern_relief((1 - _MIDDLES) * afterbody.length, beam, speed_coefficient)
    buoyant = running.density * G * area * relief
    mass = running.density * equations.added_mass(wetted_half_beam, _means(deadrise))

    def total(per_length: Array) -> Array:
        summed: Array = (per_length * length).sum(axis=0)
        return summed

    return Integrals(
        buoyant=total(buoyant),
        dynamic=total(dynamic),
        moment=-total((buoyant + dynamic) * middles),
        wetted_area=total(2 * wetted_half_beam / _means(np.cos(deadrise))),
        wetted_length=total(wet_keel),
        stern_clearance=-depth[-1],
        ventilation=ventilation,
        added_mass=mass * length,
        aft=middles,
    )


def _means(edges: Array) -> Array:
    """Over each cell. What is the same at every edge has no rows, and stays as it is."""
    return (edges[:-1] + edges[1:]) / 2 if np.ndim(edges) == 2 else edges


def _above_zero(edges: Array) -> tuple[Array, Array]:
    """The share of each cell over which a value is positive, and the mean of its positive part."""
    positive = np.maximum(edges, 0)
    both, size = positive[:-1] + positive[1:], abs(edges)
    share = both / (size[:-1] + size[1:] + 1e-300)
    return share, share * both / 2
