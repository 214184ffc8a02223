import pytest

from tests.month import Month


@pytest.fixture
def month(tmp_path, tmp_path_factory):
    return Month.copy(tmp_path, tmp_path_factory)
