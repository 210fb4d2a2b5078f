"""`planing export`. It writes a file and shows no page, so it is no row of the studies."""

import contextlib
import enum
import sys
import textwrap
from typing import Annotated

import typer

from .._cases.studies.export import export_case, with_a_usual_craft
from .._files.units.typed import as_asked
from .._files.writing import require_free
from .._model.display import Units
from .._pages.export.csv_table import export_csv
from .._pages.export.jsbsim import export_jsbsim
from .._pages.export.summary import summary
from .._study_table.study import Reader
from . import flags as f
from .cases import case_from, with_methods
from .emit import deliver, progress, tell

_WEIGHT = ("state.load", "state.lcg", "state.vcg")
_EXPORT = Reader(
    reads=(
        *("hull", "afterbody", "water", "estimate", "export", *_WEIGHT),
        *(f"aircraft.{key}" for key in ("weight", "floats", "lcg", "vcg", "getaway_speed")),
        *("state.speed", "sweep.speed", "landing.speed", "engine.power"),
    ),
    assume=with_a_usual_craft,
)


class Form(enum.StrEnum):
    csv = "csv"
    jsbsim = "jsbsim"


def export(
    source: f.CaseSource,
    typed: Annotated[f.Typed, f.case_keys("export", "hull", "afterbody", *_WEIGHT, "water")],
    choice: f.MethodChoice,
    destination: f.Destination,
    to: Annotated[
        Form | None,
        typer.Option("--to", help="By default jsbsim for a name that ends in .xml, or else csv."),
    ] = None,
    units: Annotated[
        str | None, f.text("Of the CSV: si or us. By default, SI.", "--units", metavar="UNITS")
    ] = None,
) -> None:
    """Write the forces over speed, trim and draft, for a simulator that is not Python."""
    path = destination.output
    if to is None:
        to = Form.jsbsim if path is not None and path.suffix.lower() == ".xml" else Form.csv
    if path is not None:
        require_free(path, destination.force)
    # A plugin's own print must not corrupt the file.
    with progress(), contextlib.redirect_stdout(sys.stderr):
        case = with_methods(case_from(source, typed, _EXPORT.sections), choice, f.TankChoice())
        case = _EXPORT.resolved(case, units)
        with _EXPORT.naming_its_fields(case):
            found = export_case(case)
        written = export_csv if to is Form.csv else export_jsbsim
        text = written(found, case.title, as_asked(units, Units()))
    deliver(text, destination)
    for sentence in summary(found, case.units):
        for line in textwrap.wrap(sentence, 100, subsequent_indent="  "):
            tell(line)
