"""Reading a hull from a file of any kind."""

import os
from pathlib import Path

import numpy as np

from ..._model.errors import InputError, shown
from ..._model.hull import Hull
from ..reading import user_path
from .mesh import read_mesh
from .offsets import read_offsets

MESHES = (".stl", ".obj")
TABLES = (".csv", ".tsv", ".txt", ".dat", ".xlsx")


def read_hull(
    path: "str | os.PathLike[str]",
    *,
    unit: str | None = None,
    forward: str | None = None,
    up: str | None = None,
) -> Hull:
    """A hard-chine hull from a table of offsets, or from an STL or OBJ mesh.

    Its `lines` hold the keel and chine, and their `notes` what was assumed. Its other fields are
    those of the prism that stands for it. docs/hulls.md has the formats and limits.

    Args:
        unit: of a mesh, or of offsets whose headers have none, such as "mm".
        forward, up: a mesh's axes, such as "-x" and "+y". They are needed only if in doubt.
    """
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in (
        *MESHES,
        *TABLES,
    ):
        raise InputError(
            f"The hull file is {shown(path)}. Give one that ends in "
            f"{', '.join((*MESHES, *TABLES))}."
        )
    if not isinstance(unit, str | None):
        raise InputError(f'unit is {shown(unit)}. Give a name, such as "mm".')
    with np.errstate(all="ignore"):
        if Path(path).suffix.lower() in MESHES:
            return Hull.from_lines(read_mesh(user_path(path), unit, forward, up))
        if up is not None:
            raise InputError("A table's headers say which way is up. Leave out up.")
        return Hull.from_lines(read_offsets(user_path(path), unit, forward))
