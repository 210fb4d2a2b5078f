"""The triangles in a file, whatever its format."""

import contextlib
import gzip
import io
import logging
import re
import warnings
import zlib
from collections.abc import Iterator
from pathlib import Path

import attrs
import numpy as np

from ..._model.errors import Field, InputError, PlaningError, cause, in_file, optional_import
from ..._model.values import Array
from ..reading import decoded, read_bytes
from ..units.names import unit_size
from .packages import step_as_glb, tidy_3mf
from .rhino import rhino_triangles
from .slicing import areas_of

MESHES = (".stl", ".obj", ".ply", ".glb", ".off", ".3mf", ".step", ".stp", ".3dm")
_MOST_BYTES, _MOST_TRIANGLES = 300 << 20, 2_000_000
_FACE = re.compile(rb"^f .*", re.MULTILINE)


@attrs.frozen(eq=False)
class Mesh:
    """`scale` takes the triangles to meters. `unit` is the one in which it was drawn."""

    triangles: Array
    unit: str
    scale: float
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()


def kind_of(path: Path) -> str:
    """Its suffix, behind any .gz."""
    return Path(path.name.lower().removesuffix(".gz")).suffix


def mesh_in(path: Path, unit: str | None) -> Mesh:
    data, kind = read_bytes(path, _MOST_BYTES), kind_of(path)
    with in_file(path.name):
        data = _unzipped(data) if data.startswith(b"\x1f\x8b") else data
        doubts = list(_doubts(data, kind))
        triangles, own_unit = _triangles(data, kind, doubts)
        is_finite = np.isfinite(triangles).all()
        if is_finite:
            triangles = _with_an_area(triangles)
        if len(triangles) < 2 or not is_finite:
            _require_no_compression(data, kind)
            raise InputError("it holds no surface.", remedy="Export the hull again, as a mesh.")
        return _with_its_unit(triangles, kind, own_unit, unit, tuple(doubts))


def _with_an_area(triangles: Array) -> Array:
    """Exporters leave points and lines about, which would stretch the hull's bounds."""
    areas = areas_of(triangles)
    return np.asarray(triangles[areas > 1e-12 * areas.sum()])


def _with_its_unit(
    triangles: Array, kind: str, own: str | None, given: str | None, doubts: tuple[str, ...]
) -> Mesh:
    if kind in (".step", ".stp"):
        # It comes in meters, whatever it was drawn in.
        return Mesh(triangles, given or "m", 1.0, ("The file's own unit is used.",), doubts)
    unit = given or own
    if unit is None:
        size = " × ".join(f"{each:.4g}" for each in np.ptp(triangles, axis=(0, 1)))
        raise InputError(
            f"a mesh does not say what unit it is in. It measures {size}.",
            field="unit",
            remedy=("Give ", Field("unit"), " as mm, m, in or ft."),
        )
    scale = unit_size(unit, "length")
    if own is not None and not np.isclose(scale, unit_size(own, "length")):
        doubts += (f"The file says that it is in {own}, and is read in {unit} as you asked.",)
    notes = () if given else (f"The file says that it is in {own}.",)
    return Mesh(triangles, unit, scale, notes, doubts)


def _doubts(data: bytes, kind: str) -> tuple[str, ...]:
    if kind == ".stl" and b"endfacet" in data[-400:] and b"endsolid" not in data[-400:]:
        return ("The file has no last line, endsolid. Check that it was not cut short.",)
    return ()


def _require_no_compression(data: bytes, kind: str) -> None:
    if kind == ".glb" and (
        found := re.search(rb"(?:KHR|EXT)_(draco|meshopt)\w*_compression", data)
    ):
        raise InputError(
            f"its mesh is compressed by {found[1].decode().capitalize()}.",
            remedy="Export it again without compression, or as STL.",
        )


def _unzipped(data: bytes) -> bytes:
    try:
        whole = gzip.GzipFile(fileobj=io.BytesIO(data)).read(_MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(
            f"it cannot be unzipped ({cause(error)}).", remedy="Export it again."
        ) from None
    _require_room(len(whole))
    return whole


def _require_room(size: int) -> None:
    if size > _MOST_BYTES:
        raise InputError(f"it unpacks to over {_MOST_BYTES >> 20} MB.", remedy="Export it coarser.")


def _require_few_enough(count: int) -> None:
    if count > _MOST_TRIANGLES + 1:
        raise InputError(
            f"it has over {_MOST_TRIANGLES:,} triangles, which is the limit.",
            remedy="Export it coarser.",
        )


def _triangles(data: bytes, kind: str, doubts: list[str]) -> tuple[Array, str | None]:
    """And their unit, if the format has one. What may have been left out joins the `doubts`."""
    try:
        with _quietly():
            if kind == ".3dm":
                triangles, unit = rhino_triangles(data, doubts)
                _require_few_enough(len(triangles))
                return triangles, unit
            if kind in (".step", ".stp"):
                return _loaded(step_as_glb(data, doubts), ".glb"), "m"
            if kind == ".3mf":
                package, unit = tidy_3mf(data, _require_room)
                return _loaded(package, kind), unit
            tidy = {".stl": _tidy_stl, ".obj": _tidy_obj, ".off": _as_text, ".ply": _tidy_ply}.get(
                kind, bytes
            )
            return _loaded(tidy(data), kind), "m" if kind == ".glb" else None
    except PlaningError:
        raise
    except Exception as error:  # a damaged mesh fails in many ways
        _require_no_compression(data, kind)
        raise InputError(
            f"it is not a readable mesh ({cause(error)}).", remedy="Export it again."
        ) from None


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    logger = logging.getLogger("trimesh")
    # By its level, which the loggers of its modules inherit.
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)


def _loaded(data: bytes, kind: str) -> Array:
    library = optional_import("trimesh", "Reading a mesh")
    scene = library.load_scene(
        io.BytesIO(data), file_type=kind[1:], process=False, skip_materials=True
    )
    placed = (scene.graph[node] for node in scene.graph.nodes_geometry)
    parts = [(scene.geometry[name], place) for place, name in placed]
    parts = [(part, place) for part, place in parts if hasattr(part, "faces")]
    _require_few_enough(sum(len(part.faces) for part, _ in parts))
    moved = [(part.vertices @ place[:3, :3].T + place[:3, 3])[part.faces] for part, place in parts]
    return np.concatenate([np.empty((0, 3, 3)), *(np.asarray(each, float) for each in moved)])


def _as_text(data: bytes) -> bytes:
    if not data.isascii() or b"\0" in data[:400] or b"\r" in data[:2000]:
        try:
            data = re.sub(r"\r\n?", "\n", decoded(data, "")).encode("ascii", "replace")
        except InputError:
            raise InputError("it is cut short, or is no mesh.", remedy="Export it again.") from None
    return data.replace(b"\t", b" ")


def _tidy_stl(data: bytes) -> bytes:
    count = int.from_bytes(data[80:84], "little")
    if count and 0 <= len(data) - 84 - 50 * count < 4096:
        _require_few_enough(count)
        return data[: 84 + 50 * count]
    _require_few_enough(data.count(b"endfacet"))
    facets = re.sub(rb"(?im)^ *(end)?solid.*$", b"", _as_text(data))
    return b"solid hull\n" + facets + b"\nendsolid hull\n"


def _tidy_obj(data: bytes) -> bytes:
    text = re.sub(rb"(?m)^ +", b"", _as_text(data))
    _require_few_enough(text.count(b"\nf "))
    if not _FACE.search(text) and re.search(rb"(?m)^(cstype|surf) ", text):
        raise InputError(
            "it holds NURBS surfaces, and no mesh.", remedy="Export it as polygons, or as STEP."
        )
    if not re.search(rb"(?m)^f .*-", text):
        return text
    # A negative index counts back from the last vertex so far, which trimesh does not heed.
    lines, vertices = [], 0
    for line in text.split(b"\n"):
        if line.startswith(b"v "):
            vertices += 1
            lines.append(line)
        elif line.startswith(b"f "):
            indices = (
                int(corner.partition(b"/")[0]) for corner in line.partition(b"#")[0].split()[1:]
            )
            lines.append(
                b"f " + b" ".join(b"%d" % (i if i > 0 else vertices + 1 + i) for i in indices)
            )
    return b"\n".join(lines)


def _tidy_ply(data: bytes) -> bytes:
    """Its header may have remarks in any encoding."""
    header, end, body = data.partition(b"end_header")
    return re.sub(rb"[^\x00-\x7f]", b"?", header) + end + body
