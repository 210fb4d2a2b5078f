"""A design's report, for a client: particulars, lines, curves, range and checks."""

from collections.abc import Iterable, Iterator

import attrs
import numpy as np

from ..._model.display import Units, amount, in_unit, input_unit, unit, weight_unit
from ..._model.hull import Hull, warp_deg
from ..._model.hydrostatics import Hydrostatics, hydrostatics
from ..._model.lines import Lines
from ..._model.quantities import declared
from ..._model.state import input_columns, numbers
from ..._model.values import Array, Number
from ..._model.water import Water
from ..._plugins.method import declared_numbers
from ..._studies.design.brief import VARIABLE, Requirements
from ..._studies.design.curves import curves_of, is_electric
from ..._studies.design.result import Design, boats_behind
from ...hooks import Column, Table
from ..cruise import rpm_cells
from ..inputs import inputs_of
from ..page import Chapter, Figure, Picture, Shown, table_of
from .checks import check_notes, checks_table, figures_table

_OF_EACH_LOADING = ("speed", "load", "lcg", "vcg", "density", "viscosity")
_OF_A_DRIVE = ("engines", "rated_rpm", "blades", "area_ratio")
_ROWS_OF_RANGE = 7


def _hull_and_water(result: Design) -> tuple[Hull, Water]:
    if result.state is not None:
        return result.state.hull, result.state.water
    inputs = next(iter(result.takeoffs.values())).inputs
    return attrs.evolve(inputs["hull"], hulls=inputs["floats"]), inputs["water"]


def craft_inputs(result: Design, units: Units) -> list[tuple[str, str]]:
    """All but what differs from loading to loading."""
    if result.state is None:
        return inputs_of(numbers(_hull_and_water(result)[0]), units)
    assert result.drive is not None
    own = ((name, v) for name, v in numbers(result.state) if name not in _OF_EACH_LOADING)
    facts = inputs_of(own, units, input_columns(result.state))
    if not result.drive.method.description.stands_in:
        facts.append(("drive", result.drive.name))
    return facts


def requirement_facts(result: Design, units: Units) -> list[tuple[str, str]]:
    facts = []
    for name, each in declared(Requirements).items():
        if (value := getattr(result.requirements, name, None)) is not None:
            chosen = input_unit(name, "percent" if name == "reserve" else each.kind, units)
            facts.append((each.label, in_unit(value, chosen)))
    return facts


def _at_rest(result: Design, load: Number, lcg: Number, vcg: Number) -> Hydrostatics | None:
    """None if the whole hull or its center of gravity is not known."""
    hull, water = _hull_and_water(result)
    is_whole = result.state is not None or hull.afterbody is not None
    if not is_whole or hull.length is None or np.isnan([lcg, vcg]).any():
        return None
    return hydrostatics(hull, water=water, load=load, lcg=lcg, vcg=vcg)


def loadings_table(result: Design, units: Units) -> Shown:
    weights = result.loadings.values()
    symbol, size = weight_unit(units)
    columns: dict[Column, Iterable[object]] = {
        Column("loading"): list(result.loadings),
        Column(f"weight\n{symbol}"): [Figure(in_unit(w.load, ("", size))) for w in weights],
        Column("lcg", "length"): [each.lcg for each in weights],
        Column("vcg", "length"): [each.vcg for each in weights],
    }
    load, lcg, vcg = np.transpose([attrs.astuple(each) for each in weights])
    if (floating := _at_rest(result, load, lcg, vcg)) is not None:
        columns[Column("draft at rest", "length")] = floating.rest_draft
        columns[Column("trim at rest", "angle")] = floating.trim_deg
    key = "The lcg is from the step, and the vcg above the keel."
    if (top := result.top_speed) is not None:
        columns[Column("top speed", "speed")] = top.estimate
        columns[Column("if unlucky", "speed")] = top.low
        key = (
            "The lcg is from the transom, and the vcg above the keel. The top speeds are on the "
            "least power."
        )
    return Shown(table_of("Loadings", columns), key)


def pictures_of(result: Design) -> list[Picture]:
    if result.takeoffs:
        return _of_a_takeoff(result)
    return [*_margins(result), *_curves(result)]


def _of_a_takeoff(result: Design) -> list[Picture]:
    run = result.takeoffs[result.worst_loading]
    loading = f", in the loading “{result.worst_loading}”" if len(result.loadings) > 1 else ""
    return [
        Picture(f"Water drag and thrust{loading}", "takeoff", (run,)),
        Picture(f"Trim{loading}", "takeoff", (run, "trim_deg")),
    ]


def _margins(result: Design) -> list[Picture]:
    return [
        Picture(f"Margins as the {VARIABLE[name].name} varies", "margins", (result, name))
        for name in result.chosen
    ]


def _curves(result: Design) -> list[Picture]:
    assert result.drive is not None
    pictures = [
        Picture("Power needed", "loadings", (result,)),
        Picture("Running trim", "loadings", (result, "trim_deg")),
    ]
    if any(result.drive.options.get(name) is not None for name in ("fuel_capacity", "battery")):
        pictures.append(Picture("Range", "loadings", (result, "range")))
    return pictures


def chapters_of(result: Design, units: Units) -> list[Chapter]:
    chapters = []
    if result.requirements is not None:
        chapters.append(Chapter("Requirements", facts=requirement_facts(result, units)))
    facts = [*craft_inputs(result, units), *_drive_facts(result, units)]
    chapters.append(Chapter("Particulars", facts=facts, tables=[loadings_table(result, units)]))
    chapters += _lines(result)
    if result.takeoffs:
        chapters.append(Chapter("Take-off", pictures=_of_a_takeoff(result)))
    else:
        chapters += [Chapter("Curves", pictures=_curves(result)), _range(result, units)]
    tables = [checks_table(result, units), figures_table(result, units)]
    sentence = (
        "A margin is how far a value lies inside its limit, as a share of that limit unless the "
        "notes say otherwise. It is negative where the check fails."
    )
    chapters.append(
        Chapter(
            "Checks",
            [sentence],
            tables=[each for each in tables if len(each.table.rows)],
            notes=check_notes(result),
        )
    )
    if result.search is not None:
        chapters.append(_search(result, units))
    return chapters


def _drive_facts(result: Design, units: Units) -> Iterator[tuple[str, str]]:
    water = _hull_and_water(result)[1]
    if result.drive is not None:
        options, columns = result.drive.options, declared_numbers(result.drive.method.plugin)
        for name in (each for each in _OF_A_DRIVE if each in columns):
            called = "blade area ratio" if name == "area_ratio" else columns[name].name
            yield called, in_unit(options[name], ("", 1.0), 4 if "rpm" in name else 2)
        if (efficiency := boats_behind(result).brief.efficiency) is not None:
            yield "efficiency", f"{efficiency:g}"
    yield "water's density", amount(water.density, "density", units, 4)


def _lines(result: Design) -> Iterator[Chapter]:
    hull, _ = _hull_and_water(result)
    if hull.length is None:
        return
    name = max(result.loadings, key=lambda each: result.loadings[each].load)
    floating = _at_rest(result, **attrs.asdict(result.loadings[name]))
    caption = "Keel and chine"
    if floating is not None and len(result.loadings) > 1:
        caption += f", with the water at rest in the loading “{name}”"
    sentences = []
    if hull.lines is None:
        sentences = [
            "No lines were given. This is the bottom as the methods see it: a prism of its length, "
            "beam and dead rise, without the shape of its bow."
        ]
        hull = hull if hull.afterbody is not None else Hull.from_lines(_prism(hull))
    picture = Picture(caption, "lines", (hull, floating), wide=True)
    yield Chapter("Lines", sentences, pictures=[picture])


def _prism(hull: Hull) -> Lines:
    deadrise_deg = hull.deadrise_deg - np.array([warp_deg(hull), 0, 0])
    return Lines(
        x=np.linspace(0, hull.length, 3),
        keel=np.zeros(3),
        half_beam=np.full(3, hull.beam / 2),
        chine=hull.beam / 2 * np.tan(np.radians(deadrise_deg)),
    )


def _range(result: Design, units: Units) -> Chapter:
    required = boats_behind(result).brief.requirements
    curves = curves_of(result, _round_speeds(required, units))
    worst = list(result.loadings).index(result.worst_loading)
    flow = Column("battery power", "power") if is_electric(result) else Column("fuel flow", "flow")
    columns = [Column("speed", "speed"), Column("rpm"), Column("shaft power", "power"), flow]
    rpm = rpm_cells(curves.rpm[worst])
    cells = [curves.speed[worst], rpm, curves.shaft_power[worst], curves.flow[worst]]
    key = ""
    if len(result.loadings) > 1:
        key = f"The rpm, power and flow are in the loading “{result.worst_loading}”. "
    if np.isfinite(curves.range).any():
        several = len(result.loadings) > 1
        columns += [Column(f"range, {n}" if several else "range", "range") for n in result.loadings]
        cells += list(curves.range)
        reserve = f"a reserve of {required.reserve:.0%}" if required.reserve else "no reserve"
        key += f"The ranges leave {reserve}."
    table = Table("", columns, list(zip(*cells, strict=True)))
    return Chapter("Fuel and range", tables=[Shown(table, key.strip())])


def _round_speeds(required: Requirements, units: Units) -> Array:
    """Up to the required speed, with that and the cruise speed among them."""
    size = unit("speed", units)[1]
    rough = required.speed / size / _ROWS_OF_RANGE
    steps = np.array([1, 2, 5, 10]) * 10 ** np.floor(np.log10(rough))
    step = steps[abs(np.log(steps / rough)).argmin()] * size
    own = np.unique([required.service_speed, required.speed])
    even = np.arange(step, required.speed, step)
    apart = abs(np.subtract.outer(even, own)).min(axis=1) > step / 4
    return np.sort([*even[apart], *own])


def _search(result: Design, units: Units) -> Chapter:
    assert result.search is not None
    rows = []
    for name, (least, most) in result.search.spans.items():
        chosen = input_unit(name, VARIABLE[name].kind, units)
        values = least, most, result.search.own[name], result.chosen[name]
        rows.append((VARIABLE[name].name, *(Figure(in_unit(each, chosen)) for each in values)))
    columns = [Column(name) for name in ("", "least", "most", "as given", "chosen")]
    sentence = (
        "Each picture changes one input and keeps the others as chosen. It shows how much more "
        "power the boat would need, and each check's least margin among the loadings."
    )
    table = Shown(Table("", columns, rows))
    return Chapter("The choice of hull", [sentence], tables=[table], pictures=_margins(result))
