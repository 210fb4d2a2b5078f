"""Sending a command's result to the terminal and to files, with progress while it works."""

import contextlib
import json
import os
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import typer

from .._files.csv_text import csv_text
from .._files.units.typed import as_asked
from .._files.writing import require_free, sealed, write
from .._model.display import Units
from .._model.errors import InputError, optional_import
from .._model.progress import listener
from .._pages.page import Output, Page
from .._pages.terminal import harmless, print_page
from .flags import Destination, Format, Presentation

PATIENCE = 1.0  # seconds of work before a progress bar appears
_PICTURES = ("png", "svg", "pdf")


def tell(message: str) -> None:
    print(harmless(message), file=sys.stderr)


def say(text: str) -> None:
    """Print a result. Where it goes to a file, its text keeps its tabs and line ends."""
    sys.stdout.write(harmless(text, "\n\t" if sys.stdout.isatty() else "\n\t\r"))


@contextlib.contextmanager
def progress() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeElapsedColumn

    columns = "Working", BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    bar = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
    # A command has several passes; stopping short of the total keeps the clock running.
    task = bar.add_task("", total=1.001)
    token = listener.set(lambda fraction: bar.update(task, completed=fraction))
    timer = threading.Timer(PATIENCE, bar.start)
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
        timer.join()
        listener.reset(token)
        if bar.live.is_started:
            bar.stop()


def emit(work: Callable[[], Output], shown: Presentation) -> None:
    with emitting(shown) as write:
        write(work())


@contextlib.contextmanager
def emitting(shown: Presentation) -> Iterator[Callable[[Output], None]]:
    """Do a command's work in this block, and hand its output to the function that it is given."""
    _require_good_names(shown)
    written: list[_Written] = []
    # A plugin's own print must not corrupt the results.
    with progress(), contextlib.redirect_stdout(sys.stderr):
        yield lambda output: written.append(_written(output, shown))
    for page, text, cautions, answered in written:
        if page is not None:
            print_page(page, details=shown.details)
        say(text)
        for sentence in [*cautions, *_files_written(shown)]:
            tell(sentence)
        if not answered:
            tell("Error: no method gives an answer. The warnings say why.")
            raise typer.Exit(1)


def _require_good_names(shown: Presentation) -> None:
    flags: dict[str, str] = {}
    for flag, path in shown.files.items():
        if flag in ("--plot", "--map") and path.suffix.lower().lstrip(".") not in _PICTURES:
            raise InputError(
                f"{flag} is {str(path)!r}.", remedy="Give a name that ends in .png, .svg or .pdf."
            )
        if (other := flags.setdefault(os.path.realpath(path), flag)) != flag:
            raise InputError(
                f"{flag} and {other} are both {str(path)!r}.", remedy="Give two names."
            )
    for flag, path in shown.files.items():
        require_free(path, shown.force, replaceable=flag != "--save-case")


class _Written(NamedTuple):
    """What is left to print, once the work is done and any files are written."""

    page: Page | None
    text: str
    cautions: list[str]
    answered: bool


def _written(output: Output, shown: Presentation) -> _Written:
    drawn = {flag: path for flag, path in shown.files.items() if flag != "--save-case"}
    page = output.page() if drawn or shown.format is Format.table else None
    text, cautions = "", []
    if shown.format is Format.json:
        text = json.dumps(output.data(), allow_nan=False, indent=1) + "\n"
    elif shown.format is Format.csv:
        text = csv_text(output.csv(), as_asked(shown.units, Units()))
        cautions = output.cautions().every()
    if output.case is not None and (path := shown.files.get("--save-case")):
        document = optional_import("tomli_w", "--save-case").dumps(output.case(path.parent))
        write(path, document.encode(errors="replace"))
    if page and drawn:
        _write_files(page, drawn)
    return _Written(page if shown.format is Format.table else None, text, cautions, output.answered)


def _files_written(shown: Presentation) -> Iterator[str]:
    for flag, path in shown.files.items():
        yield f"Wrote {path}"
        if flag == "--report" and path.suffix.lower() not in (".html", ".htm", ""):
            yield (
                f"It is an HTML page, and no {path.suffix} file: rename it "
                f"{path.with_suffix('.html').name}. For a PDF, print that from a browser."
            )


def _write_files(page: Page, files: dict[str, Path]) -> None:
    for library in ("jinja2", "matplotlib"):
        optional_import(library, "A report or a plot")
    from .._pages.report import picture_bytes, report_html

    if "--plot" in files and not page.pictures:
        raise InputError("There is nothing to plot for this result.", remedy="Leave out --plot.")
    if "--map" in files and page.map is None:
        raise InputError(
            "A map is over two inputs, no fewer and no more.",
            remedy='Give just two a range, as in --speed "10:40:2 kn" --lcg "30:45:1 %".',
        )
    for flag, picture in (("--plot", next(iter(page.pictures), None)), ("--map", page.map)):
        if picture is not None and (path := files.get(flag)):
            write(path, picture_bytes(picture, page.units, path.suffix.lower().lstrip(".")))
    if report := files.get("--report"):
        write(report, sealed(report_html(page).encode(errors="replace")))


def deliver(text: str, destination: Destination) -> None:
    """Print a file's text, or write it where asked."""
    if (path := destination.output) is None:
        say(text)
        return
    require_free(path, destination.force)
    write(path, text.encode(errors="replace"))
    tell(f"Wrote {path}")
