"""The curves as a table and as charts, with the runs."""

import numpy as np

from planing.fairing import series
from planing.hooks import Chart, Column, Reduction, Series, Table

from .buoyancy import SMALL_SHARE
from .curves import Model, speed_load_ratio

_MEASURED = ("drag/load", "moment/(load × beam)", "draft/beam")


def reduction(model: Model) -> Reduction:
    lines: dict[str, list[Series]] = {name: [] for name in _MEASURED}
    table: list[list[object]] = []
    buoyant = False
    every = [(curves, *each) for curves in model.sets for each in series(curves.runs)]
    for curves, deadrise, trim_deg, rows in every:
        runs = curves.runs[rows]
        ratio = speed_load_ratio(runs)
        measured = (
            runs.drag / runs.load,
            runs.moment / runs.load / runs.beam,
            runs.draft / runs.beam,
        )
        along = np.unique(np.geomspace(ratio.min(), ratio.max(), 41))
        trim = np.radians(trim_deg)
        where = np.full_like(along, deadrise), np.full_like(along, trim_deg), along
        read = (
            np.tan(trim) + curves.friction(*where) / trim,
            curves.read("arm", where),
            curves.draft(*where) * np.sin(trim),
        )
        share = curves.test_buoyancy(*where)
        buoyant |= bool((share > SMALL_SHARE).any())
        table += [
            [deadrise, trim_deg, along[i], *(values[i] for values in read), share[i]]
            for i in range(0, len(along), 5)
        ]
        label = f"dead rise {deadrise:g}°, trim {trim_deg:g}°"
        if curves in model.sets[:-1]:  # of two sets, the first is the buoyant one
            label += ", buoyant"
        for name, values, line in zip(_MEASURED, measured, read, strict=True):
            if np.isfinite(values).any():
                lines[name] += [
                    Series(label, along, line),
                    Series(label, ratio, values, "points"),
                ]
    abscissa = Column("C_V²/C_Delta")
    columns = [Column("dead rise", "angle"), Column("trim", "angle"), abscissa]
    columns += [*map(Column, _MEASURED), Column("buoyant share", "percent")]
    notes = [f"These curves are faired through {model.runs.title}."]
    if buoyant:
        notes.append(
            "Where the buoyant share is over 10%, the curves do not carry to another load."
        )
    return Reduction(
        tables=[Table("Curves for any load", columns, table)],
        charts=[
            Chart(name.capitalize(), abscissa, Column(name), each)
            for name, each in lines.items()
            if each
        ],
        notes=[*notes, *model.runs.assumptions],
        left_out=model.left_out,
    )
