"""What the page tells of a method when its name or its curve is pointed at."""

import attrs
import numpy as np

from ..._comparison.comparison import Comparison, axes_of
from ..._model.display import Units, amount
from ..._model.values import Document
from ..._pages.inputs import place_of
from ..._pages.page import percent
from ..._plugins.method import Method
from ..._records.store import drag_score
from ..._solver.prediction import Prediction


def about_the_method(method: Method) -> Document:
    description = method.description
    return {"sentences": [description.summary], "citation": description.citation}


def along_the_speeds(comparison: Comparison, marked: float, units: Units) -> dict[str, Document]:
    """By method. Each has an account at every point of its curve, and first shows the `marked`."""
    speeds, weights = comparison.state.speed, comparison.estimate.weights("drag")
    at_speeds = [amount(each, "speed", units) for each in speeds]
    about = {}
    for label, each in comparison.predictions.items():
        where = "It is in range at none of these speeds."
        if each.in_range.any():
            stretches = place_of(each.in_range, axes_of(comparison), units) or "all these speeds"
            where = f"It is in range at {stretches}."
        points = zip(at_speeds, each.in_range, weights[label], why_out_of_range(each), strict=True)
        about[label] = {
            "sentences": [where, each.method.description.summary, record_of(each.method)],
            "citation": each.method.description.citation,
            "marked": int(np.abs(speeds - marked).argmin()),
            "points": [
                {
                    "verdict": f"{'in' if inside else 'out of'} range at {speed}",
                    "weight": f"It has {percent(weight, places=0)} of the weight in drag.",
                    "why": why,
                }
                for speed, inside, weight, why in points
            ],
        }
    return about


def why_out_of_range(prediction: Prediction) -> list[list[str]]:
    """At each point."""
    reasons: list[list[str]] = [[] for _ in prediction.in_range]
    for broken in prediction.broken_limits:
        for place, point in enumerate(np.flatnonzero(broken.where)):
            one = slice(place, place + 1)
            here = attrs.evolve(
                broken, where=np.True_, values=broken.values[one], bounds=broken.bounds[one]
            )
            reasons[point].append(str(here))
    for point in np.flatnonzero(~prediction.solved):
        reasons[point] = reasons[point] or [str(prediction.reason[point])]
    return reasons


def record_of(method: Method) -> str:
    if (score := drag_score(method)) is None:
        return "No tank run lies within its range."
    return (
        f"On {score['count']} tank runs in its range ({score['test']}), its drag was off by "
        f"{percent(score['mean_error'], places=0)}, and its bias {percent(score['bias'], '+', 0)}."
    )
