"""The commands that work on tank tables: validate, and tank reduce, convert and simulate."""

from pathlib import Path
from typing import Annotated

import numpy as np
import typer

import planing

from .._cases.data import CaseData
from .._cases.preparation import water_notices
from .._cases.selection import configured, for_waves, tank_from, with_settings
from .._files.tank.writer import runs_as_csv
from .._files.units.amounts import quantity, scale_ratio
from .._files.units.ranges import MOST_STATES, values
from .._files.units.typed import as_asked
from .._model.display import Units
from .._model.errors import InputError
from .._model.hydrostatics import lines_notices
from .._model.shipped_runs import source_names
from .._model.tank_table import TankTable
from .._model.values import Number
from .._pages.page import Output
from .._pages.reduction import reduction_output
from .._pages.seaplane_scores import seaplane_scores_output
from .._pages.trials import trials_output
from .._pages.validation import validation_output, wave_validation_output
from .._studies.tank_tests import method_with_hook
from ..hooks import LoadSchedule
from ..physics import G
from . import cases
from . import flags as f
from .emit import deliver, emit, progress, tell

File = Annotated[
    Path | None,
    typer.Argument(
        help=(
            'CSV, text or xlsx, or a shipped source such as "GPPH". By default, every shipped test.'
        ),
        show_default=False,
    ),
]
OneMethod = Annotated[str | None, f.text("The method to use.", metavar="NAME")]

# The virtual test, where no values are given.
_TRIMS_DEG = (2.0, 4.0, 6.0, 8.0, 10.0)
_LOAD_COEFFICIENTS = (0.1, 0.2, 0.3, 0.45, 0.6, 0.9, 1.2)
_SPEED_COEFFICIENTS = np.geomspace(2, 10, 12)


def _read(file: Path | None, constants: f.TankConstants) -> TankTable | None:
    arguments = constants.arguments
    if file is not None and not arguments and not file.exists() and str(file) in source_names():
        return planing.shipped_runs(str(file))
    if file is None and arguments:
        raise InputError(
            f"{', '.join(arguments)} describes a tank file, and there is none.", remedy="Name one."
        )
    return None if file is None else tank_from({"file": file} | arguments)


def validate(
    *,
    file: File = None,
    waves: Annotated[
        bool, typer.Option("--waves", help="Score the motions in waves, on the shipped runs.")
    ] = False,
    trials: Annotated[
        bool, typer.Option("--trials", help="Score top speeds and fuel, on full-size boats.")
    ] = False,
    seaplanes: Annotated[
        bool, typer.Option("--seaplanes", help="Score hulls with an afterbody, and take-offs.")
    ] = False,
    choice: f.MethodChoice,
    constants: f.TankConstants,
    shown: f.Presentation,
) -> None:
    """Score the methods against measured runs."""

    def work() -> Output:
        own = _read(file, constants)
        names, given = choice.names, f.method_options(choice.options)
        if seaplanes and (trials or waves or names or given or own is not None):
            raise InputError(
                "--seaplanes scores the shipped ones, with every method.", remedy="Give it alone."
            )
        if seaplanes:
            in_kg = as_asked(shown.units, as_asked("kg", Units()))
            return seaplane_scores_output(planing.validate_seaplanes(), in_kg)
        if trials and (waves or names or given or own is not None):
            raise InputError(
                "--trials scores the shipped boats, with every method.", remedy="Give it alone."
            )
        if trials:
            in_knots = as_asked("kn", Units())
            return trials_output(planing.validate_trials(), as_asked(shown.units, in_knots))
        if waves and own is not None:
            raise InputError(
                "--waves scores the shipped runs, and reads no file.", remedy="Remove one."
            )
        if waves:
            return wave_validation_output(planing.validate_waves(for_waves(names, (), given)))
        selection = configured(names, given, own)
        if own is not None and selection is not None:
            # A table method that the user's runs cannot feed is scored with its own.
            for place, each in enumerate(selection):
                if not isinstance(each, str) and each.description.unavailable:
                    selection[place] = with_settings(each.name, given.get(each.name, {}), None)
        return validation_output(
            planing.validate(own, selection, estimate=names is None or len(names) > 1),
            as_asked(shown.units, Units()),
        )

    emit(work, shown)


def reduce(
    *,
    file: File = None,
    method: OneMethod = None,
    options: f.Options = None,
    constants: f.TankConstants,
    shown: f.Presentation,
) -> None:
    """Turn runs into a method's curves."""

    def work() -> Output:
        found = method_with_hook(method, "reduce_tank", "reduce a tank table")
        given = f.method_options(options, found.name).get(found.name, {})
        if (own := _read(file, constants)) is not None:
            given["tank"] = own
        found = planing.method(found, **given)
        return reduction_output(planing.reduce_tank(found), found, as_asked(shown.units, Units()))

    emit(work, shown)


def convert(
    file: Annotated[Path, typer.Argument(help="CSV, TSV or xlsx.", show_default=False)],
    load: Annotated[str | None, f.text("The new load, or the weight if there is a wing.")] = None,
    getaway_speed: Annotated[
        str | None, f.text("The airspeed at which a wing carries it all.")
    ] = None,
    head_wind: Annotated[str | None, f.option_for("state.head_wind")] = None,
    scale: Annotated[
        str, f.text("New size over old, such as 6 or 1/6. It is applied first.")
    ] = "1",
    method: OneMethod = None,
    *,
    constants: f.TankConstants,
    units: f.OutputUnits = None,
    destination: f.Destination,
) -> None:
    """Carry a test to another load, wing, wind or scale, as CSV."""
    ratio = scale_ratio(scale)
    if head_wind is not None and getaway_speed is None:
        raise InputError("A head wind acts through the wing.", remedy="Add --getaway-speed.")
    if load is None and getaway_speed is None and ratio == 1:
        raise InputError(
            "There is nothing to convert to.", remedy="Give --load, --getaway-speed or --scale."
        )
    with progress():
        runs = _read(file, constants)
        assert runs is not None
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
        text = runs_as_csv(converted, as_asked(units, Units()))
    _deliver_runs(text, converted, destination)


def _constant_load(runs: TankTable) -> float:
    if not np.ptp(runs.load) <= 0.01 * runs.load.max():
        raise InputError(
            "The runs have several loads, so the weight is unknown.", remedy="Give it with --load."
        )
    return float(runs.load.mean())


def simulate(
    *,
    method: Annotated[str, f.text("The method that stands in for the tank.", metavar="NAME")],
    source: f.CaseSource,
    typed: Annotated[f.Typed, f.case_keys("hull.beam", "hull.deadrise_deg", "water")],
    speed: Annotated[str | None, f.text("A list or range. By default, C_V from 2 to 10.")] = None,
    trim: Annotated[str | None, f.text("A list or range. By default, 2° to 10°.")] = None,
    load: Annotated[
        str | None, f.text("A list or range. By default, C_Delta from 0.1 to 1.2.")
    ] = None,
    options: f.Options = None,
    units: f.OutputUnits = None,
    destination: f.Destination,
) -> None:
    """Write a virtual test of every trim, load and speed, marked as simulated, as CSV."""
    loaded = cases.case_from(source, typed, ("hull", "water"))
    loaded = cases.with_methods(loaded, f.MethodChoice(options=options), f.TankChoice())
    given = {"speed": (speed, "speed"), "trim_deg": (trim, "angle"), "load": (load, "force")}
    axes = {
        name: values(name, text, kind) for name, (text, kind) in given.items() if text is not None
    }
    with progress():
        found = planing.method(method, **loaded.options.get(method, {}))
        runs = planing.simulate_tank(found, _series(loaded, axes))
        text = f"# Simulated by {runs.source[0]}. These are not measurements.\n" + runs_as_csv(
            runs, as_asked(units, Units())
        )
    for notice in (*loaded.notes, *water_notices(loaded), *lines_notices(loaded.hull())):
        tell(f"Assumed: {notice}" if notice.severity == "assumption" else notice.text)
    _deliver_runs(text, runs, destination)


def _series(case: CaseData, typed: dict[str, Number]) -> planing.State:
    hull, water = case.hull(), case.water()
    axes = {
        "trim_deg": _TRIMS_DEG,
        "load": np.multiply(_LOAD_COEFFICIENTS, water.density * G * hull.beam**3),
        "speed": _SPEED_COEFFICIENTS * (G * hull.beam) ** 0.5,
    } | typed
    count = int(np.prod([np.size(axis) for axis in axes.values()]))
    if count > MOST_STATES:
        raise InputError(
            f"That is {count:,} runs, and the limit is {MOST_STATES:,}.",
            remedy="Take larger steps.",
        )
    grids: dict[str, Number] = dict(
        zip(axes, np.meshgrid(*axes.values(), indexing="ij", sparse=True), strict=True)
    )
    return planing.State(hull=hull, water=water, **grids)


def _deliver_runs(text: str, runs: TankTable, destination: f.Destination) -> None:
    output = destination.output
    if output and output.suffix.lower() in (".xlsx", ".xls", ".tsv"):
        raise InputError(
            f"--output is {str(output)!r}, but runs are written as CSV.", remedy="End it in .csv."
        )
    deliver(text, destination)
    for assumption in runs.assumptions:
        tell(assumption)
