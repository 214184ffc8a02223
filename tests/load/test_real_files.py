"""Vendors' exports, and the figures that follow from them."""

import shutil

import pytest

from reportgen.load.files import Files
from reportgen.load.tables.reader import Column, Reader
from reportgen.model.settings.source import Source
from tests.support import FUND, REAL, csv, figures, needs_real, run, write

pytestmark = needs_real

STOXX = "ishares_stoxx600_dist_it.xlsx"


@pytest.mark.parametrize(
    ("arguments", "first", "last"),
    [
        ("swissfunddata_CH0023406496.csv", "2006-04-28,100.0", "2020-02-06,124.69"),
        ("creditsuisse_CH0033782431.xls", "2007-09-27,1003.02", "2020-04-15,1229.51"),
        ("snb_devkum.csv --where D1=EUR1", "2000-01-31,1.6093", "2019-08-31,1.09136"),
        ("six_hsmi.csv --value SMIC", "1995-03-31,3043.2", "2024-09-04,29991.79"),
        ("six_hsmi.csv --value 5", "1995-03-31,3043.2", "2024-09-04,29991.79"),
        ("ecb_eurofxref-hist.zip --value CHF", "1999-01-04,1.6168", "2026-11-23,0.9186"),
        ("euronext_CAC40.csv", "2025-01-02,7393.76", "2025-12-31,8149.5"),
        ("ariva_DAX.csv", "2018-01-02,12871.39", "2020-12-30,13718.78"),
        ("boursorama_ENGIE.txt", "2023-01-25,13.104", "2024-01-25,15.164"),
        ("investing_fr_CAC40_monthly.csv", "1987-08-31,1533.59", "2021-11-30,7163.1"),
        ("bloomberg_SPX.xlsx", "2000-10-02,1436.23", "2014-10-31,2012.04"),
        ("ishares_digitalisation_fund.xls --sheet Historical", "2016-09-08,5.005826", "2017-08-29,5.458789"),
        (f"{STOXX} --sheet Storico", "2004-02-13,23.918049", "2025-03-07,54.7869"),
        ("yahoo_SPY.csv --value Close", "2005-01-03,120.30", "2026-05-01,720.65"),
        ("index_SP500TR.xlsx", "1988-01-04,256.02", "2025-09-23,14754.63"),
        ("index_SPI_TR.xlsx", "1987-01-01,1049.7", "2025-05-16,16904.74"),
        ("series/six_saron.csv --value 2 --as interest --scale percent", "1999-06-30,0.025", "2020-10-14,-0.00716302"),
        ("series/edhec_monthly_returns.csv --value 14 --scale percent", "1997-01-31,0.0317", "2018-11-30,-0.0071"),
        ("series/cnb_usd_grid.xlsx", "1991-01-31,27.647", "2025-05-31,22.099"),
        ("series/refinitiv_yields.xlsx --value 5", "2000-01-31,6.662", "2023-04-30,3.452"),
        ("series/ubs_distributions.xlsx", "2012-09-03,0.25", "2022-09-09,0.38"),
    ],
)
def test_first_and_last(arguments, first, last):
    file, *options = arguments.split()
    rows = run("inspect", REAL / file, *options, "--csv").stdout.splitlines()
    for found, expected in ((rows[1], first), (rows[-1], last)):
        assert found[:10] == expected[:10]
        assert float(found[11:]) == pytest.approx(float(expected[11:]), rel=1e-7)


def periods(folder, file, nav, distributions, currency, as_of, files=None):
    shutil.copy(REAL / file, folder / "data")
    fund = FUND.replace("CHF", currency).replace("nav.csv", f"{nav}\n    distributions: {distributions}")
    write(folder, {"funds/xyz.yaml": fund} | (files or {}))
    return figures(folder, as_of)["classes"][0]["periods"]


def test_spy_growth(tmp_path):
    found = periods(tmp_path, "yahoo_SPY.csv", "{file: data, value: Close}", "data", "USD", "2026-05-01")
    assert 1 + found["inception"]["return"] == pytest.approx(8.860562, abs=1e-6)


def test_swiss_fund_data_growth(tmp_path):
    days = "2007-10-26 2008-10-23 2009-10-05 2010-10-20 2011-10-20 2012-10-22 2013-10-22 2014-10-20"
    paid = csv(dict(zip(days.split(), (0.8, 1.85, 1.85, 2.15, 1.65, 1.35, 1.3, 1.25), strict=True)))
    found = periods(tmp_path, "swissfunddata_CH0023406496.csv", "data", "paid", "CHF", "2020-02-06", {"paid": paid})
    assert 1 + found["inception"]["return"] == pytest.approx(1.41172, abs=1e-5)


def test_stoxx_months_agree_with_the_issuer(tmp_path):
    sheets = ("{file: data, sheet: Storico}", "{file: data, sheet: Distribuzioni}")
    found = periods(tmp_path, STOXX, *sheets, "EUR", "2025-02-28")
    wanted = [Column("date", "date"), Column("percent", "number", chosen="2")]
    issuer = Reader(Files(REAL)).table(Source(file=STOXX, sheet="Performance"), wanted).columns.dropna()
    misses = [abs(100 * found[f"{day:%Y-%m}"]["return"] - percent) for day, percent in issuer.to_numpy()]
    assert (len(misses), sum(miss <= 0.006 for miss in misses)) == (252, 216)
