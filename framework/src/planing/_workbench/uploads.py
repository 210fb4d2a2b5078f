"""The files that have been sent. A request can reach these, and no other."""

import hashlib
import json
import re
import shutil
import threading
from collections.abc import Iterator
from pathlib import Path

from .._cases.loading import example_offsets, examples, toml_document
from .._files.hulls.reader import is_hull_file
from .._files.reading import read_bytes, user_path
from .._model.errors import InputError
from .._model.values import Document

MOST_BYTES = 100 << 20
_MOST_IN_ALL = 10 * MOST_BYTES


def file_references(document: Document) -> Iterator[tuple[str, Document, str]]:
    """Each place where a case names a file: its field, and the table and key that hold the name."""
    hull, options = document.get("hull"), document.get("options")
    if isinstance(hull, dict) and "file" in hull:
        yield "hull.file", hull, "file"
    if isinstance(then := document.get("known_boat"), dict):
        yield from (("known_boat", table, key) for _, table, key in file_references(then))
    for table in (document, *(options.values() if isinstance(options, dict) else ())):
        if not isinstance(table, dict) or "tank" not in table:
            continue
        if not isinstance(table["tank"], dict):
            yield "tank", table, "tank"
        elif "file" in table["tank"]:
            yield "tank", table["tank"], "file"


def as_json(case: Document) -> Document:
    """JSON has no nan, which marks a gap among measurements. A case reads it from text as well."""
    written: Document = json.loads(json.dumps(case, default=str), parse_constant=str.lower)
    return written


class Uploads:
    """Each is known by a digest of its name and content. The oldest make room for new ones."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._paths: dict[str, Path] = {}
        self._lock = threading.Lock()

    def add(self, name: str, data: bytes) -> str:
        plain_name = re.sub(r"[^\w .()+-]", "_", re.split(r"[/\\]", name)[-1])[-60:].strip(". ")
        identity = hashlib.sha256(plain_name.encode() + b"\0" + data).hexdigest()[:24]
        with self._lock:
            if identity not in self._paths:
                self._make_room(len(data))
                path = self.folder / identity / (plain_name or "file")
                path.parent.mkdir()
                path.write_bytes(data)
                self._paths[identity] = path
        return identity

    def _make_room(self, size: int) -> None:
        while size + sum(path.stat().st_size for path in self._paths.values()) > _MOST_IN_ALL:
            shutil.rmtree(self._paths.pop(next(iter(self._paths))).parent)

    def add_the_examples(self) -> None:
        """Work that began on an example then finds its files, even after a restart."""
        for path in (path for name in examples() for path in example_offsets(name)):
            self.add(path.name, path.read_bytes())

    def path(self, identity: object) -> Path | None:
        return self._paths.get(identity) if isinstance(identity, str) else None

    def opened(self, path: Path, unit: str | None = None) -> Document:
        """A request for a file that our own user has named, with the files that it names."""
        document: Document = {"title": path.name, "hull": {"file": path.name}}
        if not is_hull_file(path):
            document = as_json(toml_document(path))
        if unit is not None and isinstance(document.get("hull"), dict):
            document["hull"]["unit"] = unit
        uploads = {}
        for field, table, key in file_references(document):
            if not isinstance(name := table[key], str):
                raise InputError(
                    f"{path.name}: {field} is no name of a file.", remedy="Give one, in quotes."
                )
            uploads[name] = self.add(name, read_bytes(path.parent / user_path(name), MOST_BYTES))
        return document | {"uploads": uploads}
