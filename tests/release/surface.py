"""What a release promises: its public names, signatures, flags, routes, and JSON and CSV keys.

With a release installed, `PYTHONPATH=.. python surface.py FOLDER` records it.
"""

import contextlib
import importlib
import inspect
import io
import json
import pkgutil
import shlex
import sys
from pathlib import Path

import attrs
import typer.main
from serving import asked, serving

import planing
from planing._cli import app, run

FRAMEWORK = [
    "planing",
    *(f"planing.{m}" for m in ("hooks", "fairing", "physics", "plots", "testing")),
]
# Classes that users meet as results, although no module exports them.
RESULTS = (
    "BandScore", "ByQuantity", "Hump", "PorpoisingMargin", "Response", "Runout", "Score",
    "TakeoffRun", "Touchdown", "WaveValidation", "SeriesScore", "ChangeScore", "TrialFuel",
)  # fmt: skip
SIX = "--methods dtmb,gott,savitsky,schroeder,sokolov,steiner"
COMMANDS = [
    f"compare --example fridsma-b {SIX}",
    "compare --example towed-float --methods savitsky --speed '20, 30 kn'",
    "compare --example savitsky-1964 --methods savitsky",
    "sweep --example floatplane --methods savitsky --speed '20:40:10 kn'",
    "takeoff --example floatplane --methods steiner",
    "landing --example floatplane",
    "validate --methods savitsky",
    "methods",
    "tank reduce --method dtmb",
    "tank reduce --method gott",
    "tank reduce --method schroeder",
    "compare --example patrol-boat --methods savitsky,radojcic,strip",
    "sweep --example runabout --methods savitsky --speed '20, 30 kn' --lcg '1.9, 2.1'",
    "speed --example runabout --methods savitsky",
    "hull --example patrol-boat",
    "waves --example patrol-boat --encounters 20",
    "validate --methods savitsky,brown",
    "validate --waves --methods head-seas",
    "check savitsky --examples 1",
    "speed --example outboard --methods savitsky",
    "cruise --example outboard --methods savitsky",
    "compare --example runabout --methods savitsky",
    "hull --example sport-cruiser",
    "validate --trials",
]


def parameters(function):
    def default(value):
        simple = value is None or isinstance(value, bool | int | float | str | tuple)
        return "required" if value is inspect.Parameter.empty else repr(value) if simple else "..."

    found = inspect.signature(function).parameters.values()
    return [f"{each.name} {each.kind.name} {default(each.default)}" for each in found]


def described(name, thing):
    """Each dotted name under `thing`, with its parameters if it can be called."""
    if inspect.isfunction(thing):
        return {name: parameters(thing)}
    if not inspect.isclass(thing) or issubclass(thing, Exception):
        return {name: []}
    found = {name: parameters(thing) if attrs.has(thing) else []}
    members = {*dir(thing), *(attrs.fields_dict(thing) if attrs.has(thing) else ())}
    for member in sorted(each for each in members if not each.startswith("_")):
        value = getattr(thing, member, None)
        written = inspect.isfunction(value) or inspect.ismethod(value)
        found[f"{name}.{member}"] = parameters(value) if written else []
    return found


def names():
    found = {}
    for module in map(importlib.import_module, FRAMEWORK):
        for name in module.__all__:
            found |= described(f"{module.__name__}.{name}", getattr(module, name))
    for module in [m for name, m in sys.modules.items() if name.startswith("planing._")]:
        for name in set(RESULTS) & set(vars(module)):
            members = described(name, getattr(module, name))
            found |= members | {name: []}
    for method in [*(planing.methods() | planing.addons()).values(), *planing.drives().values()]:
        package = importlib.import_module(type(method.plugin).__module__.partition(".")[0])
        for each in pkgutil.iter_modules(package.__path__, f"{package.__name__}."):
            if each.name.endswith((".equations", ".method", ".table")):
                for name, thing in vars(importlib.import_module(each.name)).items():
                    if name[0] != "_" and getattr(thing, "__module__", "") == each.name:
                        found |= described(f"{each.name}.{name}", thing)
    return found


def flags(command=None, path="planing"):
    command = command or typer.main.get_command(app)
    found = {path: sorted(flag for each in command.params for flag in each.opts if flag[0] == "-")}
    for name, each in getattr(command, "commands", {}).items():
        found |= flags(each, f"{path} {name}")
    return found


def printed(line):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
        run(shlex.split(line))
    return out.getvalue()


def keys(data, prefix=""):
    if isinstance(data, dict):
        return {prefix}.union(*(keys(value, f"{prefix}/{key}") for key, value in data.items()))
    if isinstance(data, list):
        return {prefix}.union(*(keys(each, prefix) for each in data if isinstance(each, dict)))
    return {prefix}


def empty_lists(data, prefix=""):
    """The paths under which an answer happens to have no items, and so shows no keys."""
    if isinstance(data, dict):
        return [p for key, value in data.items() for p in empty_lists(value, f"{prefix}/{key}")]
    return [f"{prefix}/"] if data == [] else []


def outputs(line):
    every = keys(json.loads(printed(f"{line} --format json")))
    # The methods of one result have the same keys, so one of them stands for all.
    repeated = ("/dtmb/", "/gott/", "/schroeder/", "/sokolov/")
    return {
        "json": sorted(k for k in every if "/options/" in k or not any(r in k for r in repeated)),
        "csv": printed(f"{line} --format csv").partition("\n")[0].split(","),
    }


BOAT = {
    "methods": ["savitsky"],
    "hull": {"length": "19 ft", "overall_beam": "8 ft"},
    "state": {"load": "3000 lb", "speed": "25 kn"},
    "engine": {"power": "150 hp", "drive": "outboard", "fuel_capacity": "40 gal"},
}
REQUESTS = {
    "/api/speed": BOAT,
    "/api/cruise?format=page&units=us": BOAT,
    "/api/compare?units=parsecs+per+fortnight": BOAT,
    "/api/hull": BOAT | {"hull": {"beam": "2 kg"}},
    "/api/page/answer": BOAT,
    "/api/page/curves": BOAT,
    "/api/page/form": None,
    "/api/examples/outboard": None,
    "/api/tickets/none": None,
    "/api/uploads?name=runs.csv": "speed,load,trim\n1,2,3",
    "/api/from-toml": 'title = "Mine"',
}


def routes():
    """Each route's parameters; and for some requests, the status and keys of the answer."""
    with serving() as address:
        found = {
            f"{verb} {path}": [each["name"] for each in route.get("parameters", [])]
            for path, verbs in asked(address, "/openapi.json")[1]["paths"].items()
            for verb, route in verbs.items()
        }
        for path, body in REQUESTS.items():
            status, data = asked(address, path, body)
            found[path] = [str(status), *sorted(keys(data))]
    return found


if __name__ == "__main__":
    surface = {"names": names(), "flags": flags(), "outputs": {c: outputs(c) for c in COMMANDS}}
    surface["routes"] = routes()
    for part, found in surface.items():
        lines = ",\n".join(f"{json.dumps(k)}: {json.dumps(v)}" for k, v in sorted(found.items()))
        Path(sys.argv[1], f"{part}.json").write_text(f"{{\n{lines}\n}}\n", "utf-8")
