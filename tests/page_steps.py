"""What a person does on the workbench's page, for the tests in tests/browser."""

import base64
import re
from pathlib import Path


def settle(page):
    page.wait_for_selector('#answer[aria-busy="false"]', state="attached", timeout=90_000)


def field(page, label):
    """With its group unfolded."""
    found = page.get_by_label(label, exact=True)
    found.evaluate("(input) => input.closest('details')?.setAttribute('open', '')")
    return found


def enter(page, label, text):
    field(page, label).fill(text)
    page.keyboard.press("Enter")
    settle(page)


def choose(page, label, value):
    field(page, label).select_option(value)
    settle(page)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def figure(page, name):
    text = page.locator(".figure", has_text=name).locator("strong").first.inner_text()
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
    page.dispatch_event("body", "drop", {"dataTransfer": transfer})
    settle(page)


def downloaded(page, button):
    with page.expect_download(timeout=90_000) as download:
        page.get_by_role("button", name=button, exact=True).click()
    download.value.save_as(path := Path(download.value.suggested_filename))
    settle(page)
    return path
