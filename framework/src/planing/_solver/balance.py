"""How far a trial attitude is from balance. Everything here takes scalars or arrays."""

import math

import attrs
import numpy as np

from .._model.constants import DEGREE
from .._model.errors import PluginError, shown
from .._model.values import Number, read_only
from .._plugins.method import Method, wiring_of
from ..hooks import Forces, Point
from ..physics import G, at_least, at_most
from .inputs import Inputs, has_an_afterbody
from .other_loads import other_loads, roughness_allowance
from .whole_hull import WholeHull, has_the_afterbody_already, whole_hull

LOWEST_TRIM_DEG, HIGHEST_TRIM_DEG = 0.05, 45.0
# An afterbody holds the trim down to about its sternpost angle.
_STEPPED_START_DEG = 7.0


def shaped(name: str, value: Number, like: Number, *, constant: bool = True) -> Number:
    """A method's answer, checked to have the shape of its point. A `constant` may stand for all."""
    if isinstance(value, float) and (constant or isinstance(like, float)):
        return value
    array = np.asarray(value)
    if array.dtype.kind not in "fiub":
        raise PluginError(f"returned {shown(value)} as its {name}. Return real numbers.")
    if array.shape != like.shape and (array.ndim or not constant):
        raise PluginError(
            f"returned a {name} of shape {array.shape} for a point of shape {like.shape}. "
            "Compute it element by element, or mark the hook with planing.hooks.pointwise."
        )
    return array[()]


class Balance:
    """One method's forces, set against the loads on the craft."""

    __slots__ = ("_forces", "_method", "_moment", "by_load")

    def __init__(self, method: Method) -> None:
        hooks = wiring_of(method).hooks
        self._forces, self._moment = hooks["forces"], hooks.get("moment")
        self._method = method
        self.by_load = method.description.works_in == "load"

    def forces(self, inputs: Inputs, level: Number, trim_deg: Number) -> tuple[Point, Forces]:
        if not isinstance(level, float):
            read_only(level)
            read_only(trim_deg)
        draft, load = (inputs.blank, level) if self.by_load else (level, inputs.blank)
        allowance = inputs.roughness_allowance
        if inputs.fittings is not None:
            allowance = roughness_allowance(inputs, draft, trim_deg)
        point = Point(
            inputs.beam,
            inputs.deadrise_deg,
            allowance,
            inputs.density,
            inputs.viscosity,
            inputs.speed,
            trim_deg,
            draft,
            load,
            inputs.length,
            inputs.lines,
        )
        forces = self._forces(point)
        if not isinstance(forces, Forces):
            raise PluginError(f"returned {shown(forces)} from forces. Return a Forces.")
        if not type(forces.lift) is type(forces.drag) is type(level) is np.float64:
            shaped("lift", forces.lift, level, constant=False)
            shaped("drag", forces.drag, level)
        return point, forces

    def moment(self, point: Point, forces: Forces) -> Number:
        if self._moment is None:
            return math.nan
        return shaped("moment", self._moment(point, forces), point.speed)

    def with_afterbody(
        self, inputs: Inputs, point: Point, forces: Forces, moment: Number, itemized: bool = False
    ) -> WholeHull | None:
        """None if the method's own forces are already the whole hull's."""
        if not has_an_afterbody(inputs) or has_the_afterbody_already(self._method):
            return None
        if self.by_load:
            point = attrs.evolve(point, draft=shaped("draft", forces.draft, point.load))
        return whole_hull(inputs, point, forces, moment, itemized=itemized)

    def heave_error(self, inputs: Inputs, log_level: Number) -> Number:
        """Excess lift at the given trim. It rises with the level, and is relative when small."""
        point, forces = self.forces(inputs, np.exp(log_level), inputs.trim_deg)
        if inputs.fittings and (whole := self.with_afterbody(inputs, point, forces, math.nan)):
            forces = whole.forces
        return _lift_error(inputs, forces, other_loads(inputs, point, forces).lift)

    def draft_error(self, inputs: Inputs, log_load: Number) -> Number:
        """Excess draft, for holding captive a method that works in load."""
        _, forces = self.forces(inputs, np.exp(log_load), inputs.trim_deg)
        return np.log(shaped("draft", forces.draft, log_load) / inputs.draft)

    def errors(self, inputs: Inputs, log_level: Number, log_trim: Number) -> tuple[Number, Number]:
        """Excess lift, and excess bow-up moment about the center of gravity."""
        trim_deg = np.exp(log_trim)
        point, forces = self.forces(inputs, np.exp(log_level), trim_deg)
        moment = self.moment(point, forces)
        if inputs.fittings and (whole := self.with_afterbody(inputs, point, forces, moment)):
            forces, moment = whole.forces, whole.moment
        lift, drag = forces.lift, forces.drag
        tan = np.tan(trim_deg * DEGREE)
        # The moment about the step that the water must give, over cos(trim).
        needed = inputs.lcg * (lift + drag * tan) + inputs.vcg * (drag - lift * tan)
        lifted = 0.0
        if inputs.applied is not None:
            others = other_loads(inputs, point, forces)
            lifted, needed = others.lift, needed - others.moment
        moment = moment * (1 + tan * tan) ** 0.5
        scale = 100 / (gross_load(inputs) * inputs.beam)
        return _lift_error(inputs, forces, lifted), _gap(moment * scale, needed * scale)


def gross_load(inputs: Inputs) -> Number:
    """The load that is known before the drag is."""
    return inputs.load if inputs.applied is None else inputs.load + inputs.applied.down_pull


def _lift_error(inputs: Inputs, forces: Forces, lifted: Number) -> Number:
    scale = 100 / gross_load(inputs)
    return _gap(forces.lift * scale, (inputs.load - lifted) * scale)


def _gap(value: Number, target: Number) -> Number:
    # Like the logarithm of a ratio, in which power laws are straight, but safe at any sign.
    return np.arcsinh(value) - np.arcsinh(target)


def level_start(balance: Balance, inputs: Inputs) -> Number:
    """A rough level at the given trim, from rules of thumb for planing lift."""
    load = gross_load(inputs)
    if balance.by_load:
        return np.log(load)
    trim = inputs.trim_deg * DEGREE
    displacement, dynamic = _loadings(inputs, load)
    per_degree = inputs.trim_deg**-1.1
    aspect = at_most(
        (dynamic * per_degree / 0.011) ** 2, (displacement * per_degree / 0.0045) ** 0.4
    )
    dry_chines = np.tan(inputs.deadrise_deg * DEGREE) * at_most(0.5 * (dynamic / trim) ** 0.5, 0.3)
    return np.log(inputs.beam * at_least(0.6 * aspect * trim + dry_chines, 1e-9))


def load_start(inputs: Inputs) -> Number:
    """A rough load at the given draft."""
    pressure = inputs.density * (0.005 * inputs.trim_deg * inputs.speed**2 + G * inputs.draft)
    return np.log(pressure * inputs.beam**2)


def attitude_start(balance: Balance, inputs: Inputs) -> tuple[Number, Number]:
    """A rough level and trim, with the center of pressure under the center of gravity."""
    if has_an_afterbody(inputs):
        trim_deg = np.full_like(inputs.speed, _STEPPED_START_DEG)
        return level_start(balance, inputs._replace(trim_deg=trim_deg)), np.log(trim_deg)
    load = gross_load(inputs)
    displacement, dynamic = _loadings(inputs, load)
    aspect = at_least(inputs.lcg / inputs.beam, 0.1) / 0.7
    per_degree = aspect**0.5 * (0.012 / dynamic + 0.00275 * aspect * aspect / displacement)
    trim_deg = at_most(at_least(((1 + 0.02 * inputs.deadrise_deg) / per_degree) ** 0.9, 0.5), 20.0)
    if balance.by_load:
        return np.log(load), np.log(trim_deg)
    draft = aspect * trim_deg * DEGREE + 0.16 * np.tan(inputs.deadrise_deg * DEGREE)
    return np.log(inputs.beam * draft), np.log(trim_deg)


def _loadings(inputs: Inputs, load: Number) -> tuple[Number, Number]:
    """The load over ρgb³, and over ½ρV²b²."""
    per_area = load / (inputs.density * inputs.beam * inputs.beam)
    return per_area / (G * inputs.beam), 2 * per_area / (inputs.speed * inputs.speed)
