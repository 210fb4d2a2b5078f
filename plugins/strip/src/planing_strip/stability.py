"""The roots of small motions about the balance."""

import numpy as np
from numpy.typing import NDArray

from planing.hooks import Array

from .calm import prism_reaches
from .loads import Surface
from .motion import Body, Dynamics

_STEP = 1e-5
_PIECE_CELLS, _BOW_CELLS, _HULL_CELLS = 16, 24, 240
_BLOCK = 20_000  # cells at a time


def roots(body: Body) -> Array:
    """The four eigenvalues s of each craft, in a row; NaN where its forces are not finite."""
    count = len(body.speed)
    block = _BLOCK // (8 * (2 * _PIECE_CELLS + _forebody_cells(body)))
    matrix = np.zeros((count, 4, 4))
    matrix[:, 0, 2] = matrix[:, 1, 3] = 1
    for start in range(0, count, block):
        some = np.arange(start, min(start + block, count))
        matrix[some, 2:] = _slopes(body, some)
    finite = np.isfinite(matrix).all(axis=(1, 2))
    found = np.full((count, 4), np.nan, complex)
    found[finite] = np.linalg.eigvals(matrix[finite])
    return found


def least_damped(roots: Array) -> tuple[Array, Array]:
    """The circular frequency |Im s| and damping ratio −Re s / |s| of each row's worst root.

    >>> least_damped(np.array([[-3 + 4j, -3 - 4j, -1, -2], [-3 + 4j, -3 - 4j, -1, 2]]))
    (array([4., 0.]), array([ 0.6, -1. ]))
    """
    damping = -roots.real / abs(roots)
    worst = np.arange(len(roots)), damping.argmin(axis=1)
    least = damping[worst]
    # A root that is NaN still has an imaginary part of zero, which would pass for a frequency.
    return np.where(np.isnan(least), np.nan, abs(roots[worst].imag)), least


def _forebody_cells(body: Body) -> int:
    return _BOW_CELLS if body.bottom.assumed else _HULL_CELLS


def _slopes(body: Body, crafts: NDArray[np.intp]) -> Array:
    """Central differences of Z̈ and τ̈ in Z, τ, Ż and τ̇."""
    nudges = _STEP * np.hstack([np.eye(4), -np.eye(4)])
    body = body.take(np.repeat(crafts, 8))
    state = body.balance + np.tile(nudges, len(crafts))
    cells = body.bottom.whole(_prism_edges(body, *state[:2]), _forebody_cells(body))
    answer = Dynamics.of(body, cells).answer(state, Surface())
    up, down = np.reshape(answer[:2], (2, -1, 2, 4)).transpose(2, 1, 0, 3)
    slopes: Array = (up - down) / (2 * _STEP)
    return slopes


def _prism_edges(body: Body, height: Array, trim: Array) -> Array:
    """Edges that move with the place where the chine wets, so that the slopes are smooth."""
    tan = np.tan(trim)
    depth = body.lcg * tan + body.vcg - height / np.cos(trim) - body.bottom.keel
    chine, keel = prism_reaches(body.bottom, tan, depth)
    share = np.linspace(0, 1, _PIECE_CELLS + 1)[:, None]
    return np.concatenate([chine * share[:-1], chine + (keel - chine) * share])
