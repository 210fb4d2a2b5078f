"""Choose the beam and LCG of a 6 t boat for the least drag at 35 kn, with scipy.optimize."""

from scipy.optimize import minimize

import planing

SEA = planing.Water.sea(15)
HIGHEST_TRIM_DEG = 4.0


def predict(beam, lcg):
    hull = planing.Hull(beam=beam, deadrise_deg=16, roughness_allowance=0.0004)
    state = planing.State(hull=hull, water=SEA, speed=18.0, load=58_840, lcg=lcg, vcg=0.7)
    return planing.evaluate("savitsky", state)


def optimum():
    found = minimize(
        lambda x: predict(*x).drag_over_lift * 100,
        x0=[3.0, 3.5],
        bounds=[(2, 4), (2.5, 5)],
        constraints={"type": "ineq", "fun": lambda x: HIGHEST_TRIM_DEG - predict(*x).trim_deg},
    )
    return predict(*found.x)


if __name__ == "__main__":
    best = optimum()
    # An optimizer will walk out of a method's range if that pays, so read the flags.
    print(f"beam {best.state.hull.beam:.2f} m, lcg {best.state.lcg:.2f} m: {best}", *best.notes())
