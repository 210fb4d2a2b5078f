"""From a requirement to a design. What is sized is confirmed by the other studies."""

import csv
import io
import itertools
import math
import pickle
import tomllib
from pathlib import Path

import attrs
import numpy as np
import pytest
import tomli_w
from pytest import approx

import planing
from planing import testing
from planing._cases.loading import example_path
from planing._studies.seaplane import landing
from planing.hooks import Check, Description, Limit, Provenance

G, KNOT, MILE = 9.80665, 1852 / 3600, 1852


def example(name, **sections):
    return tomllib.loads(example_path(name).read_text("utf-8")) | sections


PILOT = example("pilot-boat")
SIMPLE = {name: PILOT[name] for name in ("hull", "water", "state", "engine")}
SIMPLE["requirements"] = {"speed": "35 kn"}


def changed(case, section, **values):
    return case | {section: case.get(section, {}) | values}


def designed(case):
    return planing.read_case(case).design()


def rows(design, name):
    return {row.loading: row for row in design.checks if row.name == name}


def kinds(result):
    return {notice.kind: notice for notice in result.notices}


def saved(cli, case, flags=""):
    Path("boat.toml").write_text(tomli_w.dumps(case))
    data = cli(f"design boat.toml --save-case sized.toml --format json {flags}").data
    return data, tomllib.loads(Path("sized.toml").read_text("utf-8"))


@pytest.fixture(scope="module")
def pilot():
    return designed(PILOT)


def in_each_loading(design):
    load, lcg, vcg = np.transpose([attrs.astuple(each) for each in design.loadings.values()])
    return attrs.evolve(design.state, load=load, lcg=lcg, vcg=vcg)


def test_one_engine_and_propeller_just_make_the_speed_in_every_loading(pilot):
    top = planing.top_speed(in_each_loading(pilot), drive=pilot.drive).estimate / KNOT
    assert top.min() >= 35
    assert top.min() == approx(35, rel=1e-3)
    assert pilot.worst_loading == list(pilot.loadings)[top.argmin()] == "full"
    weaker = planing.top_speed(pilot.state, drive=pilot.drive, power=0.99 * pilot.power)
    assert weaker.estimate < 35 * KNOT


def test_the_tank_gives_the_range_and_its_reserve_in_every_loading(pilot):
    cruise = planing.cruise(in_each_loading(pilot), drive=pilot.drive, speed=22 * KNOT)
    assert 0.9 * cruise.range.min() == approx(250 * MILE, rel=1e-3)
    assert [row.value for row in rows(pilot, "range").values()] == approx(
        sorted(0.9 * cruise.range.ravel())
    )


def test_the_engine_to_buy_makes_the_speed_at_the_low_end_of_the_band(pilot):
    drive = planing.drive("shaft", power=pilot.unlucky_power, engines=2)
    assert planing.top_speed(pilot.state, drive=drive).low == approx(35 * KNOT, rel=0.005)


def test_the_checks_are_those_of_the_other_studies_and_come_tightest_first(pilot):
    margins = [row.margin for row in pilot.checks if row.has_a_limit]
    assert margins == sorted(margins)
    assert all(math.isnan(row.margin) for row in pilot.checks[len(margins) :])
    top = planing.top_speed(pilot.state, drive=pilot.drive)
    assert rows(pilot, "thrust / drag")["full"].margin == approx(top.hump_margin)
    limit = top.comparison.porpoising["savitsky"].critical_trim_deg
    assert rows(pilot, "trim")["full"].limit == approx(limit, rel=0.01)
    cruising = top.estimate_at(22 * KNOT).state
    ride = planing.waves(cruising, significant_height=1, methods="head-seas").responses["head-seas"]
    assert rows(pilot, "acceleration")["full"].value == approx(ride.cg_tenth)
    assert {row.criterion for row in pilot.checks} == {
        "requirements", "porpoising", "wet-bow", "hump", "cavitation", "weight",
        "stability", "ride", "iso-12215",
    }  # fmt: skip


def test_a_design_can_be_sent_to_another_process(pilot):
    assert pickle.loads(pickle.dumps(pilot)).to_dict() == pilot.to_dict()


BROCHURE = {
    "hull": {"length": "21 ft", "overall_beam": "8 ft 6 in"},
    "loadings": {"two": {"weight": "3300 lb"}, "8.5 aboard": {"weight": "4400 lb"}},
    "requirements": {"speed": "45 mph", "cruise_speed": "28 mph", "range": "150 mi"},
}
TWIN = {
    "hull": {"beam": 1.1, "length": 8, "deadrise": 18, "hulls": 2},
    "state": {"load": "3.5 t", "lcg": "36%"},
    "engine": {"drive": "outboard", "engines": 2},
    "requirements": {"speed": "32 kn", "range": "200 km"},
}
RANGED = changed(SIMPLE, "requirements", range="30 nmi", cruise_speed="24 kn")
BOATS = {
    "brochure": BROCHURE,
    "twin hulls": TWIN,
    "waterjet": RANGED | {"engine": {"drive": "waterjet", "engines": 2}},
    "electric": RANGED | {"engine": {"drive": "pod", "battery": "1 kWh"}},
    "efficiency": RANGED | {"engine": {"efficiency": 0.55}},
    "own gear": changed(RANGED, "engine", diameter="0.62 m", gear_ratio=1.5, pitch="0.5 m"),
    "hump": changed(SIMPLE, "state", load="11 t", lcg=2.5) | {"requirements": {"speed": "26 kn"}},
}


@pytest.mark.parametrize(
    "boat", [pytest.param(n, marks=() if n == "brochure" else pytest.mark.slow) for n in BOATS]
)
def test_speed_and_cruise_confirm_a_saved_design(cli, boat):
    design, case = saved(cli, BOATS[boat])
    required, top = design["requirements"], cli("speed sized.toml --format json").data
    assert top["power"] == approx(design["power"], rel=1e-6)
    sizes = ("propeller", "nozzle_diameter")[boat == "waterjet"]
    assert top[sizes] == approx(design[sizes], rel=1e-5)
    assert top["estimate"] >= required["speed"]
    assert top["over_hump"]
    if boat == "hump":
        assert top["hump_margin"] < 0.002
        assert "hump_sets_the_power" in {notice["kind"] for notice in design["notices"]}
        return
    speed = required.get("cruise_speed", required["speed"])
    assert top["estimate"] == approx(required["speed"], rel=1e-3)
    assert planing.read_case(case).cruise().at(speed).range == approx(required["range"], rel=1e-3)
    if boat == "own gear":
        assert design["propeller"]["gear_ratio"] == approx(1.5)


def test_a_saved_case_finds_its_hull_file_from_another_folder(cli):
    cli("examples patrol-boat --output boat.toml")
    Path("out").mkdir()
    design = cli('design boat.toml --speed "30 kn" --save-case out/s.toml --format json').data
    assert cli("speed out/s.toml --format json").data["estimate"] == approx(30 * KNOT, rel=1e-3)
    assert design["fuel_capacity"] is None
    again = cli('design boat.toml --speed "31 kn" --save-case out/s.toml')
    assert "exists already" in again.err


def test_fuel_that_cannot_fit_is_told_with_the_range_that_can():
    design = designed(changed(SIMPLE, "requirements", range="2500 nmi"))
    assert not design.passes
    assert "cannot fit" in kinds(design)["fuel_does_not_fit"].text
    share = 840 * design.fuel_capacity / 8500
    assert design.checks[0].value == approx(share)
    (concession,) = (each for each in design.give_up if each.name == "range")
    assert concession.achievable == approx(2500 * MILE * 0.4 / share, rel=0.01)


def test_a_waived_limit_is_only_a_figure():
    case = changed(changed(SIMPLE, "state", vcg="4 m"), "requirements", waive=["stability"])
    design = designed(case)
    assert design.passes
    assert rows(design, "metacentric height")["as given"].value < 0
    assert "cannot_stand_upright" in kinds(design)


@pytest.mark.parametrize(
    "study", ["compare", "sweep", "top_speed", "cruise", "waves", "hydrostatics"]
)
def test_a_boat_that_cannot_stand_upright_is_warned_of_in_every_study(study):
    case = SIMPLE | {"methods": ["savitsky", "head-seas"][: 1 + (study == "waves")]}
    case |= {"waves": {"significant_height": 0.5}, "sweep": {"speed": [15, 17]}}
    result = getattr(planing.read_case(changed(case, "state", vcg="4 m")), study)()
    assert kinds(result)["cannot_stand_upright"].severity == "warning"


def test_that_warning_marks_just_the_boats_that_capsize():
    # A box at a draft of 0.4 m has its metacenter 2.075 m above its keel.
    box, water = planing.Hull(beam=3, deadrise_deg=0, length=10), planing.Water.fresh(4)
    boats = {"water": water, "load": 12 * water.density * G, "lcg": 5, "vcg": [0.5, 2.05, 2.1, 9]}
    floating = planing.hydrostatics(box, **boats)
    assert kinds(floating)["cannot_stand_upright"].where.tolist() == [False, False, True, True]
    twins = planing.hydrostatics(attrs.evolve(box, hulls=2), **boats)
    assert np.isnan(twins.metacentric_height).all()
    assert "cannot_stand_upright" not in kinds(twins)


@attrs.frozen
class Narrow:
    """A yard's own: the boat must go on a trailer."""

    def description(self):
        provenance = [Provenance("checks", "given")]
        return Description(name="trailer", version="1", citation="Ours.", provenance=provenance)

    def validity_range(self):
        return [Limit("mass", high=3000, source="us", why="no trailer takes more")]

    def assess(self, loading):
        details = {"mass": loading.load / G}
        return [Check("beam", loading.hull.beam, "length", at_most=2.5, details=details)]


@attrs.frozen
class Broken(Narrow):
    def assess(self, loading):
        return [Check("beam", np.ones(len(loading.load) + 1))]


def test_a_yards_own_criterion_is_checked_and_a_broken_one_is_contained():
    boat, arguments = planing.read_case(SIMPLE).state, {"speed": 17, "methods": "savitsky"}
    design = planing.design(boat, criteria=[Narrow], **arguments)
    first = design.checks[0]
    assert (first.criterion, first.margin, first.in_range) == ("trailer", approx(-0.2), False)
    assert "no trailer takes more" in kinds(design)["criterion_out_of_range"].text
    assert testing.check(Narrow)
    assert (
        "one number for each"
        in planing.design(boat, criteria=[Broken], **arguments).faults["trailer"]
    )
    assert not testing.check(Broken)


@attrs.frozen
class Shy(Narrow):
    def assess(self, loading):
        return [] if loading.limits_only else Narrow.assess(self, loading)


@attrs.frozen
class Mixing(Narrow):
    def assess(self, loading):
        return [attrs.evolve(Narrow.assess(self, loading)[0], value=loading.load.max())]


def test_the_checks_find_a_criterion_that_a_search_would_miss_or_that_mixes_its_craft():
    assert [each.name for each in testing.check(Shy).failures] == ["keeps_its_limits_in_a_search"]
    assert [each.name for each in testing.check(Mixing).failures] == ["array_matches_scalars"]


@pytest.mark.parametrize(
    ("section", "values", "field", "words"),
    [
        ("requirements", {"cruise_speed": "40 kn"}, "requirements.cruise_speed", "40 kn, is above"),
        ("requirements", {"reserve": 10, "range": "9 nmi"}, "requirements.reserve", "10%"),
        ("requirements", {"reserve": "10%"}, "requirements.range", "goes with a range"),
        (
            "requirements",
            {"greatest_acceleration": "2 g"},
            "requirements.significant_height",
            "goes",
        ),
        ("requirements", {"speed": "200 kn"}, "requirements.speed", "no drag at 200 kn"),
        ("requirements", {"waive": ["cavitaton"]}, "requirements.waive", "cavitation"),
        ("vary", {"beam": ["3.4 m", "2.8 m"]}, "vary.beam", "least first"),
        ("vary", {"beam": "3 m"}, "vary.beam", "no span"),
        ("vary", {"lcg": [30, 45]}, "vary.lcg", "38%"),
        ("vary", {"vcg": [1, 2]}, "vary.vcg", "unknown key"),
        ("state", {"load": ["8 t", "9 t"]}, "state.load", "loadings"),
        ("loadings", {"full": {"load": "-9 t"}}, "loadings.full.load", "load"),
        ("loadings", {"full": {"lcg": 40}}, "loadings.full.lcg", "off the hull"),
        ("loadings", {"full": {"lode": "9 t"}}, "loadings.full.lode", "load"),
        ("loadings", {f"n{n}": {} for n in range(13)}, "loadings", "limit is 12"),
        ("criteria", {"iso-12215": {"category": "E"}}, "criteria.iso-12215.category", "A, B"),
        ("criteria", {"iso": {}}, "criteria.iso", "iso-12215"),
    ],
)
def test_a_request_that_cannot_be_met_names_its_field(section, values, field, words):
    with pytest.raises(planing.InputError, match=words) as refusal:
        designed(changed(SIMPLE, section, **values))
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("typed", "miles"), [("30 NM", 30), ("30 nautical miles", 30), ("92.6 km", 50)]
)
def test_a_range_is_read_and_shown_as_sailors_write_it(cli, typed, miles):
    flags = f'--example runabout --speed "30 kn" --range "{typed}" --methods savitsky'
    shown = typed if "km" in typed else "30 nmi"
    assert f"range {shown}" in cli(f"design {flags}").text.replace("\xa0", " ")
    assert cli(f"design {flags} --format json").data["requirements"]["range"] == approx(
        miles * MILE
    )


def test_a_boat_with_no_requirement_is_asked_for_one(cli):
    assert "--speed" in cli("design --example runabout").err


SPANS = {"beam": ["2.3 m", "3.4 m"], "lcg": ["3.3 m", "4.4 m"]}
SEARCHED = {name: PILOT[name] for name in ("hull", "water", "state", "engine", "requirements")}


@pytest.mark.slow
def test_searches_from_different_starts_agree_and_a_grid_finds_nothing_better(cli):
    design, case = saved(cli, SEARCHED | {"vary": SPANS}, "--report page.html")
    elsewhere = changed(changed(SEARCHED, "hull", beam="3.3 m"), "state", lcg="3.4 m")
    assert designed(elsewhere | {"vary": SPANS}).chosen == design["chosen"]
    assert design["passes"]
    assert "ride: acceleration" in design["search"]["binding"]
    assert Path("page.html").read_text("utf-8").count("<figcaption>Margins as the") == 2
    assert "vary" not in case
    assert designed(case).power == approx(design["power"], rel=1e-3)

    from planing._studies.design.result import boats_behind
    from planing._studies.design.search import tried

    beams, centers = np.transpose(
        list(itertools.product(np.linspace(2.3, 3.4, 23), np.linspace(3.3, 4.4, 23)))
    )
    with np.errstate(all="ignore"):
        grid = tried(boats_behind(designed(SEARCHED)).brief, {"beam": beams, "lcg": centers})
    assert 1 <= grid.power[grid.passes & grid.in_range].min() / design["power"] < 1.02


@pytest.mark.slow
def test_if_nothing_passes_each_requirement_that_is_named_is_enough_to_give_up():
    harsh = changed(SEARCHED, "requirements", greatest_acceleration="2 g")
    design = designed(harsh | {"vary": {"deadrise": [16, 24]}})
    assert not design.passes
    assert "No hull passes" in kinds(design)["fails_a_check"].text
    hull = changed(harsh, "hull", deadrise=design.chosen["deadrise_deg"])
    assert len(design.give_up) == 3
    for each in design.give_up:
        eased = designed(changed(hull, "requirements", **{each.name: each.achievable}))
        assert 0 <= rows(eased, "acceleration")["as given"].margin < 0.02


def test_a_gain_within_the_methods_disagreement_is_no_gain():
    design = designed(SIMPLE | {"vary": {"beam": "2.97 to 3.03 m"}})
    assert 0 < design.search.gain < design.search.disagreement
    assert "No gain" in kinds(design)["no_gain"].text
    assert design.search.binding == ("the least beam allowed",)


def test_a_seaplane_has_its_take_off_and_loads_checked_in_each_loading():
    case = example("amphibian", loadings={"usual": {}, "over": {"load": "1150 kg"}})
    design, alone = designed(case), planing.read_case(case)
    assert math.isnan(design.power)
    assert rows(design, "run")["usual"].value == approx(alone.takeoff().estimate.distance)
    assert (design.checks[0].loading, design.checks[0].passes) == ("over", False)
    step = rows(design, "step landing's load factor")
    assert step["usual"].value == approx(alone.landing().regulation_load_factor)
    # It goes as V² / ∛W, and V² as W.
    assert step["over"].value / step["usual"].value == approx((1150 / 650) ** (2 / 3))
    with pytest.raises(planing.InputError, match="nothing of it is sized"):
        designed(case | {"vary": {"beam": [1, 1.3]}})


def test_the_landings_figure_is_the_same_without_its_plugin(monkeypatch):
    case = planing.read_case(example("floatplane"))
    with_it = case.landing().regulation_load_factor
    monkeypatch.setattr(landing, "criteria", dict)
    assert case.landing().regulation_load_factor == approx(with_it, rel=1e-12)


def test_the_report_is_whole_with_nothing_folded_and_keeps_users_text_as_text(cli):
    name = "=<b>$x$</b>"
    case = changed(RANGED, "loadings", **{name: {"load": "9 t"}, "light": {}})
    Path("boat.toml").write_text(tomli_w.dumps(case))
    table = cli("design boat.toml --report page.html --format csv").out
    assert {row["loading"] for row in csv.DictReader(io.StringIO(table))} == {f"'{name}", "light"}
    page = Path("page.html").read_text("utf-8")
    headings = (
        "Particulars",
        "Lines",
        "Curves",
        "Fuel and range",
        "Checks",
        "Assumptions",
        "Sources",
    )
    assert all(f"<h2>{each}</h2>" in page for each in headings)
    assert "finding of compliance" in page
    assert "<details" not in page
    assert "<b>$x$" not in page
