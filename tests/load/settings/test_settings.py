import pytest

from tests.support import FUND, HOUSE, csv, figures, findings, wavy, write

NAV = {"nav.csv": csv(wavy("2023-12-29"))}


def errors(folder):
    return [(f["file"], f["line"], f["message"]) for f in findings(folder, "2024-12-31") if f["severity"] == "error"]


def test_all_mistakes_are_shown_together(tmp_path):
    fund = """\
    name: {de: Fonds, en: Fund}
    curency: CHF
    classes:
      - id: A
        nav: navs.csv
        isin: CH0012345679
        ter: 1.2
        splits: [{date: 2024-02-30, ratio: 1:5}]
    """
    write(tmp_path, {"reportgen.yaml": HOUSE + "decimal: 2\n", "funds/xyz.yaml": fund, **NAV})
    expected = [
        ("reportgen.yaml", 2, "Did you mean 'decimals'?"),
        ("funds/xyz.yaml", 1, "no text for fr"),
        ("funds/xyz.yaml", 2, "Did you mean 'currency'?"),
        ("funds/xyz.yaml", 5, "Did you mean 'nav.csv'?"),
        ("funds/xyz.yaml", 6, "check digit"),
        ("funds/xyz.yaml", 7, "like 1.25%"),
        ("funds/xyz.yaml", 8, "a date that exists"),
        ("funds/xyz.yaml", 8, "reads both ways"),
    ]
    found = errors(tmp_path)
    assert [each[:2] for each in found] == [each[:2] for each in expected]
    assert all(part in message for (*_, message), (*_, part) in zip(found, expected, strict=True))


@pytest.mark.parametrize(
    ("extra", "line", "part"),
    [
        ("currency: EUR\n", 7, "set twice"),
        ("\tdomicile: CH\n", 7, "YAML"),
        ("domicile: Switzerland\n", 7, "country code"),
        ("risk_class: 8\n", 7, "less than or equal to 7"),
        ("objective: {fr: a, b, de: c, en: d}\n", 7, "comma"),
        ("  - {id: a, nav: nav.csv}\n", 4, "one file name"),
        ("  - {id: B}\n", 7, "needs `nav`"),
        ("  - {id: B, nav: nav.csv, currency: Franken}\n", 7, "currency code"),
        ("benchmark: [{name: a, levels: nav.csv}, {name: b, levels: nav.csv}]\n", 7, "needs `until`"),
        ("benchmark: {name: m, components: [{name: a, weight: 99%, levels: nav.csv}]}\n", 7, "add up to 99%"),
        ("benchmark: {name: m, components: [{name: a, weight: 1, levels: nav.csv}]}\n", 7, "with its sign"),
    ],
)
def test_mistakes_in_a_fund(tmp_path, extra, line, part):
    [(file, found_line, message)] = errors(write(tmp_path, {"funds/xyz.yaml": FUND + extra, **NAV}))
    assert (file, found_line) == ("funds/xyz.yaml", line)
    assert part in message


@pytest.mark.parametrize(
    ("extra", "part"),
    [
        ("format: 2", "Upgrade reportgen"),
        ("brand:\n  colour: #123456", "empty"),
        ("factsheet: {sections: [retruns]}", "Did you mean 'returns'?"),
        ("wording: {comentary: Review}", "Did you mean 'commentary'?"),
        ("wording: {as_of: Today}", "must hold {date}"),
        ("languages: [es]", "reportgen catalogue es"),
        ("fx: [{pair: EURCHF, rates: nav.csv}]", "like EUR/CHF"),
        ("rules: ucits", "no rule set"),
    ],
)
def test_mistakes_in_the_house(tmp_path, extra, part):
    [(file, _, message)] = errors(write(tmp_path, {"reportgen.yaml": HOUSE + extra, **NAV}))
    assert file == "reportgen.yaml"
    assert part in message


def test_yaml_guesses_nothing(tmp_path):
    fund = FUND.replace("id: A", "id: NO") + "  - {id: 1.10, nav: nav.csv}\n"
    classes = figures(write(tmp_path, {"funds/xyz.yaml": fund, **NAV}), "2024-12-31")["classes"]
    assert [each["class"] for each in classes] == ["NO", "1.10"]


@pytest.mark.parametrize(
    "extra",
    [
        "  - {id: B, nav: other.csv}",
        "  - {id: B, nav: other.csv, currency: EUR, isin: CH0999000026}",
        "    net_assets: {file: other.csv, value: NAV}",
        "benchmark: {name: Index, levels: other.csv}",
        "simulated: {name: Model, levels: other.csv}",
    ],
)
def test_a_file_of_another_currency_or_isin_is_refused(tmp_path, extra):
    other = "Date,ISIN,Currency,NAV\n2023-12-29,CH0999000018,EUR,100\n2024-12-31,CH0999000018,EUR,104\n"
    [(file, _, message)] = errors(write(tmp_path, {"funds/xyz.yaml": FUND + extra, "other.csv": other, **NAV}))
    assert file == "other.csv"
    assert "EUR" in message or "CH0999000018" in message
