"""The meshes in a Rhino file: its own, and those that Rhino stored to draw its surfaces."""

import numpy as np

from ..._model.errors import InputError, optional_import
from ..._model.values import Array

_UNITS = {"Millimeters": "mm", "Centimeters": "cm", "Meters": "m", "Inches": "in", "Feet": "ft"}


def rhino_triangles(data: bytes) -> tuple[Array, str | None]:
    """Those of the visible objects, and the file's unit."""
    rhino = optional_import("rhino3dm", "Reading a Rhino file", extra="cad")
    model = rhino.File3dm.FromByteArray(data)
    if model is None:
        raise InputError("it is not a readable Rhino file. Save it again, or export an STL.")
    hidden = {layer.Index for layer in model.Layers if not layer.Visible}
    meshes, kind = [], rhino.MeshType.Any
    for each in model.Objects:
        shape, attributes = each.Geometry, each.Attributes
        if (
            not attributes.Visible
            or attributes.LayerIndex in hidden
            or attributes.IsInstanceDefinitionObject
        ):
            continue
        if isinstance(shape, rhino.Mesh):
            meshes.append(shape)
        elif isinstance(shape, rhino.Brep):
            meshes += [face.GetMesh(kind) for face in shape.Faces]
        elif isinstance(shape, rhino.Extrusion):
            meshes.append(shape.GetMesh(kind))
    if not meshes or any(mesh is None for mesh in meshes):
        raise InputError(
            "it lacks the render meshes of its surfaces. In Rhino, shade a view and save without "
            '"Save small"; or export the hull as STL.'
        )
    triangles = []
    for mesh in meshes:
        points = np.array([(each.X, each.Y, each.Z) for each in mesh.Vertices]).reshape(-1, 3)
        quads = np.array([mesh.Faces[n] for n in range(len(mesh.Faces))], int).reshape(-1, 4)
        triangles += [points[quads[:, :3]], points[quads[quads[:, 2] != quads[:, 3]][:, [0, 2, 3]]]]
    return np.concatenate(triangles), _UNITS.get(model.Settings.ModelUnitSystem.name)
