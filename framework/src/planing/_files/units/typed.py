"""The units in which to answer someone, from those that they typed."""

from ..._model.display import Unit, Units, unit

_POUNDS = ("lb", "lbf", "oz", "long ton", "short ton")
# The input that speaks best for each kind.
_LEADING = ("beam", "speed", "getaway_speed", "load", "weight", "drag")


def as_typed(typed: list[tuple[str, str, Unit]]) -> Units:
    """`typed` has the name, kind and unit of each input that came with one."""
    first: dict[str, Unit] = {}
    for _, kind, each in sorted(typed, key=lambda each: (*_LEADING, each[0]).index(each[0])):
        first.setdefault(kind, each)
    weight, length = (first.get(kind, ("", 0))[0] for kind in ("force", "length"))
    feet = length in ("ft", "in")
    system = "us" if weight in _POUNDS or (feet and not weight) else "si"
    lengths = "us" if feet else "si" if length else system
    by_kind = {kind: unit(kind, lengths) for kind in ("length", "distance", "area", "volume")}
    # Someone who gives an engine's power and no speed expects knots.
    by_kind |= {"speed": unit("speed", "us" if "power" in first else "si")} | first
    # A weight in tonnes or pounds is a mass; the drag that answers it is a force.
    by_kind["force"] = first["force"] if weight == "kgf" else unit("force", system)
    return Units(system, by_kind, {name: each for name, _, each in typed})
