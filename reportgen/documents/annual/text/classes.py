"""The annual section's list of share classes, and what it says of single ones."""

from collections.abc import Callable, Iterable, Iterator

from reportgen.documents.annual.text.blocks import Cell, Row, Table
from reportgen.documents.annual.view import Annual, AnnualClass
from reportgen.figures.values import ClassFigures
from reportgen.render.footnotes import Footnotes
from reportgen.render.history_notes import event_note
from reportgen.render.words import Words


def class_table(view: Annual, _: Words, notes: Footnotes) -> Table:
    def cells(each: AnnualClass) -> tuple[Cell, ...]:
        settings, history = each.settings, []
        if before := settings.predecessor:
            history.append(_(f"note.predecessor.{before.kind}", date=_.formats.date(before.until), name=before.name))
        return (
            Cell(settings.id, notes.mark(closed_notes(each, _))),
            Cell(settings.isin or ""),
            Cell(each.currency),
            Cell(_.formats.date(each.launch), notes.mark(history)),
            Cell(_(f"income.{settings.income}") if settings.income else ""),
            Cell(_("annual.qualified") if settings.audience != "public" else ""),
        )

    head = (_("class"), "ISIN", _("currency"), _("launch"), _("income"), _("annual.investors"))
    rows, shares = [cells(each) for each in view.classes], (1, 1.1, 0.8, 1, 1.2, 1.5)
    used = [n for n in range(len(head)) if any(row[n].text for row in rows)]
    groups = tuple((Row(tuple(row[n] for n in used)),) for row in rows)
    widths = tuple(shares[n] / sum(shares[each] for each in used) for n in used)
    return Table(tuple(Cell(head[n]) for n in used), groups, widths, frozenset(range(len(used))))


def closed_notes(share_class: AnnualClass, _: Words) -> list[str]:
    """For a class that is no longer open."""
    if share_class.closed:
        return [_("annual.note.closed", date=_.formats.date(share_class.closed))]
    return [event_note(share_class.dormant, _)] if share_class.dormant else []


def by_class(view: Annual, _: Words, say: Callable[[ClassFigures], Iterable[str]]) -> Iterator[str]:
    """Each text once, after the classes that it is about if the fund has several."""
    classes: dict[str, dict[str, None]] = {}
    for figures in view.returns:
        for text in say(figures):
            classes.setdefault(text, {})[figures.share_class] = None
    for text, ids in classes.items():
        key = "annual.of_classes" if len(ids) > 1 else "annual.of_class"
        yield text if len(view.classes) == 1 else _(key, classes=", ".join(ids), text=text)
