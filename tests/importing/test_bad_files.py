"""Files that are damaged, are no FundsXML, or hold text that must stay text."""

import re

import pytest

from reportgen.load.tables import limits
from tests.importing.deliveries import (
    RANGE,
    bond,
    contents,
    document,
    fund,
    imported,
    navs,
    portfolio,
    price,
    prices,
    rows,
    share_class,
)
from tests.support import figures, run

GOOD = prices(price("2024-11-29", 102))


def line_of(text, part):
    return text[: text.index(part)].count("\n") + 1


@pytest.mark.parametrize(
    ("text", "at", "expected"),
    [
        (prices(price("2024-11-29", "1,5")), "1,5", "NavPrice is '1,5'"),
        (prices(price("2024-11-29", "NaN")), "NaN", "NavPrice is 'NaN'"),
        (prices(price("2024-11-31", 1)), "2024-11-31", "NavDate is '2024-11-31'"),
        (prices(price("2024-11-29", None)), "<Price>", "has no NavPrice"),
        (prices(price("2024-11-29", 1, "X")), "<Price>", "ActionCode is 'X'"),
        (prices(price("2024-11-29", 1, nature=None)), "<Price>", "has no PriceNature"),
        (prices(price("2024-11-29", 1), price("2024-11-29", 77)), ">77<", "another NAV for 2024-11-29"),
        (prices(price("2024-11-29", 1), operation="DELETE"), "DELETE", "withdraws a whole delivery"),
        (prices(price("2024-11-29", 1), made="today"), "today", "DocumentGenerated is no time"),
        (document(fund(dynamic=portfolio("2024-11-29", gamma=100))), "gamma", "no asset 'gamma'"),
        (document(), "<FundsXML4>", "nothing to import"),
        (GOOD[: GOOD.index("</Price>")], "<Price>", "damaged or cut short"),
        ("\n<FundsXML/>", "<FundsXML", "Ask the supplier for version 4"),
        ("date,nav\n", "date", "This is no XML file"),
        ("", "", "This is no XML file"),
    ],
    ids=lambda value: value[:25],
)
def test_a_mistake_names_its_line_and_nothing_is_written(house, text, at, expected):
    said = imported(house, GOOD, text, status=1)
    assert f"delivery-1.xml:{line_of(text, at)}: " in said
    assert expected in said
    assert not house.exists()


def test_lines_are_counted_in_long_files(house):
    text = prices("\n" * 70_000, price("2024-11-29", "x.y"))
    assert f":{line_of(text, 'x.y')}: " in imported(house, text, status=1)


def test_no_entity_is_read_or_expanded(house, tmp_path):
    (own := tmp_path / "own.txt").write_text("Not for import")
    laughs = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    for doctype in (
        f'[<!ENTITY e9 SYSTEM "{own.as_uri()}">]',
        f'SYSTEM "{own.as_uri()}"',
        f'[<!ENTITY % outer SYSTEM "{own.as_uri()}"> %outer;]',
        f'[<!ENTITY e0 "ha">{laughs}]',
    ):
        text = GOOD.replace("<FundsXML4>", f"<!DOCTYPE FundsXML4 {doctype}><FundsXML4>").replace("Muster Bond", "&e9;")
        said = imported(house, text, status=1)
        assert "delivery-0.xml:2: This file has a DOCTYPE" in said
        assert "Not for import" not in said
        imported(house, text.replace("UTF-8", "UTF-16").encode("utf-16"), status=1)
    assert not house.exists()


def test_a_missing_or_too_large_file(house, monkeypatch):
    result = run("import", house.parent / "none.xml", "--to", house)
    assert result.exit_code == 1
    assert "none.xml: Cannot read this" in result.output
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    assert "larger than the limit" in imported(house, GOOD, status=1)


def test_namespaces_encodings_and_time_zones(house):
    text = document(fund(share_class(price("2024-11-29+01:00", "1<!-- c -->02")), name="Zürich"))
    text = text.replace("<FundsXML4>", '<FundsXML4 xmlns="urn:example">').replace("UTF-8", "ISO-8859-1")
    imported(house, text.encode("latin-1"))
    assert rows(house / RANGE)[0]["name"] == "Zürich"
    assert navs(house, "imported/zurich/classes/a/nav.csv") == {"2024-11-29": "102"}


@pytest.mark.parametrize("name", ["../../x", "=1+1", "@A1;=B1", "-A1", "NUL", "a: {fund} #*", "基金", 'x","=1'])
def test_names_stay_text(house, name):
    classes = share_class(price("2024-11-29", 100), name=name, isin=None)
    delivered = fund(classes, name=name, dynamic=portfolio("2024-11-29", alpha=100))
    text = document(delivered, master=bond("alpha", name, 1, "9999-12-31"))
    imported(house, text := text.replace("Muster Fondsleitung AG", name))
    assert "nothing is new" in imported(house, text)
    assert {path.name for path in house.parent.iterdir()} == {"house", "delivery-0.xml"}
    for file, content in contents(house).items():
        assert re.fullmatch(r"[a-z0-9_/-]+\.[a-z]+", file)
        assert "/nul/" not in file
        assert not file.endswith(".csv") or not re.search(rb'[,;\n]"*[=@+-]', content)
    result = figures(house, "2024-11-30")
    assert result["funds"][0]["holdings"]["top"][0]["name"].replace(" ", "") == name.replace(" ", "")
    assert len(result["classes"]) == 1
