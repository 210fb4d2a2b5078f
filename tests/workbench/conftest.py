import pytest
from page_routes import Bench


@pytest.fixture
def bench(address):
    return Bench(address).do("example", "outboard")
