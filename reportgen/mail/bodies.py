"""Subject, text and HTML of a message, from the templates under mail/."""

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import lru_cache
from typing import Any
from urllib.parse import quote

from reportgen.mail.logo import CID, Logo
from reportgen.mail.recipients import Recipient
from reportgen.mail.sendable import Sheet
from reportgen.model.digest import digest
from reportgen.model.settings.delivery.mail import MailSettings
from reportgen.model.settings.fund import FundSettings
from reportgen.model.theme import Theme
from reportgen.render.environment import render_template
from reportgen.render.words import Words


@dataclass(frozen=True)
class Letter:
    """What one message holds."""

    recipient: Recipient
    sheets: Sequence[Sheet]
    correction: bool = False
    part: tuple[int, int] = (1, 1)
    test: bool = False


@dataclass(frozen=True)
class Bodies:
    subject: str
    text: str
    html: str
    opt_out: str  # a link


@dataclass(frozen=True)
class Writer:
    settings: MailSettings
    theme: Theme
    funds: Mapping[str, FundSettings]
    as_of: date
    logo: Logo | None

    def write(self, letter: Letter) -> Bodies:
        language, market = letter.recipient.language, letter.recipient.market
        theme = _in_eu_words(self.theme, language) if market.is_eu else self.theme
        words = Words(theme, language)
        place, link = self._opt_out(letter.recipient)
        # No template can lose these: the disclaimer, the true sender, and the way out.
        duties = {
            "disclaimer": [words("disclaimer.past"), words("disclaimer.costs")],
            "sender": [words.text(each) for each in (self.theme.company.name, self.theme.company.address) if each],
            "opt_out": [words("mail.opt_out.link" if place == link else "mail.opt_out.address", place=place)],
        }
        context = {
            "recipient": {"name": letter.recipient.name, "email": letter.recipient.address},
            "market": market.code,
            "logo": self.logo and {"src": f"cid:{CID}", "width": self.logo.width, "height": self.logo.height},
            "as_of": self.as_of,
            "sheets": [self._shown(sheet) for sheet in letter.sheets],
            "correction": letter.correction,
            "part": letter.part[0],
            "parts": letter.part[1],
            "opt_out": {"text": duties["opt_out"][0], "place": place, "link": link},
        }
        subject, text, page = (
            render_template(theme, language, f"mail/{name}", **context)
            for name in ("subject.txt", "body.txt", "body.html")
        )
        subject = f"[Test] {subject}" if letter.test else subject
        text = text.rstrip() + "".join(f"\n\n{line}" for line in _missing(duties, text)) + "\n"
        visible = html.unescape(re.sub(r"(?is)<!--.*?-->|<head\b.*?</head>|<[^>]*>", "", page))
        added = "".join(f"<p>{html.escape(line)}</p>\n" for line in _missing(duties, visible))
        before, end, after = page.rpartition("</body>")
        return Bodies(" ".join(subject.split()), text, before + added + end + after if end else page + added, link)

    def _opt_out(self, recipient: Recipient) -> tuple[str, str]:
        """As it is shown, and as a link."""
        place = self.settings.unsubscribe or (self.settings.reply_to or self.settings.sender)[1]
        if place.startswith("https://"):
            link = place.replace("{email}", quote(recipient.address, safe=""))
            return link, link
        return place, f"mailto:{quote(place, safe='@')}?subject=unsubscribe"

    def _shown(self, sheet: Sheet) -> dict[str, Any]:
        share_class = sheet.share_class
        figures = next(f for f in sheet.section.figures if f.share_class == share_class.id and not f.converted)
        return {
            "fund": self.funds[sheet.section.owner].name,
            "share_class": share_class.id,
            "currency": share_class.currency,
            "isin": share_class.isin,
            "qualified": share_class.audience != "public",
            "file": sheet.name,
            "returns": {key: values[0] for key, values in figures.periods.items()},
            "benchmark_returns": {key: values[1] for key, values in figures.periods.items()},
        }


@lru_cache(maxsize=16)
def _in_eu_words(theme: Theme, language: str) -> Theme:
    """As on that market's sheets, a text `eu.<key>` stands in for `<key>`."""
    catalogue = theme.catalogues[language]
    own = {key: catalogue.get(f"eu.{key}", text) for key, text in catalogue.items()}
    return replace(theme, catalogues={language: own}, digest=digest((theme.digest, language, "eu")))


def _missing(duties: Mapping[str, list[str]], body: str) -> list[str]:
    said = " ".join(body.split())
    return [" ".join(parts) for parts in duties.values() if any(" ".join(part.split()) not in said for part in parts)]
