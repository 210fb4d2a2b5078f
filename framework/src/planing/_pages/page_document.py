"""A page as plain data, for the workbench to lay out."""

import base64

from .._files.cases.data import CaseData
from .._model.values import Document
from .form import field_values, usual_units
from .page import Cautions, Page


def cautions_document(cautions: Cautions) -> Document:
    return {
        "warnings": [*cautions.suspect_inputs, *cautions.warnings],
        "assumptions": list(cautions.assumptions),
        "remarks": list(cautions.remarks),
    }


def page_document(page: Page, case: CaseData, study: str) -> Document:
    from .report import picture_bytes  # it loads matplotlib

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
        "figures": [{"name": h.name, "text": h.value, "aside": h.aside} for h in page.headlines],
        "sentences": list(page.answer),
        "tables": tables,
        "pictures": pictures,
        "units": usual_units(page.units),
        "system": page.units.system,
        "values": field_values(case, study, page.units),
    }
