"""Where the regression is refused, and where it is flagged."""

from functools import partial

from planing.hooks import Limit

_BOOK = "Molland et al. 2011"
_OURS = "this plugin"

_speed = partial(Limit, "volume_froude", source=_BOOK)
_stated = partial(Limit, source=_BOOK, why="the regression was fitted within this range")
_positive = partial(
    Limit,
    low=0,
    source=_OURS,
    why="the regression has broken down for this hull",
    remedy="Check the length, beam, load and lcg, or use another method.",
)
_guard = partial(Limit, high=0, source=_OURS)

LIMITS = (
    _speed(low=1, why="its table starts there", remedy="Give a higher speed."),
    _speed(high=3.5, why="its table ends there", remedy="Use a planing method.", fade=0.8),
    _stated("area_ratio", 4.25, 9.5, label="bottom area / volume^⅔"),
    _stated("lcg_over_length", 0.3, 0.448, label="LCG / length"),
    _stated("length_over_mean_beam", 2.36, 6.73, label="length / mean chine beam"),
    _stated("deadrise_deg", 13, 37.4, fade=3),
    _guard(
        "bow_down_trim_deg",
        label="bow-down trim",
        why="the regression trims this hull by the bow at a neighboring speed",
        fade=0.5,
    ),
    _guard(
        "excess_wetted_length",
        label="wetted length / length beyond 1.1",
        why="the regression wets more than the hull's length at a neighboring speed",
        fade=0.1,
    ),
    _guard(
        "missing_wetted_area",
        label="missing wetted area / bottom area",
        why="the regression gives too little area for its wetted length at a neighboring speed",
        fade=0.3,
    ),
    _guard(
        "last_step_excess",
        label="excess change of drag toward F = 3.5",
        why="the drag at a volume Froude number of 3.5 is not 0.85 to 1.3 times that at 3",
        fade=0.1,
    ),
    _positive("drag_over_load", label="drag / load", fade=0.03),
    _positive("wetted_area_ratio", label="wetted area / volume^⅔", fade=1.0),
    _positive("wetted_length_over_length", label="wetted length / length", fade=0.15),
)
