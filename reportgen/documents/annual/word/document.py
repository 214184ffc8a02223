"""The annual section as a Word file, to be dropped into a larger report."""

import io
from dataclasses import replace
from datetime import date, datetime, time
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import docx
from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Emu, Mm

from reportgen.documents.annual.text.blocks import Block, Paragraph, Report, Subheading, Table
from reportgen.documents.annual.word.styles import add_styles
from reportgen.documents.annual.word.tables import add_table
from reportgen.model.theme import Theme
from reportgen.render.words import Words

_MARGIN, _PAGE = Mm(20), (Mm(210), Mm(297))
_WIDTH = Emu(_PAGE[0] - 2 * _MARGIN)
_PARAGRAPHS = {"text": "Normal", "note": "Report Note", "disclaimer": "Report Disclaimer"}


def annual_docx(report: Report, as_of: date, theme: Theme, _: Words, draft: bool) -> bytes:
    document = docx.Document()
    add_styles(document, theme, _.language)
    _set_up(document, report, as_of, theme, _, draft)
    styles = {style.name: style.style_id for style in document.styles}
    if draft:  # in the text as well as the header, which pasting leaves behind
        report = replace(report, title=f"{_('draft')} – {report.title}")
    document.add_heading(report.title, 1)
    document.add_paragraph(f"{report.kind} · {_('as_of', date=_.formats.date(as_of))}", "Subtitle")
    document.add_paragraph(report.subtitle, "Subtitle")
    blocks: list[Block | str] = [each for part in report.sections for each in (part.title, *part.blocks) if each]
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        annotated = isinstance(following, Paragraph) and following.style != "text"
        if isinstance(block, str):
            document.add_heading(block, 2)
        elif isinstance(block, Subheading):
            document.add_heading(block.text, 3)
        elif isinstance(block, Paragraph):
            keep = annotated or isinstance(following, Table)
            document.add_paragraph(block.text, _PARAGRAPHS[block.style]).paragraph_format.keep_with_next = keep or None
        else:
            add_table(document, block, _WIDTH, styles, annotated)
            if following is None or isinstance(following, Table):  # Word joins tables that touch
                document.add_paragraph(style="Report Gap")
    document.save(saved := io.BytesIO())
    return _without_clock(saved)


def _set_up(document: Document, report: Report, as_of: date, theme: Theme, _: Words, draft: bool) -> None:
    page = document.sections[0]
    page.page_width, page.page_height = _PAGE
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = _MARGIN
    page.header_distance = page.footer_distance = Mm(10)
    if draft:
        page.header.paragraphs[0].text = _("draft")
        page.header.paragraphs[0].style = document.styles["Report Draft"]
        page.header.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
    company, footer = _.text(theme.company.name), page.footer.paragraphs[0]
    footer.paragraph_format.tab_stops.add_tab_stop(_WIDTH, WD_TAB_ALIGNMENT.RIGHT)
    footer.add_run(f"{company} · {_('source', source=theme.data_source or company)}\t{_('page')} ")
    _add_field(footer, "PAGE")
    footer.add_run(f" {_('page.of')} ")
    _add_field(footer, "NUMPAGES")
    about = document.core_properties
    about.title, about.author = f"{report.title} – {report.kind}"[:255], company[:255]  # Word's limit
    about.comments = about.last_modified_by = ""
    about.created = about.modified = datetime.combine(as_of, time())
    # The blank document has a picture of itself, and would open in compatibility mode.
    relations = document.part.package.rels
    for key in [key for key, each in relations.items() if each.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
        del relations[key]
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")


def _add_field(paragraph: Any, instruction: str) -> None:
    for kind in ("begin", None, "end"):
        part = OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}) if kind else OxmlElement("w:instrText")
        if kind is None:
            part.text = instruction
        paragraph.add_run()._r.append(part)


def _without_clock(saved: io.BytesIO) -> bytes:
    """python-docx dates each entry of the archive."""
    with ZipFile(saved) as source, ZipFile(copy := io.BytesIO(), "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return copy.getvalue()
