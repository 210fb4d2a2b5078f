"""`planing methods` and `planing check`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from .._model.display import listed, with_note
from .._model.plain import document, plain
from .._model.values import Document
from .._plugins.citation import method_document, versions
from .._plugins.kinds import PLUGIN_KINDS
from .._plugins.method import Method, declared_options
from .._solver.broken_limit import ON_THE_HULL
from ..hooks import Column, Limit, Table
from .page import Cautions, Output, Page, Section

if TYPE_CHECKING:
    from ..testing import CheckReport


def limit_sentence(limit: Limit) -> str:
    return f"{limit.label}: {limit.bounds} ({limit.source}). Otherwise {consequence(limit)}."


def consequence(limit: Limit) -> str:
    if limit.remedy:
        return f"not applicable: {limit.why}"
    if limit.only:
        names = [name.removesuffix("_deg").replace("_", " ") for name in limit.only]
        return f"flagged in {listed(names)}: {limit.why}"
    return f"flagged: {limit.why}"


def methods_output(methods: Mapping[str, Method], faults: Mapping[str, str]) -> Output:
    def page() -> Page:
        sections = [
            Section(f"{name} {each.version}", _sentences(each)) for name, each in methods.items()
        ]
        sections.append(Section("Every method", [f"Range of {limit_sentence(ON_THE_HULL)}"]))
        sections.append(Section("Plugins that could not be used", list(faults.values())))
        note = "" if methods else "None is installed. Install a plugin, such as ./plugins/savitsky."
        return Page(title="Methods", answer=[note], sections=sections)

    def data() -> Document:
        listings: dict[str, Document] = {kind.listed_under: {} for kind in PLUGIN_KINDS.values()}
        for label, each in methods.items():
            kind = PLUGIN_KINDS[each.kind]
            listings[kind.listed_under][label.removeprefix(kind.prefix)] = _document(each)
        return {"versions": versions(methods.values()), **listings, "faults": dict(faults)}

    def csv() -> Table:
        names = ("method", "version", "quantity", "bounds", "source", "why", "citation")
        rows = [
            [
                name,
                each.version,
                *(getattr(limit, field, "") for field in names[2:-1]),
                each.description.citation,
            ]
            for name, each in methods.items()
            for limit in each.limits or [None]
        ]
        return Table("", list(map(Column, names)), rows)

    return Output(page, data, csv, lambda: Cautions(warnings=list(faults.values())))


def checks_output(reports: Mapping[str, "CheckReport"], faults: Mapping[str, str]) -> Output:
    """`planing check` for programs."""
    fields = ("name", "status", "law", "detail")

    def data() -> Document:
        checks = {
            label: [plain({f: getattr(r, f) for f in (*fields, "state")}) for r in report.results]
            for label, report in reports.items()
        }
        passed = all(reports.values()) and not faults
        return {
            "versions": versions([]),
            "passed": passed,
            "checks": checks,
            "faults": dict(faults),
        }

    def csv() -> Table:
        rows = [
            [label, *(getattr(result, field) for field in fields)]
            for label, report in reports.items()
            for result in report.results
        ]
        return Table("", list(map(Column, ("method", *fields))), rows)

    return Output(
        lambda: Page(title="Checks"), data, csv, lambda: Cautions(warnings=list(faults.values()))
    )


def _sentences(method: Method) -> list[str]:
    description = method.description
    kind = PLUGIN_KINDS[method.kind].use
    if description.needs:
        kind += f" It needs the hull's {listed(list(description.needs))}."
    sentences = [description.summary, kind, description.citation, description.unavailable]
    if description.runs is not None:
        sentences.append(f"Built from {description.runs.title}.")
    for name, option in declared_options(method.plugin).items():
        default = "" if option.default is None else f" Default: {str(option.default).lower()}."
        if option.kind is None:
            title = with_note(f"Option {name}", option.allowed)
        else:
            title = with_note(f"Parameter {name}", "needed" if option.required else "")
        sentences.append(f"{title}. {option.help}{default}")
    sentences += [f"Range of {limit_sentence(limit)}" for limit in method.limits]
    sentences += [
        f"Exempt from {name}: {reason}" for name, reason in description.exemptions.items()
    ]
    return list(filter(None, sentences))


def _document(method: Method) -> Document:
    description = method.description
    fields = (
        "quantity",
        "label",
        "low",
        "high",
        "near",
        "tolerance",
        "bounds",
        "source",
        "why",
        "remedy",
    )
    own = {
        "summary": description.summary,
        "kind": method.kind,
        "needs": description.needs,
        "works_in": description.works_in,
        "runs": description.runs,
        "option_help": {name: each.help for name, each in declared_options(method.plugin).items()},
        "limits": [{field: getattr(limit, field) for field in fields} for limit in method.limits],
        "exemptions": description.exemptions,
    }
    return method_document(method) | document(own)
