"""The tables of this folder in SI, as the framework ships them."""

import csv
import json
import tomllib
from pathlib import Path

import numpy as np
from scipy.optimize import brentq

import planing
from planing._cases.loading import example_path
from planing._model.constants import FOOT, HORSEPOWER, KNOT, POUND
from planing._model.quantities import declared
from planing._model.tank_table import COLUMNS
from planing.physics import G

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
    for label in {"tank", "hull"} & rows[0].keys():
        columns["note"] = [f"{label}: {row[label]}" for row in rows]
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
    standing |= {"scored": about.get("scored", True), "afterbody": about.get("afterbody", False)}
    return standing | columns | same | {"assumptions": notes}


def wave_columns(path):
    """Fridsma's tables are in beams and lengths, with the beam in inches."""
    rows = list(csv.DictReader(path.read_text("utf-8").splitlines()))

    def column(header):
        return np.array([float(row[header] or "nan") for row in rows])

    beam, density = (
        0.0254 * column("beam [in]"),
        0.45359237 / 0.3048**3 * column("density [lb/ft^3]"),
    )
    length, load = beam * column("length [beam]"), column("C_Delta") * density * G * beam**3
    sized = {
        "deadrise_deg": ("deadrise [deg]", 1),
        "speed": ("C_V", np.sqrt(G * beam)),
        "lcg": ("lcg [beam]", beam),
        "vcg": ("vcg [beam]", beam),
        "gyradius": ("gyradius [length]", length),
        "height": ("wave_height [beam]", beam),
        "wavelength": ("wavelength [length]", length),
        "significant_height": ("significant_wave_height [beam]", beam),
        "heave": ("heave_over_wave_height", 1),
        "pitch": ("pitch_over_wave_slope", 1),
        "heave_amplitude": ("mean_heave_amplitude [beam]", beam),
        "pitch_amplitude_deg": ("mean_pitch_amplitude [deg]", 1),
        "added_drag": ("added_drag_over_load", load),
    }
    found = {"beam": beam, "length": length, "density": density, "load": load}
    found |= {n: size * column(header) for n, (header, size) in sized.items() if header in rows[0]}
    found |= {h.removeprefix("mean_")[:-4]: column(h) for h in rows[0] if h.endswith("[g]")}
    return {name: [float(f"{value:.13g}") for value in values] for name, values in found.items()}


def stored_runs():
    sources = tomllib.loads((HERE / "sources.toml").read_text("utf-8"))
    return as_json({source: columns_of(source, about) for source, about in sources.items()})


def stored_wave_runs():
    paths = {
        "Fridsma 1969": "fridsma-1969-regular.csv",
        "Fridsma 1971": "fridsma-1971-irregular.csv",
    }
    return as_json({source: wave_columns(HERE / "waves" / name) for source, name in paths.items()})


def stored_trials():
    def table(name):
        return list(csv.DictReader((HERE / "trials" / name).read_text("utf-8").splitlines()))

    def numbers(rows, header, size):
        return [float(f"{size * float(row[header] or 'nan'):.13g}") for row in rows]

    boats, points = table("boats.csv"), table("fuel-curves.csv")
    return as_json(
        {
            "boats": {name: [row[name] for row in boats] for name in ("boat", "hull", "drive")}
            | {
                "tested": [row["speed basis"] != "claim" for row in boats],
                "engines": numbers(boats, "engines", 1),
                "power": numbers(boats, "power [hp]", HORSEPOWER),
                "length": numbers(boats, "length [ft]", FOOT),
                "overall_beam": numbers(boats, "overall beam [ft]", FOOT),
                "deadrise_deg": numbers(boats, "transom deadrise [deg]", 1),
                "load": numbers(boats, "weight [lb]", POUND * G),
                "top_speed": numbers(boats, "top speed [kn]", KNOT),
            },
            "fuel": {
                "boat": [row["boat"] for row in points],
                "speed": numbers(points, "speed [kn]", KNOT),
                "diesel": [row["fuel"] == "diesel" for row in points],
                "fuel_flow": numbers(points, "fuel flow [l/h]", 1e-3 / 3600),
            },
        }
    )


def stored_seaplanes():
    """The two models' lines, as their examples have them, and the take-offs."""

    def rounded(values):
        return np.round(values, 9).tolist()

    def offsets(lines):
        return {name: rounded(getattr(lines, name)) for name in ("x", "keel", "half_beam", "chine")}

    stored = {}
    for model, example in (("57-B-5", "naca-57b5"), ("11-A", "naca-11a-model")):
        hull = planing.read_case(example_path(example)).hull
        sizes = {
            name: rounded(getattr(hull.afterbody, name)) for name in declared(planing.Afterbody)
        }
        stored[model] = {
            "lines": offsets(hull.lines),
            "afterbody": sizes,
            "afterbody_lines": offsets(hull.afterbody.lines),
        }
    rows = list(csv.DictReader((HERE / "trials" / "takeoffs.csv").read_text("utf-8").splitlines()))
    sized = {
        "floats": ("floats", 1),
        "engines": ("engines", 1),
        "weight": ("weight [lb]", POUND * G),
        "power": ("power [hp]", HORSEPOWER),
        "wing_area": ("wing area [ft^2]", FOOT**2),
        "propeller_diameter": ("propeller diameter [in]", FOOT / 12),
        "length": ("bottom length [ft]", FOOT),
        "forebody": ("forebody length [ft]", FOOT),
        "beam": ("beam [ft]", FOOT),
        "distance": ("water run [ft]", FOOT),
        "time": ("time [s]", 1),
    }
    stored["takeoffs"] = {"aircraft": [row["aircraft"] for row in rows]} | {
        name: rounded([size * float(row[header] or "nan") for row in rows])
        for name, (header, size) in sized.items()
    }
    return as_json(stored)


def as_json(sources):
    """With a line for each column."""
    tables = []
    for source, columns in sources.items():
        lines = ",\n".join(f'  "{name}": {json.dumps(values)}' for name, values in columns.items())
        tables.append(f' "{source}": {{\n{lines}\n }}')
    return "{\n" + ",\n".join(tables) + "\n}\n"
