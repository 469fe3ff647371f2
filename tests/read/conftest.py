import pytest

from crossfoot.model.settings import ReadSettings
from crossfoot.read import read_bytes


@pytest.fixture
def read():
    """Read bytes, or text as UTF-8, with some settings changed."""

    def read(content, *, password=None, **settings):
        data = content.encode() if isinstance(content, str) else content
        return read_bytes(data, "report", ReadSettings(**settings), password=password)

    return read
