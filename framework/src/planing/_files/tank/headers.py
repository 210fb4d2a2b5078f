"""The names that people give the columns of a tank table."""

import difflib
import re
from collections.abc import Container, Mapping, Sequence

import attrs

from ..._model.errors import InputError, shown, suggestion
from ..._model.tank_table import COLUMNS
from ..units.names import NAMES, measures
from .grid import Cell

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
# Labs' symbols. They give way to the names above, and count only with a unit that fits.
_SYMBOLS = {
    "beam": "b, bpx, max chine beam, model beam",
    "length": "lp, chine length, projected chine length, length overall",
    "temperature": "temp, water temp",
    "trim_deg": "running trim, running trim angle, total trim, absolute trim, keel angle, theta, θ",
    "speed": "vm, u, v model, tow speed, vel",
    "load": "Δ, Δm, delta, w, disp, mass, model weight, model mass, model displacement",
    "drag": (
        "r, rt, rtm, rm, rtotal, rtot, total model resistance, model resistance, tow force, "
        "towing force"
    ),
    "wetted_length": "lm, mean wetted keel and chine length",
    "keel_length": "lk",
    "lcg": "xcg, longitudinal center of gravity, longitudinal centre of gravity",
    "vcg": "zcg, vertical center of gravity, vertical centre of gravity",
    "C_V": "fnb, frb, beam froude number",
    "volume_froude": (
        "fnv, frv, fn∇, fr∇, f∇, fnvol, volume froude number, volumetric froude number"
    ),
    "length_froude": "fnl, frl, length froude number",
    "drag_over_load": (
        "r/w, rt/w, rt/Δ, rtm/Δ, d/w, d/Δ, resistance/weight, drag/weight, resistance/displacement"
    ),
    "load_over_drag": "w/r, w/rt, Δ/rt",
    "trim_change": "trim change, change of trim, change in trim",
    "static_trim": "static trim, trim at rest, initial trim",
    "step_moment": "moment about the step",
    "derived_draft": "derived draft",
    "run": "test, test no, test number, no, id, run id",
}
# Names that labs use in more than one sense, with the question to put.
_IN_DOUBT = {
    "fn, fr, froude, froude number, froude no": (
        "Which Froude number is it? Map it to volume_froude, length_froude or C_V (on the beam)"
    ),
    "dynamic trim, dynamic trim angle, pitch, pitch angle": (
        "Is it the keel's angle, or the change from rest? Map it to trim, or to trim_change and "
        "give static_trim"
    ),
}
_PLAIN = ("C_V", "C_Delta", "C_R", "C_M", "C_d", "drag_over_load", "load_over_drag")
# The kind of each column's unit; None for text.
KINDS: dict[str, str | None] = {
    **{name: column.kind for name, column in COLUMNS.items()},
    **dict.fromkeys((*_PLAIN, "volume_froude", "length_froude", "derived_draft"), ""),
    "temperature": "temperature",
    "trim_change": "angle",
    "static_trim": "angle",
    "step_moment": "moment",
    **dict.fromkeys(("run", "origin", "note")),
}
IN_BEAMS = ("beam", "beams", "b")
_BRACKETED = re.compile(r"(.*?)[\[({]([^\[({]*)[\])}]", re.DOTALL)
_UNIT_STARTS = {name.lower() for name in NAMES} | {"°c", "°f"}
# In "drag min" or "speed L", these are no unit.
_NOT_UNITS = {"min", "l", "w", "ps"}
_LONGEST = 120


def _key(name: str) -> str:
    return re.sub(r"[\s_\-.#\"':]", "", name.lower().replace("∆", "δ"))


_NAMES = {
    column: _ALIASES.get(column, column).split(", ")
    for column in KINDS
    if column in (*_ALIASES, *COLUMNS, "origin")
}
_BY_NAME = {_key(name): column for column, names in _NAMES.items() for name in names}
_BY_SYMBOL = {
    _key(name): column
    for column, names in _SYMBOLS.items()
    for name in (column, *names.split(", "))
}
_QUESTIONS = {_key(n): question for names, question in _IN_DOUBT.items() for n in names.split(", ")}
_KNOWN = _BY_SYMBOL | _BY_NAME


@attrs.frozen
class Header:
    """A header cell: its text, its name and unit, and the column that it stands for, if any.

    `rank` settles a clash: a mapped column beats a named one, which beats a symbol.
    """

    text: str
    name: str = ""
    unit: str = ""
    column: str | None = None
    rank: int = 0

    @property
    def why_unused(self) -> str:
        """What to say after naming a column that stands for nothing."""
        if question := _QUESTIONS.get(_key(self.name)):
            return f' {question}, as in --column "{self.name}=...".'
        every = [name.lower() for names in _NAMES.values() for name in names]
        near = difflib.get_close_matches(self.name.lower(), every, n=1, cutoff=0.8)
        return f" Did you mean {near[0]!r}?" if near and not self.rank else ""

    @property
    def fits(self) -> bool:
        """Whether its unit bears out a symbol, which could stand for many things."""
        kind = KINDS[self.column or "note"]
        if not self.unit or kind is None:
            return not (len(self.name) == 1 and self.name.isascii())
        relative = {"length": self.unit.lower() in IN_BEAMS, "force": measures(self.unit, "volume")}
        return (
            relative.get(kind, False)
            or measures(self.unit, kind)
            or (self.column, self.unit[0]) == ("lcg", "%")
        )


def _split(text: str, known: Container[str]) -> tuple[str, str]:
    if match := _BRACKETED.fullmatch(text):
        return match[1].strip(), bare_unit(match[2])
    if _key(text) not in known:
        # "trim°", "speed, m/s", "load_lbf": a known name, then something that starts like a unit.
        for cut in reversed([match.start() for match in re.finditer(r"[\s,_/°º]", text)]):
            unit = re.sub(r"^in (?=\w\w)", "", text[cut:].lstrip(" ,_/"))
            first = re.match(r"[a-z°º%]*", unit.lower())
            by_symbol = text[cut] == "/" and _key(text[:cut]) not in _BY_NAME
            if (
                _key(text[:cut]) in known
                and first
                and first[0] in _UNIT_STARTS - _NOT_UNITS
                and not by_symbol
            ):
                return text[:cut].strip(), unit
    return text, ""


def bare_unit(cell: str) -> str:
    unit = cell.strip().strip("[](){}").strip()
    return "" if unit in ("-", "–", "—", "1") else unit


class Vocabulary:
    """The names that we know, and those that the user maps: {"Fx": "drag [kgf]"}."""

    def __init__(self, mapped: Mapping[str, str] | None) -> None:
        if not isinstance(mapped or {}, Mapping):
            raise InputError(
                f'columns is {shown(mapped)}. Give a mapping such as {{"Fx": "drag"}}.'
            )
        self.mapped: dict[str, Header] = {}
        for written, meant in (mapped or {}).items():
            name, unit = _split(str(meant).strip(), _KNOWN)
            if _key(name) not in (*_KNOWN, "unused"):
                hint = suggestion(name, [c.removesuffix("_deg") for c in KINDS])
                raise InputError(
                    f"Column {shown(written)} is mapped to {shown(meant)}, which is no quantity. "
                    f"Write the file's header first. {hint}"
                )
            self.mapped[_key(str(written))] = Header(
                str(written), name, unit, _KNOWN.get(_key(name)), 3
            )
        self._known = {*_KNOWN, *_QUESTIONS, *self.mapped}

    def header(self, cell: Cell) -> Header:
        text = " ".join(str(cell)[:_LONGEST].split()).strip("\"'")
        name, unit = _split(text, self._known)
        if mapped := self.mapped.get(_key(text)) or self.mapped.get(_key(name)):
            return attrs.evolve(mapped, text=text, name=mapped.text, unit=mapped.unit or unit)
        rank = 2 if _key(name) in _BY_NAME else int(_key(name) in _BY_SYMBOL)
        return Header(text, name, unit, _KNOWN.get(_key(name)), rank)

    def is_one_name(self, phrase: str) -> bool:
        """Whether some words are together a name that we know, with any unit in brackets."""
        return _key(re.split(r"[\[(]", phrase)[0]) in self._known and not re.search(
            r"[\])] ", phrase
        )

    def score(self, cells: Sequence[Cell]) -> int:
        """How many different quantities a row names."""
        texts = (cell for cell in cells[:500] if isinstance(cell, str) and not cell[:1].isdigit())
        headers = (self.header(text) for text in texts if text)
        return len({h.column or _QUESTIONS.get(_key(h.name)) for h in headers} - {None})
