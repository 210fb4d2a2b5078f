"""How well the methods cover ordinary craft, and how smooth the estimate is."""

import attrs
import craft
import exhaustive
import numpy as np
from reporting import header, row

import planing

COUNT = 20_000


def greatest_step(fleet, estimate):
    """The most that the drag or trim moves for 0.1% of speed or 0.02° of dead rise."""
    deeper = attrs.evolve(fleet.hull, deadrise_deg=fleet.hull.deadrise_deg + 0.02)
    nudged = attrs.evolve(fleet, speed=fleet.speed * 1.001), attrs.evolve(fleet, hull=deeper)
    moved = [planing.estimate(each) for each in nudged]
    return np.nanmax([abs(e[q] / estimate[q] - 1) for e in moved for q in ("drag", "trim_deg")])


def far_from_savitsky(comparison):
    """Of the other methods' answers in range beside his, how many are over 30% or 2.5° away."""
    others = dict(comparison.predictions)
    his, far, both = others.pop("savitsky"), 0, 0
    for each in others.values():
        inside = each.in_range & his.in_range
        apart = (abs(each.drag / his.drag - 1) > 0.3) | (abs(each.trim_deg - his.trim_deg) > 2.5)
        far, both = far + (inside & apart).sum(), both + inside.sum()
    return far, both


def coverage():
    header(
        f"{COUNT:,} craft", "Two independent in range", "None", "Far from Savitsky",
        "Median band in drag", "Greatest step",
    )  # fmt: skip
    for kind, fleet in (("boats", craft.boats(COUNT)), ("floats", craft.floats(COUNT))):
        comparison = planing.compare(fleet)
        e, (far, both) = comparison.estimate, far_from_savitsky(comparison)
        low, high = (np.nanmedian(end.drag / e.drag - 1) for end in (e.low, e.high))
        row(
            kind, f"{np.mean(e.independent > 1):.1%}", f"{np.mean(e.independent == 0):.1%}",
            f"{far} of {both:,}", f"{low:+.0%} to {high:+.0%}", f"{greatest_step(fleet, e):.2%}",
        )  # fmt: skip


def robustness():
    header(
        "10,000 boats and 10,000 floats",
        "Balanced",
        "Worst imbalance",
        "No solution",
        "False reasons",
    )
    for name in craft.force_methods():
        balanced, worst, unsolved, false = 0, 0.0, 0, 0
        for fleet in (craft.boats(10_000), craft.floats(10_000)):
            p = planing.evaluate(name, fleet)
            if (left := np.flatnonzero(p.outcome == "no solution")).size:
                columns = exhaustive.moments(name, craft.some_of(fleet, left)).T
                checked = zip(p.reason[left], columns, strict=True)
                false += sum(not exhaustive.reason_is_true(*each) for each in checked)
            balanced, unsolved = balanced + p.solved.sum(), unsolved + len(left)
            worst = max(worst, np.nanmax(np.abs(exhaustive.imbalance(p, fleet))))
        row(name, f"{balanced:,}", f"{worst:.0e}", unsolved, false)
