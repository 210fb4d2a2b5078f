"""Use a method as the force model of a solve_ivp simulation: a float settling at fixed trim."""

import attrs
import numpy as np
from scipy.integrate import solve_ivp

import planing

MASS = 750.0
STEINER = planing.method("steiner")
STEADY = planing.State(
    hull=planing.Hull(beam=0.9, deadrise_deg=20),
    water=planing.Water.fresh(15),
    speed=15.0,
    trim_deg=6,
    load=MASS * 9.80665,
)
# The methods are steady, so the simulation brings its own damping. This value is illustrative.
DAMPING = 6000.0


def rates(time, motion):
    draft, sink_speed = motion
    lift = planing.evaluate(STEINER, attrs.evolve(STEADY, load=None, draft=max(draft, 0))).lift
    return sink_speed, (STEADY.load - lift - DAMPING * sink_speed) / MASS


def drafts():
    return solve_ivp(rates, (0, 3), [0.0, 0.0], t_eval=np.linspace(0, 3, 13), rtol=1e-6).y[0]


if __name__ == "__main__":
    print("draft in m, every 0.25 s:", drafts().round(3))
