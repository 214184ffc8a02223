"""A fund's commentaries, one a month, from its folder of texts and from a table."""

from dataclasses import replace
from datetime import date
from itertools import groupby

from reportgen.load.tables.reader import Reader
from reportgen.load.texts.commentary_files import commentary_files
from reportgen.load.texts.commentary_table import table_commentaries
from reportgen.model.findings import Finding, error
from reportgen.model.fund import Fund
from reportgen.model.month import Commentary
from reportgen.model.settings.source import Source
from reportgen.model.text import Text


def with_commentaries(reader: Reader, fund: Fund, house_table: Source | None, as_of: date | None) -> Fund:
    mistakes: list[Finding] = []
    parts = list(commentary_files(reader.files, fund.id, as_of, mistakes))
    if table := fund.settings.commentary_table or house_table:
        parts += table_commentaries(reader, table, fund.id, mistakes)
    months = groupby(sorted(parts, key=_month), _month)
    commentaries = tuple(_joined(list(each)) for _, each in months)
    return replace(fund, commentaries=commentaries, month_findings=(*fund.month_findings, *mistakes))


def _month(commentary: Commentary) -> tuple[int, int]:
    return commentary.date.year, commentary.date.month


def _joined(parts: list[Commentary]) -> Commentary:
    """Each part is of one language."""
    findings, first = [finding for part in parts for finding in part.findings], parts[0]
    versions: dict[str, tuple[str, Commentary]] = {}
    for part in parts:
        for language, text in part.text.versions if part.text else ():
            other, origin = versions.setdefault(language, (text, part))
            if other != text:
                message = f"{origin.where} holds another '{language}' commentary for {part.date:%Y-%m}. Keep one."
                findings.append(replace(error("commentary", message, part.where), language=language))
    texts = tuple((language, text) for language, (text, _) in sorted(versions.items()))
    return Commentary(first.date, Text(texts, first.where, True) if texts else None, first.where, tuple(findings))
