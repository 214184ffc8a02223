import csv as tables
import re

from tests.priips import END, folder, found, priips_of, steady, walk
from tests.support import build, pdf_text, write

DOC = ("--doc", "scenarios")
RECENT = "priips: {first_month: 2025-09-30}\n"


def built(path, as_of=END):
    """The PDF's text and the CSV's rows."""
    result = build(path, as_of, *DOC)
    assert result.exit_code == 0, result.output
    pdf = path / "output" / as_of / "scenarios_xyz_A_en.pdf"
    with pdf.with_suffix(".csv").open(encoding="utf-8-sig", newline="") as file:
        return pdf_text(pdf).replace("−", "-"), list(tables.DictReader(file))


def test_the_printed_figures(tmp_path):
    # 9,700 x 1.06 is 10,282, and 9,700 x 1.06^5 is 12,981. Months differ in length, so stress is just under 9,700.
    text, rows = built(
        folder(tmp_path, steady(), "domicile: LU\nholding_period: 5\n", "issuing_commission: 3%", house=RECENT)
    )
    assert "Moderate Possible proceeds after costs CHF 10'280 CHF 12'980 Average return per year 2.8 % 5.4 %" in text
    assert "Entry costs of 3.00 % and exit costs of 0.00 %" in text and "last 10 years" in text
    row = r"30.09.2025 9'6[89]0 -3.[12]( 10'280 2.8){3} 9'6[89]0 -0.[67] 10'280 0.6( 12'980 5.4){2}"
    assert re.search(row, text)
    assert "31.08.2025 9'" not in text and "Marketing" not in text and "benchmark" not in text
    assert len(rows) == 4 * 2 * 4
    assert [rows[6][key] for key in ("date", "years", "scenario", "amount", "entry_cost")] == [
        END,
        "5",
        "moderate",
        "12980",
        "0.030000",
    ]
    assert abs(float(rows[6]["return"]) - (0.97**0.2 * 1.06 - 1)) < 1e-4


def test_earlier_months_stay_as_they_were_when_later_data_arrive(tmp_path):
    nav, index = walk("2021-03-15"), walk(seed=4)
    house, facts = RECENT + "facts: facts.csv\n", "date,fund,class,ter\n2024-12-31,xyz,A,1.2%\n"
    folder(
        tmp_path,
        nav[:"2025-10"],
        own="issuing_commission: 3%",
        index=index[:"2025-10"],
        house=house,
        files={"facts.csv": facts},
    )
    _, before = built(tmp_path, "2025-10-31")
    own = """issuing_commission: 1%, priips: {date: 2025-12-05, exit_cost: 2%, scenarios: {moderate: {whole: 2%}},
      earlier_costs: {until: 2025-11-15, entry_cost: 3%}}"""
    folder(tmp_path, nav, own=own, index=index, house=house, files={"facts.csv": facts + "2025-11-30,xyz,A,1.9%\n"})
    text, after = built(tmp_path)
    stress = priips_of(tmp_path)["scenarios"]["1"]["stress"]
    assert (
        f"CHF {round(stress['amount'], -1):,.0f}".replace(",", "'") in text
        and f"{100 * stress['return']:.1f} %" in text
    )
    assert len(before) == 16 and after[16:] == before
    assert [after[0][key] for key in ("entry_cost", "exit_cost", "ongoing_cost")] == [
        "0.010000",
        "0.020000",
        "0.019000",
    ]
    assert "Up to 15.03.2021, the record of the share class is filled in with its benchmark, World Index" in text
    assert "ongoing costs of 1.90 %" in text and "ongoing costs of 1.20 %" in text


def test_declared_scenarios_are_printed_with_ours_below(tmp_path):
    own = "priips: {date: 2024-02-14, scenarios: {moderate: {one_year: 3%, whole: 4%}}}"
    text, _ = built(folder(tmp_path, steady(), own=own, house=RECENT))
    assert "dated 14.02.2024" in text and "more than twelve months old" in text
    assert (
        "CHF 10'300 CHF 12'170 Average return per year 3.0 % 4.0 % "
        "Monthly calculation at 31.12.2025 CHF 10'600 CHF 13'380" in text
    )
    finding = found(tmp_path, *DOC)["priips-declared"]
    assert "returns 3.0%, and ours 6.0%" in finding["message"] and not finding["doubt"]
    assert found(folder(tmp_path, steady(), own=own.replace("4%", "0.9%")), *DOC)["priips-declared"]["doubt"]


def test_users_text_stays_text(tmp_path):
    fund = "name: '=1+1;@x <b>'\ncurrency: CHF\nholding_period: 1\nclasses: [{id: A, name: '-A', nav: nav.csv}]"
    text, rows = built(write(folder(tmp_path, steady(), house=RECENT), {"funds/xyz.yaml": fund}))
    assert (rows[0]["fund"], rows[0]["class"]) == ("'=1+1;'@x <b>", "'-A") and "=1+1;@x <b>" in text


def test_the_user_is_told_why_there_are_none(tmp_path):
    result = build(folder(tmp_path, steady(), fund=""), END, *DOC)
    assert result.exit_code == 0 and "Class A: No scenarios" in result.output and "holding_period" in result.output
    assert not list(tmp_path.glob("output/*/scenarios*"))
    assert "no benchmark" in found(folder(tmp_path, steady("2020-12-31")), *DOC)["priips-history"]["message"]
    assert found(folder(tmp_path, steady("2020-12-31"), index=steady()), *DOC)["priips-costs"]["doubt"]
