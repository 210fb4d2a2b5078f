"""The tables of this folder in SI, as the framework ships them."""

import csv
import json
import tomllib
from pathlib import Path

import numpy as np
from scipy.optimize import brentq

import planing
from planing._model.tank_table import COLUMNS

HERE = Path(__file__).parent


def fridsma_draft(row):
    """The running draft in beams, from the draft at rest and the center of gravity's rise.

    His bow is one beam long and elliptic in plan and profile, and its keel rises 0.597 beams.
    """
    if "warped" in row["note"]:
        return np.nan
    value = {name.split(" [")[0]: cell for name, cell in row.items()}
    length, lcg, vcg = (float(value[name]) for name in ("length", "lcg", "vcg"))
    deadrise, at_rest, trim = (
        np.radians(float(value[n])) for n in ("deadrise", "static_trim", "trim")
    )
    x = np.linspace(0, length, 4001)
    fullness = np.sqrt(1 - np.maximum(x - (length - 1), 0) ** 2)

    def volume(draft):
        depth = draft / np.cos(at_rest) - x * np.tan(at_rest) - 0.597 * (1 - fullness)
        depth = np.maximum(depth, 0)
        vee = np.minimum(depth, fullness / 2 * np.tan(deadrise))
        return np.trapezoid(vee**2 / np.tan(deadrise) + fullness * (depth - vee), x)

    def above_the_step(angle):
        return lcg * np.sin(angle) + vcg * np.cos(angle)

    draft = brentq(lambda draft: volume(draft) - float(value["C_Delta"]), 0, 2)
    return round(
        draft + above_the_step(trim) - above_the_step(at_rest) - float(value["cg_rise"]), 4
    )


def columns_of(source, about):
    path = HERE / about["file"]
    runs = planing.read_tank(path, name=source, moment_point=about.get("moment_point"))
    numbers = {name: getattr(runs, name) for name in COLUMNS}
    columns = {"run": list(runs.run), "note": list(runs.note)}
    rows = list(csv.DictReader(path.read_text("utf-8").splitlines()))
    if "cg_rise [beam]" in rows[0]:
        numbers["draft"] = runs.beam * list(map(fridsma_draft, rows))
        columns["derived_draft"] = np.isfinite(numbers["draft"]).tolist()
    for name, values in numbers.items():
        if not np.isnan(values).all():
            columns[name] = [float(f"{value:.13g}") for value in values]
    notes = [note for note in runs.assumptions if "is not used" not in note]
    notes += [f"{source}: {caution}" for caution in about.get("cautions", [])]
    same = {name: values[0] for name, values in columns.items() if len(set(values)) == 1}
    standing = {"series": about.get("series", source), "prism": about.get("prism", True)}
    return standing | columns | same | {"assumptions": notes}


def stored_runs():
    """JSON, with a line for each column."""
    tables = []
    for source, about in tomllib.loads((HERE / "sources.toml").read_text("utf-8")).items():
        columns = columns_of(source, about).items()
        lines = ",\n".join(f'  "{name}": {json.dumps(values)}' for name, values in columns)
        tables.append(f' "{source}": {{\n{lines}\n }}')
    return "{\n" + ",\n".join(tables) + "\n}\n"
