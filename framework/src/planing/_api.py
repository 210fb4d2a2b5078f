"""The public names, which `planing` hands on when one is first asked for."""

from ._comparison.comparison import Comparison, compare
from ._estimate.assumed_trim import evaluate
from ._estimate.estimate import Estimate
from ._estimate.estimator import estimate
from ._files.hulls.reader import read_hull
from ._files.tank.reader import read_tank
from ._model.afterbody import Afterbody
from ._model.errors import InputError, PlaningError, PluginError
from ._model.hull import Hull
from ._model.hydrostatics import Hydrostatics, hydrostatics
from ._model.lines import Lines
from ._model.loads import AirDrag, SpeedCurve, Thrust, Towline, Wing
from ._model.notice import Notice
from ._model.propeller import Propeller
from ._model.shipped_runs import shipped_runs
from ._model.state import State
from ._model.tank_table import TankTable
from ._model.water import Water
from ._plugins.addon import Addon
from ._plugins.drive import Drive
from ._plugins.method import Method
from ._plugins.registry import (
    addon,
    addons,
    criteria,
    criterion,
    drive,
    drives,
    method,
    methods,
    plugin_faults,
)
from ._solver.broken_limit import BrokenLimit
from ._solver.prediction import Prediction
from ._studies.design.design import design
from ._studies.design.result import Design
from ._studies.dynamics.dynamics import DynamicForces, Dynamics, dynamics
from ._studies.powering.cruise import Cruise, cruise
from ._studies.powering.top_speed import top_speed
from ._studies.powering.top_speed_result import TopSpeed
from ._studies.seaplane.landing import Landing, landing
from ._studies.seaplane.takeoff import takeoff
from ._studies.seaplane.takeoff_result import Takeoff
from ._studies.sweep import Sweep, sweep
from ._studies.tank_tests import convert_tank, reduce_tank, simulate_tank
from ._studies.waves.head_seas import Waves, waves
from ._study_table.case import Case, read_case
from ._validation.methods import Validation, validate
from ._validation.seaplanes import validate_seaplanes
from ._validation.trials import Trials, validate_trials
from ._validation.wave_scores import validate_waves
from .hooks import PlaningMethod

__all__ = [
    "Addon",
    "Afterbody",
    "AirDrag",
    "BrokenLimit",
    "Case",
    "Comparison",
    "Cruise",
    "Design",
    "Drive",
    "DynamicForces",
    "Dynamics",
    "Estimate",
    "Hull",
    "Hydrostatics",
    "InputError",
    "Landing",
    "Lines",
    "Method",
    "Notice",
    "PlaningError",
    "PlaningMethod",
    "PluginError",
    "Prediction",
    "Propeller",
    "SpeedCurve",
    "State",
    "Sweep",
    "Takeoff",
    "TankTable",
    "Thrust",
    "TopSpeed",
    "Towline",
    "Trials",
    "Validation",
    "Water",
    "Waves",
    "Wing",
    "addon",
    "addons",
    "compare",
    "convert_tank",
    "criteria",
    "criterion",
    "cruise",
    "design",
    "drive",
    "drives",
    "dynamics",
    "estimate",
    "evaluate",
    "hydrostatics",
    "landing",
    "method",
    "methods",
    "plugin_faults",
    "read_case",
    "read_hull",
    "read_tank",
    "reduce_tank",
    "shipped_runs",
    "simulate_tank",
    "sweep",
    "takeoff",
    "top_speed",
    "validate",
    "validate_seaplanes",
    "validate_trials",
    "validate_waves",
    "waves",
]
