"""A case's hull, and how it floats."""

import attrs

from ..._model.hull import Hull
from ..._model.hydrostatics import Hydrostatics, hydrostatics
from ..data import CaseData


@attrs.frozen(eq=False)
class HullAtRest:
    """It is `floating` only if the case has a load."""

    hull: Hull
    floating: Hydrostatics | None


def hull_case(case: CaseData) -> HullAtRest:
    hull = case.hull()
    return HullAtRest(hull, hydrostatics_case(case) if "load" in case.given("state") else None)


def hydrostatics_case(case: CaseData) -> Hydrostatics:
    weight = case.keys_read("state", "load", "lcg", "vcg")
    floating = hydrostatics(case.hull(), water=case.water(), **weight)
    return attrs.evolve(floating, context=case.context())
