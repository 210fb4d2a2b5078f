"""The commands that take a case: one for each study, and `examples`."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated

import attrs
import numpy as np
import typer

from .._cases import loading
from .._cases.data import CaseData
from .._cases.overrides import with_flags
from .._files.hulls.reader import is_hull_file
from .._files.reading import user_path
from .._files.writing import require_free
from .._model.errors import InputError
from .._study_table.rows import AnyStudy
from . import flags as f
from .emit import deliver, emitting, tell
from .groups import spliced

_ALL_METHODS, _NO_RUNS, _AS_USUAL = f.MethodChoice(), f.TankChoice(), f.EstimateChoice()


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
    if choice.names is not None:
        case = attrs.evolve(case, methods=choice.names, leave_out=())
    return attrs.evolve(case, options=options, tank=tank)


def command_for(study: AnyStudy) -> Callable[..., None]:
    """With flags for the keys that its row names, and for the estimator if it takes one."""

    def command(
        source: f.CaseSource,
        typed: f.Typed,
        shown: f.Presentation,
        choice: f.MethodChoice = _ALL_METHODS,
        runs: f.TankChoice = _NO_RUNS,
        estimate: f.EstimateChoice = _AS_USUAL,
    ) -> None:
        with emitting(shown) as write:
            case = with_methods(case_from(source, typed, study.sections), choice, runs)
            if estimate.settings:
                case = case.with_values("estimate", estimate.settings)
            with study.shown(_with_rows(case, typed, study), shown.units) as (output, _):
                write(output)

    groups: dict[str, object] = {"source": f.CaseSource, "typed": f.case_keys(*study.flags)}
    if "estimate" in study.reads:
        groups |= {"choice": f.MethodChoice, "runs": f.TankChoice, "estimate": f.EstimateChoice}
    command.__name__, command.__doc__ = study.name, study.summary
    shown: type[f.Presentation] = f.Presentation
    if study.has_a_map:
        shown = f.PresentationWithAMap
    elif study.saves_a_case:
        shown = f.PresentationWithACase
    return spliced(command, groups | {"shown": shown})


def _with_rows(case: CaseData, typed: f.Typed, study: AnyStudy) -> CaseData:
    for place in typed.keys() & set(study.rows):
        section, _, key = place.partition(".")
        case = case.with_values(section, {key: np.atleast_1d(case.given(section)[key])})
    return case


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
