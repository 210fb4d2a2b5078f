"""The workbench, as a person uses it."""

import base64
import re
import tomllib
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from boats import boat, write_stl
from playwright.sync_api import expect


def settle(page):
    page.wait_for_selector('#answer[aria-busy="false"]', state="attached")


def enter(page, label, text):
    field = page.get_by_label(label, exact=True)
    field.fill(text)
    field.press("Enter")
    settle(page)


def figure(page, name):
    text = page.locator(".figure", has_text=name).locator("strong").inner_text()
    return float(re.match(r"[\d.]+", text)[0])


def drop(page, path):
    transfer = page.evaluate_handle(
        """([name, encoded]) => {
            const transfer = new DataTransfer();
            const bytes = Uint8Array.from(atob(encoded), (each) => each.charCodeAt(0));
            transfer.items.add(new File([bytes], name));
            return transfer;
        }""",
        [path.name, base64.b64encode(path.read_bytes()).decode()],
    )
    with page.expect_request("**/api/page/answer*"):
        page.dispatch_event("body", "drop", {"dataTransfer": transfer})
    settle(page)


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    download.value.save_as(path := Path(download.value.suggested_filename))
    return path


def test_from_a_brochure_to_a_saved_case(bench, cli):
    for label, text in {
        "Length": "26 ft",
        "Overall beam": "9 ft",
        "Weight": "5800 lb",
        "Power": "2 x 150 hp",
    }.items():
        enter(bench, label, text)
    first = figure(bench, "Top speed")
    assert first == pytest.approx(41.5, rel=0.1)  # a tested boat of these particulars
    assert figure(bench, "Best range") > 50
    assert "assumed" in bench.locator('[id="state.lcg"]').get_attribute("placeholder")

    bench.get_by_role("button", name="Pin this design").click()
    enter(bench, "Power", "2 x 200 hp")
    gain = bench.locator("#difference tr", has_text="Top speed").locator("td").last.inner_text()
    assert float(gain.split()[0]) == pytest.approx(figure(bench, "Top speed") - first, abs=0.15)
    assert float(gain.split()[0]) > 3

    drop(bench, write_stl(Path("boat.stl"), 1000 * boat()))
    expect(bench.locator('[id="hull.unit-error"]')).to_contain_text("does not say what unit")
    enter(bench, "Its unit", "mm")
    expect(bench.locator("#problem")).to_be_hidden()

    shown = figure(bench, "Top speed"), figure(bench, "Total drag")
    case = downloaded(bench, "Save case")
    top = cli(f"speed {case} --format json").data["estimate"] * 3600 / 1852
    drag = cli(f"compare {case} --format json").data["estimate"]["total_drag"] / 4.44822
    assert (top, drag) == pytest.approx(shown, rel=0.005)

    bench.reload()
    settle(bench)
    assert figure(bench, "Top speed") == shown[0]
    expect(bench.get_by_role("button", name="Unpin")).to_be_visible()


def test_a_bare_number_keeps_its_fields_unit(bench):
    before = figure(bench, "Top speed")
    enter(bench, "Weight", "3000")
    assert bench.get_by_label("Weight", exact=True).input_value() == "3000 lb"
    bench.get_by_label("Units of the answer").select_option("us, mph")
    settle(bench)
    assert figure(bench, "Top speed") == pytest.approx(before * 1852 / 1609.344, abs=0.15)


def test_a_case_that_is_saved_again_has_its_new_top_speed(bench, cli):
    drop(bench, downloaded(bench, "Save case"))
    enter(bench, "Power", "115 hp")
    drag = cli(f"compare {downloaded(bench, 'Save case')} --format json").data["estimate"]
    assert drag["total_drag"] / 4.44822 == pytest.approx(figure(bench, "Total drag"), rel=0.005)


def test_a_tank_table_is_completed_on_the_page_and_an_example_can_be_undone(bench, tmp_path):
    runs = tmp_path / "runs.csv"
    runs.write_text("speed [m/s],load [N],trim [deg],drag [N]\n4,80,4,14\n5,80,4,16")
    drop(bench, runs)
    expect(bench.locator('[id="tank.file-error"]')).to_contain_text("beam")
    for field, text in (("tank.beam", "9 in"), ("tank.deadrise_deg", "20")):
        bench.locator(f'[id="{field}"]').fill(text)
        bench.keyboard.press("Enter")
    expect(bench.locator("body")).to_contain_text("beyond your tank runs", timeout=20_000)
    bench.get_by_label("Load an example").select_option("runabout")
    bench.get_by_role("button", name="Back to mine").click()
    expect(bench.locator('[id="tank.beam"]')).to_have_value("9 in")


def test_a_slider_works_by_keyboard_and_the_last_move_wins(bench):
    before = figure(bench, "Top speed")
    slider = bench.get_by_label("Power, slider", exact=True)
    for _ in range(4):
        slider.press("ArrowRight")
    settle(bench)
    moved, text = figure(bench, "Top speed"), bench.get_by_label("Power", exact=True).input_value()
    assert (text, moved > before) == ("190 hp", True)
    enter(bench, "Power", "190.0 hp")
    assert figure(bench, "Top speed") == moved


def test_an_error_is_at_its_field_and_the_old_answer_stays(bench):
    before = figure(bench, "Top speed")
    enter(bench, "Length", "<img src=x> ft")
    expect(bench.locator('[id="hull.length-error"]')).to_contain_text("<img src=x>")
    expect(bench.locator("#problem")).to_contain_text("old")
    assert (figure(bench, "Top speed"), bench.locator("img").count()) == (before, 0)
    assert not Axe().run(bench).violations_count


def test_pointing_at_a_method_tells_why_it_is_out_of_range(bench):
    bench.locator("#legend").get_by_role("button", name="savitsky").focus()
    inspector = bench.locator("#inspector")
    for words in ("out of range at", "chines are dry", "Marine Technology", "tank runs"):
        expect(inspector).to_contain_text(words)
    x, y = bench.evaluate(
        """() => {
            const curve = [...document.querySelector(".plot").querySelectorAll(".js-line")].at(-1);
            const point = curve.getPointAtLength(0).matrixTransform(curve.getScreenCTM());
            return [point.x, point.y];
        }"""
    )
    bench.mouse.move(x, y)
    expect(inspector).to_contain_text("Total drag")
    expect(bench.locator("#tip")).to_contain_text("lbf at")


def test_a_case_keeps_what_the_page_does_not_show(bench, cli):
    cli("examples runabout --output runabout.toml")
    drop(bench, Path("runabout.toml"))
    saved = tomllib.loads(downloaded(bench, "Save case").read_text("utf-8"))
    assert saved == tomllib.loads(Path("runabout.toml").read_text("utf-8"))
    assert "fuel_flow" in downloaded(bench, "CSV").read_text("utf-8")
    assert "<svg" in downloaded(bench, "Report").read_text("utf-8")


def test_waves_take_off_and_landing(bench):
    bench.get_by_role("button", name="Waves").click()
    settle(bench)
    enter(bench, "Speed", "20 kn")
    enter(bench, "Significant height", "0.3 m")
    expect(bench.locator("#figures")).to_contain_text("Acceleration")
    bench.get_by_label("Load an example").select_option("floatplane")
    expect(bench.locator("#figures")).to_contain_text(re.compile("distance", re.I), timeout=20_000)
    bench.get_by_role("button", name="Landing").click()
    expect(bench.locator("#figures")).to_contain_text(
        re.compile("load factor", re.I), timeout=20_000
    )
    assert not Axe().run(bench).violations_count


@pytest.mark.parametrize(("width", "scheme"), [(1400, "light"), (1400, "dark"), (375, "light")])
def test_it_is_accessible_and_fits(bench, width, scheme):
    bench.emulate_media(color_scheme=scheme)
    bench.set_viewport_size({"width": width, "height": 800})
    bench.wait_for_timeout(400)
    found = Axe().run(bench)
    assert not found.violations_count, found.generate_report()
    assert bench.evaluate("document.documentElement.scrollWidth") <= width


def test_the_work_that_a_release_kept_in_the_browser_opens_whole(bench):
    stored = Path(__file__).parents[1] / "release" / "8cdc33f" / "store.json"
    bench.evaluate("(text) => Object.assign(localStorage, JSON.parse(text))", stored.read_text())
    bench.reload()
    settle(bench)
    expect(bench.locator("#title")).to_have_value("Our center console")
    expect(bench.locator('[id="engine.pitch"]')).to_have_value("19 in")
    expect(bench.locator("#difference")).to_contain_text("2 x 150 hp → 2 x 175 hp")
    # On either power the propeller holds the engines at their greatest rpm.
    row = bench.locator("#difference tr", has_text="Top speed").locator("td")
    speed = f"{figure(bench, 'Top speed')} mph"
    expect(row).to_have_text(["Top speed", speed, speed, "none"])


def test_a_power_that_is_typed_displaces_the_examples_thrust(bench, cli):
    bench.get_by_label("Load an example").select_option("floatplane")
    expect(bench.locator("#figures")).to_contain_text("Distance", timeout=20_000)
    enter(bench, "Power", "180 hp")
    run = cli("takeoff --example floatplane --power '180 hp' --format json").data["estimate"]
    assert figure(bench, "Distance") == pytest.approx(run["distance"], abs=0.5)
