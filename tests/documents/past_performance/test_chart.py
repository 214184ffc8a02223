import re
from datetime import date

import pytest

from reportgen.documents.past_performance.chart import year_chart
from reportgen.render.formats import Formats
from tests.priips import END, folder, found, msci_world, steady
from tests.support import build, csv, needs_real, pdf_text

DOC = ("--doc", "past-performance")


def page(path, as_of=END):
    result = build(path, as_of, *DOC)
    assert result.exit_code == 0, result.output
    return pdf_text(path / "output" / as_of / "past-performance_xyz_A_en.pdf").replace("−", "-")


def bars(text):
    return re.findall(r"-?\d+\.\d\b(?![.\d]| %)", text)


@needs_real
def test_a_real_funds_calendar_years(tmp_path):
    text = page(folder(tmp_path, msci_world()), "2026-01-31")
    assert bars(text) == ["7.7", "22.4", "-8.6", "27.8", "15.9", "21.9", "-18.0", "23.9", "18.7", "21.2"]
    assert " ".join(map(str, range(2016, 2026))) in text


def test_five_years_with_the_benchmark_and_a_change_of_policy(tmp_path):
    fund = "domicile: LU\npolicy_changes: {date: 2024-07-01, description: Bonds were added.}\n"
    text = page(folder(tmp_path, steady("2022-06-30"), fund, index=steady(rate=-0.02), house="decimals: 2\n"))
    assert bars(text) == ["6.0"] * 3 + ["-2.0"] * 3
    assert "2021 2022 2023 2024 2025" in text and "2020" not in text
    for words in (
        "last 5 calendar years",
        "launched in 2022",
        "in CHF",
        "World Index",
        "no longer apply",
        "Bonds were",
    ):
        assert words in text
    assert not re.search("Marketing|Advertising|representative|redemption", text)


def test_a_young_class_gets_a_statement_and_no_chart(tmp_path):
    text = page(folder(tmp_path, steady("2025-01-31")))
    assert "too few" in text and "launched in 2025" in text and not bars(text)


def test_after_a_merger_only_the_receiving_fund_is_shown(tmp_path):
    own = "predecessor: {name: Old, kind: merger, until: 2023-06-30, nav: old.csv, same_policy: true, same_costs: true}"
    folder(tmp_path, steady("2023-06-30"), own=own, files={"old.csv": csv(steady(rate=0.03, end="2023-06-30"))})
    assert bars(text := page(tmp_path)) == ["6.0", "6.0"] and "Old" not in text


@pytest.mark.parametrize(("first", "severity"), [("2022-06-30", "warning"), ("2025-03-31", "error")])
def test_missing_years_of_an_old_class_are_reported(tmp_path, first, severity):
    finding = found(folder(tmp_path, steady(first), own="launch: 2019-05-31"), *DOC)["priips-years"]
    assert finding["severity"] == severity and "2020, 2021, 2022" in finding["message"]


def test_missing_years_of_the_benchmark_are_reported(tmp_path):
    finding = found(folder(tmp_path, steady("2021-12-31"), index=steady("2022-12-31")), *DOC)["priips-benchmark"]
    assert "for 2022:" in finding["message"]


@pytest.mark.parametrize(("sold_in", "point"), [("[CH, DE, FR]", "6.0"), ("[DE, FR]", "6,0")])
def test_languages_of_the_house_and_of_the_markets(tmp_path, sold_in, point):
    folder(tmp_path, steady("2023-12-31"), f"sold_in: {sold_in}\n", house="markets: {DE: {}, FR: {}}\n")
    (tmp_path / "reportgen.yaml").write_text((tmp_path / "reportgen.yaml").read_text().replace("[en]", "[de]"))
    assert build(tmp_path, END, *DOC).exit_code == 0
    files = sorted((tmp_path / "output" / END).glob("*.pdf"))
    assert [each.name for each in files] == [f"past-performance_xyz_A_{each}.pdf" for each in ("de", "fr")]
    assert f"{point} {point}" in pdf_text(files[0]) and "6,0 6,0" in pdf_text(files[1])


def test_bars_are_to_scale_and_the_mark_ends_with_the_change():
    drawing = year_chart([2021, 2022, 2023, 2024], [[None, 0.1, -0.05, 0.2]], date(2022, 12, 31), Formats("en"))
    heights = [float(a) - float(b) for a, b in re.findall(r" ([\d.]+)V([\d.]+)H", drawing.chart.series[0])]
    assert [each / heights[0] for each in heights] == pytest.approx([1, -0.5, 2], abs=0.005)
    edge = float(re.search(r"H([\d.]+)V", drawing.chart.area)[1])
    assert edge == pytest.approx((drawing.years[1].x + drawing.years[2].x) / 2, abs=0.2)
