"""`planing waves`."""

import functools
from collections.abc import Iterator
from typing import Any

import attrs
import numpy as np

from .._files.cases.case import Case
from .._model.display import Units, amount, listed
from .._model.state import at_points
from .._plugins.addon import Addon
from .._studies.waves import RESPONSES, Waves, waves
from ..hooks import Column, Table
from . import page as parts
from .inputs import inputs_of, state_inputs
from .page import Details, Headline, Output, Page, Picture, Section, Shown

_SEA = {
    "speed": Column("speed", "speed"),
    "height": Column("wave height", "length"),
    "wavelength": Column("wavelength", "length"),
}
_REGULAR = ("heave", "pitch", "cg_acceleration", "bow_acceleration", "added_drag")
_IRREGULAR = ("cg_acceleration", "cg_tenth", "bow_acceleration", "bow_tenth", "added_drag")
_CAUTION = "These are means of peaks, and no design loads: single peaks can be far higher or lower."


def waves_output(result: Waves, case: Case, units: Units) -> Output:
    def csv() -> Table:
        inputs, names = result._inputs(), tuple(RESPONSES)
        flags = ("in_range", "drag_in_range", "reason")
        columns = [Column("method"), *(Column(name, _SEA[name].kind) for name in inputs)]
        columns += [
            *(Column(n.removesuffix("_deg"), RESPONSES[n].kind) for n in names),
            *map(Column, flags),
        ]
        rows = [
            (label, *row)
            for label, each in result.responses.items()
            for row in zip(
                *map(np.ravel, (*inputs.values(), *(getattr(each, n) for n in (*names, *flags)))),
                strict=True,
            )
        ]
        return Table("", columns, rows)

    return Output(
        lambda: _page(result, case, units),
        lambda: {"title": case.title, "assumptions": _assumptions(result, case)} | result.to_dict(),
        csv,
        [*_assumptions(result, case), *result.faults.values()],
    )


def _assumptions(result: Waves, case: Case) -> list[str]:
    gyradius = ["A pitch gyradius of a quarter of the length is assumed."] * (
        result.state.gyradius is None
    )
    seas = [
        f"The add-on {each.name} does not set the sea here."
        for each in result.state.addons
        if isinstance(each, Addon) and each.method.implements("waves")
    ]
    return gyradius + seas + case.assumptions


def _page(result: Waves, case: Case, units: Units) -> Page:
    responses, regular = result.responses, result.wavelength is not None
    units = units.scaled(
        force=np.concatenate([[0], *(np.ravel(e.added_drag) for e in responses.values())])
    )
    sea = (
        {"height": result.height, "wavelength": result.wavelength}
        if regular
        else {"significant_height": result.height}
    )
    named = _SEA | {"significant_height": Column("significant wave height", "length")}
    refusals = [
        f"Not applicable: {label}. {reason}" for label, reason in result.not_applicable.items()
    ]
    return Page(
        title=f"{case.title}: in {'regular' if regular else 'irregular'} head seas",
        units=units,
        note=case.note,
        inputs=[*state_inputs(result.state, units)[1:], *inputs_of(sea.items(), units, named)],
        headlines=list(_headlines(result)),
        answer=[*_worst(result, units), _CAUTION]
        if _roughest(result) is not None
        else ["No plugin gives the motions of this craft in this sea."],
        warnings=[*_warnings(result), *result.faults.values()],
        tables=[_table(result)] * bool(responses),
        remarks=[*refusals, *_assumptions(result, case)],
        details=lambda: Details(
            sections=[
                Section(
                    "Limits",
                    [f"{n}, {note}" for n, each in responses.items() for note in each.notes()],
                ),
                Section(
                    "What the numbers rest on",
                    [f"{n}: {each.basis}." for n, each in responses.items()],
                ),
            ]
        ),
        pictures=_pictures(result, units),
        methods=[each.method for each in responses.values()],
    )


def _roughest(result: Waves) -> int | None:
    """The point of the greatest acceleration at the center of gravity."""
    peaks = [np.ravel(each.cg_acceleration) for each in result.responses.values()]
    return int(np.nanargmax(np.fmax.reduce(peaks))) if np.isfinite(peaks).any() else None


def _headlines(result: Waves) -> Iterator[Headline]:
    if (point := _roughest(result)) is None:
        return
    for name, title in (
        ("cg_acceleration", "Acceleration at the cg"),
        ("bow_acceleration", "Acceleration at the bow"),
    ):
        values = np.array(
            [np.ravel(getattr(each, name))[point] for each in result.responses.values()]
        )
        low, high = (f"{end(values):.2g}" for end in (np.fmin.reduce, np.fmax.reduce))
        yield Headline(title, f"{low} g" if low == high else f"{low} to {high} g")


def _worst(result: Waves, units: Units) -> Iterator[str]:
    point, inputs = _roughest(result), result._inputs()
    varying = [n for n, values in inputs.items() if np.unique(values).size > 1]
    if point is not None and varying:
        at = [
            f"a {_SEA[n].name} of {amount(inputs[n].flat[point], _SEA[n].kind, units)}"
            for n in varying
        ]
        yield f"That is the roughest ride, at {listed(at)}."


def _warnings(result: Waves) -> Iterator[str]:
    yield from getattr(result.state.hull.lines, "doubts", ())
    for label, each in result.responses.items():
        if broken := [
            b.limit.label for b in each.broken_limits if not b.limit.only and not b.limit.remedy
        ]:
            yield f"{label} is out of range in {listed(list(dict.fromkeys(broken)))}."
        for limit in (b.limit for b in each.broken_limits if b.limit.only):
            yield f"Do not rely on {label}'s added drag: {limit.why}."
        yield from (f"{label}, {note}" for note in each.notes() if note.startswith("no result"))


def _table(result: Waves) -> Shown:
    inputs = {n: np.ravel(v) for n, v in result._inputs().items() if np.unique(v).size > 1}
    names = _IRREGULAR if result.wavelength is None else _REGULAR
    rows: list[list[Any]] = [
        [parts.starred(label, not inside), *row]
        for label, each in result.responses.items()
        for inside, *row in zip(
            np.ravel(each.in_range),
            *inputs.values(),
            *(np.ravel(getattr(each, n)) for n in names),
            strict=True,
        )
    ]
    columns = [Column("method"), *(_SEA[name] for name in inputs)]
    columns += [
        attrs.evolve(RESPONSES[n], name=RESPONSES[n].name.replace(" [g]", "\ng")) for n in names
    ]
    return Shown(
        Table("", columns, rows),
        f"{parts.OUT_OF_RANGE_KEY}.",
        digits=2 + (result.wavelength is not None),
    )


def _pictures(result: Waves, units: Units) -> list[Picture]:
    """The response curves, a time history, and acceleration against speed, run when first drawn."""
    if (point := _roughest(result)) is None:
        return []
    inputs = result._inputs()
    here = {name: float(values.flat[point]) for name, values in inputs.items()}
    shape = np.shape(inputs["speed"])
    craft = at_points(
        result.state,
        np.broadcast_to(
            np.arange(np.prod(result.state.shape, dtype=int)).reshape(result.state.shape), shape
        ).flat[point],
    )
    methods = {label: each.method for label, each in result.responses.items()}

    # A regular wave with the energy of the irregular sea.
    height = max(here["height"] / (1 if "wavelength" in here else 2**0.5), 1e-3)
    regular = "in regular waves" + f" {amount(height, 'length', units)} high" * (
        "wavelength" not in here
    )

    def again(speed: Any, **sea: Any) -> Waves:
        state = attrs.evolve(craft, speed=speed)
        return waves(
            state, **sea, seed=result.seed, encounters=min(result.encounters, 100), methods=methods
        )

    @functools.cache
    def curves() -> Waves:
        if np.unique(inputs.get("wavelength", 0)).size > 1:
            return result
        return again(
            here["speed"],
            height=height,
            wavelength=np.geomspace(1, 6, 12) * craft.hull.length,
        )

    def by_speed() -> tuple[Waves]:
        if np.unique(inputs["speed"]).size > 2 and len(shape) == 1:
            return (result,)
        sea = (
            {n: here[n] for n in ("height", "wavelength")}
            if "wavelength" in here
            else {"significant_height": here["height"]}
        )
        return (again(here["speed"] * np.linspace(0.6, 1.2, 5), **sea),)

    pictures = [
        Picture(
            f"Accelerations {regular}",
            "response",
            lambda: (curves(),),
            {"along": "wavelength"},
        ),
        Picture(
            f"Heave and pitch {regular}",
            "response",
            lambda: (curves(), "heave", "pitch"),
            {"along": "wavelength"},
        ),
        Picture("A stretch of the roughest run", "history", (result,), {"point": point}),
    ]
    against_speed = Picture("Acceleration against speed", "response", by_speed, {"along": "speed"})
    return [*pictures, against_speed] if "wavelength" in here else [against_speed, *pictures]
