"""A table of forces as CSV, with a row for each pose, under comments that start with #."""

import re

import numpy as np

from ..._cases.studies.export import Export
from ..._files.csv_text import csv_text
from ..._model.display import Units
from ...hooks import Column, Table
from .summary import sources, summary

_AXES = (
    "The origin is the keel at the step or transom. Draft and sink rate are down; lift is up; drag "
    "is aft; trim and pitch rate and moment are bow-up. The added mass is for the upward and the "
    "bow-up accelerations. Speed changes slowest and draft fastest."
)
# These stay in SI, whatever units are asked for, and so they carry their units in their names.
_DAMPING = (
    "lift_per_sink_rate [N s/m]",
    "lift_per_pitch_rate [N s/rad]",
    "moment_per_sink_rate [N s]",
    "moment_per_pitch_rate [N m s/rad]",
)
_ADDED_MASS = {
    "added_mass_heave [kg]": (0, 0),
    "added_mass_coupling [kg m]": (0, 1),
    "added_mass_pitch [kg m^2]": (1, 1),
}


def export_csv(export: Export, title: str, units: Units) -> str:
    table = export.table
    speed, trim, draft = np.meshgrid(*table.grid, indexing="ij")
    lift, drag, moment = table.steady
    columns = {
        Column("speed", "speed"): speed,
        Column("trim", "angle"): trim,
        Column("draft", "length"): draft,
        Column("lift", "force"): lift,
        Column("drag", "force"): drag,
        Column("moment", "moment"): moment,
    }
    columns |= dict(zip(map(Column, _DAMPING), table.damping.reshape(4, -1), strict=True))
    columns |= {Column(name): table.added_mass[place] for name, place in _ADDED_MASS.items()}
    numbers = [(each.ravel() + 0.0).tolist() for each in columns.values()]  # with no −0
    rows = list(zip(*numbers, table.in_range.ravel().tolist(), strict=True))
    whole = Table("", [*columns, Column("in_range")], rows)
    comments = [title, *summary(export, units), _AXES, *sources(export)]
    return "".join(_comment(each) for each in comments if each) + csv_text(whole, units, digits=6)


def _comment(text: str) -> str:
    """One line, of which a spreadsheet can make no formula at any separator."""
    line = " ".join(text.replace('"', "'").split())
    return "# " + re.sub(r"(?<=[,;])(?= ?[-=+@])", "'", line) + "\n"
