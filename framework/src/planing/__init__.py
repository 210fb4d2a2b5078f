"""The hydrodynamics of planing surfaces: published methods, side by side.

Authors of methods also use `planing.hooks`, `planing.physics` and `planing.testing`.
Pictures are in `planing.plots`.
"""

from ._broken import BrokenLimit
from ._compare import Comparison, compare
from ._errors import InputError, PlaningError, PluginError
from ._evaluate import evaluate
from ._files.shipped_runs import shipped_runs
from ._files.tank_reader import read_tank
from ._loads import AirDrag, SpeedCurve, Thrust, Towline, Wing
from ._method import Method
from ._prediction import Prediction
from ._registry import method, methods, plugin_faults
from ._state import Hull, State
from ._studies.landing import Landing, landing
from ._studies.sweep import Sweep, sweep
from ._studies.takeoff import Takeoff, takeoff
from ._tank.table import TankTable
from ._tank.work import convert_tank, reduce_tank, simulate_tank
from ._validate import Validation, validate
from ._version import __version__
from ._water import Water
from .hooks import PlaningMethod

__all__ = [
    "AirDrag",
    "BrokenLimit",
    "Comparison",
    "Hull",
    "InputError",
    "Landing",
    "Method",
    "PlaningError",
    "PlaningMethod",
    "PluginError",
    "Prediction",
    "SpeedCurve",
    "State",
    "Sweep",
    "Takeoff",
    "TankTable",
    "Thrust",
    "Towline",
    "Validation",
    "Water",
    "Wing",
    "__version__",
    "compare",
    "convert_tank",
    "evaluate",
    "landing",
    "method",
    "methods",
    "plugin_faults",
    "read_tank",
    "reduce_tank",
    "shipped_runs",
    "simulate_tank",
    "sweep",
    "takeoff",
    "validate",
]
