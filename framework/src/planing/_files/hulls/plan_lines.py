"""Which of a plan's lines and measures a heading names, and which of them are read."""

import re

from ..._model.errors import InputError
from ..sheets.grid import Cell, Row
from ..sheets.vocabulary import Vocabulary
from ..units.names import measures
from .loft_notation import LOFTSMANS
from .title import first_found, unit_in

_CENTER_LINE = r"(?:cent(?:er|re)[\s-]*line|\bc[./]?l\b\.?)"
_OFF_CENTER = rf"(?:from|off) (?:the )?(?:{_CENTER_LINE}|cent\w+)|{_CENTER_LINE} to\b"
_MEASURES = {
    "half-breadth": rf"half[\s_-]*(breadth|beam|width)|\boffset$|\bh\.?b\b|{_OFF_CENTER}",
    "width": r"\b(widths|breadths)\b",
    "depth": r"depth|below",
    "height": r"height|\bhts?\b|above",
}
_LINES = {
    "chine": r"chine|knuckle",
    "keel": rf"keel|fairbody|profile|rabbet|{_CENTER_LINE}|\bbottom$",
}
# Of several lines of one kind, that which bounds the planing bottom.
_BEST = {"chine": (r"outer|outside|upper", r"chine"), "keel": (r"rabbet", r"fairbody")}
_WATERLINE = re.compile(r"\b([ld]\.?)?w\.?l\b|water\s?line", re.IGNORECASE)


def measure_in(text: str) -> str:
    return first_found(_MEASURES, text)


def line_in(text: str) -> str:
    return first_found(_LINES, re.sub(_OFF_CENTER, "", text, flags=re.IGNORECASE))


def _is_vertical(heading: str) -> bool:
    return bool(line_in(heading)) and measure_in(heading) in ("height", "depth")


def with_a_plain_unit(cell: Cell) -> str:
    return re.sub(rf"[\[(]?{LOFTSMANS}[\])]?", "[ft]", str(cell), flags=re.IGNORECASE)


def in_our_words(cell: Cell, vocabulary: Vocabulary) -> Cell:
    text = with_a_plain_unit(cell)
    line, measure = line_in(text), measure_in(text)
    if vocabulary.header(text).column or not (line and measure):
        return text
    if line == "keel" and measure in ("half-breadth", "width"):
        return text
    bracketed = [
        each for each in re.findall(r"[\[(]([^\])]*)", text) if measures(each or "?", "length")
    ]
    unit = bracketed[0] if bracketed else unit_in(text)
    return f"{line} {measure} [{unit}]" if unit else f"{line} {measure}"


def chosen(headings: list[Cell], vocabulary: Vocabulary, doubts: list[str]) -> list[Cell]:
    """Each in our words. Where two would be the same, only the one that suits is."""
    ours = [in_our_words(cell, vocabulary) for cell in headings]
    for name in dict.fromkeys(ours):
        rivals = [place for place, each in enumerate(ours) if each == name]
        line = line_in(str(name))
        if len(rivals) < 2 or not line:
            continue
        for words in _BEST[line]:
            best = [place for place in rivals if re.search(words, str(headings[place]), re.I)]
            if len(best) == 1:
                for place in set(rivals) - set(best):
                    ours[place] = f"{headings[place]}, a second line"
                if line == "chine" and measure_in(str(name)) in ("half-breadth", "width"):
                    doubts.append(f"Of its chines, the beam is from {headings[best[0]]!r}.")
                break
    return ours


def with_a_flat_bottom(
    headings: list[Cell], body: list[Row], doubts: list[str]
) -> tuple[list[Cell], list[Row]]:
    """A skiff's plans have one line for the bottom's edge, and none for a keel."""
    texts = [str(each) for each in headings]
    lines = {line_in(text) for text in texts} - {""}
    if lines and all(text.lower().endswith("bottom") for text in filter(line_in, texts)):
        texts = [re.sub("bottom$", "chine", text, flags=re.IGNORECASE) for text in texts]
    elif lines != {"chine"} or not any("sheer" in text.lower() for text in texts):
        return headings, body
    for place, text in enumerate(texts):
        if _is_vertical(text):
            doubts.append("It has no line for a keel, so the bottom is taken as flat across.")
            keel = re.sub(_LINES["chine"], "keel", text, flags=re.IGNORECASE)
            return [keel, *texts], [(n, [*cells[place : place + 1], *cells]) for n, cells in body]
    return headings, body


def from_one_waterline(
    headings: list[Cell], body: list[Row], vocabulary: Vocabulary
) -> tuple[list[Cell], list[Row]]:
    """Where the keel and chine are both measured from the waterline, make both heights."""
    places = [
        place
        for place, text in enumerate(map(str, headings))
        if _is_vertical(text) and _WATERLINE.search(text) and not vocabulary.header(text).column
    ]
    texts = [str(headings[place]) for place in places]
    cells = [row[place] for _, row in body for place in places if place < len(row)]
    has_signs = any(re.match(r"\s*[-−]\d", str(cell)) for cell in cells)
    has_sides = re.search("above|below|depth", " ".join(texts), re.IGNORECASE)
    if texts and not (has_signs or has_sides):
        raise InputError(
            "its heights are from the waterline, and do not say on which side of it they lie.",
            remedy="Put a minus before each that is below it.",
        )
    others = [str(each) for each in headings if _is_vertical(str(each)) and str(each) not in texts]
    if texts and {line_in(each) for each in others} - {line_in(each) for each in texts}:
        raise InputError(
            "one of its keel and chine is measured from the waterline, and the other is not.",
            remedy="Give both from the same line.",
        )
    depths = [place for place in places if measure_in(str(headings[place])) == "depth"]
    if len(depths) == len(places):
        return headings, body

    def turned(place: int, cell: Cell) -> Cell:
        if place not in depths or not re.search(r"\d", text := str(cell).strip()):
            return cell
        return text[1:] if text[0] in "-−" else f"-{text.lstrip('+')}"

    headings = [
        re.sub("below|depths?", "above", str(text), flags=re.IGNORECASE)
        if place in depths
        else text
        for place, text in enumerate(headings)
    ]
    return headings, [(n, [turned(*each) for each in enumerate(row)]) for n, row in body]
