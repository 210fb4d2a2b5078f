"""The routes of the HTTP interface."""

from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Literal

import tomli_w
from fastapi import FastAPI, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse

from .._cases.data import CaseData
from .._cases.loading import document_in, example_path
from .._files.csv_text import csv_text
from .._files.hulls.mesh_formats import kind_of
from .._files.hulls.offsets import holds_offsets
from .._files.hulls.reader import TABLES, is_hull_file
from .._files.units.typed import as_asked
from .._files.writing import sealed
from .._model.display import Units
from .._model.errors import InputError, PlaningError, shown
from .._model.values import Document
from .._pages.report import report_html
from .._study_table.rows import STUDIES, AnyStudy
from .._version import __version__
from .description import CASE_BODY, FILE_BODY, REFUSAL, STOPPED, TOO_LARGE, study_description
from .guard import Guard
from .jobs import Jobs, Stopped
from .page_routes import add_the_page
from .refusals import refusal
from .released.page_document import page_document
from .released.routes import add_released_routes
from .requests import case_of
from .responses import (
    MOST_IN_A_CASE,
    TooLargeError,
    as_json_response,
    body_of,
    document_in_the_body,
    while_wanted,
)
from .uploads import MOST_BYTES, Uploads, as_json

Format = Literal["json", "csv", "report", "page"]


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
    add_the_page(app, first, uploads, jobs)
    add_released_routes(app, first, uploads, jobs)
    return app


def _add_errors(app: FastAPI) -> None:
    @app.exception_handler(PlaningError)
    def refuse(request: Request, error: PlaningError) -> Response:
        status = 413 if isinstance(error, TooLargeError) else 422
        is_the_pages = request.url.path.startswith("/api/page/")
        for_the_page = is_the_pages or request.query_params.get("format") == "page"
        sent = getattr(request.state, "document", {})
        return as_json_response(refusal(error, sent, for_the_page=for_the_page), status)

    @app.exception_handler(RequestValidationError)
    def refuse_a_parameter(request: Request, error: RequestValidationError) -> Response:
        field, remedy = error.errors()[0]["loc"][-1], f"{error.errors()[0]['msg']}."
        return as_json_response(
            {"field": field, "missing": False, "message": f"{field}: {remedy}", "remedy": remedy},
            422,
        )

    @app.exception_handler(Stopped)
    def stopped(request: Request, error: Stopped) -> Response:
        return as_json_response(
            {"field": None, "missing": False, "message": "The work was stopped.", "remedy": ""}, 409
        )


def _add_studies(app: FastAPI, uploads: Uploads, jobs: Jobs) -> None:
    def route(study: AnyStudy) -> Callable[..., Awaitable[Response]]:
        async def run(
            request: Request,
            format: Format = "json",
            units: str | None = None,
            ticket: str | None = None,
        ) -> Response:
            document = await document_in_the_body(request)
            return await while_wanted(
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
            return as_json_response(output.data())
        if format == "csv":
            text = csv_text(output.csv(), as_asked(units, Units()))
            return Response(text.encode(errors="replace"), media_type="text/csv")
        page = output.page()
        if format == "report":
            return HTMLResponse(sealed(report_html(page).encode(errors="replace")))
        return as_json_response(page_document(page, case, resolved))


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
        identity = uploads.add(name, await body_of(request, MOST_BYTES))
        return {
            "id": identity,
            "holds": await run_in_threadpool(_what_it_holds, uploads.path(identity)),
        }

    @app.get("/api/examples/{name}", summary="A shipped case")
    def example(name: str) -> Response:
        return as_json_response(uploads.opened(example_path(name)))

    @app.post(
        "/api/from-toml",
        summary="A case file, as JSON",
        responses=TOO_LARGE,
        openapi_extra=FILE_BODY,
    )
    async def from_toml(request: Request, name: str = "case.toml") -> Response:
        return as_json_response(as_json(document_in(await body_of(request, MOST_IN_A_CASE), name)))

    @app.post(
        "/api/to-toml",
        summary="A case, as a case file",
        response_class=_Toml,
        responses=TOO_LARGE,
        openapi_extra=CASE_BODY,
    )
    async def to_toml(request: Request) -> Response:
        document = {"format": 1} | await document_in_the_body(request)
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
