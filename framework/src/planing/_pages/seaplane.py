"""What the take-off and landing pages share."""

import numpy as np

from .._model.display import Units
from .._model.state import numbers
from .._model.values import Document
from ..hooks import Column
from .inputs import inputs_of

_INPUTS = {
    "weight": Column("weight", "force"),
    "floats": Column("floats"),
    "lcg": Column("lcg", "length"),
    "vcg": Column("vcg", "length"),
    "wing_span": Column("wing span", "length"),
    "tail_area": Column("tail area", "area"),
    "tail_arm": Column("tail arm", "length"),
    "getaway_speed": Column("get-away speed", "speed"),
    "head_wind": Column("head wind", "speed"),
    "speed": Column("speed", "speed"),
    "sink_speed": Column("sink speed", "speed"),
    "flight_path_deg": Column("flight path", "angle"),
    "trim_deg": Column("trim", "angle"),
    "wing_lift": Column("wing lift", "percent"),
    "stall_speed": Column("stall speed", "speed"),
}
METHOD, TIME = Column("method"), Column("time", "time")


def seaplane_inputs(given: Document, units: Units) -> list[tuple[str, str]]:
    # A trim's array is a schedule, and any other's a list of craft.
    own = (
        (name, value)
        for name in _INPUTS
        if isinstance(value := given.get(name), int | float)
        or (isinstance(value, np.ndarray) and name != "trim_deg")
    )
    craft = [*numbers(given["hull"]), *numbers(given["water"])]
    return inputs_of(craft, units) + inputs_of(own, units, _INPUTS)
