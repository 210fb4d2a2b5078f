"""From a slider's move to the redrawn answer, in a real browser.

Run alone, this redraws the manual's picture instead."""

import contextlib
import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import craft
from against_peer import peer_solved
from reporting import each_of, header, row, seconds

# The times until the frames after the figures change, and after what is said of them does.
_MOVE = """(label) => {
    const slider = document.querySelector(`[aria-label="${label}, slider"]`);
    const start = performance.now();
    const redrawn = (id) => new Promise((done) => {
        const watch = new MutationObserver(() => {
            watch.disconnect();
            requestAnimationFrame(() => done((performance.now() - start) / 1000));
        });
        watch.observe(document.getElementById(id), { childList: true });
    });
    const both = Promise.all([redrawn("figures"), redrawn("sentences")]);
    slider.stepUp();
    slider.dispatchEvent(new Event("input"));
    return both;
}"""


@contextlib.contextmanager
def opened(example):
    from playwright.sync_api import sync_playwright

    command = [
        sys.executable,
        "-m",
        "planing",
        "serve",
        "--port",
        "0",
        "--no-browser",
        "--example",
        example,
    ]
    with (
        subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server,
        sync_playwright() as driver,
    ):
        try:
            browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1440, "height": 960})
            page.goto(re.search(r"http://\S+", server.stderr.readline())[0])
            settle(page)
            yield page
        finally:
            server.terminate()


def settle(page):
    page.wait_for_selector('#answer[aria-busy="false"]', state="attached")


def workbench():
    few = list(craft.rows(craft.boats(20)))
    header("A slider's move", "To the figures", "OpenPlaning solves", "Target", "With the warnings")
    for example in ("outboard", "runabout", "sport-cruiser"):
        ours, theirs = [], []
        with opened(example) as page:
            for _ in range(15):
                ours.append(page.evaluate(_MOVE, "Power"))
                settle(page)
                theirs.append(seconds(lambda: each_of(peer_solved, few)) / len(few))
        figures, warnings = map(statistics.median, zip(*ours, strict=True))
        solve = statistics.median(theirs)
        row(
            example,
            f"{1000 * figures:.0f} ms",
            f"{figures / solve:.0f}",
            60,
            f"{warnings / solve:.0f}",
        )


if __name__ == "__main__":
    with opened("outboard") as page:
        page.locator(".legend").get_by_role("button", name="savitsky").hover()
        page.screenshot(path=Path(__file__).parents[1] / "docs" / "workbench.png")
