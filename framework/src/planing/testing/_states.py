"""States drawn from a method's declared range."""

import math
from collections.abc import Callable

import numpy as np
from hypothesis import strategies as st

from .._estimate.assumed_trim import evaluate
from .._model.hull import Hull
from .._model.state import State
from .._model.values import Number, arguments
from .._model.water import Water
from .._plugins.method import Method
from ..hooks._limit import STANDARD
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
# For a whole-craft method. `slenderness` is length / ∛volume, and `balance` is lcg / length.
_WIDEST_CRAFT = {
    "beam": (0.2, 10.0),
    "deadrise_deg": (0.0, 45.0),
    "volume_froude": (0.5, 8.0),
    "length_ratio": (2.0, 8.0),
    "slenderness": (3.5, 10.0),
    "balance": (0.25, 0.5),
    "entrance_angle_deg": (5.0, 70.0),
    "transom_ratio": (0.1, 1.0),
}
_SURVEY, _KEPT, _STEPS = 6000, 100, 200


def _declared_box(method: Method) -> dict[str, tuple[float, float]]:
    box = dict(_WIDEST)
    del box["loading" if method.description.works_in == "draft" else "draft_ratio"]
    if method.kind == "whole-craft":
        box = dict(_WIDEST_CRAFT)
    for name, (low, high) in box.items():
        own = [limit for limit in method.limits if limit.quantity == name and name in STANDARD]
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


def boat(
    method: Method,
    beam: Number,
    deadrise_deg: Number,
    length: Number,
    volume: Number,
    **given: Number,
) -> Hull:
    """A hull of usual proportions, with the particulars that the method needs."""
    usual = {
        "length": length,
        "bottom_area": 0.83 * length * beam,
        "waterline_length": 0.95 * length,
        "waterline_beam": beam,
        "rest_draft": volume / (0.45 * length * beam),
        "wetted_area": length * beam,
        "entrance_angle_deg": 45.0,
        "transom_ratio": 0.9,
    } | given
    needed = {name: usual[name] for name in ("length", *method.description.needs) if name in usual}
    return Hull(beam=beam, deadrise_deg=deadrise_deg, **needed)


def _craft(method: Method, draws: dict[str, Number], short: Callable[[Number], Number]) -> State:
    beam = short(draws["beam"])
    length = short(draws["length_ratio"] * beam)
    side = length / draws["slenderness"]
    ends = {name: short(draws[name]) for name in ("entrance_angle_deg", "transom_ratio")}
    return State(
        hull=boat(method, beam, short(draws["deadrise_deg"]), length, side**3, **ends),
        water=_WATER,
        speed=short(draws["volume_froude"] * (G * side) ** 0.5),
        load=short(_WATER.density * G * side**3),
        lcg=short(draws["balance"] * length),
        vcg=short(0.25 * beam),
    )


def _state(method: Method, draws: dict[str, Number], tidy: bool) -> State:
    def short(value: Number) -> Number:
        return float(f"{value:.3g}") if tidy else value

    if method.kind == "whole-craft":
        return _craft(method, draws, short)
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
        elif (
            limit.quantity == "trim_deg" in survey and (runs := method.description.runs) is not None
        ):
            # A table may hold a single trim, which no random number would hit.
            survey["trim_deg"][::2] = random.choice(runs.trim_deg, _SURVEY // 2)
    found = np.flatnonzero(evaluate(method, _state(method, survey, tidy=False)).in_range)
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
    return st.one_of(anywhere, known).map(lambda draws: _state(method, draws, tidy=True))


def source_code(state: State) -> str:
    def written(numbers: dict[str, Number]) -> str:
        return ", ".join(
            f"{n}={v!r}"
            for n, v in numbers.items()
            if isinstance(v, float) and (v or n in ("deadrise_deg", "vcg"))
        )

    addons = f"\n    addons={list(state.addons)}," if state.addons else ""
    return (
        "planing.State(\n"
        f"    hull=planing.Hull({written(arguments(state.hull))}),\n"
        f"    water=planing.Water({written(arguments(state.water))}),\n"
        f"    {written(arguments(state))},{addons}\n)"
    )
