"""`planing serve`."""

from pathlib import Path
from typing import Annotated

import typer

from .._cases.loading import example_path
from .._files.reading import user_path
from .._model.errors import InputError, optional_import
from . import flags as f
from .emit import tell

_FIRST_EXAMPLE = "outboard"


def serve(
    case: Annotated[
        Path | None, typer.Argument(help="A TOML case file, or a hull file.", show_default=False)
    ] = None,
    example: f.Example = None,
    unit: Annotated[str | None, f.option_for("hull.unit")] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any that is free.")] = 8417,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open one.")] = False,
) -> None:
    """Open the workbench in a browser. It listens on this machine only."""
    if case and example:
        raise InputError("There is both a case file and an --example.", remedy="Give only one.")
    for library in ("fastapi", "uvicorn", "tomli_w"):
        optional_import(library, "The workbench")
    from .._workbench.server import run

    first = user_path(case) if case else example_path(example or _FIRST_EXAMPLE)
    run(first, unit, port, open_browser=not no_browser, tell=tell)
