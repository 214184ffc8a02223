import pytest

from tests.web.house import SECRET, User, configure, house


@pytest.fixture
def new(tmp_path, tmp_path_factory):
    return User(house(tmp_path, tmp_path_factory, "new"))


@pytest.fixture
def built(tmp_path, tmp_path_factory):
    return User(house(tmp_path, tmp_path_factory, "built"))


@pytest.fixture
def team(tmp_path, tmp_path_factory, monkeypatch):
    """Gives the user of that login name."""
    monkeypatch.setenv("REPORTGEN_PROXY_SECRET", SECRET)
    root = house(tmp_path, tmp_path_factory, "built")
    roles = {"edit": ["marketing", "head"], "approve": ["Compliance", "head"], "send": "operations"}
    mail = {"sender": "factsheets@example.org", "recipients": "recipients.csv"}
    configure(root, workbench={"proxy": "https://funds.example.org", "roles": roles, "four_eyes": True}, mail=mail)
    return lambda name: User(root, name)
