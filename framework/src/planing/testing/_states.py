"""States drawn from a method's declared range."""

import math
from typing import Any

import numpy as np
from hypothesis import strategies as st

from .._model.hull import Hull
from .._model.state import State
from .._model.values import Number
from .._model.water import Water
from .._plugins.method import Method
from .._solver.evaluate import evaluate
from ..physics import G

_WATER = Water(density=1000, viscosity=1e-6)
# Where a method declares no bound, these stand in. `loading` is load / (ρ V² b² trim°).
_WIDEST = {
    "beam": (0.05, 10.0),
    "deadrise_deg": (0.0, 45.0),
    "trim_deg": (1.0, 20.0),
    "speed_coefficient": (1.0, 30.0),
    "draft_ratio": (0.003, 1.5),
    "loading": (0.0005, 0.2),
}
_SURVEY, _KEPT, _STEPS = 6000, 100, 200


def _declared_box(method: Method) -> dict[str, tuple[float, float]]:
    box = dict(_WIDEST)
    del box["loading" if method.description.works_in == "draft" else "draft_ratio"]
    for name, (low, high) in box.items():
        own = [limit for limit in method.limits if limit.quantity == name]
        lows = [each.low for each in own if not isinstance(each.low, str) and each.low > 0]
        highs = [
            each.high for each in own if not isinstance(each.high, str) and each.high < math.inf
        ]
        lows += [min(each.near) for each in own if each.near]
        highs += [max(each.near) for each in own if each.near]
        high = min(highs, default=max([high, *(2 * each for each in lows)]))
        low = max(lows, default=min(low, high / 2))
        box[name] = (low, min(high, 80.0) if name.endswith("_deg") else high)
    return box


def _between(name: str, bounds: tuple[float, float], share: Number) -> Number:
    low, high = bounds
    return low + share * (high - low) if name == "deadrise_deg" else low * (high / low) ** share


def _state(draws: dict[str, Any], tidy: bool) -> State:
    def short(value: Number) -> Number:
        return float(f"{value:.3g}") if tidy else value

    beam, trim_deg = short(draws["beam"]), short(draws["trim_deg"])
    speed = short(draws["speed_coefficient"] * (G * beam) ** 0.5)
    if "draft_ratio" in draws:
        level = {"draft": short(draws["draft_ratio"] * beam)}
    else:
        level = {"load": short(draws["loading"] * _WATER.density * (speed * beam) ** 2 * trim_deg)}
    hull = Hull(beam=beam, deadrise_deg=short(draws["deadrise_deg"]))
    return State(hull=hull, water=_WATER, speed=speed, trim_deg=trim_deg, **level)


def states(method: Method) -> st.SearchStrategy[State] | None:
    """Lone states, mostly in range and with few digits. None if no state is found in range."""
    box, random = _declared_box(method), np.random.default_rng(0)
    survey = {name: _between(name, bounds, random.random(_SURVEY)) for name, bounds in box.items()}
    for limit in method.limits:
        if limit.near and limit.quantity in survey:
            survey[limit.quantity] = random.choice(limit.near, _SURVEY)
        elif limit.quantity == "trim_deg" and (runs := method.description.runs) is not None:
            # A table may hold a single trim, which no random number would hit.
            survey["trim_deg"][::2] = random.choice(runs.trim_deg, _SURVEY // 2)
    found = np.flatnonzero(evaluate(method, _state(survey, tidy=False)).in_range)
    if not found.size:
        return None

    def coordinate(name: str) -> st.SearchStrategy[float]:
        bounds = float(survey[name][found].min()), float(survey[name][found].max())
        # Zero is the middle of the range, so that a failure shrinks toward an ordinary state.
        steps = st.integers(-_STEPS, _STEPS)
        return steps.map(lambda step: _between(name, bounds, 0.5 + step / (2 * _STEPS)))

    anywhere = st.fixed_dictionaries({name: coordinate(name) for name in box})
    # A range set by tank runs fills little of its box, so known points are drawn as well.
    known = st.sampled_from([{name: survey[name][row] for name in box} for row in found[:_KEPT]])
    return st.one_of(anywhere, known).map(lambda draws: _state(draws, tidy=True))


def source_code(state: State) -> str:
    level = f"draft={state.draft!r}" if state.load is None else f"load={state.load!r}"
    return (
        "planing.State(\n"
        f"    hull=planing.Hull(beam={state.hull.beam!r}, "
        f"deadrise_deg={state.hull.deadrise_deg!r}),\n"
        f"    water=planing.Water(density={_WATER.density!r}, viscosity={_WATER.viscosity!r}),\n"
        f"    speed={state.speed!r}, trim_deg={state.trim_deg!r}, {level},\n)"
    )
