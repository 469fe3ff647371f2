import pytest
from databases import postgres_database

from crossfoot.store.database import Store


@pytest.fixture(params=["sqlite", "postgresql"])
def location(request, tmp_path):
    if request.param == "sqlite":
        yield str(tmp_path / "reports.db")
    else:
        with postgres_database() as url:
            yield url


@pytest.fixture
def store(location):
    with Store(location) as opened:
        yield opened
