"""The flags that several commands share."""

import enum
import inspect
from pathlib import Path
from typing import Annotated, TypeAlias

import attrs
import typer

from .._cases.addons import addon_settings
from .._cases.loading import toml
from .._cases.schema import SECTIONS
from .._files.reading import user_path
from .._model.errors import InputError, shown
from .._model.values import Document
from .groups import Group
from .naming import flags_for


class Format(enum.StrEnum):
    table = "table"
    json = "json"
    csv = "csv"


def text(help: str, *names: str, metavar: str = "VALUE") -> object:
    return typer.Option(*names, help=help, metavar=metavar, show_default=False)


def _expanded(path: Path | None) -> Path | None:
    return None if path is None else user_path(path)


# What was typed for each section.key.
Typed: TypeAlias = Document


def _type_of(place: str) -> object:
    section, _, key = place.partition(".")
    return bool | None if SECTIONS[section][key].kind == "switch" else str | None


def option_for(place: str) -> object:
    section, _, key = place.partition(".")
    flags, declared = flags_for(place), SECTIONS[section][key]
    if declared.kind == "switch":
        return typer.Option(*flags, help=declared.help, show_default=False)
    return text(declared.help, *flags)


Addons = Annotated[
    list[str] | None,
    text('As "flaps: chord=9 in, span=4 ft, angle=5". `planing methods` lists them.', "--addon"),
]


def case_keys(*places: str) -> Group:
    """Flags that set a case's keys. A bare section stands for all its keys that have a help."""
    every = [
        f"{section}.{name}"
        for section, _, key in (
            place.partition(".") for place in places if place in SECTIONS or "." in place
        )
        for name, each in SECTIONS[section].items()
        if name == key or (not key and each.help)
    ]
    flags = {place: Annotated[_type_of(place), option_for(place)] for place in every}
    parameters = [
        inspect.Parameter(
            place.replace(".", "__"),
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=annotation,
        )
        for place, annotation in (
            flags | {"addons": Addons} if "addons" in places else flags
        ).items()
    ]

    def typed(addons: list[str] | None = None, **given: str | None) -> Typed:
        found: Typed = {k.replace("__", "."): v for k, v in given.items() if v is not None}
        for each in addons or ():
            settings = addon_settings(each)
            if found.keys() & settings.keys():
                raise InputError(
                    f"--addon {shown(each)} is given twice.", remedy="Call the second one NAME-2."
                )
            found |= settings
        return found

    return Group(parameters, typed)


Example = Annotated[
    str | None, text("A shipped case; `planing examples` lists them.", metavar="NAME")
]
Options = Annotated[
    list[str] | None, text("An option of a method, as method.option=value.", "--option")
]
Constants = Annotated[
    list[str] | None,
    text(
        'Given beside the tank file, as "beam=16 in". Also moment_point, sheet and decimal.',
        "--constant",
    ),
]
Columns = Annotated[
    list[str] | None,
    text('What a column of the tank file holds, as "Fx=drag [kgf]" or "Fx=unused".', "--column"),
]
Tank = Annotated[Path | None, text("Tank runs for the methods that take them.", metavar="FILE")]
OutputFormat = Annotated[Format, typer.Option("--format", help="JSON is always in SI.")]
OutputUnits = Annotated[
    str | None,
    text(
        'si or us, and any single units, as in "us, mph" or km/h. By default, tables follow what '
        "you typed and CSV is SI.",
        "--units",
        metavar="UNITS",
    ),
]
Force = Annotated[bool, typer.Option("--force", help="Overwrite an existing file.")]


@attrs.frozen
class CaseSource:
    case: Annotated[
        Path | None, typer.Argument(help="A TOML case file, or a hull file.", show_default=False)
    ] = None
    example: Example = None
    settings: Annotated[
        list[str] | None, text("Any key of a case file, as section.key=value.", "--set")
    ] = None


@attrs.frozen
class MethodChoice:
    methods: Annotated[
        list[str] | None,
        text("Methods to run, separated by commas.", "--methods", "--method", metavar="NAMES"),
    ] = None
    options: Options = None

    @property
    def names(self) -> list[str] | None:
        names = [name for item in self.methods or () for name in item.replace(",", " ").split()]
        return names if self.methods else None


@attrs.frozen
class EstimateChoice:
    no_correction: Annotated[
        bool,
        typer.Option("--no-correction", help="Leave the tanks' correction out of the estimate."),
    ] = False
    votes: Annotated[
        list[str] | None,
        text(
            "Give a vote in the estimate to a plugin that has no record.", "--vote", metavar="NAME"
        ),
    ] = None

    @property
    def settings(self) -> Document:
        """As under [estimate]."""
        settings: Document = {"votes": self.votes} if self.votes else {}
        return settings | {"correction": False} if self.no_correction else settings


@attrs.frozen
class TankChoice:
    tank: Tank = None
    constants: Constants = None
    columns: Columns = None


@attrs.frozen
class TankConstants:
    """What holds for every run of a tank file."""

    beam: Annotated[str | None, option_for("hull.beam")] = None
    deadrise: Annotated[str | None, option_for("hull.deadrise_deg")] = None
    constants: Constants = None
    columns: Columns = None

    @property
    def arguments(self) -> Document:
        return tank_arguments(self.constants, self.columns, beam=self.beam, deadrise=self.deadrise)


@attrs.frozen
class Presentation:
    format: OutputFormat = Format.table
    units: OutputUnits = None
    details: Annotated[
        bool, typer.Option("--details", help="Also print every method, limit and source.")
    ] = False
    report: Annotated[
        Path | None, text("Also write a self-contained HTML page.", metavar="FILE")
    ] = attrs.field(default=None, converter=_expanded)
    plot: Annotated[
        Path | None, text("Also write the main picture, as PNG, SVG or PDF.", metavar="FILE")
    ] = attrs.field(default=None, converter=_expanded)
    force: Force = False

    @property
    def files(self) -> dict[str, Path]:
        """Those that are asked for, by their flags."""
        named = {"--report": self.report, "--plot": self.plot}
        return {flag: path for flag, path in named.items() if path is not None}


@attrs.frozen
class PresentationWithAMap(Presentation):
    map: Annotated[
        Path | None,
        text("Also write a map of where the methods disagree, over two inputs.", metavar="FILE"),
    ] = attrs.field(default=None, converter=_expanded)

    @property
    def files(self) -> dict[str, Path]:
        return super().files | ({} if self.map is None else {"--map": self.map})


@attrs.frozen
class PresentationWithACase(Presentation):
    save_case: Annotated[
        Path | None,
        text("Also write the case as it was sized, for the other commands.", metavar="FILE"),
    ] = attrs.field(default=None, converter=_expanded)

    @property
    def files(self) -> dict[str, Path]:
        return super().files | ({} if self.save_case is None else {"--save-case": self.save_case})


@attrs.frozen
class Destination:
    output: Annotated[
        Path | None, text("Write to this file.", "--output", "-o", metavar="FILE")
    ] = attrs.field(default=None, converter=_expanded)
    force: Force = False


def assignments(flag: str, given: list[str] | None) -> Document:
    """Each key=value. A value is read as in a case file, or else taken as text."""
    pairs = {}
    for item in given or []:
        key, equals, value = (part.strip() for part in item.partition("="))
        if not (key and equals):
            raise InputError(f"{flag} is {shown(item)}.", remedy="Write it as name=value.")
        try:
            pairs[key] = toml(f"value = {value}")["value"]
        except ValueError:
            pairs[key] = value
        if not isinstance(pairs[key], float | int | list | str):  # such as 10:20:30 read as a time
            pairs[key] = value
    return pairs


def method_options(given: list[str] | None, only: str = "") -> dict[str, Document]:
    options: dict[str, Document] = {}
    for key, value in assignments("--option", given).items():
        method, _, name = key.rpartition(".")
        if not (method or only) or (only and method not in ("", only)):
            raise InputError(
                f"--option is {shown(key)}.",
                remedy=f"Name its method, as {only or 'method'}.{name}=value.",
            )
        options.setdefault(method or only, {})[name] = value
    return options


def tank_arguments(
    constants: list[str] | None, columns: list[str] | None, **more: str | None
) -> Document:
    arguments = assignments("--constant", constants)
    for name, value in more.items():
        if value is not None and (name in arguments or f"{name}_deg" in arguments):
            raise InputError(
                f"{name} is given by both --{name} and --constant.", remedy="Remove one."
            )
    arguments |= {name: value for name, value in more.items() if value is not None}
    if isinstance(point := arguments.get("moment_point"), str):
        arguments["moment_point"] = point.strip("()").split(",")
    if columns:
        arguments["columns"] = assignments("--column", columns)
    if "sheet" in arguments:
        arguments["sheet"] = str(arguments["sheet"])
    return arguments
