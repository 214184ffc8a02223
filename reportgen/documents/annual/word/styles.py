"""The styles of our Word files. All formatting is in them, so a larger report can restyle what it takes in."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from reportgen.model.theme import Theme
from reportgen.render.colours import GREYS

FONT = "Arial"  # Word cannot be counted on to have the font of the PDF
MARK_ROOM = 14  # points to the right of a figure, for its footnote sign
TABLE = "Report Table"


def add_styles(document: Document, theme: Theme, language: str) -> None:
    brand, muted = theme.brand.colour, GREYS["muted"]

    def style(
        name: str, size: float, before: float = 0, after: float = 0, colour: str = GREYS["text"], bold: bool = False
    ) -> Any:
        styles: Any = document.styles
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        found = styles[name]
        for inherited in found.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:numPr | w:pPr/w:tabs"):
            inherited.getparent().remove(inherited)  # the blank document's theme fonts would win over ours
        found.font.size, found.font.bold, found.font.color.rgb = (
            Pt(size),
            bold,
            RGBColor.from_string(colour[1:].upper()),
        )
        spacing = found.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
        return found

    style("Normal", 9, after=4).font.name = FONT
    for name in ("Heading 1", "Heading 2", "Heading 3"):
        size, before, after = {"1": (18, 0, 3), "2": (11, 14, 4), "3": (9, 6, 2)}[name[-1]]
        style(name, size, before, after, GREYS["text"] if name == "Heading 3" else brand, bold=True)
    style("Subtitle", 10, after=2, colour=muted)
    style("Header", 7.5, colour=muted)
    style("Footer", 7.5, colour=muted)
    style("Report Note", 7.5, before=3, colour=muted)
    style("Report Disclaimer", 9, before=6, after=4, bold=True).paragraph_format.keep_together = True
    style("Report Draft", 16, after=6, colour="#be1e1e", bold=True)
    style("Report Gap", 6)
    style("Report Table Text", 8.5, 2, 2).paragraph_format.right_indent = Pt(4)
    style("Report Table Heading", 7.5, 2, 2, muted)
    for name, base in (("Report Table Figure", "Report Table Text"), ("Report Table Period", "Report Table Heading")):
        figure = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        figure.base_style = document.styles[base]
        figure.paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        figure.paragraph_format.right_indent = Pt(MARK_ROOM)
    mark = document.styles.add_style("Report Mark", WD_STYLE_TYPE.CHARACTER)
    mark.font.superscript = True
    document.styles.element.append(parse_xml(_table_style()))
    for tag in document.styles.element.xpath("w:docDefaults//w:lang"):
        tag.set(qn("w:val"), _proofing_language(language))


def _table_style() -> str:
    line = f'w:val="single" w:sz="4" w:space="0" w:color="{GREYS["rule"][1:]}"'
    return (
        f'<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="{TABLE.replace(" ", "")}">'
        f'<w:name w:val="{TABLE}"/><w:basedOn w:val="TableNormal"/><w:tblPr>'
        f"<w:tblBorders><w:bottom {line}/><w:insideH {line}/></w:tblBorders>"
        '<w:tblCellMar><w:left w:w="0" w:type="dxa"/><w:right w:w="0" w:type="dxa"/></w:tblCellMar>'
        "</w:tblPr></w:style>"
    )


def _proofing_language(language: str) -> str:
    return {"fr": "fr-CH", "de": "de-CH", "it": "it-CH", "en": "en-GB"}.get(language, language.replace("_", "-"))
