"""A table of the annual section as a Word table."""

from docx.document import Document
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.oxml import OxmlElement
from docx.shared import Emu, Pt
from docx.text.paragraph import Paragraph

from reportgen.documents.annual.text.blocks import Cell, Row, Table
from reportgen.documents.annual.word.styles import MARK_ROOM, TABLE
from reportgen.render.formats import NBSP

SHORT = 10  # rows; such a table is never broken


def add_table(document: Document, table: Table, width: int, styles: dict[str, str], keep_with_next: bool) -> None:
    """`styles` maps names to ids: python-docx would search all styles again for each cell."""
    made = document.add_table(0, len(table.head), TABLE)
    made.autofit = False
    for column, share in zip(made.columns, table.widths, strict=True):
        column.width = Emu(round(width * share))
    rows = [(Row(table.head, "subject"), True)]
    short = sum(map(len, table.groups)) <= SHORT
    for group in table.groups:
        last = keep_with_next if group is table.groups[-1] else short
        rows += ((row, last or number < len(group)) for number, row in enumerate(group, 1))
    for number, (row, keep) in enumerate(rows):
        added = made.add_row()
        for name in ("w:cantSplit", "w:tblHeader") if number == 0 else ("w:cantSplit",):
            added._tr.get_or_add_trPr().append(OxmlElement(name))
        for column_number, (place, cell) in enumerate(zip(added.cells, row.cells, strict=True)):
            is_text = column_number in table.text_columns
            kind = ("Heading" if is_text else "Period") if number == 0 else ("Text" if is_text else "Figure")
            place.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM
            paragraph = place.paragraphs[0]
            paragraph._p.style = styles[f"Report Table {kind}"]
            _fill(paragraph, cell, row.style != "plain", styles)
            form = paragraph.paragraph_format
            form.keep_with_next = keep or None
            if row.style == "group":
                form.space_before = Pt(6)
            if row.indent and column_number == 0:
                form.left_indent = Pt(10 * row.indent)
            if cell.mark and not is_text:  # the sign hangs in the indent, so that figures stay aligned
                form.right_indent = Pt(max(0, MARK_ROOM - _width(cell.mark)))


def _fill(paragraph: Paragraph, cell: Cell, strong: bool, styles: dict[str, str]) -> None:
    run = paragraph.add_run(cell.text)
    if strong:
        run._r.style = styles["Strong"]
    if cell.mark:
        paragraph.add_run(NBSP + cell.mark)._r.style = styles["Report Mark"]
    if cell.below:
        paragraph.add_run("\n" + cell.below)


def _width(mark: str) -> float:
    """In points, with the blank before it."""
    return 1.4 + sum(2.9 if character.isdigit() else 1.6 for character in mark)
