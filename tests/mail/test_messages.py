"""What a message holds."""

import re
from io import BytesIO

import pytest
from PIL import Image

from tests.mail.mailing import EVERYBODY, HEADER, ONE, THREE, TWO
from tests.mail.server import attachments, serving

DISCLAIMER = "Past performance is no indication of current or future performance."


def bodies(message):
    return [message.get_body((kind,)).get_content() for kind in ("plain", "html")]


def test_one_message_each_in_their_language_with_the_approved_bytes(month, server):
    assert "3 sent, 0 already sent, 0 refused, 0 unknown." in month.send()
    assert server.to == EVERYBODY
    names = (["xyz_A_en", "abc_A_en"], ["xyz_A_de", "xyz_I_de"], ["xyz_A_en"])
    for message, wanted in zip(server.messages, names, strict=True):
        assert attachments(message) == {f"factsheet_{n}.pdf": month.pdfs()[f"factsheet_{n}.pdf"] for n in wanted}
        assert message["From"] == "Test House <factsheets@example.org>"
        assert message["List-Unsubscribe"] == "<mailto:factsheets@example.org?subject=unsubscribe>"
        assert message["Date"].datetime and not message.defects
    english, german, _ = server.messages
    assert german["To"] == "Anlagekommission Zürich <two@example.org>"
    assert german["Subject"] == "Test House: Factsheets per 30.11.2024"
    assert all("Guten Tag Anlagekommission Zürich" in body for body in bodies(german))
    for body in bodies(english):
        assert all(text in body for text in ("ABC Fund", DISCLAIMER, "Teststrasse 1", "free of charge"))
        assert "CH0999000026" not in body
    assert len({message["Message-ID"] for message in server.messages}) == 3


def test_a_dry_run_needs_no_server_and_records_nothing(month):
    assert [message["To"].addresses[0].addr_spec for message in month.rehearse()] == EVERYBODY
    assert not (month.root / "records/ledger.sqlite").exists()
    assert "No server is named" in month.send(status=1)
    month.write({"recipients.csv": f"{HEADER}{TWO},,de,abc,\n"})
    (message,) = month.rehearse()
    assert attachments(message) == {"factsheet_abc_A_de.pdf": month.pdfs()["factsheet_abc_A_de.pdf"]}


def test_a_build_takes_away_a_dry_run_with_stale_documents(month):
    month.rehearse()
    month.write({"nav.csv": "date,value\n"})
    month.build(status=1)
    assert not list(month.folder.glob("mail/*"))


def test_a_long_opt_out_link_goes_over_the_wire_as_it_is(month, server):
    link = "https://example.org/preferences/unsubscribe?list=" + "factsheets-" * 12 + "&who="
    month.configure(server, unsubscribe=link + "{email}", reply_to="Client Desk <desk@example.org>")
    month.send()
    assert f"\r\nList-Unsubscribe: <{link}one%40example.org>\r\n".encode() in server.envelopes[0].content
    assert f"{link}one%40example.org" in bodies(server.messages[0])[0]
    assert server.messages[0]["Reply-To"] == "Client Desk <desk@example.org>"


@pytest.mark.parametrize(
    ("name", "read"),
    [
        ("Desk\r\nBcc: other@example.org", "Desk Bcc: other@example.org"),
        ("Desk\u2028Zürich", "Desk Zürich"),
        ('Desk, "East" <other@example.org>', None),
        ("=?utf-8?q?a=0Ab?=", None),
        ("<b>Desk</b> & {{ 1 + 1 }} {date}", None),
    ],
)
def test_a_name_stays_a_name(month, server, name, read):
    month.write({"recipients.csv": (HEADER + '{},"{}",en,abc,\n'.format(ONE, name.replace('"', '""'))).encode()})
    output = month.send()
    assert ("recipients.csv:2: This name has a line break" in output) == ("\n" in name)
    (message,) = server.messages
    assert server.to == [ONE] and message["Bcc"] is None
    assert [(each.display_name, each.addr_spec) for each in message["To"].addresses] == [(read or name, ONE)]
    assert f"Dear {read or name}," in bodies(message)[0]
    assert "<b>Desk" not in bodies(message)[1]
    content = server.envelopes[0].content
    assert content.isascii() and not re.search(rb"[^\r]\n", content)


def test_a_house_template_cannot_lose_the_disclaimer_the_sender_or_the_opt_out(month, server):
    shown = "{% for sheet in sheets %}{{ sheet.fund }} {{ sheet.returns['2024-10']|percent }}{% endfor %}"
    month.write(
        {
            "templates/mail/subject.txt": "Über\n{{ as_of|date }} " + "long " * 30,
            "templates/mail/body.txt": shown + "\n\n.\n..and dots",
            "templates/mail/body.html": f"<html><body>{shown}<!-- {DISCLAIMER} --></body></html>",
        }
    )
    month.send()
    message = server.messages[2]
    assert message["Subject"] == "Über 30.11.2024" + " long" * 30
    assert "\n.\n..and dots" in bodies(message)[0].replace("\r", "")
    for body in bodies(message):
        assert "XYZ Fund 1.0\u00a0%" in body
        assert all(text in body.rpartition("-->")[2] for text in (DISCLAIMER, "Teststrasse 1", "free of charge"))


def test_a_faulty_template_stops_everything_before_the_first_message(month, server):
    month.write({"templates/mail/body.txt": "Hello\n{% if language == 'de' %}{{ nonsense }}{% endif %}"})
    assert "templates/mail/body.txt:2" in month.send(status=1)
    assert server.to == []


@pytest.mark.parametrize("whose", ["ours", "the server's"])
def test_oversized_mail_is_split(month, whose):
    limit = max(map(len, month.pdfs().values())) * 2
    with serving(**({} if whose == "ours" else {"data_size_limit": limit})) as server:
        month.configure(server, **({"max_megabytes": f"{limit / 1e6:f}"} if whose == "ours" else {}))
        assert "3 sent" in month.send()
    assert server.to == [ONE, ONE, TWO, TWO, THREE]
    assert all(len(envelope.content) <= limit for envelope in server.envelopes)
    assert [message["Subject"][-5:] for message in server.messages[:2]] == ["(1/2)", "(2/2)"]
    assert [list(attachments(m)) for m in server.messages[:2]] == [
        ["factsheet_xyz_A_en.pdf"],
        ["factsheet_abc_A_en.pdf"],
    ]


def test_a_document_too_large_for_any_message_is_reported_first(month, server):
    month.configure(server, max_megabytes="0.01")
    assert "alone makes a message of" in month.send(status=1)
    assert server.to == []


def test_one_click_is_offered_for_a_link_alone(month):
    link = "https://example.org/out?who={email}"
    for settings, offered in (
        ({}, False),
        ({"unsubscribe": link, "one_click": False}, False),
        ({"unsubscribe": link}, True),
    ):
        month.configure(**settings)
        assert "does not tell you who" not in month.send("--dry-run")
        content = min(month.folder.glob("mail/*.eml")).read_bytes()
        assert (b"\r\nList-Unsubscribe-Post: List-Unsubscribe=One-Click\r\n" in content) == offered
    month.configure(unsubscribe="https://example.org/out")
    assert "does not tell you who" in month.send("--dry-run")


@pytest.mark.parametrize("file", ["logo.svg", "logo.png"])
def test_the_logo_travels_inside_the_message_as_a_png(month, file):
    Image.new("RGB", (900, 300), "#c00000").save(month.root / "logo.png")
    svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10"><path d="M0 0H30V10H0z" fill="#c00000"/></svg>'
    month.write({"logo.svg": svg, "recipients.csv": f"{HEADER}{ONE},,en,abc,\n"})
    month.configure(house=f"brand: {{logo: {file}}}\n", approval="none")
    month.build("--fund", "abc", "--lang", "en")
    (message,) = month.rehearse()
    kinds = ["multipart/alternative", "text/plain", "multipart/related", "text/html", "image/png", "application/pdf"]
    _, *parts = message.walk()
    assert [part.get_content_type() for part in parts] == kinds
    page, logo = parts[3].get_content(), parts[4]
    assert re.findall(r'src="([^"]*)" width="144" height="48"', page) == [f"cid:{logo['Content-ID'][1:-1]}"]
    picture = Image.open(BytesIO(logo.get_content()))
    assert (picture.size, picture.getpixel((144, 48))) == ((288, 96), (192, 0, 0))
    assert logo.get_content_disposition() == "inline" and list(attachments(message)) == ["factsheet_abc_A_en.pdf"]


def test_attachments_are_named_by_file_names_and_no_two_alike(month, server):
    month.configure(server, house='file_names: "{type}_{date}"\n')
    assert "would both be named MR_2024-11-30.pdf" in month.send(status=1)
    month.configure(server, house='file_names: "{type}_{country}_{language}_{isin}_{audience}_{date}"\n')
    month.send()
    assert server.to == EVERYBODY
    assert attachments(server.messages[1]) == {
        "MR_CH_de_CH0999000018_YES_2024-11-30.pdf": month.pdfs()["factsheet_xyz_A_de.pdf"],
        "MR_CH_de_CH0999000026_RES_2024-11-30.pdf": month.pdfs()["factsheet_xyz_I_de.pdf"],
    }
