"""These need pytest-playwright and Debian's chromium, so they run only when they are named."""

import shutil

import pytest
from page_steps import settle


@pytest.fixture(scope="session")
def browser_type_launch_args():
    return {"executable_path": shutil.which("chromium") or "chromium"}


@pytest.fixture
def bench(page, address):
    """The page, once it has answered. It may log no error, and reach no other address."""
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "console", lambda m: m.type == "error" and "422" not in m.text and faults.append(m.text)
    )
    page.on(
        "request", lambda r: r.url.startswith((address, "data:", "blob:")) or faults.append(r.url)
    )
    page.set_viewport_size({"width": 1400, "height": 950})
    page.goto(address)
    settle(page)
    yield page
    assert not faults
