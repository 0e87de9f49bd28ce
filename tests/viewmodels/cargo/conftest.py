import pytest
from cargo_models import typed_job


@pytest.fixture
def cargo(session):
    """Return the open job: Alpha's one tank, with 100 m³ at the base temperature."""
    session.cargo().replace(typed_job())
    return session.cargo()
