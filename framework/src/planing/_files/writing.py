"""Writing files: each whole or not at all, and never over anything but our own."""

import contextlib
import hashlib
import os
import re
import secrets
import shutil
from collections.abc import Iterator, Mapping
from pathlib import Path

from .._model.errors import InputError

SIGNATURE = "Made by planing"
_LARGEST_OF_OURS = 200 << 20
# How our files begin. A page or drawing with a seal is ours only while the seal holds.
_OURS = [
    rb"\x89PNG.{29}.{4}tEXtSoftware\0Made by planing",
    rb"%PDF-1\.4\n%\xac\xdc \xab\xba(?!.*%%EOF.*%%EOF).*\n%%EOF\n\Z",
    rb"<!doctype html>\n<html lang=\"en\">\n<head>\n"
    rb".*<footer>Made by planing 0\.1\.0,[^<]*</footer>\s*</body>\s*</html>\s*\Z",
    rb"<\?xml [^>]*>\n<!DOCTYPE svg .{,900}<dc:title>Made by planing</dc:title>.*</svg>\s*\Z",
]


def sealed(markup: bytes) -> bytes:
    """HTML or SVG that ends in its own digest, so that a copy with the user's edits is not ours."""
    return markup + f"<!-- {SIGNATURE}: {hashlib.sha256(markup).hexdigest()[:32]} -->\n".encode()


def _is_ours(content: bytes) -> bool:
    if (start := content.rfind(f"<!-- {SIGNATURE}: ".encode())) >= 0:
        return content == sealed(content[:start])
    return SIGNATURE.encode() in content and any(
        re.match(form, content, re.DOTALL) for form in _OURS
    )


def require_free(path: Path, force: bool, *, replaceable: bool = False) -> None:
    """Refuse to overwrite. A `replaceable` picture or page may take the place of one of ours."""
    try:
        if not path.parent.is_dir():
            raise InputError(
                f"{path}: the folder {path.parent} does not exist.", remedy="Create it first."
            )
        if path.is_dir():
            raise InputError(f"{path}: is a folder.", remedy="Give a file name.")
        if not path.is_file():
            return
        if not os.access(path, os.W_OK):
            raise InputError(f"{path}: is read-only.", remedy="Choose another name.")
        if force or not (size := path.stat().st_size):
            return
        if not (replaceable and size < _LARGEST_OF_OURS and _is_ours(path.read_bytes())):
            raise InputError(
                f"{path}: exists already.", remedy="Choose another name, or add --force."
            )
    except OSError as error:
        raise InputError(
            f"{path}: cannot be used ({error.strerror}).", remedy="Choose another name."
        ) from None


def write(path: Path, content: bytes) -> None:
    with _explained(path):
        if path.exists() and not path.is_file():  # a device or a pipe has nothing to lose
            path.write_bytes(content)
            return
        with _replacing(path.resolve()) as scratch:
            _flushed(scratch, content)
            if path.exists():
                shutil.copymode(path, scratch)


def write_folder(folder: Path, files: Mapping[str, str]) -> None:
    with _explained(folder), _replacing(folder) as scratch:
        for name, text in files.items():
            (scratch / name).parent.mkdir(parents=True, exist_ok=True)
            _flushed(scratch / name, text.encode())


def _flushed(path: Path, content: bytes) -> None:
    with path.open("xb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


@contextlib.contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A new name beside `path`, which takes its place once the block has succeeded."""
    scratch = path.with_name(f".planing-{secrets.token_hex(6)}.tmp")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        shutil.rmtree(scratch) if scratch.is_dir() else scratch.unlink(missing_ok=True)


@contextlib.contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError) as error:  # the second is a loop of links
        raise InputError(
            f"{path}: cannot be written ({getattr(error, 'strerror', error)}), and is left as it "
            "was.",
            remedy="Make room, or choose another name.",
        ) from None
