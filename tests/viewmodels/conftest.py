import pytest

from innage.viewmodels.session import Session


@pytest.fixture
def session(qapp):
    opened = Session()
    yield opened
    opened.close()
