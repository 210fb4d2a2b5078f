"""The user's tank runs, and each method's error on them."""

import functools
from collections.abc import Iterable

import numpy as np

from ..._comparison.comparison import Comparison
from ..._model.display import Units
from ..._model.tank_table import COLUMNS, TankTable
from ..._pages.page import Shown, table_of
from ..._pages.validation import validation_page
from ..._plugins.method import Method
from ..._validation.methods import Validation, validate
from ...hooks import Column
from .methods import about_the_method
from .screen import Content, Panel

_SCORED = ("drag", "trim_deg", "center_of_pressure")
_LISTED = ("speed", "load", "lcg", "trim_deg", "drag", "wetted_length", "beam", "deadrise_deg")


def tank_panel(comparison: Comparison, units: Units) -> list[Panel]:
    if (runs := comparison.runs) is None:
        return []
    methods = {label: each.method for label, each in comparison.predictions.items()}
    return [Panel("Each method's error on your runs", lambda: _errors(runs, methods, units))]


@functools.lru_cache(maxsize=2)
def _scores(runs: TankTable, methods: tuple[tuple[str, Method], ...]) -> Validation:
    """The same runs and options give the same scores, whatever craft is on the page."""
    return validate(runs, dict(methods), quantities=_SCORED, estimate=False)


def _errors(runs: TankTable, methods: dict[str, Method], units: Units) -> Content:
    page = validation_page(_scores(runs, tuple(methods.items())), units)
    key = "Left out: it is built from your runs, and was refitted without the one it predicts."
    return Content(
        sentences=[*page.answer, key, *page.cautions.warnings],
        tables=[*page.tables, _listed(runs)],
        pictures=page.pictures[:2],
        methods={label: about_the_method(each) for label, each in methods.items()},
    )


def _listed(runs: TankTable) -> Shown:
    columns: dict[Column, Iterable[object]] = {Column("run"): list(map(str, runs.run))}
    for name in _LISTED:
        if np.isfinite(values := getattr(runs, name)).any():
            columns[COLUMNS[name].column] = values
    return Shown(table_of("The runs, as they were read", columns), digits=4)
