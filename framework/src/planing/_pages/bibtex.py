"""The plugins' citations as BibTeX.

A plugin gives its citation as a sentence. One in the usual form, "A. Author and B. Author, Title,
Where it appeared, year", is taken apart into fields. Any other is kept whole, as a note.
"""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .._plugins.method import Method

_PERSON = r"(?:[A-Z]\.[ -]?)+ (?:(?:van|von|de|der|la) )*[^\W\d][\w-]+"
_WORK = re.compile(
    rf"(?P<authors>{_PERSON}(?:(?:, | and |, and ){_PERSON})*), "
    r"(?P<rest>[^;]+?), (?P<year>1[89]\d\d|20\d\d)\b"
)
_IN_A_JOURNAL = re.compile(
    r"(?P<title>.+), (?P<journal>[^,]+?) (?P<volume>\d+)(?:\((?P<number>\d+)\))?, "
    r"(?P<pages>\d+[-–]\d+)"
)
_NUMBERED_REPORT = re.compile(
    r"(?P<title>.+), (?P<institution>[^,]+?)(?: (?P<type>Report|TM|TN))? (?P<number>\S*\d\S*)"
)
_OF_A_UNIVERSITY = re.compile(r"(?P<title>.+), (?P<university>[^,]*University[^,]*)")
_SERIES = {"TM": "Technical Memorandum", "TN": "Technical Note"}
_ESCAPES = {
    **{character: f"\\{character}" for character in "&%$#_"},
    "\\": r"\textbackslash{}",
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
}
_ACCENTS = {"\u0308": '"', "\u0301": "'", "\u0300": "`", "\u0302": "^", "\u030c": "v "}


class _Entry(NamedTuple):
    kind: str
    key: str
    fields: dict[str, str]


def bibtex(plugins: Mapping[str, Method]) -> str:
    """Each work once, under a line that names the plugins that cite it."""
    cited: dict[tuple[str, str], tuple[_Entry, list[str]]] = {}
    for label, plugin in plugins.items():
        for entry in _entries(plugin):
            same_work = entry.key, entry.fields["title"]
            first, labels = cited.setdefault(same_work, (entry, []))
            if len(entry.fields) > len(first.fields):
                cited[same_work] = entry, labels
            labels.append(f"{label} {plugin.version}")
    keys: list[str] = []
    texts = []
    for entry, labels in cited.values():
        key = entry.key + (f"-{keys.count(entry.key) + 1}" if entry.key in keys else "")
        keys.append(entry.key)
        lines = "".join(f"  {name} = {{{_tex(name, v)}}},\n" for name, v in entry.fields.items())
        # BibTeX has no comments. It passes over text between entries, but for an @.
        users = " ".join(", ".join(labels).replace("@", "").split())
        texts.append(f"% {users}\n@{entry.kind}{{{key},\n{lines}}}\n")
    return "\n".join(texts)


def _entries(plugin: Method) -> Iterator[_Entry]:
    citation = " ".join(plugin.description.citation.split())
    works = list(_WORK.finditer(citation))
    for work in works:
        authors = re.findall(_PERSON, work["authors"])
        kind, fields = _where_it_appeared(work["rest"])
        surname = unicodedata.normalize("NFKD", authors[0].split()[-1].lower())
        key = re.sub("[^a-z]", "", surname) + work["year"]
        yield _Entry(kind, key, {"author": " and ".join(authors), **fields, "year": work["year"]})
    rests_on_the_user = all(each.basis == "given" for each in plugin.description.provenance)
    if not works and citation and not rests_on_the_user:
        title = f"The planing plugin {plugin.name}"
        yield _Entry("misc", f"planing-{plugin.name}", {"title": title, "note": citation})


def _where_it_appeared(text: str) -> tuple[str, dict[str, str]]:
    """The kind of entry, and its fields from the title on."""
    if article := _IN_A_JOURNAL.fullmatch(text):
        fields = {name: value for name, value in article.groupdict().items() if value}
        return "article", fields | {"pages": re.sub("[-–]", "--", article["pages"])}
    if report := _NUMBERED_REPORT.fullmatch(text):
        fields = {name: value for name, value in report.groupdict().items() if value}
        if report["type"] in _SERIES:
            fields["type"] = _SERIES[report["type"]]
        if wider := _OF_A_UNIVERSITY.fullmatch(report["title"]):
            fields["title"] = wider["title"]
            fields["institution"] = f"{wider['university']}, {report['institution']}"
        return "techreport", fields
    title, _, publisher = text.rpartition(", ")
    if title and publisher.endswith("Press"):
        return "book", {"title": title, "publisher": publisher}
    return "misc", {"title": text}


def _tex(field: str, text: str) -> str:
    escaped = unicodedata.normalize("NFD", "".join(_ESCAPES.get(each, each) for each in text))
    accented = re.sub(
        f"([A-Za-z])([{''.join(_ACCENTS)}])", lambda m: f"{{\\{_ACCENTS[m[2]]}{m[1]}}}", escaped
    )
    text = unicodedata.normalize("NFC", accented)
    # Braces keep a title's capitals.
    return f"{{{text}}}" if field == "title" else text
