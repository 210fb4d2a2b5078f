"""The plugins' motions in waves against the shipped runs."""

import json
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import MappingProxyType

import attrs
import numpy as np

from .._model.hull import Hull
from .._model.notice import NO_CONTEXT, Notice, assumption, fault_notices
from .._model.plain import document
from .._model.state import State
from .._model.values import Array, Document, Number, Value, arguments
from .._model.water import Water
from .._plugins.citation import versions
from .._plugins.method import Method
from .._plugins.registry import Selection
from .._records.scores import CALIBRATION, INDEPENDENT, Score, grouped
from .._studies.waves.head_seas import Waves, waves
from .._studies.waves.response import RESPONSES

STORE = Path(__file__).with_name("wave_runs.json")  # in SI; `docs/generate.py` writes it
# A third of the default. Over some seventy runs, the scatter of so short a sea averages out.
_ENCOUNTERS = 100
# Smaller values were rounded too coarsely to score: in g, and as a share of the load.
_LEAST_ACCELERATION, _LEAST_ADDED_DRAG = 0.1, 0.01
_SCOPE = assumption(
    "not_scored",
    "Accelerations under 0.1 g, and added drags under 1% of the load, are not scored. All the runs "
    "are one tank's models of 9 in beam.",
)


@attrs.frozen(eq=False, repr=False)
class WaveValidation(Value):
    """The scores on each series of runs in waves, as in `Validation.scores`."""

    _scores: dict[str, tuple[Score, ...]]
    _methods: dict[str, Method]
    _faults: dict[str, str]

    @property
    def methods(self) -> Mapping[str, Method]:
        """The plugins that were scored, by label."""
        return MappingProxyType(self._methods)

    @property
    def notices(self) -> tuple[Notice, ...]:
        """The warnings and remarks on these scores."""
        return NO_CONTEXT.gathered([*fault_notices(self._faults.values()), _SCOPE])

    @property
    def scores(self) -> Mapping[str, tuple[Score, ...]]:
        """By series."""
        return MappingProxyType(self._scores)

    @property
    def faults(self) -> Mapping[str, str]:
        """Each plugin that could not be run, with the cause."""
        return MappingProxyType(self._faults)

    def to_dict(self) -> Document:
        """Plain data that is strict JSON, in SI."""
        scores = [
            {"series": series, "count": each.count, "bias": each.bias}
            | {"mean_error": each.mean_error, **arguments(each)}
            for series, found in self._scores.items()
            for each in found
        ]
        used = versions(self._methods.values())
        return document(
            {"versions": used, "scores": scores, "faults": self._faults, "notices": self.notices}
        )

    def __repr__(self) -> str:
        return self._summary(*self._scores)


def validate_waves(methods: Selection = None) -> WaveValidation:
    """Score `waves` on Fridsma's models in regular and irregular head seas. It takes a while.

    Each plugin is given what a user would give: a prism with its length, and no measured trim.
    """
    scores = {}
    used: dict[str, Method] = {}
    faults: dict[str, str] = {}
    for source, runs in wave_runs().items():
        result = replayed(runs, methods)
        sea = "irregular" if result.wavelength is None else "regular"
        scores[f"{source}, {sea} head seas"] = tuple(scores_of(result, source, runs))
        used |= {label: each.method for label, each in result.responses.items()}
        faults |= result.faults
    return WaveValidation(scores, used, faults)


def wave_runs() -> dict[str, dict[str, Array]]:
    stored = json.loads(STORE.read_text("utf-8"))
    return {
        source: {name: np.array(values, float) for name, values in columns.items()}
        for source, columns in stored.items()
    }


def replayed(runs: dict[str, Array], methods: Selection) -> Waves:
    def columns(*names: str) -> dict[str, Number]:
        return {name: runs[name] for name in names if name in runs}

    state = State(
        hull=Hull(**columns("beam", "deadrise_deg", "length")),
        water=attrs.evolve(Water.fresh(20), **columns("density")),
        **columns("speed", "load", "lcg", "vcg", "gyradius"),
    )
    sea = columns("height", "wavelength", "significant_height")
    return waves(state, **sea, encounters=_ENCOUNTERS, methods=methods)


def scores_of(result: Waves, source: str, runs: dict[str, Array]) -> Iterator[Score]:
    least: dict[str, Number] = {"added_drag": _LEAST_ADDED_DRAG * runs["load"]}
    least |= dict.fromkeys(("cg_acceleration", "bow_acceleration"), _LEAST_ACCELERATION)
    for label, response in result.responses.items():
        test = CALIBRATION if source in response.calibrated_on else INDEPENDENT
        for name in (name for name in RESPONSES if name in runs):
            measured = np.where(
                runs[name] >= least.get(name, 1e-9) * (1 - 1e-9), runs[name], np.nan
            )
            in_range = response.drag_in_range if name == "added_drag" else response.in_range
            everywhere = {test: np.ones(len(measured), bool)}
            yield from grouped(label, name, getattr(response, name), measured, in_range, everywhere)
