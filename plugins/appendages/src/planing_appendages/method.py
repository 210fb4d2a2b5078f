"""The appendages on the planing hooks. Their usual proportions and positions are ours."""

import attrs
import numpy as np

from planing import InputError
from planing.hooks import (
    AddedForce,
    Array,
    Description,
    Limit,
    Provenance,
    Running,
    hookimpl,
    option,
    parameter,
)
from planing.physics import at_least, ittc_1957

from . import __version__, equations
from .part import COORDINATE, OPTIONAL_LENGTH, Part, given_or, require_slender

_BOOK = "Molland, Turnock and Hudson 2011"
_CITATION = (
    "S. F. Hoerner's and J. Holtrop's formulas, in A. F. Molland, S. R. Turnock and "
    "D. A. Hudson, Ship Resistance and Propulsion, Cambridge University Press, 2011."
)
_USUAL_THICKNESS = 0.12  # of the chord


def _described(name: str, summary: str, *forces: Provenance) -> Description:
    arm = Provenance("moment", "derived", "the whole force acts at the part's position")
    return Description(
        name=name,
        version=__version__,
        summary=summary,
        citation=_CITATION,
        provenance=(*forces, arm),
    )


def _skin(running: Running, length: Array) -> Array:
    return ittc_1957(running.speed * length / running.viscosity)


def _sin_and_cos(angle_deg: Array) -> tuple[Array, Array]:
    """Through the tangent, which numpy computes several times faster than either."""
    tan = np.tan(angle_deg * (np.pi / 180))
    cos = 1 / np.sqrt(1 + tan * tan)
    return tan * cos, cos


def _blade_drag(running: Running, chord: Array, depth: Array, thickness: Array) -> Array:
    pressure, area = running.dynamic_pressure, 2 * chord * depth
    return equations.foil_drag(pressure, area, _skin(running, chord), thickness, chord)


@attrs.frozen(kw_only=True)
class Rudder(Part):
    chord: Array = parameter("Its mean length, fore and aft.", "length", example=0.2)
    depth: Array = parameter("Of the wetted blade, from root to tip.", "length", example=0.3)
    thickness: Array | None = parameter(
        "By default 12% of the chord.", example=0.024, **OPTIONAL_LENGTH
    )
    surface_piercing: bool = option(False, "Hung behind the transom, and not under the hull.")
    forward: Array | None = parameter("Of the transom. By default 0.", **COORDINATE)
    up: Array | None = parameter("From the keel. By default half the depth below it.", **COORDINATE)

    @hookimpl
    def description(self) -> Description:
        drag = Provenance("drag", "published", "eq. 3.42, with 3.45 or 3.43")
        return _described("rudder", "A streamlined rudder, held straight.", drag)

    def check_sizes(self) -> None:
        if self.thickness is not None:
            require_slender("rudder", ("thickness", self.thickness), ("chord", self.chord))

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        thickness = given_or(self.thickness, _USUAL_THICKNESS * self.chord)
        if self.surface_piercing:
            root = equations.spray_drag(running.dynamic_pressure, thickness)
        else:
            root = equations.junction_drag(running.dynamic_pressure, thickness, self.chord)
        drag = _blade_drag(running, self.chord, self.depth, thickness) + root
        return self.all_at(given_or(self.forward, 0.0), given_or(self.up, -self.depth / 2), drag)


@attrs.frozen(kw_only=True)
class Strut(Part):
    chord: Array = parameter("Its mean length, fore and aft.", "length", example=0.12)
    depth: Array = parameter("From the hull to the shaft.", "length", example=0.25)
    thickness: Array | None = parameter(
        "By default 12% of the chord.", example=0.015, **OPTIONAL_LENGTH
    )
    palm_height: Array | None = parameter(
        "Of its mounting plate. By default flush.", example=0.01, **OPTIONAL_LENGTH
    )
    palm_width: Array | None = parameter(
        "Of that plate, across the flow.", example=0.08, **OPTIONAL_LENGTH
    )
    forward: Array | None = parameter("Of the transom. By default its depth.", **COORDINATE)
    up: Array | None = parameter("From the keel. By default half the depth below it.", **COORDINATE)

    @hookimpl
    def description(self) -> Description:
        drag = Provenance("drag", "published", "eq. 3.42 and 3.45; a palm's 3.44 has one source")
        return _described("strut", "One arm of a shaft bracket, with its palm.", drag)

    def check_sizes(self) -> None:
        if self.thickness is not None:
            require_slender("strut", ("thickness", self.thickness), ("chord", self.chord))
        if (self.palm_height is None) != (self.palm_width is None):
            raise InputError(
                "A strut's palm needs a palm_height and a palm_width.",
                field="palm_height",
                remedy="Give both.",
            )

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        thickness = given_or(self.thickness, _USUAL_THICKNESS * self.chord)
        pressure, forward = running.dynamic_pressure, given_or(self.forward, self.depth)
        drag = _blade_drag(running, self.chord, self.depth, thickness)
        drag = drag + equations.junction_drag(pressure, thickness, self.chord)
        if self.palm_height is not None and self.palm_width is not None:
            run = at_least(running.wetted_length - forward, 0.0)
            layer = equations.boundary_layer(run, running.speed * run / running.viscosity)
            drag = drag + equations.palm_drag(pressure, self.palm_height, self.palm_width, layer)
        return self.all_at(forward, given_or(self.up, -self.depth / 2), drag)


@attrs.frozen(kw_only=True)
class Shaft(Part):
    length: Array = parameter("Of the part outside the hull.", "length", example=1.2)
    diameter: Array = parameter("Of the shaft.", "length", example=0.03)
    angle_deg: Array = parameter("To the keel.", "angle", example=12, default=12, between=(0, 45))
    forward: Array | None = parameter(
        "Of its middle. By default it ends under the transom.", **COORDINATE
    )
    up: Array | None = parameter(
        "Of its middle. By default it leaves the hull at the keel.", **COORDINATE
    )

    @hookimpl
    def description(self) -> Description:
        return _described(
            "shaft",
            "An inclined propeller shaft, without the propeller's forces.",
            Provenance("drag", "published", "eq. 3.46, from one source; lift × tan(trim) is ours"),
            Provenance("lift", "derived", "from the cross flow of eq. 3.46"),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return [
            Limit(
                "diameter_reynolds",
                high=5e5,
                label="Reynolds number on the diameter",
                source=f"{_BOOK}, eq. 3.46",
                why="beyond it, the book's other formula has several times the cross-flow drag",
            )
        ]

    def check_sizes(self) -> None:
        require_slender("shaft", ("diameter", self.diameter), ("length", self.length))

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        # The flow follows the bottom, so the trim is no part of the shaft's angle to it.
        (sin, cos), half = _sin_and_cos(self.angle_deg), self.length / 2
        shaft = running.dynamic_pressure, self.length, self.diameter, sin
        lift = equations.shaft_lift(*shaft, cos)
        drag = equations.shaft_drag(*shaft, _skin(running, self.length))
        return AddedForce(
            self.count * lift,
            # For the same reason its lift leans aft with the bottom, as the hull's does.
            self.count * (drag + lift * np.tan(running.trim)),
            forward=given_or(self.forward, half * cos),
            up=given_or(self.up, -half * sin),
            details={
                "diameter_reynolds": lambda: running.speed * self.diameter / running.viscosity
            },
        )


@attrs.frozen(kw_only=True)
class Skeg(Part):
    wetted_area: Array = parameter("Of both sides together.", "area", example=0.3)
    form_factor: Array = parameter(
        "1 + k₂, which is 1.5 to 2 for a skeg.", example=1.75, default=1.75, between=(1, 10)
    )
    forward: Array | None = parameter("Of the transom. By default half the beam.", **COORDINATE)
    up: Array | None = parameter("From the keel. By default 5% of the beam below it.", **COORDINATE)

    @hookimpl
    def description(self) -> Description:
        drag = Provenance("drag", "published", "eq. 3.48, whose factors come from ships")
        return _described("skeg", "A skeg, or any part known only by its area.", drag)

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        pressure, skin = running.dynamic_pressure, _skin(running, running.wetted_length)
        return self.all_at(
            given_or(self.forward, running.beam / 2),
            given_or(self.up, -0.05 * running.beam),
            equations.drag_by_area(pressure, self.wetted_area, skin, self.form_factor),
        )


@attrs.frozen(kw_only=True)
class GearCase(Part):
    diameter: Array = parameter("Of the torpedo that holds the gears.", "length", example=0.11)
    length: Array | None = parameter(
        "Of the torpedo. By default 5 diameters.", example=0.55, **OPTIONAL_LENGTH
    )
    depth: Array | None = parameter(
        "Of the propeller's axis below the keel. By default 1.75 diameters.",
        example=0.19,
        **OPTIONAL_LENGTH,
    )
    chord: Array | None = parameter(
        "Of the leg. By default 3 diameters.", example=0.33, **OPTIONAL_LENGTH
    )
    thickness: Array | None = parameter(
        "Of the leg. By default 12% of its chord.", example=0.04, **OPTIONAL_LENGTH
    )
    forward: Array | None = parameter("Of the transom. By default 0.", **COORDINATE)
    up: Array | None = parameter("From the keel. By default half the depth below it.", **COORDINATE)

    @hookimpl
    def description(self) -> Description:
        drag = Provenance(
            "drag", "derived", "the sum of eq. 16.13, 3.42 and 3.43, with our usual proportions"
        )
        return _described("gear-case", "An outboard's torpedo, leg and surface spray.", drag)

    def _sizes(self) -> tuple[Array, Array, Array, Array]:
        chord = given_or(self.chord, 3 * self.diameter)
        return (
            given_or(self.length, 5 * self.diameter),
            given_or(self.depth, 1.75 * self.diameter),
            chord,
            given_or(self.thickness, _USUAL_THICKNESS * chord),
        )

    def check_sizes(self) -> None:
        length, _, chord, thickness = self._sizes()
        require_slender("gear case", ("diameter", self.diameter), ("length", length))
        require_slender("gear case", ("thickness", thickness), ("chord", chord))

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        length, depth, chord, thickness = self._sizes()
        pressure = running.dynamic_pressure
        torpedo = equations.pod_drag(pressure, length, self.diameter, _skin(running, length))
        # Behind a planing transom, the surface is level with the keel.
        leg = _blade_drag(running, chord, at_least(depth - self.diameter / 2, 0.0), thickness)
        drag = torpedo + leg + equations.spray_drag(pressure, thickness)
        return self.all_at(given_or(self.forward, 0.0), given_or(self.up, -depth / 2), drag)


@attrs.frozen
class Appendages:
    percent: Array = parameter(
        "Of the bare hull's drag: 10 means 10%.", example=10, between=(0, 100)
    )

    @hookimpl
    def description(self) -> Description:
        return Description(
            name="appendages",
            version=__version__,
            summary="All the appendages, as a plain share of the bare hull's drag.",
            citation="The user's own allowance.",
            provenance=(Provenance("drag", "given", "a share of the bare hull's"),),
        )

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return []

    @hookimpl
    def added_force(self, running: Running) -> AddedForce:
        return AddedForce(drag=self.percent / 100 * running.hull_drag)
