"""Folders for the annual section's tests, and readers for its files."""

from datetime import date

import docx
import pandas as pd
from docx.table import Table
from python_calamine import CalamineWorkbook

from reportgen.documents.annual.rules import ANNUAL_RULES
from reportgen.documents.annual.text.blocks import Table as ReportTable
from reportgen.documents.annual.text.report import annual_report
from reportgen.documents.annual.view import annual
from reportgen.documents.checked_figures import checked_figures
from reportgen.load.house import load_house
from reportgen.render.words import Words
from reportgen.rules.subject import Subject
from tests.support import HOUSE, ROOT, csv, run, wavy, write

ANNEX = ROOT / "examples" / "annex"

# Everything that a return can be made of: a chain, nested composites with their own rhythms and a short leg,
# direct, inverse and cross rates, payouts of each kind, splits, exchange prices, a takeover, a young class.
INTRICATE = """\
name: Intricate Fund
currency: CHF
financial_year_end: 09-30
net_assets: {amount: 1264900000, date: 2024-09-30}
policy_changes: [{date: 2021-04-01, description: The fund may now hold bonds.}]
benchmark:
  - {name: Old Index, levels: old.csv, currency: USD, until: 2022-05-15}
  - name: House Blend
    rebalance: quarterly
    composition_at: example.org/blend
    components:
      - {name: World Equity, weight: 70%, levels: equity.csv, currency: USD, provider: Index Co}
      - name: Fixed Income
        weight: 40%
        components:
          - {name: Yen Bonds, weight: 25%, levels: bonds.csv, currency: JPY, provider: Bond Data Ltd}
          - {name: Franc Bonds, weight: 75%, levels: old.csv, provider: Bond Data Ltd}
      - {name: Cash, weight: -10%, levels: cash.csv, provider: Money Rates SA}
classes:
  - id: A
    isin: CH0999000018
    income: distributing
    nav: a.csv
    distributions: a_paid.csv
    splits: [{date: 2023-06-05, ratio: 4}]
    also_in: [EUR]
    financial_years:
      - {end: 2024-09-30, units: 31250000.125, ter: 1.18%}
      - {end: 2023-09-30, net_assets: 812345678, ter: 1.2%}
      - {end: 2022-09-30, net_assets: 790000000, ter: 1.215%}
  - {id: I EUR, currency: EUR, nav: i.csv, audience: qualified, income: accumulating, distributions: i_paid.csv}
  - {id: Y, nav: young.csv}
  - {id: X, prices: x.csv, nav: x_nav.csv, distributions: x_paid.csv, reinvest_at_nav: true}
  - id: M
    nav: m.csv
    predecessor:
      {name: Former Fund, kind: merger, until: 2023-03-31, nav: former.csv,
       same_policy: true, same_costs: true, larger: true}
"""
RATES = """\
fx:
  - {pair: USD/CHF, rates: usd.csv}
  - {pair: EUR/CHF, rates: eur.csv}
  - {pair: JPY/CHF, rates: jpy.csv, per: 100}
"""


def intricate(folder, house=""):
    a = wavy(phase=1).drop(pd.Timestamp("2023-06-02"))  # so the NAV ex of that day is quoted after the split
    a[a.index >= "2023-06-05"] /= 4
    levels = {
        "a": a.round(4),
        "i": wavy("2020-06-15", level=1000, phase=2),
        "young": wavy("2024-02-14", phase=3),
        "x": wavy(level=130, phase=4),
        "x_nav": wavy(level=110, phase=4),
        "m": wavy("2023-03-31", level=50, phase=5),
        "former": wavy(end="2023-03-31", level=200, phase=6),
        "old": wavy(level=5000, phase=7),
        "equity": wavy(level=2500, phase=8),
        "bonds": wavy(level=140, phase=9),
        "cash": wavy(phase=10),
        "usd": wavy(level=0.95, phase=11),
        "eur": wavy(level=1.1, phase=12),
        "jpy": wavy(level=0.85, phase=13),
    }
    files = {f"{name}.csv": csv(values) for name, values in levels.items()}
    paid = "date,amount,type,nav_ex\n2021-11-15,1.2,income,\n2021-11-15,0.8,capital_gain,\n"
    files["a_paid.csv"] = paid + "2022-11-15,2.1,income,125\n2023-06-02,1,income,\n2023-11-15,0.55,income,\n"
    files["i_paid.csv"] = "date,amount,type\n2023-12-12,4.375,withholding_tax\n"
    files["x_paid.csv"] = "date,amount\n2023-04-20,3.1\n2024-04-18,3.2\n"
    return write(folder, files | {"reportgen.yaml": HOUSE + RATES + house, "funds/xyz.yaml": INTRICATE})


def build_annual(folder, as_of, *arguments, published=None, out=None, language="en"):
    """The path of the fund's files, without a suffix."""
    out = out or folder / "output"
    dates = ("--as-of", as_of, "--published", published or as_of)
    result = run("build", folder, "--doc", "annual", "--lang", language, "--out", out, *dates, *arguments)
    stem = out / as_of / f"annual_xyz_{language}"
    assert stem.with_suffix(".xlsx").exists(), result.output
    return stem


def subject(folder, files, as_of, published=None):
    house = load_house(write(folder, files))
    checked = checked_figures(house, date.fromisoformat(as_of), date.fromisoformat(published or as_of))
    assert checked.funds, checked.findings
    return Subject(house, checked.funds[0], checked.publication)


def findings(about, *rules):
    return [each for rule in ANNUAL_RULES for each in rule(about) if not rules or each.rule in rules]


def text_sections(about):
    """As `word_sections`, by name and in English, without making a file."""
    report = annual_report(annual(about), about.house.settings.annual, Words(about.house.theme, "en"))
    sections = {"subtitle": report.subtitle}
    for section in report.sections:
        content = sections[section.name] = []
        for block in section.blocks:
            if isinstance(block, ReportTable):
                rows = (block.head, *(row.cells for group in block.groups for row in group))
                content += ([plain(f"{cell.text} {cell.mark} {cell.below}") for cell in row] for row in rows)
            else:
                content.append(plain(block.text))
    return sections


def plain(text):
    return " ".join(text.split())


def word_sections(stem):
    """By heading: the rows of its tables as lists of cells, and its paragraphs as text."""
    sections, content = {}, []
    for block in docx.Document(str(stem.with_suffix(".docx"))).iter_inner_content():
        if isinstance(block, Table):
            content += ([plain(cell.text) for cell in row.cells] for row in block.rows)
        elif block.style.name in ("Heading 1", "Heading 2"):
            content = sections[block.text] = []
        elif block.text:
            content.append(plain(block.text))
    return sections


def sheets(path):
    with CalamineWorkbook.from_path(path) as book:
        return {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names}


def records(rows):
    """A sheet's table, by its headings."""
    head = next(number for number, row in enumerate(rows) if row[1])
    return [dict(zip(rows[head], row, strict=True)) for row in rows[head + 1 :]]
