"""The fund is the unit of work."""

import tempfile
from collections import Counter
from pathlib import Path

import pytest

from reportgen.load.storage import Directory
from reportgen.release import expected_documents
from reportgen.store import patience
from reportgen.store.hashes import source_hashes
from tests.batch.test_rebuild import rewritten
from tests.month import ABC, AS_OF, FUNDS, XYZ, Month, files
from tests.support import findings, run, write


@pytest.fixture
def loaded(monkeypatch):
    """The funds that this process loads."""
    names, load = [], expected_documents.load_owners

    def noting(reader, common, owners, as_of):
        names.extend(owner.id for owner in owners)
        return load(reader, common, owners, as_of)

    monkeypatch.setattr(expected_documents, "load_owners", noting)
    return names


def test_an_english_edit_loads_one_fund_and_leaves_the_german_alone(month, loaded):
    month.edit("funds/abc.yaml", "name: ABC Fund", "name: {de: ABC Fund, en: ABC Growth Fund}")
    assert rewritten(month) == {"factsheet_abc_A_en.pdf"}
    assert loaded == ["abc"]


def test_a_later_day_loads_nothing_until_a_rule_would_answer_differently(month, loaded):
    month.build("--published", "2024-12-31")
    assert loaded == []
    assert "61 days old" in month.build("--published", "2025-01-30", status=1)
    month.offers(set())


def test_workers_read_nothing_themselves_and_a_shared_file_is_read_once(tmp_path, monkeypatch):
    more = {f"funds/f{n}.yaml": FUNDS["funds/abc.yaml"] for n in range(12)}
    write(tmp_path, files() | more)
    reads, read = Counter(), Directory.read
    monkeypatch.setattr(Directory, "read", lambda self, name: reads.update([name]) or read(self, name))
    assert {each["fund"] for each in findings(tmp_path, AS_OF, "--jobs", "2")} == {"xyz"}  # its index has spikes
    assert (reads["abc.csv"], reads["index.csv"], set(reads.values())) == (1, 1, {1})


def test_rules_that_span_funds_hold_for_one_fund_too(month):
    month.edit("funds/abc.yaml", "id: A,", "id: A, isin: CH0999000018,")
    assert [each["rule"] for each in findings(month.root, AS_OF, "--fund", "abc")] == ["isin-twice"]
    assert "abc/A, xyz/A" in month.approve("--fund", "xyz", status=1)
    assert "[isin-twice]" in month.build("--fund", "abc", status=1)
    month.offers(set())
    month.edit("funds/abc.yaml", "CH0999000018", "CH0999000034")
    month.build()
    month.offers(XYZ | ABC)


def test_check_finds_two_documents_of_one_name(tmp_path):
    fund = FUNDS["funds/abc.yaml"]
    write(tmp_path, files() | {"funds/a_b.yaml": fund, "funds/a.yaml": fund.replace("id: A", "id: b_A")})
    errors = [each["message"] for each in findings(tmp_path, AS_OF) if each["severity"] == "error"]
    assert len(errors) == 2 and all("would both be named factsheet_a_b_A_" in each for each in errors)
    assert run("check", tmp_path, "--as-of", AS_OF, "--published", AS_OF).exit_code == 1


def test_check_names_the_line_of_a_text_that_cannot_be_printed(tmp_path):
    write(tmp_path, files() | {"funds/abc.yaml": FUNDS["funds/abc.yaml"] + "custodian: 基金 AG\n"})
    errors = [(f["rule"], f["file"], f["line"]) for f in findings(tmp_path, AS_OF) if f["severity"] == "error"]
    assert set(errors) == {("glyph", "funds/abc.yaml", 6)}


def test_workers_leave_no_temporary_folder(month, tmp_path, monkeypatch):
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    monkeypatch.setenv("TMPDIR", str(scratch))
    month.build("--force", "--jobs", "2", "--fund", "abc")
    assert list(scratch.iterdir()) == []


def test_classes_whose_ids_differ_by_a_sign(tmp_path):
    fund = FUNDS["funds/xyz.yaml"].replace("id: A,", "id: I+,")
    month = Month(write(tmp_path, files() | {"funds/xyz.yaml": fund}))
    month.build("--fund", "xyz", "--lang", "en")
    month.offers({"factsheet_xyz_I_en.pdf", "factsheet_xyz_I-plus_en.pdf"})


def test_a_file_that_is_held_for_a_moment(month, monkeypatch):
    tries, replace = Counter(), Path.replace

    def held(path, target):
        tries[target] += 1
        if tries[target] == 1:
            raise PermissionError(13, "The process cannot access the file")
        return replace(path, target)

    monkeypatch.setattr(patience, "PAUSES", (0,))
    monkeypatch.setattr(Path, "replace", held)
    month.edit("funds/abc.yaml", "ABC Fund", "ABC Fonds")
    assert rewritten(month) == ABC
    assert tries[month.folder / "manifest.json"] > 1


def test_windows_line_ends_make_no_other_reportgen(tmp_path):
    one, other = (write(tmp_path / name, {"a.py": text}) for name, text in (("lf", b"a\nb\n"), ("crlf", b"a\r\nb\r\n")))
    assert source_hashes(one, "*.py") == source_hashes(other, "*.py") != {}
