"""The page, and the routes that its script uses."""

import hashlib
import importlib.util
from collections.abc import Callable
from pathlib import Path
from typing import Literal

import tomli_w
from fastapi import FastAPI, Request, Response
from fastapi.responses import FileResponse, JSONResponse

from .._cases.loading import example_path, examples, toml_document
from .._model.errors import InputError, MissingError, PlaningError, install_command
from .._model.values import Document
from .editing.actions import applied
from .editing.fields import field_at
from .editing.form import groups_of
from .editing.opening import files_named
from .editing.places import nested
from .editing.units import UNIT_CHOICES
from .editing.wording import in_page_words, place_on_the_page
from .editing.work import Work, work_document, work_from
from .jobs import Jobs
from .responses import MOST_IN_A_CASE, as_json_response, document_in_the_body, while_wanted
from .uploads import Uploads
from .views.documents import (
    details_document,
    figures_document,
    panel_document,
    rest_document,
    words_document,
)
from .views.downloads import csv_of, report_of
from .views.screens import answer_key, has_a_slip, study_of, viewed, views

_PAGE = Path(__file__).with_name("page")
_TYPES = {".js": "text/javascript", ".css": "text/css"}
# The work holds a pinned case too, and an action may bring a third.
_MOST_IN_THE_WORK = 4 * MOST_IN_A_CASE

Part = Literal["figures", "words", "rest", "panel", "details"]
_PARTS = {
    "figures": figures_document,
    "words": words_document,
    "rest": rest_document,
    "details": details_document,
}
Download = Literal["toml", "html", "csv"]


def add_the_page(app: FastAPI, first: Document, uploads: Uploads, jobs: Jobs) -> None:
    """None of it is in the interface's description, since it is for the page alone."""
    _add_its_files(app, uploads)
    uploads.add_the_examples()

    async def answered(
        request: Request, ticket: str | None, reply: Callable[[Work, Document], Response]
    ) -> Response:
        sent = await document_in_the_body(request, _MOST_IN_THE_WORK)
        try:
            return await while_wanted(
                request, jobs, ticket, lambda: reply(work_from(sent.get("work")), sent)
            )
        except PlaningError as error:
            return as_json_response(_refusal(error), 422)

    @app.get("/page/work/start", include_in_schema=False)
    def start() -> Response:
        shipped = (uploads.opened(example_path(name)) for name in examples())
        return as_json_response(
            {
                "first": first,
                "is_an_example": first in shipped,
                "views": [[each.key, each.view] for each in views()],
                "units": list(UNIT_CHOICES.items()),
                "examples": [[n, toml_document(path)["title"]] for n, path in examples().items()],
            }
        )

    @app.post("/page/work/edit", include_in_schema=False)
    async def edit(request: Request) -> Response:
        return await answered(request, None, lambda work, sent: _edited(work, sent, uploads))

    @app.post("/page/work/show/{part}", include_in_schema=False)
    async def show(
        request: Request, part: Part, number: int = 0, ticket: str | None = None
    ) -> Response:
        return await answered(request, ticket, lambda work, _: _shown(work, part, number, uploads))

    @app.post("/page/work/download/{kind}", include_in_schema=False)
    async def download(request: Request, kind: Download, ticket: str | None = None) -> Response:
        return await answered(request, ticket, lambda work, _: _download(work, kind, uploads))


def _add_its_files(app: FastAPI, uploads: Uploads) -> None:
    files = {path.name: path for path in _PAGE.iterdir() if path.suffix in _TYPES}
    if (plotly := importlib.util.find_spec("plotly")) is None or plotly.origin is None:
        raise PlaningError(f"The workbench needs plotly. Run: {install_command('plotly')}")
    files["plotly.js"] = Path(plotly.origin).parent / "package_data" / "plotly.min.js"
    missing = {"message": "There is no such file."}

    @app.get("/", include_in_schema=False)
    async def page() -> Response:
        return FileResponse(_PAGE / "index.html")

    @app.get("/page/{name}", include_in_schema=False)
    async def part(name: str) -> Response:
        if name not in files:
            return JSONResponse(missing, 404)
        return FileResponse(files[name], media_type=_TYPES[files[name].suffix])

    @app.get("/page/work/file/{identity}", include_in_schema=False)
    async def uploaded(identity: str) -> Response:
        if (path := uploads.path(identity)) is None:
            return JSONResponse(missing, 404)
        return FileResponse(path, media_type="application/octet-stream", filename=path.name)


def _refusal(error: PlaningError) -> Document:
    field = error.field if isinstance(error, InputError) else None
    return {
        "field": field and place_on_the_page(field),
        "missing": isinstance(error, MissingError),
        "message": in_page_words(error),
    }


def _edited(before: Work, sent: Document, uploads: Uploads) -> Response:
    action = sent.get("action")
    edited = applied(
        before,
        action if isinstance(action, dict) else {},
        uploads,
        lambda work: has_a_slip(work, uploads),
    )
    work, study = edited.work, study_of(edited.work)
    designs = [work.design] if work.pinned is None else [work.design, work.pinned]
    ids = {each.uploads.get(name) for each in designs for name in files_named(each)}
    return as_json_response(
        {
            "work": work_document(work),
            "key": hashlib.sha256(answer_key(work).encode()).hexdigest(),
            "said": edited.said,
            "is_fresh": edited.is_fresh,
            "is_the_users": bool(work.values or work.unread) and not work.is_an_example,
            "lost": [each for each in ids if each and uploads.path(each) is None],
            "files": files_named(work.design),
            "title": str(work.values.get("title", "")),
            "view": study.key,
            "units": work.units,
            "is_pinned": work.pinned is not None,
            "groups": groups_of(work, study, uploads),
        }
    )


def _shown(work: Work, part: Part, number: int, uploads: Uploads) -> Response:
    view = viewed(work, uploads)
    with view.study.naming_its_fields(view.screen.case):
        if part == "panel":
            return as_json_response(panel_document(view, number))
        return as_json_response(_PARTS[part](view))


def _download(work: Work, kind: Download, uploads: Uploads) -> Response:
    if kind == "toml":
        return Response(_case_file(work), media_type="application/toml")
    view = viewed(work, uploads)
    with view.study.naming_its_fields(view.screen.case):
        written = report_of(view) if kind == "html" else csv_of(view)
    return Response(written, media_type=f"text/{kind}")


def _case_file(work: Work) -> bytes:
    for place, unread in work.unread.items():
        problem = f"Nothing was saved, since “{field_at(place).name}” is not settled."
        raise InputError(problem, field=place, remedy=unread.message)
    try:
        return tomli_w.dumps({"format": 1} | nested(work.values)).encode(errors="replace")
    except TypeError:
        raise InputError("A case file cannot hold a null.", remedy="Clear that field.") from None
