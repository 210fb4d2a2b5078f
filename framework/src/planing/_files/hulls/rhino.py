"""The meshes in a Rhino file: its own, and those that Rhino stored to draw its surfaces."""

import numpy as np

from ..._model.errors import InputError, optional_import, plural
from ..._model.values import Array

_UNITS = {
    "Microns": "µm", "Millimeters": "mm", "Centimeters": "cm", "Decimeters": "dm", "Meters": "m",
    "Inches": "in", "Feet": "ft", "Yards": "yd",
}  # fmt: skip
_MOST_OBJECTS = 100_000


def rhino_triangles(data: bytes, doubts: list[str]) -> tuple[Array, str | None]:
    """Those of the visible objects, and the file's unit."""
    rhino = optional_import("rhino3dm", "Reading a Rhino file", extra="cad")
    model = rhino.File3dm.FromByteArray(data)
    if model is None:
        raise InputError(
            "it is not a readable Rhino file.", remedy="Save it again, or export an STL."
        )
    hidden = {layer.Index for layer in model.Layers if not layer.Visible}
    by_id = {each.Attributes.Id: each for each in model.Objects}
    # Each object with its placement. The parts of a block are drawn where it has been inserted.
    loose = [each for each in by_id.values() if not each.Attributes.IsInstanceDefinitionObject]
    waiting = [(each, np.eye(4)) for each in loose]
    meshes, kind, subdivided = [], rhino.MeshType.Any, 0
    # A block's parts join the end of the list, and so are reached in their turn.
    for count, (each, placement) in enumerate(waiting):
        shape, attributes = each.Geometry, each.Attributes
        if count > _MOST_OBJECTS:
            raise InputError("it has too many objects.", remedy="Export the hull alone.")
        if not attributes.Visible or attributes.LayerIndex in hidden:
            continue
        if isinstance(shape, rhino.InstanceReference):
            own = [[getattr(shape.Xform, f"M{i}{j}") for j in range(4)] for i in range(4)]
            parts = model.InstanceDefinitions.FindId(shape.ParentIdefId).GetObjectIds()
            waiting += [(by_id[part], placement @ own) for part in parts if part in by_id]
        elif isinstance(shape, rhino.Mesh):
            meshes.append((shape, placement))
        elif isinstance(shape, rhino.Brep):
            meshes += [(face.GetMesh(kind), placement) for face in shape.Faces]
        elif isinstance(shape, rhino.Extrusion):
            meshes.append((shape.GetMesh(kind), placement))
        elif isinstance(shape, rhino.SubD):
            subdivided += 1
    if subdivided:
        problem = f"has {subdivided} SubD {plural('object', subdivided)}, which cannot be read."
        remedy = "In Rhino, convert them with Mesh or ToNURBS; or export the hull as STL."
        if not meshes:
            raise InputError(f"it {problem}", remedy=remedy)
        doubts.append(f"The file {problem} {remedy}")
    if not meshes or any(mesh is None for mesh, _ in meshes):
        raise InputError(
            "it lacks the render meshes of its surfaces.",
            remedy='In Rhino, shade a view and save without "Save small"; or export the hull as '
            "STL.",
        )
    triangles = []
    for mesh, placement in meshes:
        points = np.array([(each.X, each.Y, each.Z, 1) for each in mesh.Vertices]).reshape(-1, 4)
        points = (points @ placement.T)[:, :3]
        quads = np.array([mesh.Faces[n] for n in range(len(mesh.Faces))], int).reshape(-1, 4)
        triangles += [points[quads[:, :3]], points[quads[quads[:, 2] != quads[:, 3]][:, [0, 2, 3]]]]
    return np.concatenate(triangles), _UNITS.get(model.Settings.ModelUnitSystem.name)
