"""Every study that takes a case. docs/development.md says how to add one."""

from typing import Any, TypeAlias

from .._cases.schema import AIR_KEYS, PROPELLER_KEYS, WING_KEYS
from .._cases.studies.design import design_case, is_a_seaplane, with_a_craft_to_design
from .._cases.studies.hull import hull_case
from .._cases.studies.powering import cruise_case, top_speed_case
from .._cases.studies.seaplane import landing_case, takeoff_case, with_a_usual_seaplane
from .._cases.studies.steady import compare_case, sweep_case, with_a_grid
from .._cases.studies.waves import simulated_waves, waves_case
from .._model.state import PARTS
from .._pages.comparison import comparison_output
from .._pages.cruise import cruise_output
from .._pages.design import design_output
from .._pages.hull import hull_output
from .._pages.landing import landing_output
from .._pages.speed import speed_output
from .._pages.sweep import sweep_output
from .._pages.takeoff import takeoff_output
from .._pages.waves import waves_output
from .study import Study, WorkLimit

_STEADY = ("hull", "water", "state", *PARTS, "addons", "estimate")
_WEIGHT = ("state.load", "state.lcg", "state.vcg")
_OF_A_FILE = ("hull.file", "hull.unit", "hull.forward", "hull.up", "hull.forebody")
_STEADY_FLAGS = ("hull", "afterbody", "state", "water", "engine", "addons")
_AFLOAT = (
    "hull",
    "afterbody",
    "water",
    "estimate",
    *(f"aircraft.{key}" for key in ("weight", "floats", "air_drag_area", *AIR_KEYS)),
)
_FLYING = (
    "lcg",
    "vcg",
    "tail_area",
    "tail_arm",
    "wing_span",
    "getaway_speed",
    *WING_KEYS.values(),
    *PROPELLER_KEYS.values(),
)
_OF_A_COMPARISON = {
    "estimate": "The best single answer: total_drag in N, trim_deg, effective_power in W and more, "
    "with the ends of their bands under low and high.",
    "predictions": "By method: its own answers, and whether each is in range.",
    "state": "The inputs, with what was assumed.",
    "condition": "Captive, fixed trim or free to trim.",
    "units": "That of each input and result.",
    "measured": "The measurements that the case gives.",
    "consensus": "For each result, the median of the methods in range.",
    "spread": "Their highest less their lowest, over the consensus.",
    "count": "How many they are.",
    "deviations": "By method: its departure from the consensus, as a fraction.",
    "errors": "By method: its departure from the measurements, as a fraction.",
    "findings": "Sentences on where the methods differ, and why.",
    "friction": "By method: what is needed to check its friction by hand.",
    "porpoising": "By method: the critical trim, and its margin to it.",
    "stability": "By method that has its own dynamics: the frequency and damping of porpoising.",
    "faults": "Each method that could not be run, with the cause.",
    "efficiency": "Effective power over shaft power, if the case has an engine.",
}
_OF_A_SEAPLANE = {
    "inputs": "The arguments, with what was assumed.",
    "faults": _OF_A_COMPARISON["faults"],
}

COMPARE = Study(
    name="compare",
    summary="Estimate a craft's drag, power and trim, from every method that applies.",
    reads=(*_STEADY, "engine", "measured"),
    flags=_STEADY_FLAGS,
    solve=compare_case,
    output=comparison_output,
    limit=WorkLimit(points=20_000),
    view="Compare",
    example="runabout",
    keys=_OF_A_COMPARISON | {"drag_records": "By method: its error on the tank runs in its range."},
)
SWEEP = Study(
    name="sweep",
    summary="Vary the speed, the weight, the trim or the hull, over a grid of their values.",
    reads=(*_STEADY, "engine", "sweep"),
    flags=_STEADY_FLAGS,
    assume=with_a_grid,
    solve=sweep_case,
    output=sweep_output,
    has_a_map=True,
    limit=WorkLimit(points=20_000, make_a_grid=True),
    example="runabout",
    keys=_OF_A_COMPARISON
    | {
        "axes": "What was swept, with its values.",
        "hump": "The estimate's, if speed is swept.",
        "humps": "The same by method.",
        "least_drag": "At each speed, the value of the other axis that gives it.",
        "best": "By method: its trim of least drag.",
        "trim_range": "Within which that was looked for.",
    },
)
TOP_SPEED = Study(
    name="speed",
    summary="Top speed on an engine's power, and whether the boat gets over the hump.",
    reads=(*_STEADY, "engine"),
    flags=("engine", "hull", *_WEIGHT, "state.trim_deg", "state.head_wind", "water", "addons"),
    solve=top_speed_case,
    output=speed_output,
    limit=WorkLimit(points=2000),
    view="Speed and range",
    key="top_speed",
    keys={
        "estimate": "The top speed, in m/s.",
        "low": "The low end of its likely range, in m/s.",
        "high": "The high end, in m/s.",
        "reason": "Why there is no top speed; otherwise empty.",
        "power": "Of all the engines, in W.",
        "drive": "The one that was given or assumed, with its options.",
        "efficiency": "Effective power over that power, at top speed.",
        "efficiency_assumed": "Whether it is neither given, nor matched to a known speed.",
        "over_hump": "Whether the thrust exceeds the drag all through the hump.",
        "hump_margin": "The least of thrust / drag − 1 through the hump.",
        "hump_speed": "Where that is, in m/s.",
        "stuck_speed": "Where it stops gaining speed, if it is not over the hump.",
        "rpm": "The engines', at top speed.",
        "slip": "The propeller's, as a fraction.",
        "suitable_pitch": "With which the engine would just reach its rated rpm, in m.",
        "propeller": "Its diameter and pitch in m, and gear_ratio: as given, or as sized to suit.",
        "nozzle_diameter": "The same of a waterjet, in m.",
        "lowest_planing_speed": "Any slower, it falls off the plane. In m/s.",
        "speeds": "By method: the top speed against its own drag.",
        "in_range": "By method: whether it is in range there.",
        "comparison": "Every method at the top speed, as /api/compare gives them.",
    },
)
CRUISE = Study(
    name="cruise",
    summary="Rpm, power, fuel and range from rest to full throttle, as in a boat test.",
    reads=(*_STEADY, "engine", "cruise"),
    flags=(
        "engine",
        "hull",
        *_WEIGHT,
        "state.speed",
        "cruise",
        "state.head_wind",
        "water",
        "addons",
    ),
    rows=("state.speed",),
    solve=cruise_case,
    output=cruise_output,
    limit=WorkLimit(points=2000),
    keys={
        "speed": "A list in m/s, or one for each of several boats. The other lists go with it.",
        "rpm": "The engines'.",
        "trim_deg": "Of the keel.",
        "total_drag": "In N.",
        "shaft_power": "Of all the engines, in W.",
        "fuel_flow": "In m³/s.",
        "battery_power": "Of an electric boat, in W.",
        "endurance": "In s, with no reserve.",
        "range": "In m, with no reserve.",
        "bridged": "Where it is too slow for any method, and its drag is derived.",
        "best_speed": "Where it goes farthest while planing, in m/s.",
        "best_range": "How far that is, in m.",
        "lowest_planing_speed": "Any slower, it falls off the plane. In m/s.",
        "propeller": "As /api/speed gives it.",
        "top_speed": "Its estimate, low and high, in m/s.",
        "state": "The boat, with what was assumed.",
        "drive": "The one that was given or assumed, with its options.",
    },
)
HULL = Study(
    name="hull",
    summary="Find the lines in a hull file, with its particulars and how it floats.",
    reads=("hull", "afterbody", "water", *_WEIGHT),
    flags=(*_OF_A_FILE, "afterbody", *_WEIGHT, "water"),
    solve=hull_case,
    output=hull_output,
    view="Hull",
    key="hydrostatics",
    of_a_drawing=True,
    keys={
        "hull": "Its particulars, and any lines from its file, in m.",
        "hydrostatics": "How it floats at rest, if the case has a load.",
    },
)
WAVES = Study(
    name="waves",
    summary="Accelerations, heave, pitch and added drag in head seas.",
    reads=(*_STEADY, "waves"),
    flags=("waves", "hull", "state.speed", *_WEIGHT, "state.gyradius", "water", "addons"),
    solve=waves_case,
    output=waves_output,
    limit=WorkLimit(points=100, make_a_grid=True, encounters=simulated_waves),
    view="Waves",
    # No example that ships has both waves and a hull that needs no file.
    example={
        "hull": {"length": "10 m", "beam": "2.8 m", "deadrise": 18},
        "state": {"load": "5.6 t", "speed": "24 kn"},
        "waves": {"height": "0.3 m", "wavelength": "25 m"},
    },
    keys={
        "responses": "By plugin: heave, pitch, accelerations in g, and added_drag in N.",
        "state": "The craft, with what was assumed.",
        "height": "Of the waves, in m. Without a wavelength, it is the significant one.",
        "wavelength": "Of regular waves, in m.",
        "seed": "That drew the irregular sea.",
        "encounters": "How many of its waves were met.",
        "not_applicable": "Each plugin that gives no motions in this sea, with the reason.",
        "faults": "Each plugin that could not be run, with the cause.",
    },
)
TAKEOFF = Study(
    name="takeoff",
    summary="Time and distance to get-away for a seaplane.",
    reads=(*_AFLOAT, "takeoff", "thrust", *(f"aircraft.{key}" for key in _FLYING)),
    flags=(
        "aircraft",
        "takeoff",
        "hull.beam",
        "hull.deadrise_deg",
        "hull.length",
        *_OF_A_FILE,
        "afterbody",
    ),
    assume=with_a_usual_seaplane,
    solve=takeoff_case,
    output=takeoff_output,
    limit=WorkLimit(points=100),
    view="Take-off",
    example="floatplane",
    keys=_OF_A_SEAPLANE
    | {
        "estimate": "The run by the estimate's drag, with its time in s and distance in m.",
        "low": "The same with the drag at the low end of its band.",
        "high": "The same at the high end.",
        "runs": "The same by each method.",
        "speed": "A list, over the water, in m/s. The other lists go with it.",
        "thrust": "Its forward part, in N.",
        "air_drag": "In N.",
        "planing_speed": "Where the methods take over, in m/s.",
        "porpoising_trim_deg": "With an afterbody, the lower limit.",
        "sternpost_trim_deg": "With an afterbody, the trim at which it meets the wake.",
    },
)
LANDING = Study(
    name="landing",
    summary="Draft and load factor through a step landing.",
    reads=(*_AFLOAT, "landing", "aircraft.stall_speed"),
    flags=("aircraft.weight", "landing"),
    assume=with_a_usual_seaplane,
    solve=landing_case,
    output=landing_output,
    view="Landing",
    example="floatplane",
    keys=_OF_A_SEAPLANE
    | {
        "impacts": "By method: the impact, with its greatest load factor.",
        "regulation_load_factor": "That of 14 CFR 25.527.",
        "peak_at_two_thirds_lift": "The greatest load factor, with the wing's lift of that rule.",
        "runout": "The run to taxiing speed.",
        "not_applicable": "Each method that gives no impact here, with the reason.",
    },
)
OF_A_BOATS_DESIGN = (
    "requirements", "loadings", "criteria", "hull", "afterbody", "water", *_WEIGHT,
    "state.head_wind", "state.gyradius", "engine", "thrust", "air_drag", "addons", "estimate",
    "vary",
)  # fmt: skip
OF_A_SEAPLANES_DESIGN = (
    "requirements.waive", "loadings", "criteria", *TAKEOFF.reads, "aircraft.stall_speed",
)  # fmt: skip
DESIGN = Study(
    name="design",
    summary="Size the power, propeller and tank for a requirement, and check every loading.",
    reads=tuple(dict.fromkeys([*OF_A_BOATS_DESIGN, *OF_A_SEAPLANES_DESIGN])),
    reads_of=lambda case: OF_A_SEAPLANES_DESIGN if is_a_seaplane(case) else OF_A_BOATS_DESIGN,
    flags=("requirements", "hull", *_WEIGHT, "engine.drive", "engine.engines", "water", "addons"),
    assume=with_a_craft_to_design,
    solve=design_case,
    output=design_output,
    saves_a_case=True,
    view="Design",
    example={
        "hull": {"length": "10.3 m", "beam": "3 m", "deadrise": 20},
        "state": {"load": "8.5 t", "lcg": "3.9 m", "vcg": "1.05 m"},
        "engine": {"drive": "shaft", "engines": 2},
        "requirements": {"speed": "35 kn", "cruise_speed": "25 kn", "range": "250 nmi"},
    },
    keys={
        "passes": "Whether every check does. That is no finding of compliance.",
        "power": "Of all the engines, in W: the least that is likely to do in every loading.",
        "unlucky_power": "The same at the unlucky end of the band. It is the engine to buy.",
        "fuel_capacity": "For the range and its reserve, in m³.",
        "battery": "The same of an electric boat, in J.",
        "propeller": "Its diameter and pitch in m, and gear_ratio.",
        "nozzle_diameter": "Of a waterjet, in m.",
        "drive": "With all that was sized, among its options.",
        "chosen": "The value of each input under [vary].",
        "search": "For those: the binding limits, the gain on the boat as given, the methods' "
        "disagreement about that, and whether it is_a_gain.",
        "worst_loading": "The name of that which sets the power.",
        "loadings": "By name: its load in N, and its lcg and vcg in m.",
        "requirements": "As they were read.",
        "state": "The boat in its worst loading.",
        "checks": "The tightest first, each with its criterion, name, loading, value, limit and "
        "margin. The margin is negative where it fails, and null for a figure with no limit.",
        "give_up": "If it fails: each requirement that could be eased alone, and to what.",
        "faults": "Each criterion that could not be run, with the cause.",
    },
)

# A row is used whole, so its result's type matters only within it.
AnyStudy: TypeAlias = Study[Any]
STUDIES: list[AnyStudy] = [COMPARE, SWEEP, TOP_SPEED, CRUISE, HULL, WAVES, TAKEOFF, LANDING, DESIGN]
