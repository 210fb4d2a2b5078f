"""A case, as programs use it."""

import os
from collections.abc import Mapping
from pathlib import Path

import attrs

from .._cases.data import CaseData
from .._cases.loading import case_in, read_case_file
from .._cases.preparation import from_a_brochure
from .._cases.studies.hull import hydrostatics_case
from .._comparison.comparison import Comparison
from .._files.reading import user_path
from .._model.display import Unit
from .._model.errors import Field, InputError, shown
from .._model.hull import Hull
from .._model.hydrostatics import Hydrostatics, lines_notices
from .._model.notice import Notice
from .._model.state import State
from .._model.values import Document
from .._model.water import Water
from .._plugins.registry import Selection
from .._studies.design.result import Design
from .._studies.powering.cruise import Cruise
from .._studies.powering.top_speed_result import TopSpeed
from .._studies.seaplane.landing import Landing
from .._studies.seaplane.takeoff_result import Takeoff
from .._studies.sweep import Sweep
from .._studies.waves.head_seas import Waves
from .rows import COMPARE, CRUISE, DESIGN, HULL, LANDING, SWEEP, TAKEOFF, TOP_SPEED, WAVES


@attrs.frozen(kw_only=True, repr=False)
class Case:
    """A craft and its conditions, from `planing.read_case`. All its values are in SI.

    Each study runs as its command would: it assumes the same things, and its `notices` say so.
    `title` and `note` are the case's own.
    """

    title: str = "Case from flags"
    note: str = ""
    _sections: Mapping[str, Document] = attrs.field(factory=dict)
    _methods: list[str] | None = None
    _leave_out: tuple[str, ...] = ()
    _known_boat: CaseData | None = None
    _options: Mapping[str, Document] = attrs.field(factory=dict)
    _tank: Document | None = None
    _addons: Mapping[str, Document] = attrs.field(factory=dict)
    _notes: tuple[Notice, ...] = ()
    _typed_units: Mapping[str, Unit] = attrs.field(factory=dict)
    _loadings: Mapping[str, Document] = attrs.field(factory=dict)
    _criteria: Mapping[str, Document] = attrs.field(factory=dict)

    @property
    def _data(self) -> CaseData:
        return CaseData(
            **{str(field.alias): getattr(self, field.name) for field in attrs.fields(Case)}
        )

    @property
    def hull(self) -> Hull:
        """The hull under [hull], read from its file if it has one."""
        return from_a_brochure(self._data).hull()

    @property
    def water(self) -> Water:
        """The water under [water]; by default, fresh at 15 °C."""
        return self._data.water()

    @property
    def state(self) -> State:
        """The state under [state], with its loads, and a usual lcg and vcg if it lacks them."""
        with COMPARE.naming_its_fields(self._data):
            return COMPARE.resolved(self._data).state()

    @property
    def methods(self) -> Selection:
        """The methods that it names, with their options and runs; None stands for all."""
        return self._data.selection()

    @property
    def assumptions(self) -> list[str]:
        """What is supplied for the user in `state`. A study's `notices` have all of its own."""
        notices = list(COMPARE.resolved(self._data).notes)
        if "file" in self._data.given("hull"):
            notices += lines_notices(self.hull)
        return [notice.text for notice in notices if notice.severity == "assumption"]

    def compare(self) -> Comparison:
        """As `planing compare`."""
        return COMPARE.run(self._data)

    def sweep(self) -> Sweep:
        """As `planing sweep`."""
        return SWEEP.run(self._data)

    def top_speed(self) -> TopSpeed:
        """As `planing speed`."""
        return TOP_SPEED.run(self._data)

    def cruise(self) -> Cruise:
        """As `planing cruise`."""
        return CRUISE.run(self._data)

    def waves(self) -> Waves:
        """As `planing waves`."""
        return WAVES.run(self._data)

    def hydrostatics(self) -> Hydrostatics:
        """How it floats, as `planing hull` finds."""
        with HULL.naming_its_fields(self._data):
            return hydrostatics_case(HULL.resolved(self._data))

    def takeoff(self) -> Takeoff:
        """As `planing takeoff`."""
        return TAKEOFF.run(self._data)

    def landing(self) -> Landing:
        """As `planing landing`."""
        return LANDING.run(self._data)

    def design(self) -> Design:
        """As `planing design`."""
        return DESIGN.run(self._data)

    def __repr__(self) -> str:
        return f"<Case: {self.title}>"


def read_case(path: "str | os.PathLike[str] | Mapping[str, object]") -> Case:
    """Read a case file, as in `read_case("boat.toml").compare().estimate.drag`.

    In place of its name, give a mapping with the same sections and keys. Values may carry units:

    >>> hull = {"length": "19 ft", "beam": "7 ft", "deadrise": 18}
    >>> case = read_case({"hull": hull, "state": {"load": "2900 lb", "speed": "30 kn"}})
    >>> round(case.state.lcg, 2)
    2.08
    """
    if isinstance(path, Mapping):
        data = case_in(path, Path(), title="Case")
    elif isinstance(path, str | os.PathLike):
        data = read_case_file(user_path(path))
    else:
        raise InputError(
            Field("path"), f" is {shown(path)}.", remedy="Give the name of a TOML case file."
        )
    return Case(
        **{str(field.alias): getattr(data, str(field.alias)) for field in attrs.fields(Case)}
    )
