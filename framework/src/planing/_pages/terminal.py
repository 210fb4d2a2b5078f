"""A page on the terminal."""

import re
import textwrap

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from .._model.display import Units
from .page import Page, Section, Shown

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_WIDEST = 100


def harmless(text: str, keep: str = "\n") -> str:
    """Text with its control codes spelled out, so that a terminal shows them and obeys none."""
    return _CONTROLS.sub(lambda m: m[0] if m[0] in keep else ascii(m[0])[1:-1], text)


def plain_text(text: str, style: str = "") -> Text:
    """Text that can carry no markup and no escape sequence."""
    return Text(harmless(text), style)


def print_page(page: Page, *, details: bool) -> None:
    console = Console(highlight=False)
    console.width = min(console.width, _WIDEST)
    _heading(console, page, details)
    _answer(console, page)
    for shown in page.tables:
        _table(console, shown, page.units)
    for section in (Section("Assumed", page.cautions.assumptions), *page.sections):
        _section(console, section)
    if details:
        more = page.all_details()
        for shown in more.tables:
            _table(console, shown, page.units)
        for section in more.sections:
            _section(console, section)
    elif page.details or page.cautions.remarks:
        console.print()
        _paragraph(console, "--details gives more.", "dim")


def _heading(console: Console, page: Page, details: bool) -> None:
    _paragraph(console, page.title, "bold")
    if details:
        _paragraph(console, page.note)
    items = []
    for name, value in page.inputs:
        if name == "condition":
            items.append(value)
        elif details or name not in ("density", "viscosity"):
            items.append(f"{name} {value}")
    # Spaces that do not break keep each input on one line.
    _paragraph(console, ", ".join(item.replace(" ", "\u00a0") for item in items), "dim")


def _answer(console: Console, page: Page) -> None:
    cautions = page.cautions
    if page.headlines or any(page.answer) or cautions.suspect_inputs or cautions.warnings:
        console.print()
    for warning in cautions.suspect_inputs:
        _paragraph(console, warning, "yellow", bullet="! ")
    name_width = max((len(each.name) for each in page.headlines), default=0)
    value_width = max((len(each.text) for each in page.headlines), default=0)
    for each in page.headlines:
        line = plain_text(f"{each.name:{name_width}}  {each.text}", "bold")
        if each.aside:
            line += plain_text(" " * (value_width - len(each.text)) + f"  ({each.aside})")
        console.print(line)
    _paragraph(console, " ".join(filter(None, page.answer)))
    for warning in cautions.warnings:
        _paragraph(console, warning, "yellow", bullet="! ")


def _section(console: Console, section: Section) -> None:
    if section.sentences:
        console.print()
        _paragraph(console, section.heading, "bold")
        for sentence in section.sentences:
            _paragraph(console, sentence, bullet="- ")


def _paragraph(console: Console, text: str, style: str = "", bullet: str = "") -> None:
    if not text:
        return
    lines = textwrap.wrap(
        text, max(console.width, 20), initial_indent=bullet, subsequent_indent=" " * len(bullet),
        break_on_hyphens=False, break_long_words=False,
    )  # fmt: skip
    console.print(plain_text("\n".join(lines).replace("\u00a0", " "), style), soft_wrap=True)


def _table(console: Console, shown: Shown, units: Units) -> None:
    console.print()
    _paragraph(console, shown.table.title, "bold")
    cells = shown.cells(units)
    headers, widths = [], []
    full = [
        max(map(len, [*head, *(row[place] for row in cells)]))
        for place, head in enumerate(shown.headings(units))
    ]
    roomy = sum(full) + 2 * (len(full) - 1) <= console.width
    for place in range(len(full)):
        name, symbol = shown.headings(units)[place]
        words = [name] if roomy else re.sub(r"(?<=[a-z]{4})/", "/ ", name).split()
        name = " ".join(words)
        width = max(map(len, [*(row[place] for row in cells), *words, symbol, " "]))
        lines = [line.replace("/ ", "/") for line in textwrap.wrap(name, width)]
        if symbol:
            lines.append(symbol)
        headers.append("\n".join(lines))
        widths.append(width)
    # A narrow terminal costs the gaps first. After that the lines run long: no digit is cut.
    gap = 1 if sum(widths) + 2 * (len(widths) - 1) <= console.width else 0
    table = Table(
        box=box.SIMPLE_HEAD,
        show_header=any(headers),
        show_edge=False,
        pad_edge=False,
        padding=(0, 0, 0, gap),
    )
    for header, numeric in zip(headers, shown.numeric, strict=True):
        table.add_column(plain_text(header), justify="right" if numeric else "left", no_wrap=True)
    for row in cells:
        table.add_row(*map(plain_text, row))
    Console(highlight=False, width=max(console.width, sum(widths) + 2 * len(widths))).print(table)
    if shown.footnote:
        _paragraph(console, shown.footnote, "dim")
