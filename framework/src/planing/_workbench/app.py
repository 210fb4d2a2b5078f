"""The routes of the HTTP interface."""

import asyncio
import importlib.util
import json
import threading
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Literal

import tomli_w
from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from fastapi.responses import FileResponse, HTMLResponse, JSONResponse

from .._cases.data import CaseData
from .._cases.loading import document_in, example_path
from .._files.csv_text import csv_text
from .._files.hulls.mesh_formats import kind_of
from .._files.hulls.offsets import holds_offsets
from .._files.hulls.reader import TABLES, is_hull_file
from .._files.units.typed import as_asked
from .._files.writing import sealed
from .._model.display import Units
from .._model.errors import InputError, PlaningError, install_command, shown
from .._model.values import Document
from .._study_table.rows import STUDIES, TOP_SPEED, AnyStudy
from .._version import __version__
from .description import CASE_BODY, FILE_BODY, REFUSAL, STOPPED, TOO_LARGE, study_description
from .form import form_document
from .guard import Guard
from .jobs import Jobs, Stopped
from .live import answer_document, curves_document
from .page_document import page_document
from .refusals import refusal
from .requests import case_of, document_from, require_one_craft
from .uploads import MOST_BYTES, Uploads, as_json

_PAGE = Path(__file__).with_name("page")
_TYPES = {".js": "text/javascript", ".css": "text/css"}
_MOST_IN_A_CASE = 1 << 20
# matplotlib's settings belong to the whole process.
_DRAWING = threading.Lock()

Format = Literal["json", "csv", "report", "page"]


class _TooLargeError(InputError):
    """A body beyond the limit."""


class _Toml(Response):
    media_type = "application/toml"


def workbench(first: Document, uploads: Uploads, jobs: Jobs, port: int) -> FastAPI:
    """`first` is the request that the page opens on."""
    app = FastAPI(
        title="planing",
        version=__version__,
        description="Each study takes a case as JSON, and returns what its command would, in SI.",
        docs_url=None,  # those pages would fetch their scripts from the network
        redoc_url=None,
        responses=REFUSAL,
    )
    app.add_middleware(Guard, port=port)
    _add_errors(app)
    _add_studies(app, uploads, jobs)
    _add_files(app, uploads)
    _add_page(app, first, uploads, jobs)
    return app


async def _body(request: Request, most: int) -> bytes:
    too_large = _TooLargeError(
        f"That is over {most >> 20} MB, which is the limit.", remedy="Send less."
    )
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    body = bytearray()
    async for piece in request.stream():
        body += piece
        if len(body) > most:
            raise too_large
    return bytes(body)


async def _case_document(request: Request) -> Document:
    document = document_from(await _body(request, _MOST_IN_A_CASE))
    request.state.document = document
    return document


async def _while_wanted(
    request: Request, jobs: Jobs, ticket: str | None, work: Callable[[], Response]
) -> Response:
    """The work is stopped if its client goes away."""
    key = object() if ticket is None else ticket

    async def stop_if_abandoned() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        jobs.stop(key)

    jobs.start(key)
    watching = asyncio.create_task(stop_if_abandoned())
    try:
        return await run_in_threadpool(jobs.run, key, work)
    finally:
        watching.cancel()


def _add_errors(app: FastAPI) -> None:
    @app.exception_handler(PlaningError)
    def refuse(request: Request, error: PlaningError) -> Response:
        status = 413 if isinstance(error, _TooLargeError) else 422
        is_the_pages = request.url.path.startswith("/api/page/")
        for_the_page = is_the_pages or request.query_params.get("format") == "page"
        sent = getattr(request.state, "document", {})
        return _json(refusal(error, sent, for_the_page=for_the_page), status)

    @app.exception_handler(RequestValidationError)
    def refuse_a_parameter(request: Request, error: RequestValidationError) -> Response:
        field, remedy = error.errors()[0]["loc"][-1], f"{error.errors()[0]['msg']}."
        return _json(
            {"field": field, "missing": False, "message": f"{field}: {remedy}", "remedy": remedy},
            422,
        )

    @app.exception_handler(Stopped)
    def stopped(request: Request, error: Stopped) -> Response:
        return _json(
            {"field": None, "missing": False, "message": "The work was stopped.", "remedy": ""}, 409
        )


def _json(data: Document, status: int = 200) -> Response:
    return Response(
        json.dumps(data, allow_nan=False, default=str), status, media_type="application/json"
    )


def _add_studies(app: FastAPI, uploads: Uploads, jobs: Jobs) -> None:
    def route(study: AnyStudy) -> Callable[..., Awaitable[Response]]:
        async def run(
            request: Request,
            format: Format = "json",
            units: str | None = None,
            ticket: str | None = None,
        ) -> Response:
            document = await _case_document(request)
            return await _while_wanted(
                request,
                jobs,
                ticket,
                lambda: _result(study, case_of(document, uploads, study), format, units),
            )

        return run

    for study in STUDIES:
        post = app.post(
            f"/api/{study.name}",
            summary=f"As `planing {study.name}`",
            description=study.summary,
            operation_id=study.name,
            responses=STOPPED | TOO_LARGE,
            openapi_extra=study_description(study),
        )
        post(route(study))

    @app.get("/api/tickets/{ticket}", summary="How far the request with this ticket has got")
    async def progress(ticket: str) -> dict[str, float | None]:
        return {"progress": jobs.progress(ticket)}

    @app.delete(
        "/api/tickets/{ticket}", summary="Stop the request with this ticket", status_code=204
    )
    async def stop(ticket: str) -> None:
        jobs.stop(ticket)


def _result(study: AnyStudy, case: CaseData, format: Format, units: str | None) -> Response:
    with study.shown(case, units) as (output, resolved):
        if format == "json":
            return _json(output.data())
        if format == "csv":
            text = csv_text(output.csv(), as_asked(units, Units()))
            return Response(text.encode(errors="replace"), media_type="text/csv")
        from .._pages.report import report_html

        page = output.page()
        with _DRAWING:
            if format == "report":
                return HTMLResponse(sealed(report_html(page).encode(errors="replace")))
            return _json(page_document(page, case, resolved))


def _add_files(app: FastAPI, uploads: Uploads) -> None:
    @app.post(
        "/api/uploads",
        summary="Send a hull file or a tank table",
        responses=TOO_LARGE,
        openapi_extra=FILE_BODY,
    )
    async def upload(request: Request, name: str) -> dict[str, str]:
        if not is_hull_file(Path(name)):
            raise InputError(
                f"{shown(name)} is no hull file or table.",
                remedy="Give one such as STL, STEP, CSV or xlsx.",
            )
        identity = uploads.add(name, await _body(request, MOST_BYTES))
        return {
            "id": identity,
            "holds": await run_in_threadpool(_what_it_holds, uploads.path(identity)),
        }

    @app.post(
        "/api/from-toml",
        summary="A case file, as JSON",
        responses=TOO_LARGE,
        openapi_extra=FILE_BODY,
    )
    async def from_toml(request: Request, name: str = "case.toml") -> Response:
        return _json(as_json(document_in(await _body(request, _MOST_IN_A_CASE), name)))

    @app.post(
        "/api/to-toml",
        summary="A case, as a case file",
        response_class=_Toml,
        responses=TOO_LARGE,
        openapi_extra=CASE_BODY,
    )
    async def to_toml(request: Request) -> Response:
        document = {"format": 1} | await _case_document(request)
        document.pop("uploads", None)
        try:
            return _Toml(tomli_w.dumps(document).encode(errors="replace"))
        except TypeError:
            raise InputError(
                "A case file cannot hold a null.", remedy="Leave that key out."
            ) from None


def _what_it_holds(path: Path | None) -> str:
    if path is None or kind_of(path) not in TABLES:
        return "hull"
    return "hull" if holds_offsets(path) else "tank"


def _add_page(app: FastAPI, first: Document, uploads: Uploads, jobs: Jobs) -> None:
    files = {path.name: path for path in _PAGE.iterdir() if path.suffix in _TYPES}
    if (plotly := importlib.util.find_spec("plotly")) is None or plotly.origin is None:
        raise PlaningError(f"The workbench needs plotly. Run: {install_command('plotly')}")
    files["plotly.js"] = Path(plotly.origin).parent / "package_data" / "plotly.min.js"

    @app.get("/", include_in_schema=False)
    async def page() -> Response:
        return FileResponse(_PAGE / "index.html")

    @app.get("/page/{name}", include_in_schema=False)
    async def part(name: str) -> Response:
        if name not in files:
            return JSONResponse({"message": "There is no such file."}, 404)
        return FileResponse(files[name], media_type=_TYPES[files[name].suffix])

    @app.get("/api/page/form", summary="The fields, plugins and first case. For the page only")
    def form() -> Response:
        return _json(form_document() | {"first": first})

    @app.get("/api/examples/{name}", summary="A shipped case")
    def example(name: str) -> Response:
        return _json(uploads.opened(example_path(name)))

    @app.post(
        "/api/page/{part}",
        summary="What the page draws. For it only",
        responses=STOPPED | TOO_LARGE,
        openapi_extra=CASE_BODY,
    )
    async def live(
        request: Request,
        part: Literal["answer", "curves"],
        units: str | None = None,
        ticket: str | None = None,
    ) -> Response:
        document = await _case_document(request)

        def work() -> Response:
            case = case_of(document, uploads, TOP_SPEED)
            require_one_craft(case, TOP_SPEED)
            return _json((answer_document if part == "answer" else curves_document)(case, units))

        return await _while_wanted(request, jobs, ticket, work)
