"""A builder's boat, from a brochure or a hull file, through the commands."""

import csv
import pickle
from pathlib import Path

import numpy as np
import pytest
from boats import boat, fridsma_hull, write_stl
from pytest import approx

import planing
from planing._validation.wave_scores import replayed, scores_of, wave_runs
from planing.physics import G

pytestmark = pytest.mark.slow

KNOT = 1852 / 3600
BROCHURE = "--length '19 ft' --beam '7 ft' --deadrise 18 --weight '2900 lb'"
FROM_STL = "boat.stl --unit mm --load '3400 kg' --lcg 3"
REGULAR = Path(__file__).parents[2] / "data" / "waves" / "fridsma-1969-regular.csv"


def test_a_brochure_gives_a_top_speed_with_its_band_and_assumptions(cli):
    ran = cli(f"speed {BROCHURE} --power '140 hp'")
    assert len(ran.out.splitlines()) <= 32
    for words in ("kn (likely", "gets over the hump", "usual for the size: outboard", "lcg"):
        assert words in ran.text
    given = f"{BROCHURE} --power '140 hp' --efficiency 0.5 --format json"
    top = cli(f"speed {given}").data["estimate"]
    at_top = cli(f"compare {given} --speed {top}").data["estimate"]
    assert at_top["effective_power"] == approx(0.5 * 140 * 745.7, rel=1e-4)


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        ("--power '140 hp' --efficiency 1.2", 2, "efficiency is 1.2"),
        ("--power '140 hp' --addon 'flaps: chord=9 in, span=8 ft, angle=5'", 2, "span"),
        ("--power '140 hp' --addon flaps", 2, "needs more parameters"),
        ("--power '140 hp' --addon flap", 2, "Did you mean 'flaps'"),
        ("--power '140 hp' --addon 'gear-case: diameter=4.5'", 2, "Check its unit"),
        ("--power '140 hp' --addon 'head-seas: significant_height=4'", 1, "twice the highest sea"),
        ("--power '3, 140 hp'", 0, "At engine 3 hp – This power never planes"),
        ("--power '3 hp'", 0, "never planes"),
        ("--power '25 hp'", 0, "does not get over the hump"),
    ],
)
def test_impossible_input_gets_a_plain_answer(cli, flags, status, words):
    ran = cli(f"speed {BROCHURE} {flags}")
    assert ran.status == status
    assert words in " ".join((ran.out + ran.err).split())


def test_a_sea_slows_the_boat(cli):
    line = "speed --example runabout --methods savitsky --format json"
    rough = cli(f"{line} --addon 'head-seas: significant_height=0.5 m'").data
    assert rough["estimate"] < 0.95 * cli(line).data["estimate"]


def test_a_ripple_out_of_the_formulas_range_leaves_the_band_alone(cli):
    line = "speed --example runabout --methods savitsky --format json"
    calm, rippled = (
        cli(line + more).data for more in ("", " --addon head-seas:significant_height=0.01")
    )
    assert (rippled["low"], rippled["high"]) == approx((calm["low"], calm["high"]), rel=0.02)


def test_where_the_eigenvalues_and_the_chart_differ_both_are_said(cli):
    text = cli("compare --example patrol-boat --speed 60kn --lcg 4").text
    assert "Porpoising is possible by strip (out of its range), at" in text
    assert "The chart does not reach here" in text


def test_motions_pickle_and_flag_twin_hulls():
    hull = planing.Hull(beam=3, deadrise_deg=20, length=15, hulls=[1, 2])
    state = planing.State(
        hull=hull, water=planing.Water.sea(), speed=18, load=[180e3, 360e3], lcg=5.8, vcg=0.9
    )
    result = pickle.loads(pickle.dumps(planing.waves(state, height=0.3, wavelength=45)))
    response = result.responses["strip"]
    assert response.in_range.tolist() == [True, False]
    assert response.added_drag[1] == approx(2 * response.added_drag[0])
    assert response.history(1).rise == approx(response.history(0).rise)


def test_a_wing_that_would_stall_is_said(cli):
    wing = "--set aircraft.wing_area=17 --set aircraft.lift_slope=5 --set aircraft.incidence=25"
    assert (
        "coefficient of 2.7, and may stall"
        in cli(f"takeoff --example floatplane --methods steiner {wing}").text
    )


def test_the_best_flap_angle_at_each_speed(cli):
    flaps = "--addon 'flaps: chord=0.2, span=1, angle=0:12:3' --speed '12, 30 kn'"
    data = cli(f"sweep --example runabout --methods savitsky {flaps} --format json").data
    slow, fast = data["least_drag"]["flaps_angle_deg"]
    assert slow > fast  # flaps pay at the hump, where the trim is too high


def test_an_addon_from_the_scaffold_changes_the_trim_of_every_force_method(cli):
    assert cli("new-plugin my-tab --kind add-on").status == 0
    names = {"__name__": "my_tab"}
    (source,) = Path().glob("planing-my-tab/src/*/*.py")
    exec(compile(source.read_text("utf-8"), source.name, "exec"), names)
    (plugin,) = (each for each in names.values() if hasattr(each, "added_force"))
    bare, fitted = (
        planing.compare(
            planing.State(
                hull=planing.Hull(beam=3, deadrise_deg=20, length=15), water=planing.Water.sea(),
                speed=18, load=180e3, lcg=5.8, vcg=0.9, addons=addons,
            )
        ).predictions
        for addons in ([], [planing.addon(plugin())])
    )  # fmt: skip
    for name in (name for name, each in bare.items() if each.method.kind == "force"):
        assert fitted[name].trim_deg < bare[name].trim_deg - 0.01, name


def test_every_command_runs_from_one_mesh(cli):
    write_stl(Path("boat.stl"), 1000 * boat())
    hull = cli(f"hull {FROM_STL} --format json").data
    assert hull["hydrostatics"]["volume"] == approx(3400 / 999.1, rel=1e-4)
    compared = cli(f"compare {FROM_STL} --speed '12 kn' --format json").data["predictions"]
    assert all(compared[name]["drag"] for name in ("strip", "radojcic", "mercier", "savitsky"))
    assert "Top speed" in cli(f"speed {FROM_STL} --power '300 hp' --methods savitsky").text
    waves = cli(f"waves {FROM_STL} --speed '25 kn' --height 0.2 --wavelength 200 --format json")
    # A hull follows a wave that is 25 times its length.
    assert waves.data["responses"]["strip"]["heave"] == approx(1, abs=0.05)


def test_the_offsets_that_are_written_read_back(cli):
    write_stl(Path("boat.stl"), boat())
    Path("lines.csv").write_text(cli("hull boat.stl --unit m --format csv --units us").out, "utf-8")
    mesh, table = planing.read_hull("boat.stl", unit="m"), planing.read_hull("lines.csv")
    assert table.lines.chine == approx(mesh.lines.chine, abs=1e-5)


def test_an_example_is_copied_out_with_its_offsets(cli):
    Path("patrol-boat.csv").write_text("mine")
    assert cli("examples patrol-boat --output case.toml").status == 2
    assert not Path("case.toml").exists()
    Path("patrol-boat.csv").unlink()
    assert cli("examples patrol-boat --output case.toml").status == 0
    assert planing.read_case("case.toml").hull.beam == 3


def test_fridsmas_static_trims():
    errors = {}
    for row in csv.DictReader(REGULAR.read_text("utf-8").splitlines()):
        length, deadrise, load, lcg, vcg, trim = (
            float(row[header])
            for header in (
                "length [beam]", "deadrise [deg]", "C_Delta", "lcg [beam]", "vcg [beam]",
                "static_trim [deg]",
            )
        )  # fmt: skip
        if row["run"] not in errors:
            water = planing.Water(density=1000, viscosity=1e-6)
            weight = {"load": load * 1000 * G, "lcg": lcg, "vcg": vcg}
            found = planing.hydrostatics(fridsma_hull(length, deadrise), water=water, **weight)
            errors[row["run"]] = abs(found.trim_deg - trim)
    assert len(errors) == 16
    assert np.mean(list(errors.values())) < 0.1


def test_a_level_prism_floats_as_by_hand():
    hull = planing.Hull(beam=2, deadrise_deg=45, length=10)
    water = planing.Water(density=1000, viscosity=1e-6)
    # A V of 1 m² to the chines, and 0.5 m of upright side above them.
    found = planing.hydrostatics(hull, water=water, load=20e3 * G, lcg=5, vcg=0.5)
    assert (found.volume, found.draft, found.trim_deg) == approx((20, 1.5, 0), abs=1e-8)
    assert (found.waterline_length, found.waterline_beam, found.transom_ratio) == approx((10, 2, 1))
    assert found.wetted_area == approx(10 * (2 * 2**0.5 + 1))


def test_the_strip_theory_meets_the_regular_runs_as_the_prototype_did():
    runs = wave_runs()["Fridsma 1969"]
    planing_runs = runs["speed"] / np.sqrt(G * runs["beam"]) > 2
    runs = {name: values[planing_runs] for name, values in runs.items()}
    scores = list(scores_of(replayed(runs, ["strip"]), "Fridsma 1969", runs))
    # The prototype's mean errors, in whole percent.
    for quantity, error in {
        "heave": 11,
        "pitch": 12,
        "cg_acceleration": 22,
        "bow_acceleration": 26,
    }.items():
        own = [each for each in scores if each.quantity == quantity]
        mean = np.average([each.mean_error for each in own], weights=[each.count for each in own])
        assert round(100 * mean) <= error
    assert {each.test for each in scores} == {"calibration"}


def test_the_formulas_irregular_runs_are_calibration(cli):
    scores = cli("validate --waves --methods head-seas --format json").data["scores"]
    assert {(each["series"], each["test"]) for each in scores} == {
        ("Fridsma 1971, irregular head seas", "calibration")
    }
    assert sum(each["count"] for each in scores if each["quantity"] == "cg_acceleration") == 65
