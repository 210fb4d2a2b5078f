"""What the shaped appendages share: a count, a position, and checks on their sizes."""

from typing import TypedDict, TypeVar

import attrs
import numpy as np

from planing import Hull, InputError
from planing.hooks import AddedForce, Array, Limit, hookimpl, parameter

_Usual = TypeVar("_Usual", Array, float)


class _OptionalLength(TypedDict):
    """Arguments of `parameter`, for a size that has a usual value."""

    kind: str
    required: bool


class _Coordinate(_OptionalLength):
    """The same for a position, which may be negative."""

    example: float
    between: tuple[float, float]


OPTIONAL_LENGTH = _OptionalLength(kind="length", required=False)
COORDINATE = _Coordinate(kind="length", required=False, example=0, between=(-np.inf, np.inf))


def given_or(value: Array | None, usual: _Usual) -> Array | _Usual:
    return usual if value is None else value


@attrs.frozen(kw_only=True)
class Part:
    """`count` parts alike. A subclass declares `forward` and `up`, with its own defaults."""

    count: Array = parameter("How many there are.", example=1, default=1)

    @hookimpl
    def validity_range(self) -> list[Limit]:
        return []

    @hookimpl
    def fit(self, hull: Hull) -> float:
        if (broken := np.extract(self.count % 1 != 0, self.count)).size:
            raise InputError(
                f"An appendage's count is {broken[0]:g}.",
                field="count",
                remedy="Give a whole number.",
            )
        self.check_sizes()
        if np.any(getattr(self, "diameter", 0) > hull.beam / 2):
            raise InputError(
                "An appendage's diameter is over half the beam.",
                field="diameter",
                remedy="Check its unit.",
            )
        return 0.0

    def check_sizes(self) -> None:
        """Raise `InputError` if they cannot belong to one part."""

    def all_at(self, forward: float | Array, up: float | Array, drag: Array) -> AddedForce:
        return AddedForce(drag=self.count * drag, forward=forward, up=up)


def require_slender(part: str, across: tuple[str, Array], along: tuple[str, Array]) -> None:
    """Catches millimeters typed as meters, which the form factors would raise to a high power."""
    width, length = np.broadcast_arrays(across[1], along[1])
    if (blunt := width > length).any():
        raise InputError(
            f"The {part}'s {across[0]} is {width[blunt][0]:g} m, which is more than its "
            f"{along[0]} of {length[blunt][0]:g} m.",
            field=across[0],
            remedy="Check their units.",
        )
