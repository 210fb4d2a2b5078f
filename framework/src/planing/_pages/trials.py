"""`planing validate --trials`."""

import numpy as np

from .._model.display import Units
from .._model.values import Array, Mask
from .._validation.trials import TrialFuel, Trials
from ..hooks import Column, Table
from .notices import arranged
from .page import Details, Output, Page, Picture, Shown, percent, table_of


def trials_output(trials: Trials, units: Units) -> Output:
    return Output(
        page=lambda: trials_page(trials, units),
        data=trials.to_dict,
        csv=lambda: _boats(trials),
        cautions=lambda: arranged(trials.notices),
    )


def trials_page(trials: Trials, units: Units) -> Page:
    tested, measured = trials.tested, trials.measured
    held = (trials.low <= measured) & (measured <= trials.high)
    answer = (
        f"On {tested.sum()} tests of {len(set(trials.hull[tested]))} hulls, each left out of the "
        f"fit, the top speed is off by {_mean_size(trials.error[tested])}, and Crouch's formula by "
        f"{_mean_size((trials.crouch / measured - 1)[tested])}. The likely range held "
        f"{held[tested].sum()} of them, and {trials.in_range[tested].sum()} had a method in range."
    )
    return Page(
        title="Full-size boats",
        units=units,
        answer=[answer],
        cautions=arranged(trials.notices),
        tables=[_by_drive(trials), *_fuel(trials.fuel)],
        details=lambda: Details(tables=[Shown(_boats(trials))]),
        pictures=[Picture("Top speeds, each hull left out", "trials", (trials,))],
    )


def _mean_size(errors: Array) -> str:
    return percent(float(np.mean(np.abs(errors))))


def _error_and_bias(errors: Array) -> list[str]:
    return [_mean_size(errors), percent(float(np.mean(errors)), "+")]


def _by_drive(trials: Trials) -> Shown:
    groups: dict[str, Mask] = {
        str(kind): trials.tested & (trials.drive == kind) for kind in dict.fromkeys(trials.drive)
    }
    groups |= {"all tests": trials.tested, "claims": ~trials.tested}
    crouch = trials.crouch / trials.measured - 1
    rows = [
        [
            name,
            int(among.sum()),
            *_error_and_bias(trials.error[among]),
            *_error_and_bias(crouch[among]),
        ]
        for name, among in groups.items()
        if among.any()
    ]
    names = ("drive", "boats", "error", "bias", "Crouch's error", "Crouch's bias")
    key = "Claims are builders' or navies' figures for larger craft. Nothing is fitted to them."
    return Shown(Table("Top speed", list(map(Column, names)), rows), key=key)


def _fuel(fuel: TrialFuel) -> list[Shown]:
    engines = {"petrol outboards": ~fuel.diesel, "diesel boats": fuel.diesel}
    return [_fuel_of(name, fuel, own) for name, own in engines.items() if own.any()]


def _fuel_of(engines: str, fuel: TrialFuel, own: Mask) -> Shown:
    slow = ~fuel.planing & ~fuel.at_the_hump
    rows = [
        [
            name,
            int(among.sum()),
            *_error_and_bias((fuel.predicted / fuel.measured - 1)[among]),
            _mean_size((fuel.from_known_speed / fuel.measured - 1)[among]),
        ]
        for name, among in (
            ("planing", own & fuel.planing),
            ("at the hump", own & fuel.at_the_hump),
            ("slower", own & slow),
        )
        if among.any()
    ]
    names = ("speed", "points", "error", "bias", "error with a known speed")
    title = f"Fuel flow of {len(set(fuel.boat[own]))} {engines}"
    return Shown(Table(title, list(map(Column, names)), rows))


def _boats(trials: Trials) -> Table:
    return table_of(
        "Every boat",
        {
            Column("boat"): trials.boat,
            Column("drive"): trials.drive,
            Column("tested"): trials.tested,
            Column("measured", "speed"): trials.measured,
            Column("predicted", "speed"): trials.predicted,
            Column("error", "percent"): trials.error,
            Column("Crouch", "speed"): trials.crouch,
        },
    )
