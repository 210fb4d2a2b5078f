"""Controls, as the script draws them. It sends back a control's "action", with the text in it."""

import math
import re

from ..._model.state import PARTS
from ..._model.values import Document
from .fields import TEXT, field_at
from .places import section_of
from .units import text_at, unit_at
from .work import Work

# A count of engines, a number and a unit; or feet and inches, which slide as feet.
_AMOUNT = re.compile(
    r"(?P<before>\d\s*[x×]\s*)?(?P<number>\d[\d,]{0,11}\.?\d{0,12})(?P<after>[^\d,:;]*)"
)
_FEET_AND_INCHES = re.compile(r"""(\d{1,3})\s*(?:ft|')[\s-]*(\d{1,2})\s*(?:in|")?""")
_NO_SLIDER = (TEXT, "as given", "switch", "whole", "names", "angles")
_COUNTS = ("count", "blades", "engines", "hulls", "propellers")
_FILES = ("hull.file", "tank.file")
_NAMED_IN_FULL = ("addons", "options", "loadings", "criteria", *PARTS)
_MOST_OF_A_NAME = 200


def field(place: str, work: Work) -> Document:
    own, unread = field_at(place), work.unread.get(place)
    text = text_at(place, work.values[place], work) if place in work.values else ""
    action = {"type": "type", "place": place}
    if own.choices:
        choices = [[each, each] for each in dict.fromkeys([*own.choices, text]) if each]
        empty = ["", f"{own.default} (usual)" if own.default else "not given"]
        return select(place, own.label, text, [empty, *choices], action) | {"help": own.help}
    control: Document = {
        "id": place,
        "type": "text",
        "label": own.label,
        "value": text,
        # Several groups in one view may have a length or an area.
        "spoken": own.name if section_of(place) in _NAMED_IN_FULL else own.label,
        "unit": unit_at(place, work),
        "help": own.help,
        "placeholder": own.default,
        "slider": slider(place, text),
        "action": action,
    }
    if unread is not None:
        answers = [
            button(each, action | {"text": each, "is_sure": True}) for each in unread.readings
        ]
        control |= {"value": unread.text, "error": unread.message, "buttons": answers}
    if place in _FILES and text in work.design.uploads:
        name = re.split(r"[/\\]", text)[-1][-_MOST_OF_A_NAME:]
        control["file"] = {"name": name, "id": work.design.uploads[text]}
    return control


def removable(place: str, work: Work) -> Document:
    """A field away from its group, which is known by its whole name."""
    name = field_at(place).name
    if place.startswith("loadings.") and work.values.get(place) == {}:
        name = f"The loading “{place.partition('.')[2]}”"
    remove = button("Remove", {"type": "type", "place": place, "text": ""})
    if isinstance(work.values.get(place), dict):
        if place.startswith(("addons.", "loadings.")):
            remove = button("Remove", {"type": "tick", "place": place, "text": "false"})
        return note(place, f"{name}.", remove)
    return field(place, work) | {"label": name, "spoken": name, "slider": None}


def slider(place: str, text: str) -> Document | None:
    """From half of a value to twice it, in about twenty steps to a hundred and fifty."""
    if field_at(place).kind in _NO_SLIDER or place.startswith(
        ("tank.", "measured.", "engine.known")
    ):
        return None
    if mixed := _FEET_AND_INCHES.fullmatch(text):
        text = f"{int(mixed[1]) + int(mixed[2]) / 12:.4g} ft"
    if place.endswith(_COUNTS) or (amount := _AMOUNT.fullmatch(text)) is None:
        return None
    number = float(amount["number"].replace(",", ""))
    step = 10.0 ** math.floor(math.log10((number or 10) / 15))
    least, most = (round(end / step) * step for end in (0.5 * number, 2 * (number or 5)))
    return {
        "min": f"{least:.6g}",
        "max": f"{most:.6g}",
        "step": f"{step:.6g}",
        "value": f"{number:.6g}",
        "before": amount["before"] or "",
        "after": amount["after"],
    }


def select(
    name: str, label: str, value: str, choices: list[list[str]], action: Document
) -> Document:
    """`choices` are pairs of a value and its words."""
    return {
        "id": name,
        "type": "select",
        "label": label,
        "value": value,
        "choices": choices,
        "action": action,
    }


def tick(place: str, label: str, help: str, *, is_ticked: bool) -> Document:
    return {
        "id": place,
        "type": "tick",
        "label": label,
        "help": help,
        "value": is_ticked,
        "action": {"type": "tick", "place": place},
    }


def note(name: str, text: str, *buttons: Document) -> Document:
    return {"id": name, "type": "note", "label": text, "buttons": list(buttons)}


def button(label: str, action: Document) -> Document:
    return {"label": label, "action": action}
