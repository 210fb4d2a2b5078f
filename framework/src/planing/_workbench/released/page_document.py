"""A page as plain data."""

import base64

from ..._cases.data import CaseData
from ..._model.values import Document
from ..._pages.page import Cautions, Page
from ..._pages.report import picture_bytes
from ..views.documents import figure_document
from .form import field_values, usual_units


def cautions_document(cautions: Cautions) -> Document:
    return {
        "warnings": [*cautions.suspect_inputs, *cautions.warnings],
        "assumptions": list(cautions.assumptions),
        "remarks": list(cautions.remarks),
    }


def page_document(page: Page, case: CaseData, resolved: CaseData) -> Document:
    tables = [
        {
            "title": shown.table.title,
            "headings": [", ".join(filter(None, each)) for each in shown.headings(page.units)],
            "rows": shown.cells(page.units),
            "footnote": shown.footnote,
        }
        for shown in page.tables
    ]
    pictures = [
        {
            "caption": each.caption,
            "svg": base64.b64encode(picture_bytes(each, page.units, "svg", titled=False)).decode(),
        }
        for each in page.pictures
    ]
    return cautions_document(page.cautions) | {
        "figures": list(map(figure_document, page.headlines)),
        "sentences": list(page.answer),
        "tables": tables,
        "pictures": pictures,
        "units": usual_units(page.units),
        "system": page.units.system,
        "values": field_values(case, resolved, page.units),
    }
