"""A boat's engines and drive, as `speed` and `cruise` both show them."""

import numpy as np

from .._cases.data import CaseData
from .._cases.engine import bare_boat
from .._model.display import Units, input_unit
from .._plugins.method import Method
from .._studies.powering.top_speed_result import TopSpeed, craft_behind
from .inputs import described, span, state_inputs
from .page import Section
from .support import addon_plugins


def boat_inputs(result: TopSpeed, case: CaseData, units: Units) -> list[tuple[str, str]]:
    boat = bare_boat(case)
    inputs = [each for each in state_inputs(boat, units) if each[0] != "speed"]
    given = case.engine_inputs()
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
    return [
        *craft_behind(result).estimator.methods.values(),
        *addon_plugins(result.running.state),
        *drive,
    ]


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
