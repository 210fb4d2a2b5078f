"""The two families of hulls that were tested, and how far a hull is from the nearer."""

from typing import Generic, NamedTuple, TypeVar

import numpy as np

from planing.hooks import Array

T = TypeVar("T")


class Form(NamedTuple, Generic[T]):
    slenderness: T
    load_coefficient: T
    entrance_angle_deg: T
    length_over_beam: T
    beam_over_draft: T
    transom_ratio: T


ROUND_BILGE = Form(
    slenderness=(4.5, 12.4),
    load_coefficient=(0.061, 4.877),
    entrance_angle_deg=(3.7, 28.6),
    length_over_beam=(2.52, 18.26),
    beam_over_draft=(1.69, 9.83),
    transom_ratio=(0.0, 0.74),
)
SERIES_62 = Form(
    slenderness=(3.07, 8.53),
    load_coefficient=(0.090, 0.869),
    entrance_angle_deg=(32.2, 65.6),
    length_over_beam=(1.87, 6.72),
    beam_over_draft=(3.25, 8.00),
    transom_ratio=(0.755, 0.985),
)


def distance(form: Form[Array], family: Form[tuple[float, float]]) -> Array:
    """Zero within a family's spans; else the root sum of squares of ln(measure / bound).

    The transom ratio is already a share, and may be zero, so its plain excess is taken.
    """
    squares = np.zeros_like(form.slenderness)
    for name, value, span in zip(Form._fields, form, family, strict=True):
        nearest = np.clip(value, *span)
        squares += (value - nearest if name == "transom_ratio" else np.log(value / nearest)) ** 2
    # Rounded, so that a hull on a bound is inside it.
    return np.sqrt(squares).round(12)


def distance_from_nearer(form: Form[Array]) -> Array:
    return np.minimum(distance(form, ROUND_BILGE), distance(form, SERIES_62))
