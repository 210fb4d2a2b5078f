"""The parts of /openapi.json that FastAPI cannot infer."""

from .._files.cases.schema import SECTIONS, Key
from .._model.values import Document


def _value(key: Key) -> Document:
    types = {"switch": ["boolean"], "names": ["array"]}.get(key.kind, ["number", "string", "array"])
    return {"type": types, "description": key.help or key.kind}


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
        "message": {"type": "string"},
        "remedy": {"type": "string"},
    },
}
REFUSAL: dict[int | str, Document] = {
    422: {"description": "Bad input", "content": {"application/json": {"schema": _REFUSAL}}}
}
