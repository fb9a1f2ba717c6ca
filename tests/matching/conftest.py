import pytest

from .services import standing_in


@pytest.fixture
def remote(db, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with standing_in() as server:
        yield server
