"""The names that people give the columns of a tank table."""

import re
from collections.abc import Sequence

import attrs

from .units import NAMES

# For each column: the kind of its unit (None for text), then the names that it goes by.
_COLUMNS: dict[str, tuple[str | None, str]] = {
    "beam": ("length", "beam, breadth, chine beam"),
    "length": ("length", "length, hull length, model length, loa"),
    "deadrise_deg": ("angle", "deadrise, deadrise angle, angle of dead rise, beta, β"),
    "density": ("density", "density, water density, rho, ρ"),
    "viscosity": ("viscosity", "viscosity, kinematic viscosity, nu, ν"),
    "temperature": ("temperature", "temperature, water temperature"),
    "trim_deg": ("angle", "trim, trim angle, angle of trim, attitude, tau, τ"),
    "speed": ("speed", "speed, velocity, v, model speed, carriage speed, towing speed"),
    "load": ("force", "load, load on water, lift, weight, displacement"),
    "drag": ("force", "drag, resistance, total resistance, total drag"),
    "draft": ("length", "draft, draught"),
    "wetted_length": ("length", "wetted length, mean wetted length"),
    "keel_length": ("length", "keel length, wetted keel length, keel wetted length"),
    "moment": ("moment", "moment, trimming moment, pitching moment"),
    "center_of_pressure": ("length", "center of pressure, centre of pressure, cop, cp, lcp"),
    "lcg": ("length", "lcg"),
    "vcg": ("length", "vcg"),
    "C_V": ("", "C_V, speed coefficient"),
    "C_Delta": ("", "C_Delta, C_Δ, load coefficient"),
    "C_R": ("", "C_R, resistance coefficient"),
    "C_M": ("", "C_M, moment coefficient"),
    "C_d": ("", "draft coefficient, draught coefficient"),
    "drag_over_load": ("", "drag over load, drag/load, drag/lift, resistance/load, D/L, R/Δ"),
    "load_over_drag": ("", "load over drag, load/drag, lift/drag, load/resistance, L/D, Δ/R"),
    "run": (None, "run, run no, run number"),
    "origin": (None, "origin"),
    "note": (None, "note, notes, remark, remarks, comment, comments"),
}
KINDS = {column: kind for column, (kind, _) in _COLUMNS.items()}
_BRACKETED = re.compile(r"(.*?)[\[({]([^\[({]*)[\])}]", re.DOTALL)
_LONGEST = 120


def _key(name: str) -> str:
    return re.sub(r"[\s_\-.#\"':]", "", name.lower().replace("∆", "δ"))


_BY_KEY = {
    _key(name): column for column, (_, names) in _COLUMNS.items() for name in names.split(", ")
}
KNOWN_NAMES = [name.lower() for _, names in _COLUMNS.values() for name in names.split(", ")]


@attrs.frozen
class Header:
    """A header cell: its text, the column that it names if any, and its unit."""

    text: str
    column: str | None
    unit: str


def header(cell: str) -> Header:
    text = " ".join(cell[:_LONGEST].split()).strip("\"'")
    if match := _BRACKETED.fullmatch(text):
        return Header(text, _BY_KEY.get(_key(match[1])), bare_unit(match[2]))
    if _key(text) in _BY_KEY:
        return Header(text, _BY_KEY[_key(text)], "")
    # "trim°", "speed, m/s", "load_lbf": a known name, then something that starts like a unit.
    for cut in reversed([match.start() for match in re.finditer(r"[\s,_/°º]", text)]):
        unit = text[cut:].lstrip(" ,_/")
        first = re.match(r"[a-z°º%]*", unit.lower())
        if _key(text[:cut]) in _BY_KEY and first and first[0] in _UNIT_STARTS:
            return Header(text, _BY_KEY[_key(text[:cut])], unit)
    return Header(text, None, "")


_UNIT_STARTS = {name.lower() for name in NAMES} | {"°c", "°f"}


def bare_unit(cell: str) -> str:
    unit = cell.strip().strip("[](){}").strip()
    return "" if unit in ("-", "–", "—", "1") else unit


def score(cells: Sequence[str]) -> int:
    """How many different columns a row names."""
    return len({header(cell).column for cell in cells[:500] if cell} - {None})
