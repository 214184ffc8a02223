"""Approval and restatements."""

import json
from datetime import UTC, datetime
from hashlib import sha256
from shutil import rmtree

import pytest

from tests.month import ABC, AS_OF, FUNDS, XYZ
from tests.support import run

DECEMBER = "2024-12-31"
ONE = ("--fund", "xyz", "--lang", "en")


def releases(month, as_of=AS_OF):
    path = month.root / "records" / f"approval-{as_of}.json"
    return json.loads(path.read_bytes())["releases"] if path.exists() else []


def approved(month):
    return {name for name in releases(month)[-1]["files"] if name.endswith(".pdf")}


def test_it_records_who_when_and_which_hashes(month):
    before = datetime.now(UTC).replace(microsecond=0)
    assert "6 documents as of 2024-11-30 approved by Compliance" in month.approve()
    (release,) = releases(month)
    assert release["by"] == "Compliance"
    assert before <= datetime.fromisoformat(release["at"]) <= datetime.now(UTC)
    assert release["files"] == {p.name: sha256(p.read_bytes()).hexdigest() for p in month.folder.glob("factsheet_*")}
    assert month.page().count(">Freigegeben</span>") == 6


def test_it_survives_a_rebuild_from_nothing(month):
    month.approve()
    rmtree(month.root / "output")
    month.build()
    assert month.page().count(">Freigegeben</span>") == 6
    assert "6 approved before" in month.approve()
    assert len(releases(month)) == 1


def test_a_changed_document_needs_approval_again_and_the_approved_one_is_kept(month):
    month.approve()
    before = month.pdfs()
    month.edit("funds/abc.yaml", "ABC Fund", "ABC Fonds")
    month.build()
    assert (month.page().count(">Freigegeben</span>"), month.page().count(">Freizugeben</span>")) == (4, 2)
    assert {path.read_bytes() for path in month.folder.glob("withdrawn/*.pdf")} == {before[name] for name in ABC}


def test_one_fund_can_be_approved(month):
    assert "Did you mean 'abc'" in month.approve("--fund", "abd", status=2)
    month.approve("--fund", "abc")
    assert approved(month) == ABC


def test_with_nothing_to_approve_the_advice_fits_the_cause(month):
    month.build("--draft", "--fund", "abc")
    assert "Build without --draft" in month.approve("--fund", "abc", status=1)
    (month.root / "abc.csv").unlink()
    month.build("--fund", "abc", status=1)
    assert "Mend what `reportgen build` reports" in month.approve("--fund", "abc", status=1)


def test_drafts_are_left_out(month):
    month.build("--draft", "--fund", "abc")
    assert "factsheet_abc_A_de is a draft" in month.approve()
    assert approved(month) == XYZ
    month.approve("--fund", "abc", status=1)


def test_a_blocked_fund_is_left_out(month):
    month.write({"nav.csv": "date,value\n"})
    month.build(status=1)
    assert "is blocked" in month.approve()
    assert approved(month) == ABC


def test_nothing_is_approved_if_a_file_was_changed(month):
    (month.folder / "factsheet_abc_A_de.pdf").write_bytes(b"%PDF-1.7")
    assert "factsheet_abc_A_de was changed or removed" in month.approve(status=1)
    assert not releases(month)


def test_nothing_is_approved_if_the_data_changed_since_the_build(month):
    month.correct_nav()
    assert "factsheet_xyz_A_en no longer agrees with the data" in month.approve(status=1)
    assert not releases(month)


def test_it_needs_a_build_and_a_name(month):
    assert "Nothing has been built for 2024-12-31" in month.approve(as_of=DECEMBER, status=1)
    assert run("approve", month.root, "--as-of", AS_OF, "--by", " ").exit_code == 2
    assert run("approve", month.root, "--as-of", AS_OF).exit_code == 2


def test_new_rows_are_no_restatement(month):
    month.approve()
    month.edit("nav.csv", "2024-12-31,", "2024-12-28,")
    assert "[restatement]" not in month.build(*ONE, as_of=DECEMBER)
    month.approve(as_of=DECEMBER)


def test_a_restatement_says_which_figure_by_how_much_and_which_input(month):
    month.approve()
    rmtree(month.root / "output")
    month.correct_nav()
    # These change too, but not in a way that bears on the past.
    month.edit("index.csv", "2024-12-31,", "2025-01-02,")
    month.write({"funds/xyz.yaml": FUNDS["funds/xyz.yaml"] + "commentary: A calm month.\n"})
    (line,) = [line for line in month.build(*ONE, as_of=DECEMBER).splitlines() if "[restatement]" in line]
    assert "class A in CHF" in line and "release of 2024-11-30" in line
    assert "2024-10 from 1.0000 % to 1.5000 % (+0.5000 points)" in line
    assert "2024-11 from -0.9901 % to -1.4778 % (-0.4877 points)" in line
    assert "Changed: nav.csv." in line

    assert "--acknowledge" in month.approve(as_of=DECEMBER, status=1)
    assert not releases(month, DECEMBER)
    assert "1 restatement acknowledged" in month.approve("--acknowledge", as_of=DECEMBER)
    assert releases(month, DECEMBER)[0]["acknowledged"][0]["periods"]["2024-10"] == pytest.approx([0.01, 0.015])
    assert "[restatement]" not in month.build(*ONE, as_of=DECEMBER)


@pytest.mark.parametrize(
    ("name", "old", "new", "said"),
    [
        ("index.csv", "2024-10-31,1224.0", "2024-10-31,1212.0", "2024-10 from 2.0000 % to 1.0000 % (-1.0000 points)"),
        ("funds/xyz.yaml", "levels: index.csv", "levels: abc.csv", "Changed: abc.csv, funds/xyz.yaml, index.csv."),
    ],
)
def test_the_past_of_a_benchmark_is_watched_too(month, name, old, new, said):
    month.approve()
    month.edit(name, old, new)
    output = month.build(*ONE, as_of=DECEMBER)
    assert "the benchmark of class A" in output and "mn 39" in output and said in output
    assert "Figures of class" not in output


def test_of_a_pattern_the_edited_file_is_named_and_a_file_that_only_continues_is_not(month):
    head, *rows = (month.root / "abc.csv").read_text("utf-8").splitlines(keepends=True)
    early, late = (head + "".join(row for row in rows if (row < "2024-12") == side) for side in (True, False))
    fund = FUNDS["funds/abc.yaml"].replace("abc.csv", "abc/*.csv")
    one = ("--fund", "abc", "--lang", "en")
    month.write({"abc/1.csv": early, "funds/abc.yaml": fund})
    month.build(*one)
    month.approve("--fund", "abc")
    month.write({"abc/2.csv": late, "funds/abc.yaml": fund.replace("id: A,", "id: A, distributions: paid.csv,")})
    month.write({"paid.csv": "date,amount\n2024-10-15,0.5\n"})
    assert "Changed: paid.csv." in month.build(*one, as_of=DECEMBER)
    month.approve("--fund", "abc", "--acknowledge", as_of=DECEMBER)
    row = next(each for each in rows if each.startswith("2024-10-31"))
    month.edit("abc/1.csv", row, f"2024-10-31,{float(row[11:]) + 0.1:.4f}\n")
    assert "Changed: abc/*.csv, abc/1.csv." in month.build(*one, as_of=DECEMBER)


def test_a_year_that_is_no_longer_given_is_a_restatement(month):
    month.approve()
    month.edit("funds/abc.yaml", "id: A,", "id: A, launch: 2022-03-31,")
    assert "is no longer given" in month.build("--fund", "abc", "--lang", "en", as_of=DECEMBER)


def test_a_correction_is_compared_with_its_own_month(month):
    month.approve()
    month.edit("nav.csv", "2024-11-29,120.0", "2024-11-29,121.2")
    assert "[restatement]" in month.build(*ONE)
    assert '<td>1m</td><td class="n">−0.9901</td><td class="n">0.0000</td>' in month.page()
    month.approve(status=1)
    month.approve("--fund", "abc")


def test_a_later_month_is_no_basis_for_an_earlier_one(month):
    month.approve()
    month.correct_nav()
    assert "[restatement]" not in month.build(*ONE, as_of="2024-10-31")
