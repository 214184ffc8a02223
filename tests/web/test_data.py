from tests.support import csv, write
from tests.web.house import AS_OF, FUND, HOUSE, MONTH, NAV, NEW, OLD, found, log, text


def chosen(page):
    return found(page, "//option[@selected]/@value")


def test_files_are_read_in_their_places_and_change_nothing_until_confirmed(new):
    page = new.upload({"nav (1).csv": csv(NAV), "prices_2.csv": csv(NEW), f"XYZ {MONTH} de.txt": "Ein Text."})
    assert chosen(page) == ["data/nav.csv", "abc/prices_2.csv", f"texts/xyz/{MONTH}.de.txt"]
    assert f"New values: {len(NAV) - len(OLD)} (" in text(page) and f"{len(NAV):,} values" in text(page)
    assert (new.root / "data/nav.csv").read_text() == csv(OLD) and not (new.root / "abc/prices_2.csv").exists()

    assert "Files put in place: 3." in text(new.confirm(page))
    assert (new.root / "data/nav.csv").read_text() == csv(NAV)
    entry = log(new.root)["entries"][0]
    assert (new.root / entry["kept"]).read_text() == csv(OLD) and entry["kept"].startswith("replaced/")
    assert log(new.root)["format"] == 1 and not list(new.root.glob(".incoming/*/*"))


def test_a_file_that_would_lose_or_change_history_says_so(new):
    values = NAV.iloc[100:].copy()
    values.iloc[:2] += 1
    page = text(new.upload({"nav.csv": csv(values)}))
    assert "this one lacks: 100 (" in page and "differ from the present file: 2 (" in page


def test_a_table_that_would_lose_lines_says_so(new):
    head = "date,fund,net_assets\n"
    old = f"{head}2023-12-31,xyz,1000000\n2024-12-31,xyz,2000000\n"
    write(new.root, {"reportgen.yaml": HOUSE + "facts: facts.csv\n", "facts.csv": old})
    page = new.upload({"facts.csv": f"{head}2023-12-31,xyz,1000000\n{AS_OF},xyz,3000000\n"})
    assert "lacks or changes: 1 (the first is line 3)" in text(page)


def test_a_date_in_a_name_is_passed_over_and_other_digits_are_not(new):
    write(new.root, {"funds/third.yaml": FUND.format("Third", "CH0999000018.csv")})
    names = ("CH0999000026.csv", "CH0999000018_20261130.csv", "NAV 30.11.2026.csv")
    assert chosen(new.upload(dict.fromkeys(names, csv(NEW)))) == ["CH0999000018.csv", "data/nav.csv"]


def test_no_place_is_guessed_and_a_file_is_named_to_fit_its_pattern(new):
    page = new.upload({"export.csv": csv(NEW)})
    assert chosen(page) == [] and "does not tell where it belongs" in text(page)
    again = new.confirm(page, **{found(page, "//select/@name")[0]: "abc/prices_export.csv"})
    assert "Look again" in text(again) and not (new.root / "abc/prices_export.csv").exists()
    new.confirm(again)
    assert (new.root / "abc/prices_export.csv").read_text() == csv(NEW)


def test_a_file_that_changed_meanwhile_is_not_replaced_unseen(new):
    page = new.upload({"nav.csv": csv(NAV)})
    write(new.root, {"data/nav.csv": "someone else's"})
    assert "Look again" in text(new.confirm(page))
    assert (new.root / "data/nav.csv").read_text() == "someone else's"


def test_two_files_for_one_place_are_refused_and_one_can_be_discarded(new):
    page = new.upload({"nav.csv": csv(NAV), "nav (2).csv": csv(NEW)})
    assert "Two files would go to data/nav.csv" in text(new.confirm(page, 409))
    new.confirm(new.post("data", {"discard": found(page, "//button[@name='discard']/@value")[0]}))
    assert (new.root / "data/nav.csv").read_text() == csv(NAV)


def test_a_file_that_the_house_lacks_can_be_brought(new):
    settings = HOUSE + "fx: {pair: EUR/CHF, rates: fx/eur.csv}\n"
    write(new.root, {"reportgen.yaml": settings, "funds/third.yaml": FUND.format("Third", '"third/{class}.csv"')})
    assert "there is no file 'fx/eur.csv'" in text(new.get(""))
    page = new.upload({"eur.csv": csv(NAV / 100), "A.csv": csv(NAV)})
    assert chosen(page) == ["third/A.csv", "fx/eur.csv"]
    new.confirm(page)
    assert new.states()["third"] == "unbuilt"


def test_a_mistake_shows_before_the_file_is_put(new):
    assert "data/nav.csv:3" in text(new.upload({"nav.csv": f"date,value\n2020-01-01,100\n{AS_OF},1O1\n"}))
