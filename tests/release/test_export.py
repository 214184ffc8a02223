"""`export`: the approved bytes, under the house's names."""

import csv
from datetime import date
from hashlib import sha256
from pathlib import Path

import pytest

from reportgen.release.file_names import public_name
from reportgen.store.manifest import Document, OpenClass, Section
from tests.month import ABC, AS_OF, HOUSE, XYZ, Month
from tests.support import csv as prices
from tests.support import run, wavy

FUNDINFO = "{type}_{country}_{language}_{isin}_{audience}_{date}"


class Exporting(Month):
    @property
    def to(self):
        return self.root.parent / "site"

    def name_files(self, pattern):
        self.write({"reportgen.yaml": f'{HOUSE}file_names: "{pattern}"\n'})

    def export(self, *arguments, status=0):
        result = run("export", self.root, "--as-of", AS_OF, "--to", self.to, *arguments)
        assert result.exit_code == status, result.output
        return result.output

    def exported(self):
        return {path.name: path.read_bytes() for path in self.to.glob("*")}

    def index(self):
        return {row["file"]: row for row in csv.DictReader((self.to / "index.csv").read_text("utf-8-sig").splitlines())}


@pytest.fixture
def month(tmp_path, tmp_path_factory):
    return Exporting.copy(tmp_path, tmp_path_factory)


def test_the_approved_bytes_under_their_names_with_an_index(month):
    month.name_files(FUNDINFO)
    month.approve("--by", "=1+1")
    assert "6 files" in month.export()
    names = {"xyz_A": "CH0999000018_YES", "xyz_I": "CH0999000026_RES", "abc_A": "abc-A_YES"}
    expected = {
        f"MR_CH_{language}_{name}_2024-11-30.pdf": month.pdfs()[f"factsheet_{own}_{language}.pdf"]
        for own, name in names.items()
        for language in ("de", "en")
    }
    assert month.exported().items() >= expected.items() and len(month.exported()) == 7
    assert {k: row["sha256"] for k, row in month.index().items()} == {
        k: sha256(v).hexdigest() for k, v in expected.items()
    }
    row = list(month.index()["MR_CH_de_CH0999000026_RES_2024-11-30.pdf"].values())[1:12]
    assert row == ["factsheet", "xyz", "XYZ Fund", "I", "CH0999000026", "CHF", "CH", "de", "restricted", AS_OF, "'=1+1"]


def test_every_kind_with_its_tables(month):
    month.name_files("{type}_{isin}_{language}")
    month.write({"long.csv": prices(wavy("2012-12-31"))})
    month.edit("funds/abc.yaml", "abc.csv}", "long.csv, holding_period: 5}")
    month.build("--fund", "abc", "--lang", "en", "--doc", "scenarios", "--doc", "past-performance")
    month.approve("--fund", "abc")
    month.export("--doc", "scenarios", "--doc", "past-performance")
    names = ["past-performance_abc-A_en.pdf", "scenarios_abc-A_en.csv", "scenarios_abc-A_en.pdf"]
    assert list(month.index()) == names
    assert month.exported()[names[1]] == (month.folder / "scenarios_abc_A_en.csv").read_bytes()


def test_only_what_is_approved(month):
    assert "No document" in month.export(status=1) and not month.to.exists()
    month.approve("--fund", "abc")
    assert "is not approved, like 3 more" in month.export()
    assert month.exported().keys() == ABC | {"index.csv"}


@pytest.mark.parametrize("spoiled", ["abc.csv", f"output/{AS_OF}/factsheet_abc_A_en.pdf"])
def test_what_is_no_longer_current_leaves_the_folder_and_nothing_else_does(month, spoiled):
    month.approve()
    month.export()
    (month.to / "ours.pdf").write_bytes(b"the house's")
    month.write({spoiled: "date,value\n"})
    assert "Not exported: factsheet_abc_A_" in month.export(status=1)
    left = XYZ if spoiled == "abc.csv" else XYZ | {"factsheet_abc_A_de.pdf"}
    assert month.index().keys() == left and month.exported().keys() == left | {"index.csv", "ours.pdf"}


def test_a_part_of_the_month_leaves_the_rest_in_the_folder(month):
    month.approve()
    month.export("--fund", "xyz")
    month.export("--fund", "abc", "--doc", "factsheet", "--format", "html")
    assert month.index().keys() == XYZ | {name.replace(".pdf", ".html") for name in ABC}
    month.export("--fund", "abd", status=2)


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        ("{fund}_{language}", "would both be named xyz_de.pdf"),
        ("../{isin}", "found '/'"),
        ("{isn}", "Did you mean 'isin'?"),
        ("sheet", "every document one name"),
    ],
)
def test_bad_names_export_nothing(month, pattern, said):
    month.approve()
    month.name_files(pattern)
    assert said in month.export(status=1) and not month.to.exists()


@pytest.mark.parametrize("name", ["index.csv", "factsheet_xyz_I_en.pdf"])
def test_a_file_of_the_house_is_not_replaced(month, name):
    month.approve()
    month.to.mkdir()
    (month.to / name).write_bytes(b"date,value\n")
    assert "Move it away" in month.export(status=1)
    assert month.exported() == {name: b"date,value\n"}


def test_a_full_disk_leaves_the_earlier_export_whole(month, monkeypatch):
    def fill_up(path, *rest, usual=Path.open, **named):
        if path.name.endswith("-4.part"):
            raise OSError(28, "No space left on device")
        return usual(path, *rest, **named)

    month.approve()
    month.export()
    before = month.exported()
    month.name_files(FUNDINFO)
    monkeypatch.setattr(Path, "open", fill_up)
    assert "No space left" in month.export(status=1)
    assert month.exported() == before


@pytest.mark.parametrize(
    ("kind", "share_class", "pattern", "name"),
    [
        ("factsheet", "I+", "{fund} {class} {currency} {country} {month}", "con I-plus EUR DE 2024-11.csv"),
        ("annual", None, "{type}_{isin}_{class}_{audience}", "annual_con_YES.csv"),
        ("annual", None, "{class}_{fund}", "con_.csv"),
    ],
)
def test_names(kind, share_class, pattern, name):
    classes = [OpenClass(id=each, currency="EUR", isin=None, audience="public") for each in ("I", "I+")]
    section = Section.model_construct(kind=kind, owner="con", classes=classes)
    document = Document(share_class=share_class, language="de", market="DE", files={"a.pdf": "0" * 64})
    assert public_name(pattern, section, document, "a.csv", date(2024, 11, 30)) == name
