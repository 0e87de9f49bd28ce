import pytest


@pytest.fixture
def first_page():
    """Open the window at the Cargo tab, so that no test pays for building a calculator's page."""
    return "cargo"
