"""Values as plain data that is strict JSON."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .tank_table import TankTable
from .values import Value


def plain(value: Any) -> Any:
    """Strict JSON data: lists for arrays, and None for whatever is not finite."""
    if isinstance(value, float | np.generic | np.ndarray):
        array = np.asarray(value)
        if array.dtype.kind == "f":
            array = np.where(np.isfinite(array), array.astype(object), None)  # type: ignore[call-overload]
        return array.tolist()
    if isinstance(value, TankTable):
        return value.title
    if hasattr(value, "_document"):
        return plain(value._document())
    if isinstance(value, Value):
        return {name: plain(v) for name, v in value._arguments().items() if v is not None}
    if isinstance(value, Mapping):
        return {str(name): plain(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value if value is None or isinstance(value, str | int) else repr(value)
