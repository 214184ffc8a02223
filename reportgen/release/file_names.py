"""The name under which a document leaves the house, as an attachment or in an export."""

import re
from collections.abc import Iterable
from datetime import date

from reportgen.documents.kinds import DEFAULT_KIND
from reportgen.model.findings import ReportError, Where, error
from reportgen.model.markets.market import HOME
from reportgen.model.names import file_part, file_parts
from reportgen.model.settings.delivery.file_names import PLACEHOLDER
from reportgen.store.manifest import Document, OpenClass, Section

_DEVICE = re.compile(r"(?i)^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)")  # Windows has no file of such a name


def class_of(section: Section, document: Document) -> OpenClass | None:
    return next((each for each in section.classes if each.id == document.share_class), None)


def is_public(section: Section, document: Document) -> bool:
    """A portfolio's report, which has no classes, is not."""
    own = class_of(section, document)
    return any(each.audience == "public" for each in ([own] if own else section.classes))


def public_name(pattern: str | None, section: Section, document: Document, file: str, as_of: date) -> str:
    """Of `file`, which is one of the document's. Without a pattern it keeps its name."""
    if pattern is None:
        return file
    own, fund = class_of(section, document), file_part(section.owner)
    share_class = file_parts(each.id for each in section.classes)[own.id] if own else ""
    values = {
        "type": "MR" if section.kind == DEFAULT_KIND else section.kind,  # fundinfo's monthly report
        "kind": section.kind,
        "country": document.market or HOME,
        "language": document.language,
        "isin": (own and own.isin) or "-".join(filter(None, (fund, share_class))),
        "fund": fund,
        "class": share_class,
        "currency": own.currency if own else "",
        "audience": "YES" if is_public(section, document) else "RES",
        "date": as_of.isoformat(),
        "month": f"{as_of:%Y-%m}",
    }
    for name in (name for name, value in values.items() if not value):
        pattern = re.sub(rf"[ ._-]?\{{{name}\}}", "", pattern)
    stem = PLACEHOLDER.sub(lambda match: values[match[1]], pattern).strip(" ._-") or fund
    return _DEVICE.sub(r"\1_", stem) + file.removeprefix(document.pdf.removesuffix(".pdf"))


def require_distinct(names: Iterable[tuple[str, str]], where: Where) -> None:
    """Pairs of a file and its public name. Some disks ignore case."""
    taken: dict[str, str] = {}
    for file, name in names:
        if (other := taken.setdefault(name.casefold(), file)) != file:
            advice = "Add what tells them apart to `file_names`: {type}, {isin}, {class}, {language} or {country}."
            raise ReportError(error("file-names", f"{other} and {file} would both be named {name}. {advice}", where))
