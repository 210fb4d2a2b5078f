"""The flags that several commands share."""

import enum
import tomllib
from pathlib import Path
from typing import Annotated, Any

import typer

from .._errors import InputError, shown


class Format(enum.StrEnum):
    table = "table"
    json = "json"
    csv = "csv"


class Units(enum.StrEnum):
    si = "si"
    us = "us"


def text(help: str, *names: str, metavar: str = "VALUE") -> Any:
    return typer.Option(*names, help=help, metavar=metavar, show_default=False)


CaseFile = Annotated[Path | None, typer.Argument(help="A TOML case file.", show_default=False)]
Example = Annotated[
    str | None, text("A shipped case; `planing examples` lists them.", metavar="NAME")
]
Methods = Annotated[
    list[str] | None,
    text("Methods to run, separated by commas.", "--methods", "--method", metavar="NAMES"),
]
Options = Annotated[
    list[str] | None, text("An option of a method, as method.option=value.", "--option")
]
Settings = Annotated[
    list[str] | None, text("Any key of a case file, as section.key=value.", "--set")
]
Tank = Annotated[Path | None, text("Tank runs for the methods that take them.", metavar="FILE")]
Constants = Annotated[
    list[str] | None,
    text(
        'Given beside the tank file, as "beam=16 in". Also moment_point, sheet, decimal.',
        "--constant",
    ),
]
OutputFormat = Annotated[Format, typer.Option("--format", help="JSON is always in SI.")]
OutputUnits = Annotated[
    Units, typer.Option("--units", case_sensitive=False, help="Of tables, CSV and pictures.")
]
Report = Annotated[Path | None, text("Also write a self-contained HTML page.", metavar="FILE")]
Plot = Annotated[
    Path | None, text("Also write the main picture, as PNG, SVG or PDF.", metavar="FILE")
]
OutputFile = Annotated[Path | None, text("Write to this file.", "--output", "-o", metavar="FILE")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite an existing file.")]

Beam = Annotated[str | None, text('Between the chines, such as "16 in". A bare number is SI.')]
Deadrise = Annotated[str | None, text("In degrees.", "--deadrise", "--deadrise-deg")]
Trim = Annotated[str | None, text("Of the keel, in degrees.", "--trim", "--trim-deg")]
Speed = Annotated[
    str | None, text('"18 kn", a list "10, 20 kn", or start:stop:step as "10:40:5 kn".')
]
Load = Annotated[str | None, text('A force or a weight, such as "2 t".')]
WaterKind = Annotated[str | None, text("fresh or sea.", metavar="KIND")]
Density = Annotated[str | None, text("Of the water.")]
Viscosity = Annotated[str | None, text("Of the water; kinematic.")]
HeadWind = Annotated[str | None, text("A tail wind is negative.")]
Weight = Annotated[str | None, text("Of the whole seaplane.")]


def assignments(flag: str, given: list[str] | None) -> dict[str, Any]:
    """Each key=value. A value is read as in a case file, or else taken as text."""
    pairs = {}
    for item in given or []:
        key, equals, value = (part.strip() for part in item.partition("="))
        if not (key and equals):
            raise InputError(f"{flag} is {shown(item)}. Write it as name=value.")
        try:
            pairs[key] = tomllib.loads(f"value = {value}")["value"]
        except (ValueError, RecursionError):
            pairs[key] = value
        if not isinstance(pairs[key], float | int | list | str):  # such as 10:20:30 read as a time
            pairs[key] = value
    return pairs


def method_names(given: list[str] | None) -> list[str] | None:
    return (
        None if not given else [name for item in given for name in item.replace(",", " ").split()]
    )


def method_options(given: list[str] | None, only: str = "") -> dict[str, dict[str, Any]]:
    options: dict[str, dict[str, Any]] = {}
    for key, value in assignments("--option", given).items():
        method, _, name = key.rpartition(".")
        if not (method or only) or (only and method not in ("", only)):
            raise InputError(
                f"--option is {shown(key)}. Name its method, as {only or 'method'}.{name}=value."
            )
        options.setdefault(method or only, {})[name] = value
    return options


def tank_arguments(constants: list[str] | None, **more: str | None) -> dict[str, Any]:
    arguments = assignments("--constant", constants)
    for name, value in more.items():
        if value is not None and (name in arguments or f"{name}_deg" in arguments):
            raise InputError(f"{name} is given by both --{name} and --constant. Remove one.")
    arguments |= {name: value for name, value in more.items() if value is not None}
    if isinstance(point := arguments.get("moment_point"), str):
        arguments["moment_point"] = point.strip("()").split(",")
    if "sheet" in arguments:
        arguments["sheet"] = str(arguments["sheet"])
    return arguments
