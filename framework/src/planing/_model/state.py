"""A hull, and the condition in which it runs."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, TypeAlias

import attrs
import numpy as np

from .afterbody import Afterbody
from .errors import Amount, Field, InputError, shown
from .hull import Hull
from .lines import Lines
from .loads import AirDrag, Attachment, SpeedCurve, Thrust, Towline, Wing, force_at
from .quantities import Axes, Axis, Column, checking, declared, within
from .values import (
    ACUTE,
    FINITE,
    NOT_NEGATIVE,
    POSITIVE,
    Array,
    Indices,
    Number,
    Value,
    arguments,
    at_places,
    common_shape,
)
from .water import Water

Condition: TypeAlias = Literal["captive", "fixed trim", "free to trim"]

CONDITIONS: dict[Condition, tuple[str, ...]] = {
    "captive": ("trim_deg", "draft"),
    "fixed trim": ("trim_deg", "load"),
    "free to trim": ("load", "lcg", "vcg"),
}
_BY_FIELDS = {fields: condition for condition, fields in CONDITIONS.items()}
_CONDITION_FIELDS = ("trim_deg", "draft", "load", "lcg", "vcg")
APPLIED: dict[str, type] = {"thrust": Thrust, "towline": Towline, "wing": Wing, "air_drag": AirDrag}
# The parts of a craft whose numbers take the part's name before their own, as in `thrust_up`.
PARTS: dict[str, type] = {"afterbody": Afterbody, **APPLIED}
MOST_POINTS = 100_000_000


def _attached(given: object) -> tuple[Attachment, ...]:
    addons = tuple(given) if isinstance(given, list | tuple) else (given,)
    for each in addons:
        if not isinstance(each, Attachment):
            raise InputError(
                Field("addons"), f" has {shown(each)}.", remedy="Give a list of planing.addon(...)."
            )
    return addons


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class State(Value):
    """A hull on the water at a speed, in SI units. Any number may be an array; they broadcast.

    The fields given choose the condition: `trim_deg` and `draft` (captive), `trim_deg` and
    `load` (fixed trim), or `load`, `lcg` and `vcg` (free to trim). `load` is a weight in N,
    `speed` and `head_wind` are in m/s, and `draft`, `lcg`, `vcg` and `gyradius` are in m.
    Without a `thrust` or a `towline`, the hull is towed level through its center of gravity.
    `gyradius`, in pitch, matters to porpoising and in waves. With `lcg_assumed`, the lcg is only a
    guess: studies move it so that a planing boat runs at a usual trim, and widen their bands.
    """

    hull: Hull
    water: Water
    speed: Number = attrs.field(
        metadata=within(
            NOT_NEGATIVE,
            "speed",
            help='"18 kn", a list "10, 20 kn", or start:stop:step as "10:40:5 kn".',
        )
    )
    trim_deg: Number = attrs.field(
        default=None, metadata=within(ACUTE, "angle", help="Of the keel, in degrees.")
    )
    draft: Number = attrs.field(
        default=None,
        metadata=within(
            NOT_NEGATIVE, "length", help="Of the keel at the step, for a captive hull."
        ),
    )
    load: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "force", help='A force or a weight, such as "2 t".')
    )
    lcg: Number = attrs.field(
        default=None,
        metadata=within(FINITE, "length", help="Center of gravity, forward of the step."),
    )
    vcg: Number = attrs.field(
        default=None, metadata=within(FINITE, "length", help="Center of gravity, above the keel.")
    )
    thrust: Thrust | None = None
    towline: Towline | None = None
    wing: Wing | None = None
    air_drag: AirDrag | None = None
    head_wind: Number = attrs.field(
        default=0.0, metadata=within(FINITE, "speed", help="A tail wind is negative.")
    )
    gyradius: Number = attrs.field(
        default=None,
        metadata=within(POSITIVE, "length", help='In pitch. By default, "25%" of the length.'),
    )
    addons: tuple[Attachment, ...] = attrs.field(default=(), converter=_attached)
    lcg_assumed: bool = attrs.field(default=False, converter=bool)
    condition: Condition = attrs.field(init=False, repr=False)
    shape: tuple[int, ...] = attrs.field(init=False, repr=False)

    def __attrs_post_init__(self) -> None:
        require_type("hull", self.hull, Hull)
        require_type("water", self.water, Water)
        object.__setattr__(self, "condition", _condition(self))
        _check_applied_loads(self)
        arrays = {name: value for name, value in numbers(self) if isinstance(value, np.ndarray)}
        shape = common_shape(arrays) if arrays else ()
        if math.prod(shape) > MOST_POINTS:
            raise InputError(
                f"The arrays broadcast to {shape}, which is over {MOST_POINTS:,} states.",
                remedy="Check their axes, or evaluate them in parts.",
            )
        object.__setattr__(self, "shape", shape)
        if self.towline is not None and callable(self.towline.down_pull):
            force_at("down_pull", self.towline.down_pull, self.speed)
        for addon in self.addons:
            extension = addon.extension(self.hull)  # refuses one that does not fit
            if self.hull.afterbody is not None and np.any(extension):
                raise InputError(
                    f"The add-on {addon.name!r} goes on a transom, and this hull has an afterbody.",
                    field="addons",
                    remedy="Remove one.",
                )


def is_free_running_boat(state: State) -> bool:
    """Whether it is free to trim, with a length and no wing, so that it floats when it is slow."""
    return (
        state.condition == "free to trim" and state.hull.length is not None and state.wing is None
    )


def require_no_step(state: State) -> None:
    """For the studies of boats."""
    if state.hull.afterbody is not None:
        raise InputError(
            "The hull has an afterbody, and this is for boats with no step. The afterbody's "
            "forces are a seaplane's: on a stepped powerboat they put the trim up to 4° too high.",
            field="afterbody",
            remedy="For a seaplane, ask for its take-off, or compare the methods with no engine.",
        )


def extension_of(state: State) -> Number:
    """How far the add-ons lengthen the bottom aft, in m."""
    return sum((addon.extension(state.hull) for addon in state.addons), 0.0)


def labeled(addons: Iterable[Attachment]) -> dict[str, Attachment]:
    """By name; a second of one kind is "strut-2"."""
    found: dict[str, Attachment] = {}
    for addon in addons:
        label, count = addon.name, 1
        while label in found:
            count += 1
            label = f"{addon.name}-{count}"
        found[label] = addon
    return found


def _input_columns() -> dict[str, Column]:
    """Every number that a state can hold, under its name in `numbers`."""
    columns: dict[str, Column] = {}
    for cls in (Hull, Water, State):
        columns |= {name: each.column for name, each in declared(cls).items()}
    for part, kind in PARTS.items():
        columns |= {f"{part}_{name}": each.column for name, each in declared(kind).items()}
    return columns | {"towline_down_pull": Column("downward pull", "force")}


INPUTS = _input_columns()


def require_type(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise InputError(
            Field(name), f" is {shown(value)}.", remedy=f"Give a planing.{kind.__name__}."
        )


def numbers(value: Value, prefix: str = "") -> Iterator[tuple[str, Number]]:
    """Every numeric field of a state. Those of its `PARTS` are prefixed."""
    for name, field in arguments(value).items():
        if isinstance(field, float | np.ndarray):
            yield prefix + name, field
        elif isinstance(field, Value) and not isinstance(field, SpeedCurve | Lines):
            yield from numbers(field, f"{name}_" if name in PARTS else "")
        elif name == "addons" and field:
            for label, addon in labeled(field).items():
                for parameter, number in addon.parameters.items():
                    yield parameter_name(label, parameter), number


def parameter_name(label: str, parameter: str) -> str:
    """An add-on's parameter among the state's numbers, such as "gear_case_diameter"."""
    return f"{label.replace('-', '_')}_{parameter}"


def input_columns(state: State) -> dict[str, Column]:
    columns = dict(INPUTS)
    for label, addon in labeled(state.addons).items():
        for parameter, column in addon.columns.items():
            columns[parameter_name(label, parameter)] = Column(
                f"{label} {column.name}", column.kind
            )
    return columns


def with_numbers(state: State, changes: Mapping[str, Number]) -> State:
    """The state with new values for any of the names of `input_columns`."""

    def own(cls: type, prefix: str = "") -> dict[str, Number]:
        names = attrs.fields_dict(cls)
        return {name: changes[prefix + name] for name in names if prefix + name in changes}

    fields = own(State)
    for name, cls in {"hull": Hull, "water": Water, **APPLIED}.items():
        if changed := own(cls, f"{name}_" if name in APPLIED else ""):
            part = getattr(state, name)
            fields[name] = cls(**changed) if part is None else attrs.evolve(part, **changed)
    if changed := own(Afterbody, "afterbody_"):
        hull = fields.get("hull", state.hull)
        if hull.afterbody is None:
            raise InputError("The hull has no afterbody.", field="afterbody", remedy="Give it one.")
        fields["hull"] = attrs.evolve(hull, afterbody=attrs.evolve(hull.afterbody, **changed))
    addons = []
    for label, addon in labeled(state.addons).items():
        names = {parameter: parameter_name(label, parameter) for parameter in addon.parameters}
        changed = {parameter: changes[name] for parameter, name in names.items() if name in changes}
        addons.append(addon.with_parameters(**changed) if changed else addon)
    return attrs.evolve(state, **fields, addons=addons)


def at_points(state: State, points: int | Indices) -> State:
    """The points of the flattened state that an index or an index array selects."""
    arrays = {name: value for name, value in numbers(state) if np.ndim(value)}
    return with_numbers(state, {n: at_places(v, state.shape, points) for n, v in arrays.items()})


def varying_inputs(state: State) -> dict[str, Array]:
    """The inputs that differ from point to point, each shaped like the state.

    An lcg that was assumed follows the others, and is no input.
    """
    return {
        name: np.broadcast_to(value, state.shape)
        for name, value in numbers(state)
        if np.size(value) > 1 and all(state.shape) and not (name == "lcg" and state.lcg_assumed)
    }


def varying_axes(state: State) -> Axes:
    columns = input_columns(state)
    return {name: Axis(columns[name], values) for name, values in varying_inputs(state).items()}


def _condition(state: State) -> Condition:
    given = tuple(name for name in _CONDITION_FIELDS if getattr(state, name) is not None)
    if given in _BY_FIELDS:
        return _BY_FIELDS[given]
    over = any(set(fields) < set(given) for fields in CONDITIONS.values())
    parts: list[str | Amount] = [f"The state is {'over' if over else 'under'}-specified: it has "]
    for name in given:
        value = getattr(state, name)
        brief = Amount(value, name) if isinstance(value, float) else f"{value.size} values"
        parts += [f"{name} = ", brief, ", "]
    if given:
        parts.pop()
    else:
        parts.append("only a speed")
    remedy = (
        "Give trim and draft (captive), trim and load (fixed trim), or load, lcg and vcg "
        "(free to trim)."
    )
    if given == ("load", "lcg"):
        remedy += " A vcg of 0 puts the center of gravity on the keel."
    raise InputError(*parts, ".", field=given[0] if given else "load", remedy=remedy)


def _check_applied_loads(state: State) -> None:
    for name, kind in APPLIED.items():
        if (applied := getattr(state, name)) is None:
            continue
        require_type(name, applied, kind)
        if state.condition == "captive":
            raise InputError(
                f"A captive hull is held, so its {name} has no effect.",
                remedy=f"Remove the {name}, or give a load in place of the draft.",
            )
    if state.wing is not None and state.wing.area is not None and state.trim_deg is None:
        raise InputError(
            "A wing whose lift follows the trim needs one.",
            remedy="Give a trim, or a getaway_speed.",
        )
    if state.addons and state.condition == "captive":
        raise InputError(
            "Add-ons enter a balance, and a captive hull has none.",
            remedy="Give a load for the draft.",
        )
    if state.thrust is not None and state.towline is not None:
        raise InputError("The state has both a thrust and a towline.", remedy="Give only one.")
