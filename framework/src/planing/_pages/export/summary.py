"""What every exported file says of itself, and what the command prints."""

from collections.abc import Iterator

import numpy as np

from ..._cases.studies.export import Export
from ..._model.display import Units, amount
from ..._model.hull import hull_count
from ..._plugins.citation import versions
from ..._studies.dynamics.table import CARRIED


def summary(export: Export, units: Units) -> Iterator[str]:
    table, hull = export.table, export.hull
    speed, trim, draft = table.grid

    def length(value: float) -> str:
        return amount(value, "length", units)

    what = "two hulls, each" if hull_count(hull) == 2 else "a hull"
    aft = "" if hull.afterbody is None else " and an afterbody"
    yield (
        f"The water's forces on {what} {length(hull.length)} by {length(hull.beam)} with "
        f"{hull.deadrise_deg:.3g}° of dead rise{aft}, "
        f"in water of {export.water.density:.1f} kg/m³, by {export.steady}."
    )
    yield (
        f"{len(speed)} speeds from {amount(speed[0], 'speed', units)} to "
        f"{amount(speed[-1], 'speed', units)}, {len(trim)} trims from {trim[0]:g}° to "
        f"{trim[-1]:g}°, and {len(draft)} drafts from {length(draft[0])} to {length(draft[-1])}."
    )
    if np.isfinite(export.rest_draft):
        yield (
            f"At rest under {amount(export.weight.load, 'force', units)} it floats at a draft of "
            f"{length(export.rest_draft)} and a trim of {export.rest_trim_deg:.2f}°."
        )
    wet = table.steady[0] != 0
    if wet.any():
        yield (
            f"Of the poses in the water, {table.in_range[wet].mean():.0%} are in range. The rest "
            "keep a simulation going, and are no evidence."
        )
    yield _interpolation(export)
    for notice in export.notices:
        prefix = {"warning": "Warning: ", "assumption": "Assumed: "}.get(notice.severity, "")
        yield prefix + notice.text


def _interpolation(export: Export) -> str:
    where = "where the water carries {:g} to {:g} times the weight".format(*CARRIED)
    if (errors := export.table.interpolation) is None:
        return f"The error of interpolation is not known: the table has no cell {where}."
    lift, drag, moment = (
        f"{median:.1%} ({within:.1%})"
        for median, within in zip(errors.median, errors.within, strict=True)
    )
    return (
        f"Linear interpolation errs by {lift} in lift, {drag} in drag, and {moment} of lift × beam "
        f"in moment: the median, and the most in 19 cells of 20, at the middles of {errors.cells} "
        f"cells {where}."
    )


def sources(export: Export) -> Iterator[str]:
    used = "; ".join(f"{name} {version}" for name, version in versions(export.plugins).items())
    yield f"Versions: {used}"
    for plugin in export.plugins:
        yield f"Source of {plugin.name}: {plugin.description.citation}"
