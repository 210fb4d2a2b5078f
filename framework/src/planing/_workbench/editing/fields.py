"""What each place of a case is called on the page, and what kind of value it holds."""

import functools

import attrs

from ..._cases.schema import SECTIONS, keys_of
from ..._files.tank.headers import CONSTANTS, KINDS
from ..._plugins.method import declared_options
from ..._plugins.registry import drives, methods
from ..._studies.design.brief import OF_A_LOADING
from ...hooks._option import Option
from .places import addon_options, criterion_options, key_of, section_of

AS_GIVEN, TEXT = "as given", "text"
_AXES = ("+x", "-x", "+y", "-y", "+z", "-z")
_LABELS = {
    "title": "Name of the design",
    "hull.beam": "Chine beam",
    "hull.file": "Hull file",
    "hull.unit": "Its unit",
    "hull.forward": "Its axis forward",
    "hull.up": "Its axis up",
    "hull.forebody": "Only its forebody",
    "state.load": "Weight",
    "state.lcg": "Center of gravity, from the transom",
    "state.vcg": "Center of gravity, above the keel",
    "afterbody.length": "Length from the step",
    "aircraft.lcg": "Center of gravity, from the step",
    "aircraft.vcg": "Center of gravity, above the keel",
    "water.kind": "Kind of water",
    "aircraft.getaway_speed": "Get-away speed",
    "wing.getaway_speed": "Get-away speed",
    "estimate.correction": "Tank correction",
    "tank.file": "Tank table",
    "tank.shipped": "Published runs",
    "tank.temperature": "Its water's temperature",
    "tank.decimal": "Its decimal mark",
    "tank.load": "Model's weight",
    "known_boat": "The boat that made the known speed",
    "leave_out": "Methods",
    "requirements.speed": "Speed to make",
    "requirements.waive": "Criteria to waive",
    "vary.beam": "Chine beam, from and to",
    "vary.deadrise_deg": "Dead rise, from and to",
    "vary.length": "Length, from and to",
    "vary.lcg": "Center of gravity, from and to",
}
# Where the command's help speaks of lists or bare numbers, or where it has none.
_HELP = {
    "hull.beam": "Between the chines.",
    "hull.length": "From the transom, or a float's step, to the bow; or the brochure's.",
    "hull.file": "Clear it to describe the hull by its particulars again.",
    "state.speed": "At which to compare the methods.",
    "state.load": "With the engines, fuel and crew.",
    "state.lcg": "Forward of the transom or step: a distance, or a percentage of the length.",
    "state.trim_deg": "Of the keel. The craft is then held at it.",
    "water.temperature": "Of the water.",
    "aircraft.floats": "1 for a flying boat, or 2.",
    "aircraft.getaway_speed": "The airspeed at which the wing carries all the weight.",
    "aircraft.air_drag_area": "The drag coefficient times its area.",
    "aircraft.air_temperature": "By default, the standard for the altitude.",
    "air_drag.area": "The drag coefficient times its area.",
    "thrust.offset": "Of the thrust's line, below the center of gravity.",
    "takeoff.thrust": 'One force, or a curve such as "4.6 kN at 0 kn; 3.2 kN at 70 kn".',
    "takeoff.trim_deg": (
        'An angle, "best", "free", or a schedule such as "9 deg at 15 kn; 5 deg at 40 kn".'
    ),
    "thrust.up": "Of a point on the line, above the keel.",
    "takeoff.trim_range": 'Within which the best is looked for, such as "2 to 12".',
    "towline.down_pull": 'One force, or a curve such as "1 kN at 10 kn; 9 kN at 30 kn".',
    "estimate.correction": "What the methods have missed, on average, in towing tanks.",
    "estimate.votes": "Methods that may vote without a record.",
    "tank.file": "Clear it to do without.",
    "requirements.waive": "Those whose limits do not count, such as cavitation.",
    "vary.beam": 'Such as "2.8 to 3.4". A search takes some seconds.',
}
_CHOICES = {
    "water.kind": ("fresh", "sea"),
    "hull.forward": _AXES,
    "hull.up": _AXES,
    "tank.decimal": (".", ","),
}
_DEFAULTS = {"estimate.correction": "true", "takeoff.trim_deg": "best"}
# Their keys mean little without the section's name.
_NAMED_SECTIONS = {
    "thrust": "Thrust line",
    "afterbody": "Afterbody",
    "towline": "Towline",
    "wing": "Wing",
    "air_drag": "Air drag",
    "sweep": "Sweep",
    "takeoff": "Take-off",
    "landing": "Landing",
    "aircraft": "Aircraft",
    "requirements": "Requirement",
}


@attrs.frozen
class PageField:
    """`kind` is that of its unit, or one of those that the case's schema treats apart."""

    place: str
    label: str
    kind: str = TEXT
    help: str = ""
    choices: tuple[str, ...] = ()
    default: str = ""

    @property
    def name(self) -> str:
        """As it is known away from its own group."""
        section, _, rest = self.place.partition(".")
        if section in ("addons", "options", "loadings", "criteria") and "." in rest:
            return f"{rest.rpartition('.')[0].capitalize()}: {self.label.lower()}"
        if section in _NAMED_SECTIONS and rest:
            return f"{_NAMED_SECTIONS[section]}: {self.label.lower()}"
        return self.label


@functools.lru_cache(maxsize=2000)
def field_at(place: str) -> PageField:
    section, key = section_of(place), key_of(place)
    if is_of_a_loading(place):
        help = "Leave it empty to take the craft's own."
        return attrs.evolve(field_at(f"state.{key}"), place=place, help=help)
    field = PageField(place, _label(place))
    if (option := _option_at(place)) is not None:
        field = _of_an_option(field, option)
    if section in SECTIONS and place == f"{section}.{key}" and key in keys_of(section):
        declared = keys_of(section)[key]
        field = attrs.evolve(field, kind=declared.kind, help=declared.help or field.help)
    if section == "tank" and key in CONSTANTS:
        field = attrs.evolve(field, kind=KINDS[key] or "", help="If it is the same in every run.")
    if place == "hull.file":
        field = attrs.evolve(field, kind=TEXT)

    choices = _CHOICES.get(place, field.choices)
    if place == "engine.drive":
        choices = tuple(name for name, each in drives().items() if not each.description.stands_in)
    if field.kind == "switch":
        choices = ("true", "false")
    return attrs.evolve(
        field,
        help=_HELP.get(place, field.help),
        choices=choices,
        default=_DEFAULTS.get(place, field.default),
    )


def is_of_a_loading(place: str) -> bool:
    return (
        section_of(place) == "loadings" and place.count(".") > 1 and key_of(place) in OF_A_LOADING
    )


def _label(place: str) -> str:
    if place in _LABELS:
        return _LABELS[place]
    words = key_of(place).removesuffix("_deg").replace("_", " ").replace("deadrise", "dead rise")
    if section_of(place) == "measured" and "." in place:
        return f"Measured {words}"
    if section_of(place) == "tank" and key_of(place) in CONSTANTS:
        return f"Model's {words}"
    return words.capitalize()


def _option_at(place: str) -> Option | None:
    match place.split("."):
        case ["engine", key]:
            declared = (declared_options(each.plugin) for each in drives().values())
            return next((each[key] for each in declared if key in each), None)
        case ["addons", label, key]:
            return addon_options(label).get(key)
        case ["criteria", name, key]:
            return criterion_options(name).get(key)
        case ["options", name, key] if name in methods():
            return declared_options(methods()[name].plugin).get(key)
    return None


def _of_an_option(field: PageField, option: Option) -> PageField:
    kind = AS_GIVEN if option.kind is None else option.kind
    return attrs.evolve(
        field,
        kind="switch" if isinstance(option.default, bool) else kind,
        help=option.help,
        choices=() if option.between else tuple(option.choices),
        default="" if option.default is None else str(option.default).lower(),
    )
