"""Doubts from the build to the mail, and what only the last release can show."""

import json

import pytest

from tests.month import FUNDS, HOUSE, Month, files
from tests.support import findings, write

OCTOBER, NOVEMBER, DECEMBER = "2024-10-31", "2024-11-30", "2024-12-31"
ENGLISH = HOUSE.replace("[de, en]", "[en]").replace("calendar_years]", "calendar_years, commentary]")
MAIL = "mail: {sender: a@example.org, recipients: list.csv, approval: none}\n"
ABC = FUNDS["funds/abc.yaml"]
UNDATED = ABC + "commentary: Markets rose.\n"


def released(tmp_path, fund=UNDATED, house=""):
    """One fund, approved for October."""
    own = {"reportgen.yaml": ENGLISH + MAIL + house, "funds/xyz.yaml": None, "funds/abc.yaml": fund}
    month = Month(write(tmp_path, files() | own | {"list.csv": "email,language,classes\nb@example.org,en,abc\n"}))
    month.build(as_of=OCTOBER)
    month.approve(as_of=OCTOBER)
    return month


def doubts(month, as_of=NOVEMBER):
    return [
        (each["rule"], each["line"]) for each in findings(month.root, as_of) if each["doubt"] and not each["waived"]
    ]


def test_each_undated_value_that_repeats_the_last_release_is_a_doubt(tmp_path):
    fund = UNDATED + "net_assets: 50000000\nratios: {yield_to_maturity: 2.4%}\nholdings: held.csv\n"
    month = released(write(tmp_path, {"held.csv": "name,weight\nAlpha,60%\nBeta,40%\n", "funds/xyz.yaml": None}), fund)
    assert doubts(month, OCTOBER) == []
    assert doubts(month) == [("commentary-stale", 6), ("assets-stale", 7), ("ratio-stale", 8), ("holdings-stale", None)]
    month.write({"funds/abc.yaml": fund.replace("rose", "fell").replace("2.4%", "2.5%").replace("500", "510")})
    month.edit("held.csv", "60%\nBeta,40", "61%\nBeta,39")
    assert doubts(month) == []
    month.write({"funds/abc.yaml": ABC})
    assert doubts(month) == [("commentary-missing", 1)]
    month.write({"funds/abc.yaml": UNDATED + "waivers: {rule: commentary-stale, reason: It is timeless.}\n"})
    assert doubts(month) == []


def test_by_default_a_doubt_is_shown_first_and_recorded_and_holds_nothing(tmp_path):
    month = released(tmp_path)
    assert "doubt funds/abc.yaml:6: The commentary has no date, and is the same as in the release of 2024-10-31" in (
        month.build()
    )
    assert month.page().index("<h2>Doubts</h2>") < month.page().index("<h2>Other findings</h2>")
    assert "1 message" in (output := month.send("--dry-run")) and "[commentary-stale]" in output
    assert "[commentary-stale]" in month.approve()
    assert "[commentary-stale]" not in month.send("--dry-run")
    (release,) = json.loads((month.root / f"records/approval-{NOVEMBER}.json").read_bytes())["releases"]
    assert ([each["rule"] for each in release["doubts"]], release["doubts_acknowledged"]) == (
        ["commentary-stale"],
        False,
    )
    assert doubts(month, DECEMBER) == [("commentary-stale", 6)]


def test_a_held_doubt_needs_acknowledging_and_returns_only_with_other_facts(tmp_path):
    month = released(tmp_path, house="doubts: hold\n")
    month.build()
    assert "is in doubt (commentary-stale)" in month.send("--dry-run", status=1)
    assert "--acknowledge" in month.approve(status=1)
    assert "1 doubt acknowledged" in month.approve("--acknowledge", "--reason", "Nothing happened.")
    assert "Nothing happened." in month.page() and "<h2>Doubts</h2>" not in month.page()
    assert "1 message" in month.send("--dry-run")
    assert doubts(month, DECEMBER) == []

    month.edit("funds/abc.yaml", "rose", "fell")
    month.build()
    assert month.approve() and doubts(month, DECEMBER) == [("commentary-stale", 6)]


@pytest.mark.parametrize(("setting", "status"), [("warn", 0), ("hold", 1)])
def test_a_doubt_that_comes_up_after_the_approval_is_not_mailed_in_silence(tmp_path, setting, status):
    text = {"texts/abc/2024-10.en.md": "Markets rose.", "funds/xyz.yaml": None}
    month = released(write(tmp_path, text), ABC, f"doubts: {setting}\n")
    month.write({"texts/abc/2024-10.en corrected.md": "Markets fell."})
    assert "commentary-name" in month.send("--dry-run", status=status, as_of=OCTOBER)
    month.approve("--acknowledge", as_of=OCTOBER)
    assert "1 message" in (output := month.send("--dry-run", as_of=OCTOBER)) and "commentary-name" not in output


@pytest.mark.parametrize(("text", "tag"), [("Markets fell.", "New"), ("Markets rose.", "Unchanged")])
def test_the_review_page_shows_what_changed(tmp_path, text, tag):
    month = released(tmp_path, UNDATED + f"net_assets: {{amount: 50000000, date: {OCTOBER}}}\n")
    month.write({"funds/abc.yaml": f"{ABC}commentary: {text}\nnet_assets: {{amount: 52500000, date: {NOVEMBER}}}\n"})
    month.build()
    navs = dict(line.split(",") for line in (month.root / "abc.csv").read_text().split())
    ends = (("2023-10-31", "2024-10-31"), ("2023-11-30", "2024-11-29"))
    then, now = (f"{100 * float(navs[end]) / float(navs[start]) - 100:.1f}".replace("-", "−") for start, end in ends)
    row = month.page().partition('id="changes"')[2].partition("</section>")[0]
    assert f"{then} →</span> <b>{now}</b>" in row and "50.0 →</span> <b>52.5</b>" in row
    assert "against 31.10.2024" in row and f">{tag}</span><small>{text}</small>" in row
    assert '<td class="pairs">1</td>' in row


def test_the_review_page_quotes_a_commentary_without_its_marks(tmp_path):
    month = released(tmp_path, ABC)
    month.write({"texts/abc/2024-11.en.md": "# Review\n\nMarkets **fell** by 2\\*3.\n"})
    month.build()
    assert "<small>Review Markets fell by 2*3.</small>" in month.page()
