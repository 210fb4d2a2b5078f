"""Pictures of a craft in waves."""

import numpy as np
from matplotlib.axes import Axes

from .._model.display import Units
from .._model.errors import InputError, suggestion
from .._model.state import require_type
from .._studies.waves.head_seas import Waves, sea_and_speed
from .._studies.waves.response import RESPONSES
from ..hooks import Column
from . import _style as style

_TINTS = ("#0072b2", "#b2182b", "#e69f00", "#009e73")


def response(
    result: Waves,
    *quantities: str,
    along: str | None = None,
    ax: Axes | None = None,
    units: str | Units = "si",
) -> Axes:
    """Some of a response's quantities against "wavelength", "height" or "speed".

    By default, both accelerations, against whichever varies. Another axis gives a curve each.
    """
    require_type("result", result, Waves)
    quantities = quantities or ("cg_acceleration", "bow_acceleration")
    inputs = sea_and_speed(result)
    along = along or next(
        (name for name, values in inputs.items() if np.unique(values).size > 1), "speed"
    )
    for name, known in ((along, [*inputs]), *((each, [*RESPONSES]) for each in quantities)):
        if name not in known:
            raise InputError(f"Nothing to draw is named {name!r}.", remedy=suggestion(name, known))
    ax, first = style.axes(ax), RESPONSES[quantities[0]]
    together = Column("acceleration [g]" if "[g]" in first.name else "response", first.kind)
    x_column = Column(along, "speed" if along == "speed" else "length")
    x_size, y_size = style.labeled(ax, x_column, together if quantities[1:] else first, units)
    x = np.atleast_1d(inputs[along])
    axis = max(range(x.ndim), key=lambda each: np.ptp(x, axis=each).max())

    def curves(values: object) -> np.ndarray:
        return np.moveaxis(np.atleast_1d(values), axis, -1).reshape(-1, x.shape[axis])  # type: ignore[call-overload, no-any-return]

    drawn = ((label, each, name) for label, each in result.responses.items() for name in quantities)
    for place, (label, each, name) in enumerate(drawn):
        text = RESPONSES[name].name.removesuffix(" [g]")
        if len(result.responses) > 1:
            text += f", {label}"
        inside = each.drag_in_range if name == "added_drag" else each.in_range
        for count, (at, y, flags) in enumerate(
            zip(*map(curves, (x, getattr(each, name), inside)), strict=True)
        ):
            # matplotlib leaves a label that starts with an underscore out of the legend.
            entry = f"_{text}" if count else text
            style.flagged_line(ax, at / x_size, y / y_size, flags, entry, _TINTS[place % 4])
    style.key(ax, "out of range", linestyle="--", linewidth=1.2)
    ax.set_ylim(bottom=min(ax.get_ylim()[0], 0))
    style.legend(ax)
    return ax


def history(
    result: Waves, *, point: int = 0, ax: Axes | None = None, units: str | Units = "si"
) -> Axes:
    """The accelerations through a stretch of the simulated run at one point, over the wave."""
    require_type("result", result, Waves)
    ax = style.axes(ax)
    style.labeled(ax, Column("time", "time"), Column("acceleration [g]"), units)
    for run in filter(None, (each.history(point) for each in result.responses.values())):
        time, scale = (
            run.time - run.time[0],
            np.ptp(run.bow_acceleration) / 3 / (np.ptp(run.wave) or 1),
        )
        ax.fill_between(
            time,
            min(run.bow_acceleration.min(), run.wave.min() * scale),
            run.wave * scale,
            color="#dcecf7",
            label="wave, not to scale",
        )
        ax.plot(time, run.bow_acceleration, color=_TINTS[1], linewidth=1, label="at the bow")
        ax.plot(time, run.cg_acceleration, color=_TINTS[0], linewidth=1.4, label="at the cg")
        break
    style.legend(ax)
    return ax
