"""Loading a case from a TOML file, an example or a mapping."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path

from .._files.reading import decoded, read_bytes, user_path
from .._model.errors import Field, InputError, in_file, shown, suggestion
from .._model.values import Document
from .data import CaseData, of_the_known_boat
from .schema import (
    FORMAT,
    OF_A_BOAT,
    SECTIONS,
    TOP_LEVEL,
    converted_loading,
    converted_section,
    loading_units,
    misplaced,
    readings_in,
    table,
    typed_units,
)

_EXAMPLES = Path(__file__).with_name("examples")
_MOST_BYTES = 8 << 20
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.){0,999}+"|'[^'\n]{0,999}+')"""
_DOTTED_KEY = re.compile(rf"\.(?:[ \t]*+{_KEY_PART}[ \t]*+\.){{30}}")


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_EXAMPLES.glob("*.toml"))}


def example_path(name: str) -> Path:
    if name not in examples():
        raise InputError(f"No example is named {shown(name)}.", remedy=suggestion(name, examples()))
    return examples()[name]


def example_offsets(name: str) -> list[Path]:
    """The file that an example's hull is read from, if it has one."""
    paths = (example_path(name).with_suffix(suffix) for suffix in (".csv", ".obj"))
    return [path for path in paths if path.exists()]


def toml_document(path: Path) -> Document:
    return document_in(read_bytes(path, _MOST_BYTES), path.name)


def document_in(data: bytes, name: str) -> Document:
    text = decoded(data, name).replace("\r\n", "\n").replace("\r", "\n")
    try:
        return toml(text)
    except ValueError as error:
        advice = _advice(error, text.split("\n"))
        raise InputError(f"{name}: this is not valid TOML: {error}.", remedy=advice) from None


def read_case_file(path: Path) -> CaseData:
    document = toml_document(path)
    with in_file(path.name):
        return case_in(document, path.parent, path.stem)


def _advice(error: ValueError, lines: list[str]) -> str:
    """For the line at which a file stops being TOML."""
    # Before Python 3.14, the line's number is only in the message.
    number = re.search(r"at line (\d+)", str(error))
    line = lines[int(number[1]) - 1] if number else lines[-1]
    if "\\" in line:
        return (
            "A backslash between double quotes starts an escape. Write a path with / in its place."
        )
    if re.search("[“”‘’]", line):
        return 'Use straight quotes, as in beam = "16 in".'
    if "Cannot" in str(error):
        return "Give each section and each key only once."
    if line.lstrip().startswith("["):
        return "A section's name stands alone in brackets, as in [hull]."
    if "=" not in line:
        return "Write each line as key = value, or start a remark with #."
    return 'A text, or a value with a unit, stands between straight quotes: beam = "16 in".'


def toml(text: str) -> Document:
    """Raises ValueError for whatever is not TOML, or is nested deeper than any case."""
    # tomllib takes time and memory as the square of a key's parts.
    if _DOTTED_KEY.search(text):
        raise ValueError("a key has over 30 dotted parts")
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("its brackets are nested too deeply") from None


def case_in(given: Mapping[str, object], folder: Path, title: str) -> CaseData:
    """Its files are named from `folder`, and `title` serves if it has none of its own."""
    document: Document = dict(given)
    if (version := document.get("format", FORMAT)) not in (FORMAT, str(FORMAT)):
        raise InputError(
            Field("format"),
            f" is {shown(version)}; this planing reads {FORMAT}.",
            remedy="Upgrade planing.",
        )
    for key in document:
        if key not in TOP_LEVEL:
            hint = misplaced(key) or suggestion(key, TOP_LEVEL)
            raise InputError(f"the key {shown(key)} is unknown.", remedy=hint)
    for key in ("title", "note"):
        if not isinstance(document.get(key, ""), str):
            raise InputError(
                Field(key), f" is {shown(document[key])}.", remedy="Give a text in quotes."
            )
    methods, leave_out = (_names(key, document.get(key)) for key in ("methods", "leave_out"))
    options, loadings = _tables("options", document), _tables("loadings", document)
    for own in options.values():
        if "tank" in own:
            own["tank"] = _tank(own["tank"], folder)
    if isinstance(hull_file := table("hull", document.get("hull", {})).get("file"), str):
        document["hull"] = document["hull"] | {"file": str(folder / user_path(hull_file))}
    return CaseData(
        title=document.get("title", title),
        note=" ".join(document.get("note", "").split()),
        sections={
            name: converted_section(name, table(name, document[name]))
            for name in SECTIONS
            if name in document
        },
        loadings={label: converted_loading(label, own) for label, own in loadings.items()},
        typed_units={
            place: unit
            for units in (
                *(typed_units(name, document.get(name, {})) for name in SECTIONS),
                *(loading_units(label, own) for label, own in loadings.items()),
            )
            for place, unit in units.items()
        },
        notes=tuple(
            each for name in SECTIONS for each in readings_in(name, document.get(name, {}))
        ),
        addons=_tables("addons", document),
        criteria=_tables("criteria", document),
        methods=methods,
        leave_out=tuple(leave_out or ()),
        known_boat=_known_boat(document["known_boat"], folder)
        if "known_boat" in document
        else None,
        options=options,
        tank=_tank(document["tank"], folder) if "tank" in document else None,
    )


def _tables(name: str, document: Document) -> dict[str, Document]:
    """Those under [name.LABEL], by their labels."""
    return {
        label: dict(table(f"{name}.{label}", given))
        for label, given in table(name, document.get(name, {})).items()
    }


def _names(key: str, given: object) -> list[str] | None:
    if given is None or (isinstance(given, list) and all(isinstance(each, str) for each in given)):
        return given
    raise InputError(
        Field(key),
        f" is {shown(given)}.",
        remedy="Give a list of names. A method's options go under [options.NAME].",
    )


def _known_boat(given: object, folder: Path) -> CaseData:
    sections = table("known_boat", given)
    with of_the_known_boat():
        for name in sections:
            if name not in OF_A_BOAT:
                raise InputError(
                    f"the section {shown(name)} is unknown.", remedy=suggestion(name, OF_A_BOAT)
                )
        return case_in(sections, folder, "")


def _tank(given: object, folder: Path) -> Document:
    arguments = {"file": given} if isinstance(given, str) else dict(table("tank", given))
    if "shipped" in arguments:
        return arguments
    if not isinstance(arguments.get("file"), str):
        raise InputError("[tank] names no file.", remedy='Add one, as in file = "runs.csv".')
    return arguments | {"file": folder / user_path(arguments["file"])}
