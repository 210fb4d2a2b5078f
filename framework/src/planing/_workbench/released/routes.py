"""Their routes."""

from typing import Literal

from fastapi import FastAPI, Request, Response

from ..._model.values import Document
from ..._study_table.rows import TOP_SPEED
from ..description import CASE_BODY, STOPPED, TOO_LARGE
from ..jobs import Jobs
from ..requests import case_of, require_one_craft
from ..responses import as_json_response, document_in_the_body, while_wanted
from ..uploads import Uploads
from .form import form_document
from .live import answer_document, curves_document


def add_released_routes(app: FastAPI, first: Document, uploads: Uploads, jobs: Jobs) -> None:
    @app.get("/api/page/form", summary="The fields, plugins and first case", deprecated=True)
    def form() -> Response:
        return as_json_response(form_document() | {"first": first})

    @app.post(
        "/api/page/{part}",
        summary="A boat's headline figures, or its curves",
        responses=STOPPED | TOO_LARGE,
        openapi_extra=CASE_BODY,
        deprecated=True,
    )
    async def live(
        request: Request,
        part: Literal["answer", "curves"],
        units: str | None = None,
        ticket: str | None = None,
    ) -> Response:
        document = await document_in_the_body(request)

        def work() -> Response:
            case = case_of(document, uploads, TOP_SPEED)
            require_one_craft(case)
            write = answer_document if part == "answer" else curves_document
            return as_json_response(write(case, units))

        return await while_wanted(request, jobs, ticket, work)
