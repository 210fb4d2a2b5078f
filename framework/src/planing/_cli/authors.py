"""The commands about methods themselves: methods, check and new-plugin."""

import contextlib
import enum
import re
import string
import sys
import tempfile
from pathlib import Path
from typing import Annotated

import typer

import planing

from .._cases.selection import configured
from .._estimate.ensemble import LEAST_FAIR_TESTS
from .._files.writing import write, write_folder
from .._model.errors import InputError, PluginError, install_command, plural, shown
from .._model.shipped_runs import scored_runs
from .._model.tank_table import TankTable
from .._model.values import Document
from .._pages.bibtex import bibtex
from .._pages.methods import checks_output, methods_output
from .._pages.page import Output
from .._plugins.kinds import FORCE, PLUGIN_KINDS
from .._plugins.method import with_options
from .._plugins.registry import (
    Selection,
    attachment_faults,
    attachment_kind,
    attachments,
    plugin,
    run_each,
)
from .._records.record import on_unseen_series
from .._records.store import ships_with_planing, stored_form
from ..hooks._description import NAME_PATTERN
from . import flags as f
from .emit import emit, progress, say, tell

Name = Annotated[
    str | None,
    typer.Argument(
        help="One method, add-on, drive:NAME or criterion:NAME. By default, all.",
        show_default=False,
    ),
]
_TEMPLATE = Path(__file__).with_name("scaffolds")


def _installed() -> dict[str, planing.Method]:
    return attachments() | planing.methods()


def _faults() -> dict[str, str]:
    return attachment_faults() | planing.plugin_faults()


KindName = enum.StrEnum("KindName", {name: name for name in PLUGIN_KINDS})  # type: ignore[misc]
_USUAL_KIND = KindName(FORCE.name)


class Listing(enum.StrEnum):
    table = "table"
    json = "json"
    csv = "csv"
    bibtex = "bibtex"


def methods(
    name: Name = None,
    format: Annotated[
        Listing, typer.Option("--format", help="bibtex gives the citations alone.")
    ] = Listing.table,
) -> None:
    """Show each plugin's version, citation, options and range."""
    if format is Listing.bibtex:
        say(bibtex(_installed() if name is None else {name: plugin(name)}))
        for fault in _faults().values() if name is None else ():
            tell(fault)
        return

    def work() -> Output:
        if name is None:
            return methods_output(_installed(), _faults())
        return methods_output({name: plugin(name)}, {})

    emit(work, f.Presentation(f.Format(format.value)))


def check(
    name: Name = None,
    examples: Annotated[int, typer.Option(min=1, help="States drawn for each law.")] = 40,
    options: f.Options = None,
    tank: f.Tank = None,
    format: f.OutputFormat = f.Format.table,
    record: Annotated[
        bool,
        typer.Option("--record", help="If it passes, store its record, which earns it a vote."),
    ] = False,
) -> None:
    """Check plugins against the hook contract and the physics. Exit status 1 if one fails."""
    if record and (name is None or options or tank):
        raise InputError(
            "--record is for one method as it ships.", remedy="Name it, with no option or tank."
        )
    from hypothesis.configuration import set_hypothesis_home_dir

    given = f.method_options(options, name or "")
    runs = None if tank is None else planing.read_tank(tank)
    # Hypothesis would otherwise leave a cache in the user's folder.
    with (
        tempfile.TemporaryDirectory() as scratch,
        progress(),
        contextlib.redirect_stdout(sys.stderr),
    ):
        set_hypothesis_home_dir(scratch)
        from .. import testing

        try:
            reports, faults = run_each(
                _to_check(name, given, runs),
                lambda _, method: testing.check(method, examples=examples),
            )
        except PluginError as error:
            reports, faults = {}, {str(name): str(error)}
        set_hypothesis_home_dir(None)
    faults |= attachment_faults() if name is None else {}
    failed = [report.method for report in reports.values() if not report] + list(faults)
    summary = f"No check failed, in {len(reports)} {plural('plugin', len(reports))}."
    if failed:
        summary = f"Failed: {', '.join(failed)}."
    if format is f.Format.table:
        say("\n\n".join([*map(str, reports.values()), *faults.values(), summary]) + "\n")
    else:
        emit(lambda: checks_output(reports, faults), f.Presentation(format))
    if record and not failed:
        _store_record(planing.method(name))
    raise typer.Exit(1 if failed else 0)


def _store_record(method: planing.Method) -> None:
    record = on_unseen_series(method, scored_runs())
    if not record.has_a_fair_test():
        raise InputError(
            f"{method.name} answers no shipped run that it was not fitted to, so it has no record.",
            remedy=f"Users can still grant it a vote, with --vote {method.name}.",
        )
    path, text = stored_form(method, ours=ships_with_planing(method))
    write(path, text.encode())
    tell(f"Wrote {path}. Ship it with the plugin.")
    if (count := record.fair_tests_in_range()) < LEAST_FAIR_TESTS:
        tell(
            f"It has {count} runs in its range that it was not fitted to, and a vote takes "
            f"{LEAST_FAIR_TESTS}. It is a cross-check, and users can grant it one."
        )


def _to_check(name: str | None, options: dict[str, Document], runs: TankTable | None) -> Selection:
    if name is not None and attachment_kind(name) is not None:
        return [with_options(plugin(name), options.get(name, {}))]
    if name is not None:
        return configured([name], options, runs)
    chosen = configured([*planing.methods(), *planing.plugin_faults()], options, runs)
    return [*(chosen or ()), *attachments().values()]


def new_plugin(
    name: Annotated[
        str, typer.Argument(help="The method's name, such as my-method.", show_default=False)
    ],
    kind: Annotated[
        KindName,
        typer.Option(
            help="A method of forces, a whole-craft method, an add-on, a drive or a criterion."
        ),
    ] = _USUAL_KIND,
) -> None:
    """Write planing-NAME/, an installable plugin with a small working method and a test."""
    if not re.fullmatch(NAME_PATTERN, name) or len(name) > 40:
        raise InputError(
            f"The name is {shown(name)}.",
            remedy="Use up to 40 lower-case letters, digits and single hyphens, starting with a "
            "letter, such as my-method.",
        )
    folder, package = Path(f"planing-{name}"), "planing_" + name.replace("-", "_")
    if folder.exists() or folder.is_symlink():
        raise InputError(
            f"{folder} exists already, and is never overwritten.", remedy="Choose another name."
        )
    if name in (*_installed(), *_faults(), *planing.drives(), *planing.criteria()):
        raise InputError(
            f"A method named {name!r} is installed already.", remedy="Choose another name."
        )
    row = PLUGIN_KINDS[kind]
    words = {
        "name": name,
        "package": package,
        "group": f'"{row.group}"' if "." in row.group else row.group,
        "floor": row.since,
        "trial": row.trial.format(name=name),
        "cls": re.sub(r"[-_]", "", name.title()) + "Method",
    }
    files = {
        "pyproject.toml": "pyproject.toml",
        "README.md": "README.md",
        f"src/{package}/__init__.py": f"{kind}.py",
        "tests/test_method.py": "test_method.py",
    }
    texts = {
        target: (_TEMPLATE / f"{source}.txt").read_text("utf-8") for target, source in files.items()
    }
    write_folder(
        folder, {target: string.Template(t).substitute(words) for target, t in texts.items()}
    )
    print(folder)
    tell(f"Next: {install_command(f'-e ./{folder}')} && planing check {name}")
