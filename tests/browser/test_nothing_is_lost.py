import tomllib
from pathlib import Path

import pytest
from boats import boat, write_stl
from page_steps import choose, downloaded, drop, enter, field, figure, press, settle
from playwright.sync_api import expect
from serving import serving


def reloaded(page):
    page.reload()
    settle(page)


@pytest.mark.usefixtures("cli")
def test_what_is_still_being_typed_is_saved_pinned_and_kept(bench):
    field(bench, "Power").fill("200")
    saved = tomllib.loads(downloaded(bench, "Save case").read_text("utf-8"))
    assert (saved["engine"]["power"], saved["state"]) == ("200 hp", {"load": "3000 lb"})
    field(bench, "Power").fill("175")
    press(bench, "Pin this design")
    field(bench, "Weight").fill("3300")
    reloaded(bench)
    expect(bench.locator("#difference small").last).to_have_text(
        "Changed: Weight 3000 lb → 3300 lb."
    )


def test_a_boat_outlasts_two_examples_and_a_reload(bench):
    enter(bench, "Name of the design", "Ours")
    enter(bench, "Length", "23")
    choose(bench, "Load an example", "runabout")
    enter(bench, "Power", "115")
    choose(bench, "Load an example", "floatplane")
    reloaded(bench)
    for _ in range(3):
        bench.keyboard.press("Control+z")
    settle(bench)
    expect(field(bench, "Length")).to_have_value("23 ft")
    press(bench, "Redo")
    expect(field(bench, "Power")).to_have_value("140 hp")

    ours = bench.locator("#earlier option", has_text="Ours").first.get_attribute("value")
    choose(bench, "Load an example", ours)
    expect(field(bench, "Length")).to_have_value("23 ft")


def test_each_tab_keeps_its_own_work(bench, address):
    enter(bench, "Length", "21")
    other = bench.context.new_page()
    other.goto(address)
    settle(other)
    expect(field(other, "Length")).to_have_value("21 ft")
    enter(other, "Length", "25")
    enter(bench, "Weight", "3400")
    for page, length, weight in ((bench, "21 ft", "3400 lb"), (other, "25 ft", "3000 lb")):
        reloaded(page)
        expect(field(page, "Length")).to_have_value(length)
        expect(field(page, "Weight")).to_have_value(weight)


def test_files_outlast_a_restart(page, tmp_path):
    with serving() as address:
        page.goto(address)
        settle(page)
        choose(page, "Load an example", "patrol-boat")
        press(page, "Pin this design")
        drop(page, write_stl(tmp_path / "own.stl", boat()))
        enter(page, "Its unit", "m")
        before = page.locator("#difference").inner_text()
    enter(page, "Weight", "2 t")
    expect(page.locator("#said")).to_contain_text("stopped")
    with serving("--port", address.rpartition(":")[2]):
        reloaded(page)
        expect(field(page, "Weight")).to_have_value("2 t")
        press(page, "Undo")
        assert "Chine beam" in before
        assert page.locator("#difference").inner_text() == before


def test_the_work_that_a_release_kept_in_the_browser_opens_whole(page, address):
    stored = Path(__file__).parents[1] / "release" / "8cdc33f" / "store.json"
    page.goto(f"{address}/page/style.css")
    page.evaluate("(text) => Object.assign(localStorage, JSON.parse(text))", stored.read_text())
    page.goto(address)
    settle(page)
    expect(page.locator("#title")).to_have_value("Our center console")
    expect(field(page, "Pitch")).to_have_value("19 in")
    expect(page.locator("#difference")).to_contain_text("2 x 150 hp → 2 x 175 hp")
    # On either power the propeller holds the engines at their greatest rpm.
    row = page.locator("#difference tr", has_text="Top speed").locator("td")
    speed = f"{figure(page, 'Top speed')} mph"
    expect(row).to_have_text(["Top speed", speed, speed, "none"])

    enter(page, "Pitch", "21")
    reloaded(page)
    expect(field(page, "Pitch")).to_have_value("21 in")
