"""The bytes and text of a user's file."""

import codecs
import contextlib
import itertools
import os
import re
from pathlib import Path

from .._model.errors import InputError, cause, near_miss

_PIECE = 1 << 20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def user_path(typed: "str | os.PathLike[str]") -> Path:
    """A path with its ~ expanded, as a shell leaves undone in quotes, on Windows, or in a file."""
    try:
        return Path(typed).expanduser()
    except RuntimeError:  # no such user: it is a file's own name, such as Excel's ~$runs.xlsx
        return Path(typed)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if re.search(r"[\x00-\x1f]", str(path)) and not path.exists():
            raise InputError(
                f"{str(path)!r}: no such file.",
                remedy="In a case file, a backslash between double quotes starts an escape. "
                "Write the path with / in its place.",
            )
        if not path.exists():
            siblings = [each.name for each in itertools.islice(path.parent.glob("*"), 1000)]
            hint = near_miss(path.name, siblings) or "Check the path."
            raise InputError(f"{path}: no such file.", remedy=hint)
        if path.stat().st_size <= most:
            with path.open("rb") as file:
                data = file.read(most + 1) if not path.is_file() else file.read()
            if len(data) <= most:
                return data
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(
            f"{path}: cannot be read ({cause(error)}).", remedy="Check the path."
        ) from None
    raise InputError(f"{path}: is over {most >> 20} MB, which is the limit.", remedy="Split it.")


def encoding_of(data: bytes, name: str) -> str:
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    head = data[:400]
    if not encodings and head.count(0) > len(head) // 4:
        encodings = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        # Piece by piece, since the whole as text could take four times the memory.
        pieces = (data[start : start + _PIECE] for start in range(0, len(data), _PIECE))
        with contextlib.suppress(UnicodeError):
            if not any("\0" in text for text in codecs.iterdecode(pieces, encoding)):
                return encoding
    raise InputError(f"{name}: is not text in UTF-8, UTF-16 or cp1252.", remedy="Save it as UTF-8.")


def decoded(data: bytes, name: str) -> str:
    return data.decode(encoding_of(data, name)).lstrip("\ufeff").rstrip("\x1a")
