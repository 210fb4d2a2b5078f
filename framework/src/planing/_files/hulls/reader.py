"""Reading a hull from a file of any kind."""

import os
from pathlib import Path

import numpy as np

from ..._model.errors import Field, InputError, shown
from ..._model.hull import Hull
from ..reading import user_path
from .mesh_formats import MESHES, kind_of
from .offsets import read_offsets

TABLES = (".csv", ".tsv", ".txt", ".dat", ".md", ".xlsx", ".xlsm")
# Files that designers have, and what to export from each.
_TO_EXPORT = {
    ".igs .iges .x_t .x_b .sat .sldprt .sldasm .f3d .ipt .catpart .fcstd": "it as STEP or STL",
    ".fbm .ftm .dsf .msd .ms2 .hul .dxf .dwg .skp": "the hull as an STL or OBJ mesh",
    ".blend .fbx .dae .3ds .wrl .gltf .max .usdz .x3d": "the hull as STL or GLB",
    ".xls .ods .numbers": "the offsets as xlsx or CSV",
}


def is_hull_file(path: Path) -> bool:
    """Whether it is meant as one, even if it cannot be read."""
    return kind_of(path) in (*MESHES, *TABLES, *" ".join(_TO_EXPORT).split())


def read_hull(
    path: "str | os.PathLike[str]",
    *,
    unit: str | None = None,
    forward: str | None = None,
    up: str | None = None,
    forebody: bool = False,
) -> Hull:
    """A hull from a table of offsets, a mesh, or a STEP or Rhino file.

    Its `lines` hold the keel and chine, and their `notes` what was assumed. Its other fields are
    those of the prism that stands for it. A seaplane's has its `afterbody` too. docs/hulls.md has
    the formats and limits.

    Args:
        unit: of a mesh, or of offsets whose headers have none, such as "mm".
        forward, up: a mesh's axes, such as "-x" and "+y". They are needed only if in doubt.
        forebody: take only the hull forward of its foremost step, if it has any.
    """
    if not isinstance(path, str | os.PathLike) or not is_hull_file(Path(path)):
        name = Path(path).name if isinstance(path, str | os.PathLike) else path
        raise InputError(
            f"The hull file is {shown(name)}.",
            remedy=f"Give one that ends in {', '.join((*MESHES, *TABLES))}.",
        )
    if not isinstance(unit, str | None):
        raise InputError(Field("unit"), f" is {shown(unit)}.", remedy='Give a name, such as "mm".')
    file = user_path(path)
    for kinds, remedy in _TO_EXPORT.items():
        if kind_of(file) in kinds.split():
            raise InputError(
                f"{file.name}: planing cannot read {kind_of(file)}.", remedy=f"Export {remedy}."
            )
    with np.errstate(all="ignore"):
        if kind_of(file) in MESHES:
            from .mesh import read_mesh  # it loads scipy, which no other command should wait for

            return read_mesh(file, unit, forward, up, forebody)
        if up is not None:
            raise InputError("A table's headers say which way is up.", remedy="Leave out up.")
        if file.suffix.lower() == ".gz":
            raise InputError(f"{file.name}: only a mesh may be zipped.", remedy="Unzip the table.")
        return read_offsets(file, unit, forward, forebody)
