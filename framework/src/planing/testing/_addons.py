"""The checks of an add-on. Each takes it at one attitude, and raises `Broken` if it fails."""

import math
from collections.abc import Callable

import attrs
import numpy as np
from hypothesis import strategies as st

from .._estimate.assumed_trim import evaluate
from .._model.state import State
from .._model.values import Number
from .._model.water import Water
from .._plugins.addon import Addon, addons_of
from .._plugins.method import Method, declared_options, with_options
from .._solver.prediction import Prediction
from ..hooks import Description, Forces, Limit, Point, Provenance
from ._laws import SIMILAR_SCALE, Broken, close, require, similar
from ._states import boat


@attrs.frozen
class Carrier:
    """A hull with no limits of its own, that carries any load at a tenth of it in drag."""

    def description(self) -> Description:
        given = [Provenance("lift drag wetted_length", "derived")]
        return Description(
            name="carrier", version="1", citation="", provenance=given, works_in="load"
        )

    def validity_range(self) -> list[Limit]:
        return []

    def forces(self, point: Point) -> Forces:
        return Forces(point.load, 0.1 * point.load, 2.5 * point.beam)


def with_examples(method: Method) -> Method:
    given, declared = method.options, declared_options(method.plugin)
    examples = {n: o.example for n, o in declared.items() if o.required and given[n] is None}
    return with_options(method, examples)


def _carrying(addon: Addon, speed: Number, trim_deg: Number, deadrise_deg: Number) -> State:
    hull = boat(addon.method, 2.0, deadrise_deg, length=6.0, volume=1.5)
    water = Water(density=1000.0, viscosity=1e-6)
    return State(hull=hull, water=water, speed=speed, trim_deg=trim_deg, load=15e3, addons=[addon])


def addon_states(method: Method) -> st.SearchStrategy[State]:
    def tenths(low: int, high: int) -> st.SearchStrategy[float]:
        return st.integers(10 * low, 10 * high).map(lambda count: count / 10)

    return st.builds(
        _carrying,
        st.just(Addon(with_examples(method))),
        tenths(4, 25),
        tenths(2, 10),
        tenths(5, 30),
    )


def _force(p: Prediction) -> tuple[Number, Number]:
    (force,) = p.addons.values()
    return force.lift, force.drag


def answers_outside_its_range(method: Method) -> None:
    """Far outside its range it returns numbers or NaN, since the solver looks there."""
    grid = np.meshgrid([0.0, 0.1, 10, 100], [0.05, 4, 45], [0.0, 20, 60], sparse=True)
    if np.isinf(_force(evaluate(Carrier(), _carrying(Addon(with_examples(method)), *grid)))).any():
        raise Broken("its force is infinite at an extreme speed, trim or dead rise")


def gives_what_it_declares(p: Prediction) -> bool:
    """Each force that it gives has a provenance."""
    (addon,) = addons_of(p.state).values()
    for name, value in zip(("lift", "drag"), _force(p), strict=True):
        known = value == 0 or addon.method.description.gives(name)
        require(known, f"it gives a {name}, and its description has no Provenance for that")
    return True


def drag_is_not_negative(p: Prediction) -> bool:
    """An add-on does not push the boat along."""
    return require(_force(p)[1] >= 0, f"its drag is {_force(p)[1]:.6g} N")


def array_matches_scalars(p: Prediction) -> bool:
    """An array gives what its scalars give, in the state and in the parameters."""
    (addon,), factors = p.state.addons, np.array([0.9, 1])
    doubled = {name: np.full(2, value) for name, value in addon.parameters.items()}
    both = attrs.evolve(
        p.state, speed=p.state.speed * factors, addons=[addon.with_parameters(**doubled)]
    )
    for alone, among in zip(_force(p), _force(evaluate(p.method, both)), strict=True):
        numbers = f"a force is {alone:.9g} N alone, and {among[1]:.9g} N in an array"
        require(close(alone, among[1], 1e-9), numbers)
    return True


def froude_similarity(p: Prediction) -> bool:
    """Apart from friction's scale effect, Froude-similar craft give similar results."""
    larger = evaluate(p.method, similar(p.state, SIMILAR_SCALE))
    for small, large in zip(_force(p), _force(larger), strict=True):
        expected = small * SIMILAR_SCALE**3
        require(
            math.isclose(large, expected, rel_tol=1e-7, abs_tol=1e-9),
            f"at twice the size a force is {large:.6g} N, and similarity gives {expected:.6g} N",
        )
    return True


ADDON_LAWS: dict[str, Callable[[Prediction], bool]] = {
    law.__name__: law
    for law in (
        gives_what_it_declares,
        drag_is_not_negative,
        array_matches_scalars,
        froude_similarity,
    )
}
