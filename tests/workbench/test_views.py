"""What the views show."""

import csv
import html
import io
import re

import pytest
from boats import boat, write_stl

import planing

POUND_FORCE, KNOT = 4.4482216, 1852 / 3600
RUNS = """Nr;Vc;Fx;Pitch
1;3,0;11,8;5,1
2;4,0;12,0;4,6
3;5,0;13,1;3,8
"""


def rows_of(table):
    names = [name for name, _ in table["headings"]]
    return {row[0]: dict(zip(names, row, strict=True)) for row in table["rows"]}


def mark_of(chart, name):
    return next(each for each in chart["marks"] if each["name"] == name and each["x"])


@pytest.mark.parametrize(
    ("typed", "field", "words"),
    [
        ({"engine.power": "-5"}, "engine.power", "“Power” is -5 hp"),
        ({"engine.power": ""}, "engine.power", "Give “Power”"),
        ({"engine.fuel_capacity": "-1"}, "engine.fuel_capacity", "“Fuel capacity” is -1 US gal"),
        ({"engine.diameter": "14", "engine.pitch": "17"}, "engine.gear_ratio", "gear ratio"),
        ({"water.viscosity": "-1"}, "water.viscosity", "-1 ft²/s"),
        ({"hull.overall_beam": ""}, "hull.beam", "“Chine beam”"),
    ],
)
def test_an_error_is_at_its_field_in_the_pages_words(bench, typed, field, words):
    refusal = bench.type(typed).refusal()
    assert (refusal["field"], words in refusal["message"]) == (field, True)
    assert not re.search(r"--|_|`", refusal["message"])


@pytest.mark.parametrize("typed", [{"state.lcg": "90"}, {"state.load": "49000"}])
def test_a_slip_is_doubted_at_its_field(bench, typed):
    assert typed.keys() <= bench.type(typed).shown("words")["doubts"].keys()


def test_the_curves_are_those_of_the_boat_with_no_lcg_given(bench):
    case = bench.case
    for view in ("top_speed", "compare"):
        trim = next(
            c
            for c in bench.do("view", view).panel("Against speed")["charts"]
            if c["caption"] == "Trim"
        )
        curve = mark_of(trim, "estimate")
        case["state"]["speed"] = f"{curve['x'][12]} kn"
        expected = planing.read_case(case).compare().estimate.trim_deg
        assert curve["y"][12] == pytest.approx(expected, rel=1e-3)


def test_a_case_in_bare_numbers_with_a_list_opens_with_one_unit_of_speed(bench):
    hull = {"beam": 2.4, "deadrise": 18, "length": 8}
    bench.do("open", case={"hull": hull, "state": {"speed": [12, 14], "load": 30e3, "lcg": 3}})
    assert bench.value("state.speed") == "23.33 kn, 27.21 kn"
    assert bench.shown("panel?number=1")["charts"][0]["x"]["title"] == "speed [kn]"
    assert any("has a list" in each for each in bench.shown("words")["sentences"])


def test_a_battery_has_a_run_time(bench):
    bench.type({"engine.battery": "60"})
    cruise = planing.read_case(bench.case).cruise()
    assert bench.figure("run_time") == pytest.approx(
        cruise.at(cruise.best_speed).endurance[0], rel=1e-3
    )


def test_a_speed_on_a_powered_boat_gives_the_methods_there(bench):
    (table,) = bench.type({"state.speed": "22"}).panel("At the speed given")["tables"]
    drag = planing.read_case(bench.case).compare().predictions["savitsky"].drag
    assert float(rows_of(table)["savitsky"]["drag"]) == pytest.approx(drag / POUND_FORCE, abs=0.5)


def test_a_share_for_appendages_is_said_to_replace_the_leg(bench):
    sentences = bench.tick("addons.appendages").shown("words")["sentences"]
    assert any("takes the place of the drive's own" in each for each in sentences)


def test_a_pinned_design_is_shown_in_the_units_of_the_moment(bench):
    then = bench.figure("top_speed")
    bench.do("pin").type({"engine.power": "200"}).do("units", "si, km/h")
    top = bench.shown("figures")["figures"][0]
    assert top["pinned"] == [f"{then * 3.6:.1f} km/h", f"+{(top['value'] - then) * 3.6:.2g} km/h"]
    assert mark_of(bench.panel("Against speed")["charts"][0], "pinned")


def test_compare_has_every_method_with_the_measurement_or_a_reason(bench):
    numbers, reasons = map(rows_of, bench.do("example", "fridsma-b").panel("The methods")["tables"])
    assert numbers["measured"]["drag"] == "3.30"
    error = 100 * (float(numbers["savitsky"]["drag"]) / 3.30 - 1)
    assert float(numbers["savitsky"]["error in drag"]) == pytest.approx(error, abs=0.2)
    assert numbers.keys() | reasons.keys() >= planing.methods().keys()
    assert "free to trim" in reasons["blount-fox"]["reason"]


def test_any_two_methods_can_be_set_against_each_other(bench):
    bench.do("example", "fridsma-b").do("choose", "sokolov", name="one").do(
        "choose", "brown", name="other"
    )
    panel = bench.panel("Why two differ")
    drags = {name: float(row["drag"]) for name, row in rows_of(panel["tables"][0]).items()}
    assert drags["the gap"] == pytest.approx(drags["sokolov"] - drags["brown"], abs=0.01)
    parts = sum(drag for name, drag in drags.items() if name.startswith("from"))
    assert parts == pytest.approx(drags["the gap"], abs=0.01)
    assert panel["sentences"] == ["Out of range here: sokolov."]


def test_the_map_takes_any_two_inputs_and_a_bad_range_spoils_nothing_else(bench):
    bench.do("example", "fridsma-b").do("choose", "load", name="across")
    bench.do("choose", "deadrise_deg", name="up").do("choose", "10", name="load from", unit="lbf")
    (chart,) = bench.panel("Where the methods disagree")["charts"]
    assert (chart["x"]["title"], chart["y"]["title"]) == ("load [lbf]", "dead rise [deg]")
    craft = mark_of(chart, "this craft")
    assert (craft["x"], craft["y"]) == ([16], [20])
    bench.do("choose", "5", name="load to", unit="lbf")
    assert "lower end first" in bench.panel("Where the methods disagree")["sentences"][0]
    assert bench.figure("total_drag") > 0


def test_a_labs_table_is_mapped_and_its_model_is_taken(bench, tmp_path):
    (table := tmp_path / "lab.csv").write_text(RUNS)
    assert bench.drop(table).refusal()["field"] == "tank.file"
    for header, meaning in (("Vc", "speed"), ("Fx", "drag"), ("Pitch", "trim_deg")):
        bench.do("column", meaning, header=header)
    bench.do("column unit", "N", header="Fx", meaning="drag")
    bench.type(
        {"tank.beam": "230 mm", "tank.deadrise_deg": "20", "tank.load": "7,3", "tank.lcg": "430"}
    )
    assert bench.case["hull"] == {"beam": "230 mm", "deadrise": "20 deg"}
    assert bench.do("run", "1").case["state"] == {
        "speed": "4 m/s",
        "load": "7.3 kg",
        "lcg": "430 mm",
    }
    assert any("calibration" in each for each in bench.shown("words")["sentences"])

    runs = mark_of(bench.panel("Against speed")["charts"][0], "your runs")
    assert (runs["x"], runs["y"]) == ([3, 4, 5], [11.8, 12.0, 13.1])
    scores = rows_of(bench.panel("Each method's error on your runs")["tables"][0])
    assert {"savitsky", "brown"} <= scores.keys()
    assert bench.do("run", "2").case["measured"]["drag"] == "13.1 N"


def test_each_methods_error_follows_a_change_in_how_the_table_is_read(bench, tmp_path):
    (table := tmp_path / "runs.csv").write_text("speed [m/s],trim [deg],drag [N]\n5,4,13\n6,4,15")
    bench.drop(table).type({"tank.beam": "230 mm", "tank.deadrise_deg": "20"})
    for load in ("7 kg", "4 kg"):
        scores = bench.type({"tank.load": load}).panel("Each method's error on your runs")
        runs = planing.read_tank(table, beam="230 mm", deadrise_deg=20, load=load)
        (expected,) = planing.validate(runs, ["savitsky"], quantities=["drag"]).scores
        assert f"savitsky {expected.mean_error:.1%} on 2" in scores["sentences"][0]


def test_a_tank_table_on_a_seaplane_is_said_to_take_part(bench, tmp_path):
    (table := tmp_path / "runs.csv").write_text(
        "beam [m],deadrise [deg],speed [m/s],load [N],trim [deg],drag [N]\n0.3,20,6,80,6,14"
    )
    bench.do("example", "floatplane").drop(table)
    assert bench.reply["view"] == "takeoff"
    assert any("runs.csv" in each for each in bench.shown("words")["sentences"])


def test_a_mesh_shows_its_lines_over_its_own_sections_and_the_weight_is_queried(bench, tmp_path):
    bench.drop(write_stl(tmp_path / "ship.stl", 4 * boat())).type({"hull.unit": "m"})
    assert (bench.reply["view"], bench.reply["title"]) == ("hydrostatics", "ship.stl")
    assert "state.load" in bench.shown("words")["doubts"]
    (chart,) = bench.shown("panel?number=0")["charts"]
    assert {"the file's shape", "keel", "chine"} <= {each["name"] for each in chart["marks"]}
    assert bench.do("view", "top_speed").shown("words")["warnings"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "view"),
    [
        ("outboard", "top_speed"),
        ("runabout", "compare"),
        ("towed-float", "compare"),
        ("sport-cruiser", "hydrostatics"),
        ("patrol-boat", "waves"),
        ("floatplane", "takeoff"),
        ("amphibian", "takeoff"),
        ("amphibian", "compare"),
        ("amphibian", "hydrostatics"),
        ("floatplane", "landing"),
    ],
)
def test_the_report_and_the_csv_hold_what_the_screen_does(bench, example, view):
    bench.do("example", example).do("view", view).do("units", "us, mph")
    bench.type({"title": "=1+1 <b>", "waves.encounters": "20"})
    rest, words = bench.shown("rest"), bench.shown("words")
    panels = [bench.shown(f"panel?number={number}") for number in range(len(rest["panels"]))]
    assert not re.search(
        r"cannot be shown| --\w",
        str([words, bench.shown("details"), [p["sentences"] for p in panels]]),
    )
    report = bench.download("html")
    assert "1+1 <b>" not in report
    report = html.unescape(report)
    rows = list(csv.reader(io.StringIO(bench.download("csv"))))
    assert rows[0][0].startswith("'=1+1")

    assert rest["figures"]
    for figure in rest["figures"]:
        assert f"{figure['name']}<b>{figure['text']}</b>" in report
        _, value, unit, note, *_ = next(row for row in rows if row[0] == figure["name"])
        assert (unit, note) == (figure["unit"], figure["aside"])
        assert float(value) == pytest.approx(figure["value"] / figure["size"], rel=1e-5)
    for warning in words["warnings"]:
        assert warning in report
        assert ["warning", warning] in [row[:2] for row in rows]
    assert report.count("<svg") == sum(len(each["charts"]) for each in panels)
    for table in (table for panel in panels for table in panel["tables"]):
        assert all(f">{cell}</td>" in report for row in table["rows"] for cell in row)


def test_a_design_is_typed_with_its_loadings_and_saved_as_the_command_reads_it(bench):
    bench.do("view", "design")
    assert "engine.known_speed" not in bench.controls
    assert bench.refusal()["field"] == "requirements.speed"
    bench.tick("loadings.light").tick("loadings.full")
    required = {
        "requirements.speed": "32",
        "requirements.range": "90",
        "requirements.reserve": "10",
    }
    bench.type(required | {"loadings.full.load": "3600", "loadings.full.lcg": "34%"})
    bench.type({"state.lcg": "35%", "criteria.iso-12215.category": "C"})
    assert bench.case["loadings"] == {"light": {}, "full": {"load": "3600 lb", "lcg": "34%"}}
    design = planing.read_case(bench.case).design()
    assert design.requirements.reserve == pytest.approx(0.1)
    assert bench.figure("power") == pytest.approx(design.power)
    assert "<h2>Particulars</h2>" in bench.download("html")

    bench.tick("loadings.full", on=False).tick("loadings.full")
    assert bench.value("loadings.full.load") == "3600 lb"
    bench.type({"vary.beam": "6,5 to 7.5", "vary.lcg": "30 to 40%"})
    assert bench.case["vary"] == {"beam": ["6.5 ft", "7.5 ft"], "lcg": ["30 %", "40%"]}
    assert (
        "least and its most" in bench.type({"vary.length": "19"}).controls["vary.length"]["error"]
    )


def test_a_loading_with_a_point_in_its_name_opens_whole(bench):
    loadings = {"8.5 t": {"load": "8.5 t"}, "v1.2": {}}
    bench.do("open", case={"hull": {"beam": 3}, "loadings": loadings})
    assert bench.case["loadings"] == loadings
