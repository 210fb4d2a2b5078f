"""The names, labels and kinds of the numbers that results and states hold."""

from ._errors import InputError, suggestion
from .hooks import Column

RESULTS = {
    "lift": Column("lift", "force"),
    "drag": Column("drag", "force"),
    "drag_over_lift": Column("drag/lift"),
    "trim_deg": Column("trim", "angle"),
    "draft": Column("draft", "length"),
    "wetted_length": Column("wetted length", "length"),
    "keel_length": Column("keel length", "length"),
    "moment": Column("moment", "moment"),
    "center_of_pressure": Column("center of pressure", "length"),
    "total_drag": Column("total drag", "force"),
    "effective_power": Column("effective power", "power"),
}
INPUTS = {
    "beam": Column("beam", "length"),
    "deadrise_deg": Column("dead rise", "angle"),
    "length": Column("length", "length"),
    "roughness_allowance": Column("roughness allowance"),
    "density": Column("density", "density"),
    "viscosity": Column("viscosity", "viscosity"),
    "speed": Column("speed", "speed"),
    "trim_deg": Column("trim", "angle"),
    "draft": Column("draft", "length"),
    "load": Column("load", "force"),
    "lcg": Column("lcg", "length"),
    "vcg": Column("vcg", "length"),
    "head_wind": Column("head wind", "speed"),
    "thrust_angle_deg": Column("thrust angle", "angle"),
    "thrust_forward": Column("thrust point, forward", "length"),
    "thrust_up": Column("thrust point, up", "length"),
    "towline_angle_deg": Column("towline angle", "angle"),
    "towline_forward": Column("tow point, forward", "length"),
    "towline_up": Column("tow point, up", "length"),
    "towline_down_pull": Column("downward pull", "force"),
    "wing_getaway_speed": Column("get-away speed", "speed"),
    "air_drag_area": Column("air drag area", "area"),
    "air_drag_density": Column("air density", "density"),
    "air_drag_forward": Column("air drag point, forward", "length"),
    "air_drag_up": Column("air drag point, up", "length"),
}
# What each condition finds besides the drag and moment, the most telling first.
FOUND = {"captive": ["lift"], "fixed trim": ["draft"], "free to trim": ["trim_deg", "draft"]}


def result_column(quantity: str) -> Column:
    """The column of a result that a user names, or an error with the nearest name."""
    if quantity not in RESULTS:
        raise InputError(f"No quantity is named {quantity!r}. {suggestion(quantity, RESULTS)}")
    return RESULTS[quantity]
