"""A case's hull, and how it floats."""

from collections.abc import Sequence

import attrs

from ..._model.hull import Hull
from ..._model.hydrostatics import Hydrostatics, hydrostatics, lines_notices
from ..._model.notice import Notice
from ..._model.proportions import hull_proportions
from ..data import CaseData


@attrs.frozen(eq=False)
class HullAtRest:
    """It is `floating` only if the case has a load."""

    hull: Hull
    floating: Hydrostatics | None


def notices_of(result: HullAtRest) -> Sequence[Notice]:
    if result.floating is None:
        return [*lines_notices(result.hull), *hull_proportions(result.hull)]
    return result.floating.notices


def hull_case(case: CaseData) -> HullAtRest:
    hull = case.hull()
    return HullAtRest(hull, hydrostatics_case(case) if "load" in case.given("state") else None)


def hydrostatics_case(case: CaseData) -> Hydrostatics:
    weight = case.keys_read("state", "load", "lcg", "vcg")
    floating = hydrostatics(case.hull(), water=case.water(), **weight)
    return attrs.evolve(floating, context=case.context())
