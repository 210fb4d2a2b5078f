"""A hull as it runs, seen from the side. Points are in m, from the water under the transom."""

import numpy as np

from .._comparison.estimate import Estimate
from .._model.display import Units, amount
from .._model.hull import Hull
from .._model.values import Array, Document, Number


def side_view(estimate: Estimate, units: Units) -> Document | None:
    """Of one craft; None if it has no attitude."""
    state = estimate.state
    trim_deg, draft, wet_keel, mean = (
        float(estimate[name]) for name in ("trim_deg", "draft", "keel_length", "wetted_length")
    )
    if not np.isfinite(trim_deg + draft):
        return None
    wet_keel = wet_keel if np.isfinite(wet_keel) else draft / np.sin(np.radians(trim_deg))
    x, keel, chine, sheer = _profile(state.hull, wet_keel)

    def placed(along: Number, up: Number) -> list[list[float]]:
        turned = (np.asarray(along) + 1j * np.asarray(up)) * np.exp(1j * np.radians(trim_deg))
        return [[round(point.real, 4), round(point.imag - draft, 4)] for point in np.ravel(turned)]

    on_the_keel = np.linspace(0, min(wet_keel, x[-1]), 20)
    on_the_chine = np.linspace(np.clip(np.nan_to_num(2 * mean - wet_keel), 0, x[-1]), 0, 20)
    speed = amount(float(state.speed), "speed", units)
    words = f"At {speed}: trim {trim_deg:.1f}°, draft {amount(draft, 'length', units, 2)}."
    if state.hull.lines is None:
        words += " The bow and sheer are a sketch."
    return {
        "hull": placed(x, keel)
        + placed(x[-1] + 0.4 * (sheer[-1] - keel[-1]), sheer[-1])
        + placed(x[::-1], sheer[::-1]),
        "chine": placed(x, chine),
        "wetted": placed(on_the_keel, np.interp(on_the_keel, x, keel))
        + placed(on_the_chine, np.interp(on_the_chine, x, chine)),
        "center": None if state.lcg is None else placed(state.lcg, state.vcg)[0],
        "caption": words,
    }


def _profile(hull: Hull, wet_keel: float) -> tuple[Array, Array, Array, Array]:
    """The heights of the keel, chine and sheer, at some stations."""
    length = 1.4 * wet_keel if hull.length is None else float(hull.length)
    along = np.linspace(0, 1, 41)
    x = length * along
    if hull.lines is not None:
        keel, chine = (np.interp(x, hull.lines.x, v) for v in (hull.lines.keel, hull.lines.chine))
    else:
        vee = hull.beam / 2 * np.tan(np.radians(hull.deadrise_deg))
        stem = vee + 0.18 * hull.beam
        keel = stem * np.clip((along - 0.7) / 0.3, 0, 1) ** 3
        chine = vee + (stem - vee) * np.clip((along - 0.45) / 0.55, 0, 1) ** 2
    aft = chine[0] + 0.28 * hull.beam
    return x, keel, chine, aft + max(chine[-1] + 0.22 * hull.beam - aft, 0) * along**2
