"""A view as a report and as a CSV. Each holds what the screen does, in its units."""

import csv
import io

import attrs

from ..._files.csv_text import csv_text
from ..._files.writing import sealed
from ..._model.display import Units
from ..._model.progress import track
from ..._pages.page import Cautions, Details, Page, Picture, Section, Shown
from ..._pages.report import report_html
from ...hooks import Column, Table
from ..editing.wording import without_flags
from .documents import content_of
from .pinned import difference_table
from .screens import Viewed

_DIGITS = 6


def _whole(viewed: Viewed) -> tuple[Page, list[Table]]:
    """All of the screen as one page, and the numbers behind its charts."""
    screen, rest = viewed.screen, viewed.screen.rest
    tables: list[Shown] = []
    pictures: list[Picture] = []
    sections: list[Section] = []
    sheets: list[Table] = []
    if viewed.pinned is not None:
        pinned = viewed.pinned.all_headlines
        tables.append(difference_table(screen.all_headlines, pinned, viewed.changes))
    for panel in track(rest.panels):
        content = content_of(panel, viewed)
        own, sentences = (
            [_worded(each, panel.title) for each in content.tables],
            list(map(without_flags, content.sentences)),
        )
        if own:
            own[0] = attrs.evolve(own[0], key=" ".join([*sentences, own[0].key]).strip())
        else:
            sections.append(Section(panel.title, sentences))
        tables += own
        pictures += content.pictures
        sheets += content.sheets
    cautions = {
        name: list(map(without_flags, sentences))
        for name, sentences in attrs.asdict(screen.page.cautions).items()
    }
    # The remarks are among the details already.
    details = Details(tables=screen.details.tables, sections=screen.details.sections[1:])
    page = attrs.evolve(
        screen.page,
        headlines=screen.all_headlines,
        answer=list(map(without_flags, screen.page.answer)),
        cautions=Cautions(**cautions),
        tables=tables,
        pictures=pictures,
        sections=[*sections, *screen.page.sections],
        details=lambda: details,
    )
    return page, sheets


def _worded(shown: Shown, title: str) -> Shown:
    table = attrs.evolve(shown.table, title=shown.table.title or title)
    return attrs.evolve(shown, table=table, key=without_flags(shown.key))


def report_of(viewed: Viewed) -> bytes:
    return sealed(report_html(_whole(viewed)[0]).encode(errors="replace"))


def csv_of(viewed: Viewed) -> bytes:
    """Tables one under another: the figures, what was said of them, and then the rest."""
    page, sheets = _whole(viewed)
    figures = [
        [each.name, each.value / each.unit[1], each.unit[0], each.aside] for each in page.headlines
    ]
    said = {
        "warning": [*page.cautions.suspect_inputs, *page.cautions.warnings],
        "answer": page.answer,
        "assumed": page.cautions.assumptions,
    }
    notes = [[kind, text] for kind, texts in said.items() for text in texts]
    tables = [
        Table(page.title, list(map(Column, ("figure", "value", "unit", "note"))), figures),
        Table("Notes", [Column("kind"), Column("text")], notes),
        Table("Inputs", [Column("input"), Column("value")], page.inputs),
        *(each.table for each in page.tables),
        *sheets,
        attrs.evolve(
            viewed.screen.output.csv(), title=f"As `planing {viewed.study.name}` gives it"
        ),
    ]
    rows = [row for each in tables if len(each.rows) for row in _block(each, page.units)]
    # A reader of tables may insist that every row is as long as the first.
    width, text = max(map(len, rows), default=0), io.StringIO()
    csv.writer(text).writerows(row + [""] * (width - len(row)) for row in rows[:-1])
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _block(table: Table, units: Units) -> list[list[str]]:
    columns = []
    for column in table.columns:
        name, _, own_unit = column.name.partition("\n")
        columns.append(Column(f"{name} [{own_unit}]") if own_unit else column)
    title = csv_text(Table("", [Column(table.title or "The numbers")], []), units)
    body = csv_text(attrs.evolve(table, columns=columns), units, _DIGITS)
    return [*csv.reader(io.StringIO(title + body, newline="")), []]
