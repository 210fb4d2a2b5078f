"""The errors that a user can cause."""

import contextlib
import difflib
import importlib.util
import os
import shlex
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from types import ModuleType
from typing import TypeAlias

import attrs


class PlaningError(Exception):
    """Base of every error that planing raises on purpose."""


@attrs.frozen
class Amount:
    """A number in a message, in SI. `name` is the input's, and `kind` that of its unit."""

    value: float
    name: str = ""
    kind: str = ""

    def __str__(self) -> str:
        if self.kind == "speed":
            return f"{self.value:g} m/s"
        return f"{self.value:g}"


@attrs.frozen
class Field:
    """An input in a message. The command shows it as a flag, and the workbench by its label.

    `place` is an argument's name, or a case's "section.key". `called` is for an unclear name.
    """

    place: str
    called: str = ""

    @property
    def is_in_a_case(self) -> bool:
        return "." in self.place

    def __str__(self) -> str:
        return self.called or self.place


class ForPrograms(str):
    """A part of a message that speaks of commands or routes. The workbench's page leaves it out."""


Part: TypeAlias = str | Amount | Field


class InputError(PlaningError, ValueError):
    """A value, file or name cannot be used. The message gives the problem, and then the remedy.

    Attributes:
        field: the input at fault: an argument's name, or a case's "section.key". It is None if no
            one input is.
        remedy: what to do about it.
    """

    field: str | None = None
    remedy: str = ""
    _problem: tuple[Part, ...] = ()
    _remedy: tuple[Part, ...] = ()

    def __init__(
        self, *problem: Part, field: str | None = None, remedy: str | Sequence[Part] = ""
    ) -> None:
        named = (part.place for part in problem if isinstance(part, Field))
        self.field = field or next(named, None)
        self._problem = problem
        self._remedy = (remedy,) if isinstance(remedy, str) else tuple(remedy)
        self.remedy = "".join(map(str, self._remedy))
        super().__init__(" ".join(filter(None, ["".join(map(str, problem)), self.remedy])))


class MissingError(InputError):
    """A value that is needed was not given."""


def parts_of(error: InputError) -> tuple[tuple[Part, ...], tuple[Part, ...]]:
    """Those of its problem, and those of its remedy."""
    return error._problem or error.args, error._remedy  # noqa: SLF001 (this module's own)


def prefixed(error: InputError, *prefix: Part) -> InputError:
    """The same error, told of the file or the input in which it was met."""
    problem, remedy = parts_of(error)
    InputError.__init__(error, *prefix, *problem, field=error.field, remedy=remedy)
    return error


def reworded(
    error: InputError,
    wording: Callable[[Part], Part],
    in_remedy: Callable[[Part], Part] | None = None,
) -> InputError:
    """The same error, with each part of it put in other words."""
    problem, remedy = parts_of(error)
    new_remedy = list(map(in_remedy or wording, remedy))
    InputError.__init__(error, *map(wording, problem), field=error.field, remedy=new_remedy)
    return error


def placed(error: InputError, place_of: Callable[[str], str]) -> InputError:
    """The same error, with each argument that it names given its place in a case."""

    def in_the_case(part: Part) -> Part:
        if isinstance(part, Field) and not part.is_in_a_case:
            place = place_of(part.place)
            return part if place == part.place else Field(place)
        return part

    reworded(error, in_the_case)
    if error.field is not None and "." not in error.field:
        error.field = place_of(error.field)
    return error


@contextlib.contextmanager
def about(place: str) -> Iterator[None]:
    """Mark any bad input that is met as this field's, unless its place in the case is known."""
    try:
        yield
    except InputError as error:
        culprit = error.field
        placed(error, lambda name: place if name == culprit and "." in place else name)
        if error.field is None or "." not in error.field:
            error.field = place
        raise


@contextlib.contextmanager
def in_section(section: str, otherwise: str = "") -> Iterator[None]:
    """Any argument that is found at fault is a key of this section.

    If none is named, the fault is that of the key `otherwise`, or else of the whole section.
    """
    try:
        yield
    except InputError as error:
        placed(error, lambda name: f"{section}.{name}")
        error.field = error.field or ".".join(filter(None, [section, otherwise]))
        raise


@contextlib.contextmanager
def in_file(name: str) -> Iterator[None]:
    """Any bad input that is met is told with the file's name."""
    try:
        yield
    except InputError as error:
        raise prefixed(error, f"{name}: ") from None


class PluginError(PlaningError):
    """A method broke its contract, or could not be loaded."""


class AddonError(PluginError):
    """A broken add-on. It spoils every method alike, so no method is blamed."""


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
