"""Bad input, as the body of a response."""

from .._model.errors import Field, InputError, MissingError, Part, PlaningError, reworded
from .._model.values import Document
from .editing.fields import field_at


def refusal(error: PlaningError, request: Document, *, for_the_page: bool) -> Document:
    """Programs get each field by its key in the request, and the page by its label."""
    if not isinstance(error, InputError):
        return {"field": None, "missing": False, "message": str(error), "remedy": ""}

    def named(part: Part) -> Part:
        if not (isinstance(part, Field) and part.is_in_a_case):
            return part
        return f"“{field_at(part.place).label}”" if for_the_page else _as_sent(part.place, request)

    reworded(error, named)
    return {
        "field": error.field and _as_sent(error.field, request),
        "missing": isinstance(error, MissingError),
        "message": str(error),
        "remedy": error.remedy,
    }


def _as_sent(place: str, request: Document) -> str:
    """A request may leave off an angle's _deg."""
    *path, key = place.split(".")
    table: object = request
    for name in path:
        table = table.get(name) if isinstance(table, dict) else None
    is_short = isinstance(table, dict) and key.removesuffix("_deg") in table
    return place.removesuffix("_deg") if is_short else place
