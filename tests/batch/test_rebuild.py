"""Only what changed is rendered, and the same inputs give the same bytes."""

import os

import pytest

import reportgen
from reportgen.batch import intake, plan, request
from tests.month import ABC, AS_OF, HOUSE, XYZ, finish, process
from tests.support import pdf_text

GERMAN = {name for name in XYZ | ABC if name.endswith("_de.pdf")}


def rewritten(month, *arguments):
    for path in month.folder.glob("*.pdf"):
        os.utime(path, (0, 0))
    month.build(*arguments)
    month.offers(XYZ | ABC)
    return {path.name for path in month.folder.glob("*.pdf") if path.stat().st_mtime}


def test_with_nothing_changed_nothing_is_even_loaded(month):
    os.utime(month.root / "nav.csv", (5, 5))
    dates = ("--as-of", AS_OF, "--published", AS_OF)
    with process("-X", "importtime", "-m", "reportgen", "build", month.root, *dates) as started:
        output = finish(started)
    assert "(6 unchanged)" in output
    assert "pydantic" in output and "pandas" not in output and "weasyprint" not in output


def test_a_missing_file_is_reported_until_it_arrives(month):
    (month.root / "nav.csv").rename(month.root / "late.csv")
    assert month.build(status=1) == month.build(status=1)
    (month.root / "late.csv").rename(month.root / "nav.csv")
    assert "(6 unchanged)" in month.build()


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"reportgen.yaml": HOUSE + "# a remark\n"}, set()),
        ({"templates/mail/subject.txt": "Factsheets"}, set()),
        ({"locales/de.po": 'msgid "key_facts"\nmsgstr "Eckwerte"\n'}, GERMAN),
        ({"templates/house.css": "h1 { color: red }"}, XYZ | ABC),
        ({"reportgen.yaml": HOUSE + "decimals: 2\n"}, XYZ | ABC),
    ],
)
def test_settings_templates_and_translations(month, changes, expected):
    month.write(changes)
    assert rewritten(month) == expected


def test_data_count_by_content_and_not_by_size_or_time(month):
    stat = (month.root / "nav.csv").stat()
    month.edit("nav.csv", "2024-11-29,120.0", "2024-11-29,120.7")
    os.utime(month.root / "nav.csv", ns=(stat.st_atime_ns, stat.st_mtime_ns))
    assert rewritten(month) == XYZ
    assert "120.70" in pdf_text(month.folder / "factsheet_xyz_A_en.pdf")
    assert not (month.folder / "withdrawn").exists()


def test_a_new_fund_is_noticed(month):
    month.write({"funds/new.yaml": (month.root / "funds/abc.yaml").read_text()})
    assert "8 documents" in month.build()


def test_a_day_of_publication_that_does_not_show_renders_nothing(month):
    assert rewritten(month, "--published", "2024-12-05") == set()


def test_another_reportgen_renders_again(month, monkeypatch):
    month.build("--fund", "abc")
    for module in (intake, plan, request):
        monkeypatch.setattr(module, "code_hash", lambda: "another")
    assert rewritten(month, "--fund", "abc") == ABC


def test_a_missing_or_edited_document_is_made_again_and_the_edit_is_kept(month):
    before = month.pdfs()
    (month.folder / "factsheet_abc_A_de.pdf").unlink()
    (month.folder / "factsheet_abc_A_en.html").write_text("edited")
    assert rewritten(month) == ABC
    assert month.pdfs() == before
    assert [path.read_text() for path in month.folder.glob("withdrawn/*")] == ["edited"]


def test_force_renders_all_and_workers_give_the_same_bytes_in_another_folder(month):
    before = month.documents()
    assert rewritten(month, "--force", "--jobs", "2") == XYZ | ABC
    assert month.documents() == before


def test_the_api_uses_workers_from_a_script_without_a_main_guard(month):
    script = month.root / "script.py"
    script.write_text(
        "import reportgen\nprint('started')\n"
        f"folder = reportgen.load_folder({str(month.root)!r})\n"
        f"result = folder.build({AS_OF!r}, published={AS_OF!r}, funds='abc', force=True, jobs=2)\n"
        "print(result.ok, result.rendered, len(result.files))\n"
    )
    with process(script) as started:
        assert finish(started).split() == ["started", "True", "2", "4"]


def test_the_api_refuses_no_workers(month):
    with pytest.raises(ValueError, match="1 or more"):
        reportgen.load_folder(month.root).build(AS_OF, jobs=0)
