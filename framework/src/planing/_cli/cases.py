"""The commands that take a case: one for each study, and `examples`."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import attrs
import typer

from .._files.cases import loading
from .._files.cases.data import CaseData
from .._files.cases.overrides import with_flags
from .._files.cases.preparation import sections_read
from .._files.hulls.reader import is_hull_file
from .._files.reading import user_path
from .._files.writing import require_free
from .._model.errors import InputError
from .._pages.commands import COMMANDS
from .._pages.page import Output
from . import flags as f
from .emit import deliver, emit, tell


def case_from(source: f.CaseSource, typed: f.Typed, sections: Sequence[str]) -> CaseData:
    """The case that a command's flags describe. It reads only these `sections`."""
    path = None if source.case is None else user_path(source.case)
    if source.example:
        if path:
            raise InputError("There is both a case file and an --example.", remedy="Give only one.")
        path = loading.example_path(source.example)
    if path and is_hull_file(path):
        path, typed = None, {"hull.file": str(path)} | typed
    settings = f.assignments("--set", source.settings)
    case = with_flags(
        CaseData() if path is None else loading.read_case_file(path), settings | typed
    )
    if path is None and "hull.file" in typed:
        case = attrs.evolve(case, title=Path(typed["hull.file"]).name)
    for place in settings:
        if place.partition(".")[0] not in sections:
            raise InputError(
                f"--set {place} would have no effect: this command reads only the sections "
                f"{', '.join(sections)}.",
                remedy="Set the value in one of those.",
            )
    return case


def with_methods(case: CaseData, choice: f.MethodChoice, runs: f.TankChoice) -> CaseData:
    options = {name: dict(each) for name, each in case.options.items()}
    for name, more in f.method_options(choice.options).items():
        options[name] = options.get(name, {}) | more
    tank = {"file": runs.tank} if runs.tank else case.tank
    if tank is not None:
        tank = tank | f.tank_arguments(runs.constants, runs.columns)
    elif runs.constants or runs.columns:
        raise InputError(
            "--constant and --column are for a tank table, and there is none.",
            remedy="Add --tank FILE.",
        )
    methods = case.methods if choice.names is None else choice.names
    return attrs.evolve(case, methods=methods, options=options, tank=tank)


def _run(
    name: str,
    source: f.CaseSource,
    typed: f.Typed,
    choice: f.MethodChoice,
    runs: f.TankChoice,
    shown: f.Presentation,
    estimate: f.EstimateChoice | None = None,
) -> None:
    def work() -> Output:
        case = with_methods(
            case_from(source, typed, sections_read(COMMANDS[name].study)), choice, runs
        )
        if estimate is not None and estimate.settings:
            case = case.with_values("estimate", estimate.settings)
        return COMMANDS[name].output(case, shown.units)

    emit(work, shown)


Steady = Annotated[f.Typed, f.case_keys("hull", "state", "water", "engine", addons=True)]
_WEIGHT = ("state.load", "state.lcg", "state.vcg")


def compare(
    source: f.CaseSource,
    typed: Steady,
    choice: f.MethodChoice,
    runs: f.TankChoice,
    estimate: f.EstimateChoice,
    shown: f.Presentation,
) -> None:
    """Estimate a craft's drag, power and trim, from every method that applies."""
    _run("compare", source, typed, choice, runs, shown, estimate)


def sweep(
    source: f.CaseSource,
    typed: Steady,
    choice: f.MethodChoice,
    runs: f.TankChoice,
    estimate: f.EstimateChoice,
    shown: f.Presentation,
) -> None:
    """Vary the speed, the weight, the trim or the hull, one or two things at a time."""
    _run("sweep", source, typed, choice, runs, shown, estimate)


def speed(
    source: f.CaseSource,
    typed: Annotated[
        f.Typed,
        f.case_keys(
            "engine", "hull", *_WEIGHT, "state.trim_deg", "state.head_wind", "water", addons=True
        ),
    ],
    choice: f.MethodChoice,
    runs: f.TankChoice,
    estimate: f.EstimateChoice,
    shown: f.Presentation,
) -> None:
    """Top speed on an engine's power, and whether the boat gets over the hump."""
    _run("speed", source, typed, choice, runs, shown, estimate)


def cruise(
    source: f.CaseSource,
    typed: Annotated[
        f.Typed,
        f.case_keys(
            "engine", "hull", *_WEIGHT, "state.speed", "state.head_wind", "water", addons=True
        ),
    ],
    choice: f.MethodChoice,
    runs: f.TankChoice,
    estimate: f.EstimateChoice,
    shown: f.Presentation,
) -> None:
    """Rpm, power, fuel and range from rest to full throttle, as in a boat test."""
    # A case's lone speed is for `compare`, but one that is typed here is a row of the table.
    if "state.speed" in typed and not re.search("[,:]", typed["state.speed"]):
        typed = typed | {"state.speed": [typed["state.speed"]]}
    _run("cruise", source, typed, choice, runs, shown, estimate)


def hull(
    source: f.CaseSource,
    typed: Annotated[
        f.Typed,
        f.case_keys(
            "hull.file", "hull.unit", "hull.forward", "hull.up", "hull.forebody", *_WEIGHT, "water"
        ),
    ],
    shown: f.Presentation,
) -> None:
    """Find the lines in a hull file, with its particulars and how it floats."""

    _run("hull", source, typed, f.MethodChoice(), f.TankChoice(), shown)


def waves(
    source: f.CaseSource,
    typed: Annotated[
        f.Typed,
        f.case_keys(
            "waves", "hull", "state.speed", *_WEIGHT, "state.gyradius", "water", addons=True
        ),
    ],
    choice: f.MethodChoice,
    shown: f.Presentation,
) -> None:
    """Accelerations, heave, pitch and added drag in head seas."""
    _run("waves", source, typed, choice, f.TankChoice(), shown)


def takeoff(
    source: f.CaseSource,
    typed: Annotated[f.Typed, f.case_keys("aircraft", "takeoff")],
    choice: f.MethodChoice,
    runs: f.TankChoice,
    estimate: f.EstimateChoice,
    shown: f.Presentation,
) -> None:
    """Time and distance to get-away for a seaplane."""
    _run("takeoff", source, typed, choice, runs, shown, estimate)


def landing(
    source: f.CaseSource,
    typed: Annotated[f.Typed, f.case_keys("aircraft.weight", "landing")],
    choice: f.MethodChoice,
    estimate: f.EstimateChoice,
    shown: f.Presentation,
) -> None:
    """Draft and load factor through a step landing."""
    _run("landing", source, typed, choice, f.TankChoice(), shown, estimate)


def _copy_out(name: str, destination: f.Destination) -> None:
    files = {loading.example_path(name): destination}
    for offsets in loading.example_offsets(name):
        if destination.output is None:
            tell(f"This case reads {offsets.name}. Add --output case.toml to write both.")
            continue
        beside = destination.output.with_name(offsets.name)
        if beside == destination.output:
            raise InputError(
                f"{offsets.name} is the name of its offsets.", remedy="Give --output case.toml."
            )
        require_free(beside, destination.force)
        files[offsets] = attrs.evolve(destination, output=beside)
    for path, each in files.items():
        deliver(path.read_text("utf-8"), each)


def examples(
    destination: f.Destination,
    name: Annotated[
        str | None, typer.Argument(help="The example to copy out.", show_default=False)
    ] = None,
) -> None:
    """List the shipped cases, or copy one out to edit."""
    if name is not None:
        _copy_out(name, destination)
        return
    if destination.output is not None:
        raise InputError(
            "Name the example to write.", remedy=f"Choose from: {', '.join(loading.examples())}."
        )
    for each, path in loading.examples().items():
        print(f"{each:15} {loading.read_case_file(path).title}")
    print("\nCopy one out with: planing examples NAME --output case.toml")
