"""The hydrodynamics of planing surfaces: published methods, side by side.

Authors of methods also use `planing.hooks`, `planing.physics` and `planing.testing`.
Pictures are in `planing.plots`.
"""

import importlib
from typing import TYPE_CHECKING

from ._version import __version__ as __version__

if TYPE_CHECKING:
    from ._api import *  # noqa: F403
else:
    # Loaded at first use, so that the command can take charge of Ctrl-C before numpy loads.

    def __getattr__(name: str) -> object:
        # `from planing import hooks` asks here first, and must load no more than that module.
        if name in ("hooks", "physics"):
            return importlib.import_module(f"{__name__}.{name}")
        if name == "__all__" or not name.startswith("_"):
            api = importlib.import_module(f"{__name__}._api")
            globals().update({each: getattr(api, each) for each in api.__all__})
            globals()["__all__"] = [*api.__all__, "__version__"]
        if name not in globals():
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*__getattr__("__all__"), *globals()})
