"""What is to be said of a search's answer: what stops it, and whether it gains anything."""

from collections.abc import Mapping

import attrs
import numpy as np

from ..._estimate.assumed_trim import evaluate
from ..._model.values import Value
from ..._plugins.method import Method
from .brief import VARIABLE, Brief
from .candidates import candidates_of
from .search import Trials, trials_of, tried
from .sizing import ROUGH, Guess, Sized, sized

_STEPS = 17
# A limit binds if it is broken within this share of a span from the answer.
_NEARBY = 0.02


@attrs.frozen(eq=False, kw_only=True)
class Search(Value):
    """How the chosen hull stands among the others.

    Attributes:
        spans: the least and the most of each input that was free.
        own: the boat's values of those, as it was given. `own_power` is what it needs, in W.
        own_passes: whether it passes every check.
        gain: the share of that power which the chosen hull saves.
        disagreement: the highest less the lowest gain in drag, among the methods that can tell.
            It is NaN if fewer than two can.
        binding: the limits that the answer lies against, in words.
        around: for each input, hulls that differ from the chosen one in that alone.
    """

    spans: Mapping[str, tuple[float, float]]
    own: Mapping[str, float]
    own_power: float
    own_passes: bool
    gain: float
    disagreement: float
    binding: tuple[str, ...]
    around: Mapping[str, Trials]

    @property
    def is_a_gain(self) -> bool:
        """Whether it is greater than the methods' disagreement about it."""
        return bool(self.gain > np.maximum(self.disagreement, 2 * ROUGH))


@np.errstate(all="ignore")
def surroundings_of(chosen: Mapping[str, float], boats: Sized) -> Search:
    brief = boats.brief
    parts = {name: np.ravel(values)[0] for name, values in boats.guess.parts.items()}
    guess = Guess(boats.power[0], parts)
    around = _around(brief, chosen, guess)
    own = {n: float(getattr(brief.boat if n == "lcg" else brief.boat.hull, n)) for n in chosen}
    own_boats = sized(brief, candidates_of(brief, {}))
    as_given = trials_of({}, own_boats)
    own_power = float(as_given.power[0])
    return Search(
        spans=brief.vary,
        own=own,
        own_power=own_power,
        own_passes=bool(as_given.passes[0]),
        gain=1 - float(boats.power[0]) / own_power,
        disagreement=_disagreement(own_boats, boats),
        binding=_binding(brief, chosen, around),
        around=around,
    )


def _around(brief: Brief, chosen: Mapping[str, float], guess: Guess) -> dict[str, Trials]:
    """All in one batch, which costs little more than one of them."""
    lines = {}
    for name, (least, most) in brief.vary.items():
        nearby = chosen[name] + _NEARBY * (most - least) * np.array([-1, 0, 1])
        lines[name] = np.unique([*np.linspace(least, most, _STEPS), *np.clip(nearby, least, most)])
    hulls = {
        name: np.concatenate(
            [
                line if varied == name else np.full(len(line), value)
                for varied, line in lines.items()
            ]
        )
        for name, value in chosen.items()
    }
    trials = tried(brief, hulls, guess)
    ends = np.cumsum([len(line) for line in lines.values()])
    return {
        name: _some(trials, slice(end - len(line), end))
        for (name, line), end in zip(lines.items(), ends, strict=True)
    }


def _some(trials: Trials, places: slice) -> Trials:
    return Trials(
        hulls={name: values[places] for name, values in trials.hulls.items()},
        power=trials.power[places],
        margins={label: values[places] for label, values in trials.margins.items()},
        in_range=trials.in_range[places],
    )


def _binding(
    brief: Brief, chosen: Mapping[str, float], around: Mapping[str, Trials]
) -> tuple[str, ...]:
    """Those that stand between the answer and a hull that needs less power."""
    found = []
    for name, trials in around.items():
        (least, most), values = brief.vary[name], trials.hulls[name]
        here = int(abs(values - chosen[name]).argmin())
        for end, words in ((least, "least"), (most, "greatest")):
            if abs(chosen[name] - end) <= _NEARBY / 4 * (most - least):
                found.append(f"the {words} {VARIABLE[name].name} allowed")
        nearby = abs(values - chosen[name]) <= 1.001 * _NEARBY * (most - least)
        better = nearby & (trials.power < trials.power[here] * (1 + ROUGH))
        for label, margin in trials.margins.items():
            is_at_its_limit = abs(margin[here]) < 3 * ROUGH
            if is_at_its_limit or (margin[here] >= 0 and np.any(better & (margin < 0))):
                found.append(label)
        if np.any(better & ~trials.in_range):
            found.append("the edge of the methods' range")
    return tuple(dict.fromkeys(found))


def _disagreement(own: Sized, chosen: Sized) -> float:
    """Among the methods in range for both boats; or, if those are too few, for either."""
    for_both, for_either = [], []
    for method in own.brief.estimator.methods.values():
        before, was_in_range = _drag_by(method, own)
        after, is_in_range = _drag_by(method, chosen)
        gain = 1 - after / before
        if np.isfinite(gain) and was_in_range and is_in_range:
            for_both.append(gain)
        if np.isfinite(gain) and (was_in_range or is_in_range):
            for_either.append(gain)
    gains = for_both if len(for_both) > 1 else for_either
    return float(np.ptp(gains)) if len(gains) > 1 else np.nan


def _drag_by(method: Method, boats: Sized) -> tuple[float, bool]:
    """In the loading with the most, and whether the method is in range there."""
    worst = np.nan_to_num(boats.at_speed.total_drag).argmax()
    found = evaluate(method, boats.at_speed.state)
    return found.total_drag[worst], found.in_range[worst]
