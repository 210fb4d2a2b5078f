"""From scattered runs to the knots of a curve."""

import numpy as np

from .._model.values import Array
from ._curve import Curve

# Runs this close in ln x are repeats: a curve through each would magnify their scatter.
_SAME_ABSCISSA = 0.06
_MOST_KNOTS = 60
# With fewer knots, scatter cannot be told from shape.
_LEAST_TO_SMOOTH = 5
_STIFFNESSES = np.logspace(-8, 3, 45)


def knots(x: Array, y: Array, trend: float | None, smooth: bool) -> tuple[Array, Array]:
    """Means of the points, merged until they stand apart and follow the trend."""
    apart = max(_SAME_ABSCISSA, float(np.ptp(x)) / _MOST_KNOTS)
    _, bins = np.unique(np.round((x - x.min()) / (apart / 4)), return_inverse=True)
    sums: Array = np.array([np.bincount(bins), np.bincount(bins, x), np.bincount(bins, y)])
    sums = _merged(sums, apart, None if smooth else trend)
    if smooth and sums.shape[1] >= _LEAST_TO_SMOOTH:
        sums[2] = sums[0] * _smoothed(sums[1] / sums[0], sums[2] / sums[0], sums[0])
    sums = _merged(sums, apart, trend)
    return sums[1] / sums[0], sums[2] / sums[0]


def _merged(sums: Array, apart: float, trend: float | None) -> Array:
    """`sums` has a column for each knot: its count of points, and their sums of x and y."""
    while sums.shape[1] > 1:
        means = sums[1:] / sums[0]
        gaps, rises = means[:, 1:] - means[:, :-1]
        if gaps.min() < apart:
            pair = gaps.argmin()
        elif trend and (rises * trend).min() <= 0:
            pair = (rises * trend).argmin()
        else:
            break
        sums[:, pair] += sums[:, pair + 1]
        sums = np.delete(sums, pair + 1, axis=1)
    return sums


def _smoothed(x: Array, y: Array, counts: Array) -> Array:
    """Whittaker's smoother, as stiff as is likeliest. Points without scatter stay in place."""
    slopes = np.diff(np.eye(len(x)), axis=0) / np.diff(x)[:, None]
    bends = np.diff(slopes, axis=0) / np.sqrt((x[2:] - x[:-2])[:, None] / 2 * counts)
    _, sizes, modes = np.linalg.svd(bends, full_matrices=False)
    amplitudes = modes @ (y * np.sqrt(counts))
    removed = 1 / (1 + 1 / np.outer(_STIFFNESSES, sizes**2))
    # Wahba's generalized maximum likelihood, which unlike cross-validation is steady on few points.
    unlikeliness = np.log(removed @ amplitudes**2 + 1e-300) - np.log(removed).mean(axis=1)
    fair: Array = y - (removed[unlikeliness.argmin()] * amplitudes) @ modes / np.sqrt(counts)
    return fair


def extended(own: tuple[Array, Array], guide: tuple[Array, Array]) -> tuple[Array, Array]:
    """Continue a short curve parallel to the guide's."""
    (x, y), (guide_x, guide_y) = own, guide
    if 2 * np.ptp(x) >= np.ptp(guide_x):
        return own
    shape = Curve.through(guide_x, guide_y)
    before, after = guide_x < x[0] - _SAME_ABSCISSA, guide_x > x[-1] + _SAME_ABSCISSA
    return (
        np.concatenate([guide_x[before], x, guide_x[after]]),
        np.concatenate(
            [guide_y[before] + y[0] - shape(x[0]), y, guide_y[after] + y[-1] - shape(x[-1])]
        ),
    )
