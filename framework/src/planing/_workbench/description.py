"""The parts of /openapi.json that FastAPI cannot infer."""

from typing import TypeAlias

from .._cases.loading import example_path, toml_document
from .._cases.schema import SECTIONS, Key, keys_of
from .._model.values import Document
from .._study_table.rows import AnyStudy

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
        "format": {"type": "integer", "description": "That of the case file: 1."},
        "title": {"type": "string"},
        "note": {"type": "string"},
        "methods": {"type": "array", "items": {"type": "string"}},
        "leave_out": {"type": "array", "items": {"type": "string"}},
        "known_boat": _table("The sections of the boat that made the known speed, if it differed."),
        "options": _table("By method, its options."),
        "addons": _table("By add-on, its parameters."),
        "loadings": _table("By name, each one's load, lcg and vcg."),
        "criteria": _table("By criterion, its options."),
        "tank": {"type": ["string", "object"], "description": "A tank table, among the uploads."},
        "uploads": _table("By the name of each file in the case, its id from /api/uploads."),
    }
    | {
        section: {
            "type": "object",
            "properties": {name: _value(key) for name, key in keys_of(section).items()},
        }
        for section in SECTIONS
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
_AS_A_REFUSAL = {"application/json": {"schema": _REFUSAL}}
Responses: TypeAlias = dict[int | str, Document]
REFUSAL: Responses = {
    403: {
        "description": "Addressed to another host, or sent by another site's page",
        "content": {"text/plain": {}},
    },
    422: {"description": "Bad input", "content": _AS_A_REFUSAL},
}
STOPPED: Responses = {409: {"description": "The work was stopped", "content": _AS_A_REFUSAL}}
TOO_LARGE: Responses = {413: {"description": "The body is too large", "content": _AS_A_REFUSAL}}

_OF_EVERY_STUDY = {
    "title": "The case's.",
    "assumptions": "Sentences on what was supplied, and on what went unused.",
    "notices": "Each with its kind, severity (warning, assumption or remark), where and text.",
    "versions": "Of planing and of each plugin that was used.",
}


def study_description(study: AnyStudy) -> Document:
    case = study.example
    if isinstance(case, str):
        case = toml_document(example_path(case))
    keys = {**study.keys, **_OF_EVERY_STUDY}
    result = {
        "type": "object",
        "description": "In SI, with null for what is not known. With format=page it is the "
        "workbench's own layout instead.",
        "properties": {key: {"description": words} for key, words in keys.items()},
    }
    formats = {
        "application/json": {"schema": result},
        "text/csv": {"schema": {"type": "string", "description": "With format=csv."}},
        "text/html": {"schema": {"type": "string", "description": "With format=report."}},
    }
    body = {"application/json": {"schema": _CASE, "example": case}}
    return {
        "requestBody": {"required": True, "content": body},
        "responses": {"200": {"content": formats}},
    }
