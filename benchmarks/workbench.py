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

# The time until the frame after the figures change.
_MOVE = """(label) => new Promise((done) => {
    const slider = document.querySelector(`[aria-label="${label}, slider"]`);
    const start = performance.now();
    const watch = new MutationObserver(() => {
        watch.disconnect();
        requestAnimationFrame(() => done(performance.now() - start));
    });
    watch.observe(document.getElementById("figures"), { childList: true });
    slider.stepUp();
    slider.dispatchEvent(new Event("input"));
})"""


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
            page = browser.new_page(viewport={"width": 1360, "height": 900})
            page.goto(re.search(r"http://\S+", server.stderr.readline())[0])
            settle(page)
            yield page
        finally:
            server.terminate()


def settle(page):
    page.wait_for_selector('#answer[aria-busy="false"]', state="attached")


def workbench():
    few = list(craft.rows(craft.boats(20)))
    header("A slider's move", "To the redrawn answer", "OpenPlaning solves", "Target")
    for example in ("outboard", "runabout", "sport-cruiser"):
        ours, theirs = [], []
        with opened(example) as page:
            for _ in range(11):
                ours.append(page.evaluate(_MOVE, "Power") / 1000)
                settle(page)
                theirs.append(seconds(lambda: each_of(peer_solved, few)) / len(few))
        taken = statistics.median(ours)
        row(example, f"{1000 * taken:.0f} ms", f"{taken / statistics.median(theirs):.0f}", 60)


if __name__ == "__main__":
    with opened("outboard") as page:
        page.locator(".legend").get_by_role("button", name="savitsky").hover()
        page.screenshot(path=Path(__file__).parents[1] / "docs" / "workbench.png")
