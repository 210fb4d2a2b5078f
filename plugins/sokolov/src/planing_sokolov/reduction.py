"""Flat-plate runs reduced to the retardation ε, as he reduced Sottorf's, beside Table 1."""

import numpy as np

from planing import InputError, TankTable
from planing.hooks import Array, Chart, Column, Reduction, Series, Table

from . import equations, table

_ASPECT, _RETARDATION = Column("beam / wetted length"), Column("ε")
_COLUMNS = (
    Column("run"),
    Column("trim", "angle"),
    Column("speed", "speed"),
    _ASPECT,
    _RETARDATION,
    Column("ε of Table 1"),
    Column("difference", "percent"),
    Column("Table 1 is"),
)
_MOST_TRIMS_DRAWN = 10


def reduction(tank: TankTable, wave_rise: float) -> Reduction:
    """`wave_rise` is χ, which gives b from b₀, or b₀ from b, where a run lacks one."""
    runs, left_out = _usable(tank, wave_rise)
    length, still_length = _lengths(runs, wave_rise)
    aspect_ratio = runs.beam / length
    measured = _retardation(runs, length, still_length)
    his = table.retardation(runs.trim_deg, aspect_ratio)
    difference = measured / his - 1
    extended = table.extended(runs.trim_deg, aspect_ratio)

    standing = np.where(extended, "extended", "interpolated").tolist()
    columns = runs.run, runs.trim_deg, runs.speed, aspect_ratio, measured, his, difference, standing
    notes = [f"ε comes from the lift of {runs.title}. His forces still use Table 1."]
    if (inside := difference[~extended]).size:
        notes.append(
            f"On the {inside.size} within Table 1, ε differs from it by {inside.mean():+.1%} "
            f"on average, and by {abs(inside).mean():.1%} in size."
        )
    if np.isnan(_measured_lengths(runs)).any():
        notes.append(
            "Where a run lacks a draft or a wetted length, it is derived from the other with a "
            f"wave rise of {wave_rise:g}."
        )
    return Reduction(
        [Table("Retardation", _COLUMNS, list(zip(*columns, strict=True)))],
        [_chart(runs.trim_deg, aspect_ratio, measured)],
        [*notes, *runs.assumptions],
        left_out,
    )


def _usable(tank: TankTable, wave_rise: float) -> tuple[TankTable, list[tuple[str, str]]]:
    length, still_length = _lengths(tank, wave_rise)
    retardation = _retardation(tank, length, still_length)
    runs, left_out = tank.sift(
        {
            "not a flat plate": tank.deadrise_deg != 0,
            "converted out of range": tank.misconverted,
            "no trim above zero": ~(tank.trim_deg > 0),
            "no speed": tank.speed == 0,
            "no load": ~(tank.load > 0),
            "no wetted length or draft above zero": ~(length > 0),
            "buoyancy carries the whole load": retardation <= 0,
            "the load needs more than the stagnation pressure": np.isnan(retardation),
        }
    )
    if not len(runs):
        reasons = "; ".join(dict.fromkeys(reason for _, reason in left_out)) or "it is empty"
        raise InputError(
            f"Sokolov can reduce no run of this table ({reasons}).",
            remedy="Give runs of a flat plate, each with a speed, a load, a trim, and a wetted "
            "length or a draft.",
        )
    return runs, left_out


def _measured_lengths(runs: TankTable) -> tuple[Array, Array]:
    """b and b₀, with gaps. A flat plate's keel is as long as its mean wetted length."""
    length = np.asarray(
        np.where(np.isnan(runs.wetted_length), runs.keel_length, runs.wetted_length), float
    )
    draft = np.where(runs.derived_draft, np.nan, runs.draft)
    return length, equations.still_water_length(draft, np.radians(runs.trim_deg))


def _lengths(runs: TankTable, wave_rise: float) -> tuple[Array, Array]:
    length, still_length = _measured_lengths(runs)
    return (
        np.where(np.isnan(length), wave_rise * still_length, length),
        np.where(np.isnan(still_length), length / wave_rise, still_length),
    )


def _retardation(runs: TankTable, length: Array, still_length: Array) -> Array:
    return equations.retardation_from_run(
        load=runs.load,
        speed=runs.speed,
        trim=np.radians(runs.trim_deg),
        beam=runs.beam,
        length=length,
        still_length=still_length,
        density=runs.density,
    )


def _chart(trim_deg: Array, aspect_ratio: Array, retardation: Array) -> Chart:
    """His figure 14. Runs at many trims are gathered on the nearest of Table 1's columns."""
    gathered = len(np.unique(trim_deg)) > _MOST_TRIMS_DRAWN
    drawn_at = np.maximum(np.round(trim_deg), 1) if gathered else trim_deg
    across = np.geomspace(min(aspect_ratio.min(), 0.5), max(1.1 * aspect_ratio.max(), 1), 60)
    series = []
    for trim in np.unique(drawn_at):
        label = f"about {trim:g}°" if gathered else f"{trim:g}°"
        near = drawn_at == trim
        series += [
            Series(label, across, table.retardation(np.full_like(across, trim), across)),
            Series(label, aspect_ratio[near], retardation[near], "points"),
        ]
    return Chart(
        "Retardation: the runs (points) and Table 1 (lines)", _ASPECT, _RETARDATION, series
    )
