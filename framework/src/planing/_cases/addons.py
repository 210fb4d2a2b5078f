"""Add-ons and criteria, as a case file or a flag gives them."""

import re

import numpy as np

from .._files.units.ranges import values
from .._model.errors import Field, InputError, in_section, shown, suggestion
from .._model.values import Document
from .._plugins.addon import Addon
from .._plugins.method import Method, declared_options
from .._plugins.registry import addon, addon_method, criterion, installed_addon_name, is_addon_name


def addon_from(label: str, given: Document) -> Addon:
    """`label` is its name; a second of one kind is "strut-2"."""
    with in_section(f"addons.{label}"):
        return _addon(label, given)


def _addon(label: str, given: Document) -> Addon:
    name = label if is_addon_name(label) else re.sub(r"-\d+$", "", label)
    return addon(name, **parameters_in(given, addon_method(name), f"The add-on {name!r}"))


def criterion_from(name: str, given: Document) -> Method:
    with in_section(f"criteria.{name}"):
        found = criterion(name)
        parameters = parameters_in(given, found, f"The criterion {name!r}")
        for key, value in parameters.items():
            if isinstance(value, np.ndarray):
                raise InputError(Field(key), " is a list.", remedy="Give a single value.")
        return criterion(found, **parameters)


def parameters_in(given: Document, plugin: Method, called: str) -> Document:
    """In SI, and by their full names."""
    declared, parameters = declared_options(plugin.plugin), {}
    for key, value in given.items():
        full = next((each for each in (key, f"{key}_deg") if each in declared), None)
        if full is None:
            hint = suggestion(key, [each.removesuffix("_deg") for each in declared])
            raise InputError(f"{called} has no parameter {shown(key)}.", field=key, remedy=hint)
        if full in parameters:
            raise InputError(f"{called} is given its {full} twice.", remedy="Remove one.")
        kind = declared[full].kind
        if full == "percent" and isinstance(value, str):
            value = value.replace("%", "")  # 10% is 10 percent, not a tenth of one
        if kind is not None and not isinstance(value, np.ndarray):
            value = values(key, value, kind)
        parameters[full] = value
    return parameters


def addon_settings(typed: str) -> Document:
    """What "flaps: chord=9 in, angle=5" sets, by addons.NAME.KEY; addons.NAME stands for itself."""
    # The name may be of several words, and ends before the first "key=".
    name, *rest = re.split(r"[:,]\s*|\s+(?=\w+\s*=)", typed.strip(), maxsplit=1)
    name = installed_addon_name(name.strip())
    settings: Document = {f"addons.{name}": None}
    for item in filter(None, re.split(r"[\s,;]+(?=[A-Za-z_]\w*\s*=)", "".join(rest))):
        key, equals, value = (part.strip() for part in item.partition("="))
        if not (key and equals):
            raise InputError(
                Field("addons"),
                f" is {shown(typed)}.",
                remedy='Write it like "flaps: chord=9 in, span=4 ft, angle=5".',
            )
        settings[f"addons.{name}.{key}"] = value
    return settings
