"""What the user has edited stays."""

import json
import shutil
from pathlib import Path

from tests.importing.deliveries import (
    FUND,
    NAV,
    RANGE,
    A,
    B,
    assets,
    contents,
    document,
    edit,
    fill,
    fund,
    imported,
    navs,
    portfolio,
    price,
    prices,
    rows,
    share_class,
    tags,
)
from tests.support import FUND as OWN_FUND
from tests.support import figures, findings, write

FIRST = prices(price("2024-10-31", 100), price("2024-11-28", 101.5), price("2024-11-29", 102))
LATER = {"day": "2024-12-31"}


def test_an_edited_nav_is_kept_and_a_conflict_is_said_once(house):
    imported(house, FIRST)
    edit(house / NAV, "102", "102.2")
    said = imported(house, FIRST)
    assert "Kept 1 edit of yours" in said
    assert "warning" not in said
    correction = prices(price("2024-11-29", 103, "M"), price("2024-11-28", 99, "M"), price("2024-12-31", 104), **LATER)
    assert f"{NAV}:4: 2024-11-29: `nav` is delivered as '103', but you have '102.2'" in imported(house, correction)
    assert navs(house) == {"2024-10-31": "100", "2024-11-28": "99", "2024-11-29": "102.2", "2024-12-31": "104"}
    assert "warning" not in imported(house, correction)


def test_rows_that_the_user_deleted_added_or_edited_survive(house):
    imported(house, FIRST)
    edit(house / NAV, "2024-11-28,101.5,CHF", "2024-11-27,101.1,CHF")
    edit(house / NAV, "102", "102.2")
    given = (price("2024-11-27", 90), price("2024-11-28", 91, "M"), price("2024-11-29", 102, "D"))
    said = imported(house, FIRST, prices(*given, **LATER))
    assert said.count("[import-kept]") == 3
    assert navs(house) == {"2024-10-31": "100", "2024-11-27": "101.1", "2024-11-29": "102.2"}


def test_a_file_that_excel_has_saved_is_no_edit(house):
    imported(house, FIRST)
    saved = "date;nav;currency;notes\r\n31.10.2024;100;CHF;geprüft\r\n28.11.2024;101,50;CHF;\r\n29.11.2024;102;CHF;\r\n"
    (house / NAV).write_bytes(saved.encode("cp1252"))
    assert "Kept" not in imported(house, FIRST)
    assert (house / NAV).read_bytes() == saved.encode("cp1252")
    imported(house, prices(price("2024-11-28", 101.7, "M"), price("2024-12-31", 104), **LATER))
    assert navs(house) == {"2024-10-31": "100", "2024-11-28": "101.7", "2024-11-29": "102", "2024-12-31": "104"}
    assert rows(house / NAV)[0]["notes"] == "geprüft"


def test_dates_that_read_two_ways_stop_the_import(house):
    imported(house, prices(price("2024-11-01", 100)))
    edit(house / NAV, "2024-11-01", "11/1/2024")
    assert "just one way" in imported(house, prices(price("2024-12-31", 104), **LATER), status=1)


def test_settings_and_ids_are_the_users(house):
    def month(day, name, custodian, *more):
        static, size = tags(Custodian=tags(Name=custodian)), tags(TotalAssetValues=assets(day, 5e7))
        classes = (share_class(price(day, 100)), *more)
        return document(fund(*classes, name=name, static=static, dynamic=size), day=day)

    imported(house, month("2024-11-29", "Muster Bond", "Old Bank"))
    fill(house, "muster-bond", fund="bond", name="My Bond Fund", no_benchmark_reason="None fits.")
    fill(house, "muster-bond/a", fund="bond", management_fee="1%", **{"class": "Retail"})
    edit(house / "reportgen.yaml", "Muster Fondsleitung AG", "My House  # mine")
    settings = (house / "reportgen.yaml").read_bytes()

    new_class = share_class(price("2024-12-31", 10), name="Muster Bond II I", isin=B)
    said = imported(house, month("2024-12-31", "Muster Bond II", "New Bank", new_class))
    assert "`name` is delivered as 'Muster Bond II', but you have 'My Bond Fund'" in said
    own, retail, new = rows(house / RANGE)
    assert (own["name"], own["custodian"], retail["management_fee"]) == ("My Bond Fund", "New Bank", "1%")
    assert (retail["class"], new["fund"], new["class"]) == ("Retail", "bond", "I")
    assert [row["fund"] for row in rows(house / FUND / "facts/net_assets.csv")] == ["bond", "bond"]
    assert (house / "reportgen.yaml").read_bytes() == settings
    assert not [each for each in findings(house, "2024-12-31") if each["severity"] == "error"]


def test_a_fund_taken_out_of_the_range_stays_out(house):
    imported(house, FIRST)
    (house / RANGE).write_bytes((house / RANGE).read_bytes().splitlines(keepends=True)[0])
    imported(house, document(fund(share_class(price("2024-12-31", 10), name="Muster Bond I", isin=B)), **LATER))
    assert rows(house / RANGE) == []


def test_edited_holdings_are_kept_until_they_are_deleted(house):
    def holding(alpha, made):
        return document(fund(dynamic=portfolio("2024-11-29", alpha=alpha, beta=100 - alpha)), made=f"{made}T10:00:00")

    file = house / FUND / "holdings/2024-11-29.csv"
    imported(house, holding(55, "2024-12-02"), holding(60, "2024-12-01"))
    assert rows(file)[0]["weight"] == "55%"
    edit(file, "Alpha Werke", "Alpha AG")
    assert "you have edited this file" in imported(house, holding(50, "2024-12-03"))
    assert (rows(file)[0]["name"], rows(file)[0]["weight"]) == ("Alpha AG", "55%")
    file.unlink()
    imported(house, holding(50, "2024-12-03"))
    assert rows(file)[0]["weight"] == "50%"


def test_a_house_that_exists_is_left_as_it_is(house):
    own = {"funds/xyz.yaml": f"{OWN_FUND}    isin: {A}\n", "nav.csv": "date,value\n2024-11-29,100\n"}
    before = contents(write(house, own))
    other = fund(share_class(price("2024-11-29", 10), isin=B), name="XYZ")
    said = imported(house, document(other, fund(share_class(price("2024-11-29", 102)))))
    assert contents(house).items() >= before.items()
    assert 'Add "imported/range.csv" to `range`' in said
    assert "xyz: you describe this fund yourself" in said
    assert {row["fund"] for row in rows(house / RANGE)} == {"xyz-2"}
    edit(house / "reportgen.yaml", "company", "range: imported/range.csv\ncompany")
    assert [each["fund"] for each in figures(house, "2024-11-30")["classes"]] == ["xyz", "xyz-2"]


def test_without_its_record_it_keeps_what_differs(house):
    imported(house, FIRST)
    edit(house / NAV, "102", "102.2")
    shutil.rmtree(house / "records")
    assert "you have '102.2'" in imported(house, FIRST)
    assert len(rows(house / RANGE)) == 2
    assert navs(house)["2024-11-29"] == "102.2"


def test_a_record_of_a_later_format_is_refused(house):
    imported(house, FIRST)
    record = house / "records/import/funds.json"
    record.write_text(json.dumps(json.loads(record.read_text()) | {"format": 2}))
    assert "Upgrade reportgen" in imported(house, FIRST, status=1)


def test_nothing_is_changed_if_one_file_is_open_elsewhere(house, monkeypatch):
    imported(house, FIRST)
    before, replace = contents(house), Path.replace

    def refuse_the_range(path, target):
        if target.name == "range.csv":
            raise OSError(16, "Device or resource busy")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", refuse_the_range)
    classes = (share_class(price("2024-12-31", 104)), share_class(price("2024-12-31", 10), name="I", isin=B))
    assert "Close the file" in imported(house, document(fund(*classes), **LATER), status=1)
    assert contents(house) == before
    assert not (house / FUND / "classes/i").exists()
