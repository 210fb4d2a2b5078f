"""What the page's actions do to the case."""

import tomllib

import pytest
from boats import boat, write_stl
from serving import asked

import planing
from planing._cases.loading import example_path, examples
from planing._workbench.editing.places import flat

KNOT = 1852 / 3600


@pytest.mark.parametrize(
    ("place", "typed", "read"),
    [
        ("state.load", "2300", "2300 lb"),
        ("state.load", "4 900 lb", "4900 lb"),
        ("state.load", "2,200 kg", "2200 kg"),
        ("state.load", "1.250,5 kg", "1250.5 kg"),
        ("state.load", "1,4 t", "1.4 t"),
        ("hull.overall_beam", "2,55 m", "2.55 m"),
        ("hull.overall_beam", "2.550 m", "2.550 m"),
        ("hull.overall_beam", "7 1/2", "7 1/2 ft"),
        ("hull.deadrise_deg", "19,5", "19.5 deg"),
        ("state.lcg", "35%", "35%"),
        ("engine.power", "2 x 90", "2 x 90 hp"),
        ("engine.rated_rpm", "6,000 rpm", "6000 rpm"),
        ("engine.rated_rpm", "5000-6000", "5000-6000"),
        ("engine.gear_ratio", "2,08:1", "2.08:1"),
        ("engine.pitch", "17", "17 in"),
        ("water.temperature", "70", "70 °F"),
        ("hull.roughness_height", "150", "150 µm"),
        ("aircraft.altitude", "5,000", "5000 ft"),
        ("takeoff.thrust", "900 at 0; 700 at 60", "900 lbf at 0 kn; 700 lbf at 60 kn"),
    ],
)
def test_a_field_holds_one_value_in_its_own_unit(bench, place, typed, read):
    control = bench.type({place: typed}).controls[place]
    assert (control["value"], control.get("error")) == (read, None)
    planing.read_case(bench.case)


@pytest.mark.parametrize(
    ("place", "typed", "readings"),
    [
        ("state.load", "2.200 kg", ["2200 kg", "2.2 kg"]),
        ("state.load", "5,600 t", ["5600 t", "5.6 t"]),
        ("state.load", "3.125", ["3125 lb", "3.125 lb"]),
    ],
)
def test_a_number_that_could_be_either_is_asked_about(bench, place, typed, readings):
    bench.type({place: typed})
    assert [each["label"] for each in bench.controls[place]["buttons"]] == readings
    assert bench.refusal()["field"] == place
    assert bench.press(place, readings[1]).case["state"]["load"] == readings[1]


@pytest.mark.parametrize("typed", ["10, 20 ft", "18:22 ft", "long", "19 kg", "19 20"])
def test_what_cannot_be_read_stays_in_its_field_and_is_not_saved(bench, address, typed):
    control = bench.type({"hull.length": typed}).controls["hull.length"]
    assert control["value"] == typed
    assert control["error"].startswith("“Length” is")
    status, refusal = asked(address, "/page/work/download/toml", {"work": bench.work})
    assert (status, refusal["field"]) == (422, "hull.length")


def test_choosing_units_converts_the_fields_and_changes_no_answer(bench):
    before = bench.figure("top_speed")
    bench.do("units", "si, km/h")
    places = ("hull.length", "state.load", "engine.power", "engine.fuel_capacity")
    assert list(map(bench.value, places)) == ["5.791 m", "1361 kg", "111.9 kW", "170.3 L"]
    assert bench.figure("top_speed") == before
    bench.type({"hull.length": "7", "state.load": "2200", "engine.fuel_capacity": "380"})
    assert bench.case["state"] == {"load": "2200 kg"}
    assert bench.do("units", "us").value("hull.length") == "22.97 ft"


@pytest.mark.parametrize("name", examples())
def test_all_of_a_case_is_in_the_form_of_every_view_and_is_saved_again(bench, address, name):
    case = tomllib.loads(example_path(name).read_text("utf-8"))
    bench.do("example", name)
    for view, _ in asked(address, "/page/work/start")[1]["views"]:
        hidden = flat(case).keys() - bench.do("view", view).controls.keys()
        assert hidden <= {"format", "title", "methods"}
    assert bench.case == case


def test_an_unknown_key_can_be_seen_and_removed(bench):
    case = bench.case
    case["hull"]["colour"] = "red"
    assert bench.do("open", case=case).refusal()["field"] == "hull.colour"
    assert bench.value("hull.colour") == "red"
    assert bench.type({"hull.colour": ""}).figure("top_speed") > 0


def test_a_changed_example_no_longer_passes_for_itself(bench):
    case = bench.type({"hull.length": "22"}).case
    assert (case["title"], case.get("note")) == ("A 19 ft outboard boat (modified)", None)
    assert bench.do("blank").case == {"format": 1}


def test_what_was_typed_last_wins_and_its_rival_can_be_had_back(bench):
    thrust = bench.do("example", "floatplane").case["takeoff"]["thrust"]
    assert "thrust" not in bench.type({"aircraft.power": "180 hp"}).case["takeoff"]
    assert "thrust" in bench.reply["said"]
    case = bench.press("aside-takeoff.thrust", "Use again").case
    assert (case["takeoff"]["thrust"], case["aircraft"].get("power")) == (thrust, None)
    assert bench.type({"takeoff.thrust": ""}).case["aircraft"]["power"] == "180 hp"


def test_the_condition_follows_what_is_typed_and_can_be_chosen(bench):
    bench.do("example", "fridsma-b").type({"state.lcg": "17.1"})
    assert bench.value("condition") == "free to trim"
    assert bench.figure("trim_deg") == pytest.approx(4, abs=0.7)  # as Fridsma measured it
    assert "measured" not in bench.case
    assert bench.do("condition", "captive").case["state"].keys() == {"speed", "trim", "draft"}
    assert bench.figure("lift") > 0
    assert bench.do("condition", "fixed trim").case["state"]["load"] == "16.0 lbf"
    assert bench.do("condition", "free to trim").case["state"]["lcg"] == "17.1 in"


def test_a_propeller_is_set_aside_for_a_waterjet_and_comes_back(bench):
    bench.type({"engine.diameter": "14", "engine.gear_ratio": "2", "engine.pitch": "17"})
    before = bench.case
    assert bench.type({"engine.drive": "waterjet"}).figure("top_speed") > 0
    assert bench.type({"engine.drive": "outboard"}).case == before


@pytest.mark.parametrize(
    ("change", "is_faster"),
    [
        ({"engine.power": "200"}, True),
        ({"state.load": "3600"}, False),
        ({"hull.deadrise_deg": "24"}, False),
    ],
)
def test_a_known_speed_stays_with_the_boat_that_made_it(bench, change, is_faster):
    bench.type({"engine.known_speed": "36"}).type(change)
    assert (bench.figure("top_speed") / KNOT - 36) * (1 if is_faster else -1) > 0.5
    assert "It was made with" in bench.controls["known_boat"]["label"]
    assert planing.read_case(bench.case).top_speed().estimate == bench.figure("top_speed")
    bench.press("known_boat", "No, by the boat as it is now")
    assert bench.figure("top_speed") / KNOT == pytest.approx(36, abs=0.05)


def test_a_known_speed_is_not_tied_to_a_slip(bench):
    bench.type({"engine.known_speed": "36", "state.lcg": "90"})
    assert bench.refusal()["field"] == "state.lcg"
    assert "known_boat" not in bench.type({"state.lcg": "6"}).case
    assert bench.figure("top_speed") / KNOT == pytest.approx(36, abs=0.05)


def test_a_known_speed_that_is_typed_again_is_of_the_present_boat(bench):
    bench.type({"engine.known_speed": "36", "engine.power": "200"})
    assert bench.type({"engine.known_speed": "41"}).figure("top_speed") / KNOT == pytest.approx(
        41, abs=0.05
    )


def test_unticking_a_method_leaves_those_for_waves(bench):
    assert bench.tick("options.brown", on=False).case["leave_out"] == ["brown"]
    assert bench.do("view", "waves").value("options.head-seas")


def test_trim_tabs_come_in_a_usual_size_and_keep_a_typed_one(bench):
    assert "trim tabs" in bench.tick("addons.flaps").controls["addons.flaps"]["label"]
    assert bench.figure("top_speed") > 0
    bench.type({"addons.flaps.span": "20"}).tick("addons.flaps", on=False)
    assert "addons" not in bench.case
    assert bench.tick("addons.flaps").value("addons.flaps.span") == "20 in"


def test_a_broken_mesh_erases_nothing(bench, tmp_path):
    before, broken = bench.case["hull"], tmp_path / "broken.stl"
    broken.write_bytes(write_stl(tmp_path / "boat.stl", boat()).read_bytes()[:200])
    assert bench.drop(broken).refusal()["field"] == "hull.file"
    assert bench.type({"hull.file": ""}).case["hull"] == before


def test_a_top_speed_that_a_release_saved_as_the_speed_is_dropped(bench):
    case = bench.case
    for speed, kept in (("38.6123 kn", None), ("25 kn", "25 kn")):
        case["state"]["speed"] = speed
        assert bench.do("open", case=case).case["state"].get("speed") == kept


@pytest.mark.parametrize(
    "body",
    [
        {"work": [], "action": {"type": "look"}},
        {"work": {"design": {"values": 3}}, "action": {"type": "look"}},
        {"action": {"type": "sink"}},
        {"action": {"type": "type", "place": 3}},
        {"action": {"type": "open", "case": "boat"}},
    ],
)
def test_malformed_work_is_refused(address, body):
    assert asked(address, "/page/work/edit", body)[0] == 422
