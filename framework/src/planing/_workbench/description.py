"""The parts of /openapi.json that FastAPI cannot infer."""

from .._files.cases.loading import example_path, toml_document
from .._files.cases.schema import SECTIONS, Key
from .._model.values import Document

_BY_KIND = {
    "": "A plain number.",
    "area": "An area.",
    "angle": "In degrees.",
    "angles": "The least and the greatest, in degrees.",
    "as given": "See the manual's page on case files.",
    "curve": "A force, or pairs of a speed and a force.",
    "names": "A list of names.",
    "switch": "True or false.",
}


def _value(key: Key) -> Document:
    types = {"switch": ["boolean"], "names": ["array"]}.get(key.kind, ["number", "string", "array"])
    return {"type": types, "description": key.help or _BY_KIND.get(key.kind, f"A {key.kind}.")}


def _table(description: str) -> Document:
    return {"type": "object", "description": description}


_CASE = {
    "type": "object",
    "description": 'The keys of a case file. A value is SI, or has a unit, as in "19 ft".',
    "properties": {
        "title": {"type": "string"},
        "note": {"type": "string"},
        "methods": {"type": "array", "items": {"type": "string"}},
        "options": _table("By method, its options."),
        "addons": _table("By add-on, its parameters."),
        "tank": {"type": ["string", "object"], "description": "A tank table, among the uploads."},
        "uploads": _table("By the name of each file in the case, its id from /api/uploads."),
    }
    | {
        section: {"type": "object", "properties": {name: _value(key) for name, key in keys.items()}}
        for section, keys in SECTIONS.items()
    },
}
CASE_BODY = {"requestBody": {"required": True, "content": {"application/json": {"schema": _CASE}}}}
FILE_BODY = {"requestBody": {"required": True, "content": {"application/octet-stream": {}}}}
_REFUSAL = {
    "type": "object",
    "properties": {
        "field": {"type": ["string", "null"], "description": "As section.key, if it is known."},
        "missing": {"type": "boolean", "description": "The field is needed, and was not given."},
        "message": {"type": "string"},
        "remedy": {"type": "string"},
    },
}
REFUSAL: dict[int | str, Document] = {
    422: {"description": "Bad input", "content": {"application/json": {"schema": _REFUSAL}}}
}

_OF_EVERY_STUDY = {
    "notices": "Each with its kind, severity (warning, assumption or remark), where and text.",
    "versions": "Of planing and of each plugin that was used.",
}
_OF_A_COMPARISON = {
    "estimate": "The best single answer: total_drag in N, trim_deg, effective_power in W and more, "
    "with the ends of their bands under low and high.",
    "predictions": "By method: its own answers, and whether each is in range.",
    "state": "The inputs, with what was assumed.",
}
# The keys that a caller most needs, and an example from among those that ship.
_RESULTS = {
    "compare": ("runabout", _OF_A_COMPARISON),
    "sweep": ("runabout", _OF_A_COMPARISON | {"axes": "What was swept, with its values."}),
    "speed": (
        "outboard",
        {
            "estimate": "The top speed, in m/s.",
            "low": "The low end of its likely range, in m/s.",
            "high": "The high end, in m/s.",
            "hump_margin": "The least of thrust / drag − 1 through the hump.",
            "rpm": "The engines', at top speed.",
            "reason": "Why there is no top speed; otherwise empty.",
            "comparison": "What /api/compare gives at the top speed.",
        },
    ),
    "cruise": (
        "outboard",
        {
            "speed": "A list, in m/s. The other lists go with it.",
            "rpm": "The engines'.",
            "shaft_power": "Of all the engines, in W.",
            "fuel_flow": "In m³/s.",
            "range": "In m, with no reserve.",
            "best_speed": "Where it goes farthest while planing, in m/s.",
            "top_speed": "Its estimate, low and high, in m/s.",
        },
    ),
    "hull": (
        "outboard",
        {
            "hull": "Its particulars, and any lines from its file, in m.",
            "hydrostatics": "How it floats at rest, if the case has a load.",
        },
    ),
    "waves": (
        "",
        {"responses": "By plugin: heave, pitch, accelerations in g, and added_drag in N."},
    ),
    "takeoff": (
        "floatplane",
        {
            "estimate": "The run by the estimate's drag, with its time in s and distance in m.",
            "runs": "The same by each method.",
        },
    ),
    "landing": (
        "floatplane",
        {
            "impacts": "By method: the impact, with its greatest load factor.",
            "runout": "The run to taxiing speed.",
        },
    ),
}
# No example that ships has both waves and a hull that needs no file.
_IN_WAVES = {
    "hull": {"length": "10 m", "beam": "2.8 m", "deadrise": 18},
    "state": {"load": "5.6 t", "speed": "24 kn"},
    "waves": {"height": "0.3 m", "wavelength": "25 m"},
}


def study_description(name: str) -> Document:
    example, keys = _RESULTS[name]
    case = toml_document(example_path(example)) if example else _IN_WAVES
    result = {
        "type": "object",
        "description": "In SI, with null for what is not known. These are its chief keys.",
        "properties": {
            key: {"description": words} for key, words in (keys | _OF_EVERY_STUDY).items()
        },
    }
    body = {"application/json": {"schema": _CASE, "example": case}}
    return {
        "requestBody": {"required": True, "content": body},
        "responses": {"200": {"content": {"application/json": {"schema": result}}}},
    }
