"""What a design is asked for: its requirements, its loadings, and what may vary."""

import math
from collections.abc import Iterable, Mapping, Sized

import attrs
import numpy as np

from ..._estimate.estimator import Estimator
from ..._model.errors import Amount, Field, InputError, in_section, shown, suggestion
from ..._model.hull import Hull
from ..._model.quantities import Column, checking, declared, within
from ..._model.state import State
from ..._model.values import FINITE, POSITIVE, Domain, Number, Value, single
from ..._plugins.method import Method

MOST_LOADINGS, ONLY_LOADING = 12, "as given"
REQUIREMENTS, HUMP, WEIGHT = "requirements", "hump", "weight"
OWN_CRITERIA = ("porpoising", "wet-bow", HUMP, "cavitation", WEIGHT)
VARIABLE = {
    "beam": Column("beam", "length"),
    "deadrise_deg": Column("dead rise", "angle"),
    "length": Column("length", "length"),
    "lcg": Column("lcg", "length"),
}
OF_A_LOADING = {"load": POSITIVE, "lcg": FINITE, "vcg": FINITE}
_RESERVE = Domain('a share of the tank under 90%, such as "10%"', lambda x: (x >= 0) & (x < 0.9))
_ACCELERATION = Domain(
    'an acceleration of up to 20 g, such as "1.5 g"', lambda x: (x > 0) & (x <= 20)
)
_DEADRISES = Domain("an angle from 0° to 45°", lambda x: (x >= 0) & (x <= 45))
# What a hull has been told of its shape at rest, which would not hold for another hull.
_OF_ONE_HULL = (
    "bottom_area", "waterline_length", "waterline_beam", "rest_draft", "wetted_area",
    "entrance_angle_deg", "transom_ratio",
)  # fmt: skip


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Requirements(Value):
    """In SI, and the acceleration in g. What is not required is None."""

    speed: Number = attrs.field(
        default=None,
        metadata=within(
            POSITIVE, "speed", "required speed", help="That which it must make in every loading."
        ),
    )
    cruise_speed: Number = attrs.field(
        default=None,
        metadata=within(
            POSITIVE, "speed", help="For the range and the ride. By default, the speed."
        ),
    )
    range: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "range", help='Such as "250 nmi".')
    )
    reserve: Number = attrs.field(
        default=None,
        metadata=within(_RESERVE, help='The share of the tank that is left, such as "10%".'),
    )
    significant_height: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "length", help="Of the head sea for the ride.")
    )
    greatest_acceleration: Number = attrs.field(
        default=None,
        metadata=within(
            _ACCELERATION, "acceleration", help='In that sea, for the highest tenth, as "2 g".'
        ),
    )

    def __attrs_post_init__(self) -> None:
        for name, each in declared(Requirements).items():
            if (value := getattr(self, name)) is not None:
                single(name, value, each.domain)
        if None not in (self.speed, self.cruise_speed) and self.cruise_speed > self.speed:
            raise InputError(
                "The cruise speed, ",
                Amount(self.cruise_speed, "cruise_speed", "speed"),
                ", is above the required speed, ",
                Amount(self.speed, "speed", "speed"),
                ".",
                field="cruise_speed",
                remedy="Lower the one, or raise the other.",
            )
        for name, needed in (("reserve", "range"), ("greatest_acceleration", "significant_height")):
            if getattr(self, name) is not None and getattr(self, needed) is None:
                raise InputError(
                    f"A {name.replace('_', ' ')} goes with a {needed.replace('_', ' ')}.",
                    field=needed,
                    remedy="Give that too.",
                )

    @property
    def service_speed(self) -> float:
        """That at which the range is made."""
        return float(self.speed if self.cruise_speed is None else self.cruise_speed)

    @property
    def usable_share(self) -> float:
        """Of the tank or battery."""
        return 1 - float(self.reserve or 0)

    def number(self, name: str) -> float:
        value = getattr(self, name)
        return math.nan if value is None else float(value)


@attrs.frozen
class Weight(Value):
    """One loading: the whole weight in N, and its center in m."""

    load: float
    lcg: float
    vcg: float


@attrs.frozen(eq=False, kw_only=True)
class Brief(Value):
    """A boat, before its drive is sized. The `drive` has the user's parts, and any power.

    Attributes:
        boat: its own lcg is that which `vary` moves. The loadings keep their distances from it.
        vary: the least and the most of each of `VARIABLE` that is free.
        waived: criteria whose limits do not count.
        lcg_follows_length: each lcg is a share of the length, and no distance.
        fuel_capacity: that which it has, which it keeps if no range is required.
    """

    boat: State
    loadings: Mapping[str, Weight]
    requirements: Requirements
    drive: Method
    efficiency: float | None
    estimator: Estimator
    criteria: Mapping[str, Method]
    vary: Mapping[str, tuple[float, float]] = attrs.field(factory=dict)
    waived: tuple[str, ...] = ()
    lcg_follows_length: bool = False
    drive_assumed: bool = False
    fuel_capacity: float | None = None

    def requiring(self, **changes: float) -> "Brief":
        return attrs.evolve(self, requirements=attrs.evolve(self.requirements, **changes))


def require_few_loadings(loadings: Sized) -> None:
    if len(loadings) > MOST_LOADINGS:
        raise InputError(
            f"There are {len(loadings)} loadings, and the limit is {MOST_LOADINGS}.",
            field="loadings",
            remedy="Keep the lightest, the heaviest, and those with their weight farthest out.",
        )


def checked_loadings(given: object, usual: Mapping[str, float]) -> dict[str, Weight]:
    """`usual` has what a loading leaves out. With no loadings, it is the only one."""
    if given is None or given == {}:
        return {ONLY_LOADING: Weight(**usual)}
    if not isinstance(given, Mapping) or not all(isinstance(v, Mapping) for v in given.values()):
        raise InputError(
            Field("loadings"),
            f" is {shown(given)}.",
            remedy="Give each one's load, lcg and vcg under its name.",
        )
    require_few_loadings(given)
    found = {}
    for name, own in given.items():
        with in_section(f"loadings.{name}"):
            _require_known(own, OF_A_LOADING, f"The loading {shown(name)}")
            numbers = {key: single(key, value, OF_A_LOADING[key]) for key, value in own.items()}
        found[str(name)] = Weight(**{**usual, **numbers})
    return found


def checked_spans(given: object, hull: Hull) -> dict[str, tuple[float, float]]:
    """What may vary, in the order of `VARIABLE`."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise InputError(
            Field("vary"), f" is {shown(given)}.", remedy='Give it like {"beam": (2.8, 3.4)}.'
        )
    spans = {("deadrise_deg" if name == "deadrise" else name): v for name, v in given.items()}
    with in_section("vary"):
        _require_known(spans, VARIABLE, "What may vary")
        found = {name: _span(name, spans[name]) for name in VARIABLE if name in spans}
        for name in found.keys() - {"lcg"}:
            _require_a_free_shape(hull, name)
        _require_a_boat(found, hull)
    return found


def _require_known(given: Iterable[str], known: Iterable[str], subject: str) -> None:
    for key in given:
        if key not in known:
            raise InputError(
                f"{subject} has the unknown key {shown(key)}.",
                field=str(key),
                remedy=suggestion(str(key), known),
            )


def _span(name: str, ends: object) -> tuple[float, float]:
    if not isinstance(ends, list | tuple | np.ndarray) or np.shape(ends) != (2,):
        raise InputError(Field(name), f" is {shown(ends)}.", remedy="Give its least and its most.")
    domain = _DEADRISES if name == "deadrise_deg" else POSITIVE
    least, most = (single(name, end, domain) for end in ends)
    if least >= most:
        kind = VARIABLE[name].kind
        raise InputError(
            Field(name),
            " runs from ",
            Amount(least, name, kind),
            " to ",
            Amount(most, name, kind),
            ".",
            remedy="Give the least first, and a greater one after it.",
        )
    return least, most


def _require_a_free_shape(hull: Hull, name: str) -> None:
    if hull.lines is not None:
        raise InputError(
            f"The hull's lines set its {VARIABLE[name].name}.",
            field=name,
            remedy="Vary only the lcg, or give a beam, dead rise and length in place of the file.",
        )
    if fixed := [each for each in _OF_ONE_HULL if getattr(hull, each) is not None]:
        raise InputError(
            f"The hull's {fixed[0].removesuffix('_deg')} would not hold for another "
            f"{VARIABLE[name].name}.",
            field=name,
            remedy="Remove the one or the other.",
        )


def _require_a_boat(spans: Mapping[str, tuple[float, float]], hull: Hull) -> None:
    shortest, longest = spans.get("length", (hull.length, hull.length))
    for name, remedy in (
        ("beam", "Check its unit."),
        ("lcg", 'It is measured forward from the transom; write a share of the length as "38%".'),
    ):
        if name in spans and spans[name][1] >= shortest:
            raise InputError(
                f"The {name} may reach ",
                Amount(spans[name][1], name, "length"),
                ", on a hull that may be only ",
                Amount(shortest, "length", "length"),
                " long.",
                field=name,
                remedy=remedy,
            )
    if longest > 3 * shortest:
        raise InputError(
            "The length may more than triple, and the weights are the same for every hull.",
            field="length",
            remedy="Check its unit, or narrow it.",
        )
