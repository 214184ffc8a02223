"""The report, read back from its PDF."""

import pickle
import re
from datetime import date

import pytest

from reportgen.documents.checked_figures import checked_figures
from reportgen.example import write_example
from reportgen.load.house import load_house
from reportgen.model.digest import digest
from tests.figures.portfolio.folders import END, MID, START, folder, levels, rows, strategy
from tests.support import build, csv, pdf_pages, pdf_text, wavy

YEAR, HALVES = (START, END), (START, MID, END)


def report(path, language="en", as_of=END):
    result = build(path, as_of, "--doc", "portfolio", "--lang", language)
    assert result.exit_code == 0, result.output
    return path / "output" / as_of / f"portfolio_p_{language}.pdf"


@pytest.mark.parametrize(
    ("language", "texts"),
    [
        ("en", ["Assets at the start 120.00 Inflows 5.00 Outflows −10.00", "Portfolio 5.7", "the MWR is higher"]),
        ("de", ["Anlageergebnis 7.00 Vermögen am Ende 122.00", "Kumuliert 6.0", "nach Gebühren", "3. Marchzinsen"]),
        ("fr_FR", ["Actif final 122,00", "Portefeuille 5,7", "émission et au rachat", "7. Impôts"]),
    ],
)
def test_minimal_portfolio_is_one_page(tmp_path, language, texts):
    values = rows((START, "2013-05-14", "2013-08-05", END), A=(120, 116, 117, 122))
    [page] = pdf_pages(report(folder(tmp_path, values, ["2013-05-14,A,-10", "2013-08-05,A,5"]), language))
    assert [text for text in texts if text not in page] == []


def test_attribution_and_bands(tmp_path):
    settings = strategy(E=50, B=50).replace("E, weight: 50%", "E, weight: 50%, min: 45%, max: 55%")
    values, files = rows(YEAR, E=(600, 660), B=(400, 404)), levels(YEAR, E=(100, 108), B=(100, 102))
    text = pdf_text(report(folder(tmp_path, values, None, settings, files)))
    assert "E 660.00 62.0 50.0 +12.0 45.0 – 55.0" in text and "Outside the band: E (62.03 %)" in text
    assert "E 60.00 10.00 8.00 10.00 6.00" in text
    assert "B +0.30 −0.50 +0.10 −0.10 Difference from the benchmark +0.60 +0.50 +0.30 +1.40" in text
    assert "Residual" not in text and "Brinson-Fachler" in text


def test_what_is_approximate_withheld_or_left_over_is_said(tmp_path):
    values = rows(YEAR, A=(1000, 1150), B=(500, 470), C=(10, -10))
    flows = [f"{MID},A,100,", f"{MID},B,-50,", f"{END},A,-5,fee"]
    settings = strategy(A=50, B=50) + "attribution_weights: holdings\nfees: before\n"
    files = levels(YEAR, A=(100, 104), B=(100, 102))
    text = pdf_text(report(folder(tmp_path, values, flows, settings, files, flow_columns=",kind")))
    for words in ("Approximation: not every flow", "the value changed sign", "Residual", "CHF · before fees"):
        assert words in text


def test_an_earlier_benchmark_is_named(tmp_path):
    settings = f"benchmark:\n  - {{name: Old, levels: a.csv, until: {MID}}}\n  - {{name: New, levels: b.csv}}\n"
    files = levels(HALVES, a=(100, 110, 50), b=(70, 100, 110))
    text = pdf_text(report(folder(tmp_path, rows(YEAR, A=(100, 120)), None, settings, files)))
    assert "Benchmark 21.0 %" in text and "1) Benchmark until 30.06.2013: Old." in text


def test_an_earlier_strategy_is_named(tmp_path):
    settings = strategy(A=50, B=50) + f"earlier_strategies: {{until: {MID}, weights: {{A: 80%, B: 20%}}}}\n"
    files = levels(HALVES, A=(100, 110, 110), B=(100, 100, 100))
    text = pdf_text(report(folder(tmp_path, rows(HALVES, A=(1, 1, 1), B=(1, 1, 1)), None, settings, files)))
    assert "Benchmark 8.0 %" in text and "1) Strategy until 30.06.2013: A 80.0 %, B 20.0 %." in text


def test_many_groups_with_odd_names_are_all_shown_as_text(tmp_path):
    names = [f"<b>R&D</b> {{x}} holding number {n} with a name that needs a second line" for n in range(45)]
    pdf = report(folder(tmp_path, rows(YEAR, **dict.fromkeys(names, (1e9, 1.1e9)))))
    text = pdf_text(pdf)
    assert all(text.count(name) == 2 for name in names) and "49'500'000'000" in text
    assert "<b>R&" not in pdf.with_suffix(".html").read_text("utf-8")


@pytest.mark.parametrize("today", [date(2027, 1, 1), date(2028, 2, 29), date(2029, 4, 2), date(2040, 9, 17)])
def test_the_example_is_sound_on_any_day(tmp_path, today):
    write_example(tmp_path, today)
    as_of = date.fromordinal(today.replace(day=1).toordinal() - 1)
    checked = checked_figures(load_house(tmp_path, ["pension"]), as_of, today, ["portfolio"])
    [content] = checked.contents("portfolio")
    assert checked.findings == ()
    assert content.view.period.attribution.residual == 0 and not content.view.period.result.approximate
    assert digest(pickle.loads(pickle.dumps(content.view))) == digest(content.view)


def test_the_example_in_three_languages(tmp_path):
    write_example(tmp_path, date(2026, 7, 3))
    assert build(tmp_path, "2026-06-30", "--doc", "portfolio").exit_code == 0
    reports = [pdf_pages(tmp_path / f"output/2026-06-30/portfolio_pension_{each}.pdf") for each in ("fr", "de", "en")]
    assert [len(pages) for pages in reports] == [3, 3, 3]
    figures = [re.findall(r"[−+]?\d[\d']*\.\d+", " ".join(pages)) for pages in reports]
    assert figures[0] == figures[1] == figures[2] and len(figures[0]) > 200
    for words in ("Currency exposure", "Currency overlay", "Fama’s decomposition", "This pension fund is fictional."):
        assert words in " ".join(reports[2])


def test_a_twr_that_timing_decides_is_not_called_exact(tmp_path):
    values = rows((START, "2013-01-02", "2013-01-03", END), A=(50, 50, 1060.5, 1060.5))
    text = pdf_text(report(folder(tmp_path, values, ["2013-01-03,A,1000"])))
    assert "1) Approximation: a flow was so large" in text and "exact" not in text


def test_stand_ins_a_spread_and_rich_text_are_printed(tmp_path):
    daily = wavy(START, "2013-11-25")
    settings = "benchmark: {name: Index, levels: i.csv, spread: 2%}\ncommentary: A **good** year.\n"
    values, files = rows([str(day.date()) for day in daily.index], A=daily), {"i.csv": csv(daily[:"2013-11-20"])}
    text = pdf_text(report(folder(tmp_path, values, None, settings, files), as_of="2013-11-30"))
    assert "no valuation for 30.11.2013; that of 25.11.2013 is used" in text and "2013 YTD 01.01.–25.11." in text
    assert "Index: no level for 25.11.2013; that of 20.11.2013 is used" in text
    assert "A good year." in text and "2 %" in text
