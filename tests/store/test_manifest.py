"""What a build records, and that nothing stale stays on offer."""

from hashlib import sha256

import pytest

import reportgen
from tests.month import ABC, FUNDS, HOUSE, XYZ, Month, files
from tests.support import pdf_text, write


def test_it_records_hashes_figures_and_version(month):
    manifest = month.manifest()
    assert (manifest["format"], manifest["version"]) == (1, reportgen.__version__)
    section = manifest["sections"]["factsheet/xyz"]
    read = ("reportgen.yaml", "funds/xyz.yaml", "nav.csv", "nav_i.csv", "index.csv")
    assert section["inputs"] == {name: sha256((month.root / name).read_bytes()).hexdigest() for name in read}
    recorded = {name: value for document in month.documents().values() for name, value in document["files"].items()}
    assert recorded == {path.name: sha256(path.read_bytes()).hexdigest() for path in month.folder.glob("factsheet_*")}
    assert section["figures"][0]["periods"]["2024-10"] == pytest.approx([0.01, 0.02])
    month.offers(XYZ | ABC)


def test_findings_and_waivers_are_recorded(month):
    month.edit("nav.csv", "2024-10-31,121.2\n", "2024-10-31,60.6\n")
    month.build(status=1)
    rules = {
        each["rule"]
        for each in month.manifest()["sections"]["factsheet/xyz"]["findings"]
        if each["severity"] == "error"
    }
    assert rules
    waivers = "".join(f"  - {{rule: {rule}, reason: It really fell.}}\n" for rule in rules)
    month.write({"funds/xyz.yaml": FUNDS["funds/xyz.yaml"] + "waivers:\n" + waivers})
    month.build("--lang", "en")
    findings = month.manifest()["sections"]["factsheet/xyz"]["findings"]
    assert {each["rule"] for each in findings if each["waived"] == "It really fell."} == rules
    assert "Akzeptiert: It really fell." in month.page()


@pytest.mark.parametrize("partial", [("--fund", "abc"), ("--lang", "en")])
def test_a_partial_build_loses_nothing(month, partial):
    before = month.pdfs()
    # Every input changes, but no document does.
    month.write({"reportgen.yaml": HOUSE + "# a remark\n"})
    month.edit("nav.csv", "2024-12-31,", "2025-01-02,")
    month.build(*partial)
    month.offers(XYZ | ABC)
    assert month.pdfs() == before


def test_a_language_added_by_hand_stays(month):
    month.build("--lang", "fr", "--fund", "abc")
    month.write({"reportgen.yaml": HOUSE + "# a remark\n"})
    assert "(6 unchanged)" in month.build()
    month.offers(XYZ | ABC | {"factsheet_abc_A_fr.pdf"})


@pytest.mark.parametrize(("partial", "stale"), [(("--fund", "abc"), ("de", "en")), (("--lang", "en"), ("de",))])
def test_a_partial_build_withdraws_what_changed_data_made_stale(month, partial, stale):
    month.correct_nav()
    month.build(*partial)
    month.offers((XYZ | ABC) - {f"factsheet_xyz_A_{language}.pdf" for language in stale})
    assert "Veraltet" in month.page()


@pytest.mark.parametrize("partial", [(), ("--lang", "en")])
@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("nav.csv", "2024-10-31,121.2", "2024-10-31,oops"),
        ("nav.csv", "2024-10-31,121.2", "2024-10-31,60.6"),
        ("funds/xyz.yaml", "currency", "curency"),
    ],
)
def test_a_blocked_fund_is_withdrawn_in_every_language_and_comes_back(month, name, old, new, partial):
    before = month.pdfs()
    month.edit(name, old, new)
    month.build(*partial, status=1)
    month.offers(ABC)
    month.edit(name, new, old)
    assert "(6 unchanged)" in month.build()
    assert month.pdfs() == before
    assert not (month.folder / "withdrawn").exists()


def test_a_mistake_in_the_house_withdraws_everything_until_it_is_put_right(month):
    month.edit("reportgen.yaml", "languages", "langages")
    month.build(status=1)
    month.offers(set())
    assert "langages" in month.page()
    month.edit("reportgen.yaml", "langages", "languages")
    assert "(6 unchanged)" in month.build()


@pytest.mark.parametrize(("mistake", "status"), [(("--fund", "xzy"), 2), (("--lang", "fi"), 1)])
def test_a_mistyped_command_withdraws_nothing(month, mistake, status):
    month.build(*mistake, status=status)
    month.offers(XYZ | ABC)


def test_what_was_removed_is_withdrawn(month):
    (month.folder / "notes.pdf.txt").write_text("mine")
    month.edit("funds/xyz.yaml", "  - {id: I,", "#")
    month.edit("reportgen.yaml", "[de, en]", "[en]")
    (month.root / "funds/abc.yaml").unlink()
    month.build()
    month.offers({"factsheet_xyz_A_en.pdf"})
    assert list(month.documents()) == ["factsheet_xyz_A_en"]
    assert (month.folder / "notes.pdf.txt").read_text() == "mine"


def test_stale_files_are_withdrawn_without_a_manifest_too(month):
    (month.folder / "manifest.json").unlink()
    month.write({"nav.csv": "date,value\n"})
    month.build(status=1)
    month.offers(ABC)


def test_a_draft_leaves_approved_documents_alone(month):
    month.approve()
    before, manifest = month.pdfs(), month.manifest()
    assert "drafts" in month.build("--draft", "--fund", "abc", "--lang", "en")
    assert (month.pdfs(), month.manifest()) == (before, manifest)
    assert "DRAFT" in pdf_text(month.folder / "drafts" / "factsheet_abc_A_en.pdf")


def test_two_documents_never_share_a_name(tmp_path):
    fund = FUNDS["funds/abc.yaml"]
    funds = {"funds/xyz.yaml": None, "funds/a_b.yaml": fund, "funds/a.yaml": fund.replace("id: A", "id: b_A")}
    month = Month(write(tmp_path, files() | funds))
    assert "would both be named factsheet_a_b_A_en" in month.build(
        "--lang", "en", "--fund", "a", "--fund", "a_b", status=1
    )
    month.offers({"factsheet_a_b_A_en.pdf"})


def test_a_first_build_that_fails_leaves_no_folder(tmp_path):
    Month(write(tmp_path, files() | {"reportgen.yaml": "company: 3\n"})).build(status=1)
    assert not (tmp_path / "output").exists()


def test_kinds_of_document_stand_side_by_side_and_fall_together(month):
    values = "date,position,value\n2024-09-30,Equities,100\n2024-10-31,Equities,102\n2024-11-30,Equities,101\n"
    month.write({"portfolios/abc.yaml": "name: Pension\ncurrency: CHF\nvaluations: values.csv\n", "values.csv": values})
    month.build("--doc", "portfolio", "--lang", "en")
    month.build("--doc", "annual", "--fund", "abc", "--lang", "en")
    month.offers(XYZ | ABC | {"annual_abc_en.pdf", "portfolio_abc_en.pdf"})
    assert all(f'href="annual_abc_en.{suffix}"' in month.page() for suffix in ("docx", "xlsx"))
    month.approve()
    month.write({"abc.csv": "date,value\n"})
    month.build(status=1)
    month.offers(XYZ | {"portfolio_abc_en.pdf"})
    assert not list(month.folder.glob("annual_*"))
    month.write({"values.csv": values.replace("102", "103") + "2024-12-31,Equities,104\n"})
    output = month.build("--doc", "portfolio", "--lang", "en", as_of="2024-12-31")
    assert "2024-10 from 2.0000 % to 3.0000 %" in output and "Changed: values.csv." in output
