"""The commands that work on tank tables: validate, and tank reduce, convert and simulate."""

from pathlib import Path
from typing import Annotated, Any

import numpy as np
import typer

import planing

from .._errors import InputError
from .._files.case import Case, configured, tank_from, with_settings
from .._files.ranges import MOST_STATES, values
from .._files.units import quantity, scale_ratio
from .._files.writing import csv_text, tank_as_table
from .._pages.page import Output
from .._pages.tank import reduction_output, validation_output
from .._tank.table import TankTable
from .._tank.work import method_with_hook
from ..hooks import LoadSchedule
from ..physics import G
from . import cases
from . import flags as f
from .emit import deliver, emit, progress, tell

app = typer.Typer(
    help="Reduce, convert or simulate a towing-tank test.",
    no_args_is_help=True,
    rich_markup_mode=None,
)

File = Annotated[
    Path | None,
    typer.Argument(help="CSV, TSV or xlsx. By default, the shipped runs.", show_default=False),
]
OneMethod = Annotated[str | None, f.text("The method to use.", metavar="NAME")]

# The virtual test, where no values are given.
_TRIMS_DEG = (2.0, 4.0, 6.0, 8.0, 10.0)
_LOAD_COEFFICIENTS = (0.1, 0.2, 0.3, 0.45, 0.6, 0.9, 1.2)
_SPEED_COEFFICIENTS = np.geomspace(2, 10, 12)


def _read(file: Path | None, constants: list[str] | None, **more: str | None) -> TankTable | None:
    arguments = f.tank_arguments(constants, **more)
    if file is None and arguments:
        raise InputError(
            f"{', '.join(arguments)} describes a tank file, and there is none. Name one."
        )
    return None if file is None else tank_from({"file": file} | arguments)


def validate(
    file: File = None,
    methods: f.Methods = None,
    options: f.Options = None,
    beam: f.Beam = None,
    deadrise: f.Deadrise = None,
    constants: f.Constants = None,
    format: f.OutputFormat = f.Format.table,
    units: f.OutputUnits = f.Units.si,
    report: f.Report = None,
    plot: f.Plot = None,
    force: f.Force = False,
) -> None:
    """Score the methods against measured runs."""

    def work() -> Output:
        own = _read(file, constants, beam=beam, deadrise=deadrise)
        names, given = f.method_names(methods), f.method_options(options)
        selection = configured(names, given, own)
        if own is not None and selection is not None:
            # A table method that the user's runs cannot feed is scored with its own.
            for place, each in enumerate(selection):
                if not isinstance(each, str) and each.description.unavailable:
                    selection[place] = with_settings(each.name, given.get(each.name, {}), None)
        runs = planing.shipped_runs() if own is None else own
        return validation_output(planing.validate(runs, selection))

    emit(work, format, units, report, plot, force)


@app.command()
def reduce(
    file: File = None,
    method: OneMethod = None,
    options: f.Options = None,
    beam: f.Beam = None,
    deadrise: f.Deadrise = None,
    constants: f.Constants = None,
    format: f.OutputFormat = f.Format.table,
    units: f.OutputUnits = f.Units.si,
    report: f.Report = None,
    plot: f.Plot = None,
    force: f.Force = False,
) -> None:
    """Turn runs into a method's curves."""

    def work() -> Output:
        found = method_with_hook(method, "reduce_tank", "reduce a tank table")
        given = f.method_options(options, found.name).get(found.name, {})
        if (own := _read(file, constants, beam=beam, deadrise=deadrise)) is not None:
            given["tank"] = own
        found = planing.method(found, **given)
        return reduction_output(planing.reduce_tank(found), found)

    emit(work, format, units, report, plot, force)


@app.command()
def convert(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or xlsx.", show_default=False)],
    load: Annotated[str | None, f.text("The new load, or the weight if there is a wing.")] = None,
    getaway_speed: Annotated[
        str | None, f.text("The airspeed at which a wing carries it all.")
    ] = None,
    head_wind: f.HeadWind = None,
    scale: Annotated[
        str, f.text("New size over old, such as 6 or 1/6. It is applied first.")
    ] = "1",
    method: OneMethod = None,
    beam: f.Beam = None,
    deadrise: f.Deadrise = None,
    constants: f.Constants = None,
    units: f.OutputUnits = f.Units.si,
    output: f.OutputFile = None,
    force: f.Force = False,
) -> None:
    """Carry a test to another load, wing, wind or scale, as CSV."""
    ratio = scale_ratio(scale)
    if head_wind is not None and getaway_speed is None:
        raise InputError("A head wind acts through the wing. Add --getaway-speed.")
    if load is None and getaway_speed is None and ratio == 1:
        raise InputError("There is nothing to convert to. Give --load, --getaway-speed or --scale.")
    with progress():
        runs = tank_from({"file": file} | f.tank_arguments(constants, beam=beam, deadrise=deadrise))
        schedule = None
        if load is not None or getaway_speed is not None:
            schedule = LoadSchedule(
                weight=_constant_load(runs) * ratio**3
                if load is None
                else quantity("load", load, "force"),
                getaway_speed=getaway_speed and quantity("getaway_speed", getaway_speed, "speed"),
                head_wind=quantity("head_wind", head_wind or 0, "speed"),
            )
        converted = planing.convert_tank(runs, schedule, scale=ratio, method=method)
        text = csv_text(tank_as_table(converted), units)
    _deliver_runs(text, converted, output, force)


def _constant_load(runs: TankTable) -> float:
    if not np.ptp(runs.load) <= 0.01 * runs.load.max():
        raise InputError(
            "The runs have several loads, so the weight is unknown. Give it with --load."
        )
    return float(runs.load.mean())


@app.command()
def simulate(
    context: typer.Context,
    method: Annotated[str, f.text("The method that stands in for the tank.", metavar="NAME")],
    case: Annotated[
        Path | None, typer.Argument(help="A case, for its hull and water.", show_default=False)
    ] = None,
    example: f.Example = None,
    beam: f.Beam = None,
    deadrise: f.Deadrise = None,
    speed: Annotated[str | None, f.text("A list or range. By default, C_V from 2 to 10.")] = None,
    trim: Annotated[str | None, f.text("A list or range. By default, 2° to 10°.")] = None,
    load: Annotated[
        str | None, f.text("A list or range. By default, C_Delta from 0.1 to 1.2.")
    ] = None,
    water: f.WaterKind = None,
    density: f.Density = None,
    viscosity: f.Viscosity = None,
    options: f.Options = None,
    units: f.OutputUnits = f.Units.si,
    output: f.OutputFile = None,
    force: f.Force = False,
) -> None:
    """Write a virtual test of every trim, load and speed, marked as simulated, as CSV."""
    loaded = cases.case_from(context, cases.PLACES, ())
    given = {"speed": (speed, "speed"), "trim_deg": (trim, "angle"), "load": (load, "force")}
    typed = {
        name: values(name, text, kind) for name, (text, kind) in given.items() if text is not None
    }
    with progress():
        found = planing.method(method, **loaded.options.get(method, {}))
        runs = planing.simulate_tank(found, _series(loaded, typed))
        text = f"# Simulated by {runs.source[0]}. These are not measurements.\n" + csv_text(
            tank_as_table(runs), units
        )
    for assumption in loaded.assumptions:
        tell(assumption)
    _deliver_runs(text, runs, output, force)


def _series(case: Case, typed: dict[str, Any]) -> planing.State:
    hull, water = case.hull, case.water
    axes = {
        "trim_deg": _TRIMS_DEG,
        "load": np.multiply(_LOAD_COEFFICIENTS, water.density * G * hull.beam**3),
        "speed": _SPEED_COEFFICIENTS * (G * hull.beam) ** 0.5,
    } | typed
    count = int(np.prod([np.size(axis) for axis in axes.values()]))
    if count > MOST_STATES:
        raise InputError(
            f"That is {count:,} runs, and the limit is {MOST_STATES:,}. Take larger steps."
        )
    grids: Any = dict(
        zip(axes, np.meshgrid(*axes.values(), indexing="ij", sparse=True), strict=True)
    )
    return planing.State(hull=hull, water=water, **grids)


def _deliver_runs(text: str, runs: TankTable, output: Path | None, force: bool) -> None:
    if output and output.suffix.lower() in (".xlsx", ".xls", ".tsv"):
        raise InputError(
            f"--output is {str(output)!r}, but runs are written as CSV. End it in .csv."
        )
    deliver(text, output, force)
    for assumption in runs.assumptions:
        tell(assumption)
