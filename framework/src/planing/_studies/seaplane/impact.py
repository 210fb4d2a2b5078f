"""The motion of a hull through one step impact, from a method's added mass."""

import math
from collections.abc import Callable

import attrs
import numpy as np

from ..._model.errors import PluginError
from ..._model.values import Array, Number
from ...hooks import Impact
from ...physics import G

_SAMPLES = 300
# In units of the time to sink, unchecked, to where the added mass equals the seaplane's.
_LONGEST, _LONGEST_STEP = 30, 0.1


@attrs.frozen
class Motion:
    """Trim and the speed along the keel stay constant; only the normal velocity changes.

    `reaction` gives the water's terms at a draft and a horizontal speed. `unbalanced` is the
    fraction of the weight that the wing does not carry.
    """

    reaction: Callable[[Number, Number], Impact]
    mass: float
    trim: float
    speed: float
    path: float
    unbalanced: float
    inertia_only: bool

    def rates(self, draft: Number, normal_speed: Number) -> tuple[Number, Number, Number]:
        """The sink speed, the normal acceleration, and the load factor."""
        sin, cos = math.sin(self.trim), math.cos(self.trim)
        along_keel = self.speed * math.cos(self.trim + self.path)
        horizontal = np.maximum(along_keel * cos + normal_speed * sin, 0)
        terms = self.reaction(np.maximum(draft, 0), horizontal)
        # Water that the hull outruns exerts no force, so the water never pulls.
        squared = np.maximum(normal_speed, 0) ** 2
        factor = 1.0 if self.inertia_only else terms.gravity_factor
        push = factor * terms.momentum * squared
        if not self.inertia_only:
            push = push + terms.steady_flow * squared + terms.buoyancy
        gravity = self.unbalanced * G * cos
        acceleration = (self.mass * gravity - push) / (self.mass + factor * terms.added_mass)
        return (
            normal_speed * cos - along_keel * sin,
            acceleration,
            (gravity - acceleration) * cos / G,
        )

    def history(self) -> tuple[Array, Array, Array]:
        """Time, draft and load factor until the hull leaves the water or ends its first rebound."""
        from scipy.integrate import solve_ivp
        from scipy.optimize import minimize_scalar

        def derivative(_: float, state: Array) -> Array:
            rates = np.concatenate(self.rates(state[:1], state[1:])[:2])
            if not np.isfinite(rates).all():
                raise PluginError(f"gave no finite impact force at a draft of {state[0]:g} m")
            return rates

        def leaves(time: float, state: Array) -> float:
            return float(state[0]) if time else 1.0

        def sinks_again(_: float, state: Array) -> float:
            return -float(self.rates(state[:1], state[1:])[0][0])

        for event in (leaves, sinks_again):
            event.terminal, event.direction = True, -1  # type: ignore[union-attr]
        scale = self._time_scale()
        solution = solve_ivp(
            derivative,
            (0, _LONGEST * scale),
            np.array([0, self.speed * math.sin(self.trim + self.path)]),
            events=(leaves, sinks_again),
            dense_output=True,
            max_step=_LONGEST_STEP * scale,
            rtol=1e-8,
            atol=1e-11,
        )
        path = solution.sol
        assert path is not None

        def load_factor(times: Array) -> Number:
            return self.rates(*path(times))[2]

        times = np.union1d(np.linspace(0, solution.t[-1], _SAMPLES), solution.t)
        top = int(np.clip(load_factor(times).argmax(), 1, len(times) - 2))
        peak = minimize_scalar(
            lambda time: -float(load_factor(np.array([time]))[0]),
            bounds=(times[top - 1], times[top + 1]),
            method="bounded",
            options={"xatol": 1e-7 * times[top + 1]},
        )
        times = np.union1d(times, peak.x)
        return times, np.maximum(path(times)[0], 0), load_factor(times)

    def _time_scale(self) -> float:
        drafts = np.geomspace(1e-4, 1e3, 200)
        heavy = self.reaction(drafts, np.full(200, self.speed)).added_mass >= self.mass
        depth = float(drafts[heavy.argmax() if heavy.any() else -1])
        falling = math.sqrt(self.unbalanced * G * depth)
        return depth / (self.speed * math.sin(self.path) + falling)
