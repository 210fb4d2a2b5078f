"""Sending a command's result to the terminal and to files, with progress while it works."""

import contextlib
import json
import os
import sys
import threading
from collections.abc import Callable, Iterator
from pathlib import Path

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
    format, report, plot, force = shown.format, shown.report, shown.plot, shown.force
    suffix = plot.suffix.lower().lstrip(".") if plot else ""
    if plot and suffix not in _PICTURES:
        raise InputError(
            f"--plot is {str(plot)!r}.", remedy="Give a name that ends in .png, .svg or .pdf."
        )
    if plot and report and os.path.realpath(plot) == os.path.realpath(report):
        raise InputError(f"--plot and --report are both {str(plot)!r}.", remedy="Give two names.")
    for path in filter(None, (report, plot)):
        require_free(path, force, replaceable=True)
    # A plugin's own print must not corrupt the results.
    with progress(), contextlib.redirect_stdout(sys.stderr):
        output, text = work(), ""
        page = output.page() if report or plot or format is Format.table else None
        if format is Format.json:
            text = json.dumps(output.data(), allow_nan=False, indent=1) + "\n"
        elif format is Format.csv:
            text = csv_text(output.csv(), as_asked(shown.units, Units()))
        if page and (report or plot):
            _write_files(page, report, plot)
        cautions = output.cautions().every() if format is Format.csv else []
    if page and format is Format.table:
        print_page(page, details=shown.details)
    say(text)
    for sentence in cautions:
        tell(sentence)
    for path in filter(None, (report, plot)):
        tell(f"Wrote {path}")
    if not output.answered:
        tell("Error: no method gives an answer. The warnings say why.")
        raise typer.Exit(1)


def _write_files(page: Page, report: Path | None, plot: Path | None) -> None:
    os.environ.pop("MPLBACKEND", None)  # files need none, and a bad one stops the import
    for library in ("jinja2", "matplotlib"):
        optional_import(library, "A report or a plot")
    from .._pages.report import picture_bytes, report_html

    if plot and not page.pictures:
        raise InputError("There is nothing to plot for this result.", remedy="Leave out --plot.")
    if plot:
        write(plot, picture_bytes(page.pictures[0], page.units, plot.suffix.lower().lstrip(".")))
    if report:
        write(report, sealed(report_html(page).encode(errors="replace")))


def deliver(text: str, destination: Destination) -> None:
    """Print a file's text, or write it where asked."""
    if (path := destination.output) is None:
        say(text)
        return
    require_free(path, destination.force)
    write(path, text.encode(errors="replace"))
    tell(f"Wrote {path}")
