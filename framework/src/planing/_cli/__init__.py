"""The command line. Results go to standard output, and all else to standard error."""

import io
import os
import sys
from typing import Annotated

import typer

from .._model.errors import PlaningError
from .._study_table.rows import STUDIES
from .._version import __version__
from . import authors, cases, tank
from .emit import tell
from .export import export
from .groups import spliced
from .serve import serve

_READER_HAS_GONE = 141  # the shell's status for a closed pipe

app = typer.Typer(
    help="What the published methods predict for a planing surface, and where they disagree.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
tank_app = typer.Typer(
    help="Reduce, convert or simulate a towing-tank test.",
    no_args_is_help=True,
    rich_markup_mode=None,
)
app.command()(spliced(serve))
for study in STUDIES:
    app.command()(cases.command_for(study))
app.command()(spliced(export))
for command in (tank.validate, authors.methods, cases.examples, authors.check, authors.new_plugin):
    app.command()(spliced(command))
for step in (tank.reduce, tank.convert, tank.simulate):
    tank_app.command()(spliced(step))
app.add_typer(tank_app, name="tank")


def _version(asked: bool) -> None:
    if asked:
        print(f"planing {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, help="Show the version.")
    ] = False,
) -> None:
    pass


def run(arguments: list[str] | None = None) -> None:
    if sys.stderr is None:  # it was closed, so nobody wants the messages
        sys.stderr = io.StringIO()
    if sys.stdout is None:
        tell("Error: standard output is closed. Send it to a file or a terminal.")
        sys.exit(2)
    os.environ.pop("MPLBACKEND", None)  # files need none, and a bad one stops matplotlib's import
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace"
            )
    try:
        try:
            app(arguments, prog_name="planing")
        except SystemExit as stop:
            # typer and rich each meet a closed pipe with status 1, which here is a failed check.
            if isinstance(stop.__context__, BrokenPipeError):
                raise stop.__context__ from None
            raise
        finally:
            sys.stdout.flush()
    except PlaningError as error:
        tell(f"Error: {error}")
        sys.exit(2)
    except MemoryError:
        tell("Error: there is not enough memory for this input. Split it, or take larger steps.")
        sys.exit(2)
    except OSError as error:
        # Python flushes again as it exits, and would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            sys.exit(_READER_HAS_GONE)
        tell(
            f"Error: {error.filename or 'the output'} cannot be used ({error.strerror}). Make "
            f"room, or send it elsewhere."
        )
        sys.exit(2)
