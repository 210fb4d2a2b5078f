"""`planing waves`."""

import functools
import math
from collections.abc import Iterator

import attrs
import numpy as np

from .._cases.data import CaseData
from .._model.display import Units, amount
from .._model.quantities import Axes, Axis
from .._model.state import at_points
from .._model.values import Number
from .._studies.waves.head_seas import SEA, Waves, listed_axes, sea_and_speed, shape_of, waves
from .._studies.waves.response import RESPONSES
from ..hooks import Column, Table
from . import page as parts
from .inputs import axis_columns, inputs_of, point_in_words, state_inputs
from .notices import arranged, case_document
from .page import Cautions, Details, Headline, Output, Page, Picture, Section, Shown

_REGULAR = ("heave", "pitch", "cg_acceleration", "bow_acceleration", "added_drag")
_IRREGULAR = ("cg_acceleration", "cg_tenth", "bow_acceleration", "bow_tenth", "added_drag")
_MEANS = "These are means of peaks, and no design loads: single peaks can be far higher or lower."
_SIGNIFICANT = {"significant_height": Column("significant wave height", "length")}


def waves_output(result: Waves, case: CaseData) -> Output:
    units = case.units

    def cautions() -> Cautions:
        return arranged(result.notices, _axes(result), units)

    return Output(
        page=lambda: _page(result, case, cautions(), units),
        data=lambda: case_document(case, result.notices) | result.to_dict(),
        csv=lambda: _csv(result),
        cautions=cautions,
        answered=any(np.any(each.reason == "") for each in result.responses.values()),
    )


def _axes(result: Waves) -> Axes:
    """Whatever varies, in the sea or in the craft."""
    sea = sea_and_speed(result).items()
    axes = {name: Axis(SEA[name], values) for name, values in sea if np.unique(values).size > 1}
    return axes | listed_axes(result)


def _csv(result: Waves) -> Table:
    sea = {Column(name, SEA[name].kind): values for name, values in sea_and_speed(result).items()}
    craft = {
        Column(name.removesuffix("_deg"), column.kind): values
        for name, (column, values) in _axes(result).items()
        if name not in SEA
    }
    own = {name: Column(name.removesuffix("_deg"), each.kind) for name, each in RESPONSES.items()}
    own |= {name: Column(name) for name in ("in_range", "drag_in_range", "reason")}
    rows = []
    for label, response in result.responses.items():
        values = [*sea.values(), *(getattr(response, name) for name in own), *craft.values()]
        rows += [(label, *row) for row in zip(*map(np.ravel, values), strict=True)]
    return Table("", [Column("method"), *sea, *own.values(), *craft], rows)


def _page(result: Waves, case: CaseData, cautions: Cautions, units: Units) -> Page:
    responses = result.responses
    drags = [np.ravel(each.added_drag) for each in responses.values()]
    units = units.scaled(force=np.concatenate([[0], *drags]))
    if result.wavelength is None:
        kind, sea = "irregular", {"significant_height": result.height}
    else:
        kind, sea = "regular", {"height": result.height, "wavelength": result.wavelength}
    craft = [each for each in state_inputs(result.state, units) if each[0] != "condition"]
    limits = [f"{label}, {note}" for label, each in responses.items() for note in each.notes()]
    bases = [f"{label}: {each.basis}." for label, each in responses.items()]
    page = Page(
        title=f"{case.title}: in {kind} head seas",
        units=units,
        note=case.note,
        inputs=[*craft, *inputs_of(sea.items(), units, SEA | _SIGNIFICANT)],
        answer=["No plugin gives the motions of this craft in this sea."],
        cautions=cautions,
        tables=[_table(result, units)] if responses else [],
        details=lambda: Details(
            sections=[Section("Limits", limits), Section("What the numbers rest on", bases)]
        ),
        methods=[each.method for each in responses.values()],
    )
    peaks = [np.ravel(each.cg_acceleration) for each in responses.values()]
    if not np.isfinite(peaks).any():
        return page

    roughest, answer = int(np.nanargmax(np.fmax.reduce(peaks))), [_MEANS]
    if axes := _axes(result):
        answer.insert(0, f"That is the roughest ride, at {point_in_words(axes, roughest, units)}.")
    return attrs.evolve(
        page,
        headlines=list(_headlines(result, roughest)),
        answer=answer,
        pictures=_pictures(result, roughest, units),
    )


def _headlines(result: Waves, point: int) -> Iterator[Headline]:
    for name, place in (("cg_acceleration", "cg"), ("bow_acceleration", "bow")):
        values = [np.ravel(getattr(each, name))[point] for each in result.responses.values()]
        greatest = float(np.fmax.reduce(values))
        low, high = f"{np.fmin.reduce(values):.2g}", f"{greatest:.2g}"
        text = f"{low} g" if low == high else f"{low} to {high} g"
        yield Headline(name, f"Acceleration at the {place}", greatest, ("g", 1.0), text)


def _table(result: Waves, units: Units) -> Shown:
    places = axis_columns(_axes(result), units, slice(None))
    names, digits = (_IRREGULAR, 2) if result.wavelength is None else (_REGULAR, 3)
    rows = []
    for label, response in result.responses.items():
        labels = [parts.starred(label, not inside) for inside in np.ravel(response.in_range)]
        values = (np.ravel(getattr(response, name)) for name in names)
        rows += list(zip(labels, *places.values(), *values, strict=True))
    own = [Column(RESPONSES[n].name.replace(" [g]", "\ng"), RESPONSES[n].kind) for n in names]
    all_in_range = all(np.all(each.in_range) for each in result.responses.values())
    key = "" if all_in_range else f"{parts.OUT_OF_RANGE_KEY}."
    return Shown(Table("", [Column("method"), *places, *own], rows), key, digits=digits)


def _pictures(result: Waves, point: int, units: Units) -> list[Picture]:
    """The response curves, a time history, and acceleration against speed, run when first drawn."""
    here = {name: float(values.flat[point]) for name, values in sea_and_speed(result).items()}
    places = np.arange(math.prod(result.state.shape)).reshape(result.state.shape)
    craft = at_points(result.state, int(np.broadcast_to(places, shape_of(result)).flat[point]))
    methods = {label: each.method for label, each in result.responses.items()}
    varying = set(_axes(result))
    if result.wavelength is None:
        sea = {"significant_height": here["height"]}
        height = max(here["height"] / 2**0.5, 1e-3)  # of a regular wave with the same energy
        regular = f"in regular waves {amount(height, 'length', units)} high"
    else:
        sea = {"height": here["height"], "wavelength": here["wavelength"]}
        height, regular = here["height"], "in regular waves"

    def again(speed: Number, sea: dict[str, Number]) -> Waves:
        encounters = min(result.encounters, 100)
        state = attrs.evolve(craft, speed=speed)
        return waves(state, **sea, seed=result.seed, encounters=encounters, methods=methods)

    @functools.cache
    def by_wavelength() -> Waves:
        if "wavelength" in varying:
            return result
        wavelengths = np.geomspace(1, 6, 12) * craft.hull.length
        return again(here["speed"], {"height": height, "wavelength": wavelengths})

    def by_speed() -> Waves:
        if varying == {"speed"} and np.size(result.state.speed) > 2:
            return result
        return again(here["speed"] * np.linspace(0.6, 1.2, 5), sea)

    along = {"along": "wavelength"}
    pictures = [
        Picture(f"Accelerations {regular}", "response", lambda: (by_wavelength(),), along),
        Picture(
            f"Heave and pitch {regular}",
            "response",
            lambda: (by_wavelength(), "heave", "pitch"),
            along,
        ),
        Picture("A stretch of the roughest run", "history", (result,), {"point": point}),
    ]
    against_speed = Picture(
        "Acceleration against speed", "response", lambda: (by_speed(),), {"along": "speed"}
    )
    return [against_speed, *pictures] if result.wavelength is None else [*pictures, against_speed]
