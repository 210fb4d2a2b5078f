"""The names that people give the columns of a tank table."""

from ..._model.hydrostatics import AT_REST
from ..._model.tank_table import COLUMNS
from ..sheets.vocabulary import Lexicon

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
    "entrance_angle_deg": "entrance angle, half angle of entrance",
    "rest_draft": "rest draft, draft at rest, static draft",
    "wetted_area": "wetted area, wetted area at rest, static wetted area",
    "flap_chord": "flap chord, tab chord",
    "flap_span": "flap span, tab span",
    "flap_angle_deg": "flap angle, tab angle",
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
    "ship_speed": "vs, ship speed, v ship",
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
    "ship_speed": "speed",
    **dict.fromkeys(("run", "origin", "note")),
}
CONSTANTS = (
    "beam", "deadrise_deg", "length", "density", "viscosity", "temperature",
    "trim_deg", "static_trim", "load", "speed", "lcg", "vcg", "bottom_area", *AT_REST,
)  # fmt: skip
# Labs head columns of remarks with these names too, and earlier releases passed over them.
_EXTRAS = (
    "bottom_area", *AT_REST, "flap_chord", "flap_span", "flap_angle_deg", "static_trim",
    "trim_change", "volume_froude", "length_froude", "ship_speed", "step_moment",
)  # fmt: skip
LEXICON = Lexicon(
    kinds=KINDS,
    names={column: column for column in (*COLUMNS, "origin")} | _ALIASES,
    symbols=_SYMBOLS,
    in_doubt={names: f'{q} (--column "{{}}=...").' for names, q in _IN_DOUBT.items()},
    extras=_EXTRAS,
    constants=CONSTANTS,
    example="speed [m/s], load [N], trim [deg], drag [N]",
    can_be_mapped=True,
)
