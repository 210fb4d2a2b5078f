"""Solving a free hull at a trim that a rule chooses, where its own moment is not to be trusted."""

from typing import Protocol

import numpy as np

from .._model.values import Array, Indices
from ..hooks._limit import Measured
from .balance import Balance
from .inputs import Inputs, take
from .solve import solve
from .solved_point import wetted_keel


class TrimRule(Protocol):
    def trim_deg(self, inputs: Inputs, free_trim_deg: Array, keel_length: Array) -> Array:
        """The trim to hold, for a hull that would run free at this one, with so much wet keel."""

    def share_of_the_moment(self, inputs: Inputs) -> Array:
        """From 1 where the method's moment still sets the trim, to 0 where the rule does."""


def solve_held(balance: Balance, inputs: Inputs, rule: TrimRule) -> tuple[Array, Array, Indices]:
    """As `solve`, but at the rule's trim."""
    level, trim_deg, verdict = solve(balance, inputs, "free to trim")
    point, forces = balance.forces(inputs, level, trim_deg)
    wanted = rule.trim_deg(inputs, trim_deg, wetted_keel(point, forces))
    moved = np.flatnonzero(abs(wanted - trim_deg) > 0)
    if moved.size:
        held = take(inputs, moved)._replace(trim_deg=wanted[moved])
        level, trim_deg = level.copy(), trim_deg.copy()
        level[moved], trim_deg[moved], verdict[moved] = solve(balance, held, "fixed trim")
    return level, trim_deg, verdict


def without_the_moment(limits: list[Measured], inputs: Inputs, rule: TrimRule) -> list[Measured]:
    """Each limit on the moment alone counts less as the rule takes over the trim."""
    remains = rule.share_of_the_moment(inputs)
    relaxed = []
    for limit, value, low, high in limits:
        if tuple(limit.only) == ("moment",):
            inside = np.clip(value, low, high)
            value = inside + remains * (value - inside)
        relaxed.append((limit, value, low, high))
    return relaxed
