"""After any steps at all, the page's figures are the command's on the case that it saves."""

import random
import re

import pytest
from page_steps import downloaded, field, settle

STEPS = 30
BOATS = ("outboard", "runabout")
# A field's place, with some entries and its share of slips.
ENTRIES = {
    "hull.length": ("6.2 m", "20 ft 6 in", "5,9 m", "long"),
    "hull.beam": ("2.1 m", "80 in", ""),
    "hull.deadrise_deg": ("14", "21,5", "12, 18"),
    "state.load": ("1 500 kg", "3,400 lb", "1.3 t", "1.400 kg"),
    "state.lcg": ("35%", "2.1 m", "", "90 ft"),
    "engine.power": ("2 x 90 hp", "130 kW", "175 hp", "-5"),
    "engine.known_speed": ("36 kn", "40 mph", ""),
    "engine.efficiency": ("0,5", ""),
    "air_drag.area": ("2 m^2", ""),
}
SIZES = {"kn": 1852 / 3600, "km/h": 1 / 3.6, "mph": 0.44704, "m/s": 1, "ft/s": 0.3048}
SIZES |= {"N": 1, "kN": 1000, "lbf": 4.4482216, "°": 1}


def typed(page, place, text):
    entry = page.locator(f'[id="{place}"]')
    entry.evaluate("(input) => input.closest('details').setAttribute('open', '')")
    entry.fill(text)


def step(page, luck):
    """It does not wait for the page, any more than a person would."""
    kind = luck.choice(
        ["type"] * 6 + ["slide", "drive", "tick", "units", "example", "button", "reload"]
    )
    if kind == "type":
        place = luck.choice(list(ENTRIES))
        typed(page, place, luck.choice(ENTRIES[place]))
        if luck.random() < 0.5:
            page.keyboard.press("Enter")
    elif kind == "slide" and (slider := field(page, "Weight, slider")).is_visible():
        slider.press(luck.choice(["ArrowLeft", "ArrowRight"]))
    elif kind == "drive":
        field(page, "Drive").select_option(luck.choice(["outboard", "sterndrive", ""]))
    elif kind == "tick":
        field(page, luck.choice(["spray", "brown"])).click()
    elif kind == "units":
        field(page, "Units").select_option(index=luck.randrange(7))
    elif kind == "example":
        field(page, "Load an example").select_option(luck.choice(BOATS))
    elif kind == "button":
        page.locator(luck.choice(["#pin", "#undo", "#undo", "#redo"])).click(force=True)
    elif kind == "reload":
        page.reload()
        page.wait_for_selector("#fields input")


def mend_any_slips(page):
    settle(page)
    for place, entries in ENTRIES.items():
        if (
            page.locator(f'[id="{place}"]').input_value() in ("long", "12, 18", "1.400 kg")
            or page.locator(f'[id="{place}-error"]').inner_text()
        ):
            typed(page, place, entries[0])
            page.keyboard.press("Enter")
            settle(page)


def assert_shown(page, key, value):
    text = page.locator(f'.figure[data-key="{key}"] strong').inner_text()
    number, decimals, unit = re.fullmatch(r"(\d+(?:\.(\d+))?) ?(\S+)", text).groups("")
    rounding = max(0.51 * 10 ** -len(decimals), 0.005 * float(number) * (not decimals))
    assert value / SIZES[unit] == pytest.approx(float(number), abs=rounding)


@pytest.mark.parametrize("seed", range(3))
def test_the_figures_are_the_commands_on_the_saved_case(bench, cli, seed):
    luck = random.Random(seed)
    for _ in range(STEPS):
        step(bench, luck)
    bench.keyboard.press("Tab")
    for _ in range(3):  # one slip may hide another
        mend_any_slips(bench)
    assert bench.locator("#problem").is_hidden(), bench.locator("#problem").inner_text()

    found = cli(f"speed {downloaded(bench, 'Save case')} --format json").data
    assert_shown(bench, "top_speed", found["estimate"])
    for key in ("total_drag", "trim_deg"):
        assert_shown(bench, key, found["comparison"]["estimate"][key])
    warnings = {each["text"] for each in found["notices"] if each["severity"] == "warning"}
    assert bench.locator("#warnings li").count() == len(warnings)
