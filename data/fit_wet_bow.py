"""Fit the wet-bow allowance in `rules_of_thumb.py`: `python data/fit_wet_bow.py`.

Savitsky's prism has no bow, and the hulls behind Radojcic's regression have. The fit is to the gap
between the two, on boats drawn evenly from Radojcic's range. No measured run has a part in it.
"""

import numpy as np
from scipy.optimize import least_squares

import planing
from planing._model.rules_of_thumb import WET_BOW_CENTERS
from planing._model.values import smooth_step
from planing.physics import G


def gaps(count=20_000):
    """Savitsky's wetted keel and center of pressure in lengths, and ln(Radojcic's drag / his)."""
    # Below F = 1.3 Savitsky errs for another reason, and Series 62 ends at 25° of dead rise.
    low, high = [4.25, 0.3, 2.36, 13, 1.3], [9.5, 0.448, 6.73, 25, 3.5]
    draws = np.random.default_rng(0).uniform(low, high, (count, len(low))).T
    area_ratio, lcg, length_over_mean_beam, deadrise, froude = draws
    length, sea = 12.0, planing.Water.sea(15)
    side = np.sqrt(length**2 / length_over_mean_beam / area_ratio)
    beam = 1.21 * length / length_over_mean_beam
    boats = planing.State(
        hull=planing.Hull(beam=beam, deadrise_deg=deadrise, length=length),
        water=sea,
        speed=froude * np.sqrt(G * side),
        load=sea.density * G * side**3,
        lcg=lcg * length,
        vcg=0.25 * beam,
    )
    prism, real = planing.evaluate("savitsky", boats), planing.evaluate("radojcic", boats)
    both = real.in_range & prism.solved
    keel, center = prism.keel_length / length, prism.center_of_pressure / length
    return keel[both], center[both], np.log(real.drag / prism.drag)[both]


def fitted():
    """The keels and the first center between which it grows, and its whole size."""
    keel, center, gap = gaps()
    foremost = WET_BOW_CENTERS[1]  # beyond Radojcic's range, so it cannot be fitted

    def misses(constants):
        dry, buried, aft, size = constants
        wetness = smooth_step((keel - dry) / (buried - dry))
        return np.log1p(size * wetness * smooth_step((center - aft) / (foremost - aft))) - gap

    return least_squares(misses, [0.7, 1.2, 0.3, 0.5]).x


if __name__ == "__main__":
    print("Keels from {:.2f} to {:.2f}, centers from {:.2f}, and {:.2f} in all.".format(*fitted()))
