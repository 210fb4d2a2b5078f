"""The checks of a criterion. Each tries it on boats and on seaplanes, and raises `Broken`."""

from collections.abc import Callable, Iterator

import attrs
import numpy as np

from .._model.afterbody import Afterbody
from .._model.hull import Hull
from .._model.values import Array, Number
from .._model.water import Water
from .._plugins.criterion import Assessed, assess
from .._plugins.method import Method
from ..hooks import Loading
from ..hooks._criterion import CalmWater, Impacts
from ._addons import with_examples
from ._laws import require

_WATER = Water(density=1025.0, viscosity=1.2e-6)
_ALL = slice(None)


def _boats(some: slice = _ALL, *, weight: float = 1.0) -> Loading:
    """Three of about 6 m. How they run is made up, so that no method need be installed."""
    beam, load, lcg = np.array([[1.8, 2.0, 2.3], [12e3, 15e3, 21e3], [2.0, 2.3, 2.6]])[:, some]

    def running(speed: Number) -> CalmWater:
        trim_deg = lcg * 20 / (speed + 5)
        drag = load * (0.1 + 2e-4 * speed**2)
        return CalmWater(
            trim_deg=trim_deg, total_drag=drag, keel_length=15 / trim_deg, in_range=drag > 0
        )

    def impacts(speed: Number, height: Number) -> Impacts:
        mean = 25 * height * speed**2 * beam / load
        return Impacts(
            cg_acceleration=mean,
            bow_acceleration=3 * mean,
            cg_tenth=3.3 * mean,
            bow_tenth=9.9 * mean,
            in_range=mean > 0,
        )

    return Loading(
        hull=Hull(beam=beam, deadrise_deg=18, length=6),
        water=_WATER,
        load=weight * load,
        lcg=lcg,
        vcg=beam / 4,
        speed=16.0,
        cruise_speed=12.0,
        significant_height=0.5,
        greatest_acceleration=1.0,
        running=running,
        impacts=impacts,
        find_top_speed=lambda: 16 + 3e4 / load,
    )


def _seaplanes(some: slice = _ALL, *, weight: float = 1.0) -> Loading:
    load, lcg = np.array([[9e3, 11e3, 14e3], [0.2, 0.25, 0.3]])[:, some]
    afterbody = Afterbody(length=2.6, step_height=0.05, keel_angle_deg=7)
    return Loading(
        hull=Hull(beam=0.8, deadrise_deg=22, length=3, hulls=2, afterbody=afterbody),
        water=_WATER,
        load=weight * load,
        lcg=lcg,
        vcg=lcg + 1.3,
        is_seaplane=True,
        stall_speed=np.sqrt(load / 18),
        getaway_speed=np.sqrt(load / 15),
    )


def _answers(method: Method, loading: Loading) -> list[Assessed]:
    return assess(with_examples(method), loading)


def _alike(one: Array, other: Array) -> bool:
    return bool(np.allclose(one, other, rtol=1e-6, atol=0, equal_nan=True))


def _by_name(checks: list[Assessed]) -> dict[str, Assessed]:
    return {f"{each.check.name} {each.check.significant_height}": each for each in checks}


def _odd_craft() -> Iterator[Loading]:
    for usual in (_boats, _seaplanes):
        yield from (usual(weight=factor) for factor in (1e-3, 50))
        yield attrs.evolve(usual(), hull=attrs.evolve(usual().hull, deadrise_deg=0))
    yield attrs.evolve(_boats(), hull=attrs.evolve(_boats().hull, hulls=2))
    nothing = dict.fromkeys(("cruise_speed", "significant_height", "greatest_acceleration"), np.nan)
    yield attrs.evolve(_boats(), **nothing)  # type: ignore[arg-type]


def answers_outside_its_range(method: Method) -> None:
    """For an odd craft, or with little required, it gives numbers or NaN: a search looks there."""
    for loading in _odd_craft():
        for each in _answers(method, loading):
            require(not np.isinf(each.value).any(), f"its {each.check.name} is infinite")


def checks_some_craft(method: Method) -> None:
    """It has a figure for a usual boat, or for a usual seaplane."""
    values = [each.value for usual in (_boats, _seaplanes) for each in _answers(method, usual())]
    require(any(np.isfinite(each).all() for each in values), "it gives none for either")


def array_matches_scalars(method: Method) -> None:
    """Craft that are asked about together get the figures that each gets alone."""
    for usual in (_boats, _seaplanes):
        together = _by_name(_answers(method, usual()))
        for craft in (slice(place, place + 1) for place in range(3)):
            alone = _by_name(_answers(method, usual(craft)))
            require(alone.keys() == together.keys(), "which checks it gives depends on the craft")
            for name, each in alone.items():
                is_alike = _alike(each.value, together[name].value[craft])
                is_alike &= _alike(each.margin, together[name].margin[craft])
                require(is_alike, f"its {each.check.name} differs in an array")


def keeps_its_limits_in_a_search(method: Method) -> None:
    """Asked for its limits only, it still gives each check that has one, with the same margin."""
    searched = _by_name(_answers(method, attrs.evolve(_boats(), limits_only=True)))
    for name, each in _by_name(_answers(method, _boats())).items():
        if np.isfinite(each.limit).any():
            is_kept = name in searched and _alike(searched[name].margin, each.margin)
            require(is_kept, f"a search would miss its {each.check.name}")


def margins_are_continuous(method: Method) -> None:
    """A slight change of weight moves no margin by a step, which a search could not follow."""
    before, after = (_by_name(_answers(method, _boats(weight=w))) for w in (1, 1 + 1e-6))
    for name in before.keys() & after.keys():
        steps = abs(after[name].margin - before[name].margin) / (1 + abs(before[name].margin))
        step = np.fmax.reduce(steps, initial=0)
        require(not step > 1e-3, f"the margin of its {before[name].check.name} jumps by {step:.3g}")


def gives_what_it_declares(method: Method) -> None:
    """Its checks have a provenance, and each limit of its range names a detail of one of them."""
    require(method.description.gives("checks"), 'its description has no Provenance for "checks"')
    checks = [each.check for usual in (_boats, _seaplanes) for each in _answers(method, usual())]
    for limit in method.limits:
        is_named = any(limit.quantity in each.details for each in checks)
        require(is_named, f"no check has {limit.quantity!r} among its details")


CRITERION_CHECKS: dict[str, Callable[[Method], None]] = {
    check.__name__: check
    for check in (
        answers_outside_its_range,
        checks_some_craft,
        array_matches_scalars,
        keeps_its_limits_in_a_search,
        margins_are_continuous,
        gives_what_it_declares,
    )
}
