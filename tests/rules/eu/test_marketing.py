import pytest

from tests.rules.eu.abroad import AS_OF, CLASS_A, FUND, errors, folder, house
from tests.support import HOUSE, csv, findings, wavy

ONLY_DE = FUND.replace("[CH, DE]", "[DE]")


def test_the_few_settings_of_the_manual_are_enough(tmp_path):
    assert [each["rule"] for each in findings(folder(tmp_path), AS_OF) if each["fund"]] == []


@pytest.mark.parametrize(
    ("old", "new", "rule"),
    [
        ("management: active\n", "", "eu-management"),
        ("management: active", "management: passive", "eu-management"),
        ("risks: Share prices can fall sharply.\n", "", "eu-risks"),
        ("risk_class: 4\n", "", "eu-risk-class"),
        ("risk_class: 4", "risk_class: 4\nsfdr_article: 8", "eu-sfdr"),
        ("risk_class: 4", "risk_class: 4\nsfdr_article: 9\nsfdr_at: on request", "eu-sfdr"),
        ("risk_class: 4", "risk_class: 4\nlegal: 'Vertreter in der Schweiz: Muster AG'", "eu-swiss"),
        ("risk_class: 4", "risk_class: 4\nlegal: Werbung nach Art. 68 FIDLEG.", "eu-swiss"),
    ],
)
def test_a_breach_of_the_eu_rules_is_germanys_alone(tmp_path, old, new, rule):
    assert errors(folder(tmp_path, FUND.replace(old, new))) == {(rule, "DE")}


@pytest.mark.parametrize(
    "more",
    [
        "sfdr_article: 6\n",
        "sfdr_article: 8\nsfdr_at: www.example.org/sfdr\n",
        "legal: {en: 'Swiss representative: Muster AG', de: 'Vertreter in der Schweiz: Muster AG', de_DE: Keine.}\n",
        "legal: Muster KAG, Wien\n",
        "legal: FinSA\nwaivers: {rule: eu-swiss, market: DE, reason: Agreed.}\n",
    ],
)
def test_what_just_passes(tmp_path, more):
    assert errors(folder(tmp_path, FUND + more)) == set()


def test_a_waiver_for_one_market_leaves_the_other(tmp_path):
    fund = FUND.replace("CH, DE", "DE, AT") + "legal: FinSA\nwaivers: {rule: eu-swiss, market: DE, reason: Agreed.}\n"
    assert errors(folder(tmp_path, fund, settings=house("DE", "AT"))) == {("eu-swiss", "AT")}


def test_a_market_needs_its_links(tmp_path):
    settings = HOUSE + "markets:\n  DE: {documents_at: at our offices}\n"
    assert errors(folder(tmp_path, settings=settings)) == {("eu-documents", "DE"), ("eu-rights", "DE")}


def test_an_unknown_market_stops_no_other(tmp_path):
    assert errors(folder(tmp_path, FUND.replace("DE]", "DE, BE]"))) == {("settings", "BE")}


def test_swiss_rules_name_switzerland_only_if_there_is_another_market(tmp_path):
    foreign = FUND + "domicile: LU\n"
    assert errors(folder(tmp_path, foreign)) == {("ciso-133", "CH")}
    assert errors(folder(tmp_path, foreign.replace("CH, DE", "CH"))) == {("ciso-133", None)}
    assert errors(folder(tmp_path, foreign.replace("CH, DE", "DE"))) == set()


def test_the_sixty_days_are_swiss(tmp_path):
    assert errors(folder(tmp_path), published="2025-02-15") == {("sfama-34", "CH")}


def test_a_class_is_held_to_the_rules_of_its_own_markets(tmp_path):
    classes = CLASS_A + "  - {id: D, nav: d.csv, sold_in: DE, risk_class: 4, decimals: 0}\n"
    fund = FUND.replace("CH, DE", "CH").replace("risk_class: 4\n", "")
    assert errors(folder(tmp_path, fund, classes, d=csv(wavy(end=AS_OF, phase=1)))) == set()


def test_the_annual_section_stays_under_the_swiss_rules(tmp_path):
    path = folder(tmp_path, ONLY_DE + "domicile: LU\nfinancial_year_end: 11-30\n")
    assert ("ciso-133", None) in errors(path, "--doc", "annual")


def test_the_kids_chart_follows_neither_body_of_rules(tmp_path):
    fund = "name: XYZ Fund\ncurrency: EUR\ndomicile: LU\nsold_in: [CH, DE]\n"
    assert {rule for rule, _ in errors(folder(tmp_path, fund))} >= {"ciso-133", "sfama-44", "eu-risks"}
    assert errors(tmp_path, "--doc", "past-performance") == set()


def test_a_data_error_stops_every_market(tmp_path):
    assert ("nav-missing", None) in errors(folder(tmp_path, nav=csv(wavy(end="2024-09-30"))))


def test_five_periods_or_the_whole_life(tmp_path):
    launched = CLASS_A.replace("nav.csv", "nav.csv, launch: 2010-01-04")
    assert errors(folder(tmp_path, ONLY_DE, launched, nav=csv(wavy("2019-11-29", AS_OF)))) == set()
    assert errors(folder(tmp_path, ONLY_DE, launched, nav=csv(wavy("2020-01-31", AS_OF)))) == {("eu-periods", "DE")}
    assert errors(folder(tmp_path, ONLY_DE, nav=csv(wavy("2022-01-31", AS_OF)))) == set()


def test_periods_end_on_a_month_end(tmp_path):
    assert errors(folder(tmp_path, ONLY_DE), as_of="2024-11-15") == {("eu-periods", "DE")}


def test_a_promise_is_reported_once_and_also_without_switzerland(tmp_path):
    for fund, rule in ((FUND, "sfama-54"), (ONLY_DE, "eu-promise")):
        found = findings(folder(tmp_path, fund + "objective: A guaranteed return.\n"), AS_OF)
        assert [each["rule"] for each in found if each["fund"]] == [rule]


def test_a_missing_text_stops_its_language_in_its_market(tmp_path):
    path = folder(tmp_path, settings=house(more="data_source: {en: our books}\n"))
    [found] = [each for each in findings(path, AS_OF) if each["severity"] == "error"]
    assert (found["rule"], found["market"], found["language"]) == ("translation", "DE", "de_DE")
    assert (found["file"], found["line"]) == ("reportgen.yaml", 5)


def test_a_fund_sold_in_germany_alone_needs_german_alone(tmp_path):
    assert errors(folder(tmp_path, ONLY_DE + "objective: {de: Aktien.}\n")) == set()
    assert errors(folder(tmp_path, ONLY_DE + "objective: {en: Shares.}\n")) == {("translation", None)}
