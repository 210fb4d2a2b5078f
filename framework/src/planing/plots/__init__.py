"""Pictures of results. Each function draws on `ax`, or on a new figure, and returns the Axes.

A method keeps one color everywhere and is dashed where out of range. `units` is "si" or "us".
"""

from .._model.errors import optional_import

optional_import("matplotlib", "planing.plots")

from ._comparison import bars, components, curves  # noqa: E402
from ._design import loadings, margins  # noqa: E402
from ._disagreement import disagreement  # noqa: E402
from ._hull import hull  # noqa: E402
from ._lines import lines  # noqa: E402
from ._power import cruise, power, trials  # noqa: E402
from ._seaplane import landing, takeoff  # noqa: E402
from ._tank import against_measured, chart  # noqa: E402
from ._validity import validity  # noqa: E402
from ._waves import history, response  # noqa: E402

__all__ = [
    "against_measured",
    "bars",
    "chart",
    "components",
    "cruise",
    "curves",
    "disagreement",
    "history",
    "hull",
    "landing",
    "lines",
    "loadings",
    "margins",
    "power",
    "response",
    "takeoff",
    "trials",
    "validity",
]
