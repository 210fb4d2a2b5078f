"""The commands that take a case: compare, sweep, takeoff, landing and examples."""

from typing import Annotated

import attrs
import typer

import planing

from .._files.cases import loading
from .._files.cases.case import Case
from .._model.errors import InputError
from .._model.state import APPLIED
from .._pages.comparison import comparison_output
from .._pages.landing import landing_output
from .._pages.page import Output
from .._pages.sweep import sweep_output
from .._pages.takeoff import takeoff_output
from . import flags as f
from .emit import deliver, emit


def case_from(source: f.CaseSource, typed: f.Typed, reads: tuple[str, ...]) -> Case:
    """The case that a command's flags describe. `reads` names its sections besides the craft's."""
    path = source.case
    if source.example:
        if path:
            raise InputError("There is both a case file and an --example. Give only one.")
        path = loading.example_path(source.example)
    settings = f.assignments("--set", source.settings)
    case = loading.load_case(path, settings | typed)
    for place in settings:
        if place.partition(".")[0] not in (read := ("hull", "water", *reads)):
            raise InputError(
                f"--set {place} would have no effect: this command reads only the sections "
                f"{', '.join(read)}. Set the value in one of those."
            )
    return case


def with_methods(case: Case, choice: f.MethodChoice, runs: f.TankChoice) -> Case:
    options = {name: dict(each) for name, each in case.options.items()}
    for name, more in f.method_options(choice.options).items():
        options[name] = options.get(name, {}) | more
    tank = {"file": runs.tank} if runs.tank else case.tank
    if runs.constants and tank is None:
        raise InputError("--constant is for a tank table, and there is none. Add --tank FILE.")
    return attrs.evolve(
        case,
        methods=case.methods if choice.names is None else choice.names,
        options=options,
        tank=tank and dict(tank) | f.tank_arguments(runs.constants),
    )


Steady = Annotated[f.Typed, f.case_keys("hull", "state", "water")]


def compare(
    source: f.CaseSource,
    typed: Steady,
    choice: f.MethodChoice,
    runs: f.TankChoice,
    shown: f.Presentation,
) -> None:
    """Run the methods on one case, side by side."""

    def work() -> Output:
        case = with_methods(case_from(source, typed, ("state", *APPLIED, "measured")), choice, runs)
        state, measured = case.state(), case.section("measured")
        result = planing.compare(state, case.selection(), measured=measured)
        return comparison_output(result, case, shown.units)

    emit(work, shown)


def sweep(
    source: f.CaseSource,
    typed: Steady,
    choice: f.MethodChoice,
    runs: f.TankChoice,
    shown: f.Presentation,
) -> None:
    """Vary speed, trim, load or the center of gravity, one or two at a time."""

    def work() -> Output:
        case = with_methods(case_from(source, typed, ("state", *APPLIED, "sweep")), choice, runs)
        result = planing.sweep(**case.sweep_arguments(), methods=case.selection())
        return sweep_output(result, case, shown.units)

    emit(work, shown)


def takeoff(
    source: f.CaseSource,
    typed: Annotated[f.Typed, f.case_keys("aircraft", "takeoff")],
    choice: f.MethodChoice,
    runs: f.TankChoice,
    shown: f.Presentation,
) -> None:
    """Time and distance to get-away for a seaplane."""

    def work() -> Output:
        case = with_methods(case_from(source, typed, ("aircraft", "takeoff")), choice, runs)
        result = planing.takeoff(**case.takeoff_arguments(), methods=case.selection())
        return takeoff_output(result, case, shown.units)

    emit(work, shown)


def landing(
    source: f.CaseSource,
    typed: Annotated[f.Typed, f.case_keys("aircraft.weight", "landing")],
    choice: f.MethodChoice,
    shown: f.Presentation,
) -> None:
    """Draft and load factor through a step landing."""

    def work() -> Output:
        case = case_from(source, typed, ("aircraft", "landing"))
        case = with_methods(case, choice, f.TankChoice())
        result = planing.landing(**case.landing_arguments(), methods=case.selection())
        return landing_output(result, case, shown.units)

    emit(work, shown)


def examples(
    destination: f.Destination,
    name: Annotated[
        str | None, typer.Argument(help="The example to copy out.", show_default=False)
    ] = None,
) -> None:
    """List the shipped cases, or copy one out to edit."""
    if name is not None:
        deliver(loading.example_path(name).read_text("utf-8"), destination)
        return
    if destination.output is not None:
        raise InputError(
            f"Name the example to write. Choose from: {', '.join(loading.examples())}."
        )
    for each, path in loading.examples().items():
        print(f"{each:15} {loading.load_case(path, {}).title}")
    print("\nCopy one out with: planing examples NAME --output case.toml")
