import pytest
from reviewing import SOUND, Stored

from crossfoot.store.database import Store


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    """Saved wording goes to the working folder, or to the user's folder of plugins."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CROSSFOOT_PLUGINS", raising=False)


@pytest.fixture
def store(tmp_path):
    with Store(tmp_path / "reports.db") as opened:
        yield opened


@pytest.fixture
def report(store):
    return Stored(store)


@pytest.fixture
def sound(store):
    return Stored(store, SOUND)
