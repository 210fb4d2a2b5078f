"""The workbench, as a person uses it. What each action does is tested in tests/workbench."""

import csv
import html
import re
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from boats import boat, write_stl
from page_steps import choose, downloaded, drop, enter, field, figure, press, settle
from playwright.sync_api import expect


def assert_accessible(page):
    found = Axe().run(page)
    assert not found.violations_count, found.generate_report()


def test_from_a_blank_page_and_a_brochure_to_a_saved_case(bench, cli):
    press(bench, "New")
    brochure = {"Length": "26", "Overall beam": "9", "Weight": "5 800", "Power": "2 x 150"}
    for label, text in brochure.items():
        enter(bench, label, text)
    first = figure(bench, "Top speed")
    assert first == pytest.approx(41.5, rel=0.1)  # a tested boat of these particulars
    assert "ft assumed" in bench.locator('[id="state.lcg"]').get_attribute("placeholder")

    press(bench, "Pin this design")
    enter(bench, "Power", "2 x 200 hp")
    gain = bench.locator("#difference tr", has_text="Top speed").locator("td").last.inner_text()
    assert float(gain.split()[0]) == pytest.approx(figure(bench, "Top speed") - first, abs=0.15)
    assert float(gain.split()[0]) > 3

    drop(bench, write_stl(Path("boat.stl"), 1000 * boat()))
    expect(bench.locator('[id="hull.unit-error"]')).to_contain_text("does not say what unit")
    enter(bench, "Its unit", "mm")
    expect(bench.locator(".key")).to_contain_text("the file's shape")
    press(bench, "Speed and range")

    shown = figure(bench, "Top speed"), figure(bench, "Total drag")
    case = downloaded(bench, "Save case")
    top = cli(f"speed {case} --format json").data["estimate"] * 3600 / 1852
    drag = cli(f"compare {case} --format json").data["estimate"]["total_drag"] / 4.44822
    assert (top, drag) == pytest.approx(shown, rel=0.005)


def test_a_field_shows_its_unit_even_after_a_reload_on_an_error(bench):
    enter(bench, "Weight", "")
    bench.reload()
    settle(bench)
    expect(bench.locator('[id="state.load-unit-shown"]')).to_have_text("lb")
    enter(bench, "Weight", "2.900")
    press(bench, "2900 lb")
    expect(field(bench, "Weight")).to_have_value("2900 lb")
    expect(bench.locator("#problem")).to_be_hidden()


def test_the_last_move_of_a_slider_wins_and_its_moves_are_undone_together(bench):
    before, slider = figure(bench, "Top speed"), field(bench, "Power, slider")
    for _ in range(4):
        slider.press("ArrowRight")
    settle(bench)
    moved = figure(bench, "Top speed")
    assert (field(bench, "Power").input_value(), moved > before) == ("190 hp", True)
    press(bench, "Undo")
    assert figure(bench, "Top speed") == before
    enter(bench, "Power", "190.0 hp")
    assert figure(bench, "Top speed") == moved


@pytest.mark.parametrize(
    ("place", "typed", "words"),
    [("hull.length", "<img src=x> ft", "<img src=x>"), ("state.lcg", "90", "Check the lcg")],
)
def test_a_slip_is_told_at_its_field_and_the_last_answer_is_marked_old(bench, place, typed, words):
    before = figure(bench, "Top speed")
    bench.locator(f'[id="{place}"]').fill(typed)
    bench.keyboard.press("Enter")
    settle(bench)
    expect(bench.locator(f'[id="{place}-error"]')).to_contain_text(words)
    expect(bench.locator("#problem")).to_contain_text("old")
    assert (figure(bench, "Top speed"), bench.locator("img").count()) == (before, 0)
    assert_accessible(bench)


def test_a_slow_answer_leaves_the_last_one_marked_under_one_bar(bench):
    choose(bench, "Load an example", "patrol-boat")
    bench.get_by_role("button", name="Waves").click()
    expect(bench.locator("#figures")).to_contain_text("Acceleration", timeout=60_000)
    bench.evaluate(
        """() => {
            const bar = document.getElementById("progress");
            window.seen = [];
            setInterval(() => bar.classList.contains("busy") && window.seen.push(bar.value), 50);
        }"""
    )
    field(bench, "Speed").fill("28")
    bench.keyboard.press("Enter")
    expect(bench.locator("#working")).to_be_visible()
    bench.evaluate("window.seen = []")
    settle(bench)
    seen = bench.evaluate("window.seen")
    assert len(set(seen)) > 1
    assert seen == sorted(seen)


def test_pointing_at_a_method_tells_why_it_is_out_of_range(bench):
    bench.locator(".legend").get_by_role("button", name="savitsky").focus()
    for words in ("out of range at", "chines are dry", "Marine Technology", "tank runs"):
        expect(bench.locator(".inspector:visible")).to_contain_text(words)
    x, y = bench.evaluate(
        """() => {
            const curve = [...document.querySelector(".plot").querySelectorAll(".js-line")].at(-1);
            const point = curve.getPointAtLength(0).matrixTransform(curve.getScreenCTM());
            return [point.x, point.y];
        }"""
    )
    bench.mouse.move(x, y)
    expect(bench.locator("#tip")).to_contain_text("lbf at")


# Several to a page, since each page takes seconds to load.
VIEWS = {
    "light": [
        ("outboard", "Speed and range"),
        ("patrol-boat", "Hull"),
        ("floatplane", "Landing"),
        ("pilot-boat", "Design"),
    ],
    "dark": [("fridsma-b", "Compare"), ("patrol-boat", "Waves"), ("amphibian", "Take-off")],
}


@pytest.mark.parametrize("scheme", VIEWS)
@pytest.mark.usefixtures("cli")
def test_each_views_headline_is_in_its_report_and_its_csv(bench, scheme):
    bench.emulate_media(color_scheme=scheme)
    choose(bench, "Units", "us, mph")
    for example, view in VIEWS[scheme]:
        assert_headline_is_in_the_downloads(bench, example, view)


def assert_headline_is_in_the_downloads(bench, example, view):
    choose(bench, "Load an example", example)
    press(bench, view)
    assert bench.locator(".plot .main-svg").count()
    assert_accessible(bench)
    name, text, *_ = bench.locator(".figure").first.inner_text().split("\n")
    report = html.unescape(downloaded(bench, "Report").read_text("utf-8"))
    assert f"{name}<b>{text}</b>" in report
    rows = csv.reader(downloaded(bench, "CSV").read_text("utf-8-sig").splitlines())
    _, value, unit, *_ = next(row for row in rows if row[0] == name)
    number, shown_unit = re.search(r"([\d.]+) ?(\D*)$", text).groups()
    assert (float(value), unit) == (pytest.approx(float(number), rel=0.04), shown_unit)


def tab_to(page, selector, key="Tab"):
    for _ in range(200):
        if page.evaluate("(wanted) => document.activeElement.matches(wanted)", selector):
            return
        page.keyboard.press(key)
    pytest.fail(f"The keyboard does not reach {selector}.")


def test_one_whole_pass_by_keyboard(bench, cli):
    tab_to(bench, "#blank")
    bench.keyboard.press("Enter")
    settle(bench)
    boat = {
        "hull.length": "24",
        "hull.beam": "7",
        "hull.deadrise_deg": "20",
        "state.load": "4500",
        "state.lcg": "8.5",
        "engine.power": "250",
    }
    for place, text in boat.items():
        tab_to(bench, f'[id="{place}"]')
        bench.keyboard.type(text)
    tab_to(bench, '#views [value="compare"]', "Shift+Tab")
    bench.keyboard.press("Enter")
    settle(bench)
    tab_to(bench, "#skip")
    bench.keyboard.press("Enter")
    tab_to(bench, "#pair-one")
    before = bench.locator("caption", has_text=" less ").inner_text()
    bench.keyboard.press("End")
    settle(bench)
    assert bench.locator("caption", has_text=" less ").inner_text() != before
    expect(bench.locator("#pair-one")).to_be_focused()
    tab_to(bench, "#save", "Shift+Tab")
    with bench.expect_download() as download:
        bench.keyboard.press("Enter")
    download.value.save_as("boat.toml")
    top = cli("speed boat.toml --format json").data["estimate"] * 3600 / 1852
    assert figure(bench, "its top speed") == pytest.approx(top, abs=0.05)


def test_at_a_phones_width_the_figures_and_warnings_stay_in_sight(bench):
    bench.set_viewport_size({"width": 375, "height": 740})
    for label, text in {"Diameter": "14", "Gear ratio": "2", "Pitch": "13"}.items():
        enter(bench, label, text)
    for part in (*bench.locator(".figure").all(), bench.locator("#warnings li").first):
        expect(part).to_be_in_viewport(ratio=0.99)
    summary = bench.locator("#summary").bounding_box()
    for _ in range(12):
        bench.keyboard.press("Shift+Tab")
        top = bench.evaluate("document.activeElement.getBoundingClientRect().top")
        assert top >= summary["y"] + summary["height"]
    for view in ("Compare", "Hull", "Speed and range"):
        press(bench, view)
        assert bench.evaluate("document.documentElement.scrollWidth") <= 375
    assert_accessible(bench)
