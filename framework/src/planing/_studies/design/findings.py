"""The rows of a design's table of checks."""

import math
from collections.abc import Iterable, Sequence

import attrs
import numpy as np

from ..._model.display import unit
from ..._model.plain import document, plain
from ..._model.values import Document, Value
from ..._plugins.criterion import Assessed

_SI = {"pressure": "Pa", "range": "m", "percent": ""}


@attrs.frozen(kw_only=True)
class Finding(Value):
    """One check in one loading, in SI. With no `limit`, that and the `margin` are NaN.

    Attributes:
        margin: how far the value is inside its limit, as a fraction; negative where it fails.
        bound: "at least", "at most", or nothing.
        kind: of its unit, such as "length".
        speed, significant_height: at which it holds, if it depends on them.
        in_range: false if it rests on something that is beyond its evidence.
    """

    criterion: str
    name: str
    loading: str
    value: float
    limit: float
    margin: float
    bound: str
    kind: str
    speed: float
    significant_height: float
    in_range: bool
    note: str

    @property
    def has_a_limit(self) -> bool:
        return not math.isnan(self.limit)

    @property
    def passes(self) -> bool:
        """A value that is not known does not pass a limit."""
        return not self.has_a_limit or self.margin >= 0


@plain.register
def _as_json(finding: Finding) -> Document:
    symbol = _SI.get(finding.kind, unit(finding.kind)[0])
    fields = attrs.asdict(finding, filter=lambda field, _: field.name != "kind")
    return document(fields, {"unit": symbol, "passes": finding.passes})


def findings(checks: Iterable[Assessed], loadings: Sequence[str]) -> list[Finding]:
    """Each check's, in each loading to which it applies."""
    rows = []
    for each in checks:
        check, speeds = each.check, np.broadcast_to(each.check.speed, len(loadings))
        refused = np.any([where for limit, where in each.broken if limit.remedy], axis=0)
        for place in np.flatnonzero(~np.broadcast_to(refused, len(loadings))).tolist():
            has_a_limit = np.isfinite(each.limit[place])
            bound = "at least" if check.at_most is None else "at most"
            rows.append(
                Finding(
                    criterion=each.criterion,
                    name=check.name,
                    loading=loadings[place],
                    value=float(each.value[place]),
                    limit=float(each.limit[place]),
                    margin=float(each.margin[place]),
                    bound=bound if has_a_limit else "",
                    kind=check.kind,
                    speed=float(speeds[place]),
                    significant_height=check.significant_height,
                    in_range=bool(each.in_range[place]),
                    note=check.note,
                )
            )
    return rows


def tightest_first(rows: Iterable[Finding]) -> tuple[Finding, ...]:
    """Figures that have no limit come last, in the order given."""

    def tightness(row: Finding) -> float:
        if not row.has_a_limit:
            return math.inf
        return -math.inf if math.isnan(row.margin) else row.margin

    return tuple(sorted(rows, key=tightness))
