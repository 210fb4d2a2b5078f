"""The measured curves against C_V²/C_Delta, from which the method reads."""

import attrs
import numpy as np

from planing import TankTable
from planing.fairing import Fairing, series
from planing.hooks import Array, Chart, Column, Reduction, Series, Table

from . import equations
from .buoyancy import SMALL_SHARE, buoyant_share, estimated_draft_ratio

NEEDS = "drag, moment or draft at several speeds or loads for a fixed trim"


@attrs.frozen(eq=False)
class Curves:
    """Each curve is against C_V²/C_Delta, and scaled by trim τ so that trims blend well.

    Where runs are lacking, linear theory bridges the gap: τ C_V²/C_Delta fixes the wetted length.

    Attributes:
        friction: (drag/load − tan τ) τ. It has a minimum, so it is held, not extrapolated.
        arm: moment / (load × beam).
        draft, depth: draft / (beam sin τ), as measured and as estimated for the buoyancy check.
        wetted_length: in beams.
        test_buoyancy: the buoyant share of the load in the runs.
    """

    runs: TankTable
    left_out: list[tuple[str, str]]
    friction: Fairing
    arm: Fairing
    draft: Fairing
    wetted_length: Fairing
    depth: Fairing
    test_buoyancy: Fairing

    @property
    def usable(self) -> bool:
        return bool(self.friction or self.arm or self.draft)


def speed_load_ratio(runs: TankTable) -> Array:
    return equations.speed_load_ratio(runs.density * runs.speed**2 / 2, runs.beam, runs.load)


def faired(table: TankTable) -> Curves:
    runs = table.completed()
    runs, left_out = runs.sift(
        {
            "no load, trim or speed": ~((runs.load > 0) & (runs.trim_deg > 0) & (runs.speed > 0)),
            "converted out of range": runs.misconverted,
            "no drag, moment or draft": np.isnan([runs.drag, runs.moment, runs.draft]).all(axis=0),
        }
    )
    ratio, alone = speed_load_ratio(runs), np.ones(len(runs), bool)
    curved = {deadrise for deadrise, _, rows in series(runs) if np.ptp(np.log(ratio[rows])) > 0.05}
    for deadrise, _, rows in series(runs):
        alone[rows] = deadrise not in curved
    runs, scattered = runs.sift({"no trim at this dead rise has a curve of runs": alone})

    trim, groups = np.radians(runs.trim_deg), list(series(runs))
    abscissa = speed_load_ratio(runs)

    def points(values: Array) -> dict[tuple[float, float], tuple[Array, Array]]:
        return {(hull, angle): (abscissa[rows], values[rows]) for hull, angle, rows in groups}

    def through(values: Array, trend: float | None = None, hold: bool = False) -> Fairing:
        return Fairing.through(points(values), trend=trend, hold=hold, trim_power=1)

    def positive(values: Array) -> Array:
        return np.where(values > 0, values, np.nan)

    depth = estimated_draft_ratio(runs)
    share = buoyant_share(depth, trim, np.radians(runs.deadrise_deg), runs.load_coefficient)
    return Curves(
        runs=runs,
        left_out=left_out + scattered,
        friction=through((runs.drag / runs.load - np.tan(trim)) * trim, hold=True),
        arm=through(runs.moment / (runs.load * runs.beam)),
        draft=through(positive(runs.draft) / (runs.beam * np.sin(trim)), trend=-1),
        wetted_length=through(positive(runs.wetted_length) / runs.beam, trend=-1),
        depth=through(depth / np.sin(trim), trend=-1),
        test_buoyancy=Fairing.through(points(share), hold=True),
    )


def reduction(curves: Curves) -> Reduction:
    runs = curves.runs
    ratio = speed_load_ratio(runs)
    measured = {
        "drag/load": runs.drag / runs.load,
        "moment/(load × beam)": runs.moment / (runs.load * runs.beam),
        "draft/beam": runs.draft / runs.beam,
    }
    lines: dict[str, list[Series]] = {name: [] for name in measured}
    table: list[list[object]] = []
    buoyant = False
    for deadrise, trim_deg, rows in series(runs):
        along = np.unique(np.geomspace(ratio[rows].min(), ratio[rows].max(), 41))
        trim = np.radians(trim_deg)
        where = np.full_like(along, deadrise), np.full_like(along, trim_deg), along
        read = (
            np.tan(trim) + curves.friction(*where) / trim,
            curves.arm(*where),
            curves.draft(*where) * np.sin(trim),
        )
        share = curves.test_buoyancy(*where)
        buoyant |= bool((share > SMALL_SHARE).any())
        table += [
            [deadrise, trim_deg, along[i], *(values[i] for values in read), share[i]]
            for i in range(0, len(along), 5)
        ]
        label = f"dead rise {deadrise:g}°, trim {trim_deg:g}°"
        for (name, values), line in zip(measured.items(), read, strict=True):
            if np.isfinite(values[rows]).any():
                lines[name] += [
                    Series(label, along, line),
                    Series(label, ratio[rows], values[rows], "points"),
                ]
    abscissa = Column("C_V²/C_Delta")
    columns = [Column("dead rise", "angle"), Column("trim", "angle"), abscissa]
    columns += [*map(Column, measured), Column("buoyant share", "percent")]
    caution = "Where the buoyant share is over 10%, the curves do not carry to another load."
    return Reduction(
        tables=[Table("Curves for any load", columns, table)],
        charts=[
            Chart(name.capitalize(), abscissa, Column(name), each)
            for name, each in lines.items()
            if each
        ],
        notes=[f"These curves pass through {runs.title}.", *[caution] * buoyant, *runs.assumptions],
        left_out=curves.left_out,
    )
