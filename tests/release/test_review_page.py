"""The review page, opened from disk in a real browser."""

import json
from hashlib import sha256
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from tests.browser import chromium
from tests.month import ABC, XYZ, wait_for


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as driver:
        yield driver


def show(browser, month):
    browser.get((month.folder / "index.html").as_uri())
    return lambda selector: browser.find_elements("css selector", selector)


def headings(find):
    return [each.get_attribute("textContent") for each in find("article:not([hidden]) h3")]


def test_links_previews_and_figures(browser, month):
    find = show(browser, month)
    links = {Path(url2pathname(urlparse(each.get_attribute("href")).path)) for each in find("article li a")}
    assert links == set(month.folder.glob("factsheet_*"))
    for image in find("img"):
        browser.execute_script("arguments[0].scrollIntoView()", image)
        wait_for(lambda image=image: image.get_property("complete"))
        assert image.get_property("naturalHeight") / image.get_property("naturalWidth") == pytest.approx(
            297 / 210, 0.01
        )
    assert len(find("img")) == len(XYZ | ABC)
    # November: 120 / 121.2 and 1200 / 1224.
    rows = [row.text for row in find("article[data-owner=xyz] tbody tr")]
    assert rows[0].startswith("Fonds −1.0 ") and rows[1].startswith("Test Index −2.0 ")
    assert browser.get_log("browser") == []


def test_findings_come_first_and_the_filter_finds_what_needs_attention(browser, month):
    month.approve("--acknowledge")  # the spikes in the index
    month.edit("abc.csv", "2024-10-31,", "2024-10-31,oops")
    month.build(status=1)
    find = show(browser, month)
    assert [each.text for each in find("h2")] == [
        "Befunde",
        "Nachträgliche Änderungen",
        "Freigabe",
        "Factsheets",
    ]
    assert "oops" in find("#findings tbody tr")[0].text
    assert "Compliance hat 6 Dokumente freigegeben" in find("#approval")[0].text
    assert find("#ready")[0].text == "4 von 6"
    find("#state option")[1].click()
    assert headings(find) == ["ABC Fund Klasse A"]
    assert not find("article:not([hidden]) li a")
    find("#state option")[0].click()
    find("#words")[0].send_keys("ch0999000026")
    assert headings(find) == ["XYZ Fund Klasse I"]
    assert find("#shown")[0].text == "1 von 3 angezeigt"
    assert not find("#findings tbody tr")[0].is_displayed()


def test_users_text_stays_text(browser, month):
    name = '<img src=x> "Zürich" & </script>'
    month.edit("funds/abc.yaml", "ABC Fund", json.dumps(name))
    month.build("--fund", "abc", "--lang", "en")
    find = show(browser, month)
    find("#words")[0].send_keys("zurich")
    assert headings(find) == [f"{name} Klasse A"]
    assert not find("h3 img")


def test_a_thousand_classes(browser, month):
    manifest = month.manifest()
    section = json.dumps(manifest["sections"]["factsheet/abc"])
    for number in range(997):
        month.write({f"funds/f{number:03}.yaml": "# stands for a fund that is not being built\n"})
        copy = json.loads(section) | {"owner": f"f{number:03}", "title": f"Fund {number:03}"}
        name = f"funds/f{number:03}.yaml"
        copy["inputs"][name] = sha256((month.root / name).read_bytes()).hexdigest()
        manifest["sections"][f"factsheet/f{number:03}"] = copy
    (month.folder / "manifest.json").write_text(json.dumps(manifest))
    month.build("--fund", "xyz")
    find = show(browser, month)
    assert find("#shown")[0].text == "1000 von 1000 angezeigt"
    assert set(browser.execute_script("return [...document.images].map(i => i.loading)")) == {"lazy"}
    find("#words")[0].send_keys("f996")
    assert headings(find) == ["Fund 996 Klasse A"]
    assert (month.folder / "index.html").stat().st_size < 2_500_000
