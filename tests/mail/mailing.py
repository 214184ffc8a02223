"""The small house, with a recipient list and a server to mail to."""

import json

from tests.mail.server import parse
from tests.month import HOUSE, Month

ONE, TWO, THREE = EVERYBODY = ["one@example.org", "two@example.org", "three@example.org"]
HEADER = "email,name,language,classes,qualified\n"
RECIPIENTS = f"""{HEADER}\
{ONE},Advisory Team,en,xyz; abc/A,no
{TWO},Anlagekommission Zürich,de,xyz,yes
{THREE},,en,CH0999000018,
"""


class Mailing(Month):
    def configure(self, server=None, house="", **settings):
        mail = {"sender": "Test House <factsheets@example.org>", "recipients": "recipients.csv"}
        if server:
            mail |= {"host": "127.0.0.1", "port": server.port, "security": "none"}
        self.write({"reportgen.yaml": f"{HOUSE}{house}mail: {json.dumps(mail | settings, ensure_ascii=False)}\n"})

    def rehearse(self, *arguments):
        self.send("--dry-run", *arguments)
        return [parse(path.read_bytes()) for path in sorted(self.folder.glob("mail/*.eml"))]


def assert_nowhere(secret, month, output):
    assert secret not in output
    assert not [p for p in month.root.rglob("*") if p.is_file() and secret.encode() in p.read_bytes()]
