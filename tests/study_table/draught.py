"""The command, with one more study: the draft of a box."""

from planing.__main__ import main
from planing._model.constants import G
from planing._model.values import POSITIVE, checked
from planing._pages.answer import headline
from planing._pages.page import Output, Page
from planing._study_table.rows import STUDIES
from planing._study_table.study import Study, WorkLimit
from planing.hooks import Column, Table

DRAFT = Column("draft", "length")


def draught_case(case):
    hull, load = case.hull(), checked("load", case.section("state", "load")["load"], POSITIVE)
    return load / (case.water().density * G * hull.length * hull.beam)


def draught_output(draft, case):
    figure = headline("draft", "Draft", DRAFT, [draft] * 3, case.units)
    return Output(
        page=lambda: Page(title=case.title, units=case.units, headlines=[figure]),
        data=lambda: {"draft": draft},
        csv=lambda: Table("", [DRAFT], [[draft]]),
    )


if __name__ == "__main__":
    STUDIES.append(
        Study(
            name="draught",
            summary="A box's draft.",
            reads=("hull", "water", "state.load"),
            solve=draught_case,
            output=draught_output,
            limit=WorkLimit(points=10),
            view="Draught",
        )
    )
    main()
