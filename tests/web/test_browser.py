"""A whole month in Chromium, from the upload to the mail."""

import re

import pytest

from tests.browser import chromium
from tests.mail.server import attachments, serving
from tests.month import wait_for
from tests.support import csv, pdf_text, write
from tests.web.house import AS_OF, NAV, NEW, configure, house, log, mail_to, spiked
from tests.web.serving import served

Keys = pytest.importorskip("selenium.webdriver").Keys


class Person:
    def __init__(self, driver):
        self.driver = driver

    def find(self, selector):
        return wait_for(lambda: self.driver.find_elements("css selector", selector))[0]

    def sees(self, words):
        wait_for(
            lambda: (
                words
                in self.driver.execute_script("return document.readyState == 'complete' ? document.body.innerText : ''")
            )
        )

    def presses(self, words, expected):
        """By keyboard."""
        path = f"//*[self::a or self::button][normalize-space() = '{words}']"
        self.driver.find_element("xpath", path).send_keys(Keys.ENTER)
        self.sees(expected)

    def rows(self):
        rows = self.driver.find_elements("css selector", "tr[data-state]:not([hidden])")
        return [each.get_attribute("data-state") for each in rows]


def test_a_month_from_upload_to_mail(tmp_path, tmp_path_factory):
    root = house(tmp_path, tmp_path_factory, "new")
    inbox = write(tmp_path / "inbox", {"nav.csv": spiked()[0], "prices_2.csv": csv(NEW), "nav (1).csv": csv(NAV)})
    with serving() as server, chromium(tmp_path / "profile") as driver:
        configure(root, mail=mail_to(server))
        with served(root) as address:
            assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{43}", address)
            driver.get(address)
            me = Person(driver)
            assert "token" not in driver.current_url and me.rows() == ["unbuilt", "unbuilt"]

            me.presses("Continue", "Drop the month’s files here")
            me.find("#files").send_keys(f"{inbox / 'nav.csv'}\n{inbox / 'prices_2.csv'}")
            me.sees("It replaces data/nav.csv")
            me.presses("Put the files in place", "Files put in place: 2.")

            me.presses("Build the documents", "Day of publication")
            me.find("#build").send_keys(Keys.ENTER)
            me.sees("Finished. Documents: 2")
            me.presses("Continue", "The month at a glance")
            assert me.rows() == ["ready", "errors"]
            me.find("body").send_keys("/xy")
            assert me.rows() == ["errors"]
            me.find("#words").send_keys(Keys.BACKSPACE * 2)
            me.find(".is-ready").click()
            assert me.rows() == ["ready"]
            me.find(".is-errors").click()
            me.find(".todo a").send_keys(Keys.ENTER)
            me.sees("The series around it")

            me.presses("Bring a corrected file", "Drop the month’s files here")
            me.find("#files").send_keys(str(inbox / "nav (1).csv"))
            me.sees("differ from the present file: 1 (")
            me.presses("Put the files in place", "Files put in place: 1.")

            me.presses("Texts", "Choose a fund.")
            me.presses("XYZ Fund", "Markets were calm.")
            me.find("#text-en").send_keys("Prices **rose** <b>again</b>.", Keys.TAB, "Die Kurse stiegen wieder.")
            me.find("#text-de").send_keys(Keys.CONTROL, "s")
            me.sees("Saved.")
            wait_for(lambda: me.find("#preview img").get_property("naturalWidth") > 1000)

            me.presses("XYZ Fund", "Build again to see")
            me.find(".heading button").send_keys(Keys.ENTER)
            me.sees("Finished. Documents: 2")
            me.presses("Review", "Open a fund to see")
            me.presses("XYZ Fund", "Factsheets")
            me.find(".thumbnails a").send_keys(Keys.ENTER)
            me.sees("Mark the changed passages")
            me.find("a.figure rect").click()
            me.sees("data/nav.csv")
            me.presses("Back", "Mark the changed passages")
            me.presses("Approve", "Documents approved: 2.")
            me.find("[data-all]").send_keys(Keys.SPACE)
            me.presses("Approve the chosen funds", "Documents approved: 2.")
            wait_for(lambda: not driver.find_elements("css selector", "[data-all]"))

            me.presses("Mail", "Recipients who are due a message: 2.")
            me.presses("Preview the messages", "Messages ready: 2.")
            assert not server.tried
            me.presses("Send now", "Last mailing: Sent 2")
            me.presses("Month", "The month has been mailed.")
            assert me.rows() == ["sent", "sent"]
            # Anything from elsewhere would be refused by the page's policy, and logged.
            assert [each for each in driver.get_log("browser") if each["level"] == "SEVERE"] == []

    folder = root / "output" / str(AS_OF)
    names = [{"factsheet_xyz_A_en.pdf", "factsheet_abc_A_en.pdf"}, {"factsheet_xyz_A_de.pdf"}]
    assert server.to == ["one@example.org", "two@example.org"]
    assert list(map(attachments, server.messages)) == [{n: (folder / n).read_bytes() for n in each} for each in names]
    assert "Prices rose <b>again</b>." in pdf_text(folder / "factsheet_xyz_A_en.pdf")
    acts = "uploaded uploaded built uploaded wrote wrote built approved approved sent"
    assert [each["act"] for each in log(root)["entries"]] == acts.split()
