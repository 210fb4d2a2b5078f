"""A view as the script gets it: a part at a time, so that the figures need not wait."""

from collections.abc import Iterable, Sequence

import attrs

from ..._model.display import Units
from ..._model.errors import InputError, PlaningError
from ..._model.notice import culprit_of
from ..._model.plain import plain
from ..._model.progress import track
from ..._model.rules_of_thumb import USUAL_CELSIUS
from ..._model.values import Document
from ..._pages.page import Headline, Shown
from ..editing.controls import slider
from ..editing.form import is_read
from ..editing.units import kind_of, unit_at, written
from ..editing.wording import in_page_words, without_flags
from .charts import chart_document
from .pinned import beside_the_pinned, with_the_pinned_curve
from .screen import Content, Panel
from .screens import Viewed


def figure_document(headline: Headline) -> Document:
    """With its value in SI."""
    symbol, size = headline.unit
    return {
        "key": headline.key,
        "value": plain(headline.value),
        "unit": symbol,
        "size": size,
        "name": headline.name,
        "text": headline.text,
        "aside": headline.aside,
    }


def _figures(headlines: Sequence[Headline], pinned: Sequence[Headline] | None) -> list[Document]:
    return [
        figure_document(each) | {"pinned": pinned is not None and beside_the_pinned(each, pinned)}
        for each in headlines
    ]


def _worded(sentences: Iterable[str]) -> list[str]:
    return list(map(without_flags, sentences))


def figures_document(viewed: Viewed) -> Document:
    screen, pinned = viewed.screen, viewed.pinned
    return {
        "figures": _figures(screen.headlines, pinned.headlines if pinned else None),
        "changes": viewed.changes,
        "side_view": screen.side_view,
        "pinned_side_view": pinned and pinned.side_view,
    }


def words_document(viewed: Viewed) -> Document:
    page, cautions = viewed.screen.page, viewed.screen.page.cautions
    doubts = {
        viewed.study.place_of(culprit_of(each)): each.text
        for each in viewed.screen.find_notices()
        if culprit_of(each)
    }
    return {
        "warnings": _worded([*cautions.suspect_inputs, *cautions.warnings]),
        "sentences": _worded(page.answer),
        "assumptions": _worded(cautions.assumptions),
        "doubts": doubts,
        "assumed": _assumed(viewed),
    }


def _assumed(viewed: Viewed) -> dict[str, Document]:
    """By place, the value that stands in an empty field."""
    case, work = viewed.screen.case, viewed.work
    values = {"water.temperature": USUAL_CELSIUS} | {
        f"{section}.{key}": value
        for section in ("hull", "state", "engine", "aircraft")
        if section in viewed.study.sections
        for key, value in case.section(section).items()
    }
    assumed: dict[str, Document] = {"water.kind": {"text": case.water_kind()}}
    for place, value in values.items():
        if isinstance(value, float) and place not in work.values and is_read(place, viewed.study):
            text = written(value, kind_of(place), unit_at(place, work), 3)
            assumed[place] = {"text": text, "slider": slider(place, text)}
    return assumed


def _table(shown: Shown, units: Units) -> Document:
    return {
        "title": shown.table.title,
        "headings": shown.headings(units),
        "rows": shown.cells(units),
        "numeric": shown.numeric,
        "footnote": without_flags(shown.footnote),
    }


def rest_document(viewed: Viewed) -> Document:
    screen, pinned = viewed.screen, viewed.pinned
    return {
        "figures": _figures(screen.all_headlines, pinned.all_headlines if pinned else None),
        "panels": [{"title": p.title, "controls": list(p.controls)} for p in screen.rest.panels],
    }


def details_document(viewed: Viewed) -> Document:
    page, details = viewed.screen.page, viewed.screen.details
    folded = [
        {
            "title": each.table.title,
            "tables": [_table(each, page.units) | {"title": ""}],
            "points": [],
        }
        for each in details.tables
    ]
    folded += [
        {"title": each.heading, "tables": [], "points": _worded(each.sentences)}
        for each in (*page.sections, *details.sections)
        if each.sentences
    ]
    return {"folded": folded}


def content_of(panel: Panel, viewed: Viewed) -> Content:
    """With any pinned design's curves. A panel that fails says why, and leaves the rest be."""
    try:
        with viewed.study.naming_its_fields(viewed.screen.case):
            content = panel.content
    except PlaningError as error:
        return Content(sentences=[f"This cannot be shown. {in_page_words(error)}"])
    if viewed.pinned is None:
        return content
    pictures = [with_the_pinned_curve(p, panel.title, viewed.pinned) for p in content.pictures]
    return attrs.evolve(content, pictures=pictures)


def panel_document(viewed: Viewed, number: int) -> Document:
    panels, units = viewed.screen.rest.panels, viewed.screen.page.units
    if not 0 <= number < len(panels):
        raise InputError("This view has no such panel.", field="number", remedy="Reload the page.")
    content = content_of(panels[number], viewed)
    return {
        "sentences": _worded(content.sentences),
        "tables": [_table(each, units) for each in content.tables],
        "charts": [chart_document(each, units) for each in track(content.pictures)],
        "methods": dict(content.methods),
    }
