"""What a row of the table declares, and how any study is run on a case."""

import contextlib
from collections.abc import Callable, Iterator, Mapping
from typing import Generic, TypeVar

import attrs

from .._cases.data import CaseData
from .._cases.preparation import sections_in, units_of, with_a_usual_boat, with_what_goes_unread
from .._cases.schema import SECTIONS, key_for
from .._files.units.typed import as_asked
from .._model.display import Units, as_typed_error
from .._model.errors import InputError, placed
from .._model.state import PARTS
from .._model.values import Document
from .._pages.page import Output

Result = TypeVar("Result")


@attrs.frozen(kw_only=True)
class WorkLimit:
    """The most that one request to the workbench may ask. The command has no such limit.

    Attributes:
        points: of its longest list; or, if its lists `make_a_grid`, of them all.
        encounters: the waves that one point meets, if the study has any.
    """

    points: int = 1000
    make_a_grid: bool = False
    encounters: Callable[[CaseData], int] | None = None


@attrs.frozen(kw_only=True)
class Reader:
    """How a command reads a case.

    Attributes:
        reads: the sections, or single keys, of a case. "estimate" brings the methods and runs.
        reads_of: those of them that it reads in one case, if that depends on the craft.
        assume: supplies whatever the case lacks, with a notice of each.
        of_a_drawing: it answers in the unit of the hull's file, even if that is mm.
    """

    reads: tuple[str, ...]
    assume: Callable[[CaseData], CaseData] = with_a_usual_boat
    of_a_drawing: bool = False
    reads_of: Callable[[CaseData], tuple[str, ...]] | None = None

    @property
    def sections(self) -> list[str]:
        return sections_in(self.reads)

    def resolved(self, case: CaseData, units: str | Units | None = None) -> CaseData:
        """With all that is assumed before any solving. `units` are those asked for."""
        reads = self.reads if self.reads_of is None else self.reads_of(case)
        if not isinstance(units, Units):
            with self.naming_its_fields(case):
                typed = units_of(case, reads, of_a_drawing=self.of_a_drawing)
            units = as_asked(units, typed)
        case = attrs.evolve(case, reads=reads, units=units)
        with self.naming_its_fields(case):
            return self.assume(with_what_goes_unread(case))

    @contextlib.contextmanager
    def naming_its_fields(self, case: CaseData) -> Iterator[None]:
        """Give bad input its place in the case, and quote its numbers as they were typed."""
        try:
            yield
        except InputError as error:
            placed(error, self.place_of)
            raise as_typed_error(error, self._as_typed(case)) from None

    def _as_typed(self, case: CaseData) -> Units:
        if case.units.by_name:
            return case.units
        try:
            return units_of(case, self.reads, of_a_drawing=self.of_a_drawing)
        except InputError:  # the hull's file is what failed
            return Units()

    def place_of(self, argument: str) -> str:
        """That of the first key of this name that it reads; or the name, if there is none."""
        for section in sorted(self.sections, key=lambda each: each in PARTS):
            key = key_for(section, argument) if section in SECTIONS else None
            if key is not None and {section, f"{section}.{key}"} & set(self.reads):
                return f"{section}.{key}"
        return argument


@attrs.frozen(kw_only=True)
class Study(Reader, Generic[Result]):
    """One row. The command, the route and any view of the workbench follow from it.

    Attributes:
        name: that of its command and its route.
        summary: its line in the help.
        flags: those of its `reads` that have flags; by default, all.
        rows: flags that give rows of its table, and so are lists even when one value is typed.
        solve: runs it on the case that `assume` gave.
        output: its page, JSON and CSV.
        limit: on a request to the workbench.
        view: the title of its view in the workbench, if it has one.
        key: what the workbench keeps that view under; by default, its name.
        has_a_map: its page may have one, which its command writes with --map.
        saves_a_case: its output has one, which its command writes with --save-case.
        example: for the HTTP interface's description: a shipped case's name, or a case.
        keys: for the same, what each key of its JSON holds.
    """

    name: str
    summary: str
    flags: tuple[str, ...] = attrs.field(
        default=attrs.Factory(lambda row: row.reads, takes_self=True)
    )
    rows: tuple[str, ...] = ()
    solve: Callable[[CaseData], Result]
    output: Callable[[Result, CaseData], Output]
    limit: WorkLimit = WorkLimit()
    view: str = ""
    key: str = attrs.field(default=attrs.Factory(lambda row: row.name, takes_self=True))
    has_a_map: bool = False
    saves_a_case: bool = False
    example: str | Document = "outboard"
    keys: Mapping[str, str] = attrs.field(factory=dict)

    def run(self, case: CaseData, units: str | None = None) -> Result:
        """The result, with the case's notices among its own."""
        return self.solved(self.resolved(case, units))

    def solved(self, resolved: CaseData) -> Result:
        with self.naming_its_fields(resolved):
            return self.solve(resolved)

    @contextlib.contextmanager
    def shown(self, case: CaseData, units: str | None = None) -> Iterator[tuple[Output, CaseData]]:
        """Its output and the resolved case. Much is worked out only as the output is written."""
        resolved = self.resolved(case, units)
        with self.naming_its_fields(resolved):
            yield self.output(self.solve(resolved), resolved), resolved
