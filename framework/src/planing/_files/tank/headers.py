"""The names that people give the columns of a tank table."""

import re
from collections.abc import Sequence

import attrs

from ..._model.tank_table import COLUMNS
from ..units.names import NAMES

# The names that a column goes by, if it has more than its own.
_ALIASES = {
    "beam": "beam, breadth, chine beam",
    "length": "length, hull length, model length, loa",
    "deadrise_deg": "deadrise, deadrise angle, angle of dead rise, beta, β",
    "density": "density, water density, rho, ρ",
    "viscosity": "viscosity, kinematic viscosity, nu, ν",
    "temperature": "temperature, water temperature",
    "trim_deg": "trim, trim angle, angle of trim, attitude, tau, τ",
    "speed": "speed, velocity, v, model speed, carriage speed, towing speed",
    "load": "load, load on water, lift, weight, displacement",
    "drag": "drag, resistance, total resistance, total drag",
    "draft": "draft, draught",
    "wetted_length": "wetted length, mean wetted length",
    "keel_length": "keel length, wetted keel length, keel wetted length",
    "moment": "moment, trimming moment, pitching moment",
    "center_of_pressure": "center of pressure, centre of pressure, cop, cp, lcp",
    "C_V": "C_V, speed coefficient",
    "C_Delta": "C_Delta, C_Δ, load coefficient",
    "C_R": "C_R, resistance coefficient",
    "C_M": "C_M, moment coefficient",
    "C_d": "draft coefficient, draught coefficient",
    "drag_over_load": "drag over load, drag/load, drag/lift, resistance/load, D/L, R/Δ",
    "load_over_drag": "load over drag, load/drag, lift/drag, load/resistance, L/D, Δ/R",
    "run": "run, run no, run number",
    "note": "note, notes, remark, remarks, comment, comments",
}
_COEFFICIENTS = ("C_V", "C_Delta", "C_R", "C_M", "C_d", "drag_over_load", "load_over_drag")
# The kind of each column's unit; None for text.
KINDS: dict[str, str | None] = {
    **{name: column.kind for name, column in COLUMNS.items()},
    "temperature": "temperature",
    **dict.fromkeys(_COEFFICIENTS, ""),
    **dict.fromkeys(("run", "origin", "note")),
}
_NAMES = {column: _ALIASES.get(column, column).split(", ") for column in KINDS}
_BRACKETED = re.compile(r"(.*?)[\[({]([^\[({]*)[\])}]", re.DOTALL)
_LONGEST = 120


def _key(name: str) -> str:
    return re.sub(r"[\s_\-.#\"':]", "", name.lower().replace("∆", "δ"))


_BY_KEY = {_key(name): column for column, names in _NAMES.items() for name in names}
KNOWN_NAMES = [name.lower() for names in _NAMES.values() for name in names]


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
