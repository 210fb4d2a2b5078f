"""A boat's engines and drive, as `speed` and `cruise` both show them."""

import numpy as np

from .._files.cases.data import CaseData
from .._files.cases.preparation import resolved
from .._files.cases.schema import keys_of
from .._model.display import Units, input_unit
from .._model.state import State
from .._plugins.method import Method
from .._studies.top_speed_result import TopSpeed, fleet_behind
from ..hooks import Column
from .inputs import Axes, Axis, described, span, state_inputs
from .page import Section
from .support import addon_plugins


def engine_inputs(case: CaseData) -> Axes:
    """The numbers that were given under [engine]."""
    keys = keys_of("engine")
    return {
        name: Axis(
            Column("engine" if name == "power" else name.replace("_", " "), keys[name].kind),
            np.asarray(values),
        )
        for name, values in case.section("engine").items()
        if isinstance(values, float | np.ndarray)
    }


def bare_boat(case: CaseData) -> State:
    """As it was given, before its drive is installed."""
    return resolved("top_speed", case).with_values("state", {"speed": 1.0}).state()


def boat_inputs(result: TopSpeed, case: CaseData, units: Units) -> list[tuple[str, str]]:
    boat = bare_boat(case)
    inputs = [each for each in state_inputs(boat, units) if each[0] != "speed"]
    given = engine_inputs(case)
    power = described(given.pop("power").values, "power", units)
    if "engines" in given and np.size(count := given["engines"].values) == 1 and count > 1:
        power = (
            f"{given.pop('engines').values:.0f} × {described(result.power / count, 'power', units)}"
        )
    inputs.append(("engine", power))
    if result.drive is not None and not result.drive.method.description.stands_in:
        inputs.append(("drive", result.drive.name))
    for name, (column, values) in given.items():
        inputs.append((column.name, span(values, input_unit(name, column.kind, units), 4)))
    return inputs


def plugins_of(result: TopSpeed) -> list[Method]:
    drive = [] if result.drive is None else [result.drive.method]
    return [*fleet_behind(result).methods.values(), *addon_plugins(result.running.state), *drive]


def drive_section(result: TopSpeed) -> Section:
    sentences = ["The propeller's side force and its suction on the hull are left out."]
    if np.isfinite(result.efficiency).any():
        known = np.asarray(result.efficiency)[np.isfinite(result.efficiency)]
        sentences.insert(
            0, f"At top speed, effective power is {span(known, ('%', 0.01), 2)} of the engines'."
        )
    if result.drive is not None:
        description = result.drive.method.description
        sentences += [f"{description.name}: {description.summary}", description.citation]
        sentences += [
            f"{', '.join(each.quantities)}: {each.basis}, from {each.note}."
            for each in description.provenance
        ]
    return Section("The drive", sentences)
