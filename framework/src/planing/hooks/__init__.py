"""Everything that the author of a method needs. See docs/hooks.md."""

from .._model.origin import Origin
from .._model.progress import track
from .._model.quantities import Column
from .._model.values import Array
from ._addon import AddedForce, Running
from ._allowance import WET_BOW, Allowance
from ._craft import Craft, Resistance
from ._criterion import Check, Loading
from ._description import SPEC_VERSION, Description
from ._drive import Calibration, Inflow, Installation, MatchedRun, Propulsion
from ._dynamics import Pose, PoseForces
from ._forces import Component, Forces, Point
from ._limit import Limit
from ._option import option, parameter, tank_option
from ._optional import Chart, Impact, LoadSchedule, Porpoising, Reduction, Series, Table
from ._pointwise import pointwise
from ._provenance import Provenance
from ._seaway import History, Motions, Sea, Stability
from ._spec import PlaningMethod, hookimpl

__all__ = [
    "SPEC_VERSION",
    "WET_BOW",
    "AddedForce",
    "Allowance",
    "Array",
    "Calibration",
    "Chart",
    "Check",
    "Column",
    "Component",
    "Craft",
    "Description",
    "Forces",
    "History",
    "Impact",
    "Inflow",
    "Installation",
    "Limit",
    "LoadSchedule",
    "Loading",
    "MatchedRun",
    "Motions",
    "Origin",
    "PlaningMethod",
    "Point",
    "Porpoising",
    "Pose",
    "PoseForces",
    "Propulsion",
    "Provenance",
    "Reduction",
    "Resistance",
    "Running",
    "Sea",
    "Series",
    "Stability",
    "Table",
    "hookimpl",
    "option",
    "parameter",
    "pointwise",
    "tank_option",
    "track",
]
