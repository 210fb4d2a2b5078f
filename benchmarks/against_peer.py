"""Speed and trims against OpenPlaning, on the same craft."""

import contextlib
import subprocess
import sys
import tomllib
import warnings

import attrs
import craft
import numpy as np
from reporting import alternating, each_of, header, row

import planing
from planing._cases.loading import example_path
from planing.physics import G


def peer_solved(numbers, flap=False):
    """OpenPlaning's boat: smooth, with the 1964 wetted lengths and thrust through the cg."""
    from openplaning import PlaningBoat

    beam, deadrise, length, speed, load, lcg, vcg = numbers
    flaps = {}
    if flap:
        flaps = {"Lf": craft.FLAP_CHORD * length, "sigma": craft.FLAP_SPAN, "delta": craft.FLAP_DEG}
        # Savitsky and Brown count the flap as bottom. OpenPlaning leaves that to its user.
        lcg += craft.FLAP_SPAN * flaps["Lf"]
    boat = PlaningBoat(
        speed, load, beam, lcg, vcg, beam, deadrise, 0, vcg, lcg, ahr=0, wetted_lengths_type=2,
        rho=craft.SEA.density, nu=craft.SEA.viscosity, g=G, **flaps,
    )  # fmt: skip
    # Its solver switches warnings on, and printing them would count against its speed.
    with contextlib.suppress(Exception), warnings.catch_warnings(record=True):
        boat.get_steady_trim()
        return boat
    return None


def top_speed(numbers):
    """On the power that the boat's own speed would take at an efficiency of 0.5."""
    boat = craft.state(*numbers)
    return planing.top_speed(boat, power=planing.evaluate("savitsky", boat).effective_power / 0.5)


def takeoff(with_afterbody=True):
    """By every method, with a tail and a thrust line, at the trims that a pilot would choose."""
    afterbody = planing.Afterbody(length=2.6, step_height=0.06, keel_angle_deg=7, stern_beam=0.2)
    hull = planing.Hull(beam=1.1, deadrise_deg=20, length=2.9, afterbody=afterbody)
    return planing.takeoff(
        hull=hull if with_afterbody else attrs.evolve(hull, afterbody=None),
        water=craft.SEA, weight=6400, lcg=0.25, vcg=0.9, getaway_speed=23.7, wing_span=10,
        thrust=planing.Propeller(power=75e3, diameter=1.75), thrust_line=planing.Thrust(up=1.55),
        air_drag=planing.AirDrag(area=0.8), tail_area=2.4, tail_arm=3.9,
    )  # fmt: skip


def design(search=False):
    """The shipped pilot boat in its three loadings, with its notices."""
    case = tomllib.loads(example_path("pilot-boat").read_text("utf-8"))
    spans = {"beam": ["2.6 m", "3.4 m"], "deadrise": [14, 25], "lcg": ["3.4 m", "4.4 m"]}
    return planing.read_case(case | ({"vary": spans} if search else {})).design().notices


def speed():
    fleet = craft.boats(100_000)
    fitted = craft.with_appendages(craft.with_flaps(fleet))
    # Only boats that OpenPlaning solves, so that its failures do not count against its speed.
    pairs = [(each, boat) for each in craft.rows(craft.boats(300)) if (boat := peer_solved(each))]
    few, solved = zip(*pairs, strict=True)
    flapped = [each for each in few if peer_solved(each, flap=True)]
    captive = []
    for each in few:
        p = planing.evaluate("savitsky", craft.state(*each))
        attitude = {"trim_deg": p.trim_deg, "draft": p.draft}
        captive.append(attrs.evolve(p.state, load=None, lcg=None, vcg=None, **attitude))
    bodies = [(planing.dynamics(s.hull, s.water), s) for s in captive[:20]]
    poses = [(body, (s.speed, s.trim_deg, s.draft, 0.1, 0.01)) for body, s in bodies]
    body, (speed, *rest) = poses[0]
    speeds = np.linspace(0.9, 1.1, 10_000) * speed
    works = {
        "their solve": (lambda: each_of(peer_solved, few), len(few)),
        "their flaps": (lambda: each_of(lambda n: peer_solved(n, True), flapped), len(flapped)),
        "their forces": (lambda: each_of(lambda b: b.get_forces(), solved * 10), 10 * len(few)),
        "batch": (lambda: planing.evaluate("savitsky", fleet), 100_000),
        "fitted": (lambda: planing.evaluate("savitsky", fitted), 100_000),
        "every": (lambda: craft.estimated(fleet), 100_000),
        "lone": (
            lambda: each_of(lambda n: planing.evaluate("savitsky", craft.state(*n)), few),
            len(few),
        ),
        "lone estimate": (
            lambda: each_of(lambda n: craft.estimated(craft.state(*n)), few[:100]),
            100,
        ),
        "top speed": (lambda: each_of(top_speed, few[:10]), 10),
        "take-off": (takeoff, 1),
        "design": (design, 1),
        "search": (lambda: design(search=True), 1),
        "pose": (lambda: each_of(lambda p: p[0].forces(*p[1]), poses * 100), 100 * len(poses)),
        "slow pose": (lambda: each_of(lambda v: body.forces(v, *rest), [1.0] * 500), 500),
        "poses": (lambda: body.forces(speeds, *rest), len(speeds)),
        "forebody's take-off": (lambda: takeoff(with_afterbody=False), 1),
        "forces": (
            lambda: each_of(lambda s: planing.evaluate("savitsky", s), captive * 10),
            10 * len(few),
        ),
    }
    medians = alternating([work for work, _ in works.values()], rounds=7)
    times = {name: 1e6 * t / works[name][1] for name, t in zip(works, medians, strict=True)}

    def process(*arguments):
        return lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    command = process("-m", "planing", "compare", "--example", "fridsma-b")
    times["command"], times["their import"] = alternating(
        [command, process("-c", "import openplaning")], 9
    )
    header("Work", "planing", "OpenPlaning", "Ratio", "Target")
    for work, ours, theirs, unit, target in [
        ("100,000 boats by Savitsky, each", "batch", "their solve", "µs", 300),
        ("The same with flaps, rudders and struts", "fitted", "their flaps", "µs", 300),
        ("The same bare, by `planing.estimate`", "every", "their solve", "µs", 100),
        ("One boat by Savitsky, with its `State`", "lone", "their solve", "µs", 2),
        ("One boat by `planing.estimate`", "lone estimate", "their solve", "µs", "1/3"),
        ("One top speed", "top speed", "their solve", "µs", "1/30"),
        ("One take-off, as a pilot would fly it", "take-off", "their solve", "µs", "1/100"),
        (
            "The same with no afterbody, where each method seeks its own trim",
            "forebody's take-off",
            "their solve",
            "µs",
            "1/100",
        ),
        ("One design, sized and checked in three loadings", "design", "their solve", "µs", "1/500"),
        ("The same with a search of three inputs", "search", "their solve", "µs", "1/20000"),
        ("The forces at one planing pose, by `planing.dynamics`", "pose", "their solve", "µs", 10),
        ("The same afloat, below a C_V of 2", "slow pose", "their solve", "µs", 10),
        ("10,000 planing poses, each", "poses", "their solve", "µs", 10),
        ("One captive evaluation", "forces", "their forces", "µs", 1),
        (
            "`planing compare --example fridsma-b`, against its import",
            "command",
            "their import",
            "s",
            2,
        ),
    ]:
        ratio = float(f"{times[theirs] / times[ours]:.3g}")
        shown = f"1/{float(f'{1 / ratio:.2g}'):g}" if isinstance(target, str) else f"{ratio:g}"
        row(
            work,
            f"{float(f'{times[ours]:.3g}'):g} {unit}",
            f"{times[theirs]:.4g} {unit}",
            shown,
            target,
        )


def agreement():
    header(
        "1,000 craft",
        "OpenPlaning fails",
        "Wet chines",
        "Median gap in trim",
        "Largest",
        "Over 0.1°",
    )
    for kind, fleet in (
        ("boats", craft.boats(1000)),
        ("boats with flaps", craft.with_flaps(craft.boats(1000))),
        ("floats", craft.floats(1000)),
    ):
        ours = planing.evaluate("savitsky", attrs.evolve(fleet, thrust=planing.Thrust()))
        theirs = [peer_solved(each, bool(fleet.addons)) for each in craft.rows(fleet)]
        wet = np.array([each.basis == "published" for each in ours.provenance("drag")])
        gaps = abs(ours.trim_deg - [boat.tau if boat else np.nan for boat in theirs])
        gaps = gaps[wet & np.isfinite(gaps)]
        row(
            kind,
            theirs.count(None),
            len(gaps),
            f"{np.median(gaps):.3f}°",
            f"{gaps.max():.3f}°",
            (gaps > 0.1).sum(),
        )
