"""What each command makes of a case. The command line and the workbench both come through here."""

from collections.abc import Callable
from typing import NamedTuple

from .._files.cases import studies
from .._files.cases.data import CaseData
from .._files.cases.preparation import from_a_brochure, units_of
from .._files.units.typed import as_asked
from .._model.display import Units
from .comparison import comparison_output
from .cruise import cruise_output
from .hull import hull_output
from .landing import landing_output
from .page import Output
from .speed import speed_output
from .sweep import sweep_output
from .takeoff import takeoff_output
from .waves import waves_output


class Command(NamedTuple):
    """`study` is its key in `READS`."""

    study: str
    work: Callable[[CaseData, Units], Output]

    def output(self, case: CaseData, units: str | None) -> Output:
        """`units` is what `--units` asks for."""
        return self.work(case, as_asked(units, units_of(case, self.study)))


def _command(
    study: studies.Study[studies.Result], shown: Callable[[studies.Result, CaseData, Units], Output]
) -> Command:
    return Command(study.name, lambda case, units: shown(study.run(case, units), case, units))


def _hull(case: CaseData, units: Units) -> Output:
    floating = studies.HYDROSTATICS.run(case, units) if "load" in case.given("state") else None
    return hull_output(from_a_brochure(case).hull(), floating, case, units)


COMMANDS = {
    "compare": _command(studies.COMPARE, comparison_output),
    "sweep": _command(studies.SWEEP, sweep_output),
    "speed": _command(studies.TOP_SPEED, speed_output),
    "cruise": _command(studies.CRUISE, cruise_output),
    "hull": Command("hydrostatics", _hull),
    "waves": _command(studies.WAVES, waves_output),
    "takeoff": _command(studies.TAKEOFF, takeoff_output),
    "landing": _command(studies.LANDING, landing_output),
}
