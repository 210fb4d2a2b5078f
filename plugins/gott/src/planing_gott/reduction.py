"""The six coefficients against draft, the quality of each line, and the lines themselves."""

import math

import numpy as np

from planing.hooks import Chart, Column, Reduction, Series, Table
from planing.physics import G

from .cross_plot import FORCES
from .model import Model
from .series import Analysis

_PLACE = [Column("dead rise", "angle"), Column("trim", "angle"), Column("h/b")]
_LETTERS = dict(zip(FORCES, "LDM", strict=True))
_MOST_LINES_DRAWN = 6


def reduction(model: Model) -> Reduction:
    analyses = model.analyses
    coefficients = [f"{part}_{letter}" for part in "HC" for letter in _LETTERS.values()]
    tables = [
        Table(
            "Coefficients",
            [*_PLACE, *map(Column, coefficients), Column("from")],
            [row for each in analyses for row in _coefficient_rows(each)],
        )
    ]
    quality = [
        [
            a.deadrise_deg,
            a.trim_deg,
            line.draft,
            force,
            len(line.heads),
            line.r_squared,
            line.scatter,
        ]
        for a in analyses
        for force in FORCES
        for line in a.lines[force]
    ]
    if quality:
        fit = [Column("force"), Column("points"), Column("R²"), Column("residual", "percent")]
        tables.append(Table("Quality of the lines in V²", [*_PLACE, *fit], quality))
    notes = [f"These coefficients come from {model.runs.title}."]
    notes += [_note(each) for each in analyses]
    charts = [_lines(each, force) for each in analyses for force in FORCES if each.lines[force]]
    charts += filter(None, (_against_draft(analyses, force) for force in FORCES))
    return Reduction(tables, charts, [*notes, *model.runs.assumptions], model.left_out)


def _label(analysis: Analysis) -> str:
    return f"dead rise {analysis.deadrise_deg:g}°, trim {analysis.trim_deg:g}°"


def _note(analysis: Analysis) -> str:
    if analysis.cross_plotted:
        how = "cross-plotted; single runs fill in beyond the lines, and for forces that they lack."
    else:
        how = "not cross-plotted; a wedge's computed hydrostatics are subtracted from each run."
    note = f"{_label(analysis).capitalize()}: {how}"
    if not np.isnan(analysis.misfit):  # too few runs have none
        note += f" The lift of the runs is met within {analysis.misfit:.1%} (rms)."
    return note


def _coefficient_rows(analysis: Analysis) -> list[list[object]]:
    points, rows = analysis.points, []
    drafts = points["draft"]
    slopes = np.array([points[force] for force in FORCES])
    intercepts = np.array([analysis.hydrostatics[force](drafts) for force in FORCES])
    intercepts[np.isnan(slopes)] = np.nan
    for index in np.argsort(drafts, kind="stable"):
        if np.isfinite(slopes[:, index]).any():
            origin = "line" if index < len(analysis.lines["lift"]) else "run"
            place = analysis.deadrise_deg, analysis.trim_deg, drafts[index]
            rows.append([*place, *intercepts[:, index], *slopes[:, index], origin])
    return rows


def _lines(analysis: Analysis, force: str) -> Chart:
    beam, density = np.median(analysis.runs.beam), np.median(analysis.runs.density)
    scale = density * G * beam ** (4 if force == "moment" else 3)
    lines, drawn = analysis.lines[force], []
    stride = math.ceil(len(lines) / _MOST_LINES_DRAWN)
    for line in lines[::stride]:
        label, ends = f"h/b = {line.draft:.3f}", np.array([0, line.heads.max()])
        drawn += [
            Series(label, 2 * G * beam * ends, scale * (line.intercept + line.slope * ends)),
            Series(label, 2 * G * beam * line.heads, scale * line.forces, "points"),
        ]
    return Chart(
        f"{force.capitalize()} at constant drafts: {_label(analysis)}",
        Column("V²", "speed squared"),
        Column(force, "moment" if force == "moment" else "force"),
        drawn,
    )


def _against_draft(analyses: list[Analysis], force: str) -> Chart | None:
    spots = [
        Series(_label(each), each.points["draft"], each.points[force], "points")
        for each in analyses
        if np.isfinite(each.points[force]).any()
    ]
    name = f"C_{_LETTERS[force]}"
    return Chart(f"{name} against draft", Column("h/b"), Column(name), spots) if spots else None
