"""How a boat that was designed runs at other speeds, in each loading."""

from typing import NamedTuple

import numpy as np

from ..._model.values import Array
from ..powering.cruise import cruise_at
from .result import Design, boats_behind


class Curves(NamedTuple):
    """In SI, with a row for each loading. `flow` is of fuel, or the power from a battery.

    `range` is short of any reserve, and NaN without a tank.
    """

    speed: Array
    shaft_power: Array
    trim_deg: Array
    rpm: Array
    flow: Array
    range: Array


def is_electric(design: Design) -> bool:
    return design.drive is not None and design.drive.options.get("battery") is not None


@np.errstate(all="ignore")
def curves_of(design: Design, speeds: Array) -> Curves:
    """`speeds` are the same for all the loadings, or have a row for each."""
    assert design.top_speed is not None
    assert design.drive is not None
    speeds = np.array(np.broadcast_to(speeds, (len(design.loadings), speeds.shape[-1])))
    cruise = cruise_at(design.top_speed, speeds)
    flow = cruise.battery_power if is_electric(design) else cruise.fuel_flow
    capacity = design.drive.options.get("battery" if is_electric(design) else "fuel_capacity")
    usable = boats_behind(design).brief.requirements.usable_share * (capacity or np.nan)
    return Curves(
        speeds, cruise.shaft_power, cruise.trim_deg, cruise.rpm, flow, usable * speeds / flow
    )
