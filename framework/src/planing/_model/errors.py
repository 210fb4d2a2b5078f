"""The errors that a user can cause."""

import contextlib
import difflib
import importlib.util
import os
import shlex
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from types import ModuleType
from typing import Literal

import attrs


class PlaningError(Exception):
    """Base of every error that planing raises on purpose."""


class InputError(PlaningError, ValueError):
    """A value, file or name cannot be used. The message gives the remedy."""


class MissingError(InputError):
    """A value that is needed was not given."""


@contextlib.contextmanager
def about(field: str) -> Iterator[None]:
    """Mark any bad input that is met as this field's, unless it has been marked more closely."""
    try:
        yield
    except InputError as error:
        vars(error).setdefault("_field", field)
        raise


def field_of(error: PlaningError) -> str | None:
    """As "section.key" of a case, if it was marked."""
    field: str | None = vars(error).get("_field")
    return field


class PluginError(PlaningError):
    """A method broke its contract, or could not be loaded."""


class AddonError(PluginError):
    """A broken add-on. It spoils every method alike, so no method is blamed."""


@attrs.frozen
class Amount:
    """A number in a message, in SI. `name` is the input's, and `kind` that of its unit."""

    value: float
    name: str = ""
    kind: Literal["", "speed"] = ""

    def __str__(self) -> str:
        if self.kind == "speed":
            return f"{self.value:g} m/s"
        return f"{self.value:g}"


class AmountError(InputError):
    """A message in parts, text and `Amount`s, so that a case can quote them as they were typed."""

    def __str__(self) -> str:
        return "".join(map(str, self.args))


def near_miss(name: object, known: Iterable[str]) -> str:
    """A question that offers the nearest name; empty if none is near."""
    nearest = difflib.get_close_matches(str(name)[:80].lower(), known, n=1, cutoff=0.75)
    return f"Did you mean {nearest[0]!r}?" if nearest else ""


def suggestion(name: object, known: Iterable[str]) -> str:
    """The remedy for a misspelling: the nearest name, or else all of them."""
    names = list(known)
    if hint := near_miss(name, names):
        return hint
    return f"Choose from: {', '.join(names)}." if names else "There are none to choose from."


def shown(value: object) -> str:
    """A user's value as a message quotes it, cut short if it is long."""
    try:
        text = repr(value)
    except ValueError:  # an integer of thousands of digits
        return "a huge number"
    return text if len(text) <= 60 else text[:57] + "..."


def first_few(items: Sequence[object], most: int = 20) -> str:
    """A list as a message gives it, with a count of those left out."""
    listed = ", ".join(map(str, items[:most]))
    return f"{listed} and {len(items) - most} more" if len(items) > most else listed


def plural(noun: str, count: int) -> str:
    """The noun as it goes with a count: "run" for 1, and otherwise "runs"."""
    return noun if count == 1 else f"{noun}s"


def cause(error: BaseException) -> str:
    # An attrs validator puts its own workings after the message.
    attached = len(error.args) > 1 and type(error.args[1]).__name__ == "Attribute"
    return f"{type(error).__name__}: {error.args[0] if attached else error}"


def install_command(target: str) -> str:
    """A command that installs into the environment that planing is running in."""
    python = shlex.quote(sys.executable) if os.name != "nt" else f'"{sys.executable}"'
    if importlib.util.find_spec("pip"):
        return f"{python} -m pip install {target}"
    if shutil.which("uv") or Path(sys.prefix, "uv-receipt.toml").exists():
        return f"uv pip install --python {python} {target}"
    return f"{python} -m ensurepip && {python} -m pip install {target}"


def optional_import(module: str, purpose: str, extra: str = "") -> ModuleType:
    """`extra` is the set of planing's optional packages that it is in, if not the usual ones."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        remedy = f"Run: {install_command(package)}"
        if extra:
            remedy += f', or install planing again with its extra, as ".[{extra}]"'
        raise PlaningError(f"{purpose} needs {package}. {remedy}") from error
