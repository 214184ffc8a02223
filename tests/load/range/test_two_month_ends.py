"""80 funds and 400 classes, kept in tables: a month end is files that are added."""

from datetime import date

from stdnum import isin

from tests.load.range.books import Percent, xlsx
from tests.support import HOUSE, findings, pdf_text, run, wavy, write

OCTOBER, NOVEMBER = date(2024, 10, 31), date(2024, 11, 30)
FUNDS = [f"f{number:02}" for number in range(80)]
ISINS = {
    (fund, name): (body := f"CH0999{number:03}{place:02}") + isin.calc_check_digit(body)
    for number, fund in enumerate(FUNDS)
    for place, name in enumerate("ABCDE")
}
SETTINGS = """\
languages: [de]
doubts: hold
factsheet: {sections: [key_facts, returns, calendar_years, ratios, holdings, commentary]}
range: range.xlsx
facts: facts
defaults:
  fund: {currency: CHF, no_benchmark_reason: Keiner passt., holdings: "holdings/{fund}_*.csv"}
  class: {nav: {file: "nav/*.csv", where: {ISIN: "{isin}"}}}
"""
NAV = wavy("2023-08-31", "2024-11-30", "BME", phase=1)


def month(day, assets, largest):
    """All the files that arrive for it."""
    navs = NAV[: str(day)] if day == OCTOBER else NAV[-1:]
    rows = (f"{valued:%d.%m.%Y};{code};{nav}\n" for code in ISINS.values() for valued, nav in navs.items())
    facts = [
        [day, fund, None, assets + number * 1e6, None, Percent(assets / 2e10)] for number, fund in enumerate(FUNDS)
    ]
    facts += [[day, fund, name, 2e7, Percent(assets / 4e10)] for fund, name in ISINS]
    holdings = f"Date,Name,Weight\n{day},{largest},60%\n{day},Gamma AG,40%\n"
    return {
        f"nav/{day:%Y-%m}.csv": "Datum;ISIN;NAV\n" + "".join(rows),
        f"facts/{day:%Y-%m}.xlsx": xlsx(
            Facts=[["date", "fund", "class", "net_assets", "ter", "current_yield"], *facts]
        ),
        **{f"holdings/{fund}_{day:%Y-%m}.csv": holdings for fund in FUNDS},
        **{f"texts/{fund}/{day:%Y-%m}.de.md": f"Monat **{day.month}** für {fund}." for fund in FUNDS},
    }


def built(folder, day, *arguments):
    result = run("build", folder, "--as-of", day, "--fund", "f79", "--jobs", 1, *arguments)
    assert result.exit_code == 0, result.output
    return {path.name: path.read_bytes() for path in (folder / "output" / str(day)).glob("factsheet_*")}


def test_two_month_ends_by_adding_files(tmp_path):
    rows = [[fund, name, f"Fonds {fund}", code] for (fund, name), code in ISINS.items()]
    house = {"reportgen.yaml": HOUSE + SETTINGS, "range.xlsx": xlsx(Range=[["fund", "class", "name", "isin"], *rows])}
    write(tmp_path, house | month(OCTOBER, 400e6, "Alpha AG") | {"funds/xyz.yaml": None})
    assert findings(tmp_path, OCTOBER, "--jobs", 1, published="2024-11-05") == []
    october = built(tmp_path, OCTOBER, "--published", "2024-11-05")
    assert run("approve", tmp_path, "--as-of", OCTOBER, "--by", "Test").exit_code == 0

    write(tmp_path, month(NOVEMBER, 440e6, "Beta AG") | {"funds/xyz.yaml": None})
    assert findings(tmp_path, NOVEMBER, "--jobs", 1, published="2024-12-05") == []
    built(tmp_path, NOVEMBER, "--published", "2024-12-05")

    assert not (tmp_path / "funds").exists()
    assert len(october) == 10  # five classes, as PDF and HTML
    assert built(tmp_path, OCTOBER, "--force") == october
    first, second = (pdf_text(tmp_path / f"output/{day}/factsheet_f79_E_de.pdf") for day in (OCTOBER, NOVEMBER))
    for old, new in (
        ("Monat 10 für f79", "Monat 11 für f79"),
        ("479.0 Mio", "519.0 Mio"),
        ("1.00 %", "1.10 %"),
        ("2.00 %", "2.20 %"),
        ("Alpha AG", "Beta AG"),
    ):
        assert (old in first, new in first, old in second, new in second) == (True, False, False, True), old
