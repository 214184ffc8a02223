"""States, findings and waivers, building, review and approval, and what is broken."""

import json
import re
import threading
from datetime import timedelta

import pytest
import yaml

from reportgen.load.texts.catalogues import our_catalogue
from reportgen.web.building.jobs import Job
from tests.mail.server import serving
from tests.support import csv, findings, run, write
from tests.web.house import AS_OF, BEFORE, HOUSE, MONTH, NAV, OLD, configure, found, log, mail_to, spiked, text

PAGES = (
    "",
    "data",
    "texts",
    "write?id=xyz",
    "build",
    "review",
    "fund?id=xyz",
    "document/factsheet_xyz_A_en",
    "mail",
    "log",
)


def finding_page(user, words):
    (link,) = found(user.get("fund?id=xyz"), f"//li[contains(., '{words}')]/a/@href")
    return user.get(link)


def test_the_glance_follows_the_files_without_loading_a_fund(built, monkeypatch):
    monkeypatch.setattr("reportgen.load.house.read_fund", lambda *_: pytest.fail("a fund was loaded"))
    assert built.states() == {"abc": "ready", "xyz": "ready"}
    assert run("approve", built.root, "--by", "Compliance", "--fund", "abc").exit_code == 0
    write(built.root, {"data/nav.csv": csv(OLD)})
    assert built.states() == {"abc": "approved", "xyz": "changed"}
    assert "Funds whose files have changed: 1." in text(built.get(""))


def test_missing_data_are_told_from_other_errors(new):
    assert new.states() == {"abc": "unbuilt", "xyz": "unbuilt"} and "XYZ Fund" in text(new.get(""))
    write(new.root, {"data/nav.csv": spiked()[0]})
    new.post("build")
    assert new.states() == {"abc": "missing", "xyz": "errors"}


def test_a_spike_shows_its_lines_and_its_chart_and_can_be_waived(built):
    content, day, line = spiked()
    settings = (write(built.root, {"data/nav.csv": content}) / "funds/xyz.yaml").read_bytes()
    built.post("build", {"id": "xyz"})
    page = finding_page(built, "nav-spike")
    assert found(page, "//tr[@class='marked']/*/text()") == [str(line), *content.splitlines()[line - 1].split(",")]
    points = [tuple(map(float, each.split(","))) for each in found(page, "//polyline/@points")[0].split()]
    assert min(points, key=lambda point: point[1]) == tuple(map(float, found(page, "//circle/@cx | //circle/@cy")))

    this_month = {key: value for key, value in built.form(page, "/waive").items() if key != "lasting"}
    built.post("waive", this_month, 400)
    built.post("waive", this_month | {"reason": "Confirmed: no #error"})
    stored = yaml.safe_load((built.root / "waivers/xyz.yaml").read_text())
    (waiver,) = stored["waivers"]
    assert stored["format"] == 1 and waiver["by"] and waiver["made"]
    assert (waiver["rule"], waiver["date"], waiver["as_of"]) == ("nav-spike", str(day), str(AS_OF))
    assert (built.root / "funds/xyz.yaml").read_bytes() == settings and built.states()["xyz"] == "ready"
    assert [each["waived"] for each in findings(built.root, AS_OF) if each["rule"] == "nav-spike"] == [
        "Confirmed: no #error"
    ]

    built.post("unwaive?id=xyz", {"waiver": found(built.get("fund?id=xyz"), "//button[@name='waiver']/@value")[0]})
    assert built.states()["xyz"] == "errors"


def test_a_gap_breaks_the_line(built):
    write(built.root, {"data/nav.csv": csv(NAV.drop(NAV.index[-18:-3]))})
    built.post("build", {"id": "xyz"})
    assert len(found(finding_page(built, "nav-gap"), "//polyline")) == 2


def test_what_cannot_be_waived_leaves_no_waiver(new):
    new.post("build", {"id": "xyz"})
    page = finding_page(new, "nav-missing")
    assert "cannot be waived" in text(new.post("waive", new.form(page, "/waive") | {"reason": "Late."}, 409))
    assert not (new.root / "waivers").exists()


def test_a_waiver_holds_for_its_month_and_a_newer_format_is_refused(built):
    waiver = f"format: 1\nwaivers: [{{rule: nav-spike, reason: R, by: B, made: M, as_of: {BEFORE}}}]\n"
    write(built.root, {"data/nav.csv": spiked()[0], "waivers/xyz.yaml": waiver})
    assert [each["waived"] for each in findings(built.root, AS_OF) if each["rule"] == "nav-spike"] == [None]
    write(built.root, {"waivers/xyz.yaml": waiver.replace("format: 1", "format: 2")})
    assert any("Upgrade reportgen" in each["message"] for each in findings(built.root, AS_OF))


def test_the_lines_of_a_file_outside_are_not_shown(built, tmp_path):
    (tmp_path / "outside.csv").write_text(spiked()[0])
    (built.root / "data/nav.csv").unlink()
    (built.root / "data/nav.csv").symlink_to(tmp_path / "outside.csv")
    built.post("build", {"id": "xyz"})
    assert not found(finding_page(built, "nav-spike"), "//table | //svg")


def test_a_build_can_be_stopped_and_goes_on_from_there(built, monkeypatch):
    write(built.root, {"reportgen.yaml": HOUSE.replace("Test", "Other")})
    reached, go_on, progress = threading.Event(), threading.Event(), Job.progress

    def paused(job, done, total):
        job.done, job.total = done, total
        reached.set()
        go_on.wait(60)
        progress(job, done, total)

    monkeypatch.setattr(Job, "progress", paused)
    built.open("build", 303, method="POST", data={"key": built.key})
    assert reached.wait(120) and built.get("progress").json == {"running": True, "done": 1, "total": 4}
    built.open("build", 409, method="POST", data={"key": built.key})
    built.open("stop", 303, method="POST", data={"key": built.key})
    go_on.set()
    built.bench.jobs.wait()
    assert "Stopped." in text(built.get("build")) and "ready" not in built.states().values()
    assert "Documents: 4, of which made anew: 3." in text(built.post("build"))


def test_changes_are_marked_and_a_figure_leads_to_its_workings(built):
    page = built.get("document/factsheet_xyz_A_en")
    then, now = (found(page, f"//svg[contains(@class, '{side}')]/rect/@data-text") for side in ("then", "now"))
    assert (
        "calm." in then and "lively." in now and f"{AS_OF:%d.%m.%Y}" in now and not {"Markets", "XYZ"} & {*then, *now}
    )
    link = found(page, "//a[@class='figure'][contains(@href, 'period=1m')]")[0]
    assert link.get("aria-label") == f"{(NAV.iloc[-1] / OLD.iloc[-1] - 1) * 100:.1f}".replace("-", "−").replace(
        "−0.0", "0.0"
    )
    printed = run("explain", built.root, "--fund", "xyz", "--period", "1m").stdout
    assert text(built.get(link.get("href")), "(//pre)[1]") in " ".join(printed.split()) and "data/nav.csv" in printed


def test_only_the_bytes_that_were_on_the_screen_are_approved(built):
    page = built.get("document/factsheet_xyz_A_en")
    write(built.root, {f"texts/xyz/{MONTH}.de.md": "Ein anderer Text."})
    built.post("approve", built.form(page, "/approve"), 409)
    built.post("build")
    assert "changed after you opened them" in text(built.post("approve", built.form(page, "/approve"), 409))
    assert "Look at all of them again" in text(built.get(found(page, "//p[@class='tabs']/a/@href")[0]))
    assert not (built.root / f"records/approval-{AS_OF}.json").exists()
    both = found(built.get("review"), "//input[@name='seen']/@value")
    assert "Documents approved: 4." in text(built.post("approve", {"seen": both, "by": "Compliance"}))


def test_a_pdf_that_was_altered_is_neither_shown_nor_approved(built):
    page = built.get("document/factsheet_xyz_A_en")
    with (built.root / f"output/{AS_OF}/factsheet_xyz_A_en.pdf").open("ab") as file:
        file.write(b" ")
    built.get(found(page, "//svg[contains(@class, 'now')]/image/@href")[0], 409)
    built.post("approve", built.form(page, "/approve"), 409)


def test_a_doubt_is_acknowledged_with_a_reason(built):
    for path in built.root.glob(f"texts/xyz/{MONTH}.*"):
        path.unlink()
    built.post("build")
    assert built.states()["xyz"] == "doubts"
    built.approve("xyz", 409)
    built.approve("xyz", 400, acknowledge="on")
    built.approve("xyz", acknowledge="on", reason="None this month.")
    (release,) = json.loads((built.root / f"records/approval-{AS_OF}.json").read_bytes())["releases"]
    assert release["reason"] == "None this month." and [each["rule"] for each in release["doubts"]] == [
        "commentary-missing"
    ]
    assert built.states()["xyz"] == "approved"


def test_a_restatement_is_shown_and_must_be_acknowledged(built):
    values, closed = NAV.copy(), NAV[: str(BEFORE.replace(day=1) - timedelta(1))]
    values[OLD.index[-1]] = round(OLD.iloc[-1] + 0.1, 4)
    write(built.root, {"data/nav.csv": csv(values)})
    built.post("build", {"id": "xyz"})
    then, now = (
        f"{(each / closed.iloc[-1] - 1) * 100:.4f}".replace("-", "−") for each in (OLD.iloc[-1], values[OLD.index[-1]])
    )
    assert [then, now] == found(built.get("fund?id=xyz"), f"//tr[td = '{BEFORE:%Y-%m}']/td[@class='n']//text()")
    built.approve("xyz", 409)
    built.approve("xyz", acknowledge="on", reason="The administrator corrected it.")
    assert built.states()["xyz"] == "approved"


def test_refused_and_unknown_messages_are_settled_without_sending(built):
    with serving() as server:
        configure(built.root, mail=mail_to(server))
        built.post("build")
        assert "No message is due" in text(built.post("mail/preview"))
        built.approve("abc"), built.approve("xyz")
        frame = found(built.post("mail/preview"), "//iframe[@sandbox='']/@src")[0]
        assert built.get(frame).headers["Content-Security-Policy"].startswith("sandbox;") and not server.tried
        server.replies = {("DATA", "one@example.org"): ["cut"], ("RCPT", "two@example.org"): ["550 5.1.1 No such user"]}
        page = built.post("mail/send")
        assert found(page, "//input[@name='address']/@value") == ["one@example.org", "two@example.org"]
        assert "unknown messages: 2." in text(built.get(""))
        built.post("mail/settle", {"address": "one@example.org", "mark_sent": ""})
        built.post("mail/settle", {"address": "two@example.org", "resend": ""})
        assert server.to == ["one@example.org"]
        built.post("mail/send"), built.post("mail/send")
        assert server.to == ["one@example.org", "two@example.org"] and built.states() == {"abc": "sent", "xyz": "sent"}
    assert [each["act"] for each in log(built.root)["entries"]][3:6] == ["sent", "mark_sent", "resend"]
    write(built.root, {f"texts/xyz/{MONTH}.de.md": "Ein berichtigter Text."})
    assert "changed since it was sent" in text(built.get(""))
    built.post("build")
    assert built.states() == {"abc": "sent", "xyz": "ready"}  # though its English sheet is as it was sent


@pytest.mark.parametrize(
    "name",
    [
        "reportgen.yaml",
        "funds/xyz.yaml",
        "waivers/xyz.yaml",
        f"texts/xyz/{MONTH}.en.md",
        f"output/{AS_OF}/manifest.json",
        f"output/{BEFORE}/manifest.json",
        f"output/{BEFORE}/factsheet_xyz_A_en.pdf",
        f"records/approval-{AS_OF}.json",
        f"records/log-{AS_OF}.json",
        "records/ledger.sqlite",
    ],
)
def test_a_damaged_file_gives_a_page_that_names_it(built, name):
    write(built.root, {name: b"{\x00\x01 damaged"})
    pages = [built.client.get(f"/{AS_OF}/{path}", base_url=built.base) for path in (*PAGES, "preview?id=xyz&show=en")]
    assert {page.status_code for page in pages} <= {200, 409}
    if name.startswith(f"output/{BEFORE}"):  # this month can do without
        assert {page.status_code for page in pages} == {200}
    else:
        assert any(name in page.text for page in pages)


def test_the_pages_speak_the_houses_languages(built):
    assert "Der Monat im Überblick" in text(built.get("", 200, {"Accept-Language": "fr-CH, de;q=0.8"}))
    built.get("?lang=de")
    assert all(found(built.get(path), "/html/@lang") == ["de"] for path in PAGES)
    english = {
        key: set(re.findall(r"{\w+}", each)) for key, each in our_catalogue("en").items() if key.startswith("web.")
    }
    for language in ("fr", "de"):
        assert {key: set(re.findall(r"{\w+}", our_catalogue(language)[key])) for key in english} == english
