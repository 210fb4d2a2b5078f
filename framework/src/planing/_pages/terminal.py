"""A page on the terminal."""

import re
import textwrap

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .._model.display import unit
from .page import Page, Section, Shown

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_WIDEST = 100


def plain_text(text: str, style: str = "") -> Text:
    """Text that can carry no markup and no escape sequence."""
    return Text(_CONTROLS.sub(" ", text), style)


def print_page(page: Page, units: str) -> None:
    console = Console(highlight=False)
    console.width = min(console.width, _WIDEST)
    _paragraph(console, page.title, "bold")
    if page.note:
        _paragraph(console, page.note)
    if page.inputs:
        console.print()
        # Each input stays on one line.
        items = [f"{name} {value}".replace(" ", "\u00a0") for name, value in page.inputs]
        _paragraph(console, ", ".join(items).replace("condition\u00a0", ""))
    for shown in page.tables:
        _table(console, shown, units)
    for section in (Section("Findings", page.findings), *page.sections):
        if section.sentences:
            console.print()
            _paragraph(console, section.heading, "bold")
            for sentence in section.sentences:
                _paragraph(console, sentence, bullet="- ")


def _paragraph(console: Console, text: str, style: str = "", bullet: str = "") -> None:
    lines = textwrap.wrap(
        text, max(console.width, 20), initial_indent=bullet, subsequent_indent=" " * len(bullet),
        break_on_hyphens=False, break_long_words=False,
    )  # fmt: skip
    console.print(plain_text("\n".join(lines).replace("\u00a0", " "), style), soft_wrap=True)


def _table(console: Console, shown: Shown, units: str) -> None:
    console.print()
    _paragraph(console, shown.table.title, "bold")
    cells = shown.cells(units)
    headers, widths = [], []
    for place, column in enumerate(shown.table.columns):
        symbol = unit(column.kind, units)[0]
        name = re.sub(r"(?<=[a-z]{4})/", "/ ", column.name)
        width = max(map(len, [*(row[place] for row in cells), *name.split(), symbol, " "]))
        lines = [line.replace("/ ", "/") for line in textwrap.wrap(name, width)]
        headers.append("\n".join([*lines, *[symbol] * bool(symbol)]))
        widths.append(width)
    # A narrow terminal costs the gaps first. After that the lines run long: no digit is cut.
    gap = int(sum(widths) + 2 * (len(widths) - 1) <= console.width)
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 0, 0, gap))
    for header, numeric in zip(headers, shown.numeric, strict=True):
        table.add_column(plain_text(header), justify="right" if numeric else "left", no_wrap=True)
    for row in cells:
        table.add_row(*map(plain_text, row))
    Console(highlight=False, width=max(console.width, sum(widths) + 2 * len(widths))).print(table)
    if shown.footnote:
        _paragraph(console, shown.footnote, "dim")
