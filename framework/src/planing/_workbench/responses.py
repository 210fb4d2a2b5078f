"""What every route shares: reading a body, running work that can be stopped, and answering."""

import asyncio
import json
from collections.abc import Callable

from fastapi import Request, Response
from fastapi.concurrency import run_in_threadpool

from .._model.errors import InputError
from .._model.values import Document
from .jobs import Jobs
from .requests import document_from

MOST_IN_A_CASE = 1 << 20


class TooLargeError(InputError):
    """A body beyond the limit."""


async def body_of(request: Request, most: int) -> bytes:
    too_large = TooLargeError(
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


async def document_in_the_body(request: Request, most: int = MOST_IN_A_CASE) -> Document:
    document = document_from(await body_of(request, most))
    request.state.document = document
    return document


async def while_wanted(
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


def as_json_response(data: Document, status: int = 200) -> Response:
    return Response(
        json.dumps(data, allow_nan=False, default=str), status, media_type="application/json"
    )
