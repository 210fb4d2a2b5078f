"""The measures at rest that the regression wants, and what stands in for those not given."""

import itertools

import attrs

from planing.hooks import Array, Craft, Provenance

BLOCK_COEFFICIENT = 0.44
"""∇/(L B T) of the boat in the 1976 example, for a hull whose draft is not given."""

_STAND_INS = {
    "waterline_length": "the length for the waterline's",
    "waterline_beam": "the chine beam for the waterline's",
    "wetted_area": "eq. 19 for the wetted area",
    "rest_draft": f"a block coefficient of {BLOCK_COEFFICIENT} for the draft",
}
# A point reports one provenance, so each set of missing particulars has its own.
_CASES = {
    "no " + ", ".join(missing): missing
    for count in range(1, len(_STAND_INS) + 1)
    for missing in itertools.combinations(_STAND_INS, count)
    if "wetted_area" in missing or "rest_draft" not in missing
}


@attrs.frozen(eq=False)
class Waterline:
    """Length, greatest beam and draft at rest, in m."""

    length: Array
    beam: Array
    draft: Array


def waterline(craft: Craft) -> Waterline:
    hull = craft.hull
    length = hull.length if hull.waterline_length is None else hull.waterline_length
    beam = craft.beam if hull.waterline_beam is None else hull.waterline_beam
    usual_draft = craft.volume / (BLOCK_COEFFICIENT * length * beam)
    return Waterline(length, beam, usual_draft if hull.rest_draft is None else hull.rest_draft)


def provenance() -> list[Provenance]:
    entries = [Provenance("drag", "published", "on the waterline and wetted area as given")]
    for case, missing in _CASES.items():
        note = "with " + ", ".join(_STAND_INS[name] for name in missing)
        own_rule = missing == ("wetted_area",)
        entries.append(Provenance("drag", "published" if own_rule else "derived", note, case))
    return entries


def conditions(craft: Craft) -> dict[str, bool]:
    """Which entry of `provenance` holds. With an area given, the drag needs no draft."""
    missing = [name for name in _STAND_INS if getattr(craft.hull, name) is None]
    if "rest_draft" in missing and "wetted_area" not in missing:
        missing.remove("rest_draft")
    return {case: names == tuple(missing) for case, names in _CASES.items()}
