"""A hull as it runs, seen from the side. Points are in m, from the water under the transom."""

import numpy as np

from ..._estimate.estimate import Estimate
from ..._model.display import Units, amount
from ..._model.hull import Hull, afterbody_lines
from ..._model.values import Array, Document, Number


def side_view(estimate: Estimate, lcg: float | None, units: Units) -> Document | None:
    """Of one craft; None if it has no attitude. `lcg` is the case's, before any is moved."""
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
        points: list[list[float]] = (
            np.column_stack([turned.real, turned.imag - draft]).round(4).tolist()
        )
        return points

    wet = np.linspace(0, min(wet_keel, x[-1]), 40)
    wet_chine = float(np.clip(np.nan_to_num(2 * mean - wet_keel), 0, x[-1]))
    # The water rises along a straight spray root. Short of the chine, that is Wagner's π/2.
    slope = np.pi / 2 * np.tan(np.radians(trim_deg))
    if 0 < wet_chine < wet_keel:
        slope = np.interp(wet_chine, x, chine) / (wet_keel - wet_chine)
    under = np.interp(wet, x, keel)
    over = np.clip(slope * (wet_keel - wet), under, np.interp(wet, x, chine))
    speed = amount(float(state.speed), "speed", units)
    words = f"At {speed}: trim {trim_deg:.1f}°, draft {amount(draft, 'length', units, 2)}."
    words += " The sheer is a sketch." if state.hull.lines else " The bow and sheer are a sketch."
    if state.lcg_assumed:
        words += " With no lcg given, it is held near a usual trim."
    outline = (
        placed(x, keel)
        + placed(x[-1] + 0.4 * (sheer[-1] - keel[-1]), sheer[-1])
        + placed(x[::-1], sheer[::-1])
    )
    chine_line = placed(x, chine)
    if state.hull.afterbody is not None:
        aft = afterbody_lines(state.hull)
        along = aft.x - aft.length
        outline += placed(along[0], sheer[0]) + placed(along, aft.keel)
        chine_line = placed(along, aft.chine) + chine_line
    return {
        "hull": outline,
        "chine": chine_line,
        "wetted": placed(wet, under) + placed(wet[::-1], over[::-1]),
        "center": None if lcg is None else placed(lcg, state.vcg)[0],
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
    if hull.afterbody is not None:
        aft = max(aft, afterbody_lines(hull).chine.max() + 0.1 * hull.beam)
    return x, keel, chine, aft + max(chine[-1] + 0.22 * hull.beam - aft, 0) * along**2
