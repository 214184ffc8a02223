"""The recipient list and the suppression list."""

import re

import pytest
import xlsxwriter

from reportgen.model.settings.delivery.mail import parse_address
from tests.mail.mailing import HEADER, ONE, RECIPIENTS, THREE, TWO
from tests.mail.server import attachments


def test_every_mistake_is_reported_by_line_before_anything_is_sent(month, server):
    rows = {
        "four@example,,en,abc,": "'four@example' is no e-mail address",
        ",Somebody,en,abc,": "'' is no e-mail address",
        "a@example.org,,en,xyz/B,": "There is no fund, class or ISIN 'xyz/B'",
        "b@example.org,,it,abc,": "Found the language 'it'",
        "c@example.org,,en,,": "No class is named",
        "d@example.org,,en,xyz/I,no": "'xyz/I' is for qualified investors only",
        "e@example.org,,en,CH0999000026,": "'CH0999000026' is for qualified investors only",
        "f@example.org,,en,abc,maybe": "Found 'maybe' under `qualified`",
        "ONE@example.org,,en,abc,yes": "ONE@example.org is also on line 2",
    }
    month.write({"recipients.csv": RECIPIENTS + "\n".join(rows) + "\n"})
    output = month.send(status=1)
    for line, said in enumerate(rows.values(), 5):
        assert f"recipients.csv:{line}: {said}" in output
    assert server.tried == []


@pytest.mark.parametrize(
    "text",
    [
        "a b@example.org",
        "a@example.org, b@example.org",
        "a@example..org",
        "a.@example.org",
        "Desk <a@example.org>",
        "a@example.org\nRCPT TO:<b@example.org>",
        "zürich@example.org",
        "a@straße.example",
        "a@example.org.",
        "a@1.2.3.4",
    ],
)
def test_what_is_no_address(text):
    with pytest.raises(ValueError, match="no e-mail address"):
        parse_address(text)


def test_a_domain_is_written_in_ascii():
    assert parse_address(" O'Desk+x@Zürich.Example ") == "O'Desk+x@xn--zrich-kva.example"


def test_rows_with_one_address_give_one_message_with_each_document_once(month):
    month.write({"recipients.csv": f'{HEADER}{ONE},,EN,xyz/A CH0999000018,\nOne@Example.org,,en,"abc, xyz",\n'})
    (message,) = month.rehearse()
    assert [part.get_filename() for part in message.iter_attachments()] == [
        "factsheet_xyz_A_en.pdf",
        "factsheet_abc_A_en.pdf",
    ]


def test_without_the_column_nobody_is_qualified(month):
    with xlsxwriter.Workbook(month.root / "list.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["E-Mail", "Sprache", "Classes"])
        sheet.write_row(1, 0, [ONE, "de", "xyz"])
    month.configure(recipients="list.xlsx")
    assert [list(attachments(message)) for message in month.rehearse()] == [["factsheet_xyz_A_de.pdf"]]


def test_a_class_restricted_after_the_approval_does_not_go_to_the_public(month, server):
    month.write({"recipients.csv": f"{HEADER}{ONE},,en,abc,\n"})
    month.edit("funds/abc.yaml", "id: A,", "id: A, audience: qualified,")
    assert "qualified investors only" in month.send(status=1)
    assert server.to == []


def test_a_closed_class_is_noted_and_holds_nobody_back(month, server):
    month.edit("funds/abc.yaml", "abc.csv}\n", "abc.csv}\n  - {id: B, nav: abc.csv, closed: 2024-06-30}\n")
    month.write({"recipients.csv": f"{HEADER}{ONE},,en,abc/B,\n{TWO},,en,abc/B; xyz,\n"})
    assert f"{ONE} gets nothing" in month.send()
    assert server.to == [TWO]


def test_the_suppression_list(month, server):
    month.configure(server, suppressed="out.csv")
    month.write({"out.csv": "email\nTwo@Example.org\nthree at example.org\n"})
    assert "out.csv:3" in month.send(status=1)
    month.write({"out.csv": "email\nTwo@Example.org\n"})
    assert "2 sent, 0 already sent, 0 refused, 0 unknown, 1 suppressed." in month.send()
    assert server.to == [ONE, THREE]


def test_a_suppression_list_may_be_empty_and_a_recipient_list_may_not(month):
    month.configure(suppressed="out.csv")
    month.write({"out.csv": "email\n"})
    assert len(month.rehearse()) == 3
    month.write({"recipients.csv": HEADER})
    assert "recipients.csv" in month.send("--dry-run", status=1)


@pytest.mark.parametrize("content", [b"", b"\xef\xbb\xbf\r\n", b" \n\n", None])
def test_an_opt_out_file_without_even_a_header_is_an_error(month, server, content):
    file = "out.xlsx" if content is None else "out.csv"
    xlsxwriter.Workbook(month.root / "out.xlsx").close()
    month.write({"out.csv": content})
    month.configure(server, suppressed=file)
    assert re.search(f"error {file}.*empty", month.send(status=1))
    assert server.tried == []


def test_hidden_rows_stop_the_mailing_until_their_meaning_is_set(month, server):
    with xlsxwriter.Workbook(month.root / "list.xlsx") as book:
        sheet = book.add_worksheet()
        for number, address in enumerate(["email", ONE, TWO, THREE]):
            sheet.write_row(number, 0, [address, *(["en", "abc"] if number else ["language", "classes"])])
        sheet.autofilter("A1:C4")
        sheet.set_row(2, options={"hidden": True})
    month.configure(server, recipients="list.xlsx")
    assert "list.xlsx:3: 1 of the 3 rows" in month.send(status=1)
    assert server.tried == []
    month.configure(server, suppressed="list.xlsx")
    assert "3 suppressed" in month.send()
    for meaning, mailed in (("skip", [ONE, THREE]), ("send", [ONE, THREE, TWO])):
        month.configure(server, recipients="list.xlsx", hidden_rows=meaning)
        month.send()
        assert server.to == mailed


def test_a_list_of_several_files_names_the_one_at_fault(month):
    month.write({"lists/a.csv": f"{HEADER}{ONE},,en,abc,\n", "lists/b.csv": f"{HEADER}{ONE},,de,abc,\n"})
    month.configure(recipients="lists/*.csv")
    assert f"lists/b.csv:2: {ONE} is also in lists/a.csv:2" in month.send("--dry-run", status=1)


def test_a_house_without_markets_may_have_a_column_of_that_name(month):
    month.write({"recipients.csv": f"email,language,classes,market\n{ONE},en,abc,Retail\n"})
    assert "The column `market` is not used" in month.send("--dry-run")
    assert len(month.rehearse()) == 1


def test_a_list_in_italian(month):
    month.write({"recipients.csv": f"email,Nome,Lingua,Classi,Qualificato\n{ONE},,de,xyz/I,Sì\n"})
    assert [list(attachments(message)) for message in month.rehearse()] == [["factsheet_xyz_I_de.pdf"]]
