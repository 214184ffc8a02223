"""What belongs to another month, or cannot be, is said; a sound fund hears nothing."""

import pytest

from tests.load.range.books import AS_OF, NAV, stood
from tests.support import FUND, HOUSE, csv, findings, wavy, write

GERMAN = "Der Fonds investiert in Aktien und strebt auf lange Sicht ein Wachstum des Kapitals an."
FRENCH = "Le fonds investit dans des actions et vise une croissance du capital sur le long terme."
ENGLISH = "The fund invests in shares and aims for growth of capital over the long term."
ITALIAN = "Il fondo mira alla crescita del capitale nel lungo periodo."


def rules(folder, fund="", share_class="", files=None):
    own = FUND + "".join(f"    {line}\n" for line in share_class.splitlines()) + fund + "\n"
    found = findings(write(folder, {"funds/xyz.yaml": own, "nav.csv": NAV} | (files or {})), AS_OF)
    return [each["rule"] + "?" * each["doubt"] for each in found]


@pytest.mark.parametrize(
    ("fund", "share_class", "expected"),
    [
        ("", "", []),
        ("net_assets: {amount: 9000000, date: 2024-11-01}", "", []),
        (
            "net_assets: {amount: 9000000, date: 2024-10-31}",
            "net_assets: {amount: 8000000, date: 2024-09-30}",
            ["assets-stale?"],
        ),
        ("net_assets: 412.5", "net_assets: 400", ["assets-impossible?"]),
        ("net_assets: 9000000", "net_assets: 9500000", ["assets-impossible?"]),
        ("net_assets: 9000000", "net_assets: 9000000", []),
        ("net_assets: 9000000", "net_assets: 8.5", ["assets-impossible?"]),
        ("", "ter: 1%\nter_date: 2023-12-29", []),
        ("", "ter: 1%\nter_date: 2023-09-30", ["ter-stale?"]),
        ("financial_year_end: 09-30", "ter: 1%\nter_date: 2024-03-31", ["ter-stale?"]),
        ("financial_year_end: 09-30", "ter: 1%\nter_date: 2024-09-30", []),
        ("financial_year_end: 11-30", "ter: 1%\nter_date: 2023-11-30", []),
        ("ratios: {yield_to_maturity: {value: 2%, date: 2024-10-31}}", "", ["ratio-stale?"]),
        ("ratios: {ptr: {value: 20%, date: 2023-12-31}}", "ratios: [{name: Own, value: 2%, date: 2023-12-31}]", []),
        ("ratios: {ptr: {value: 20%, date: 2022-12-31}}", "", ["ratio-stale?"]),
        ("commentary: Up.\ncommentary_date: 2024-11-05", "", []),
        ("commentary: Up.\ncommentary_date: 2024-10-31", "", ["commentary-missing?"]),
        (f"objective: {{de: {GERMAN}, fr: {FRENCH}, en: {ENGLISH}}}", "", []),
        (f"objective: {{de: {GERMAN}, fr: {GERMAN}, en: {ENGLISH}}}", "", ["text-language?"]),
        (f"objective: {FRENCH}", "", ["text-language?"]),
        (f"objective: {ITALIAN}", "", ["text-language?"]),
        ("custodian: Banque de Dépôts et de Gestion du Léman SA, Lausanne", "", []),
        ("legal: data/legal.docx", "", ["text-is-path?"]),
        ("legal: See our terms at example.org/terms.pdf", "", []),
    ],
)
def test_doubts(tmp_path, fund, share_class, expected):
    assert rules(tmp_path, fund, share_class) == expected


def test_a_setting_of_a_later_day_is_left_out_and_said(tmp_path):
    fund = "net_assets: {amount: 9000000, date: 2024-12-15}\ncommentary: Up.\ncommentary_date: 2024-12-01"
    own = "ter: 1%\nter_date: 2024-12-31\nratios: [{name: Own, value: 2%, date: 2024-12-01}]"
    assert rules(tmp_path, fund, own) == ["after-as-of"] * 4
    left, own = (found := stood(tmp_path)).settings, found.classes[0].settings
    assert (left.net_assets, left.commentary, own.ter, own.ratios) == (None, None, None, ())


@pytest.mark.parametrize(
    ("text", "day", "kept"),
    [
        ("Up.", "12-31", False),
        ("Up.", "12-15", True),
        ("Up in December.", "12-15", False),
        ("Im November.", "12-31", True),
    ],
)
def test_an_undated_commentary_goes_with_the_settings_beside_it(tmp_path, text, day, kept):
    found = rules(tmp_path, f"net_assets: {{amount: 9000000, date: 2024-{day}}}\ncommentary: {text}")
    assert ("after-as-of?" not in found, stood(tmp_path).settings.commentary is not None) == (kept, kept)


@pytest.mark.parametrize(("month", "expected"), [("10", ["commentary-missing?"]), ("09", []), ("12", [])])
def test_a_commentary_is_missed_if_last_month_had_one(tmp_path, month, expected):
    assert rules(tmp_path, files={f"texts/xyz/2024-{month}.de.md": "Text."}) == expected
    assert stood(tmp_path).settings.commentary is None


def test_a_class_is_held_against_its_fund_in_one_currency(tmp_path):
    files = {"reportgen.yaml": HOUSE + "fx: {pair: JPY/CHF, per: 100, rates: fx.csv}\n", "fx.csv": csv(wavy(level=0.5))}
    assert rules(tmp_path, "net_assets: 9000000", "currency: JPY\nnet_assets: 900000000", files) == []
    assert rules(tmp_path, "net_assets: 9000000", "currency: JPY\nnet_assets: 2000000000") == ["assets-impossible?"]


def test_assets_that_change_their_unit(tmp_path):
    files = {"assets.csv": "date,net assets\n2024-10-31,412500000\n2024-11-29,413100\n"}
    assert rules(tmp_path, "net_assets: assets.csv", files=files) == ["assets-impossible?"]


@pytest.mark.parametrize(
    ("level", "own", "doubted"), [(120.06, "", True), (100, "", False), (120.06, "launch: 2024-11-01", False)]
)
def test_a_launch_that_only_the_file_implies(tmp_path, level, own, doubted):
    found = rules(tmp_path, "", own, {"nav.csv": csv(wavy("2024-11-01", level=level))})
    assert ("launch-implied?" in found) == doubted
