"""STEP and 3MF files, made ready for the library that reads meshes."""

import contextlib
import io
import os
import re
import sys
import tempfile
import threading
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from ..._model.errors import InputError, optional_import

_ROOT_MODEL = "3d/3dmodel.model"
_NAME_OF_AN_OBJECT = re.compile(rb"""(<(?:\w+:)?object\b[^<>]*?)\sname\s*=\s*(?:"[^"]*"|'[^']*')""")
_UNITS_OF_3MF = {"millimeter": "mm", "centimeter": "cm"}
# The standard streams belong to the whole process.
_REDIRECTING = threading.Lock()


def tidy_3mf(data: bytes, require_room: Callable[[int], None]) -> tuple[bytes, str]:
    """The package with its objects unnamed, and its unit, which is that of its root model.

    trimesh keys the bodies by their names, and one can overwrite another as it renames them.
    """
    xml = optional_import("lxml.etree", "Reading a 3MF file", extra="cad")
    optional_import("networkx", "Reading a 3MF file", extra="cad")
    tidied = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(tidied, "w") as copy:
        require_room(sum(each.file_size for each in archive.infolist()))
        models = [name for name in archive.namelist() if name.lower().endswith(".model")]
        for name in models:
            copy.writestr(name, _NAME_OF_AN_OBJECT.sub(rb"\1", archive.read(name)))
        root = next((name for name in models if name.lower().endswith(_ROOT_MODEL)), models[0])
        with archive.open(root) as model:
            _, first = next(xml.iterparse(model, events=("start",), resolve_entities=False))
    unit = first.get("unit", "millimeter").strip()
    return tidied.getvalue(), _UNITS_OF_3MF.get(unit, unit)


def step_as_glb(data: bytes, doubts: list[str]) -> bytes:
    library = optional_import("cascadio", "Reading a STEP file", extra="cad")
    if b"ISO-10303" not in data[:400]:
        raise InputError("it is no STEP file.", remedy="Export it again.")
    with tempfile.TemporaryDirectory() as folder:
        step, glb, log = (Path(folder, name) for name in ("hull.step", "hull.glb", "log"))
        step.write_bytes(data)
        with _printing_to(log):
            library.step_to_glb(
                str(step), str(glb), tol_linear=0.002, tol_angular=0.1, tol_relative=True
            )
        if not glb.exists():
            is_whole = b"END-ISO-10303" in data[-4000:]
            problem = "it is not a readable STEP file." if is_whole else "it is cut short."
            raise InputError(problem, remedy="Export or copy it again.")
        if log.stat().st_size:
            doubts.append(
                "The STEP file has faults, so some of it may be missing. Check the lines."
            )
        return glb.read_bytes()


@contextlib.contextmanager
def _printing_to(path: Path) -> Iterator[None]:
    """For compiled code, which writes to the process's streams and not to Python's."""
    for stream in filter(None, (sys.__stdout__, sys.__stderr__)):
        stream.flush()
    with _REDIRECTING, path.open("wb") as log, contextlib.ExitStack() as restoring:
        for descriptor in (1, 2):
            with contextlib.suppress(OSError):  # it is closed
                saved = os.dup(descriptor)
                restoring.callback(os.close, saved)
                restoring.callback(os.dup2, saved, descriptor)
                os.dup2(log.fileno(), descriptor)
        yield
