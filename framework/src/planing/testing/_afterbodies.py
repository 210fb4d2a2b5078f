"""The checks of an add-on that gives an afterbody's forces. Each raises `Broken` if it fails."""

from collections.abc import Callable

import attrs
import numpy as np
from hypothesis import strategies as st

from .._model.afterbody import Afterbody
from .._model.constants import G
from .._model.hull import Hull
from .._model.state import State
from .._model.stations import Form, Waterline, displacement, stations_of
from .._model.values import Array, Number
from .._model.water import Water
from .._plugins.addon import Addon, addons_of
from .._plugins.method import Method
from .._solver.inputs import flat_inputs
from .._solver.prediction import Prediction
from .._solver.solved_point import given_point
from .._solver.whole_hull import afterbody_force
from ..hooks import Description, Forces, Limit, Point, Provenance
from ._addons import with_examples
from ._laws import SIMILAR_SCALE, Broken, close, require, similar

_DRAFT = 0.45  # in beams: deep enough to wet the afterbody at most trims


@attrs.frozen
class Forebody:
    """One with no limits of its own, that carries any load at the same draft."""

    def description(self) -> Description:
        given = [Provenance("lift drag draft wetted_length", "derived")]
        return Description(
            name="forebody", version="1", citation="", provenance=given, works_in="load"
        )

    def validity_range(self) -> list[Limit]:
        return []

    def forces(self, point: Point) -> Forces:
        return Forces(point.load, 0.1 * point.load, 2 * point.beam, draft=_DRAFT * point.beam)


def _float(addon: Addon, speed: Number, trim_deg: Number, deadrise_deg: Number) -> State:
    afterbody = Afterbody(length=3.0, step_height=0.05, keel_angle_deg=6.0, stern_beam=0.3)
    hull = Hull(beam=1.0, deadrise_deg=deadrise_deg, length=4.0, afterbody=afterbody)
    water = Water(density=1000.0, viscosity=1e-6)
    return State(hull=hull, water=water, speed=speed, trim_deg=trim_deg, load=2e5, addons=[addon])


def afterbody_states(method: Method) -> st.SearchStrategy[State]:
    """Through a take-off's hump."""

    def tenths(low: int, high: int) -> st.SearchStrategy[float]:
        return st.integers(10 * low, 10 * high).map(lambda count: count / 10)

    addon = st.just(Addon(with_examples(method)))
    return st.builds(_float, addon, tenths(10, 16), tenths(8, 14), tenths(10, 30))


@np.errstate(all="ignore")
def _forces(state: State, draft: float = _DRAFT) -> Array:
    """Rows of the add-on's own lift, drag and moment. The draft is in beams."""
    inputs = flat_inputs(state)
    inputs = inputs._replace(draft=draft * inputs.beam)
    forebody = Forces(inputs.load, 0.1 * inputs.load, 2 * inputs.beam)
    _, force = afterbody_force(inputs, given_point(inputs), forebody)
    return np.array(np.broadcast_arrays(force.lift, force.drag, force.moment, inputs.speed)[:3])


def answers_outside_its_range(method: Method) -> None:
    """Far outside its range it returns numbers or NaN, since the solver looks there."""
    grid = np.meshgrid([0.0, 0.1, 10, 100], [0.05, 4, 45], [0.0, 20, 60], sparse=True)
    state = _float(Addon(with_examples(method)), *grid)
    if any(np.isinf(_forces(state, draft)).any() for draft in (1e-9, _DRAFT, 100)):
        raise Broken("its force is infinite at an extreme speed, trim, draft or dead rise")


def floats_by_archimedes(method: Method) -> None:
    """Barely moving, it lifts the weight of the water that it displaces."""
    state = _float(Addon(with_examples(method)), 0.01, 4.0, 20.0)
    hull, trim = state.hull, np.radians(state.trim_deg)
    form = Form(np.full((1, 1), 4.0), 1.0, np.radians(hull.deadrise_deg), 0.0, None, hull.afterbody)
    waterline = Waterline(np.full((1, 1), _DRAFT / np.cos(trim)), np.tan(trim))
    volume = displacement(stations_of(form)[1:], waterline).volume.item()
    lift, buoyancy = _forces(state)[0, 0], state.water.density * G * volume
    require(close(lift, buoyancy, 0.02), f"it lifts {lift:.5g} N, and displaces {buoyancy:.5g} N")


def gives_what_it_declares(p: Prediction) -> bool:
    """Each force that it gives has a provenance."""
    (addon,) = addons_of(p.state).values()
    for name, value in zip(("lift", "drag", "moment"), _forces(p.state)[:, 0], strict=True):
        known = value == 0 or addon.method.description.gives(name)
        require(known, f"it gives a {name}, and its description has no Provenance for that")
    return True


def lift_rises_with_draft(p: Prediction) -> bool:
    """It never pulls the stern down, and lifts it no less when the hull is deeper."""
    shallow, deep = (_forces(p.state, draft)[0, 0] for draft in (_DRAFT / 2, _DRAFT))
    numbers = f"its lift is {deep:.6g} N, and {shallow:.6g} N at half the draft"
    return require(0 <= shallow <= deep * (1 + 1e-9), numbers)


def array_matches_scalars(p: Prediction) -> bool:
    """An array gives what its scalars give."""
    both = attrs.evolve(p.state, speed=p.state.speed * np.array([0.9, 1]))
    for alone, among in zip(_forces(p.state)[:, 0], _forces(both)[:, 1], strict=True):
        require(
            close(alone, among, 1e-9), f"it gives {alone:.9g} alone, and {among:.9g} in an array"
        )
    return True


def froude_similarity(p: Prediction) -> bool:
    """Apart from friction's scale effect, Froude-similar craft give similar results."""
    expected = _forces(p.state)[:, 0] * SIMILAR_SCALE ** np.array([3, 3, 4])
    for found, similar_value in zip(
        _forces(similar(p.state, SIMILAR_SCALE))[:, 0], expected, strict=True
    ):
        require(
            close(found, similar_value, 1e-7),
            f"at twice the size it gives {found:.6g}, and similarity gives {similar_value:.6g}",
        )
    return True


AFTERBODY_CONTRACT = {
    check.__name__: check for check in (answers_outside_its_range, floats_by_archimedes)
}
AFTERBODY_LAWS: dict[str, Callable[[Prediction], bool]] = {
    law.__name__: law
    for law in (
        gives_what_it_declares,
        lift_rises_with_draft,
        array_matches_scalars,
        froude_similarity,
    )
}
