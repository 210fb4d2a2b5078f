"""The commands that take a case: compare, sweep, takeoff, landing and examples."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import attrs
import typer

import planing

from .._errors import InputError
from .._files import case_file
from .._files.case import Case
from .._pages.comparison import comparison_output
from .._pages.landing import landing_output
from .._pages.page import Output
from .._pages.sweep import sweep_output
from .._pages.takeoff import takeoff_output
from . import flags as f
from .emit import deliver, emit


def case_from(context: typer.Context, places: dict[str, str], reads: tuple[str, ...]) -> Case:
    """The case that a command's flags describe.

    `places` gives each flag's section.key, and `reads` the sections used besides hull and water.
    """
    given: dict[str, Any] = context.params
    path = given.get("case") and Path(given["case"])
    if given.get("example"):
        if path:
            raise InputError("There is both a case file and an --example. Give only one.")
        path = case_file.example_path(given["example"])
    typed = {place: given[flag] for flag, place in places.items() if given.get(flag) is not None}
    settings = f.assignments("--set", given.get("settings"))
    case = case_file.load_case(path, settings | typed)
    for place in settings:
        if place.partition(".")[0] not in (read := ("hull", "water", *reads)):
            raise InputError(
                f"--set {place} would have no effect: {context.info_name} reads only the sections "
                f"{', '.join(read)}. Set the value in one of those."
            )
    options = {name: dict(each) for name, each in case.options.items()}
    for name, more in f.method_options(given.get("options")).items():
        options[name] = options.get(name, {}) | more
    tank = {"file": given["tank"]} if given.get("tank") else case.tank
    if given.get("constants") and tank is None:
        raise InputError("--constant is for a tank table, and there is none. Add --tank FILE.")
    return attrs.evolve(
        case,
        methods=f.method_names(given["methods"]) if given.get("methods") else case.methods,
        options=options,
        tank=tank and dict(tank) | f.tank_arguments(given.get("constants")),
    )


PLACES = {
    "beam": "hull.beam",
    "deadrise": "hull.deadrise",
    "length": "hull.length",
    "roughness_allowance": "hull.roughness_allowance",
    "water": "water.kind",
    "temperature": "water.temperature",
    "density": "water.density",
    "viscosity": "water.viscosity",
    "weight": "aircraft.weight",
}
STATE = {
    name: f"state.{name}" for name in ("speed", "trim", "draft", "load", "lcg", "vcg", "head_wind")
}


def steady(command: str) -> Callable[..., None]:
    """`compare` and `sweep` take the same flags."""

    def run(
        context: typer.Context,
        case: f.CaseFile = None,
        example: f.Example = None,
        beam: f.Beam = None,
        deadrise: f.Deadrise = None,
        length: Annotated[str | None, f.text("Of the hull, to flag a wet bow.")] = None,
        roughness_allowance: Annotated[
            str | None, f.text("Added to the friction coefficient.")
        ] = None,
        speed: f.Speed = None,
        trim: f.Trim = None,
        draft: Annotated[str | None, f.text("Of the keel at the step, for a captive hull.")] = None,
        load: f.Load = None,
        lcg: Annotated[str | None, f.text("Center of gravity, forward of the step.")] = None,
        vcg: Annotated[str | None, f.text("Center of gravity, above the keel.")] = None,
        head_wind: f.HeadWind = None,
        water: f.WaterKind = None,
        temperature: Annotated[str | None, f.text("Of the water, in °C.")] = None,
        density: f.Density = None,
        viscosity: f.Viscosity = None,
        settings: f.Settings = None,
        methods: f.Methods = None,
        options: f.Options = None,
        tank: f.Tank = None,
        constants: f.Constants = None,
        format: f.OutputFormat = f.Format.table,
        units: f.OutputUnits = f.Units.si,
        report: f.Report = None,
        plot: f.Plot = None,
        force: f.Force = False,
    ) -> None:
        def work() -> Output:
            loaded = case_from(
                context,
                PLACES | STATE,
                (
                    "state",
                    "thrust",
                    "towline",
                    "wing",
                    "air_drag",
                    "sweep" if command == "sweep" else "measured",
                ),
            )
            if command == "sweep":
                swept = planing.sweep(**loaded.sweep_arguments(), methods=loaded.selection())
                return sweep_output(swept, loaded, units)
            state, measured = loaded.state(), loaded.section("measured")
            return comparison_output(
                planing.compare(state, loaded.selection(), measured=measured), loaded, units
            )

        emit(work, format, units, report, plot, force)

    return run


def takeoff(
    context: typer.Context,
    case: f.CaseFile = None,
    example: f.Example = None,
    weight: f.Weight = None,
    thrust: Annotated[
        str | None, f.text("A constant thrust, in place of the case's curve.")
    ] = None,
    trim: Annotated[str | None, f.text('In degrees, or "best".')] = None,
    head_wind: f.HeadWind = None,
    settings: f.Settings = None,
    methods: f.Methods = None,
    options: f.Options = None,
    tank: f.Tank = None,
    constants: f.Constants = None,
    format: f.OutputFormat = f.Format.table,
    units: f.OutputUnits = f.Units.si,
    report: f.Report = None,
    plot: f.Plot = None,
    force: f.Force = False,
) -> None:
    """Time and distance to get-away for a seaplane."""

    def work() -> Output:
        loaded = case_from(
            context,
            PLACES | {name: f"takeoff.{name}" for name in ("thrust", "trim", "head_wind")},
            ("aircraft", "takeoff"),
        )
        return takeoff_output(
            planing.takeoff(**loaded.takeoff_arguments(), methods=loaded.selection()), loaded, units
        )

    emit(work, format, units, report, plot, force)


def landing(
    context: typer.Context,
    case: f.CaseFile = None,
    example: f.Example = None,
    weight: f.Weight = None,
    speed: Annotated[str | None, f.text("Along the flight path.")] = None,
    sink_speed: Annotated[str | None, f.text("At first contact.")] = None,
    trim: f.Trim = None,
    settings: f.Settings = None,
    methods: f.Methods = None,
    options: f.Options = None,
    format: f.OutputFormat = f.Format.table,
    units: f.OutputUnits = f.Units.si,
    report: f.Report = None,
    plot: f.Plot = None,
    force: f.Force = False,
) -> None:
    """Draft and load factor through a step landing."""

    def work() -> Output:
        loaded = case_from(
            context,
            PLACES | {name: f"landing.{name}" for name in ("speed", "sink_speed", "trim")},
            ("aircraft", "landing"),
        )
        return landing_output(
            planing.landing(**loaded.landing_arguments(), methods=loaded.selection()), loaded, units
        )

    emit(work, format, units, report, plot, force)


def examples(
    name: Annotated[
        str | None, typer.Argument(help="The example to copy out.", show_default=False)
    ] = None,
    output: f.OutputFile = None,
    force: f.Force = False,
) -> None:
    """List the shipped cases, or copy one out to edit."""
    if name is not None:
        deliver(case_file.example_path(name).read_text("utf-8"), output, force)
        return
    if output is not None:
        raise InputError(
            f"Name the example to write. Choose from: {', '.join(case_file.examples())}."
        )
    for each, path in case_file.examples().items():
        print(f"{each:15} {case_file.load_case(path, {}).title}")
    print("\nCopy one out with: planing examples NAME --output case.toml")
