"""The invariants. Each takes a prediction that is in range, and raises `Broken` if it fails.

A law returns whether it applied: one about the moment says nothing of a method without one.
"""

import math
from collections.abc import Callable

import attrs
import numpy as np

from .._estimate.assumed_trim import evaluate
from .._model.state import State, input_columns, numbers, with_numbers
from .._model.values import Number
from .._solver.prediction import Prediction

_STEP = 1.02
SIMILAR_SCALE = 2.0


class Broken(Exception):
    """A law does not hold. The message gives the numbers."""


def require(holds: object, figures: str) -> bool:
    if not holds:
        raise Broken(figures)
    return True


def close(first: Number, second: Number, tolerance: Number) -> bool:
    both_missing = math.isnan(first) and math.isnan(second)
    return both_missing or math.isclose(first, second, rel_tol=tolerance)


def _captive(p: Prediction, **changes: float) -> Prediction | None:
    if p.method.kind != "force" or not p.draft > 0:
        return None
    held = attrs.evolve(p.state, load=None, draft=p.draft)
    return evaluate(p.method, attrs.evolve(held, **changes))  # type: ignore[arg-type]


def drag_over_lift(p: Prediction) -> bool:
    """Drag/lift is at least tan(trim)."""
    least = math.tan(math.radians(p.trim_deg))
    # A real hull's trim may be taken from another datum than the bottom that carries it.
    return (
        p.method.kind == "force"
        and not math.isnan(p.drag)
        and require(
            p.drag >= p.lift * least * (1 - 1e-9),
            f"drag/lift is {p.drag_over_lift:.6g}, and tan(trim) is {least:.6g}",
        )
    )


def _lift_rises(p: Prediction, field: str, value: Number) -> bool:
    more = _captive(p, **{field: value * _STEP})
    if more is None or not more.in_range:
        return False
    return require(
        more.lift > p.lift, f"lift goes from {p.lift:.6g} to {more.lift:.6g} N with 2% more {field}"
    )


def lift_rises_with_draft(p: Prediction) -> bool:
    """Lift rises with draft."""
    return _lift_rises(p, "draft", p.draft)


def lift_rises_with_speed(p: Prediction) -> bool:
    """At one draft, lift rises with speed."""
    return _lift_rises(p, "speed", p.state.speed)


def power_rises_with_speed(p: Prediction) -> bool:
    """A free craft's drag is above zero, and it needs more power to go faster."""
    if p.method.kind == "force":
        return False
    faster = evaluate(p.method, attrs.evolve(p.state, speed=p.state.speed * _STEP))
    return require(
        p.drag > 0 and not (faster.in_range and faster.effective_power <= p.effective_power),
        f"the drag goes from {p.drag:.6g} to {faster.drag:.6g} N with 2% more speed",
    )


def components_sum(p: Prediction) -> bool:
    """The components sum to the lift and the drag."""
    for force in ("lift", "drag") if p.components else ():
        total, parts = getattr(p, force), sum(getattr(c, force) for c in p.components.values())
        require(close(parts, total, 1e-9), f"{force} is {total:.6g} N, and its parts {parts:.6g} N")
    return bool(p.components)


def center_of_pressure_on_keel(p: Prediction) -> bool:
    """The center of pressure lies on the wetted keel."""
    center = p.center_of_pressure
    return not math.isnan(center) and require(
        center >= 0 and not center > p.keel_length * (1 + 1e-9),
        f"it is {center:.6g} m from the step, and the wetted keel is {p.keel_length:.6g} m long",
    )


def load_draft_round_trip(p: Prediction) -> bool:
    """Load → draft → load closes."""
    if p.method.kind != "force" or not (p.draft > 0 and p.lift > 0):
        return False
    loaded = evaluate(p.method, attrs.evolve(p.state, draft=None, load=p.lift))
    back = _captive(loaded)
    require(back is not None, f"no draft carries {p.lift:.6g} N: {loaded.reason}")
    assert back is not None
    return require(
        close(back.lift, p.lift, 1e-7) and close(loaded.draft, p.draft, 1e-6),
        f"{p.lift:.6g} N at a draft of {p.draft:.6g} m gives a draft of {loaded.draft:.6g} m, "
        f"and that gives {back.lift:.6g} N",
    )


def array_matches_scalars(p: Prediction) -> bool:
    """An array gives what its scalars give."""
    level = "load" if p.state.draft is None else "draft"
    factors = np.array([0.8, 1, 1.3])
    varied = {
        name: getattr(p.state, name) * factors
        for name in ("speed", "trim_deg", level)
        if getattr(p.state, name) is not None
    }
    together = evaluate(p.method, attrs.evolve(p.state, **varied))
    for name in ("lift", "drag", "moment", "trim_deg", "draft", "wetted_length"):
        alone, among = getattr(p, name), getattr(together, name)[1]
        require(
            close(alone, among, 1e-9), f"{name} is {alone:.9g} alone, and {among:.9g} in an array"
        )
    return True


def similar(state: State, scale: float) -> State:
    # The viscosity is scaled too, which takes friction's Reynolds number out of the comparison.
    powers = {"length": 1, "area": 2, "force": 3, "speed": 0.5, "viscosity": 1.5}
    columns = input_columns(state)
    scaled = {name: v * scale ** powers.get(columns[name].kind, 0) for name, v in numbers(state)}
    return with_numbers(state, scaled)


def froude_similarity(p: Prediction) -> bool:
    """Apart from friction's scale effect, Froude-similar hulls give similar results."""
    larger = evaluate(p.method, similar(p.state, SIMILAR_SCALE))
    powers = {"lift": 3, "drag": 3, "moment": 4, "trim_deg": 0, "draft": 1, "wetted_length": 1}
    for name, power in powers.items() if larger.solved else ():
        expected, found = getattr(p, name) * SIMILAR_SCALE**power, getattr(larger, name)
        require(
            close(found, expected, 1e-7),
            f"at twice the size the {name} is {found:.6g}, and similarity gives {expected:.6g}",
        )
    return bool(larger.solved)


def gives_what_it_declares(p: Prediction) -> bool:
    """It gives a lift above zero, and each quantity that it gives has a provenance."""
    require(p.lift > 0, f"the lift is {p.lift:.6g} N")
    found = "lift" if p.method.kind == "force" else "trim_deg"
    for name in (found, "drag", "moment", "wetted_length", "draft"):
        known = math.isnan(getattr(p, name)) or p.provenance(name) is not None
        require(known, f"it gives a {name}, and its description has no Provenance for that")
    return True


LAWS: dict[str, Callable[[Prediction], bool]] = {
    law.__name__: law
    for law in (
        gives_what_it_declares,
        drag_over_lift,
        lift_rises_with_draft,
        lift_rises_with_speed,
        components_sum,
        center_of_pressure_on_keel,
        load_draft_round_trip,
        array_matches_scalars,
        power_rises_with_speed,
        froude_similarity,
    )
}
