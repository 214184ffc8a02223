import pytest


@pytest.fixture
def house(tmp_path):
    return tmp_path / "house"
