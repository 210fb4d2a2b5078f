"""A hull."""

import attrs
import numpy as np

from .afterbody import Afterbody, step_section
from .errors import Field, InputError, shown
from .lines import Lines
from .quantities import checking, within
from .values import ACUTE, FRACTION, NOT_NEGATIVE, POSITIVE, Domain, Number, Value

_ROUGHNESS = Domain('a height from 0 to 0.02 m, such as "150 um"', lambda x: (x >= 0) & (x <= 0.02))
_ONE_OR_TWO = Domain("1, or 2 for twin hulls", lambda x: (x == 1) | (x == 2))


@attrs.frozen(eq=False, kw_only=True, field_transformer=checking)
class Hull(Value):
    """A hull, in meters. Force methods see a prism of this beam and dead rise.

    For a real boat, give the greatest beam between the chines and the dead rise halfway along
    them. `length` runs from the step or transom to the bow, so a seaplane's leaves out its
    `afterbody`. A warped bottom has a `transom_deadrise_deg` too, which only the hydrostatics feel.
    `roughness_allowance` is added to the friction coefficient; or give a
    `roughness_height`, for Townsin's allowance. With `hulls=2`, each of two such hulls carries
    half the load and a set of the add-ons, and results are for both.

    The other particulars are for whole-craft methods. `bottom_area` is projected, between the
    chines. The rest are measured at rest: `entrance_angle_deg` is half that of the waterline, and
    `transom_ratio` is the immersed transom's area over the greatest immersed section's. A hull
    with `lines`, as from `planing.read_hull`, has these found for each load.
    """

    beam: Number = attrs.field(
        metadata=within(
            POSITIVE, "length", help='Between the chines, such as "16 in". A bare number is SI.'
        )
    )
    deadrise_deg: Number = attrs.field(
        metadata=within(
            ACUTE, "angle", "dead rise", help="Amidships, in degrees. The methods use this one."
        )
    )
    length: Number = attrs.field(
        default=None,
        metadata=within(
            POSITIVE, "length", help="From the transom, or a float's step, to the bow."
        ),
    )
    roughness_allowance: Number = attrs.field(
        default=0.0, metadata=within(NOT_NEGATIVE, help="Added to the friction coefficient.")
    )
    roughness_height: Number = attrs.field(
        default=None,
        metadata=within(
            _ROUGHNESS, "length", help='In place of the allowance; antifouling is "150 um".'
        ),
    )
    hulls: Number = attrs.field(
        default=None,
        metadata=within(_ONE_OR_TWO, help="2 for twin hulls; the rest then describes one."),
    )
    bottom_area: Number = attrs.field(default=None, metadata=within(POSITIVE, "area"))
    waterline_length: Number = attrs.field(default=None, metadata=within(POSITIVE, "length"))
    waterline_beam: Number = attrs.field(default=None, metadata=within(POSITIVE, "length"))
    rest_draft: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "length", "draft at rest")
    )
    wetted_area: Number = attrs.field(
        default=None, metadata=within(POSITIVE, "area", "wetted area at rest")
    )
    entrance_angle_deg: Number = attrs.field(
        default=None, metadata=within(ACUTE, "angle", "half angle of entrance")
    )
    transom_ratio: Number = attrs.field(default=None, metadata=within(FRACTION))

    transom_deadrise_deg: Number = attrs.field(
        default=None,
        metadata=within(
            ACUTE,
            "angle",
            "dead rise at the transom",
            help="At the transom, as brochures give it. Alone, it stands for the whole bottom.",
        ),
    )

    lines: Lines | None = None
    afterbody: Afterbody | None = None

    def __attrs_post_init__(self) -> None:
        if not isinstance(self.afterbody, Afterbody | None):
            raise InputError(
                Field("afterbody"),
                f" is {shown(self.afterbody)}.",
                remedy="Give a planing.Afterbody.",
            )
        if self.lines is not None:
            self._fit_to_the_lines(self.lines)
        if self.roughness_height is not None and np.any(self.roughness_allowance):
            raise InputError(
                "The hull has both a roughness_height and a roughness_allowance.",
                remedy="Give only one.",
            )

    def _fit_to_the_lines(self, lines: Lines) -> None:
        if self.transom_deadrise_deg is not None:
            raise InputError(
                "The hull's lines set its dead rise at the transom.", remedy="Give no other."
            )
        for name, value in equivalent_prism(lines).items():
            if getattr(self, name) is None:
                object.__setattr__(self, name, value)
            elif name in ("beam", "length") and np.any(abs(getattr(self, name) / value - 1) > 1e-6):
                raise InputError(
                    f"The hull's lines set its {name}, {value:.4g} m.", remedy="Give no other."
                )

    @classmethod
    def from_lines(cls, lines: Lines, **fields: Number | Afterbody) -> "Hull":
        """A hull with these lines, and for the other methods the prism that stands for them."""
        return cls(**equivalent_prism(lines) | fields, lines=lines)


def warp_deg(hull: Hull) -> Number:
    """How much more dead rise it has amidships than at the transom."""
    if hull.lines is not None:
        return hull.deadrise_deg - np.degrees(hull.lines.at(0.0).deadrise)
    return (
        0.0 if hull.transom_deadrise_deg is None else hull.deadrise_deg - hull.transom_deadrise_deg
    )


def afterbody_lines(hull: Hull) -> Lines:
    """Those of a lone hull's afterbody, from its sternpost forward to the step."""
    assert hull.afterbody is not None
    drawn = hull.afterbody.lines
    forward = np.linspace(0, 1, 5) if drawn is None else drawn.x / drawn.length
    step = step_section(hull.beam, np.radians(hull.deadrise_deg - warp_deg(hull)), hull.lines)
    keel, half_beam, deadrise = hull.afterbody.at(1 - forward, step)
    chine = keel + half_beam * np.tan(deadrise)
    return Lines(x=forward * hull.afterbody.length, keel=keel, half_beam=half_beam, chine=chine)


def hull_count(hull: Hull) -> Number:
    """1, or 2 for twin hulls."""
    return 1.0 if hull.hulls is None else hull.hulls


def equivalent_prism(lines: Lines) -> dict[str, Number]:
    """The greatest chine beam and the dead rise at mid-chine, as Blount and Fox advise."""
    if not isinstance(lines, Lines):
        raise InputError(Field("lines"), f" is {shown(lines)}.", remedy="Give a planing.Lines.")
    deadrise = lines.at(lines.length / 2).deadrise
    return {
        "beam": lines.beam,
        "length": lines.length,
        "bottom_area": lines.bottom_area,
        "deadrise_deg": round(float(np.degrees(deadrise)), 6),
    }
