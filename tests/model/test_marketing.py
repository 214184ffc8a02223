import pytest
from pydantic import ValidationError

from reportgen.model.markets.sold_in import markets_of
from reportgen.model.settings.house import HouseSettings


def markets(**listed):
    return markets_of(HouseSettings.model_validate({"company": {"name": "Test House"}, "markets": listed}))


def test_each_market_is_rendered_in_its_own_locales():
    found = markets(LI={"languages": ["de", "en"]}, DE={"languages": ["de", "en"]}, AT=None, FR={}, LU={}, IT={})
    assert {code: market.languages for code, market in found.items()} == {
        "CH": ("fr", "de", "en"),
        "LI": ("de_LI", "en"),
        "DE": ("de_DE", "en_GB"),
        "AT": ("de_AT",),
        "FR": ("fr_FR",),
        "LU": ("fr_LU", "de_LU"),
        "IT": ("it_IT",),
    }


def test_a_house_adds_a_market_from_one_of_ours():
    sweden = markets(SE={"like": "DE", "languages": ["en"], "years": 5})["SE"]
    assert (sweden.is_eu, sweden.periods, sweden.net_of_entry_charge) == (True, "rolling", True)
    assert (sweden.currency, sweden.languages, sweden.years) == ("SEK", ("en_GB",), 5)


@pytest.mark.parametrize(
    ("listed", "advice"),
    [
        ({"BE": {}}, "like: LU"),
        ({"BE": {"like": "NL"}}, "Choose from"),
        ({"de": {}}, "in capitals"),
        ({"DE": {"languages": ["de", "de_DE"]}}, "listed twice"),
        ({"CH": {"legal": "Text."}}, "takes only `languages`"),
    ],
)
def test_mistakes_are_refused(listed, advice):
    with pytest.raises(ValidationError, match=advice):
        markets(**listed)
